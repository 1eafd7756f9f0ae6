"""Texts as people type them, with their SI values worked out by hand."""

import math

from sawtech.units import kinds

ANY = (-1e12, 1e12)
INCH, POUND_FORCE, RPM = 0.0254, 4.4482216153, math.tau / 60

TYPED_VALUES = [
    (text, kind, ANY, value)
    for kind, values in {
        kinds.LENGTH: {
            "2.5 mm": 0.0025,
            "2,5 mm": 0.0025,
            '.0015"': 0.0015 * INCH,
            "1 600 mm": 1.6,
            "1\N{NO-BREAK SPACE}600,5 mm": 1.6005,
            "1600MM": 1.6,
            "1600 Mm": 1.6,
            "1,600.5 mm": 1.6005,
            "1.600,5 mm": 1.6005,
            "0,125 in": 0.125 * INCH,
            "−3.2 mm": -0.0032,
            "9/32": 9 / 32 * INCH,
            '1 1/4"': 1.25 * INCH,
            "1-1/4 in": 1.25 * INCH,
            "-1 1/4 in.": -1.25 * INCH,
            '1¼"': 1.25 * INCH,
            "1½ inches": 1.5 * INCH,
            "2”": 2 * INCH,
            "5 ft": 60 * INCH,
            "5' 6\"": 66 * INCH,
            "5′ 6 1/2″": 66.5 * INCH,
            "5 ft 6 in": 66 * INCH,
            "15 thou": 0.015 * INCH,
            "15 mil": 0.015 * INCH,
            "13 ga": 0.095 * INCH,
            "13 gauge": 0.095 * INCH,
            "40 µm": 40e-6,
        },
        kinds.LOAD: {
            "12000 lb": 12000 * POUND_FORCE,
            "86 KN": 86e3,
            "1000 kgf": 9806.65,
            "10 kp": 98.0665,
            "1 MN": 1e6,
        },
        kinds.MASS: {"100 lb": 45.359237, "500 g": 0.5},
        kinds.WARMING: {"15 °C": 15, "27 °F": 15, "15 K": 15, "27F": 15, "15℃": 15},
        kinds.SPEED: {
            **{
                f"600 {unit}": 600 * RPM
                for unit in ("rpm", "RPM", "r/min", "1/min", "min-1", "min⁻¹")
            },
            "50 rad/s": 50,
            "10 Hz": 600 * RPM,
        },
        kinds.STRESS: {"120 mpa": 120e6, "120 N/mm²": 120e6, "1 ksi": 6894757.29},
        kinds.TORQUE: {
            "2 Nm": 2,
            "16 oz in": 0.112984829,
            "2 N m": 2,
            "1 lb-ft": 1.35581795,
            "1 ft·lbf": 1.35581795,
        },
        kinds.INERTIA: {"9 kg cm^2": 9e-4, "2 kgm2": 2, "1 lb·ft²": 0.04214011},
        kinds.EXPANSION: {"11.5e-6 /K": 11.5e-6, "11.5e-6 1/K": 11.5e-6, "5e-6 per °F": 9e-6},
        kinds.ANGLE: {"20°": math.radians(20), "5.24 mrad": 0.00524},
        kinds.ACCELERATION: {"0.5 g": 4.903325},
        kinds.HIGH_STIFFNESS: {"200 MN/m": 2e8, "200 N/um": 2e8},
        kinds.PERCENT: {"85 %": 0.85},
    }.items()
    for text, value in values.items()
] + [
    ("1,200 mm", kinds.LENGTH, (0.2, 5), 1.2),
    ("1,200 mm", kinds.LENGTH, (0.0002, 0.006), 0.0012),
]
