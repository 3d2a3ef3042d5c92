"""The water on a section: its tables, its ponds and its measurements."""

from typing import Any

import numpy as np
import shapely
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from fesr.case.actions import Water
from fesr.case.model import Case
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.style import WATER
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_WATER_MARKS = (0.05, 0.95)  # of the width of the view
_WATER_LOOK: dict[str, Any] = {
    "color": WATER,
    "marker": [(0, 0), (0.6, 1), (-0.6, 1), (0, 0)],  # a triangle that stands on its point
    "markersize": 10,
    "markerfacecolor": "white",
    "markeredgewidth": 0.7,
}
_MOST_MARKED = 400  # measurements
_CONTOURS = 8


def draw_water(canvas: Canvas, case: Case) -> None:
    water, given = canvas.section.water, case.water or Water()
    if water is None:
        return
    if water.before_drawdown is not None:
        _draw_table(canvas, water.pond_level, "Water after drawdown")
        (line,) = canvas.axes.plot(*water.phreatic_surface.T, color=WATER, lw=0.7, ls="--")
        canvas.keys.append((line, "Water before drawdown"))
    elif given.sources:
        _draw_table(canvas, water.phreatic_surface, _name_of_surface(case, given))
    for soil, table in water.own_lines.items():
        _draw_own_table(canvas, soil, table)
    if given.grid is not None and len(given.grid) <= _MOST_MARKED:
        x, y, _ = np.array(given.grid).T
        (points,) = canvas.axes.plot(x, y, "+", color=WATER, markersize=3, markeredgewidth=0.5)
        canvas.keys.append((points, "Measured pore pressure"))
    if water.measured is not None:
        _draw_contours(canvas)
    _draw_ponds(canvas, water.pond_level)


def _draw_contours(canvas: Canvas) -> None:
    """Of what is read between the measurements. A section that is only drawn has no such field."""
    section, (left, right, bottom, top) = canvas.section, canvas.window
    x, y = np.meshgrid(np.linspace(left, right, 240), np.linspace(bottom, top, 120))
    pressure = section.water_pressure(x, y, section.columns.soil_at(x, y))
    is_outside = (y > elevation(section.ground, x)) | (y < elevation(section.base, x))
    pressure = np.ma.masked_where(is_outside, pressure)
    levels = MaxNLocator(_CONTOURS).tick_values(pressure.min(), pressure.max())
    if levels := [at for at in levels if at and pressure.min() < at < pressure.max()]:
        lines = canvas.axes.contour(x, y, pressure, levels, colors=WATER, linewidths=0.35)
        canvas.axes.clabel(lines, fmt="%g", fontsize=6)
        key = Line2D([], [], color=WATER, linewidth=0.35)
        canvas.keys.append((key, f"Pore pressure ({section.units.stress})"))


def _name_of_surface(case: Case, given: Water) -> str:
    if given.grid is not None or case.transient is not None:
        return "Top of saturated soil"
    return "Free surface of seepage" if given.seepage else "Water table"


def _draw_table(canvas: Canvas, table: Floats, name: str) -> None:
    canvas.axes.plot(*table.T, color=WATER, linewidth=0.7)
    marked = np.interp(_WATER_MARKS, (0, 1), canvas.window[:2])
    canvas.axes.plot(marked, elevation(table, marked), ls="none", **_WATER_LOOK)
    if table[:, 1].max() > canvas.window.bottom:
        canvas.keys.append((Line2D([], [], linewidth=0.7, **_WATER_LOOK), name))


def _draw_own_table(canvas: Canvas, soil: int, table: Floats) -> None:
    """Over the stretch that has that soil. Each soil has its own dashes."""
    section = canvas.section
    if not (polygons := [zone.polygon for zone in section.zones if zone.soil == soil]):
        return
    left, _, right, _ = shapely.total_bounds(polygons)
    line = table[(table[:, 0] > left) & (table[:, 0] < right)]
    ends = [left, elevation(table, left)], [right, elevation(table, right, "left")]
    dashes = (0, (6, 2, *(1, 2) * (soil % 4)))
    x, y = np.vstack([ends[0], line, ends[1]]).T
    (drawn,) = canvas.axes.plot(x, y, color=WATER, linewidth=0.8, linestyle=dashes)
    canvas.keys.append((drawn, f"Water table of {section.soils[soil].name}"))


def _draw_ponds(canvas: Canvas, level: Floats) -> None:
    section = canvas.section
    corners = np.union1d(section.ground[:, 0], level[:, 0])
    x = np.repeat(corners, 2)  # once from each side, for vertical steps
    ground, table = (
        np.stack([elevation(line, corners, "left"), elevation(line, corners)], axis=1).ravel()
        for line in (section.ground, level)
    )
    if (ponded := table > ground + 10 * section.tolerance).any():
        pond = canvas.axes.fill_between(
            x, ground, table, where=ponded, interpolate=True, color="#d3e7f7", linewidth=0, zorder=0
        )
        canvas.keys.append((pond, "Ponded water"))
