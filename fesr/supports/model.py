"""What every kind of support must give."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar, Literal, Self

import numpy as np
import shapely

from fesr.errors import InputError
from fesr.schema import Point, Table
from fesr.section.model import Section
from fesr.supports.ground import Ray

MOST_SUPPORTS = 500  # of each kind
Application = Literal["passive", "active"]


class SupportSet(Table):
    """Supports of one kind that differ only in where they are."""

    kind: ClassVar[str]
    """The key of their tables in the case, and of their forces in results."""

    @property
    @abstractmethod
    def count(self) -> int: ...

    @property
    def reach(self) -> float:
        """How far they go into a face, for choosing the extents of a model."""
        return 0.0

    @property
    def points(self) -> list[Point]:
        """Places that those extents must hold as well."""
        return []

    def named_materials(self) -> Iterable[tuple[str, str]]:
        """Each key that names a material, with that name."""
        return ()

    @abstractmethod
    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """A copy in design values."""

    @classmethod
    @abstractmethod
    def place(cls, sets: Sequence[Self], section: Section) -> Section:
        """The section with all of this kind at once, as they may share a facing."""


def check_inside(rays: Sequence[Ray], names: Sequence[str], section: Section) -> None:
    body = shapely.union_all([zone.polygon for zone in section.zones])
    padded, core = shapely.buffer(body, np.array([6, -10]) * section.tolerance)
    for name, ray in zip(names, rays, strict=True):
        line = shapely.LineString(ray.points(np.array([0.0, ray.length])))
        if not (outside := line.difference(padded)).is_empty:
            x, y = shapely.get_coordinates(outside)[0]
            raise InputError(
                f"{name}: leaves the ground at [{x:.2f}, {y:.2f}]; shorten it or enlarge the model"
            )
        if line.intersection(core).length < 0.95 * ray.length:
            raise InputError(f"{name}: runs along the edge of the ground, not through it")
