"""The mechanisms of strength reduction, and its warnings."""

from fesr.output.sentences import Sentences

_MECHANISMS = {
    "slide": "a slide",
    "skin": "a surficial slide in soil with next to no cohesion",
    "through": "a slide through the {}",
    "along": "a slide along the {}",
    "behind": "a slide behind the {}, which move with it",
    "between": "soil failing between the {}, which hold",
}
_SURFACE_FAILURES = {
    "slide": "a surficial slide of cohesionless soil",
    "seepage": "a surficial slide of wet cohesionless soil",
    "facing": "cohesionless soil running out from under the facing",
    "drag": "a film of soil dragged along the ground by its load",
    "punch": "soil squeezed out at the very edge of a load",
    "topple": "a thin slab that topples from a vertical face with no tensile strength",
    "local": "a small patch of soil that does not stand",
}
_CURES = {
    "slide": "Facing or binding the soil there would cure it",
    "seepage": "A drain or a weighted filter there would cure it",
    "facing": "Carrying the facing into the ground, or binding the soil beside it, would cure it",
    "drag": "Keeping the load off a face, or nearer to the vertical, would cure it",
    "punch": "A kerb or a pavement at that edge, or a load that tapers to nothing, would cure it",
    "topple": "A facing there would cure it",
    "local": "Facing, draining or binding the soil there, or moving a load back, would cure it",
}


def _mechanism(kind: str, depth: float, unit: str, left: float, right: float) -> str:
    how, _, supports = kind.partition("_")
    name = _MECHANISMS[how].format(supports)
    return f"{name}, {depth:.3g} {unit} deep, from x = {left:.1f} to {right:.1f}"


def _surface_failure(kind: str, left: tuple[float, float], right: tuple[float, float]) -> str:
    if right[0] - left[0] >= 0.1:
        return f"{_SURFACE_FAILURES[kind]}, from x = {left[0]:.1f} to {right[0]:.1f}"
    x, y = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2
    return f"{_SURFACE_FAILURES[kind]}, near x = {x:.1f}, y = {y:.1f}"


SENTENCES: Sentences = {
    "mechanism": _mechanism,
    "surface_failure": _surface_failure,
    "local_failure": lambda factor, mechanism, kind: (
        f"A local failure, too small to govern, has a factor of {factor:.3f}: {mechanism}. "
        f"{_CURES[kind]}."
    ),
    "surficial_is_weakest": "The weakest real mechanism is a surficial slide of a bare face, "
    "which facing or flattening it would cure. For a slide of a given depth, set "
    "analysis.min_depth.",
    "mechanism_at_side": "The mechanism touches the side of the model, which may change the "
    "factor. Extend the ground and solve again.",
    "mechanism_at_limit": "The mechanism reaches a limit of analysis.within, so a wider one may "
    "be weaker.",
    "rests_on_tension": "The factor rests on tension in {material}, which has no cut-off. Soil "
    "cracks, and the factor is then lower: give materials.{material}.tensile_strength, which is 0 "
    "as a rule.",
    "bonded_wall": "The factor may rest on tension: the {material} near x = {x:z.1f} is held as "
    "if glued to what it touches. Give the soil there tensile_strength = 0; on rock or on the "
    "base, put a thin joint under it.",
    "uniform_mesh": "fem.element_size gives one uniform mesh and no error estimate. Such a mesh "
    "overestimates the factor, often by several per cent.",
    "not_converged": "The factor was still changing on the finest mesh, so it may be lower than "
    "its error estimate says. `fesr run --bounds` gives a proved lower end.",
    "accuracy_not_met": "The factor did not settle to within {asked:.1%} as the mesh was refined. "
    "The error estimate is wider to match.",
    "shallow_left_out": "A mechanism shallower than analysis.min_depth = {min_depth:g} has a "
    "lower factor, and is left out as asked.",
    "mesh_dependent": "With non-associated flow the factor depends on the mesh, however fine. It "
    "lies between Davis's value and the associated one, and its peak is about what other programs "
    "report.",
    "davis_stands_in": "No factor was found for non-associated flow itself, so this is Davis's "
    "value, the least that it can be. Its range reaches up to the associated value.",
}
