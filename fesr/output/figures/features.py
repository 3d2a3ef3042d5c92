"""The things that are drawn on a section. Each adds its own entries to the legend."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from shapely.plotting import patch_from_polygon

from fesr.case.actions import Load
from fesr.case.model import Case
from fesr.materials.model import Line, Material
from fesr.output.blocks import significant
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.slip_lines import SlipLine
from fesr.output.figures.style import GIVEN, INK, MUTED, SOIL_COLOURS
from fesr.output.figures.supports import draw_facing, draw_supports
from fesr.output.figures.water import draw_water
from fesr.section.polylines import elevation
from fesr.typedefs import Floats
from fesr.units import Units

_LOAD = "#b45309"
_ARC_POINTS = 2000
_HATCHES = ("", "..", "--", "xx")
_MOST_NAMED = 4
_LOAD_HEIGHT = 0.3  # inches
_BAND_DASHES = ((0, (4, 4)), (0, (1.5, 3.5)))
_WIDE_EDGE = [withStroke(linewidth=2.5, foreground="white")]


def fill_soils(canvas: Canvas, case: Case, strength: float = 1.0) -> None:
    """`strength` below 1 makes the colours paler, for something else to be drawn over them."""
    section = canvas.section
    for index, (name, material) in enumerate(case.materials.items()):
        lap, colour = divmod(index, len(SOIL_COLOURS))
        hatch = "///" if material.elastic else _HATCHES[lap % len(_HATCHES)]
        tint = 1 - strength * (1 - np.array(to_rgb(SOIL_COLOURS[colour])))
        look: dict[str, Any] = {"fc": tint, "ec": MUTED, "lw": 0.4, "hatch": hatch, "zorder": 0.5}
        polygons = [zone.polygon for zone in section.zones if zone.soil == index]
        for polygon in polygons:
            canvas.axes.add_patch(patch_from_polygon(polygon, **look))
        if polygons:
            canvas.keys.append((Patch(**look), f"{name}: {_properties(material, section.units)}"))


def outline_soils(canvas: Canvas) -> None:
    for zone in canvas.section.zones:
        canvas.axes.add_patch(patch_from_polygon(zone.polygon, fill=False, ec=MUTED, lw=0.4))


def draw_setting(canvas: Canvas, case: Case) -> None:
    """The ground and all that acts on it."""
    canvas.axes.plot(*canvas.section.ground.T, color=INK, linewidth=1.0, zorder=2.5)
    draw_water(canvas, case)
    _draw_loads(canvas, case)
    draw_supports(canvas, case)
    draw_facing(canvas)
    _draw_base(canvas)
    _draw_range(canvas)
    if case.seismic.kh or case.seismic.kv:
        canvas.add_note(f"Earthquake: kh {case.seismic.kh:g}, kv {case.seismic.kv:zg}")


def note_tension_crack(canvas: Canvas, case: Case) -> None:
    """It has no place of its own: each slip surface brings its crack."""
    if (crack := case.tension_crack) is not None and crack.depth:
        water = f"{crack.water:.0%} full of water" if crack.water else "dry"
        canvas.add_note(f"Tension crack: {crack.depth:g} {canvas.section.units.length}, {water}")


def draw_given_surfaces(canvas: Canvas, case: Case) -> None:
    """As they were typed, so that one that misses the slope is seen to."""
    for index, surface in enumerate(case.surfaces):
        if surface.center is not None and surface.radius is not None:
            turn = np.linspace(-np.pi, 0.0, _ARC_POINTS)
            x, y = np.reshape(surface.center, (2, 1)) + surface.radius * np.stack(
                [np.cos(turn), np.sin(turn)]
            )
            y[y > elevation(canvas.section.ground, x)] = np.nan
        else:
            x, y = np.transpose(surface.points or ())
        (line,) = canvas.axes.plot(x, y, color=GIVEN, linewidth=1.0, linestyle="--")
        if index == 0:
            names = ", ".join(surface.name for surface in case.surfaces)
            canvas.keys.append((line, f"Given surfaces: {names}"))


def draw_surfaces(canvas: Canvas, lines: Iterable[SlipLine]) -> None:
    for points, label, look in lines:
        order = 3.1 if look.get("linestyle", "solid") == "solid" else 3.2
        canvas.draw_line(points, label, linewidth=1.1, zorder=order, **look)


def draw_surfaces_on_band(canvas: Canvas, lines: Iterable[SlipLine]) -> None:
    """Edged in white to show on the darkest strain, and dashed to let a thin band show through."""
    for index, (points, label, look) in enumerate(lines):
        dashed = look | {"linestyle": _BAND_DASHES[index % 2], "path_effects": _WIDE_EDGE}
        canvas.draw_line(points, label, linewidth=1.1, zorder=3, **dashed)


def _draw_range(canvas: Canvas) -> None:
    if (within := canvas.section.within) is not None:
        lines = [canvas.axes.axvline(x, color=MUTED, lw=0.9, ls="-.", zorder=2.6) for x in within]
        canvas.keys.append((lines[0], "Only slides from x = {:zg} to {:zg}".format(*within)))


def _properties(material: Material, units: Units) -> str:
    weight = f"{significant(material.unit_weight)} {units.unit_weight}"
    if material.elastic:
        return f"{weight}, elastic"
    parts = [weight, material.summary(units) or _lines(material.lines(), units)]
    parts += [f"bedding at {bed.dip:zg}°" for bed in material.bedding or ()]
    if slope := material.suction().tan_friction:
        parts.append(f"φb {significant(np.degrees(np.arctan(slope)))}°")
    if material.undrained():
        cohesion, angle = material.undrained_cohesion, material.undrained_friction_angle
        parts.append(f"undrained {_strength(Line(cohesion, angle), units)}")
    return ", ".join(parts + ([] if material.ru is None else [f"ru {material.ru:g}"]))


def _lines(lines: tuple[Line, ...], units: Units) -> str:
    each = [_strength(line, units) for line in lines]
    return each[0] if len(each) == 1 else f"the least of {'; '.join(each)}"


def _strength(line: Line, units: Units) -> str:
    cohesion = f"c {significant(line.cohesion)} {units.stress}"
    if line.gradient:
        sign = "+" if line.gradient > 0 else "-"
        cohesion += f" {sign} {significant(abs(line.gradient))} per {units.length}"
    return f"{cohesion}, φ {significant(line.friction_angle)}°"


def _draw_base(canvas: Canvas) -> None:
    if canvas.section.base[:, 1].max() > canvas.window.bottom:
        x, y = canvas.section.base.T
        look: dict[str, Any] = {"fc": "#eceef1", "ec": MUTED, "lw": 0.5, "hatch": "\\" * 4}
        base = canvas.axes.fill_between(x, y, canvas.window.bottom, zorder=0, **look)
        canvas.keys.append((base, "Rigid base"))


def _draw_loads(canvas: Canvas, case: Case) -> None:
    section, units = canvas.section, canvas.section.units
    peak = max((max(x.left_pressure, x.right_pressure) for x in section.loads), default=0.0)
    if not peak:
        return
    for load in filter(lambda load: load.left_pressure or load.right_pressure, section.loads):
        count = int(min((load.right - load.left) * canvas.scale / 0.12, 400)) + 1
        x = np.linspace(load.left, load.right, count + 1)
        if count == 1:  # too narrow for two arrows
            x = x.mean(keepdims=True)
        pressure = np.interp(x, [load.left, load.right], [load.left_pressure, load.right_pressure])
        foot = elevation(section.ground, x)
        height = _LOAD_HEIGHT / canvas.scale * (0.35 + 0.65 * pressure / peak)
        _draw_arrows(canvas, np.array([x, foot]), height, np.arctan(load.slant))
    sizes = [_size(load, units) for load in case.loads if np.any(load.pressure or load.force)]
    label = f"Load: {', '.join(sizes)}" if len(sizes) <= _MOST_NAMED else f"{len(sizes)} loads"
    canvas.keys.append((Line2D([], [], color=_LOAD, marker="v", linestyle="none"), label))


def _draw_arrows(canvas: Canvas, tips: Floats, lengths: Floats, tilt: float) -> None:
    back = np.array([[-np.sin(tilt)], [np.cos(tilt)]])
    tails = tips + lengths * back
    shafts = np.stack([tips.T, tails.T], axis=1)
    canvas.axes.add_collection(LineCollection(list(shafts), color=_LOAD, linewidth=0.7))
    canvas.axes.plot(*tails, color=_LOAD, linewidth=0.7)
    head = MarkerStyle("v").rotated(rad=tilt)
    heads = tips + 0.025 / canvas.scale * back
    canvas.axes.plot(*heads, ls="none", marker=head, color=_LOAD, markersize=2.5)


def _size(load: Load, units: Units) -> str:
    tilt = f" at {load.inclination:g}°" if load.inclination else ""
    if load.pressure is None:
        return f"{significant(load.force or 0.0)} {units.force}/{units.length}{tilt}"
    return f"{' to '.join(map(significant, np.atleast_1d(load.pressure)))} {units.stress}{tilt}"
