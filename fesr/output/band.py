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
_SLIP_LAYER = 0.035  # the height of a triangle over its longest side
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
    The scale reaches lower where a thin seam would outshine the rest of the band. Slip in the
    layer on a sheet or a bed counts as if it were spread over a whole element.
    """
    corners = fields.points[fields.triangles[:, :3]]
    areas = signed_areas(corners)
    shearing = strain * areas
    if not shearing.any():
        return BandScale(1.0, (_LOWEST[1], _HIGHEST))
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    slenderness = 2 * areas / longest**2
    spread = np.where(slenderness < _SLIP_LAYER, strain * slenderness, strain)
    faint, core = np.quantile(
        spread, [_FAINT_FRACTION, 0.5], weights=shearing, method="inverted_cdf"
    )
    return BandScale(float(core), (float(np.clip(faint / core / 2, *_LOWEST)), _HIGHEST))


def is_in_band(fields: Fields, least: float = _LOWEST[1]) -> Booleans:
    """Whether each element has this fraction of the strain at the core."""
    return band_scale(fields, fields.shear_strain).relative(fields.shear_strain) > least


def band_points(fields: Fields) -> Floats:
    """The centres of the elements that are plainly part of the band."""
    return fields.points[fields.triangles[is_in_band(fields, _PLAIN_TO_SEE), :3]].mean(axis=1)
