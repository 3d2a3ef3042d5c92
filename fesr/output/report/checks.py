"""The parts of the report on lifts and scenarios. Each check stands under its own name."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fesr.output.blocks import Block, Bullets, Heading, Paragraph, Picture, Table
from fesr.output.figures.gallery import draw_pngs
from fesr.output.report.design_values import design_tables
from fesr.output.report.inputs import changes_text
from fesr.output.section import section_as_solved
from fesr.output.tables import factor_blocks, support_tables
from fesr.results.model import Results
from fesr.units import UNITS


def own_verdict(check: Results) -> Iterator[Block]:
    """In plain type, since only the verdict on all the checks may have a banner."""
    if check.verdict is None:
        yield Paragraph("This check has no trustworthy answer.")
        return
    yield Paragraph(f"This check alone: {check.verdict.headline}")
    if check.verdict.findings:
        yield Bullets(check.verdict.findings)


def lift_blocks(results: Results, figures: Sequence[Picture]) -> Iterator[Block]:
    """All the lifts in one figure, and the worst in full."""
    if not results.lifts:
        return
    yield from figures
    worst = results.verdict and results.verdict.worst_lift
    for lift in (lift for lift in results.lifts if lift.name == worst):
        floor = f"{lift.floor:z.2f} {UNITS[lift.case.units].length}"
        yield Heading(f"The worst lift: {lift.name}, dug to {floor}", minor=True)
        excavation = results.case.excavation
        yield from _changes(excavation.set if excavation else None, results)
        yield from _in_full(lift, lift.name.capitalize(), results)


def scenario_blocks(results: Results) -> Iterator[Block]:
    changes = {each.name: each.set for each in results.case.scenarios}
    for name, scenario in (results.scenarios or {}).items():
        yield Heading(f"Scenario: {name}", minor=True)
        yield from _changes(changes[name], results)
        yield from _in_full(scenario, f"Scenario: {name}", results)


def _changes(values: Mapping[str, Any] | None, results: Results) -> list[Paragraph]:
    units = UNITS[results.case.units]
    return [Paragraph(f"It is solved with {changes_text(values, units)}.")] if values else []


def _in_full(check: Results, title: str, whole: Results) -> Iterator[Block]:
    yield from own_verdict(check)
    yield from _other_assumptions(check, whole)
    yield from _other_design_values(check, whole)
    yield from factor_blocks(check)
    titled = check.model_copy(update={"case": check.case.model_copy(update={"title": title})})
    pngs = draw_pngs(titled, ["band"]) or draw_pngs(titled, ["surfaces"])
    yield from (Picture(png, f"{title}. How it fails, at true scale.") for png in pngs.values())
    yield from support_tables(check)


def _other_design_values(check: Results, whole: Results) -> Iterator[Table]:
    """A lift has fewer nails, which is no reason to repeat a table."""
    given = design_tables(whole.case, section_as_solved(whole))
    shown = {tuple(row[1:]) for table in given for row in table.rows}
    for table in design_tables(check.case, section_as_solved(check)):
        if any(tuple(row[1:]) not in shown for row in table.rows):
            yield table


def _other_assumptions(check: Results, whole: Results) -> Iterator[Block]:
    if own := [said for said in check.assumptions if said not in whole.assumptions]:
        yield Paragraph("Unlike the case as given, it assumes:")
        yield Bullets(own)
