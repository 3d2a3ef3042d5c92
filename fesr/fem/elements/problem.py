"""One question, put to one mesh: how strength and load depend on the factor."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from fesr.case.fem import Flow
from fesr.errors import NoAnswerError
from fesr.fem.elements.assembly import POINTS
from fesr.fem.elements.body import Body, diagonal, radius
from fesr.fem.elements.loads import nodal_loads
from fesr.fem.elements.strength import soil_strength
from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.section.real_size import RealSize, real_size
from fesr.typedefs import Floats, Integers

_SMALL_FRACTION = 0.05  # of the stress in and around an element: what is a small stress there


class Actions(NamedTuple):
    reduction: float
    """What strength is divided by."""
    gravity: float
    """What weight and water pressure are multiplied by."""
    kh: float
    """Signed: positive toward +x."""


@dataclass(frozen=True)
class Scenario:
    """What is solved for. The factor divides strength, multiplies gravity, or is 1 + kh."""

    section: Section
    flow: Flow = "associated"
    measure: Literal["strength", "gravity", "seismic"] = "strength"
    direction: int = 1
    """The sign of x toward which the earthquake pushes."""
    moving_area: Callable[[Floats], Floats] | None = None
    """At each x, the area of soil that must move. With one, a cap holds smaller mechanisms."""
    frees_beams: bool = False
    """Whether that cap lets go of a mechanism that moves a beam, however small."""

    @cached_property
    def real_size(self) -> RealSize:
        return real_size(self.section)

    def actions(self, factor: float) -> Actions:
        return Actions(
            reduction=factor if self.measure == "strength" else 1.0,
            gravity=factor if self.measure == "gravity" else 1.0,
            kh=self.direction * (factor - 1 if self.measure == "seismic" else self.section.kh),
        )


class Problem:
    def __init__(self, scenario: Scenario, mesh: Mesh) -> None:
        section = scenario.section
        self.scenario = scenario
        self.body = body = Body(mesh, section)
        points, soil = body.space.points.reshape(-1, 2), np.repeat(body.space.soil, POINTS)
        fraction = np.repeat(body.mesh.strength_fraction, POINTS)
        self.strength = soil_strength(section, scenario.flow, points, soil, fraction)
        self._loads = nodal_loads(body, section)
        if not self.load(1.0).any():
            raise NoAnswerError("nothing can fail: the soil has no weight and carries no load")
        if not body.factorise(diagonal(body.moduli)):
            raise NoAnswerError("the elastic stiffness is singular: is part of the section loose?")
        self.elastic_displacement = body.solve(self.load(1.0))
        self.elastic_stress = body.moduli * body.strain(self.elastic_displacement)
        self.small_stress = self._small_stress()
        """By point: a scale for stress that holds even in sand at the surface, which has none."""

    @cached_property
    def beam_nodes(self) -> Integers:
        space = self.body.space
        ground = np.unique(space.ground_edges)
        return ground[self.scenario.real_size.is_on_beam(space.nodes[ground])]

    def beam_speed(self, speed: Floats) -> float:
        """The greatest of these speeds by node that a beam has, if the cap is to let it go."""
        return float(speed[self.beam_nodes].max(initial=0.0)) if self.scenario.frees_beams else 0.0

    def load(self, factor: float) -> Floats:
        actions, loads = self.scenario.actions(factor), self._loads
        return actions.gravity * (loads.gravity + actions.kh * loads.sideways) + loads.surcharge

    def load_growth(self, factor: float) -> float:
        """How many times larger the load is than at a factor of 1."""
        return float(np.abs(self.load(factor)).sum() / np.abs(self.load(1.0)).sum())

    def _small_stress(self) -> Floats:
        body = self.body
        size = body.by_element(np.abs(self.elastic_stress[:, 0]) + radius(self.elastic_stress))
        soil = _SMALL_FRACTION * (size.max(axis=1) + 1e-4 * size.mean())
        # A spring of no capacity still needs a range of force, for the solvers to work within.
        whole_load = np.abs(self.load(1.0)).sum()
        springs = _SMALL_FRACTION * (body.springs.capacity + 1e-8 * whole_load)
        return np.concatenate([np.repeat(soil, POINTS), springs])
