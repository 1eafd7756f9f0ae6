"""Measuring the saw in hand: from the ring of a tap to its tension and the next rings to roll."""
