"""One surface, sliced and solved by one method."""

from dataclasses import dataclass

import numpy as np

from fesr.lem.methods.drawdown import solve_stages
from fesr.lem.slicing.frame import View
from fesr.lem.slicing.mass import slice_mass, workspace
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import Solution, Status
from fesr.typedefs import Floats


@dataclass(frozen=True)
class Slide:
    """A sliding mass, in the coordinates of its view's frame."""

    view: View
    center: tuple[float, float]
    radius: float
    """Infinite, like the centre, unless the surface is a circle."""
    slices: Records
    crossings: Records
    solution: Solution
    stages: tuple[float, ...] = ()
    """The factors of a drawdown: before it, undrained, and drained where that is weaker."""

    @property
    def factor(self) -> float:
        """Infinite if there is none, so that the least of several slides has one if any has."""
        solution = self.solution
        return solution.factor * solution.correction if solution.status == Status.OK else np.inf

    @property
    def ends(self) -> Floats:
        """(2, 2): where the lower and the upper end meet the ground, in the section."""
        first, last = self.slices[0], self.slices[-1]
        x = self.view.to_section(np.array([first["left"], last["right"]]))
        y = first["bottom_left"], last["bottom_right"]
        if self.view.frame.crack_depth:
            y = y[0], last["top_right"]
        return np.column_stack([x, y])


def solve_surface(
    view: View, line: Floats, circle: tuple[tuple[float, float], float], method: int
) -> Slide:
    """Solve a polyline whose pieces are the widest slices. `circle` is its centre and radius."""
    work = workspace(view.frame, len(line))
    status, count = slice_mass(view.frame, line, work.slices, work.crossings)
    slices = work.slices[:count].copy()
    solution = Solution(status, np.nan, 1.0, 0.0)
    if status == Status.OK:
        solution, _ = solve_stages(view.frame.lines, slices, method, circle[0], work.stages)
    is_active = np.array([member.active for member in view.section.members], bool)
    held = (work.crossings["slice"] >= 0) & is_active
    if solution.status == Status.NO_DRIVE and held.any():
        solution = solution._replace(status=Status.HELD_BY_SUPPORTS)
    return Slide(view, *circle, slices, work.crossings, solution, tuple(work.stages.tolist()))
