"""Pressure head between measurements: a thin-plate spline, kept from sagging and from dry soil."""

import numpy as np
from scipy.interpolate import LinearNDInterpolator, RBFInterpolator
from scipy.spatial import Delaunay, KDTree

from fesr.typedefs import Booleans, Floats

_ON_HULL = 1e-4  # of a triangle: rounding moves a point of the ground off it by less
_PLUMB = 0.1  # run over fall, between two readings of one borehole


class HeadSpline:
    """One through all the points. Splines through near neighbours would extrapolate wildly.

    docs/theory/water.md gives the limits that are put on it.
    """

    def __init__(self, measured: Floats) -> None:
        """`measured` is (points, 3): x, y and pressure head."""
        places, heads = measured[:, :2], measured[:, 2]
        self._origin, self._size = places.mean(axis=0), np.ptp(places, axis=0).max()
        self._triangles = triangles = Delaunay(self._scaled(places))
        self._nearest, self._is_wet = KDTree(triangles.points), heads > 0
        self._is_dry = _dry_readings(triangles, heads)
        # Where nothing reads suction, a dry reading of 0 says only that there is no water. A spline
        # that bent to meet it would swing low under the water table, and high over it.
        is_free = self._is_dry & (heads.min() == 0 < heads.max())
        if np.linalg.matrix_rank(np.diff(triangles.points[~is_free], axis=0), 1e-6) < 2:
            is_free[:] = False
        self._spline = RBFInterpolator(triangles.points[~is_free], heads[~is_free])
        heads = heads.copy()
        heads[is_free] = np.minimum(self._spline(triangles.points[is_free]), 0.0)
        self._planes = LinearNDInterpolator(triangles, heads)

    def __call__(self, points: Floats) -> Floats:
        points = self._scaled(points)
        # Between two strings of piezometers a spline sags below both, which is unsafe.
        head = np.fmax(self._spline(points), self._planes(points))
        return np.where(self._is_in_dry_soil(points), np.minimum(head, 0.0), head)

    def _is_in_dry_soil(self, points: Floats) -> Booleans:
        triangle = self._triangles.find_simplex(points, tol=_ON_HULL)
        corners, nearest = self._triangles.simplices[triangle], self._nearest.query(points)[1]
        is_among = self._is_dry[corners].any(axis=1) & ~self._is_wet[corners].any(axis=1)
        is_over = self._is_dry[nearest] & (points[:, 1] > self._triangles.points[nearest, 1])
        return np.where(triangle >= 0, is_among, is_over)

    def _scaled(self, points: Floats) -> Floats:
        """Rounded, so that a lattice makes the same triangles wherever the origin is."""
        return np.round((points - self._origin) / self._size, 11)


def _dry_readings(triangles: Delaunay, heads: Floats) -> Booleans:
    """Those with no pressure that are plumb over another such, or are over one with none wet near.

    Points that trace a water table read 0 too, but have none of their kind under them.
    """
    starts, other = triangles.vertex_neighbor_vertices
    own = np.repeat(np.arange(len(heads)), np.diff(starts))
    run, fall = (triangles.points[own] - triangles.points[other]).T
    is_by_water = np.bincount(own, heads[other] > 0, len(heads)) > 0
    is_over = np.abs(run) < np.where(is_by_water[own], _PLUMB, 1.0) * fall
    return (heads <= 0) & (np.bincount(own, is_over & (heads[other] <= 0), len(heads)) > 0)
