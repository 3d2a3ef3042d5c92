"""Write the tables of docs/verification/transient.md: `python -m verification.transient`.

It takes about 12 minutes on two cores, and exits with 1 if a solution is missed by over 2%, or a
water balance by over 0.1%; if fewer harsh flows converge than the page records; or if the worst
factor of a storm is 0.5% too high, beyond its error estimate.
"""

import sys

import numpy as np
from joblib import Parallel, delayed

from verification.page import replace_part, table
from verification.transient import dam, storms
from verification.transient.infiltration import SOLUTIONS, Outcome

WIDEST_MISS, WIDEST_BALANCE = 0.02, 1e-3
_ORDINARY, _HARSH, _HARSH_THAT_CONVERGE = 12, 40, 37
_MOST_TOO_HIGH = 0.005


def main() -> int:
    parallel = Parallel(n_jobs=-1)
    known = {name: delayed(solve)() for name, solve in SOLUTIONS.items()}
    known |= {f"Dam, {kind} drawdown": delayed(dam.drawdown)(kind) for kind in dam.LEVELS}
    known["Morgenstern (1963), undrained"] = delayed(dam.undrained_drawdown)()
    outcomes = dict(zip(known, parallel(known.values()), strict=True))
    header = ["Solution", "Values", "Greatest miss", "At", "Water balance"]
    replace_part("known flows", table(header, [_row(*pair) for pair in outcomes.items()]))
    balances = parallel(delayed(storms.balance_of_harsh)(seed) for seed in range(_HARSH))
    solved = [each for each in balances if each is not None]
    said = f"Of {_HARSH}, {len(solved)} converge. The worst water balance is {max(solved):.4%}."
    replace_part("harsh flows", said)
    measured = parallel(delayed(storms.measure)(seed) for seed in range(_ORDINARY))
    replace_part("storms", _storms(measured))
    faults = [
        *(abs(x.miss) > WIDEST_MISS for each in outcomes.values() for x in each.readings),
        *(each.balance > WIDEST_BALANCE for each in outcomes.values()),
        len(solved) < _HARSH_THAT_CONVERGE,  # one that does not balance has no answer
        *(max(x.of_flow - x.estimate, x.of_time) > _MOST_TOO_HIGH for x in measured),
    ]
    return int(any(faults))


def _row(name: str, outcome: Outcome) -> list[object]:
    worst = max(outcome.readings, key=lambda reading: abs(reading.miss))
    return [name, len(outcome.readings), f"{worst.miss:+.1%}", worst.what, f"{outcome.balance:.4%}"]


def _storms(found: list[storms.Measured]) -> str:
    of_flow, estimate, of_time, spencer = np.transpose(found)
    measures = {
        "The worst factor, over that with flow four times as fine": of_flow,
        "The same, less `flow.error_estimate`": of_flow - estimate,
        "The worst factor, over that of a search at every third step": of_time,
        "Spencer over the SRF, on the worst day": spencer,
    }
    rows = [
        [name, *(f"{x:+z.1%}" for x in np.percentile(values, [0, 50, 100]))]
        for name, values in measures.items()
    ]
    return table([f"On {len(found)} slopes", "Least", "Median", "Greatest"], rows)


if __name__ == "__main__":
    sys.exit(main())
