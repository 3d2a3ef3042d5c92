"""The colour scale and the extent of the shear band, which figures and the viewer share."""

from typing import NamedTuple

import numpy as np

from fesr.mesh.model import signed_areas
from fesr.results.fem import Fields
from fesr.typedefs import Booleans, Floats

BAND_COLOURS = "magma_r"
UNSHEARED_COLOUR = "#f6f3ea"

_HIGHEST = 3.0
_LOWEST = (0.002, 0.05)
_PLAIN_TO_SEE = 0.2  # of the strain at the core
_FAINT_FRACTION = 0.05  # of all the shearing


class BandScale(NamedTuple):
    """A logarithmic scale, in multiples of the strain at the core of the band."""

    core: float
    limits: tuple[float, float]

    def relative(self, strain: Floats) -> Floats:
        return np.maximum(strain / self.core, self.limits[0] / 2)


def band_scale(fields: Fields, strain: Floats) -> BandScale:
    """The core is the strain below which half of all the shearing takes place.

    The peak would not do: it lies in one tiny element at the toe, and grows with each refinement.
    The scale reaches lower where a thin seam would outshine the rest of the band.
    """
    shearing = strain * signed_areas(fields.points[fields.triangles[:, :3]])
    if not shearing.any():
        return BandScale(1.0, (_LOWEST[1], _HIGHEST))
    faint, core = np.quantile(
        strain, [_FAINT_FRACTION, 0.5], weights=shearing, method="inverted_cdf"
    )
    return BandScale(float(core), (float(np.clip(faint / core / 2, *_LOWEST)), _HIGHEST))


def is_in_band(fields: Fields) -> Booleans:
    """Whether each element is plainly part of the band."""
    return band_scale(fields, fields.shear_strain).relative(fields.shear_strain) > _PLAIN_TO_SEE


def band_points(fields: Fields) -> Floats:
    return fields.points[fields.triangles[is_in_band(fields), :3]].mean(axis=1)
