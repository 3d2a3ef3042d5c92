"""The distributed loads and the earthquake of an RS2 model."""

from itertools import pairwise

import numpy as np

from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry, numbers_in
from fesr.io.models.common.loads import DOWN, add_traction, set_earthquake
from fesr.io.models.rs2.sections import Sections, points_of
from fesr.section.polylines import chainage

_OF_DRAWING = ("unique_id", "strLoadName", "m_*Pt", "*PtGUIID", "numNodesSelected", "node *")
_OF_OTHER_TYPES = (
    *("angle*", "tensor*", "num_stages", "use_calculated_pwp", "uses*", "piezoID", "gridID"),
    *("totalhead1", "magnitude2"),
)
_DIRECTIONS = {"normal": None, "vertical": DOWN}
_USUAL_SEISMIC_FLAGS = [1, 1, 0]


def read_loads(draft: Draft, sections: Sections, scale: float) -> list[Entry]:
    """Returns those that are standing water, which the water of a case brings with it."""
    section, ponds = sections.tree("new distributed loads"), []
    section.skip("num *")
    for load in section.all("distributed load *"):
        with load.reading():
            load.skip(*_OF_DRAWING)
            settings = (load["Dist Load Settings"] or load).called("")
            settings.skip(*_OF_OTHER_TYPES)
            if settings["is staged"].flag():
                raise settings["is staged"].fault("staged loads are not read")
            if settings["is_groundwater"].flag():
                load.settle()
                ponds.append(load)
            else:
                _read_load(draft, load, settings, scale)
    is_loaded = any(row.endswith("flag_water: 0") for row in sections.rows("tractions"))
    if is_loaded and len(ponds) == len(section.all("distributed load *")):
        sections["tractions"].refuse("load the mesh, and are none of the distributed loads")
    with sections["seismic"].reading():
        _read_earthquake(draft, sections)
    return ponds


def _read_load(draft: Draft, load: Entry, settings: Entry, scale: float) -> None:
    if (kind := settings["type"]).text not in _DIRECTIONS:
        raise kind.fault("only normal and vertical loads are read")
    if settings["flip angle"].flag():
        raise settings["flip angle"].fault("it pulls on the ground, and fesr's loads press on it")
    points, first = points_of(load), settings["magnitude1"].number()
    is_tapered = settings["triangular"].flag()
    last = settings["magnitude2"].number(None if is_tapered else first)
    along = chainage(np.array(points))
    if settings["triangular"] and not is_tapered:
        last = first
    tractions = scale * np.interp(along, along[[0, -1]], [first, last])
    for ends, pair in zip(pairwise(points), pairwise(tractions.tolist()), strict=True):
        add_traction(draft, ends, pair, _DIRECTIONS[kind.text])


def _read_earthquake(draft: Draft, sections: Sections) -> None:
    """Its coefficients are toward +x and upward."""
    numbers = numbers_in(" ".join(sections.rows("seismic")))
    if not any(numbers[:2]):
        return
    if numbers[2:] != _USUAL_SEISMIC_FLAGS:
        raise sections["seismic"].fault("its settings are not understood")
    ground = draft.body.ground
    downhill = np.sign(ground[0, 1] - ground[-1, 1]) or np.sign(numbers[0])
    set_earthquake(draft, float(numbers[0] * downhill), -numbers[1])
