"""The manual has every key of the case file, with its meaning and its unit."""

import re

import pytest

from docs.generate import PAGE, key_groups, refreshed, unit_of, values_of

KEYS = {
    f"{group}.{key}": field for group, keys in key_groups().items() for key, field in keys.items()
}
RATIOS = {
    *("geometry.run", "geometry.faces.run", "materials.poisson_ratio", "materials.ru"),
    *("seismic.kh", "seismic.kv", "tension_crack.water", "nails.bonded_fraction"),
    *("analysis.target", "excavation.target", "scenarios.target", "imported.fos"),
    *("materials.k0", "facing.pressure_factor"),
    *("geosynthetics.interaction", "geosynthetics.sliding_interaction"),
    *("hoek_brown.disturbance", "hoek_brown.gsi", "hoek_brown.mi", "hoek_brown.strength_factor"),
    *("shansep.exponent", "shansep.ocr", "shansep.strength_ratio", "table.strength_factor"),
    *("materials.permeability_ratio", "materials.retention.n", "transient.b_bar"),
    *("materials.retention.saturated", "materials.retention.residual"),
    *("power.a", "power.b"),  # the unit of a depends on b
}
# Factors, and numbers in the unit of whichever key they are about.
TABLES_WITHOUT_UNITS = ("partial_factors.", "random.")


def test_the_reference_is_current():
    page = PAGE.read_text(encoding="utf-8")
    assert page == refreshed(page), "run python -m docs.generate"


def test_every_key_has_a_description():
    assert [key for key, field in KEYS.items() if not field.description] == []


def test_every_dimensional_key_has_a_unit():
    bare = {
        key
        for key, field in KEYS.items()
        if re.search("number|pair|point|polyline", values_of(field)) and not unit_of(field)
    }
    assert {key for key in bare if not key.startswith(TABLES_WITHOUT_UNITS)} == RATIOS


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("seismic.kv", "number (> -1, ≤ 2)"),
        ("geometry.angle", "number (> 0, ≤ 90)"),
        ("geometry.base", "elevation or polyline"),
        ("geometry.faces", "list of tables (at least 1, at most 200)"),
        ("nails.bond_strength", "number (≥ 0); or number (≥ 0) for each name"),
        ("case.units", '`"si"`, `"us"`'),
    ],
)
def test_types_and_limits_are_put_in_words(key, words):
    assert values_of(KEYS[key]) == words
