"""The figures that show the slope at true scale: its section, its slip surfaces, its band."""

from typing import Any, cast

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fesr.case.model import Case
from fesr.output.band import BAND_COLOURS, UNSHEARED_COLOUR, band_scale
from fesr.output.figures import features
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.slip_lines import chief_lines, slip_lines
from fesr.output.figures.style import MUTED, TARGET, plain_log_ticks, styled
from fesr.output.section import fields_of, section_of
from fesr.output.tables import srf_label
from fesr.output.transient import day_label
from fesr.output.window import mechanism_window, model_window, section_window
from fesr.prepare.design_values import design_case
from fesr.results.fem import FemResult, Fields, Mechanism
from fesr.results.governing import is_local_failure
from fesr.results.model import Results
from fesr.section.model import Section

PALE = 0.6
"""The tint of soils that lie under a band, a mesh or slices."""

_SMALL_MECHANISM = 0.3  # inches


@styled()
def section_figure(case: Case, section: Section, remark: str | None = None) -> Figure:
    """The layers, water, loads and nails."""
    canvas = Canvas(section, section_window(case, section))
    features.fill_soils(canvas, case)
    features.draw_setting(canvas, case)
    features.draw_given_surfaces(canvas, case)
    features.note_tension_crack(canvas, case)
    if case.partial_factors is not None:
        canvas.add_note("Values as given, before partial factors")
    return canvas.finish(case.title, f"Section, {remark}" if remark else "Section")


def draw_as_solved(canvas: Canvas, results: Results, tint: float | None) -> None:
    """The section with the values that the solvers had. With no `tint` its soils are not filled."""
    case, factors = design_case(results.solved_case), results.solved_case.partial_factors
    if tint is not None:
        features.fill_soils(canvas, case, tint)
    features.draw_setting(canvas, case)
    if factors is not None:
        canvas.add_note(f"Design values, after {factors.set or 'partial factors'}")


@styled()
def surfaces_figure(results: Results) -> Figure:
    """The slip surfaces of limit equilibrium, over the layers."""
    section = section_of(results)
    canvas = Canvas(section, mechanism_window(results, section))
    draw_as_solved(canvas, results, tint=1.0)
    features.draw_surfaces(canvas, slip_lines(results))
    features.note_tension_crack(canvas, results.case)
    return canvas.finish(_title(results), "Slip surfaces of limit equilibrium")


@styled()
def band_figure(results: Results) -> Figure:
    """The shear band at failure, under the chief surfaces of limit equilibrium."""
    fields, section = fields_of(results), section_of(results)
    assert results.fem is not None
    canvas = Canvas(section, mechanism_window(results, section))
    is_layered = len({zone.soil for zone in section.zones}) > 1
    _draw_band(canvas, fields, "none" if is_layered else UNSHEARED_COLOUR)
    features.outline_soils(canvas)
    draw_as_solved(canvas, results, PALE if is_layered else None)
    features.draw_surfaces_on_band(canvas, chief_lines(results))
    _point_out(canvas, results.fem)
    subject = "Shear band at failure" + ("" if results.fem.is_overall else ", overall")
    return canvas.finish(_title(results), f"{subject}: {srf_label(results.fem.overall)}")


@styled()
def mesh_figure(results: Results) -> Figure:
    """The last mesh of strength reduction, over the whole model."""
    fields, section = fields_of(results), section_of(results)
    canvas = Canvas(section, model_window(section))
    draw_as_solved(canvas, results, PALE)
    canvas.axes.triplot(*fields.points.T, fields.triangles[:, :3], color=MUTED, lw=0.2, zorder=1)
    subject = f"The last mesh: {len(fields.triangles)} six-node triangles"
    return canvas.finish(_title(results), subject)


def _title(results: Results) -> str:
    """Beside lifts and scenarios, a figure must not pass for that of the worst of them."""
    which = "The case as given" if results.lifts or results.scenarios else ""
    day = f"Day {day_label(results.flow.worst_day)}" if results.flow else ""
    return ". ".join(filter(None, [which, day, results.case.title]))


def _point_out(canvas: Canvas, fem: FemResult) -> None:
    """Underline a mechanism that is too thin to be seen, and ring one that is too small."""
    if (face := fem.surficial) is not None:
        look = {"color": TARGET, "alpha": 0.3, "linewidth": 6, "zorder": 0.9}
        canvas.draw_line(face.mechanism.outline, f"Bare face {face.srf:.3f}", **look)
    outline = fem.overall.mechanism.outline
    if is_local_failure(fem.srf, fem.governing.srf):
        _ring(canvas, fem.mechanism, f"Local failure {fem.srf:.3f}")
    elif outline and np.ptp(outline, axis=0).max() * canvas.scale < _SMALL_MECHANISM:
        _ring(canvas, fem.overall.mechanism, "Where it fails")


def _ring(canvas: Canvas, mechanism: Mechanism, label: str) -> None:
    x, y = np.mean(mechanism.outline, axis=0)
    if canvas.window.left <= x <= canvas.window.right:
        look: dict[str, Any] = {"color": TARGET, "marker": "o", "mfc": "none", "ls": "none"}
        canvas.axes.plot(x, y, markersize=18, zorder=4, **look)
        canvas.keys.append((Line2D([], [], markersize=8, **look), label))


def _draw_band(canvas: Canvas, fields: Fields, unsheared: str) -> None:
    scale = band_scale(fields, fields.shear_strain)
    strain = scale.relative(fields.shear_strain)
    order = np.argsort(strain)  # with edges, so that a seam thinner than a line still shows
    band = PolyCollection(
        cast(Any, fields.points[fields.triangles[order, :3]]),  # faster than the list it asks for
        array=strain[order],
        cmap=colormaps[BAND_COLOURS].with_extremes(under=unsheared),
        norm=LogNorm(*scale.limits),
        edgecolors="face",
        linewidths=0.4,
        rasterized=True,
    )
    canvas.axes.add_collection(band, autolim=False)
    bar = canvas.figure.colorbar(
        band,
        cax=canvas.colour_axes(),
        orientation="horizontal",
        extend="both",
        extendfrac=0.03,
        label="Shear strain, relative to the core of the band",
    )
    plain_log_ticks(bar.ax.xaxis)
    bar.minorticks_off()
