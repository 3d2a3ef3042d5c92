"""The case as tables, complete enough to type it in again."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fesr.case.model import Case
from fesr.output.blocks import Table
from fesr.units import UNITS, Units

_MOST_POINTS = 40
_SHOWN_ELSEWHERE = ("format", "title", "units", "materials", "nails", "import_warnings")
_MOST_COLUMNS = 5


def input_tables(case: Case) -> Iterator[Table]:
    """Tables follow the keys of the case file, so that a new key cannot be left out."""
    units, tables = UNITS[case.units], case.to_dict()
    yield from _side_by_side("Material", tables["materials"], units)
    if case.nails:
        sets = {f"nails.{index}": nails for index, nails in enumerate(tables["nails"])}
        yield from _side_by_side("Nail set", sets, units)
    rest = {key: value for key, value in tables.items() if key not in _SHOWN_ELSEWHERE}
    rows = [[with_unit(key, units), _text(value)] for key, value in _flattened(rest)]
    yield Table(
        ["Key", "Value"], rows, f"Geometry, actions and settings; lengths in {units.length}"
    )


def _side_by_side(kind: str, items: Mapping[str, dict[str, Any]], units: Units) -> Iterator[Table]:
    for start in range(0, len(items), _MOST_COLUMNS):
        names = list(items)[start : start + _MOST_COLUMNS]
        keys = dict.fromkeys(key for name in names for key in items[name])
        rows = [
            [with_unit(key, units), *(_text(items[name].get(key)) for name in names)]
            for key in keys
            if key not in ("elastic", "cohesion_gradient") or any(items[x][key] for x in names)
        ]
        yield Table([kind, *names], rows, f"{kind}s, as given" + (" (continued)" if start else ""))


def _flattened(table: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, list) and all(isinstance(item, dict) for item in value):
            value = dict(enumerate(value))
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def with_unit(key: str, units: Units) -> str:
    """A dotted key of the case, with its unit if it has one."""
    keys_by_unit = {
        units.unit_weight: ("unit_weight", "saturated_unit_weight"),
        units.stress: ("cohesion", "tensile_strength", "young_modulus", "pressure"),
        "°": ("friction_angle", "dilation_angle", "inclination", "angle"),
        units.length: (
            "length",
            "spacing",
            "elevations",
            "heads",
            "bearing_width",
            "diameter",
            "height",
            "berm",
            "depth",
            "min_depth",
            "within",
            "table",
            "bottom",
        ),
        f"{units.stress}/{units.length}": ("cohesion_gradient",),
        f"{units.length}/s": ("permeability",),
        f"{units.force} per nail": ("tensile_capacity", "plate_capacity"),
        f"{units.force}/{units.length} of nail": ("bond_strength",),
        f"{units.force}/{units.length}": ("force",),
    }
    name = "" if key.startswith(("partial_factors", "random.")) else key.rpartition(".")[2]
    return next((f"{key} ({unit})" for unit, keys in keys_by_unit.items() if name in keys), key)


def _text(value: Any) -> str:
    match value:
        case None:
            return "-"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.10g}"
        case dict():
            return ", ".join(f"{name} {_text(item)}" for name, item in value.items())
        case list():
            return _list_text(value)
    return str(value)


def _list_text(items: Sequence[Any]) -> str:
    parts = [f"({_text(item)})" if isinstance(item, list) else _text(item) for item in items]
    if len(parts) > _MOST_POINTS:
        return f"{', '.join(parts[:3])} … {parts[-1]}: {len(parts)} in all, listed in results.json"
    return ", ".join(parts)
