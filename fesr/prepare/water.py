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
from fesr.section.polylines import (
    at_both_ends,
    crossings,
    elevation,
    joined,
    strips_between,
    vertical_steps,
)
from fesr.section.pressures import AGAINST_FACE
from fesr.typedefs import Floats, Integers
from fesr.water.table import capped, place_table, still_water


def place_water(case: Case, outline: Outline, solved: Groundwater | None) -> Groundwater | None:
    """`solved` is the field of a seepage analysis or of a grid, once that has been found."""

    def placed(line: float | tuple[Point, ...]) -> Floats:
        return place_table(line, outline.ground, WATER_SLACK * outline.size)

    given, nowhere = case.water or Water(), placed(outline.base[:, 1].min() - outline.size)
    tables = enumerate(material.water_table for material in case.materials.values())
    own = {index: placed(line) for index, line in tables if line is not None}
    water = solved if given.table is None else still_water(placed(given.table))
    if water is None and not own and given.grid is None:
        return None
    water = water or Groundwater(phreatic_surface=nowhere, pond_level=nowhere)
    water = replace(water, own_lines=own, is_corrected=bool(given.phreatic_correction))
    if given.grid is not None:
        return replace(water, pond_level=nowhere if given.pond is None else placed(given.pond))
    if case.drawdown is None:
        return water
    # Its phreatic surface stays, as undrained soil keeps its water and its weight.
    after = capped(water.phreatic_surface, case.drawdown.to)
    return replace(water, pond_level=after, piezometric_line=after, before_drawdown=water)


def with_own_ponds(water: Groundwater, columns: Columns, outline: Outline) -> Groundwater:
    """The pond on a material that has its own line is the one that this line gives."""
    lines, ground = list(water.own_lines.values()), outline.ground
    faces, reach = vertical_steps(ground), AGAINST_FACE * outline.tolerance
    x = [columns.x, faces - reach, faces + reach]
    x += [line[:, 0] for line in (water.pond_level, *lines)]
    x += [crossings(line, ground) for line in (water.pond_level, *lines)]
    strips = strips_between(np.unique(np.clip(np.concatenate(x), outline.left, outline.right)))
    soil = _soil_under_pond(strips.mean(axis=1), columns, ground, reach)
    shared, floor = at_both_ends(water.pond_level, strips), at_both_ends(ground, strips)
    level = shared.copy()
    for index, line in water.own_lines.items():
        level[soil == index] = at_both_ends(line, strips)[soil == index]
    if np.allclose(np.maximum(level, floor), np.maximum(shared, floor), 0, outline.tolerance):
        return water
    return replace(water, pond_level=joined(strips, level))


def _soil_under_pond(x: Floats, columns: Columns, ground: Floats, reach: float) -> Integers:
    """That at the ground. Just in front of a vertical face, it is that at the foot of the face."""
    y = elevation(ground, x)
    for face in vertical_steps(ground):
        inward = np.sign(elevation(ground, face) - elevation(ground, face, "left"))
        is_in_front = np.abs(x - face + inward * reach / 2) < reach / 2
        x, y = np.where(is_in_front, face + inward * reach, x), y + 20 * reach * is_in_front
    return columns.soil_at(x, y)
