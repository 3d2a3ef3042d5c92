import math

import pytest

from fesr.io.cases.loading import load_case
from fesr.materials.hoek_brown import HoekBrown
from tests.io.models.files import (
    TABLE,
    by_hand,
    factor,
    refusal,
    sli,
    slide,
    slide_results,
    warned,
    zipped,
)

WET = "water table:\n  vertices: [8,9,10]\n"
CLAY = "type: 0 water: 1 wtable: 1 c: 15 phi: 20 uw: 18 hutype: 0 withru: 0"


def supported(folder, keys):
    anchor = "  1 x1: 20 y1: 10 x2: 10 y2: 10  material: anchor2 group_id: -1"
    return sli(
        folder, f"anchor types:\n  anchor1 = type: 9\n  anchor2 = {keys}\nanchors:\n{anchor}"
    )


def test_the_slope_is_the_one_typed_by_hand(tmp_path):
    changes = {"seismic: 0": "seismic: 0.1", "seismicv: 0": "seismicv: -0.05"}
    case = load_case(sli(tmp_path, WET, changes))
    typed = by_hand(water={"table": TABLE}, seismic={"kh": 0.1, "kv": -0.05})
    assert (case.materials, case.import_warnings) == (typed.materials, None)
    assert factor(case) == pytest.approx(factor(typed), rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("type: 0 wtable: 0 c: 15 phi: 20 uw: 18", {"ru": 0}),
        ("type: 0 wtable: 1 water: 0 c: 15 phi: 20 uw: 18", {"ru": 0}),
        ("type: 0 wtable: 0, c: 15 phi: 20 uw: 18 withru: 0.4", {"ru": 0.4}),
        ("type: 0 c: 15 phi: 20 uw: 18 uwbwt: 21", {"saturated_unit_weight": 21}),
        ("type: 1 ctype: 0 c: 30 dc: 2 uw: 18", {"friction_angle": 0, "cohesion_gradient": 0}),
        ("type: 1 ctype: 1 c: 30 dc: 2 uw: 18", {"cohesion_gradient": 2, "cohesion_datum": 5}),
        ("type: 3 uw: 24", {"elastic": True}),
        ("type: 5 uw: 18 name: shale B", {"envelope": ((0, 5), (100, 60))}),
        ("type: 18 uw: 18 shansepA: 0 shansepS: 0.25 shansepm: 0.8", {"strength_ratio": 0.25}),
    ],
)
def test_materials(tmp_path, keys, expected):
    functions = "strength functions:\n  1 type: 5 num: 2 name: shale B\n  n: 0 s: 5\n  n: 100 s: 60"
    keys += "" if "wtable" in keys else " wtable: 1"
    clay = load_case(sli(tmp_path, WET + functions, {CLAY: keys})).materials["clay"]
    assert {key: getattr(clay, key) for key in expected} == expected


@pytest.mark.parametrize(("gsi", "disturbance"), [(20, 0), (55, 0.7), (80, 1), (100, 0)])
def test_hoek_brown_constants_are_turned_back(tmp_path, gsi, disturbance):
    rock = HoekBrown(unit_weight=25, ucs=3e4, gsi=gsi, mi=12, disturbance=disturbance)
    keys = "type: 8 uw: 25 sigc: 30000 mb: {:.9g} s: {:.9g} a: {:.9g}".format(*rock.constants)
    read = load_case(sli(tmp_path, changes={CLAY: keys})).materials["clay"]
    assert read.constants == pytest.approx(rock.constants, rel=1e-3)


def test_loads_are_per_length_of_ground_and_start_at_the_left(tmp_path):
    forces = """forces:
  1 type: 0 x1: 8 y1: 15 x2: 2 y2: 15 angle: 270 load: 25 load2: 10 stage2: 0
  2 type: 0 x1: 12 y1: 14 x2: 16 y2: 12 angle: 270 load: 10 load2: 10
  3 type: 1 x1: 9 y1: 15 angle: 300 load: 15"""
    tapered, sloping, line = load_case(sli(tmp_path, forces)).loads
    assert (tapered.x, tapered.pressure) == ((2, 8), (25, 10))
    assert 4 * sloping.pressure == pytest.approx(10 * math.hypot(4, 2))
    assert (line.x, line.force, line.inclination) == (9, 15, 30)


def test_an_end_anchor_gives_its_whole_capacity(tmp_path):
    (anchors,) = load_case(supported(tmp_path, "type: 1 fa: 0 sp: 2 cap: 80")).anchors
    assert (anchors.reach, anchors.spacing, anchors.application) == (10, 2, "active")
    assert anchors.bond_strength * anchors.bond_length == pytest.approx(anchors.tensile_capacity)


def test_tiebacks_nails_and_sheets(tmp_path):
    bar = "fa: 1 sp: 2 cap: 80 pc: 50 bs: 30"
    for bond in ("bt: 1 bl: 40", "bt: 0 bl: 4"):
        (anchors,) = load_case(supported(tmp_path, f"type: 2 {bar} {bond}")).anchors
        assert (anchors.free_length, anchors.bond_length, anchors.plate_capacity) == (6, 4, 50)
    (nails,) = load_case(supported(tmp_path, f"type: 3 {bar}")).nails
    assert (nails.length, nails.bond_strength, nails.application) == (10, 30, "passive")
    (sheets,) = load_case(supported(tmp_path, "type: 4 ts: 40 po_adh: 6 po_fric: 0")).geosynthetics
    assert (sheets.tensile_capacity, sheets.bond_strength, sheets.connection_capacity) == (
        40,
        12,
        0,
    )
    assert "anchor2 / type = 7" in refusal(supported(tmp_path, "type: 7 sp: 1"))


@pytest.mark.parametrize(("kind", "water"), [("filled", 1), ("dry", 0), ("intersect", 0)])
def test_tension_crack(tmp_path, kind, water):
    crack = f"tension crack:\n  vertices: [11,12]\ntension crack properties:\n  type: {kind}"
    case = load_case(sli(tmp_path, WET + crack))
    assert (case.tension_crack.depth, case.tension_crack.water) == (2, water)


def test_rapid_drawdown(tmp_path):
    changes = {"methods: 2": "advanced_options: yes\n  advanced_options_type: 2"}
    changes |= {CLAY: f"{CLAY} rd_undrained: 1 rd_cr: 20 rd_phir: 12"}
    changes |= {"8 x: 0  y: 11": "8 x: 0  y: 14", "9 x: 30  y: 5": "9 x: 50  y: 14"}
    lines = "water table:\n  vertices: [8,9]\ndrawdown line:\n  vertices: [7,3]"
    case = load_case(sli(tmp_path, lines, changes))
    assert (case.water.table, case.drawdown.to) == (14, 5)
    assert case.materials["clay"].undrained_friction_angle == 12


def test_the_most_complete_method_is_the_stored_one(tmp_path):
    given = "centers:\n  1 x: 20 y: 30 r: 24\nslope limits:\n  x1: 2 y1: 15 x2: 40 y2: 5"
    results = slide_results(janbu=1.6, bishop=1.8)
    sli(tmp_path, given).with_suffix(".s01").write_text(results)
    packed = zipped(tmp_path / "cut.slim", {"a.sli": slide(given), "a.s01": results})
    for case in (load_case(packed), load_case(tmp_path / "cut.sli")):
        assert (case.imported.method, case.imported.fos) == ("bishop", 1.8)
        assert [(x.name, x.radius) for x in case.surfaces] == [("imported", 21), ("given 1", 24)]
        assert case.imported.entry == case.imported.exit == (2, 40)


def test_a_scenario_adds_to_the_shared_strengths(tmp_path):
    shared, _, rest = slide(WET).partition("vertices:\n")
    dry = "material types:\n  soil2 = wtable: 0\n"
    members = {"a.slsp": shared.replace("model description", "shared model description")}
    members |= {"1.slsc": f"vertices:\n{rest}", "2.slsc": f"{dry}vertices:\n{rest}"}
    members["a.slmm"] = "".join(
        f'sc_filename: "{n}.slsc"\nsc_name: "{name}"\n' for n, name in ((1, "Wet"), (2, "Drained"))
    )
    path = zipped(tmp_path / "cut.slmd", members)
    assert '--analysis "Drained"' in refusal(path)
    clays = [load_case(path, analysis=name).materials["clay"] for name in ("wet", "drained")]
    assert [(clay.cohesion, clay.ru) for clay in clays] == [(15, None), (15, 0)]


def test_all_refusals_are_listed_at_once_with_their_values(tmp_path):
    changes = {"design_selection: 0": "design_selection: 2\n  novelty: 1\n  transient: yes"}
    changes |= {"water: 1": "water: 0.6", CLAY: "type: 15 c: 1"}
    more = WET + "weak layers:\n  vertices: [7,3]\npiezos:\n  1 vertices: [7,3]\nforces:\n"
    more += "  1 type: 1 x1: 9 y1: 9 angle: 270 load: 5\n  2 type: 1 x1: 9 y1: 15 angle: 90 load: 5"
    said = refusal(sli(tmp_path, more, changes))
    for part in (
        *("design_selection = 2", "novelty = 1", "transient = yes", "water = 0.6", "type = 15"),
        *("weak layers", "piezos", "is not on the ground", "acts upward"),
    ):
        assert part in said


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"water: hu": "water: groundwater"}, "water = groundwater"),
        ({"c: 8": "c: 8,5"}, "c = 8,5: is not a number"),
        ({"c: 8": "c: nan"}, "c = nan: is not a number"),
        ({"c: 8 ": ""}, "c: is missing"),
        ({"[7,5,6]": "[7,5,66]"}, "there is no vertex 66"),
        ({"  2  vertices: [7,5,6] material: soil1\n": ""}, "do not fill the exterior"),
        ({CLAY: "type: 5 uw: 20"}, "shear-normal function"),
        ({"phi: 30": "phi: 130"}, "friction_angle"),
        ({"\nmodel description": "x,y\nmodel description"}, "line 1: is not the start"),
    ],
)
def test_what_is_refused(tmp_path, changes, said):
    assert said in refusal(sli(tmp_path, changes=changes))


def test_a_file_that_is_cut_short_does_not_lose_its_water_in_silence(tmp_path):
    text, path = slide(WET), tmp_path / "cut.sli"
    for end in range(0, text.index("material properties"), 37):
        path.write_text(text[:end])
        assert str(path) in refusal(path)
    path.write_text(text[: text.index(WET)].replace("  nummaterials: 3\n", ""))
    assert "cut short" in warned(load_case(path))


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_any_encoding_and_line_ending(tmp_path, encoding):
    text = slide(changes={"  clay ": "  Arcilla marrón "}).replace("\n", "\r\n")
    (path := tmp_path / "CUT.SLI").write_bytes(text.encode(encoding))
    assert list(load_case(path).materials) == ["fill", "Arcilla marrón"]
