"""From the ground at rest to the finished cut, one equilibrium after another."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fesr.fem.service.site import Site, Stage
from fesr.fem.stepping.equilibrium import Outcome, find_equilibrium
from fesr.fem.stepping.slope import State
from fesr.mesh.model import GROUND
from fesr.notices import Notice
from fesr.section.model import Soil
from fesr.typedefs import Progress

# The mean movement of the heads, over the greatest in a collapse. On a 9 m wall in sand it was at
# most 0.13 where an open face caved in, and at least 0.6 where the supports were too short.
_LEFT_BEHIND = 1 / 3


class Standing(NamedTuple):
    stage: Stage
    state: State


class Works(NamedTuple):
    lifts: list[Standing]
    """Each as it was dug, for as long as they stood."""
    end: Standing | Notice
    """The finished cut, or why there is none."""


def dig(site: Site, temporary: tuple[Soil, ...], progress: Progress) -> Works:
    """`temporary` are the soils until the last lift is supported."""
    lifts: list[Standing] = []
    now, count = _at_rest(site, temporary), len(site.cut.lifts)
    if now is None:
        return Works([], Notice("service_unstable_at_rest"))
    for lift, floor in enumerate(site.cut.floors, start=1):
        progress(f"lift {lift} of {count}")
        stage, outcome = _dig_lift(site, now, temporary)
        if outcome.kind != "stands":
            place = {"lift": lift, "floor": floor, "unit": site.section.units.length}
            if outcome.kind == "collapses":
                return Works(lifts, Notice("service_collapse", **place))
            return Works(lifts, Notice("service_undecided", **place))
        lifts.append(Standing(stage, outcome.state))
        if (now := _prestressed(site, lifts[-1], temporary)) is None:
            return Works(lifts, Notice("service_prestress_fails", lift=lift))
    outcome = _step(site, now, Stage(count, count), site.section.soils)
    if outcome.kind != "stands":
        return Works(lifts, Notice("service_unstable_when_finished"))
    return Works(lifts, Standing(Stage(count, count), outcome.state))


def _at_rest(site: Site, soils: tuple[Soil, ...]) -> Standing | None:
    """Sloping ground and surcharges upset the stresses at rest. What they move is not counted."""
    slope = site.slope(Stage(0, 0), soils)
    outcome = find_equilibrium(slope, slope.unloaded()._replace(stress=site.stress_at_rest()))
    state = outcome.state._replace(displacement=np.zeros(len(slope.load)))
    return Standing(Stage(0, 0), state) if outcome.kind == "stands" else None


def _dig_lift(site: Site, start: Standing, soils: tuple[Soil, ...]) -> tuple[Stage, Outcome]:
    """Open if its face can stand so, or else with its row and facing in place as it is dug."""
    lift = start.stage.dug + 1
    opened, supported = Stage(lift, lift - 1), Stage(lift, lift)
    has_support = lift in site.members.lift
    if not (has_support and _is_loose(site, lift, soils)):
        outcome = _step(site, start, opened, soils)
        if outcome.kind == "stands" or not (has_support and _caves_in(site, start, outcome.state)):
            return opened, outcome
    return supported, _step(site, start, supported, soils)


def _prestressed(site: Site, dug: Standing, soils: tuple[Soil, ...]) -> Standing | None:
    """While a jack holds its force, the head has no stiffness. `None` if that does not stand."""
    stage, row = Stage(dug.stage.dug, dug.stage.dug), site.cut.lifts[dug.stage.dug - 1].row
    pairs = zip(site.section.supports, site.members.supports, strict=True)
    jacks = {
        rows.head: x.prestress / x.spacing for x, rows in pairs if x.prestress and x.number in row
    }
    if not jacks:
        return dug
    slope, force = site.slope(stage, soils), dug.state.spring_force.copy()
    stiffness = slope.springs.stiffness.copy()
    force[list(jacks)], stiffness[list(jacks)] = list(jacks.values()), 0.0
    jacked = max(x.prestress * x.length / x.bar.axial_stiffness for x in site.section.supports)
    slope = replace(slope, springs=slope.springs._replace(stiffness=stiffness), jacked=jacked)
    outcome = find_equilibrium(slope, dug.state._replace(spring_force=force))
    return Standing(stage, outcome.state) if outcome.kind == "stands" else None


def _step(site: Site, start: Standing, stage: Stage, soils: tuple[Soil, ...]) -> Outcome:
    """The soil that is taken away leaves its forces on the rest out of balance."""
    state = site.carried_over(start.state, start.stage, stage)
    return find_equilibrium(site.slope(stage, soils), state)


def _is_loose(site: Site, lift: int, soils: tuple[Soil, ...]) -> bool:
    """Whether the lift bares soil with no cohesion at more than its angle of friction."""
    cut, section = site.cut, replace(site.cut.section, soils=soils)
    ends = site.mesh.points[site.mesh.tagged(GROUND)]
    (x, y), (run, rise) = ends.mean(axis=1).T, np.abs(ends[:, 1] - ends[:, 0]).T
    soil = section.columns.soil_at(x - cut.outward * cut.reach, y - cut.reach)
    cohesion, tan_friction = (by_line[0] for by_line in section.strength(x, y, soil))
    is_bared = (cut.lift_at(y) == lift) & (cut.outward * (x - cut.crest[0]) > -cut.reach)
    yields = section.soil_property("elastic")[soil] == 0
    return bool((is_bared & yields & (cohesion == 0) & (rise > run * tan_friction)).any())


def _caves_in(site: Site, start: Standing, runaway: State) -> bool:
    """Whether the open face fell out from under a wall that stayed where it was."""
    members, moved = site.members, np.abs(runaway.displacement - start.state.displacement)
    heads = [
        rows.unknown for rows in members.supports if members.lift[rows.head] <= start.stage.dug
    ]
    return not heads or moved[heads].mean() < _LEFT_BEHIND * moved.max()
