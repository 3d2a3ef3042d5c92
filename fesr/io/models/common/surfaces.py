"""The slip surface that a file stores with its factor, and the limits of its search."""

import numpy as np

from fesr.case.imported import STORED_SURFACE
from fesr.io.models.common.body import Body, left_to_right, tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.output.sentences.names import USUAL_METHODS
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

Circle = tuple[float, float, float]
Range = tuple[float, float]

_ON_CIRCLE = 1e-4  # of the chord
_NEED_CIRCLES = ("ordinary", "bishop")


def store_result(
    draft: Draft, method: str, factor: float, bases: Floats | None, circle: Circle | None = None
) -> None:
    """`bases` are the corners under its slices, which say more than a `circle` does."""
    draft.imported |= {"method": method, "fos": tidy(factor)}
    if method not in USUAL_METHODS:
        draft.table("lem")["methods"] = [*USUAL_METHODS, method]
    surface: Keys = {"name": STORED_SURFACE}
    if bases is not None:
        bases = left_to_right(bases)
        draft.stored_end = tuple(max(bases[[0, -1]].tolist(), key=lambda end: end[1]))
        circle = _circle_through(bases)
        if circle and method not in _NEED_CIRCLES and _cuts_more(circle, bases, draft.body):
            circle = None
    if circle is not None:
        *center, radius = draft.body.rounded(circle)
        surface |= {"center": center, "radius": radius}
    elif bases is not None:
        surface["points"] = draft.body.rounded(bases)
    else:
        return
    draft.tables.setdefault("surfaces", []).insert(0, surface)


def _circle_through(points: Floats) -> Circle | None:
    if len(points) < 5:
        return None
    origin, chord = points.mean(axis=0), np.hypot(*(points[-1] - points[0]))
    near = points - origin
    terms = np.column_stack([2 * near, np.ones(len(near))])
    center = np.linalg.lstsq(terms, (near**2).sum(axis=1))[0][:2]
    radii = np.hypot(*(near - center).T)
    if np.ptp(radii) > _ON_CIRCLE * chord or center[1] < near[:, 1].max() - _ON_CIRCLE * chord:
        return None
    return center[0] + origin[0], center[1] + origin[1], radii.mean()


def _cuts_more(circle: Circle, bases: Floats, body: Body) -> bool:
    """Whether it goes on under the ground beyond the lower end of the stored surface."""
    center_x, center_y, radius = circle
    is_left = bases[0, 1] < bases[-1, 1]
    start, end = bases[0 if is_left else -1, 0], center_x + (-radius if is_left else radius)
    x = np.linspace(start, np.clip(end, body.left, body.right), 500)[1:]
    arc = center_y - np.sqrt(np.maximum(radius**2 - (x - center_x) ** 2, 0))
    return bool((elevation(body.ground, x) - arc > body.slack / 100).any())


def set_search_limits(draft: Draft, left: Range, right: Range) -> None:
    """The ranges of x for the two ends. That on the higher ground is the entry."""
    body = draft.body
    ranges = [np.clip(sorted(ends), body.left, body.right) for ends in (left, right)]
    ranges.sort(key=lambda ends: -elevation(body.ground, ends).mean())
    for name, ends in zip(("entry", "exit"), ranges, strict=True):
        if np.ptp(ends) < body.right - body.left - body.slack:
            draft.imported[name] = body.rounded(ends)


def add_given_surface(draft: Draft, keys: Keys) -> None:
    count = sum(each["name"] != STORED_SURFACE for each in draft.tables.get("surfaces", ()))
    draft.append("surfaces", {"name": f"given {count + 1}"} | keys)
