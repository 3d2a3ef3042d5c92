"""The water of a case: its source, the materials' own lines, the ponds and the drawdown."""

from dataclasses import replace

import numpy as np

from fesr.case.actions import Water
from fesr.case.model import Case
from fesr.prepare.outline import Outline
from fesr.prepare.zones import WATER_SLACK
from fesr.schema import Point
from fesr.section.columns import Columns
from fesr.section.model import Groundwater
from fesr.section.polylines import at_both_ends, crossings, joined, strips_between
from fesr.typedefs import Floats
from fesr.water.table import capped, place_table, still_water


def place_water(case: Case, outline: Outline, solved: Groundwater | None) -> Groundwater | None:
    """`solved` is the field of a seepage analysis or of a grid, once that has been found."""

    def placed(line: float | tuple[Point, ...]) -> Floats:
        return place_table(line, outline.ground, WATER_SLACK * outline.size)

    given, nowhere = case.water or Water(), placed(outline.base[:, 1].min() - outline.size)
    tables = enumerate(material.water_table for material in case.materials.values())
    own = {index: placed(line) for index, line in tables if line is not None}
    water = solved if given.table is None else still_water(placed(given.table))
    if water is None and not own:
        return None
    water = water or Groundwater(phreatic_surface=nowhere, pond_level=nowhere)
    water = replace(water, own_lines=own, is_corrected=bool(given.phreatic_correction))
    if given.grid is not None:
        return replace(water, pond_level=nowhere if given.pond is None else placed(given.pond))
    if case.drawdown is None:
        return water
    # The soil that was under water has had no time to drain, and keeps its weight.
    after = capped(water.phreatic_surface, case.drawdown.to)
    return replace(water, pond_level=after, piezometric_line=after, before_drawdown=water)


def with_own_ponds(water: Groundwater, columns: Columns, ground: Floats) -> Groundwater:
    """A material's own line makes a pond where it is above that material's outcrop."""
    lines = list(water.own_lines.values())
    x = [columns.x, *(line[:, 0] for line in (water.pond_level, *lines))]
    x += [crossings(line, other) for line in lines for other in (water.pond_level, ground)]
    strips = strips_between(np.unique(np.concatenate(x)))
    outcrop = columns.soil[np.searchsorted(columns.x[1:-1], strips.mean(axis=1)), 0]
    shared, floor = at_both_ends(water.pond_level, strips), at_both_ends(ground, strips)
    level = shared.copy()
    for soil, line in water.own_lines.items():
        own = at_both_ends(line, strips)
        is_higher = (outcrop == soil) & (own.sum(axis=1) > shared.sum(axis=1))
        level[is_higher] = own[is_higher]
    if not (level > np.maximum(shared, floor)).any():
        return water
    return replace(water, pond_level=joined(strips, level))
