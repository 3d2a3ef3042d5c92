import math

import numpy as np
import pytest

from fesr.io.cases.loading import load_case
from fesr.prepare.build import prepare_section
from tests.io.cases.drawings import areas
from tests.io.models.files import (
    CIRCLE,
    TABLE,
    by_hand,
    data_points,
    factor,
    gsz,
    listed,
    nodal,
    refusal,
    tags,
    trials,
    warned,
)

FILL = tags(Name="fill", SlopeModel="MohrCoulomb")
CLAY = tags(Name="clay", SlopeModel="MohrCoulomb")
OF_FILL, OF_CLAY = tags(PhiPrime=30), tags(PhiPrime=20)
SEEPAGE = {
    "</Analyses>": tags(Analysis=tags(ID=2, Name="Flow", Kind="SEEP/W")) + "</Analyses>",
    "<Kind>SLOPE/W": "<ParentID>2</ParentID><Kind>SLOPE/W",
}


def clay_as(model, **values):
    return {CLAY: tags(Name="clay", SlopeModel=model), OF_CLAY: tags(**values)}


def lines(*surfaces, uses=((1, 1), (2, 1)), more=""):
    text, first = "", 1
    for number, points in enumerate(surfaces, 1):
        numbers = listed(*range(first, first := first + len(points)))
        text += tags(PiezometricSurface=tags(ID=number) + numbers + more)
    assigned = "".join(f'<MaterialUsesPiez ID="{soil}" UsesID="{at}"/>' for soil, at in uses)
    points = data_points(*(point for surface in surfaces for point in surface))
    return points + tags(PiezometricSurfaces=text, MaterialUsesPiezs=assigned)


def supported(folder, *ends, changes=(), **keys):
    rows = (
        f'<ReinforcementLine Reinforcement="1" Point1Id="{at + 1}" Point2Id="{at + 2}"/>'
        for at in range(0, len(ends), 2)
    )
    entry = data_points(*ends) + tags(ReinforcementLines="".join(rows))
    library = tags(Reinforcements=tags(Reinforcement=tags(ID=1, Name="bar", **keys)))
    return gsz(folder, entry, library=library, changes=changes)


def test_the_slope_is_the_one_typed_by_hand(tmp_path):
    case = load_case(gsz(tmp_path))
    assert areas(case) == pytest.approx({"fill": 200, "clay": 250})
    assert (case.materials, case.units) == (by_hand().materials, "si")
    assert factor(case) == pytest.approx(factor(by_hand()), rel=1e-6)
    assert (case.import_warnings, case.water, case.imported.fos) == (None, None, None)


def test_imperial_units_and_a_region_with_no_material(tmp_path):
    changes = {"Metric": "Imperial", '<GeometryUsesMaterial ID="Regions-2" Entry="2"/>': ""}
    case = load_case(gsz(tmp_path, changes=changes))
    assert (case.units, areas(case)) == ("us", pytest.approx({"fill": 200}))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (clay_as("UndrainedPhiZero", Cohesion=40), {"cohesion": 40, "friction_angle": 0}),
        (clay_as("Bedrock") | {tags(UnitWeight=18): ""}, {"elastic": True, "unit_weight": 19}),
        (clay_as("SHANSEP", TauSigmaRatio=0.3), {"strength_ratio": 0.3, "ocr": 1}),
        (
            clay_as("SFnDepth", CTopOfLayer=20, CRateOfIncrease=2),
            {"cohesion": 20, "cohesion_gradient": 2, "cohesion_datum": 5, "friction_angle": 0},
        ),
        (
            clay_as("MohrCoulomb", DryWeight=16, SlopeUseUnitWeightAboveWT="ConstantValue"),
            {"unit_weight": 16, "saturated_unit_weight": 18},
        ),
        (
            clay_as(
                "HoekBrown",
                IsHoekBrownDerivedCalc="true",
                UniaxialCompressiveStrength=9000,
                GeologicalStrengthIndex=40,
                IntactRockParam=7,
            ),
            {"ucs": 9000, "gsi": 40, "mi": 7, "disturbance": 0},
        ),
    ],
)
def test_strength_models(tmp_path, changes, expected):
    clay = load_case(gsz(tmp_path, changes=changes)).materials["clay"]
    assert {key: getattr(clay, key) for key in expected} == expected


def test_one_line_for_all_is_the_water_table(tmp_path):
    entry = lines(TABLE[::-1]) + tags(Control=tags(IsPiezPhreatic="true"))
    case = load_case(gsz(tmp_path, entry, "PiezoSurface"))
    assert case.water == by_hand(water={"table": TABLE, "phreatic_correction": True}).water


def test_a_material_with_no_line_is_dry_and_suction_has_its_cap(tmp_path):
    entry = lines(TABLE, uses=[(2, 1)], more=tags(CapSuction="true", MaxSuction=25))
    changes = {OF_CLAY: OF_CLAY + tags(UnsatPhiB=10)}
    case = load_case(gsz(tmp_path, entry, "PiezoSurface", changes=changes))
    x, y = np.array([2.0, 2.0]), np.array([7.0, 3.0])
    assert prepare_section(case).pore_pressure(x, y, np.arange(2)) == pytest.approx([0, 7.6 * 9.81])
    assert case.materials["clay"].suction() == pytest.approx((math.tan(math.radians(10)), 25))


def test_a_line_that_ends_on_the_face_makes_no_pond(tmp_path):
    case = load_case(gsz(tmp_path, lines([(0, 12), (20, 10)]), "PiezoSurface"))
    assert case.water.table == ((0, 12), (20, 10), (30, 5), (50, 5))
    assert "runs only from x = 0 to 20" in warned(case)


def test_ru(tmp_path):
    ratio = tags(MaterialUsesRuParam=tags(ID=2) + '<Entry Function="0.3"/>')
    case = load_case(gsz(tmp_path, tags(MaterialUsesRuParams=ratio), "Ru"))
    assert case.materials == by_hand(materials__clay__ru=0.3).materials


def test_rapid_drawdown_is_from_the_higher_line(tmp_path):
    switch = tags(Control=tags(IsRapidDrawdown="true"))
    changes = {OF_FILL: OF_FILL + tags(DrawdownCohesion=20, DrawdownPhi=15)}
    entry = lines([(0, 7), (50, 7)], [(0, 13), (50, 13)]) + switch
    case = load_case(gsz(tmp_path, entry, "PiezoSurface", changes=changes))
    assert (case.water.table, case.drawdown.to) == (13, 7)
    assert case.materials["fill"].undrained_cohesion == 20
    entry = lines([(0, 9), (50, 6)], [(0, 13), (50, 13)]) + switch
    assert "is not level" in refusal(gsz(tmp_path, entry, "PiezoSurface", changes=changes))


@pytest.mark.parametrize("folder", ["Cut/001", "Flow/001"])
def test_stored_pressures_bring_their_pond(tmp_path, folder):
    members = nodal(folder, lambda x, y: 9.81 * (8 - y)) | trials(1.5)
    case = load_case(gsz(tmp_path, water="Parent", changes=SEEPAGE, members=members))
    assert factor(case) == pytest.approx(factor(by_hand(water={"table": 8})), rel=2e-3)


def test_the_worst_step_in_time_is_read_with_its_own_pressures(tmp_path):
    members = {}
    for step, (fos, level) in enumerate([(1.5, 1), (1.2, 4), (1.4, 2)], 1):
        members |= nodal(f"Cut/00{step}", lambda x, y, level=level: 10 * (level - y))
        members |= trials(fos, f"Cut/00{step}")
    case = load_case(gsz(tmp_path, water="Parent", changes=SEEPAGE, members=members))
    assert (case.imported.fos, case.water.grid[0], case.water.pond) == (1.2, (0, 0, 40), None)
    assert "Cut/002" in warned(case)


def test_a_fine_mesh_is_thinned(tmp_path):
    members = nodal("Flow/001", lambda x, y: 4 - y, count=80)
    case = load_case(gsz(tmp_path, water="Parent", changes=SEEPAGE, members=members))
    assert 3000 < len(case.water.grid) <= 5000 and "Of 6400 stored" in warned(case)


@pytest.mark.parametrize(("direction", "length"), [("", 8), ("Normal", 4 + math.hypot(4, 2))])
def test_a_surcharge_is_the_weight_of_a_fill(tmp_path, direction, length):
    surcharge = tags(Surcharge=tags(Pressure=20, Direction=direction) + listed(1, 2, 3))
    entry = data_points((6, 16), (10, 16), (14, 14)) + tags(Surcharges=surcharge)
    level, sloping = loads = load_case(gsz(tmp_path, entry)).loads
    assert sum(load.pressure * np.ptp(load.x) for load in loads) == pytest.approx(20 * length)
    assert level.inclination is None
    assert (sloping.inclination or 0) == pytest.approx(-26.56505 if direction else 0)


def test_line_load_earthquake_and_crack(tmp_path):
    load = tags(ID=3, LineLoad=tags(Value=50) + '<Direction Trend="180" Plunge="60"/>')
    crack = tags(TensionOption="Surface", PctFilledWithWater=0.5) + listed(1, 2)
    entry = data_points((0, 13), (14, 13), (7, 15)) + '<Seismic Horizontal="0.1" Vertical=""/>'
    entry += tags(LineLoadPoints=tags(LineLoadPoint=load), TensionCrack=crack)
    case = load_case(gsz(tmp_path, entry))
    typed = by_hand(
        loads=[{"x": 7, "force": 50, "inclination": -30}],
        seismic={"kh": 0.1},
        tension_crack={"depth": 2, "water": 0.5},
    )
    for table in ("loads", "seismic", "tension_crack"):
        assert getattr(case, table) == getattr(typed, table)
    off = load_case(gsz(tmp_path, entry.replace(tags(TensionOption="Surface"), "")))
    assert off.tension_crack is None and "switched off" in warned(off)


def test_anchors_have_their_reduction_factors_and_make_one_set(tmp_path):
    keys = {"Spacing": 2, "BondLength": 4, "BondDiameter": 0.2, "PulloutResistance": 300}
    keys |= {"PulloutReductionFactor": 1.5, "ReinforcementForceReductionFactor": 2}
    ends = (20, 10), (8, 5), (4, 7), (16, 12)
    (anchors,) = load_case(supported(tmp_path, *ends, TensileCapacity=900, **keys)).anchors
    assert (anchors.heads, anchors.free_length) == (((20, 10), (16, 12)), 9)
    assert (anchors.tensile_capacity, anchors.application) == (450, "active")
    assert anchors.inclination == pytest.approx(math.degrees(math.atan(5 / 12)), abs=1e-4)
    assert anchors.bond_per_length == pytest.approx(200 * math.pi * 0.2)


def test_a_nail_that_sticks_out_starts_at_the_face(tmp_path):
    keys = {"Type": "Nail", "Tensile": 100, "PlateCapacity": 60, "PulloutResistance": 30}
    case = load_case(supported(tmp_path, (22, 10), (12, 10), FofSDependent="true", **keys))
    (nails,) = case.nails
    assert (nails.heads, nails.length, nails.bond_strength) == (((20, 10),), 8, 30)
    assert (nails.plate_capacity, nails.application, nails.spacing) == (60, "passive", 1)


def test_a_sheet_and_a_pile(tmp_path):
    keys = {"CalculatedPulloutResistance": "true", "InterfaceShearAngle": 20, "TensileCapacity": 30}
    path = supported(tmp_path, (20, 10), (9, 10), Type="Geosynthetic", **keys)
    (sheets,) = load_case(path).geosynthetics
    assert sheets.interaction == pytest.approx(math.tan(math.pi / 9) / math.tan(math.pi / 6))
    keys = {"Type": "Pile", "Shear": 200, "ShearOption": "Perpendicular", "Spacing": 2}
    (piles,) = load_case(supported(tmp_path, (20, 1), (20, 10), **keys)).piles
    assert (piles.x, piles.top, piles.length, piles.shear_capacity) == (20, 10, 9, 200)


def test_the_supports_of_a_wall_hold_all_of_it(tmp_path):
    keys = {"Type": "Nail", "TensileCapacity": 100, "PulloutResistance": 30}
    ends, upright = [(10, 12), (2, 12), (10, 9), (2, 9)], {'X="30" Y="5"': 'X="10" Y="5"'}
    case = load_case(supported(tmp_path, *ends, changes=upright, **keys))
    top, bottom = (support.head.bearing for support in prepare_section(case).supports)
    assert (top[0], bottom[2]) == pytest.approx((10, 20)) and top[2] >= bottom[0]
    assert "on a wall" in warned(case)


def test_the_stored_result_and_the_limits_of_its_search(tmp_path):
    ends = '<LeftSideLeftPt Y="15"/><LeftSideRightPt X="8" Y="15"/>'
    ends += tags(RightOption="Point") + '<RightSideLeftPt X="30" Y="5"/>'
    entry = tags(SlipSurface=tags(EntryExit=ends, MinimumDepth=2))
    changes, members = {"Cut": "SLOPE/W cut"}, trials(1.8, "SLOPE&3W cut/001")
    case = load_case(gsz(tmp_path, entry, changes=changes, members=members))
    stored = case.imported
    assert (stored.method, stored.fos, case.surfaces) == ("bishop", 1.8, by_hand().surfaces)
    assert (stored.entry, stored.exit, stored.min_depth) == ((0, 8), (30, 30), 2)
    assert (case.lem, case.analysis) == (by_hand().lem, by_hand().analysis)


def test_with_an_axis_the_surface_comes_from_the_slices(tmp_path):
    entry = tags(SlipSurface='<Axis ID="1"/>')
    members = {"Cut/001/slip_surface.csv": "SlipNum,SlipFOS,SlipCenterX,SlipCenterY\n3,1.8,0,99"}
    assert load_case(gsz(tmp_path, entry, members=members)).surfaces == ()
    x = np.linspace(24 - 360**0.5, 24 + 80**0.5, 20)
    arc = np.column_stack([x, 24 - np.sqrt(21**2 - (x - 24) ** 2)]).tolist()
    for points, is_circle in ((arc, True), ([[5, 15], [15, 4], [25, 4], [32, 5]], False)):
        rows = "".join(f"\n{x},{y}" for x, y in points)
        members["Cut/001/intercolumn_3.csv"] = f"XZCoord,Y{rows}"
        (surface,) = load_case(gsz(tmp_path, entry, members=members)).surfaces
        found = (*surface.center, surface.radius) if is_circle else surface.points
        assert np.array(found) == pytest.approx(np.array(CIRCLE if is_circle else points))


def test_one_of_several_analyses_must_be_chosen(tmp_path):
    second = tags(Analysis=tags(ID=2, Name="Cut, fill only", Kind="SLOPE/W", Novelty=3))
    uses = tags(GeometryUsesMaterials='<GeometryUsesMaterial ID="Regions-1" Entry="2"/>')
    context = tags(Context=tags(AnalysisID=2) + uses)
    changes = {"</Analyses>": f"{second}</Analyses>", "</Contexts>": f"{context}</Contexts>"}
    path = gsz(tmp_path, changes=changes)
    assert '--analysis "Cut"\n    --analysis "Cut, fill only"' in refusal(path)
    assert "called 'Dam'" in refusal(path, analysis="Dam")
    assert list(load_case(path, analysis="cut").materials) == ["fill", "clay"]
    assert "Novelty = 3: is not understood" in refusal(path, analysis="only")


def test_all_refusals_are_listed_at_once_with_their_values(tmp_path):
    entry = tags(Control=tags(DesignFactorID=2, StagedPseudoStaticAnalysis="Undrained"))
    entry += tags(WeakSurfaces=tags(WeakSurface=tags(MaterialId=3)))
    entry += tags(TensionCrack=tags(TensionOption="Angle")) + '<Seismic Horizontal="x" Depth="1"/>'
    changes = clay_as("Bilinear") | {OF_FILL: OF_FILL + tags(PoreAirPressure=5, CMaximum=9)}
    said = refusal(gsz(tmp_path, entry, "PiezoSurfaceBbar", changes=changes))
    for part in (
        *("DesignFactorID = 2", "StagedPseudoStaticAnalysis = Undrained", "WeakSurfaces"),
        *("TensionOption = Angle", "Horizontal = x", "'clay' / SlopeModel = Bilinear"),
        *("PoreAirPressure = 5", "CMaximum = 9", "Option = PiezoSurfaceBbar"),
    ):
        assert part in said


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"changes": {"Metric": "Cubits"}}, "UnitSystem = Cubits"),
        ({"changes": {"7,4,5,6": "7,4,8,6"}}, "point 8 has no coordinates"),
        ({"changes": {"7,4,5,6": "7,5,4,6"}}, "not simple"),
        ({"changes": {"SLOPE/W": "SIGMA/W"}}, "no SLOPE/W analysis, only SIGMA/W"),
        ({"changes": {"Bishop": "FE_QuakeDynamic"}}, "Method = FE_QuakeDynamic"),
        ({"changes": {"<Points>": "<Settings><Kind>3D</Kind></Settings><Points>"}}, "Kind = 3D"),
        ({"changes": {OF_FILL: OF_FILL + OF_CLAY}}, "PhiPrime = 20: is given twice"),
        ({"changes": {"<GSIData": '<!DOCTYPE a [<!ENTITY b "c">]><GSIData'}}, "DOCTYPE"),
        ({"changes": SEEPAGE, "water": "Parent"}, "holds no pore pressures"),
        (
            {
                "changes": {
                    FILL: tags(Name="fill", SlopeModel="SFnDepth"),
                    OF_FILL: tags(CRateOfIncrease=2),
                }
            },
            "top that is not level",
        ),
    ],
)
def test_what_is_refused(tmp_path, options, said):
    assert said in refusal(gsz(tmp_path, **options))


def test_supports_that_fesr_has_not(tmp_path):
    keys = {"Type": "Nail", "TensileCapacity": 100, "PulloutResistance": 30}
    assert "ShearForce = 50" in refusal(
        supported(tmp_path, (20, 10), (9, 9), ShearForce=50, **keys)
    )
    assert "start on a face" in refusal(supported(tmp_path, (15, 9), (9, 9), **keys))
    assert "does not run into a face" in refusal(supported(tmp_path, (20, 10), (22, 1), **keys))
