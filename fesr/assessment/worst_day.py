"""One verdict for all the days of a transient case: that of the worst."""

from collections.abc import Iterator, Sequence

from fesr.assessment.combinations import SAME_FACTOR, with_worst_overall
from fesr.assessment.verdict import with_doubts
from fesr.notices import Notice
from fesr.results.flow import FlowResult
from fesr.results.model import DayResults, Results
from fesr.results.verdict import Verdict

_STILL_FALLING = 1.001


def over_time(
    days: Sequence[DayResults], flow: FlowResult, needed: str, widest_error: float
) -> Results:
    """The results of the worst day, with those of the days that the case asks for.

    A day has no answer without the method that is `needed`.
    """
    open_days = [each for each in days if each.verdict is None or needed in each.unanswered]
    worst, transient = _worst(days, open_days), days[0].case.transient
    assert transient is not None
    flow = flow.model_copy(update={"worst_day": worst.day})
    said = Notice("worst_day", day=worst.day, date=transient.date_of(worst.day), last=days[-1].day)
    if open_days:
        said = Notice("worst_day_is_open", day=worst.day, without_answer=open_days[0].day)
    parts = {name: getattr(worst, name) for name in Results.model_fields}
    parts |= {
        "transient": tuple(each for each in days if each.day in transient.days),
        "flow": flow,
        "verdict": worst.verdict and _verdict(worst.verdict, days, flow, said),
        "notices": (*worst.notices, *_warnings(days, flow, widest_error)),
    }
    return Results(**parts)


def _worst(days: Sequence[DayResults], open_days: list[DayResults]) -> DayResults:
    """A day with no answer might be the worst, unless another fails."""
    unsure = {each.day for each in open_days}
    judged = [(each, each.verdict) for each in days if each.verdict and each.day not in unsure]
    if open_days and not any(x.factor < (x.target or 1.0) for _, x in judged):
        return min(open_days, key=lambda each: each.verdict.factor if each.verdict else 0.0)
    failing = [pair for pair in judged if pair[1].outcome == "fail"] or judged
    least = min(verdict.factor for _, verdict in failing)
    equals = [pair for pair in failing if pair[1].factor <= least * SAME_FACTOR]
    return min(equals, key=lambda pair: pair[1].overall.factor)[0]


def _verdict(
    verdict: Verdict, days: Sequence[DayResults], flow: FlowResult, when: Notice
) -> Verdict:
    others = [each.verdict for each in days if each.verdict]
    if any(said.code == "surficial_governs" for said in verdict.finding_notices):
        verdict = with_worst_overall(verdict, others)
    if verdict.outcome == "pass":
        verdict = with_doubts(verdict, list(_doubts(verdict, days, flow)))
    return verdict.model_copy(update={"finding_notices": (when, *verdict.finding_notices)})


def _doubts(verdict: Verdict, days: Sequence[DayResults], flow: FlowResult) -> Iterator[Notice]:
    if verdict.factor * (1 - (flow.error_estimate or 0.0)) < (verdict.target or 1.0):
        yield Notice("target_in_flow_error")
    if undecided := [x.day for x in days if x.verdict and x.verdict.outcome == "undecided"]:
        yield Notice("undecided_day", day=undecided[0])


def _warnings(
    days: Sequence[DayResults], flow: FlowResult, widest_error: float
) -> Iterator[Notice]:
    if (flow.error_estimate or 0.0) > widest_error:
        yield Notice("flow_not_settled", change=flow.error_estimate)
    earlier = [factor for day, factor in flow.scan if day <= 0.97 * days[-1].day]
    if earlier and earlier[-1] > _STILL_FALLING * flow.scan[-1][1]:
        yield Notice("still_falling", day=days[-1].day)
    reasons = [
        (each.day, Notice("no_answer", part=part, reason=reason))
        for each in days
        for part, reason in each.unanswered.items()
        if each.day != flow.worst_day
    ]
    for kind in dict.fromkeys(said.kind for _, said in reasons):
        (day, said), *others = (pair for pair in reasons if pair[1].kind == kind)
        yield Notice("on_day", day=day, notice=said, more=len(others))
