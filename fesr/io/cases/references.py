"""Finding the keys of a case file that refer to other files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from fesr.output.sentences.names import SUPPORT_NAMES

Tables = dict[str, Any]

_LINE_KEYS = (
    ("geometry", "ground"),
    ("geometry", "base"),
    ("layers", "bottom"),
    ("water", "table"),
    ("water", "pond"),
    ("water", "grid"),
    *(("transient", name) for name in ("rain", "left", "right")),
    ("surfaces", "points"),
    ("regions", "polygon"),
    *((kind, "lines") for kind in SUPPORT_NAMES),
)


class Reference(NamedTuple):
    key: str
    """Dotted, for messages."""
    table: Tables
    name: str

    @property
    def source(self) -> Tables:
        value = self.table[self.name]
        return {"file": value} if isinstance(value, str) else dict(value)


def line_references(tables: Tables) -> Iterator[Reference]:
    for parent, name in _LINE_KEYS:
        found = tables.get(parent)
        listed = found if isinstance(found, list) else [found]
        for index, table in enumerate(listed):
            if isinstance(table, dict) and _is_source(table.get(name)):
                key = f"{parent}.{index}.{name}" if listed is found else f"{parent}.{name}"
                yield Reference(key, table, name)
    materials = tables.get("materials")
    for material, table in materials.items() if isinstance(materials, dict) else ():
        if isinstance(table, dict) and _is_source(table.get("water_table")):
            yield Reference(f"materials.{material}.water_table", table, "water_table")


def has_drawn_section(tables: Tables) -> bool:
    geometry = tables.get("geometry")
    return isinstance(geometry, dict) and "file" in geometry


def locate(name: str, folder: Path) -> Path:
    """Beside the case file, whichever system's slashes the name has."""
    return folder / name.replace("\\", "/")


def _is_source(value: Any) -> bool:
    # A number in quotation marks is an input error, which the schema explains better.
    return isinstance(value, dict) or (isinstance(value, str) and any(map(str.isalpha, value)))
