"""A section as flat arrays for compiled code, turned so that the soil slides toward -x.

Solving in this one orientation is what makes a slope and its mirror image give the same answer.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fesr.case.lem import TensionCrack
from fesr.lem.slicing.envelopes import line_records
from fesr.lem.slicing.members import pile_records, support_records
from fesr.lem.slicing.pressure_columns import pressure_edges
from fesr.lem.slicing.records import Records, record_type, rounded, rounded_forces
from fesr.section.model import Section
from fesr.section.polylines import chainage, crossings, just_inside
from fesr.section.pressures import pond_level, surcharge_pressure
from fesr.typedefs import Floats, Integers

COLUMN = record_type(
    "left right table table_slope table_at_step surcharge surcharge_slope push push_slope",
    "cells",
)
"""Values are those at the left edge. `table_at_step` is the water against a vertical face there.

`push` is the traction of inclined loads in the way of sliding.
"""

CELL = record_type("top top_slope overburden overburden_slope unit_weight", "soil elastic")
"""One soil in one column. The `top` of the cell after the last is the base."""

_LEVELS = {True: 17, False: 33}  # samples of a field down each cell, by whether it is smooth


class Frame(NamedTuple):
    columns: Records
    cells: Records
    lines: Records
    """(soil, line)"""
    pressure: Floats
    """(column, cell, side, level): down both sides of each cell, at depths that go as squares."""
    columns_before: Records
    cells_before: Records
    pressure_before: Floats
    """These three are of the state before a drawdown, and empty if there is none."""
    supports: Records
    bond: Floats
    """(support, station, 2): a distance from the near end, and the bond capacity up to there."""
    piles: Records
    pile_resistance: Floats
    """(pile, depth, 2): its shear and the lever of that, at even steps from top to tip."""
    kh: float
    kv: float
    water_unit_weight: float
    crack_depth: float
    crack_water: float
    tolerance: float


@dataclass(frozen=True)
class View:
    """A section seen for sliding one way: its frame, and the way back to its own coordinates."""

    section: Section
    direction: int
    frame: Frame
    ground: Floats
    """(points, 3): x, y and chainage in the frame."""

    def to_frame(self, x: Floats) -> Floats:
        return self.direction * (_origin(self.section, self.direction) - x)

    def to_section(self, x: Floats) -> Floats:
        return _origin(self.section, self.direction) - self.direction * x


def build_view(section: Section, direction: int, crack: TensionCrack | None) -> View:
    def to_frame(x: Floats) -> Floats:
        return direction * (_origin(section, direction) - x)

    edges = _edges(section)[::-direction]
    sides = np.column_stack([edges[:-1], edges[1:]])
    source = np.searchsorted(section.columns.x, sides.mean(axis=1)) - 1
    levels = rounded(_levels(section, sides, source), section.tolerance)
    foot = section.ground[0 if direction < 0 else -1, 1]
    x = rounded(to_frame(sides), section.tolerance)
    tops, inset = np.stack([sides, levels[:, 0]], axis=-1), just_inside(sides, section.tolerance)
    columns, before = _columns(section, x, tops, foot, direction), section.before_drawdown
    columns["cells"] = (section.columns.soil[source] >= 0).sum(axis=1)
    cells = _cells(section, source, levels, np.diff(x))
    frame = Frame(
        columns,
        cells,
        line_records(section, direction),
        _pressure(section, source, inset, levels),
        _columns(before, x, tops, foot, direction) if before else columns[:0],
        _cells(before, source, levels, np.diff(x)) if before else cells[:0],
        _pressure(before, source, inset, levels) if before else np.zeros((0, 0, 0, 0)),
        *support_records(section, direction, to_frame),
        *pile_records(section, to_frame),
        kh=float(section.kh),
        kv=float(section.kv),
        water_unit_weight=float(section.water_unit_weight),
        crack_depth=float(crack.depth if crack else 0.0),
        crack_water=float(crack.water if crack else 0.0),
        tolerance=2 * section.tolerance,
    )
    ground = boundary_line(frame, np.zeros(len(x), dtype=int))
    if foot < ground[0, 1] - frame.tolerance:  # a vertical face at the very side of the model
        ground = np.vstack([[0.0, foot], ground])
    return View(section, direction, frame, np.column_stack([ground, chainage(ground)]))


def boundary_line(frame: Frame, cell: Integers) -> Floats:
    """The polyline along the top of one cell of each column, with only its true corners."""
    columns, cells = frame.columns, frame.cells[np.arange(len(cell)), cell]
    right = cells["top"] + cells["top_slope"] * (columns["right"] - columns["left"])
    points = np.column_stack([columns["left"], cells["top"], columns["right"], right])
    points = points.reshape(-1, 2)
    points = points[np.append(True, np.abs(np.diff(points, axis=0)).max(axis=1) > frame.tolerance)]
    before, after = points[1:-1] - points[:-2], points[2:] - points[:-2]
    bend = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) / np.hypot(*after.T)
    return points[np.concatenate([[True], bend > frame.tolerance / 2, [True]])]


def _origin(section: Section, direction: int) -> float:
    return float(section.columns.x[0 if direction < 0 else -1])


def _edges(section: Section) -> Floats:
    """The edges of the section's columns, and more wherever a load, water or a sheet ends."""
    edges = section.columns.x
    extra = [x for load in section.loads for x in (load.left, load.right)]
    extra += [end[0] for sheet in section.weaker_sheets for end in (sheet.start, sheet.tip)]
    if (water := section.water) is not None:
        extra += [x for line in (water.pond_level, *water.lines) for x in line[:, 0]]
        if water.before_drawdown is not None:
            extra += water.before_drawdown.pond_level[:, 0].tolist()
        if water.pressure_head is not None:
            extra += pressure_edges(section).tolist()
        if water.pond_level is not water.phreatic_surface:  # so no zone ends at its shore
            extra += crossings(water.pond_level, section.ground).tolist()
    if not extra:
        return edges
    more = np.unique(np.clip(extra, edges[0], edges[-1]))
    after = np.clip(np.searchsorted(edges, more), 1, len(edges) - 1)
    clear = np.minimum(more - edges[after - 1], edges[after] - more) > section.tolerance
    return np.union1d(edges, more[clear])


def _levels(section: Section, sides: Floats, source: Integers) -> Floats:
    """(column, boundary, side): the elevations of the cells' corners."""
    columns = section.columns
    fraction = ((sides - columns.x[source, None]) / np.diff(columns.x)[source, None])[:, None]
    left, right = columns.left[source, :, None], columns.right[source, :, None]
    return (1 - fraction) * left + fraction * right


def _columns(section: Section, x: Floats, tops: Floats, foot: float, direction: int) -> Records:
    """`tops` is the ground over each column, in the frame's order but the section's coordinates."""
    columns = np.zeros(len(x), COLUMN)
    width = x[:, 1] - x[:, 0]
    columns["left"], columns["right"] = x.T
    for name, sign in (("surcharge", 1), ("push", direction)):
        load = sign * rounded_forces(surcharge_pressure(tops, section, sideways=name == "push"))
        columns[name], columns[f"{name}_slope"] = load[:, 0], (load[:, 1] - load[:, 0]) / width
    if section.water is None:
        columns["table"] = columns["table_at_step"] = -np.inf
        return columns
    table = rounded(pond_level(tops, section), section.tolerance)
    columns["table"] = table[:, 0]
    columns["table_slope"] = (table[:, 1] - table[:, 0]) / width
    steps = np.stack([np.vstack([[tops[0, 0, 0], foot], tops[:-1, 1]]), tops[:, 0]], axis=1)
    if tops[0, 0, 0] < tops[-1, 1, 0]:
        steps = steps[:, ::-1]  # from right to left
    is_face = np.ptp(steps[..., 1], axis=1) > section.tolerance
    against_face = rounded(pond_level(steps, section)[:, 0], section.tolerance)
    columns["table_at_step"] = np.where(is_face, against_face, table[:, 0])
    return columns


def _cells(section: Section, source: Integers, levels: Floats, width: Floats) -> Records:
    cells = np.zeros(levels.shape[:2], CELL)
    soil, unit_weight = section.columns.soil[source], section.columns.unit_weight[source]
    overburden = np.zeros_like(levels)
    overburden[:, 1:] = np.cumsum(-np.diff(levels, axis=1) * unit_weight[..., None], axis=1)
    for name, sides in (("top", levels), ("overburden", overburden)):
        cells[name] = sides[..., 0]
        cells[f"{name}_slope"] = (sides[..., 1] - sides[..., 0]) / width
    cells["soil"][:, -1] = -1
    filled = cells[:, :-1]
    filled["soil"], filled["unit_weight"] = soil, unit_weight
    filled["elastic"] = section.soil_property("elastic")[soil] * (soil >= 0)
    return cells


def _pressure(section: Section, source: Integers, inset: Floats, levels: Floats) -> Floats:
    """A water table and ru are linear within a cell, so its four corners give them exactly."""
    if section.water is None and not section.has_ru:
        return np.zeros((0, 0, 0, 0))
    water = section.water
    fraction = (
        np.linspace(0, 1, _LEVELS[water.is_smooth] if water and water.pressure_head else 2) ** 2
    )
    y = levels[:, :-1, :, None] + np.diff(levels, axis=1)[..., None] * fraction
    x = np.broadcast_to(inset[:, None, :, None], y.shape)
    soil = np.broadcast_to(section.columns.soil[source][..., None, None], y.shape)
    # The sign is kept where it counts, and where it changes inside a cell.
    is_signed = section.has_suction or (water and (water.before_drawdown or not water.is_smooth))
    read = section.water_pressure if is_signed else section.pore_pressure
    pressure = read(x.ravel(), y.ravel(), soil.ravel())
    return rounded_forces(pressure).reshape(y.shape)
