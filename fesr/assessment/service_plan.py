"""How the wall is taken to be built: its face, its lifts, and a facing where none is given."""

import math
from dataclasses import replace

import numpy as np

from fesr.errors import InputError
from fesr.fem.service.cut import StagedCut
from fesr.section.beams import Beam
from fesr.section.lifts import Lift, lifts_of
from fesr.section.model import Section
from fesr.section.polylines import chainage
from fesr.section.supports import Support
from fesr.supports.facing import Facing
from fesr.supports.heads import Faces

BELOW_ROW = 0.6  # metres, where there is no [excavation]
SHOTCRETE = 0.1  # metres, where there is no [facing]
_TRIM = 0.3  # metres: less than this under the last lift is dug with it
_STEPS = 6  # over the height, where no row sets the lifts
_DITCH = 0.2  # of the height: ground that falls the other way by more is another slope


def plan_cut(section: Section, below_row: float | None) -> StagedCut:
    face = _face(section, _outward(section))
    cut = StagedCut(_with_shotcrete(section), face, ())
    if cut.outward * (cut.surface[-1, 0] - cut.toe[0]) < cut.height / 10:
        raise InputError(
            "geometry: --service needs ground in front of the toe; widen the model, or put "
            "geometry.base below the toe"
        )
    below_row = BELOW_ROW * section.units.metre if below_row is None else below_row
    return replace(cut, lifts=_lifts(cut, below_row))


def _outward(section: Section) -> int:
    """The sign of x toward which the ground falls."""
    level = section.ground[:, 1]
    fall = {sign: (np.maximum.accumulate(level[::sign]) - level[::sign]).max() for sign in (-1, 1)}
    if not section.height:
        raise InputError("geometry: --service digs a cut, and this ground is level")
    if min(fall.values()) > _DITCH * section.height:
        raise InputError(
            "geometry: --service digs one cut in level ground, and this ground falls both ways, "
            "as of a trench or an embankment; model one half"
        )
    outward = 1 if fall[1] > fall[-1] else -1
    for support in section.supports:
        if support.direction[0] * outward > 0:
            raise InputError(
                f"{support.kind}: --service digs one cut, and {support.name} is not in it"
            )
    return outward


def _face(section: Section, outward: int) -> tuple[float, float]:
    """From the toe of the lowest nailed face to the top of the highest; with none, all of it."""
    along = chainage(section.ground)
    if section.supports:
        faces = Faces(section)
        seats = (x.head.faced or faces.seat_near(tuple(x.start)).face for x in section.supports)
        ends = np.array([end for seat in seats for end in seat])
        crest, toe = np.sort(ends)[::outward][[0, -1]]
        return float(toe), float(crest)
    along, level = along[::outward], section.ground[::outward, 1]
    return float(along[level.argmin()]), float(along[np.flatnonzero(level == level.max())[-1]])


def _lifts(cut: StagedCut, below_row: float) -> tuple[Lift, ...]:
    """One for each row, and even steps from there down to the lowest ground in the cut."""
    lifts, bottom = lifts_of(cut.section, below_row, cut.toe[1]), float(cut.surface[:, 1].min())
    reached = lifts[-1].floor if lifts else cut.crest[1]
    if lifts and reached - bottom <= _TRIM * cut.section.units.metre:
        return (*lifts[:-1], lifts[-1]._replace(floor=bottom))
    steps = math.ceil(_STEPS * (reached - bottom) / (cut.crest[1] - bottom) - 1e-6)
    return (*lifts, *(Lift(float(x), ()) for x in np.linspace(reached, bottom, steps + 1)[1:]))


def _with_shotcrete(section: Section) -> Section:
    """The facing that a factor of safety assumes has no stiffness, and holds no loose soil."""
    if section.beams:
        return section
    supports = [
        replace(x, head=x.head._replace(beam=_shotcrete(x, section))) if x.head.faced else x
        for x in section.supports
    ]
    return replace(section, supports=tuple(supports))


def _shotcrete(support: Support, section: Section) -> Beam:
    """Over all that the heads of this face bear on. It never yields."""
    start, end = support.head.faced or (0.0, 0.0)
    heads = [x.head for x in section.supports if x.head.faced and start <= x.head.bearing[1] <= end]
    thickness = SHOTCRETE * section.units.metre
    return Beam(
        start=min(head.bearing[0] for head in heads),
        end=max(head.bearing[2] for head in heads),
        thickness=thickness,
        young_modulus=Facing(thickness=thickness, moment_capacity=1.0).modulus(section.units),
        thrust=math.inf,
        shear=math.inf,
        moment=math.inf,
        active=True,
    )
