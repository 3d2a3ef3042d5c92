"""Rain and reservoirs that change with time."""

from fesr.output.sentences import Sentences

_WARNINGS: Sentences = {
    "unlikely_alpha": "{key} is {value:g}, which is unusual for a value per {unit} of head. One "
    "per cm or per kPa must be converted.",
    "high_permeability": "{key} is {value:g} {unit}/s, which is faster than rockfill. It is per "
    "second, though time in [transient] is in days.",
    "sudden_start": "transient.{side} starts at {after:g}, and water.seepage.{side} is {before:g}. "
    "Day 0 is the steady state at {before:g}, and the level then changes at once.",
    "record_goes_on": "The rain or the reservoirs go on past day {day:g}, the last of "
    "transient.days. Nothing after that day is checked.",
    "undrained_change": "{key} changes faster than the soil consolidates, and the weight of the "
    "water is not passed on to the pores. The factor is then too low as the level falls, and too "
    "high as it rises. Give transient.b_bar, which is 1 for saturated clay.",
    "default_compressibility": "With no compressibility or young_modulus, {materials} is taken to "
    "be stiff, so that its pore pressure follows the reservoir quickly. Give its compressibility.",
    "flow_not_settled": "The factor of the worst day still changed by {change:.1%} when the flow "
    "analysis was last refined. Set a finer fem.accuracy, or cut the model closer to the slope.",
    "still_falling": "The factor is still falling on day {day:g}, the last of transient.days. Add "
    "a later day.",
    "gaps_in_rain": "{file} has gaps, the first after line {line}, of {days:.3g} days in all. They "
    "are taken to be dry. If the gauge was out, fill them in.",
    "on_day": "Day {day:.4g}{more:? and {more} more}: {notice}",
}
_VERDICT: Sentences = {
    "worst_day": "This is on day {day:.4g}{date:? ({date})}, the worst time from day 0 to day "
    "{last:g}.",
    "worst_day_is_open": "This is on day {day:.4g}. Day {without_answer:.4g} has no answer, and "
    "the factor then may be lower.",
    "target_in_flow_error": "it is within the error of the flow analysis of its target",
    "undecided_day": "day {day:.4g} is undecided",
}
_ASSUMPTIONS: Sentences = {
    "transient_flow": "Pore pressure is from unsaturated flow in time, which starts from steady "
    "seepage. Shear does not change it. Unit weights are the "
    "saturated ones below the highest saturated soil, and the others above.",
    "rain_runs_off": "Rain soaks into all the ground, even under loads and facings. What cannot "
    "runs off without ponding, and none evaporates.",
    "dry_start": "No rain fell before day 0, so suction starts as high as still water allows. "
    "transient.antecedent_rain gives a wetter start.",
}
SENTENCES = _WARNINGS | _VERDICT | _ASSUMPTIONS
