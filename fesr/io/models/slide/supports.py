"""The supports of a Slide2 model, all of which it calls anchors."""

import math

from fesr.io.models.common.draft import Draft, Keys
from fesr.io.models.common.entries import Document, Entry
from fesr.io.models.common.supports import (
    Ends,
    add_anchor,
    add_end_anchor,
    add_nail,
    add_sheet,
    pull_out,
)
from fesr.io.models.slide.sections import ROW, point_of

_END_ANCHORED, _TIEBACK, _NAIL, _GEOSYNTHETIC = 1, 2, 3, 4
_SWITCHED_OFF = {
    "factor_flag": "its own design factors are not read",
    "shear_cap_flag": "fesr's supports carry axial force only",
    "comp_cap_flag": "a capacity in compression is not read",
    "bst": "only a constant bond strength is read",
    "conn_strength_depth_dep": "only a constant connection strength is read",
    "gg_ue": "only pull-out under the weight of the soil is read",
}


def read_supports(draft: Draft, document: Document) -> None:
    slots = {slot.name: slot for slot in document["anchor types"].all("anchor*")}
    rows = document["anchors"].all(ROW)
    for unused in slots.keys() - {row["material"].text for row in rows}:
        slots.pop(unused).settle()
    for row in rows:
        slot = slots.get(row["material"].text)
        with row.reading(*filter(None, [slot])):
            row.skip("group_id", "index_in_group")
            if slot is None:
                raise row["material"].fault("is none of the anchor types")
            _add(draft, slot, (point_of(row, "x1", "y1"), point_of(row, "x2", "y2")))


def _add(draft: Draft, slot: Entry, ends: Ends) -> None:
    kind = slot["type"].number()
    if kind not in (_END_ANCHORED, _TIEBACK, _NAIL, _GEOSYNTHETIC):
        raise slot["type"].fault("is a type of support that is not read")
    for key, reason in _SWITCHED_OFF.items():
        slot[key].expect(0, otherwise=reason)
    keys: Keys = {"application": "passive" if slot["fa"].flag() else "active"}
    if kind == _GEOSYNTHETIC:
        add_sheet(draft, ends, keys | _of_sheet(draft, slot, ends))
        return
    keys |= {"spacing": slot["sp"].number(), "tensile_capacity": slot["cap"].number()}
    if kind == _END_ANCHORED:
        add_end_anchor(draft, ends, keys)
        return
    keys |= {"plate_capacity": slot["pc"].number(), "bond_strength": slot["bs"].number()}
    if kind == _NAIL:
        add_nail(draft, ends, keys)
    else:
        unit = math.dist(*ends) / 100 if slot["bt"].flag() else 1.0  # a percentage, or a length
        add_anchor(draft, ends, slot["bl"].number() * unit, keys)


def _of_sheet(draft: Draft, slot: Entry, ends: Ends) -> Keys:
    """Without `anch`, nothing says that it is held at the face."""
    for key, value, reason in (
        ("fo_flag", 1, "only 1, a force along the sheet, is read"),
        ("anch", 2, "only 2, anchorage at the slope face, is read"),
        ("ss_mod", 1, "only 1, a linear strength in pull-out, is read"),
        ("cov_perc", 100, "only sheets that cover the whole width are read"),
    ):
        slot[key].expect(value, otherwise=reason)
    capacity, friction = slot["ts"].number(), math.tan(math.radians(slot["po_fric"].number()))
    connection = slot["conn_strength"].number(capacity) * (slot["anch"].number(0.0) == 2)
    keys = {"tensile_capacity": capacity, "connection_capacity": connection}
    return keys | pull_out(draft, ends, slot["po_adh"].number(), friction)
