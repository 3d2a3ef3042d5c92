"""What is assumed of the water, and the warnings that need the slides that were found."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from fesr.assessment.candidates import Candidate
from fesr.case.actions import Water
from fesr.case.model import Case
from fesr.case.transient import Transient
from fesr.notices import Notice
from fesr.section.model import Section
from fesr.section.polylines import chainage, point_along

_MOST_UNMEASURED = 0.25  # of the length of a slip surface


def water_assumptions(case: Case) -> Iterator[Notice]:
    water, materials = case.water or Water(), case.materials
    own = [name for name, each in materials.items() if each.water_table is not None]
    if water.phreatic_correction:
        yield Notice("corrected_head")
    elif water.table is not None or own:
        yield Notice("vertical_head")
    if case.transient is not None:
        yield from _of_time(case.transient)
    elif water.seepage is not None:
        yield Notice("steady_seepage")
    if water.grid is not None:
        yield Notice("measured_pressures", has_pond=water.pond is not None)
    if own:
        yield Notice("own_water_tables", materials=own, are_others_dry=_are_others_dry(case, own))
    yield from _suction(case)
    if case.drawdown is not None:
        undrained = [name for name, each in materials.items() if each.undrained()]
        draining = [name for name, each in materials.items() if each.drains_at_once]
        yield Notice("three_stages", undrained=undrained, draining=draining)


def _of_time(transient: Transient) -> Iterator[Notice]:
    yield Notice("transient_flow")
    if transient.rain or transient.antecedent_rain:
        yield Notice("rain_runs_off")
    if transient.rain and not transient.antecedent_rain:
        yield Notice("dry_start")


def _are_others_dry(case: Case, own: list[str]) -> bool:
    others = (x for name, x in case.materials.items() if name not in own and x.ru is None)
    return not (case.water and case.water.sources) and any(not each.elastic for each in others)


def _suction(case: Case) -> Iterator[Notice]:
    water, materials = case.water or Water(), case.materials
    names = [name for name, x in materials.items() if all(x.suction()) and case.has_water_in(name)]
    if not names:
        return
    uncapped = [name for name in names if math.isinf(materials[name].suction().most)]
    yield Notice("suction_strength", materials=names, uncapped=uncapped)
    has_own = [materials[name].water_table is not None for name in names]
    if water.table is not None or any(has_own):
        yield Notice("still_suction")
    if water.seepage is not None and case.transient is None and not all(has_own):
        yield Notice("seepage_suction")


def beyond_measurements(section: Section, found: list[Candidate]) -> Iterator[Notice]:
    """Whether the weakest slide rests on pressures that a grid only extrapolates."""
    hull = section.water.measured if section.water else None
    slides = [each for each in found if len(each.underside) > 1]
    if hull is None or not slides:
        return
    line = np.array(min(slides, key=lambda each: each.factor).underside)
    x, y = point_along(line, np.linspace(0, chainage(line)[-1], 200)).T
    soil = section.columns.soil_at(x, y)
    # Soil that comes out dry over the measurements is just above the water table.
    under = np.minimum(y, hull.bounds[1]) - section.tolerance
    is_over = hull.intersects(
        shapely.linestrings(np.stack([[x, y], [x, under]]).transpose(2, 0, 1))
    )
    is_known = shapely.intersects_xy(hull, x, y) | section.has_own_water(soil)
    is_known |= is_over & (section.pore_pressure(x, y, soil) == 0)
    if (share := 1 - is_known.mean()) > _MOST_UNMEASURED:
        yield Notice("beyond_measurements", share=share)
