"""Lifts and scenarios as tables, for the terminal and the report alike."""

from collections.abc import Iterator, Sequence

from fesr.output.blocks import Table, number
from fesr.results.model import LiftResults, Results
from fesr.results.verdict import CheckOutcome, shown_against
from fesr.units import UNITS


def checks_table(results: Results) -> Iterator[Table]:
    """One row for each check; nothing for a case with no lifts or scenarios."""
    if results.verdict is None or not results.verdict.checks:
        return
    parts = results.by_check
    methods = factors_by_method(list(parts.values()))
    rows = [
        [
            _name(check.name, parts[check.name]),
            *(number(own[index]) for own in methods.values()),
            *judged(check),
            _remark(check, results.verdict.worst_lift),
        ]
        for index, check in enumerate(results.verdict.checks)
    ]
    header = ["Check", *methods, "Factor", "Target", "Outcome", ""]
    yield Table(header, rows, "Every check. The factor is the least that counts, less its error")


def factors_by_method(parts: Sequence[Results]) -> dict[str, list[float | None]]:
    """A column for each analysis that gave any of them a factor."""
    methods = {
        "SRF": [_srf(part) for part in parts],
        "LEM": [_lem(part) for part in parts],
        "Lower\nbound": [x.bounds.rounded[0] if x.bounds else None for x in parts],
    }
    return {name: own for name, own in methods.items() if set(own) != {None}}


def judged(check: CheckOutcome) -> list[str]:
    """Its factor, target and outcome."""
    if check.factor is None:
        return ["-", shown_target(check.target), "no answer"]
    factor = shown_against(check.factor, check.target or 1.0)
    return [number(factor), shown_target(check.target), (check.outcome or "-").upper()]


def shown_target(target: float | None) -> str:
    return "-" if target is None else f"{target:.3f}".removesuffix("0")


def _name(name: str, part: Results) -> str:
    if not isinstance(part, LiftResults):
        return name
    return f"{name}, to {part.floor:z.2f} {UNITS[part.case.units].length}"


def _remark(check: CheckOutcome, worst_lift: str | None) -> str:
    return "governs" if check.governs else "worst lift" if check.name == worst_lift else ""


def _srf(part: Results) -> float | None:
    return part.fem.governing.srf if part.fem else None


def _lem(part: Results) -> float | None:
    return found.governing.fos if (found := part.leading_lem) else None
