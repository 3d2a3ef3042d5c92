"""The facing, and the checks of each nail."""

from fesr.output.sentences import Sentences

_CHECKED = {"bar": "the bar", "pullout": "pull-out", "plate": "the plate", "studs": "the studs"}
_CURE = " Strengthen the head or space the nails closer; longer nails do not help."

SENTENCES: Sentences = {
    "heads_beyond_facing": "facing.elevations leaves out the heads of supports {numbers}. Each "
    "bears on a plate of facing.plate_size, or else of 225 mm.",
    "plastic_beam": "The facing is a beam, fixed to the soil and pinned to the heads, with "
    "separate limits on moment, shear and thrust.",
    "facing_yields": "At failure the facing yields in {mode}, most near elevation "
    "{elevation:z.2f}. A stronger facing, or a row nearer to there, would raise the factor.",
    "facing_needs_fem": "the facing as a beam, which slices only approximate",
    "nail_check": lambda number, mode, demand, allowable, unit: (
        f"Nail {number} fails GEC 7's check of {_CHECKED.get(mode, f'the facing in {mode}')}: "
        f"{demand:,.1f} {unit} against an allowable {allowable:,.1f} {unit}."
        + ("" if mode in ("bar", "pullout") else _CURE)
    ),
    "fails_nail_check": "FAIL: {failure} The factor of safety is {factor:.3f}, for a target of "
    "{target:g}.",
    "no_nail_checks": "GEC 7's checks of each nail are not made, as no nail force was found.",
    "divided_twice": "Passive nails are divided by GEC 7's factors and again by the factor of "
    'safety, which is stricter than GEC 7. Its method is nails.application = "active".',
    "unused_bearing_width": "A bearing_width is not used for a head on the facing.",
}
