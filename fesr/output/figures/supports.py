"""Supports and their facing, as they are drawn on a section."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from fesr.case.model import Case, drilled_sets
from fesr.output.blocks import significant
from fesr.output.figures.canvas import Canvas
from fesr.output.figures.style import INK
from fesr.section.piles import PileRow
from fesr.section.polylines import chainage, point_along
from fesr.section.supports import Support
from fesr.supports.drilled import DrilledSet
from fesr.typedefs import Floats
from fesr.units import Units

_NUMBER_ROOM = 0.13  # inches between the numbers of supports
_LOOKS = {"nails": (INK, 1.1), "anchors": (INK, 0.7), "geosynthetics": ("#166534", 1.1)}
_GROUT, _WIDEST_PILE = 3.0, 7.0  # points
_CONCRETE = "#7c8591"
_THINNEST, _GAP = 2.6, 2.2  # points: a given facing, and from the ground to an assumed one


def draw_supports(canvas: Canvas, case: Case) -> None:
    section = canvas.section
    for kind, (colour, width) in _LOOKS.items():
        if supports := [x for x in section.supports if x.kind == kind]:
            _add_lines(canvas, [[x.start, x.tip] for x in supports], colour, width)
            label = _label(kind, supports, section.units)
            bonds = {_bond(each, section.units) for each in drilled_sets(case) if each.kind == kind}
            label += bonds.pop() if len(bonds) == 1 else ""
            canvas.keys.append((Line2D([], [], color=colour, lw=max(width, 1.5)), label))
    if grouted := [_grouted(x) for x in section.supports if x.kind == "anchors"]:
        _add_lines(canvas, grouted, INK, _GROUT)
    _draw_piles(canvas)
    _number_supports(canvas)


def _grouted(anchor: Support) -> Floats:
    first = int(np.argmax(anchor.bond.strength > 0))
    return anchor.corners[[first, -1]]


def _draw_piles(canvas: Canvas) -> None:
    piles, units = canvas.section.piles, canvas.section.units
    for pile in piles:
        width = float(np.clip(72 * canvas.scale * pile.width, _THINNEST, _WIDEST_PILE))
        _add_lines(canvas, [[pile.start, pile.tip]], _CONCRETE, width)
        place: Any = {"xytext": (0, 4), "textcoords": "offset points", "ha": "center", "size": 7}
        canvas.axes.annotate(f"P{pile.number}", tuple(pile.start), **place)
    if piles:
        spacings = _span({pile.spacing for pile in piles})
        label = f"{_label('piles', piles, units)}, {spacings} {units.length} apart"
        canvas.keys.append((Line2D([], [], color=_CONCRETE, lw=_THINNEST), label))


def _add_lines(canvas: Canvas, lines: Sequence[Any], colour: str, width: float) -> None:
    edge = [withStroke(linewidth=width + 0.8, foreground="white")]
    canvas.axes.add_collection(
        LineCollection(lines, colors=colour, linewidths=width, path_effects=edge, zorder=2.4)
    )


def _label(kind: str, members: Sequence[Support | PileRow], units: Units) -> str:
    return f"{kind.capitalize()}, {_span({round(x.length, 3) for x in members})} {units.length}"


def _span(values: set[float]) -> str:
    return f"{min(values):g}" + (f" to {max(values):g}" if len(values) > 1 else "")


def draw_facing(canvas: Canvas) -> None:
    """One that is given is solid, one that is assumed is dotted, and a lone plate is a stroke."""
    section = canvas.section
    if beams := section.beams:
        width = max(72 * canvas.scale * beams[0].thickness, _THINNEST)
        label = f"Facing, {beams[0].thickness:g} {section.units.length} thick"
        stretches = [(beam.start, beam.end) for beam in beams]
        _line_face(canvas, stretches, width / 2, label, color=_CONCRETE, lw=width)
    loose = [x.head for x in section.supports if x.head.covers_face and x.head.beam is None]
    if faced := [head.bearing[::2] for head in loose if head.faced]:
        _line_face(
            canvas, _joined(faced), _GAP, "Assumed facing", color=INK, lw=1.3, ls=(0, (1, 1))
        )
    if plates := [head.bearing[::2] for head in loose if not head.faced]:
        _line_face(canvas, plates, _THINNEST / 2, "Bearing plates", color=INK, lw=_THINNEST)


def _bond(keys: DrilledSet, units: Units) -> str:
    if isinstance(keys.bond_stress, float):
        hole = f"{keys.hole_diameter:g} {units.length} hole"
        return f", bond {significant(keys.bond_stress)} {units.stress} on a {hole}"
    if isinstance(keys.bond_strength, float):
        return f", bond {significant(keys.bond_strength)} {units.label('force/length')}"
    return ""


def _number_supports(canvas: Canvas) -> None:
    numbered = np.empty((0, 2))
    facing = max((72 * canvas.scale * beam.thickness for beam in canvas.section.beams), default=0)
    for support in canvas.section.supports:
        if (np.hypot(*(numbered - support.start).T) * canvas.scale > _NUMBER_ROOM).all():
            numbered = np.vstack([numbered, support.start])
            outward = -np.sign(support.direction[0])
            canvas.axes.annotate(
                str(support.number),
                tuple(support.start),
                xytext=((4 + max(facing, _THINNEST)) * outward, 3),
                textcoords="offset points",
                ha="left" if outward > 0 else "right",
                va="center",
                size=7,
            )


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1] + 1e-9 * (end - start):
            start = joined.pop()[0]
        joined.append((start, end))
    return joined


def _line_face(
    canvas: Canvas, stretches: list[tuple[float, float]], gap: float, label: str, **look: Any
) -> None:
    """Lines along stretches of the ground, which stand `gap` points clear of it."""
    for stretch in stretches:
        points = _offset(canvas.section.ground, stretch, gap / 72 / canvas.scale)
        canvas.axes.plot(*points.T, solid_capstyle="butt", zorder=2.45, **look)
    look["lw"] = min(look["lw"], _THINNEST)
    canvas.keys.append((Line2D([], [], **look), label))


def _offset(ground: Floats, stretch: tuple[float, float], distance: float) -> Floats:
    along = np.union1d(np.clip(chainage(ground), *stretch), stretch)
    points = point_along(ground, along)
    run, rise = points[-1] - points[0]
    return points + distance * np.array([-rise, run]) / np.hypot(run, rise)
