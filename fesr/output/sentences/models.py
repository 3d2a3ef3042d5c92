"""What is said of the models of other programs: their reading, and their stored results."""

from fesr.output.sentences import Sentences


def _below_stored_factor(program: str, stored: float, factor: float, is_outside: bool) -> str:
    outside = f" fesr's critical surface lies outside the limits of {program}'s search."
    return (
        f"The overall factor of {factor:.3f} is {1 - factor / stored:.0%} below the {stored:.3f} "
        f"that {program} stored.{outside if is_outside else ''}"
    )


SENTENCES: Sentences = {
    "stored_factor_differs": lambda program, stored, recomputed: (
        f"On the stored surface {program} has {stored:.3f} and fesr {recomputed:.3f}, which differ "
        f"by {abs(recomputed / stored - 1):.1%}. The model may be misread, or changed since it was "
        "solved; or a convention differs. Compare the inputs in the report with the original."
    ),
    "stored_srf_differs": lambda program, stored, recomputed: (
        f"{program} stored an SRF of {stored:.3f} and fesr finds {recomputed:.3f}, which differ by "
        f"{abs(recomputed / stored - 1):.1%}. A coarse mesh overestimates an SRF, but the model "
        "may also be misread. Compare the inputs in the report with the original."
    ),
    "not_recomputed": "The factor that {program} stored could not be recomputed, so the reading "
    "is not checked: {reason}.",
    "reading_in_doubt": "The factor that {program} stored is not reproduced, so this may not be "
    "the same slope. See the warnings.",
    "below_stored_factor": _below_stored_factor,
    "other_method": "The stored factor of {factor:.3f} is by {method!r}, which fesr does not have, "
    "so the reading is not checked.",
    "worst_time_step": "Of {count} steps in time, only that with the least stored factor is read: "
    "{step!r}.",
    "setting_not_used": "{part} is not used: {reason}.",
    "part_left_out": "{part} is left out of {file}, as asked. The factor may be too high.",
    "short_water_line": "A water line runs only from x = {left:g} to {right:g}. fesr continues it "
    "level, or along the ground where that is lower; the other program may leave that soil dry.",
    "line_for_every_material": "The piezometric surface is assigned to no material, and is taken "
    "for all.",
    "uneven_crack": "The tension crack is from {least:.3g} to {most:.3g} deep. fesr's has one "
    "depth, which is taken as {depth:.3g}.",
    "pressures_thinned": "Of {count} stored pore pressures, {kept} are used, evenly spread.",
    "wall_assumed": "The supports from elevation {low:g} to {high:g} are on a wall, which the file "
    "does not describe. It is taken to cover that face, with no embedment, and never to fail.",
    "end_anchor": "End anchors are taken to be bonded over the last {share:.0%} of their length. "
    "Give their real bond_length if the mechanism passes through their ends.",
    "no_plate_capacity": "{part} has no PlateCapacity, so its head is taken to hold nothing.",
    "may_be_cut_short": "{file} has no 'material properties', which Slide2 writes near the end. If "
    "it is cut short, water, loads or supports may be missing.",
}
