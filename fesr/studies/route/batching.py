"""Many slopes, each solved on its own."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from fesr.case.input_warnings import value_warnings
from fesr.case.model import Case
from fesr.errors import InputError
from fesr.notices import Notice
from fesr.output.sentences.names import USUAL_METHODS
from fesr.results.studies import CLASSES, BatchResults, Run
from fesr.studies.route.kriging import COORDINATES, locate
from fesr.studies.route.regression import Model, check_model, regress
from fesr.studies.route.slopes import Slope, read_slopes, slope_case
from fesr.studies.runner.mapping import Runner
from fesr.studies.runner.tasks import Failure
from fesr.studies.runs import (
    Parts,
    choose_methods,
    gather_warnings,
    make_runs,
    refuse_checks,
    solve_parts,
    summarise,
)

THRESHOLDS = (1.0, 1.3, 1.5)
_CHARTS = ("taylor", "cousins", "hoek_bray")


def batch(
    source: str | Path,
    values: Mapping[str, Any] | None = None,
    *,
    methods: Sequence[str] | None = None,
    thresholds: Sequence[float] = THRESHOLDS,
    regressions: Sequence[str] = (),
    runner: Runner | None = None,
    columns: Mapping[str, str] | None = None,
    ignore: Sequence[str] = (),
) -> BatchResults:
    """Solve many slopes, and class each by its factor.

    Args:
        source: A CSV or Excel table with a slope in each row, or a folder of case files.
        values: Dotted keys to set in every case.
        methods: "fem", "lem", "classical" or names of limit-equilibrium methods. By default, all.
        thresholds: The three factors that part the four classes.
        regressions: Each like "height", "height,cohesion", "power:tan_angle" or "bishop~height".
        runner: Where to solve. By default, on every core.
        columns: Which column is which, as in `{"ru": "Pressure"}`.
        ignore: Columns that are to have no effect.

    Returns:
        One of `runs` for each slope. A run that fails has an `error`, and stops no other.

    Examples:
        >>> with open("route.csv", "w") as table:
        ...     print("height,angle,gamma,c,phi", "8,35,19,10,25", sep="\\n", file=table)
        >>> runs = fesr.batch("route.csv", methods=["bishop"], runner=fesr.Runner(jobs=1)).runs
    """
    parts, narrowed = choose_methods(methods, ("fem", "lem", "classical"))
    limits = _checked(thresholds)
    settings = dict(values or {}) | narrowed
    slopes, notes = read_slopes(Path(source), settings, columns or {}, ignore)
    labels: list[dict[str, Any]] = [
        {"name": x.name, "values": x.values, "extra": x.extra} for x in slopes
    ]
    models = [Model.parse(text) for text in regressions]
    for model in models:
        check_model(model, [Run(**label) for label in labels], _factor_names(parts, narrowed))
    shared = {"values": settings, "parts": parts, "thresholds": limits}
    tasks = [slope.task for slope in slopes if slope.task is not None]
    solved = iter((runner or Runner()).map(_solve_slope, shared, tasks, "Batch"))
    outcomes = [Failure(x.fault, True) if x.fault else _placed(next(solved), x) for x in slopes]
    runs = make_runs(outcomes, labels)
    fits, warnings = (
        [],
        [*notes, *gather_warnings(runs), *_off_the_map(runs), *_mixed_targets(runs)],
    )
    for model in models:
        try:
            fits.append(regress(model, runs))
        except InputError as error:
            warnings.append(Notice("no_regression", columns=model.columns, reason=str(error)))
    return BatchResults(
        runs=tuple(runs),
        thresholds=limits,
        units=settings.get("units", "si"),
        regressions=tuple(fits),
        notices=tuple(warnings),
        values=settings,
    )


def _checked(thresholds: Sequence[float]) -> tuple[float, float, float]:
    match list(map(float, thresholds)):
        case [first, second, third] if 0 < first < second < third < 1000:
            return first, second, third
    raise InputError(f"classes: takes three rising factors, such as 1,1.3,1.5, not {thresholds}")


def _placed(outcome: Any, slope: Slope) -> Any:
    if isinstance(outcome, Failure) and outcome.bad_input and slope.line:
        return replace(outcome, message=f"line {slope.line}: {outcome.message}")
    if slope.notices and not isinstance(outcome, Failure):
        return outcome | {"notices": [*slope.notices, *outcome.get("notices", ())]}
    return outcome


def _solve_slope(shared: dict[str, Any], task: dict[str, Any]) -> dict[str, Any]:
    (case, groundwater), parts = slope_case(task, shared["values"]), shared["parts"]
    row: dict[str, Any] = {}
    if "fem" in parts or "lem" in parts:
        row = summarise(solve_parts(case, parts))
    if "classical" in parts:
        row |= _classical(case, groundwater, alone=not row)
    run = Run(name="", **row)
    factors = {"factor": run.factor} | run.governing_factors
    if run.fem is not None:
        factors["fem"] = run.fem.governing.safe_side
    classes = {
        name: CLASSES[bisect_right(shared["thresholds"], factor)]
        for name, factor in factors.items()
        if factor is not None
    }
    return row | {"classes": classes}


def _classical(case: Case, groundwater: int | None, alone: bool) -> dict[str, Any]:
    from fesr.classical.checks import classical_checks

    if alone:
        refuse_checks(case, "the classical checks are")
    try:
        checks = classical_checks(case, groundwater)
    except InputError:  # the case is no simple slope, which the other methods do not mind
        if alone:
            raise
        return {}
    factors = {name: {"fos": x["fos"], "reason": x.get("reason")} for name, x in checks.items()}
    return {"classical": factors} | (_by_charts(case, checks) if alone else {})


def _by_charts(case: Case, checks: Mapping[str, Any]) -> dict[str, Any]:
    """With no solver the lowest chart governs. The infinite slope rests on a chosen depth."""
    found = [checks[name]["fos"] for name in _CHARTS if checks[name]["fos"] is not None]
    warnings = list(value_warnings(case))
    if not found:
        return {"notices": [*warnings, Notice("no_chart")]}
    factor, target = min(found), case.target
    outcome = target and ("pass" if factor >= target else "fail")
    return {"factor": factor, "target": target, "outcome": outcome, "notices": warnings}


def _factor_names(parts: Parts, narrowed: Mapping[str, Any]) -> list[str]:
    names = ["factor", *(["fem"] if "fem" in parts else [])]
    if "lem" in parts:
        names += narrowed.get("lem.methods", USUAL_METHODS)
    if "classical" in parts:
        from fesr.classical.checks import CHECK_NAMES

        names += CHECK_NAMES
    return names


def _mixed_targets(runs: Sequence[Run]) -> Iterator[Notice]:
    targets = {run.target or 1.0 for run in runs if run.factor is not None}
    if len(targets) > 1 and any(run.checks for run in runs):
        yield Notice("mixed_targets", targets=[f"{target:g}" for target in sorted(targets)])


def _off_the_map(runs: Sequence[Run]) -> Iterator[Notice]:
    sites = locate(runs)
    given = sum(any(run.values.keys() & names for names in COORDINATES) for run in runs)
    if unplaced := len(runs) - len(sites.runs) if sites else given:
        yield Notice("off_the_map", count=unplaced)
