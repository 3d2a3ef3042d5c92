"""The methods that satisfy both force and moment equilibrium: Spencer and Morgenstern-Price.

The force between two slices is Z (cos t, f sin t), where f is the `shape` of the side. Starting
from Z = 0 at the lower end, each slice's equilibrium gives the next Z. Newton's method finds the
mobilised fraction 1/F and the inclination t at which the last Z and the whole moment both vanish.
"""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import TOLERANCE, Solution, Status

_MOST_ITERATIONS = 20
_LONGEST_TURN = 0.3  # radians in one step
_STEEPEST = math.pi / 2


@kernel
def set_shapes(slices: Records, half_sine: bool) -> None:
    """Set f on the right side of each slice: 1 for Spencer, a half sine for Morgenstern-Price."""
    start = slices[0].left
    span = slices[len(slices) - 1].right - start
    for index in range(len(slices)):
        piece = slices[index]
        piece.shape = math.sin(math.pi * (piece.right - start) / span) if half_sine else 1.0


@kernel
def equilibrate(slices: Records, guess: float) -> Solution:
    """Find a root with m-alpha positive on every slice, from a guess at the factor."""
    first, last = slices[0], slices[len(slices) - 1]
    chord = math.atan2(last.bottom_right - first.bottom_left, last.right - first.left)
    for start in (0.8 * chord, 0.2 * chord, min(chord + 0.35, (chord + _STEEPEST) / 2)):
        mobilised, inclination = _newton(slices, 1 / guess, start)
        if mobilised > 0:
            return Solution(Status.OK, 1 / mobilised, 1.0, inclination)
    return Solution(Status.NO_CONVERGENCE, np.nan, 1.0, 0.0)


@kernel
def _newton(slices: Records, mobilised: float, inclination: float) -> tuple[float, float]:
    """1/F and the inclination at the root; 0 if none is reached."""
    # With no friction mobilised and no inclination, m-alpha is positive: retreat toward there.
    mobilised_step, turn = mobilised / 2, inclination
    for _ in range(_MOST_ITERATIONS):
        valid, force, moment, scale = residuals(slices, mobilised, inclination)
        if not valid or abs(inclination) >= _STEEPEST:
            mobilised_step, turn = mobilised_step / 2, turn / 2
            mobilised, inclination = mobilised - mobilised_step, inclination - turn
            continue
        span = slices[len(slices) - 1].right - slices[0].left
        if abs(force[0]) + abs(moment[0]) / span < TOLERANCE * scale:
            return mobilised, inclination
        determinant = force[1] * moment[2] - force[2] * moment[1]
        mobilised_step = (force[2] * moment[0] - force[0] * moment[2]) / determinant
        turn = (force[0] * moment[1] - force[1] * moment[0]) / determinant
        if not abs(turn) <= _LONGEST_TURN:
            turn = math.copysign(_LONGEST_TURN, turn)
            mobilised_step = -(force[0] + force[2] * turn) / force[1]
        mobilised_step = min(max(mobilised_step, -mobilised / 2), mobilised)
        mobilised, inclination = mobilised + mobilised_step, inclination + turn
    return 0.0, 0.0


Dual = tuple[float, float, float]
"""A value and its derivatives by 1/F and by the inclination."""


@kernel
def residuals(
    slices: Records, mobilised: float, inclination: float
) -> tuple[bool, Dual, Dual, float]:
    """Whether m-alpha is positive throughout, the force and moment left over, and their scale."""
    cos_t, sin_t = math.cos(inclination), math.sin(inclination)
    last = slices[len(slices) - 1]
    z = z_by_m = z_turn = moment = moment_by_m = moment_turn = scale = 0.0
    left_shape = last.shape
    for index in range(len(slices)):
        piece = slices[index]
        cos, sin, friction, shape = piece.cos, piece.sin, piece.friction, piece.shape
        vertical = piece.vertical + mobilised * piece.passive_vertical
        horizontal = piece.horizontal + mobilised * piece.passive_horizontal
        # Resolving along the mobilised reaction of the base removes its normal force.
        across, up = cos + mobilised * friction * sin, sin - mobilised * friction * cos
        adhesion = (piece.cohesion - piece.pore_pressure * friction) * piece.length
        m_left = across * cos_t + up * left_shape * sin_t
        m_right = across * cos_t + up * shape * sin_t
        if not (m_left > 0 and m_right > 0):
            return False, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0), 0.0
        inverse = 1 / m_right
        next_z = (z * m_left + mobilised * adhesion - horizontal * across - vertical * up) * inverse

        net, net_shear = z - next_z, z * left_shape - next_z * shape
        piece.normal = (vertical - net_shear * sin_t) * cos - (horizontal - net * cos_t) * sin
        piece.m_alpha = m_right / math.sqrt(cos_t * cos_t + (shape * sin_t) ** 2)
        passive = piece.passive_horizontal * across + piece.passive_vertical * up
        next_by_m = (z_by_m * m_left + adhesion + friction * piece.normal - passive) * inverse
        next_turn = (z_turn * m_left - net * across * sin_t + net_shear * up * cos_t) * inverse

        x, y = piece.x - last.x, piece.y - last.y
        left_arm, right_arm = y * cos_t - x * left_shape * sin_t, y * cos_t - x * shape * sin_t
        known = piece.moment + mobilised * piece.passive_moment
        moment += known + z * left_arm - next_z * right_arm
        moment_by_m += piece.passive_moment + z_by_m * left_arm - next_by_m * right_arm
        moment_turn += z_turn * left_arm - next_turn * right_arm
        moment_turn -= net * y * sin_t + net_shear * x * cos_t
        scale += abs(vertical * sin + horizontal * cos)
        z, z_by_m, z_turn, left_shape = next_z, next_by_m, next_turn, shape
    return True, (z, z_by_m, z_turn), (moment, moment_by_m, moment_turn), scale
