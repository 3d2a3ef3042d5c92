"""The stretch of face that a head presses on: under its plate, or a facing that is assumed."""

from collections.abc import Sequence

from fesr.section.model import Section
from fesr.section.supports import Head
from fesr.supports.heads import HEAD_TOLERANCE, Seat


def under_plate(capacity: float, seat: Seat, width: float, section: Section) -> Head:
    """A head that presses on a given width of the face."""
    (start, end), half = seat.face, max(width / 2, 500 * section.tolerance)
    return Head(capacity, (max(start, seat.along - half), seat.along, min(end, seat.along + half)))


def under_facing(
    capacity: float,
    seat: Seat,
    others: Sequence[Seat],
    spacing: float,
    section: Section,
    beyond: float = 0.5,
) -> Head:
    """A head that holds the facing halfway to its neighbours.

    Past the outermost rows, the facing reaches `beyond` times the distance to their neighbours.
    """
    along, (start, end) = seat.along, seat.face
    # Heads that all but coincide share one stretch of facing.
    apart = HEAD_TOLERANCE * section.units.metre
    offsets = [other.along - along for other in others if start <= other.along <= end]
    before = min((-offset for offset in offsets if offset < -apart), default=None)
    after = min((offset for offset in offsets if offset > apart), default=None)
    # A lone row is taken to lie half a spacing from the nearer end of its face.
    lone = max(2 * min(along - start, end - along), spacing)
    first = along - (before / 2 if before else beyond * after if after else lone / 2)
    last = along + (after / 2 if after else beyond * before if before else lone / 2)
    # A sliver of face that is left over is rounding in the levels of the rows, not bare soil.
    first = start if before is None and first < start + apart else first
    last = end if after is None and last > end - apart else last
    return Head(capacity, (first, along, last), seat.face)
