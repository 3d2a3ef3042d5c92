"""Geosynthetics: sheets in tension, held by the soil on both sides and perhaps at the face."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

import numpy as np
import shapely
from pydantic import Field, model_validator

from fesr.errors import InputError, blaming
from fesr.notices import Notice
from fesr.schema import NonNegative, Number, Point, Positive, Segment, key, require_one_of
from fesr.section.model import Section
from fesr.section.polylines import point_along
from fesr.section.supports import NO_HEAD, Bar, Bond, Head, Interface, Support
from fesr.supports.bearing import under_facing
from fesr.supports.ground import (
    Ray,
    governing_line,
    undrained_strength,
    vertical_effective_stress,
    with_stations,
    zone_crossings,
)
from fesr.supports.heads import Faces, Seat
from fesr.supports.model import MOST_SUPPORTS, Application, SupportSet, check_inside
from fesr.typedefs import Floats

Interaction = Annotated[Number, Field(gt=0, le=1)]

_STRAIN_AT_CAPACITY = 0.01
_ANCHORAGE = 0.25  # metres, over which a connection inside the ground passes its force on
_SAMPLES = 40
_NEARLY_LINEAR = 2e-3  # of the greatest bond: a smaller bend in it needs no node of the mesh


class GeosyntheticSet(SupportSet):
    kind: ClassVar[str] = "geosynthetics"

    lines: tuple[Segment, ...] | None = key(
        "The two ends of each sheet, from the face inward.", "length", None, min_length=1
    )
    elevations: tuple[Number, ...] | None = key(
        "Or those of level sheets that start on the face.", "length", None, min_length=1
    )
    length: Positive | None = key("From the first point. It replaces a line's.", "length", None)
    tensile_capacity: NonNegative = key("The long-term design strength.", "force/length")
    interaction: Interaction | None = key("The share of tan φ on each side, in pull-out.", "", None)
    bond_strength: NonNegative | None = key("Or the pull-out of both sides.", "stress", None)
    sliding_interaction: Interaction | None = key(
        "The share of the soil's strength along a sheet. If absent, `interaction`, or else 1.",
        "",
        None,
    )
    connection_capacity: NonNegative | None = key(
        "At the first point. If absent, the sheet's on a face, and else 0.", "force/length", None
    )
    stiffness: Positive | None = key("If absent, 100 capacities.", "force/length", None)
    application: Application = key("Only passive capacities are divided by F.", "", "passive")
    direction: Literal["axial", "tangent"] = key(
        "Of the force: along the sheet, or in limit equilibrium along the slip surface.",
        "",
        "axial",
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_one_of(self, "lines", "elevations")
        require_one_of(self, "interaction", "bond_strength")
        if self.elevations is not None and self.length is None:
            raise ValueError("elevations need a length")
        for first, second in self.lines or ():
            if first[0] == second[0]:
                raise ValueError(f"the line from {list(first)} to {list(second)} has no run")
        return self

    @property
    def count(self) -> int:
        return len(self.lines or self.elevations or ())

    @property
    def reach(self) -> float:
        return self.length or 0.0

    @property
    def points(self) -> list[Point]:
        return [point for line in self.lines or () for point in line[: 1 if self.length else 2]]

    @property
    def in_sliding(self) -> float:
        return self.sliding_interaction or self.interaction or 1.0

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """A share of the soil's strength has had the soil's own factors already."""
        on_sheet, on_bond = factors["geosynthetic_tension"], factors["geosynthetic_bond"]
        weaker = self.model_copy(update={"sliding_interaction": self.in_sliding})
        capacities = "tensile_capacity", "connection_capacity"
        weaker = weaker.scaled(1 / (on_sheet * on_all_strength), *capacities)
        weaker = weaker.scaled(1 / (on_bond * on_all_strength), "bond_strength")
        return weaker.scaled(1 / on_bond, "interaction")

    @classmethod
    def place(cls, sets: Sequence[Self], section: Section) -> Section:
        laid = _lay(sets, section)
        seats, first = [x.seat for x in laid if x.seat], len(section.supports) + 1
        check_inside([x.ray for x in laid], [x.name for x in laid], section)
        sheets = [_sheet(at, x, seats, section) for at, x in enumerate(laid, first)]
        notices = (*section.notices, *_warnings(laid, sheets, section))
        return replace(section, supports=(*section.supports, *sheets), notices=notices)


class _Laid(NamedTuple):
    name: str
    keys: GeosyntheticSet
    ray: Ray
    seat: Seat | None
    """Where its first point is on a face."""


def _lay(sets: Sequence[GeosyntheticSet], section: Section) -> list[_Laid]:
    places = [(i, at) for i, each in enumerate(sets) for at in each.lines or each.elevations or ()]
    if len(places) > MOST_SUPPORTS:
        raise InputError(f"geosynthetics: there are {len(places)}; the limit is {MOST_SUPPORTS}")
    faces, laid = Faces(section), []
    for number, (index, place) in enumerate(places, len(section.supports) + 1):
        name = f"geosynthetic {number} (geosynthetics.{index})"
        with blaming(name):
            laid.append(_Laid(name, sets[index], *_ray(place, sets[index].length, faces, section)))
    return laid


def _ray(
    place: tuple[Point, ...] | float, length: float | None, faces: Faces, section: Section
) -> tuple[Ray, Seat | None]:
    if isinstance(place, tuple):
        start, span = np.array(place[0]), np.subtract(place[1], place[0])
        direction, seat = span / np.hypot(*span), faces.seat_on_line(place[0], place[1])
        if seat is not None:
            start = point_along(section.ground, seat.along)
        length = length or float((place[1] - start) @ direction)
    else:
        seat = faces.seat_at(place)
        start = point_along(section.ground, seat.along)
        direction = np.array([np.sign(seat.tangent[1]), 0.0])
    if length is None or length < 1000 * section.tolerance:
        raise InputError(f"is too short to model, at a length of {length:g}")
    return Ray(start, direction, length), seat


def _sheet(number: int, laid: _Laid, seats: list[Seat], section: Section) -> Support:
    keys, ray, metre = laid.keys, laid.ray, section.units.metre
    bond, head, anchorage = _bond(laid, section), NO_HEAD, 0.0
    if laid.seat is not None:
        head = _connection(keys, laid.seat, seats, section)
    elif keys.connection_capacity:
        # Soil bears no point load, so this becomes a short stretch of strong bond.
        anchorage = min(_ANCHORAGE * metre, ray.length / 10)
        bond = bond.with_more(keys.connection_capacity / anchorage, anchorage)
    least_stiffness = section.units.kilopascal * metre
    stiffness = keys.stiffness or max(keys.tensile_capacity / _STRAIN_AT_CAPACITY, least_stiffness)
    return Support(
        kind=keys.kind,
        number=number,
        start=ray.start,
        direction=ray.direction,
        length=ray.length,
        spacing=1.0,
        active=keys.application == "active",
        bar=Bar(keys.tensile_capacity, stiffness, takes_compression=False),
        bond=bond,
        head=head,
        interface=Interface(keys.in_sliding, anchorage),
        is_tangent=keys.direction == "tangent",
    )


def _connection(keys: GeosyntheticSet, seat: Seat, seats: list[Seat], section: Section) -> Head:
    """A wrap or a block covers the face to a whole spacing beyond the outermost sheets.

    On a face of 45 degrees or less, a level pull slips on loose soil before that soil would slide
    by itself. So such a face counts as bare.
    """
    given = keys.connection_capacity
    capacity = keys.tensile_capacity if given is None else given
    head = under_facing(capacity, seat, seats, section.units.metre, section, beyond=1.0)
    run, rise = np.abs(seat.tangent)
    if capacity > 0 and rise > run * (1 + 1e-6):
        return head
    return head._replace(faced=None, covers_face=False)


def _bond(laid: _Laid, section: Section) -> Bond:
    ray, gap = laid.ray, 100 * section.tolerance
    ends = np.array([0.0, ray.length])
    if laid.keys.bond_strength is not None:
        return Bond(ends, np.array([laid.keys.bond_strength]))
    stations = with_stations(ends, zone_crossings(ray, section), gap)
    stations = with_stations(stations, (section.columns.x - ray.start[0]) / ray.direction[0], gap)
    stations = with_stations(
        stations, np.linspace(0, ray.length, _SAMPLES), ray.length / _SAMPLES / 2
    )
    friction = ray.at_both_ends(stations, partial(_friction_of_both_sides, section=section))
    return _simplified(stations, (laid.keys.interaction or 0.0) * friction)


def _friction_of_both_sides(points: Floats, section: Section) -> Floats:
    """Per unit area of sheet. Cohesion does not count."""
    total = np.zeros(len(points))
    for side in (-1, 1):
        x, y = points.T
        soil = section.columns.soil_at(x, y + side * 10 * section.tolerance)
        stress = vertical_effective_stress(points, soil, section)
        friction = stress * governing_line(points, soil, stress, section)[1]
        total += np.minimum(friction, undrained_strength(soil, stress, section))
    return total


def _simplified(stations: Floats, at_ends: Floats) -> Bond:
    """With only the stations at which the bond bends or jumps."""
    scale = np.array([stations[-1], at_ends.max() or 1.0])
    graph = np.column_stack([np.repeat(stations, 2)[1:-1], at_ends.ravel()])
    line = shapely.LineString(np.column_stack([graph / scale, np.arange(len(graph))]))
    simpler = line.simplify(_NEARLY_LINEAR, preserve_topology=False)
    kept = graph[shapely.get_coordinates(simpler, include_z=True)[:, 2].astype(int)]
    pieces = np.array([pair for pair in pairwise(kept) if pair[1][0] > pair[0][0]])
    return Bond.linear(np.append(pieces[:, 0, 0], stations[-1]), pieces[..., 1])


def _warnings(laid: list[_Laid], sheets: list[Support], section: Section) -> list[Notice]:
    faces, notices = Faces(section), []
    if loose := [x.number for x in sheets if not x.bond.strength.any() and x.bar.capacity]:
        notices.append(Notice("sheets_without_bond", numbers=loose))
    backward = [
        sheet.number
        for each, sheet in zip(laid, sheets, strict=True)
        if each.seat is None and faces.seat_on_line(tuple(sheet.tip), tuple(sheet.start))
    ]
    if backward:
        notices.append(Notice("sheets_end_on_face", numbers=backward))
    return notices
