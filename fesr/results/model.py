"""Everything that one command found out about one case."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import model_validator

from fesr.case.checks import AS_GIVEN
from fesr.case.model import Case
from fesr.errors import NoAnswerError
from fesr.results.bounds import BoundsResult
from fesr.results.fem import FemResult, Measure
from fesr.results.flow import FlowResult, WaterBalance
from fesr.results.imported import ImportedResult
from fesr.results.lem import LemResult
from fesr.results.nail_checks import NailCheck
from fesr.results.record import Record, WithAssumptions
from fesr.results.service import ServiceResult
from fesr.results.verdict import Combination, Verdict
from fesr.schema import Point
from fesr.version import __version__

# The keys that a reader of the JSON document looks for first, which are null without an answer.
_ANSWERS = {"fem": ("srf", "error_estimate"), "bounds": ("lower", "upper")}


class SeepageResult(Record):
    discharge: float | None
    """Per unit width of slope, and per second; `None` if the case gives no permeability."""
    free_surface: tuple[Point, ...]


class CriticalKh(Record):
    """The horizontal seismic coefficient at which the factor is 1."""

    fem: Measure | None = None
    lem: dict[str, float | None] | None = None


class Results(WithAssumptions):
    """All that was found for one case. Parts not computed are `None`, and absent from the JSON."""

    format: Literal[1] = 1
    version: str = __version__
    verdict: Verdict | None = None
    imported: ImportedResult | None = None
    """For the model of another program: its stored result, and the same by fesr."""
    fem: FemResult | None = None
    lem: dict[str, LemResult] | None = None
    """By method: the least factor that its searches found."""
    surfaces: dict[str, dict[str, LemResult]] | None = None
    """By the name of the given surface, then by method."""
    bounds: BoundsResult | None = None
    gravity_increase: Measure | None = None
    critical_kh: CriticalKh | None = None
    seepage: SeepageResult | None = None
    transient: "tuple[DayResults, ...] | None" = None
    """For each of `transient.days`. All else here is of the worst time."""
    flow: FlowResult | None = None
    service: ServiceResult | None = None
    """The wall built lift by lift. If it does not stand, this has a `reason` and no movement."""
    combinations: tuple[Combination, ...] | None = None
    """Where partial factors ask for several. All else is of the one that governs."""
    nail_checks: tuple[NailCheck, ...] | None = None
    """Under the sets of FHWA GEC 7."""
    lifts: "tuple[LiftResults, ...] | None" = None
    """From the top down. All but the verdict and the warnings here is of the case as given."""
    scenarios: "dict[str, Results] | None" = None
    unanswered: dict[str, str] = {}  # noqa: RUF012
    """For each part that was asked for and has no answer, the reason."""
    case: Case

    def __str__(self) -> str:
        """The verdict and the warnings, for `print`."""
        verdict = [self.verdict.headline, *self.verdict.findings] if self.verdict else []
        return "\n".join([*verdict, *(f"Warning: {warning}" for warning in self.warnings)])

    @property
    def solved_case(self) -> Case:
        """The case as the governing combination has it."""
        governing = [each for each in self.combinations or () if each.governs]
        return governing[0].applied_to(self.case) if governing else self.case

    @property
    def lem_results(self) -> list[tuple[str | None, str, LemResult]]:
        """Each result with its given surface (`None` for a search) and its method."""
        groups = [(None, self.lem or {}), *(self.surfaces or {}).items()]
        return [(name, *item) for name, methods in groups for item in methods.items()]

    @property
    def leading_lem(self) -> LemResult | None:
        """The search that speaks for limit equilibrium in the verdict."""
        method = self.verdict.method if self.verdict else None
        return self.lem[method] if self.lem and method else None

    @property
    def as_given(self) -> "Results":
        """Those of the case without its lifts and scenarios, with its own verdict and warnings."""
        if not (self.lifts or self.scenarios):
            return self
        named = [(x, x.data["check"] if x.code == "of_checks" else None) for x in self.notices]
        own = [x.data["notice"] if name else x for x, name in named if name in (None, AS_GIVEN)]
        reasons = self.unanswered.items()
        update = {
            "verdict": self.verdict and self.verdict.as_given,
            "notices": tuple(own),
            "unanswered": {k: x for k, x in reasons if not k.startswith(("lifts.", "scenarios."))},
        }
        return self.model_copy(update=update | {"lifts": None, "scenarios": None})

    @property
    def by_check(self) -> dict[str, "Results"]:
        """The results of every check by its name, in the order of `verdict.checks`."""
        lifts = {lift.name: lift for lift in self.lifts or ()}
        return {AS_GIVEN: self.as_given, **lifts, **(self.scenarios or {})}

    def to_dict(self) -> dict[str, Any]:
        """The JSON document, as plain data."""
        parts = self.model_dump(mode="json", exclude={"case", "lifts", "scenarios", "transient"})
        parts["transient"] = self.transient and [day.to_dict() for day in self.transient]
        parts["lifts"] = self.lifts and [lift.to_dict() for lift in self.lifts]
        parts["scenarios"] = {name: x.to_dict() for name, x in (self.scenarios or {}).items()}
        for part in _ANSWERS.keys() & self.unanswered.keys():
            parts[part] = dict.fromkeys(_ANSWERS[part]) | {"reason": self.unanswered[part]}
        computed = {key: part for key, part in parts.items() if part not in (None, {})}
        return computed | {"case": self.case.to_dict()}

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> "Results":
        """The results that `to_dict` gave, less the fields and slice tables, which it omits."""
        return cls.model_validate(document)

    @model_validator(mode="before")
    @classmethod
    def _without_reasons(cls, values: Any) -> Any:
        """In JSON, a part that has no answer holds the reason, which `unanswered` has too."""
        if not (isinstance(values, Mapping) and isinstance(values.get("unanswered"), dict)):
            return values
        return {**values, **dict.fromkeys(_ANSWERS.keys() & values["unanswered"].keys())}

    @model_validator(mode="before")
    @classmethod
    def _with_case_on_each_day(cls, values: Any) -> Any:
        """In JSON the days share the case, which may hold a long record of rain."""
        if not (isinstance(values, Mapping) and isinstance(values.get("transient"), list)):
            return values
        shared = {"case": values.get("case")}
        days = [shared | day if isinstance(day, dict) else day for day in values["transient"]]
        return {**values, "transient": days}


class DayResults(Results):
    """Those of one day of a transient case."""

    day: float
    water_balance: WaterBalance

    def to_dict(self) -> dict[str, Any]:
        return {"day": self.day} | {k: x for k, x in super().to_dict().items() if k != "case"}


class LiftResults(Results):
    """Those of one lift. Its nails keep the numbers that they have in the whole wall."""

    name: str
    floor: float
    """The elevation that it is dug to."""
    row: tuple[int, ...]
    """The nails that go in once it is dug. There are none for a last lift below every row."""
    nails_in: tuple[int, ...]
    has_chosen_base: bool = False
    """Whether the base in its case is one that fesr chose for the whole wall."""


class IncompleteError(NoAnswerError):
    """There is no trustworthy answer. `results` holds whatever was found on the way."""

    def __init__(self, reason: str, results: Results) -> None:
        super().__init__(reason)
        self.results = results

    def __reduce__(self) -> tuple[Any, ...]:
        """Let it cross from a worker process whole."""
        return type(self), (str(self), self.results)
