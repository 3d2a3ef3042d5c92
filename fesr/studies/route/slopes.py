"""The slopes of a batch, from the rows of a table or the case files of a folder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from fesr.case.model import Case
from fesr.case.overrides import apply_overrides, parse_value
from fesr.errors import InputError
from fesr.io.cases.loading import is_model, load_case
from fesr.io.ledger import Ledger, Part
from fesr.io.tables.layout import find_layout
from fesr.io.tables.reading import Row, read_rows
from fesr.notices import Notice
from fesr.studies.route.columns import batch_columns, column_risks, is_key, key_of


@dataclass(frozen=True)
class Slope:
    name: str
    task: dict[str, Any] | None
    """For `slope_case`; `None` if there is a fault."""
    fault: str | None = None
    line: int | None = None
    values: dict[str, Any] = field(default_factory=dict)
    extra: dict[str, Any] | None = None
    notices: tuple[Notice, ...] = ()


def _is_case(path: Path) -> bool:
    return path.suffix.lower() == ".toml" or is_model(path)


def case_files(folder: Path) -> list[Path]:
    try:
        files = [path for path in folder.iterdir() if _is_case(path)]
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None
    return sorted(path for path in files if not path.name.startswith("."))


def read_slopes(
    source: Path, values: Mapping[str, Any], titles: Mapping[str, str], ignored: Sequence[str]
) -> tuple[list[Slope], tuple[Notice, ...]]:
    """The slopes, and warnings. `values` are the keys to set in every case."""
    if source.is_dir():
        if titles or ignored:
            raise InputError(f"--column and --ignore are for a table, and {source} is a folder")
        if not (files := case_files(source)):
            raise InputError(f"{source} holds no case file (*.toml), and no model")
        return [slope for path in files for slope in _from_file(path, values)], ()
    if is_model(source):
        return _from_file(source, values), ()
    if source.suffix.lower() == ".toml":
        raise InputError(f"{source} is one case: a batch takes a table, or a folder of cases")
    return _from_table(values, titles, Ledger(source, ignored, '--ignore "{}"'))


def _from_table(
    values: Mapping[str, Any], titles: Mapping[str, str], ledger: Ledger
) -> tuple[list[Slope], tuple[Notice, ...]]:
    layout = find_layout(ledger, batch_columns(titles))
    sheet = read_rows(layout, ledger, values.get("units", "si"))
    keys = [title for title in sheet.rows[0].extra if is_key(title) and not ledger.ignores(title)]
    for key in keys:
        ledger.settle(Part("column", key))
    slopes = [_from_row(row, number, keys) for number, row in enumerate(sheet.rows, start=1)]
    given = dict.fromkeys(name for slope in slopes for name in slope.values if _is_input(name))
    for name in filter(_is_input, dict.fromkeys([*given, *sheet.rows[0].blanks, *keys])):
        if name not in given:
            ledger.enter(Part("column", name, "it has no values"), harmless=True)
        elif key_of(name) in values:
            ledger.enter(Part("column", name, f"{key_of(name)} is set instead"), harmless=True)
    expected = [name for name in given if key_of(name) not in values]
    warnings = (*sheet.notices, *ledger.close(column_risks([*given, *values])))
    return [_with_blanks_named(slope, expected) for slope in slopes], warnings


def _with_blanks_named(slope: Slope, expected: list[str]) -> Slope:
    blanks = [name for name in expected if name not in slope.values]
    warnings = tuple(Notice("blank_cell", column=name, line=slope.line) for name in blanks)
    return replace(slope, notices=warnings)


def _from_file(path: Path, values: Mapping[str, Any]) -> list[Slope]:
    """Each analysis of a model is a slope."""
    if not is_model(path):
        return [_loaded(path.stem, path, values)]
    from fesr.io.models.reading import analysis_names

    try:
        names = analysis_names(path)
    except InputError as error:
        return [Slope(path.name, None, str(error))]
    return [
        _loaded(f"{path.name}: {x}" if names[1:] else path.name, path, values, x) for x in names
    ]


def _loaded(name: str, path: Path, values: Mapping[str, Any], analysis: str | None = None) -> Slope:
    try:
        return Slope(name, {"case": load_case(path, values, analysis=analysis).to_dict()})
    except InputError as error:
        return Slope(name, None, str(error))


def _from_row(row: Row, number: int, keys: list[str]) -> Slope:
    keyed = {key: cell for key in keys if (cell := row.extra[key]) is not None}
    extra = {title: cell for title, cell in row.extra.items() if title not in keys}
    parsed = {key: parse_value(x) if isinstance(x, str) else x for key, x in keyed.items()}
    values: dict[str, Any] = row.numbers | parsed
    fault = row.fault
    if not all(isinstance(value, int | float | str) for value in values.values()):
        values, fault = row.numbers, f"line {row.line}: a key's cell takes a number or a word"
    task = None if fault else {"row": {key: x for key, x in values.items() if _is_input(key)}}
    return Slope(row.texts.get("name") or f"row {number}", task, fault, row.line, values, extra)


def _is_input(name: str) -> bool:
    """Coordinates are not, so moving a slope does not solve it again."""
    return name == "groundwater_case" or is_key(key_of(name))


def slope_case(task: Mapping[str, Any], values: Mapping[str, Any]) -> tuple[Case, int | None]:
    """The case of one slope, and its groundwater case if it is wet. A file has its `values`."""
    if "case" in task:
        return Case(**task["case"]), None
    row = {key_of(name): value for name, value in task["row"].items()}
    # An ru of 0 in a table means none, whereas in a case it would switch off the water table.
    row = {key: value for key, value in row.items() if (key, value) != (key_of("ru"), 0)}
    groundwater = row.pop("groundwater_case", 1)
    case = Case(**apply_overrides({"materials": {"soil": {}}}, row | dict(values)))
    if groundwater not in (1, 2, 3, 4, 5):
        raise InputError(f"groundwater_case: must be 1, 2, 3, 4 or 5, not {groundwater:g}")
    if groundwater == 1:
        return case, None
    if case.materials["soil"].ru or case.has_water:
        raise InputError("groundwater_case: does not go with ru or a water table; give one")
    from fesr.classical.hoek_bray import groundwater_table

    return case.with_values({"water": groundwater_table(case, int(groundwater))}), int(groundwater)
