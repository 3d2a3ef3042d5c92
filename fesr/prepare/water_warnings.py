"""What looks like an error in the water of a section."""

from collections.abc import Iterator

import numpy as np
import shapely

from fesr.case.model import Case
from fesr.case.water import keys_given
from fesr.notices import Notice
from fesr.section.model import Groundwater, Section
from fesr.section.polylines import elevation, spanning, vertical_steps
from fesr.typedefs import Floats

_STEEP_POND = 0.25  # rise over run
_DEEP_POND = 0.05  # of the slope's height: more than a table that is typed onto a face misses by
_UNHELD_POND = 0.01  # of the slope's height
_FREE_DRAINING = 1e-6  # metres a second
_HIGH_SUCTION = 100.0  # kilopascals, about where a tensiometer stops reading


def water_warnings(case: Case, section: Section) -> Iterator[Notice]:
    yield from _unused_keys(case)
    if (water := section.water) is None:
        return
    table, base = water.phreatic_surface, section.base
    x = np.unique(np.concatenate([table[:, 0], base[:, 0]]))
    is_placed = case.water and case.water.sources and case.water.grid is None
    if is_placed and (elevation(table, x) < elevation(base, x)).all():
        yield Notice("table_below_base")
    shared = water.phreatic_surface
    if case.water and case.water.pond is not None:
        shared = spanning(case.water.pond, *section.ground[[0, -1], 0])
    yield from dict.fromkeys(_under_ponds(section, water, shared))
    yield from _unheld_pond(section, water, shared)
    if water.lines or (case.water and case.water.pond is not None):
        yield from _sloping_pond(section, water.pond_level)
    yield from (*_high_suction(section), *_slow_to_drain(case, section))


def _unused_keys(case: Case) -> Iterator[Notice]:
    dry = {name: x for name, x in case.materials.items() if not case.has_water_in(name)}
    if keys := keys_given(dry, "suction_friction_angle"):
        yield Notice("unused_without", keys=keys, table="water")
    if case.drawdown is None and (keys := keys_given(case.materials, "undrained_cohesion")):
        yield Notice("unused_without", keys=keys, table="drawdown")


def _under_ponds(section: Section, water: Groundwater, shared: Floats) -> Iterator[Notice]:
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
            if (is_bare & (elevation(shared, x) > level + slack)).any():
                yield Notice("low_table_under_pond", material=soil.name)


def _unheld_pond(section: Section, water: Groundwater, shared: Floats) -> Iterator[Notice]:
    """One that a material's own table makes, and that stops short where that material does."""
    reach = 20 * section.tolerance
    for step in vertical_steps(water.pond_level) if water.own_lines else ():
        x = step + np.array([-reach, reach])
        level, ground = elevation(water.pond_level, x), elevation(section.ground, x)
        held = max(level.min(), ground.max(), elevation(shared, x).max())
        if level.max() - held > _UNHELD_POND * section.height:
            soil = section.columns.soil_at(x, ground)[level.argmax()]
            yield Notice("own_pond", material=section.soils[soil].name, x=step)
            return


def _slow_to_drain(case: Case, section: Section) -> Iterator[Notice]:
    """Soil that a drawdown takes to drain at once, though it looks like a silt or a clay."""
    if (before := section.before_drawdown) is None:
        return
    names = []
    for zone in sorted(section.zones, key=lambda zone: zone.soil):
        soil, (x, y) = section.soils[zone.soil], shapely.get_coordinates(zone.polygon).T
        is_wet = before.water_pressure(x, y, np.full(len(x), zone.soil)).max() > 0
        is_fine = soil.curve is None and soil.envelope[0].cohesion > 0
        if soil.permeability is not None:
            is_fine = soil.permeability < _FREE_DRAINING * section.units.metre
        if is_wet and is_fine and case.materials[soil.name].drains_at_once:
            names.append(soil.name)
    if names:
        yield Notice("slow_to_drain", materials=list(dict.fromkeys(names)))


def _high_suction(section: Section) -> Iterator[Notice]:
    for index, soil in enumerate(section.soils):
        own = [zone.polygon for zone in section.zones if zone.soil == index]
        if own and soil.suction.tan_friction and np.isinf(soil.suction.most):
            x, y = shapely.get_coordinates(own).T
            most = -section.water_pressure(x, y, np.full(len(x), index)).min()
            if most > _HIGH_SUCTION * section.units.kilopascal:
                unit = section.units.stress
                yield Notice("high_suction", material=soil.name, suction=most, unit=unit)


def _sloping_pond(section: Section, table: Floats) -> Iterator[Notice]:
    """Such as a table that rises to its level just in front of a wall, and so props it up."""
    if not section.height:
        return
    ground = section.ground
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
