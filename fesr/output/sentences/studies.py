"""What sweeps, batches, designs, reliability studies and fits to site data say."""

from fesr.output.sentences import Sentences

SENTENCES: Sentences = {
    "of_every_row": "Every row: {notice}",
    "of_rows": "{row}: {notice}{others:? (Likewise: {others:; }}{more:? and {more} more}"
    "{others:?.)}",
    "row_has_no_answer": "no answer: {reason}",
    "more_in_rows": "{count} more stand in their rows.",
    "not_checked": "Not checked: {unchecked}.",
    "no_chart": "No chart applies, so no factor governs.",
    "off_the_map": "Rows off the map, as their coordinates are missing or impossible: {count}.",
    "no_regression": "No regression on {columns:, }: {reason}",
    "design_met": "{key} = {value:g} just meets {target}.",
    "design_at_end": "{key} = {value:g} meets {target}, at the very end of the range: widen it to "
    "save more.",
    "design_beside_no_answer": "{key} = {value:g} meets {target}, and {beyond:g} has no answer: "
    "{reason}",
    "design_not_met": "No {key} that was tried from {low:g} to {high:g} meets {target}. The best "
    "is {factor:.3f}, with {key} = {value:g}.{no_gain:? Going {no_gain} gains nothing.}",
    "design_fails_otherwise": "The design meets the target by strength reduction, but {basis} "
    "gives {factor:.3f}. Design by that method too, and take the safer value.",
    "design_by_slices": "This design is by {method!n} alone. Strength reduction may find a weaker "
    "mechanism: check the value with `fesr run`.",
    "trials_have_no_answer": lambda key, values, reason: (
        f"{key} = {', '.join(f'{value:g}' for value in values)}: no answer: {reason}"
    ),
    "basis_is_not_method": 'analysis.basis = "{basis}" does not choose the method here: give '
    "--method {basis}.",
    "draws_beyond_limit": "{key} is beyond its physical limit in {fraction:.1%} of draws, and is "
    "set to that limit there. Another distribution may suit it better.",
    "samples_have_no_factor": "{count} samples have no factor, and count as failures: {reason}",
    "no_sample_fails": "None of {samples} samples fails, so the probability is an upper bound at "
    "95% confidence, and the index a lower bound. More samples, or FEM, would say more.",
    "all_samples_fail": "All {samples} samples fail, so the probability is a lower bound.",
    "few_samples_fail": "Only {failures} of {samples} samples fail: go by the interval, or take "
    "more.",
    "remote_failure": "F does not reach 1 within {index:g} standard deviations: this is a bound.",
    "negative_cohesion": "The best line has a negative cohesion, so it is fitted through the "
    "origin.",
    "negative_friction": "Strength falls with normal stress, so the friction angle is held at 0.",
    "convex_tests": "Strength rises faster than normal stress, so b is held at 1.",
    "two_tests": "Two tests are always fitted exactly, and say nothing of the scatter.",
    "poor_fit": "The tests scatter widely about the fit.",
    "saturated_wave_speed": "In saturated soil vp is the water's, and the soil's own Poisson's "
    "ratio is lower.",
    "unlikely_ground": "No soil or rock weighs {value:g} {unit}.",
    "unlikely_wave_speed": "No ground has a vs of {value:g} {unit}.",
}
