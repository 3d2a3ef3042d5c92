"""The verdict: the factor to design with, whether it meets the target, and how methods agree."""

import math
from collections.abc import Iterator

from fesr.assessment.candidates import Candidate, counted, misses_bounds
from fesr.assessment.comparison import compare, on_comparison
from fesr.assessment.reservations import on_restricted_search, reasons_to_be_lower, unchecked
from fesr.notices import Notice
from fesr.results.governing import governing_method
from fesr.results.model import Results
from fesr.results.verdict import Judgement, Outcome, Verdict, shown_against
from fesr.section.model import Section
from fesr.water.uplift import Uplift

_WIDEST_BOUNDS = 1.25  # the upper over the lower, beyond which a point is pinning the lower


def judge(
    results: Results, section: Section, found: list[Candidate], uplift: Uplift | None
) -> Verdict | None:
    """`None` when no method gave a factor. Uplift counts whatever `analysis.basis` is."""
    sliding = counted(found, results.case.analysis.basis)
    ratios = [uplift.ratio] if uplift else []
    floating = [Candidate(ratio, Notice("by_uplift"), ratio, "uplift") for ratio in ratios]
    if not (kept := sliding + floating):
        return None
    target = results.case.target
    may_be_lower = sliding and _least(sliding).factor > 0
    reasons = reasons_to_be_lower(results, section, sliding) if may_be_lower else ()
    doubts = [Notice("may_be_lower", reason=reason) for reason in reasons]
    least, overall = _least(kept), _least([x for x in kept if not x.is_surficial] or kept)
    outcome = _outcome(results, least, doubts)
    left_out = tuple(unchecked(results, section, sliding))
    method, comparison = governing_method(results.lem or {}), dict(compare(results, section))
    findings = [
        *(_on_uplift(sliding, floating[0]) if floating and sliding else ()),
        *doubts,
        *_on_size(kept, overall, target),
        *(_on_failing(results, least) if outcome == "fail" else ()),
        *_on_basis(results, _least(found + floating), least),
        *on_restricted_search(results),
        *(on_comparison(results, section, method, comparison) if method in comparison else ()),
        *_on_flow(results),
        *_on_bounds(results, method),
    ]
    return Verdict(
        factor=least.factor,
        basis_notice=_basis(least),
        target=target,
        outcome=outcome,
        overall=Judgement(
            factor=overall.factor,
            basis_notice=overall.basis,
            outcome=_outcome(results, overall, doubts),
        ),
        method=method,
        comparison=comparison,
        headline_notice=_headline(results, least, outcome, left_out),
        finding_notices=tuple(findings),
        doubt_notices=tuple(doubts),
        unchecked_notices=left_out,
    )


def with_doubts(passing: Verdict, reasons: list[Notice]) -> Verdict:
    """Undecided, if there is any reason why its factor may be too high."""
    if not (doubts := tuple(Notice("may_be_lower", reason=reason) for reason in reasons)):
        return passing
    headline = passing.headline_notice.data | {"outcome": "undecided"}
    update = {
        "outcome": "undecided",
        "overall": passing.overall.model_copy(update={"outcome": "undecided"}),
        "headline_notice": Notice("meets_target", **headline),
        "finding_notices": (*doubts, *passing.finding_notices),
        "doubt_notices": doubts,
    }
    return passing.model_copy(update=update)


def _least(found: list[Candidate]) -> Candidate:
    return min(found, key=lambda candidate: candidate.factor)


def _basis(least: Candidate) -> Notice:
    return Notice("by_surficial_slide", basis=least.basis) if least.is_surficial else least.basis


def _outcome(results: Results, least: Candidate, doubts: list[Notice]) -> Outcome | None:
    if (target := results.case.target) is None:
        return None
    if least.part == "uplift":
        return "fail"
    if least.factor >= target:
        return "undecided" if doubts else "pass"
    return "undecided" if _bounds_say_nothing(results, least) else "fail"


def _is_pinned(results: Results, least: Candidate) -> bool:
    """Whether the factor is a lower bound that a failure below real size holds down."""
    bounds = results.bounds
    if bounds is None or results.fem is not None or least.part != "fem":
        return False
    return bounds.is_local or bounds.upper > _WIDEST_BOUNDS * bounds.lower


def _bounds_say_nothing(results: Results, least: Candidate) -> bool:
    """A pinned lower bound leaves only the upper one, which must be real to prove a failure."""
    if results.bounds is None or not _is_pinned(results, least):
        return False
    return results.bounds.is_local or results.bounds.upper >= (results.case.target or 1.0)


def _headline(
    results: Results, least: Candidate, outcome: Outcome | None, left_out: tuple[Notice, ...]
) -> Notice:
    target = results.case.target
    limit = target or 1.0
    shown = shown_against(least.factor, limit)
    factors = results.case.partial_factors
    name = Notice("factor_of_safety", over_design=bool(factors and not factors.is_allowable_stress))
    factor = Notice("factor", name=name, factor=shown, basis=_basis(least))
    if least.part == "uplift":
        return Notice("ground_floats", factor=factor, outcome=outcome)
    if least.factor < limit and _bounds_say_nothing(results, least):
        return Notice("only_lower_bound", name=name, lower=shown)
    if outcome == "fail" and _is_pinned(results, least):
        upper = math.ceil(least.at_most * 1000) / 1000
        return Notice("proved_below_target", name=name, upper=upper, target=target)
    if outcome == "fail":
        return Notice("below_target", factor=factor, target=target)
    if outcome is not None:
        return Notice(
            "meets_target", outcome=outcome, factor=factor, target=target, unchecked=left_out
        )
    if least.factor >= 1:
        return Notice("stands", factor=factor)
    return Notice("below_one", factor=factor, is_certain=least.at_most < 1)


def _on_uplift(sliding: list[Candidate], uplift: Candidate) -> Iterator[Notice]:
    if (least := _least(sliding)).factor > uplift.factor:
        yield Notice("uplift_governs", factor=least.factor, basis=_basis(least))
    else:
        yield Notice("uplift_fails_too", factor=uplift.factor)


def _on_size(kept: list[Candidate], overall: Candidate, target: float | None) -> Iterator[Notice]:
    if not (thin := [candidate for candidate in kept if candidate.is_surficial]):
        return
    face = _least(thin)
    if face.factor >= overall.factor:
        yield Notice("overall_governs", surficial=face.factor)
        return
    meets = target is not None and overall.factor >= target
    yield Notice("surficial_governs", overall=overall.factor, meets_target=meets)


def _on_failing(results: Results, least: Candidate) -> Iterator[Notice]:
    fem, bounds, target = results.fem, results.bounds, results.case.target or 1.0
    if least.part == "uplift":
        return
    if fem is None:
        if bounds is not None and least.part == "fem" and target <= bounds.upper:
            yield Notice("target_between_bounds")
    elif (low := fem.governing.low) is not None and results.case.analysis.basis == "least":
        if low >= target and least.part == "lem":
            yield Notice("srf_meets_target")
        elif low < target <= (fem.governing.high or 0.0):
            yield Notice("target_in_error_bar")


def _on_basis(results: Results, lowest: Candidate, least: Candidate) -> Iterator[Notice]:
    if lowest.factor < least.factor:
        part, basis = results.case.analysis.basis, _basis(lowest)
        yield Notice("lower_factor_left_out", part=part, factor=lowest.factor, basis=basis)


def _on_flow(results: Results) -> Iterator[Notice]:
    fem = results.fem
    if fem is not None and fem.flow != "associated" and (results.lem or results.bounds):
        yield Notice("dilation_in_fem_only", flow=fem.flow)


def _on_bounds(results: Results, method: str | None) -> Iterator[Notice]:
    if (bounds := results.bounds) is None or (fem := results.fem) is None:
        return
    lower, upper = bounds.rounded
    yield Notice("bounds", lower=lower, upper=upper, is_overall=fem.is_overall)
    if misses_bounds(results) and fem.is_overall:
        yield Notice("lower_bound_counts")
    leading = results.lem[method].overall.fos if results.lem and method else None
    if method and leading and leading < bounds.lower and fem.flow == "associated":
        yield Notice("below_lower_bound", method=method)
