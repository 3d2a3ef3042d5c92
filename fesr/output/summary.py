"""The short account of one case that a command prints."""

from collections.abc import Iterator, Sequence

from fesr.assessment.assumptions import case_assumptions
from fesr.assessment.checks import Check, lift_assumptions
from fesr.case.model import Case, support_counts
from fesr.output.blocks import (
    Banner,
    Block,
    Bullets,
    Heading,
    Paragraph,
    Table,
    listing,
    number,
    printout,
)
from fesr.output.checks import checks_table, shown_target
from fesr.output.imported import imported_blocks
from fesr.output.sentences import in_words
from fesr.output.service import service_summary
from fesr.output.tables import factor_blocks, support_tables, verdict_blocks
from fesr.results.model import Results
from fesr.section.model import Section


def summary_blocks(results: Results) -> list[Block]:
    case, conclusion = results.case, list(verdict_blocks(results))
    body = [*factor_blocks(results), *support_tables(results)]
    if results.lifts or results.scenarios:
        body = [Heading("The case as given"), *body, *_own_findings(results)]
        conclusion = [*checks_table(results), Paragraph(""), *conclusion]
    body += service_summary(results.service, case)
    body += _assumptions(case, results.lifts[0].case if results.lifts else None)
    return printout(case.title, [*imported_blocks(results), *body], results.warnings, conclusion)


def check_blocks(
    case: Case, section: Section, warnings: Sequence[str], checks: Sequence[Check]
) -> Iterator[Block]:
    """What fesr made of a case that it has not solved."""
    if case.title:
        yield Banner(case.title)
    (left, _), (right, _) = section.ground[[0, -1]]
    counts = {"materials": len(case.materials), "loads": len(section.loads), "nails": 0}
    counts |= support_counts(case)
    yield Paragraph(
        f"The case is valid: {section.height:.4g} {section.units.length} high, from x = {left:.1f} "
        f"to {right:.1f}; {', '.join(f'{name}: {count}' for name, count in counts.items())}."
    )
    if len(checks) > 1:
        rows = [
            [x.name, number(x.lift and x.lift.floor, 2), shown_target(x.case.target)]
            for x in checks
        ]
        yield Table(["Check", f"Floor ({section.units.length})", "Target"], rows, "To be solved")
    yield from _assumptions(case, next((x.case for x in checks if x.lift), None))
    yield from listing("Input warnings", warnings) or [Paragraph("\nThere are no input warnings.")]


def _assumptions(case: Case, lift: Case | None) -> list[Block]:
    of_lifts = lift_assumptions(case, lift) if lift else ()
    return listing("Assumptions", in_words([*case_assumptions(case), *of_lifts]))


def _own_findings(results: Results) -> list[Block]:
    """Where the case as given governs, they come with the verdict."""
    verdict = results.verdict
    if verdict is None or verdict.as_given is None or verdict.checks[0].governs:
        return []
    return [Paragraph(""), Bullets(verdict.as_given.findings)]
