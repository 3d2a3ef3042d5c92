"""The factor between the slopes of a batch, by ordinary kriging."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
import shapely

from fesr.errors import NoAnswerError
from fesr.results.studies import Run
from fesr.typedefs import Floats

COORDINATES = {("longitude", "latitude"): (180.0, 90.0), ("easting", "northing"): (1e9, 1e9)}
"""The columns that place a slope, with the largest size of each."""

_FEWEST_PLACES = 4
_MOST_PLACES = 400
_GRID = 120
_MARGIN = 0.06
_LEAST_FACTOR = 0.05


@dataclass(frozen=True)
class Sites:
    """The slopes that have coordinates."""

    runs: list[Run]
    points: Floats
    geographic: bool
    """Whether the points are longitude and latitude, or else easting and northing."""

    @property
    def on_map(self) -> Floats:
        """The points, with longitudes that run on past 180° where the sites lie around it."""
        eastward = np.column_stack([self.points[:, 0] % 360, self.points[:, 1]])
        # By a degree or more, so that rounding cannot decide it.
        narrower = np.ptp(eastward[:, 0]) < np.ptp(self.points[:, 0]) - 1
        return eastward if self.geographic and narrower else self.points

    @property
    def stretch(self) -> float:
        """The length on the ground of a unit of x, in units of y."""
        return math.cos(math.radians(self.points[:, 1].mean())) if self.geographic else 1.0


@dataclass(frozen=True)
class FactorField:
    x: Floats
    y: Floats
    factor: Floats
    """(y, x)"""
    covered: shapely.Polygon
    """The ground among and just around the slopes: beyond it the field means nothing."""


def locate(runs: Sequence[Run]) -> Sites | None:
    for names, limits in COORDINATES.items():
        points = np.array([[run.values.get(name) for name in names] for run in runs], dtype=float)
        possible = (np.abs(points) <= limits).all(axis=1)
        if possible.any():
            return Sites(list(compress(runs, possible)), points[possible], names[0] == "longitude")
    return None


def krige(sites: Sites) -> FactorField:
    """Of the logarithm of the factor, so that one very safe slope does not lift its neighbours."""
    from pykrige.ok import OrdinaryKriging

    solved = np.array([run.factor is not None for run in sites.runs])
    factors = np.array([run.factor for run in sites.runs if run.factor is not None])
    origin, scale = sites.on_map.min(axis=0), np.array([sites.stretch, 1.0])
    scale /= float((np.ptp(sites.on_map, axis=0) * scale).max()) or 1.0
    points, factors = _weakest_of_each_place((sites.on_map[solved] - origin) * scale, factors)
    if len(points) < _FEWEST_PLACES:
        raise NoAnswerError(f"kriging needs factors at {_FEWEST_PLACES} places or more")
    covered = shapely.MultiPoint(points).convex_hull.buffer(_MARGIN)
    left, bottom, right, top = covered.bounds
    x, y = np.linspace(left, right, _GRID), np.linspace(bottom, top, _GRID)
    logarithms = np.log(np.maximum(factors, _LEAST_FACTOR))
    # A linear variogram with no nugget has nothing to fit, which a few slopes could not do, and
    # the field passes through every slope's own factor: a weak one is never smoothed away.
    model = OrdinaryKriging(*points.T, logarithms, "linear", {"slope": 1.0, "nugget": 0.0})
    field = np.exp(np.asarray(model.execute("grid", x, y)[0]))
    outline = shapely.transform(covered, lambda corners: corners / scale + origin)
    return FactorField(x / scale[0] + origin[0], y / scale[1] + origin[1], field, outline)


def _weakest_of_each_place(points: Floats, factors: Floats) -> tuple[Floats, Floats]:
    """Slopes in one place count once, and places grow until they are few enough to krige."""
    order, cell = np.argsort(factors), 1 / (2 * _GRID)
    while True:
        _, first = np.unique(np.floor(points[order] / cell), axis=0, return_index=True)
        if len(first) <= _MOST_PLACES:
            return points[order[first]], factors[order[first]]
        cell *= 1.3
