"""Which soil moves in a mechanism: its speed, its underside and its thickness."""

from typing import NamedTuple

import numpy as np

from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.body import radius
from fesr.mesh.split import sides_of
from fesr.typedefs import Floats

IDLE_SUPPORTS = 0.005  # of all plastic work, below which the supports are not what gives way
_PROBES = 81


class MovingMass(NamedTuple):
    state: LimitState
    speed: Floats
    """By node, scaled so that soil above 1 is moving."""
    direction: int
    underside: Floats
    depth: float


def plastic_work(state: LimitState) -> Floats:
    """By row of stress: shear stress times shear strain, or a spring's force times stretch."""
    body = state.problem.body
    return body.weight * radius(state.stress) * radius(body.strain(state.displacement))


def node_speed(state: LimitState) -> Floats:
    return np.linalg.norm(state.problem.body.space.at_nodes(state.displacement), axis=1)


def relative_speed(state: LimitState) -> Floats:
    """By node, scaled so that soil above 1 is moving."""
    body, speed = state.problem.body, node_speed(state)
    work = body.by_element(plastic_work(state)).sum(axis=1)
    # Half the speed in the band, by the median: a few elements may run far ahead at a corner.
    in_band = speed[body.space.triangles[:, 3:]].mean(axis=1)
    order = np.argsort(in_band)
    return speed / (in_band[order[np.searchsorted(np.cumsum(work[order]), work.sum() / 2)]] / 2)


def has_real_size(state: LimitState) -> bool:
    space, moving = state.problem.body.space, relative_speed(state) > 1
    least_area = state.problem.scenario.real_size.area(space.nodes[moving, 0])
    is_large = (space.node_areas[moving] / least_area).sum() >= 1
    return bool(is_large or moving[state.problem.beam_nodes].any())


def is_surficial(state: LimitState) -> bool:
    """Whether the ground that moves is a real part of a bare face."""
    space = state.problem.body.space
    ground = np.unique(space.ground_edges)
    points = space.nodes[ground[relative_speed(state)[ground] > 1]]
    return state.problem.scenario.real_size.holds_surficial(points)


def find_moving_mass(state: LimitState) -> MovingMass:
    body, speed = state.problem.body, relative_speed(state)
    space, work = body.space, body.by_element(plastic_work(state)).sum(axis=1)
    displacement = space.at_nodes(state.displacement)
    sideways = work @ displacement[space.triangles[:, 3:], 0].mean(axis=1)
    segments = half_sides(space.triangles)
    ends = np.column_stack([space.nodes, speed])[segments]
    ends = ends[(ends[..., 2].max(axis=1) > 1) & (ends[:, 0, 0] != ends[:, 1, 0])]
    moving_x = space.nodes[speed > 1, 0]
    spans = [_moving_span(ends, x) for x in np.linspace(moving_x.min(), moving_x.max(), _PROBES)]
    x, bottom, top = np.array([span for span in spans if span is not None]).T
    direction, depth = 1 if sideways > 0 else -1, float((top - bottom).max())
    return MovingMass(state, speed, direction, np.column_stack([x, bottom]), depth)


def half_sides(triangles: np.ndarray) -> np.ndarray:
    """Pairs of nodes that cut each six-node triangle in four."""
    sides, middles = sides_of(triangles), triangles[:, 3:]
    halves = [np.stack([sides[..., end], middles], axis=-1) for end in (0, 1)]
    return np.concatenate([*halves, sides_of(middles)]).reshape(-1, 2)


def _moving_span(ends: Floats, x: float) -> tuple[float, float, float] | None:
    """The lowest and highest moving soil on a vertical, from segments with ends (x, y, speed)."""
    fraction = (x - ends[:, 0, 0]) / (ends[:, 1, 0] - ends[:, 0, 0])
    crossed = (fraction >= 0) & (fraction <= 1)
    start, end = ends[crossed, 0], ends[crossed, 1]
    _, y, speed = (start + fraction[crossed, None] * (end - start)).T
    return (x, y[speed >= 1].min(), y[speed >= 1].max()) if (speed >= 1).any() else None
