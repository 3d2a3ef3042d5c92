"""The factor against time under the rain and the reservoirs, and the pore pressure at its worst."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation

from fesr.output.figures import features
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.slip_lines import chief_lines
from fesr.output.figures.style import (
    FEM,
    INK,
    METHOD_LINES,
    MUTED,
    PRESSURE_COLOURS,
    TARGET,
    WATER,
    WIDTH,
    Sheet,
    fitted_title,
    open_frame,
    styled,
)
from fesr.output.pressure_scale import pressure_levels
from fesr.output.section import frames_of, section_of
from fesr.output.sentences.names import METHOD_NAMES
from fesr.output.transient import day_label, timeline
from fesr.output.window import mechanism_window
from fesr.results.governing import DEPENDABLE_METHODS
from fesr.results.model import Results
from fesr.schema import Point
from fesr.units import UNITS
from fesr.water.transient.weather import Weather


@styled()
def time_figure(results: Results) -> Figure:
    case = results.case
    assert case.transient is not None
    weather, last = Weather.of(case), case.transient.days[-1]
    causes = [_draw_rain] * bool(weather.rain[:, 1].any())
    causes += [_draw_levels] * bool(case.transient.left or case.transient.right)
    figure = Sheet(figsize=(WIDTH, 3.2 + 0.9 * len(causes)), layout="constrained")
    ratios = [1] * len(causes) + [3]
    *above, axes = figure.subplots(len(ratios), sharex=True, height_ratios=ratios, squeeze=False)[
        :, 0
    ]
    for own, draw in zip(above, causes, strict=True):
        draw(own, weather, results)
    _draw_factors(axes, results)
    for each in figure.axes:
        open_frame(each)
    figure.axes[0].set_title(f"{fitted_title(case.title)}\nThe factor against time".strip())
    start = f"Days from {case.transient.date_of(0)}" if case.transient.start else "Day"
    axes.set(xlabel=start, ylabel="Factor", xlim=(-0.01 * last, 1.01 * last))
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def _draw_rain(axes: Axes, weather: Weather, results: Results) -> None:
    edges = np.append(0.0, weather.stops)
    axes.stairs([weather.rate(day) for day in edges[1:]], edges, fill=True, color=WATER, alpha=0.6)
    axes.set_ylabel(f"Rain ({UNITS[results.case.units].rain}/day)")


def _draw_levels(axes: Axes, weather: Weather, results: Results) -> None:
    last = weather.given.days[-1]
    for side, (name, dashes) in enumerate({"left": "-", "right": "--"}.items()):
        if getattr(weather.given, name):
            record = getattr(weather, name)
            line = np.vstack([record[record[:, 0] < last], [last, weather.levels(last)[side]]])
            axes.plot(*line.T, dashes, color=WATER, label=f"Reservoir on the {name}")
    axes.set_ylabel(f"Level ({UNITS[results.case.units].length})")


def _draw_factors(axes: Axes, results: Results) -> None:
    """Markers alone, since a line between days would pass for the factor between them."""
    assert results.flow is not None
    days = timeline(results)
    if scan := results.flow.scan:
        axes.plot(*np.transpose(scan), color=MUTED, linewidth=0.8, label="Quick search by slices")
    for label, (colour, factors) in _by_slices(days).items():
        axes.plot(*np.transpose(factors), "o", markerfacecolor="none", color=colour, label=label)
    if solved := {day: each.fem.governing for day, each in days.items() if each.fem}:
        srf = [each.srf for each in solved.values()]
        bars = np.transpose(
            [[x.srf - x.safe_side, (x.high or x.srf) - x.srf] for x in solved.values()]
        )
        axes.errorbar(list(solved), srf, bars, fmt="D", markersize=3, color=FEM, label="SRF")
    if proved := {day: each.bounds.lower for day, each in days.items() if each.bounds}:
        axes.plot(list(proved), list(proved.values()), "^", color=INK, label="Lower bound")
    if target := results.case.target:
        axes.axhline(target, color=TARGET, linewidth=0.9, ls="--", label=f"Target {target:g}")
    worst = results.flow.worst_day
    axes.axvline(worst, color=INK, linewidth=0.7, ls=":", label=f"Worst: day {day_label(worst)}")


def _by_slices(days: dict[float, Results]) -> dict[str, tuple[str, list[Point]]]:
    """By label: a colour, and the day and factor of each slide by the methods that count."""
    series: dict[str, tuple[str, list[Point]]] = {}
    for day, each in days.items():
        counted = [x for x in each.lem_results if x[1] in DEPENDABLE_METHODS] or each.lem_results
        for surface, method, found in counted:
            if found.governing.fos is not None and (surface is None or not each.lem):
                label = METHOD_NAMES[method] + ", given surfaces" * (surface is not None)
                own = series.setdefault(label, (METHOD_LINES[method]["color"], []))
                own[1].append((day, found.governing.fos))
    return series


@styled()
def pressure_figure(results: Results) -> Figure:
    """On the worst day, under the chief slip surfaces."""
    assert results.flow is not None
    frames, section, day = frames_of(results), section_of(results), results.flow.worst_day
    pressure = frames.pore_pressure[frames.nearest(day)]
    canvas, levels = Canvas(section, mechanism_window(results, section)), pressure_levels(frames)
    filled = canvas.axes.tricontourf(
        Triangulation(frames.points[:, 0], frames.points[:, 1], frames.triangles),
        pressure,
        levels=levels,
        cmap=PRESSURE_COLOURS,
        norm=BoundaryNorm(levels, 256, extend="both"),
        extend="both",
    )
    label = f"Pore pressure ({section.units.stress}); suction is negative"
    canvas.figure.colorbar(
        filled,
        cax=canvas.colour_axes(),
        orientation="horizontal",
        label=label,
        ticks=levels,
        format="{x:g}",
    )
    features.outline_soils(canvas)
    features.draw_setting(canvas, results.solved_case)
    features.draw_surfaces(canvas, chief_lines(results))
    return canvas.finish(results.case.title, f"Pore pressure on day {day_label(day)}, the worst")
