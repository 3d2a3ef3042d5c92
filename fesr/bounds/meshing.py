"""The first mesh: cut where water and cohesion change their slope, and fanned at corners."""

import numpy as np
import shapely

from fesr.mesh.beds import daylighting_beds
from fesr.mesh.fans import corner_angles, inner_angles, open_fans
from fesr.mesh.generate import generate_mesh
from fesr.mesh.model import GROUND, Mesh
from fesr.mesh.sizing import graded_size
from fesr.mesh.water import following_water
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_MOST_CUTS = 12
# The widest triangle, in degrees, at a node of the ground.
_PLAIN, _CONVEX, _CONCAVE, _EDGE_OF_LOAD = 85.0, 50.0, 35.0, 25.0
_CORNER = 10.0  # degrees by which the ground must turn


def first_mesh(section: Section) -> Mesh:
    mesh = generate_mesh(section, graded_size(section), _cuts(section), daylighting_beds(section))
    widest = _widest_angles(section, mesh)
    for _ in range(4):
        limit = np.pad(widest, (0, len(mesh.points) - len(widest)), constant_values=180)
        mesh = open_fans(mesh, corner_angles(mesh) > limit[mesh.triangles])
    return following_water(mesh, section)


def _widest_angles(section: Section, mesh: Mesh) -> Floats:
    turn = inner_angles(mesh) - 180
    load_edges = [x for load in section.loads for x in (load.left, load.right)]
    at_load = (np.abs(mesh.points[:, :1] - load_edges) < 50 * section.tolerance).any(axis=1)
    inland = ~np.isin(np.arange(len(turn)), mesh.tagged(GROUND))
    kinds = [inland, at_load, turn > _CORNER, turn < -_CORNER]
    return np.select(kinds, [180.0, _EDGE_OF_LOAD, _CONCAVE, _CONVEX], _PLAIN)


def _cuts(section: Section) -> list[Floats]:
    """Lines that leave pore pressure and cohesion linear within each triangle."""
    (left, right), top = section.ground[[0, -1], 0], section.ground[:, 1].max()
    bottom = section.base[:, 1].min()
    cuts = []
    for zone in section.zones:
        for level in {line.datum for line in section.soils[zone.soil].envelope if line.gradient}:
            datum = shapely.LineString([[left, level], [right, level]])
            cuts.append(datum.intersection(zone.polygon).difference(zone.polygon.boundary))
        if (line := _cap_on_suction(section, zone.soil)) is not None:
            cuts.append(line.intersection(zone.polygon).difference(zone.polygon.boundary))
    tables = section.water.lines if section.water else []
    for x in _sharpest_bends(section):
        is_whole = _follows_overburden(section) or section.has_suction or not tables
        level = top if is_whole else max(float(elevation(table, x)) for table in tables)
        cuts.append(shapely.LineString([[x, bottom], [x, level]]))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(cuts) if line.length]


def _cap_on_suction(section: Section, soil: int) -> shapely.LineString | None:
    """The line above which it adds no more."""
    table = section.water.line_of(soil) if section.water else None
    friction, most = section.soils[soil].suction
    if table is None or not (friction and 0 < most < np.inf):
        return None
    return shapely.LineString(np.add(table, [0, most / section.water_unit_weight]))


def _sharpest_bends(section: Section) -> Floats:
    """The x of the corners of the water table and, where overburden counts, of the zones."""
    lines = section.water.lines if section.water else []
    if _follows_overburden(section):
        lines += [section.ground, *(shapely.get_coordinates(z.polygon) for z in section.zones)]
    turns: dict[float, float] = {}
    for line in lines:
        heading = np.arctan2(*np.diff(line, axis=0).T)
        for x, turn in zip(line[1:-1, 0], np.abs(np.sin(np.diff(heading))), strict=True):
            turns.setdefault(round(x / section.tolerance) * section.tolerance, turn)
    left, right = section.ground[[0, -1], 0]
    bends = [x for x, turn in turns.items() if turn > 1e-3 and left < x < right]
    return np.array(sorted(bends, key=lambda x: -turns[x])[:_MOST_CUTS])


def _follows_overburden(section: Section) -> bool:
    return section.has_ru or section.follows_stress
