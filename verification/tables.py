"""The suite's record as tables."""

import math
import statistics

from verification.answers import Answer
from verification.checks import Check
from verification.figure import draw_fem_against_lem
from verification.page import DOCS, replace_part, table
from verification.references import Reference, Variant, read_independent_bounds
from verification.suite import Record, method_of

_KINDS = {
    "fem.srf": "Strength reduction within 3% of the reference",
    "surfaces": "Given slip surface within 1% of the reference",
    "lem": "Search within 1% of the published minimum",
    "fem.proved": "SRF within 0.5% of the independent bounds, and its error bar reaches them",
    "fem.error_estimate": "Error bar reaches fesr's bounds",
    "fem.flow": "Non-associated SRF between Davis's and the associated one, to its error bar",
    "bounds.exact": "Bounds enclose the exact value",
    "bounds.proved": "Bounds overlap the independent bounds",
    "bounds.lower": "Bounds under 3% apart, and under 1% on the trial slopes",
    "fem.refused": "Rapid drawdown refused by strength reduction and the bounds",
}


def write_record(record: Record, checks: list[Check]) -> None:
    replace_part("summary", _summary(checks))
    replace_part("slopes", _slopes(record))
    replace_part("gaps", _gaps(record))
    for method in ("fem", "lem"):
        pairs = zip(record.references, checks, strict=False)  # their checks come first, in order
        rows = [_reference(each, check) for each, check in pairs if method_of(each) == method]
        replace_part(
            method, table(["Case", "Method", "Reference", "fesr", "Difference", "Source"], rows)
        )
    replace_part("differences", _differences(checks))
    draw_fem_against_lem(record, DOCS / "images" / "fem_against_lem.png")


def _summary(checks: list[Check]) -> str:
    rows = []
    for kind, label in _KINDS.items():
        these = [check for check in checks if check.quantity.startswith(kind)]
        rows.append([label, f"{sum(check.met for check in these)} of {len(these)}"])
    return table(["Comparison", "Cases"], rows)


def _slopes(record: Record) -> str:
    independent = read_independent_bounds()
    rows = [
        [
            _name(slope),
            _srf(record.answers["fem"][slope]),
            "none" if math.isinf(bounds.upper) and not bounds.lower else bounds,
            independent.get(slope, ""),
            _factor(record.answers["lem"][slope].get("lem.spencer.fos")),
            _factor(record.answers["lem"][slope].get("lem.bishop.fos")),
        ]
        for slope, bounds in record.bounds.items()
    ]
    return table(["Case", "SRF", "Bounds", "Independent bounds", "Spencer", "Bishop"], rows)


def _gaps(record: Record) -> str:
    proved = {slope: bounds for slope, bounds in record.bounds.items() if bounds.lower}
    groups = {
        "Trial slopes": [b for slope, b in proved.items() if slope.case.startswith("trial_")],
        "All with a lower bound above 0": list(proved.values()),
    }
    rows = [
        [
            label,
            len(group),
            f"{statistics.median(bounds.gap for bounds in group):.2%}",
            f"{max(bounds.gap for bounds in group):.2%}",
            f"{statistics.median(bounds.seconds for bounds in group):.0f} s",
            f"{max(bounds.seconds for bounds in group):.0f} s",
        ]
        for label, group in groups.items()
    ]
    return table(
        ["Slopes", "Count", "Median gap", "Widest gap", "Median time", "Longest time"], rows
    )


def _reference(reference: Reference, check: Check) -> list[object]:
    difference = "" if check.value is None else f"{check.value / reference.value - 1:+.1%}"
    return [
        _name(reference.variant.slope),
        _method(reference.variant, reference.quantity),
        reference.value,
        _factor(check.value),
        difference if check.met else f"**{difference or 'no factor'}**",
        reference.source + (f" ({reference.note})" if reference.note else ""),
    ]


def _differences(checks: list[Check]) -> str:
    rows = [
        [
            _name(check.variant.slope),
            _method(check.variant, check.quantity),
            _factor(check.value),
            check.excuse or "**Not explained.**",
        ]
        for check in checks
        if not check.met
    ]
    return table(["Case", "Method", "fesr", "Why"], rows)


def _method(variant: Variant, quantity: str) -> str:
    part, *keys = quantity.split(".")
    if part == "fem":
        return "non-associated" if "fem.flow='non-associated'" in variant.changes else "associated"
    if part == "surfaces":
        return f"{keys[1]} on `{keys[0]}`"
    if part == "lem":
        return keys[0] + (" on circles" if "lem.search='circular'" in variant.changes else "")
    return part


def _name(slope: Variant) -> str:
    return " ".join([slope.case, *(f"`{c.removeprefix('materials.')}`" for c in slope.changes)])


def _srf(fem: Answer) -> str:
    srf = fem.get("fem.srf")
    return "none" if srf is None else f"{srf:.4f} ± {fem.get('fem.error_estimate'):.4f}"


def _factor(value: float | None) -> str:
    return "none" if value is None else f"{value:.3f}"
