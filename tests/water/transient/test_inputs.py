import pytest

import fesr
from fesr import Case, InputError
from fesr.assessment.checks import checks_of
from fesr.prepare.build import prepare_section
from tests.helpers import codes
from tests.water.transient.slopes import LOAM, wet_slope

NAILS = {"elevations": [2, 4], "length": 5, "inclination": 15, "spacing": 1.5}
NAILS |= {"tensile_capacity": 200, "bond_strength": 40}
POND = {"water.seepage": {"left": 5, "right": 5}, "materials.loam.compressibility": 1e-4}


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"water": None}, "transient: starts from water.seepage"),
        ({"water.table": 0}, "in place of water.table"),
        ({"drawdown.to": -3}, r"does not go with \[drawdown\]"),
        ({"materials.loam.water_table": 0}, "materials.loam.water_table: gives one pore pressure"),
        ({"materials.loam.permeability": None}, "materials.loam.permeability: needed"),
        ({"materials.loam.retention": None}, "materials.loam.retention: needed"),
        ({"materials.loam.retention.n": 1}, "retention.n: must be greater than 1"),
        ({"materials.loam.retention.residual": 0.5}, "residual must be below saturated"),
        ({"materials.loam.retention.saturated": 42}, "retention.saturated: must be less"),
        ({"transient.days": [0]}, "transient.days: must end after day 0"),
        ({"transient.days": [5, 2]}, "transient.days: must rise"),
        ({"transient.rain": None}, "transient: nothing changes"),
        ({"transient.rain": [[0, -1]]}, "transient.rain: point 1 has a rate of -1"),
        ({"transient.rain": [[2, 1], [1, 1]]}, "transient.rain: point 2 goes back"),
        ({"transient.rain": [[2, 1], [2, 5]]}, "second rate for day 2"),
        ({"transient.left": [[2, 9]]}, "transient.left: on day 2 a level of 9 overtops"),
        ({"transient.right": [[0, 9], [1, 0]]}, "transient.right: on day 0 a level of 9 overtops"),
        ({"transient.start": "July"}, "transient.start: must be a date"),
    ],
)
def test_bad_input_is_refused_by_its_key(values, message):
    with pytest.raises(InputError, match=message):
        prepare_section(wet_slope(values))
    with pytest.raises(InputError, match=message):
        fesr.run_lem(wet_slope(values))


def test_a_soil_that_cannot_drain_needs_no_retention():
    deep = {key: x for key, x in LOAM.items() if key != "retention"}
    layers = [{"material": "loam", "bottom": -2}, {"material": "deep"}]
    assert not codes(prepare_section(wet_slope({"materials.deep": deep, "layers": layers})))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, set()),
        ({"materials.loam.retention.alpha": 0.015}, {"unlikely_alpha"}),
        ({"materials.loam.permeability": 5}, {"high_permeability"}),
        ({"transient.days": [0.5]}, {"record_goes_on"}),
        (POND | {"transient.left": [[8, 0]]}, set()),
        (POND | {"transient.left": [[20, 0]]}, {"record_goes_on"}),
        (POND | {"transient.left": [[0, 0]]}, {"sudden_start", "undrained_change"}),
        (POND | {"transient.left": [[0.01, 0]], "transient.b_bar": 1}, set()),
        ({"transient.left": [[8, 2]]}, {"default_compressibility"}),
    ],
)
def test_likely_errors_are_warned_of(values, expected):
    assert codes(prepare_section(wet_slope(values))) == expected


def test_what_cannot_follow_time_refuses_it():
    case = wet_slope(
        {"materials.loam.suction_friction_angle": None, "materials.loam.max_suction": None}
    )
    random = [{"key": "materials.loam.cohesion", "distribution": "normal", "cov": 0.2}]
    for refused in (
        lambda: fesr.classical_checks(case),
        lambda: fesr.run_fem(case, service=True),
        lambda: fesr.reliability(case.with_values({"random": random})),
    ):
        with pytest.raises(InputError, match="transient"):
            refused()


def test_lifts_stand_in_the_steady_seepage():
    dug = {"nails": [NAILS], "excavation.below_row": 0.5}
    (_, given), *lifts = checks_of(wet_slope(dug))
    assert given.transient and lifts and not any(case.transient for _, case in lifts)
    rain = {"transient": {"days": [1], "rain": [[0, 5]]}}
    with pytest.raises(InputError, match=r"excavation\.set: cannot give \[transient\]"):
        checks_of(wet_slope(dug | {"excavation.set": rain}))


def test_a_case_with_a_date_equals_itself_once_saved():
    case = wet_slope({"transient.start": "2024-07-28"})
    assert Case(**case.to_dict()) == case
    assert case.transient.date_of(4.25) == "2024-08-01 06:00"
