"""The state in service: how far the wall has moved, and its working forces."""

from pydantic import Field

from fesr.notices import Notice
from fesr.results.fem import Fields
from fesr.results.record import Record, WithAssumptions, worded
from fesr.results.supports import WithSupports
from fesr.schema import Point


class Movement(Record):
    """Since digging began, in the case's unit of length. `None` if the cut does not stand."""

    wall_displacement: float | None = None
    """Horizontal and out of the face: the greatest of the part that is dug."""
    crest_displacement: float | None = None
    """The same, at the top of the wall."""
    settlement: float | None = None
    """The greatest of the ground behind the crest. Negative if all of that ground rises."""
    heave: float | None = None
    """The greatest rise of the floor."""
    wall_profile: tuple[Point, ...] = ()
    """Elevation and displacement, from the crest down."""
    settlement_profile: tuple[Point, ...] = ()
    """Distance behind the crest, and settlement."""


class ServiceLift(Movement):
    """When it has been dug."""

    floor: float
    row: tuple[int, ...]
    """The numbers of the nails that go in with it."""
    stands_open: bool
    """If not, its face caves in, and it was supported as it was dug."""
    peak_forces: tuple[float, ...]
    """The greatest along each nail, per nail; 0 for one that is not in yet."""


class Stiffness(Record):
    """Of one material, as it was used."""

    young_modulus: float
    poisson_ratio: float
    k0: float
    dilation_angle: float


class ServiceResult(Movement, WithSupports, WithAssumptions):
    """The finished wall, at full strength and with no partial factor."""

    height: float
    crest: Point
    facing_moment: float | None = None
    """The greatest, of either sign, per unit width."""
    without_heave: Movement | None = None
    """The same wall with the ground below the cut held still."""
    lifts: tuple[ServiceLift, ...]
    """Those that stood."""
    stiffness: dict[str, Stiffness]
    elements: int
    """In the mesh of the finished cut."""
    reason_notice: Notice | None = None
    reason = worded("reason", "reason_notice")
    fields: Fields | None = Field(default=None, exclude=True, repr=False)
    """Of the finished cut, with true displacement and strain. Saved in a VTU file, not in JSON."""
