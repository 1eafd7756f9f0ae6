"""In-plane stresses in Pa, tension positive, with a the bore, c the collar and b the rim radius.

Each field is an array whose two rows are the radial and the hoop stress at the radii r.
"""

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.model import Saw
from sawtech.core.steel import Steel

# Schajer and Mote's fit of how much of the displaced steel flows along the groove (γ and λ).
_FLOW_LENGTH = 1.3e-6  # m
_FLOW_EXPONENT = -0.8


def edge_stresses(saw: Saw, radius: float | Array, area: float | Array) -> Array:
    """The radial stresses S1 just inside and S3 just outside a groove of area A at radius m.

        S1, S3 = ((1 − 2ν − k) / (2 − ν) · g − 1) E A / (m (k1 − k3) h),  k = k3, k1
        k1, k3 = ((1 − ν) m² + (1 + ν) e²) / (m² − e²),  e = a, b
        g = (1 + |A| / (γ h)) ^ λ,  h = t / 2

    Schajer and Mote, equations 7, 8, 13 and 14, for a groove of no width in the free plate.
    """
    nu, m, h = saw.steel.poisson, radius, saw.thickness / 2
    k1, k3 = (
        ((1 - nu) * m**2 + (1 + nu) * edge**2) / (m**2 - edge**2)
        for edge in (saw.bore_radius, saw.radius)
    )
    g = (1 + np.abs(area) / (h * _FLOW_LENGTH)) ** _FLOW_EXPONENT
    scale = saw.steel.modulus * area / (m * (k1 - k3) * h)
    return np.array([((1 - 2 * nu - k) / (2 - nu) * g - 1) * scale for k in (k3, k1)])


def lame_field(r: Array, loaded: float, free: float) -> Array:
    """A ring with unit radial stress at the radius m = `loaded` and none at e = `free`.

    σr, σθ = m² / (m² − e²) · (1 ∓ e² / r²)
    """
    ratio = (free / r) ** 2
    return loaded**2 / (loaded**2 - free**2) * np.array([1 - ratio, 1 + ratio])


def groove_field(saw: Saw, r: Array) -> Array:
    """The stresses that the saw's grooves leave beside them. Grooves 10 mm apart or more add up."""
    total = np.zeros((2, len(r)))
    for groove in saw.grooves:
        m = groove.radius
        s1, s3 = edge_stresses(saw, m, groove.area)
        inside, outside = lame_field(r, m, saw.bore_radius), lame_field(r, m, saw.radius)
        total += np.where(r < m, s1 * inside, s3 * outside)
    return total


def spin_field(r: Array, c: float, b: float, steel: Steel) -> Array:
    """The stresses at 1 rad/s, for r ≥ c, with a free rim and no radial movement at the collar.

        σr = ρ (p + q / r² − (3 + ν) r² / 8),  σθ = ρ (p − q / r² − (1 + 3ν) r² / 8)

    A collar that holds gives a lower critical speed than one that slips, so this is the safe side.
    """
    nu = steel.poisson
    # p and q follow from σr = 0 at b and σθ = ν σr at c.
    p, q = np.linalg.solve(
        [[1, 1 / b**2], [1 - nu, -(1 + nu) / c**2]],
        [(3 + nu) * b**2 / 8, (1 - nu**2) * c**2 / 8],
    )
    radial = p + q / r**2 - (3 + nu) * r**2 / 8
    hoop = p - q / r**2 - (1 + 3 * nu) * r**2 / 8
    return steel.density * np.array([radial, hoop])


def heat_field(r: Array, a: float, b: float, steel: Steel) -> Array:
    """The stresses in the free plate under T = (r / b)⁴ kelvin, with I(r) = ∫ T r dr from a.

    σr = E α / r² · ((r² − a²) / (b² − a²) · I(b) − I(r))
    σθ = E α / r² · ((r² + a²) / (b² − a²) · I(b) + I(r) − T r²)
    """
    within = (r**6 - a**6) / (6 * b**4)
    mean = (b**6 - a**6) / (6 * b**4) / (b**2 - a**2)
    radial = (r**2 - a**2) * mean - within
    hoop = (r**2 + a**2) * mean + within - r**6 / b**4
    return steel.modulus * steel.expansion / r**2 * np.array([radial, hoop])
