"""What the bounds assume, and what a reader must be told about them."""

from collections.abc import Iterator

from fesr.notices import Notice
from fesr.section.model import Section


def assumptions(section: Section) -> Iterator[Notice]:
    yield Notice("perfect_plasticity")
    yield Notice("factored_strengths")
    yield Notice("any_size")
    if section.within is not None:
        yield Notice("rigid_beyond_within")
    yield Notice("fixed_base")
    if section.water is not None or section.has_ru:
        yield Notice("linear_pore_pressure")
    if section.kh or section.kv:
        yield Notice("seismic_body_force")
    if any(soil.elastic for soil in section.soils):
        yield Notice("rigid_materials")
    for kind in dict.fromkeys(support.kind for support in section.supports):
        yield Notice("axial_supports", kind=kind)
    if section.weaker_sheets:
        yield Notice("thin_interfaces")
    if section.piles:
        yield Notice("plastic_piles")
    if section.beams:
        yield Notice("plastic_beam")


def warnings(
    section: Section, bounds: tuple[float, float], gap: float, is_local: bool
) -> Iterator[Notice]:
    lower, upper = bounds
    if section.min_depth:
        yield Notice("bounds_ignore_min_depth")
    if is_local:
        yield Notice("local_upper_bound")
    if lower == 0:
        yield Notice("zero_lower_bound")
    elif upper > lower * (1 + gap):
        yield Notice("wide_bounds", gap=upper / lower - 1, asked=gap)
