"""Supports and piles as flat arrays, in the frame in which soil slides toward -x."""

from collections.abc import Callable

import numpy as np

from fesr.lem.slicing.records import Records, record_type, rounded, rounded_forces
from fesr.section.model import Section
from fesr.section.polylines import point_along
from fesr.section.supports import Bond, Support
from fesr.typedefs import Floats

SUPPORT = record_type(
    "x y cos sin length spacing bar near_plate far_plate facing_x facing_y facing_run facing_rise "
    "moment shear span_before span_after interaction slack",
    "active tangent",
)
"""A support from its near end, the one of lesser x, which need not be its head.

The facing is the chord of its bearing stretch, and has no length unless the near end is the head.
`moment` and `shear` are a beam's over one spacing, and the spans are those of `Head`. A base that
is within `slack` of a sheet slides on it.
"""

PILE = record_type("x top length spacing", "active")

_PARTS = 16  # of a stretch whose bond varies, in each of which it is taken as even
_ON_SHEET = 5e-4  # of its length: a surface that is typed onto a sheet may miss it by so much

ToFrame = Callable[[Floats], Floats]


def support_records(section: Section, direction: int, to_frame: ToFrame) -> tuple[Records, Floats]:
    supports = np.zeros(len(section.supports), SUPPORT)
    tabled = [_stations(support.bond) for support in section.supports]
    most = max(map(len, tabled), default=0)
    bond = np.zeros((len(supports), most, 2))
    for index, support in enumerate(section.supports):
        stations = np.pad(tabled[index], (0, most), "edge")[:most]
        bond[index] = np.column_stack([stations, support.bond.in_front(stations)])
        near, along, plates = support.start, support.direction, (support.head.capacity, 0.0)
        facing = _facing(section, direction, support, to_frame) * support.head.covers_face
        if direction * along[0] > 0:
            near, along, plates = support.tip, -along, (0.0, support.head.capacity)
            bond[index], facing = bond[index, -1] - bond[index, ::-1], 0 * facing
        place = rounded(np.array([to_frame(near[0]), near[1]]), section.tolerance)
        supports[index] = (
            *(*place, abs(along[0]), along[1], support.length),
            *(support.spacing, support.bar.capacity, *plates),
            *(*facing, *_beam(support, direction), *_sliding(support, section)),
            *(support.active, support.is_tangent),
        )
    bond[..., 0] = rounded(bond[..., 0], section.tolerance)
    bond[..., 1] = rounded_forces(bond[..., 1])
    return supports, bond


def pile_records(section: Section, to_frame: ToFrame) -> tuple[Records, Floats]:
    piles = np.zeros(len(section.piles), PILE)
    for index, pile in enumerate(section.piles):
        x, top = pile.start
        place = rounded(np.array([to_frame(x), top, pile.length]), section.tolerance)
        piles[index] = (*place, pile.spacing, pile.active)
    tables = [
        np.column_stack([rounded_forces(shear), rounded(lever, section.tolerance)])
        for _, shear, lever in (pile.resistance for pile in section.piles)
    ]
    return piles, np.array(tables) if tables else np.zeros((0, 0, 2))


def _stations(bond: Bond) -> Floats:
    varies = np.broadcast_to(bond.gradient, bond.strength.shape) != 0
    within = np.linspace(bond.stations[:-1][varies], bond.stations[1:][varies], _PARTS + 1)
    return np.union1d(bond.stations, within[1:-1])


def _facing(section: Section, direction: int, support: Support, to_frame: ToFrame) -> Floats:
    """x and y of the start of a support's bearing stretch, and its run and rise."""
    x, y = point_along(section.ground, np.array(support.head.bearing[::2][::-direction])).T
    start, end = rounded(np.column_stack([to_frame(x), y]), section.tolerance)
    return np.append(start, end - start)


def _beam(support: Support, direction: int) -> tuple[float, ...]:
    """The facing that is assumed has no limit of its own, and no spans."""
    if (beam := support.head.beam) is None:
        return np.inf, np.inf, 0.0, 0.0
    spans = rounded_forces(np.array(support.head.spans[::-direction]))
    return beam.moment * support.spacing, beam.shear * support.spacing, *spans


def _sliding(support: Support, section: Section) -> tuple[float, float]:
    if support.interface is None:
        return 1.0, 0.0
    slack = rounded(np.array(_ON_SHEET * support.length), section.tolerance)
    return support.interface.interaction, float(slack)
