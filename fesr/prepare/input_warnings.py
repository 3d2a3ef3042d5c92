"""What looks like an input error once the geometry is resolved."""

from collections.abc import Iterator

from fesr.case.model import Case
from fesr.notices import Notice
from fesr.prepare.outline import face_corners
from fesr.prepare.water_warnings import water_warnings
from fesr.prepare.zones import Faces
from fesr.section.model import Section
from fesr.section.open_lifts import open_lifts

_WIDE_FACING = 4.0  # horizontal spacings, which rows of nails are never as far apart as


def geometric_warnings(case: Case, section: Section, faces: Faces) -> tuple[Notice, ...]:
    return (
        *_extended_lines(case, section),
        *_absent_parts(case, faces),
        *water_warnings(case, section),
        *_wide_facings(section),
        *_open_lifts(section),
    )


def _extended_lines(case: Case, section: Section) -> Iterator[Notice]:
    lines = {f"layers.{index}.bottom": layer.bottom for index, layer in enumerate(case.layers)}
    lines["geometry.base"] = case.geometry.base
    lines["water.table"] = case.water.table if case.water else None
    lines["water.pond"] = case.water.pond if case.water else None
    lines |= {f"materials.{name}.water_table": x.water_table for name, x in case.materials.items()}
    left, right = section.ground[[0, -1], 0]
    # The author of a slope given by its faces cannot know where its sides will be.
    start, end = (left, right) if case.geometry.ground else face_corners(case.geometry)[[0, -1], 0]
    slack = 1e-3 * (end - start)
    for key, line in lines.items():
        if isinstance(line, tuple) and (line[0][0] > start + slack or line[-1][0] < end - slack):
            first, last = line[0][0], line[-1][0]
            yield Notice("extended_line", key=key, start=first, end=last, left=left, right=right)


def _absent_parts(case: Case, faces: Faces) -> Iterator[Notice]:
    present = set(faces.part.tolist())
    for index, layer in enumerate(case.layers):
        # A lone layer is only the background that regions are painted on.
        if index not in present and len(case.layers) > 1:
            yield Notice("absent_layer", key=f"layers.{index}", material=layer.material)
    for index, region in enumerate(case.regions):
        if max(len(case.layers), 1) + index not in present:
            yield Notice("absent_region", key=f"regions.{index}", material=region.material)


def _wide_facings(section: Section) -> Iterator[Notice]:
    for support in (each for each in section.supports if each.interface is None):
        width, unit = support.head.bearing[2] - support.head.bearing[0], section.units.length
        if support.head.faced and not section.beams and width > _WIDE_FACING * support.spacing:
            yield Notice("wide_facing", number=support.number, width=width, unit=unit)
            return


def _open_lifts(section: Section) -> Iterator[Notice]:
    for lift in () if section.beams else open_lifts(section):
        toe, foot = sorted(lift[:, 1])
        yield Notice("bare_lift", top=foot, bottom=toe)
