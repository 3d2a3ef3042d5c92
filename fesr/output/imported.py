"""The stored result of an imported model, side by side with fesr's."""

from collections.abc import Iterator

from fesr.case.imported import Imported
from fesr.output.blocks import Block, Paragraph, Table, number
from fesr.output.sentences.names import METHOD_NAMES
from fesr.results.imported import ImportedResult
from fesr.results.model import Results


def _origin(stored: Imported) -> str:
    program = f"{stored.program} {stored.version or ''}".strip()
    source = f"{stored.file} ({program})" if stored.file else program
    return source + (f", analysis {stored.analysis!r}" if stored.analysis else "")


def imported_blocks(results: Results) -> Iterator[Block]:
    stored, found = results.case.imported, results.imported
    if stored is None or found is None:
        return
    yield Paragraph(f"Read from {_origin(stored)}. {_standing(found)}".strip())
    if found.fos is None or found.is_changed:
        yield Paragraph("")
        return
    method = METHOD_NAMES.get(str(found.method), "Strength reduction")
    is_srf = found.method == "strength_reduction"
    rows = [_row(method if is_srf else f"{method}, on its surface", found.fos, found.recomputed)]
    if found.searched is not None:
        rows.append(_row(f"{method}, searching within its limits", found.fos, found.searched))
    unfactored = ", with no partial factors" if results.case.partial_factors else ""
    header = ["Method", found.program, "fesr", "Difference"]
    yield Table(header, rows, f"The stored result, recomputed{unfactored}")
    if found.searched is not None and (limits := list(_limits(stored))):
        yield Paragraph(f"Its limits: {', '.join(limits)}. They do not bind the verdict.")
    yield Paragraph("")


def _limits(stored: Imported) -> Iterator[str]:
    if stored.search == "circular":
        yield "circles only"
    for end, x in (("upper", stored.entry), ("lower", stored.exit)):
        if x is not None:
            yield f"{end} end at x = {x[0]:g}" + (f" to {x[1]:g}" if x[0] != x[1] else "")
    if stored.min_depth:
        yield f"at least {stored.min_depth:g} deep"


def _standing(found: ImportedResult) -> str:
    if found.fos is None:
        return "No stored result checks the reading: compare the inputs with the original."
    if found.is_changed:
        return f"The slope has been changed since, so the stored {found.fos:.3f} does not apply."
    if found.agrees and found.method != "strength_reduction":
        return "Its stored factor is reproduced within 1%."
    return ""


def _row(name: str, stored: float, own: float | None) -> list[str]:
    return [name, number(stored), number(own), "-" if own is None else f"{own / stored - 1:+z.1%}"]
