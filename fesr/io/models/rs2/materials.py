"""The materials of an RS2 model. Their strength is read from what its solver is given."""

import re
from typing import NamedTuple

from fesr.io.models.common.body import tidy
from fesr.io.models.common.draft import Draft, Keys, distinct_names
from fesr.io.models.common.entries import Entry, numbers_in
from fesr.io.models.common.strengths import hoek_brown
from fesr.io.models.rs2.sections import Sections, add_blocks, add_pairs

_OF_FLOW_AND_INERTIA = (
    *("rho?", "porosity", "K[sf]", "Gravity", "Reset*", "*AlphaBiot", "solid properties"),
    *("Phi_b", "Air_Entry"),  # which count only with UseUnsaturated
)
_UNSET = 1e20
_UNIT_WEIGHT = 1  # its place in the row of a material


class Material(NamedTuple):
    number: int
    keys: Entry
    """What the solver is given."""
    row: list[float]
    options: Entry


def find_materials(sections: Sections, numbers: set[int]) -> dict[str, Material]:
    """By name."""
    slots, rows = _slots(sections), sections.rows("material properties")
    for unused in slots.keys() - numbers:
        slots.pop(unused).settle()
    for number in numbers:
        if number not in slots or len(rows) < 2 * number or len(rows[2 * number - 1].split()) < 2:
            raise sections["materials mesh"].fault(f"material {number} is not defined")
    names = distinct_names({number: rows[2 * number - 2] for number in slots})
    jointed = sections.tree("jointed material props")
    jointed.settle()
    materials = {}
    for number, name in names.items():
        jointed[f"materialprop {number}/isJointed"].expect("no", otherwise="joints are not read")
        row, slot = numbers_in(rows[2 * number - 1]), slots[number].called(repr(name))
        materials[name] = Material(number, slot, row, _options(sections, number).called(repr(name)))
    return materials


def _slots(sections: Sections) -> dict[int, Entry]:
    section, slots = sections["material types"], {}
    section.text, slot = "", section
    for line in map(str.strip, sections.rows("material types")):
        if start := re.match(r"material (\d{1,9})\b", line):
            section.add(start[0])
            slot = slots[int(start[1])] = section[start[0]]
        elif re.match(r"\w+\s*=", line):  # of a support or a joint, which is refused where it is
            slot = Entry("")
        elif named := re.match(
            r"(Elastic Properties|Plasticity Specifications):\s*(\S*)(.*)", line
        ):
            slot.add(named[1], named[2])
            add_pairs(slot, named[3])
        else:
            add_pairs(slot, line.removeprefix("solid properties:"))
    return slots


def _options(sections: Sections, number: int) -> Entry:
    """Some 700 keys, nearly all for models that are not chosen."""
    section, lines = sections["new material props"], sections.rows("new material props")
    section.settle()
    stripped, options = [line.strip() for line in lines], section.add(f"material {number}")
    if (first := f"newmaterialsprop {number} start:") in stripped:
        rest = stripped[stripped.index(first) + 1 :]
        last = f"newmaterialsprop {number} end:"
        add_blocks(options, rest[: rest.index(last)] if last in rest else rest)
    return options


def read_material(draft: Draft, name: str, material: Material, scale: float) -> None:
    slot, keys = material.keys, draft.materials.setdefault(name, {})
    with slot.reading():
        slot.skip(*_OF_FLOW_AND_INERTIA)
        _check_switches(material)
        keys |= _strength(slot, scale) | {"unit_weight": tidy(material.row[_UNIT_WEIGHT] * scale)}
        keys["young_modulus"] = tidy(slot["E"].number(0.0) * scale) or None
        keys["poisson_ratio"] = slot["nu"].number(0.3)


def _check_switches(material: Material) -> None:
    slot, options = material.keys, material.options
    for entry, value, reason in (
        (slot["Elastic Properties"], "linearelastic", "fesr's elasticity is linear and isotropic"),
        (slot["BodyForceSolid"], 1, "every material in fesr carries its own weight"),
        (slot["BodyForceFluid"], 0, "is not understood"),
        (slot["isUndrained"], 0, "fesr raises no pore pressure by loading"),
        (slot["saturatedUnitWeight"], _UNSET, "only one unit weight is read"),
        (slot["moistUnitWeight"], _UNSET, "only one unit weight is read"),
        (slot["UseUnsaturated"], 0, "strength from suction is not read"),
        (options["account_for_moisture"], "no", "only one unit weight is read"),
        (options["iMaterialBehaviour"], 0, "fesr raises no pore pressure by loading"),
        (options["apply_stage_factors_gw"], "no", "stage factors are not read"),
        (options["iViscoType"], 0, "fesr has no creep"),
    ):
        entry.expect(value, otherwise=reason)


def _strength(slot: Entry, scale: float) -> Keys:
    model = slot["Plasticity Specifications"]
    if model.text == "Non":
        slot.skip("C", "Cr", "phi", "phir", "dil", "T", "Tr", "Apply_SSR")
        return {"elastic": True}
    slot["Apply_SSR"].expect(1, otherwise="fesr reduces the strength of every material that yields")
    if model.text == "GeneralizedHoekBrown":
        constants = [_peak(slot, key) for key in ("mb", "s", "a")]
        return hoek_brown(slot["ucs"].number() * scale, *constants)
    if model.text != "MohrCoulomb":
        raise model.fault("is a strength model that is not read" if model else "is missing")
    keys = {"cohesion": tidy(_peak(slot, "C") * scale), "friction_angle": _peak(slot, "phi")}
    if slot["T"]:
        keys["tensile_strength"] = tidy(_peak(slot, "T") * scale)
    if slot["dil"] and keys["friction_angle"]:
        keys["dilation_angle"] = slot["dil"].number()
    slot.skip("dil")
    return keys


def _peak(slot: Entry, key: str) -> float:
    peak = slot[key].number()
    slot[f"{key}r"].expect(peak, otherwise=f"differs from {key} = {peak:g}; fesr has no softening")
    return peak
