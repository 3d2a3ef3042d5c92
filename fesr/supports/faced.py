"""Putting a given facing on the faces: a beam on each, and the heads that it holds."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from fesr.errors import InputError
from fesr.notices import Notice
from fesr.section.beams import Beam
from fesr.section.model import Section
from fesr.section.polylines import chainage, point_along
from fesr.section.supports import Head, Support
from fesr.supports.bearing import under_plate
from fesr.supports.facing import Facing, FacingCapacities
from fesr.supports.heads import HEAD_TOLERANCE, Faces, Seat

Stretch = tuple[float, float]


def add_facing(section: Section, facing: Facing, capacities: FacingCapacities) -> Section:
    """The section with the facing on every face that has a head under it."""
    bars = [support for support in section.supports if support.interface is None]
    if not bars:
        raise InputError("facing: lies on the nailed faces, and the case has no nails or anchors")
    faces = Faces(section)
    seats = {x.number: _seat(x, faces) for x in bars}
    heads: dict[int, Head] = {}
    for face in _joined(seat.face for seat in seats.values()):
        start, end = _covered(face, facing.elevations, section)
        slack = HEAD_TOLERANCE * section.units.metre
        under = [x for x in bars if start - slack <= x.head.bearing[1] <= end + slack]
        if under and end - start > slack:
            beam = _beam((start, end), under, facing, capacities, section)
            heads |= {x.number: _head(x, under, beam, face, capacities, slack) for x in under}
    if not heads:
        raise InputError("facing.elevations: takes in no head, so nothing holds the facing")
    notices = (*section.notices, *_warnings(bars, heads))
    plate = facing.plate_width(section.units)
    for each in bars:
        if each.number not in heads and each.head.faced is not None:
            heads[each.number] = under_plate(each.head.capacity, seats[each.number], plate, section)
    supports = tuple(replace(x, head=heads.get(x.number, x.head)) for x in section.supports)
    return replace(section, supports=supports, notices=notices)


def _seat(support: Support, faces: Faces) -> Seat:
    seat = faces.seat_near(tuple(support.start))
    return replace(seat, along=support.head.bearing[1], face=support.head.faced or seat.face)


def _joined(faces: Iterator[Stretch]) -> list[Stretch]:
    """Heads on one curved face each see a part of it."""
    joined: list[Stretch] = []
    for start, end in sorted(faces):
        if joined and start < joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _covered(face: Stretch, elevations: Stretch | None, section: Section) -> Stretch:
    if elevations is None:
        return face
    along = np.unique(np.clip(chainage(section.ground), *face))
    y = point_along(section.ground, along)[:, 1]
    upward = slice(None, None, 1 if y[-1] > y[0] else -1)
    start, end = np.sort(np.interp(elevations, np.maximum.accumulate(y[upward]), along[upward]))
    return float(start), float(end)


def _beam(
    stretch: Stretch,
    under: Sequence[Support],
    facing: Facing,
    capacities: FacingCapacities,
    section: Section,
) -> Beam:
    places = [*stretch, *(support.head.bearing[1] for support in under)]
    # The solvers need a finite limit. This is more than all that can press on the facing.
    shear = sum(support.bar.capacity / support.spacing for support in under) + capacities.thrust
    return Beam(
        start=min(places),
        end=max(places),
        thickness=facing.thickness,
        young_modulus=facing.modulus(section.units),
        thrust=capacities.thrust,
        shear=capacities.shear if math.isfinite(capacities.shear) else shear,
        moment=capacities.moment,
        active=all(support.active for support in under),
    )


def _head(
    support: Support,
    under: Sequence[Support],
    beam: Beam,
    face: Stretch,
    capacities: FacingCapacities,
    slack: float,
) -> Head:
    """It holds the facing halfway to its neighbours, or else to the end."""
    along, places = support.head.bearing[1], [other.head.bearing[1] for other in under]
    before = min((along - place for place in places if place < along - slack), default=None)
    after = min((place - along for place in places if place > along + slack), default=None)
    start = along - before / 2 if before else beam.start
    end = along + after / 2 if after else beam.end
    spans = [span for span in (before, after) if span] or [support.spacing]
    aspect = float(np.mean(spans)) / support.spacing
    limits = {
        "plate": support.head.capacity,
        "flexure": capacities.flexure * min(aspect, 1 / aspect),
        "punching": capacities.punching,
        "studs": capacities.studs,
        "shear": 2 * capacities.shear * support.spacing,
    }
    known = tuple((name, limit) for name, limit in limits.items() if math.isfinite(limit))
    return Head(
        min(limits.values()), (start, along, end), face, beam, known, (before or 0.0, after or 0.0)
    )


def _warnings(supports: Sequence[Support], heads: dict[int, Head]) -> Iterator[Notice]:
    if bare := [x.number for x in supports if x.number not in heads and x.head.faced]:
        yield Notice("heads_beyond_facing", numbers=bare)
    if any(x.number in heads and x.head.faced is None for x in supports):
        yield Notice("unused_bearing_width")
