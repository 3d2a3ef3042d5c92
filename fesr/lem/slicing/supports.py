"""Supports as forces on the slices whose bases they cross."""

import numpy as np

from fesr.compiled import kernel
from fesr.lem.slicing.facing import facing_on_mass
from fesr.lem.slicing.frame import Frame
from fesr.lem.slicing.records import Records, record_type
from fesr.typedefs import Floats

CROSSING = record_type("distance inside outside force", "slice")
"""Where a support leaves the sliding mass, from its near end; `slice` is -1 if it holds nothing.

`inside` and `outside` are what anchors it in the mass and in the ground beyond, and `force` is the
least of those and the bar's strength. All are per support. One that holds the mass only by its
facing has a `distance` of 0, and a fraction of that force.
"""


@kernel
def add_supports(frame: Frame, slices: Records, crossings: Records) -> None:
    """Let each support that the slide would stretch pull along its axis at its capacity."""
    for index in range(len(frame.supports)):
        support, crossing = frame.supports[index], crossings[index]
        crossing.slice, entry, crossing.distance = _find_crossing(support, slices)
        bond = frame.bond[index, frame.bond.shape[1] - 1, 1]
        at_head = min(support.near_plate, support.bar, bond)
        by_facing, x, y = facing_on_mass(support, slices, at_head, frame.tolerance)
        if crossing.slice >= 0:
            in_front = _bond_up_to(frame.bond, index, crossing.distance)
            crossing.inside = in_front + support.near_plate
            if entry > 0:
                crossing.inside = in_front - _bond_up_to(frame.bond, index, entry) + by_facing
            crossing.outside = bond - in_front + support.far_plate
            crossing.force = min(support.bar, crossing.inside, crossing.outside)
            piece = slices[crossing.slice]
            if support.tangent:
                each = -crossing.force / support.spacing
                along = each * piece.cos, each * piece.sin
                add_force(piece, along, (piece.x, piece.y), support.active)
            else:
                _pull(piece, support, crossing.force, support.x, support.y)
        elif by_facing > 0:
            under = last_before(slices, x)
            if _is_stretched(support, slices[under]):
                crossing.slice, crossing.force = under, by_facing
                crossing.inside, crossing.outside = support.near_plate, bond
                _pull(slices[under], support, by_facing, x, y)


@kernel
def _pull(piece: np.record, support: np.record, force: float, x: float, y: float) -> None:
    """Add a force along a support, through the point (x, y), to a slice."""
    each = -force / support.spacing
    add_force(piece, (each * support.cos, each * support.sin), (x, y), support.active)


@kernel
def add_force(
    piece: np.record, force: tuple[float, float], point: tuple[float, float], is_active: int
) -> None:
    """The force is horizontal, in the way of sliding, and vertical, downward."""
    horizontal, vertical = force
    moment = horizontal * (point[1] - piece.y) - vertical * (point[0] - piece.x)
    if is_active:
        piece.horizontal += horizontal
        piece.vertical += vertical
        piece.moment += moment
        piece.active_horizontal += horizontal
        piece.active_vertical += vertical
        piece.active_moment += moment
    else:
        piece.passive_horizontal += horizontal
        piece.passive_vertical += vertical
        piece.passive_moment += moment


@kernel
def _is_stretched(support: np.record, piece: np.record) -> bool:
    """Otherwise its pull would drive the slide on this base: the support is being pushed."""
    along = piece.cos * support.cos + piece.sin * support.sin
    across = piece.sin * support.cos - piece.cos * support.sin
    return along + piece.friction * across > 0


@kernel
def _find_crossing(support: np.record, slices: Records) -> tuple[int, float, float]:
    """The slice where a support leaves the mass, and the distances where it enters and leaves."""
    x, y, cos, sin = support.x, support.y, support.cos, support.sin
    entry, reach = 0.0, x + support.length * cos
    first = last_before(slices, x)
    # A base that lies on a sheet slides on top of it, and so does not cross it.
    near = above_axis(support, slices[first].left, slices[first].bottom_left) + support.slack
    for index in range(first, len(slices)):
        piece = slices[index]
        if piece.left > reach:
            break
        far = above_axis(support, piece.right, piece.bottom_right) + support.slack
        if (near < 0) != (far < 0):
            back = piece.length * min(max((far - support.slack) / (far - near), 0.0), 1.0)
            distance = cos * (piece.right - back * piece.cos - x)
            distance += sin * (piece.bottom_right - back * piece.sin - y)
            if far < 0:
                entry = distance
            elif 0 <= distance <= support.length and _is_stretched(support, piece):
                return index, entry, distance
        near = far
    return -1, 0.0, 0.0


@kernel
def above_axis(support: np.record, x: float, y: float) -> float:
    return support.cos * (y - support.y) - support.sin * (x - support.x)


@kernel
def last_before(slices: Records, x: float) -> int:
    """The last slice that starts to the left of x, or else the first."""
    low, high = 0, len(slices)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if slices[middle].left < x else (low, middle)
    return low


@kernel
def _bond_up_to(bond: Floats, support: int, distance: float) -> float:
    for station in range(1, bond.shape[1]):
        start, end = bond[support, station - 1, 0], bond[support, station, 0]
        if start < end and distance <= end:
            before, after = bond[support, station - 1, 1], bond[support, station, 1]
            return before + (after - before) * (distance - start) / (end - start)
    return bond[support, bond.shape[1] - 1, 1]
