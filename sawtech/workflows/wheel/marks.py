"""The marks around a wheel, and the dial's reading at one."""

from sawtech.units.kinds import DIALED
from sawtech.workflows.field_types import Quantity

FEWEST_MARKS, USUAL_MARKS, MOST_MARKS = 8, 12, 3600
SIDES = {"radial": "rim", "face": "face"}  # the key of a list of readings, and that of its results
PLACES = {"radial": "rim", "face": "side face"}  # to a filer, the face is where the band runs


def reading(label: str, help: str = "From any zero. More metal must read higher.") -> Quantity:
    # Wide enough to let thou typed as inches through, since the whole turn shows that slip best.
    return Quantity(label, DIALED, (-3, 3), help=help)
