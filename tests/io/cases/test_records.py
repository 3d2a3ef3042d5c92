"""Rain and reservoir levels from tables."""

from datetime import date, datetime, time

import numpy as np
import openpyxl
import pytest

from fesr import InputError, load_case
from fesr.io.cases.writing import case_text
from tests.water.transient.slopes import wet_slope

THREE_DAYS = [[0, 10], [1, 40], [2, 5], [3, 0]]


@pytest.fixture
def load(tmp_path):
    (tmp_path / "case.toml").write_text(case_text(wet_slope()), "utf-8")

    def load(text, values=None):
        (tmp_path / "gauge.csv").write_text(text.replace("|", "\n"), "utf-8")
        return load_case(tmp_path / "case.toml", {"transient.rain": "gauge.csv"} | (values or {}))

    return load


def same(points, expected):
    return np.shape(points) == np.shape(expected) and np.allclose(points, expected)


@pytest.mark.parametrize(
    "text",
    [
        "Date,Rain (mm)|2024-07-30,10|2024-07-31,40|2024-08-01,5",
        "date,rainfall|30/07/2024,10|31/07/2024,40|01/08/2024,5",
        "DATE,PRCP (cm)|7/30/24,1|7/31/24,4|8/1/24,0.5",
        "Date;Precipitation [mm/day]|30.07.2024;10,0|31.07.2024;40,0|01.08.2024;5,0",
        "Date,Rain (mm)|1 Aug 2024,5|31 Jul 2024,40|30 Jul 2024,10",
        "Year,Month,Day,Rainfall amount (millimetres)|2024,07,30,10|2024,07,31,40|2024,08,01,5",
        "date,rain_mm|20240730,10|20240731,40|20240801,5",
        "Date,Rain (mm)|2024-07-30,10|2024-07-31,40|2024-08-01,5|Total,55",
    ],
)
def test_daily_rain_is_read_however_it_is_written(load, text):
    transient = load(text).transient
    assert same(transient.rain, THREE_DAYS) and transient.start == datetime(2024, 7, 30)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("day,rain (mm/day)|0,40|3,0|8,5", [[0, 40], [3, 0], [8, 5]]),
        ("time (h),intensity (mm/h)|0,2|12,1|48,0", [[0, 48], [0.5, 24], [2, 0]]),
        ("day,rain (in)|0,1|1,2", [[0, 25.4], [1, 50.8], [2, 0]]),
        ("date,time,rain (mm)|2024-07-30,12:00,6|2024-07-30,24:00,3", [[0, 12], [0.5, 6], [1, 0]]),
        (
            "timestamp,rain (mm)|2024-03-31T00:00+01:00,6|2024-03-31T07:00+02:00,6",
            [[0, 24], [0.5, 0]],
        ),
        ("date,rain (mm)|2023-01-01,31|2023-02-01,56|2023-03-01,0", [[0, 1], [31, 2], [59, 0]]),
    ],
)
def test_depths_and_rates_become_rates_a_day(load, text, expected):
    assert same(load(text).transient.rain, expected)


def test_days_that_are_left_out_are_dry_with_a_warning(load):
    case = load("date,rain (mm)|2024-07-01,10|2024-07-03,40|2024-07-08,5")
    assert same(case.transient.rain, [[0, 10], [1, 0], [2, 40], [3, 0], [7, 5], [8, 0]])
    assert "after line 2, of 5 days in all" in case.import_warnings[0]


def test_rain_and_a_reservoir_share_one_start(load):
    text = "date,rain (mm),level (m)|2024-07-30,10,3|2024-07-31,40,2|2024-08-01,5,0"
    case = load(text, {"transient.left": "gauge.csv", "transient.start": datetime(2024, 7, 30, 12)})
    assert same(case.transient.rain, [[0, 10], [0.5, 40], [1.5, 5], [2.5, 0]])
    assert same(case.transient.left, [[0, 2.5], [0.5, 2], [1.5, 0]]) and not case.import_warnings


def test_a_column_is_chosen_by_its_title_and_converted(load):
    source = {"file": "gauge.csv", "x": "Read on", "y": "Upper gauge"}
    text = "Read on,Lower gauge (mm),Upper gauge (mm)|2024-07-30,1,25.4|2024-07-31,2,50.8"
    case = load(text, {"transient.rain": source, "units": "us"})
    assert same(case.transient.rain, [[0, 1], [1, 2], [2, 0]])


def test_a_workbook_gives_its_dates_and_times(load, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Date", "Time", "Rain (mm)"], *([date(2024, 2, 1), time(x), x] for x in (6, 12))):
        book.active.append(row)
    book.save(tmp_path / "gauge.xlsx")
    transient = load("", {"transient.rain": "gauge.xlsx"}).transient
    assert same(transient.rain, [[0, 24], [0.25, 48], [0.5, 0]])
    assert transient.start == datetime(2024, 2, 1, 6)


def test_a_long_record_is_kept_as_far_as_a_case_can_hold_it(load):
    text = "day,rain (mm)|" + "|".join(f"{day},{day % 7}" for day in range(6000))
    assert len(load(text).transient.rain) == 5000
    with pytest.raises(InputError, match="changes over 5000 times"):
        load(text, {"transient.days": [5500]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,rain|01/02/2024,1|02/02/2024,2", "line 2: .* day or the month first"),
        ("date,rain|13/02/2024,1|02/14/2024,2", "line 3: .* in the order of"),
        ("date,rain|2024-07-01,1|July,2", "line 3: 'July' is not a date"),
        ("date,rain|45500,1|45501,2", "line 2: '45500' is not a date"),
        ("date,rain|2024-07-01,1|2024-07-02,", "line 3: rain: has no value"),
        ("date,rain|2024-07-01,1|2024-07-02,-999", "line 3: rain cannot be -999"),
        ("date,rain|2024-07-01,1|2024-07-01,2", "line 3: its time is not after that of line 2"),
        ("day,rain|0,40|3,0|8,5", "depth or a rate"),
        ("date,rain (kPa)|2024-07-01,1", "not one of its units"),
        ("day,rain (mm),prcp (mm)|0,1,5|1,2,5|Total,3,10", "more than one way"),
        ("station,rain (mm)|a,1", 'needs a "date" or a "day"'),
        ("day,rain (mm)|50,1|51,2", "starts on day 50"),
    ],
)
def test_a_doubtful_table_is_refused(load, text, message):
    with pytest.raises(InputError, match=f"transient.rain: .*{message}"):
        load(text)
