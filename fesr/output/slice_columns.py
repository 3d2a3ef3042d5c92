"""The columns of a saved slice table: their units, their meanings and their digits."""

from collections.abc import Mapping, Sequence

from fesr.output.blocks import decimals_for
from fesr.units import Units

_DIGITS = 6
_FORCE, _MOMENT = "force/length", "moment/length"
_COLUMNS = {
    "slice": ("", "Its number, from the lower end"),
    "x": ("length", "Of the middle of the base"),
    "y": ("length", "Of the middle of the base"),
    "width": ("length", "Horizontal"),
    "base_angle": ("angle", "Positive where the weight drives the slide"),
    "base_length": ("length", "Along the slip surface"),
    "weight": (_FORCE, "Of the soil and its pore water"),
    "vertical_load": (_FORCE, "All other known forces, supports included; positive downward"),
    "horizontal_load": (_FORCE, "The same; positive in the direction of sliding"),
    "load_moment": (_MOMENT, "Of those loads; positive where it tips the slice that way"),
    "nail_vertical": (_FORCE, "The supports' mobilised part of vertical_load"),
    "nail_horizontal": (_FORCE, "The supports' mobilised part of horizontal_load"),
    "cohesion": ("stress", "At the base"),
    "friction_angle": ("angle", "At the base"),
    "pore_pressure": ("stress", "At the middle of the base"),
    "m_alpha": ("", "The divisor in the equation for the normal force"),
    "normal_force": (_FORCE, "Total, on the base"),
    "effective_normal_force": (_FORCE, "Less pore_pressure times base_length"),
    "shear_strength": (_FORCE, "Of the base"),
    "mobilised_shear": (_FORCE, "shear_strength over the factor"),
    "interslice_normal": (_FORCE, "On the upper side; positive in compression"),
    "interslice_shear": (_FORCE, "On the upper side; positive downward on this slice"),
    "nail_moment": (_MOMENT, "The supports' mobilised part of load_moment"),
    "moment_x": ("length", "Of the point on the base that moments are about"),
    "moment_y": ("length", "Of that point"),
    "suction_cohesion": ("stress", "With suction only: what it adds to the soil's cohesion"),
    "normal_stress_before": ("stress", "With [drawdown] only: effective, on the base before it"),
    "shear_stress_before": ("stress", "Likewise"),
    "undrained_strength": ("stress", "What those two give; 0 where the soil has no R envelope"),
}
_PLACES = ("x", "y", "moment_x", "moment_y")


def column_units(units: Units) -> list[tuple[str, str, str]]:
    """The name, unit and meaning of each column."""
    return [(name, units.label(unit), meaning) for name, (unit, meaning) in _COLUMNS.items()]


def rounded(slices: Mapping[str, Sequence[float]]) -> dict[str, tuple[float, ...]]:
    """To six digits. Those of a place count from the size of the slide, not from the origin."""
    decimals = decimals_for(sum(slices["base_length"]), _DIGITS + 1)

    def tidy(name: str, value: float) -> float:
        if name == "slice":
            return int(value)
        return (round(value, decimals) if name in _PLACES else float(f"{value:.{_DIGITS}g}")) + 0.0

    return {name: tuple(tidy(name, value) for value in column) for name, column in slices.items()}
