"""What a search's least factor is worth: the warnings on it, or the reason why there is none."""

from collections.abc import Iterable, Iterator

import numpy as np

from fesr.case.lem import LemSettings
from fesr.lem.circles import circle_grid
from fesr.lem.methods import CIRCLES_ONLY, METHODS
from fesr.lem.report import report
from fesr.lem.search import Search
from fesr.lem.space import Candidate
from fesr.lem.status import REASONS, Status
from fesr.lem.surface import Slide
from fesr.results.lem import LemSlide
from fesr.results.names import METHOD_NAMES

_DOUBTFUL = 1.1  # times the factor of a simpler method, on a surface that this one cannot solve
_UNTRUSTWORTHY = 1.5
_AT_LIMIT = 2e-3  # how near an end is to a limit that holds it, over the length of the surface
_SAMPLES = 200
_TELLING = (Status.LIFTS_OFF, Status.HELD_BY_NAILS, Status.NO_CONVERGENCE)


def reviewed(search: Search, method: int) -> LemSlide:
    least = search.least(method)
    factor = least.factor if least else np.inf
    unsolved = unsolved_scout(search, method)
    if unsolved and factor > _UNTRUSTWORTHY * unsolved.factor:
        cure = "; a tension crack often cures this" if _pulls_apart(unsolved) else ""
        return LemSlide(fos=None, reason=f"the method has {_no_solution(unsolved)}{cure}")
    if least is None:
        return LemSlide(fos=None, reason=_why_none(search, method))
    doubts = [f"the method has {_no_solution(unsolved)}"] if unsolved else []
    return described(least, search.settings, doubts)


def described(found: Candidate, settings: LemSettings, doubts: Iterable[str] = ()) -> LemSlide:
    """The slide with its warnings. `doubts` are reasons why a lower factor may exist."""
    slide = found.slide()
    warnings = list(_surface_warnings(found, slide))
    for doubt in (*doubts, *_limits_reached(slide, settings)):
        warnings.append(f"The factor may be too high: {doubt}.")
    return report(slide, found.family.method, warnings)


def unsolved_scout(search: Search, method: int) -> Candidate | None:
    """A surface that this method cannot solve, and a simpler one finds clearly weaker."""
    least = search.least(method)
    for scout in sorted(search.scouts(method)):
        # Without Janbu's correction, which overrates a rigid block on a seam.
        is_weaker = not least or _DOUBTFUL * scout.slide().solution.factor < least.factor
        if is_weaker and scout.with_rules(method=method).factor == np.inf:
            return scout
    return None


def _no_solution(scout: Candidate) -> str:
    name = METHOD_NAMES[list(METHODS)[scout.family.method]]
    return f"no admissible solution on the surface where {name} gives {scout.factor:.3f}"


def _pulls_apart(scout: Candidate) -> bool:
    top = scout.slide().slices[-1]
    return bool(top["cohesion"] > 0 and top["normal"] < 0)


def _surface_warnings(found: Candidate, slide: Slide) -> Iterator[str]:
    slices, frame = slide.slices, slide.view.frame
    has_no_crack = slices["top_right"][-1] - slices["bottom_right"][-1] < frame.crack_depth / 2
    if has_no_crack and (found.is_real or slices["cohesion"].any()):
        yield "The surface is nowhere as deep as the tension crack, so it has none."
    pressing = slices["vertical"] * slices["cos"] - slices["horizontal"] * slices["sin"]
    if slide.factor < 1 and pressing.sum() < (slices["pore_pressure"] * slices["length"]).sum():
        yield "The soil lifts off: the water under the surface presses harder than the mass above."
    if _reaches_side(slide):
        yield "The surface reaches the side of the model, so a wider one may give a lower factor."


def _limits_reached(slide: Slide, settings: LemSettings) -> Iterator[str]:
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
                yield f"the surface ends at the limit of {key}, x = {limit:g}"


def _reaches_side(slide: Slide) -> bool:
    """Whether an end is at a top corner of the model that has soil beneath it."""
    slices, section = slide.slices, slide.view.section
    x = slide.view.to_section(np.array([slices["left"][0], slices["right"][-1]]))
    ends = np.column_stack([x, [slices["bottom_left"][0], slices["top_right"][-1]]])
    corners = section.ground[[0, -1]]
    corners = corners[corners[:, 1] > section.base[[0, -1], 1] + section.tolerance]
    return bool((np.abs(ends[:, None] - corners).max(axis=2) < 200 * section.tolerance).any())


def _why_none(search: Search, method: int) -> str:
    if search.settings.search == "planar" and method in CIRCLES_ONLY:
        return REASONS[Status.NOT_A_CIRCLE]
    statuses = set(_sample_statuses(search, method))
    for status in _TELLING:
        if status in statuses:
            return REASONS[status]
    settings, section = search.settings, search.spaces[0].view.section
    limits = {
        "lem.entry": settings.entry,
        "lem.exit": settings.exit,
        "lem.search": settings.search == "planar",
        "analysis.min_depth": section.min_depth,
        "analysis.within": section.within,
    }
    if keys := [key for key, value in limits.items() if value]:
        return f"no surface that can slide is allowed by {' and '.join(keys)}"
    return "nothing can fail: no trial surface has a factor"


def _sample_statuses(search: Search, method: int) -> Iterator[Status]:
    for space in search.spaces:
        family, grid = space.family._replace(method=method), circle_grid(space)
        for trial in grid[:: len(grid) // _SAMPLES + 1]:
            yield Candidate(np.inf, trial, family, space).slide().solution.status
