"""Tell which column of a weather file holds what, by the headings that SAM, pvlib and PVGIS use."""

import re

from preheat.thermal.weather.series import AIR, DEW, DIFFUSE, DIRECT, GLOBAL
from preheat.thermal.weather.sheet import Row, Sheet

_LIGHT = "(solar)?(irradiance|radiation|rad)?(wh?m2)?"
_HEADINGS = {
    AIR: "tdry|tamb|t2m|tempair|(drybulb|ambient|air|outdoor|outside)?(temp|temperature|temerature)?c?",
    GLOBAL: f"g|(ghi|gh|global(horizontal|horiz)?){_LIGHT}",
    DIRECT: f"gb|(dni|dn|bni|(beam|direct)(normal)?){_LIGHT}",
    DIFFUSE: f"gd|(dhi|df|dif|diffuse(horizontal|horiz)?){_LIGHT}",
    DEW: "tdew|tempdew|dewpoint(temp|temperature)?",
}
_STAMPS = {"yr": "year", "mo": "month", "hr": "hour", "min": "minute"}
_IN_PLANE = re.compile(r"\(i\)|tilt|plane|poa|inclin", re.IGNORECASE)
_CLEAR_SKY = re.compile(r"clear", re.IGNORECASE)
_FAHRENHEIT = re.compile(r"[(\[]\W*(deg\w*\W*)?f(ahrenheit)?[)\]]", re.IGNORECASE)
_LEVEL = re.compile(r"\(h\)|horiz", re.IGNORECASE)


def stamp_columns(heading: Row) -> dict[str, int]:
    """Find the columns of the year, month, day, hour and minute."""
    keys = [_STAMPS.get(each, each) for each in heading.keys]
    return {name: keys.index(name) for name in ("year", "month", "day", "hour", "minute") if name in keys}


def named_columns(heading: Row, level: bool = False) -> dict[str, int]:
    """Find the quantities that a row heads. Light on a plane counts only if the plane is `level`."""
    found: dict[str, list[tuple[bool, int]]] = {}
    for column, (text, name) in enumerate(zip(heading.cells, heading.keys, strict=True)):
        name = "dni" if name == "direct" and "normal" in text.lower() else name
        what = next(
            (what for what, form in _HEADINGS.items() if len(name) and re.fullmatch(form, name)), None
        )
        in_plane = _IN_PLANE.search(text)
        unusable = (in_plane and not level) or (what == DIRECT and (in_plane or _LEVEL.search(text)))
        if what and name != "c" and not unusable and not _CLEAR_SKY.search(text):
            found.setdefault(what, []).append((name in ("temp", "temperature", "g"), column))
    return {what: min(columns)[1] for what, columns in found.items()}


def value_columns(sheet: Sheet, heading: Row, level: bool = False) -> dict[str, int]:
    """Find the columns, and refuse a file that lacks one that is needed."""
    columns = named_columns(heading, level)
    if AIR not in columns:
        raise sheet.error(heading, f"no column holds the {AIR}.")
    if _FAHRENHEIT.search(heading[columns[AIR]]):  # a cold place's values could pass for Celsius
        raise sheet.error(heading, f"the {AIR} is in F. Give it in C.")
    if GLOBAL in columns or {DIRECT, DIFFUSE} <= columns.keys():
        return columns
    if any(map(_IN_PLANE.search, heading.cells)):
        raise sheet.error(
            heading,
            "its sunshine is on the plane of an array, and Preheat needs it on the horizontal. From PVGIS, "
            "download the typical meteorological year (the TMY tab), not the hourly data.",
        )
    raise sheet.error(heading, f"no column holds the {GLOBAL}, or both its direct and diffuse parts.")
