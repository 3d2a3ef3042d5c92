"""The runs of a sweep or a batch as a table: in full for a spreadsheet, and short for the eye."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from fesr.case.checks import AS_GIVEN
from fesr.io.tables.writing import Value
from fesr.output.blocks import Table, number
from fesr.output.studies.shared import factor_label
from fesr.output.tables import with_range
from fesr.results.studies import Run, Srf

ASSUMPTIONS = (
    "Each slope is in plane strain, and its strengths are in effective stress.",
    "The governing factor is that of the verdict on each case: unless analysis.basis says "
    "otherwise, the least of the SRF less its error estimate and the dependable methods of slices.",
    "Each method's factor is its overall one. A surficial slide of a bare face governs if lower.",
)
_DECIMALS = 4


def spreadsheet(runs: Sequence[Run], named: bool) -> tuple[list[str], Iterator[list[Value]]]:
    """The header and the rows. A user's column never takes the title of one of ours."""
    given = _union(run.values for run in runs)
    extra = _union(run.extra or {} for run in runs)
    apart = any(run.factors != run.overall_factors for run in runs)
    found = _union(_found(run, apart) for run in runs)
    found = [*sorted(found, key=lambda title: title.endswith("_class")), "warnings", "error"]
    lead = ["name"] if named else []
    ours = {*lead, *given, *found}
    header = [*lead, *given, *(f"{x} (input)" if x in ours else x for x in extra), *found]

    def row(run: Run) -> list[Value]:
        results = _found(run, apart) | {"warnings": " ".join(run.warnings), "error": run.error}
        return [
            *(run.name for _ in lead),
            *(_cell(run.values.get(title)) for title in given),
            *((run.extra or {}).get(title) for title in extra),
            *(results.get(title) for title in found),
        ]

    return header, map(row, runs)


def _found(run: Run, with_overall: bool) -> dict[str, Any]:
    classes = dict(run.classes or {})
    cells: dict[str, Any] = {"factor": run.factor}
    optional = {"class": classes.pop("factor", None), "outcome": run.outcome}
    if run.checks:
        cells |= {"check": run.check, "target": run.target}
    factors = _titled(run.factors, run.fem)
    if with_overall:
        overall = {"factor": run.overall_factor} | _titled(
            run.overall_factors, run.fem and run.fem.overall
        )
        factors = {f"overall_{title}": value for title, value in overall.items()} | factors
    factors |= {f"factor ({check.name})": check.factor for check in run.checks or ()}
    if run.nail_length_per_metre is not None:
        factors["nail_length_per_metre"] = run.nail_length_per_metre
    merged = cells | {title: text for title, text in optional.items() if text} | factors
    rounded = {k: round(x, _DECIMALS) if isinstance(x, float) else x for k, x in merged.items()}
    return rounded | {f"{name.replace('fem', 'srf')}_class": x for name, x in classes.items()}


def _titled(factors: dict[str, float | None], fem: Srf | None) -> dict[str, float | None]:
    if fem is None:
        return factors
    return {"srf": factors.pop("fem"), "error_estimate": fem.error_estimate} | factors


def _cell(value: Any) -> Value:
    return value if value is None or isinstance(value, int | float) else str(value)


def factor_names(runs: Sequence[Run]) -> list[str]:
    """Those that some run has a value for."""
    names = _union(run.factors for run in runs)
    found = {name for run in runs for name, x in run.overall_factors.items() if x is not None}
    return [name for name in names if name in found]


def factor_cell(run: Run, name: str) -> str:
    if name == "fem" and run.fem is not None and run.fem.overall.srf is not None:
        return with_range(run.fem.overall)
    return number(run.overall_factors.get(name))


def short_table(
    runs: Sequence[Run], lead: dict[str, list[str]], names: Sequence[str], caption: str = ""
) -> Table:
    """`lead` holds the first columns, by title. The factors of `names` follow."""
    columns = lead | {factor_label(x): [factor_cell(run, x) for run in runs] for x in names}
    if any(run.bare_face is not None and run.overall_factor for run in runs):
        columns["Bare face"] = [number(run.bare_face) for run in runs]
    if any(run.check for run in runs):
        columns["Worst check"] = [run.check or ("" if run.error else AS_GIVEN) for run in runs]
        columns["Governing"] = [number(run.factor) for run in runs]
        columns["Target"] = [f"{run.target:g}" if run.target else "-" for run in runs]
        caption += ": each method's is of the case as given"
    if any(run.classes and "factor" in run.classes for run in runs):
        columns["Governing"] = [number(run.factor) for run in runs]
        columns["Class"] = [(run.classes or {}).get("factor", "no answer") for run in runs]
    if any(run.outcome for run in runs):
        outcomes: list[str] = [run.outcome or ("no answer" if run.error else "") for run in runs]
        columns["Outcome"] = outcomes
    return Table(list(columns), list(zip(*columns.values(), strict=True)), caption)


def _union(groups: Iterable[Iterable[str]]) -> list[str]:
    """Every title once. The fullest group sets the order, as a failed row has few."""
    shapes = dict.fromkeys(tuple(group) for group in groups)
    return list(dict.fromkeys(x for shape in sorted(shapes, key=len, reverse=True) for x in shape))
