"""The rules that keep a search from surfaces on which a method of slices means nothing."""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records
from fesr.typedefs import Floats

# The tuned ones are measured in docs/verification/constants.md.
SMALL_M_ALPHA = 0.2
_THINNEST = 200  # tolerances of the section, within which rounding moves a water table
_STEEPEST_RISE = math.radians(85)
_STEEPEST_EXIT = math.radians(55)
_SHARPEST_CORNER = math.radians(25)
_GREATEST_BEND = math.radians(100)  # more, over the whole length of the surface
# Sound least circles on dipping rock reach 35 degrees; Ordinary's false ones exceed 90.
_OFF_RADIUS = math.radians(40)
_THIN_SEAM = 0.1  # of the length of the surface
_NEGLIGIBLE = 0.01  # of the strength of the whole surface
_GREATEST_PULL = 2.0  # times the other loads on the mass


@kernel
def is_thick(slices: Records, tolerance: float) -> bool:
    for index in range(len(slices)):
        piece = slices[index]
        left, right = piece.top_left - piece.bottom_left, piece.top_right - piece.bottom_right
        if max(left, right) > _THINNEST * tolerance:
            return True
    return False


@kernel
def is_deep(slices: Records, ground: Floats, depth: float) -> bool:
    """Whether the base is somewhere `depth` under the ground, and a quarter of that from it."""
    if depth == 0:
        return True
    for index in range(len(slices)):
        piece = slices[index]
        cover = piece.top_right - piece.bottom_right
        if index + 1 < len(slices):
            cover = max(cover, slices[index + 1].top_left - piece.bottom_right)
        if cover >= depth * (1 - 1e-9):
            nearest = np.inf
            for corner in range(len(ground) - 1):
                x, y = piece.right - ground[corner, 0], piece.bottom_right - ground[corner, 1]
                run = ground[corner + 1, 0] - ground[corner, 0]
                rise = ground[corner + 1, 1] - ground[corner, 1]
                fraction = min(max((x * run + y * rise) / (run * run + rise * rise), 0.0), 1.0)
                nearest = min(nearest, (x - fraction * run) ** 2 + (y - fraction * rise) ** 2)
            if 16 * nearest >= depth * depth:
                return True
    return False


@kernel
def is_too_steep(slices: Records) -> bool:
    for index in range(len(slices)):
        if not -math.sin(_STEEPEST_EXIT) <= slices[index].sin <= math.sin(_STEEPEST_RISE):
            return True
    return False


@kernel
def is_off_radius(slices: Records, center: tuple[float, float]) -> bool:
    """Whether a circle follows bedrock so far that the mass cannot be turning about its centre."""
    for index in range(len(slices)):
        piece = slices[index]
        x, y = piece.x - center[0], center[1] - piece.y
        if y * piece.cos + x * piece.sin < math.cos(_OFF_RADIUS) * math.sqrt(x * x + y * y):
            return True
    return False


@kernel
def excess_bend(slices: Records) -> float:
    """By how many radians the base anywhere turns more sharply than soil could go round.

    No method counts the work of shearing the mass at a bend, so a search left free finds a V.
    Corners may be sharp where the soil changes, or the base follows the bottom of a thin seam.
    """
    length = 0.0
    for index in range(len(slices)):
        length += slices[index].length
    turned = most = 0.0  # each less what the length of the bend allows
    for index in range(1, len(slices)):
        before, piece = slices[index - 1], slices[index]
        turned = max(turned - _GREATEST_BEND * before.length / length, 0.0)
        if abs(piece.sin - before.sin) > 1e-9:
            turned += math.asin(piece.sin) - math.asin(before.sin)
        if piece.soil != before.soil or min(before.seam, piece.seam) < _THIN_SEAM * length:
            turned = 0.0
        most = max(most, turned)
    return max(most - _SHARPEST_CORNER, 0.0)


@kernel
def is_near_pole(slices: Records) -> bool:
    """Whether friction has brought m-alpha so low on a slice that it alone decides the root."""
    for index in range(len(slices)):
        piece = slices[index]
        if piece.m_alpha < SMALL_M_ALPHA and piece.friction > 0:
            return True
    return False


@kernel
def has_negative_strength(slices: Records) -> bool:
    """Where side forces turn at a corner of the ground, they can lift one slice off its base."""
    negative = whole = 0.0
    for index in range(len(slices)):
        piece = slices[index]
        effective = piece.normal - piece.pore_pressure * piece.length
        strength = piece.cohesion * piece.length + effective * piece.friction
        negative, whole = negative - min(strength, 0.0), whole + strength
    return negative > _NEGLIGIBLE * whole


@kernel
def is_driven_by_supports(slices: Records, factor: float) -> bool:
    """Whether a support's pull drives the slide, or the mass is only a little soil round a head.

    A support pulls only in reply to the soil, so it cannot be the cause of a failure.
    """
    pull = loads = 0.0
    for index in range(len(slices)):
        piece = slices[index]
        horizontal = piece.active_horizontal + piece.passive_horizontal / factor
        vertical = piece.active_vertical + piece.passive_vertical / factor
        driving = horizontal * piece.cos + vertical * piece.sin
        if driving * factor > piece.friction * (vertical * piece.cos - horizontal * piece.sin):
            return True
        pull += abs(horizontal) + abs(vertical)
        loads += abs(piece.horizontal - piece.active_horizontal)
        loads += abs(piece.vertical - piece.active_vertical)
    return pull > _GREATEST_PULL * loads
