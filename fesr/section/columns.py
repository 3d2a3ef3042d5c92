"""The section cut into vertical columns of trapezoids, for exact weights and quick look-ups."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from fesr.typedefs import Floats, Integers


@dataclass(frozen=True)
class Zone:
    """A connected piece of one soil, wholly above or wholly below the water table."""

    polygon: shapely.Polygon
    soil: int
    unit_weight: float
    drained_weight: float = 0.0
    """By how much that was greater before a drawdown."""


@dataclass(frozen=True)
class Columns:
    """Column i spans `x[i]` to `x[i + 1]`, and no zone has a corner inside it.

    Cell j of a column, counted from the ground down, lies between boundaries j and j + 1. Short
    columns are padded at the base with cells of no thickness, no weight and soil -1.
    """

    x: Floats
    left: Floats
    """(columns, cells + 1): the elevation of each boundary at the column's left edge."""
    right: Floats
    soil: Integers
    """(columns, cells)"""
    unit_weight: Floats
    drained_weight: Floats

    def overburden(self, x: Floats, y: Floats) -> Floats:
        """The weight of soil above each point, per unit area."""
        column, levels = self.levels(x)
        thickness = -np.diff(np.maximum(levels, y[..., None]), axis=-1)
        return (thickness * self.unit_weight[column]).sum(axis=-1)

    def soil_at(self, x: Floats, y: Floats) -> Integers:
        """The soil at each point; the nearest in its column for a point outside the body."""
        column, levels = self.levels(x)
        cell = (levels[..., 1:] > y[..., None]).sum(axis=-1)
        return self.soil[column, np.minimum(cell, (self.soil[column] >= 0).sum(axis=-1) - 1)]

    def levels(self, x: Floats) -> tuple[Integers, Floats]:
        """The column at each x, and the elevations of its boundaries there."""
        column = np.clip(np.searchsorted(self.x, x, side="right") - 1, 0, len(self.x) - 2)
        fraction = ((x - self.x[column]) / np.diff(self.x)[column])[..., None]
        return column, (1 - fraction) * self.left[column] + fraction * self.right[column]


def cut_columns(zones: Sequence[Zone]) -> Columns:
    start, end, zone = _edges(zones)
    x = np.unique(start[:, 0])
    first = np.searchsorted(x, np.minimum(start[:, 0], end[:, 0]))
    spans = np.searchsorted(x, np.maximum(start[:, 0], end[:, 0])) - first
    edge = np.repeat(np.arange(len(start)), spans)
    column = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(spans) - spans, spans)
    start, end = start[edge], end[edge]
    slope = (end[:, 1] - start[:, 1]) / (end[:, 0] - start[:, 0])
    sides = np.stack([start[:, 1] + slope * (x[column + k] - start[:, 0]) for k in (0, 1)])

    # Rings run anticlockwise, so the edges that run leftward are the tops of their zones.
    tops = np.flatnonzero(end[:, 0] < start[:, 0])
    tops = tops[np.lexsort((-sides[:, tops].sum(axis=0), column[tops]))]
    cell = np.arange(len(tops)) - np.searchsorted(column[tops], column[tops])
    base = np.full((len(x) - 1, 2), np.inf)
    np.minimum.at(base, column, sides.T)
    base[np.isinf(base)] = sides.min()  # where the ground lies on the base
    levels = np.repeat(base.T[:, :, None], cell.max() + 2, axis=2)
    levels[:, column[tops], cell] = sides[:, tops]
    owner = np.full((len(x) - 1, cell.max() + 1), -1)
    owner[column[tops], cell] = zone[edge[tops]]
    soil = np.array([*(zone.soil for zone in zones), -1])
    weights = np.array([*((zone.unit_weight, zone.drained_weight) for zone in zones), (0.0, 0.0)])
    return Columns(x, levels[0], levels[1], soil[owner], weights[owner, 0], weights[owner, 1])


def _edges(zones: Sequence[Zone]) -> tuple[Floats, Floats, Integers]:
    polygons = shapely.orient_polygons([zone.polygon for zone in zones])
    rings, zone = shapely.get_rings(polygons, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    joined = ring[:-1] == ring[1:]
    return points[:-1][joined], points[1:][joined], zone[ring[:-1][joined]]
