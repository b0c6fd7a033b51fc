"""The greatest of an array's values. A NaN always comes through, so that its check fails."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def peak(values: Floats) -> float:
    """The greatest magnitude. On short arrays `argmax` is far quicker than `max`."""
    sizes = np.abs(values)
    return sizes.item(sizes.argmax()) if sizes.size else 0.0


def governing_row(values: Floats) -> int:
    """The first of those that tie, so that rounding noise does not choose the name."""
    row = int(values.argmax())
    top = values.item(row)
    return int((values >= top - 1e-9 * abs(top)).argmax()) if row and math.isfinite(top) else row
