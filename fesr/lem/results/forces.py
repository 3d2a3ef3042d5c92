"""The forces on solved slices, as a table that a checker can redo by hand, and their faults."""

from collections.abc import Iterator

import numpy as np

from fesr.lem.methods.admissible import SMALL_M_ALPHA
from fesr.lem.slicing.records import Records
from fesr.notices import Notice
from fesr.results.lem import SUPPORT_MOMENT
from fesr.results.supports import SLICE_COLUMNS
from fesr.section.model import Section
from fesr.typedefs import Floats

SOLVED_COLUMNS = (
    *SLICE_COLUMNS,
    "m_alpha",
    "normal_force",
    "effective_normal_force",
    "shear_strength",
    "mobilised_shear",
    "interslice_normal",
    "interslice_shear",
    SUPPORT_MOMENT,
    "suction_cohesion",
    "normal_stress_before",
    "shear_stress_before",
    "undrained_strength",
)
_NOTABLE_SUCTION = 0.005  # of the weight of the mass
_NOTABLE_TENSION = 0.1  # of the greatest force between slices


def force_table(slices: Records, factor: float, least_strength: float) -> dict[str, Floats]:
    """Columns from the lower end up, per unit width of slope, at the factor of equilibrium.

    Loads are all the known forces but weight, with passive supports divided by the factor. They are
    positive downward and in the direction of sliding. Forces between slices are on the upper side,
    and follow from each slice's equilibrium: a method that ignores some leaves the last one over.
    """
    cos, sin, length, normal = (slices[name] for name in ("cos", "sin", "length", "normal"))
    vertical = slices["vertical"] + slices["passive_vertical"] / factor
    horizontal = slices["horizontal"] + slices["passive_horizontal"] / factor
    effective = normal - slices["pore_pressure"] * length
    strength = slices["cohesion"] * length + effective * slices["friction"]
    is_lifted = slices["passive_vertical"] + slices["active_vertical"] < 0
    strength = np.where(is_lifted, strength, np.maximum(strength, least_strength))
    shear = strength / factor
    return {
        "width": slices["right"] - slices["left"],
        "base_angle": np.degrees(np.arctan2(sin, cos)),
        "base_length": length,
        "weight": slices["weight"],
        "vertical_load": vertical - slices["weight"],
        "horizontal_load": horizontal,
        "load_moment": slices["moment"] + slices["passive_moment"] / factor,
        SLICE_COLUMNS[0]: slices["active_vertical"] + slices["passive_vertical"] / factor,
        SLICE_COLUMNS[1]: slices["active_horizontal"] + slices["passive_horizontal"] / factor,
        "cohesion": slices["cohesion"],
        "friction_angle": np.degrees(np.arctan(slices["friction"])),
        "pore_pressure": slices["pore_pressure"],
        "m_alpha": slices["m_alpha"],
        "normal_force": normal,
        "effective_normal_force": effective,
        "shear_strength": strength,
        "mobilised_shear": shear,
        "interslice_normal": np.cumsum(shear * cos - normal * sin - horizontal),
        "interslice_shear": np.cumsum(shear * sin + normal * cos - vertical),
        SUPPORT_MOMENT: slices["active_moment"] + slices["passive_moment"] / factor,
    }


def water_columns(slices: Records, section: Section) -> dict[str, Floats]:
    """Those that show where the cohesion of each base comes from."""
    if section.has_suction:
        return {"suction_cohesion": slices["interaction"] * slices["suction"]}
    if section.before_drawdown is None:
        return {}
    return {
        "normal_stress_before": slices["normal_before"],
        "shear_stress_before": slices["shear_before"],
        "undrained_strength": np.maximum(slices["undrained"], 0.0),
    }


def force_warnings(table: dict[str, Floats], has_side_forces: bool) -> Iterator[Notice]:
    count = len(table["width"])
    small = (table["m_alpha"] < SMALL_M_ALPHA) & (table["friction_angle"] > 0)
    if small.any():
        yield Notice("small_m_alpha", limit=SMALL_M_ALPHA, count=small.sum(), slices=count)
    effective = table["effective_normal_force"]
    negative = effective < 0
    if -effective[negative].sum() > _NOTABLE_SUCTION * table["weight"].sum():
        yield Notice("negative_stress", count=negative.sum(), slices=count)
    # Summed from the upper end, where tension arises and nothing is left over.
    thrust = table["interslice_normal"] - table["interslice_normal"][-1]
    scale = max(np.abs(thrust).max(), table["weight"].sum() / 100)
    pulled = thrust < -_NOTABLE_TENSION * scale
    if has_side_forces and pulled.any():
        yield Notice("interslice_tension", count=pulled.sum(), slices=count)
