import os
from types import SimpleNamespace

import pytest
from hypothesis import settings

from sawtech.paths import RESOURCES
from sawtech.records.store import Store
from tests import clock

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# On Windows the offscreen platform finds no fonts by itself, and warns.
os.environ.setdefault("QT_QPA_FONTDIR", str(RESOURCES / "fonts"))
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """No test touches the records of the person who runs it."""
    folder = tmp_path / "home"
    monkeypatch.setenv("SAWTECH_HOME", str(folder))
    return folder


@pytest.fixture(autouse=True)
def no_country(monkeypatch):
    """The paper is A4 wherever the tests run."""
    monkeypatch.setattr("sawtech.settings.country", lambda: "")


@pytest.fixture(autouse=True)
def no_code_page(monkeypatch):
    """Text is read the same whatever the language of the Windows that runs the tests."""
    neutral = SimpleNamespace(getencoding=lambda: "utf-8")
    monkeypatch.setattr("sawtech.files.code_pages.locale", neutral)


@pytest.fixture(autouse=True)
def plate_folder(tmp_path_factory, monkeypatch):
    """A saw's outline takes seconds to solve, so all tests of one run share their plates."""
    base = tmp_path_factory.getbasetemp()
    folder = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    monkeypatch.setattr("sawtech.core.saw.meshed.cache.data_folder", lambda: folder)


@pytest.fixture(autouse=True)
def fine_clock(monkeypatch):
    for module in "drafts", "history", "register":
        monkeypatch.setattr(f"sawtech.records.{module}.now", clock.now)


@pytest.fixture
def store(data_folder):
    with Store(data_folder) as opened:
        yield opened
