"""The case as tables, complete enough to type it in again."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fesr import schema
from fesr.case.model import Case, support_sets
from fesr.materials.model import Material
from fesr.output.blocks import Table
from fesr.output.sentences.names import SUPPORT_NAMES
from fesr.supports.anchor import AnchorSet
from fesr.supports.geosynthetic import GeosyntheticSet
from fesr.supports.nail import NailSet
from fesr.supports.pile import PileSet
from fesr.units import UNITS, Units

_MOST_POINTS = 40
_MOST_COLUMNS = 5
_SHOWN_ELSEWHERE = ("format", "title", "units", "materials", "import_warnings", *SUPPORT_NAMES)
_ITEMS = {
    "layers": "Layer",
    "regions": "Region",
    "loads": "Load",
    "surfaces": "Surface",
    "scenarios": "Scenario",
    "random": "Random input",
}
# The schema gives these in their simplest terms, which no engineer writes.
_PER_WIDTH = {
    "moment_capacity": "moment/length",
    "area": "area/length",
    "area_at_heads": "area/length",
}
# Elsewhere one name has one unit, in whatever table it stands.
_OWN_UNITS = {x.kind: x for x in (NailSet, AnchorSet, GeosyntheticSet, PileSet)}
_WORDS = {
    "fem": "Strength reduction",
    "lem": "Limit equilibrium",
    "young_modulus": "Young's modulus",
    "poisson_ratio": "Poisson's ratio",
    "k0": "K0",
    **{symbol: symbol for symbol in ("x", "kh", "kv", "ru", "a", "b", "c", "d", "mi", "ucs")},
    "gsi": "GSI",
    "ocr": "OCR",
}
_MEANINGS = {
    "excavation.set": "While digging",
    "transient.left": "Left reservoir, as day and level",
    "transient.right": "Right reservoir, as day and level",
    "transient.rain": "Rain, as day and rate from then on",
    "transient.b_bar": "B-bar",
    "drawdown.to": "To elevation",
    "water.grid": "Grid of x, y and pore pressure",
    "scenarios.set": "Changes",
    "tension_crack.water": "Fraction full of water",
}


def input_tables(case: Case, *, with_project: bool = True) -> Iterator[Table]:
    """Tables follow the keys of the case file, so that a new key cannot be left out."""
    units, tables = UNITS[case.units], case.to_dict()
    yield from _side_by_side("Material", "materials", material_tables(case), units)
    for kind, sets in numbered_sets(case).items():
        name = SUPPORT_NAMES[kind]
        note = "" if kind == "geosynthetics" else f"; forces are per {name}"
        yield from _side_by_side(f"{name.capitalize()} set", kind, sets, units, note)
    left_out = (*_SHOWN_ELSEWHERE, "imported", *(() if with_project else ("project",)))
    rest = {key: value for key, value in tables.items() if key not in left_out}
    if "set" in rest.get("excavation", {}):
        rest["excavation"]["set"] = changes_text(rest["excavation"]["set"], units)
    if facing := rest.pop("facing", None):
        facing["final"] |= "studs" in facing
        yield Table(["Facing", "Value"], _rows(facing, "facing", units), "The facing, as given")
    for key in _ITEMS:
        if items := rest.pop(key, None):
            yield _one_to_a_row(key, items, units)
    rows = []
    for key, table in rest.items():
        found = _rows(table, key, units) if isinstance(table, dict) else [["", _text(table)]]
        rows += [["" if index else _words(key), *row] for index, row in enumerate(found)]
    yield Table(["Table", "Item", "Value"], rows, "Geometry, actions and settings")


def material_tables(case: Case) -> dict[str, dict[str, Any]]:
    return {name: dict(flattened(table)) for name, table in case.to_dict()["materials"].items()}


def numbered_sets(case: Case) -> dict[str, dict[str, dict[str, Any]]]:
    """By kind, each under the numbers that its supports have in figures and results."""
    kinds: dict[str, dict[str, dict[str, Any]]] = {}
    first, tables = 1, case.to_dict()
    for kind, sets in support_sets(case).items():
        name, first = SUPPORT_NAMES[kind].capitalize(), 1 if kind == "piles" else first
        for each, table in zip(sets, tables[kind], strict=True):
            last = first + each.count - 1
            title = f"{name} {first}" if first == last else f"{name}s {first} to {last}"
            kinds.setdefault(kind, {})[title], first = table, last + 1
    return kinds


def _side_by_side(
    kind: str, table: str, items: Mapping[str, dict[str, Any]], units: Units, note: str = ""
) -> Iterator[Table]:
    for start in range(0, len(items), _MOST_COLUMNS):
        names = list(items)[start : start + _MOST_COLUMNS]
        keys = dict.fromkeys(key for name in names for key in items[name])
        rows = [
            [label(key, units, table), *(_text(items[name].get(key)) for name in names)]
            for key in (sorted(keys, key=_place_in_material) if kind == "Material" else keys)
            if key not in ("elastic", "cohesion_gradient") or any(items[x].get(key) for x in names)
        ]
        yield Table(
            [kind, *names], rows, f"{kind}s, as given{note}" + (" (continued)" if start else "")
        )


def _place_in_material(key: str) -> int:
    """The strength model's own keys follow the unit weights, before the other shared ones."""
    if key == "model" or key.endswith("unit_weight"):
        return 0
    return 2 if key.partition(".")[0] in Material.model_fields else 1


def _one_to_a_row(table: str, items: Sequence[dict[str, Any]], units: Units) -> Table:
    if table == "scenarios":
        items = [item | {"set": changes_text(item.get("set", {}), units)} for item in items]
    keys = dict.fromkeys(key for item in items for key in item)
    header = [_ITEMS[table], *(label(key, units, table) for key in keys)]
    rows = [[str(at), *(_text(item.get(key)) for key in keys)] for at, item in enumerate(items, 1)]
    return Table(header, rows, f"{_ITEMS[table]}s, as given")


def changes_text(values: Mapping[str, Any], units: Units) -> str:
    """By their keys, as nothing shorter says which of several like items is meant."""
    changes = [f"{with_unit(key, units)} = {_text(value)}" for key, value in flattened(values)]
    return "; ".join(changes) or "nothing"


def _rows(table: Mapping[str, Any], name: str, units: Units) -> list[list[str]]:
    return [[label(key, units, name), _text(value)] for key, value in flattened(table)]


def flattened(table: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, list) and all(isinstance(item, dict) for item in value):
            value = dict(enumerate(value))
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def label(key: str, units: Units, table: str = "") -> str:
    """A key of a table in words, with its unit. Items of a list count from 1."""
    words = ""
    for part in key.split("."):
        if part.isdecimal():
            words = f"{words.removesuffix('s')} {int(part) + 1}"
        else:
            words += f", {part.replace('_', ' ')}" if words else _words(part)
    whole = f"{table}.{key}"
    words = _MEANINGS.get(whole, words)
    return words + with_unit(whole, units).removeprefix(whole)


def _words(key: str) -> str:
    return _WORDS.get(key) or key.replace("_", " ").capitalize()


def with_unit(key: str, units: Units) -> str:
    """A dotted key of the case, with its unit if it has one."""
    name = "" if key.startswith(("partial_factors", "random.")) else key.rpartition(".")[2]
    own = (
        dict(_units_of(_OWN_UNITS[table])) if (table := key.partition(".")[0]) in _OWN_UNITS else {}
    )
    unit = (dict(_units_of(schema.Table)) | _PER_WIDTH | own).get(name)
    return f"{key} ({units.label(unit)})" if unit else key


def _units_of(table: type[schema.Table]) -> Iterator[tuple[str, str]]:
    """The keys that have a unit, in every table of this kind."""
    for name, field in table.model_fields.items():
        if isinstance(extra := field.json_schema_extra, dict) and extra["unit"]:
            yield name, str(extra["unit"])
    for kind in table.__subclasses__():
        yield from _units_of(kind)


def _text(value: Any) -> str:
    match value:
        case None:
            return "-"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:z.10g}"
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
