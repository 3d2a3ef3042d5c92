"""Results on disk: JSON, the fields as VTU and the slice tables as CSV, read back whole."""

import csv
import io
import json
import re
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from fesr.case.model import Case, drilled_sets
from fesr.errors import InputError
from fesr.io.files import atomic_path, read_text, write_json
from fesr.io.tables.writing import write_csv
from fesr.output.folder import replace_files
from fesr.output.sentences.names import METHOD_NAMES
from fesr.output.slice_columns import column_units, rounded
from fesr.results.fem import Collapse, Fields
from fesr.results.flow import PressureFrames
from fesr.results.lem import LemResult
from fesr.results.model import Results
from fesr.results.service import ServiceResult
from fesr.units import UNITS, Units

RESULTS_FILE = "results.json"
FIELDS_FILE = "fields.vtu"
SERVICE_FILE = "service.vtu"
FLOW_FILE = "flow.vtu"
SLICE_UNITS_FILE = "slice_units.csv"
"""Apart from the tables, so that they stay one row of names over nothing but numbers."""

Meshed = TypeVar("Meshed", Collapse, ServiceResult)
Grid = TypeVar("Grid", Fields, PressureFrames)
Writers = dict[str, Callable[[Path], Any]]
"""For each name of a file, what writes it to a given path."""


def save_results(results: Results, folder: str | Path) -> None:
    """Write results for `load_results`: JSON, the fields as VTU and the slice tables as CSV.

    Args:
        results: Of any analysis.
        folder: Made if need be. What fesr wrote to it before is replaced.

    Examples:
        >>> fesr.save_results(fesr.run_lem(fesr.load_example("slope")), "saved")
    """
    write_files(Path(folder), data_writers(results))


def write_files(folder: Path, writers: Writers) -> None:
    """An earlier run is replaced only once every new file is whole.

    The JSON is moved into place last, so that where it stands the rest does too.
    """
    with ExitStack() as pending:
        for name in sorted(writers, key=lambda name: name != RESULTS_FILE):
            writers[name](pending.enter_context(atomic_path(folder / name)))
        replace_files(folder, writers)


def data_writers(results: Results) -> Writers:
    """The plain names are for the case as given. Each lift and scenario puts a prefix to them."""
    writers = _own_writers(results)
    for prefix, check in _other_checks(results).items():
        writers |= {prefix + name: write for name, write in _own_writers(_abridged(check)).items()}
    if results.service is not None and results.service.fields is not None:
        writers[SERVICE_FILE] = partial(_write_fields, results, service=True)
    if any(name.endswith(".csv") for name in writers):
        writers[SLICE_UNITS_FILE] = partial(_write_slice_units, UNITS[results.case.units])
    return writers | {RESULTS_FILE: partial(write_json, document=results.to_dict())}


def data_names(case: Case) -> list[str]:
    """All the names that `data_writers` may give. Each row of heads is at most one lift."""
    surfaces = [None, *(surface.name for surface in case.surfaces)]
    tables = [slices_file(case, name, method) for name in surfaces for method in METHOD_NAMES]
    own = [name for plain in (FIELDS_FILE, *tables) for name in (plain, least_file(plain))]
    own += [FLOW_FILE]
    rows = sum(each.count for each in drilled_sets(case))
    prefixes = _prefixes(rows + 1 if case.excavation else 0, len(case.scenarios))
    of_checks = (prefix + name for prefix in ("", *prefixes) for name in own)
    return [RESULTS_FILE, SLICE_UNITS_FILE, SERVICE_FILE, *of_checks]


def _own_writers(results: Results) -> Writers:
    """The plain names are for the overall mechanism. A smaller, weaker one has files of its own."""
    writers: Writers = {}
    for surface, method, found in results.lem_results:
        name = slices_file(results.case, surface, method)
        tables = {name: found.overall.slices}
        if found.surface != found.overall.surface:
            tables[least_file(name)] = found.slices
        writers |= {name: partial(_write_slices, table) for name, table in tables.items() if table}
    if results.flow is not None and results.flow.fields is not None:
        writers[FLOW_FILE] = partial(_write_frames, results.flow.fields)
    if results.fem is not None and results.fem.overall.fields is not None:
        writers[FIELDS_FILE] = partial(_write_fields, results)
    if results.fem is not None and not results.fem.is_overall and results.fem.fields is not None:
        least = results.fem.model_copy(update={"overall": results.fem})
        alone = results.model_copy(update={"fem": least, "lem": None, "verdict": None})
        writers[least_file(FIELDS_FILE)] = partial(_write_fields, alone)
    return writers


def _other_checks(results: Results) -> dict[str, Results]:
    """By their prefixes. A scenario goes by its position, since any text may be its name."""
    lifts, scenarios = results.lifts or (), (results.scenarios or {}).values()
    return dict(zip(_prefixes(len(lifts), len(scenarios)), (*lifts, *scenarios), strict=True))


def _prefixes(lifts: int, scenarios: int) -> list[str]:
    counts = {"lift": lifts, "scenario": scenarios}
    return [f"{kind}_{at}_" for kind, count in counts.items() for at in range(1, count + 1)]


def _abridged(check: Results) -> Results:
    """With only the methods that a report sets out: all six of each would fill a folder."""
    from fesr.output.slices import checked_slides

    kept = {checked.method for checked in checked_slides(check)}
    lem = {method: found for method, found in (check.lem or {}).items() if method in kept}
    surfaces = {
        name: {method: found for method, found in methods.items() if method in kept}
        for name, methods in (check.surfaces or {}).items()
    }
    return check.model_copy(update={"lem": lem, "surfaces": surfaces, "verdict": None})


def least_file(name: str) -> str:
    return f"least_{name}"


def slices_file(case: Case, surface: str | None, method: str) -> str:
    """A given surface goes by its position as well, since any text may be its name."""
    if surface is None:
        return f"slices_{method}.csv"
    position = [given.name for given in case.surfaces].index(surface) + 1
    words = re.findall(r"[A-Za-z0-9]+", surface[:40])
    return "_".join(["slices", str(position), *words, method]) + ".csv"


def load_results(path: str | Path) -> Results:
    """Read what `save_results` or a command wrote for one case.

    Args:
        path: A folder of results, or its JSON file.

    Returns:
        The results, with the fields and slice tables that lie beside the JSON file.

    Examples:
        >>> fesr.save_results(fesr.run_lem(fesr.load_example("slope")), "saved")
        >>> round(fesr.load_results("saved").lem["bishop"].fos, 2)
        1.37
    """
    path = Path(path) / RESULTS_FILE if Path(path).is_dir() else Path(path)
    results = _validated(_read_document(path), path)
    if path.name != RESULTS_FILE:  # the files beside it belong to another run
        return results
    checks = [_with_files(check, path.parent, at) for at, check in _other_checks(results).items()]
    lifts, scenarios = checks[: len(results.lifts or ())], checks[len(results.lifts or ()) :]
    others = {
        "lifts": tuple(lifts) or None,
        "scenarios": dict(zip(results.scenarios or (), scenarios, strict=True)) or None,
        "service": results.service and _with_fields(results.service, path.parent / SERVICE_FILE),
    }
    return _with_files(results, path.parent, "").model_copy(update=others)


def _with_files(results: Results, folder: Path, prefix: str) -> Results:
    """With the slice tables and the fields of one check."""

    def filled(surface: str | None, methods: Mapping[str, LemResult]) -> dict[str, LemResult]:
        return {
            method: _with_slices(found, folder, prefix, slices_file(results.case, surface, method))
            for method, found in methods.items()
        }

    surfaces = results.surfaces and {name: filled(name, x) for name, x in results.surfaces.items()}
    parts: dict[str, Any] = {"lem": results.lem and filled(None, results.lem), "surfaces": surfaces}
    if (flow := results.flow) is not None and (path := folder / (prefix + FLOW_FILE)).is_file():
        parts["flow"] = flow.model_copy(update={"fields": _read_frames(path, flow.elements)})
    if (fem := results.fem) is not None:
        overall = _with_fields(fem.overall, folder / (prefix + FIELDS_FILE))
        own = folder / (prefix + least_file(FIELDS_FILE))
        least = overall if fem.is_overall else _with_fields(fem, own)
        parts["fem"] = fem.model_copy(update={"fields": least.fields, "overall": overall})
    return results.model_copy(update=parts)


def _with_slices(found: LemResult, folder: Path, prefix: str, name: str) -> LemResult:
    own = name if found.surface == found.overall.surface else least_file(name)
    overall = found.overall.model_copy(update={"slices": _read_slices(folder / (prefix + name))})
    slices = _read_slices(folder / (prefix + own))
    return found.model_copy(update={"slices": slices, "overall": overall})


def _with_fields(found: Meshed, path: Path) -> Meshed:
    fields = _read_fields(path, found.elements) if path.is_file() else None
    return found.model_copy(update={"fields": fields})


def _read_document(path: Path) -> dict[str, Any]:
    try:
        document = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not a results file of fesr: not JSON: {error}") from None
    if not isinstance(document, dict) or "case" not in document:
        raise InputError(f"{path} does not hold the results of a single case")
    if document.get("format", 1) != 1:
        raise InputError(f"{path} has format {document['format']!r}, which needs a newer fesr")
    return document


def _validated(document: dict[str, Any], path: Path) -> Results:
    try:
        return Results.from_dict(document)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"]))
        raise InputError(f"{path} is damaged at {key}: {fault['msg']}") from None


def _write_slices(slices: Mapping[str, tuple[float, ...]], path: Path) -> None:
    write_csv(path, list(slices), zip(*rounded(slices).values(), strict=True))


def _write_slice_units(units: Units, path: Path) -> None:
    write_csv(path, ["column", "unit", "meaning"], column_units(units))


def _read_slices(path: Path) -> dict[str, tuple[float, ...]]:
    if not path.is_file():
        return {}
    try:
        columns = zip(*filter(None, csv.reader(io.StringIO(read_text(path)))), strict=True)
        return {name: tuple(map(float, cells)) for name, *cells in columns}
    except (ValueError, csv.Error):
        raise InputError(f"{path} has been changed: move it away, or solve again") from None


def _write_fields(results: Results, path: Path, service: bool = False) -> None:
    from fesr.output.grid import to_meshio

    to_meshio(results, service).write(path, file_format="vtu")


def _write_frames(frames: PressureFrames, path: Path) -> None:
    from fesr.output.pressure_frames import frames_to_meshio

    frames_to_meshio(frames).write(path, file_format="vtu")


def _read_fields(path: Path, elements: int) -> Fields:
    from fesr.output.grid import from_meshio

    return _read_grid(path, from_meshio, elements)


def _read_frames(path: Path, elements: int) -> PressureFrames:
    from fesr.output.pressure_frames import frames_from_meshio

    return _read_grid(path, frames_from_meshio, elements)


def _read_grid(path: Path, convert: Callable[[Any], Grid], elements: int) -> Grid:
    import meshio

    try:
        fields = convert(meshio.vtu.read(path))  # meshio.read would exit on a bad file
    except Exception:  # whatever its XML, base64 and zlib readers happen to raise
        raise InputError(f"{path} is damaged: solve the case again") from None
    if len(fields.triangles) != elements:
        raise InputError(f"{path} is not from the same run as {RESULTS_FILE}")
    return fields
