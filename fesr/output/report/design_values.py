"""What the solvers were handed: design values beside given ones, and each support's capacities."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from fesr.case.factors import COMBINED_SETS
from fesr.case.model import Case
from fesr.output.blocks import Table, number, significant
from fesr.output.report.inputs import flattened, label, material_tables, numbered_sets
from fesr.output.sentences.names import SUPPORT_NAMES, capacity_names
from fesr.output.support_tables import force_unit
from fesr.prepare.design_values import design_case, design_terms
from fesr.section.model import Section
from fesr.section.supports import Bond
from fesr.units import UNITS

_FACING_CAPACITIES = {
    "moment": ("Moment", "moment/length"),
    "shear": ("Shear", "force/length"),
    "thrust": ("Thrust", "force/length"),
    "flexure": ("Flexure at a head, for equal spacings", "force"),
    "punching": ("Punching at a head", "force"),
    "studs": ("Studs at a head", "force"),
}

Values = dict[tuple[str, str], Any]
"""By what they belong to, and their label."""


def design_tables(case: Case, section: Section) -> Iterator[Table]:
    """`section` is that of the combination that governs."""
    sets = _each_set(case)
    if sets:
        yield _design_values(case, sets)
    if case.facing is not None:
        yield _facing_capacities(case, sets)
    values = "design values" if sets else "capacities"
    for kind in dict.fromkeys(support.kind for support in section.supports):
        yield _as_solved(section, kind, values)
    if section.piles:
        yield _piles(section, values)


def _each_set(case: Case) -> dict[str, Case]:
    """The case with each set of factors that it is solved by, under the title of its column."""
    if (factors := case.partial_factors) is None:
        return {}
    if factors.set not in COMBINED_SETS:
        return {"Design": case}
    names = COMBINED_SETS[factors.set]
    return {f"Design, {name}": case.with_values({"partial_factors.set": name}) for name in names}


def _design_values(case: Case, sets: dict[str, Case]) -> Table:
    given, designs = _values(case), [_values(design_case(each)) for each in sets.values()]
    rows, last = [], None
    for (owner, name), value in given.items():
        cells = [_text(value), *(_text(design[owner, name]) for design in designs)]
        if len(set(cells)) > 1:
            rows.append(["" if owner == last else owner, name, *cells])
            last = owner
    caption = "The values that partial factors change"
    return Table(["Of", "Item", "Given", *sets], rows, caption)


def _values(case: Case) -> Values:
    units, tables = UNITS[case.units], case.to_dict()
    water = (case.water and case.water.unit_weight) or units.water_unit_weight
    owners = {
        "materials": material_tables(case),
        "water": {"Water": {"unit_weight": water}} if case.has_water else {},
        "loads": {f"Load {at}": load for at, load in enumerate(tables["loads"], 1)},
        **numbered_sets(case),
    }
    return {
        (owner, label(key, units, kind) + (f", in {part}" if part else "")): value
        for kind, items in owners.items()
        for owner, table in items.items()
        for key, whole in table.items()
        for part, value in (flattened(whole) if isinstance(whole, dict) else [("", whole)])
    }


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return significant(value) if isinstance(value, float) else str(value)


def _facing_capacities(case: Case, sets: dict[str, Case]) -> Table:
    assert case.facing is not None
    units = UNITS[case.units]
    nominal = case.facing.capacities(units)
    columns = [nominal, *(nominal.factored(*design_terms(each)) for each in sets.values())]
    rows = [
        [f"{words} ({units.label(unit)})", *(_capacity(getattr(x, name)) for x in columns)]
        for name, (words, unit) in _FACING_CAPACITIES.items()
        if name != "studs" or case.facing.studs is not None
    ]
    return Table(["Capacity", "Nominal", *sets], rows, "The capacities of the facing")


def _capacity(value: float) -> str:
    return significant(value) if math.isfinite(value) else "not checked"


def _as_solved(section: Section, kind: str, values: str) -> Table:
    units, is_sheet = section.units, kind == "geosynthetics"
    length, force, bar = units.length, force_unit(kind, units), capacity_names(kind)["bar"]
    head = "Connection" if is_sheet else "Head"
    places = ["Head x", "Head y", "Tip x", "Tip y"] + ["Spacing"] * (not is_sheet)
    header = [
        SUPPORT_NAMES[kind].capitalize(),
        *(f"{place}\n({length})" for place in places),
        f"Bond\n({units.label('stress' if is_sheet else 'force/length')})",
        *(f"{name}\n({force})" for name in ("Whole bond", bar.capitalize(), head)),
    ]
    rows = [
        [
            str(x.number),
            *(number(value, 2) for value in (*x.start, *x.tip, x.spacing)[: len(places)]),
            *_bond(x.bond),
            *map(significant, (x.bar.capacity, x.head.capacity)),
        ]
        for x in section.supports
        if x.kind == kind
    ]
    return Table(header, rows, f"The {kind} as they were solved, with their {values}")


def _bond(bond: Bond) -> tuple[str, str]:
    """Its range where there is any, and its sum."""
    stretches = np.flatnonzero(bond.strength > 0)[:, None]
    at_ends = (
        bond.at(bond.stations[stretches + np.arange(2)], stretches)
        if len(stretches)
        else np.zeros(1)
    )
    ends = dict.fromkeys(map(significant, (at_ends.min(), at_ends.max())))
    return " to ".join(ends), significant(bond.in_front(bond.stations)[-1])


def _piles(section: Section, values: str) -> Table:
    units = section.units
    header = [
        "Row",
        *(f"{place}\n({units.length})" for place in ("x", "Top y", "Tip y", "Spacing")),
        f"Limiting soil resistance\n({units.label('force/length')})",
        *(f"{name}\n({units.force})" for name in ("Its total", "Shear")),
        f"Moment\n({units.label('moment')})",
    ]
    rows = [
        [
            str(x.number),
            *(number(value, 2) for value in (*x.start, x.tip[1], x.spacing)),
            *_bond(x.push),
            significant(x.shear) if x.has_limit("shear") else "no limit",
            significant(x.moment) if x.has_limit("moment") else "no limit",
        ]
        for x in section.piles
    ]
    return Table(header, rows, f"The piles as they were solved, with their {values}")
