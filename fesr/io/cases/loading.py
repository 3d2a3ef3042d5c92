"""From a case file, a model of another program or a bundled example, to a checked Case."""

import copy
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from fesr.case.model import Case, check_format
from fesr.case.overrides import apply_overrides
from fesr.case.scenarios import check_sets, has_lifts_or_scenarios
from fesr.errors import InputError, blaming
from fesr.examples import example_path
from fesr.io.cases.references import Tables, has_drawn_section, line_references, locate
from fesr.io.cases.sets import inlined_set, sets_in, with_set
from fesr.io.cases.toml_text import read_toml

MODEL_SUFFIXES = (".gsz", ".sli", ".slim", ".slmd", ".fez")


def is_model(path: Path) -> bool:
    return path.suffix.lower() in MODEL_SUFFIXES


def load_case(
    path: str | Path, values: Mapping[str, Any] | None = None, *, analysis: str | None = None
) -> Case:
    """Read and check a case file, or a model of GeoStudio, Slide2 or RS2.

    Args:
        path: A TOML file; or a `.gsz`, `.sli`, `.slim`, `.slmd` or `.fez` file.
        values: Replace dotted keys first, as `--set` does.
        analysis: The name of one, in a model that holds several.

    Returns:
        The case. Geometry in other files is read into it, so it then needs none of them.

    Examples:
        >>> from fesr.examples import example_path
        >>> case = fesr.load_case(example_path("slope"), {"seismic.kh": 0.1})
    """
    if is_model(path := Path(path)):
        return load_model(path, values or {}, analysis)
    if analysis is not None:
        raise InputError(f"--analysis: is for the model of another program, and {path} is none")
    return _case_of(apply_overrides(read_toml(path), values or {}), path)


def load_model(
    path: Path, values: Mapping[str, Any], analysis: str | None, ignored: Iterable[str] = ()
) -> Case:
    """`ignored` are the names of refused parts to leave out."""
    from fesr.io.models.reading import model_tables

    return _case_of(apply_overrides(model_tables(path, analysis, ignored), values), path)


def _case_of(tables: Tables, path: Path) -> Case:
    check_format(tables)
    inlined = _inlined(tables, path.parent)
    case = Case(**inlined)
    if not has_lifts_or_scenarios(case):
        return case
    for key, table in sets_in(inlined):
        with blaming(key):
            wanted = _inlined(with_set(tables, table["set"]), path.parent)
        table["set"] = inlined_set(table["set"], inlined, wanted)
    check_sets(case := Case(**inlined))
    return case


def _inlined(tables: Tables, folder: Path) -> Tables:
    """A copy, with the geometry of the files that it names."""
    tables = copy.deepcopy(tables)
    if has_drawn_section(tables) or any(line_references(tables)):
        from fesr.io.cases.inlining import inline_files

        inline_files(tables, folder)
    return tables


def load_example(name: str, values: Mapping[str, Any] | None = None) -> Case:
    """One of the bundled cases.

    Args:
        name: As `fesr example` lists them.
        values: Replace dotted keys first, as `--set` does.

    Returns:
        The case.

    Examples:
        >>> case = fesr.load_example("nailed_cut", {"nails.length": 7.5})
    """
    return load_case(example_path(name), values)


def input_files(path: str | Path, values: Mapping[str, Any] | None = None) -> list[Path]:
    """A case file and the files that it names, which no result may replace."""
    if is_model(path := Path(path)):
        return [path]
    tables = apply_overrides(read_toml(path), values or {})
    names = []
    for each in (tables, *(with_set(tables, table["set"]) for _, table in sets_in(tables))):
        names += [reference.source.get("file") for reference in line_references(each)]
        names += [each["geometry"]["file"]] if has_drawn_section(each) else []
    distinct = dict.fromkeys(name for name in names if isinstance(name, str))
    return [path, *(locate(name, path.parent) for name in distinct)]
