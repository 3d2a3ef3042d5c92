"""What looks like an error in the water of a section."""

from collections.abc import Iterator

import numpy as np
import shapely

from fesr.case.model import Case
from fesr.case.water import keys_given
from fesr.notices import Notice
from fesr.section.model import Groundwater, Section
from fesr.section.polylines import elevation

_STEEP_POND = 0.25  # rise over run
_DEEP_POND = 0.05  # of the slope's height: more than a table that is typed onto a face misses by
_HIGH_SUCTION = 100.0  # kilopascals, about where a tensiometer stops reading


def water_warnings(case: Case, section: Section) -> Iterator[Notice]:
    yield from _unused_keys(case)
    if (water := section.water) is None:
        return
    table, base = water.phreatic_surface, section.base
    x = np.unique(np.concatenate([table[:, 0], base[:, 0]]))
    if case.water and case.water.sources and (elevation(table, x) < elevation(base, x)).all():
        yield Notice("table_below_base")
    yield from dict.fromkeys(_under_ponds(section, water))
    yield from (*_sloping_pond(section), *_high_suction(section))


def _unused_keys(case: Case) -> Iterator[Notice]:
    needs = {
        "suction_friction_angle": ("water", case.has_water),
        "undrained_cohesion": ("drawdown", case.drawdown),
    }
    for name, (table, is_met) in needs.items():
        if not is_met and (keys := keys_given(case.materials, name)):
            yield Notice("unused_without", keys=keys, table=table)


def _under_ponds(section: Section, water: Groundwater) -> Iterator[Notice]:
    """Soil under open water whose pore pressure knows nothing of that."""
    slack = 0.01 * section.units.metre
    for zone in sorted(section.zones, key=lambda zone: zone.soil):
        soil, (x, y) = section.soils[zone.soil], shapely.get_coordinates(zone.polygon).T
        foot = np.minimum(elevation(section.ground, x), elevation(section.ground, x, "left"))
        is_bare = y > foot - 10 * section.tolerance
        is_ponded = is_bare & (elevation(water.pond_level, x) > y + slack)
        if soil.ru is not None and not soil.elastic and is_ponded.any():
            yield Notice("ru_under_pond", material=soil.name)
        if (own := water.own_lines.get(zone.soil)) is not None:
            level = np.maximum(y, elevation(own, x))
            if (is_bare & (elevation(water.phreatic_surface, x) > level + slack)).any():
                yield Notice("low_table_under_pond", material=soil.name)


def _high_suction(section: Section) -> Iterator[Notice]:
    for index, soil in enumerate(section.soils):
        own = [zone.polygon for zone in section.zones if zone.soil == index]
        if own and soil.suction.tan_friction and np.isinf(soil.suction.most):
            x, y = shapely.get_coordinates(own).T
            most = -section.water_pressure(x, y, np.full(len(x), index)).min()
            if most > _HIGH_SUCTION * section.units.kilopascal:
                unit = section.units.stress
                yield Notice("high_suction", material=soil.name, suction=most, unit=unit)


def _sloping_pond(section: Section) -> Iterator[Notice]:
    """Such as a table that rises to its level just in front of a wall, and so props it up."""
    if section.water is None or not section.water.lines or not section.height:
        return
    table, ground = section.water.pond_level, section.ground
    x = np.union1d(table[:, 0], ground[:, 0])
    level, floor = (
        np.column_stack([elevation(line, x[:-1]), elevation(line, x[1:], "left")])
        for line in (table, ground)
    )
    rise = np.abs(level[:, 1] - level[:, 0])
    is_steep = rise > _STEEP_POND * np.diff(x)
    deep = np.flatnonzero(is_steep & ((level - floor).max(axis=1) > _DEEP_POND * section.height))
    if len(deep):
        yield Notice("sloping_pond", x=x[deep[0]])
