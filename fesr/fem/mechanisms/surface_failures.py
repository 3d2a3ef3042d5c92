"""Mechanisms of vanishing size at the surface, whose factors have closed forms.

A mesh converges on them slowly, or never sees them. Soil with no cohesion slides as an infinite
slope, however narrow its outcrop. A load on a face drags the surface down it. At the very edge of a
load, soil fails as under Prandtl's punch, with no help from its weight. From a vertical face that
takes no tension, a thin slab topples (Drucker 1953). Each is a true mechanism, so the factor is no
higher.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from fesr.fem.collapse.limit_state import GREATEST_FACTOR, LEAST_FACTOR
from fesr.fem.elements.problem import Scenario
from fesr.fem.elements.strength import SoilStrength, soil_strength
from fesr.fem.mechanisms.ground_edges import Surface, ground_surface
from fesr.mesh.model import Mesh
from fesr.typedefs import Booleans, Floats

FailureKind = Literal["slide", "seepage", "facing", "drag", "punch", "topple", "local"]
"""The last has no closed form. Seepage and facing are slides of wet soil, and of covered soil."""


class SurfaceFailure(NamedTuple):
    factor: float
    ends: Floats
    """(2, 2): the weakest stretch of the ground, from left to right."""
    kind: FailureKind


def failures_by_kind(scenario: Scenario, mesh: Mesh) -> list[SurfaceFailure]:
    """The weakest edge of the ground by each closed form, least first."""
    surface = ground_surface(mesh, scenario.section)
    strength = _strength(scenario, surface)
    closed_forms = []
    for kind, rule in _RULES.items():
        fails = partial(rule, scenario, surface, strength)
        if fails(GREATEST_FACTOR).any():
            factor = _first_failure(fails, _least_factor(scenario))
            edge = int(fails(factor).argmax())
            named = _kind_of_slide(surface, edge) if kind == "slide" else kind
            ends = surface.ends[edge]
            if kind == "punch":
                ends = _loaded_end(ends, scenario)
            closed_forms.append(_failure(scenario, factor, ends, named))
    return sorted(closed_forms, key=lambda closed_form: closed_form.factor)


def failing_ground(scenario: Scenario, mesh: Mesh, factor: float) -> Floats:
    """(stretches, 2, 2): the edges of the ground that fail at this factor by any closed form."""
    surface = ground_surface(mesh, scenario.section)
    strength = _strength(scenario, surface)
    fails = [rule(scenario, surface, strength, factor) for rule in _RULES.values()]
    return surface.ends[np.any(fails, axis=0)]


def surficial_slide(scenario: Scenario, mesh: Mesh) -> SurfaceFailure | None:
    """The weakest closed form that takes a real part of a bare face."""
    surface = ground_surface(mesh, scenario.section)
    surface = surface._replace(sealed=surface.sealed | surface.faced, facings=[])
    found = [
        _surficial(scenario, surface, "slide", [_slides, _is_dragged]),
        _surficial(scenario, surface, "topple", [_whole_slab_topples]),
    ]
    return min(filter(None, found), key=lambda closed_form: closed_form.factor, default=None)


def _surficial(
    scenario: Scenario, surface: Surface, kind: FailureKind, rules: list[Callable[..., Booleans]]
) -> SurfaceFailure | None:
    strength, falls = _strength(scenario, surface), np.sign(surface.along[:, 1])

    def failing(factor: float) -> Floats:
        fails = np.any([rule(scenario, surface, strength, factor) for rule in rules], axis=0)
        stretches = _stretches(surface.ends, np.where(fails, falls, np.nan))
        return stretches[scenario.real_size.spans_face(stretches[:, 0], stretches[:, 1])]

    if not len(failing(GREATEST_FACTOR)):
        return None
    factor = _first_failure(lambda at: np.array(len(failing(at)) > 0), _least_factor(scenario))
    # A little beyond it the whole of a straight face fails, whatever the rounding of its edges.
    return _failure(scenario, factor, failing(1.001 * factor)[0], kind)


def _stretches(ends: Floats, group: Floats) -> Floats:
    """(stretches, 2, 2): the ends of each run of edges in one group. NaN is in none."""
    starts = np.flatnonzero(np.diff(group, prepend=np.nan) != 0)
    stops = np.append(starts[1:], len(group)) - 1
    return np.stack([ends[starts, 0], ends[stops, 1]], axis=1)[~np.isnan(group[starts])]


def _strength(scenario: Scenario, surface: Surface) -> SoilStrength:
    # Just inside the soil, so that a vertical face at the end of `within` is on the right side.
    points = surface.ends.mean(axis=1) + 10 * scenario.section.tolerance * surface.inward * [1, 0]
    return soil_strength(
        scenario.section, scenario.flow, points, surface.soil, np.ones(len(points))
    )


def _least_factor(scenario: Scenario) -> float:
    return 1.0 if scenario.measure == "seismic" else LEAST_FACTOR


def _failure(scenario: Scenario, factor: float, ends: Floats, kind: FailureKind) -> SurfaceFailure:
    return SurfaceFailure(factor if factor > _least_factor(scenario) else 0.0, ends, kind)


def _loaded_end(ends: Floats, scenario: Scenario) -> Floats:
    """The end of an edge of the ground at which a load stops, as a stretch of no length."""
    edges = [x for load in scenario.section.loads for x in (load.left, load.right)]
    return ends[[int(np.abs(ends[:, :1] - edges).min(axis=1).argmin())] * 2]


def _kind_of_slide(surface: Surface, edge: int) -> FailureKind:
    if surface.faced[edge]:
        return "facing"
    is_wet = np.linalg.norm(surface.seepage_force[edge]) > 0.01 * surface.unit_weight[edge]
    return "seepage" if is_wet else "slide"


def _first_failure(fails: Callable[[float], Booleans], least: float) -> float:
    if fails(least).any():
        return least
    stands, failed = least, GREATEST_FACTOR
    while failed / stands > 1 + 1e-7:
        middle = math.sqrt(stands * failed)
        stands, failed = (stands, middle) if fails(middle).any() else (middle, failed)
    return failed


def _body_force(scenario: Scenario, surface: Surface, factor: float) -> Floats:
    actions = scenario.actions(factor)
    weight = np.outer(surface.unit_weight, [actions.kh, -(1 + scenario.section.kv)])
    return actions.gravity * (weight + surface.seepage_force)


def _slides(
    scenario: Scenario, surface: Surface, strength: SoilStrength, factor: float
) -> Booleans:
    """Where the force on the outermost grains leans more from the normal than friction allows."""
    force = _body_force(scenario, surface, factor)
    sine = strength.at_low_stress(scenario.actions(factor).reduction).sine
    bare = surface.loose & ~surface.confined(sine) & ~strength.elastic
    return bare & (surface.leans(force, sine) | _lifts(force, surface))


def _is_dragged(
    scenario: Scenario, surface: Surface, strength: SoilStrength, factor: float
) -> Booleans:
    """Where an oblique load shears the very surface beyond its strength."""
    sine, size = strength.at_low_stress(scenario.actions(factor).reduction)
    run, rise = surface.along.T[..., None]
    normal = run * (surface.surcharge * run + surface.sideways * rise)
    shear = run * np.abs(surface.sideways * run - surface.surcharge * rise)
    slips = (shear.T * np.sqrt(1 - sine**2) > size + normal.T * sine).any(axis=0)
    return slips & ~strength.elastic & ~surface.confined(sine)


def _lifts(force: Floats, surface: Surface) -> Booleans:
    return (force * surface.inward).sum(axis=1) < -1e-6 * surface.unit_weight


def _topples(
    scenario: Scenario, surface: Surface, strength: SoilStrength, factor: float
) -> Booleans:
    """Where a slab crushes under its own weight, or is pushed outward with nothing to hold it."""
    slab = (np.abs(surface.along[:, 0]) < 1e-6) & (strength.tension == 0) & ~strength.elastic
    if not slab.any():
        return slab
    sine, size = strength.at_low_stress(scenario.actions(factor).reduction)
    slab &= ~surface.confined(sine)
    force = _body_force(scenario, surface, factor)
    crushed = _slab_stress(slab, -force[:, 1], surface) * (1 - sine) > 2 * size
    return slab & (crushed | _lifts(force, surface))


def _whole_slab_topples(
    scenario: Scenario, surface: Surface, strength: SoilStrength, factor: float
) -> Booleans:
    """The edges that topple, and the rest of each vertical face that they are in."""
    face = np.cumsum(np.abs(surface.along[:, 0]) >= 1e-6)
    toppling = face[_topples(scenario, surface, strength, factor)]
    return np.isin(face, toppling) & (np.abs(surface.along[:, 0]) < 1e-6)


def _slab_stress(slab: Booleans, unit_weight: Floats, surface: Surface) -> Floats:
    """The vertical stress at the foot of each edge of a slab, summed from the top down."""
    y, stress = surface.ends[..., 1], np.zeros(len(slab))
    for edge in sorted(np.flatnonzero(slab), key=lambda edge: -y[edge].max()):
        rise = y[edge, 1] - y[edge, 0]
        above, near_end = (edge + 1, 0) if rise > 0 else (edge - 1, 1)
        stress[edge] = unit_weight[edge] * abs(rise)
        if 0 <= above < len(slab):
            stress[edge] += stress[above] + surface.surcharge[above, near_end]
    return stress


def _is_punched(
    scenario: Scenario, surface: Surface, strength: SoilStrength, factor: float
) -> Booleans:
    """Where a load, beside free ground of the same soil, is more than a fan of stress can bear."""
    sine, size = strength.at_low_stress(scenario.actions(factor).reduction)
    confined = surface.confined(sine)
    free = (surface.surcharge.max(axis=1) == 0) & ~confined & ~strength.elastic
    heading = np.arctan2(surface.along[:, 1], surface.along[:, 0])
    wedge = np.pi + np.diff(heading)
    alike = np.diff(surface.soil) == 0
    left, right = slice(None, -1), slice(1, None)
    punched = np.zeros(len(free), bool)
    for loaded, beside, end, sign in ((left, right, 1, -1), (right, left, 0, 1)):
        down, across = surface.surcharge[loaded, end], surface.sideways[loaded, end]
        # Positive where the load pushes toward the free side.
        tilt = sign * (heading[loaded] - np.arctan2(across, down))
        pressure = np.hypot(down, across) * np.cos(heading[loaded])
        bears = _fan_bears(pressure, tilt, wedge, sine[loaded], size[loaded])
        is_edge = pressure > 1e-6 * surface.surcharge.max()
        punched[loaded] |= (
            is_edge & free[beside] & alike & ~strength.elastic[loaded] & ~confined[loaded] & ~bears
        )
    return punched


def _fan_bears(
    pressure: Floats, tilt: Floats, wedge: Floats, sine: Floats, size: Floats
) -> Booleans:
    """A weightless wedge of soil, with an oblique pressure on one side and none on the other."""
    sine = np.maximum(sine, 1e-6)
    attraction = size / sine
    normal, shear = pressure * np.cos(tilt) + attraction, pressure * np.sin(tilt)
    obliquity = np.arctan2(shear, normal)
    turn = obliquity + np.arcsin(np.clip(np.sin(obliquity) / sine, -1, 1))
    fan = wedge - (np.pi + turn) / 2
    growth = np.exp(np.minimum(2 * fan * sine / np.sqrt(1 - sine**2), 200.0))
    bearable = attraction * growth * (1 + sine * np.cos(turn)) / (1 - sine)
    # With no room for a fan the formula describes no mechanism, and the mesh must decide.
    return (normal <= bearable) | ((fan < -1e-6) & (attraction > 0))


_RULES: dict[FailureKind, Callable[..., Booleans]] = {
    "slide": _slides,
    "drag": _is_dragged,
    "punch": _is_punched,
    "topple": _topples,
}
