"""The known forces on each slice: weight, surcharge, earthquake and water."""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.strength import base_strength, suction_cohesion
from fesr.typedefs import Floats


@kernel
def load_slices(frame: Frame, slices: Records, is_before: bool) -> None:
    """Give outlined slices their strength and pore pressure, and the loads on their tops.

    With a drawdown this is done twice, first for the state before it.
    """
    columns = frame.columns_before if is_before else frame.columns
    cells = frame.cells_before if is_before else frame.cells
    pressure = frame.pressure_before if is_before else frame.pressure
    kh, kv = (0.0, 0.0) if is_before else (frame.kh, frame.kv)
    for index in range(len(slices)):
        piece = slices[index]
        column, cell = columns[piece.column], cells[piece.column, piece.cell]
        width = piece.right - piece.left
        offset = piece.left + width / 2 - column.left
        bottom = (piece.bottom_left + piece.bottom_right) / 2
        top = (piece.top_left + piece.top_right) / 2
        within = cell.top + cell.top_slope * offset - bottom
        overburden = cell.overburden + cell.overburden_slope * offset + cell.unit_weight * within
        pond = frame.water_unit_weight * max(column.table + column.table_slope * offset - top, 0.0)
        surcharge = column.surcharge + column.surcharge_slope * offset

        piece.soil, piece.pore_pressure, piece.interaction = cell.soil, 0.0, 1.0
        piece.suction, piece.is_undrained = 0.0, 0
        if len(pressure):
            signed = _water_pressure(frame, pressure, piece, offset, within)
            piece.pore_pressure = max(signed, 0.0)
            piece.suction = suction_cohesion(frame.lines[cell.soil, 0], signed)
        if is_before or not len(frame.columns_before):
            piece.consolidation = overburden + pond - piece.pore_pressure
        normal = (piece.consolidation + surcharge) * piece.cos**2  # `solve_mass` mends this guess
        _, piece.cohesion, piece.friction = base_strength(frame.lines, piece, normal)
        piece.weight = overburden * width
        piece.vertical = (1 + kv) * piece.weight + (surcharge + pond) * width
        piece.horizontal = -pond * (piece.top_right - piece.top_left)
        piece.horizontal += (column.push + column.push_slope * offset) * width
        piece.moment = piece.horizontal * (top - bottom)
        piece.passive_vertical = piece.passive_horizontal = piece.passive_moment = 0.0
        piece.active_vertical = piece.active_horizontal = piece.active_moment = 0.0
        if kh:
            piece.horizontal += kh * piece.weight
            piece.moment += kh * _weight_times_height(frame.cells, piece, offset)


@kernel
def _water_pressure(
    frame: Frame, pressure: Floats, piece: np.record, offset: float, within: float
) -> float:
    """Interpolate at `offset` from the column's left edge and `within` below the cell's top."""
    column, cell = piece.column, piece.cell
    upper, lower = frame.cells[column, cell], frame.cells[column, cell + 1]
    thickness = upper.top - lower.top + (upper.top_slope - lower.top_slope) * offset
    steps = pressure.shape[3] - 1
    square = steps * steps * min(max(within, 0.0) / max(thickness, frame.tolerance), 1.0)
    level = min(int(math.sqrt(square)), steps - 1)
    down = (square - level * level) / (2 * level + 1)
    across = offset / (frame.columns[column].right - frame.columns[column].left)
    total = 0.0
    for side in range(2):
        above, below = pressure[column, cell, side, level], pressure[column, cell, side, level + 1]
        total += (across if side else 1 - across) * (above + down * (below - above))
    return total


@kernel
def _weight_times_height(cells: Records, piece: np.record, offset: float) -> float:
    """The exact first moment of a slice's weight about the middle of its base."""
    width = piece.right - piece.left
    bottom = (piece.bottom_left + piece.bottom_right) / 2
    lower_square = (piece.bottom_right - piece.bottom_left) ** 2 / 12
    total = 0.0
    for index in range(piece.cell, -1, -1):
        cell = cells[piece.column, index]
        height = cell.top + cell.top_slope * offset - bottom
        upper_square = height * height + (cell.top_slope * width) ** 2 / 12
        total += cell.unit_weight * width * (upper_square - lower_square) / 2
        lower_square = upper_square
    return total


@kernel
def add_side_water(frame: Frame, slices: Records, cracked: bool, is_before: bool) -> None:
    """Add the thrust of water on vertical faces of the ground, and in the tension crack.

    Where the surface comes out under a pond, the pond's still-water pressure on the sides of the
    slices is known too. Leaving it out of the unknown forces between slices makes every method
    treat submerged soil as buoyant, so that the depth of the water above it does not matter.
    """
    count, unit_weight = len(slices), frame.water_unit_weight
    columns, pond = frame.columns_before if is_before else frame.columns, -np.inf
    for side in range(count + 1):
        before, after = slices[max(side - 1, 0)], slices[min(side, count - 1)]
        bottom = after.bottom_left if side < count else before.bottom_right
        left_top = before.top_right if side > 0 else bottom
        right_top = after.top_left if side < count else bottom
        column = columns[after.column]
        offset = (after.left if side < count else before.right) - column.left
        level = column.table + column.table_slope * offset
        if offset <= frame.tolerance:
            level = column.table_at_step
        if side == 0 and level > bottom + 10 * frame.tolerance:
            pond = level
        if side == count and cracked:
            level = max(level, bottom + frame.crack_water * (left_top - bottom))
        shared = min(left_top, right_top)
        if pond > bottom:
            _push(before, unit_weight, min(pond, level), bottom, shared)
            _push(after, -unit_weight, min(pond, level), bottom, shared)
        if left_top > shared:
            _push(before, unit_weight, level, shared, left_top)
        elif right_top > shared:
            _push(after, -unit_weight, level, shared, right_top)


@kernel
def _push(piece: np.record, unit_weight: float, level: float, low: float, high: float) -> None:
    """Still water against a slice's right side from `low` to `high`; negate it for the left."""
    if level <= low:
        return
    deep, shallow = level - low, max(level - high, 0.0)
    force = unit_weight * (deep * deep - shallow * shallow) / 2
    piece.horizontal += force
    piece.moment += force * (level - (piece.bottom_left + piece.bottom_right) / 2)
    piece.moment -= unit_weight * (deep * deep * deep - shallow * shallow * shallow) / 3
