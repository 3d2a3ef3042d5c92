"""The forces in nails, anchors or sheets, by both methods: side by side, and along each."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.ticker import MaxNLocator

from fesr.output.figures.style import FEM, METHOD_LINES, MUTED, WIDTH, Sheet, open_frame, styled
from fesr.output.section import section_of
from fesr.output.sentences.names import SUPPORT_NAMES, capacity_names
from fesr.output.support_tables import force_unit
from fesr.output.tables import lem_for_supports, per_width
from fesr.results.model import Results
from fesr.section.supports import Support
from fesr.typedefs import Floats
from fesr.units import UNITS, Units

_COLUMNS = 3
_MOST_PANELS = 9
_GROUP_WIDTH = 0.76


class Method(NamedTuple):
    name: str
    colour: str
    factor: float
    forces: dict[int, Any]
    """By number: of `SupportForce`, or of `PileForce`."""


@styled()
def forces_figure(results: Results, kind: str) -> Figure:
    """The force and the use of each capacity in each support of a kind, and some profiles."""
    methods, units = support_methods(results, kind), UNITS[results.case.units]
    supports, name = (
        [x for x in section_of(results).supports if x.kind == kind],
        SUPPORT_NAMES[kind],
    )
    per_support = f"Per {name} ({force_unit(kind, units)})"
    shown = supports[:: math.ceil(len(supports) / _MOST_PANELS)]
    heights = [3.4, 1.0 + 1.25 * math.ceil(len(shown) / _COLUMNS)]
    figure = Sheet(figsize=(WIDTH, sum(heights)), layout="constrained")
    halves = figure.add_gridspec(2, height_ratios=heights)
    above, below = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])

    forces, uses = above.subplots(2, sharex=True, height_ratios=[3, 2])
    forces.set(title=f"{name.capitalize()} forces at failure", ylabel=per_support)
    _draw_bars(forces, methods)
    _add_per_width_axis(forces, supports, units)
    _draw_uses(uses, methods, kind)
    above.legend(*forces.get_legend_handles_labels(), loc="outside lower center", ncols=2)

    _draw_profiles(below, shown, methods)
    below.supylabel(per_support, size=8.5)
    chosen = "" if len(shown) == len(supports) else f", for {len(shown)} of the {name}s"
    below.supxlabel(f"Distance from the head ({units.length}){chosen}", size=8.5)
    keys = {str(line.get_label()): line for panel in below.axes for line in panel.lines}
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=3)
    return figure


def support_methods(results: Results, kind: str) -> list[Method]:
    """Those of FEM and LEM that found forces in supports of this kind."""
    solved: list[tuple[str, str, float, Any]] = []
    if results.fem is not None:
        solved.append(("FEM", FEM, results.fem.overall.srf, results.fem.overall))
    if leading := lem_for_supports(results):
        name, slide = leading
        solved.append((name[:24], METHOD_LINES["spencer"]["color"], slide.fos or 1, slide))
    return [
        Method(name, colour, factor, {force.number: force for force in getattr(found, kind)})
        for name, colour, factor, found in solved
        if getattr(found, kind)
    ]


def _places(methods: Sequence[Method]) -> Iterator[tuple[Method, Floats]]:
    """Where each method's marks stand, side by side about the number of each support."""
    for position, method in enumerate(methods):
        offset = _GROUP_WIDTH * ((position + 0.5) / len(methods) - 0.5)
        yield method, np.array(list(method.forces)) + offset


def _draw_bars(axes: Axes, methods: Sequence[Method]) -> None:
    width = _GROUP_WIDTH / len(methods)
    for (name, colour, _, forces), x in _places(methods):
        place = "its peak" if colour == FEM else "the surface"
        available = [force.available_per_nail for force in forces.values()]
        mobilised = [force.mobilised_per_nail for force in forces.values()]
        axes.bar(x, mobilised, width, color=colour, label=f"{name}, mobilised at {place}")
        label = f"{name}, available there"
        axes.bar(x, available, width, fc=(colour, 0.2), ec="#9ca3af", lw=0.7, label=label)
    axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
    axes.set_xlim(min(methods[0].forces) - 0.6, max(methods[0].forces) + 0.6)
    open_frame(axes, "y")


def _add_per_width_axis(axes: Axes, supports: Sequence[Support], units: Units) -> None:
    """One scale can serve for the force on a unit width only if all supports share a spacing."""
    if (
        len(spacings := {support.spacing for support in supports}) == 1
        and supports[0].interface is None
    ):
        spacing = spacings.pop()
        scales = (lambda force: force / spacing, lambda force: force * spacing)
        axes.secondary_yaxis("right", functions=scales).set_ylabel(
            f"{per_width(units).capitalize()} ({units.force}/{units.length})"
        )


def _draw_uses(axes: Axes, methods: Sequence[Method], kind: str) -> None:
    """The highest mark of each support, which is filled, is the capacity that governs."""
    for (capacity, name), marker in zip(capacity_names(kind).items(), "o^s", strict=True):
        for (_, colour, _, forces), x in _places(methods):
            used = [
                100 * force.utilisation[capacity] if force.governs else np.nan
                for force in forces.values()
            ]
            fills = [colour if force.governs == capacity else "none" for force in forces.values()]
            axes.scatter(x, used, 20, marker=marker, fc=fills, ec=colour, lw=0.8, clip_on=False)
        axes.plot([], [], marker, color=MUTED, mfc="none", label=name.capitalize())
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=0.8, borderaxespad=0.1)
    axes.set(ylim=(0, 105), yticks=(0, 50, 100), ylabel="Used (%)")
    axes.set_xlabel(
        f"{SUPPORT_NAMES[kind].capitalize()}; the filled mark is the capacity that governs"
    )
    open_frame(axes, "y")


def _draw_profiles(
    figure: SubFigure, supports: Sequence[Support], methods: Sequence[Method]
) -> None:
    rows, columns = math.ceil(len(supports) / _COLUMNS), min(len(supports), _COLUMNS)
    panels = figure.subplots(rows, columns, sharey=True, squeeze=False).ravel()
    for panel, support in zip(panels, supports, strict=False):
        _draw_profile(panel, support, methods)
    for panel in panels[len(supports) :]:
        panel.remove()


def _draw_profile(axes: Axes, support: Support, methods: Sequence[Method]) -> None:
    first = methods[0].forces[support.number]
    axes.plot(first.stations, first.available_along_per_nail, color=MUTED, lw=1, label="Available")
    if not support.active and methods[0].factor:
        reduced = np.divide(first.available_along_per_nail, methods[0].factor)
        label = f"Available ÷ {methods[0].factor:.3f}"
        axes.plot(first.stations, reduced, ":", color=MUTED, lw=1, label=label)
    for name, colour, _, forces in methods:
        force, style = forces[support.number], "-" if colour == FEM else "--"
        along = force.mobilised_along_per_nail
        axes.plot(force.stations, along, style, color=colour, lw=1.2, label=f"{name}, mobilised")
        if colour != FEM and force.distance is not None:
            cut = (force.distance, force.mobilised_per_nail)
            axes.plot(*cut, "D", color=colour, label="At the slip surface")
    axes.set_title(f"{SUPPORT_NAMES[support.kind].capitalize()} {support.number}", size=8.5)
    axes.set_xlim(0, support.length)
    open_frame(axes)
