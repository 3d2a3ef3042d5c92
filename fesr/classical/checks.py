"""All the classical checks of one case."""

from collections.abc import Callable, Mapping
from typing import Any

from fesr.case.model import Case
from fesr.classical.circular import cousins, taylor
from fesr.classical.hoek_bray import groundwater_table, hoek_bray
from fesr.classical.planar import Seepage, infinite_slope
from fesr.classical.slope import SimpleSlope, simple_slope
from fesr.errors import InputError, NoAnswerError
from fesr.prepare.build import prepare_section
from fesr.section.polylines import elevation

CHECK_NAMES = {
    "infinite_slope": "Infinite slope",
    "infinite_slope_parallel_flow": "Infinite slope, flow along the face",
    "taylor": "Taylor",
    "cousins": "Cousins",
    "hoek_bray": "Hoek and Bray",
}

Check = dict[str, Any]


def classical_checks(
    case: Case, groundwater_case: int | None = None, depth: float | None = None
) -> dict[str, Check]:
    """The infinite slope, and the charts of Taylor, Cousins, and Hoek and Bray.

    Args:
        case: One face in one soil. Anything more is an `InputError`.
        groundwater_case: One of Hoek and Bray's five, in place of the case's own water.
        depth: Of the infinite slope's plane. If absent, `analysis.min_depth`, or else the height.

    Returns:
        By check: its `fos` and what that rests on, or `fos` None and a `reason`.

    Examples:
        >>> soil = {"unit_weight": 20, "cohesion": 50, "friction_angle": 0}
        >>> cut = fesr.Case(geometry={"height": 10, "angle": 90}, materials={"clay": soil})
        >>> round(fesr.classical_checks(cut)["taylor"]["stability_number"], 3)
        0.261
    """
    slope = simple_slope(case)
    if groundwater_case is not None:
        case = case.with_values({"water": groundwater_table(case, groundwater_case)})
    depth = (case.analysis.min_depth or slope.height) if depth is None else depth
    if not 0 < depth < float("inf"):
        raise InputError(f"depth: must be a number above 0, not {depth}")
    has_water = case.has_water
    seismic = (case.seismic.kh, case.seismic.kv)
    water_depth = _water_depth(case, slope) if has_water and slope.run else depth

    def planar(seepage: Seepage) -> Check:
        if water_depth < 0:
            raise NoAnswerError("the infinite slope has no water standing on its face")
        water_height = max(depth - water_depth, 0.0)
        fos = infinite_slope(slope, depth, water_height, seepage, seismic)
        return {"fos": fos, "depth": depth, "water_height": water_height}

    def circular(chart: Callable[[], Mapping[str, Any]], takes_water: bool = False) -> Check:
        if any(seismic):
            raise NoAnswerError("the chart has no earthquake")
        if has_water and not takes_water:
            raise NoAnswerError("the chart takes no water table")
        return dict(chart())

    checks = {"infinite_slope": _attempt(planar, "vertical head")}
    if 0 <= water_depth < depth and slope.ru is None:
        checks["infinite_slope_parallel_flow"] = _attempt(planar, "along the face")
    number = int(groundwater_case or 1)
    return checks | {
        "taylor": _attempt(circular, lambda: taylor(slope)),
        "cousins": _attempt(circular, lambda: cousins(slope)),
        "hoek_bray": _attempt(circular, lambda: hoek_bray(slope, number), number > 1),
    }


def _water_depth(case: Case, slope: SimpleSlope) -> float:
    """Of the water table below the middle of the face."""
    water = prepare_section(case).water
    assert water is not None
    x = slope.toe[0] + slope.rises_toward * slope.run * slope.height / 2
    below = slope.toe[1] + slope.height / 2 - float(elevation(water.phreatic_surface, x))
    return 0.0 if abs(below) < 1e-4 * slope.height else below


def _attempt(check: Callable[..., Check], *arguments: Any) -> Check:
    try:
        return check(*arguments)
    except NoAnswerError as error:
        return {"fos": None, "reason": str(error)}
