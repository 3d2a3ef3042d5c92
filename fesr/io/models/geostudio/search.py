"""The method and the search of an analysis, and the critical surface that it found."""

from fesr.io.models.common.archive import Archive
from fesr.io.models.common.body import left_to_right
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry, as_number
from fesr.io.models.common.surfaces import (
    Circle,
    Range,
    add_given_surface,
    set_search_limits,
    store_result,
)
from fesr.io.models.geostudio.project import Analysis
from fesr.io.models.geostudio.results import Critical, slice_corners
from fesr.notices import Notice
from fesr.schema import LARGEST

_METHODS = {
    "ordinary": "ordinary",
    "bishop": "bishop",
    "janbu": "janbu",
    "spencer": "spencer",
    "morgenstern-price": "morgenstern_price",
    "gle": "morgenstern_price",
    "corpsofeng1": "corps_1",
    "corpsofeng2": "corps_2",
    "lowe-karafiath": "lowe_karafiath",
}
_OF_CIRCLES = ("", "EntryExit", "EntryAndExit", "GridAndRadius")
# They say which surfaces GeoStudio tries, and fesr makes its own search.
_TRIALS = (
    *("Grid", "Radius", "EntryExit", "EntryExit3D", "Block", "Axis", "Limit", "DirectionOfSlip"),
    *("MinimumVolume", "Num*", "FullySpecifiedSlips", "*Optimiz*", "Cuckoo*", "Auto*"),
)


def read_search(draft: Draft, analysis: Analysis) -> None:
    search = analysis.stability["SlipSurface"]
    search.skip(*_TRIALS)
    option, ends, limit = search["Option"].text, search["EntryExit"], search["Limit"]
    draft.imported["search"] = "circular" if _has_circles(search) else None
    draft.imported["min_depth"] = search["MinimumDepth"].number(0.0) or None
    if option in _OF_CIRCLES[:-1] and ends:
        set_search_limits(draft, _range(ends, "Left"), _range(ends, "Right"))
    elif limit:
        both = limit["XLeft"].number(0.0), limit["XRight"].number(0.0)
        set_search_limits(draft, both, both)
    if option == "FullySpecified":
        for points in filter(None, map(analysis.line, search.all("FullySpecifiedSlips/*"))):
            add_given_surface(draft, {"points": draft.body.rounded(left_to_right(points))})


def _has_circles(search: Entry) -> bool:
    return search["Option"].text in _OF_CIRCLES and not search["IsOptimizationOn"].flag()


def _range(ends: Entry, side: str) -> Range:
    first, second = (ends[f"{side}Side{at}Pt/X"].number(0.0) for at in ("Left", "Right"))
    return first, first if ends[f"{side}Option"].text == "Point" else second


def read_result(
    draft: Draft, analysis: Analysis, archive: Archive, critical: Critical | None
) -> None:
    named, function = analysis.settings["Method"], analysis.stability["Control/SideFunction"]
    function.settle()
    if named.text.startswith(("FE_", "Quake", "Sigma")):
        named.refuse("takes its stresses from another analysis")
    if critical is None:
        return
    if critical.steps > 1:
        draft.notices.append(Notice("worst_time_step", step=critical.folder, count=critical.steps))
    method = _METHODS.get(named.text.lower() or "morgenstern-price")
    if method == "morgenstern_price" and (shape := function["SideFnType"]):
        named, method = shape, {"Constant": "spencer", "HalfSine": method}.get(shape.text)
    if method is None:
        said = Notice("other_method", method=named.text, factor=critical.factor)
        draft.notices.append(said)
        return
    circle = _circle(analysis.stability["SlipSurface"], critical)
    store_result(draft, method, critical.factor, slice_corners(archive, critical), circle)


def _circle(search: Entry, critical: Critical) -> Circle | None:
    """Any other surface is saved with a circle too, which is not the surface."""
    row = critical.row
    radius = row.get("SlipRadius") or row.get("SlipRadiusX")
    x, y, r = (
        as_number(at or "") for at in (row.get("SlipCenterX"), row.get("SlipCenterY"), radius)
    )
    is_whole = all(abs(number) < LARGEST for number in (x, y, r)) and r > 0
    return (x, y, r) if is_whole and _has_circles(search) and not search["Axis"] else None
