"""The bare soil between the foot of a facing and the toe of its face, as in an open lift."""

from collections.abc import Iterator

import numpy as np

from fesr.section.model import Section
from fesr.section.polylines import point_along
from fesr.section.supports import Head
from fesr.typedefs import Floats

# Less than both of these is a ragged foot of the facing.
LEAST_LIFT = 0.1  # of the face, as for a surficial slide
LEAST_LIFT_IN_METRES = 0.5
_MARGIN = 0.05  # of a spacing, for rounding in the levels of the rows


def open_lifts(section: Section) -> Iterator[Floats]:
    """The two ends of each, from left to right."""
    heads = [support.head for support in section.supports if support.head.covers_face]
    for face in sorted({head.faced for head in heads if head.faced is not None}):
        on_face = [head for head in heads if face[0] <= head.bearing[1] <= face[1]]
        covered = [at for head in on_face for at in head.bearing]
        chainages = face[0], min(covered), max(covered), face[1]
        points = np.array([point_along(section.ground, at) for at in chainages])
        lift = points[:2] if points[0, 1] < points[3, 1] else points[2:]
        least = min(LEAST_LIFT * np.ptp(points[:, 1]), _least_on_any_face(on_face, section))
        if np.ptp(lift[:, 1]) >= least:
            yield lift


def _least_on_any_face(heads: list[Head], section: Section) -> float:
    """The bare height that is a lift, however tall the wall above it.

    An assumed facing ends half a spacing below the lowest row. Bare soil up to a whole spacing
    below that row is then only the usual foot of a finished wall.
    """
    least = LEAST_LIFT_IN_METRES * section.units.metre
    if any(head.beam for head in heads):
        return least
    levels = [point_along(section.ground, np.array(head.bearing))[:, 1] for head in heads]
    return max(least, (0.5 + _MARGIN) * float(np.ptp(min(levels, key=np.min))))


def may_cave_in(section: Section) -> bool:
    """Whether one is steep enough to undercut the facing, which vertical slices cannot do."""
    return any(
        np.ptp(y) > np.ptp(x) and not section.is_left_out(x).all()
        for x, y in (lift.T for lift in open_lifts(section))
    )
