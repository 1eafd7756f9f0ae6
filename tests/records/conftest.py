import pytest

from sawtech.records.store import Store


@pytest.fixture
def other(tmp_path):
    """The store of a second laptop."""
    with Store(tmp_path / "other") as opened:
        yield opened
