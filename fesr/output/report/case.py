"""The report on one case, in the order in which a checker works."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from fesr.case.model import support_sets
from fesr.io.files import write_text
from fesr.output.blocks import Block, Bullets, Heading, Paragraph, Picture, Table, number
from fesr.output.checks import checks_table
from fesr.output.figures.gallery import draw_pngs
from fesr.output.imported import imported_blocks
from fesr.output.report.by_hand import slices_by_hand, summary_by_hand
from fesr.output.report.checks import lift_blocks, own_verdict, scenario_blocks
from fesr.output.report.design_values import design_tables
from fesr.output.report.inputs import input_tables
from fesr.output.report.page import render_page
from fesr.output.report.title import running_title, scope, title_block
from fesr.output.section import section_as_solved, section_of
from fesr.output.sentences.names import METHOD_NAMES
from fesr.output.service import service_blocks
from fesr.output.slices import checked_slides, worst_check
from fesr.output.tables import factor_blocks, support_tables, verdict_blocks
from fesr.results.model import Results
from fesr.section.model import Section
from fesr.units import UNITS

_CAPTIONS = {
    "section": "The section as given, at true scale.",
    "band": "The shear band of the overall mechanism, at true scale and in logarithmic colours.",
    "surfaces": "The slip surfaces of limit equilibrium, with their factors.",
    "nails": "Forces in the nails. A passive nail mobilises at most 1/F of what is available.",
    "anchors": "Forces in the anchors. A passive one mobilises at most 1/F of what is available.",
    "geosynthetics": "Forces in the sheets. A passive one mobilises at most 1/F of its capacity.",
    "piles": "Shear and moment in the piles, positive where they hold the slide back.",
    "envelopes": "The strength that is not one straight line, and the stresses at failure.",
    "slices": "The slices, numbered from the lower end.",
    "time": "The factor against time. The quick search only looks for the worst day.",
    "pore_pressure": "Pore pressure on the worst day, as computed, before any partial factor.",
    "lifts": "Every lift, dug below its row with that row not yet in.",
    "movement": "Movement since digging began, with the finished ground moved by a multiple of it.",
    "service": "The face as each lift is dug, the ground behind it, and the working forces.",
    "mesh": "The mesh. The base is fixed, and the sides are on rollers.",
    "steps": "As strength falls the slope moves more and more, until F can rise no further.",
    "convergence": "A coarse mesh overestimates the factor. The SRF is the limit of a fine one.",
}
_NONE = Paragraph("None.")

Pictures = dict[str, Picture]


def write_report(results: Results, path: str | Path, *, case_file: str | Path = "") -> None:
    """Write one self-contained HTML file, which prints to PDF from a browser.

    Args:
        results: Of any analysis.
        path: The file to write or replace.
        case_file: For the title block, since results do not record where their case came from.

    Examples:
        >>> fesr.write_report(fesr.run_lem(fesr.load_example("slope")), "report.html")
    """
    write_text(Path(path), render_report(results, draw_pngs(results), str(case_file)))


def render_report(results: Results, pngs: dict[str, bytes], case_file: str = "") -> str:
    title = results.case.title or "Slope stability"
    blocks = [title_block(results, case_file), *report_blocks(results, pngs)]
    subtitle = "Calculation of slope stability"
    return render_page(title, subtitle, blocks, results.version, running_title(results))


def report_blocks(results: Results, pngs: dict[str, bytes]) -> Iterator[Block]:
    """Sections that have nothing to show are left out, and the rest are numbered."""
    pictures = {name: Picture(png, _CAPTIONS[name]) for name, png in pngs.items()}
    section, given = section_of(results), results.as_given
    of_given = "" if given is results else " of the case as given"
    sections = {
        "Verdict": _verdict(results, section),
        "The imported model": imported_blocks(results),
        "Inputs": _inputs(results, pictures),
        "Assumptions": _assumptions(results),
        "Warnings": [Bullets(results.warnings, "undecided") if results.warnings else _NONE],
        f"Results{of_given}": chain(
            own_verdict(given) if of_given else (), _results(given, pictures)
        ),
        "Lifts": lift_blocks(results, _shown(pictures, "lifts")),
        "Scenarios": scenario_blocks(results),
        "In service": chain(
            service_blocks(results.service, results.case), _shown(pictures, "movement", "service")
        ),
        "The governing slip surface, by hand": _by_hand(results, pictures),
    }
    filled = {title: blocks for title, each in sections.items() if (blocks := list(each))}
    for count, (title, blocks) in enumerate(filled.items(), 1):
        yield Heading(f"{count}. {title}")
        yield from blocks
    if figures := _shown(pictures, "mesh", "convergence", "steps"):
        yield Heading(f"Appendix. The meshes and steps{of_given or ' of strength reduction'}")
        yield from figures


def _verdict(results: Results, section: Section) -> Iterator[Block]:
    yield Paragraph(scope(results, section))
    yield from verdict_blocks(results)
    if results.verdict is None and results.unanswered:
        yield Bullets(list(dict.fromkeys(map(_sentence, results.unanswered.values()))))
    yield from checks_table(results)
    if count := len(results.warnings):
        warnings = "the warning that stands" if count == 1 else f"the {count} warnings that stand"
        yield Bullets([f"Before signing, read {warnings} ahead of the results."], "undecided")


def _assumptions(results: Results) -> Iterator[Block]:
    if results.assumptions:
        yield Bullets(results.assumptions)
    if results.lifts or results.scenarios:
        yield Paragraph("Where a lift or a scenario assumes otherwise, its own part says so.")


def _sentence(reason: str) -> str:
    return f"{reason[:1].upper()}{reason[1:].rstrip('.')}."


def _inputs(results: Results, pictures: Pictures) -> Iterator[Block]:
    yield from _shown(pictures, "section")
    yield from input_tables(results.case, with_project=False)
    if tables := list(design_tables(results.case, section_as_solved(results))):
        yield Heading("Design values" if results.case.partial_factors else "Capacities", minor=True)
        yield from tables


def _results(results: Results, pictures: Pictures) -> Iterator[Block]:
    yield from _shown(pictures, "time")
    yield from factor_blocks(results)
    yield from _surface_tables(results)
    yield from _shown(pictures, "pore_pressure", "band", "surfaces", "envelopes")
    if tables := list(support_tables(results)):
        yield Heading(", ".join(support_sets(results.case)).capitalize(), minor=True)
        yield from tables
        yield from _shown(pictures, *support_sets(results.case))


def _by_hand(results: Results, pictures: Pictures) -> Iterator[Block]:
    name, worst = worst_check(results)
    slides = checked_slides(worst)
    if not slides:
        if any(found.overall.fos for *_, found in worst.lem_results):
            yield Paragraph("These results were read without their slice tables.")
        return
    said = "This is the lowest surface that counts in limit equilibrium"
    said += f" for {name}, which is the worst check." if name else "."
    if worst.fem is not None:
        said += " Strength reduction cannot be redone by hand, and governs where it is lower."
    yield Paragraph(said)
    section = section_of(worst)
    for checked in slides:
        if len(slides) > 1:
            kind = "surficial slide, which is lower" if checked.is_surficial else "overall slide"
            yield Heading(f"The {kind}", minor=True)
        yield from summary_by_hand(checked, section.units)
        yield from () if checked.is_surficial else _shown(pictures, "slices")
        yield from slices_by_hand(checked, section)


def _shown(pictures: Pictures, *names: str) -> list[Picture]:
    return [pictures[name] for name in names if name in pictures]


def _surface_tables(results: Results) -> Iterator[Table]:
    rows = []
    for method, result in (results.lem or {}).items():
        found, tried = result.overall, result.surfaces_tried
        if (surface := found.surface) is not None:
            places = [surface.points[0], surface.points[-1], surface.center]
            cells = ["-" if at is None else "{:z.2f}, {:z.2f}".format(*at) for at in places]
            cells += [number(surface.radius, 2), number(found.interslice_ratio), number(tried, 0)]
            rows.append([METHOD_NAMES[method], number(found.fos), *cells])
    if rows:
        header = ["Method", "Factor", "Left end", "Right end", "Centre", "Radius", "λ"]
        unit = UNITS[results.case.units].length
        caption = f"The critical slip surfaces, as x, y in {unit}"
        yield Table([*header, "Surfaces tried"], rows, caption)
