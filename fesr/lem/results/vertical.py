"""Cohesionless soil that is bare in a vertical face: its factor is tan phi / tan 90, which is 0.

No search finds that slide under other soil, because a slice cannot undercut what is above it.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fesr.lem.search.space import Space
from fesr.lem.slicing.frame import View
from fesr.notices import Notice
from fesr.results.lem import LemSlide, SlipSurface
from fesr.section.polylines import chainage
from fesr.typedefs import Floats

_PARTS = 40


def vertical_slides(space: Space) -> Iterator[LemSlide]:
    """Those that count as surficial, and that the limits of the search allow."""
    view, limits = space.view, space.family.limits
    if space.family.min_depth:
        return
    for x, bottom, top in _cohesionless_steps(view):
        if not limits[:, 2].max() <= x <= limits[:, 3].min():
            continue
        for ends in _between_facings(space, float(view.to_section(np.array(x))), bottom, top):
            if space.real.is_surficial(*ends):
                surface = SlipSurface(points=ends.tolist(), direction=view.direction)
                yield LemSlide(fos=0.0, surface=surface, notices=(Notice("bare_vertical_face"),))


def _cohesionless_steps(view: View) -> Iterator[tuple[float, float, float]]:
    """x, bottom and top of each soil in a vertical face that has no cohesion there."""
    frame, (run, rise) = view.frame, np.diff(view.ground[:, :2], axis=0).T
    for x, foot in view.ground[:-1, :2][(run == 0) & (rise > 0)].tolist():
        for cell, under in pairwise(frame.cells[np.searchsorted(frame.columns["left"], x)]):
            bottom, top = max(under["top"], foot), cell["top"]
            line = frame.lines[cell["soil"], 0]
            gains_cohesion = line["ratio"] or (line["gradient"] > 0 and bottom < line["datum"])
            if top > bottom and not (line["cohesion"] or cell["elastic"] or gains_cohesion):
                yield from _without_suction(view, x, bottom, top, cell["soil"])


def _without_suction(
    view: View, x: float, bottom: float, top: float, soil: int
) -> Iterator[tuple[float, float, float]]:
    """The parts of such a face that suction does not hold up."""
    levels = np.linspace(bottom, top, _PARTS + 1)
    y = (levels[:-1] + levels[1:]) / 2
    inside = view.to_section(np.full(_PARTS, x + view.frame.tolerance))
    held = view.section.has_cohesion(inside, y, np.full(_PARTS, soil))
    for low, high in levels[np.diff(held, prepend=True, append=True)].reshape(-1, 2).tolist():
        yield x, low, high


def _between_facings(space: Space, x: float, bottom: float, top: float) -> Iterator[Floats]:
    """(2, 2): the ends of each part of a step, cut where a facing starts or stops."""
    ground = space.real.ground
    edges = np.interp(space.real.covered.ravel(), chainage(ground), ground[:, 1])
    levels = np.union1d(edges[(bottom < edges) & (edges < top)], [bottom, top])
    for low, high in pairwise(levels):
        yield np.array([[x, low], [x, high]])
