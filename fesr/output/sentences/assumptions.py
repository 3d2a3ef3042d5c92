"""How a case is read, and what each analysis assumes."""

from fesr.output.sentences import Sentences

_FLOW_RULES = {
    "associated": "associated flow (dilation equal to friction)",
    "davis": "Davis's reduced strength (approach B) in place of non-associated flow",
    "non-associated": "non-associated flow, whose factor depends on the mesh",
}
_INTERSLICE_FUNCTIONS = {
    "spencer": "1 for Spencer",
    "morgenstern_price": "a half sine for Morgenstern-Price",
}
_EFFECTS = {
    "cohesion": "effective cohesion and tensile strength ÷",
    "friction": "tan φ ÷",
    "undrained_strength": "undrained strength ÷",
    "weight": "weight of soil and water ×",  # noqa: RUF001
    "permanent_load": "permanent loads ×",  # noqa: RUF001
    "variable_load": "variable loads ×",  # noqa: RUF001
    "nail_tension": "bar capacity ÷",
    "nail_head": "plate capacity ÷",
    "nail_bond": "nail bond ÷",
    "anchor_tension": "tendon capacity ÷",
    "anchor_head": "anchor plate capacity ÷",
    "anchor_bond": "anchor bond ÷",
    "geosynthetic_tension": "sheet and connection capacity ÷",
    "geosynthetic_bond": "sheet pull-out ÷",
    "pile": "pile shear and moment ÷",
    "facing": "facing capacity ÷",
    "studs": "stud capacity ÷",
    "resistance": "every strength and capacity ÷",
    "action_effect": "the effect of all actions ×",  # noqa: RUF001
}


def _partial_factors(set: str | None, factors: dict[str, float]) -> str:
    applied = [f"{_EFFECTS[name]} {factor:.4g}" for name, factor in factors.items() if factor != 1]
    meaning = "these design values, so a factor of 1 or more meets the design"
    if set and set.startswith("FHWA"):
        meaning = "these allowable capacities, and must meet the target"
    return (
        f"Partial factors{f' ({set})' if set else ''}: {', '.join(applied) or 'all 1'}. The "
        f"results are for {meaning}."
    )


SENTENCES: Sentences = {
    "partial_factors": _partial_factors,
    "combined_sets": "{sets: } The worse governs.",
    "plane_strain": "The slope is in plane strain, and its soils are Mohr-Coulomb in effective "
    "stress.",
    "plane_strain_with_models": "The slope is in plane strain. Strength is in effective stress, "
    "and Mohr-Coulomb except as said below.",
    "envelope": "The strength of {materials} is not one straight line. The factor divides the "
    "shear strength on the envelope, at the same normal stress.",
    "envelope_runs_on": "Beyond its first and last points, the envelope of {materials} runs on "
    "straight.",
    "strength_from_overburden": "The undrained strength of {materials} follows the vertical "
    "effective stress under all the soil and water above, fill too. Loads add none. For clay that "
    "has not consolidated under a new fill, give its strength by depth.",
    "factored_envelope": "The whole envelope of {materials} is divided by the greater of the "
    "partial factors on cohesion and on tan φ.",
    "factored_strength_ratio": "The strength ratio of {materials} is also divided by any partial "
    "factor on weight, so that the heavier soil is no stronger.",
    "allowable_and_passive": "Passive {kind} are divided by GEC 7's factors and again by the "
    'factor of safety. To divide them once, set {kind}.application = "active".',
    "bedding": "The bedding of {materials} is everywhere in it, with no spacing and no stiffness "
    "of its own, and dilates at its friction angle.",
    "vertical_head": "Pore pressure is from the vertical head below the water table.",
    "steady_seepage": "Pore pressure is from steady seepage.",
    "pore_pressure_ratio": "Pore pressure in {materials} is ru times the weight of soil above.",
    "pseudo_static": "The earthquake is a static force: kh acts out of the slope, and kv downward.",
    "passive_nails": "The capacities of passive nails are divided by the factor, like the soil's.",
    "active_nails": "Active nails give their full capacity, whatever the factor.",
    "assumed_facing": "The case has no [facing], so a flexible one is assumed. It spreads the "
    "force in each head evenly over the face, halfway to the next row, and never fails.",
    "bare_between_plates": "Heads with a bearing_width press on that width alone, and the face "
    "between them is bare.",
    "given_facing": "The facing is a beam with no weight. Its resistance to flexure at a head is "
    "by FHWA GEC 7, with C_F = {pressure_factor:.3g}.",
    "facing_not_limited": "The facing is not checked in {mode}, for want of {keys}.",
    "head_as_strong_as_bar": "A head with no plate_capacity has a plate as strong as its bar.",
    "dry_slope": "The slope is dry: there is no pore pressure.",
    "no_suction": "There is no suction above the water.",
    "takes_tension": "With no tensile_strength given, the cohesion of {materials} holds tension "
    "too, up to c / tan φ{unlimited:?, and without limit where φ is 0}.",
    "uncracked": "Limit equilibrium has no tension crack.",
    "default_stiffness": "Young's modulus is not given for {materials}, and is taken as "
    "{modulus:,.0f} {unit}.",
    "stiffness_and_factor": lambda is_stepped: (
        "Stiffness sets the displacements of strength reduction, "
        + ("and can move its factor a little." if is_stepped else "but not its factor.")
    ),
    "interslice_function": lambda methods: (
        "The shear between slices is λ f times the normal force, where f is "
        + " and ".join(_INTERSLICE_FUNCTIONS[method] for method in methods)
        + "."
    ),
    "allowed_surfaces": "Limit equilibrium tries only the surfaces that the [lem] table allows.",
    "min_depth": "Mechanisms shallower than analysis.min_depth are left out.",
    "within": "Only slides between x = {left:g} and {right:g} count.",
    "variable_loads": "Variable loads are tried on and off, each as a whole, and the worst "
    "governs.",
    "strength_reduction": lambda flow: (
        f"Strength reduction divides cohesion and tan φ by one factor, with {_FLOW_RULES[flow]}. "
        "The base is fixed and the sides are on rollers."
    ),
    "rigid_slices": "Limit equilibrium takes the sliding mass as rigid slices, with one factor on "
    "the whole surface. Its searches do not start from the result of strength reduction.",
    "perfect_plasticity": "Plane strain, and perfectly plastic soil with associated flow. "
    "Soil that dilates less can fail below the lower bound.",
    "factored_strengths": "The factor divides cohesion, tan(phi) and tensile strength.",
    "any_size": "The bounds are on the least factor, of a mechanism of any size.",
    "rigid_beyond_within": "Soil beyond analysis.within never fails.",
    "fixed_base": "The base of the model is fixed and its sides are on rollers.",
    "linear_pore_pressure": "Stress is effective, with the given pore pressure or suction taken as "
    "linear in each element.",
    "seismic_body_force": "The earthquake is a steady body force, in the worse direction of "
    "sliding.",
    "rigid_materials": "Elastic materials are rigid and never fail.",
    "axial_supports": lambda kind: (
        f"{kind.capitalize()} carry axial force only, up to their bar, bond and plate capacities, "
        "and spread the head force over their bearing width. The factor divides passive capacities."
    ),
    "random_inputs": "Failure is a factor below 1. Each random input has one value throughout the "
    "slope, with no variation from place to place.",
    "uplift_at_means": "Uplift is checked at the means only, and is not part of the probability.",
    "latin_hypercube": "The samples form a Latin hypercube, and the slip surface is searched anew "
    "for each. The interval is Clopper and Pearson's, which is on the wide side for such samples.",
    "form": "The probability is by FORM, which takes the boundary of failure as flat around its "
    "likeliest point. It reads low where two mechanisms are about equally likely: check by "
    "sampling.",
    "form_interval": "The interval covers the error estimate of the SRF, not the error of FORM "
    "itself.",
    "response_surface": "The histogram, mean and scatter of the factor are from a response "
    "surface around the means.",
}
