"""Suction, measured pressures, the materials' own water tables, drawdown, and flow in time."""

from fesr.output.sentences import Sentences

_WARNINGS: Sentences = {
    "unused_without": "Without [{table}], nothing is made of {keys}.",
    "low_table_under_pond": "materials.{material}.water_table is below the open water on that "
    "soil, and takes its place there: that water does not press on it. For a lined pond, add its "
    "weight as a load.",
    "own_pond": "materials.{material}.water_table is above the ground, so open water presses on "
    "that soil, though none stands beside it at x = {x:z.1f}. If there is no pond, it props the "
    "slope up: bring the table down to the ground where that soil comes out.",
    "slow_to_drain": "Water is taken to drain from {materials} as fast as the pool falls. From a "
    "silt or a clay it does not, so the factor may be far too high. Give undrained_cohesion and "
    "undrained_friction_angle; or, if it does drain, its permeability.",
    "grid_like_heads": "The pressures of water.grid grow with depth at under a fifth of the rate "
    "in still water. They are in {unit}: were they typed as heads?",
    "high_suction": "Suction of up to {suction:.0f} {unit} adds strength to {material}, and one "
    "storm can take it away. Cap it with max_suction.",
    "pressure_at_bare_ground": "water.grid gives a pore pressure at the ground near x = {x:z.1f} "
    "that is {pressure:.3g} {unit} above that of any water standing on it. If there is a pond, "
    "give water.pond; if not, add points on the water table.",
    "pressure_below_pond": "Near x = {x:z.1f}, water.grid gives a pore pressure at the ground that "
    "is {pressure:.3g} {unit} below that of water.pond. The difference props the slope up. Add "
    "points on the bed of the pond.",
    "beyond_measurements": "{share:.0%} of the weakest slide lies outside the points of "
    "water.grid, where the pore pressure is only extrapolated. Add points there.",
    "lower_before_drawdown": "This surface is less safe before the drawdown, at {factor:.3f}. "
    "Solve the case without [drawdown] too.",
}
_VERDICT: Sentences = {
    "drawdown_by_fem": "the drawdown by finite elements",
}
_ASSUMPTIONS: Sentences = {
    "corrected_head": "Water flows along the water table: the head under it is the vertical one "
    "times cos² of its slope.",
    "measured_pressures": "Pore pressure is the greater of a thin-plate spline and a linear "
    "interpolation of water.grid, with no suction beyond its points"
    "{has_pond:?. water.pond is the open water}.",
    "own_water_tables": "Pore pressure in {materials} is from the material's own water table"
    "{are_others_dry:?, and other materials are dry}.",
    "suction_strength": "Suction adds cohesion to {materials}{uncapped:?, with no cap in "
    "{uncapped}}.",
    "still_suction": "Suction is that of still water: it grows with the height above the table.",
    "seepage_suction": "Over the free surface, the head is that of the nearest point on it, as if "
    "no rain soaked in.",
    "three_stages": "The drawdown is rapid, in the three stages of Duncan, Wright and Wong."
    "{undrained:? Undrained strength in {undrained} is from the stresses before it.}"
    "{draining:? With no R envelope, water drains at once from {draining}.}",
    "grid_in_lifts": "The measured pore pressures are the same in every lift.",
}
SENTENCES = _WARNINGS | _VERDICT | _ASSUMPTIONS
