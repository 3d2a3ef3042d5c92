"""Strengths that other programs state in other terms than a case does."""

import math

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.io.models.common.body import Body, tidy
from fesr.io.models.common.draft import Draft, Keys

_ROUNDING = 2e-3  # in D, from constants that were saved to a few digits


def from_top_of_layer(cohesion: float, gradient: float, material: str, body: Body) -> Keys:
    """Undrained strength that rises with depth. A case measures depth from one level."""
    keys = {"cohesion": cohesion, "friction_angle": 0.0}
    if not gradient:
        return keys
    zone = body.zone(material)
    x = np.unique(shapely.get_coordinates(zone)[:, 0])
    _, bottom, _, top = zone.bounds
    x = np.concatenate([x[:-1] + part * np.diff(x) for part in (0.01, 0.99)])
    verticals = shapely.linestrings([[(at, bottom), (at, top)] for at in x])
    if np.nanmin(shapely.bounds(shapely.intersection(verticals, zone))[:, 3]) < top - body.slack:
        raise InputError(
            "its strength rises with depth below a top that is not level, and fesr measures that "
            "depth from one elevation"
        )
    return keys | {"cohesion_gradient": gradient, "cohesion_datum": body.rounded(top)}


def hoek_brown(ucs: float, mb: float, s: float, a: float) -> Keys:
    """GSI follows from a, then D from s, and mi from mb."""
    share = 6 * (a - 0.5) + math.exp(-20 / 3)
    if 0 < share < 1 and 0 < s <= 1:
        gsi = min(-15 * math.log(share), 100.0)
        is_intact = gsi > 99.99 and s > 0.999
        disturbance = 0.0 if is_intact else (9 - (gsi - 100) / min(math.log(s), -1e-12)) / 3
        if -_ROUNDING <= disturbance <= 1 + _ROUNDING:
            disturbance = round(min(max(disturbance, 0.0), 1.0), 4)
            mi = mb / math.exp((gsi - 100) / (28 - 14 * disturbance))
            keys = {"ucs": tidy(ucs), "gsi": round(gsi, 3), "mi": round(mi, 4)}
            return {"model": "hoek_brown", **keys, "disturbance": disturbance}
    raise InputError(f"no GSI, mi and D give its mb = {mb:g}, s = {s:g} and a = {a:g}")


def weigh_bedrock(draft: Draft) -> None:
    """No slice holds any, so a file need give it no weight. With none it would float."""
    heaviest = max(keys.get("unit_weight", 0.0) for keys in draft.materials.values())
    for keys in draft.materials.values():
        if keys.get("elastic") and not keys.get("unit_weight"):
            keys["unit_weight"] = heaviest
