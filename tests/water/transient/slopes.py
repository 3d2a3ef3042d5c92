"""Small transient cases, and their flow at the coarsest level."""

from fesr import Case
from verification.transient.storms import history_of

GROUND = [[0, 0], [8, 0], [17, 6], [28, 6]]
LOAM = {
    "unit_weight": 19,
    "cohesion": 4,
    "friction_angle": 30,
    "suction_friction_angle": 15,
    "max_suction": 40,
    "permeability": 3e-6,
    "retention": {"alpha": 1.5, "n": 1.6, "saturated": 0.42, "residual": 0.06},
}
QUICK = {"fem.accuracy": "draft", "lem.methods": ["bishop"]}


def wet_slope(values=None):
    case = Case(
        geometry={"ground": GROUND, "base": -4},
        materials={"loam": LOAM},
        water={"seepage": {"left": -2, "right": -1}},
        transient={"days": [0, 10], "rain": [[1, 200], [3, 0]]},
    )
    return case.with_values(QUICK | (values or {}))


def flow_of(values=None, level=0):
    return history_of(wet_slope(values), level)
