"""Results as sentences and tables, for the terminal and the report alike."""

import math
from collections.abc import Iterator, Mapping, Sequence

from fesr.output.blocks import Banner, Block, Bullets, Paragraph, Table, number
from fesr.output.nail_checks import nail_check_tables
from fesr.output.sentences.names import FLOW_NAMES, METHOD_NAMES, listed
from fesr.output.support_tables import force_tables
from fesr.output.transient import time_blocks
from fesr.results.fem import Collapse, FemFactor, FemResult, Measure
from fesr.results.governing import DEPENDABLE_METHODS, governing_method
from fesr.results.lem import LemResult, LemSlide
from fesr.results.model import Results
from fesr.results.studies import Srf
from fesr.results.verdict import Combination, Comparison
from fesr.units import UNITS, Units

_BY_JANBU = "Janbu leaves out moment equilibrium and the shear between slices"
_BY_GIVEN_SLOPES = "the Corps of Engineers and Lowe-Karafiath leave out moment equilibrium"
_LEFT_OUT = {
    "ordinary": "Ordinary leaves out all forces between slices",
    "janbu": _BY_JANBU,
    "janbu_corrected": _BY_JANBU,
    **dict.fromkeys(("corps_1", "corps_2", "lowe_karafiath"), _BY_GIVEN_SLOPES),
}


def with_error(value: float, error: float | None) -> str:
    """The error is rounded up, so that it never reads as none."""
    if error is None:
        return f"{value:.3f}"
    return f"{value:.3f} ± {max(math.ceil(round(error * 1000, 6)), 1) / 1000:.3f}"


def with_range(fem: FemFactor | Srf) -> str:
    """With its error estimate, or with both ends where they are not even about it."""
    error, low, high = fem.error_estimate, fem.low, fem.high
    if fem.srf is None or error is None or high is None:
        return number(fem.srf)
    if low is None:
        return f"{fem.srf:.3f} (at most {high:.3f}, and not settled)"
    if math.isclose(high, fem.srf + error) and math.isclose(low, max(fem.srf - error, 0.0)):
        return with_error(fem.srf, error)
    return f"{fem.srf:.3f} (from {low:.3f} to {high:.3f})"


def srf_label(fem: Collapse) -> str:
    """For a title or a legend, where the usual flow rule goes without saying."""
    flow = "" if fem.flow == "associated" else f" ({FLOW_NAMES[fem.flow]} flow)"
    return f"SRF {with_range(fem)}{flow}"


def verdict_blocks(results: Results) -> Iterator[Block]:
    verdict = results.verdict
    if verdict is None:
        yield Banner("There is no trustworthy answer.", "undecided")
        return
    yield Banner(verdict.headline, verdict.outcome or ("fail" if verdict.factor < 1 else "neutral"))
    if verdict.findings:
        yield Bullets(verdict.findings)


def factor_blocks(results: Results) -> Iterator[Block]:
    """Every factor that was found, by whichever method."""
    units = UNITS[results.case.units]
    yield from time_blocks(results)
    if results.fem is not None:
        yield from map(Paragraph, _fem_lines(results.fem))
    if (bounds := results.bounds) is not None:
        lower, upper = bounds.rounded
        yield Paragraph(
            f"Limit analysis: lower bound {lower:.3f}, upper bound {upper:.3f} "
            f"(associated flow, {bounds.elements} elements)"
        )
    if (gravity := results.gravity_increase) is not None:
        yield Paragraph(f"Gravity increase: failure at a multiple of {_measure(gravity)}")
    if results.critical_kh is not None and results.critical_kh.fem is not None:
        yield Paragraph(
            f"Critical seismic coefficient by FEM: kh = {_measure(results.critical_kh.fem)}"
        )
    if results.seepage is not None and results.seepage.discharge is not None:
        discharge, length = results.seepage.discharge, units.length
        yield Paragraph(f"Seepage: discharge {discharge:.3g} {length}³/s per {length} of width")
    if results.lem and "lem" not in results.unanswered:
        yield _methods_table(results)
        yield from _why_it_governs(results.lem)
    if results.surfaces:
        yield _surfaces_table(results.surfaces)
    yield from _stages_table(results)
    if results.combinations:
        yield _combinations_table(results.combinations)


def _stages_table(results: Results) -> Iterator[Table]:
    rows = [
        [
            METHOD_NAMES[method] + (f" on {surface!r}" if surface else ""),
            *map(number, dict(x).values()),
        ]
        for surface, method, found in results.lem_results
        if (x := found.overall.stages)
    ]
    if rows:
        header = ["Method", "Before", "After, undrained", "After, drained where weaker"]
        yield Table(header, rows, "The three stages of the drawdown")


def support_tables(results: Results) -> Iterator[Table]:
    if results.fem is not None:
        yield from force_tables(results.fem.overall, results.fem.overall.srf, results.case)
    if governing := lem_for_supports(results):
        name, found = governing
        yield from force_tables(found, found.equilibrium_factor, results.case, name)
    yield from nail_check_tables(results)


def lem_for_supports(results: Results) -> tuple[str, LemSlide] | None:
    """The overall slide of the governing method and its name; or the lowest on a given surface."""
    solved = [x for x in results.lem_results if x[2].overall.fos]
    solved.sort(key=lambda entry: (entry[2] is not results.leading_lem, entry[2].overall.fos))
    if not solved:
        return None
    surface, method, found = solved[0]
    return METHOD_NAMES[method] + ("" if surface is None else f" on {surface!r}"), found.overall


def per_width(units: Units) -> str:
    return "per metre" if units.length == "m" else "per foot"


def _measure(measure: Measure) -> str:
    return f"{with_error(measure.value, measure.error_estimate)} ({FLOW_NAMES[measure.flow]} flow)"


def _fem_lines(result: FemResult) -> Iterator[str]:
    fem, name = result.overall, "SRF" if result.is_overall else "overall SRF"
    mesh = "elements" if fem.error_estimate is not None else "uniform elements, no error estimate"
    yield (
        f"Strength reduction: {name} = {with_range(fem)} "
        f"({FLOW_NAMES[fem.flow]} flow, {fem.elements} {mesh})"
    )
    if fem.associated_srf is not None and fem.davis_srf is not None:
        peak = "" if fem.peak_srf is None else f" (peak {fem.peak_srf:.3f})"
        others = " Other programs report about the peak." if peak else ""
        yield (
            f"By flow rule: Davis {fem.davis_srf:.3f}, non-associated {fem.srf:.3f}{peak}, "
            f"associated {fem.associated_srf:.3f}.{others}"
        )
    yield f"Mechanism: {fem.mechanism.description}"
    if (face := result.surficial) is not None:
        yield f"Bare face: SRF = {with_range(face)}, for {face.mechanism.description}"


def _methods_table(results: Results) -> Table:
    comparison = results.verdict.comparison if results.verdict else {}
    critical_kh = results.critical_kh.lem if results.critical_kh else None
    methods = results.lem or {}
    is_overall = all(found.fos == found.overall.fos for found in methods.values())
    has_faces = any(found.surficial for found in methods.values())
    header = ["Method", "Factor" if is_overall else "Overall", "Surface"]
    header += ["Bare face"] if has_faces else []
    header += ["Critical kh"] if critical_kh else []
    header += ["Against SRF", "Mechanism"] if comparison else []
    rows, governing = [], governing_method(methods) if len(methods) > 1 else None
    for method, found in methods.items():
        name = METHOD_NAMES[method] + (" *" if method == governing else "")
        row = [name, number(found.overall.fos), _shape(found.overall)]
        row += [number(found.surficial.fos if found.surficial else None)] if has_faces else []
        row += [number(critical_kh[method])] if critical_kh else []
        rows.append(row + (_compared(comparison.get(method)) if comparison else []))
    size = "" if is_overall else " for a slide of real size"
    caption = f"Limit equilibrium: the least factor that each method found{size}"
    return Table(header, rows, caption, list(methods).index(governing) if governing else None)


def _why_it_governs(methods: Mapping[str, LemResult]) -> Iterator[Paragraph]:
    if len(methods) < 2 or (governing := governing_method(methods)) is None:
        return
    if governing not in DEPENDABLE_METHODS:
        yield Paragraph("* Governs, as Bishop, Spencer and Morgenstern-Price gave no factor.")
        return
    factors = {name: x.overall.fos for name, x in methods.items() if x.overall.fos is not None}
    lower = [name for name, factor in factors.items() if factor < factors[governing]]
    counted = listed(METHOD_NAMES[name] for name in factors if name in DEPENDABLE_METHODS)
    is_alone = counted == METHOD_NAMES[governing]
    text = "* Governs limit equilibrium" + ("." if is_alone else f", as the lowest of {counted}.")
    if reasons := dict.fromkeys(_LEFT_OUT[name] for name in lower if name in _LEFT_OUT):
        text += f" A lower factor does not count: {'; '.join(reasons)}."
    yield Paragraph(text)


def _combinations_table(combinations: Sequence[Combination]) -> Table:
    rows = [
        [
            each.set or "as given",
            ", ".join(f"load {index + 1}" for index in each.loads_off) or "none",
            number(each.factor),
            "governs" if each.governs else "",
        ]
        for each in combinations
    ]
    header = ["Partial factors", "Variable loads off", "Factor", ""]
    governing = next((at for at, each in enumerate(combinations) if each.governs), None)
    caption = "Combinations. All other results are of the one that governs"
    return Table(header, rows, caption, governing)


def _shape(found: LemSlide) -> str:
    if found.surface is None or found.fos is None:
        return "none"
    return "non-circular" if found.surface.radius is None else "circle"


def _compared(comparison: Comparison | None) -> list[str]:
    if comparison is None:
        return ["-", "-"]
    percent = comparison.difference_percent
    mechanism = "same" if comparison.same_mechanism else "different"
    note = ", unconservative" if comparison.unconservative else ""
    return ["-" if percent is None else f"{percent:+.1f}%", mechanism + note]


def _surfaces_table(surfaces: dict[str, dict[str, LemResult]]) -> Table:
    methods = list(next(iter(surfaces.values())))
    rows = [
        [name, *(number(on[method].fos) for method in methods)] for name, on in surfaces.items()
    ]
    header = ["Surface", *(METHOD_NAMES[method] for method in methods)]
    return Table(header, rows, "Limit equilibrium on the given surfaces")
