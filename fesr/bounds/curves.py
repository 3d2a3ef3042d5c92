"""A curved envelope as a few lines in each element: chords below it, or tangents above.

Any such lines give a true bound. They are put close together about the stress that the element had
on the mesh before, where they then cost next to nothing.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fesr.mesh.model import Mesh
from fesr.section.model import Curve, Envelope, Section
from fesr.typedefs import Floats, Integers

# Places on a curve, counted in its points from the one at the expected stress.
# Both make eight lines, so that the two bounds can be compared line by line.
_CORNERS = np.array([-14, -5, -1, 2, 6, 16])
_TOUCHES = np.array([-28, -12, -5, -1, 2, 6, 12, 26])


class Pressures(NamedTuple):
    """The mean effective stress in each element of some mesh, at a factor."""

    centres: Floats
    pressure: Floats
    factor: float

    @classmethod
    def guessed(cls, mesh: Mesh, section: Section) -> "Pressures":
        x, y = (centres := mesh.corners.mean(axis=1)).T
        vertical = section.vertical_stress(x, y, mesh.soil(section)) + section.surcharge(x)
        return cls(centres, 0.7 * vertical, 1.0)

    def on_curve(self, curve: Curve, places: Floats) -> Integers:
        """(2, places): the point that Mohr's circle would touch, and that over its centre."""
        pressure = self.pressure[KDTree(self.centres).query(places)[1]]
        centre = curve.normal + curve.shear * curve.slope / self.factor**2
        return np.array(
            [np.searchsorted(x, pressure) for x in (np.maximum.accumulate(centre), curve.normal)]
        )


def tangents(curve: Curve, expected: Integers) -> Envelope:
    points = np.clip(expected[0] + _TOUCHES[:, None], 0, len(curve.normal) - 1)
    return Envelope(curve.cohesion[points], curve.slope[points])


def chords(curve: Curve, expected: Integers) -> Envelope:
    """From the apex to the last point of the curve, and level from there."""
    last, (touch, top) = len(curve.normal) - 1, expected
    points = np.clip(touch, 1 - _CORNERS[1], last - 3 - _CORNERS[-3]) + _CORNERS[:, None]
    # Where the curve is steep the circle reaches far beyond, and a flat chord would cut it.
    points[-1] = np.minimum(np.maximum(points[-1], top + _CORNERS[-2]), last - 1)
    points[-2] = np.minimum(np.maximum(points[-2], (points[-3] + points[-1]) // 2 - 3), last - 2)
    points = np.pad(np.maximum(points, 0), ((0, 1), (0, 0)), constant_values=last)
    normal = np.pad(curve.normal[points], ((1, 0), (0, 0)), constant_values=curve.apex)
    shear = np.pad(curve.shear[points], ((1, 0), (0, 0)))
    slope = np.pad(np.diff(shear, axis=0) / np.diff(normal, axis=0), ((0, 1), (0, 0)))
    return Envelope(shear - slope * normal, slope)
