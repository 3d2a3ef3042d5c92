"""The cases, and what the files beside them say each should give."""

import csv
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from fesr.case.model import Case
from fesr.case.overrides import parse_override
from fesr.io.cases.loading import load_case
from verification.proofs import Proof

CASES = Path(__file__).parent / "cases"
_NOT_CASES = {"references", "explained"}
_HOW_SOLVED = ("fem.", "lem.", "geosynthetics.direction")


class Variant(NamedTuple):
    """A case file, with changes as `--set` takes them."""

    case: str
    changes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join((self.case, *self.changes))

    def load(self) -> Case:
        return load_case(CASES / f"{self.case}.toml", dict(map(parse_override, self.changes)))

    @property
    def slope(self) -> "Variant":
        """Without the changes that only choose how it is solved."""
        kept = (change for change in self.changes if not change.startswith(_HOW_SOLVED))
        return Variant(self.case, tuple(kept))


class Reference(NamedTuple):
    variant: Variant
    quantity: str
    value: float
    exact: bool
    source: str
    note: str


class Explanation(NamedTuple):
    """Why a check is missed, and the value that misses it. Another value fails again."""

    value: float | None
    reason: str


def read_references() -> list[Reference]:
    return [
        Reference(
            _variant(row),
            row["quantity"],
            row["value"],
            row["kind"] == "exact",
            row["source"],
            row.get("note", ""),
        )
        for row in _tables("references")["reference"]
    ]


def read_explanations() -> dict[tuple[Variant, str], Explanation]:
    """By variant and quantity."""
    return {
        (_variant(row), row["quantity"]): Explanation(row.get("value"), row["reason"])
        for row in _tables("explained")["miss"]
    }


def read_independent_bounds() -> dict[Variant, Proof]:
    """Those of a separate program, which shares no code with fesr."""
    rows = csv.DictReader((CASES / "proved.csv").read_text().splitlines())
    return {Variant(row["case"]): Proof(float(row["lower"]), float(row["upper"])) for row in rows}


def list_slopes(references: list[Reference]) -> list[Variant]:
    """Every case file, and every change of soil, water or load that a reference asks for."""
    files = {Variant(path.stem) for path in CASES.glob("*.toml") if path.stem not in _NOT_CASES}
    return sorted(files | {reference.variant.slope for reference in references})


def _tables(name: str) -> dict[str, Any]:
    return tomllib.loads((CASES / f"{name}.toml").read_text(encoding="utf-8"))


def _variant(row: dict[str, Any]) -> Variant:
    return Variant(row["case"], tuple(row.get("set", ())))
