"""What `[transient]` needs of a section, and what looks like an error in it."""

from collections.abc import Iterator

import numpy as np

from fesr.case.model import Case
from fesr.errors import InputError
from fesr.notices import Notice
from fesr.section.model import Section, Soil
from fesr.typedefs import Floats
from fesr.units import SECONDS_IN_A_DAY
from fesr.water.transient.weather import Weather

_NOTABLE_CHANGE = 0.05  # of the height of the slope
_USUAL_ALPHA = (0.05, 50.0)  # per metre, from heavy clay to gravel
_FASTEST = 1.0  # metres a second, as in open rockfill


def checked_weather(case: Case, section: Section) -> Weather:
    """Raises `InputError` for what cannot be solved."""
    weather = Weather.of(case)
    _check_levels(weather, section)
    _check_soils(weather, section)
    return weather


def transient_warnings(case: Case, section: Section) -> Iterator[Notice]:
    weather = checked_weather(case, section)
    soils = [section.soils[index] for index in sorted({zone.soil for zone in section.zones})]
    yield from _unlikely_values(soils, section)
    yield from _of_records(weather)
    for side, record in (("left", weather.left), ("right", weather.right)):
        if weather.given.b_bar is None and _outruns(record, soils, section):
            yield Notice("undrained_change", key=f"transient.{side}")
    if np.ptp(weather.left[:, 1]) or np.ptp(weather.right[:, 1]):
        given = {soil.name: case.materials[soil.name] for soil in soils}
        if names := [
            name for name, x in given.items() if not (x.compressibility or x.young_modulus)
        ]:
            yield Notice("default_compressibility", materials=names)


def _check_levels(weather: Weather, section: Section) -> None:
    top = section.ground[:, 1].max()
    for day in (*weather.stops, *np.nextafter([0.0, *weather.stops[:-1]], np.inf)):
        left, right = weather.levels(day)
        if max(left, right) > top and left != right:
            raise InputError(
                f"transient.{'left' if left > right else 'right'}: on day {round(day, 6):g} a "
                f"level of {max(left, right):g} overtops the ground, whose highest point is at "
                f"{top:g}"
            )


def _check_soils(weather: Weather, section: Section) -> None:
    """No head can fall below the lowest level at which water leaves."""
    lowest = min(line[:, 1].min() for line in (weather.left, weather.right))
    if lowest < section.ground[:, 1].max():
        lowest = min(lowest, section.ground[:, 1].min())
    for zone in section.zones:
        soil = section.soils[zone.soil]
        if soil.permeability is None:
            raise InputError(f"materials.{soil.name}.permeability: needed for [transient]")
        if soil.retention is None and zone.polygon.bounds[3] > lowest + 10 * section.tolerance:
            raise InputError(
                f"materials.{soil.name}.retention: needed for [transient], as the material "
                f"reaches above elevation {lowest:g} and so may drain"
            )


def _unlikely_values(soils: list[Soil], section: Section) -> Iterator[Notice]:
    metre, unit = section.units.metre, section.units.length
    for soil in soils:
        alpha, key = soil.retention and soil.retention.alpha, f"materials.{soil.name}"
        if alpha and not _USUAL_ALPHA[0] <= alpha * metre <= _USUAL_ALPHA[1]:
            yield Notice("unlikely_alpha", key=f"{key}.retention.alpha", value=alpha, unit=unit)
        if (value := soil.permeability or 0.0) > _FASTEST * metre:
            yield Notice("high_permeability", key=f"{key}.permeability", value=value, unit=unit)


def _of_records(weather: Weather) -> Iterator[Notice]:
    for side, record in (("left", weather.left), ("right", weather.right)):
        if len(record) > 1 and record[1, 0] == 0 and record[1, 1] != record[0, 1]:
            yield Notice("sudden_start", side=side, before=record[0, 1], after=record[1, 1])
    last = weather.given.days[-1]
    records = zip(weather.levels(last), (weather.left, weather.right), strict=True)
    moves_later = any((line[line[:, 0] >= last, 1] != level).any() for level, line in records)
    if moves_later or weather.rain[weather.rain[:, 0] >= last, 1].any():
        yield Notice("record_goes_on", day=last)


def _outruns(record: Floats, soils: list[Soil], section: Section) -> bool:
    """Whether a level moves further than the pressure in some soil can diffuse in that time."""
    consolidation = min(
        (soil.permeability or 0.0) * min(soil.permeability_ratio, 1.0) / soil.compressibility
        for soil in soils
    ) * (SECONDS_IN_A_DAY / section.water_unit_weight)
    days, pond = record[:, 0], np.maximum(record[:, 1], section.ground[:, 1].min())
    for at in range(1, len(record)):
        change = np.abs(pond[at] - pond[:at])
        is_notable = change > _NOTABLE_CHANGE * section.height
        if (is_notable & (change**2 > consolidation * (days[at] - days[:at]))).any():
            return True
    return False
