"""Pressure head between measurements: a thin-plate spline, kept from swinging low or into dry soil."""

import numpy as np
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from scipy.spatial import Delaunay, KDTree

from fesr.typedefs import Booleans, Floats

_ON_HULL = 1e-4  # of a triangle: rounding moves a point of the ground off it by less


class HeadSpline:
    """One through all the points. Splines through near neighbours would extrapolate wildly.

    docs/theory/water.md gives the limits that are put on it.
    """

    def __init__(self, measured: Floats) -> None:
        """`measured` is (points, 3): x, y and pressure head."""
        places, self._heads = measured[:, :2], measured[:, 2]
        self._origin, self._size = places.mean(axis=0), np.ptp(places, axis=0).max()
        self._triangles = Delaunay(self._scaled(places))
        self._planes = LinearNDInterpolator(self._triangles, self._heads)
        self._nearest = KDTree(self._triangles.points)
        self._is_dry = _dry_readings(self._triangles, self._heads)
        # A dry reading of 0 says only that there is no water. A spline that bent to meet it would
        # swing low under the water table.
        is_fitted = ~self._is_dry | (self._heads < 0) | (self._heads.max() <= 0)
        self._spline = RBFInterpolator(self._triangles.points[is_fitted], self._heads[is_fitted])

    def __call__(self, points: Floats) -> tuple[Floats, Booleans]:
        """The head, and whether each point is among the measurements."""
        points = self._scaled(points)
        head, triangle = self._spline(points), self._triangles.find_simplex(points, tol=_ON_HULL)
        corners, is_inside = self._triangles.simplices[triangle], triangle >= 0
        # Between two strings of piezometers a spline sags below both, which is unsafe.
        head = np.fmax(head, self._planes(points))
        nearest = self._nearest.query(points)[1]
        is_over_dry = self._is_dry[nearest] & (points[:, 1] > self._triangles.points[nearest, 1])
        is_dry = np.where(is_inside, self._is_dry[corners].any(axis=1), is_over_dry)
        return np.where(is_dry, np.minimum(head, 0.0), head), is_inside

    def _scaled(self, points: Floats) -> Floats:
        """Rounded, so that points on a lattice make the same triangles wherever the origin is."""
        return np.round((points - self._origin) / self._size, 11)


def _dry_readings(triangles: Delaunay, heads: Floats) -> Booleans:
    """Those well above the water: with no pressure all round, and another such reading below.

    Points that trace a water table read 0 too, but have none of their kind under them.
    """
    starts, other = triangles.vertex_neighbor_vertices
    own = np.repeat(np.arange(len(heads)), np.diff(starts))
    run, fall = (triangles.points[own] - triangles.points[other]).T
    wet_neighbours = np.bincount(own, heads[other] > 0, len(heads))
    lower_neighbours = np.bincount(own, fall > np.abs(run), len(heads))
    return (heads <= 0) & (wet_neighbours == 0) & (lower_neighbours > 0)
