"""The water at the two sides of the model, and what it imposes on the rim of a mesh."""

from dataclasses import dataclass

import numpy as np

from fesr.case.actions import Seepage
from fesr.errors import InputError
from fesr.mesh.model import BASE, GROUND, Mesh
from fesr.section.model import Section
from fesr.typedefs import Booleans, Floats


@dataclass(frozen=True)
class Boundary:
    """The head at each node of the rim. Other nodes have an infinite one."""

    head: Floats
    fed: Booleans
    """Where the head is held. Elsewhere it is a ceiling, at which water seeps out."""


@dataclass(frozen=True)
class Reservoir:
    """Still water from a side of the model to its shore, where the ground first reaches its level.

    The shore is the side itself where the level is under the ground.
    """

    level: float
    side: float
    shore: float

    @property
    def span(self) -> tuple[float, float]:
        return min(self.side, self.shore), max(self.side, self.shore)


def find_reservoirs(section: Section, levels: Seepage) -> tuple[Reservoir, Reservoir]:
    ground = section.ground
    high, low = max(levels.left, levels.right), min(levels.left, levels.right)
    if high > ground[:, 1].max() and high > low:
        raise InputError(
            f"water.seepage: a level of {high:g} overtops the ground, whose highest point is at "
            f"{ground[:, 1].max():g}, so nothing holds it above the other level of {low:g}"
        )
    left, right = reservoirs_at(section, levels.left, levels.right)
    if not (_feeds(left, section.base) or _feeds(right, section.base[::-1])):
        raise InputError("water.seepage: both levels are below the base, so no water enters")
    return left, right


def reservoirs_at(section: Section, left: float, right: float) -> tuple[Reservoir, Reservoir]:
    return _reservoir(section.ground, left), _reservoir(section.ground[::-1], right)


def _feeds(reservoir: Reservoir, inward_base: Floats) -> bool:
    return bool(reservoir.level > inward_base[0, 1])


def _reservoir(inward: Floats, level: float) -> Reservoir:
    emerged = np.flatnonzero(inward[:, 1] >= level)
    if len(emerged) == 0:
        return Reservoir(level, inward[0, 0], inward[-1, 0])
    x, y = inward[max(emerged[0] - 1, 0) : emerged[0] + 1].T
    return Reservoir(level, inward[0, 0], float(np.interp(level, y, x)))


def shore_marks(section: Section, reservoirs: tuple[Reservoir, ...]) -> list[Floats]:
    """Ticks across the rim that leave a node of the mesh at each water level."""
    corners = np.concatenate([zone.polygon.exterior.coords for zone in section.zones])
    tick = 4 * section.tolerance
    marks = []
    for reservoir in reservoirs:
        shore = np.array([reservoir.shore, reservoir.level])
        if np.hypot(*(corners - shore).T).min() > 10 * tick:
            across = tick * np.array([np.sign(reservoir.shore - reservoir.side) or 1.0, -1.0])
            marks.append(np.array([shore - across, shore + across]))
    return marks


def rim_conditions(
    mesh: Mesh, reservoirs: tuple[Reservoir, ...], tolerance: float, rain: bool
) -> Boundary:
    """The base is sealed. The rest holds a reservoir's head, or else is free to seep."""
    x, y = mesh.points.T
    is_open = np.isin(np.arange(len(x)), mesh.edges[mesh.tags != BASE])
    head, fed = np.where(is_open, y, np.inf), np.zeros(len(x), bool)
    fed[mesh.tagged(GROUND)] = rain
    for reservoir in reservoirs:
        left, right = reservoir.span
        under = is_open & (x > left - tolerance) & (x < right + tolerance)
        under &= y < reservoir.level + tolerance
        head[under], fed[under] = np.maximum(reservoir.level, y[under]), True
    return Boundary(head, fed)
