"""Warnings of the bounds, and on the results of several solvers together."""

from fesr.output.sentences import Sentences

SENTENCES: Sentences = {
    "no_answer": "{part!n}: no answer: {reason}",
    "no_seepage": "{reason}",
    "no_factor": "no factor: {reason}",
    "of_measure": "{part!n}: {notice}",
    "of_methods": "{methods!n}{surface:? on the surface {surface!r}}: {notice}"
    "{figures_of:? (Figures for {figures_of!n}.)}",
    "bounds_ignore_min_depth": "The bounds ignore analysis.min_depth: they cover every mechanism, "
    "however shallow, and so may lie below the other factors.",
    "local_upper_bound": "The mechanism of the upper bound is a local failure, below real size. "
    "The lower bound holds for the overall factor too, but the upper bound does not: that factor "
    "may be far above both. `fesr run` finds it.",
    "zero_lower_bound": "No factor above 0 could be proved, as a lower bound must hold at every "
    "point. No friction can hold cohesionless soil at the edge of a load or a facing, or on a "
    "vertical face; nor soil that water lifts.",
    "wide_bounds": "The bounds are still {gap:.1%} apart on the finest mesh allowed, not the "
    "{asked:.1%} asked for. Both hold all the same.",
    "chosen_base": "The mechanism reaches the base that fesr chose, at elevation {elevation:.4g}, "
    "and that sets the factor: a deeper base would lower it, and a shallower one raise it. Give "
    "geometry.base at the top of the firm ground, or describe how strength rises with depth.",
    "crack_in_lem_only": "The tension crack is seen by limit equilibrium only, not by "
    "{parts!l:or}. tensile_strength = 0 lets the soil crack, but puts no water in the crack.",
    "srf_outside_bounds": "The SRF of {srf:.3f} misses the bounds of {lower:.3f} to {upper:.3f}: "
    "trust the bounds.",
    "wall_needs_fem": "Only strength reduction checks {unchecked}.",
    "overloaded_nails": "Some supports mobilise more than is available. A factor below 1 "
    "raises their capacity, like the soil's strength, to what the slope would need to stand.",
    "local_slide": "A local slide, too small to govern, has a factor of {factor:.3f} by limit "
    "equilibrium: {place}. Facing, draining or binding the soil there, or moving a load back, "
    "would cure it.",
    "surface_left_out": "The surface {surface!r} goes beyond analysis.within, so it does not "
    "count.",
}
