"""The reasons why a lower factor than the one that a search found may exist."""

from collections.abc import Iterator

import numpy as np

from fesr.case.lem import LemSettings
from fesr.lem.methods.slide import Slide
from fesr.lem.slicing.frame import Frame
from fesr.lem.surfaces.guides import floor_cells
from fesr.lem.surfaces.stations import supported_wall
from fesr.notices import Notice
from fesr.section.model import Section
from fesr.section.open_lifts import may_cave_in
from fesr.section.polylines import point_along
from fesr.typedefs import Booleans

_AT_LIMIT = 2e-3  # how near an end is to a limit that holds it, over the length of the surface
_CLEAR_OF_FOOT = 0.05  # of the height of a wall
_WALL_HEIGHT = 0.25  # of the depth of the mass; a lower elastic body is a slab or a boulder


def surface_reservations(slide: Slide, settings: LemSettings) -> Iterator[Notice]:
    yield from _limits_reached(slide, settings)
    if _reaches_side(slide):
        yield Notice("surface_at_side")
    if _has_wall(slide):
        yield Notice("wall_may_overturn")
    if _has_open_sheets(slide.view.section):
        yield Notice("may_slide_between_sheets")
    if slide.view.section.piles:
        yield Notice("piles_may_yield")
    if any(soil.bedding for soil in slide.view.section.soils):
        yield Notice("beds_may_topple")
    if may_cave_in(slide.view.section):
        yield Notice("may_cave_in")


def passes_under_wall(slide: Slide) -> bool:
    """Whether it goes under the foot of a supported wall."""
    wall, slices = supported_wall(slide.view), slide.slices
    if wall is None:
        return False
    (x, foot), (_, top) = wall
    return bool(slices["left"][0] + _CLEAR_OF_FOOT * (top - foot) < x < slices["right"][-1])


def _has_open_sheets(section: Section) -> bool:
    """Whether sheets with no connection come out in a face steeper than 45 degrees."""
    bare = [x.head.bearing[::2] for x in section.on_faces if x.interface and not x.head.capacity]
    spans = (np.ptp(point_along(section.ground, np.array(ends)), axis=0) for ends in bare)
    return any(rise > run for run, rise in spans)


def _has_wall(slide: Slide) -> bool:
    """Whether an elastic body that is not bedrock stands in the mass, or in a steep face."""
    frame, slices = slide.view.frame, slide.slices
    bodies = (frame.cells["elastic"] > 0)[:, :-1]
    if not bodies.any():
        return False
    bodies &= np.arange(bodies.shape[1]) < floor_cells(frame)[:, None]
    heights = -np.diff(frame.cells["top"], axis=1) * bodies
    carried = heights[slices["column"]] * (np.arange(bodies.shape[1]) < slices["cell"][:, None])
    depth = (slices["top_left"] - slices["bottom_left"]).max()
    x = slide.view.to_section((frame.columns["left"] + frame.columns["right"]) / 2)
    in_face = bodies[:, 0] & _is_face(frame) & ~slide.view.section.is_left_out(x)
    return bool(in_face.any() or carried.sum(axis=1).max() > _WALL_HEIGHT * depth)


def _is_face(frame: Frame) -> Booleans:
    """By column: whether the ground rises to it, or across it, more steeply than 45 degrees."""
    top, width = frame.cells[:, 0], frame.columns["right"] - frame.columns["left"]
    before = np.append(top["top"][0], (top["top"] + top["top_slope"] * width)[:-1])
    return (top["top_slope"] > 1) | (top["top"] > before + 10 * frame.tolerance)


def _limits_reached(slide: Slide, settings: LemSettings) -> Iterator[Notice]:
    """A limit at the side of the model, or beyond it, holds nothing back."""
    section, x = slide.view.section, slide.ends[:, 0]
    left, right = section.ground[[0, -1], 0]
    near = _AT_LIMIT * slide.slices["length"].sum()
    for key, limits, ends in (
        ("lem.exit", settings.exit, x[:1]),
        ("lem.entry", settings.entry, x[1:]),
        ("analysis.within", section.within, x),
    ):
        for limit in dict.fromkeys(limits or ()):
            if left < limit < right and np.abs(ends - limit).min() <= near:
                yield Notice("surface_at_limit", key=key, x=limit)


def _reaches_side(slide: Slide) -> bool:
    """Whether an end is at a top corner of the model that has soil beneath it."""
    slices, section = slide.slices, slide.view.section
    x = slide.view.to_section(np.array([slices["left"][0], slices["right"][-1]]))
    ends = np.column_stack([x, [slices["bottom_left"][0], slices["top_right"][-1]]])
    corners = section.ground[[0, -1]]
    corners = corners[corners[:, 1] > section.base[[0, -1], 1] + section.tolerance]
    return bool((np.abs(ends[:, None] - corners).max(axis=2) < 200 * section.tolerance).any())
