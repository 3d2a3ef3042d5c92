"""The kind and place of a mechanism, and the warnings on it."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.springs import beam_nodes, support_nodes
from fesr.fem.mechanisms.moving_mass import IDLE_SUPPORTS, MovingMass, plastic_work
from fesr.fem.mechanisms.surface_failures import SurfaceFailure
from fesr.fem.results.tension import tension_warnings
from fesr.mesh.model import SIDE
from fesr.notices import Notice
from fesr.results.fem import Mechanism, MechanismKind
from fesr.section.beams import MODES
from fesr.section.model import Section
from fesr.section.supports import Support
from fesr.typedefs import Floats

_THIN_DEPTH, _THIN_ASPECT = 0.03, 0.1  # of the slope's height, and of its own length
_ALONG = 0.2  # of the plastic work in the soil, from which a slide is one along a sheet


def describe_mechanism(mass: MovingMass) -> Mechanism:
    section = mass.state.problem.scenario.section
    kind = _kind(mass, section)
    left, right = mass.underside[[0, -1], 0]
    size = {"depth": mass.depth, "unit": section.units.length}
    return Mechanism(
        kind=kind,
        description_notice=Notice("mechanism", kind=kind, **size, left=left, right=right),
        direction=mass.direction,
        depth=mass.depth,
        outline=mass.underside.tolist(),
    )


def describe_closed_form(closed_form: SurfaceFailure) -> Mechanism:
    left, right = closed_form.ends
    return Mechanism(
        kind="skin",
        description_notice=Notice("surface_failure", kind=closed_form.kind, left=left, right=right),
        direction=1 if right[1] < left[1] else -1,
        depth=0.0,
        outline=closed_form.ends.tolist(),
    )


def mechanism_warnings(mass: MovingMass) -> Iterator[Notice]:
    space = mass.state.problem.body.space
    sides = space.edges[space.mesh.tags == SIDE].ravel()
    # A side is a plane of symmetry, so soil beside it either sinks along it or shears near it.
    beside = space.triangles[np.isin(space.triangles, sides).any(axis=1)]
    if (mass.speed[sides] > 0.2).any() or (mass.speed[beside[:, 3:]] > 1).any():
        yield Notice("mechanism_at_side")
    beyond = mass.state.problem.scenario.section.is_left_out(space.points[..., 0].mean(axis=1))
    at_limit = np.isin(space.triangles, space.triangles[beyond]).any(axis=1)
    if (mass.speed[space.triangles[at_limit]] > 1).any():
        yield Notice("mechanism_at_limit")
    yield from tension_warnings(mass)
    yield from _yielding_beams(mass.state)


def _yielding_beams(state: LimitState) -> Iterator[Notice]:
    """Where and how each does the most plastic work, if that is a real part of the whole."""
    body, section, work = state.problem.body, state.problem.scenario.section, plastic_work(state)
    by_beam = body.springs.of_beams(work[body.soil_points :], len(section.beams))
    for beam, own in zip(section.beams, by_beam, strict=True):
        if own.sum() > IDLE_SUPPORTS * work.sum():
            y = body.space.nodes[beam_nodes(beam, body.space, section), 1]
            modes = dict(zip(MODES, np.split(own, [len(y) - 1, 2 * len(y) - 2]), strict=True))
            mode = max(modes, key=lambda name: modes[name].sum())
            yield Notice("facing_yields", mode=mode, elevation=y[modes[mode].argmax() + 1])


def _kind(mass: MovingMass, section: Section) -> MechanismKind:
    body, work = mass.state.problem.body, plastic_work(mass.state)
    if kind := _by_supports(mass, section, work):
        return cast(MechanismKind, kind)
    in_soil = work[: body.soil_points]
    cohesion = np.average(mass.state.problem.strength.cohesion[0], weights=in_soil)
    overburden = mass.depth * max(zone.unit_weight for zone in section.zones)
    length = np.linalg.norm(mass.underside[-1] - mass.underside[0])
    is_thin = mass.depth < min(_THIN_DEPTH * section.height, _THIN_ASPECT * float(length))
    return "skin" if is_thin and cohesion < 0.05 * overburden else "slide"


def _by_supports(mass: MovingMass, section: Section, work: Floats) -> str | None:
    """How the mechanism stands to the supports, if it has to do with any."""
    body, supports = mass.state.problem.body, section.supports
    in_soil = body.by_element(work).sum(axis=1)
    if in_soil[body.mesh.strength_fraction < 1].sum() > _ALONG * in_soil.sum():
        return "along_geosynthetics"
    kinds = [support.kind for support in supports for _ in range(3)] + ["piles"] * len(
        section.piles
    )
    by_kind: dict[str, float] = dict.fromkeys(kinds, 0.0)
    for kind, row in zip(kinds, body.springs.by_row(work[body.soil_points :]), strict=False):
        by_kind[kind] += row.sum()
    if sum(by_kind.values()) > IDLE_SUPPORTS * work.sum():
        return f"through_{max(by_kind, key=by_kind.__getitem__)}"
    carried = [x for x in supports if np.median(mass.speed[support_nodes(body.space, x)[0]]) > 0.5]
    if 2 * len(carried) > len(supports):
        return f"behind_{carried[0].kind}"
    moving = body.space.nodes[mass.speed > 1]
    beside = (x for x in section.on_faces if np.hypot(*(moving - x.start).T).min() < _reach(x))
    return next((f"between_{support.kind}" for support in beside), None)


def _reach(support: Support) -> float:
    """How near to a head soil is at that head. A sheet has no spacing but that up the face."""
    start, _, end = support.head.bearing
    return support.spacing if support.interface is None else end - start
