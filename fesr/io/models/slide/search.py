"""The search and the given surfaces of a Slide2 model, and the least factor in its results."""

import math
from collections.abc import Iterator

import numpy as np

from fesr.io.models.common.body import left_to_right
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document, as_number
from fesr.io.models.common.surfaces import add_given_surface, set_search_limits, store_result
from fesr.io.models.slide.sections import DESCRIPTION, ROW, Vertices, point_of
from fesr.notices import Notice
from fesr.schema import LARGEST

# By a word in its name. Of those that were run, the first is recomputed.
_METHODS = {
    "spencer": "spencer",
    "morgenstern": "morgenstern_price",
    "bishop": "bishop",
    "janbu simplified": "janbu",
    "janbu corrected": "janbu_corrected",
    "lowe": "lowe_karafiath",
    "#1": "corps_1",
    "#2": "corps_2",
    "ordinary": "ordinary",
}
_CIRCLE_COLUMNS = 8  # the centre, the radius, both ends and the factor


def read_search(draft: Draft, document: Document, vertices: Vertices) -> None:
    draft.imported["search"] = None if document[DESCRIPTION]["mode"].number(0.0) else "circular"
    limits = document["slope limits"]
    limits.settle()
    given = {key.name: as_number(key.text) for row in limits.all(ROW) for key in row.all("x?")}
    x = [given[key] for key in sorted(given) if abs(given[key]) < LARGEST]
    if len(x) in (2, 4):
        set_search_limits(draft, (x[0], x[1]), (x[-2], x[-1]))
    for row in document["centers"].all(ROW):
        *center, radius = draft.body.rounded([*point_of(row), row["r"].number()])
        add_given_surface(draft, {"center": center, "radius": radius})
    for row in document["surfaces"].all(ROW):
        add_given_surface(draft, {"points": draft.body.rounded(left_to_right(vertices.of(row)))})


def read_result(draft: Draft, lines: list[str]) -> None:
    minima = {}
    for numbers, name in _under(lines, "global minimum fs"):
        if numbers and 0 < numbers[-1] < LARGEST:
            minima[name] = numbers
    known = [(name, method) for word, method in _METHODS.items() for name in minima if word in name]
    if not known:
        for name, numbers in list(minima.items())[:1]:
            draft.notices.append(Notice("other_method", method=name, factor=numbers[-1]))
        return
    name, method = known[0]
    numbers = minima[name]
    slices = [row for row, _ in _under(lines, "minimum slice info", f"={name}") if len(row) > 2]
    bases = np.array([row[:3:2] for row in slices]) if len(slices) > 1 else None
    is_circle = len(numbers) == _CIRCLE_COLUMNS and numbers[2] > 0 and draft.imported["search"]
    circle = (numbers[0], numbers[1], numbers[2]) if is_circle else None
    store_result(draft, method, numbers[-1], bases, circle)


def _under(lines: list[str], start: str, end: str = "") -> Iterator[tuple[list[float], str]]:
    """The numbers and the words of each line under a heading."""
    is_wanted = False
    for line in map(str.lower, lines):
        if line.lstrip().startswith("*"):
            is_wanted = line.lstrip("* ").startswith(start) and line.endswith(end)
        elif is_wanted and (words := line.split()):
            count = next(
                (at for at, word in enumerate(words) if not math.isfinite(as_number(word))),
                len(words),
            )
            yield [float(word) for word in words[:count]], " ".join(words[count:])
