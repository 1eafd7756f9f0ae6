"""The manual must be whole: every page reachable, every link sound, every key named."""

import re
import tomllib

import pytest

from sawtech import api
from sawtech.paths import RESOURCES
from sawtech.workflows import parsing, schema
from sawtech.workflows.registry import WORKFLOWS

PAGES = {path.name: path.read_text(encoding="utf-8") for path in (RESOURCES / "help").glob("*.md")}


def slug(heading):
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def test_the_first_page_links_to_every_other():
    assert set(re.findall(r"\]\(([\w-]+\.md)", PAGES["start.md"])) == set(PAGES) - {"start.md"}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_pages_and_headings_that_exist(page):
    for target, heading in re.findall(r"\]\(([\w-]+\.md)?(?:#([\w-]+))?\)", PAGES[page]):
        headings = re.findall(r"^#+ (.*)", PAGES[target or page], re.MULTILINE)
        assert not heading or heading in map(slug, headings)


def names(section):
    for name, slot in schema.slots(section).items():
        yield name
        if slot.section:
            yield from names(slot.section)


@pytest.mark.parametrize("workflow", WORKFLOWS)
def test_every_job_key_and_result_is_named(workflow):
    results = api.evaluate(tomllib.loads(api.example(workflow))).results
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", " ".join(PAGES.values())))))
    keys = {*names(parsing.job_type(WORKFLOWS[workflow])), *results}
    assert {key for key in keys if not key.isdigit()} <= words
