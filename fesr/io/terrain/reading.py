"""Opening a terrain model, and choosing one of its surfaces."""

from pathlib import Path

from fesr.case.messages import suggestion
from fesr.errors import InputError
from fesr.io.files import read_bytes
from fesr.io.terrain.ascii_grid import read_ascii_grid
from fesr.io.terrain.formats import terrain_format
from fesr.io.terrain.geotiff import read_geotiff
from fesr.io.terrain.landxml import read_landxml
from fesr.io.terrain.model import Terrain
from fesr.io.topics import same_name

_READERS = {"landxml": read_landxml, "ascii_grid": read_ascii_grid, "geotiff": read_geotiff}


def read_terrain(path: Path) -> Terrain:
    if found := terrain_format(path):
        return _READERS[found](path)
    if not path.is_file():
        read_bytes(path)  # for the system's own reason
    raise InputError(
        f"{path} is not a terrain model that is read: LandXML, an Esri ASCII grid or a GeoTIFF"
    )


def choose_surface(terrain: Terrain, name: str | None) -> int:
    """Its position among the surfaces."""
    names = [each for each, _ in terrain.surfaces]
    if name is None:
        if len(names) == 1:
            return 0
        raise InputError(
            f"{terrain.path} has {len(names)} surfaces. Give surface as one of "
            + ", ".join(map(repr, names))
        )
    if names == [""]:
        raise InputError(f"surface is for LandXML, and {terrain.path} is a single grid")
    fitting = [x for x in names if x == name] or [x for x in names if same_name(x, name)]
    if not fitting:
        raise InputError(f"{terrain.path} has no surface {name!r}; {suggestion(name, names)}")
    if len(fitting) > 1:
        raise InputError(f"{terrain.path} has {len(fitting)} surfaces named {name!r}; rename them")
    return names.index(fitting[0])
