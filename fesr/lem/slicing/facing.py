"""The hold of a facing on a mass that takes part of it, but not the head that it hangs on.

The head's force is spread evenly over its stretch, so the mass has its share of all that the head
can carry. A beam adds two rules, which docs/theory/facing.md derives.
"""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records


@kernel
def facing_on_mass(
    support: np.record, slices: Records, at_head: float, tolerance: float
) -> tuple[float, float, float]:
    """The force, where the head can carry `at_head`; and x and y of where it acts."""
    first, last = slices[0], slices[len(slices) - 1]
    start = _along_facing(support, first.left, first.bottom_left, tolerance)
    end = _along_facing(support, last.right, last.top_right, tolerance)
    head = _along_facing(support, support.x, support.y, tolerance)
    force = x = y = 0.0
    to_exit = math.hypot(first.left - support.x, first.bottom_left - support.y)
    # A mass that slides out along a sheet is not held by it.
    if start < end and not (start <= head <= end or to_exit < support.slack):
        middle = (start + end) / 2
        x = support.facing_x + middle * support.facing_run
        y = support.facing_y + middle * support.facing_rise
        force = (end - start) * at_head
        if (support.span_after if start > head else support.span_before) == 0:
            lever = math.hypot(x - support.x, y - support.y)
            force = min(force, support.shear, support.moment / lever)
    if start > head and to_exit <= support.span_after:
        to_cut = min(at_head, support.shear, 2 * support.moment / support.span_after)
        if to_cut > force:
            return to_cut, first.left, first.bottom_left
    return force, x, y


@kernel
def fraction_of_beam(supports: Records, slices: Records, tolerance: float) -> float:
    """The most that a mass takes of the stretch of any head on a beam."""
    first, last, most = slices[0], slices[len(slices) - 1], 0.0
    for index in range(len(supports)):
        if math.isfinite(supports[index].moment):
            start = _along_facing(supports[index], first.left, first.bottom_left, tolerance)
            end = _along_facing(supports[index], last.right, last.top_right, tolerance)
            most = max(most, end - start)
    return most


@kernel
def _along_facing(support: np.record, x: float, y: float, tolerance: float) -> float:
    """Where a point of the ground is: 0 at or before the start of the facing, 1 from its end."""
    run, rise = support.facing_run, support.facing_rise
    x, y = x - support.facing_x, y - support.facing_y
    if x < -tolerance or run == rise == 0:
        return 0.0
    if x > run + tolerance:
        return 1.0
    return min(max((x * run + y * rise) / (run * run + rise * rise), 0.0), 1.0)
