"""Cutting the soil above a slip surface into slices, each with one soil and one straight top."""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.boundaries import is_weaker_below
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.records import Records, record_type
from fesr.lem.slicing.solution import Status
from fesr.typedefs import Floats

SLICE = record_type(
    "left right bottom_left bottom_right top_left top_right seam "
    "x y cos sin length cohesion friction interaction pore_pressure consolidation suction "
    "undrained normal_before shear_before "
    "vertical_before horizontal_before moment_before pressure_before "
    "weight vertical horizontal moment "
    "passive_vertical passive_horizontal passive_moment "
    "active_vertical active_horizontal active_moment "
    "normal m_alpha lever shape",
    "column cell soil is_undrained",
)
"""A slice of a mass that slides toward -x.

The base rises toward +x at the angle of `cos` and `sin`, and `friction` is its tan phi. All known
forces sum to `vertical` (down), `horizontal` (the way of sliding) and `moment` (anticlockwise).
Those sums include active supports but not passive ones, which are to be divided by the factor.
Moments are about (`x`, `y`), the middle of the chord that the base is part of: on a circle, the
normal there passes through the centre.
`seam` is the thickness of the soil whose bottom the base follows, and infinite if it follows none.
`interaction` is the fraction of the soil's strength that the base has: below 1 on a sheet.
`consolidation` is the vertical effective stress on it, with no load on the ground.
`suction` is the part of its cohesion that suction gives.
Before a drawdown, the effective stresses on it were `normal_before` and `shear_before`, and the
loads and the pore pressure were greater by the others that end in `_before`. After it, a base has
the strength `undrained` while it `is_undrained`. That is -1 where its soil has no R envelope.
A method sets `normal` (the total force on the base) and `m_alpha`.
"""


@kernel
def cut_slices(frame: Frame, line: Floats, slices: Records) -> tuple[Status, int]:
    """Outline the slices from left to right, and count them. Ends above the ground are left out."""
    columns, tolerance = frame.columns, frame.tolerance
    column = cell = 0 * len(line)  # a literal 0 would have `_cell_ahead` compiled twice
    count, emerged = 0, False
    for vertex in range(len(line) - 1):
        x, y = line[vertex, 0], line[vertex, 1]
        run, rise = line[vertex + 1, 0] - x, line[vertex + 1, 1] - y
        slope, secant = rise / run, math.sqrt(run * run + rise * rise) / run
        end = min(x + run, columns[len(columns) - 1].right)
        middle_x, middle_y = x + run / 2, y + rise / 2
        while x < end - 1e-6 * tolerance:
            while column < len(columns) - 1 and columns[column].right <= x + 1e-6 * tolerance:
                column += 1
            cell, stop = _cell_ahead(frame, column, cell, (x, y, slope), end)
            width = stop - x
            if cell < 0:
                emerged = count > 0
            elif emerged:
                return Status.SEVERAL_MASSES, 0
            elif cell == columns[column].cells:
                return Status.BELOW_BASE, 0
            elif frame.cells[column, cell].elastic:
                return Status.ENTERS_ELASTIC, 0
            else:
                piece = slices[count]
                piece.left, piece.right, piece.column, piece.cell = x, stop, column, cell
                piece.bottom_left, piece.bottom_right = y, y + slope * width
                _set_top_and_seam(frame, piece)
                piece.x, piece.y = middle_x, middle_y
                piece.cos, piece.sin, piece.length = 1 / secant, slope / secant, width * secant
                count += 1
            x, y = stop, y + slope * width
    return Status.OK if count else Status.MISSES_GROUND, count


@kernel
def _set_top_and_seam(frame: Frame, piece: np.record) -> None:
    cells, column, cell = frame.cells, piece.column, piece.cell
    offset, width = piece.left - frame.columns[column].left, piece.right - piece.left
    ground, soil, under = cells[column, 0], cells[column, cell], cells[column, cell + 1]
    piece.top_left = ground.top + ground.top_slope * offset
    piece.top_right = piece.top_left + ground.top_slope * width
    middle = offset + width / 2
    bottom = under.top + under.top_slope * middle
    follows = (piece.bottom_left + piece.bottom_right) / 2 - bottom <= frame.tolerance
    piece.seam = soil.top + soil.top_slope * middle - bottom if follows else np.inf


@kernel
def _cell_ahead(
    frame: Frame, column: int, cell: int, ray: tuple[float, float, float], end: float
) -> tuple[int, float]:
    """The cell that a ray (x, y, slope) runs into, -1 for the air, and the x where it leaves it.

    A ray that runs along a boundary takes the weaker of the two soils. `cell` is a first guess.
    """
    x, y, slope = ray
    cells, count, tolerance = frame.cells, frame.columns[column].cells, frame.tolerance
    offset, width = x - frame.columns[column].left, min(end, frame.columns[column].right) - x
    fraction, middle = 1.0, offset + width / 2
    boundary = min(max(cell, 0), count)
    cell, below = -1, count + 1  # the ray is under the top of `cell` and over the top of `below`
    while below - cell > 1:
        this = cells[column, boundary]
        near = this.top + this.top_slope * offset - y
        far = near + (this.top_slope - slope) * width
        if near * far < 0 and min(abs(near), abs(far)) > tolerance:
            fraction = min(fraction, near / (near - far))
        depth = near if abs(near) > tolerance else far
        under = depth > 0
        if abs(depth) <= tolerance:
            under = 0 < boundary < count and is_weaker_below(frame, column, boundary, middle)
        if under:
            cell, boundary = boundary, boundary + 1
        else:
            below, boundary = boundary, boundary - 1
    return cell, x + fraction * width


@kernel
def open_crack(slices: Records, depth: float) -> int:
    """Cut the slices off where, coming from the upper end, they first reach the crack's depth.

    Returns how many are left, or 0 if the surface is nowhere that deep.
    """
    for index in range(len(slices) - 1, -1, -1):
        piece = slices[index]
        left, right = piece.top_left - piece.bottom_left, piece.top_right - piece.bottom_right
        if right >= depth:
            return index + 1
        if left > depth * (1 + 1e-9):
            fraction = (left - depth) / (left - right)
            piece.right = piece.left + fraction * (piece.right - piece.left)
            piece.top_right = piece.top_left + fraction * (piece.top_right - piece.top_left)
            piece.bottom_right = piece.top_right - depth
            piece.length *= fraction
            return index + 1
    return 0
