"""The typical mills of the source paper, as examples to start from."""

from sawtech.files.tables import read_table
from sawtech.paths import RESOURCES
from sawtech.units.reading import with_unit

_SIZES = ("wheel_diameter", "face_width", "wheel_centers", "crown_radius")


def typical_mills() -> list[dict[str, str]]:
    """Typed values for `[bandmill]`. The two largest mills have no crown in the source."""
    path = RESOURCES / "catalogs" / "bandmills.csv"
    table = read_table(path, dict.fromkeys(_SIZES, ()), _SIZES)
    return [
        {name: with_unit(text, table.units[name]) for name, text in row.cells.items()}
        for row in table.rows
    ]
