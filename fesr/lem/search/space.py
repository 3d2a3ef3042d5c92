"""The surfaces open to a search that slides one way, shared by every method."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from fesr.case.lem import LemSettings
from fesr.lem.methods.choice import BISHOP, JANBU
from fesr.lem.methods.slide import Slide, solve_surface
from fesr.lem.search.simplex import Problem, factors_of, minimise
from fesr.lem.search.trials import Family, trace
from fesr.lem.slicing.frame import View, boundary_line
from fesr.lem.slicing.mass import Workspace, workspace
from fesr.lem.surfaces.guides import bedding_lines, floor_cells, guide_lines, sheet_lines
from fesr.lem.surfaces.shapes import ground_point
from fesr.lem.surfaces.size import relative_size, size_table
from fesr.lem.surfaces.stations import SHORTEST, end_pairs, features
from fesr.section.real_size import RealSize
from fesr.typedefs import Floats

# The tuned ones are measured in docs/verification/constants.md.
_SCREENING_PIECES = 16
_NO_LINE = np.zeros((0, 2))
_MOST_GUIDED_PAIRS = 3000
_SHORTLIST = 1000


@dataclass(frozen=True)
class Space:
    view: View
    real: RealSize
    work: Workspace
    family: Family
    """For circles that may go down to the base."""
    floor: Floats
    """The top of bedrock, or the base."""
    guides: list[Floats]
    """Lines that surfaces tend to touch or follow."""
    marks: Floats
    """The chainages of the features of the ground."""
    pairs: Floats
    """The chainages of the lower and upper ends that the grids try."""
    ranked: dict[tuple[Any, ...], tuple[Floats, Floats]] = field(default_factory=dict, init=False)
    """The best part of each large grid that has been screened, with its factors."""
    tried: Counter[int] = field(default_factory=Counter, init=False)
    """How many trials each method's searches have made, admissible or not."""

    @property
    def guided_pairs(self) -> Floats:
        """The pairs to try along each guide: an even sample of them, if there are very many."""
        return self.pairs[:: len(self.pairs) // _MOST_GUIDED_PAIRS + 1]

    def problem(self, family: Family) -> Problem:
        return self.view.frame, family, self.work


@dataclass(frozen=True, order=True)
class Candidate:
    """A trial with its factor. The lower factor is the lesser candidate."""

    factor: float
    trial: Floats = field(compare=False)
    family: Family = field(compare=False)
    space: Space = field(compare=False)
    solved: Slide | None = field(default=None, compare=False)
    """Its slide, where that is not what the trial and the family's method would give."""

    @property
    def length(self) -> float:
        """Along the ground between its ends."""
        return float(self.trial[1] - self.trial[0])

    @property
    def is_circle(self) -> bool:
        return len(self.trial) == 3

    @cached_property
    def is_real(self) -> bool:
        return relative_size(self.space.view.frame, self.slide().slices, self.family.sizes) >= 1

    def with_rules(self, **changes: Any) -> Self:
        """The same surface in another family: solved by another method, for example."""
        family = self.family._replace(**changes)
        factor = factors_of(self.space.problem(family), self.trial[None])[0]
        return type(self)(float(factor), self.trial, family, self.space)

    def unpenalised(self) -> Self:
        """With the factor of its slide, free of the penalties that steer a search."""
        if self.is_circle and not self.family.size_power:
            return self
        return replace(self, factor=self.slide().factor)

    def slide(self) -> Slide:
        if self.solved:
            return self.solved
        work = self.space.work
        count, center = trace(self.family, self.trial, work)
        circle = center, math.dist(center, ground_point(self.family.ground, self.trial[0]))
        return solve_surface(self.space.view, work.line[:count], circle, self.family.method)

    def improved(self, steps: Floats, budget: int, tolerance: float, pieces: int = 0) -> Self:
        """The best near this one, cut into so many `pieces` if given."""
        family = self.family._replace(pieces=pieces) if pieces else self.family
        problem = self.space.problem(family)
        factor, trial, tried = minimise(problem, self.trial, steps, budget, tolerance)
        self.space.tried[family.method] += tried
        ranges = family.limits[:, :2].tolist() + ([[0.0, 1.0]] if self.is_circle else [])
        for axis, (low, high) in enumerate(ranges):
            trial[axis] = min(max(trial[axis], low), high)
        return type(self)(factor, trial, family, self.space)


def build_space(view: View, settings: LemSettings, real: RealSize) -> Space:
    frame = view.frame
    cells = floor_cells(frame)
    floor = boundary_line(frame, cells)
    barrier, bedrock = floor, _NO_LINE
    if (on_rock := cells < frame.columns["cells"]).any():
        # Bedrock lifts a circle clear of the base, so there the base need not stop it.
        sunk = frame.cells.copy()
        sunk["top"][on_rock] -= 100 * view.ground[-1, 2]
        barrier, bedrock = boundary_line(frame._replace(cells=sunk), cells), floor
    limits = _limits(view, settings)
    family = Family(
        method=0,
        pieces=min(_SCREENING_PIECES, settings.slices),
        ground=view.ground,
        barrier=barrier,
        floor=bedrock,
        limits=limits,
        min_depth=float(view.section.min_depth),
        min_length=SHORTEST * view.ground[-1, 2],
        sizes=size_table(view, real),
        size_power=0.0,
    )
    marks = features(view)
    guides = guide_lines(frame, cells) if frame.cells.shape[1] > 2 else []
    guides += sheet_lines(frame, floor) + bedding_lines(view, floor)
    pairs = end_pairs(view, marks, limits)
    work = workspace(frame, settings.slices)
    return Space(view, real, work, family, floor, guides, marks, pairs)


def screen(space: Space, family: Family, trials: Floats, count: int) -> list[Candidate]:
    """The best of many trials, each with ends well away from those of any better one."""
    space.tried[family.method] += len(trials)
    trials, factors = _shortlist(space, family, trials)
    lower, upper = trials[:, 0], trials[:, 1]
    best: list[Candidate] = []
    while len(best) < count and len(factors) and factors[index := factors.argmin()] < np.inf:
        best.append(Candidate(float(factors[index]), trials[index], family, space))
        apart = np.abs(lower - lower[index]) + np.abs(upper - upper[index])
        factors[apart < 0.25 * best[-1].length] = np.inf
    return best


def _shortlist(space: Space, family: Family, trials: Floats) -> tuple[Floats, Floats]:
    """The trials worth solving, and their factors.

    The quickest method ranks a large grid once for all the others, which solve its best part.
    """
    kept = max(_SHORTLIST, len(trials) // 10)
    if len(trials) > kept:
        quickest = family._replace(method=BISHOP if trials.shape[1] == 3 else JANBU)
        grid = (
            trials.tobytes(),
            family.barrier.tobytes(),
            family.floor.tobytes(),
            family.size_power,
        )
        if grid not in space.ranked:
            factors = factors_of(space.problem(quickest), trials)
            best = np.argsort(factors, kind="stable")[:kept]
            space.ranked[grid] = trials[best], factors[best]
        trials, factors = space.ranked[grid]
        if family.method == quickest.method:
            return trials, factors.copy()
    return trials, factors_of(space.problem(family), trials)


def with_shapes(pairs: Floats, shapes: Floats) -> Floats:
    """Trials with every pair of ends and every shape."""
    return np.hstack([np.repeat(pairs, len(shapes), axis=0), np.tile(shapes, (len(pairs), 1))])


def _limits(view: View, settings: LemSettings) -> Floats:
    x, chainage = view.ground[:, 0], view.ground[:, 2]
    limits = np.tile([0.0, chainage[-1], 0.0, x[-1]], (2, 1))
    for end, given in zip(limits, (settings.exit, settings.entry), strict=True):
        if ranges := [each for each in (given, view.section.within) if each is not None]:
            lows, highs = np.sort(view.to_frame(np.array(ranges))).T
            low, high = end[2:] = lows.max(), highs.min()
            # A range that reaches a vertical face takes in the whole of it.
            slack = view.frame.tolerance / 2
            end[:2] = np.interp([low - slack, high + slack], x, chainage)
    if view.frame.crack_depth:  # the surface ends at the crack, short of its trial's upper end
        limits[1, 1] = chainage[-1]
    return limits
