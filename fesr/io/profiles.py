"""A line of the section from a table of points."""

from itertools import chain, islice, pairwise
from pathlib import Path

from fesr.case.messages import suggestion
from fesr.errors import InputError
from fesr.io.ledger import Ledger, Part
from fesr.io.tables.grids import Grid, Line, read_grids
from fesr.io.tables.headers import Column, Found
from fesr.io.tables.layout import Layout, cell_at, find_layout
from fesr.io.tables.reading import Row, Sheet, read_rows
from fesr.io.topics import same_name, words_of
from fesr.notices import Notice

Points = list[list[float]]

_LINES_SEARCHED = 10
_ACROSS = ("offset", "chainage", "distance", "station", "dist")
_UP = ("z", "elevation", "elev", "level", "rl", "reduced level", "ground level", "height")
# What a digitised line may be called, by the key that asks for it.
_USUAL_NAMES = {
    "ground": {"ground", "terrain", "surface", "topography", "profile"},
    "base": {"base"},
    "table": {"water", "phreatic", "gwl", "gwt"},
    "water_table": {"water", "phreatic", "piezometric", "gwl", "gwt"},
}


def read_profile(ledger: Ledger, units: str, key: str, x: str | None, y: str | None) -> Points:
    """The points for a key of the case, from the columns named or else the usual ones."""
    if (digitised := _find_digitised(ledger.path)) is None:
        return _from_columns(ledger, units, x, y)
    names, lines, grid = digitised
    name = _digitised_name(names, y, key, ledger.path)
    if len(names) == 1:  # which is also an ordinary table under a title
        points = _from_columns(ledger, units, x, "Y")
    else:
        (across, up), start = place_columns(x, name), 2 * names.index(name)
        titles = tuple(title for each in names for title in ("X", each))
        found = Found(across, start, "X"), Found(up, start + 1, name)
        sheet = read_rows(Layout(titles, found, lines, grid), ledger, units)
        for column in range(len(titles)):
            ledger.settle(Part("column", f"X {column + 1}" if column else "X"))
        points = _points(sheet, _filled(sheet, up), across, up)
    return points if key == "polygon" else _from_left(points, name, ledger)


def place_columns(x: str | None, y: str | None) -> tuple[Column, Column]:
    return (
        Column(x, "length") if x else Column("x", "length", _ACROSS),
        Column(y, "length") if y else Column("y", "length", _UP),
    )


def _from_columns(ledger: Ledger, units: str, x: str | None, y: str | None) -> Points:
    path, (across, up) = ledger.path, place_columns(x, y)
    layout = find_layout(ledger, [across, up], header_optional=not (x or y))
    sheet = read_rows(layout, ledger, units)
    sheet.refuse_ambiguity(  # such as y beside z, where y may be a northing
        "Remove what is not the line, or name its columns: "
        f'{{file = "{path.name}", x = "...", y = "..."}}'
    )
    rows = _filled(sheet, up)
    # The other numbers may be only those of the points, and the blank an elevation that was lost.
    if y is None and len(rows) < len(sheet.rows):
        blank = [row.line for row in sheet.rows if up.name in row.blanks]
        ledger.note(Notice("no_elevation", file=path.name, lines=blank))
    return _points(sheet, rows, across, up)


def _filled(sheet: Sheet, up: Column) -> list[Row]:
    """In a table of several lines, each has the rows in which it has a cell."""
    several = any(isinstance(x, int | float) for row in sheet.rows for x in row.extra.values())
    return [row for row in sheet.rows if not (several and up.name in row.blanks)]


def _points(sheet: Sheet, rows: list[Row], across: Column, up: Column) -> Points:
    own = Sheet(sheet.path, rows, ())
    return [list(point) for point in zip(own.column(across.name), own.column(up.name), strict=True)]


def _find_digitised(path: Path) -> tuple[list[str], list[Line], Grid] | None:
    """A plot digitiser saves a pair of columns X, Y under the name of each line."""
    for grid in read_grids(path):
        top = list(islice(grid.lines, _LINES_SEARCHED))
        for index, (above, header) in enumerate(pairwise(top)):
            if names := _line_names(above, header):
                return names, list(chain(top[index + 2 :], grid.lines)), grid
    return None


def _line_names(above: Line, header: Line) -> list[str]:
    titles = [str(cell) for cell in header.cells if cell != ""]
    pairs = len(titles) // 2
    # A single pair in small letters is an ordinary table under a title.
    if [title.upper() if pairs > 1 else title for title in titles] != ["X", "Y"] * pairs:
        return []
    names = [str(cell_at(above, position)) for position in range(2 * pairs)]
    return names[::2] if all(names[::2]) and not any(names[1::2]) else []


def _digitised_name(names: list[str], given: str | None, key: str, path: Path) -> str:
    if len(names) == 1 and same_name(given or "y", "y"):
        return names[0]
    if given:
        fitting = [name for name in names if same_name(name, given)]
    else:
        fitting = [name for name in names if _USUAL_NAMES.get(key, set()) & set(words_of(name))]
    if len(fitting) != 1:
        raise InputError(
            f'{path}: name one of its lines, as in {{file = "{path.name}", y = "{names[0]}"}}; '
            + suggestion(given or "", names)
        )
    return fitting[0]


def _from_left(points: Points, name: str, ledger: Ledger) -> Points:
    """A digitiser keeps the points in the order in which they were clicked."""
    x = [point[0] for point in points]
    if sorted(x) in (x, x[::-1]):
        return points
    ledger.note(Notice("points_out_of_order", line=name, file=ledger.path.name))
    return sorted(points if x[0] < x[-1] else points[::-1], key=lambda point: point[0])
