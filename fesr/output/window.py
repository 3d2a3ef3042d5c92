"""The part of a section that is worth showing."""

from typing import NamedTuple

import numpy as np
import shapely

from fesr.case.model import Case
from fesr.output.band import band_points
from fesr.results.model import Results
from fesr.section.model import Section
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

_MARGIN = 0.2  # of the size of what matters
# The least and the most distance, in its own sizes, to which ground round a mechanism is shown.
_CONTEXT = np.array([2.0, 6.0])


class Window(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


def section_window(case: Case, section: Section) -> Window:
    """All of a model that the user drew. Extents that fesr chose itself are cropped."""
    shown = whole_model(section) if case.geometry.ground else _what_was_given(section)
    return _around(shown, section)


def mechanism_window(results: Results, section: Section) -> Window:
    """The band, the slip surfaces and the nails, with the slope that they belong to."""
    found = [x.overall for _, _, x in results.lem_results if x.overall.fos is not None]
    lines = [result.surface.points for result in found if result.surface is not None]
    if results.fem is not None:
        lines += [results.fem.overall.mechanism.outline, results.fem.governing.mechanism.outline]
    if not any(len(set(line)) > 1 for line in lines):
        return section_window(results.case, section)
    points = np.vstack([*filter(None, lines), _support_ends(section)])
    if results.fem is not None and results.fem.overall.fields is not None:
        points = np.vstack([points, band_points(results.fem.overall.fields)])
    reach = np.clip(section.height, *(np.ptp(points, axis=0).max() * _CONTEXT))
    faces = np.clip(_relief(section), points.min(axis=0) - reach, points.max(axis=0) + reach)
    return _around(np.vstack([points, faces]), section)


def service_window(results: Results, section: Section) -> Window:
    """The wall and its nails, with the ground behind that settles and the floor that heaves."""
    assert results.service is not None
    reach = results.service.height * np.array([[-1.2, -1.3], [1.2, 0.0]])
    points = [_relief(section), _support_ends(section), results.service.crest + reach]
    return _around(np.vstack(points), section)


def model_window(section: Section) -> Window:
    return _around(whole_model(section), section)


def surface_window(points: Floats, section: Section) -> Window:
    """One slip surface, as large as the page allows."""
    return _around(points, section)


def whole_model(section: Section) -> Floats:
    return np.vstack([section.ground, section.base])


def _relief(section: Section) -> Floats:
    """The points of the ground that are not in its level stretches at either end."""
    sloping = np.flatnonzero(np.diff(section.ground[:, 1]))
    return section.ground[sloping[0] : sloping[-1] + 2] if len(sloping) else np.empty((0, 2))


def _around(points: Floats, section: Section) -> Window:
    """The points with a margin, and the ground above them, within the model."""
    margin = _MARGIN * np.ptp(points, axis=0).max()
    low, high = points.min(axis=0), points.max(axis=0)
    left = max(low[0] - 1.25 * margin, section.ground[0, 0])
    right = min(high[0] + 1.25 * margin, section.ground[-1, 0])
    ground = _levels(section.ground, left, right)
    bottom = max(min(low[1], ground.min()) - 0.6 * margin, section.base[:, 1].min())
    top = ground.max()
    if (water := section.water) is not None:
        lines = water.phreatic_surface, water.pond_level, *water.lines
        top = np.clip(
            max(_levels(line, left, right).max() for line in lines), top, top + 3 * margin
        )
    return Window(left, right, bottom, top + (0.09 if section.loads else 0.035) * (right - left))


def _levels(line: Floats, left: float, right: float) -> Floats:
    within = line[(line[:, 0] >= left) & (line[:, 0] <= right), 1]
    return np.concatenate([within, elevation(line, [left, right])])


def _support_ends(section: Section) -> Floats:
    return np.reshape([[member.start, member.tip] for member in section.members], (-1, 2))


def _what_was_given(section: Section) -> Floats:
    """The faces, nails and loads, and below the toe every boundary that is not the base."""
    faces = _relief(section)
    corners = shapely.get_coordinates([zone.polygon for zone in section.zones])
    inner = corners[corners[:, 1] > section.base[:, 1].max() + section.tolerance]
    sides = (section.ground[0, 0] + section.tolerance, section.ground[-1, 0] - section.tolerance)
    inner[(inner[:, 0] < sides[0]) | (inner[:, 0] > sides[1]), 0] = faces[0, 0]
    loads = [[x, faces[0, 1]] for load in section.loads for x in (load.left, load.right)]
    reach = section.height * np.array([[-0.6, -0.3], [0.6, 0.0]])
    return np.vstack([faces[[0, -1]] + reach, inner, _support_ends(section), *loads])
