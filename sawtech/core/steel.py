"""The material of every band, plate and shaft."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Steel:
    modulus: float = 210e9  # Pa
    poisson: float = 0.3
    density: float = 7850.0  # kg/m³
    expansion: float = 11.5e-6  # 1/K
