"""Small models in the formats of other programs, all of one slope: 10 high at 2 to 1, on clay."""

import struct
import zipfile

import numpy as np
import pytest

from fesr.case.model import Case
from fesr.errors import InputError
from fesr.io.cases.loading import load_case
from fesr.lem.solve import evaluate_surfaces
from fesr.prepare.build import prepare_section

CORNERS = [(0, 0), (50, 0), (50, 5), (30, 5), (10, 15), (0, 15), (0, 5)]
CIRCLE = 24.0, 24.0, 21.0
TABLE = [(0, 11), (30, 5), (50, 5)]
BY_HAND = {
    "geometry": {"ground": [[0, 15], [10, 15], [30, 5], [50, 5]], "base": 0},
    "materials": {
        "fill": {"unit_weight": 19, "cohesion": 8, "friction_angle": 30},
        "clay": {"unit_weight": 18, "cohesion": 15, "friction_angle": 20},
    },
    "layers": [{"material": "fill", "bottom": 5}, {"material": "clay"}],
    "surfaces": [{"name": "imported", "center": CIRCLE[:2], "radius": CIRCLE[2]}],
}


def by_hand(**values):
    return Case(**BY_HAND).with_values({key.replace("__", "."): x for key, x in values.items()})


def factor(case, method="bishop"):
    """On the circle."""
    case = case.with_values({"surfaces": BY_HAND["surfaces"], "lem.methods": [method]})
    found = evaluate_surfaces(prepare_section(case), case.surfaces, case.lem, case.tension_crack)
    return found["imported"][method].fos


def refusal(path, **options):
    with pytest.raises(InputError) as error:
        load_case(path, **options)
    return str(error.value)


def warned(case):
    return " ".join(case.import_warnings or ())


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def edited(text, changes):
    for old, new in dict(changes).items():
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def data_points(*points):
    rows = (f'<DataPoint Number="{n}" X="{x}" Y="{y}"/>' for n, (x, y) in enumerate(points, 1))
    return tags(DataPoints="".join(rows))


def listed(*numbers):
    return tags(DataPoints="".join(tags(DataPoint=number) for number in numbers))


def geostudio(entry="", water="", library="", changes=()):
    points = "".join(f'<Point ID="{n}" X="{x}" Y="{y}"/>' for n, (x, y) in enumerate(CORNERS, 1))
    text = f"""<?xml version="1.0" encoding="utf-8"?>
<GSIData Version="11.05">
<Analyses Len="1"><Analysis>{tags(ID=1, Name="Cut", Kind="SLOPE/W", Method="Bishop")}</Analysis>
</Analyses>
<Contexts><Context><AnalysisID>1</AnalysisID><GeometryUsesMaterials>
<GeometryUsesMaterial ID="Regions-1" Entry="1"/><GeometryUsesMaterial ID="Regions-2" Entry="2"/>
</GeometryUsesMaterials></Context></Contexts>
<Coordinates><EngCoords UnitSystem="Metric" HorzScale="200"/></Coordinates>
<Geometries><Geometry><Points>{points}<Point ID="8"/></Points><Regions>
<Region>{tags(ID=1, PointIDs="7,4,5,6")}</Region><Region>{tags(ID=2, PointIDs="1,2,3,4,7")}</Region>
</Regions></Geometry></Geometries>
<Materials>
<Material>{tags(ID=1, Name="fill", SlopeModel="MohrCoulomb")}<StressStrain>
{tags(UnitWeight=19, CohesionPrime=8, PhiPrime=30)}<Cohesion Missing="true"/></StressStrain>
</Material>
<Material>{tags(ID=2, Name="clay", SlopeModel="MohrCoulomb")}<StressStrain>
{tags(UnitWeight=18, CohesionPrime=15, PhiPrime=20)}</StressStrain></Material>
<Material>{tags(ID=3, Name="unused", SlopeModel="Anisotropic")}</Material>
</Materials>{library}
<StabilityItems><StabilityItem><AnalysisID>1</AnalysisID><Entry>{entry}</Entry></StabilityItem>
</StabilityItems>
<WaterItems><WaterItem><AnalysisID>1</AnalysisID><Entry>
{tags(ResultInputInfo=tags(Option=water), UnitWaterWeight=9.81)}</Entry></WaterItem></WaterItems>
</GSIData>"""
    return edited(text, changes)


def gsz(folder, *parts, members=(), **options):
    return zipped(folder / "cut.gsz", {"any.xml": geostudio(*parts, **options), **dict(members)})


def trials(fos, folder="Cut/001"):
    rows = ["SlipNum,SlipFOS,SlipCenterX,SlipCenterY,SlipRadiusX", "1,994,1,1,1", "2,9.5,20,30,20"]
    return {f"{folder}/slip_surface.csv": "\n".join([*rows, f"3,{fos},{str(CIRCLE)[1:-1]}"])}


def nodal(folder, pressure, count=11):
    """A mesh in the folder of an analysis, with the pressures of one step in time."""
    x = np.linspace(0, 50, count)
    ground = np.interp(x, [10, 30], [15, 5])
    nodes = [(at, y) for at, top in zip(x, ground, strict=True) for y in np.linspace(0, top, count)]
    header = "ply\nformat binary_little_endian 1.0\nelement version 1\nproperty ushort major\n"
    header += f"element node {len(nodes)}\n" + "".join(f"property double {c}\n" for c in "xyz")
    body = struct.pack("<H", 11) + b"".join(struct.pack("<3d", *node, 0) for node in nodes)
    rows = (f"{number},{pressure(*node)}" for number, node in enumerate(nodes, 1))
    return {
        f"{folder.split('/')[0]}/Mesh.ply": f"{header}end_header\n".encode() + body,
        f"{folder}/node.csv": "\n".join(["Node,PoreWaterPressure", *rows]),
    }


def slide(more="", changes=()):
    """Vertices 8 to 10 are a water table, and 11 and 12 are 2 below the crest."""
    points = [*CORNERS, *TABLE, (0, 13), (14, 13)]
    vertices = "\n".join(f"  {n} x: {x}  y: {y}" for n, (x, y) in enumerate(points, 1))
    text = f"""
model description:
  version: 6.005
  methods: 2
  units: metric
  seismic: 0
  seismicv: 0
  water: hu
  gammaw: 9.81
  nummaterials: 3
  design_selection: 0

material types:
  soil1 = type: 0 water: 1 wtable: 1 c: 8 phi: 30 uw: 19 hutype: 0 withru: 0
  soil2 = type: 0 water: 1 wtable: 1 c: 15 phi: 20 uw: 18 hutype: 0 withru: 0
  soil3 = type: 15 c2: 3

vertices:
{vertices}

cells:
  1  vertices: [7,4,5] material: soil1
  2  vertices: [7,5,6] material: soil1
  3  vertices: [1,2,3] material: soil2
  4  vertices: [1,3,4] material: soil2
  5  vertices: [1,4,7] material: soil2

exterior:
  1  vertices: [1,2,3,4,5,6,7]

{more}

material properties:
  fill    red: 255  green: 255  blue: 193 hatch: 0
  clay    red: 188  green: 222  blue: 187 hatch: 0
  spare    red: 1  green: 2  blue: 3 hatch: 0
"""
    return edited(text, changes)


def sli(folder, *parts, **options):
    (path := folder / "cut.sli").write_text(slide(*parts, **options), encoding="cp1252")
    return path


def slide_results(**factors):
    rows = (f"24 24 21 5.03 15 32.94 5 {fos} {name} simplified" for name, fos in factors.items())
    return "\n".join(["* Global Minimum FS (xc,yc,r,x1,y1,x2,y2,fs,name)", *rows, "* #data", "0"])


def block(name, *lines):
    """Of RS2."""
    inner = "".join(f"  {line}\n" for part in lines for line in part.splitlines())
    return f"{name} start:\n{inner}{name} end:\n"


def vertices(*points):
    rows = (f"{number}: {x}, {y}" for number, (x, y) in enumerate(points))
    return block("vertices", block("dpoint array", f"num points: {len(points)}", *rows))


def distributed(points, *settings):
    load = block("distributed load 1", vertices(*points), block("Dist Load Settings", *settings))
    return block("new distributed loads", "num distributed loads: 1", load)


def fez(folder, more="", changes=(), members=(), scale=1, ru=0):
    def material(number, c, phi):
        return (
            f"material {number}: rock{number}\n Elastic Properties: LinearElastic\n"
            f"  nu: 0.3 E: {5e4 / scale}\n Plasticity Specifications: MohrCoulomb\n"
            f"  C: {c / scale} phi: {phi} dil: {phi} Cr: {c / scale} phir: {phi} Apply_SSR: 1"
        )

    def mark(number, *corners):
        rows = (f"P{n}: {x}, {y}" for n, (x, y) in enumerate(corners, 1))
        return block(f"element {number}", *rows, block("materials", f"stage 1: {number}"))

    outer = block("boundary 1", 'type: "external"', vertices(*CORNERS))
    inner = block("boundary 2", 'type: "material"', vertices((0, 5), (30, 5)))
    rest = " 0" * 66 + f" {ru}"
    text = f"""model description:
version:
11.028
title:
RFCunits: Metric {"kPa" if scale == 1 else "MPa"}
stages: 1

material types:
{material(1, 8, 30)}
{material(2, 15, 20)}

material properties:
fill
1 {19 / scale}{rest}
clay
1 {18 / scale}{rest}

seismic:
0 0 1 1 0

{block("materials mesh", mark(1, (0, 5), (30, 5), (10, 15)), mark(2, (0, 0), (50, 0), (0, 5)))}
{block("v6 geometry", "num boundaries: 2", outer, inner)}
{block("bolts", "num bolts: 0")}
{more}"""
    return zipped(folder / "cut.fez", {"cut.fea": edited(text, changes), **dict(members)})
