"""From a solved slide to its result, in the section's own coordinates."""

from collections.abc import Iterable, Iterator

import numpy as np

from fesr.lem.methods.choice import JANBU_CORRECTED, ORDINARY, RIGOROUS, WITH_SIDE_SHEAR
from fesr.lem.methods.slide import Slide
from fesr.lem.results.forces import force_table, force_warnings, water_columns
from fesr.lem.results.support_forces import pile_force, support_force
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import REASONS, Solution, Status
from fesr.notices import Notice
from fesr.results.lem import LemResult, LemSlide, SlipSurface, Stages
from fesr.results.supports import by_kind

_NOTABLY_LOWER = 0.995


def as_result(
    least: LemSlide, overall: LemSlide | None = None, surficial: LemSlide | None = None
) -> LemResult:
    surficial = surficial and without_slices(surficial)
    return LemResult(**dict(least), overall=overall or least, surficial=surficial)


def without_slices(slide: LemSlide) -> LemSlide:
    """Only the least and the overall slide save a table, so only they could read one back."""
    return slide.model_copy(update={"slices": {}})


def report(slide: Slide, method: int, warnings: Iterable[Notice] = ()) -> LemSlide:
    slices = slide.slices
    bare = report_slices(slices, slide.solution, method)
    if bare.fos is None:
        return bare.model_copy(update={"surface": _surface(slide) if len(slices) else None})
    x = slide.view.to_section((slices["left"] + slices["right"]) / 2)
    y = (slices["bottom_left"] + slices["bottom_right"]) / 2
    places = {"slice": range(1, len(slices) + 1), "x": x.tolist(), "y": y.tolist()}
    pivots = {"moment_x": slide.view.to_section(slices["x"]), "moment_y": slices["y"]}
    section = slide.view.section
    last = pivots | water_columns(slices, section)
    table = places | bare.slices | {name: column.tolist() for name, column in last.items()}
    forces = [support_force(slide, index) for index in range(len(section.supports))]
    placed = {
        "surface": _surface(slide),
        **by_kind(section.supports, forces),
        "piles": tuple(pile_force(slide, index) for index in range(len(section.piles))),
        "stages": (stages := _stages(slide)),
        "notices": (*warnings, *bare.notices, *_lower_before(stages, bare.fos)),
        "slices": {name: tuple(column) for name, column in table.items()},
    }
    return bare.model_copy(update=placed)


def report_slices(slices: Records, solution: Solution, method: int) -> LemSlide:
    """The part of a result that does not depend on where the slices are."""
    if solution.status != Status.OK:
        return LemSlide(fos=None, reason=REASONS[solution.status])
    table = force_table(slices, solution.factor, -np.inf if method in WITH_SIDE_SHEAR else 0.0)
    is_inclined = method in RIGOROUS and not np.isnan(solution.inclination)
    return LemSlide(
        fos=solution.factor * solution.correction,
        interslice_ratio=np.tan(solution.inclination) if is_inclined else None,
        correction=solution.correction if method == JANBU_CORRECTED else None,
        notices=tuple(force_warnings(table, method != ORDINARY)),
        slices={name: tuple(column.tolist()) for name, column in table.items()},
    )


def _stages(slide: Slide) -> Stages | None:
    if not slide.stages:
        return None
    before, undrained = (None if np.isnan(factor) else factor for factor in slide.stages[:2])
    return Stages(before=before, undrained=undrained, drained=slide.stages[2])


def _lower_before(stages: Stages | None, factor: float) -> Iterator[Notice]:
    if stages and stages.before and stages.before < _NOTABLY_LOWER * factor:
        yield Notice("lower_before_drawdown", factor=stages.before)


def _surface(slide: Slide) -> SlipSurface:
    slices, view = slide.slices, slide.view
    bends = np.abs(np.diff(np.arctan2(slices["sin"], slices["cos"]), prepend=np.inf)) > 1e-7
    last = slices[-1]
    x = np.append(slices["left"][bends], last["right"])
    y = np.append(slices["bottom_left"][bends], last["bottom_right"])
    if last["top_right"] - y[-1] > 10 * view.frame.tolerance:
        x, y = np.append(x, x[-1]), np.append(y, last["top_right"])
    points = np.column_stack([view.to_section(x), y])[:: -view.direction]
    center = radius = None
    if np.isfinite(slide.radius):
        center = float(view.to_section(np.array(slide.center[0]))), slide.center[1]
        radius = slide.radius
    return SlipSurface(
        points=points.tolist(), direction=view.direction, center=center, radius=radius
    )
