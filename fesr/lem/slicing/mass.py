"""From a slip surface to the loaded slices of the mass above it."""

from typing import NamedTuple

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.loads import add_side_water, load_slices
from fesr.lem.slicing.piles import add_piles
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.sheets import weaken_on_sheets
from fesr.lem.slicing.slices import SLICE, cut_slices, open_crack
from fesr.lem.slicing.solution import Status
from fesr.lem.slicing.supports import CROSSING, add_supports
from fesr.typedefs import Floats


class Workspace(NamedTuple):
    """Arrays that kernels overwrite for each surface, so that none of them allocates."""

    line: Floats
    spare_line: Floats
    slices: Records
    crossings: Records
    stages: Floats
    """The factor in each stage of a drawdown; empty if there is none."""


def workspace(frame: Frame, pieces: int) -> Workspace:
    """Room for a surface of so many pieces, even if each crosses every boundary."""
    columns, boundaries = frame.cells.shape
    points = 3 * pieces + 4 * columns + 100
    return Workspace(
        np.empty((points, 2)),
        np.empty((points, 2)),
        np.empty((points + columns) * (boundaries + 1), SLICE),
        np.empty(len(frame.supports) + len(frame.piles), CROSSING),
        np.full(3 if len(frame.columns_before) else 0, np.nan),
    )


@kernel
def slice_mass(
    frame: Frame, line: Floats, slices: Records, crossings: Records
) -> tuple[Status, int]:
    """Fill `slices` and the `crossings` of supports and piles for a surface. Counts the slices."""
    status, count = cut_slices(frame, line, slices)
    if status != Status.OK:
        return status, 0
    cracked = open_crack(slices[:count], frame.crack_depth) if frame.crack_depth else 0
    mass = slices[: cracked or count]
    for state in range(min(len(frame.columns_before), 1), -1, -1):
        is_before = state > 0
        load_slices(frame, mass, is_before)
        if len(frame.pressure) or cracked:
            add_side_water(frame, mass, cracked > 0, is_before)
        if len(frame.columns_before):
            _note_drawdown(mass, is_before)
    weaken_on_sheets(frame.supports, mass)
    add_supports(frame, mass, crossings)
    add_piles(frame, mass, crossings[len(frame.supports) :])
    return status, len(mass)


@kernel
def _note_drawdown(slices: Records, is_before: bool) -> None:
    """Keep the loads before it, and then take those after it from them."""
    for index in range(len(slices)):
        piece = slices[index]
        if is_before:
            piece.vertical_before, piece.horizontal_before = piece.vertical, piece.horizontal
            piece.moment_before, piece.pressure_before = piece.moment, piece.pore_pressure
        else:
            piece.vertical_before -= piece.vertical
            piece.horizontal_before -= piece.horizontal
            piece.moment_before -= piece.moment
            piece.pressure_before -= piece.pore_pressure
