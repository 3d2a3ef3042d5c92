"""The undrained strengths of a drawdown, set out so that a checker can find them again."""

# ruff: noqa: RUF001
import math
from collections.abc import Iterator

import numpy as np

from fesr.output.blocks import Block, Paragraph, Table, decimals_for, number, significant
from fesr.output.slices import CheckedSlide
from fesr.section.model import Section, Soil

_FORMULAS = [
    (
        "Its ratio of principal stresses",
        "K = (σ′ cos φ′ + τ (sin φ′ + 1)) ÷ (σ′ cos φ′ + τ (sin φ′ − 1))",
    ),
    ("That at failure", "Kf = (σ′ + c′ cos φ′) (1 + sin φ′) ÷ ((σ′ − c′ cos φ′) (1 − sin φ′))"),
    ("Strength if K were 1", "s1 = d + σ′ tan ψ"),
    ("Strength if K were Kf", "sf = c′ + σ′ tan φ′"),
    ("Undrained strength", "su = s1 + (sf − s1) (K − 1) ÷ (Kf − 1), with K at most Kf"),
    ("If a divisor of K or Kf is not above 0", "su = the lesser of s1 and sf"),
]


def undrained_by_hand(checked: CheckedSlide, section: Section) -> Iterator[Block]:
    table, unit = checked.table, section.units.stress
    if not (own := table["undrained_strength"] > 0).any():
        return
    yield Paragraph(" ".join(_explanation(section)))
    yield Table(["Quantity", "Formula"], _FORMULAS, "The undrained strength of one base")
    names = "normal_stress_before", "shear_stress_before", "undrained_strength"
    stresses = np.column_stack([table[name] for name in names])[own]
    decimals = max(decimals_for(stresses.max(), 4), 0)
    rows = [
        [f"{at:.0f}", *(number(x, decimals) for x in row), "drained" if angle else "undrained"]
        for at, row, angle in zip(
            table["slice"][own], stresses, table["friction_angle"][own], strict=True
        )
    ]
    header = ["Slice", *(f"{name} ({unit})" for name in ("σ′", "τ", "su")), "Strength used"]
    yield Table(header, rows, "The bases in soil that has an R envelope")


def _explanation(section: Section) -> Iterator[str]:
    yield (
        "The slices are those after the drawdown. Before it, the same method found the effective "
        "stresses σ′ and τ on each base. They give the undrained strength su, which is c above, "
        "with φ = 0, unless the drained strength is the lower."
    )
    present = sorted({zone.soil for zone in section.zones})
    soils = [section.soils[index] for index in present if section.soils[index].undrained]
    yield from (_envelope(soil, section.units.stress) for soil in soils)
    if (line := soils[0].undrained) and max(line[2:]) > 1:
        yield f"Take c′ and φ′ as given here. Then su is divided by {line.on_undrained:.4g}."
    if section.weaker_sheets:
        yield "Along a sheet, su is multiplied by its share of the soil's strength."


def _envelope(soil: Soil, unit: str) -> str:
    assert soil.undrained is not None
    intercept, slope, divisor, *_ = soil.undrained
    angle = math.degrees(math.atan(slope * divisor))
    return f"In {soil.name}, d = {significant(intercept * divisor)} {unit} and ψ = {angle:.2f}°."
