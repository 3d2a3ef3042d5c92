"""Once all supports are read: the wall that they hold, and the sets that they make."""

import math
from collections.abc import Iterator
from itertools import groupby

import numpy as np
import shapely

from fesr.io.models.common.body import tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.notices import Notice
from fesr.section.polylines import chainage, point_along
from fesr.typedefs import Floats

_WALL = math.radians(70)  # the usual line between a slope and a wall
_PLACES = {"nails": "heads", "anchors": "heads", "geosynthetics": "lines"}


def finish_supports(draft: Draft) -> None:
    rows = [*draft.tables.get("nails", ()), *draft.tables.get("anchors", ())]
    for start, end in _walls(draft.body.ground):
        _cover(draft, rows, start, end)
    for kind in _PLACES.keys() & draft.tables.keys():
        draft.tables[kind] = _in_sets(draft.tables[kind], _PLACES[kind])


def _walls(ground: Floats) -> Iterator[tuple[float, float]]:
    """The chainages of the ends of each."""
    run, rise = np.diff(ground, axis=0).T
    facing, along = np.sign(rise) * (np.arctan2(np.abs(rise), run) >= _WALL), chainage(ground)
    for side, pieces in groupby(range(len(run)), key=lambda piece: facing[piece]):
        if side:
            first, *others = pieces
            yield along[first], along[max(others, default=first) + 1]


def _cover(draft: Draft, rows: list[Keys], start: float, end: float) -> None:
    """Limit equilibrium leaves a wall out. Its outer rows are made to hold it to its ends.

    Otherwise fesr's facing would stop half a spacing beyond them, and bare soil would govern.
    """
    body, line = draft.body, shapely.LineString(draft.body.ground)
    placed = [(line.project(shapely.Point(row["heads"][0])), row) for row in rows]
    placed = sorted((x for x in placed if start <= x[0] <= end), key=lambda x: x[0])
    along = np.array([at for at, _ in placed])
    for index, (at, row) in enumerate(placed):
        before, after = at - along[:index][-1:], along[index + 1 :][:1] - at
        usual = max([*before, *after], default=0.0) / 2
        needed = max(0.0 if len(before) else at - start, 0.0 if len(after) else end - at)
        if needed > usual + body.slack:
            row["bearing_width"] = body.rounded(2 * needed)
            low, high = sorted(point_along(body.ground, [start, end])[:, 1])
            draft.notices.append(Notice("wall_assumed", low=low, high=high))


def _in_sets(supports: list[Keys], places: str) -> list[Keys]:
    """Those that differ only in where they are make one."""
    sets: dict[tuple, Keys] = {}
    for support in supports:
        keys = {name: tidy(x) if isinstance(x, float) else x for name, x in support.items()}
        alike = tuple(sorted((name, x) for name, x in keys.items() if name != places))
        sets.setdefault(alike, keys | {places: []})[places] += support[places]
    return list(sets.values())
