"""The force in each support beside its capacity, in tables narrow enough for a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from fesr.case.model import Case
from fesr.output.blocks import Table, number
from fesr.output.sentences.names import SUPPORT_NAMES, capacity_names
from fesr.results.supports import PileForce, SupportForce, WithSupports
from fesr.section.supports import CAPACITIES
from fesr.units import UNITS, Units

_AT_PEAK = "by strength reduction, at the peak force and the greatest use"


def force_tables(
    found: WithSupports, factor: float, case: Case, method: str | None = None
) -> Iterator[Table]:
    """One for each kind. With no `method` of slices, they are by strength reduction."""
    units = UNITS[case.units]
    how = _AT_PEAK if method is None else f"by {method}, where the slip surface cuts each"
    for kind in SUPPORT_NAMES:
        if forces := getattr(found, kind):
            divisors = [
                factor if each.application == "passive" else None
                for each in getattr(case, kind)
                for _ in range(each.count)
            ]
            columns = (
                _piles(forces, divisors, units)
                if kind == "piles"
                else _bars(kind, forces, divisors, units)
            )
            per = "" if kind == "geosynthetics" else f"; {units.force} is per {SUPPORT_NAMES[kind]}"
            rows = list(zip(*columns.values(), strict=True))
            yield Table(list(columns), rows, f"{kind.capitalize()} {how}{per}")


def force_unit(kind: str, units: Units) -> str:
    return units.label("force/length" if kind == "geosynthetics" else "force")


def _bars(
    kind: str, forces: Sequence[SupportForce], divisors: list[float | None], units: Units
) -> dict[str, list[str]]:
    """For a sheet, the force of one is that per unit width, and the two columns merge."""
    unit, names = f"({force_unit(kind, units)})", capacity_names(kind)
    bar, pullout, head = names.values()
    return {
        SUPPORT_NAMES[kind].capitalize(): [str(x.number) for x in forces],
        f"From\nhead\n({units.length})": [number(x.distance, 2) for x in forces],
        **_capacities([x.available_per_nail for x in forces], divisors, unit, units),
        f"Force\n{unit}": _cells((x.mobilised_per_nail for x in forces), units),
        f"Force\n({units.label('force/length')})": _cells(
            (x.mobilised_per_metre for x in forces), units
        ),
        f"Head\nforce\n{unit}": _cells((x.head_force for x in forces), units),
        f"Used: {bar},\n{pullout},\n{head} (%)": [_used(x) for x in forces],
        "Governs": [names[x.governs] if x.governs else "none" for x in forces],
    }


def _piles(
    forces: Sequence[PileForce], divisors: list[float | None], units: Units
) -> dict[str, list[str]]:
    unit = f"({units.force})"
    return {
        "Row": [str(x.number) for x in forces],
        f"Below\ntop\n({units.length})": [number(x.depth, 2) for x in forces],
        **_capacities([x.available_per_pile for x in forces], divisors, unit, units),
        f"Shear\n{unit}": _cells((x.mobilised_per_pile for x in forces), units),
        f"Shear\n({units.label('force/length')})": _cells(
            (x.mobilised_per_metre for x in forces), units
        ),
        f"Moment\n({units.label('moment')})": _cells((x.moment_per_pile for x in forces), units),
        "Governs": [x.governs or "none" for x in forces],
    }


def _capacities(
    available: list[float], divisors: list[float | None], unit: str, units: Units
) -> dict[str, list[str]]:
    """The capacity over the factor has a column only where some support is passive."""
    columns = {f"Capacity\n{unit}": _cells(available, units)}
    if any(divisor is not None for divisor in divisors):
        reduced = (x / by if by else None for x, by in zip(available, divisors, strict=True))
        columns[f"Capacity\n÷ F\n{unit}"] = _cells(reduced, units)
    return columns


def _cells(forces: Iterable[float | None], units: Units) -> list[str]:
    return [number(force, 1 if units.force == "kN" else 0) for force in forces]


def _used(force: SupportForce) -> str:
    return ", ".join(f"{100 * force.utilisation.get(name, 0.0):.0f}" for name in CAPACITIES)
