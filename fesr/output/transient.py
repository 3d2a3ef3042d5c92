"""The factor against time and the water balance as tables, for the terminal and the report."""

from collections.abc import Iterator

from fesr.output.blocks import Block, Paragraph, Table, decimals_for, number
from fesr.output.checks import factors_by_method
from fesr.results.flow import FlowResult
from fesr.results.model import Results
from fesr.units import UNITS

_VOLUMES = {
    "rain": "Rain",
    "runoff": "Run-off",
    "inflow": "In",
    "outflow": "Out",
    "stored": "Stored",
}


def day_label(day: float) -> str:
    return f"{day:.4g}" if day < 1000 else f"{day:.1f}"


def timeline(results: Results) -> dict[float, Results]:
    """The results of each day that was asked for and of the worst, in order."""
    days: dict[float, Results] = {each.day: each for each in results.transient or ()}
    if results.flow is not None:
        days.setdefault(results.flow.worst_day, results.as_given)
    return dict(sorted(days.items()))


def time_blocks(results: Results) -> Iterator[Block]:
    """Nothing, unless the case is transient."""
    if (flow := results.flow) is None:
        return
    days = timeline(results)
    methods = factors_by_method(list(days.values()))
    rows = [
        [
            day_label(day),
            *(number(own[index]) for own in methods.values()),
            number(each.verdict.factor if each.verdict else None),
            "worst" if day == flow.worst_day else "",
        ]
        for index, (day, each) in enumerate(days.items())
    ]
    caption = "The factor against time. It is the least that counts, less its error"
    yield Table(["Day", *methods, "Factor", ""], rows, caption, list(days).index(flow.worst_day))
    yield _balance_table(flow, max(days), UNITS[results.case.units].length)
    change = flow.error_estimate
    check = "" if change is None else f" Coarser ones move the worst factor by {change:.1%}."
    yield Paragraph(f"Flow of water: {flow.elements} elements, {flow.steps} steps in time.{check}")
    yield Paragraph(f"All that follows is of day {day_label(flow.worst_day)}.")


def _balance_table(flow: FlowResult, last: float, unit: str) -> Table:
    volumes = [getattr(flow.water_balance, name) for name in _VOLUMES]
    decimals = min(decimals_for(max(map(abs, volumes)), 4), 9)
    row = [*(number(x, decimals) for x in volumes), f"{abs(flow.water_balance.error):.3%}"]
    caption = f"Water to day {day_label(last)}, in {unit}³ per {unit} of width"
    return Table([*_VOLUMES.values(), "Error"], [row], caption)
