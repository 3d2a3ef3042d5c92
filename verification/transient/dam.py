"""The factor of a dam against time as its reservoir falls, beside that of SEEP/W and SLOPE/W."""

from pathlib import Path

import fesr
from verification.transient.infiltration import Outcome, Reading

CASE = Path(__file__).with_name("dam.toml")
LEVELS = {"slow": [[0, 8], [5, 0]], "sudden": [[0, 8], [0, 0]]}
# As stored in GeoStudio's example, in the repository MoiseRousseau/PyGeoStudio. Its days are its
# only steps in time, so the first two after a sudden fall are mostly error, and are not compared.
STORED: dict[str, list[float | None]] = {
    "slow": [1.672, 1.579, 1.480, 1.366, 1.236, 1.107, 1.078, 1.114, 1.151, 1.190, 1.231],
    "sudden": [1.672, None, None, 1.009, 1.039, 1.065, 1.094, 1.124, 1.157, 1.194, 1.234],
}


def drawdown(kind: str, accuracy: str = "normal") -> Outcome:
    case = fesr.load_case(CASE, {"transient.left": LEVELS[kind], "fem.accuracy": accuracy})
    results = fesr.run_lem(case)
    assert results.transient and results.flow
    readings = [
        Reading(f"day {each.day:g}", stored, (each.lem or {})["spencer"].fos or 0.0)
        for each, stored in zip(results.transient, STORED[kind], strict=True)
        if stored is not None
    ]
    return Outcome(readings, abs(results.flow.water_balance.error))
