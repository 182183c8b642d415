"""Reading a quantity as an engineer types it. What could mean two things is refused, with the cause."""

import re
from functools import lru_cache
from math import isclose
from unicodedata import normalize

from preheat.schema import limits, units
from preheat.schema.files.errors import listed, quoted
from preheat.schema.unit_names import unit_named
from preheat.schema.units import Dimension
from preheat.schema.vocabulary import is_remark, read_phrase
from preheat.schema.words import LOOKALIKES, is_none

_FRACTIONS = "¼½¾⅓⅔⅛⅜⅝⅞"
_PLAIN = LOOKALIKES | str.maketrans(
    {
        **{sign: " " + normalize("NFKC", sign).replace("⁄", "/") for sign in _FRACTIONS},
        **dict.fromkeys("’‘′´`", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("·⋅∙•×", "-"),
        **{"²": "2", "³": "3", "₂": "2", "₃": "3", "⁄": "/", "℉": "°F", "℃": "°C", "ℓ": "L", "㎡": "m2"},
    }
)
_UNSIGNED = (
    r"(?:\d+[ -]{1,3})?\d+/\d+(?![\d.])"  # 1-1/4
    r"|[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+)(?:\.\d*)?(?![\d,/])"  # 1,500 and 1 500
    r"|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
)
_QUANTITY = re.compile(rf"([-+]?) ?({_UNSIGNED}) ?(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"""([-+]?)(\d+) ?(?:'(?!')|ft\.?|feet|foot)[ ,-]*({_UNSIGNED}) ?(?:"|''|in\.?|inch|inches)?""",
    re.ASCII | re.IGNORECASE,
)
_INSULATION = re.compile(r"(rsi|r)[ =-]*([\d.].*)", re.IGNORECASE)
_RISE_IN_RUN = re.compile(r"([\d.]+) ?(?::|in|/(?=\d{3})) ?([\d.]+)", re.ASCII)
_TWO_FIGURES = re.compile(r"(.+?) ?[(\[]([^()]*\d[^()]*)[)\]]")
_FALL_IN_RUN = re.compile(
    r"""([\d./ -]+(?:"|in\.?|inch|inches|mm|cm)) ?(?:per|in|/|:) ?(\d+ ?(?:'|"|ft|feet|in|m))""",
    re.IGNORECASE,
)
_NOMINAL_PRESSURE = re.compile(r"PN[ -]?(\d+)", re.IGNORECASE)
_FIGURE_STARTS = re.compile(r"(?:\b(?:rsi|r|dn|nps|pn)[ =-]*|(?:us)?\$ ?)?[-+]?\$?\.?\d", re.IGNORECASE)
_BREAK = re.compile(r"(?!(?<=\d)[ ,]\d{3}\b)[ ,;(]+")  # between words, but not inside 9,500
_USUAL = re.compile(r"[\d ./-]+(?:in|mm|deg|gpm|gpm/ft2|L/s)?")
_ROOF_PITCH = re.compile(r"(\d\d?(?:\.\d+)?) ?(?::|/|in|on) ?12", re.ASCII)
_SLIP = re.compile(
    r"\d,\d(?!\d\d\b)|^[-+.]*(nan|inf(inity)?)\b|\bmbtu|(psi|kpa|bar) ?\(?(a|abs|absolute)\b", re.IGNORECASE
)
_CURRENCY = re.compile(r"(?:us)?\$ ?|usd ?|dollars? ?", re.IGNORECASE)
_LOSS = re.compile(r"\( ?([\d.][^()]*?) ?\)|([\d,.]*\d) ?-")  # as accountants write it: (9,500) or 9,500-
_PRICES = (units.MONEY, units.ENERGY_PRICE, units.AREA_PRICE)
_DENOMINATORS = (12, 16, 32, 64, 100, 1000)  # 11/16 is a fraction, and 125/150 is not
_LONGEST_TEXT = 100
_ROUNDING_NOISE = 1e-12  # what a script leaves where it meant zero


@lru_cache(maxsize=4096)
def split_quantity(text: str) -> tuple[float, str]:
    """The number in `text` and whatever follows it.

    >>> split_quantity("1-1/4 in"), split_quantity("1,500 gal")
    ((1.25, 'in'), (1500.0, 'gal'))
    """
    return _split(_plain(text), text)


@lru_cache(maxsize=4096)
def parse_quantity(text: str, dimension: Dimension, remarks: str = "") -> float:
    """The SI value of `text`. Raises ValueError with a sentence for the user.

    `remarks` names more words that may stand beside the figure, as `net` may beside an aperture.

    >>> round(parse_quantity("8'-6\\"", units.LENGTH), 4)
    2.5908
    """
    try:
        return _parse(_plain(text), text, dimension)
    except ValueError:
        if (value := _with_remarks(text, dimension, remarks)) is None:
            raise
        return value


def without_remarks(text: str, *kinds: str) -> str:
    """Leave out the words around a figure that do not change it. `kinds` are those of the vocabulary.

    >>> without_remarks("approx. 750 gal (nominal)"), without_remarks("Ø1200 mm", "length")
    ('750 gal', '1200 mm')
    """
    plain = _plain(text)
    if _USUAL.fullmatch(plain):
        return plain  # so that a plain file never opens the vocabulary
    first = _FIGURE_STARTS.search(plain)
    if first and first.start() and is_remark(plain[: first.start()], *kinds):
        plain = plain[first.start() :]
    cuts = (found.start() for found in _BREAK.finditer(plain) if found.start())
    return plain[: next((cut for cut in cuts if is_remark(plain[cut:], *kinds)), None)]


def is_in_words(text: str, dimension: Dimension, remarks: str = "") -> bool:
    """Tell whether `text` is no slip, but a way to state a value that is not understood.

    A slip is an error: a figure with no unit or a wrong one, a decimal comma, an absolute pressure.

    >>> texts = ("140 F at night", "120-140 F", "factory set", "140 F min", "140 X", "140")
    >>> [is_in_words(text, units.TEMPERATURE) for text in texts]
    [True, True, True, False, False, False]
    """
    if len(text) > _LONGEST_TEXT or is_none(text) or _is_sound(text, dimension, remarks):
        return False
    plain = _plain(text)
    if _SLIP.search(plain):
        return False
    if (
        _mixture(plain)
        if dimension is units.PERCENT
        else dimension is units.ANGLE and _ROOF_PITCH.fullmatch(plain)
    ):
        return True
    if not (found := _QUANTITY.fullmatch(plain)):
        return bool(re.search(r"[^\W\d]{2}|^[<>≤≥~±]|^[^\W\d][ =-]", plain))
    rest = found[3]
    if dimension is units.R_VALUE and unit_named(rest, units.LENGTH):
        return True  # a thickness
    if any(
        unit_named(rest, other) is not None for other in vars(units).values() if isinstance(other, Dimension)
    ):
        return False
    return bool(re.search(r"\S[ /,;(@]+\S|^[-+±/x]\W*\d", rest))


def figures_in(text: str) -> list[str]:
    """List what a value in words may come to: each figure in it, with each of the words that follow.

    >>> figures_in("200-220 F at night")[:4]
    ['200 F', '200 F at', '200 F at night', '220 F']
    """
    found = re.search(r"(\d[\d,./]*)(?: ?(?:-|to) ?(\d[\d,./]*))? ?(.*)", _plain(text))
    if not found:
        return []
    words = re.split(r"[ ,;(]+", found[3])[:3]
    ends = filter(None, found.groups()[:2])
    return [f"{end} {' '.join(words[:count])}" for end in ends for count in range(1, len(words) + 1)]


def _is_sound(text: str, dimension: Dimension, remarks: str) -> bool:
    try:
        parse_quantity(text, dimension, remarks)
    except ValueError:
        return False
    return True


def _with_remarks(text: str, dimension: Dimension, remarks: str) -> float | None:
    """Read a figure that has remarks around it, or the same figure in other units after it."""
    if dimension is units.R_VALUE and (meaning := read_phrase("insulation-value", text)) and meaning.facts:
        return _parse(meaning.facts["value"], text, dimension)
    bare = without_remarks(text, dimension.name, remarks)
    if dimension is units.SLOPE and (fall := _FALL_IN_RUN.fullmatch(bare)):
        return _ratio(_parse(fall[1], text, units.LENGTH), _parse(fall[2], text, units.LENGTH), text)
    if dimension is units.PRESSURE and (rating := _NOMINAL_PRESSURE.fullmatch(bare)):
        bare = f"{rating[1]} bar"
    if dimension is units.PRESSURE:
        bare = re.sub(r"(?<=\d) ?(#|lbs?\.?)$", " psi", bare)
    both = _TWO_FIGURES.fullmatch(bare)
    figures = [without_remarks(each, dimension.name, remarks) for each in both.groups()] if both else [bare]
    try:
        first, *other = (_parse(each, text, dimension) for each in figures)
    except ValueError:
        return None
    if other and not isclose(first, other[0], rel_tol=0.03, abs_tol=1 if "K" in dimension.sizes else 0):
        raise ValueError(f"{quoted(text)} gives two figures that differ. Keep one.")
    return first


def _parse(plain: str, text: str, dimension: Dimension) -> float:
    if dimension.sizes is units.LENGTH.sizes and (found := _FEET_AND_INCHES.fullmatch(plain)):
        length = _number(found[2], text) * units.FOOT + _number(found[3], text) * units.INCH
        return -length if found[1] == "-" else length
    if dimension is units.R_VALUE and (found := _INSULATION.fullmatch(plain)):
        plain = f"{found[2]} {found[1]}"
    elif dimension is units.SLOPE and (found := _RISE_IN_RUN.fullmatch(plain)):
        return _ratio(_split(found[1], text)[0], _split(found[2], text)[0], text)
    elif dimension is units.PERCENT and (shares := _mixture(plain)):
        if shares != (50, 50):
            raise ValueError(
                f"{quoted(text)} does not say which share is meant. Write it like '{shares[0]} %'."
            )
        return 0.5
    elif dimension is units.ANGLE and _ROOF_PITCH.fullmatch(plain):
        raise ValueError(f"{quoted(text)} is not an angle, but a roof's pitch. Give it in degrees.")
    elif dimension in _PRICES:
        plain = _CURRENCY.sub("", plain)
        if dimension is units.MONEY and (loss := _LOSS.fullmatch(plain)):
            plain = f"-{loss[1] or loss[2]}"
        if dimension is units.MONEY and "$" in text and re.search(r"\d[kK]$", plain):
            return 1000 * _parse(plain[:-1], text, dimension)
    number, written = _split(plain, text, dimension)
    unit = unit_named(written, dimension)
    if unit is not None:
        return dimension.to_si(number, unit)
    if number == 0 and not written and not dimension.zeros:
        return 0.0
    raise ValueError(_unit_fault(text, written, dimension))


def _mixture(plain: str) -> tuple[int, int] | None:
    """Read two shares that make a whole, as in 40/60. They are no fraction."""
    found = re.fullmatch(r"(\d\d?) ?/ ?(\d\d?) ?%?", plain)
    return (int(found[1]), int(found[2])) if found and int(found[1]) + int(found[2]) == 100 else None


def _plain(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"{quoted(text)} is too long to be a number.")
    return " ".join(text.translate(_PLAIN).replace("(-)", "-").split())


def _split(plain: str, text: str, dimension: Dimension | None = None) -> tuple[float, str]:
    found = _QUANTITY.fullmatch(plain)
    if not found:
        finite = " finite" if re.match(r"[-+.]*(nan|inf)", plain, re.IGNORECASE) else ""
        example = f" Write it like '{dimension.example}'." if dimension else ""
        raise ValueError(f"{quoted(text)} is not a{finite} number.{example}")
    sign, number, rest = found.groups()
    if re.match(r",\d", rest):
        raise ValueError(
            f"{quoted(text)} has a comma that does not mark thousands. Write decimals with a point."
        )
    if re.match(r"(?:-|to) ?\.?\d", rest):
        raise ValueError(f"{quoted(text)} is a range. Give one value.")
    value = _number(number, text)
    return -value if sign == "-" and value else value, rest


def _number(digits: str, text: str) -> float:
    if "/" in digits:
        *whole, top, bottom = map(float, re.split(r"[ /-]+", digits))
        if top > bottom > 0 and top >= 10:
            raise ValueError(f"{quoted(text)} is not a proper fraction. Write one and a half as '1-1/2'.")
        if not whole and 10 <= top < bottom and bottom not in _DENOMINATORS:
            raise ValueError(f"{quoted(digits)} gives two figures. Keep one.")
        value = sum(whole) + _ratio(top, bottom, text)
    else:
        value = float(digits.replace(",", "").replace(" ", ""))
    if value > limits.LARGEST_NUMBER:
        raise ValueError(f"{quoted(text)} is too large a number.")
    return value if value > _ROUNDING_NOISE else 0.0


def _ratio(top: float, bottom: float, text: str) -> float:
    if bottom == 0:
        raise ValueError(f"{quoted(text)} divides by zero.")
    return top / bottom


def _unit_fault(text: str, written: str, dimension: Dimension) -> str:
    usual = [unit for unit in dict.fromkeys((dimension.ip, dimension.si)) if unit]
    if not written:
        number = text.strip()
        forms = [f"{unit}-{number}" if dimension is units.R_VALUE else f"{number} {unit}" for unit in usual]
        return f"{quoted(text)} has no unit. Write it like {listed(map(quoted, forms), 'or')}."
    if "psi" in dimension.sizes and re.fullmatch(r"(psi|kpa|bar) ?\(?(a|abs|absolute)\)?", written.lower()):
        return f"{quoted(text)} is an absolute pressure. Give gauge pressure: 14.7 psi (101 kPa) less."
    if re.search(r"\bmbtu", written.lower()):
        return f"In {quoted(text)}, MBtu could be a thousand or a million Btu. Write kBtu or MMBtu."
    if not usual or "" in dimension.sizes:
        return f"{quoted(text)} is not {_a(dimension.name)}. Write it like '{dimension.example}'."
    choices = list(dimension.sizes) if len(dimension.sizes) <= 6 else usual
    return f"{quoted(written)} is not a unit of {dimension.name}. Use {listed(choices, 'or')}."


def _a(noun: str) -> str:
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def parse_bearing(text: str, positive: str, negative: str) -> float:
    """Degrees, signed or followed by one of two compass points, with or without minutes and seconds.

    >>> parse_bearing("105° 30' W", "east", "west"), parse_bearing("-35", "north", "south")
    (-105.5, -35.0)
    """
    number = r"(\d{1,3}(?:\.\d+)?)"
    angle = rf"""{number} ?(?:°|deg\w*)? ?(?:{number} ?(?:'|min\w*) ?)?(?:{number} ?(?:"|sec\w*) ?)?"""
    points = "|".join((positive, negative, positive[0], negative[0]))
    plain = re.sub(rf"^({points}) ?(\d.*)", r"\2 \1", _plain(text).lower())
    found = re.fullmatch(rf"{angle}({points})\.?(?: lat\w*| long?\w*)?", plain, re.ASCII)
    if not found:
        return parse_quantity(text, units.ANGLE)
    size = sum(float(part or 0) / 60**index for index, part in enumerate(found.groups()[:3]))
    return size if found[4][0] == positive[0] else -size
