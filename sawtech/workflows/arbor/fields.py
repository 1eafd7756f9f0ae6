"""The label, unit, range and help of each value that is typed into an arbor check."""

from dataclasses import replace

from sawtech.units.kinds import (
    FORCE,
    GAUGED,
    HOURS,
    INERTIA,
    LENGTH,
    LOAD,
    MASS,
    NUMBER,
    PERCENT,
    POWER,
    SLOPE,
    SPEED,
)
from sawtech.workflows.field_types import Choice, Count, Quantity
from sawtech.workflows.shafts.fields import SHAFT_DIAMETER, position

HOUR = 3600.0  # s
_FROM_ZERO = "from the middle of the first bearing, or from your mark if you used one"

DIAMETER = replace(
    SHAFT_DIAMETER,
    help="Measure it with calipers, where the saw sits. Thicker or thinner lengths are steps.",
)
LAYOUT = Choice(
    "The saws are",
    {
        "overhung": "Overhung, beyond two bearings",
        "between": "Between two bearings",
        "positions": "Otherwise, or on three bearings",
    },
)
SPAN = Quantity(
    "Bearing span",
    LENGTH,
    (0.01, 10),
    (0.08, 3),
    help="From the middle of one bearing to the middle of the other.",
)
OVERHANG = Quantity(
    "Overhang",
    LENGTH,
    (0, 5),
    (0.01, 1.2),
    help="From the middle of the bearing next to the saw to the saw plate.",
)
BEARING = position(
    "Bearing position", "Along the arbor, from any one mark, to the bearing's middle."
)
BEARING_TYPE = Choice(
    "Bearings",
    {"ball": "Ball", "roller": "Roller"},
    help="Left empty, they are taken as ball bearings, which carry less.",
)
RATING = Quantity(
    "Bearing rating",
    LOAD,
    (100, 2e7),
    (5e3, 2e6),
    help="The dynamic load rating C. Read the number off the bearing or its housing, and look it "
    "up in the maker's table. Left empty, it is that of a light bearing of this bore.",
)
STEP_START, STEP_END = position("Step from"), position("Step to")
STEP_DIAMETER = replace(SHAFT_DIAMETER, label="Step diameter", help="")
THEORY = Choice(
    "Beam theory",
    {"timoshenko": "Timoshenko", "euler-bernoulli": "Euler-Bernoulli"},
    help="Euler-Bernoulli leaves out the shaft's shear, so a stubby arbor comes out too stiff. "
    "Use it only to compare with a textbook.",
)

SAW_POSITION = position("First saw at", f"To the saw plate, {_FROM_ZERO}.")
SAW_COUNT = Count("Saws", (1, 100), (1, 40), help="How many like saws the arbor carries.")
SPACING = Quantity(
    "Saw spacing", LENGTH, (0.001, 10), (0.008, 2.5), help="From one saw plate to the next."
)
TEETH = Count("Teeth", (1, 2000), (2, 300), help="If given, the beat of the teeth is checked too.")
_PLAIN_PLATE = "Of one saw. Left empty, it is that of a plain steel plate of this size."
SAW_MASS = Quantity("Saw mass", MASS, (0.001, 5000), (0.05, 200), help=_PLAIN_PLATE)
SAW_INERTIA = Quantity("Saw's polar inertia", INERTIA, (1e-7, 1e4), help=_PLAIN_PLATE)
COLLAR_DIAMETER = Quantity(
    "Collar diameter",
    LENGTH,
    (0.005, 3),
    (0.03, 0.7),
    help="It sets the saw plate's own critical speed. Left empty, it is a quarter of the saw.",
)
COLLAR_THICKNESS = Quantity(
    "Collar thickness",
    GAUGED,
    (0, 0.5),
    (0, 0.08),
    help="Of each of a saw's two collars, or half a gang's spacer. With it, their weight counts.",
)
NUT_MASS = Quantity("Nut mass", MASS, (0, 500), (0, 20))

RUNNING_SPEED = Quantity(
    "Running speed", SPEED, (0.1, 10_000), (20, 1600), help="Of the arbor, not of the motor."
)
CUTTING_FORCE = Quantity(
    "Cutting force",
    FORCE,
    (0, 1e6),
    (0, 20_000),
    help="The push of all the saws across the arbor. Left empty, it is what the motor can drive, "
    "and the saw's tilt is judged under a knot's push of at least 1000 N (225 lbf).",
)

MOTOR_POWER = Quantity(
    "Motor power", POWER, (10, 5e6), (300, 600e3), help="From the plate on the motor."
)
SHEAVE_DIAMETER = Quantity(
    "Arbor sheave",
    LENGTH,
    (0.01, 4),
    (0.05, 1.5),
    help="The diameter of the sheave on the arbor. Left empty, a usual one is assumed.",
)
SHEAVE_POSITION = position(
    "Sheave at",
    "From the middle of bearing 1, or your mark, to the middle of the sheave. Outside bearing 1 it "
    "is minus, as in -5. See that the drawing agrees.",
)
SHEAVE_MASS = Quantity(
    "Sheave mass", MASS, (0, 20_000), (0, 1000), help="Left empty, it is estimated from its size."
)
BELT_PULL = Quantity(
    "Belt pull",
    FORCE,
    (0, 2e6),
    (0, 80_000),
    help="The shaft load from the V-belt check, or 0 for a direct drive. Left empty, it is "
    "estimated from the power.",
)

SPEED_SHARE = Quantity(
    "Arbor speed limit",
    PERCENT,
    (0.05, 0.95),
    (0.3, 0.85),
    help="The running speed may be this share of the arbor's critical speed.",
)
FATIGUE_SAFETY = Quantity(
    "Least safety against fatigue",
    NUMBER,
    (1, 20),
    (1.2, 5),
    help="Under this there is a warning, and under 1 the arbor fails.",
)
TILT = Quantity(
    "Saw tilt limit",
    SLOPE,
    (1e-5, 0.05),
    (2e-4, 4e-3),
    help="How far the cut may tilt the saw. 1 mrad is 1 thou for each inch of its radius.",
)
BEARING_LIFE = Quantity(
    "Least bearing life", HOURS, (10 * HOUR, 1e7 * HOUR), (2000 * HOUR, 200_000 * HOUR)
)
PLATE_SHARE = Quantity(
    "Saw plate speed limit",
    PERCENT,
    (0.05, 0.95),
    (0.5, 0.9),
    help="Above this share of the untensioned plate's critical speed, there is a warning.",
)
TOOTH_MARGIN = Quantity(
    "Tooth-passing margin",
    PERCENT,
    (0, 0.5),
    help="There is a warning when the teeth pass this near a frequency of the arbor.",
)
