"""The `[partial_factors]` table, and the sets of Eurocode 7 and FHWA GEC 7."""

from typing import Annotated, Literal

from pydantic import Field

from fesr.schema import Number, Table, key

Factor = Annotated[Number, Field(ge=1, le=10)]
FactorSet = Literal[
    "EC7-DA1", "EC7-DA1-C1", "EC7-DA1-C2", "EC7-DA2", "EC7-DA3", "FHWA-GEC7", "FHWA-GEC7-seismic"
]

# The recommended values of EN 1997-1:2004, Annex A. It has none for soil nails, so the bond
# takes 1.1, the largest that it puts on the pull-out of an anchorage.
_A1 = {"weight": 1.35, "permanent_load": 1.35, "variable_load": 1.5}
_A2_M2 = {"cohesion": 1.25, "friction": 1.25, "undrained_strength": 1.4, "variable_load": 1.3}
# GEC 7's (Lazarte et al. 2015) are for bars of grade 60 or 75, and A307 studs.
_ALLOWABLE = ("nail_tension", "nail_bond", "nail_head", "facing", "studs")
_SETS: dict[FactorSet, dict[str, float]] = {
    "EC7-DA1": {},  # solved as each of its two combinations in turn
    "EC7-DA1-C1": {**_A1, "nail_bond": 1.1},
    "EC7-DA1-C2": {**_A2_M2, "nail_bond": 1.1},
    # On a slope this approach factors the effect of the actions as well as the resistance.
    # Factoring the weight instead would add as much friction as it adds driving force.
    "EC7-DA2": {"action_effect": 1.35, "resistance": 1.1},
    "EC7-DA3": {**_A2_M2, "nail_bond": 1.1},
    "FHWA-GEC7": dict(zip(_ALLOWABLE, (1.8, 2.0, 1.5, 1.5, 2.0), strict=True)),
    "FHWA-GEC7-seismic": dict(zip(_ALLOWABLE, (1.35, 1.5, 1.1, 1.1, 1.5), strict=True)),
}
# These leave the soil unfactored, and ask for an overall factor: finished, and while digging.
_TARGETS: dict[str | None, tuple[float, float]] = {
    "FHWA-GEC7": (1.5, 1.33),
    "FHWA-GEC7-seismic": (1.1, 1.1),
}
# No set has values for these. A support that went unfactored would be the unsafe choice.
_LIKE = {
    "anchor_tension": "nail_tension",
    "anchor_bond": "nail_bond",
    "geosynthetic_tension": "nail_tension",
    "geosynthetic_bond": "nail_bond",
    "pile": "facing",
}
COMBINED_SETS: dict[str | None, tuple[FactorSet, ...]] = {"EC7-DA1": ("EC7-DA1-C1", "EC7-DA1-C2")}


class PartialFactors(Table):
    set: FactorSet | None = key("A named set. Any other key replaces its value.", "", None)
    cohesion: Factor | None = key("Divides c and the tensile strength, where φ > 0.", "", None)
    friction: Factor | None = key("Divides tan φ and tan ψ.", "", None)
    undrained_strength: Factor | None = key("As `cohesion`, where φ = 0.", "", None)
    weight: Factor | None = key("Multiplies the weight of soil and water.", "", None)
    permanent_load: Factor | None = key("Multiplies permanent loads.", "", None)
    variable_load: Factor | None = key("Multiplies variable loads.", "", None)
    nail_tension: Factor | None = key("Divides the capacity of bars.", "", None)
    nail_head: Factor | None = key("Divides `plate_capacity`. If absent, as the bar's.", "", None)
    nail_bond: Factor | None = key("Divides the bond of nails.", "", None)
    anchor_tension: Factor | None = key("As `nail_tension`, which it is if absent.", "", None)
    anchor_head: Factor | None = key("As `nail_head`, likewise.", "", None)
    anchor_bond: Factor | None = key("As `nail_bond`, likewise.", "", None)
    geosynthetic_tension: Factor | None = key(
        "Divides the capacity of sheets and connections. If absent, `nail_tension`.", "", None
    )
    geosynthetic_bond: Factor | None = key("Divides pull-out. If absent, `nail_bond`.", "", None)
    pile: Factor | None = key("Divides their shear and moment. If absent, `facing`.", "", None)
    facing: Factor | None = key("Divides the capacities of the facing.", "", None)
    studs: Factor | None = key("Divides the capacity of its studs.", "", None)
    resistance: Factor | None = key("Divides every strength and capacity once more.", "", None)
    action_effect: Factor | None = key("Multiplies the effect of all actions.", "", None)

    @property
    def is_allowable_stress(self) -> bool:
        """Whether results are factors of safety to set against a target, not over-design."""
        return self.set in _TARGETS

    @property
    def target(self) -> float:
        return _TARGETS.get(self.set, (1.0, 1.0))[0]

    @property
    def target_while_digging(self) -> float:
        return _TARGETS.get(self.set, (1.0, 1.0))[1]

    def in_force(self) -> dict[str, float]:
        """Every factor: the case's own, or else that of its set, or else 1."""
        named = _SETS[self.set] if self.set else {}
        named = {"nail_head": self.nail_tension or 1.0} | named
        if "action_effect" in named:
            # A variable load takes only what the factor on the effect leaves of its own.
            rest = _A1["variable_load"] / (self.action_effect or named["action_effect"])
            named = named | {"variable_load": max(rest, 1.0)}
        factors = {name: own or named.get(name, 1.0) for name, own in self if name != "set"}
        factors |= {name: getattr(self, name) or factors[like] for name, like in _LIKE.items()}
        return factors | {
            "anchor_head": self.anchor_head or self.anchor_tension or factors["nail_head"]
        }
