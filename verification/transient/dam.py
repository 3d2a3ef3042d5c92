"""The factors of two dams as their reservoirs fall, beside published ones."""

from pathlib import Path

import fesr
from verification.references import CASES
from verification.transient.infiltration import Outcome, Reading

CASE = Path(__file__).with_name("dam.toml")
LEVELS = {"slow": [[0, 8], [5, 0]], "sudden": [[0, 8], [0, 0]]}
# As stored in GeoStudio's example, in the repository MoiseRousseau/PyGeoStudio. Its days are its
# only steps in time, so the first two after a sudden fall are mostly error, and are not compared.
STORED: dict[str, list[float | None]] = {
    "slow": [1.672, 1.579, 1.480, 1.366, 1.236, 1.107, 1.078, 1.114, 1.151, 1.190, 1.231],
    "sudden": [1.672, None, None, 1.009, 1.039, 1.065, 1.094, 1.124, 1.157, 1.194, 1.234],
}


def drawdown(kind: str, accuracy: str = "normal", every: int = 1) -> Outcome:
    """`every` leaves out some of the days."""
    case = fesr.load_case(CASE, {"transient.left": LEVELS[kind], "fem.accuracy": accuracy})
    days = case.to_dict()["transient"]["days"][::every]
    results = fesr.run_lem(case.with_values({"transient.days": days}))
    assert results.transient and results.flow
    readings = [
        Reading(f"day {each.day:g}", stored, (each.lem or {})["spencer"].fos or 0.0)
        for each, stored in zip(results.transient, STORED[kind][::every], strict=True)
        if stored is not None
    ]
    return Outcome(readings, abs(results.flow.water_balance.error))


def undrained_drawdown(accuracy: str = "normal") -> Outcome:
    """Morgenstern's (1963) chart is for clay that does not drain at all, with a B-bar of 1."""
    values = {
        "water.seepage": {"left": 100, "right": 100},
        "materials.soil.permeability": 1e-9,
        "materials.soil.compressibility": 5e-6,
        "materials.soil.retention": {"alpha": 0.1, "n": 1.2, "saturated": 0.4, "residual": 0.1},
        "transient": {"days": [10], "left": [[10, 0]], "b_bar": 1},
        "lem.methods": ["bishop"],
        "fem.accuracy": accuracy,
    }
    results = fesr.run_lem(fesr.load_case(CASES / "morgenstern_full.toml", values))
    assert results.lem and results.flow
    reading = Reading(f"day {results.flow.worst_day:g}", 1.20, results.lem["bishop"].fos or 0.0)
    return Outcome([reading], abs(results.flow.water_balance.error))
