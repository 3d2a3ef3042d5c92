"""The units that a table may give its numbers in."""

import math
import re
import unicodedata
from typing import Literal

Quantity = Literal[
    "length", "angle", "stress", "unit_weight", "force", "area", "rain", "days", "number", "text"
]

_GRAVITY = 9.80665
_FOOT = 0.3048
_POUND = 0.45359237 * _GRAVITY / 1000
_PSF = _POUND / _FOOT**2
_PCF = _POUND / _FOOT**3

_DEPTHS = {"mm millimetres millimeters": 1.0, "cm": 10.0, "in inch inches": 25.4}
_RATES = {"": 1, "/day /d perday d-1 day-1": 1, "/h /hr /hour perhour h-1 hr-1": 24}

# The size of each spelling in metres, degrees and kilonewtons.
_SIZES: dict[Quantity, dict[str, float]] = {
    "length": {
        "m metre metres meter meters masl": 1.0,
        "cm": 0.01,
        "mm": 0.001,
        "km": 1000.0,
        "ft foot feet": _FOOT,
        "in inch inches": _FOOT / 12,
    },
    "angle": {"° o deg degs degree degrees dms dd °n °e": 1.0, "rad radian radians": 180 / math.pi},
    "stress": {
        "kpa kn/m2": 1.0,
        "pa n/m2": 0.001,
        "mpa mn/m2 n/mm2": 1000.0,
        "bar": 100.0,
        "kg/cm2 kgf/cm2": 10 * _GRAVITY,
        "kg/m2 kgf/m2": _GRAVITY / 1000,
        "t/m2 tf/m2": _GRAVITY,
        "psf lb/ft2 lbf/ft2": _PSF,
        "ksf": 1000 * _PSF,
        "tsf": 2000 * _PSF,
        "psi": 144 * _PSF,
    },
    "unit_weight": {
        "kn/m3": 1.0,
        "n/m3": 0.001,
        "mn/m3": 1000.0,
        "kg/m3 kgf/m3": _GRAVITY / 1000,
        "t/m3 tf/m3 mg/m3 g/cm3 g/cc": _GRAVITY,
        "pcf lb/ft3 lbf/ft3": _PCF,
    },
    "force": {"kn": 1.0, "n": 0.001, "kg kgf": _GRAVITY / 1000, "lb lbf": _POUND},
    "area": {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6, "ft2": _FOOT**2, "in2": (_FOOT / 12) ** 2},
    # Depths in millimetres, and rates in millimetres a day.
    "rain": {
        " ".join(depth + per for depth in depths.split() for per in pers.split(" ")): size * rate
        for depths, size in _DEPTHS.items()
        for pers, rate in _RATES.items()
    },
    "days": {"d day days": 1.0, "h hr hrs hour hours": 1 / 24, "min minutes": 1 / 1440},
    "number": {"1 g": 1.0, "%": 0.01},
    "text": {},
}
_US_SIZES = {
    "length": _FOOT,
    "stress": _PSF,
    "unit_weight": _PCF,
    "force": _POUND,
    "area": _FOOT**2,
    "rain": 25.4,
}


def unit_size(unit: str, quantity: Quantity, units: str) -> float | None:
    """One `unit` in the system `units`; `None` if it is no unit of that quantity."""
    spelling = _spelling(unit)
    size = next((size for key, size in _SIZES[quantity].items() if spelling in key.split()), None)
    if size is None:
        return None
    return size / _US_SIZES.get(quantity, 1.0) if units == "us" else size


def is_unit(text: str) -> bool:
    return any(unit_size(text, quantity, "si") for quantity in _SIZES)


def unit_system(unit: str) -> str:
    return "us" if re.search("ft|foot|feet|^in|lb|[pkt]s[fi]|pcf", _spelling(unit)) else "si"


def has_system(quantity: Quantity) -> bool:
    return quantity in _US_SIZES


def unit_examples(quantity: Quantity) -> str:
    return ", ".join(key.split()[0] for key in _SIZES[quantity])


def _spelling(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit.replace("˚", "°")).casefold().replace("\u2212", "-")
    text = re.sub(r"[\s^.·*()\[\]]", "", text.strip().replace("_", "/").replace("/per/", "/"))
    # kN m-3 and kNm3, as they stand in a column's name, are kN/m3.
    return re.sub(r"^(kn|n|kg|t)m-?([23])$", r"\1/m\2", text)
