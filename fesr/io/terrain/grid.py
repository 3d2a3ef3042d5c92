"""A grid of elevations, interpolated bilinearly between the centres of its cells."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fesr.errors import InputError
from fesr.typedefs import Floats, Integers

MOST_CELLS_CROSSED = 100_000
# Within a cell the section is a parabola. n chords leave 1 / n² of its rise.
_FEWEST_CHORDS, _MOST_CHORDS = 4, 32
_SAMPLES = 20_000
_ROUNDING = 1e-6  # of a cell
_USUAL_NO_DATA = (-9999, -99999, -999999, -32768, -32767, 32767, 65535)
_LARGEST_STORED = 1e9  # the limits of 32-bit integers and of floats are marks too


@dataclass(frozen=True)
class Band:
    """How the stored values become elevations."""

    no_data: float | None = None
    scale: float = 1.0
    offset: float = 0.0

    def elevations(self, stored: Floats) -> Floats:
        # A mosaic may keep the marks of its parts. But scaled integers use their whole range.
        marks = [] if self.no_data is None else [self.no_data]
        marks += [] if marks and self.scale != 1 else _USUAL_NO_DATA
        # The mark may be written with fewer digits than the cells are.
        missing = np.isclose(stored[..., None], marks, rtol=1e-7, atol=0).any(axis=-1)
        usable = ~missing & (np.abs(stored) < _LARGEST_STORED)
        return np.where(usable, stored, np.nan) * self.scale + self.offset


@dataclass(frozen=True)
class Grid:
    size: tuple[int, int]
    """Columns and rows."""
    corner: Floats
    """The outer corner of the first cell."""
    steps: Floats
    """Its columns are the moves on the map to the next column and to the next row."""
    read: Callable[[Integers, Integers], Floats]
    """The stored values at some columns and rows."""
    band: Band

    def __post_init__(self) -> None:
        numbers = [*self.corner, *self.steps.flat, self.band.scale, self.band.offset]
        if not (np.abs(numbers) < 1e15).all() or self.band.scale == 0:
            raise InputError("its position, its cell size or its scale is not a usable number")
        if abs(np.linalg.det(self.steps)) < 1e-30:
            raise InputError("its cells have no size")
        if min(self.size) < 2:
            raise InputError("a grid needs at least 2 rows and 2 columns")

    @property
    def extent(self) -> Floats:
        corners = (
            self.corner + ([[0, 0], [1, 0], [0, 1], [1, 1]] * np.array(self.size)) @ self.steps.T
        )
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def cell_length(self, start: Floats, end: Floats) -> float:
        return 1 / float(np.hypot(*(self._place(end) - self._place(start))))

    def cut(self, start: Floats, end: Floats) -> Floats:
        first, last = self._place(start), self._place(end)
        if np.abs(last - first).max() > MOST_CELLS_CROSSED:
            raise InputError(f"the line is over the limit of {MOST_CELLS_CROSSED:,} cells long")
        breaks = np.unique(np.concatenate([[0, 1], *map(_crossings, first, last, self.size)]))
        count = np.clip(_SAMPLES // len(breaks), _FEWEST_CHORDS, _MOST_CHORDS)
        chords = np.arange(count * (len(breaks) - 1) + 1) / count
        along = np.unique(np.interp(chords, np.arange(len(breaks)), breaks))
        return np.column_stack([along, self._elevations(first + np.outer(along, last - first))])

    def _place(self, point: Floats) -> Floats:
        """As column and row, which are whole numbers at the centre of a cell."""
        return np.linalg.solve(self.steps, point - self.corner) - 0.5

    def _elevations(self, places: Floats) -> Floats:
        size = np.array(self.size)
        inside = (np.abs(places - (size - 1) / 2) <= size / 2 + _ROUNDING).all(axis=1)
        # The outer half of an edge cell continues the slope from its neighbour.
        cell = np.floor(places[inside]).clip(0, size - 2).astype(np.int64)
        u, v = (places[inside] - cell).T
        weights = np.column_stack([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v])
        weights[np.abs(weights) < _ROUNDING] = 0.0  # so a line may run beside cells with no data
        stored = self.read(cell[:, :1] + [0, 1, 0, 1], cell[:, 1:] + [0, 0, 1, 1])
        values = np.where(weights == 0, 0.0, self.band.elevations(stored))
        elevations = np.full(len(places), np.nan)
        elevations[inside] = (weights * values).sum(axis=1) / weights.sum(axis=1)
        return elevations


def _crossings(first: float, last: float, count: int) -> Floats:
    """The fractions of the way at which a line of centres, or the edge of the grid, is crossed."""
    low, high = sorted((first, last))
    lines = np.append(np.arange(np.ceil(low), high), [-0.5, count - 0.5])
    return (lines[(lines > low) & (lines < high)] - first) / (last - first)
