"""Measuring the saw in hand: from the ring of a tap to its tension and the next rings to roll.

`recognition` gives each peak its mode, as `labels`: by `ladder` on a plain plate, and by `matching`
against `anchors` on any other. `fit` then finds the `corrections` that make the saw ring so, from a
`family` of saws with small `residuals`. `stages` plans the rolling from fit to fit, and `likeness`
compares the saws of a set. What it takes to believe any of this is in `thresholds`.
"""
