"""The first mesh: cut where water and cohesion change their slope, and fanned at corners."""

import numpy as np
import shapely

from fesr.mesh.beds import daylighting_beds
from fesr.mesh.fans import corner_angles, inner_angles, open_fans
from fesr.mesh.generate import generate_mesh
from fesr.mesh.model import GROUND, Mesh
from fesr.mesh.sizing import graded_size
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
    return mesh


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
    for x in _sharpest_bends(section):
        table = section.piezometric_line
        level = top if _follows_overburden(section) or table is None else float(elevation(table, x))
        cuts.append(shapely.LineString([[x, bottom], [x, level]]))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(cuts) if line.length]


def _sharpest_bends(section: Section) -> Floats:
    """The x of the corners of the water table and, where overburden counts, of the zones."""
    lines = [] if section.piezometric_line is None else [section.piezometric_line]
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
