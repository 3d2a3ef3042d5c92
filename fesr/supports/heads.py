"""Where a support's head sits, and the face around it, seen past the roughness of a survey."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.schema import Point
from fesr.section.model import Section
from fesr.section.polylines import chainage, point_along
from fesr.typedefs import Floats

HEAD_TOLERANCE = 0.05  # metres by which a typed head may miss the ground
_ROUGHNESS = 0.25  # metres; smaller bumps are part of the face that they are on
_FACE_BEND = math.radians(30)  # ground that turns by more than this is another face


@dataclass(frozen=True)
class Seat:
    along: float
    """Chainage on the ground."""
    tangent: Floats
    """Of the face, toward the right."""
    face: tuple[float, float]
    """The chainages between which the ground keeps roughly that slope."""


class Faces:
    """The ground of a section, as a place for heads. Errors leave the support to be named."""

    def __init__(self, section: Section) -> None:
        self._ground, self._chainage = section.ground, chainage(section.ground)
        self._metre = section.units.metre
        self._roughness = min(_ROUGHNESS * self._metre, section.height / 25)
        # The chainage rides along as z, to say where each remaining corner came from.
        line = shapely.LineString(np.column_stack([self._ground, self._chainage]))
        smooth = line.simplify(self._roughness, preserve_topology=False)
        self._smooth = shapely.get_coordinates(smooth, include_z=True)

    def seat_at(self, level: float) -> Seat:
        start, end = self._ground[:-1, 1], self._ground[1:, 1]
        low, high = np.minimum(start, end), np.maximum(start, end)
        # At the level of a berm, the head belongs to the face above it.
        crossed = np.flatnonzero((low <= level) & (level < high))
        if not len(crossed):
            crossed = np.flatnonzero((low < level) & (level == high))
        if not len(crossed):
            raise InputError(f"has no head on the face: no face is at elevation {level:g}")
        between = end[crossed[0] : crossed[-1]]
        if len(crossed) % 2 == 0 or (np.abs(between - level) > self._roughness).any():
            raise InputError(
                f"the ground is at elevation {level:g} in {len(crossed)} places; "
                "give heads = [[x, y], ...] in place of elevations"
            )
        # On a rough face the innermost crossing is the one with only soil behind it.
        segment = int(crossed[-1 if end[crossed[0]] > start[crossed[0]] else 0])
        return self._seat(segment, (level - start[segment]) / (end[segment] - start[segment]))

    def seat_near(self, place: Point) -> Seat:
        ground, point = self._ground, shapely.Point(place)
        segments = shapely.linestrings(np.stack([ground[:-1], ground[1:]], axis=1))
        distance = shapely.distance(segments, point)
        near = np.flatnonzero(distance <= HEAD_TOLERANCE * self._metre)
        if not len(near):
            x, y = point_along(ground, shapely.LineString(ground).project(point))
            raise InputError(
                f"has no head on the face: {list(place)} is {distance.min():.3g} from the ground, "
                f"which is nearest at [{x:.9g}, {y:.9g}]"
            )
        seats = [
            self._seat(int(segment), segments[segment].project(point, normalized=True))
            for segment in near[distance[near].argsort()]
        ]
        seat = next((seat for seat in seats if seat.tangent[1] != 0), None)
        if seat is None:
            raise InputError(f"has no head on the face: {list(place)} is on level ground")
        return seat

    def seat_on_line(self, first: Point, second: Point) -> Seat | None:
        """Where a line that starts at a face enters it. `None` if it starts anywhere else."""
        try:
            seat = self.seat_near(first)
        except InputError:
            return None
        start, span = np.array(first), np.subtract(second, first)
        if seat.tangent[0] * span[1] - seat.tangent[1] * span[0] >= 0:
            return None
        # Moved along itself, so that a sheet that is typed a little off the face stays level.
        reach = 10 * HEAD_TOLERANCE * self._metre * span / np.hypot(*span)
        line = shapely.LineString([start - reach, start + reach])
        met = shapely.get_coordinates(line.intersection(shapely.LineString(self._ground)))
        if not len(met):
            return seat
        return self.seat_near(tuple(met[np.hypot(*(met - start).T).argmin()]))

    def _seat(self, segment: int, fraction: float) -> Seat:
        start, end = self._chainage[segment : segment + 2]
        corners = self._smooth[:, 2]
        stretch = min(int(np.searchsorted(corners, start, side="right")), len(corners) - 1) - 1
        run, rise = np.diff(self._smooth[:, :2], axis=0).T
        angle = np.arctan2(rise, run)
        bends = (np.abs(angle - angle[stretch]) > _FACE_BEND) | (angle * angle[stretch] <= 0)
        others = np.flatnonzero(bends)
        first = others[others < stretch].max(initial=-1) + 1
        last = others[others > stretch].min(initial=len(angle))
        tangent = np.array([run[stretch], rise[stretch]]) / np.hypot(run[stretch], rise[stretch])
        face = float(corners[first]), float(corners[last])
        return Seat(float(start + fraction * (end - start)), tangent, face)
