"""Loading the slow libraries in the background, while the home screen is already up."""

from concurrent.futures import Future
from importlib import import_module

from sawtech.ui.worker import POOL
from sawtech.workflows.registry import WORKFLOWS

_loading: Future[None] | None = None


def begin() -> Future[None]:
    global _loading
    _loading = _loading or POOL.submit(_load)
    return _loading


def finish() -> None:
    """Wait for it: two threads that import the same packages can each see half of one."""
    begin().result()


def _load() -> None:
    """Nothing here may touch Qt."""
    from sawtech.units import kinds, names

    names.size("mm", kinds.LENGTH)
    import_module("sawtech.report.document")
    import_module("sawtech.records.jobs")
    import_module("sawtech.workflows.job_file")
    for workflow in WORKFLOWS.values():
        workflow.module("assess")
