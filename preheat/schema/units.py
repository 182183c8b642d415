"""The kinds of quantity, their units, and how they are printed.

Inside Preheat a quantity is a plain float in SI: m, m2, m3, m3/s, Pa (gauge), kg, W, J, and degrees
Celsius for temperatures. Angles are degrees. Multiply by the constants here to get there.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Units = Literal["ip", "si"]

INCH = 0.0254
FOOT = 0.3048
GALLON = 231 * INCH**3
LITRE = 1e-3
POUND = 0.45359237
GRAVITY = 9.80665
PSI = POUND * GRAVITY / INCH**2
METRE_OF_WATER = 1000 * GRAVITY
MINUTE = 60.0
HOUR = 3600.0
DAY = 86400.0
BTU = 1055.05585262
KWH = 1000 * HOUR
DEGREE_F = 5 / 9
GPM = GALLON / MINUTE


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity: the SI size of each unit that it may be given in, and the two it is printed in."""

    name: str
    sizes: Mapping[str, float]
    ip: str
    si: str
    example: str
    zeros: Mapping[str, float] = field(default_factory=dict)  # what a temperature scale reads at 0 C

    def unit(self, units: Units) -> str:
        return self.ip if units == "ip" else self.si

    def to_si(self, number: float, unit: str) -> float:
        return (number - self.zeros.get(unit, 0.0)) * self.sizes[unit]

    def from_si(self, value: float, units: Units) -> float:
        unit = self.unit(units)
        return value / self.sizes[unit] + self.zeros.get(unit, 0.0)

    def show(self, value: float, units: Units, digits: int = 3) -> str:
        """The value for a reader, to `digits` significant figures.

        >>> VOLUME.show(1500 * GALLON, "ip"), TEMPERATURE.show(60, "ip"), PERCENT.show(0.5, "si")
        ('1,500 gal', '140 F', '50 %')
        """
        number, unit = show_number(self.from_si(value, units), digits), self.unit(units)
        return f"{unit}-{number}" if self is R_VALUE else f"{number} {unit}".rstrip()


def show_number(number: float, digits: int = 3) -> str:
    """At least `digits` significant figures, with every whole digit and no exponent.

    >>> show_number(0.16543), show_number(12345.6), show_number(2.0), show_number(-1e-12)
    ('0.165', '12,346', '2', '0')
    """
    if not math.isfinite(number):
        return "unbounded"
    if abs(number) < 1e-9:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _per(tops: Mapping[str, float], bottoms: Mapping[str, float]) -> dict[str, float]:
    return {
        f"{top}/{bottom}": above / below for top, above in tops.items() for bottom, below in bottoms.items()
    }


_LENGTHS = {"ft": FOOT, "in": INCH, "m": 1.0, "cm": 0.01, "mm": 0.001}
_AREAS = {"ft2": FOOT**2, "m2": 1.0, "in2": INCH**2}
_VOLUMES = {"gal": GALLON, "qt": GALLON / 4, "L": LITRE, "mL": 1e-6, "m3": 1.0, "kL": 1.0, "ft3": FOOT**3}
_TIMES = {"s": 1.0, "min": MINUTE, "h": HOUR, "day": DAY}
_FLOWS = {
    "gpm": GPM,
    "gph": GALLON / HOUR,
    "gpd": GALLON / DAY,
    "cfm": FOOT**3 / MINUTE,
    "lps": LITRE,
    "lpm": LITRE / MINUTE,
    "lph": LITRE / HOUR,
    **_per(_VOLUMES, _TIMES),
}
_PRESSURES = {
    "psi": PSI, "lb/in2": PSI, "Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "bar": 1e5, "mbar": 100.0,
    "kg/cm2": 1e4 * GRAVITY,
    **{f"{name} H2O": size * METRE_OF_WATER for name, size in _LENGTHS.items()},
}  # fmt: skip
_HEADS = {**_PRESSURES, "ft": FOOT * METRE_OF_WATER, "m": METRE_OF_WATER}
_DEGREES = {"F": DEGREE_F, "C": 1.0, "K": 1.0}
_MASSES = {"lb": POUND, "kg": 1.0}
_LOADS = {"Pa": 1 / GRAVITY, "kPa": 1e3 / GRAVITY, "kN/m2": 1e3 / GRAVITY}  # as the mass that weighs so much
_ENERGIES = {
    "kWh": KWH, "Wh": HOUR, "MWh": 1e3 * KWH, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9,
    "Btu": BTU, "kBtu": 1e3 * BTU, "MMBtu": 1e6 * BTU, "therm": 1e5 * BTU,
}  # fmt: skip
_R_VALUE = FOOT**2 * DEGREE_F * HOUR / BTU
_DAILY_RADIATION = _per(_ENERGIES, _AREAS)

RATIO = Dimension("ratio", {"": 1.0, "%": 0.01}, "", "", "0.6")
PERCENT = Dimension("percentage", RATIO.sizes, "%", "%", "50 %")
COUNT = Dimension("count", {"": 1.0}, "", "", "7")
NUMBER = Dimension("number", COUNT.sizes, "", "", "7.8")
MONEY = Dimension("sum of money", {"": 1.0}, "", "", "15000")
ANGLE = Dimension("angle", {"": 1.0, "deg": 1.0}, "deg", "deg", "40")
LENGTH = Dimension("length", _LENGTHS, "ft", "m", "8 ft")
SHORT_LENGTH = Dimension("length", _LENGTHS, "in", "mm", "4 in")
AREA = Dimension("area", _AREAS, "ft2", "m2", "31 ft2")
VOLUME = Dimension("volume", _VOLUMES, "gal", "L", "1500 gal")
DAILY_VOLUME = Dimension(
    "daily volume",
    {**_VOLUMES, "gpd": GALLON, **_per(_VOLUMES, {"day": 1.0})},
    "gal/day", "L/day", "1200 gal/day",
)  # fmt: skip
VOLUME_PER_AREA = Dimension("volume per area", _per(_VOLUMES, _AREAS), "gal/ft2", "L/m2", "1.5 gal/ft2")
FLOW = Dimension("flow", _FLOWS, "gpm", "L/s", "20 gpm")
FLOW_PER_AREA = Dimension("flow per area", _per(_FLOWS, _AREAS), "gpm/ft2", "L/s/m2", "0.023 gpm/ft2")
VELOCITY = Dimension("velocity", {"ft/s": FOOT, "fps": FOOT, "m/s": 1.0}, "ft/s", "m/s", "5 ft/s")
PRESSURE = Dimension("pressure", _PRESSURES, "psi", "kPa", "125 psi")
PRESSURE_DROP = Dimension("pressure drop", _HEADS, "psi", "kPa", "0.7 psi")
HEAD = Dimension("pump head", _HEADS, "ft", "m", "32 ft")
TEMPERATURE = Dimension("temperature", _DEGREES, "F", "C", "140 F", zeros={"F": 32.0, "K": 273.15})
TEMPERATURE_DIFFERENCE = Dimension("temperature difference", _DEGREES, "F", "C", "20 F")
DEGREE_DAYS = Dimension(
    "degree days", {f"{name}-day": size for name, size in _DEGREES.items()},
    "F-day", "C-day", "6000 F-day",
)  # fmt: skip
MASS = Dimension("weight", _MASSES, "lb", "kg", "125 lb")
MASS_PER_AREA = Dimension(
    "weight per area",
    {**_per(_MASSES, _AREAS), "psf": POUND / FOOT**2, **_LOADS},
    "lb/ft2", "kg/m2", "3 lb/ft2",
)  # fmt: skip
POWER = Dimension("power", {"hp": 745.69987, "W": 1.0, "kW": 1e3, "Btu/h": BTU / HOUR}, "hp", "W", "0.5 hp")
HEAT_RATE = Dimension(
    "heat rate",
    {
        "MBH": 1000 * BTU / HOUR,
        "Btu/h": BTU / HOUR,
        "kBtu/h": 1000 * BTU / HOUR,
        "MMBtu/h": 1e6 * BTU / HOUR,
        "ton": 12000 * BTU / HOUR,  # of refrigeration
        "MJ/h": 1e6 / HOUR,
        "kW": 1e3,
        "W": 1.0,
    },
    "MBH",
    "kW",
    "150 MBH",
)
ENERGY = Dimension("energy", _ENERGIES, "MMBtu", "kWh", "100 MMBtu")
LOSS_COEFFICIENT = Dimension(
    "heat loss coefficient", {"Btu/h-ft2-F": 1 / _R_VALUE, "W/m2-K": 1.0, "W/m2-C": 1.0},
    "Btu/h-ft2-F", "W/m2-K", "0.8 Btu/h-ft2-F",
)  # fmt: skip
SECOND_ORDER_LOSS = Dimension(
    "second-order loss coefficient",
    {"Btu/h-ft2-F2": 1 / _R_VALUE / DEGREE_F, "W/m2-K2": 1.0, "W/m2-C2": 1.0},
    "Btu/h-ft2-F2", "W/m2-K2", "0.015 W/m2-K2",
)  # fmt: skip
HEAT_LOSS = Dimension(
    "building heat loss",
    {"Btu/F-day": BTU / DEGREE_F / DAY, "Btu/h-F": BTU / DEGREE_F / HOUR, "W/K": 1.0, "W/C": 1.0},
    "Btu/F-day", "W/K", "450 W/K",
)  # fmt: skip
R_VALUE = Dimension(
    "insulation value",
    {"R": _R_VALUE, "RSI": 1.0, "h-ft2-F/Btu": _R_VALUE, "m2-K/W": 1.0},
    "R",
    "RSI",
    "R-30",
)
CONCENTRATION = Dimension(
    "concentration", {"mg/L": 1.0, "ppm": 1.0, "gpg": 17.118}, "mg/L", "mg/L", "120 mg/L"
)
SLOPE = Dimension("slope", {**RATIO.sizes, **_per(_LENGTHS, _LENGTHS)}, "%", "%", "0.5 %")
DAILY_RADIATION = Dimension(
    "daily radiation",
    {**_DAILY_RADIATION, **{f"{name}-day": size for name, size in _DAILY_RADIATION.items()}},
    "Btu/ft2-day", "kWh/m2-day", "4.5 kWh/m2-day",
)  # fmt: skip
ENERGY_PRICE = Dimension("price of energy", _per({"": 1.0}, _ENERGIES), "/MMBtu", "/kWh", "0.16 /kWh")
AREA_PRICE = Dimension("price per area", _per({"": 1.0}, _AREAS), "/ft2", "/m2", "75 /ft2")
DURATION = Dimension("time", _TIMES, "h", "h", "100 h")
