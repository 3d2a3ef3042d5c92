"""A triangulated irregular network, and its exact section along a line."""

from dataclasses import dataclass

import numpy as np

from fesr.errors import InputError
from fesr.typedefs import Floats

# As fractions of the line's length.
_ON_THE_LINE = 1e-9
_CRACK = 1e-5  # bridged, since coordinates are rounded when they are typed or exported
_NUDGE = 1e-13


@dataclass(frozen=True)
class Tin:
    triangles: Floats
    """By triangle and corner: easting, northing and elevation."""

    @property
    def extent(self) -> Floats:
        plan = self.triangles[..., :2]
        return np.array([plan.min(axis=(0, 1)), plan.max(axis=(0, 1))])

    def cell_length(self, start: Floats, end: Floats) -> float:
        return 0.0

    def cut(self, start: Floats, end: Floats) -> Floats:
        length = float(np.hypot(*(end - start)))
        points: list[Floats] = []
        reach = 0.0
        for piece in _pieces(self.triangles, start, end):
            if points and piece[0, 0] < reach - _ON_THE_LINE:
                shared = np.array([piece[0, 0], min(piece[1, 0], reach)])
                apart = np.interp(shared, *piece.T) - np.interp(shared, *np.transpose(points[-2:]))
                if np.ptp(shared) > _CRACK and np.abs(apart).max() > _CRACK * length:
                    east, north = start + shared.mean() * (end - start)
                    raise InputError(
                        f"faces lie over one another at [{east:.2f}, {north:.2f}], "
                        "so the surface has two elevations there"
                    )
            if piece[1, 0] <= reach:
                continue
            if piece[0, 0] > reach + _CRACK:
                points.append(np.array([reach, np.nan]))
            points += list(_clipped(piece, reach if points else 0.0, 1.0))
            reach = piece[1, 0]
        if reach < 1 - _CRACK:
            points.append(np.array([1.0, np.nan]))
        line = np.array(points)
        line[0, 0], line[-1, 0] = 0.0, 1.0
        # The top and the foot of a vertical wall must keep their order.
        line[:, 0] += _NUDGE * np.arange(len(line))
        line[:, 0] /= line[-1, 0] or 1.0
        return line


def _pieces(triangles: Floats, start: Floats, end: Floats) -> list[Floats]:
    """The two ends of the line's way across each triangle, in order along the line."""
    east, north = (end - start) / np.sum((end - start) ** 2)
    plan = triangles[..., :2] - start
    aside = plan @ [-north, east]
    aside[np.abs(aside) < _ON_THE_LINE] = 0.0
    met = (aside.min(axis=1) <= 0) & (aside.max(axis=1) >= 0)
    corners = np.stack([plan[met] @ [east, north], triangles[met, :, 2]], axis=-1)
    here, there = aside[met], np.roll(aside[met], -1, axis=1)
    # Each edge gives its first corner if that is on the line, or else its crossing if it has one.
    crosses = here * there < 0
    fraction = np.divide(here, here - there, out=np.zeros_like(here), where=crosses)
    points = corners + fraction[..., None] * (np.roll(corners, -1, axis=1) - corners)
    along = np.where(crosses | (here == 0), points[..., 0], np.nan)
    ends = np.stack([np.nanargmin(along, axis=1), np.nanargmax(along, axis=1)], axis=1)
    pieces = np.take_along_axis(points, ends[..., None], axis=1)
    inside = np.diff(pieces[..., 0].clip(0, 1), axis=1)[:, 0] > _ON_THE_LINE
    return [_clipped(x, 0.0, 1.0) for x in sorted(pieces[inside], key=lambda x: x[0, 0])]


def _clipped(piece: Floats, low: float, high: float) -> Floats:
    along = piece[:, 0].clip(low, high)
    return np.column_stack([along, np.interp(along, *piece.T)])
