"""Turn what a cell shows into a design's plain data, and back."""

import json
import re
from datetime import date, datetime, time, timedelta
from typing import Any

from preheat.schema import limits, units
from preheat.schema.files.datasheet.grid import Entry
from preheat.schema.files.document import parse_document
from preheat.schema.files.errors import InputError, quoted
from preheat.schema.files.text import control_character, plain_line_ends
from preheat.schema.files.typography import plain_typing
from preheat.schema.files.writer import in_line
from preheat.schema.labels import Key
from preheat.schema.tube import TUBE_SIZES
from preheat.schema.unit_names import unit_named
from preheat.schema.words import is_none, is_placeholder

_BARE = re.compile(r"[-+−]?[\d.,/ ¼½¾⅛⅜⅝⅞-]*[\d¼½¾⅛⅜⅝⅞]\.?")
_PLAIN_NUMBER = r"-?(?:0|[1-9]\d{0,8})(?:\.\d{0,5}[1-9])?"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')  # what a number format prints as it stands
_NAMES = ("tag", "tank", "row", "from", "to", "through", "run", "typical")  # text that a date cannot be
_TRUTHS = {"true": "yes", "false": "no"}


def from_cell(entry: Entry, key: Key, unit: str = "") -> Any:
    """Read a cell for a key. A bare number takes `unit`. Raises ValueError with a sentence for the user."""
    if entry.fault:
        raise ValueError(entry.fault)
    text = plain_line_ends(_shown(entry, key))
    if len(text) > limits.VALUE_CHARACTERS and not key.depth:
        raise ValueError(f"This cell passes the limit of {limits.VALUE_CHARACTERS:,} characters.")
    if character := control_character(text):
        raise ValueError(f"This cell holds a control character (code {ord(character)}). Retype it.")
    if key.kind == "text" and not key.depth:
        return text.strip() if key.name in _NAMES else text
    if key.kind == "text" and not text.startswith('["'):  # sentences, one to a line
        return text if is_none(text) else [line.strip() for line in text.split("\n") if line.strip()]
    text = plain_typing(text).strip()
    if text.startswith("[") or (text.startswith("{") and not key.depth):
        return flow_value(text)
    if is_none(text) or is_placeholder(text):
        return text
    if key.kind in ("point", "place") or key.depth > 1:
        return _points(text, key)
    if key.depth:
        return items_in(text)
    if not unit or unit == "deg" or not _BARE.fullmatch(text):
        return text
    return f"{unit}-{text}" if key.dimension is units.R_VALUE and unit in ("R", "RSI") else f"{text} {unit}"


def flow_value(text: str) -> Any:
    """Read what a cell gives in YAML's brackets, which can hold any value."""
    try:
        document = parse_document(text, "cell")
    except InputError as error:
        raise ValueError(f"{quoted(text)} cannot be read. {error.problems[0].message}") from None
    if document.problems:
        raise ValueError(document.problems[0].message)
    return document.data


def items_in(text: str) -> list[Any]:
    """Split a list of names.

    >>> items_in("ball valve, drain; {type: air-vent, tag: AV-1}")
    ['ball valve', 'drain', {'type': 'air-vent', 'tag': 'AV-1'}]
    """
    items = re.findall(r"""(?:\{(?:"(?:[^"\\]|\\.)*+"|[^{}])*+\}|[^,;\n→])++""", text)
    return [flow_value(item) if item[0] == "{" else item for item in map(str.strip, items) if item]


def _points(text: str, key: Key) -> Any:
    if key.kind == "place" and text[:1].isalpha():
        return text
    pairs = [each.strip("() ,") for each in re.split(r"[;\n]|\) ?,? ?\(", text) if each.strip()]
    points = [[value.strip() for value in pair.split(", " if ", " in pair else ",")] for pair in pairs]
    if len(points) > (limits.POINTS if key.depth else 1) or any(len(each) not in (2, 3) for each in points):
        example = (
            "0 gpm, 38 ft; 20 gpm, 32 ft" if key.depth > 1 else "0, 0; 60, 0" if key.depth else "10, 8, 26"
        )
        raise ValueError(f"{quoted(text)} cannot be read as {key.label.lower()}. Write it like '{example}'.")
    return points if key.depth or not points else points[0]


def _shown(entry: Entry, key: Key) -> str:
    value = entry.value
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date | time | timedelta):
        return _typed_before_date(value, key)
    if not abs(value) < 1e15:
        raise ValueError(
            "This number has more digits than Excel keeps. Type it with an apostrophe (') before it."
        )
    number_format = entry.number_format.split(";")[0]
    if "%" in _LITERAL.sub("", number_format):
        return f"{value * 100:.12g} %"
    if key.kind == "text" and re.fullmatch("0+", number_format) and value == int(value):
        return str(int(value)).zfill(len(number_format))
    # A format such as 0 "gal" shows a unit that the cell does not hold.
    suffix = "".join(map("".join, _LITERAL.findall(number_format))).strip()
    shows_unit = suffix and (suffix == "%" or (key.dimension and unit_named(suffix, key.dimension)))
    return f"{value:.15g} {suffix}" if shows_unit else f"{value:.15g}"


def _typed_before_date(value: date | time | timedelta, key: Key) -> str:
    """Excel takes `3/4` for a day of this year, and `1-1/4` for one of 2004, with the month first or last."""
    if isinstance(value, date):
        low, high = sorted((value.month, value.day))
        typed = (f"{high}-1/{value.year % 100}" if low == 1 else "", f"{low}/{high}")
        size = next((each for each in typed if any(each == tube.name for tube in TUBE_SIZES)), None)
        if key.kind == "size" and size:
            return f"{size} in"
        if key.kind == "text" and key.name not in _NAMES:
            return (value.date() if isinstance(value, datetime) else value).isoformat()
    what = "a date" if isinstance(value, date) else "a time"
    raise ValueError(f"Excel has turned this into {what}. Type it again, with an apostrophe (') before it.")


def to_cell(value: Any, key: Key, unit: str = "") -> Entry:
    """Choose the plainest cell that `from_cell` reads as `value`."""
    if key.kind == "text" and isinstance(value, str) and (not key.depth or is_none(value)):
        return Entry(value)
    if key.kind == "text" and value:
        lines = [value] if isinstance(value, str) else value
        is_plain = from_cell(Entry("\n".join(lines)), key) == lines
        return Entry("\n".join(lines) if is_plain else json.dumps(lines, ensure_ascii=False))
    if isinstance(value, str):
        return _scalar_cell(value, key, unit)
    if value == []:
        return Entry("none")
    if isinstance(value, list):
        nested = isinstance(value[0], list)
        rows = value if nested else [value]
        text = "; ".join(
            ", ".join(each if isinstance(each, str) else in_line(each) for each in row) for row in rows
        )
        try:
            if from_cell(Entry(text), key, unit) == value:
                return Entry(text)
        except ValueError:
            pass
    return Entry(in_line(value))


def _scalar_cell(text: str, key: Key, unit: str) -> Entry:
    if key.kind == "flag":
        return Entry(_TRUTHS.get(text.lower(), text))
    if key.kind not in ("quantity", "count"):
        return Entry(text)
    if found := re.fullmatch(rf"({_PLAIN_NUMBER}) ?%", text):
        decimals = len(found[1].partition(".")[2])
        return Entry(round(float(found[1]) / 100, decimals + 2), f"0{'.' * bool(decimals)}{'0' * decimals}%")
    number = text if unit in ("", "deg") else text.removesuffix(f" {unit}").removeprefix(f"{unit}-")
    if re.fullmatch(_PLAIN_NUMBER, number):
        return Entry(float(number) if "." in number else int(number))
    return Entry(text)


def unit_in(value: Any, key: Key) -> str | None:
    """Find the unit that a value is written in, where a Unit cell could hold it."""
    found = (
        re.fullmatch(rf"{_PLAIN_NUMBER} (.+)|(R|RSI)-{_PLAIN_NUMBER}", value)
        if isinstance(value, str)
        else None
    )
    unit = found and (found[1] or found[2])
    return unit if unit and unit != "%" and key.dimension and unit_named(unit, key.dimension) else None
