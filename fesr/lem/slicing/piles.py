"""Piles as level forces on the slices whose bases they pass through."""

from fesr.compiled import kernel
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.supports import add_force, last_before


@kernel
def add_piles(frame: Frame, slices: Records, crossings: Records) -> None:
    """A crossing's `distance` is from the top, and its `inside` is the lever of its force."""
    steps = frame.pile_resistance.shape[1] - 1
    for index in range(len(frame.piles)):
        pile, crossing = frame.piles[index], crossings[index]
        under = last_before(slices, pile.x)
        piece, crossing.slice = slices[under], -1
        y = piece.bottom_left + (pile.x - piece.left) * piece.sin / piece.cos
        if piece.left < pile.x <= piece.right and 0 < pile.top - y < pile.length:
            place = steps * (pile.top - y) / pile.length
            row = min(int(place), steps - 1)
            table, part = frame.pile_resistance, place - row
            force = (1 - part) * table[index, row, 0] + part * table[index, row + 1, 0]
            lever = (1 - part) * table[index, row, 1] + part * table[index, row + 1, 1]
            crossing.slice, crossing.distance = under, pile.top - y
            crossing.force, crossing.inside = force, lever
            add_force(piece, (-force / pile.spacing, 0.0), (pile.x, y + lever), pile.active)
