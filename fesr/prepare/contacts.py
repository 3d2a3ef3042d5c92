"""Points at which two strong bodies touch, with weak soil or air on both sides.

A point carries no force, but a mesh would give both bodies one node there and so weld them. The
bodies are parted instead: a small tip of each becomes the weak soil.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from fesr.notices import Notice
from fesr.section.columns import Zone, cut_columns
from fesr.section.model import Section
from fesr.section.noding import inner_points, node
from fesr.section.stiff_bodies import STIFF, rough_strength
from fesr.typedefs import Floats

_GAP = 1 / 300  # of the slope's height
_SHORT_OF_CORNER = 0.9  # of the way to the next corner, which a tip never reaches


class _Corner(NamedTuple):
    """A zone's corner, which opens anticlockwise from the edge to `start` to that to `end`."""

    zone: int
    start: complex
    end: complex


def part_point_contacts(section: Section) -> Section:
    junctions = _junctions(section.zones).items()
    found = {point: list(_tips(point, corners, section)) for point, corners in junctions}
    if not (points := [point for point, tips in found.items() if tips]):
        return section
    zones = _with_tips(section, [tip for tips in found.values() for tip in tips])
    warning = Notice("point_contact", x=points[0].real, y=points[0].imag, more=len(points) - 1)
    return replace(section, zones=zones, columns=cut_columns(zones), notices=(warning,))


def _with_tips(section: Section, tips: list[tuple[shapely.Polygon, int]]) -> tuple[Zone, ...]:
    polygons = [zone.polygon for zone in section.zones]
    rings = shapely.get_rings([*polygons, *(tip for tip, _ in tips)])
    lines = node([shapely.get_coordinates(ring) for ring in rings], section.tolerance)
    faces = shapely.get_parts(shapely.polygonize([lines]))
    points = shapely.points(inner_points(faces))
    inside, owner = shapely.STRtree(polygons).query(points, predicate="within")
    for tip, weak_zone in tips:
        owner[shapely.contains(tip, points[inside])] = weak_zone
    return tuple(
        replace(zone, polygon=polygon)
        for index, zone in enumerate(section.zones)
        if (owner == index).any()
        for polygon in shapely.get_parts(shapely.union_all(faces[inside[owner == index]]))
    )


def _junctions(zones: tuple[Zone, ...]) -> dict[complex, list[_Corner]]:
    """Each point at which three or more corners meet, with those in anticlockwise order."""
    polygons = shapely.orient_polygons([zone.polygon for zone in zones])
    corners = defaultdict(list)
    for ring, zone in zip(*shapely.get_rings(polygons, return_index=True), strict=True):
        points = (shapely.get_coordinates(ring)[:-1] @ [1, 1j]).tolist()
        for index, point in enumerate(points):
            after, before = points[(index + 1) % len(points)], points[index - 1]
            corners[point].append(_Corner(int(zone), after, before))
    return {
        point: sorted(found, key=lambda corner: np.angle(corner.start - point))
        for point, found in corners.items()
        if len(found) >= 3
    }


def _tips(
    point: complex, corners: list[_Corner], section: Section
) -> Iterator[tuple[shapely.Polygon, int]]:
    """The tips to take off the bodies that meet at a point, and the zone that each goes to."""
    soil = np.array([section.zones[corner.zone].soil for corner in corners])
    x, y = np.full(len(soil), point.real), np.full(len(soil), point.imag)
    strength = rough_strength(section, x, y, soil)
    if not strength.max() >= STIFF * strength.min():
        return
    rim = _rim_edges(corners)
    place = shapely.Point(point.real, point.imag)
    on_ground = bool(rim) and shapely.dwithin(
        shapely.LineString(section.ground), place, 10 * section.tolerance
    )
    # Air holds nothing, and a support of the model is the strongest body of all.
    outside = [-1.0 if on_ground else np.inf] if rim else []
    is_strong = strength >= _welded(np.insert(strength, rim[0][0] + 1 if rim else 0, outside))
    exposed = [(index, end - point) for index, end in rim if on_ground and is_strong[index]]
    if exposed:  # the steeper face keeps its tip, since the weak soil might not stand in it
        is_strong[max(exposed, key=lambda face: abs(face[1].imag / abs(face[1])))[0]] = False
    shortest = min(abs(end - point) for corner in corners for end in (corner.start, corner.end))
    gap = max(min(_GAP * section.height, _SHORT_OF_CORNER * shortest), 50 * section.tolerance)
    for index in np.flatnonzero(is_strong):
        yield _sector(point, corners[index], gap), corners[strength.argmin()].zone


def _rim_edges(corners: list[_Corner]) -> list[tuple[int, complex]]:
    """The corner before the outside and that after it, each with the end of its outer edge."""
    starts, ends = {corner.start for corner in corners}, {corner.end for corner in corners}
    before = [(i, corner.end) for i, corner in enumerate(corners) if corner.end not in starts]
    after = [(i, corner.start) for i, corner in enumerate(corners) if corner.start not in ends]
    return before + after


def _welded(all_round: Floats) -> float:
    """The least strength of bodies that have only much weaker material between them, or NaN."""
    for weaker, level in pairwise(np.unique(all_round[all_round >= 0])):
        is_strong = all_round >= level
        if level >= STIFF * weaker and (is_strong & ~np.roll(is_strong, 1)).sum() > 1:
            return float(level)
    return math.nan


def _sector(point: complex, corner: _Corner, radius: float) -> shapely.Polygon:
    first = np.angle(corner.start - point)
    opening = (np.angle(corner.end - point) - first) % math.tau
    angles = first + np.linspace(0, opening, 2 + int(opening / math.radians(100)))
    outline = np.append(point, point + radius * np.exp(1j * angles))
    return shapely.Polygon(np.column_stack([outline.real, outline.imag]))
