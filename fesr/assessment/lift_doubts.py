"""What keeps a lift from passing, although its factor meets the target."""

from collections.abc import Iterator

import numpy as np

from fesr.assessment.checks import Check
from fesr.assessment.verdict import with_doubts
from fesr.case.model import drilled_sets
from fesr.notices import Notice
from fesr.prepare.lifts import OpenLift
from fesr.results.model import Results


def with_lift_doubts(check: Check, results: Results) -> Results:
    """Undecided, where the factor leaves out a way in which the open face may fail."""
    verdict = results.verdict
    if check.lift is None or verdict is None or verdict.outcome != "pass":
        return results
    reasons = _reasons(check.lift, results, verdict.factor, verdict.target or 1.0)
    return results.model_copy(update={"verdict": with_doubts(verdict, list(reasons))})


def _reasons(lift: OpenLift, results: Results, factor: float, target: float) -> Iterator[Notice]:
    for warning in lift.notices:
        if warning.code == "lift_needs_cohesion":
            yield Notice("loose_soil_in_lift")
        # The factor of a bare face falls at most in inverse proportion to its height.
        if warning.code == "assumed_facing_in_lift" and factor * warning.data["fraction"] < target:
            yield Notice("lift_too_little_open")
    crack, slide = lift.case.tension_crack, results.leading_lem
    said = slide.overall.notices if slide and crack and crack.water else ()
    if any(notice.code == "no_tension_crack" for notice in said):
        yield Notice("crack_deeper_than_lift")
    if _may_cave_below_plates(lift, results, target):
        yield Notice("caving_below_plates")


def _may_cave_below_plates(lift: OpenLift, results: Results, target: float) -> bool:
    """Below a facing, the open face has its own real size. Below plates its failure is local."""
    case, fem = lift.case, results.fem
    sets = drilled_sets(case)
    if case.facing or not sets or not all(each.bearing_width for each in sets):
        return False
    x, y = min((head for each in sets for head in each.heads or ()), key=lambda at: at[1])
    if fem is not None and case.analysis.basis != "lem":
        levels = [level for _, level in fem.mechanism.outline]
        return not fem.is_overall and fem.safe_side < target and bool(np.mean(levels) < y)
    # Slices cannot undercut the nailed soil above a steep face.
    run = min(abs(at - x) for at, level in case.geometry.ground or () if level <= lift.floor)
    return results.bounds is None and y - lift.floor > run
