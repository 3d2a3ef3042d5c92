"""Replacing each reference to another file by the geometry that is in it."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from fesr.case.messages import describe_errors
from fesr.case.model import Case
from fesr.case.sources import TERRAIN_KEYS, DrawnSection, Ignoring, LineSource
from fesr.errors import InputError, blaming
from fesr.io.cases.named_files import CaseFiles
from fesr.io.cases.references import Reference, Tables, has_drawn_section, line_references, locate
from fesr.io.drawn.body import body_tables
from fesr.io.drawn.section import read_section
from fesr.io.drawn.supports import drawn_sets
from fesr.io.terrain.formats import terrain_format
from fesr.notices import Notice
from fesr.output.sentences import in_words
from fesr.output.sentences.names import SUPPORT_NAMES
from fesr.prepare.outline import draw_outline
from fesr.schema import Table

AnyTable = TypeVar("AnyTable", bound=Table)


def inline_files(tables: Tables, folder: Path) -> None:
    """Change the tables of a case file in place. Files are looked for from `folder`."""
    units, ignored = "us" if str(tables.get("units")).lower() == "us" else "si", _ignored(tables)
    files = CaseFiles(folder, units, ignored)
    warnings = _inline_terrain(tables, folder, units, ignored)
    references = list(line_references(tables))
    if has_drawn_section(tables):
        _inline_section(tables, references, files)
    if timed := [x for x in references if x.key.startswith("transient.")]:
        from fesr.io.cases.records import inline_records

        inline_records([(x, _checked(LineSource, x.source, x.key)) for x in timed], files)
    for reference in references:
        if reference.name != "lines" and reference not in timed:
            source = _checked(LineSource, reference.source, reference.key)
            with blaming(reference.key):
                reference.table[reference.name] = files.points(source, reference)
    for kind in SUPPORT_NAMES:
        if drawn := [x for x in references if x.key.startswith(f"{kind}.")]:
            _inline_supports(kind, tables, drawn, files)
    with blaming("geometry.file") if files.section else nullcontext():
        warnings += files.close(tables)
    if warnings and isinstance(earlier := tables.get("import_warnings", []), list):
        tables["import_warnings"] = [*earlier, *in_words(warnings)]


def _ignored(tables: Tables) -> tuple[str, ...]:
    geometry = tables.get("geometry")
    if not (isinstance(geometry, dict) and "ignore" in geometry):
        return ()
    return _checked(Ignoring, {"ignore": geometry.pop("ignore")}, "geometry").ignore


def _inline_terrain(
    tables: Tables, folder: Path, units: str, ignored: tuple[str, ...]
) -> list[Notice]:
    cut = [x for x in line_references(tables) if _is_terrain(x.source, folder)]
    if not cut:
        return []
    from fesr.io.cases.terrain_lines import inline_terrain

    sources = [(x, _checked(LineSource, x.source, x.key)) for x in cut]
    return inline_terrain(sources, tables, folder, units, ignored)


def _is_terrain(source: Tables, folder: Path) -> bool:
    if any(key in source for key in TERRAIN_KEYS):
        return True
    file = source.get("file")
    return isinstance(file, str) and terrain_format(locate(file, folder)) is not None


def _inline_section(tables: Tables, references: list[Reference], files: CaseFiles) -> None:
    if given := {"ground", "base", "height", "faces"} & set(tables["geometry"]):
        raise InputError(f"geometry: takes file or {min(given)}, not both")
    if "layers" in tables:
        raise InputError("layers: the drawing in geometry.file gives the layers; use regions")
    materials, regions = tables.get("materials"), tables.get("regions", [])
    if not (materials and isinstance(materials, dict) and isinstance(regions, list)):
        raise InputError("geometry.file: needs [materials.NAME] for each of its layers or groups")
    source = _checked(DrawnSection, tables["geometry"], "geometry")
    painted = [region.get("material") for region in regions if isinstance(region, dict)]
    lines = [str(reference.source.get("group")) for reference in references]
    with blaming("geometry.file"):
        drawing = files.drawing(source.file)
        ledger = files.ledger(drawing.path)
        section = read_section(
            drawing, ledger, source, list(materials), painted, lines, files.units
        )
        body = body_tables(section.shapes)
    files.section = section
    tables.update(body, regions=body["regions"] + regions)


def _inline_supports(
    kind: str, tables: Tables, references: list[Reference], files: CaseFiles
) -> None:
    if not isinstance(tables[kind], list):
        raise InputError(f"{kind}: must be a list; start each set with [[{kind}]]")
    outline = draw_outline(Case(**tables | {name: [] for name in (*SUPPORT_NAMES, "random")}))
    resolved: dict[int, list[Tables]] = {}
    for reference in references:
        source = _checked(LineSource, reference.source, reference.key)
        shared = {key: value for key, value in reference.table.items() if key != "lines"}
        with blaming(reference.key):
            drawn = drawn_sets(kind, files.lines(source, reference), shared, outline)
        resolved[id(reference.table)] = drawn
    tables[kind] = [one for item in tables[kind] for one in resolved.get(id(item), [item])]


def _checked(table: type[AnyTable], data: dict[str, Any], key: str) -> AnyTable:
    try:
        return table.model_validate(data)
    except ValidationError as error:
        lines = describe_errors(error, table).splitlines()
        raise InputError("\n".join(f"{key}.{line}" for line in lines)) from None
