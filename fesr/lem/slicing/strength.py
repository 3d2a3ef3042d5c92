"""The strength on the base of a slice: the line that is least at its stress and its angle."""

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records

_WEAKER = 1e-5  # of the whole strength; for less, a surface is not solved again
_FEW = 8  # lines, of which each is tried. More are all on the envelope, and so are in order

Strength = tuple[float, float, float]
"""The shear strength, and the cohesion and tan phi of its line."""


@kernel
def strength_at(lines: Records, soil: int, y: float, vertical: float, normal: float) -> Strength:
    """In any direction, under these effective stresses."""
    first, last = 0, lines[soil, 0].count - 1
    while last - first >= _FEW:
        middle = (first + last) // 2
        line, after = lines[soil, middle], lines[soil, middle + 1]
        is_later = after.cohesion - line.cohesion < normal * (line.friction - after.friction)
        first, last = (middle + 1, last) if is_later else (first, middle)
    least = (np.inf, 0.0, 0.0)
    for index in range(first, last + 1):
        line = lines[soil, index]
        cohesion = line.cohesion + line.gradient * max(line.datum - y, 0.0)
        if line.ratio:
            cohesion = max(cohesion, line.ratio * vertical)
        strength = cohesion + normal * line.friction
        if strength < least[0]:
            least = (strength, cohesion, line.friction)
    return least


@kernel
def suction_cohesion(line: np.record, water_pressure: float) -> float:
    suction = max(-water_pressure - line.trace_of_suction, 0.0)
    return line.suction_friction * min(suction, line.most_suction)


@kernel
def base_strength(lines: Records, piece: np.record, normal: float) -> Strength:
    y = (piece.bottom_left + piece.bottom_right) / 2
    least, cohesion, friction = strength_at(lines, piece.soil, y, piece.consolidation, normal)
    least, cohesion, head = least + piece.suction, cohesion + piece.suction, lines[piece.soil, 0]
    for index in range(head.count, head.total):
        bed = lines[piece.soil, index]
        if abs(bed.cos * piece.cos + bed.sin * piece.sin) >= bed.least_alignment:
            along = bed.cohesion + normal * bed.friction
            if along < least:
                least, cohesion, friction = along, bed.cohesion, bed.friction
                piece.seam = 0.0  # so that a surface may turn sharply off it
    return least, cohesion, friction


@kernel
def weaken_bases(lines: Records, slices: Records) -> bool:
    """Whether solved slices would be weaker on other lines. If so, they are given those."""
    if lines.shape[1] == 1:
        return False
    whole = excess = 0.0
    for index in range(len(slices)):
        piece = slices[index]
        normal, least = piece.normal / piece.length - piece.pore_pressure, piece.cohesion
        if not piece.is_undrained:
            least = piece.interaction * base_strength(lines, piece, normal)[0]
        whole += abs(least) * piece.length
        excess += (piece.cohesion + normal * piece.friction - least) * piece.length
    if excess <= _WEAKER * whole:
        return False
    for index in range(len(slices)):
        if not slices[index].is_undrained:
            drain(lines, slices[index])
    return True


@kernel
def drain(lines: Records, piece: np.record) -> None:
    """Give a solved slice the line that is least at its effective stress."""
    normal = piece.normal / piece.length - piece.pore_pressure
    _, cohesion, friction = base_strength(lines, piece, normal)
    piece.cohesion, piece.friction = piece.interaction * cohesion, piece.interaction * friction
