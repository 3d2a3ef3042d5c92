"""Surcharges, line loads, the earthquake and the tension crack."""

import math
from itertools import pairwise

import numpy as np

from fesr.io.models.common.body import left_to_right
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry
from fesr.io.models.common.loads import DOWN, add_line_load, add_strip, set_earthquake
from fesr.io.models.common.water import set_crack, water_weight
from fesr.io.models.geostudio.project import Analysis
from fesr.section.polylines import at_both_ends, crossings


def read_loads(draft: Draft, analysis: Analysis) -> None:
    stability = analysis.stability
    for number, surcharge in enumerate(stability.all("Surcharges/Surcharge"), 1):
        with surcharge.called(f"Surcharge {number}").reading():
            _read_surcharge(draft, analysis, surcharge)
    for point in stability.all("LineLoadPoints/LineLoadPoint"):
        with point.called(f"LineLoadPoint {point['ID'].text}").reading():
            force, direction = point["LineLoad/Value"].number(0.0), point["LineLoad/Direction"]
            add_line_load(draft, analysis.point(point["ID"]), force, _angle(direction))
    with (seismic := stability["Seismic"]).reading():
        set_earthquake(draft, seismic["Horizontal"].number(0.0), seismic["Vertical"].number(0.0))
    with (crack := stability["TensionCrack"]).reading():
        _read_crack(draft, analysis, crack)


def _read_surcharge(draft: Draft, analysis: Analysis, surcharge: Entry) -> None:
    """Its `Pressure` is the unit weight of a fill between its line and the ground."""
    surcharge.skip("ID", "Name", "Color")
    weight, direction = surcharge["Pressure"].number(0.0), surcharge["Direction"]
    direction.expect("vertical", "normal", otherwise="is not understood")
    line, body = left_to_right(analysis.line(surcharge)), draft.body
    x = np.union1d(body.corners_along(line), crossings(line, body.ground))
    x = x[(x >= max(line[0, 0], body.left)) & (x <= min(line[-1, 0], body.right))]
    strips = np.array(list(pairwise(np.unique(body.rounded(x))))).reshape(-1, 2)
    ground = at_both_ends(body.ground, strips)
    heights = np.maximum(body.rounded(at_both_ends(line, strips) - ground), 0).reshape(-1, 2)
    if weight and not heights.any():
        raise surcharge.fault("its line is nowhere above the ground")
    for (left, right), (low, high), height in zip(strips, ground, heights, strict=True):
        tilt = math.atan2(high - low, right - left) if direction.text == "Normal" else 0.0
        first, second = weight * height / math.cos(tilt)
        if first or second:
            add_strip(draft, (left, right), (first, second), DOWN + math.degrees(tilt))


def _angle(direction: Entry) -> float:
    """Anticlockwise from +x. The plunge is downward, and a trend of 180 is toward -x."""
    trend, plunge = direction["Trend"], direction["Plunge"].number(0.0 if direction else 90.0)
    if trend.number(0.0) % 180 and plunge != 90:
        raise trend.fault("is out of the plane of the section")
    return 180 + plunge if trend.number(0.0) % 360 else -plunge


def _read_crack(draft: Draft, analysis: Analysis, crack: Entry) -> None:
    option = crack["TensionOption"]
    if option.text in ("", "None"):
        if crack["DataPoints"]:
            draft.note_unused(crack, "it has no TensionOption, and so is switched off")
        crack.settle()
        return
    if not option.text.endswith(("Surface", "Line")):
        crack.settle()
        option.refuse("fesr's crack has a depth, which only a crack line gives")
        return
    crack.skip("Angle")
    filled, weight = crack["PctFilledWithWater"].number(0.0), water_weight(draft)
    if not math.isclose(crack["UnitWaterWeight"].number(weight), weight, rel_tol=0.005) and filled:
        crack["UnitWaterWeight"].refuse("in fesr the water in a crack weighs as all other does")
    # It is a fraction in spite of its name, so that only a percentage can be above 1.
    set_crack(draft, left_to_right(analysis.line(crack)), filled / 100 if filled > 1 else filled)
