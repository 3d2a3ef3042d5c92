"""The combinations that partial factors ask for: both of Approach 1, variable loads on and off."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from fesr.case.factors import COMBINED_SETS
from fesr.case.model import Case
from fesr.notices import Notice
from fesr.results.model import Results
from fesr.results.verdict import Combination, Judgement, Verdict

_MOST_IN_EVERY_WAY = 3  # variable loads; more are taken off from each side in turn
SAME_FACTOR = 1.0001  # as of a surficial slide, which a load or rain elsewhere does not change


def combinations_of(case: Case) -> list[Combination]:
    """Empty if the case is to be solved just as it is."""
    if case.partial_factors is None:
        return []
    named = case.partial_factors.set
    found = [
        Combination(set=name, loads_off=off)
        for name in COMBINED_SETS.get(named, (named,))
        for off in _loads_off(case)
    ]
    return found if len(found) > 1 else []


def worst(case: Case, tried: list[Combination], solved: Sequence[Results | None]) -> Results:
    """The results of the combination that governs, with the factor of each that was solved."""
    found = [each for each in solved if each is not None]
    results = _governing(found)
    judged = tuple(
        combination.model_copy(
            update={
                "factor": each and each.verdict and each.verdict.factor,
                "governs": each is results,
            }
        )
        for combination, each in zip(tried, solved, strict=True)
    )
    update: dict[str, object] = {"case": case, "combinations": judged}
    if (verdict := results.verdict) is not None:
        verdict = with_worst_overall(verdict, [x.verdict for x in found if x.verdict])
        findings = (*verdict.finding_notices, _finding(judged))
        update["verdict"] = verdict.model_copy(update={"finding_notices": findings})
    return results.model_copy(update=update)


def _governing(found: list[Results]) -> Results:
    """Of those that are equally bad, the one with the least overall factor."""
    severity, factor = min(map(_rank, found))
    equals = [each for each in found if _rank(each) <= (severity, factor * SAME_FACTOR)]
    return min(equals, key=lambda each: each.verdict.overall.factor if each.verdict else 0.0)


def with_worst_overall(verdict: Verdict, verdicts: list[Verdict]) -> Verdict:
    """Where a surficial slide governs, the weakest mass of real size may be another's."""
    overall = min((each.overall for each in (verdict, *verdicts)), key=_rank_of)
    if overall is verdict.overall:
        return verdict
    meets = verdict.target is not None and overall.factor >= verdict.target
    said = Notice("surficial_governs", overall=overall.factor, meets_target=meets)
    findings = tuple(said if x.code == said.code else x for x in verdict.finding_notices)
    return verdict.model_copy(update={"overall": overall, "finding_notices": findings})


def _loads_off(case: Case) -> Iterator[tuple[int, ...]]:
    """A load that holds the slope up has a factor of 0 if it is variable (EN 1997-1, A.3)."""
    variable = [index for index, load in enumerate(case.loads) if load.kind == "variable"]
    variable.sort(key=lambda index: np.mean(case.loads[index].x))
    count = len(variable)
    if count <= _MOST_IN_EVERY_WAY:
        ways = [off for size in range(count + 1) for off in combinations(variable, size)]
    else:
        ways = [tuple(part) for at in range(count + 1) for part in (variable[:at], variable[at:])]
    is_level = case.geometry.ground is not None and not np.ptp(case.geometry.ground, axis=0)[1]
    for off in sorted({tuple(sorted(off)) for off in ways}, key=lambda off: (len(off), off)):
        if not (is_level and len(off) == len(case.loads) > 0 and not case.seismic.kh):
            yield off


def _rank(results: Results) -> tuple[int, float]:
    """A failure is worst, and next a combination with no sure answer, which might be one."""
    return _rank_of(results.verdict) if results.verdict else (1, 0.0)


def _rank_of(judgement: Judgement) -> tuple[int, float]:
    return {"fail": 0, "undecided": 1}.get(str(judgement.outcome), 2), judgement.factor


def _finding(tried: tuple[Combination, ...]) -> Notice:
    governing = next(combination for combination in tried if combination.governs)
    name = governing.set if len({combination.set for combination in tried}) > 1 else None
    off = governing.loads_off if any(combination.loads_off for combination in tried) else None
    return Notice("worst_combination", count=len(tried), set=name, loads_off=off)
