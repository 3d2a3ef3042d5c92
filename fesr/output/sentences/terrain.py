"""What is said of the lines that are cut from terrain models."""

from fesr.output.sentences import Sentences

SENTENCES: Sentences = {
    "terrain_units_assumed": "{file} states no unit for its coordinates, so they are taken to be "
    "in {unit}, like the case. Give file_units to confirm or change that.",
    "elevation_units_assumed": "{file} states no unit for its elevations, so they are taken to be "
    "in {unit}. Give elevation_units to confirm or change that.",
    "terrain_units_replaced": "{file} states {stated}, but is read in {given}, as {key} says.",
    "map_scale_removed": "Distances on the map of {file} are {scale:.3f} times those on the "
    "ground, so x is the distance on the ground.",
    "terrain_lines_differ": "{key} is cut along other points than {first}, and each has x = 0 at "
    "its own first point. Leave out its along if they are the same section.",
    "coarse_grid": "The cells of {file} are {cell:.3g} {unit} across, which is coarse for this "
    "slope. A grid rounds off the crest and the toe and flattens a short face, so the factor may "
    "be too high. Check the line against a survey.",
    "terrain_thinned": "The terrain is rough, and is thinned to {points} points, which stray up "
    "to {error:.2g} {unit} from it. Give tolerance to keep more or fewer.",
}
