"""The function that searches minimise: the factor of a trial surface, infinite if inadmissible."""

import math
from typing import NamedTuple

import numpy as np

from fesr.compiled import kernel
from fesr.lem.methods.admissible import (
    excess_bend,
    has_negative_strength,
    is_deep,
    is_driven_by_supports,
    is_near_pole,
    is_off_radius,
    is_thick,
    is_too_steep,
)
from fesr.lem.methods.choice import (
    CIRCLES_ONLY,
    GIVEN_SLOPES,
    NO_CENTER,
    WITH_SIDE_SHEAR,
)
from fesr.lem.methods.drawdown import solve_stages
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.mass import Workspace, slice_mass
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import Status
from fesr.lem.surfaces.shapes import (
    arc_range,
    follow_floor,
    ground_point,
    subdivide,
    trace_arc,
    trace_corners,
)
from fesr.lem.surfaces.size import relative_size
from fesr.typedefs import Floats

# The tuned ones are measured in docs/verification/constants.md.
_HANDICAP = 1.5
"""Per radian of excess bend: more than a V gains, but it leaves a descent a way back."""
_AIMED_SIZE = 1.001  # a descent settles to either side of its aim


class Family(NamedTuple):
    """What a search tries. A trial of three numbers is a circle, and any other is a polyline.

    A circle's third number runs from 0 for its flattest arc to 1 for its deepest.
    """

    method: int
    pieces: int
    ground: Floats
    barrier: Floats
    """A line that circles may touch but not cross."""
    floor: Floats
    """A line that surfaces follow where they meet it; may be empty."""
    limits: Floats
    """(2, 4): for the lower and the upper end, the range of its chainage and then of its x."""
    min_depth: float
    min_length: float
    sizes: Floats
    """Real size along the frame, from `size_table`."""
    size_power: float
    """A mass under real size has its factor divided by its size to this power; 0 for any size."""


@kernel
def trace(family: Family, trial: Floats, work: Workspace) -> tuple[int, tuple[float, float]]:
    """Write a trial's surface in `work.line`. Returns its points, 0 if none, and its centre."""
    limits, line, spare = family.limits, work.line, work.spare_line
    x0, y0 = ground_point(family.ground, min(max(trial[0], limits[0, 0]), limits[0, 1]))
    x1, y1 = ground_point(family.ground, min(max(trial[1], limits[1, 0]), limits[1, 1]))
    chord = (x0, y0, x1, y1)
    if x1 - x0 < 1e-3 * abs(y1 - y0) or math.hypot(x1 - x0, y1 - y0) < family.min_length:
        return 0, NO_CENTER
    if len(trial) != 3:
        count = follow_floor(line[: trace_corners(chord, trial, line)], family.floor, spare)
        return subdivide(spare[:count], family.pieces, line) if count else 0, NO_CENTER
    # Chords cut inside the arc, so it aims a little deeper than it must reach.
    least, most = arc_range(chord, family.ground, family.barrier, 1.002 * family.min_depth)
    if least > most:
        return 0, NO_CENTER
    half_angle = least + (most - least) * min(max(trial[2], 0.0), 1.0)
    center = trace_arc(chord, half_angle, family.pieces, spare if len(family.floor) else line)
    if len(family.floor):
        return follow_floor(spare[: family.pieces + 1], family.floor, line), center
    return family.pieces + 1, center


@kernel
def trial_factor(frame: Frame, family: Family, trial: Floats, work: Workspace) -> float:
    points, center = trace(family, trial, work)
    status, count = slice_mass(frame, work.line[:points], work.slices, work.crossings)
    slices = work.slices[:count]
    if status != Status.OK or not is_wanted(family, slices, frame.tolerance):
        return np.inf
    is_polyline = len(trial) > 3
    if is_polyline and is_too_steep(slices):
        return np.inf
    if family.method in CIRCLES_ONLY and len(family.floor) and is_off_radius(slices, center):
        return np.inf
    solution, unsheared = solve_stages(frame.lines, slices, family.method, center, work.stages)
    if solution.status != Status.OK:
        return np.inf
    if len(frame.supports) and is_driven_by_supports(slices, solution.factor):
        return np.inf
    # A mass on a polyline must shear to move, and that shear cannot help it along.
    helped = is_polyline and solution.factor < (1 - 1e-4) * unsheared
    if family.method in WITH_SIDE_SHEAR and (helped or is_near_pole(slices)):
        return np.inf
    if family.method in GIVEN_SLOPES and has_negative_strength(slices):
        return np.inf
    handicap = _HANDICAP * excess_bend(slices) if is_polyline else 0.0
    size = relative_size(frame, slices, family.sizes) / _AIMED_SIZE if family.size_power else 1.0
    penalty = (1 + handicap) / min(size, 1.0) ** family.size_power
    return solution.factor * solution.correction * penalty


@kernel
def is_wanted(family: Family, slices: Records, tolerance: float) -> bool:
    """Whether a mass ends where it may, is deep enough, and has most of its trial's slices."""
    lower, upper, limits = slices[0].left, slices[len(slices) - 1].right, family.limits
    if not limits[0, 2] - tolerance <= lower <= limits[0, 3] + tolerance:
        return False
    if not limits[1, 2] - tolerance <= upper <= limits[1, 3] + tolerance:
        return False
    if 4 * len(slices) < family.pieces or not is_thick(slices, tolerance):
        return False
    return is_deep(slices, family.ground, family.min_depth)
