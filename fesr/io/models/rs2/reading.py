"""An RS2 model of one stage, and the SRF that it was solved to."""

from pathlib import Path

from fesr.errors import InputError
from fesr.io.models.common.archive import Archive
from fesr.io.models.common.draft import Draft
from fesr.io.models.common.entries import Document, as_number
from fesr.io.models.common.source import Source
from fesr.io.models.common.text import lines_of
from fesr.io.models.rs2.geometry import check_restraints, named_shapes, read_zones
from fesr.io.models.rs2.loads import read_loads
from fesr.io.models.rs2.materials import find_materials, read_material
from fesr.io.models.rs2.sections import DESCRIPTION, Sections
from fesr.io.models.rs2.settings import read_settings
from fesr.io.models.rs2.water import read_water
from fesr.schema import LARGEST


class Rs2(Source):
    program = "RS2"

    def __init__(self, path: Path) -> None:
        self._archive, self.names = Archive(path), [path.stem]
        name = self._archive.model(".fea")
        self._sections = Sections(lines_of(self._archive.read(name), f"{path}: {name}"))
        if self._sections.find(DESCRIPTION) is None:
            raise InputError(f"{path} is no RS2 model: it has no {DESCRIPTION!r}")
        if self._sections.unclosed:
            raise InputError(f"{path} is cut short: it ends in {self._sections.unclosed!r:.60}")

    def document(self, index: int) -> Document:
        return self._sections

    def read(self, index: int, document: Document, draft: Draft) -> None:
        sections = self._sections
        scale = read_settings(draft, sections)
        zones = read_zones(sections)
        materials = find_materials(sections, {number for number, _ in zones})
        draft.set_body(named_shapes(zones, {x.number: name for name, x in materials.items()}))
        for name, material in materials.items():
            read_material(draft, name, material, scale)
        switch = sections.tree(DESCRIPTION)["tensilestrength_SRF"]
        if switch.text == "0" and any(x.get("tensile_strength") for x in draft.materials.values()):
            draft.note_unused(switch, "fesr reduces tensile strength with the rest")
        with sections["restraints"].reading():
            check_restraints(sections, draft.body)
        ponds = read_loads(draft, sections, scale)
        with sections["piezos"].reading(sections["material piezos"]):
            read_water(draft, sections, materials, ponds, scale)
        if factor := self._stored_factor():
            draft.imported |= {"method": "strength_reduction", "fos": factor}

    def _stored_factor(self) -> float | None:
        """Each trial is a row: its displacement, its factor, and 1 if it converged."""
        names = self._archive.ending_in(".srf")
        lines = lines_of(self._archive.read(names[0]), names[0]) if len(names) == 1 else []
        rows = ([as_number(word) for word in line.replace(",", " ").split()] for line in lines)
        return max(
            (x[1] for x in rows if len(x) == 3 and x[2] == 1 and 0 < x[1] < LARGEST), default=None
        )
