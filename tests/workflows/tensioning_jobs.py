"""The tensioning job that several test files start from, and parts to put in it."""

from sawtech import api
from sawtech.core.saw.waves import rest_frequencies
from tests.workflows.jobs import changed

PAPER = {
    "workflow": "tensioning",
    "saw": {
        "diameter": "400 mm",
        "thickness": "2 mm",
        "bore": "32 mm",
        "collar_diameter": "100 mm",
    },
    "operation": {"speed": "4000 rpm"},
}
NO_PLAN = {"plan.skip": True}


def evaluate(changes, units="metric"):
    return api.evaluate(changed(PAPER, changes), units)


def ring(radius, load, circuits):
    return {"radius": f"{radius} mm", "load": f"{load} kN", "circuits": circuits}


def tap(saw, diameters=(2, 3, 4, 5), support="collars"):
    pairs = zip(diameters, rest_frequencies(saw, support, diameters), strict=True)
    return {"support": support, "frequencies": {str(n): f"{f:.2f} Hz" for n, f in pairs}}
