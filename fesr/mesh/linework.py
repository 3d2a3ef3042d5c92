"""The points, faces and loose lines that a mesh must follow, with every crossing made a point."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from fesr.section.model import Section
from fesr.section.noding import inner_points, node, weld
from fesr.section.polylines import elevation, point_along
from fesr.section.pressures import pressure_steps
from fesr.typedefs import Floats, Integers


@dataclass(frozen=True)
class Linework:
    points: Floats
    faces: list[list[list[int]]]
    """The closed rings of each face, outer one first, as indices of points."""
    zone: Integers
    loose_ends: list[tuple[int, int, int]]
    """Start, end and face of each segment that bounds no face, such as the tail of a support."""


def draw_linework(section: Section, extra_lines: Sequence[Floats]) -> Linework:
    polygons = [zone.polygon for zone in section.zones]
    lines = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]
    members = [member.corners for member in section.members]
    for line in [*members, *pressure_steps(section), *extra_lines]:
        lines.append(weld(line, lines, 2 * section.tolerance))
    noded = node(lines + _marks(section), section.tolerance)
    faces, cuts, dangles, _ = map(shapely.get_parts, shapely.polygonize_full([noded]))
    inside, zone = _containing(polygons, shapely.points(inner_points(faces)))
    faces = faces[inside]
    numbers: dict[tuple[float, float], int] = {}

    def number(line: shapely.LineString) -> list[int]:
        return [numbers.setdefault(point, len(numbers)) for point in line.coords]

    rings = [[number(ring) for ring in shapely.get_rings(face)] for face in faces]
    loose = np.concatenate([cuts, dangles])
    loose = loose[shapely.length(loose) > 20 * section.tolerance]
    middles = shapely.line_interpolate_point(loose, 0.5, normalized=True)
    inside, holder = _containing(list(faces), middles)
    loose_ends = [
        (start, end, int(face))
        for line, face in zip(loose[inside], holder, strict=True)
        for start, end in pairwise(number(line))
    ]
    return Linework(np.array(list(numbers)), rings, zone, loose_ends)


def _containing(polygons: list[shapely.Polygon], points: np.ndarray) -> tuple[Integers, Integers]:
    """Which points lie in a polygon, and in which."""
    point, polygon = shapely.STRtree(polygons).query(points, predicate="intersects")
    point, first = np.unique(point, return_index=True)
    return point, polygon[first]


def _shores(section: Section) -> Floats:
    """Those of ponds at which no zone ends."""
    water = section.water
    if water is None or water.pond_level is water.phreatic_surface:
        return np.zeros((0, 2))
    ground = shapely.LineString(section.ground)
    return shapely.get_coordinates(ground.intersection(shapely.LineString(water.pond_level)))


def _marks(section: Section) -> list[Floats]:
    """Ticks across the ground that leave a node wherever its loading changes."""
    reach, ground = 4 * section.tolerance, section.ground
    lines: list[Floats] = []
    marks = [mark for x in section.on_faces for mark in point_along(ground, x.head.bearing[::2])]
    marks += [[x, elevation(ground, x)] for load in section.loads for x in (load.left, load.right)]
    marks += list(_shores(section))
    if not marks:
        return lines
    segments = shapely.linestrings(np.stack([ground[:-1], ground[1:]], axis=1))
    taken = [shapely.get_coordinates([zone.polygon for zone in section.zones])]
    taken += [support.start[None] for support in section.members]
    for mark in np.array(marks, dtype=float):
        if np.hypot(*(np.concatenate(taken) - mark).T).min() > 10 * reach:
            segment = shapely.distance(segments, shapely.Point(mark)).argmin()
            run, rise = ground[segment + 1] - ground[segment]
            tick = reach * np.array([-rise, run]) / np.hypot(run, rise)
            lines.append(np.array([mark - tick, mark + tick]))
            taken.append(mark[None])
    return lines
