"""The pore pressures of an analysis: piezometric lines, ru, or the results of its parent."""

import re

import numpy as np

from fesr.io.models.common.archive import Archive
from fesr.io.models.common.body import left_to_right
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Entry, as_number
from fesr.io.models.common.pressures import set_grid
from fesr.io.models.common.water import set_drawdown, set_lines, set_water_weight
from fesr.io.models.geostudio.mesh import nodal_pressures
from fesr.io.models.geostudio.project import Analysis
from fesr.io.models.geostudio.results import step_folders
from fesr.notices import Notice
from fesr.section.polylines import elevation
from fesr.typedefs import Floats

Materials = dict[str, Entry]

_USUAL_WEIGHTS = {"si": 9.807, "us": 62.43019}


def read_water(
    draft: Draft, analysis: Analysis, materials: Materials, archive: Archive, step: str | None
) -> None:
    """`step` is the folder of the stored result."""
    water, stability = analysis.water, analysis.stability
    water.skip("WaterBulkMod")
    source, control = water["ResultInputInfo"], stability["Control"]
    source.skip("Path", "DataGGID")
    option = source["Option"]
    is_drawdown = control["IsRapidDrawdown"].flag()
    is_corrected = control["IsPiezPhreatic"].flag()
    set_water_weight(draft, water["UnitWaterWeight"].number(_USUAL_WEIGHTS[draft.tables["units"]]))
    if is_drawdown and option.text != "PiezoSurface":
        control["IsRapidDrawdown"].refuse("is read only between two piezometric surfaces")
    if option.text == "PiezoSurface":
        stability.skip("MaterialUses*Params")
        (_read_drawdown if is_drawdown else _read_lines)(draft, analysis, materials)
        draft.table("water")["phreatic_correction"] = is_corrected or None
        return
    if stability["PiezometricSurfaces"] and option.text in ("", "None", "Ru"):
        draft.note_unused(
            stability["PiezometricSurfaces"], "the analysis does not take its water from them"
        )
    stability.skip("PiezometricSurfaces", "MaterialUsesPiezs", "MaterialUsesBBarParams")
    if option.text == "Ru":
        _read_ratios(draft, stability, materials)
        return
    stability.skip("MaterialUsesRuParams")
    if option.text == "Parent":
        set_grid(draft, _stored_pressures(analysis, archive, step))
    elif option.text not in ("", "None"):
        raise option.fault("is a source of pore pressure that is not read")


def _surfaces(analysis: Analysis) -> dict[str, tuple[Entry, Floats]]:
    surfaces = {}
    for surface in analysis.stability.all("PiezometricSurfaces/PiezometricSurface"):
        surface.skip("CapSuction", "MaxSuction", "Name", "Color")
        if points := analysis.line(surface):
            surfaces[surface["ID"].text] = surface, left_to_right(points)
        else:
            surface.settle()
    if not surfaces:
        raise analysis.water["ResultInputInfo/Option"].fault("the analysis has no such surface")
    return surfaces


def _assigned(
    draft: Draft, analysis: Analysis, materials: Materials, known: list[str]
) -> dict[str, str]:
    """The number of its surface, for each material that yields and has one."""
    uses = {x["ID"].text: x["UsesID"] for x in analysis.stability.all("MaterialUsesPiezs/*")}
    if not uses and len(known) == 1:
        draft.notices.append(Notice("line_for_every_material"))
        return dict.fromkeys(draft.yielding, known[0])
    found = {name: uses.get(materials[name]["ID"].text) for name in draft.yielding}
    assigned = {name: use for name, use in found.items() if use and use.text != "0"}
    for use in assigned.values():
        if use.text not in known:
            raise use.fault("names no piezometric surface of the analysis")
    return {name: use.text for name, use in assigned.items()}


def _read_lines(draft: Draft, analysis: Analysis, materials: Materials) -> None:
    surfaces = _surfaces(analysis)
    assigned = _assigned(draft, analysis, materials, list(surfaces))
    if not assigned:
        raise analysis.stability["MaterialUsesPiezs"].fault("gives no material a surface")
    lines = {name: surfaces[number][1] for name, number in assigned.items()}
    is_shared = len(set(assigned.values())) == 1 and len(lines) == len(draft.yielding)
    set_lines(draft, next(iter(lines.values())) if is_shared else None, lines)
    for name, number in assigned.items():
        surface, keys = surfaces[number][0], draft.materials[name]
        if "suction_friction_angle" in keys and surface["CapSuction"].flag():
            keys["max_suction"] = surface["MaxSuction"].number(0.0)


def _read_drawdown(draft: Draft, analysis: Analysis, materials: Materials) -> None:
    """The higher surface is the water before it."""
    switch, surfaces = analysis.stability["Control/IsRapidDrawdown"], _surfaces(analysis)
    if len(surfaces) != 2:
        raise switch.fault(f"needs two piezometric surfaces, and there are {len(surfaces)}")
    x = np.linspace(draft.body.left, draft.body.right)
    after, before = sorted(
        (line for _, line in surfaces.values()), key=lambda line: elevation(line, x).mean()
    )
    wet = _assigned(draft, analysis, materials, list(surfaces))
    if wet and (dry := [name for name in draft.yielding if name not in wet]):
        raise switch.fault(f"fesr draws down all materials, and {dry[0]!r} has no surface")
    set_lines(draft, before, dict.fromkeys(draft.yielding, before))
    set_drawdown(draft, before, after)
    for name in draft.yielding:
        values = materials[name]["StressStrain"]
        cohesion, angle = (values[key].number(0.0) for key in ("DrawdownCohesion", "DrawdownPhi"))
        if cohesion or angle:
            draft.materials[name] |= {
                "undrained_cohesion": cohesion,
                "undrained_friction_angle": angle,
            }


def _read_ratios(draft: Draft, stability: Entry, materials: Materials) -> None:
    given = {x["ID"].text: x["Entry/Function"] for x in stability.all("MaterialUsesRuParams/*")}
    if not any(given.values()):
        raise stability["MaterialUsesRuParams"].fault("the water is by Ru, and no material has one")
    for name in draft.yielding:
        if function := given.get(materials[name]["ID"].text):
            constant = re.fullmatch(r"Constant\(Value=([^,]*)\)", function.text)
            if not 0 <= (ratio := as_number(constant[1] if constant else function.text)) <= 1:
                raise function.fault("is not one number from 0 to 1")
            draft.materials[name] |= {"ru": ratio or None, "suction_friction_angle": None}


def _stored_pressures(analysis: Analysis, archive: Archive, step: str | None) -> Floats:
    """A solved analysis holds those that it used. Otherwise they are its parent's."""
    source, number = analysis.water["ResultInputInfo"], analysis.settings["ParentID"].text
    names = {x["ID"].text: x["Name"].text for x in analysis.project.all("Analyses/Analysis")}
    steps = step_folders(archive, names.get(number, "/"), "node.csv")
    if step is None or f"{step}/node.csv" not in archive:
        step = _parent_step(source, steps, step)
    folders = [each.rpartition("/")[0] for each in (step, *steps[:1])]
    return nodal_pressures(archive, step, [f"{folder}/Mesh.ply" for folder in folders])


def _parent_step(source: Entry, steps: list[str], own: str | None) -> str:
    if not steps:
        raise source["Option"].fault(
            "the file holds no pore pressures of that analysis; solve it in GeoStudio, and save"
        )
    by_number = {float(folder.rpartition("/")[2]): folder for folder in steps}
    wanted = source["Path/path"].text.rpartition(";")[2].strip()
    if wanted == "(all)" and own is not None:
        wanted = own.rpartition("/")[2]
    if wanted in ("", "(last)") or (wanted == "(all)" and max(by_number) <= 1):
        return steps[-1]
    if (step := by_number.get(as_number(wanted))) is None:
        raise source["Path/path"].fault(
            "does not name one saved step; solve this analysis in GeoStudio, and save"
        )
    return step
