"""What is assumed of anchors, geosynthetics and piles, and the warnings on them."""

from fesr.output.sentences import Sentences

_ASSUMPTIONS: Sentences = {
    "passive": "The capacities of passive {kind} are divided by the factor, like the soil's.",
    "active": "Active {kind} give their full capacity, whatever the factor.",
    "anchors": "Anchors take tension only, up to the least of tendon, plate and bond."
    "{has_prestress:? Their prestress plays no part in the factor.}",
    "sheets": "Geosynthetics take tension only. Their tensile_capacity is the long-term design "
    "strength: fesr makes no reduction for creep, damage or ageing.",
    "pullout_from_overburden": "The pull-out of a sheet is interaction times tan φ times the "
    "vertical effective stress, on each side. Cohesion and loads on the ground add nothing to it.",
    "sliding_on_sheets": "Soil can slide along a sheet, with sliding_interaction times its "
    "strength, or else interaction times it.",
    "no_sliding_on_sheets": "A sheet with a bond_strength and no sliding_interaction is no plane "
    "of weakness: soil along it has its full strength.",
    "connected_sheets": "A sheet that starts on a face is wrapped or connected there"
    "{is_assumed:?, as strongly as the sheet itself unless connection_capacity is given}. If that "
    "face is steeper than 45°, it is covered by a flexible facing that never fails. For a bare "
    "face, give connection_capacity = 0.",
    "tangent_sheets": "A tangent sheet pulls along the slip surface.",
    "piles": "Piles take sideways load only. Both their ends are free to move and to turn.",
    "soil_flows_between_piles": "Soil flows between piles at Ito and Matsui's force, and at no "
    "more than Rankine's passive pressure over their spacing.",
    "piles_as_wall": "A row of piles with no diameter is a wall, which takes up to Rankine's "
    "passive pressure.",
    "piles_not_limited": "The piles are not checked for want of {keys}.",
    "plastic_piles": "Piles carry sideways load up to their shear and moment capacities and the "
    "push of the soil. The factor divides passive capacities.",
    "thin_interfaces": "The soil that slides along a sheet is a layer whose thickness is at most "
    "1/500 of an element.",
}

_WARNINGS: Sentences = {
    "sheets_without_bond": "Sheet {numbers} has no pull-out resistance, and so holds nothing. In "
    "soil with no friction, give geosynthetics.bond_strength.",
    "sheets_end_on_face": "Sheet {numbers} starts in the ground and ends on a face, where it has "
    "no connection. If it has one, give its line from the face inward.",
    "high_sheet_capacity": "{key} = {value:g} {unit} is more than a geosynthetic holds. Is it in "
    "other units?",
    "pile_spacing": "{key}: the spacing is {ratio:.3g} diameters. Ito and Matsui's force is for "
    "soil that arches between piles, which it may not beyond {most:g} diameters.",
    "may_slide_between_sheets": "soil in a steep face can slide out between sheets that have no "
    "connection; check it by strength reduction",
    "piles_may_yield": "piles can bend or turn with soil that shears over a depth, which slices "
    "cannot show and strength reduction can",
    "piles_need_fem": "piles that bend or turn with the soil",
}

SENTENCES = _ASSUMPTIONS | _WARNINGS
