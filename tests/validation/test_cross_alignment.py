"""M. Štambuk, "Ukrštenost osi kotača tračnih pila", Drvna industrija, 1984.

The tolerance is one unit of the last digit printed.
"""

import pytest

from sawtech.core.band.model import Band, shape_factor
from sawtech.core.steel import Steel

# Wheel diameter and face in mm, crown radius and centers in m; then pL, a6, σλ in MPa, Rλ / 2e.
TABLE_II = [
    (1100, 128, 8.4, 2.12, 1.37, 6.2, 10, 0.08),
    (1300, 162, 14.0, 2.57, 1.31, 6.2, 10, 0.06),
    (1600, 230, 18.4, 2.70, 0.97, 6.1, 16, 0.04),
    (1800, 258, 30.4, 3.04, 0.97, 6.1, 16, 0.03),
    (2100, 288, None, 3.10, 0.89, 6.1, 20, None),
    (2400, 331, None, 2.96, 0.74, 6.1, 24, None),
]


def typical_band(diameter, face, centers):
    return Band(diameter / 2000, centers, face / 1000, diameter / 1e6, 120e6, Steel())


@pytest.mark.parametrize(("pl", "a6"), [(0, 6), (1.5, 6.22), (2, 6.39), (3, 6.84), (4, 7.44)])
def test_table_1(pl, a6):
    assert shape_factor(pl) == pytest.approx(a6, abs=0.01)


def test_table_1_misprints_a6_at_1():
    """It has 6.13. The series 6 + x²/10 − x⁴/1400 gives 6.099."""
    assert shape_factor(1) == pytest.approx(6 + 1 / 10 - 1 / 1400, abs=1e-4)


@pytest.mark.parametrize("row", TABLE_II, ids=lambda row: str(row[0]))
def test_table_2(row):
    diameter, face, crown, centers, pl, a6, added, offset_per_shift = row
    band = typical_band(diameter, face, centers)
    assert band.stiffening == pytest.approx(pl, abs=0.01)
    assert shape_factor(band.stiffening) == pytest.approx(a6, abs=0.1)
    if diameter == 2400:  # a misprint: the row's own figures give 29
        added = 210e3 * 1200 * 331 * 6.1 * 0.001 / (2 * 2960**2)
    assert band.added_stress(0.001) / 1e6 == pytest.approx(added, abs=1)
    if crown:
        assert 1 / (2 * band.gain(crown)) == pytest.approx(offset_per_shift, abs=0.01)


def test_the_worked_example_of_366_newtons_a_square_millimeter():
    """Section 4 adds 120 + 230 + 16, each cut to a whole number."""
    band = typical_band(1600, 230, 2.7)
    assert int(band.bending_stress / 1e6) == 230
    assert band.total_stress(0.001) / 1e6 == pytest.approx(366, abs=1)
