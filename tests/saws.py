"""Saws for the tests and benchmarks of roll tensioning."""

import math

import numpy as np
from hypothesis import strategies as st

from sawtech.core.saw.flatness import is_dished
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.outline import Slots, Teeth
from sawtech.core.saw.plate import stiffness
from sawtech.core.saw.stress import edge_stresses, ring_strains
from sawtech.core.saw.waves import critical_speed, rest_frequencies
from sawtech.core.search import last_holding
from sawtech.core.spectrum import Peak
from sawtech.core.tap.labels import Tap

RPM = math.tau / 60
MM2 = 1e-6
PAPER_SAW = Saw(radius=0.2, thickness=0.002, bore_radius=0.016, collar_radius=0.05)
PAPER_SPEED = Operation(4000 * RPM)
HEAD_SAW = Saw(radius=0.7112, thickness=0.004572, bore_radius=0.0254, collar_radius=0.1016)
EDGER = Saw(
    0.3, 0.0032, 0.04, 0.08, teeth=Teeth(36, 0.022), openings=(Slots(4, 0.07, 0.003, 0.01),)
)


def grooved(radius_mm, area_mm2):
    """The paper's saw with one groove."""
    return PAPER_SAW.with_grooves(Groove(radius_mm / 1000, area_mm2 * MM2))


def tensioned(plate, radii, shares, tension):
    """With grooves at `radii`, sized as `shares`, that together are `tension` of what dishes it."""

    def rolled(area):
        return plate.with_grooves(*map(Groove, radii.tolist(), (area * shares).tolist()))

    dishing = last_holding(lambda area: not is_dished(rolled(area), "bench"), 1e-9, 1e-5)
    return rolled(tension * dishing)


def beside_groove(saw, groove):
    """The radial stresses S1 just inside and S3 just outside, in Pa."""
    per_strain = edge_stresses(groove.radius, saw.bore_radius, saw.radius, saw.steel)
    return per_strain @ ring_strains(saw, groove.radius, groove.area)


def plain_frequencies(saw, support, diameters):
    """[n, nodal circles] in Hz, of a plain plate; NaN for a buckled mode."""
    squares = np.linalg.eigvalsh(stiffness(saw, support, diameters))
    return np.sqrt(np.where(squares > 0, squares, np.nan)) / math.tau


def groove_hoop_force(saw, groove):
    """∫ σθ dr = (S3 − S1) m across the groove itself, in N/m."""
    s1, s3 = beside_groove(saw, groove)
    return float((s3 - s1) * groove.radius)


@st.composite
def plain_saws(draw, collars=(0.12, 0.45)):
    """Stress-free saws from 250 to 1,500 mm, of the thicknesses that such saws have."""
    radius = draw(st.integers(250, 1500)) / 2000
    thickness = (0.001 + 0.006 * radius) * draw(st.floats(0.7, 1.4))
    collar = radius * draw(st.floats(*collars))
    return Saw(radius, thickness, collar * draw(st.floats(0.2, 0.9)), collar)


@st.composite
def saws_in_any_state(draw):
    """A saw and its operation: tight or dished, standing or supercritical, cold or buckled."""
    saw = draw(plain_saws(collars=(0.04, 0.9)))
    speed = critical_speed(saw).speed * draw(st.floats(0, 2))
    dishing = saw.thickness**3 / saw.radius / 1000  # about the area that dishes it on the bench
    span = saw.radius - saw.bore_radius
    grooves = draw(st.lists(st.tuples(st.floats(0.02, 0.98), st.floats(-3, 6)), max_size=3))
    saw = saw.with_grooves(*(Groove(saw.bore_radius + x * span, y * dishing) for x, y in grooves))
    return saw, Operation(speed, draw(st.sampled_from([0, 5, 20, 150])))


def typed_tap(saw, diameters=(0, 2, 3, 4, 5), support="collars"):
    frequencies = rest_frequencies(saw, support, diameters)
    return Tap(support, dict(zip(diameters, map(Peak, frequencies), strict=True)))
