"""Terrain models for tests, written from a function of the distances east and north of a corner."""

import numpy as np
import tifffile

from fesr.io.cases.inlining import inline_files

CORNER = np.array([563_400.0, 5_258_300.0])
COLUMNS, ROWS, CELL = 40, 30, 2.0
ALONG = CORNER + np.array([[3.3, 7.1], [71.7, 52.4]])
UTM = {1024: 1, 3072: 32610, 4099: 9001}
METRIC = '<Metric linearUnit="meter"/>'


def on_map(*points):
    return CORNER + np.array(points)


def plane(east, north):
    return 100 + 0.25 * east - 0.125 * north


def hills(east, north):
    return 100 + 9 * np.sin(east / 11) + 4 * np.cos(north / 7)


def centres():
    """Of the cells, in rows from north to south."""
    return np.meshgrid(CELL * (np.arange(COLUMNS) + 0.5), CELL * (ROWS - 0.5 - np.arange(ROWS)))


def cells(height=plane):
    return height(*centres())


def exact(height, x, along=ALONG):
    start, end = along - CORNER
    return height(*(start + np.outer(x, end - start) / np.hypot(*(end - start))).T)


def write_grid(path, values, header=None):
    west, south = CORNER
    header = header or f"xllcorner {west}\nyllcorner {south}\ncellsize {CELL}"
    rows = "\n".join(" ".join(map(str, row)) for row in values.tolist())
    path.write_text(f"ncols {values.shape[1]}\nnrows {len(values)}\n{header}\n{rows}\n")
    return path


def geo_tags(keys=UTM, tags=None):
    """`tags` replace the usual ones, and None drops one."""
    directory = [1, 1, 0, len(keys), *(x for key in sorted(keys) for x in (key, 0, 1, keys[key]))]
    usual = {33550: (CELL, CELL, 0), 33922: (0, 0, 0, CORNER[0], CORNER[1] + ROWS * CELL, 0)}
    given = {tag: x for tag, x in (usual | (tags or {})).items() if x is not None}
    typed = [(tag, "s" if isinstance(x, str) else "d", len(x), x) for tag, x in given.items()]
    return [*typed, (34735, "H", len(directory), directory)]


def write_tiff(path, values, keys=UTM, tags=None, **options):
    tifffile.imwrite(path, values, extratags=geo_tags(keys, tags), **options)
    return path


def surface(name, points, faces, hidden=()):
    """Points are east, north and up from the corner. Their ids start at 7."""
    listed = "".join(
        f'<P id="{index + 7}">{CORNER[1] + north} {CORNER[0] + east} {up}</P>\n'
        for index, (east, north, up) in enumerate(points)
    )
    joined = "".join(
        ('<F i="1">' if index in hidden else "<F>") + " ".join(str(x + 7) for x in face) + "</F>\n"
        for index, face in enumerate(faces)
    )
    return (
        f'<Surface name="{name}"><Definition surfType="TIN"><Pnts>{listed}</Pnts>'
        f"<Faces>{joined}</Faces></Definition></Surface>"
    )


def gridded_surface(name, height=plane):
    east, north = (x.ravel() for x in centres())
    first = [row * COLUMNS + column for row in range(ROWS - 1) for column in range(COLUMNS - 1)]
    faces = [(x + 1, x + COLUMNS, other) for x in first for other in (x, x + COLUMNS + 1)]
    return surface(name, zip(east, north, height(east, north), strict=True), faces)


def write_landxml(path, *surfaces, units=METRIC):
    path.write_text(
        '<?xml version="1.0"?>\n<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">'
        f"<Units>{units}</Units><Surfaces>{''.join(surfaces)}</Surfaces></LandXML>"
    )
    return path


def write_model(folder, suffix, height=plane):
    path = folder / f"site{suffix}"
    if suffix == ".xml":
        return write_landxml(path, gridded_surface("EG", height))
    return (write_grid if suffix == ".asc" else write_tiff)(path, cells(height))


def cut(path, along=ALONG, units="si", **keys):
    """The ground's points, and all the warnings as one text."""
    ground = {"file": path.name, "along": np.asarray(along).tolist(), **keys}
    tables = {"units": units, "geometry": {"ground": ground}}
    inline_files(tables, path.parent)
    return np.array(tables["geometry"]["ground"]), " ".join(tables.get("import_warnings", []))


def plane_section(along=ALONG):
    x = np.array([0, np.hypot(*(along[1] - along[0]))])
    return np.column_stack([x, exact(plane, x, along)])
