"""Seeded random slopes, for checking the solvers against one another on cases nobody chose."""

from typing import Any

import numpy as np
from numpy.random import Generator

from fesr.case.model import Case
from fesr.typedefs import Floats

Tables = dict[str, Any]


def random_slope(seed: int, *, nails: bool = True) -> Case:
    """A valid case with 1 to 5 layers and one or two faces of 15 to 90 degrees, facing either way.

    Some have a thin seam, a soil without cohesion or friction, water, a load or nails. With
    `nails=False` a seed gives the same slope without them.
    """
    random = np.random.default_rng(seed)
    corners = _corners(random)
    width, height = corners[-1]
    margin = 2 * height + width / 4
    ground = np.vstack([[-margin, 0.0], corners, [width + margin, height]]).round(3)
    depth = height * random.uniform(0.4, 1.0)
    tables: Tables = {
        "title": f"Random slope {seed}",
        "geometry": {"ground": ground.tolist(), "base": round(-depth, 3)},
        **_strata(random, ground, depth),
    }
    if random.random() < 0.4:
        tables["water"] = {"table": _water_table(random, ground)}
    if random.random() < 0.3:
        start = width + height * random.uniform(0.05, 0.4)
        strip = np.round([start, start + height * random.uniform(0.3, 1.0)], 3).tolist()
        tables["loads"] = [{"x": strip, "pressure": round(random.uniform(5, 50), 1)}]
    faces_right = random.random() < 0.5
    if nails and random.random() < 0.3:
        tables["nails"] = [_nails(random, corners, depth)]
    case = Case(**tables)
    return mirrored(case) if faces_right else case


def mirrored(case: Case) -> Case:
    """A case whose geometry is given by `ground`, reflected in the line x = 0."""
    tables = case.to_dict()
    holders = [tables["geometry"], tables.get("water", {})]
    for holder in holders + tables["layers"] + tables["regions"] + tables["nails"]:
        for key in ("ground", "base", "bottom", "table", "polygon", "heads"):
            if isinstance(holder.get(key), list):
                holder[key] = [[-x, y] for x, y in holder[key]]
    for row in tables["piles"]:
        row["x"] = -row["x"]
    for load in tables["loads"]:
        load["x"] = (-np.flip(load["x"])).tolist()
        if "pressure" in load:
            load["pressure"] = np.flip(load["pressure"]).tolist()
        if "inclination" in load:
            load["inclination"] *= -1
    for bed in (bed for each in tables["materials"].values() for bed in each.get("bedding", ())):
        bed["dip"] *= -1
    return Case(**tables)


def one_face(height: float, angle: float) -> list[list[float]]:
    """Its toe is at the origin, with level ground in front and behind."""
    crest = round(height / np.tan(np.radians(angle)), 2)
    return [[-3 * height, 0], [0, 0], [crest, height], [crest + 4 * height, height]]


def _corners(random: Generator) -> Floats:
    """From the toe at the origin to the crest: one face, or two with a bench between."""
    height = random.uniform(5, 25)
    rises = [height]
    if random.random() < 0.35:
        rises = [fraction := height * random.uniform(0.2, 0.8), height - fraction]
    steps = [(0.0, 0.0)]
    for rise in rises:
        angle = min(random.uniform(15, 95), 90)
        steps += [(rise / np.tan(np.radians(angle)), rise), (height * random.uniform(0.2, 0.6), 0)]
    return np.cumsum(steps[:-1], axis=0).round(3)


def _strata(random: Generator, ground: Floats, depth: float) -> Tables:
    height, sides = ground[-1, 1], ground[[0, -1], 0]
    count = int(random.integers(1, 6))
    # One boundary falls in each of as many equal bands, so that no layer is thin by accident.
    bands = np.linspace(0.95 * height, -0.7 * depth, count)
    levels = bands[:-1] + np.diff(bands) * random.uniform(0.15, 0.85, count - 1)
    soils = [_soil(random, height) for _ in range(count)]
    if count >= 3 and random.random() < 0.4:
        seam = int(random.integers(1, count - 1))
        levels[seam] = levels[seam - 1] - height * random.uniform(0.02, 0.05)
        soils[seam] = material(random, random.uniform(0, 5), random.uniform(10, 20))
    dip = np.tan(np.radians(random.uniform(-6, 10))) if random.random() < 0.5 else 0.0
    layers: list[Tables] = [{"material": f"soil{index + 1}"} for index in range(count)]
    for layer, level in zip(layers, levels, strict=False):
        layer["bottom"] = np.column_stack([sides, level + dip * sides]).round(3).tolist()
    names = [layer["material"] for layer in layers]
    return {"materials": dict(zip(names, soils, strict=True)), "layers": layers}


def _soil(random: Generator, height: float) -> Tables:
    kind = random.random()
    if kind < 0.1:
        return material(random, 0.0, random.uniform(28, 42))
    if kind < 0.25:
        return material(random, height * random.uniform(3, 8), 0.0)
    return material(random, height * random.uniform(0.4, 2.5), random.uniform(15, 38))


def material(random: Generator, cohesion: float, friction_angle: float) -> Tables:
    return {
        "unit_weight": round(random.uniform(17, 22), 1),
        "cohesion": round(cohesion, 1),
        "friction_angle": round(friction_angle, 1),
    }


def _water_table(random: Generator, ground: Floats) -> list[list[float]]:
    """A pond at the toe, or a table that rises into the slope and stays under the ground."""
    height = ground[-1, 1]
    if random.random() < 0.3:
        level = round(height * random.uniform(0.1, 0.6), 3)
        return [[ground[0, 0], level], [ground[-1, 0], level]]
    x, first = np.unique(ground[:, 0], return_index=True)
    rise = height * random.uniform(0.3, 0.8) * np.maximum(x, 0) / x[-1]
    y = np.minimum(rise, ground[first, 1]) - height * random.uniform(0.0, 0.1)
    return np.column_stack([x, y]).round(3).tolist()


def _nails(random: Generator, corners: Floats, depth: float) -> Tables:
    """Rows evenly spaced up each face, short enough to stay clear of the base."""
    height = corners[-1, 1]
    elevations = []
    for low, high in corners[:, 1].reshape(-1, 2):
        rows = int(np.clip((high - low) / random.uniform(1.5, 3.0), 1, 6))
        elevations += (low + (high - low) * (np.arange(rows) + 0.5) / rows).round(3).tolist()
    inclination = round(random.uniform(5, 20), 1)
    longest = 0.9 * depth / np.sin(np.radians(inclination))
    return {
        "elevations": elevations,
        "length": round(min(height * random.uniform(0.4, 1.1), longest), 2),
        "inclination": inclination,
        "spacing": round(random.uniform(1.2, 2.5), 2),
        "tensile_capacity": round(height * random.uniform(8, 20), 1),
        "bond_strength": round(random.uniform(15, 80), 1),
        "application": "active" if random.random() < 0.2 else "passive",
    }
