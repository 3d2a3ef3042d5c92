"""The methods that satisfy one equation for the whole mass: Ordinary, Bishop and Janbu.

Each sums, over the slices, a lever times the excess of mobilised strength over driving force.
Ordinary and Bishop take moments about the centre; Janbu's lever gives the horizontal force.
"""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import TOLERANCE, Solution, Status

_MOST_ITERATIONS = 60
_LEAST_FACTOR = 1e-6


@kernel
def balance(slices: Records, center: tuple[float, float], side_forces: bool) -> Solution:
    """Solve for moments about `center`, or for horizontal force if it is not finite.

    With `side_forces` they are horizontal, and vertical equilibrium gives the normal force on each
    base. Without, it is the part of the slice's loads that is normal to the base.
    """
    driving, held, gross, pole = _set_levers(slices, center, side_forces)
    if driving <= 1e-9 * gross:
        return Solution(Status.NO_DRIVE, np.nan, 1.0, 0.0)
    low, high = pole, np.inf
    factor = max(1.0, 2 * pole)
    for _ in range(_MOST_ITERATIONS):
        strength, slope = _strength(slices, factor, side_forces)
        resisting = (strength + held) / factor
        if resisting > driving:
            low = factor
        else:
            high = factor
        # Newton's method on 1 / resistance, which is nearly linear in the factor.
        step = resisting * (resisting / driving - 1) * factor / (resisting - slope)
        if resisting > 0 and abs(step) < TOLERANCE * factor:
            return Solution(Status.OK, factor + step, 1.0, 0.0)
        if high < _LEAST_FACTOR + pole * (1 + TOLERANCE):
            break
        factor += step
        if not low < factor < high:
            factor = min(low + (high - low) / 4, 4 * low + 1)
    return Solution(Status.LIFTS_OFF, np.nan, 1.0, 0.0)


@kernel
def _set_levers(
    slices: Records, center: tuple[float, float], side_forces: bool
) -> tuple[float, float, float, float]:
    """Sum the driving force, the hold of passive supports and the size of the former's terms.

    Also returns the factor below which m-alpha is negative on some slice.
    """
    driving = held = gross = pole = 0.0
    moments = math.isfinite(center[1])
    for index in range(len(slices)):
        piece = slices[index]
        cos, sin = piece.cos, piece.sin
        if not moments:
            piece.lever = 1 / cos
        elif side_forces:
            piece.lever = (center[1] - piece.y) / cos
        else:
            piece.lever = (center[1] - piece.y) * cos + (piece.x - center[0]) * sin
        term = (
            piece.lever * (piece.vertical * sin + piece.horizontal * cos) - moments * piece.moment
        )
        hold = moments * piece.passive_moment
        hold -= piece.lever * (piece.passive_vertical * sin + piece.passive_horizontal * cos)
        if moments and side_forces:
            # Bishop misses the friction that a horizontal pull adds to a steep base. A support
            # that helps only by that friction would seem to drive the slide, so it has no moment.
            along = piece.active_vertical * sin + piece.active_horizontal * cos
            term -= max(piece.lever * along - piece.active_moment, 0.0)
            hold = max(hold, 0.0)
        driving, held, gross = driving + term, held + hold, gross + abs(term)
        if side_forces:
            pole = max(pole, -piece.friction * sin / cos)
    return driving, held, gross, pole


@kernel
def _strength(slices: Records, factor: float, side_forces: bool) -> tuple[float, float]:
    """The sum of lever times shear strength, and its derivative. No base has less than none."""
    total = slope = 0.0
    mobilised = 1 / factor
    for index in range(len(slices)):
        piece = slices[index]
        cos, sin, friction = piece.cos, piece.sin, piece.friction
        adhesion = (piece.cohesion - piece.pore_pressure * friction) * piece.length
        if side_forces:
            piece.m_alpha = cos + mobilised * friction * sin
            inverse = 1 / piece.m_alpha
            vertical = piece.vertical + mobilised * piece.passive_vertical
            piece.normal = (vertical - mobilised * adhesion * sin) * inverse
            by_mobilised = (
                piece.passive_vertical - sin * (adhesion + friction * piece.normal)
            ) * inverse
        else:
            piece.m_alpha = 1.0
            by_mobilised = piece.passive_vertical * cos - piece.passive_horizontal * sin
            piece.normal = piece.vertical * cos - piece.horizontal * sin + mobilised * by_mobilised
        strength = adhesion + friction * piece.normal
        # A support that lifts one slice takes the friction off its neighbours too.
        if strength > 0 or piece.passive_vertical + piece.active_vertical < 0:
            total += piece.lever * strength
            slope -= piece.lever * friction * by_mobilised
        elif side_forces:
            piece.normal = (piece.vertical + mobilised * piece.passive_vertical) / cos
    return total, slope * mobilised * mobilised


@kernel
def janbu_correction(slices: Records) -> float:
    """The usual fit to Janbu's chart, from the depth of the surface below its chord."""
    first, last = slices[0], slices[len(slices) - 1]
    run, rise = last.right - first.left, last.bottom_right - first.bottom_left
    depth, cohesive, frictional = 0.0, False, False
    for index in range(len(slices)):
        piece = slices[index]
        below = rise * (piece.left - first.left) - run * (piece.bottom_left - first.bottom_left)
        depth = max(depth, below)
        cohesive |= piece.cohesion > 0
        frictional |= piece.friction > 0
    ratio = min(depth / (run * run + rise * rise), 1 / 2.8)  # the fit peaks there
    weight = 0.5 if cohesive and frictional else 0.69 if cohesive else 0.31
    return 1 + weight * (ratio - 1.4 * ratio * ratio)
