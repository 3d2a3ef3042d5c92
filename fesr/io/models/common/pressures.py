"""Pore pressures that are stored at the nodes of a mesh, as the grid and the pond of a case."""

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.io.models.common.body import Body
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.water import water_weight
from fesr.notices import Notice
from fesr.schema import MOST_POINTS
from fesr.section.polylines import elevation
from fesr.typedefs import Floats


def set_grid(draft: Draft, nodes: Floats) -> Floats | None:
    """`nodes` are (n, 3): x, y and pore pressure. Returns the level of any pond that they make."""
    body = draft.body
    nodes = nodes[shapely.dwithin(body.polygon, shapely.points(nodes[:, :2]), body.slack)]
    if len(nodes) < 3:
        raise InputError("its pore pressures are not those of this geometry")
    nodes = _distinct(np.column_stack([body.rounded(nodes[:, :2]), nodes[:, 2]]))
    if len(kept := _thinned(nodes, body)) < len(nodes):
        draft.notices.append(Notice("pressures_thinned", count=len(nodes), kept=len(kept)))
    kept = _with_midpoints(kept, body).tolist()
    draft.table("water")["grid"] = [[x, y, float(f"{u:.5g}") + 0.0] for x, y, u in kept]
    pond = _pond(nodes, body, water_weight(draft))
    if pond is not None:
        draft.table("water")["pond"] = body.level_or_line(pond)
    return pond


def _thinned(nodes: Floats, body: Body) -> Floats:
    """One in each square of a grid, with those on the ground first."""
    kept, side = nodes, np.sqrt(body.polygon.area / MOST_POINTS) / 4
    if len(nodes) > MOST_POINTS:
        nodes = nodes[np.argsort(elevation(body.ground, nodes[:, 0]) - nodes[:, 1], kind="stable")]
    while len(kept) > MOST_POINTS:
        kept = nodes[np.unique(np.floor(nodes[:, :2] / side), axis=0, return_index=True)[1]]
        side *= 1.1
    return kept


def _with_midpoints(nodes: Floats, body: Body) -> Floats:
    """Pressure is linear across an element, and a spline through few nodes would bulge."""
    if 4 * len(nodes) > MOST_POINTS:
        return nodes
    pressure = {(x, y): u for x, y, u in nodes.tolist()}
    sides = shapely.get_parts(
        shapely.delaunay_triangles(shapely.multipoints(nodes[:, :2]), only_edges=True)
    )
    sides = sides[shapely.covers(body.polygon.buffer(body.slack / 10), sides)]
    sides = sides[shapely.length(sides) > body.slack]
    ends = np.array([[x, y, pressure[x, y]] for x, y in shapely.get_coordinates(sides).tolist()])
    middles = ends.reshape(-1, 2, 3).mean(axis=1)
    middles[:, :2] = np.reshape(body.rounded(middles[:, :2]), (-1, 2))
    return _distinct(np.vstack([nodes, middles]))


def _distinct(nodes: Floats) -> Floats:
    return nodes[np.sort(np.unique(nodes[:, :2], axis=0, return_index=True)[1])]


def _pond(nodes: Floats, body: Body, unit_weight: float) -> Floats | None:
    """Pressure at the ground is that of open water, which loads it."""
    ground = shapely.LineString(body.ground)
    on_top = nodes[shapely.dwithin(ground, shapely.points(nodes[:, :2]), body.slack / 10)]
    x, y, pressure = on_top[np.lexsort((on_top[:, 1], on_top[:, 0]))].T
    x, lowest = np.unique(x, return_index=True)  # of a vertical face, its foot
    head = pressure[lowest] / unit_weight
    if len(x) < 2 or head.max() <= body.slack:
        return None
    level = y[lowest] + head
    # A dry node beside a pond must not tilt it: the shore is where the level meets the ground.
    is_wet = head > body.slack / 10
    wet = np.pad(np.where(is_wet, level, -np.inf), 1, constant_values=-np.inf)
    beside = np.maximum(wet[:-2], wet[2:])
    dry = np.where(np.isfinite(beside), np.minimum(beside, y[lowest]), y[lowest] - body.slack)
    line = shapely.LineString(np.column_stack([x, np.where(is_wet, level, dry)]))
    return shapely.get_coordinates(line.simplify(body.slack / 100))
