"""The shear and the moment down each row of piles."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fesr.output.figures.forces import Method, support_methods
from fesr.output.figures.style import FEM, MUTED, TARGET, WIDTH, Sheet, open_frame, styled
from fesr.output.section import section_of
from fesr.results.model import Results
from fesr.section.piles import PileRow

_MOST_ROWS = 3


@styled()
def piles_figure(results: Results) -> Figure:
    methods, section = support_methods(results, "piles"), section_of(results)
    shown, units = section.piles[:: math.ceil(len(section.piles) / _MOST_ROWS)], section.units
    figure = Sheet(figsize=(WIDTH, 0.7 + 2.6 * len(shown)), layout="constrained")
    panels = figure.subplots(len(shown), 2, sharey="row", squeeze=False)
    for (shears, moments), pile in zip(panels, shown, strict=True):
        _draw_limits(shears, moments, pile, methods[0].factor)
        for method in methods:
            _draw_forces(shears, moments, pile, method)
        shears.set(title=f"Row {pile.number}, at failure", ylim=(pile.length, 0))
        shears.set(
            xlabel=f"Shear per pile ({units.force})", ylabel=f"Below the top ({units.length})"
        )
        moments.set_xlabel(f"Moment per pile ({units.label('moment')})")
        for axes in (shears, moments):
            axes.axvline(0, color=MUTED, lw=0.5)
            open_frame(axes)
    keys = {str(line.get_label()): line for axes in figure.axes for line in axes.lines}
    keys = {label: line for label, line in keys.items() if not label.startswith("_")}
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=2)
    return figure


def _draw_limits(shears: Axes, moments: Axes, pile: PileRow, factor: float) -> None:
    divisor = 1.0 if pile.active or not factor else factor
    over = "" if divisor == 1 else f" ÷ {divisor:.3f}"
    depth, shear, _ = pile.resistance
    shears.plot(
        shear / divisor, depth, ":", color=MUTED, lw=1, label=f"Available to a slide there{over}"
    )
    for limit in np.array([-1, 1]) * pile.moment / divisor if pile.has_limit("moment") else ():
        moments.axvline(limit, ls=":", color=TARGET, lw=1, label=f"Moment capacity{over}")


def _draw_forces(shears: Axes, moments: Axes, pile: PileRow, method: Method) -> None:
    force, colour = method.forces[pile.number], method.colour
    if colour == FEM:
        shears.plot(force.shear_along_per_pile, force.stations, color=colour, label=method.name)
        moments.plot(force.moment_along_per_pile, force.stations, color=colour)
    elif force.depth is not None:
        label = f"{method.name}, at the slip surface"
        shears.plot(force.mobilised_per_pile, force.depth, "D", color=colour, label=label)
        moments.plot(force.moment_per_pile, force.depth, "D", color=colour)
