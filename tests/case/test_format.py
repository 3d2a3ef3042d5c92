"""Files of format 1 keep loading, and keep their meaning."""

import tomllib
from pathlib import Path

import pytest

from fesr import Case, InputError, load_case
from fesr.prepare.build import build_section
from tests.case.schema import file_keys, schema_keys
from tests.helpers import simple_slope
from tests.io.cases.drawings import areas

FROZEN = Path(__file__).parent / "format_1"


def raw(name):
    return tomllib.loads((FROZEN / f"{name}.toml").read_text(encoding="utf-8"))


def keys_in(node, path=()):
    if isinstance(node, list):
        return {key for item in node for key in keys_in(item, path)}
    if not isinstance(node, dict):
        return set()
    if path == ("materials",):
        return keys_in(list(node.values()), (*path, ""))
    path = tuple(filter(None, path))
    own = {".".join((*path, name)) for name in node}
    own |= set(node) if "file" in node and len(path) > 1 else set()
    return own.union(*(keys_in(value, (*path, name)) for name, value in node.items()))


def is_kept(given, loaded):
    if isinstance(given, dict):
        return all(is_kept(value, loaded[key]) for key, value in given.items())
    if isinstance(given, list):
        return len(given) == len(loaded) and all(map(is_kept, given, loaded))
    return given == loaded


def test_the_frozen_files_use_every_key():
    used = keys_in([raw(path.stem) for path in FROZEN.glob("*.toml")])
    assert (schema_keys() | file_keys()) - used == set()


@pytest.mark.parametrize("name", ["ground", "face", "run", "faces", "one_face"])
def test_every_value_is_kept(name):
    case = load_case(FROZEN / f"{name}.toml")
    assert is_kept(raw(name), case.to_dict())
    assert Case(**case.to_dict()) == case


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ground", {"fill": 138, "clay": 325, "lens": 12, "rock": 135}),
        ("face", {"soil": 450}),
        ("run", {"soil": 4200}),
        ("faces", {"soil": 438}),
        ("drawn", {"soil": 450}),
        ("surveyed", {"soil": 450}),
        ("zoned", {"fill": 112.5, "clay": 337.5}),
        ("terrain", {"soil": 500}),
    ],
)
def test_the_section_stays_the_same(name, expected):
    assert areas(load_case(FROZEN / f"{name}.toml")) == pytest.approx(expected)


def test_defaults_stay_the_same():
    section = build_section(load_case(FROZEN / "drawn.toml"))
    (soil,), (nail,) = section.soils, section.supports
    assert (soil.young_modulus, soil.poisson_ratio, soil.saturated_unit_weight) == (1e5, 0.3, 19)
    assert (nail.head.capacity, nail.active, nail.bond.strength.tolist()) == (100, False, [40])
    assert (section.water_unit_weight, section.kh, section.min_depth) == (9.81, 0, 0)


def test_a_later_format_asks_for_a_later_version():
    with pytest.raises(InputError, match=r"format 2.*Install a newer fesr"):
        simple_slope(format=2, new_table={})
