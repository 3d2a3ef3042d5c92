"""The methods of slices by name. docs/how-to/add-a-method.md says how to add one."""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.methods.rigorous import equilibrate, set_shapes
from fesr.lem.methods.side_forces import balance_forces, set_slopes
from fesr.lem.methods.simplified import balance, janbu_correction
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import Solution, Status
from fesr.lem.slicing.strength import weaken_bases

ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = range(6)
CORPS_1, CORPS_2, LOWE_KARAFIATH = GIVEN_SLOPES = (6, 7, 8)

METHODS = {
    "ordinary": ORDINARY,
    "bishop": BISHOP,
    "janbu": JANBU,
    "janbu_corrected": JANBU_CORRECTED,
    "spencer": SPENCER,
    "morgenstern_price": MORGENSTERN_PRICE,
    "corps_1": CORPS_1,
    "corps_2": CORPS_2,
    "lowe_karafiath": LOWE_KARAFIATH,
}
CIRCLES_ONLY = (ORDINARY, BISHOP)
RIGOROUS = (SPENCER, MORGENSTERN_PRICE)
WITH_SIDE_SHEAR = RIGOROUS + GIVEN_SLOPES
NO_CENTER = (np.inf, np.inf)
_MOST_LINE_CHANGES = 20
_GREATEST_FACTOR = 1e4  # beyond it only the rounding of slices drives a symmetric mass


@kernel
def solve_mass(
    lines: Records, slices: Records, method: int, center: tuple[float, float]
) -> tuple[Solution, float]:
    """`solve_slices`, again until each base is on the line of its envelope that governs it."""
    for _ in range(_MOST_LINE_CHANGES):
        solution, unsheared = solve_slices(slices, method, center)
        if solution.status != Status.OK or not weaken_bases(lines, slices):
            return solution, unsheared
    return Solution(Status.NO_CONVERGENCE, np.nan, 1.0, 0.0), np.nan


@kernel
def solve_slices(
    slices: Records, method: int, center: tuple[float, float]
) -> tuple[Solution, float]:
    """Solve loaded slices. `center` is that of the circle, or `NO_CENTER`.

    Also returns the factor that the method finds with no shear between the slices.
    """
    if method not in CIRCLES_ONLY:
        center = NO_CENTER
    elif not math.isfinite(center[1]):
        return Solution(Status.NOT_A_CIRCLE, np.nan, 1.0, 0.0), np.nan
    solution = balance(slices, center, method != ORDINARY)
    unsheared = solution.factor
    if method == JANBU_CORRECTED:
        solution = Solution(solution.status, solution.factor, janbu_correction(slices), 0.0)
    elif method in RIGOROUS:
        set_shapes(slices, method == MORGENSTERN_PRICE)
        complete = equilibrate(slices, unsheared if solution.status == Status.OK else 1.0)
        if complete.status == Status.OK or solution.status == Status.OK:
            solution = complete
    elif method in GIVEN_SLOPES and solution.status == Status.OK:
        of_chord, of_base = 1.0 * (method == CORPS_1), 0.5 * (method == LOWE_KARAFIATH)
        set_slopes(slices, of_chord, 1 - of_chord - of_base, of_base)
        solution = balance_forces(slices, unsheared)
    if solution.factor > _GREATEST_FACTOR:
        return Solution(Status.NO_DRIVE, np.nan, 1.0, 0.0), np.nan
    return solution, unsheared
