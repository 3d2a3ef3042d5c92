"""Cutting the ground body into zones along layers, regions and the water table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from fesr.case.model import Case
from fesr.errors import InputError
from fesr.prepare.outline import Outline
from fesr.section.columns import Zone
from fesr.section.model import Groundwater, Soil
from fesr.section.noding import cross_more_than, inner_points, node, weld
from fesr.section.polylines import spanning
from fesr.typedefs import Booleans, Floats, Integers

MOST_CROSSINGS = 10_000
# A water table typed onto a face misses it by its rounding, and would leave a sliver to mesh.
# Layers get no such slack, since a seam one millimetre thick still decides the factor.
WATER_SLACK = 1e-4  # of the model's size


@dataclass(frozen=True)
class Faces:
    """The pieces that all the boundaries cut the body into."""

    polygons: np.ndarray
    part: np.ndarray
    """The index of each one's layer, or of its region counted on from the last layer."""
    wet: Booleans
    drained: Booleans
    """Which of the wet ones have lost their water in a drawdown."""


def cut_faces(case: Case, outline: Outline, water: Groundwater | None) -> Faces:
    lines, boundaries = [outline.rim], list(_boundaries(case, outline))
    tables = [] if water is None else [water.phreatic_surface, *water.own_lines.values()]
    if water and water.before_drawdown:
        tables.append(water.pond_level)
    rings = [_under(table, outline) for table in tables]
    if cross_more_than(MOST_CROSSINGS, [*lines, *boundaries, *rings]):
        raise InputError(f"layers: the boundaries cross too often; the limit is {MOST_CROSSINGS}")
    for line in boundaries:
        lines.append(weld(line, lines, 4 * outline.tolerance))
    for ring in rings:
        lines.append(weld(ring, lines, WATER_SLACK * outline.size))
    polygons = shapely.get_parts(shapely.polygonize([node(lines, outline.tolerance)]))
    x, y = inner_points(polygons).T
    inside, *within = (shapely.contains_xy(shapely.Polygon(line), x, y) for line in lines)
    within, under_tables = within[: len(boundaries)], within[len(boundaries) :]
    # Each face is in the first layer whose bottom is not above it, or else in its last region.
    layers = max(len(case.layers), 1)
    part = np.argmin([*within[: layers - 1], np.zeros(len(x), bool)], axis=0)
    for index, in_region in enumerate(within[layers - 1 :], start=layers):
        part[in_region] = index
    wet, drained = _wetness(case, _soils(case)[part], water, under_tables)
    return Faces(polygons[inside], part[inside], wet[inside], drained[inside])


def _wetness(
    case: Case, soil: Integers, water: Groundwater | None, under_tables: list[Booleans]
) -> tuple[Booleans, Booleans]:
    """The tables are the shared one, and then the soils' own or that after a drawdown."""
    nowhere = np.zeros(len(soil), bool)
    if water is None:
        return nowhere, nowhere
    wet, *others = under_tables
    if water.before_drawdown:
        drains = np.array([material.drains_at_once for material in case.materials.values()])
        return wet, wet & drains[soil] & ~others[0]
    for index, under in zip(water.own_lines, others, strict=True):
        wet = np.where(soil == index, under, wet)
    return wet, nowhere


def merge_zones(case: Case, faces: Faces, soils: Sequence[Soil]) -> tuple[Zone, ...]:
    kinds = np.column_stack([_soils(case)[faces.part], faces.wet, faces.drained])
    zones = []
    for kind in np.unique(kinds, axis=0).tolist():
        index, wet, drained = kind
        moist, saturated = soils[index].unit_weight, soils[index].saturated_unit_weight
        weights = (saturated if wet and not drained else moist), (saturated - moist) * drained
        merged = shapely.union_all(faces.polygons[(kinds == kind).all(axis=1)])
        zones += [Zone(polygon, index, *weights) for polygon in shapely.get_parts(merged)]
    return tuple(zones)


def _soils(case: Case) -> Integers:
    """Of each layer, and then of each region."""
    names = list(case.materials)
    of_layers = [names.index(layer.material) for layer in case.layers] or [0]
    return np.array(of_layers + [names.index(item.material) for item in case.regions])


def _boundaries(case: Case, outline: Outline) -> Iterator[Floats]:
    """A ring round all that is under each layer's bottom, then one round each region."""
    for layer in case.layers:
        if layer.bottom is not None:
            yield _under(spanning(layer.bottom, outline.left, outline.right), outline)
    for index, region in enumerate(case.regions):
        polygon = shapely.Polygon(region.polygon)
        if not polygon.is_valid:
            reason = shapely.is_valid_reason(polygon).lower().replace("[", " at [")
            raise InputError(f"regions.{index}.polygon: is not a simple polygon ({reason})")
        yield shapely.get_coordinates(polygon)


def _under(line: Floats, outline: Outline) -> Floats:
    """The ring round what is below a line. It closes well clear of the body."""
    left, right = outline.left - outline.size, outline.right + outline.size
    floor = min(line[:, 1].min(), outline.base[:, 1].min()) - outline.size
    closing = [[right, line[-1, 1]], [right, floor], [left, floor], [left, line[0, 1]]]
    return np.vstack([line, closing, line[:1]])
