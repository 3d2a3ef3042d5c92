"""The text of an RS2 model as entries. Little of it is needed, so a section is parsed on use."""

import re
from collections.abc import Iterable

from fesr.io.models.common.entries import Document, Entry, numbers_in
from fesr.io.models.common.text import pairs_in
from fesr.schema import Point

DESCRIPTION = "model description"

_HEADING = re.compile(r"(\S.*?)[ _]?(start)?:|(nodes|elements):\s+total:.*")
_BLOCK = re.compile(r"(.*) (start|end):")
_AFTER_DESCRIPTION = ("material types", "material properties", "material piezos", "piezos")
_DEEPEST = 50


class Sections(Document):
    def __init__(self, lines: list[str]) -> None:
        super().__init__()
        self._lines: dict[str, list[str]] = {}
        ends = {_squeezed(line) for line in lines if line.endswith("end:")}
        title, end, previous = "", "", ""
        self.unclosed = ""
        """The block that the text ends in."""
        for line in lines:
            if end and line.endswith("end:") and _squeezed(line) == end:
                title = end = self.unclosed = ""
            elif not end and (heading := _heading(line, title == DESCRIPTION and bool(previous))):
                title = heading[1] or heading[3]
                self.unclosed = title if heading[2] else ""
                end = f"{_squeezed(title)}end:"
                end = end if heading[2] and end in ends else ""  # RS2 leaves one block open
            elif line:
                self._lines.setdefault(title or line.partition(":")[0], []).append(line)
            previous = line
        for title, held in self._lines.items():
            self.add(title, held[0])

    def rows(self, title: str) -> list[str]:
        """The lines of a section, which then counts as read."""
        return self._lines.get(self[title].name, [])

    def tree(self, title: str) -> Entry:
        """A section of `key: value` lines and blocks within one another."""
        if (section := self[title]).text and not section.children:
            section.text = ""
            add_blocks(section, self.rows(title))
        return section


def _heading(line: str, is_in_description: bool) -> re.Match[str] | None:
    """In the description, it may be a key whose value is on the next line."""
    found = _HEADING.fullmatch(line) if line[:1].isalpha() and ":" in line else None
    if found and is_in_description and not (found[2] or found[1] in _AFTER_DESCRIPTION):
        return None
    return found


def _squeezed(line: str) -> str:
    """RS2 does not always space the end of a block as it does the start."""
    return line.replace(" ", "").replace("_", "") if line[:1].isalpha() else ""


def add_blocks(holder: Entry, lines: Iterable[str]) -> None:
    stack = [holder]
    for line in map(str.strip, lines):
        if block := _BLOCK.fullmatch(line):
            if block[2] == "start":
                stack.append(stack[-1].add(block[1]))
            elif len(stack) > 1:
                stack.pop()
            if len(stack) > _DEEPEST:
                raise holder.fault(f"its blocks are nested beyond the limit of {_DEEPEST} levels")
        elif ":" in line or not stack[-1].children or stack[-1].children[-1]:
            key, _, value = line.partition(":")
            stack[-1].add(key.strip(), value.strip().strip('"') if _ else line)
        else:  # the value of the key on the line before
            stack[-1].children[-1].text = line


def add_pairs(holder: Entry, line: str) -> None:
    for key, value in pairs_in(line):
        holder.add(key or value, value)


def point_of(entry: Entry) -> Point:
    if len(numbers := numbers_in(entry.text)) != 2:
        raise entry.fault("is not a point")
    return numbers[0], numbers[1]


def points_of(holder: Entry) -> list[Point]:
    array = holder["vertices/dpoint array"] or holder["dpoint array"]
    points = [point_of(entry) for entry in array.all("[0-9]*")]
    if array["num points"].number(len(points)) != len(points) or len(points) < 2:
        raise array["num points"].fault(f"does not go with the {len(points)} that are listed")
    return points


def by_node(rows: list[str], *keys: str) -> dict[str, list[float]]:
    """From the rows of the mesh, each of which starts with the number of a node."""
    found = {}
    for row in rows:
        values = dict(pairs_in(row.replace("free", "")))
        numbers = numbers_in(" ".join(values.get(key, "0") for key in keys))
        found[values.get("n", values.get("", ""))] = (numbers + [0.0] * len(keys))[: len(keys)]
    return found
