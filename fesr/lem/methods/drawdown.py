"""The three stages of rapid drawdown (Duncan, Wright and Wong 1990), in docs/theory/water.md."""

import math

from fesr.compiled import kernel
from fesr.lem.methods.choice import solve_mass
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import Solution, Status
from fesr.lem.slicing.strength import base_strength, drain, strength_at
from fesr.typedefs import Floats

BEFORE, UNDRAINED, DRAINED, _UNDRAINED_AGAIN = range(4)


@kernel
def solve_stages(
    lines: Records, slices: Records, method: int, center: tuple[float, float], factors: Floats
) -> tuple[Solution, float]:
    """As `solve_mass`, which is all that it does if `factors` has no room for the three stages.

    The slices are left as they are in the stage that governs.
    """
    stage = BEFORE if len(factors) else _UNDRAINED_AGAIN
    if stage == BEFORE:
        _shift_loads(slices, 1.0)
    while True:  # one call of the solver, which the compiler would otherwise copy for each stage
        solution, unsheared = solve_mass(lines, slices, method, center)
        if stage == _UNDRAINED_AGAIN:
            return solution, unsheared
        factors[stage:] = solution.factor * solution.correction
        # A thin slide can be too strong for a factor when undrained, and yet fail when drained.
        goes_on = solution.status in (Status.OK, Status.NO_DRIVE)
        if stage == BEFORE and goes_on:
            _consolidate(lines, slices, solution)
            _shift_loads(slices, -1.0)
        elif not goes_on or not _revise(lines, slices, stage, factors):
            return solution, unsheared
        stage += 1


@kernel
def _shift_loads(slices: Records, sign: float) -> None:
    for index in range(len(slices)):
        piece = slices[index]
        piece.vertical += sign * piece.vertical_before
        piece.horizontal += sign * piece.horizontal_before
        piece.moment += sign * piece.moment_before
        piece.pore_pressure += sign * piece.pressure_before


@kernel
def _consolidate(lines: Records, slices: Records, before: Solution) -> None:
    """Give each base with an R envelope the strength that its stresses before drawdown left it."""
    for index in range(len(slices)):
        piece = slices[index]
        normal, shear = max(piece.consolidation, 0.0), 0.0
        if before.status == Status.OK:
            normal = max(piece.normal / piece.length - piece.pore_pressure, 0.0)
            shear = (piece.cohesion + normal * piece.friction) / before.factor
        line = lines[piece.soil, 0]
        piece.normal_before, piece.shear_before, piece.undrained = normal, shear, -1.0
        if line.undrained_intercept or line.undrained_slope:
            y = (piece.bottom_left + piece.bottom_right) / 2
            _, cohesion, friction = strength_at(lines, piece.soil, y, piece.consolidation, normal)
            # The soil consolidated with the strength that it has, and not with its design value.
            cohesion, friction = cohesion * line.on_cohesion, friction * line.on_friction
            isotropic = line.on_undrained * (
                line.undrained_intercept + normal * line.undrained_slope
            )
            strength = undrained_strength(normal, shear, cohesion, friction, isotropic)
            piece.undrained = piece.interaction * strength / line.on_undrained
            piece.cohesion, piece.friction, piece.is_undrained = piece.undrained, 0.0, 1


@kernel
def undrained_strength(
    normal: float, shear: float, cohesion: float, friction: float, isotropic: float
) -> float:
    """Between that of soil consolidated with no shear, and that of soil consolidated at failure."""
    drained = cohesion + normal * friction
    shear = min(shear, drained)
    cos = 1 / math.sqrt(1 + friction * friction)
    sin = friction * cos
    minor, minor_at_failure = normal + shear * (sin - 1) / cos, normal - cohesion * cos
    if minor <= 0 or minor_at_failure <= 0:
        return min(isotropic, drained)
    ratio = (normal + shear * (sin + 1) / cos) / minor
    at_failure = (normal + cohesion * cos) * (1 + sin) / (minor_at_failure * (1 - sin))
    return isotropic + (drained - isotropic) * min((ratio - 1) / (at_failure - 1), 1.0)


@kernel
def _revise(lines: Records, slices: Records, stage: int, factors: Floats) -> bool:
    """Set the strengths of the next stage. Whether they differ from those of this one."""
    is_changed = False
    for index in range(len(slices)):
        piece = slices[index]
        if stage == UNDRAINED and piece.is_undrained:
            normal = piece.normal / piece.length - piece.pore_pressure
            if piece.interaction * base_strength(lines, piece, normal)[0] < piece.undrained:
                drain(lines, piece)
                piece.is_undrained, is_changed = 0, True
        elif stage == DRAINED and piece.undrained >= 0 and factors[DRAINED] > factors[UNDRAINED]:
            piece.cohesion, piece.friction = piece.undrained, 0.0
            piece.is_undrained, is_changed = 1, True
    return is_changed
