"""The governing slip surface, set out so that its factor can be found again with a calculator."""

# ruff: noqa: RUF001
import math
from collections.abc import Iterator, Mapping

import numpy as np

from fesr.output.blocks import Block, Bullets, Paragraph, Table, decimals_for, number
from fesr.output.report.undrained import undrained_by_hand
from fesr.output.slices import CheckedSlide
from fesr.results.lem import SUPPORT_MOMENT
from fesr.section.model import Section
from fesr.typedefs import Floats
from fesr.units import Units

_DIGITS = 4
_POINTS_ACROSS = 4
_AGREEMENT = 1e-3  # of the factor
_EQUATIONS = {"force": "Horizontal forces", "moment": "Moments about O"}
_SIDE_SLOPES = {
    "corps_1": "the slope of the chord from end to end",
    "corps_2": "the slope of the ground",
    "lowe_karafiath": "the mean of the slopes of the ground and of the base",
}
_UNITS = {"force": "force/length", "moment": "moment/length"}

Columns = Mapping[str, list[str]]


def summary_by_hand(checked: CheckedSlide, units: Units) -> Iterator[Block]:
    """The totals that give the factor, and the surface."""
    yield Paragraph(" ".join(_description(checked, units)))
    yield _totals(checked, units)
    slide = checked.slide
    if slide.correction is not None:
        product = f"{slide.equilibrium_factor:.3f} × {slide.correction:.3f} = {slide.fos:.3f}"
        yield Paragraph(f"With Janbu's correction f0, the factor is {product}.")
    factors = [balance.factor for balance in checked.balances.values()]
    if not np.allclose(factors, slide.equilibrium_factor, rtol=_AGREEMENT, atol=0):
        missed = f"These totals do not give the factor of {slide.equilibrium_factor:.3f} exactly."
        yield Bullets([f"{missed} Solve the case again before relying on them."], "undecided")


def slices_by_hand(checked: CheckedSlide, section: Section) -> Iterator[Block]:
    """The formulas, and the tables that they apply to."""
    units = section.units
    yield _points(checked, units)
    yield Bullets(list(_symbols(checked, section)))
    yield Table(["Quantity", "Formula"], list(_formulas(checked)), "The formulas for one slice")
    yield _table(_loads(checked, units), "The slices from the lower end up, and what acts on them")
    if "undrained_strength" in checked.table:
        yield from undrained_by_hand(checked, section)
    if _has_nails(checked):
        yield _nails(checked, units)
    yield _forces(checked, section)


def _description(checked: CheckedSlide, units: Units) -> Iterator[str]:
    surface, slide = checked.surface, checked.slide
    side = "right" if surface.direction > 0 else "left"
    yield f"{checked.name} gives F = {slide.fos:.3f}. The mass slides to the {side}."
    pivot = "O = (x₀, y₀) = ({}, {})".format(*(number(x, checked.decimals) for x in checked.pivot))
    if surface.radius is not None:
        radius = number(surface.radius, checked.decimals)
        yield f"The circle has its centre at {pivot} and a radius of {radius} {units.length}."
    elif "moment" in checked.balances:
        yield f"Moments are about {pivot}, though any other point would serve."
    if slope := _SIDE_SLOPES.get(checked.method):
        yield f"Between slices X ÷ E is {slope}, and only forces are balanced."
    elif (ratio := slide.interslice_ratio) is not None:
        shape = "f = 1" if checked.method == "spencer" else "f a half sine from end to end"
        angle = math.degrees(math.atan(ratio))
        yield f"Between slices X = λ f E, with {shape} and λ = {ratio:z.4f} (tan {angle:z.1f}°)."
    elif checked.is_rigorous:
        yield "It is solved by Correia's method: X is a half sine whatever E is, so there is no λ."
    else:
        yield "The method has no shear between slices, so it finds neither λ nor a line of thrust."


def _totals(checked: CheckedSlide, units: Units) -> Table:
    rows, has_nails = [], _has_nails(checked)
    for name, balance in checked.balances.items():
        resisting, driving, held = (float(terms.sum()) for terms in balance)
        totals = [resisting, driving, *([held, driving - held] if has_nails else [])]
        decimals = decimals_for(min(abs(resisting), abs(driving - held)), _DIGITS + 1)
        cells = [*(number(total, decimals) for total in totals), number(balance.factor)]
        rows.append([f"{_EQUATIONS[name]} ({units.label(_UNITS[name])})", *cells])
    nails = ["Held by supports", "Net driving"] if has_nails else []
    ratio = "Resisting ÷ net driving" if has_nails else "Resisting ÷ driving"
    header = ["Equilibrium", "Resisting", "Driving", *nails, ratio]
    return Table(header, rows, "The totals of the slices below, which give the factor")


def _points(checked: CheckedSlide, units: Units) -> Table:
    """Numbered down each column, and side by side to save paper."""
    points = checked.surface.points
    cells = [
        [str(index), *(number(value, checked.decimals) for value in point)]
        for index, point in enumerate(points, 1)
    ]
    down = math.ceil(len(cells) / _POINTS_ACROSS)
    across = math.ceil(len(cells) / down)
    cells += [["", "", ""]] * (down * across - len(cells))
    rows = [[text for cell in cells[row::down] for text in cell] for row in range(down)]
    header = ["Point", f"x ({units.length})", f"y ({units.length})"] * across
    return Table(header, rows, "The points of the surface, from left to right")


def _symbols(checked: CheckedSlide, section: Section) -> Iterator[str]:
    yield (
        "A slice has a width b, and a base of length l at an angle α, which is positive where its "
        "weight W drives the slide. The base has c, φ and a pore pressure u."
    )
    yield (
        "W and the forces on the base act at (x, y), the middle of a straight piece of the "
        "surface. Slices that are cut from one piece share that point."
    )
    yield (
        "Loads, open water, water in a crack and the earthquake add Q downward, H in the direction "
        "of sliding, and a moment M about (x, y) that tips the slice that way. A column of zeros "
        "is left out."
    )
    if _ends_under_water(checked, section):
        yield "Below the level of the open water, its pressure on the sides of a slice is in H too."
    if _has_nails(checked):
        yield (
            "Supports pull with Tv downward and Th against the sliding, and with a moment Mt in "
            "the sense of M. An active one gives its capacity, a passive one its capacity ÷ F."
        )
    if not all(soil.is_straight for soil in section.soils):
        yield "Where strength is not one line, c and φ are of the line that governs that base."
    if "suction_cohesion" in checked.table:
        yield "Off bedding, c includes cs: the suction, up to its cap, times tan φb."
    if checked.has_side_shear:
        yield (
            "E and X are the normal and shear forces on the upper side, and E′ and X′ those on the "
            "lower one."
        )
    if checked.is_rigorous:
        yield "The line of thrust is h above the foot of the upper side, which is z high."


def _formulas(checked: CheckedSlide) -> Iterator[tuple[str, str]]:
    has_nails = _has_nails(checked)
    down, across = ("W + Q + Tv", "(H − Th)") if has_nails else ("W + Q", "H")
    floor = "" if checked.has_side_shear else ", but not below 0"
    yield "Strength of the base", f"R = c l + (N − u l) tan φ{floor}"
    if checked.method == "ordinary":
        yield "Normal force on it", f"N = ({down}) cos α − {across} sin α"
    else:
        shear = " + X − X′" if checked.has_side_shear else ""
        yield "Normal force on it", f"N cos α + (R ÷ F) sin α = {down}{shear}"
    if checked.has_side_shear:
        yield "Force on the upper side", f"E = E′ + (R ÷ F) cos α − N sin α − {across}"
    if "force" in checked.balances:
        yield "Resisting force", "R cos α"
        yield "Driving force", "N sin α + H"
    if "moment" in checked.balances:
        behind = "x₀ − x" if checked.surface.direction > 0 else "x − x₀"
        yield "Arms about O", f"e = {behind} and d = y₀ − y"
        yield "Resisting moment", "R (e sin α + d cos α)"
        yield "Driving moment", "(W + Q) e + H d − M − N (e cos α − d sin α)"
        if has_nails and checked.method == "bishop":
            yield "Moment held by supports", "Th d − Tv e + Mt, but not below Tv (d tan α − e)"
        elif has_nails:
            yield "Moment held by supports", "Th d − Tv e + Mt"


def _loads(checked: CheckedSlide, units: Units) -> Columns:
    table, force = checked.table, units.label(_UNITS["force"])
    columns = {
        f"x\n({units.length})": _cells(table["moment_x"], checked.decimals),
        f"y\n({units.length})": _cells(table["moment_y"], checked.decimals),
        f"b\n({units.length})": _cells(table["width"]),
        "α\n(°)": _cells(table["base_angle"], 2),
        f"l\n({units.length})": _cells(table["base_length"]),
        f"W\n({force})": _cells(table["weight"]),
    }
    optional = {
        f"Q\n({force})": table["vertical_load"],
        f"H\n({force})": table["horizontal_load"],
        f"M\n({units.label(_UNITS['moment'])})": table["load_moment"],
    }
    decimals = decimals_for(max(np.abs(x).max() for x in (table["weight"], *optional.values())), 4)
    shown = {name: x for name, x in optional.items() if np.round(x, decimals).any()}
    columns |= {name: _cells(values, decimals) for name, values in shown.items()}
    columns[f"c\n({units.stress})"] = _cells(table["cohesion"])
    if "suction_cohesion" in table:
        columns[f"cs\n({units.stress})"] = _cells(table["suction_cohesion"])
    columns["φ\n(°)"] = _cells(table["friction_angle"], 2)
    if table["pore_pressure"].any():
        columns[f"u\n({units.stress})"] = _cells(table["pore_pressure"])
    return {"Slice": _cells(table["slice"], 0), **columns}


def _nails(checked: CheckedSlide, units: Units) -> Table:
    table, (force, moment) = checked.table, map(units.label, _UNITS.values())
    pulled = np.hypot(table["nail_vertical"], table["nail_horizontal"]) > 0
    decimals = decimals_for(np.abs(table["nail_horizontal"]).max(), _DIGITS + 1)
    values = {
        f"Tv ({force})": table["nail_vertical"],
        f"Th ({force})": -table["nail_horizontal"],
        f"Mt ({moment})": table[SUPPORT_MOMENT],
    }
    caption = "The pull of the supports, on the slices whose bases they cross"
    if "moment" in checked.balances:
        values[f"Moment held ({moment})"] = checked.balances["moment"].held
    columns = {name: _summed(column[pulled], decimals) for name, column in values.items()}
    slices = [*_cells(table["slice"][pulled], 0), "Sum"]
    return _table({"Slice": slices, **columns}, caption, has_sums=True)


def _forces(checked: CheckedSlide, section: Section) -> Table:
    table, units = checked.table, section.units
    force = units.label(_UNITS["force"])
    columns = {
        f"N\n({force})": _cells(table["normal_force"]),
        f"R\n({force})": _cells(table["shear_strength"]),
    }
    if checked.has_side_shear:
        decimals = decimals_for(np.abs(table["interslice_normal"]).max(), _DIGITS + 1)
        columns |= {
            f"E\n({force})": _cells(table["interslice_normal"], decimals),
            f"X\n({force})": _cells(table["interslice_shear"], decimals),
        }
    if checked.is_rigorous:
        heights = checked.side_heights(section)
        columns |= {
            f"h\n({units.length})": _cells(checked.thrust_heights, checked.decimals - 1),
            f"z\n({units.length})": _cells(heights, checked.decimals - 1),
        }
    columns = {name: [*cells, ""] for name, cells in columns.items()}
    for name, (resisting, driving, _) in checked.balances.items():
        unit = units.label(_UNITS[name])
        decimals = decimals_for(np.abs([resisting, driving]).max(), _DIGITS)
        columns[f"Resisting\n{name}\n({unit})"] = _summed(resisting, decimals)
        columns[f"Driving\n{name}\n({unit})"] = _summed(driving, decimals)
    slices = [*_cells(table["slice"], 0), "Sum"]
    caption = f"The forces on the slices, at F = {checked.slide.equilibrium_factor:.4f}"
    return _table({"Slice": slices, **columns}, caption, has_sums=True)


def _ends_under_water(checked: CheckedSlide, section: Section) -> bool:
    x, y = np.array(checked.surface.points[-1 if checked.surface.direction > 0 else 0])
    return bool(section.pond_pressure(np.array([x]), np.array([y]))[0] > 0)


def _has_nails(checked: CheckedSlide) -> bool:
    return bool(checked.table["nail_vertical"].any() or checked.table["nail_horizontal"].any())


def _cells(values: Floats, decimals: int | None = None) -> list[str]:
    """Unless the decimals are given, the largest number sets them."""
    if decimals is None:
        decimals = decimals_for(np.abs(values).max(), _DIGITS)
    return [number(None if np.isnan(value) else value, max(decimals, 0)) for value in values]


def _summed(values: Floats, decimals: int) -> list[str]:
    return _cells(np.append(values, values.sum()), decimals)


def _table(columns: Columns, caption: str, has_sums: bool = False) -> Table:
    rows = list(zip(*columns.values(), strict=True))
    return Table(list(columns), rows, caption, len(rows) - 1 if has_sums else None)
