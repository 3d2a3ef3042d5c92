"""Esri's ASCII grid: a header, then the cells in rows from north to south."""

import re
from itertools import islice
from pathlib import Path

import numpy as np

from fesr.errors import InputError, blaming
from fesr.io.files import read_text
from fesr.io.terrain.grid import Band, Grid
from fesr.io.terrain.model import MapUnits, Terrain
from fesr.io.terrain.sidecars import with_sidecars
from fesr.typedefs import Floats

_KEYS = r"ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?"
_HEADER_LINE = re.compile(rf"\s*({_KEYS})[^\S\n]+(\S+)", re.IGNORECASE)
_FILLED_LINE = re.compile(r"\S.*")
# Whole values, about a megabyte at a time, since a list of them all would take gigabytes.
_CHUNK = re.compile(r".{1,1000000}\S*", re.DOTALL)


def read_ascii_grid(path: Path) -> Terrain:
    text = read_text(path).rstrip("\x1a")
    with blaming(str(path)):
        header, start = _header(text)
        columns, rows = _count(header, "ncols"), _count(header, "nrows")
        width, height = _cell_size(header, "dx"), _cell_size(header, "dy")
        corner = np.array([_edge(header, "x", width), _edge(header, "y", height) + rows * height])
        cells = _cells(text, start, columns, rows)
        units, band = with_sidecars(path, MapUnits(), Band(header.get("nodata")))
        steps = np.diag([width, -height])
        grid = Grid((columns, rows), corner, steps, lambda column, row: cells[row, column], band)
    return Terrain(path, units, [("", lambda: grid)])


def _header(text: str) -> tuple[dict[str, float], int]:
    """Its values, and where it ends."""
    header, end = {}, 0
    while found := _HEADER_LINE.match(text, end):
        key, end = found[1].lower().replace("centre", "center").removesuffix("_value"), found.end()
        if key in header:
            raise InputError(f"line {_line_at(text, end)}: {found[1]} is given twice")
        header[key] = float(_numbers(text, *found.span(2))[0])
    return header, end


def _count(header: dict[str, float], key: str) -> int:
    if not (header.get(key, 0) > 0 and header[key].is_integer()):
        raise InputError(f"its header needs {key}, as a whole number above 0")
    return int(header[key])


def _cell_size(header: dict[str, float], key: str) -> float:
    if not (size := header.get(key, header.get("cellsize", 0.0))) > 0:
        raise InputError("its header needs a cellsize above 0")
    return size


def _edge(header: dict[str, float], axis: str, cell: float) -> float:
    corner, centre = f"{axis}llcorner", f"{axis}llcenter"
    if (corner in header) == (centre in header):
        raise InputError(f"its header needs either {corner} or {centre}")
    return header[corner] if corner in header else header[centre] - cell / 2


def _cells(text: str, start: int, columns: int, rows: int) -> Floats:
    chunks = [_numbers(text, *chunk.span()) for chunk in _CHUNK.finditer(text, start)]
    values = np.concatenate([np.empty(0), *chunks])
    lines = list(
        islice(_FILLED_LINE.finditer(text, start), min(max(rows, columns), len(values)) + 1)
    )
    # A row may be wrapped over several lines. One line for each column means swapped counts.
    if len(lines) == rows or (len(lines) == columns and len(lines[0][0].split()) == rows):
        for line in lines:
            if (count := len(line[0].split())) != columns:
                number = _line_at(text, line.start())
                raise InputError(f"line {number} has {count} values, but ncols is {columns}")
    if len(values) != columns * rows:
        raise InputError(
            f"it has {len(values):,} values, but {rows} rows of {columns} need {rows * columns:,}"
        )
    return values.reshape(rows, columns)


def _numbers(text: str, start: int, end: int) -> Floats:
    # ArcGIS writes the decimal mark of its locale, and never groups thousands.
    part = text[start:end].replace(",", ".")
    try:
        return np.array(part.split(), float)
    except ValueError:
        wrong = next(word for word in re.finditer(r"\S+", part) if not _is_number(word[0]))
        line, word = _line_at(text, start + wrong.start()), text[start:end][slice(*wrong.span())]
        raise InputError(f"line {line}: {word!r:.40} is not a number") from None


def _is_number(word: str) -> bool:
    try:
        float(word)
    except ValueError:
        return False
    return True


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
