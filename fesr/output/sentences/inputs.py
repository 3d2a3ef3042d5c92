"""Input warnings: of single values, and of the section that they make."""

from fesr.output.sentences import Sentences

SENTENCES: Sentences = {
    "angle_in_radians": "{key} = {value:g} looks like radians. Angles are in degrees: did you "
    "mean {degrees:.3g}?",
    "unlikely_weight": "{key} = {value:g} {unit} is that of no soil, which weighs {low:.0f} "
    "to {high:.0f}. Is it a density, or in other units?",
    "buoyant_unit_weight": "{key} = {value:g} is less than unit_weight = {unit_weight:g}. Give "
    "the total weight, not the buoyant one.",
    "unused_strength": "{key} = true, so it never yields and its strength is not used.",
    "high_cohesion": lambda key, value, unit: (
        f"{key} = {value:g} {unit} is that of a rock. Is it in "
        f"{'Pa' if unit == 'kPa' else 'other units'}?"
    ),
    "high_friction_angle": "{key} = {value:g} is more than any soil has. Is it the cohesion?",
    "low_ucs": "{key} = {value:g} {unit} is weaker than rock. Is it in MPa? Then give {meant:.0f}.",
    "unused_datum": "{key} does nothing without cohesion_gradient.",
    "unlikely_modulus": "{key} = {value:g} {unit} is that of no soil or rock. Is it in other "
    "units?",
    "unused_material": "{key} is in no layer or region, so it is not used.",
    "upward_nail": "{key} = {value:g} points upward: it is taken below horizontal.",
    "high_nail_capacity": "{key} = {value:g} {unit} is more than a bar holds. Is it in N?",
    "high_bond": "{key} = {value:g} {unit} is more than grout holds. It is a force per unit "
    "length of one hole.",
    "thick_bar": "{key} = {value:g} {unit} is thicker than any bar.",
    "wide_spacing": "{key} = {value:g} {unit} is too wide for heads to act together.",
    "unlikely_water_weight": "water.unit_weight = {value:g} {unit} is not that of water, which is "
    "{usual:g}.",
    "high_pressure": "{key} = {value:g} {unit} is more than a foundation carries. Is it in other "
    "units?",
    "high_kh": "seismic.kh = {value:g} is very high: it is a fraction of gravity.",
    "extended_line": "{key} is given from x = {start:.8g} to {end:.8g}, and is extended level to "
    "the sides of the model at x = {left:.8g} and {right:.8g}.",
    "absent_layer": "{key} ({material}) is nowhere in the section. Layers run from the top down, "
    "and a bottom is an elevation, not a depth.",
    "absent_region": "{key} ({material}) is nowhere in the section: it lies outside the ground, "
    "or under later regions.",
    "point_contact": "Strong materials touch at a point only, at x = {x:z.6g}, y = {y:z.6g}"
    "{more:? and {more} more}. A point carries no force, so they are parted there by a little of "
    "the weak soil. Draw the contact, or the gap, with its real width.",
    "wide_facing": "The head of support {number} is taken to press on {width:.3g} {unit} of "
    "facing. If less of the face is covered, give it a bearing_width.",
    "bare_lift": "The facing is taken to end half a spacing below the lowest row, so the face is "
    "bare from elevation {top:z.2f} down to {bottom:z.2f}. If it is covered, give the lowest row "
    "a bearing_width that reaches the toe; for geosynthetics, add a sheet there.",
    "table_below_base": "The water table is below the base of the model, so it has no effect.",
    "ru_under_pond": "materials.{material}.ru replaces the water table in a soil under ponded "
    "water: the pond presses on it and adds no pore pressure, which overrates the slope.",
    "sloping_pond": "water.table stands above the ground, and is far from level, near x = "
    "{x:.8g}. It presses on the ground there as a pond, which may hold the slope up. Where there "
    "is no pond, keep the table on or under the ground.",
    "seepage_at_chosen_sides": "The levels of water.seepage act at the sides of the model, which "
    "were placed at x = {left:.4g} and {right:.4g}. The flow depends on them and on the base: "
    "give geometry.sides and geometry.base to put the levels where they were measured.",
    "steep_water_table": "Pore pressure is from the vertical head below a steep water table. That "
    "is right just after a drawdown, so then keep the table. It overstates the pressure of steady "
    "flow{is_buried:?, which water.seepage computes and water.phreatic_correction approximates}.",
    "uplift": "The check of uplift fails from x = {left:z.1f} to {right:z.1f}: at x = {x:z.1f}, "
    "y = {y:z.1f} the weight above is only {ratio:.2f} of the water pressure, so the ground "
    "floats. Add weight, or lower the water.",
}
