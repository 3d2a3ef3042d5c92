"""What every material has, and what its strength model must give."""

import math
from abc import abstractmethod
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, Self, TypeVar

from pydantic import BeforeValidator, Field, SerializeAsAny, model_validator

from fesr.materials.bedding import Bedding
from fesr.materials.bedding import FrictionAngle as FrictionAngle
from fesr.materials.retention import Retention
from fesr.schema import Flag, Fraction, LevelOrPolyline, NonNegative, Number, Positive, Table, key
from fesr.units import Units

if TYPE_CHECKING:
    from fesr.materials.curve import Curve


class Line(NamedTuple):
    """Shear strength c + sigma' tan(phi), where c rises by `gradient` per depth below `datum`."""

    cohesion: float
    friction_angle: float
    gradient: float = 0.0
    datum: float = 0.0
    ratio: float = 0.0
    """Of the vertical effective stress. Where that is more than c, it is c."""


class Suction(NamedTuple):
    """Cohesion rises by `tan_friction` times the suction, which counts up to `most`."""

    tan_friction: float = 0.0
    most: float = 0.0


class Undrained(NamedTuple):
    """Shear strength against the normal stress at which the soil consolidated with no shear."""

    intercept: float
    slope: float
    on_undrained: float = 1.0
    on_cohesion: float = 1.0
    on_friction: float = 1.0
    """What partial factors have divided this line by, and the drained c and tan phi."""


PermeabilityRatio = Annotated[Number, Field(ge=1e-3, le=1e3)]


def is_one_line(lines: tuple[Line, ...], bedding: tuple[Bedding, ...]) -> bool:
    return len(lines) == 1 and not (bedding or lines[0].ratio)


class Material(Table):
    model: str | None = key('The strength model; "mohr_coulomb" when absent.', "", None)
    unit_weight: NonNegative = key("Total, above the water table.", "unit_weight")
    saturated_unit_weight: NonNegative | None = key("Below it, if it differs.", "unit_weight", None)
    dilation_angle: FrictionAngle | None = key("At most the friction angle.", "angle", None)
    young_modulus: Positive | None = key("100 MPa when absent.", "stress", None)
    poisson_ratio: Annotated[NonNegative, Field(lt=0.5)] = key("Poisson's ratio.", "", 0.3)
    k0: Positive | None = key("At rest, for `--service`. If absent, 1 - sin φ.", "", None)
    tensile_strength: NonNegative | None = key("Tension cut-off, where given.", "stress", None)
    ru: Fraction | None = key("Pore pressure over overburden, in place of the water's.", "", None)
    water_table: LevelOrPolyline | None = key("Its own, in place of the water's.", "length", None)
    elastic: Flag = key("Never yields and needs no strength: rock, or a wall.", "", False)
    permeability: Positive | None = key("For seepage; horizontal.", "length/time", None)
    permeability_ratio: PermeabilityRatio | None = key("Vertical over horizontal.", "", None)
    retention: Retention | None = key("Unsaturated soil, for `[transient]`.", "", None)
    compressibility: Positive | None = key("m_v. If absent, from the modulus.", "1/stress", None)
    bedding: tuple[Bedding, ...] | None = key("Weaker directions.", "", None, max_length=4)

    if TYPE_CHECKING:  # a caller may read the keys of the model that it knows a material to have

        def __getattr__(self, name: str) -> Any: ...

    @abstractmethod
    def lines(self) -> tuple[Line, ...]:
        """The lines whose least is the shear strength; or, of a curve, a few of its tangents."""

    def curve(self) -> "Curve | None":
        return None

    def suction(self) -> Suction:
        return Suction()

    def undrained(self) -> Undrained | None:
        """In a rapid drawdown; `None` if it keeps its own envelope."""
        return None

    def summary(self, units: Units) -> str | None:
        """For a legend, where its lines would not say enough."""
        return None

    @abstractmethod
    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        """A copy whose envelope has its cohesion and its tan(phi) divided by these."""

    @property
    def is_straight(self) -> bool:
        """Whether one Mohr-Coulomb line holds in every direction, or it never yields."""
        return self.elastic or is_one_line(self.lines(), self.bedding or ())

    @property
    def greatest_friction(self) -> float:
        return max(line.friction_angle for line in self.lines())

    @property
    def drains_at_once(self) -> bool:
        """In a rapid drawdown. With no friction, its strength is the undrained one already."""
        return not (self.elastic or self.undrained()) and self.greatest_friction > 0

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """A copy in design values."""

        def divisors(has_friction: object) -> tuple[float, float]:
            on_cohesion = factors["cohesion" if has_friction else "undrained_strength"]
            return on_cohesion * on_all_strength, factors["friction"] * on_all_strength

        on_cohesion, on_friction = divisors(self.greatest_friction)
        bedding = tuple(x.reduced(*divisors(x.friction_angle)) for x in self.bedding or ())
        return (
            self.reduced(on_cohesion, on_friction)
            .model_copy(update={"bedding": bedding or None})
            .with_reduced_angle("dilation_angle", on_friction)
            .scaled(factors["weight"], "unit_weight", "saturated_unit_weight")
            .scaled(1 / on_cohesion, "tensile_strength")
        )

    def with_reduced_angle(self, name: str, factor: float) -> Self:
        """A copy with the tangent of one angle divided by a factor."""
        angle = getattr(self, name)
        reduced = angle and math.degrees(math.atan(math.tan(math.radians(angle)) / factor))
        return self.model_copy(update={name: reduced})

    @model_validator(mode="after")
    def _check_shared_keys(self) -> Self:
        if not self.elastic and (self.dilation_angle or 0) > self.greatest_friction:
            raise ValueError("dilation_angle cannot exceed friction_angle")
        if self.elastic and self.bedding:
            raise ValueError("is elastic, so its bedding could never slip; give it a strength")
        if self.ru is not None and self.water_table is not None:
            raise ValueError("takes ru or water_table, not both")
        return self


Model = TypeVar("Model", bound=type[Material])
MODELS: dict[str, type[Material]] = {}
"""By the name that the key `model` takes."""


def strength_model(name: str) -> Callable[[Model], Model]:
    def register(model: Model) -> Model:
        MODELS[name] = model
        return model

    return register


def model_of(table: Mapping[str, Any]) -> type[Material]:
    name = "mohr_coulomb" if table.get("model") is None else table["model"]
    if (model := MODELS.get(str(name).casefold())) is None:
        raise ValueError(f"model must be {' or '.join(map(repr, MODELS))}, not {name!r:.60}")
    return model


def _as_its_model(table: Any) -> Any:
    return model_of(table).model_validate(table) if isinstance(table, Mapping) else table


AnyMaterial = Annotated[SerializeAsAny[Material], BeforeValidator(_as_its_model)]
