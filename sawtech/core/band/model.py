"""How far a skew moves the band across the wheels, and what it adds to the band's stress."""

import math
from dataclasses import dataclass

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.steel import Steel


def crown_radius(face_width: float, crown_height: float) -> float:
    """ρ = C² / 8h, for a parabolic crown."""
    return face_width**2 / (8 * crown_height)


def shape_factor(stiffening: float) -> float:
    """a6 = pL² / (pL coth(pL/2) − 2), which tends to 6 for a span without strain."""
    if stiffening < 0.02:  # the denominator cancels to noise
        return 6 + stiffening**2 / 10
    return stiffening**2 / (stiffening / math.tanh(stiffening / 2) - 2)


def plumb_angle(
    top_cutting: float,
    top_return: float,
    bottom_cutting: float,
    bottom_return: float,
    spacing: float,
) -> float:
    """The skew from the four gaps between the rims and two plumb lines on the tooth side."""
    return ((top_return - top_cutting) - (bottom_return - bottom_cutting)) / spacing


@dataclass(frozen=True)
class Band:
    """A strained band on its wheels. Valid for small skews, with the band seated on the rims."""

    wheel_radius: float
    centers: float
    width: float  # without the teeth
    thickness: float
    stress: float  # from the strain alone
    steel: Steel

    @property
    def stiffening(self) -> float:
        """pL = (L / b) √(12 σ0 / E)."""
        return self.centers / self.width * math.sqrt(12 * self.stress / self.steel.modulus)

    @property
    def bending_stress(self) -> float:
        """σr = E d / (2 R (1 − ν²)), from wrapping the wheel."""
        plate_modulus = self.steel.modulus / (1 - self.steel.poisson**2)
        return plate_modulus * self.thickness / (2 * self.wheel_radius)

    def gain(self, crown_radius: float) -> float:
        """G = R ρ a6 / L² (equation 14): band movement per rim offset. The shift is twice that."""
        return self.wheel_radius * crown_radius * shape_factor(self.stiffening) / self.centers**2

    def added_stress(self, skew: float) -> float:
        """σλ = E R b a6 |λ| / 2L², at the band's edges where it meets a wheel."""
        curvature = self.wheel_radius * shape_factor(self.stiffening) * abs(skew) / self.centers**2
        return self.steel.modulus * curvature * self.width / 2

    def total_stress(self, skew: float) -> float:
        """The peak of σ0 + σr + σλ, before the gullet concentrates it."""
        return self.stress + self.bending_stress + self.added_stress(skew)

    def gullet_stress(self, skew: float) -> tuple[Array, Array]:
        """Distance and stress along the toothed edge, forward from where it leaves the top wheel.

        In a span the side moment follows equation 6. The band keeps the moment that it arrives
        with until it slips, just before leaving the wheel. The paper gives that zone no length;
        here it is a tenth of the wrap.
        """
        along, pl = np.linspace(0, 1, 41), self.stiffening
        # sinh pL(1 − x) − sinh pLx over sinh pL, in a form that cannot overflow
        moment = (np.exp(-pl * along) - np.exp(-pl * (1 - along))) / -math.expm1(-pl)
        wrap = math.pi * self.wheel_radius
        distance = np.r_[along * self.centers, self.centers + wrap * np.array([0, 0.9, 1])]
        side = math.copysign(self.added_stress(skew), skew) * np.r_[moment, -1, -1, 1]
        stress = self.stress + side + np.r_[0 * along, [self.bending_stress] * 3]
        return np.r_[distance, distance + distance[-1]], np.r_[stress, stress]
