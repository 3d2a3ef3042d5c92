"""One case with water, moved, mirrored or put in other units."""

import numpy as np

from fesr import Case

FOOT, PSF = 1 / 0.3048, 20.885434
_STRESSES = ("cohesion", "undrained_cohesion", "max_suction")
_WEIGHTS = ("unit_weight", "saturated_unit_weight")
MOVES = {
    "mirrored": {"sign": -1},
    "shifted": {"offset": (5000, 800)},
    "in feet": {"length": FOOT, "stress": PSF},
}


def moved(case, sign=1, offset=(0, 0), length=1, stress=1):
    """For cases given by their ground, with level layers and base."""

    def level(y):
        return length * y + offset[1]

    def line(value):
        if not isinstance(value, list):
            return level(value)
        return (np.array(value) * [sign * length, length] + offset)[::sign].tolist()

    tables = case.to_dict() | {"units": "si" if length == 1 else "us"}
    geometry, water = tables["geometry"], tables.setdefault("water", {})
    holders = [geometry, water, *tables["layers"], *tables["materials"].values()]
    for table in holders:
        for key in table.keys() & {"ground", "base", "bottom", "table", "pond", "water_table"}:
            table[key] = line(table[key])
        table |= {key: stress * table[key] for key in _STRESSES if key in table}
        table |= {key: stress / length * table[key] for key in _WEIGHTS if key in table}
    water["unit_weight"] = 9.81 * stress / length
    if "grid" in water:
        scale = [sign * length, length, stress]
        water["grid"] = (np.array(water["grid"]) * scale + [*offset, 0]).tolist()
    if "drawdown" in tables:
        tables["drawdown"]["to"] = level(tables["drawdown"]["to"])
    return Case(**tables)
