"""Arrays of records for compiled code, and the rounding that makes them repeatable."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fesr.typedefs import Floats

Records = NDArray[Any]
"""An array of named fields, which compiled code reads as attributes."""


def record_type(numbers: str, integers: str) -> np.dtype[Any]:
    """The type of a record, from the names of its fields with spaces between."""
    fields = [(name, "f8") for name in numbers.split()] + [
        (name, "i8") for name in integers.split()
    ]
    return np.dtype((np.record, fields))


def rounded(values: Floats, negligible: float) -> Floats:
    """Round well below what is negligible, so that a mirror image has the very same numbers.

    A search would otherwise take another path from a difference in the last bit.
    """
    step = 2.0 ** (math.frexp(negligible)[1] - 8)
    return np.rint(values / step) * step


def rounded_forces(values: Floats) -> Floats:
    return rounded(values, 1e-8 * np.abs(values).max(initial=0.0))
