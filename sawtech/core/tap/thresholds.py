"""What it takes to believe a tap test. These come from simulation, not from real saws."""

# Matching an outline to peaks with no numbers. Errors are shares of a frequency.
LEAST_PEAKS = 10
NEAR = 0.006  # a mode this near a peak explains it
LEAST_EXPLAINED = 0.7  # of the peaks
SCALE, CAP = 0.003, 0.015  # of the Cauchy loss, and the error beyond which it grows no more
THICKNESS = 0.05  # how far the plate may be from the thickness given
# The loss must lie under this share of the median of copies of the list, and this many standard
# deviations under their mean. In a copy, each peak is moved up or down by a share in this range.
OF_CHANCE, DEVIATIONS, MOVED = 0.6, 4.0, (0.01, 0.05)

# A fit is sure when its range lies within this share of the critical speed. The range allows for
# an error in the model too, since no real stress is that of one groove and no tooth is a triangle.
SURE_WITHIN, MODEL_ERROR = 0.02, 0.005  # for a plain plate
SURE_WITHIN_OUTLINE, MODEL_ERROR_OUTLINE = 0.03, 0.02

# Between stages of rolling.
UNCHANGED = 0.0015  # no tone moved by more than this

# A set against its master. Speeds are shares of the master's critical speed.
MATCHES_WITHIN = 0.03
SAME_KIND = 0.045  # of the master's thickness; ground-back teeth sound like a thicker plate too
NEARLY_DISHED, FAR_MORE_OPEN = 0.9, 0.2  # of the tension that dishes a saw on the bench
FEWEST_FOR_MEDIAN = 3
SAME_TONES = 0.75  # the share of two taps' common tones that are unchanged, if it is one saw
LOSS, LOSSES = 0.02, 2  # a saw that lost this much before so many visits running keeps losing
