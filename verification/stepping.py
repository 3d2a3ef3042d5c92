"""Stepping against the default solver and other programs: `python -m verification.stepping`.

It writes the tables of docs/verification/stepping.md, and fails if either comparison does.
"""

import argparse
import sys
from typing import NamedTuple

from fesr.case.model import Case, support_sets
from fesr.fem.stepping.solve import default_element_size
from fesr.prepare.build import prepare_section
from verification.answers import Answer, solve_all
from verification.page import replace_part, table
from verification.references import CASES, Variant, read_references

_STEPPING, _NO_DILATION = "fem.solver='stepping'", "fem.flow='non-associated'"
_SAME_MESH, _PUBLISHED, _LEAST_MET = 0.005, 0.04, 26


class Comparison(NamedTuple):
    slope: Variant
    reference: float
    stepping: Answer

    @property
    def difference(self) -> float | None:
        factor = self.stepping.get("fem.overall.srf")
        return None if factor is None else factor / self.reference - 1

    def is_within(self, limit: float) -> bool:
        return self.difference is not None and abs(self.difference) <= limit

    def row(self, limit: float, digits: int) -> list[object]:
        name = " ".join([self.slope.case, *(f"`{change}`" for change in self.slope.changes)])
        reference = round(self.reference, digits)
        if self.difference is None:
            return [name, "", reference, "none", "**no answer**"]
        difference = f"{self.difference:+.{digits - 2}%}"
        return [
            name,
            self.stepping.get("fem.elements"),
            reference,
            f"{self.stepping.get('fem.overall.srf'):.{digits}f}",
            difference if self.is_within(limit) else f"**{difference}**",
        ]


def against_default_solver(jobs: int) -> list[Comparison]:
    slopes = [Variant(path.stem) for path in sorted(CASES.glob("trial_*.toml"))]
    stepping = solve_all({x: _with(x, _STEPPING).load() for x in slopes}, "fem", jobs)
    default = solve_all({x: _with(x, _same_mesh(x)).load() for x in slopes}, "fem", jobs)
    return [Comparison(x, default[x].get("fem.overall.srf"), stepping[x]) for x in slopes]


def against_published(jobs: int) -> list[Comparison]:
    published = {
        reference.variant: reference.value
        for reference in read_references()
        if reference.quantity == "fem.srf" and _NO_DILATION in reference.variant.changes
        if _is_classical(Variant(reference.variant.case).load())
    }
    stepping = solve_all({x: _with(x, _STEPPING).load() for x in published}, "fem", jobs)
    return [Comparison(x.slope, value, stepping[x]) for x, value in published.items()]


def _is_classical(case: Case) -> bool:
    """Mohr-Coulomb soil with no support but nails, as in the papers that stepping follows."""
    is_straight = all(material.is_straight for material in case.materials.values())
    return is_straight and support_sets(case).keys() <= {"nails"}


def record(part: str, reference: str, found: list[Comparison], limit: float, digits: int) -> int:
    """Write one table, and count those within the limit."""
    met = sum(each.is_within(limit) for each in found)
    summary = f"{met} of {len(found)} are within {100 * limit:g}%."
    header = ["Case", "Elements", reference, "Stepping", "Difference"]
    replace_part(part, f"{summary}\n\n{table(header, (x.row(limit, digits) for x in found))}")
    print(f"{reference}: {summary}")
    return met


def _with(variant: Variant, change: str) -> Variant:
    return Variant(variant.case, (*variant.changes, change))


def _same_mesh(slope: Variant) -> str:
    case = slope.load()
    return f"fem.element_size={default_element_size(prepare_section(case), case.fem)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    jobs = parser.parse_args().jobs
    trials = against_default_solver(jobs)
    agreed = record("stepping-trials", "Default solver", trials, _SAME_MESH, 4)
    met = record("stepping-published", "Published", against_published(jobs), _PUBLISHED, 3)
    return int(agreed < len(trials) or met < _LEAST_MET)


if __name__ == "__main__":
    sys.exit(main())
