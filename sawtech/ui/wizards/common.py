"""The pages and fields that the wizards share."""

from collections.abc import Mapping, Sequence
from typing import Any

from sawtech.figures import symbols
from sawtech.ui.blocks.base import Block, Custom, Words
from sawtech.ui.blocks.display import Advice, Note, Steps
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures, Source
from sawtech.ui.blocks.photos import PhotosPanel
from sawtech.ui.blocks.picker import Picker
from sawtech.ui.blocks.report import ReportPanel
from sawtech.ui.blocks.verdict import Verdict
from sawtech.ui.known_sizes import KnownSizesPanel
from sawtech.ui.page import Page
from sawtech.ui.session import View
from sawtech.ui.wizard import LOCKOUT
from sawtech.ui.wizards.flow import has
from sawtech.workflows import schema
from sawtech.workflows.defects import DEFECTS
from sawtech.workflows.field_types import Flag
from sawtech.workflows.job import BaseJob

STEEL = ("steel.modulus", "steel.poisson", "steel.density", "steel.expansion")
RULE, DIAL = "instruments.rule_step", "instruments.dial_step"
MRAD = Note("1 mrad is 1 mm per meter, or 1 thou per inch.", "muted")


def job_page(
    text: Words,
    picture: Source,
    more: Sequence[Block | str] = (),
    subjects: Sequence[str] = ("record.machine",),
) -> Page:
    """The first page. The first of `subjects` names the machine or saw in the records."""
    who = "record.technician", "record.date", "record.work_order"
    blocks = [Picker(subjects[0]), *subjects[1:], *who, *more, Custom(KnownSizesPanel)]
    return Page("job", "Job", "The job", text, blocks, Pictures(picture), "Before you start")


def lockout_page(*more: str, live: str = "") -> Page:
    """The lockout page. `more` are this machine's own precautions; `live` is what must stay on."""
    stored = "Release or block what is stored: pressure, springs, raised weights."
    kept = (
        f"Leave {live} on. If that needs its pump or its air, those alone stay live: tag their "
        "controls. Release or block all else that is stored."
    )
    steps = (
        "Stop the machine and wait until everything stands still.",
        "Isolate all energy: electric, air and hydraulic. Put your own lock and tag on each.",
        kept if live else stored,
        "Try the start button. Nothing may move.",
        *more,
    )
    return Page(
        LOCKOUT,
        "Lockout",
        "Lock out first",
        "Follow your mill's lockout procedure. At the least:",
        [Steps(steps), Field("record.locked_out", required=True)],
        Pictures(lambda view: symbols.lockout()),
        "Before you start",
    )


def result_page(
    key: str,
    step: str,
    picture: Source,
    topic: str,
    *,
    blocks: Sequence[Block | str] = (),
    details: Sequence[Block | str] = (),
    charts: Mapping[str, Source] | None = None,
    instruction: Words = "",
    title: Words = "",
    **more: Any,
) -> Page:
    """A large verdict, gauge and instruction above `blocks`, beside a drawing of what to do.

    Details holds every action and finding, then `details`, with `charts` in place of the drawing.
    `more` are further attributes of the page.
    """
    head, folded = [Verdict(instruction), *blocks], [Advice(), *details]
    charted = Pictures(charts) if charts else None
    return Page(
        key, step, title, "", head, Pictures(picture), topic, folded, charts=charted, **more
    )


def report_page(*more: Block | str) -> Page:
    blocks = [Advice(remarks=False, closing=True), *more, "record.notes", Custom(PhotosPanel)]
    return Page("report", "Report", "The report", "", blocks, Custom(ReportPanel), "The report")


def damage(key: str) -> list[Block | str]:
    """A box to tick for each kind of damage, which the list at `key` holds."""
    return [_defect(key, name) for name in DEFECTS]


def _defect(key: str, name: str) -> Field:
    def present(view: View) -> list[str]:
        return list(view.typed(key) or ())

    def put(view: View, ticked: Any) -> dict[str, Any]:
        others = [each for each in present(view) if each != name]
        return {key: [*others, name] if ticked else others or None}

    return Field(
        key,
        field_type=Flag(DEFECTS[name]),
        get=lambda view: name in present(view),
        put=put,
    )


def relabeled(job: type[BaseJob], key: str, words: str, **options: Any) -> Field:
    """A field with another label, for a page whose context says the rest."""
    return Field(key, field_type=schema.relabeled(job, key, words), **options)


def if_typed(key: str, *others: str) -> Field:
    """A field that shows only once it or one of the others is filled in."""
    return Field(key, when=lambda view: has(view, key, *others))
