"""Building any workflow's job, and reading its assessment."""

import tomllib

from sawtech import api
from sawtech.workflows import keys


def example(workflow):
    return tomllib.loads(api.example(workflow))


def changed(job, changes=(), /, **more):
    """A copy with values put in at dotted keys, or at keywords that have `__` for the dot."""
    for key, value in (dict(changes) | more).items():
        job = keys.put(job, key.replace("__", "."), value)
    return job


def levels(job):
    return {check.id: check.level for check in api.evaluate(job).result.checks}


def said(assessment):
    """The words of the findings and the actions."""
    return " ".join([*(finding.text for finding in assessment.findings), *assessment.actions])
