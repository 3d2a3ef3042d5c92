"""The size of a sliding mass, as a multiple of real size."""

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.facing import fraction_of_beam
from fesr.lem.slicing.frame import Frame, View
from fesr.lem.slicing.records import Records, rounded
from fesr.section.real_size import RealSize
from fesr.typedefs import Floats

_SAMPLES = 200
_OF_BEAM = 0.25  # of one head's stretch: slices that take less only graze the facing


def size_table(view: View, real: RealSize) -> Floats:
    """(points, 2): x in the frame, and the side of a square of real size, near linear between."""
    left, right, scale = real.features.T
    bends = view.to_frame(np.concatenate([left - scale, left, right, right + scale]))
    x = np.append(np.linspace(0, view.ground[-1, 0], _SAMPLES), bends)
    x = np.unique(rounded(x, view.frame.tolerance))
    side = np.sqrt(real.area(view.to_section(x)))
    return np.column_stack([x, rounded(side, view.frame.tolerance)])


@kernel
def relative_size(frame: Frame, slices: Records, table: Floats) -> float:
    """At least 1 for a mass of real size. Each slice counts against real size at its own x."""
    size, row = 0.0, 0
    for index in range(len(slices)):
        piece = slices[index]
        x = (piece.left + piece.right) / 2
        while row < len(table) - 2 and table[row + 1, 0] < x:
            row += 1
        fraction = (x - table[row, 0]) / (table[row + 1, 0] - table[row, 0])
        side = table[row, 1] + fraction * (table[row + 1, 1] - table[row, 1])
        height = (piece.top_left + piece.top_right - piece.bottom_left - piece.bottom_right) / 2
        size += height * (piece.right - piece.left) / (side * side)
    return max(size, fraction_of_beam(frame.supports, slices, frame.tolerance) / _OF_BEAM)
