"""Physical constants."""

GRAVITY = 9.80665  # m/s²
