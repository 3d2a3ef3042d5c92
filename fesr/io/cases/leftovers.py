"""Whether what a case leaves out of a file is irrelevant, worth a warning, or a risk."""

import re
from typing import Any

import numpy as np
import shapely

from fesr.io.cases.references import Tables
from fesr.io.drawings.model import Drawing, Group
from fesr.io.drawn.section import SectionDrawing
from fesr.io.drawn.shapes import filled_areas, outlined_areas, size_of
from fesr.io.ledger import Ledger
from fesr.io.topics import Topic, has_label, is_label, topic_of, words_of

_AREA = "is an area of the section, but no material has that name. Add the material"
_ACROSS = (
    "runs through the section, as water or a soil boundary would, but is not used. "
    'Give it as [water] table = {group = "{}"}, or list it in geometry.boundaries'
)
_HIGHER = 'lies above the water table that is used. Give [water] table = {group = "{}"}'
_UNREADABLE = "cannot be read, and may be part of the section. Redraw or explode it as polylines"
_OPEN = "lies in the section, and may be a weak soil. Draw it as a closed outline of a material"
_MOST_OF_THE_WIDTH = 0.8
_ARROWHEAD = 0.02  # of the section's size
_WEAK = r"\b(lens|seam|weak|soft|peat)"
_SOIL = rf"{_WEAK}|clay|silt|sand|gravel|fill|rock|layer|soil"
_OTHER_LINES = r"\b(exist\w*|original|proposed|design|[eno]gl|slip|failure|datum)\b"


def enter_drawing(drawing: Drawing, ledger: Ledger) -> None:
    for group in drawing.groups:
        ledger.enter(drawing.part(group))
    for part, nature in drawing.unread:
        ledger.enter(part, harmless=nature == "hidden")
        if nature == "shape" and not is_label(part.name):
            ledger.suspect(part, _UNREADABLE)


def risks_by_topic(tables: Tables, source: str, drawn: bool) -> dict[Topic, str]:
    """For `Ledger.close`. `source` holds the keys that name a line of the file."""
    uses: dict[Topic, tuple[str, str]] = {
        "water": ("water", f"[water] table = {{{source}}}"),
        "ru": ("water", "the water, or a material's ru"),
        "load": ("loads", "it as [[loads]]"),
        "crack": ("tension_crack", "it as [tension_crack]"),
    }
    if drawn and _lacks(tables, "anchors"):
        uses["nails"] = "nails", f"[[nails]] lines = {{{source}}} or the like for [[anchors]]"
    verb = "is drawn but not used" if drawn else "is not used"
    return {
        topic: f"{verb}. Add {use}" for topic, (key, use) in uses.items() if _lacks(tables, key)
    }


def _lacks(tables: Tables, key: str) -> bool:
    given, materials = tables.get(key), tables.get("materials")
    soils = materials.values() if key == "water" and isinstance(materials, dict) else ()
    if any(isinstance(each, dict) and "water_table" in each for each in soils):
        return False
    return given is None or (isinstance(given, dict) and set(given) == {"unit_weight"})


def judge_leftovers(section: SectionDrawing, ledger: Ledger, tables: Tables, water: Any) -> None:
    """By where each unused group lies. `water` is the table's points, if it is a drawn one."""
    body = shapely.union_all([shape.polygon for shape in section.shapes])
    for group in section.drawing.groups:
        part = section.drawing.part(group)
        if not ledger.is_open(part):
            continue
        lines = shapely.MultiLineString(section.view.lines(group.polylines))
        if _is_soil(group, section, body):
            ledger.suspect(part, _AREA)
        elif risk := _risk_of_lines(group, lines, section, tables):
            ledger.suspect(part, risk)
        elif is_label(group.name) or has_label(group.name) or group.surfaces:
            ledger.enter(part, harmless=True)
        elif water and topic_of(group.name) == "water" and _rises_above(lines, water, section.gap):
            ledger.suspect(part, _HIGHER)
        elif _is_frame(lines, body) or _is_edge(group.name, lines, tables["geometry"], section.gap):
            ledger.settle(part)
        elif not _over_or_under(lines, body):
            ledger.enter(part, harmless=True)


def _risk_of_lines(
    group: Group, lines: shapely.Geometry, section: SectionDrawing, tables: Tables
) -> str | None:
    if group.surfaces or not group.lines:
        return None
    words = " ".join(words_of(group.name))
    labels = is_label(group.name) or has_label(group.name)
    if not labels and re.search(_WEAK, words) and lines.intersects(_inside(section)):
        return _OPEN
    if not _lacks(tables, "water") or re.search(_OTHER_LINES, words):
        return None
    # Grids and dimensions are ruled square, so a sloping line among them is on the wrong layer.
    unexplained = _sloping(lines, section.gap) if labels else lines
    may_be_water = labels or not topic_of(group.name)
    return _ACROSS if may_be_water and _crosses(unexplained, section) else None


def _sloping(lines: shapely.Geometry, gap: float) -> shapely.Geometry:
    def slopes(line: shapely.LineString) -> bool:
        return bool((np.abs(np.diff(line.coords, axis=0)).min(axis=1) > gap).any())

    return shapely.MultiLineString(list(filter(slopes, shapely.get_parts(lines))))


def _is_soil(group: Group, section: SectionDrawing, body: shapely.Geometry) -> bool:
    """An area that touches the section, and is not a frame round it."""
    areas = outlined_areas(group, section.view, section.gap)[0]
    near = body.buffer(section.gap)
    if group.surfaces:
        # A surface may be in a second group, such as a stage, beside that of its material.
        area = shapely.union_all(areas)
        lens = re.search(_SOIL, " ".join(words_of(group.name))) and area.area < 0.999 * body.area
        return bool(lens or not _has_material(area, section))
    if not is_label(group.name):
        fills = filled_areas(group, section.view)
        areas += [fill for fill in fills if not _only_decorates(fill, section, body)]
    return any(x.intersects(near) and not shapely.make_valid(x).contains(near) for x in areas)


def _only_decorates(fill: shapely.Polygon, section: SectionDrawing, body: shapely.Geometry) -> bool:
    """An arrowhead, or the hatching of soils that have their own outlines."""
    rims = shapely.union_all([shape.polygon.boundary for shape in section.shapes])
    small = size_of(fill) < _ARROWHEAD * size_of(body)
    return small or bool(rims.buffer(section.gap).contains(fill.boundary))


def _has_material(area: shapely.Geometry, section: SectionDrawing) -> bool:
    shapes = [x.polygon for x in section.shapes if area.contains(x.polygon.point_on_surface())]
    return bool(area.symmetric_difference(shapely.union_all(shapes)).area < 1e-6 * area.area)


def _is_frame(lines: shapely.Geometry, body: shapely.Geometry) -> bool:
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))
    frames = shapely.union_all(faces[shapely.contains_properly(faces, body)])
    # With no line inside it, since that could be a pond or a load above the ground.
    return not frames.is_empty and not lines.intersects(frames.buffer(-1e-6 * frames.length))


def _is_edge(name: str, lines: shapely.Geometry, geometry: Tables, gap: float) -> bool:
    """The sides, the base or the whole ground, as meshes name them. Part of it may be a load."""
    ground, base = geometry["ground"], geometry["base"]
    supports = shapely.LineString([ground[0], *base, ground[-1]]).buffer(gap)
    surface = shapely.LineString(ground)
    if topic_of(name) or not (supports | surface.buffer(gap)).contains(lines):
        return False
    return bool(supports.contains(lines) or lines.buffer(gap).contains(surface))


def _over_or_under(lines: shapely.Geometry, body: shapely.Geometry) -> bool:
    return bool(lines.bounds[0] <= body.bounds[2] and lines.bounds[2] >= body.bounds[0])


def _rises_above(lines: shapely.Geometry, table: list[list[float]], gap: float) -> bool:
    x, y = shapely.get_coordinates(shapely.segmentize(lines, gap + lines.length / 200)).T
    across, level = np.transpose(table)
    return bool((y > np.interp(x, across, level, left=np.inf, right=np.inf) + gap).any())


def _crosses(lines: shapely.Geometry, section: SectionDrawing) -> bool:
    """One line spans most of the section, and is not just the rims of its soils drawn again."""
    inside = _inside(section)
    left, _, right, _ = shapely.total_bounds([shape.polygon for shape in section.shapes])
    return any(
        min(line.bounds[2], right) - max(line.bounds[0], left) > _MOST_OF_THE_WIDTH * (right - left)
        and line.intersects(inside)
        for line in shapely.get_parts(shapely.line_merge(lines))
    )


def _inside(section: SectionDrawing) -> shapely.Geometry:
    """The soils, less their rims."""
    return shapely.union_all([shape.polygon.buffer(-section.gap) for shape in section.shapes])
