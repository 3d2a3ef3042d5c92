"""The factor that an imported model was stored with, against fesr's for the same thing."""

from collections.abc import Iterator
from contextlib import suppress

from fesr.case.imported import STORED_SURFACE, Imported, checksum
from fesr.case.lem import LemSettings
from fesr.case.model import Case
from fesr.errors import FesrError
from fesr.notices import Notice
from fesr.prepare.build import prepare_section
from fesr.results.imported import ImportedResult
from fesr.results.model import Results
from fesr.section.model import Section
from fesr.typedefs import Progress

SAME_BY_SLICES = 0.01
SAME_SRF = 0.05  # another program's SRF is that of one mesh, and of its own test of convergence
_NOTABLY_LOWER = 0.98


def recompute(case: Case, progress: Progress) -> tuple[ImportedResult | None, tuple[Notice, ...]]:
    """The stored surface by the stored method, whatever factors and methods the case asks for."""
    if (stored := case.imported) is None:
        return None, ()
    is_changed = stored.checksum not in (None, checksum(case))
    found = ImportedResult(
        program=stored.program, method=stored.method, fos=stored.fos, is_changed=is_changed
    )
    if is_changed or stored.method in (None, "strength_reduction"):
        return found, ()
    progress(f"Recomputing the result of {stored.program}")
    as_read = {"partial_factors": None, "analysis": {"min_depth": stored.min_depth or 0.0}}
    section = prepare_section(case.with_values(as_read))
    factor, reason = _on_stored_surface(case, stored, section)
    found = found.model_copy(update={"searched": _within_limits(case, stored, section)})
    if factor is None:
        return found, (Notice("not_recomputed", program=stored.program, reason=reason),)
    return _compared(found, factor, SAME_BY_SLICES), ()


def _on_stored_surface(
    case: Case, stored: Imported, section: Section
) -> tuple[float | None, str | None]:
    from fesr.lem.solve import evaluate_surfaces

    if not (surfaces := [each for each in case.surfaces if each.name == STORED_SURFACE]):
        return None, "the file does not hold its surface"
    settings = LemSettings.model_validate({"methods": [stored.method]})
    found = evaluate_surfaces(section, surfaces, settings, case.tension_crack)
    slide = found[STORED_SURFACE][str(stored.method)]
    return slide.fos, slide.reason


def _within_limits(case: Case, stored: Imported, section: Section) -> float | None:
    from fesr.lem.solve import search_slope

    limits = stored.model_dump(include={"search", "entry", "exit"}, exclude_none=True)
    settings = LemSettings.model_validate(limits | {"methods": [stored.method]})
    with suppress(FesrError):  # such limits bind the other program, and must not stop this one
        return search_slope(section, settings, case.tension_crack)[str(stored.method)].overall.fos
    return None


def _compared(found: ImportedResult, factor: float, tolerance: float) -> ImportedResult:
    difference = factor / (found.fos or 1.0) - 1
    update = {
        "recomputed": factor,
        "difference": difference,
        "agrees": abs(difference) <= tolerance,
    }
    return found.model_copy(update=update)


def with_stored_result(
    results: Results, found: ImportedResult | None, warnings: tuple[Notice, ...]
) -> Results:
    """It changes no factor and no outcome."""
    if found is None:
        return results
    if found.method == "strength_reduction" and results.fem and _is_as_read(results.case, found):
        srf = results.fem.overall
        found = _compared(found, srf.peak_srf or srf.srf, SAME_SRF)
    if found.agrees is False:
        data = {"program": found.program, "stored": found.fos, "recomputed": found.recomputed}
        is_srf = found.method == "strength_reduction"
        differs = (
            Notice("stored_srf_differs", **data)
            if is_srf
            else Notice("stored_factor_differs", **data)
        )
        warnings = (*warnings, differs)
    others = [said for said in results.notices if not _goes_without_saying(said, results.case)]
    update: dict[str, object] = {"imported": found, "notices": (*warnings, *others)}
    if (verdict := results.verdict) is not None:
        findings = (*verdict.finding_notices, *_findings(results, found))
        update["verdict"] = verdict.model_copy(update={"finding_notices": findings})
    return results.model_copy(update=update)


def _goes_without_saying(said: Notice, case: Case) -> bool:
    """That the methods for circles have no factor on a stored surface which is none."""
    if said.code != "of_methods" or said.data["surface"] != STORED_SURFACE:
        return False
    is_polyline = any(each.name == STORED_SURFACE and each.points for each in case.surfaces)
    return is_polyline and set(said.data["methods"]) <= {"ordinary", "bishop"}


def _is_as_read(case: Case, found: ImportedResult) -> bool:
    """Whether the factors in the results are those of the whole slope that was read."""
    is_limited = case.analysis.within is not None or case.analysis.min_depth > 0
    return not (found.is_changed or case.partial_factors or is_limited)


def _findings(results: Results, found: ImportedResult) -> Iterator[Notice]:
    if found.agrees is False:
        yield Notice("reading_in_doubt", program=found.program)
    verdict = results.as_given.verdict
    if verdict is None or found.fos is None or not _is_as_read(results.case, found):
        return
    if (
        found.agrees is not False
        and (factor := verdict.overall.factor) < _NOTABLY_LOWER * found.fos
    ):
        yield Notice(
            "below_stored_factor",
            program=found.program,
            stored=found.fos,
            factor=factor,
            is_outside=_is_outside_limits(results),
        )


def _is_outside_limits(results: Results) -> bool:
    """Whether the other program was not allowed to try fesr's critical surface."""
    stored, slide = results.case.imported, results.as_given.leading_lem
    if stored is None or slide is None or (surface := slide.overall.surface) is None:
        return False
    upper, lower = (surface.points[0][0], surface.points[-1][0])[:: surface.direction]
    slack = 0.02 * abs(upper - lower)
    return any(
        ends is not None and not ends[0] - slack <= x <= ends[1] + slack
        for x, ends in ((upper, stored.entry), (lower, stored.exit))
    )
