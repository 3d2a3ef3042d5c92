"""The tables of a case, as a reader fills them in."""

from collections.abc import Mapping
from typing import Any

from fesr.io.drawn.shapes import Shape
from fesr.io.models.common.body import Body
from fesr.io.models.common.entries import Entry
from fesr.notices import Notice
from fesr.schema import Point

Keys = dict[str, Any]


class Draft:
    body: Body
    """There once `set_body` has been called."""

    def __init__(self, program: str) -> None:
        self.tables: Keys = {"materials": {}}
        self.imported: Keys = {"program": program}
        self.notices: list[Notice] = []
        self.stored_end: Point | None = None
        """The upper end of the stored slip surface."""

    @property
    def materials(self) -> dict[str, Keys]:
        return self.tables["materials"]

    @property
    def yielding(self) -> list[str]:
        return [name for name, keys in self.materials.items() if not keys.get("elastic")]

    def set_body(self, shapes: list[Shape]) -> None:
        self.body = Body(shapes)
        self.tables |= self.body.tables()

    def table(self, name: str) -> Keys:
        return self.tables.setdefault(name, {})

    def append(self, name: str, item: Keys) -> None:
        self.tables.setdefault(name, []).append(item)

    def note_unused(self, entry: Entry, reason: str) -> None:
        """Of what the user may expect to count, though it does not change the factor."""
        entry.settle()
        self.notices.append(Notice("setting_not_used", part=entry.described(), reason=reason))


def distinct_names(names: Mapping[Any, str]) -> dict[Any, str]:
    """Materials of one name are told apart by their keys in the file."""
    plain = {key: " ".join(name.split()) or "material" for key, name in names.items()}
    taken = list(plain.values())
    return {
        key: f"{name} ({key})" if taken.count(name) > 1 else name for key, name in plain.items()
    }
