"""The array type of the numeric core."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
