"""What a search's least factor is worth: the warnings on it, or the reason why there is none."""

from collections.abc import Iterable, Iterator

import numpy as np

from fesr.case.lem import LemSettings
from fesr.lem.methods.choice import BISHOP, CIRCLES_ONLY
from fesr.lem.methods.slide import Slide
from fesr.lem.results.report import report
from fesr.lem.results.reservations import passes_under_wall, surface_reservations
from fesr.lem.search.circles import circle_grid
from fesr.lem.search.searches import Search
from fesr.lem.search.space import Candidate
from fesr.lem.search.unsolved import Unsolved
from fesr.lem.slicing.solution import REASONS, Status
from fesr.notices import Notice
from fesr.results.lem import LemSlide

_UNTRUSTWORTHY = 1.5  # times a simpler method's factor on a surface that this one cannot solve
# Times Bishop's least factor. On faces near the vertical, where Bishop's is too low, a factor by
# Spencer's method that was right reached 1.14 (random slopes 0 to 109).
_ABOVE_BISHOP = 1.15
_OVERRATED_BEARING = 1.15  # the most that Spencer's was over the SRF under supported walls in sand
_OFF_CIRCLE = 1e-3  # of the length of the surface; its chords are nearer than that
_SAMPLES = 200
_TELLING = (Status.LIFTS_OFF, Status.HELD_BY_SUPPORTS, Status.NO_CONVERGENCE, Status.NO_BALANCE)


def reviewed(search: Search, method: int) -> LemSlide:
    least = search.least(method)
    factor = least.factor if least else np.inf
    unsolved = unsolved_surface(search, method)
    if unsolved and factor > _UNTRUSTWORTHY * unsolved.simple.factor:
        cure = "; a tension crack often cures this" if _pulls_apart(unsolved.simple) else ""
        return LemSlide(fos=None, reason=unsolved.reason + cure)
    if least is None:
        return LemSlide(fos=None, reason=_why_none(search, method))
    reasons = [unsolved.notice] if unsolved else list(_below_by_bishop(search, method, factor))
    return described(least, search.settings, [*reasons, *_under_wall(search, method, least)])


def described(found: Candidate, settings: LemSettings, reasons: Iterable[Notice] = ()) -> LemSlide:
    """The slide with its warnings. `reasons` say why a lower factor may exist."""
    slide = found.slide()
    warnings = list(_surface_warnings(found, slide))
    by_correia = [Notice("by_correia")] if np.isnan(slide.solution.inclination) else []
    for reason in (*by_correia, *reasons, *surface_reservations(slide, settings)):
        warnings.append(Notice("may_be_too_high", reason=reason))
    return report(slide, found.family.method, warnings)


def unsolved_surface(search: Search, method: int) -> Unsolved | None:
    """A surface that this method cannot solve, and that is weaker by others."""
    least = search.least(method)
    factor = least.factor if least else np.inf
    weaker = (each for each in search.unsolved(method) if each.is_weaker_than(factor))
    return next(weaker, None)


def _below_by_bishop(search: Search, method: int, factor: float) -> Iterator[Notice]:
    """Bishop's method lets a mass turn, which the forces between slices may wrongly prevent."""
    for simple in search.simple_surfaces(method):
        is_lower = simple.family.method == BISHOP and factor > _ABOVE_BISHOP * simple.factor
        if is_lower and not _slides_on_bedrock(simple.slide()):
            yield Notice("bishop_is_lower", factor=simple.factor)


def _slides_on_bedrock(slide: Slide) -> bool:
    """Whether most of a circle is cut off. The mass then cannot turn, and Bishop's is too low."""
    slices, (x, y) = slide.slices, slide.center
    inside = slide.radius - np.hypot(slices["x"] - x, slices["y"] - y)
    length = slices["length"].sum()
    return bool(slices["length"][inside > _OFF_CIRCLE * length].sum() > length / 2)


def _under_wall(search: Search, method: int, least: Candidate) -> Iterator[Notice]:
    """A slide under a supported wall need not be the least that was found to be the true one."""
    near = (x for x in search.found(method) if x.factor <= _OVERRATED_BEARING * least.factor)
    if len(least.space.view.frame.supports) and any(passes_under_wall(x.slide()) for x in near):
        yield Notice("under_wall", kind=search.spaces[0].view.section.supports[0].kind)


def _pulls_apart(simple: Candidate) -> bool:
    top = simple.slide().slices[-1]
    return bool(top["cohesion"] > 0 and top["normal"] < 0)


def _surface_warnings(found: Candidate, slide: Slide) -> Iterator[Notice]:
    slices, frame = slide.slices, slide.view.frame
    depth_at_top = max(slices["top_right"][-1] - slices["bottom_right"][-1], 0.0)
    has_no_crack = depth_at_top < frame.crack_depth / 2
    if has_no_crack and (found.is_real or slices["cohesion"].any()):
        yield Notice("no_tension_crack")
    pressing = slices["vertical"] * slices["cos"] - slices["horizontal"] * slices["sin"]
    if slide.factor < 1 and pressing.sum() < (slices["pore_pressure"] * slices["length"]).sum():
        yield Notice("lifts_off")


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
