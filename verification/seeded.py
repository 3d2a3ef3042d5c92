"""One table of seeded slopes, by kind: the SRF against the bounds and against Spencer's factor."""

import argparse
import statistics
from collections.abc import Callable, Collection
from pathlib import Path

from fesr import Case
from verification.answers import Answer, solve_all
from verification.checks import reaches
from verification.page import replace_part, table
from verification.proofs import Effort, Proof, update_proofs

STORED = Path(__file__).parent / "bounds"
_EACH, _EFFORT = 16, Effort(gap=0.01, most_elements=3000)
_HEADER = ["Slopes", "SRF between the bounds", "Error bar reaches them", "Median gap"]


def check_kinds(
    part: str, title: str, kinds: Collection[str], slope: Callable[[str, int], Case]
) -> int:
    """`part` names the table in the manual and the file of bounds. Returns the exit status."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prove", action="store_true", help="prove the stored bounds again")
    parser.add_argument("--jobs", type=int, default=-1, help="processes (default: one a core)")
    options = parser.parse_args()
    cases = {f"{x} {seed}": slope(x, seed) for x in kinds for seed in range(_EACH)}
    bounds = update_proofs(STORED / f"{part}.csv", cases, _EFFORT, options.jobs, options.prove)
    fem = solve_all(cases, "fem", options.jobs)
    by_spencer = {name: x.with_values({"lem.methods": ["spencer"]}) for name, x in cases.items()}
    lem = solve_all(by_spencer, "lem", options.jobs)
    rows = [
        [kind, *_cells([(fem[x], lem[x], bounds[x]) for x in cases if x.startswith(kind)])]
        for kind in kinds
    ]
    text = table([title, *_HEADER, "Spencer over the SRF: median", "Least and greatest"], rows)
    replace_part(part, text)
    missed = [name for name in cases if not reaches(fem[name], bounds[name])]
    print(text)
    for name in missed:
        print(f"{name}: SRF {fem[name].get('fem.srf')}, bounds {bounds[name]}")
    return 1 if missed else 0


def _cells(solved: list[tuple[Answer, Answer, Proof]]) -> list[object]:
    over = [
        lem.get("lem.spencer.overall.fos") / fem.get("fem.overall.srf") - 1
        for fem, lem, _ in solved
    ]
    return [
        len(solved),
        sum(not bounds.excess(fem.get("fem.srf")) for fem, _, bounds in solved),
        sum(reaches(fem, bounds) for fem, _, bounds in solved),
        f"{statistics.median(bounds.gap for *_, bounds in solved):.1%}",
        f"{statistics.median(over):+.1%}",
        f"{min(over):+.1%} to {max(over):+.1%}",
    ]
