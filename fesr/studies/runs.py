"""One row of a sweep or a batch: by which methods it is solved, and what is kept of it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from fesr.assessment import analysis
from fesr.assessment.jobs import Solver, in_turn
from fesr.case.messages import suggestion
from fesr.case.model import Case
from fesr.errors import InputError, NoAnswerError
from fesr.notices import Notice
from fesr.output.sentences import in_words
from fesr.output.sentences.names import METHOD_NAMES
from fesr.results.fem import FemFactor
from fesr.results.lem import LemResult
from fesr.results.model import IncompleteError, Results
from fesr.results.studies import Run
from fesr.results.verdict import Verdict
from fesr.studies.runner.tasks import Failure
from fesr.supports.nail import NailSet

Parts = tuple[str, ...]  # among "fem", "lem" and "classical"

_MOST_WARNINGS = 20
_MOST_NAMES = 4


def choose_methods(names: Sequence[str] | None, parts: Parts) -> tuple[Parts, dict[str, Any]]:
    """The parts to run, by default all, and the key for the methods of slices among `names`."""
    given = [names] if isinstance(names, str) else names or parts
    chosen = [method_name(name, parts) for name in given]
    lem = [method for method in METHOD_NAMES if method in chosen]
    wanted = tuple(part for part in parts if part in chosen or (part == "lem" and lem))
    return wanted, {"lem.methods": lem} if lem else {}


def method_name(name: str, others: tuple[str, ...]) -> str:
    plain = name.strip().lower().replace("-", "_")
    if plain not in (known := [*others, *METHOD_NAMES]):
        raise InputError(f"there is no method {name!r}; {suggestion(name, known)}")
    return plain


def refuse_checks(case: Case, what_is: str) -> None:
    for table in ("excavation", "scenarios", "transient"):
        if getattr(case, table):
            raise InputError(
                f"{table}: {what_is} for the case as given alone. Remove this table, or give "
                f"--without {table}"
            )


def solve_parts(case: Case, parts: Sequence[str], solver: Solver = in_turn) -> Results:
    """By "fem", "lem" or both. A part with no answer is in `unanswered`."""
    both = "fem" in parts and "lem" in parts
    solve: Any = analysis.run if both else analysis.run_fem if "fem" in parts else analysis.run_lem
    try:
        return solve(case, solver=solver)
    except IncompleteError as error:
        return error.results


def summarise(results: Results) -> dict[str, Any]:
    """The fields of a `Run`, as data that a worker can send."""
    verdict, given = results.verdict, results.surfaces
    checks = verdict.checks if verdict else ()
    return {
        "factor": verdict and verdict.factor,
        "overall_factor": verdict and verdict.overall.factor,
        "target": verdict and verdict.target,
        "outcome": verdict and verdict.outcome,
        "check": next((check.name for check in checks if check.governs), None),
        "checks": [check.model_dump() for check in checks] or None,
        "fem": _fem_factor(results),
        "lem": results.lem and _factors(results.lem),
        "surfaces": given and {name: _factors(methods) for name, methods in given.items()},
        "nail_length_per_metre": nail_length_per_metre(results.case.nails),
        "notices": _chief_warnings(results),
        "error": None if verdict else "; ".join(dict.fromkeys(results.unanswered.values())),
    }


def _fem_factor(results: Results) -> dict[str, Any] | None:
    if results.fem is None:
        reason = results.unanswered.get("fem")
        return None if reason is None else {"srf": None, "reason": reason}
    fem = results.fem
    others = {"overall": _srf(fem.overall), "surficial": fem.surficial and _srf(fem.surficial)}
    return _srf(fem) | others | {"flow": fem.flow, "elements": fem.elements}


def _srf(found: FemFactor) -> dict[str, Any]:
    kept = found.model_dump(include={"srf", "error_estimate", "low", "high"})
    return kept | {"mechanism": found.mechanism.kind}


def _factors(methods: Mapping[str, LemResult]) -> dict[str, Any]:
    return {
        name: {
            "fos": found.fos,
            "overall": {"fos": found.overall.fos},
            "surficial": found.surficial and {"fos": found.surficial.fos},
            "reason": found.reason or found.overall.reason,
            "notices": found.overall.notices or None,
        }
        for name, found in methods.items()
    }


def _chief_warnings(results: Results) -> list[Notice]:
    """Those of a method that does not govern stay with that method, or they would bury these."""
    leading = results.leading_lem
    minor = {said for found in (results.lem or {}).values() for said in found.overall.notices}
    minor -= set(leading.overall.notices if leading else ())
    chief = [
        said
        for said in results.notices
        if said.code != "of_methods" or said.data["surface"] or said.data["notice"] not in minor
    ]
    verdict = results.verdict
    if verdict is not None and fails_otherwise(verdict):
        return [verdict.headline_notice, *chief]
    if verdict is None or verdict.outcome in (None, "fail"):
        return chief
    return [*reservations(verdict), *chief]


def reservations(verdict: Verdict | None) -> list[Notice]:
    """Why its factor may be too high, and what it leaves out."""
    if verdict is None:
        return []
    unchecked = (Notice("not_checked", unchecked=each) for each in verdict.unchecked_notices)
    return [*verdict.doubt_notices, *unchecked]


def fails_otherwise(verdict: Verdict) -> bool:
    """Although its factor meets the target."""
    return verdict.outcome == "fail" and verdict.factor >= (verdict.target or 1.0)


def nail_length_per_metre(sets: Sequence[NailSet]) -> float | None:
    return sum(each.count * each.length / each.spacing for each in sets) if sets else None


def make_runs(outcomes: Sequence[Any], labels: Sequence[Mapping[str, Any]]) -> list[Run]:
    """Join each outcome of the runner to its name and values. Raises if none has an answer."""
    like: Any = next((outcome for outcome in outcomes if not isinstance(outcome, Failure)), {})
    runs = [
        Run(**label, **(_failed(outcome, like) if isinstance(outcome, Failure) else outcome))
        for outcome, label in zip(outcomes, labels, strict=True)
    ]
    if all(run.error for run in runs):
        refused = all(isinstance(outcome, Failure) and outcome.bad_input for outcome in outcomes)
        raise (InputError if refused else NoAnswerError)("\n".join(in_words(gather_warnings(runs))))
    return runs


def _failed(failure: Failure, like: Mapping[str, Any]) -> dict[str, Any]:
    """With the same parts as a row that was solved, so that a reader need not tell them apart."""
    nothing = {"fos": None, "reason": failure.message}
    return {
        "fem": like.get("fem") and {"srf": None, "reason": failure.message},
        "lem": like.get("lem") and dict.fromkeys(like["lem"], nothing),
        "error": failure.message,
    }


def gather_warnings(runs: Sequence[Run]) -> list[Notice]:
    """Each error and then each kind of warning once, with the rows that it is about."""
    kinds: dict[object, list[tuple[str, Notice]]] = defaultdict(list)
    for run in runs:
        if run.error:
            kinds[run.error].append((run.name, Notice("row_has_no_answer", reason=run.error)))
    for run in runs:
        for said in () if run.error else run.notices:
            kinds[said.kind].append((run.name, said))
    lines = [_about(alike, len(runs)) for alike in kinds.values()]
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS:] = [Notice("more_in_rows", count=len(lines) - _MOST_WARNINGS)]
    return lines


def _about(remarks: list[tuple[str, Notice]], total: int) -> Notice:
    (first, said), others = remarks[0], remarks[1:]
    if len(remarks) == total > 1 and all(other == said for _, other in others):
        return Notice("of_every_row", notice=said)
    names = [name for name, _ in others[:_MOST_NAMES]]
    return Notice("of_rows", row=first, notice=said, others=names, more=len(others) - len(names))
