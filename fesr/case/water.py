"""What a case says of water in several tables, and which of that cannot go together."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from fesr.case.actions import Drawdown, Water
from fesr.materials.model import Material

Materials = Mapping[str, Material]


def keys_given(materials: Materials, name: str) -> list[str]:
    """Dotted, for each material that gives this key."""
    values: dict[str, Any] = {own: getattr(each, name, None) for own, each in materials.items()}
    return [f"materials.{own}.{name}" for own, value in values.items() if value is not None]


def contradictions(water: Water, materials: Materials, drawdown: Drawdown | None) -> Iterator[str]:
    has_line = water.table is not None or keys_given(materials, "water_table")
    if water.phreatic_correction and not has_line:
        yield "water.phreatic_correction: corrects a water table, and the case gives none"
    if drawdown is not None:
        yield from _against_drawdown(water, materials, drawdown)


def _against_drawdown(water: Water, materials: Materials, drawdown: Drawdown) -> Iterator[str]:
    if water.table is None:
        instead = f", in place of water.{water.sources[0]}" if water.sources else ""
        yield f"drawdown: needs water.table, which is the state before it{instead}"
        return
    levels = [y for _, y in water.table] if isinstance(water.table, tuple) else [water.table]
    if drawdown.to >= max(levels):
        yield (
            f"drawdown.to: {drawdown.to:g} is not below water.table, whose highest point is at "
            f"{max(levels):g}. It is the level after the drawdown"
        )
    for key in keys_given(materials, "ru") + keys_given(materials, "water_table"):
        yield f"{key}: gives one pore pressure, and [drawdown] needs one before and one after"
    with_suction = {name: each for name, each in materials.items() if all(each.suction())}
    for key in keys_given(with_suction, "suction_friction_angle"):
        yield f"{key}: does not go with [drawdown], which leaves the soil no time to dry"
    yield from without_undrained_soil(materials.values())


def without_undrained_soil(materials: Iterable[Material]) -> Iterator[str]:
    if all(each.elastic or each.drains_at_once for each in materials):
        yield (
            "drawdown: no soil in the section has undrained_cohesion and undrained_friction_angle, "
            "so it would be solved as if it drained at once. Give them; or, if all of it does "
            "drain, lower water.table"
        )
