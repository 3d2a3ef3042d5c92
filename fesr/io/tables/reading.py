"""A user's table as rows of values in known units."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from fesr.errors import InputError
from fesr.io.ledger import Ledger, Part
from fesr.io.tables.cells import Cell, Formatted, Notation, is_blank, is_numeral, split_unit
from fesr.io.tables.grids import MOST_COLUMNS, Line
from fesr.io.tables.headers import Column, Found, plain_name
from fesr.io.tables.layout import Layout, cell_at, find_layout
from fesr.io.tables.quantities import unit_size
from fesr.io.tables.units import check_units, with_density_unit
from fesr.notices import Notice
from fesr.output.sentences import in_words

_EXACT_DIGITS = 15


@dataclass(frozen=True)
class Row:
    line: int
    numbers: dict[str, float]
    """By the name of the column. A blank cell of an optional column is absent."""
    texts: dict[str, str]
    extra: dict[str, Cell | None]
    """The cells of every other column, by its title."""
    fault: str | None
    """What is wrong with the row's cells, starting with its line."""
    blanks: tuple[str, ...]
    """The names of the columns of numbers in which it has none."""


@dataclass(frozen=True)
class Sheet:
    path: Path
    rows: list[Row]
    notices: tuple[Notice, ...]

    def refuse_ambiguity(self, advice: str = "", *, but: str = "") -> None:
        """For a reader that must not guess. `but` is the code of a notice that it can accept."""
        for notice in (each for each in self.notices if each.code != but):
            said = f"{in_words(notice)} {advice}".rstrip()
            raise InputError(f"{self.path} can be read in more than one way. {said}")

    def column(self, name: str) -> list[float]:
        """The numbers of a required column, for a reader to whom any bad row is an error."""
        for row in self.rows:
            if row.fault:
                raise InputError(f"{self.path}, {row.fault}")
        return [row.numbers[name] for row in self.rows]


def read_table(
    path: Path, columns: Sequence[Column], units: str = "si", *, header_optional: bool = False
) -> Sheet:
    """Read CSV or Excel, for a reader to whom whatever else it holds is only worth a warning."""
    ledger = Ledger(path)
    sheet = read_rows(find_layout(ledger, columns, header_optional), ledger, units)
    return replace(sheet, notices=(*sheet.notices, *ledger.close()))


def read_rows(layout: Layout, ledger: Ledger, units: str) -> Sheet:
    """Numbers are converted to the system `units`, or taken to be in it.

    A fault of the whole table is an `InputError`; that of one row stays in the row.
    """
    if not layout.lines:
        raise InputError(f"{ledger.path} has a header but no rows")
    try:
        found = _one_each(layout.found, layout.grid.hidden_columns)
        numeric = [match.position for match in found if match.column.quantity != "text"]
        notation = Notation.of(chain(*map(layout.cells, numeric)), layout.grid.separator)
        found = [with_density_unit(match, layout, notation, units, ledger) for match in found]
        check_units(found, units)
    except ValueError as error:
        raise InputError(f"{ledger.path}: {error}") from None
    reader = _RowReader(layout, found, notation, units)
    rows = [reader.row(line) for line in layout.lines]
    _account_for_columns(layout, found, rows, ledger)
    read = {match.column: match for match in found}
    passed_over = (
        Notice("other_column", column=x.column.name, title=read[x.column].title, other=x.title)
        for x in layout.found
        if x.position != read[x.column].position and x.column.quantity != "text"
    )
    return Sheet(ledger.path, rows, (*layout.notices, *passed_over))


def _account_for_columns(
    layout: Layout, found: list[Found], rows: list[Row], ledger: Ledger
) -> None:
    for title in rows[0].extra:
        cells = [cell for row in rows if (cell := row.extra[title]) is not None]
        if not all(map(is_blank, cells)):
            ledger.enter(Part("column", title), harmless=all(is_blank(x) or x == 0 for x in cells))
    for match in layout.found:
        ledger.settle(Part("column", match.title))
    for match in found:
        if match.position in layout.grid.hidden_columns:
            ledger.note(Notice("hidden_column", title=match.title))
        if match.unit == "%" and _looks_like_fractions(match, layout, rows):
            ledger.note(Notice("small_percentages", title=match.title))
    for note in layout.grid.notes:
        ledger.note(note)
    if any(line.cut for line in layout.lines):
        ledger.note(Notice("too_many_columns", most=MOST_COLUMNS))


def _looks_like_fractions(match: Found, layout: Layout, rows: list[Row]) -> bool:
    bare = any(is_numeral(x) and not isinstance(x, Formatted) for x in layout.cells(match.position))
    largest = max(abs(row.numbers.get(match.column.name, 0.0)) for row in rows)
    return bare and 0 < largest <= 0.01


def _one_each(found: Sequence[Found], hidden: frozenset[int]) -> list[Found]:
    chosen = []
    for column in dict.fromkeys(match.column for match in found):
        matches = [match for match in found if match.column == column]
        matches = [match for match in matches if match.position not in hidden] or matches
        # "Height (surveyed)" beside "Height" is just another column, as is "c" beside "Cohesion".
        matches = [match for match in matches if match.unit_is_known] or matches
        named = [match for match in matches if plain_name(column.name) in plain_name(match.title)]
        matches = (named or matches)[: 1 if column.quantity == "text" else None]
        if len(matches) > 1:
            titles = " and ".join(repr(match.title) for match in matches)
            raise ValueError(f"{titles} could each be the {column.name}: rename all but one")
        chosen += matches
    return chosen


class _RowReader:
    def __init__(self, layout: Layout, found: list[Found], notation: Notation, units: str) -> None:
        self._found, self._notation, self._units = found, notation, units
        self._titled = len(layout.titles)
        usual = Counter(len(line.cells) for line in layout.lines).most_common(1)[0][0]
        self._widest = max(usual, self._titled)
        self._separator = layout.grid.separator
        self._extra = _other_titles(layout, {match.position for match in found})
        self._counted = {at for at in self._extra if all(map(_is_amount, layout.cells(at)))}

    def row(self, line: Line) -> Row:
        numbers, texts, faults, blanks = {}, {}, [], []
        if self._is_overlong(line):
            faults.append(
                f"has {len(line.cells)} cells under a header of {self._titled}; "
                f"a value with {self._separator!r} in it needs quotation marks"
            )
        for match in self._found:
            column, cell = match.column, cell_at(line, match.position)
            if column.quantity == "text":
                texts[column.name] = str(cell)
            elif not is_blank(cell):
                try:
                    numbers[column.name] = self._number(cell, match)
                except ValueError as error:
                    faults.append(f"{match.title}: {error}")
            else:
                blanks.append(column.name)
                faults += [f"{match.title}: has no value"] if column.required else []
        extra = {title: self._passed(line, position) for position, title in self._extra.items()}
        fault = f"line {line.number}: {'; '.join(faults)}" if faults else None
        empty = () if self._is_overlong(line) else tuple(blanks)
        return Row(line.number, numbers, texts, extra, fault, empty)

    def _is_overlong(self, line: Line) -> bool:
        spills = any(cell != "" for cell in line.cells[self._titled :])
        shifted = self._separator == "," and len(line.cells) > self._widest
        return bool(self._separator) and (spills or shifted)

    def _number(self, cell: Cell, match: Found) -> float:
        value, unit = split_unit(cell, match.column.quantity, self._notation)
        size = unit_size(unit or match.unit, match.column.quantity, self._units) or 1.0
        # Rounding takes off the dust of the conversion: 15100 Pa is 15.1 kPa to the last bit.
        return float(value) if size == 1 else float(f"{value * size:.{_EXACT_DIGITS}g}")

    def _passed(self, line: Line, position: int) -> Cell | None:
        cell = cell_at(line, position)
        if isinstance(cell, Formatted):
            cell = cell / 100 if cell.unit == "%" else float(cell)
        if position not in self._counted or cell == "":
            return None if cell == "" else str(cell) if isinstance(cell, str) else cell
        try:
            value = split_unit(cell, "number", self._notation)[0]
        except ValueError:
            return cell
        return int(value) if float(value).is_integer() and abs(value) < 1e15 else value


def _other_titles(layout: Layout, used: set[int]) -> dict[int, str]:
    titles: dict[int, str] = {}
    for position in range(max(len(line.cells) for line in layout.lines)):
        title = layout.titles[position] if position < len(layout.titles) else ""
        filled = any(cell != "" for cell in layout.cells(position))
        if position not in used and (title or filled):
            repeated = not title or title in titles.values()
            titles[position] = f"{title or 'column'} {position + 1}" if repeated else title
    return titles


def _is_amount(cell: Cell) -> bool:
    """A number or a blank, and not a code such as 007 that would be spoilt as a number."""
    if not isinstance(cell, str) or is_blank(cell):
        return True
    code = cell.isdigit() and (len(cell) > _EXACT_DIGITS or (cell[0] == "0" and len(cell) > 1))
    return is_numeral(cell) and not code
