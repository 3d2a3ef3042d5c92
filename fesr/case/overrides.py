"""Changing a case by dotted keys, as `--set` and the studies do."""

import copy
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from fesr.case.messages import suggestion
from fesr.errors import InputError

_LISTS_OF_TABLES = {
    "layers",
    "regions",
    "loads",
    "nails",
    "anchors",
    "geosynthetics",
    "piles",
    "surfaces",
    "random",
    "faces",
    "bedding",
    "scenarios",
}
# Setting one of two keys that say the same thing drops the other.
_ALTERNATIVES = (
    {"angle", "run"},
    {"table", "seepage"},
    {"table", "grid"},
    {"seepage", "grid"},
    {"ru", "water_table"},
    {"elevations", "heads"},
    {"elevations", "lines"},
    {"bond_strength", "interaction"},
    {"cov", "std"},
    {"moment_capacity", "steel"},
    {"bond_strength", "bond_stress"},
    {"bond_strength", "hole_diameter"},
)
_KEY_OF_A_SET = re.compile(r"((?:excavation|scenarios(?:\.\d+)?)\.set)\.(.+)")
_LOOSE_DECIMAL = re.compile(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*")  # .5 is not TOML


def parse_override(text: str) -> tuple[str, Any]:
    """Split `KEY=VALUE`. The value is TOML, or else a bare word."""
    key, equals, value = text.partition("=")
    if not (equals and key.strip() and value.strip()):
        raise InputError(f"--set takes KEY=VALUE, such as seismic.kh=0.1, not {text!r}")
    return key.strip(), parse_value(value)


def parse_value(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return float(text) if _LOOSE_DECIMAL.fullmatch(text) else text.strip()


def apply_overrides(tables: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a case's plain data with new values. A key with no index means every item."""
    changed = copy.deepcopy(dict(tables))
    for key, value in values.items():
        _assign(changed, _parts(key, changed.get("materials")), value, key)
    return changed


def _parts(key: str, materials: Any) -> list[str]:
    """A key split at its dots, but not at those in the name of a material or a key of a `set`."""
    if found := _KEY_OF_A_SET.fullmatch(key):
        return [*found[1].split("."), found[2].strip("\"'")]
    for name in sorted(materials, key=len, reverse=True) if isinstance(materials, dict) else ():
        if key.startswith(prefix := f"materials.{name}."):
            return ["materials", name, *key.removeprefix(prefix).split(".")]
    return key.split(".")


def _assign(node: Any, path: list[str], value: Any, key: str) -> None:
    if isinstance(node, list):
        _assign_in_list(node, path, value, key)
    elif not isinstance(node, dict):
        raise InputError(f"{key}: {path[0]!r} is looked for in {node!r}, which is not a table")
    elif len(path) == 1:
        _replace(node, path[0], value)
    else:
        name, *rest = path
        known = node.get(name) if name == "materials" and len(rest) > 1 else None
        if isinstance(known, dict) and rest[0] not in known:
            hint = suggestion(rest[0], known)
            raise InputError(f"{key}: there is no material {rest[0]!r}; {hint}")
        if name in node or value is not None:
            inner = node.setdefault(name, [] if name in _LISTS_OF_TABLES else {})
            _assign(inner, rest, value, key)


def _assign_in_list(items: list[Any], path: list[str], value: Any, key: str) -> None:
    if not items:
        raise InputError(f"{key}: the case has none of these to change")
    if not path[0].isdecimal():
        for item in items:
            _assign(item, path, value, key)
    elif int(path[0]) >= len(items):
        raise InputError(f"{key}: there are only {len(items)}, counted from 0")
    elif len(path) == 1 and value is None:
        del items[int(path[0])]
    elif len(path) == 1:
        items[int(path[0])] = copy.deepcopy(value)
    else:
        _assign(items[int(path[0])], path[1:], value, key)


def _replace(table: dict[str, Any], name: str, value: Any) -> None:
    if value is None:
        table.pop(name, None)
        return
    for other in {other for keys in _ALTERNATIVES if name in keys for other in keys} - {name}:
        table.pop(other, None)
    table[name] = copy.deepcopy(value)
