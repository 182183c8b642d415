"""Reading a quantity as an engineer types it."""

import math
import re
from functools import cache

from preheat.schema.units import FOOT, INCH, LENGTH, R_VALUE, Dimension

_FRACTIONS = {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
_PLAIN = str.maketrans({**_FRACTIONS, "²": "2", "³": "3", "°": "", "·": "-", "−": "-"})
_UNSIGNED = r"(?:\d+[ -]+)?\d+/\d+|\d{1,3}(?:,\d{3})+(?:\.\d*)?(?![\d,])|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"([-+]?)\s*({_UNSIGNED})\s*(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(rf"(-?)(\d+)\s*(?:'|ft)[ -]*({_UNSIGNED})\s*(?:\"|in)", re.ASCII)
_INSULATION = re.compile(r"(rsi|r)[ -]*(.+)", re.IGNORECASE)
_SYMBOLS = {'"': "in", "'": "ft"}


def split_quantity(text: str) -> tuple[float, str]:
    """The number in `text` and whatever follows it.

    >>> split_quantity("1-1/4 in"), split_quantity("1,500 gal")
    ((1.25, 'in'), (1500.0, 'gal'))
    """
    found = _QUANTITY.fullmatch(text.translate(_PLAIN).strip())
    if not found:
        raise ValueError(f"'{text}' does not start with a number.")
    sign, number, unit = found.groups()
    return _number(number) * (-1 if sign == "-" else 1), _SYMBOLS.get(unit, unit)


def parse_quantity(text: str, dimension: Dimension) -> float:
    """The SI value of `text`. Raises ValueError with a sentence for the user.

    >>> round(parse_quantity("8'-6\\"", LENGTH), 4)
    2.5908
    """
    plain = text.translate(_PLAIN).strip()
    if dimension.sizes is LENGTH.sizes and (found := _FEET_AND_INCHES.fullmatch(plain)):
        return (int(found[2]) * FOOT + _number(found[3]) * INCH) * (-1 if found[1] else 1)
    if dimension is R_VALUE and (found := _INSULATION.fullmatch(plain)):
        plain = f"{found[2]} {found[1]}"
    number, written = split_quantity(plain)
    unit = _spellings(dimension).get(_unit_key(written))
    if unit is None:
        fault = f"'{written}' is not a unit of {dimension.name}" if written else f"'{text}' has no unit"
        raise ValueError(f"{fault}. Write it like '{dimension.example}'.")
    return dimension.to_si(number, unit)


def _number(text: str) -> float:
    if "/" in text:
        *whole, top, bottom = (float(part) for part in re.split(r"[ /-]+", text))
        value = sum(whole) + top / bottom if bottom else math.inf
    else:
        value = float(text.replace(",", ""))
    if not math.isfinite(value):
        raise ValueError(f"'{text}' is not a finite number.")
    return value


def _unit_key(unit: str) -> str:
    """One spelling for `W/m2-K`, `W/(m^2 K)` and `w/m2/k`."""
    top, slash, bottom = unit.lower().partition("/")
    return re.sub(r"[\s()^*./-]", "", top) + slash + re.sub(r"[\s()^*./-]", "", bottom)


@cache
def _spellings(dimension: Dimension) -> dict[str, str]:
    return {_unit_key(unit): unit for unit in dimension.sizes}
