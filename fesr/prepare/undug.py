"""The soil that is still to be dug in front of a nailed face."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.section.model import Section
from fesr.section.polylines import chainage, point_along
from fesr.supports.heads import HEAD_TOLERANCE, Faces
from fesr.typedefs import Floats

_ROOM_IN_FRONT = 1.5  # heights, for a model that ends at the toe


@dataclass(frozen=True)
class Cut:
    """The finished ground, seen from the highest head outward."""

    behind: Floats
    """From the far side of the model to the last corner before that head."""
    front: Floats
    """On from that corner to the near side."""
    toe: Floats
    """The foot of the lowest nailed face."""
    outward: int
    """The sign of x from the face to the soil in front."""

    def point_at(self, level: float) -> list[float]:
        """Where the face first comes down to a level."""
        return _first_at(self.front, level)

    def floor_at(self, level: float) -> tuple[Floats, Floats]:
        """The ground when dug to a level, from left to right, and the finished ground under it.

        The floor runs on past the toe until it meets rising ground, or the side of the model.
        """
        x, y = self.front.T
        first = int(np.argmax(y <= level))
        rising = np.flatnonzero((y > level) & (self.outward * (x - self.toe[0]) > 0))
        last = int(rising[0]) if len(rising) else len(x)
        foot = self.point_at(level)
        end = _first_at(self.front[last::-1], level) if len(rising) else [x[-1], level]
        ground = np.vstack([self.behind, self.front[:first], foot, end, self.front[last:]])
        return ground[:: self.outward], np.vstack([foot, self.front[first:last], end])


def find_cut(section: Section) -> Cut:
    sides = {-int(np.sign(support.direction[0])) for support in section.supports}
    if len(sides) > 1:
        raise InputError(
            "excavation: the nails are on faces that look opposite ways; check the lifts of each "
            "face in a case of its own"
        )
    (outward,) = sides
    supports = sorted(section.supports, key=lambda support: outward * support.head.bearing[1])
    for upper, lower in pairwise(supports):
        if lower.start[1] > upper.start[1] + 5 * HEAD_TOLERANCE * section.units.metre:
            raise InputError(
                f"excavation: {lower.name} is higher than {upper.name} and in front "
                "of it, so they are not on one cut; check each in a case of its own"
            )
    face = Faces(section).seat_near(tuple(supports[-1].start)).face
    ends = point_along(section.ground, face)
    toe = section.ground[np.hypot(*(section.ground - ends[ends[:, 1].argmin()]).T).argmin()]
    ground = section.ground[::outward]
    along = outward * chainage(section.ground)[::outward]
    corner = max(int(np.searchsorted(along, outward * supports[0].head.bearing[1])) - 1, 0)
    if abs(ground[-1, 0] - toe[0]) <= section.tolerance:
        room = outward * _ROOM_IN_FRONT * section.height
        ground = np.vstack([ground, ground[-1] + [room, 0.0]])
    return Cut(ground[:corner], ground[corner:], toe, outward)


def continued_soils(finished: Section, lift: Section, cut: Cut, buried: Floats) -> list[Any]:
    """Regions that carry a soil on level from the face, where its boundary stops at the face.

    `buried` is the finished ground under the floor of the `lift`.
    """
    on_face = buried[cut.outward * (buried[:, 0] - cut.toe[0]) <= 0]
    if len(finished.soils) == 1 or len(on_face) < 2:
        return []
    face, hair = shapely.LineString(on_face), 20 * finished.tolerance
    corners = shapely.get_coordinates([zone.polygon for zone in finished.zones])
    levels = [*corners[shapely.dwithin(face, shapely.points(corners), hair), 1], buried[0, 1]]
    bands: list[tuple[int, float, float]] = []
    for bottom, top in pairwise(np.unique(np.clip(levels, cut.toe[1], buried[0, 1]))):
        if top - bottom > 10 * hair:
            y = np.full(2, (bottom + top) / 2)
            x = _first_at(on_face, y[0])[0] + np.array([-hair, hair]) * cut.outward
            behind, in_front = finished.columns.soil_at(x, y)[0], lift.columns.soil_at(x, y)[1]
            bands += [(behind, bottom, top)] if behind != in_front else []
    undug = shapely.make_valid(shapely.Polygon(np.vstack([buried, [buried[-1, 0], buried[0, 1]]])))
    left, right = lift.ground[[0, -1], 0]
    return [
        {"material": finished.soils[soil].name, "polygon": list(part.exterior.coords)[:-1]}
        for soil, bottom, top in bands
        for part in shapely.get_parts(undug.intersection(shapely.box(left, bottom, right, top)))
        if part.geom_type == "Polygon" and part.area > hair**2
    ]


def _first_at(line: Floats, level: float) -> list[float]:
    """The point at which a line first comes down to a level."""
    first = int(np.argmax(line[:, 1] <= level))
    x, y = line[[first, max(first - 1, 0)]].T
    return [float(np.interp(level, y, x)), level]
