"""The result of one limit-equilibrium method, on a given surface or on those that it found."""

from pydantic import Field

from fesr.results.record import Record, WithOverall, WithWarnings
from fesr.results.supports import WithSupports
from fesr.schema import Point

SUPPORT_MOMENT = "nail_moment"
"""What a slice table calls the moment of the pull of supports."""


class SlipSurface(Record):
    points: tuple[Point, ...]
    """From left to right, with the tension crack if there is one."""
    direction: int
    """The sign of x toward which the soil moves."""
    center: Point | None = None
    radius: float | None = None


class Stages(Record):
    """The factors of one surface in a rapid drawdown. The lower of the last two counts."""

    before: float | None
    """`None` if nothing drove the slide then."""
    undrained: float | None
    """`None` if it is too great to have a meaning."""
    drained: float
    """With the drained strength on each base where that is the lower."""


class LemSlide(WithSupports, WithWarnings):
    """One sliding mass and its factor."""

    fos: float | None
    reason: str | None = None
    """Why there is no factor."""
    surface: SlipSurface | None = None
    interslice_ratio: float | None = None
    """Lambda: the greatest ratio of shear to normal force between slices, if solved for."""
    correction: float | None = None
    """Janbu's f0, which `fos` includes and the slice table does not."""
    stages: Stages | None = None
    slices: dict[str, tuple[float, ...]] = Field(default={}, exclude=True, repr=False)
    """The slice table by column. Saved as CSV, not in JSON."""

    @property
    def equilibrium_factor(self) -> float:
        """That of the slice table, which is `fos` without Janbu's f0; 0 if there is none."""
        return (self.fos or 0.0) / (self.correction or 1.0)


class LemResult(LemSlide, WithOverall):
    """The slide with the least factor, however small it is."""

    overall: LemSlide
    """The weakest slide of real size. It repeats this one if that is of real size, or was given."""
    surficial: LemSlide | None = None
    """The weakest thin slide of a bare face, where a search finds one."""
    unrestricted: LemSlide | None = None
    """The overall slide of a free search, where the [lem] table restricts the search."""
    surfaces_tried: int | None = None
    """By its searches, whether or not they proved admissible. `None` for a given surface."""

    @property
    def governing(self) -> LemSlide:
        """The overall slide, or the surficial one if that is lower."""
        overall, surficial = self.overall, self.surficial
        if overall.fos is None or surficial is None or surficial.fos is None:
            return overall
        return surficial if surficial.fos < overall.fos else overall
