"""The fields of a circular saw and its speed limit, which the arbor and tensioning share."""

from sawtech.figures.gauge import Gauge, Point
from sawtech.units.display import Units
from sawtech.units.kinds import LENGTH, PLATE, RPM, SPEED, VELOCITY
from sawtech.units.rounding import rounded_down
from sawtech.workflows.field_types import PlateThickness, Quantity
from sawtech.workflows.result import Check

SAW_DIAMETER = Quantity(
    "Saw diameter",
    LENGTH,
    (0.04, 4),
    (0.1, 2.2),
    help="Over the tips of the teeth.",
)
PLATE_THICKNESS = PlateThickness(
    "Plate thickness",
    PLATE,
    (0.0002, 0.05),
    (0.0007, 0.01),
    help="Of the plate, not the kerf. Use a micrometer if you can. A gauge works too: 11 ga.",
)
MARKED_SPEED = Quantity(
    "Marked speed",
    SPEED,
    (RPM, 100_000 * RPM),
    (100 * RPM, 20_000 * RPM),
    help="Optional: the highest speed marked on the saw. No result permits more.",
)
RIM_SPEED = Quantity("Rim speed of an unmarked saw", VELOCITY, (5, 300), (30, 130))


def too_fast(speed: float, top: float, marked: bool, rim_speed: float, units: Units) -> str:
    """The sentence for a speed above the saw's top speed. Both are in rad/s."""
    running, most = units.given(speed, SPEED), rounded_down(top, SPEED, units)
    if marked:
        return f"{running} is above the {most} marked on the saw."
    rim = units.given(rim_speed, VELOCITY)
    return (
        f"{running} is too fast for a saw with no marked speed: {rim} at the rim is {most}. "
        "If a speed is marked on it, enter that."
    )


def speed_gauge(check: Check, units: Units) -> Gauge:
    """The running speed against the top speed, which is rounded down as in `too_fast`."""
    assert check.value is not None and check.limit is not None
    running = Point(check.value, units.given(check.value, SPEED))
    top = Point(check.limit, rounded_down(check.limit, SPEED, units))
    return Gauge("Running speed", running, low=None, high=top)
