"""Each lift of an excavation as a case of its own. See docs/how-to/lifts-and-scenarios.md."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from fesr.case.actions import Load
from fesr.case.model import Case, drilled_sets
from fesr.case.scenarios import while_digging
from fesr.errors import InputError, blaming
from fesr.notices import Notice
from fesr.prepare.build import build_section
from fesr.prepare.undug import Cut, continued_soils, find_cut
from fesr.section.lifts import Lift, lifts_of
from fesr.section.model import Section
from fesr.section.open_lifts import LEAST_LIFT, LEAST_LIFT_IN_METRES
from fesr.section.polylines import elevation, point_along
from fesr.supports.heads import HEAD_TOLERANCE
from fesr.typedefs import Floats, Integers

_STRETCHES = 100  # of an open face, in each of which its soil is looked at


class OpenLift(NamedTuple):
    """Nails go by their numbers in the whole wall."""

    name: str
    case: Case
    floor: float
    row: tuple[int, ...]
    """The nails that go in next."""
    nails_in: tuple[int, ...]
    has_chosen_base: bool
    notices: tuple[Notice, ...]


def lift_cases(case: Case) -> list[OpenLift]:
    """From the top down."""
    if (excavation := case.excavation) is None:
        return []
    case = while_digging(case, excavation)
    with blaming("excavation.set"):
        section = build_section(case)
    cut = find_cut(section)
    _check_within(section, cut)
    lifts = lifts_of(section, excavation.below_row, float(cut.toe[1]))
    if _is_left_to_dig(case, section, cut, lifts[-1].floor, bool(excavation.set)):
        lifts.append(Lift(float(cut.toe[1]), ()))
    top = section.ground[:, 1].max() - HEAD_TOLERANCE * section.units.metre
    dug = [index for index, lift in enumerate(lifts) if lift.floor < top]
    if not dug:
        raise InputError("excavation.below_row: leaves nothing to dig below the crest")
    found = []
    for number, index in enumerate(dug, start=1):
        with blaming(f"excavation (lift {number})"):
            found.append(_open_lift(f"lift {number}", case, section, cut, lifts[: index + 1]))
    return found


def renumbered(section: Section, numbers: Sequence[int]) -> Section:
    """The section of a lift, with the numbers that its nails have in the whole wall."""

    def in_wall(notice: Notice) -> Notice:
        keys = notice.data.keys() & {"number", "numbers"}
        moved = {key: np.take(numbers, np.subtract(notice.data[key], 1)) for key in keys}
        return Notice(notice.code, **notice.data | moved)

    pairs = zip(section.supports, numbers, strict=True)
    supports = tuple(replace(support, number=number) for support, number in pairs)
    return replace(section, supports=supports, notices=tuple(map(in_wall, section.notices)))


def _check_within(section: Section, cut: Cut) -> None:
    x = np.array([cut.toe[0], *(support.start[0] for support in section.supports)])
    slack = HEAD_TOLERANCE * section.units.metre
    if (section.is_left_out(x - slack) & section.is_left_out(x + slack)).any():
        raise InputError(
            "analysis.within: leaves out part of the nailed face, and so the slides of its lifts; "
            "widen it, here or in excavation.set"
        )


def _is_left_to_dig(case: Case, section: Section, cut: Cut, floor: float, differs: bool) -> bool:
    """Whether a last lift, with every row in, is real and is not the case as given."""
    height = max(support.start[1] for support in section.supports) - cut.toe[1]
    least = min(LEAST_LIFT * height, LEAST_LIFT_IN_METRES * section.units.metre)
    is_covered = case.facing is not None and min(case.facing.elevations or [-np.inf]) < floor
    return bool(floor - cut.toe[1] > least) and (is_covered or differs)


def _open_lift(name: str, case: Case, section: Section, cut: Cut, dug: list[Lift]) -> OpenLift:
    *before, (floor, row) = dug
    nails_in = tuple(sorted(number for lift in before for number in lift.row))
    ground, buried = cut.floor_at(floor)
    base = section.base.tolist() if np.ptp(section.base[:, 1]) else float(section.base[0, 1])
    loads = [_behind(load, buried[0, 0], buried[-1, 0], cut.outward) for load in case.loads]
    tables = case.to_dict()
    tables |= {"geometry": {"ground": ground.tolist(), "base": base}, "loads": loads, "random": []}
    tables |= _supports(case, section, nails_in, before)
    lift = build_section(Case(**tables))
    notices = [*_warnings(lift, buried, cut, before)]
    if regions := continued_soils(section, lift, cut, buried):
        tables["regions"] += regions
        names = list(dict.fromkeys(region["material"] for region in regions))
        notices.append(Notice("soils_continued", materials=names))
    is_chosen = case.geometry.base is None
    return OpenLift(name, Case(**tables), floor, row, nails_in, is_chosen, tuple(notices))


def _supports(
    case: Case, section: Section, nails_in: Sequence[int], before: list[Lift]
) -> dict[str, Any]:
    """The rows that are in, the facing down to the floor of the lift before, and every pile."""
    supports, sets = iter(section.supports), []
    for each in drilled_sets(case):
        own = [next(supports) for _ in range(each.count)]
        if heads := [bar.start.tolist() for bar in own if bar.number in nails_in]:
            sets.append((each.kind, each.model_dump(exclude={"elevations"}) | {"heads": heads}))
    facing = _facing_so_far(case, section, nails_in, before) if sets else None
    if case.facing is not None and facing is None:
        # With no [facing] and no width, a head would be given the facing that is assumed.
        for _, table in sets:
            table["bearing_width"] = table["bearing_width"] or case.facing.plate_width(
                section.units
            )
    tables = {kind: [table for own, table in sets if own == kind] for kind in ("nails", "anchors")}
    piles = [
        each.model_dump() | {"top": float(pile.start[1]), "length": pile.length}
        for each, pile in zip(case.piles, section.piles, strict=True)
    ]
    return tables | {"facing": facing, "piles": piles}


def _facing_so_far(
    case: Case, section: Section, nails_in: Sequence[int], before: list[Lift]
) -> dict[str, Any] | None:
    if (facing := case.facing) is None:
        return None
    bottom, top = sorted(facing.elevations or (-np.inf, section.ground[:, 1].max()))
    bottom = max(bottom, before[-1].floor)
    is_held = any(each.head.beam for each in section.supports if each.number in nails_in)
    if is_held and top - bottom > HEAD_TOLERANCE * section.units.metre:
        return facing.model_dump() | {"elevations": [bottom, top]}
    return None


def _behind(load: Load, foot: float, end: float, outward: int) -> dict[str, Any]:
    """The part of a load that is not on the ground between `foot` and `end`, which is undug.

    One that is wholly there keeps its place with no force, so that the others keep their numbers.
    """
    left, right = np.broadcast_to(load.x, 2).tolist()
    inner, outer = sorted(outward * x for x in (left, right))
    if outer <= outward * foot or inner >= outward * end:
        return load.model_dump()
    if inner >= outward * foot and outer <= outward * end:
        return load.scaled(0.0, "pressure", "force").model_dump() | {"kind": "favourable"}
    kept = (inner, outward * foot) if inner < outward * foot else (outward * end, outer)
    x = sorted(outward * at for at in kept)
    pressure = np.interp(x, [left, right], np.broadcast_to(load.pressure or 0.0, 2))
    return load.model_dump() | {"x": x, "pressure": pressure.tolist()}


def _warnings(lift: Section, buried: Floats, cut: Cut, before: list[Lift]) -> Iterator[Notice]:
    floor, slack = buried[0, 1], HEAD_TOLERANCE * lift.units.metre
    if cut.toe[1] - buried[:, 1].min() > LEAST_LIFT_IN_METRES * lift.units.metre:
        yield Notice("floor_over_low_ground")
    face = _open_face(lift, buried[0], cut, before)
    if soils := _loose_soils(lift, face, cut.outward):
        yield Notice("lift_needs_cohesion", materials=soils)
    if soils := _elastic_covers(lift, face, cut.outward):
        yield Notice("lift_behind_elastic", materials=soils)
    in_front = buried[0, 0] + cut.outward * slack
    if lift.water is not None and elevation(lift.water.pond_level, in_front) > floor + slack:
        yield Notice("lift_under_water")
    assumed = [x.head.bearing for x in lift.supports if x.head.faced and not x.head.beam]
    if assumed and before and before[-1].floor > floor:
        beyond = before[-1].floor - point_along(lift.ground, np.ravel(assumed))[:, 1].min()
        if beyond > slack:
            fraction, unit = max(1 - beyond / (before[-1].floor - floor), 0.0), lift.units.length
            yield Notice("assumed_facing_in_lift", depth=beyond, unit=unit, fraction=fraction)


def _open_face(lift: Section, foot: Floats, cut: Cut, before: list[Lift]) -> Floats:
    """Points from the floor up to the floor before, or to the crest."""
    top = cut.point_at(before[-1].floor) if before else cut.front[0]
    start, end = shapely.LineString(lift.ground).project(shapely.points([foot, top]))
    return point_along(lift.ground, np.linspace(start, end, _STRETCHES + 1))


def _soils_behind(lift: Section, face: Floats, offset: float) -> Integers:
    """For each stretch of the face, the soil at this offset in x from its middle."""
    x, y = ((face[:-1] + face[1:]) / 2).T
    return lift.columns.soil_at(np.clip(x + offset, *lift.ground[[0, -1], 0]), y)


def _loose_soils(lift: Section, face: Floats, outward: int) -> list[str]:
    """Those of the open face that have no cohesion, and are steeper there than they can stand."""
    soil = _soils_behind(lift, face, -outward * 20 * lift.tolerance)
    (x, y), (run, rise) = ((face[:-1] + face[1:]) / 2).T, np.diff(face, axis=0).T
    is_loose = ~lift.has_cohesion(x, y, soil) & (rise > np.abs(run) * lift.lines[1, 0, soil])
    return [lift.soils[i].name for i in np.unique(soil[is_loose]) if not lift.soils[i].elastic]


def _elastic_covers(lift: Section, face: Floats, outward: int) -> list[str]:
    """Elastic materials of the open face with soil close behind them: a wall, and not bedrock."""
    offsets = 20 * lift.tolerance, float(np.ptp(face[:, 1]))
    front, back = (_soils_behind(lift, face, -outward * offset) for offset in offsets)
    is_elastic = np.array([soil.elastic for soil in lift.soils])
    return [lift.soils[i].name for i in np.unique(front[is_elastic[front] & ~is_elastic[back]])]
