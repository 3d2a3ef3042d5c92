"""From the file of another program to the tables of a case, or to all that is refused in it."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from fesr.case.imported import checksum
from fesr.case.model import Case
from fesr.errors import InputError
from fesr.io.models.common.choosing import choose
from fesr.io.models.common.draft import Draft, Keys
from fesr.io.models.common.entries import Refusal
from fesr.io.models.common.source import Source
from fesr.io.models.common.support_sets import finish_supports
from fesr.io.models.geostudio.reading import GeoStudio
from fesr.io.models.rs2.reading import Rs2
from fesr.io.models.slide.reading import Slide
from fesr.notices import Notice
from fesr.output.sentences import in_words

_SOURCES: dict[str, type[Source]] = {".gsz": GeoStudio, ".fez": Rs2}
_MOST_SHOWN = 60


def analysis_names(path: Path) -> list[str]:
    return _opened(path).names


def model_tables(path: Path, analysis: str | None = None, ignored: Iterable[str] = ()) -> Keys:
    """`ignored` are the names of refused parts that the user wants left out."""
    source = _opened(path)
    index = choose(source.names, analysis, path)
    document, draft = source.document(index), Draft(source.program)
    try:
        source.read(index, document, draft)
        document.refuse_unread()
    except InputError as error:  # without its geometry, the rest cannot be read
        document.refusals.append(Refusal(None, str(error)))
    refusals, names = list(dict.fromkeys(document.refusals)), {x.casefold() for x in ignored}
    left_out = [x for x in refusals if x.name is not None and x.name.casefold() in names]
    if refused := [x for x in refusals if x not in left_out]:
        raise InputError(_refused(path, refused))
    draft.notices += [Notice("part_left_out", part=x.part, file=path.name) for x in left_out]
    return _finished(draft, path, source.names[index] if len(source.names) > 1 else "")


def _opened(path: Path) -> Source:
    return _SOURCES.get(path.suffix.lower(), Slide)(path)


def _refused(path: Path, refusals: list[Refusal]) -> str:
    lines = [f"  - {x.part}: {x.reason}" if x.reason else f"  - {x.part}" for x in refusals]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [f"  and {len(lines) - _MOST_SHOWN} more"]
    if all(x.name for x in refusals):
        names = dict.fromkeys(x.name for x in refusals[:_MOST_SHOWN])
        flags = " ".join(f'--ignore "{name}"' for name in names)
        lines.append(f"To go on without these, at your own judgement, use fesr import with {flags}")
    return "\n".join([f"{path} cannot be read as it is:", *lines])


def _finished(draft: Draft, path: Path, analysis: str) -> Keys:
    finish_supports(draft)
    title = f"{path.stem}: {analysis}" if analysis else path.stem
    warnings = list(dict.fromkeys(in_words(draft.notices))) or None
    tables = _given({"title": title} | draft.tables | {"import_warnings": warnings})
    if tables.get("water", {}).keys() <= {"unit_weight"} and not _has_other_water(tables):
        tables.pop("water", None)
    try:
        case = Case(**tables)
    except InputError as error:
        raise InputError(f"{path} does not make a valid case: {error}") from None
    imported = {name: value for name, value in draft.imported.items() if value}
    return tables | {"imported": imported | {"file": path.name, "checksum": checksum(case)}}


def _has_other_water(tables: Keys) -> bool:
    return "tension_crack" in tables or any(
        "water_table" in x for x in tables["materials"].values()
    )


def _given(value: Any) -> Any:
    """Without the keys that have no value."""
    if isinstance(value, dict):
        return {name: _given(item) for name, item in value.items() if item is not None}
    return [_given(item) for item in value] if isinstance(value, list) else value
