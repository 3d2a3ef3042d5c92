"""Material values from site data: strength from direct shear tests, stiffness from wave speeds."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from fesr.errors import InputError, blaming
from fesr.io.tables.headers import Column
from fesr.io.tables.reading import read_table
from fesr.notices import Notice
from fesr.results.record import WithWarnings
from fesr.typedefs import Floats
from fesr.units import UNITS

GRAVITY = 9.80665  # metres per second squared

_SHEAR_COLUMNS = (
    Column("normal_stress", "stress", ("normal", "sigma", "sigma n", "vertical stress")),
    Column(
        "shear_stress",
        "stress",
        ("shear", "tau", "tau f", "shear strength", "peak shear stress", "shear stress at failure"),
    ),
    Column("material", "text", ("soil", "layer"), required=False),
)
_POOR_FIT = 0.9  # R squared
_LEAST_POWER = 1e-3
_SATURATED_POISSON_RATIO = 0.45


class StrengthFit(WithWarnings):
    cohesion: float
    friction_angle: float
    cohesion_standard_error: float | None
    """Absent where the tests are too few to give one, or the value was held at 0."""
    friction_angle_standard_error: float | None
    r_squared: float | None
    tests: int


class PowerFit(WithWarnings):
    a: float
    b: float
    b_standard_error: float | None
    r_squared: float
    tests: int


class Stiffness(WithWarnings):
    shear_modulus: float
    young_modulus: float
    poisson_ratio: float


def fit_strength(normal_stress: Sequence[float], shear_stress: Sequence[float]) -> StrengthFit:
    """The least-squares Mohr-Coulomb line, with neither cohesion nor friction below 0.

    Args:
        normal_stress: Of each direct shear test.
        shear_stress: At failure, in the same unit.

    Returns:
        `cohesion` and `friction_angle`, with their standard errors, `r_squared` and `warnings`.

    Examples:
        >>> round(fesr.fit_strength([50, 100, 200], [39, 68, 126]).friction_angle, 1)
        30.1
    """
    normal, shear = _checked(normal_stress, shear_stress)
    terms = np.column_stack([np.ones_like(normal), normal])
    unbounded = np.linalg.lstsq(terms, shear)[0]
    free = unbounded > -1e-12 * shear.max() / [1, normal.max()]
    values, errors = np.zeros(2), np.full(2, np.nan)
    values[free] = np.maximum(np.linalg.lstsq(terms[:, free], shear)[0], 0.0)
    residual = float(np.sum((shear - terms @ values) ** 2))
    if len(shear) > 2:
        covariance = np.linalg.inv(terms[:, free].T @ terms[:, free]) * residual
        errors[free] = np.sqrt(np.diag(covariance) / (len(shear) - free.sum()))
    r_squared = 1 - residual / (len(shear) * shear.var()) if np.ptp(shear) else None
    return StrengthFit(
        cohesion=values[0],
        friction_angle=math.degrees(math.atan(values[1])),
        cohesion_standard_error=_unless_nan(errors[0]),
        friction_angle_standard_error=_unless_nan(math.degrees(errors[1] / (1 + values[1] ** 2))),
        r_squared=r_squared,
        tests=len(shear),
        notices=(*_held_at_zero(free.tolist()), *_scatter_warnings(r_squared, len(shear))),
    )


def fit_power_curve(normal_stress: Sequence[float], shear_stress: Sequence[float]) -> PowerFit:
    """The curve tau = a sigma^b, by least squares on logarithms, with b at most 1.

    Args:
        normal_stress: Of each direct shear test, in the unit of the case, on which `a` depends.
        shear_stress: At failure, in the same unit.

    Returns:
        `a` and `b` for `model = "power"`, `b_standard_error`, `r_squared` and `warnings`.

    Examples:
        >>> round(fesr.fit_power_curve([50, 100, 200], [46, 80, 139]).b, 2)
        0.8
    """
    normal, shear = _checked(normal_stress, shear_stress)
    if not (normal.all() and shear.all()):
        raise InputError("a power curve needs every stress to be above 0")
    x, y = np.log(normal) - np.log(normal).mean(), np.log(shear)
    if (best := x @ y / (x @ x)) < _LEAST_POWER:
        raise InputError("strength does not rise with normal stress, so no power curve fits")
    b = min(best, 1.0)
    a = math.exp(np.mean(y - b * np.log(normal)))
    scatter = np.sum((y - y.mean() - b * x) ** 2) / (len(x) - 2) if len(x) > 2 else np.nan
    r_squared = 1 - np.mean((shear - a * normal**b) ** 2) / shear.var()
    convex = [Notice("convex_tests")] if best > 1 + 1e-9 else []
    return PowerFit(
        a=a,
        b=b,
        b_standard_error=None if convex else _unless_nan(math.sqrt(scatter / (x @ x))),
        r_squared=r_squared,
        tests=len(x),
        notices=(*convex, *_scatter_warnings(r_squared, len(x))),
    )


def _checked(normal_stress: Sequence[float], shear_stress: Sequence[float]) -> Floats:
    normal, shear = np.asarray(normal_stress, float), np.asarray(shear_stress, float)
    if normal.ndim != 1 or normal.shape != shear.shape or not np.isfinite([normal, shear]).all():
        raise InputError("each test needs one finite normal stress and one finite shear stress")
    if (normal < 0).any() or (shear < 0).any() or not shear.any():
        raise InputError("stresses cannot be negative, nor every shear stress 0")
    if len(np.unique(normal)) < 2:
        raise InputError("a fit needs tests at two or more different normal stresses")
    return np.array([normal, shear])


def _unless_nan(value: float) -> float | None:
    return None if math.isnan(value) else value


def _held_at_zero(free: list[bool]) -> Iterator[Notice]:
    if not free[0]:
        yield Notice("negative_cohesion")
    if not free[1]:
        yield Notice("negative_friction")


def _scatter_warnings(r_squared: float | None, tests: int) -> Iterator[Notice]:
    if tests == 2:
        yield Notice("two_tests")
    if r_squared is not None and r_squared < _POOR_FIT:
        yield Notice("poor_fit")


def fit_shear_table(
    path: Path, units: str = "si", model: str = "mohr_coulomb"
) -> dict[str, StrengthFit | PowerFit]:
    """One fit for each name in the table's `material` column; one named "soil" without it."""
    sheet = read_table(path, _SHEAR_COLUMNS, units)
    normal, shear = np.array([sheet.column("normal_stress"), sheet.column("shear_stress")])
    for row in sheet.rows:
        if min(row.numbers.values()) < 0:
            raise InputError(f"{path}, line {row.line}: a stress cannot be negative")
        if row.texts.get("material") == "":
            raise InputError(f"{path}, line {row.line}: the material has no name")
    names = np.array(_first_spellings([row.texts.get("material", "soil") for row in sheet.rows]))
    fits, fitted = {}, fit_power_curve if model == "power" else fit_strength
    for name in dict.fromkeys(names.tolist()):
        with blaming(f"{path}, material {name!r}"):
            fit = fitted(normal[names == name], shear[names == name])
        fits[name] = fit.model_copy(update={"notices": (*sheet.notices, *fit.notices)})
    return fits


def _first_spellings(names: Sequence[str]) -> list[str]:
    """Names that differ only in letter case or spacing are those of one material."""
    first: dict[str, str] = {}
    spaced = (" ".join(name.split()) for name in names)
    return [first.setdefault(name.casefold(), name) for name in spaced]


def stiffness_from_waves(vp: float, vs: float, unit_weight: float, units: str = "si") -> Stiffness:
    """Elastic constants at small strain, from the speeds of seismic waves.

    Args:
        vp: The speed of compression waves, in m/s or ft/s.
        vs: That of shear waves.
        unit_weight: In kN/m³ or pcf.
        units: "si" or "us".

    Returns:
        `shear_modulus` and `young_modulus` in kPa or psf, `poisson_ratio` and `warnings`.

    Examples:
        >>> round(fesr.stiffness_from_waves(400, 200, 19).poisson_ratio, 2)
        0.33
    """
    for name, value in {"vp": vp, "vs": vs, "unit weight": unit_weight}.items():
        if not 0 < value < 1e9:
            raise InputError(f"{name}: must be a number above 0, not {value:g}")
    if vp**2 < 2 * vs**2 * (1 - 1e-12):
        raise InputError("vp: must be at least 1.414 times vs, or Poisson's ratio is below 0")
    if units not in UNITS:
        raise InputError(f"units: must be {' or '.join(map(repr, UNITS))}, not {units!r}")
    system = UNITS[units]
    shear_modulus = unit_weight / (GRAVITY * system.metre) * vs**2
    poisson_ratio = max((vp**2 - 2 * vs**2) / (2 * (vp**2 - vs**2)), 0.0)
    warnings = []
    if poisson_ratio > _SATURATED_POISSON_RATIO:
        warnings.append(Notice("saturated_wave_speed"))
    if not 0.5 < unit_weight / system.water_unit_weight < 4:
        warnings.append(Notice("unlikely_ground", value=unit_weight, unit=system.unit_weight))
    if not 10 < vs / system.metre < 5000:
        warnings.append(Notice("unlikely_wave_speed", value=vs, unit=f"{system.length}/s"))
    return Stiffness(
        shear_modulus=shear_modulus,
        young_modulus=2 * shear_modulus * (1 + poisson_ratio),
        poisson_ratio=poisson_ratio,
        notices=tuple(warnings),
    )
