"""The finite-element plate, against the closed forms for a plain one."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sawtech.core.saw.faults import first_fault
from sawtech.core.saw.flatness import dishing_area
from sawtech.core.saw.light_gap import light_gap
from sawtech.core.saw.meshed import cache, reduction
from sawtech.core.saw.meshed.mesh import collar_radii, triangulate
from sawtech.core.saw.meshed.plate import GRIPS, MeshedPlate
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.outline import Holes, Outline, Slots, Teeth
from sawtech.core.saw.planning import PlanRules, can_be_rolled, plan_rolling
from sawtech.core.saw.plate import meshed_plate, stiffness
from sawtech.core.saw.ring_choices import Rule
from sawtech.core.saw.waves import critical_heating, critical_speed, rest_frequencies, rim_stiffness
from tests.saws import HEAD_SAW, MM2, PAPER_SAW, grooved

WIPERS = (Slots(2, 0.055, 0.01, from_rim=0.06), Slots(2, 0.065, 0.01))
WIPER_SAW = Saw(0.2, 0.0028, 0.035, 0.065, teeth=Teeth(24, 0.02), openings=WIPERS)


def meshed(saw):
    """The same saw, with a taper too slight to matter, so that it is solved by finite elements."""
    return replace(saw, taper=1 - 1e-9)


def figures(saw, speed):
    return [
        critical_speed(saw).speed,
        critical_speed(saw, 5).speed,
        critical_heating(saw, speed),
        rim_stiffness(saw, Operation(speed, 2)) or 1,
        light_gap(saw).sag,
        *(
            dishing_area(replace(saw, grooves=()), 0.5 * saw.radius, at)
            for at in ("bench", "collars")
        ),
        *rest_frequencies(saw, None, range(9)),
        *rest_frequencies(saw, "free", range(9)),
    ]


@pytest.mark.parametrize(
    "saw",
    [
        grooved(100, 0.02),
        HEAD_SAW.with_grooves(Groove(0.3, 0.04 * MM2), Groove(0.41, 0.01 * MM2)),
        Saw(0.305, 0.0025, 0.076, None, (Groove(0.17, 0.01 * MM2),)),
    ],
    ids=["the paper's", "a head saw", "guided"],
)
def test_a_plain_disc_agrees_with_the_closed_form(saw):
    speed = 0.6 * critical_speed(saw).speed
    assert figures(meshed(saw), speed) == pytest.approx(figures(saw, speed), rel=0.003)
    exact = light_gap(saw)
    assert light_gap(meshed(saw)).gap == pytest.approx(exact.gap, abs=0.003 * exact.sag)


def test_a_finer_mesh_comes_nearer():
    saw = Saw(0.305, 0.0025, 0.076, None)
    n = np.arange(13)
    exact, errors = np.array(rest_frequencies(saw, "free", n)), []
    for fineness in (0.4, 0.63, 1):
        plate = MeshedPlate(
            reduction.reduce(saw.outline, 0.3, fineness)["free"], saw.radius, saw.steel
        )
        squares = plate.squares(plate.matrices(saw.thickness, 0 * plate.spin, n), n)
        errors.append(np.abs(np.sqrt(squares) / math.tau / exact - 1).max())
    assert errors[0] > 3 * errors[1] > 9 * errors[2]
    assert errors[2] < 0.001


@pytest.mark.parametrize("grip", [0.93, 1.04])
def test_collars_that_grip_elsewhere_act_as_other_collars_do(grip):
    other = replace(PAPER_SAW, collar_radius=grip * PAPER_SAW.collar_radius)
    found = rest_frequencies(replace(meshed(PAPER_SAW), grip=grip), diameters=range(6))
    assert found == pytest.approx(rest_frequencies(other, diameters=range(6)), rel=0.001)


def test_slots_that_grow_act_as_longer_slots_do():
    def tones(saw):
        return np.log(meshed_plate(saw, "free").tones(stiffness(saw, "free", [0]))[:20]) / 2

    saw = Saw(0.3, 0.003, 0.06, None, openings=(Slots(4, 0.08, 0.004, 0.012),))
    longer = replace(saw, openings=(Slots(4, 0.083, 0.004, 0.012),))
    assert (tones(saw) - tones(longer)).max() > 0.015
    assert tones(replace(saw, slot_growth=0.0375)) == pytest.approx(tones(longer), abs=0.003)


def test_a_plan_keeps_clear_of_closed_slots_on_the_marks_of_a_rule():
    operation, eighth = Operation(critical_speed(WIPER_SAW).speed), 0.0254 / 8
    rules = PlanRules(rule=Rule(WIPER_SAW.bore_radius, eighth))
    rings = plan_rolling(WIPER_SAW, operation, rules=rules, rolled=()).rings
    assert rings
    for ring in rings:
        assert 0.065 < ring.radius <= 0.2 - 0.06 - 0.055 - 0.008
        marks = (ring.radius - WIPER_SAW.bore_radius) / eighth
        assert marks == pytest.approx(round(marks))


def test_slots_across_the_whole_zone_leave_no_circle():
    assert can_be_rolled(WIPER_SAW)
    assert not can_be_rolled(replace(WIPER_SAW, openings=(Slots(2, 0.07, 0.01, from_rim=0.06),)))


@st.composite
def outlines(draw):
    def share(low, high):
        return draw(st.integers(round(1000 * low), round(1000 * high))) / 1000

    count = st.integers(1, 8)
    openings = [
        Slots(draw(count), share(0.1, 0.5), share(0.001, 0.08), share(0, 0.06)),
        Slots(draw(count), share(0.05, 0.3), share(0.001, 0.08), from_rim=share(0.15, 0.4)),
        Holes(draw(count), share(0.1, 0.6), share(0.01, 0.1)),
    ]
    bore = share(0.03, 0.3)
    return Outline(
        1.0,
        bore,
        draw(st.sampled_from([None, bore, bore + share(0, 0.3)])),
        draw(st.sampled_from([None, Teeth(draw(st.integers(8, 90)), share(0.01, 0.12))])),
        tuple(group for group in openings if draw(st.booleans())),
    )


@settings(max_examples=25)
@given(outlines())
def test_the_triangles_of_any_possible_outline_cover_it(outline):
    assume(not first_fault(outline))
    mesh = triangulate(outline, sorted(set(collar_radii(outline, GRIPS, 1))))
    cuts = [part for group in outline.openings for cut in outline.cutouts(group) for part in cut]
    plate = shapely.Polygon(outline.rim()) - shapely.union_all(list(map(shapely.Polygon, cuts)))
    area = shapely.area(shapely.polygons(mesh.points[mesh.triangles])).sum()
    assert area == pytest.approx(plate.area - math.pi * outline.bore_radius**2, rel=5e-4)


@pytest.mark.parametrize("harm", ["cut short", "one byte", "empty", "stale"])
def test_a_damaged_or_stale_cache_is_rebuilt(harm, tmp_path, monkeypatch):
    outline, built = WIPER_SAW.outline, []
    plates = cache.reduced(outline, 0.3)
    monkeypatch.setattr(cache, "data_folder", lambda: tmp_path)
    monkeypatch.setattr(reduction, "reduce", lambda *key: built.append(key) or plates)

    def read():
        cache._reduced.cache_clear()
        return cache.reduced(outline, 0.3)["collars"].rings

    assert (read() == read()).all() and len(built) == 1
    (path,) = (tmp_path / "plates").iterdir()
    whole = path.read_bytes()
    middle = len(whole) // 3
    if harm == "stale":
        monkeypatch.setattr(cache, "VERSION", cache.VERSION + 1)
    else:
        flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
        path.write_bytes({"cut short": whole[:middle], "one byte": flipped, "empty": b""}[harm])
    assert (read() == plates["collars"].rings).all()
    assert len(built) == 2


def test_an_overtone_does_not_stand_in_for_a_mode_that_slots_have_mixed_away():
    """Four slots mix seven diameters with one diameter and a circle. Cuts only lower a tone."""
    whole = Saw(0.3048, 0.0034, 0.0381, 0.1016, teeth=Teeth(36, 0.02))
    slotted = rest_frequencies(replace(whole, openings=(Slots(4, 0.0762, 0.003),)))[:9]
    assert [n for n, hertz in enumerate(slotted) if hertz is None] == [7]
    for hertz, uncut in zip(slotted, rest_frequencies(whole), strict=False):
        assert hertz is None or hertz < 1.01 * uncut
