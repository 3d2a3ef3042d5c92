"""The warnings of limit equilibrium."""

from fesr.output.sentences import Sentences

_WALLS = {"nails": "nailed wall", "anchors": "anchored wall", "geosynthetics": "reinforced wall"}

SENTENCES: Sentences = {
    "may_be_too_high": "The factor may be too high: {reason}.",
    "no_admissible_solution": "the method has no admissible solution on the surface where "
    "{method!n} gives {factor:.3f}",
    "by_correia": "the method has no admissible solution where the slope is weakest, so this is "
    "Correia's factor, also in full equilibrium, on the critical surface of a simpler method",
    "bishop_is_lower": "Bishop gives {factor:.3f}, as when a steep face topples",
    "under_wall": lambda kind: (
        f"a slide under the foot of the {_WALLS.get(kind, 'wall')} is critical or nearly so, and "
        "methods of slices overrate the bearing capacity there; check it by strength reduction"
    ),
    "surface_at_limit": "the surface ends at the limit of {key}, x = {x:g}",
    "surface_at_side": "the surface reaches the side of the model, so a wider one may give a "
    "lower factor",
    "wall_may_overturn": "a wall may overturn, or tilt as the soil under its toe yields, which no "
    "method of slices checks and strength reduction does",
    "may_cave_in": "the bare soil below the facing may cave in, which slices cannot show because "
    "they cannot undercut the facing; check it by strength reduction",
    "beds_may_topple": "slices feel bedding only where their bases run along it, so they miss "
    "toppling and shear on beds within the mass; check it by strength reduction",
    "no_real_size": "No slide of real size is possible here, so the least slide stands for it.",
    "bare_vertical_face": "Cohesionless soil is bare in a vertical face, where it cannot stand.",
    "no_tension_crack": "The surface is nowhere as deep as the tension crack, so it has none.",
    "lifts_off": "The soil lifts off: the water under the surface presses harder than the mass "
    "above.",
    "small_m_alpha": "m-alpha is below {limit} on {count} of {slices} slices, so the normal "
    "forces there are unreliable.",
    "negative_stress": "The effective stress on the base is negative on {count} of {slices} "
    "slices.",
    "interslice_tension": "There is tension between slices at {count} of {slices} sides; a "
    "tension crack would relieve it.",
    "separate_masses": "The surface cuts off {count} separate masses; the factor is the least of "
    "theirs.",
    "closed_by_crack": "The upper end is closed by a vertical crack that has no strength.",
    "circle_cut_off": "The circle meets elastic material or the base, and follows it.",
    "far_from_circle": "The surface is so far from its circle that moments about the centre are "
    "unreliable; use a rigorous method.",
}
