"""Supports that are drawn as lines, each as a set of one."""

import math

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.io.drawn.shapes import place
from fesr.io.models.common.body import Body, tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.notices import Notice
from fesr.schema import Point
from fesr.section.polylines import elevation

Ends = tuple[Point, Point]

# Of its length. Soil bears no point load, so an end anchor is a short bond. At 0.02 the ends of two
# light anchors pulled through the soil and took 4% off the SRF; at 0.05 it was Morgenstern-Price's.
_ANCHORAGE = 0.05


def buried(ends: Ends, body: Body) -> Ends:
    """The part in the soil, from the end that is nearer the ground."""
    line = shapely.LineString(ends)
    inside = [shapely.dwithin(body.polygon, shapely.Point(end), body.slack / 100) for end in ends]
    if not all(inside):
        line = line.intersection(body.polygon)
        if line.is_empty or line.geom_type != "LineString":
            raise InputError("does not lie in the soil in one piece")
    if not line.length:
        raise InputError("has no length")
    first, second = sorted((line.coords[0], line.coords[-1]), key=body.distance)
    return first, second


def add_nail(draft: Draft, ends: Ends, keys: Keys) -> None:
    head, tip = buried(ends, draft.body)
    _add_drilled(draft, "nails", (head, tip), {"length": math.dist(head, tip)} | keys)


def add_anchor(draft: Draft, ends: Ends, bond_length: float, keys: Keys) -> None:
    head, tip = buried(ends, draft.body)
    bonded = min(bond_length, length := math.dist(head, tip))
    lengths = {"free_length": length - bonded, "bond_length": bonded}
    _add_drilled(draft, "anchors", (head, tip), lengths | keys)


def add_end_anchor(draft: Draft, ends: Ends, keys: Keys) -> None:
    """One that holds its whole capacity at its tip."""
    bond_length = _ANCHORAGE * math.dist(*buried(ends, draft.body))
    bond = {"bond_strength": keys["tensile_capacity"] / bond_length}
    add_anchor(draft, ends, bond_length, keys | bond)
    draft.notices.append(Notice("end_anchor", share=_ANCHORAGE))


def _add_drilled(draft: Draft, kind: str, ends: Ends, keys: Keys) -> None:
    body, (head, tip) = draft.body, ends
    if body.distance(head) > body.slack:
        raise InputError(f"starts at {place(head)}, and fesr's {kind} start on a face")
    below, above = elevation(body.ground, head[0] + np.array([-1, 1]) * body.slack)
    inward = np.sign(above - below) * (tip[0] - head[0])
    if above == below or inward < 0:
        raise InputError(f"does not run into a face from {place(head)}, as fesr's {kind} do")
    inclination = round(math.degrees(math.atan2(head[1] - tip[1], inward)), 4) + 0.0
    lengths = {name: body.rounded(x) for name, x in keys.items() if name.endswith("length")}
    keys = {"inclination": inclination} | keys | lengths
    draft.append(kind, {"heads": [body.rounded(head)]} | keys)


def add_sheet(draft: Draft, ends: Ends, keys: Keys) -> None:
    """The other programs do not weaken the soil along a sheet."""
    line = draft.body.rounded(buried(ends, draft.body))
    draft.append("geosynthetics", {"lines": [line], "sliding_interaction": 1.0} | keys)


def pull_out(draft: Draft, ends: Ends, adhesion: float, friction: float) -> Keys:
    """From the adhesion and the tangent of the friction angle on each side of a sheet."""
    if not friction:
        return {"bond_strength": 2 * adhesion}
    line, body = shapely.LineString(buried(ends, draft.body)), draft.body
    around = {x.material for x in body.shapes if x.polygon.intersection(line).length > body.slack}
    angles = {draft.materials[name].get("friction_angle") for name in around}
    if adhesion or len(angles) != 1 or not (angle := angles.pop()):
        raise InputError(
            "its pull-out is not one share of the friction of the soil around it, as fesr's is"
        )
    if (share := tidy(friction / math.tan(math.radians(angle)))) > 1:
        raise InputError("its friction in pull-out is above that of the soil around it")
    return {"interaction": share}


def add_pile(draft: Draft, ends: Ends, keys: Keys) -> None:
    top, tip = sorted(buried(ends, draft.body), key=lambda end: -end[1])
    if abs(top[0] - tip[0]) > draft.body.slack:
        raise InputError("is raked, and fesr's piles are vertical")
    x, level, length = draft.body.rounded([top[0], top[1], top[1] - tip[1]])
    draft.append("piles", {"x": x, "top": level, "length": length} | keys)
