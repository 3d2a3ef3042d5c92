"""A Slide2 model: a text file, an archive of one, or an archive of several scenarios."""

import re
from pathlib import Path

from fesr.errors import InputError
from fesr.io.files import read_bytes
from fesr.io.models.common.archive import MOST_IN_ONE, Archive
from fesr.io.models.common.draft import Draft, distinct_names
from fesr.io.models.common.entries import Document
from fesr.io.models.common.source import Source
from fesr.io.models.common.strengths import weigh_bedrock
from fesr.io.models.common.text import lines_of
from fesr.io.models.slide.loads import read_loads
from fesr.io.models.slide.materials import read_cells, read_material
from fesr.io.models.slide.search import read_result, read_search
from fesr.io.models.slide.sections import DESCRIPTION, Vertices, add_sections
from fesr.io.models.slide.settings import read_settings
from fesr.io.models.slide.supports import read_supports
from fesr.io.models.slide.water import read_water
from fesr.notices import Notice


class Slide(Source):
    program = "Slide2"

    def __init__(self, path: Path) -> None:
        self._path, self._shared, suffix = path, [], path.suffix.lower()
        self._archive = None if suffix == ".sli" else Archive(path)
        if self._archive is None:
            self._files, self.names = [path.name], [path.stem]
        elif suffix == ".slim":
            self._files, self.names = [self._archive.model(".sli")], [path.stem]
        else:
            self._shared, self._files = (self._archive.ending_in(x) for x in (".slsp", ".slsc"))
            if len(self._shared) != 1 or not self._files:
                raise InputError(
                    f"{path} should hold one .slsp file, and a .slsc for each scenario"
                )
            self.names = self._scenario_names(self._archive.ending_in(".slmm"))

    def document(self, index: int) -> Document:
        document = Document()
        for name in (*self._shared, self._files[index]):
            add_sections(document, self._lines(name), self._called(name))
        description = document[DESCRIPTION]
        if not description:
            raise InputError(f"{self._path} is no Slide2 model: it has no {DESCRIPTION!r}")
        # Slide2 writes this section last but one, after all that bears on the factor.
        if description["nummaterials"] and document.find("material properties") is None:
            raise InputError(f"{self._path} is cut short: it ends before its 'material properties'")
        return document

    def read(self, index: int, document: Document, draft: Draft) -> None:
        read_settings(draft, document)
        draft.imported["analysis"] = self.names[index] if self._shared else None
        if document.find("material properties") is None:
            draft.notices.append(Notice("may_be_cut_short", file=self._path.name))
        vertices = Vertices(document)
        materials = read_cells(draft, document, vertices)
        for name, slot in materials.items():
            read_material(draft, document, name, slot)
        weigh_bedrock(draft)
        with document["surfaces"].reading(document["centers"]):
            read_search(draft, document, vertices)
            read_result(draft, self._results(self._files[index]))
        read_water(draft, document, vertices, materials)
        read_loads(draft, document)
        read_supports(draft, document)

    def _called(self, name: str) -> str:
        return f"{self._path}: {name}" if self._archive else str(self._path)

    def _lines(self, name: str) -> list[str]:
        if self._archive is None:
            return lines_of(read_bytes(self._path.with_name(name), MOST_IN_ONE), self._called(name))
        return lines_of(self._archive.read(name), self._called(name))

    def _results(self, model: str) -> list[str]:
        """They are beside the model, under its name."""
        name = f"{model.rpartition('.')[0]}.s01"
        if self._archive is None:
            return self._lines(name) if self._path.with_name(name).is_file() else []
        found = self._archive.ending_in(name.lower() if self._shared else ".s01")
        return self._lines(found[0]) if len(found) == 1 else []

    def _scenario_names(self, indexes: list[str]) -> list[str]:
        """The index gives a file and a name for each, after the name of their group."""
        groups, files, names, group = [], [], [], ""
        for line in self._lines(indexes[0]) if indexes else ():
            key, _, value = (part.strip().strip('"') for part in line.partition(":"))
            if key == "model_name":
                group = value
            elif key == "sc_filename":
                files.append(re.split(r"[/\\]", value)[-1])
                groups.append(group)
            elif key == "sc_name":
                names.append(value)
        if len(set(groups)) > 1:
            names = [f"{group}: {name}" for group, name in zip(groups, names, strict=False)]
        listed = dict(zip(files, names, strict=False))
        found = (listed.get(Path(file).name) or Path(file).stem for file in self._files)
        return list(distinct_names(dict(enumerate(found, 1))).values())
