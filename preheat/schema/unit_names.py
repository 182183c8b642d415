"""Units as people write them: `GPM`, `sq. ft.`, `deg F`, `Btu/(hr·ft²·°F)`, `feet of water`."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from preheat.schema.units import Dimension

UnitKey = tuple[tuple[str, ...], tuple[str, ...]]  # the factors above and below the line, sorted

# What each factor may be called, in lower case. "" is a word that changes nothing.
_NAMES = {
    "ft": "ft feet foot lf '",
    "in": "in ins inch inches \" ''",
    "m": "m meter meters metre metres",
    "cm": "cm centimeter centimeters centimetre centimetres",
    "mm": "mm millimeter millimeters millimetre millimetres",
    "ft2": "ft2 sf",
    "in2": "in2",
    "cm2": "cm2",
    "m2": "m2",
    "ft3": "ft3 cf",
    "m3": "m3",
    "gal": "gal gals gallon gallons usg usgal usgallon usgallons",
    "qt": "qt qts quart quarts",
    "l": "l lt ltr ltrs liter liters litre litres",
    "kl": "kl kilolitre kilolitres kiloliter kiloliters",
    "cfm": "cfm scfm acfm",
    "ton": "ton tons tr rt",
    "ml": "ml milliliter milliliters millilitre millilitres",
    "s": "s sec secs second seconds",
    "min": "min mins minute minutes",
    "h": "h hr hrs hour hours",
    "day": "d day days",
    "gpm": "gpm usgpm",
    "gph": "gph",
    "gpd": "gpd",
    "lpm": "lpm",
    "lps": "lps",
    "lph": "lph",
    "fps": "fps",
    "psi": "psi psig psid",
    "psf": "psf",
    "pa": "pa pascal pascals",
    "kpa": "kpa kpag kilopascal kilopascals",
    "mpa": "mpa mpag",
    "bar": "bar bars barg",
    "mbar": "mbar",
    "h2o": "h2o h20 water watercolumn watergauge wc wg",
    "head": "head hd tdh",
    "deg": "deg degs degree degrees °",
    "f": "f fahrenheit",
    "c": "c celsius centigrade",
    "k": "k kelvin",
    "lb": "lb lbs # lbm lbf pound pounds",
    "kg": "kg kgs kgf kilogram kilograms",
    "mg": "mg",
    "ppm": "ppm",
    "gpg": "gpg",
    "hp": "hp horsepower bhp",
    "w": "w watt watts",
    "kw": "kw kwth kilowatt kilowatts",
    "wh": "wh",
    "kwh": "kwh",
    "mwh": "mwh",
    "kj": "kj",
    "mj": "mj",
    "gj": "gj",
    "btu": "btu btus",
    "kbtu": "kbtu",
    "mmbtu": "mmbtu millionbtu",
    "therm": "therm therms",
    "r": "r",
    "rsi": "rsi",
    "%": "% percent pct",
    "/": "/ per",
    "": "of gauge gage nominal nom nps delta δ ∆ ascaco3 caco3 linear lin byvolume byvol vol each",
}
_FACTORS = {name: factor for factor, names in _NAMES.items() for name in names.split()}
_LENGTH = "(feet|foot|ft|inch(?:es)?|in|met(?:er|re)s?|m)"
_REWRITES = (
    (r"\b(?:square|sq)[ .]*" + _LENGTH, r"\g<1>2"),
    (r"\b(?:cubic|cu)[ .]*" + _LENGTH, r"\g<1>3"),
    (r"(?:feet|foot)(?=[23])", "ft"),
    (r"inch(?:es)?(?=[23])", "in"),
    (r"met(?:er|re)s?(?=[23])", "m"),
    (r"\(g\)|\(th\)|(?<=bar|psi|kpa) g\b|(?:/|per )\s*(?:collector|panel)\b", ""),
    (r"\bhdd(?:[ -]?65)?\b", "f-day"),
    (r"\bm([hw])(2o|c|g)\b", r"m \1\2"),
    (r"\b(?:total )?(?:dynamic|developed) head\b", "head"),
    (r"\bdegree[ -]days? ?([fc])\b", r"\1-day"),
    (r"\b(?:heating )?degree[ -]days?,? \(?base 65 ?°?f\)?", "f-day"),
    (r"^s\.f\b", "sf"),
    (r"^k btu", "kbtu"),
    (r"(?<=tons) (?:of )?(?:refrigeration|cooling)", ""),
    (r"btuh\b", "btu/h"),
    (r"\bw\.([cg])\b", r"w\1"),
    (r"\bwater (column|gauge)", r"water\1"),
    (r"\b(us|u\.s\.|as|by|million) (?=gal|gpm|caco3|vol|btu)", lambda found: found[1].replace(".", "")),
)
_PUNCTUATION = re.compile(r"[\s().,*_-]+")


def unit_named(written: str, dimension: Dimension) -> str | None:
    """The dimension's own name for the unit, if it has that unit.

    >>> from preheat.schema.units import AREA, LOSS_COEFFICIENT
    >>> unit_named("Sq. Ft.", AREA), unit_named("Btu/(hr ft2 deg F)", LOSS_COEFFICIENT)
    ('ft2', 'Btu/h-ft2-F')
    """
    if written in dimension.sizes:
        return written
    above, below = _key(written)
    if "head" in above:  # `ft of head` is of water
        above = tuple(sorted({"h2o", *above} - {"head"}))
    return _units_by_key(dimension).get((above, below))


@cache
def _units_by_key(dimension: Dimension) -> dict[UnitKey, str]:
    return {_key(unit): unit for unit in dimension.sizes}


@lru_cache(maxsize=2048)
def _key(unit: str) -> UnitKey:
    """Whatever follows the first slash is below the line, as in `W/m2-K` and `W/m2/K`."""
    text = unit.lower().replace("^", "").replace("**", "")
    if " " in text or not all(part in _FACTORS for part in re.split("[/-]", text)):
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
    sides: tuple[list[str], list[str]] = ([], [])
    side = sides[0]
    for part in _PUNCTUATION.split(text):
        for factor in _factors_in(part):
            if factor == "/":
                side = sides[1]
            elif factor:
                side.append(factor)
    above, below = (_without_degree_sign(side) for side in sides)
    return above, below


def _factors_in(word: str) -> Iterator[str]:
    """Those of `m2k` are m2 and k. Each is the longest name that fits, or else one letter."""
    while word:
        name = next((word[:end] for end in range(len(word), 1, -1) if word[:end] in _FACTORS), word[0])
        yield _FACTORS.get(name, name)
        word = word[len(name) :]


def _without_degree_sign(factors: list[str]) -> tuple[str, ...]:
    has_scale = not {"f", "c", "k"}.isdisjoint(factors)
    return tuple(sorted(factor for factor in factors if not (has_scale and factor == "deg")))
