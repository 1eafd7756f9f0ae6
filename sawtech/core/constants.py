"""Physical constants, and the sizes of a few units."""

import math

GRAVITY = 9.80665  # m/s²
INCH = 0.0254  # m
POUND_FORCE = 0.45359237 * GRAVITY  # N
PSI = POUND_FORCE / INCH**2  # Pa
RPM = math.tau / 60  # one revolution per minute, in rad/s
