"""The text of a Slide2 model as entries: sections, which hold keys or numbered rows of keys."""

import re

from fesr.errors import InputError
from fesr.io.models.common.entries import Document, Entry, numbers_in
from fesr.io.models.common.text import pairs_in
from fesr.schema import Point

DESCRIPTION = "model description"
ROW = "row"

_SLOT = re.compile(r"((?:soil|anchor)\d+)\s*=(.*)")
_STYLE = re.compile(r"(.*?)\s?\bred:\s*\d")


def add_sections(document: Document, lines: list[str], name: str) -> None:
    """A section, key or slot that is there already is added to, as a scenario adds to its model."""
    section, earlier = None, {entry.name for entry in document.children}
    for number, line in enumerate(lines, 1):
        if line.endswith(":") and not line[0].isspace():
            title = " ".join(line[:-1].split()).removeprefix("shared ")
            section = document.find(title) if title in earlier else None
            section = document.add(title) if section is None else section
            if title == "material properties":
                section.children.clear()
        elif section is not None and line:
            _add_line(section, line.strip(), section.name in earlier)
        elif line:
            raise InputError(f"{name}, line {number}: is not the start of a Slide2 model")


def _add_line(section: Entry, line: str, replaces: bool) -> None:
    if section.name == DESCRIPTION:
        key, _, value = line.partition(":")
        _set(section, key.strip(), value if _ else line, replaces)
    elif section.name == "material properties":
        named = _STYLE.match(line)
        section.add(ROW, named[1] if named else line)
    elif slot := _SLOT.match(line):
        holder = section.find(slot[1]) if replaces else None
        holder = section.add(slot[1]) if holder is None else holder
        for key, value in pairs_in(slot[2]):
            _set(holder, key, value, replaces)
    else:
        pairs = list(pairs_in(line))
        row = section.add(ROW, pairs.pop(0)[1] if not pairs[0][0] else "")
        row.label = row.text[:20]
        for key, value in pairs:
            row.add(key, value)


def _set(holder: Entry, key: str, value: str, replaces: bool) -> None:
    if replaces and (earlier := holder.find(key)) is not None:
        earlier.text = value.strip()
    else:
        holder.add(key, value)


def point_of(row: Entry, x: str = "x", y: str = "y") -> Point:
    return row[x].number(), row[y].number()


class Vertices:
    """The numbered points that all lines of the model refer to."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._points = {row.number(): point_of(row) for row in document["vertices"].all(ROW)}

    def of(self, row: Entry) -> list[Point]:
        listed = row["vertices"]
        if not (listed.text.startswith("[") and listed.text.endswith("]")):
            raise listed.fault("is not a list of vertices")
        numbers = numbers_in(listed.text)
        if missing := [number for number in numbers if number not in self._points]:
            raise listed.fault(f"there is no vertex {missing[0]:g}")
        return [self._points[number] for number in numbers]

    def line(self, section: str) -> list[Point]:
        """The one line of a section, or no points."""
        rows = self._document[section].all(ROW)
        if len(rows) > 1:
            raise self._document[section].fault("has more than one line")
        return self.of(rows[0]) if rows else []
