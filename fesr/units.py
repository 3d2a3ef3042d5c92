"""The two unit systems. Solvers never convert: only defaults and labels depend on these."""

from dataclasses import dataclass

SECONDS_IN_A_DAY = 86_400
SOIL_UNIT_WEIGHTS = (9.0, 35.0)  # kN/m³, from peat to iron ore


@dataclass(frozen=True)
class Units:
    length: str
    force: str
    stress: str
    unit_weight: str
    metre: float
    """One metre in this system's length."""
    kilopascal: float
    """One kilopascal in this system's stress."""
    water_unit_weight: float
    rain: str
    depth_of_rain: float
    """One of `rain` in this system's length."""

    def label(self, unit: str) -> str:
        """Such as kPa/m for "stress/length". A pure number or a word has the unit ""."""
        labels = vars(self) | {"angle": "°", "time": "s", "day": "day", "1": "1", "": ""}
        labels |= {"area": f"{self.length}²", "moment": f"{self.force}·{self.length}"}
        return "/".join(labels[part] for part in unit.split("/"))


UNITS = {
    "si": Units("m", "kN", "kPa", "kN/m³", 1.0, 1.0, 9.81, "mm", 1e-3),
    "us": Units("ft", "lb", "psf", "pcf", 1 / 0.3048, 20.885434, 62.4, "in", 1 / 12),
}
