"""The drive job that several test files start from."""

from sawtech import api
from tests.workflows.jobs import changed

# The paper's 50 kg axis, on a made-up belt and motor. Its loop is 2.89 m.
PAPER = {
    "workflow": "drive",
    "axis": {
        "mass": "50 kg",
        "pulley_centers": "1245 mm",
        "pulley_teeth": 40,
        "pulley_inertia": "20 kg cm^2",
    },
    "move": {"distance": "800 mm", "speed": "2 m/s", "acceleration": "10 m/s^2", "dwell": "0.5 s"},
    "belt": {
        "pitch": "10 mm",
        "width": "25 mm",
        "mass_per_length": "0.16 kg/m",
        "spring_rate": "1000 kN",
        "allowable_load": "4000 N",
    },
    "motor": {
        "inertia": "13.9 kg cm^2",
        "rated_torque": "5.39 N m",
        "peak_torque": "14.2 N m",
        "max_speed": "3000 rpm",
        "ratio": 7,
        "efficiency": 0.95,
    },
}
# These teeth carry 1,200 N, and a jam at 11 N·m pulls with 1,149 N.
TEETH = {
    "belt.tooth_force": "40 N/cm",
    "belt.tooth_speed": "500 rpm",
    "motor.torque_limit": "11 N m",
}


def evaluate(changes, units="metric"):
    return api.evaluate(changed(PAPER, changes), units)
