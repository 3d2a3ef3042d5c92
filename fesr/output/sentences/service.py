"""The state in service: its assumptions, its warnings, and why a cut does not stand."""

from fesr.output.sentences import Sentences

SENTENCES: Sentences = {
    "service_stiffness": "Movement in service rests on the stiffness given: one Young's modulus "
    "for each material, in loading and unloading alike. Half that modulus gives up to twice the "
    "movement. There is no creep or consolidation.",
    "service_original_ground": "The cut is dug from ground at rest that was level with the crest, "
    "at {level:.4g} {unit}, with each soil running on level from where it meets the face.",
    "service_below_row": "With no [excavation], each lift is dug {depth:.2g} {unit} below its row.",
    "service_shotcrete": "With no [facing], movement is found with shotcrete {thickness:.2g} "
    "{unit} thick that never yields.",
    "service_temporary_strength": "The soil has the strength of excavation.set until the last row "
    "is in. The finished wall includes the movement from losing it.",
    "service_loads": "Loads behind the crest act before digging begins, and what they move until "
    "then is not counted. A load in the cut acts once its ground is bare.",
    "service_water": "Pore pressures are those of the finished cut from the start, so settlement "
    "from lowering the water is not counted.",
    "service_leaves_out": "The state in service is static and at full strength, and does not use "
    "{keys}.",
    "service_k0": "In service: the k0 of {materials} is outside the active and passive limits. "
    "Where cohesion cannot make up the difference, the ground starts at the nearer limit.",
    "service_caving": "In service: the open face caves in at lift {lifts}. The movement is for "
    "nails and facing that go in as each such lift is dug, as in short bays, and a real wall "
    "moves more. If the soil has some cohesion while it is dug, give that in excavation.set.",
    "service_large_movement": "In service: the wall moves {fraction:.2%} of its height, where 0.1 "
    "to 0.3% is usual. Check the stiffness, and how near a lift comes to collapse.",
    "service_heave": "In service: the movement depends on the {depth:.3g} {unit} of ground under "
    "the cut{chosen:?, a depth that fesr chose}. With one modulus that ground heaves too much, "
    "which can hide settlement and tilt the wall back. Read the figures without heave as well, "
    "and put geometry.base, or a stiffer layer, where the ground is much stiffer.",
    "service_prestress": "Each anchor is stressed to its prestress as its row goes in, and then "
    "locked off with no loss.",
    "service_prestress_fails": "the ground or the facing does not bear the prestress of the "
    "anchors of lift {lift}",
    "service_anchors_yield": "In service: all the capacity is used in anchor {numbers}.",
    "service_nails_yield": "In service: all the capacity is used in nail {numbers}.",
    "service_facing_yields": "In service: the facing reaches its moment capacity.",
    "service_undrained": "In service: there is no friction in {materials}, as if undrained, and "
    "yet poisson_ratio lets the volume change. For undrained movement give it 0.49, with the "
    "undrained modulus.",
    "service_collapse": "the cut collapses at full strength in lift {lift}, as it is dug to "
    "{floor:.4g} {unit}",
    "service_undecided": "lift {lift}, dug to {floor:.4g} {unit}, neither came to rest nor clearly "
    "collapsed; it may be close to collapse",
    "service_unstable_at_rest": "the ground does not stand even before the cut is dug; look at "
    "the loads, the water and the slope behind the crest",
    "service_unstable_when_finished": "the finished wall does not stand once the values of "
    "excavation.set are gone",
}
