"""Arbor jobs that several test files start from."""

from sawtech import api
from tests.workflows.jobs import changed

PAPER = {
    "workflow": "arbor",
    "shaft": {"diameter": "70 mm", "bearing_span": "340 mm", "overhang": "300 mm"},
    "saw": {"diameter": "500 mm", "thickness": "3.2 mm"},
    "operation": {"speed": "1500 rpm"},
}
SLIM = {
    "workflow": "arbor",
    "shaft": {"diameter": "1.5 in", "bearing_span": "14 in", "overhang": "14 in"},
    "saw": {"diameter": "20 in", "thickness": "0.134 in"},
    "operation": {"speed": "3000 rpm"},
}
TEXTBOOK = {
    "shaft__theory": "euler-bernoulli",
    "saw__mass": "4.83 kg",
    "saw__polar_inertia": "0.151 kg m^2",
}


def check(job, units="metric", **changes):
    return api.evaluate(changed(job, changes), units)


def said(assessment, level):
    return " ".join(finding.text for finding in assessment.findings if finding.level == level)
