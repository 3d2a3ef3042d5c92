"""Each envelope that is not one straight line, with the stresses that the mechanism has on it."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fesr.output.band import is_in_band
from fesr.output.figures.style import FEM, GIVEN, INK, MUTED, WIDTH, Sheet, open_frame, styled
from fesr.output.section import section_of
from fesr.output.sentences.names import METHOD_NAMES
from fesr.results.fem import Fields
from fesr.results.governing import governing_method
from fesr.results.lem import LemSlide
from fesr.results.model import Results
from fesr.section.model import Section, Soil
from fesr.typedefs import Floats, Integers

_MOST_PANELS = 6
_ANGLES = np.radians(np.linspace(0.0, 90.0, 91))  # round Mohr's circle, from its least stress
_BAND_LOOK = {"color": FEM, "marker": ".", "markersize": 2.5, "alpha": 0.5}
_SLICE_LOOK = {"color": "#009e73", "marker": "o", "markersize": 3, "markerfacecolor": "none"}


class _Stresses(NamedTuple):
    """Of one solver's mechanism, point by point."""

    label: str
    factor: float
    look: dict[str, Any]
    soil: Integers
    normal: Floats
    """Effective; and vertical, in a soil whose strength follows that."""
    shear: Floats


def has_envelopes(results: Results) -> bool:
    return not all(each.is_straight for each in results.case.materials.values())


@styled()
def envelopes_figure(results: Results) -> Figure:
    section = section_of(results)
    found = list(_mechanisms(results, section))
    drawn = [at for at, soil in enumerate(section.soils) if not soil.is_straight]
    drawn.sort(key=lambda index: not any(index in each.soil for each in found))
    drawn, left_out = drawn[:_MOST_PANELS], len(drawn) - _MOST_PANELS
    rows, across = math.ceil(len(drawn) / 2), min(len(drawn), 2)
    figure = Sheet(figsize=(WIDTH, 1.0 + 2.7 * rows), layout="constrained")
    for place, index in enumerate(drawn, 1):
        axes = figure.add_subplot(rows, across, place)
        _draw_soil(axes, section, index, found)
        if results.case.partial_factors:
            axes.set_title(f"{section.soils[index].name}, in design values")
    if left_out > 0:
        figure.suptitle(f"{left_out} more materials are not shown", color=MUTED, size=8)
    keys = {str(line.get_label()): line for axes in figure.axes for line in axes.lines}
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=2)
    return figure


def _mechanisms(results: Results, section: Section) -> Iterator[_Stresses]:
    if results.fem and (fields := results.fem.overall.fields) and results.fem.overall.srf:
        yield _in_band(fields, section, results.fem.overall.srf)
    if results.lem and (method := governing_method(results.lem)):
        slide = results.lem[method].overall
        yield from [_on_bases(slide, section, method)] if slide.slices else ()


def _draw_soil(axes: Axes, section: Section, index: int, found: list[_Stresses]) -> None:
    soil, unit = section.soils[index], section.units.stress
    normal = _stress_range(section, index, found)
    divisors = {"": 1.0} | {f" ÷ {x.factor:.3f}": x.factor for x in found[:1]}
    for (over, factor), dashes in zip(divisors.items(), ("-", "--"), strict=False):
        look: dict[str, Any] = {"linestyle": dashes, "linewidth": 1.1}
        axes.plot(normal, _strength(soil, normal) / factor, INK, label=f"Strength{over}", **look)
        for bed in () if soil.envelope[0].ratio else soil.bedding:  # that axis is not their stress
            along = (bed.cohesion + normal * bed.tan_friction) / factor
            axes.plot(normal, along, GIVEN, label=f"Along bedding{over}", **look)
    for each in found:
        if (own := each.soil == index).any():
            axes.plot(each.normal[own], each.shear[own], ls="none", label=each.label, **each.look)
    kind = "Vertical" if soil.envelope[0].ratio else "Normal"
    axes.set(title=soil.name, xlabel=f"{kind} effective stress ({unit})", xlim=normal[[0, -1]])
    axes.set(ylabel=f"Shear stress ({unit})", ylim=(0, None))
    if found and not any(index in each.soil for each in found):
        axes.text(0.03, 0.92, "Not in the mechanism", color=MUTED, transform=axes.transAxes)
    open_frame(axes)


def _stress_range(section: Section, index: int, found: list[_Stresses]) -> Floats:
    reached = np.concatenate([[0.0], *(x.normal[x.soil == index] for x in found)])
    depth = section.height or float(np.ptp(section.ground[:, 0])) / 10
    most = 1.1 * reached.max() or section.soils[index].unit_weight * depth or 1.0
    least = max(reached.min(), -most / 4)
    return least + (most - least) * np.linspace(0.0, 1.0, 200) ** 2


def _strength(soil: Soil, stress: Floats) -> Floats:
    if soil.curve is not None:
        return np.interp(stress, soil.curve.normal, soil.curve.shear, left=0.0)
    lines = [
        np.maximum(line.cohesion, line.ratio * stress)
        + stress * math.tan(math.radians(line.friction_angle))
        for line in soil.envelope
    ]
    return np.min(lines, axis=0)


def _on_bases(slide: LemSlide, section: Section, method: str) -> _Stresses:
    table = {name: np.array(column) for name, column in slide.slices.items()}
    x, y, length = table["x"], table["y"], table["base_length"]
    soil = section.columns.soil_at(x, y + 10 * section.tolerance)
    normal = table["effective_normal_force"] / length
    normal = _or_vertical(normal, section, (x, y, soil), table["pore_pressure"])
    label = f"Slice bases of {METHOD_NAMES[method]}, at {slide.fos:.3f}"
    shear = table["mobilised_shear"] / length
    return _Stresses(label, slide.fos or 1.0, _SLICE_LOOK, soil, normal, shear)


def _in_band(fields: Fields, section: Section, factor: float) -> _Stresses:
    band = is_in_band(fields)
    x, y = fields.points[fields.triangles[band, :3]].mean(axis=1).T
    (xx, yy, _, xy), soil = fields.stress[band].T, fields.material[band]
    circles = -np.array([(xx + yy) / 2, (xx - yy) / 2, xy])
    vertical = _or_vertical(
        np.full(len(x), np.nan), section, (x, y, soil), fields.pore_pressure[band]
    )
    normal, shear = np.empty((2, len(x)))
    for index in np.unique(soil):
        own = soil == index
        normal[own], shear[own] = _nearest_failure(
            circles[:, own], vertical[own], section.soils[index], factor
        )
    normal = np.where(np.isnan(vertical), normal, vertical)
    return _Stresses("Shear band, on its weakest planes", factor, _BAND_LOOK, soil, normal, shear)


def _nearest_failure(circles: Floats, vertical: Floats, soil: Soil, factor: float) -> Floats:
    """(2, points): normal and shear stress on the plane that has the least strength to spare."""
    radius = np.hypot(*circles[1:])
    normal = circles[0] - np.outer(np.cos(_ANGLES), radius)
    shear = np.outer(np.sin(_ANGLES), radius)
    strength = _strength(soil, np.where(np.isnan(vertical), normal, vertical))
    planes = [np.array([normal, shear, strength])]
    for plane in (plane for bed in soil.bedding for plane in bed.planes):
        across, along, _ = plane.resolution @ circles
        limit = plane.cohesion + across * plane.tan_friction
        planes.append(np.array([across, np.abs(along), limit])[:, None])
    every = np.concatenate(planes, axis=1)
    weakest = np.argmin(every[2] / factor - every[1], axis=0)
    return every[:2, weakest, np.arange(len(radius))]


def _or_vertical(
    normal: Floats, section: Section, places: tuple[Floats, Floats, Integers], pressure: Floats
) -> Floats:
    """A section that is only drawn lacks the pressures of seepage, so the solver's are used."""
    vertical = section.vertical_stress(*places) + section.pore_pressure(*places) - pressure
    follows = np.array([soil.envelope[0].ratio > 0 for soil in section.soils])
    return np.where(follows[places[2]], vertical, normal)
