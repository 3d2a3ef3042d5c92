"""Whether a factor rests on tensile strength that the case does not state.

With no cut-off, soil takes tension up to the apex of its envelope and elastic bodies are glued to
whatever they touch. Both are read from the stress at collapse, with no second solve.
"""

from collections.abc import Iterator

import numpy as np
import shapely

from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.body import radius
from fesr.fem.mechanisms.moving_mass import MovingMass
from fesr.mesh.model import BASE, Mesh, edge_keys
from fesr.mesh.split import sides_of
from fesr.notices import Notice
from fesr.section.stiff_bodies import StiffBody, stiff_bodies
from fesr.typedefs import Booleans, Floats, Integers

# Measured on 115 slopes that were solved again with no tension. Either of the first two marked
# 26 of the 31 that lost over a tenth of their factor, and 1 of the 69 that lost under 5%.
_MUCH_WORK, _MUCH_MASS = 0.06, 0.4
# On 15 walls: 0.11 or more where the factor fell by a tenth, and up to 0.05 where it hardly did.
_MUCH_PULL = 0.06
_IN_TENSION = 0.1  # of the radius of Mohr's circle, by which it reaches into tension

TENSION_CODES = ("rests_on_tension", "bonded_wall")


def tension_warnings(mass: MovingMass) -> Iterator[Notice]:
    state, section = mass.state, mass.state.problem.scenario.section
    work = tensile_work(state)
    if work.sum() > _MUCH_WORK or _fraction_in_tension(mass) > _MUCH_MASS:
        yield Notice("rests_on_tension", material=section.soils[work.argmax()].name)
    held = [body for body in stiff_bodies(section) if pull_on(body, state) > _MUCH_PULL]
    for body in held[:1]:
        yield Notice("bonded_wall", **body.place(section))


def tensile_work(state: LimitState) -> Floats:
    """By soil: the work of unstated tension on the mechanism, over the work of all strength.

    To first order, the sum is the fraction of the factor that a cut-off of 0 would take away.
    """
    problem, body = state.problem, state.problem.body
    rows, strain = body.soil_points, body.strain(state.displacement)
    stretch = np.maximum(strain[:rows, 0] + radius(strain[:rows]), 0.0) / 2
    work = body.weight[:rows] * _unstated_tension(state) * stretch
    by_element = body.by_element(work).sum(axis=1)
    by_soil = np.bincount(body.space.soil, by_element, len(problem.scenario.section.soils))
    return by_soil / (body.weight @ (radius(state.stress) * radius(strain)))


def _unstated_tension(state: LimitState) -> Floats:
    """By point: the major principal stress, where that is a tension in soil with no cut-off."""
    strength = state.problem.strength
    stress = state.stress[: state.problem.body.soil_points]
    is_unstated = np.isinf(strength.tension) & ~strength.elastic
    return np.maximum(stress[:, 0] + radius(stress), 0.0) * is_unstated


def _fraction_in_tension(mass: MovingMass) -> float:
    """Of the moving mass. Tension that holds a block together does no work, but it would split."""
    state, body = mass.state, mass.state.problem.body
    area = body.mesh.areas * (mass.speed[body.space.triangles[:, 3:]].mean(axis=1) > 1)
    least = _IN_TENSION * radius(state.stress) + state.problem.small_stress / 100
    in_tension = body.by_element(_unstated_tension(state)) > body.by_element(least)
    return float(area @ in_tension.mean(axis=1) / area.sum())


def pull_on(stiff: StiffBody, state: LimitState) -> float:
    """The unstated tension across a body's contacts, as a fraction of all their normal force."""
    body, strength = state.problem.body, state.problem.strength
    x, y = body.mesh.corners.mean(axis=1).T
    inside = (body.space.soil == stiff.soil) & shapely.contains_xy(stiff.polygon, x, y)
    contacts = _contacts(body.mesh, inside)
    # A true pull shows on both sides of a contact, and the error of one element does not.
    force = _normal_forces(state)[contacts].min(axis=1)
    is_unstated = np.isinf(strength.tension) | strength.elastic
    is_glued = is_unstated[contacts].all(axis=1)
    return float(np.maximum(force[is_glued], 0.0).sum() / (np.abs(force).sum() or np.inf))


def _contacts(mesh: Mesh, inside: Booleans) -> Integers:
    """(contacts, 2): the sides, numbered 3 e + k, that face one another. On the base, one twice."""
    count = len(mesh.points)
    keys, is_own = edge_keys(sides_of(mesh.triangles), count).ravel(), np.repeat(inside, 3)
    own, others = np.flatnonzero(is_own), np.flatnonzero(~is_own)
    _, first, second = np.intersect1d(keys[own], keys[others], return_indices=True)
    on_base = own[np.isin(keys[own], edge_keys(mesh.tagged(BASE), count))]
    return np.column_stack([np.r_[own[first], on_base], np.r_[others[second], on_base]])


def _normal_forces(state: LimitState) -> Floats:
    """On each side of each element, tension positive, from the two points nearest to it."""
    body = state.problem.body
    at_points = body.by_element(state.stress)
    stress = (at_points + np.roll(at_points, -1, axis=1)) / 2
    corners = body.mesh.corners @ [1, 1j]
    span = np.roll(corners, -1, axis=1) - corners
    twice = 2 * np.angle(span)
    normal = stress[..., 0] - stress[..., 1] * np.cos(twice) - stress[..., 2] * np.sin(twice)
    return (normal * np.abs(span)).ravel()
