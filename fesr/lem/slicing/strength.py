"""The strength on the base of a slice: the line of its envelope that is least at its stress."""

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.records import Records

_WEAKER = 1e-6  # of the strength; by less, a base at a bend of the envelope would swap for ever


@kernel
def strength_at(lines: Records, soil: int, y: float, stress: float) -> tuple[float, float, float]:
    """The shear strength under an effective normal stress, and its line's cohesion and tan phi."""
    least = (np.inf, 0.0, 0.0)
    for index in range(lines.shape[1]):
        line = lines[soil, index]
        cohesion = line.cohesion + line.gradient * max(line.datum - y, 0.0)
        strength = cohesion + stress * line.friction
        if strength < least[0]:
            least = (strength, cohesion, line.friction)
    return least


@kernel
def weaken_bases(lines: Records, slices: Records) -> bool:
    """Give solved slices the line that is least under their normal force. True if any changed."""
    changed = False
    for index in range(len(slices) if lines.shape[1] > 1 else 0):
        piece = slices[index]
        y = (piece.bottom_left + piece.bottom_right) / 2
        stress = piece.normal / piece.length - piece.pore_pressure
        strength, cohesion, friction = strength_at(lines, piece.soil, y, stress)
        own = (piece.cohesion + stress * piece.friction) / piece.interaction
        if own > strength + _WEAKER * abs(strength):
            piece.cohesion, piece.friction = (
                piece.interaction * cohesion,
                piece.interaction * friction,
            )
            changed = True
    return changed
