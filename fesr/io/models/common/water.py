"""Water lines, drawdown and tension cracks, as tables of a case."""

from collections.abc import Mapping

import numpy as np

from fesr.errors import InputError
from fesr.io.models.common.body import tidy
from fesr.io.models.common.draft import Draft
from fesr.notices import Notice
from fesr.section.polylines import crossings, elevation
from fesr.typedefs import Floats
from fesr.units import UNITS

_EVEN_CRACK = 0.05  # of its depth


def set_water_weight(draft: Draft, unit_weight: float) -> None:
    if unit_weight != UNITS[draft.tables["units"]].water_unit_weight:
        draft.table("water")["unit_weight"] = tidy(unit_weight)


def water_weight(draft: Draft) -> float:
    usual = UNITS[draft.tables["units"]].water_unit_weight
    return draft.tables.get("water", {}).get("unit_weight", usual)


def set_lines(draft: Draft, shared: Floats | None, lines: Mapping[str, Floats]) -> None:
    """`lines` are by material, and one that has none is dry. The `shared` line makes the ponds."""
    if shared is not None:
        draft.table("water")["table"] = _across(draft, shared)
    for name in draft.yielding:
        if name in lines and lines[name] is not shared:
            draft.materials[name]["water_table"] = _across(draft, lines[name])
        elif name not in lines and shared is not None:
            draft.materials[name]["ru"] = draft.materials[name].get("ru") or 0.0


def _across(draft: Draft, line: Floats) -> object:
    """A line that stops short runs on level, but makes no pond where it had none."""
    body, mirror = draft.body, np.array([-1.0, 1.0])
    if line[0, 0] > body.left + body.slack or line[-1, 0] < body.right - body.slack:
        draft.notices.append(Notice("short_water_line", left=line[0, 0], right=line[-1, 0]))
        line = _to_right_side(line, body.ground, body.slack)
        line = _to_right_side(line[::-1] * mirror, body.ground[::-1] * mirror, body.slack)
        line = line[::-1] * mirror
    return body.level_or_line(line)


def _to_right_side(line: Floats, ground: Floats, slack: float) -> Floats:
    x, y = line[-1]
    if x >= ground[-1, 0] or y > elevation(ground, x, "left") + slack:
        return line
    meetings = crossings(np.array([[x, y], [ground[-1, 0], y]]), ground)
    beyond = np.vstack([ground, *([at, y] for at in meetings)])
    beyond = beyond[np.argsort(beyond[:, 0], kind="stable")]
    return np.vstack([line, np.minimum(beyond[beyond[:, 0] > x], [np.inf, y])])


def set_drawdown(draft: Draft, before: Floats, after: Floats) -> None:
    x = draft.body.corners_along(before, after)
    x = np.union1d(x, crossings(before, after))
    level = float(elevation(after, x).max(initial=-np.inf))
    capped = np.minimum(elevation(before, x), level)
    if not len(x) or np.abs(capped - elevation(after, x)).max() > draft.body.slack:
        raise InputError(
            "the line after the drawdown is not level, and fesr draws down to one level"
        )
    draft.tables["drawdown"] = {"to": draft.body.rounded(level)}


def set_crack(draft: Draft, line: Floats, water: float) -> float:
    """A case has one depth: that where the stored surface meets the line, or else the greatest."""
    body = draft.body
    x = body.corners_along(line)
    depths = np.maximum(elevation(body.ground, x, "left") - elevation(line, x), body.depth(line, x))
    if not len(depths := depths[depths > body.slack]):
        raise InputError("its line is nowhere below the ground")
    depth = float(depths.max())
    if depths.min() < (1 - _EVEN_CRACK) * depth:
        depth = _at_stored_end(draft, line) or depth
        said = Notice("uneven_crack", least=depths.min(), most=depths.max(), depth=depth)
        draft.notices.append(said)
    draft.tables["tension_crack"] = {"depth": body.rounded(depth), "water": tidy(water)}
    return depth


def _at_stored_end(draft: Draft, line: Floats) -> float | None:
    if draft.stored_end is None or not line[0, 0] <= draft.stored_end[0] <= line[-1, 0]:
        return None
    depth = float(draft.body.depth(line, draft.stored_end[0]))
    return depth if depth > draft.body.slack else None
