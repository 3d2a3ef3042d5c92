"""What a solved analysis has left in the archive: its trial surfaces, at each step in time."""

import csv
import re
from typing import NamedTuple

import numpy as np

from fesr.errors import InputError
from fesr.io.models.common.archive import Archive
from fesr.io.models.common.entries import as_number
from fesr.io.models.common.text import lines_of
from fesr.schema import LARGEST
from fesr.typedefs import Floats

Row = dict[str, str]

_FAILED = 100.0  # from here up, a factor is the code of a trial that failed
_ESCAPES = {"/": "&3", ":": "&4"}


class Critical(NamedTuple):
    folder: str
    """Of its step in time."""
    steps: int
    row: Row

    @property
    def factor(self) -> float:
        return as_number(self.row["SlipFOS"])


def step_folders(archive: Archive, analysis: str, file: str) -> list[str]:
    """Those of an analysis that hold this file, from the first step to the last."""
    letters = (_ESCAPES.get(x) or ("&." if x in '\\*?"<>|' else None) for x in analysis)
    spelled = "".join(
        f"(?:{re.escape(x)}|{code or '&.'})" if code or x in "&." else re.escape(x)
        for x, code in zip(analysis, letters, strict=True)
    )
    pattern = re.compile(rf"({spelled}/(\d{{1,9}}))/{re.escape(file)}", re.IGNORECASE)
    found = filter(None, map(pattern.fullmatch, archive.names))
    return [match[1] for match in sorted(found, key=lambda match: int(match[2]))]


def rows_of(archive: Archive, name: str) -> list[Row]:
    try:
        return list(csv.DictReader(lines_of(archive.read(name), name), restval=""))
    except csv.Error as error:
        raise InputError(f"{name} is damaged: {error}") from None


def critical_trial(archive: Archive, analysis: str) -> Critical | None:
    """The least factor of all steps."""
    folders, found = step_folders(archive, analysis, "slip_surface.csv"), []
    for folder in folders:
        rows = rows_of(archive, f"{folder}/slip_surface.csv")
        trials = [x for x in rows if 0 < as_number(x.get("SlipFOS", "")) < _FAILED]
        if trials:
            least = min(trials, key=lambda row: as_number(row["SlipFOS"]))
            found.append(Critical(folder, len(folders), least))
    return min(found, key=lambda critical: critical.factor, default=None)


def slice_corners(archive: Archive, critical: Critical) -> Floats | None:
    for stem, x in (("intercolumn", "XZCoord"), ("interslice", "X")):
        if (name := f"{critical.folder}/{stem}_{critical.row.get('SlipNum')}.csv") in archive:
            rows = rows_of(archive, name)
            return columns_of(rows, name, x if rows and x in rows[0] else "X", "Y")
    return None


def columns_of(rows: list[Row], name: str, *titles: str) -> Floats:
    """A blank cell is a 0."""
    if missing := [title for title in titles if not rows or title not in rows[0]]:
        raise InputError(f"{name} has no column {missing[0]}")
    values = np.array([[as_number(row[title] or "0") for title in titles] for row in rows])
    if (is_bad := ~(np.abs(values) < LARGEST).all(axis=1)).any():
        raise InputError(f"{name}, line {is_bad.argmax() + 2}: holds something that is no number")
    return values
