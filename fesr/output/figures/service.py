"""The state in service: where the ground moves, and the profiles of movement and working force."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from fesr.mesh.split import rim
from fesr.output.figures import features
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.style import (
    FEM,
    MOVEMENT_COLOURS,
    MUTED,
    TARGET,
    WIDTH,
    Sheet,
    fitted_title,
    open_frame,
    styled,
)
from fesr.output.section import fields_of, section_of, service_of
from fesr.output.service import USUAL_MOVEMENT, headline, small_unit, stiffness_note
from fesr.output.window import service_window
from fesr.results.fem import Fields
from fesr.results.model import Results
from fesr.results.service import ServiceResult
from fesr.section.polylines import elevation
from fesr.units import UNITS, Units

_DRAWN_MOVEMENT = 0.1  # of the height, at most
_SETTLING = 3.0  # heights behind the crest
_MOST_NAMED = 12
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a six-node triangle
_FINISHED: dict[str, Any] = {"color": FEM, "linewidth": 1.8, "label": "Finished"}
_WITHOUT_HEAVE: dict[str, Any] = {"color": FEM, "linestyle": "--", "label": "Without heave"}


@styled()
def movement_figure(results: Results) -> Figure:
    """Contours of displacement at true scale, under the moved ground."""
    service, fields = service_of(results), fields_of(results, service=True)
    section = section_of(results.model_copy(update={"combinations": None}))
    canvas = Canvas(section, service_window(results, section))
    unit, scale, _ = small_unit(section.units)
    (x, y), size = fields.points.T, np.hypot(*fields.displacement.T)
    contours = canvas.axes.tricontourf(
        Triangulation(x, y, fields.triangles[:, _QUARTERS].reshape(-1, 3)),
        scale * size,
        levels=MaxNLocator(10).tick_values(0, scale * size.max()),
        cmap=MOVEMENT_COLOURS,
        alpha=0.75,
        antialiased=False,
    )
    label = f"Displacement ({unit})"
    canvas.figure.colorbar(contours, canvas.colour_axes(), orientation="horizontal", label=label)
    features.outline_soils(canvas)
    features.draw_setting(canvas, results.case.with_values({"seismic": None}))
    _draw_moved_ground(canvas, fields, _round_below(_DRAWN_MOVEMENT * service.height / size.max()))
    return canvas.finish(results.case.title, headline(service, section.units))


@styled()
def service_figure(results: Results) -> Figure:
    """The movement of the face, the settlement behind it, and the force along each nail."""
    service, units = service_of(results), UNITS[results.case.units]
    figure = Sheet(figsize=(WIDTH, 5.2), layout="constrained")
    panels = figure.subplot_mosaic("FS;FN" if service.axial_forces else "FS", width_ratios=[2, 3])
    title = fitted_title(stiffness_note(service, units))
    figure.suptitle(title, x=0.01, ha="left", size=10)
    _draw_face(panels["F"], service, units)
    _draw_settlement(panels["S"], service, units)
    if service.axial_forces:
        _draw_forces(panels["N"], service, units)
    for axes in panels.values():
        open_frame(axes)
    figure.legend(*panels["F"].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _round_below(value: float) -> float:
    """The nearest of 1, 2, 5, 10, 20 and so on."""
    steps = 10 ** np.floor(np.log10(value)) * np.array([1, 2, 5])
    return float(steps[steps <= value].max(initial=steps[0]))


def _draw_moved_ground(canvas: Canvas, fields: Fields, times: float) -> None:
    sides, section = rim(fields.triangles[:, :3]), canvas.section
    x, y = fields.points[sides].mean(axis=1).T
    hair = 10 * section.tolerance
    is_between_sides = (x > x.min() + hair) & (x < x.max() - hair)
    is_ground = is_between_sides & (y > elevation(section.base, x) + hair)
    moved = (fields.points + times * fields.displacement)[sides[is_ground]]
    broken = np.pad(moved, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
    label = f"The ground, moved {times:g} times as far"
    canvas.draw_line(broken, label, color=TARGET, linewidth=1.0, zorder=3)


def _draw_face(axes: Axes, service: ServiceResult, units: Units) -> None:
    unit, scale, _ = small_unit(units)
    low, high = (scale * service.height * fraction for fraction in USUAL_MOVEMENT)
    label = "Usual: {:.1%} to {:.1%} of the height".format(*USUAL_MOVEMENT)
    if service.nails:
        axes.axvspan(low, high, color="#e5e7eb", zorder=0, label=label)
    lift = {"color": MUTED, "linewidth": 0.8}
    first, *later = service.lifts
    stages = [(first, lift | {"label": "As each lift is dug"}), *((x, lift) for x in later)]
    for found, look in (*stages, (service, _FINISHED), (service.without_heave, _WITHOUT_HEAVE)):
        if found is not None:
            level, outward = np.transpose(found.wall_profile)
            axes.plot(scale * outward, level, **look)
    axes.axvline(0, color=MUTED, linewidth=0.6)
    axes.set(title="The face", xlabel=f"Outward ({unit})", ylabel=f"Elevation ({units.length})")


def _draw_settlement(axes: Axes, service: ServiceResult, units: Units) -> None:
    unit, scale, _ = small_unit(units)
    for found, look in ((service, _FINISHED), (service.without_heave, _WITHOUT_HEAVE)):
        if found is not None:
            distance, settlement = np.transpose(found.settlement_profile)
            is_near = distance <= _SETTLING * service.height
            axes.plot(distance[is_near], scale * settlement[is_near], **look)
    axes.axhline(0, color=MUTED, linewidth=0.6)
    axes.invert_yaxis()
    axes.set(title="The ground behind", ylabel=f"Settlement ({unit})")
    axes.set_xlabel(f"Distance from the crest ({units.length})")


def _draw_forces(axes: Axes, service: ServiceResult, units: Units) -> None:
    name = "support" if service.nails and service.anchors else "nail" if service.nails else "anchor"
    colours = colormaps["viridis"](np.linspace(0, 0.9, len(service.axial_forces)))
    for nail, colour in zip(service.axial_forces, colours, strict=True):
        axes.plot(nail.stations, nail.mobilised_along_per_nail, color=colour, label=nail.number)
    if len(service.axial_forces) <= _MOST_NAMED:
        axes.legend(
            title=name.capitalize(), loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1
        )
    axes.set(title="Working forces", ylabel=f"Per {name} ({units.force})")
    axes.set_xlabel(f"Distance from the head ({units.length})")
