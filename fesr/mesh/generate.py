"""Meshing a section with Gmsh, along every zone boundary, support and edge of a load."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from fesr.errors import InputError, NoAnswerError
from fesr.mesh.beds import Bed
from fesr.mesh.gmsh_model import gmsh_model, mesh_surfaces
from fesr.mesh.linework import Linework, draw_linework
from fesr.mesh.model import BASE, GROUND, MOST_ELEMENTS, SIDE, Mesh, edge_keys, signed_areas
from fesr.mesh.split import sides_of
from fesr.section.model import Section
from fesr.section.piles import PileRow
from fesr.section.supports import Support
from fesr.typedefs import Floats, Integers

SizeFunction = Callable[[float, float], float]

_EQUILATERAL_AREA = math.sqrt(3) / 4
_OPTIONS = {
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.Smoothing": 1,
    "Mesh.MinimumLineNodes": 2,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.LcIntegrationPrecision": 1e-2,
    "Geometry.AutoCoherence": 0,
}


def size_for(section: Section, elements: int) -> float:
    """Of a uniform mesh with about this many."""
    return math.sqrt(section.area / elements / _EQUILATERAL_AREA)


def uniform_size(section: Section, size: float) -> SizeFunction:
    """One size everywhere, as `fem.element_size` asks, unless that is past the limit."""
    smallest = size_for(section, MOST_ELEMENTS)
    if size < smallest:
        raise InputError(
            f"fem.element_size: {size:g} would pass the limit of {MOST_ELEMENTS} elements; "
            f"the least for this section is about {1.01 * smallest:.3g}"
        )
    return lambda x, y: size


def generate_mesh(
    section: Section, size: SizeFunction, lines: Sequence[Floats] = (), beds: Sequence[Bed] = ()
) -> Mesh:
    """Triangles about `size(x, y)` across. Edges also follow `beds` and the polylines `lines`."""
    followed = [*(bed.corners for bed in beds), *lines, *_limits_of_range(section)]
    linework = draw_linework(section, followed)
    # Gmsh sees a unit-sized model at the origin, so position and units do not change the mesh.
    origin = linework.points.min(axis=0)
    left, bottom = origin.tolist()
    scale = float(np.ptp(linework.points, axis=0).max())

    def scaled_size(x: float, y: float) -> float:
        return round(size(left + scale * x, bottom + scale * y) / scale, 9)

    with gmsh_model(_OPTIONS) as gmsh:
        _draw(gmsh, linework, np.round((linework.points - origin) / scale, 12))
        mesh_surfaces(gmsh, scaled_size)
        points, triangles, face = _read(gmsh, len(linework.faces))
    points = origin + scale * points
    clockwise = signed_areas(points[triangles]) < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    mesh = Mesh(
        points, triangles, linework.zone[face], *_tag_edges(points, triangles, section, beds)
    )
    _check_area(mesh, section)
    return mesh


def _limits_of_range(section: Section) -> list[Floats]:
    """Verticals at the ends of `within`, so that each element is wholly on one side."""
    (left, right), bottom = section.ground[[0, -1], 0], section.base[:, 1].min()
    inner = [x for x in section.within or () if left < x < right]
    return [np.array([[x, bottom], [x, section.ground[:, 1].max()]]) for x in inner]


def _draw(gmsh: Any, linework: Linework, points: Floats) -> None:
    geometry = gmsh.model.geo
    for number, (x, y) in enumerate(points.tolist(), start=1):
        geometry.addPoint(x, y, 0.0, tag=number)
    curves: dict[tuple[int, int], int] = {}

    def curve(start: int, end: int) -> int:
        if (start, end) not in curves:
            tag = geometry.addLine(start + 1, end + 1)
            curves[start, end], curves[end, start] = tag, -tag
        return curves[start, end]

    for number, rings in enumerate(linework.faces, start=1):
        loops = [geometry.addCurveLoop(list(map(curve, ring[:-1], ring[1:]))) for ring in rings]
        geometry.addPlaneSurface(loops, tag=number)
    loose = [(curve(start, end), face + 1) for start, end, face in linework.loose_ends]
    geometry.synchronize()
    for tag, surface in loose:
        gmsh.model.mesh.embed(1, [tag], 2, surface)


def _read(gmsh: Any, faces: int) -> tuple[Floats, Integers, Integers]:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    points = np.zeros((int(tags.max()) + 1, 2))
    points[tags] = coordinates.reshape(-1, 3)[:, :2]
    blocks = [gmsh.model.mesh.getElementsByType(2, face + 1)[1] for face in range(faces)]
    used, nodes = np.unique(np.concatenate(blocks).astype(np.int64), return_inverse=True)
    face = np.repeat(np.arange(faces), [len(block) // 3 for block in blocks])
    return points[used], nodes.reshape(-1, 3), face


def _tag_edges(
    points: Floats, triangles: Integers, section: Section, beds: Sequence[Bed]
) -> tuple[Integers, Integers]:
    sides = sides_of(triangles).reshape(-1, 2)
    _, first, uses = np.unique(edge_keys(sides, len(points)), return_index=True, return_counts=True)
    rim, inner = sides[first[uses == 1]], sides[first[uses == 2]]
    edges, tags = [rim], [_rim_tags(points[rim], section)]
    lines: list[Support | PileRow | Bed] = [*section.members, *beds]
    for support in lines:
        edges.append(_support_edges(support, points, inner, section.tolerance))
        tags.append(np.full(len(edges[-1]), support.tag))
    return np.concatenate(edges), np.concatenate(tags)


def _support_edges(
    support: Support | PileRow | Bed, points: Floats, edges: Integers, tolerance: float
) -> Integers:
    """One chain from head to tip. A sliver beside it has more edges that are as near."""
    along = (points - support.start) @ support.direction
    across = np.abs((points - support.start) @ (support.direction[::-1] * [-1, 1]))
    slack = 10 * tolerance
    near = (across < slack) & (along > -slack) & (along < support.length + slack)
    start, end = edges[near[edges].all(axis=1)].T
    nodes = np.union1d(start, end)
    if len(nodes):
        ends = (0, support.length)
        head, tip = (nodes[np.hypot(along - at, across)[nodes].argmin()] for at in ends)
        stray = tolerance + across[start] + across[end]
        cost = stray * (tolerance + np.abs(along[end] - along[start]))
        graph = csr_array((cost, (start, end)), shape=(len(points), len(points)))
        _, before = dijkstra(graph, directed=False, indices=tip, return_predecessors=True)
        chain = [head]
        while before[chain[-1]] >= 0:
            chain.append(before[chain[-1]])
        if along[chain[-1]] - along[head] > support.length - 4 * slack:
            return np.column_stack([chain[:-1], chain[1:]]).astype(np.int64)
    raise NoAnswerError(f"Gmsh could not follow {support.name}: move it clear of slivers")


def _rim_tags(ends: Floats, section: Section) -> Integers:
    ground, base = section.ground, section.base
    parts = {
        GROUND: shapely.LineString(ground),
        BASE: shapely.LineString(base),
        SIDE: shapely.MultiLineString([[ground[0], base[0]], [ground[-1], base[-1]]]),
    }
    middles = shapely.points(ends.mean(axis=1))
    nearest = np.argmin([shapely.distance(middles, part) for part in parts.values()], axis=0)
    return np.array(list(parts))[nearest]


def _check_area(mesh: Mesh, section: Section) -> None:
    """Gmsh leaves a surface that it cannot mesh empty, and says nothing."""
    if abs(mesh.areas.sum() - section.area) > 1e-4 * section.area or mesh.areas.min() <= 0:
        raise NoAnswerError("Gmsh could not fill the section: look for slivers between layers")
