"""The whole case, and the checks that span its tables."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self

from pydantic import ValidationError, model_validator

from fesr.case.actions import Drawdown, Load, Seismic, Water
from fesr.case.checks import Excavation, Scenario
from fesr.case.factors import PartialFactors
from fesr.case.fem import FemSettings
from fesr.case.geometry import Geometry, Layer, Region
from fesr.case.imported import Imported
from fesr.case.lem import GivenSurface, LemSettings, TensionCrack
from fesr.case.messages import describe_errors, suggestion
from fesr.case.overrides import apply_overrides
from fesr.case.project import Project
from fesr.case.random import RandomInput
from fesr.case.transient import Transient, against_transient
from fesr.case.water import contradictions, keys_given
from fesr.errors import InputError
from fesr.materials.model import AnyMaterial
from fesr.schema import NonNegative, Pair, Positive, Table, key
from fesr.supports.anchor import AnchorSet
from fesr.supports.drilled import DrilledSet
from fesr.supports.facing import Facing
from fesr.supports.geosynthetic import GeosyntheticSet
from fesr.supports.model import SupportSet
from fesr.supports.nail import NailSet
from fesr.supports.pile import PileSet
from fesr.version import __version__

FORMAT = 1
MOST_POINTS_IN_ALL = 25_000


def check_format(tables: Mapping[str, Any]) -> None:
    """Before anything else, since a newer file would otherwise seem full of unknown keys."""
    given = tables.get("format", FORMAT)
    if type(given) is not int or given < 1:
        raise InputError(f"format: must be the number {FORMAT}, not {given!r:.60}")
    if given > FORMAT:
        raise InputError(
            f"format: this case is in format {given}, and fesr {__version__} reads up to "
            f"format {FORMAT}. Install a newer fesr"
        )


class Analysis(Table):
    """What every method shares."""

    min_depth: NonNegative = key("The least vertical thickness of a slide.", "length", 0.0)
    target: Positive | None = key("The factor that the verdict passes or fails against.", "", None)
    within: Pair | None = key("The range of x in which a slide must lie.", "length", None)
    basis: Literal["least", "fem", "lem"] = key("What the verdict rests on.", "", "least")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.within is not None and self.within[0] >= self.within[1]:
            raise ValueError("within must be [left, right], with left below right")
        return self


class Case(Table):
    """One slope, with the tables and keys of a case file. Immutable: a change gives a copy.

    Examples:
        >>> clay = {"unit_weight": 19, "cohesion": 10, "friction_angle": 25}
        >>> case = fesr.Case(geometry={"height": 8, "angle": 35}, materials={"clay": clay})
    """

    format: Literal[1] = key("The version of this format. Every later fesr reads format 1.", "", 1)
    title: str = key("Shown on figures and reports.", "", "")
    project: Project | None = key("The title block of the report.", "", None)
    units: Literal["si", "us"] = key("The system of units, of input and results alike.", "", "si")
    geometry: Geometry = key("The ground and the base.")
    materials: dict[str, AnyMaterial] = key("Soil and rock by name.", min_length=1, max_length=200)
    layers: tuple[Layer, ...] = key("Strata, from the top down.", "", (), max_length=100)
    regions: tuple[Region, ...] = key("Polygons painted over the layers.", "", (), max_length=500)
    water: Water | None = key("A water table, seepage or measured pressures.", "", None)
    drawdown: Drawdown | None = key("Rapid drawdown, for limit equilibrium only.", "", None)
    transient: Transient | None = key("Rain and changing reservoirs.", "", None)
    loads: tuple[Load, ...] = key("Loads on the ground.", "", (), max_length=200)
    seismic: Seismic = key("A pseudo-static earthquake.", default_factory=Seismic)
    tension_crack: TensionCrack | None = key("A crack, for limit equilibrium only.", "", None)
    nails: tuple[NailSet, ...] = key("Sets of like soil nails.", "", (), max_length=500)
    anchors: tuple[AnchorSet, ...] = key("Sets of like ground anchors.", "", (), max_length=500)
    geosynthetics: tuple[GeosyntheticSet, ...] = key("Sets of like sheets.", "", (), max_length=500)
    piles: tuple[PileSet, ...] = key("Rows of piles.", "", (), max_length=50)
    facing: Facing | None = key("Held by nails or anchors. If absent, a flexible one.", "", None)
    excavation: Excavation | None = key("Checks each lift of a nailed face.", "", None)
    scenarios: tuple[Scenario, ...] = key("More load cases.", "", (), max_length=50)
    surfaces: tuple[GivenSurface, ...] = key("Given slip surfaces.", "", (), max_length=500)
    partial_factors: PartialFactors | None = key("Factors that give design values.", "", None)
    analysis: Analysis = key("What every method shares.", default_factory=Analysis)
    fem: FemSettings = key("Settings of strength reduction.", default_factory=FemSettings)
    lem: LemSettings = key("Settings of limit equilibrium.", default_factory=LemSettings)
    random: tuple[RandomInput, ...] = key("The uncertain inputs of reliability.", "", ())
    imported: Imported | None = key("The origin of a model from another program.", "", None)
    import_warnings: tuple[str, ...] | None = key("What fesr left out of named files.", "", None)

    def __init__(self, /, **tables: Any) -> None:
        check_format(tables)
        try:
            super().__init__(**tables)
        except ValidationError as error:
            raise InputError(describe_errors(error, Case, tables)) from None

    @property
    def target(self) -> float | None:
        """The factor to meet. Unless the case gives one, it is that of its partial factors."""
        factors = self.partial_factors
        return self.analysis.target or (factors.target if factors else None)

    @property
    def has_water(self) -> bool:
        """Whether it says where water is, by more than `ru`."""
        shared = self.water.sources if self.water else []
        return bool(shared or keys_given(self.materials, "water_table"))

    def has_water_in(self, material: str) -> bool:
        shared = self.water.sources if self.water else []
        return bool(shared) or self.materials[material].water_table is not None

    def to_dict(self) -> dict[str, Any]:
        """The case as plain data, from which `Case(**data)` builds it again."""
        return self.model_dump(mode="json", exclude_none=True)

    def with_values(self, values: Mapping[str, Any]) -> "Case":
        """A copy with new values at dotted keys, as `--set` gives. `None` removes a key."""
        return Case(**apply_overrides(self.to_dict(), values))

    @model_validator(mode="after")
    def _check_layers(self) -> Self:
        if not self.layers and len(self.materials) > 1:
            raise ValueError("layers: needed when there is more than one material")
        for index, layer in enumerate(self.layers):
            last = index == len(self.layers) - 1
            if last and layer.bottom is not None:
                raise ValueError(f"layers.{index}.bottom: the last layer runs down to the base")
            if not last and layer.bottom is None:
                raise ValueError(f"layers.{index}.bottom: needed on every layer but the last")
        return self

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        for place, name in self._material_references():
            if name not in self.materials:
                hint = suggestion(name, self.materials)
                raise ValueError(f"{place}: there is no material {name!r}; {hint}")
        names = [surface.name for surface in self.surfaces]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise ValueError(f"surfaces.{index}.name: {name!r} is used twice")
        return self

    @model_validator(mode="after")
    def _check_transient(self) -> Self:
        if self.transient and self.drawdown:
            raise ValueError("transient: does not go with [drawdown]; each lowers the water itself")
        water = self.water or Water()
        for fault in against_transient(water, self.materials) if self.transient else ():
            raise ValueError(fault)
        return self

    @model_validator(mode="after")
    def _check_water(self) -> Self:
        for fault in contradictions(self.water or Water(), self.materials, self.drawdown):
            raise ValueError(fault)
        return self

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        lines = [self.geometry.ground, self.geometry.base, self.water and self.water.table]
        lines += [layer.bottom for layer in self.layers] + [item.polygon for item in self.regions]
        lines += [material.water_table for material in self.materials.values()]
        count = sum(len(line) for line in lines if isinstance(line, tuple))
        if count > MOST_POINTS_IN_ALL:
            raise ValueError(
                f"geometry: has {count} points in all; the limit is {MOST_POINTS_IN_ALL}"
            )
        return self

    def _material_references(self) -> Iterable[tuple[str, str]]:
        for index, layer in enumerate(self.layers):
            yield f"layers.{index}.material", layer.material
        for index, region in enumerate(self.regions):
            yield f"regions.{index}.material", region.material
        for kind, sets in support_sets(self).items():
            for index, each in enumerate(sets):
                yield from ((f"{kind}.{index}.{at}", name) for at, name in each.named_materials())


def support_sets(case: Case) -> dict[str, tuple[SupportSet, ...]]:
    """The tables of each kind of support that the case has, by the key of that kind."""
    lists = {name: value for name, value in case if isinstance(value, tuple) and value}
    return {name: sets for name, sets in lists.items() if isinstance(sets[0], SupportSet)}


def drilled_sets(case: Case) -> tuple[DrilledSet, ...]:
    """In the order of their numbers."""
    return *case.nails, *case.anchors


def support_counts(case: Case) -> dict[str, int]:
    """Of rows or sheets, for each kind that the case has."""
    return {kind: sum(each.count for each in sets) for kind, sets in support_sets(case).items()}
