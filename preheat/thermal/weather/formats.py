"""The weather formats, told apart by what they hold and never by the file's name.

| format     | a row's irradiance is                                       | clock            |
|------------|-------------------------------------------------------------|------------------|
| EPW        | the mean of the period that ends at its hour, 1 to 24       | local standard   |
| TMY3, TMY2 | the mean of the hour that ends at its time                  | local standard   |
| SAM CSV    | at its minute; with no minutes, the mean of the hour begun  | as the file says |
| PVGIS      | at its time plus the file's offset                          | UTC              |
"""

import json
import math
import re
from collections.abc import Mapping, Sequence

from preheat.schema.files.errors import InputError
from preheat.thermal.weather.series import AIR, DIFFUSE, DIRECT, GLOBAL, Series, Station
from preheat.thermal.weather.sheet import HEAD, Row, Sheet, key, split_sheet
from preheat.thermal.weather.stamps import read_clock, read_dates

_HEADINGS = {
    AIR: ("drybulb", "tdry", "temperature", "temp", "tamb", "airtemperature", "t2m"),
    GLOBAL: ("ghi", "gh", "global", "globalhorizontal", "g"),
    DIRECT: ("dni", "dn", "beam", "directnormal", "gb"),
    DIFFUSE: ("dhi", "df", "diffuse", "diffusehorizontal", "gd"),
}
_EPW_COLUMNS = {AIR: 6, GLOBAL: 13, DIRECT: 14, DIFFUSE: 15}
_TMY2_STATION = re.compile(
    r"\s*\d{5}\s+(.*?)\s+(-?\d+)\s+([NS])\s*(\d+)\s+(\d+)\s+([EW])\s*(\d+)\s+(\d+)\s+-?\d+\s*"
)
_TMY2_FIELDS = {GLOBAL: (16, 20, 1), DIRECT: (22, 26, 1), DIFFUSE: (28, 32, 1), AIR: (66, 70, 10)}
_PVGIS_STAMP = re.compile(r"\d{4}-?(\d\d)-?(\d\d)[:T ](\d\d):?(\d\d)(:00)?")


def read_series(text: str, file: str) -> Series:
    """The rows of a weather file. Raises InputError with the line and the cause."""
    text = text.replace("\x1a", "")  # the end-of-file mark of old DOS programs
    if not text.strip():
        raise InputError.at(file, None, "is empty.")
    if text.lstrip().startswith("{"):
        return _pvgis_json(text, file)
    lines = text.split("\n")
    for index, line in enumerate(lines[:HEAD]):
        if station := _TMY2_STATION.fullmatch(line[:100].strip('",;\t')):
            return _tmy2(lines, index, station, file)
    sheet = split_sheet(lines, file)
    for index, row in enumerate(sheet.rows[:HEAD]):
        keys = row.keys
        if keys[0] == "location" and "latitude" not in keys and len(keys) > 8:
            return _epw(sheet, index)
        if {"date", "time"} <= set(keys) and index:
            return _tmy3(sheet, index)
        if len({"year", "month", "day", "hour"} & set(keys)) > 2:
            return _sam(sheet, index)
        if "t2m" in keys and len(set(keys)) > 2:
            return _pvgis(sheet, index)
    raise InputError.at(
        file, None, "is not a weather file that Preheat reads: EPW, TMY3, TMY2, NSRDB or SAM CSV, or PVGIS."
    )


def _epw(sheet: Sheet, start: int) -> Series:
    location = sheet.rows[start]
    last = max(column for column in range(len(location.cells)) if location[column])
    place = max(6, last - 3)  # counted from the end, since a city's name may hold a comma
    station = _station(
        sheet, location, _place_name(location[1], location[2]), location.cells[place : place + 3]
    )
    heading = [row for row in sheet.rows[start : start + HEAD] if not row[0][:1].isdigit()]
    rows = _data_rows(sheet, start, max(_EPW_COLUMNS.values()))
    months, days, hours = (sheet.numbers(rows, *each) for each in ((1, "month"), (2, "day"), (3, "hour")))
    offset = _pvgis_offset(sheet, heading)
    return Series(
        sheet.file,
        "EPW",
        station,
        [row.line for row in rows],
        list(zip(months, days, strict=True)),
        _within_hours([hour + (-0.5 if offset is None else offset) for hour in hours], _epw_steps(heading)),
        {what: sheet.numbers(rows, column, what) for what, column in _EPW_COLUMNS.items()},
        design_low=_epw_design_low(sheet, heading),
        may_be_utc=offset is not None,
    )


def _epw_design_low(sheet: Sheet, heading: Sequence[Row]) -> float | None:
    """ASHRAE's 99.6 % heating dry bulb, which follows the word Heating and the coldest month."""
    for row in heading:
        if key(row[0]) == "designconditions" and "heating" in row.keys:
            low = sheet.number(row[row.keys.index("heating") + 2], row, "heating design temperature")
            return low if abs(low) < 90 else None
    return None


def _epw_steps(heading: Sequence[Row]) -> int:
    stated = (row[2] for row in heading if key(row[0]) == "dataperiods")
    return next((int(steps) for steps in stated if re.fullmatch(r"[1-9][0-9]?", steps)), 1)


def _within_hours(middles: list[float], steps: int) -> list[float]:
    """Rows that share an hour divide it in order. Writers disagree about the minute column."""
    return [middle - 0.5 + (index % steps + 0.5) / steps for index, middle in enumerate(middles)]


def _tmy3(sheet: Sheet, start: int) -> Series:
    site, heading = sheet.rows[start - 1], sheet.rows[start]
    station = _station(sheet, site, _place_name(site[1], site[2]), [site[4], site[5], site[3]])
    columns = _value_columns(sheet, heading)
    date, time = heading.keys.index("date"), heading.keys.index("time")
    rows = _data_rows(sheet, start, max(columns.values()), date)
    dates = read_dates(sheet, rows, date)
    clocks = {
        text: read_clock(sheet, row, text) for text, row in {row[time]: row for row in rows[::-1]}.items()
    }
    ends = [clocks[row[time]] for row in rows]
    for index in range(1, len(rows)):
        if ends[index] == 0:  # a spreadsheet's 24:00, under its own date or the next
            ends[index], dates[index] = 24, dates[index - 1]
    values = {what: sheet.numbers(rows, column, what) for what, column in columns.items()}
    lines = [row.line for row in rows]
    return Series(sheet.file, "TMY3", station, lines, dates, [end - 0.5 for end in ends], values)


def _sam(sheet: Sheet, start: int) -> Series:
    heading = sheet.rows[start]
    station = _sam_station(sheet, start)
    columns = _value_columns(sheet, heading)
    stamps = {name: _column(sheet, heading, name) for name in ("month", "day", "hour")}
    rows = _data_rows(sheet, start, max(columns.values()), stamps["month"])
    months, days, hours = (sheet.numbers(rows, column, name) for name, column in stamps.items())
    first_hour = 1 if 24 in hours and 0 not in hours else 0
    minutes = [30.0] * len(rows)
    if "minute" in heading.keys and not first_hour:
        minutes = sheet.numbers(rows, heading.keys.index("minute"), "minute")
    return Series(
        sheet.file,
        "SAM CSV",
        station,
        [row.line for row in rows],
        list(zip(months, days, strict=True)),
        [hour - first_hour + minute / 60 for hour, minute in zip(hours, minutes, strict=True)],
        {what: sheet.numbers(rows, column, what) for what, column in columns.items()},
    )


def _sam_station(sheet: Sheet, start: int) -> Station:
    names = (("latitude", "lat"), ("longitude", "lon", "long", "lng"), ("timezone", "tz"))
    for heading, site in zip(sheet.rows[:start], sheet.rows[1:start], strict=False):
        facts = dict(zip(heading.keys, site.cells, strict=False))
        if facts.keys() & names[0]:
            place = [next((facts[name] for name in each if name in facts), "") for each in names]
            return _station(sheet, site, _place_name(facts.get("city", ""), facts.get("state", "")), place)
    raise sheet.error(
        sheet.rows[start], "the two lines that give the latitude, longitude and time zone should come first."
    )


def _pvgis(sheet: Sheet, start: int) -> Series:
    head, heading = sheet.rows[:start], sheet.rows[start]
    latitude, longitude = _labelled(sheet, head, "latitude"), _labelled(sheet, head, "longitude")
    if latitude is None or longitude is None:
        raise sheet.error(heading, "the latitude and longitude should be given before the hours.")
    columns = _value_columns(sheet, heading)
    time = _column(sheet, heading, "time")
    rows = _data_rows(sheet, start, max(columns.values()), time)
    offset, dates, times = _pvgis_offset(sheet, head) or 0.0, [], []
    for row in rows:
        stamp = _PVGIS_STAMP.fullmatch(row[time])
        if not stamp:
            raise sheet.error(row, f"'{row[time][:40]}' is not a time such as 20180131:2300.")
        dates.append((int(stamp[1]), int(stamp[2])))
        times.append(int(stamp[3]) + int(stamp[4]) / 60 + offset)
    values = {what: sheet.numbers(rows, column, what) for what, column in columns.items()}
    station = Station("", latitude, longitude, 0.0, head[0].line)
    return Series(sheet.file, "PVGIS", station, [row.line for row in rows], dates, times, values)


def _pvgis_json(text: str, file: str) -> Series:
    """The same table as PVGIS's CSV. PVGIS writes it all on line 1."""
    try:
        document = json.loads(text)
        location, hours = document["inputs"]["location"], document["outputs"]["tmy_hourly"]
        names = list(hours[0])
        table = [[f"{name.replace('_', ' ')}: {value}"] for name, value in location.items()]
        start = len(table)
        table += [names, *([str(hour.get(name)) for name in names] for hour in hours)]
    except json.JSONDecodeError as error:
        raise InputError.at(file, error.lineno, f"is not valid JSON: {error.msg}.") from error
    except (LookupError, TypeError, AttributeError, ValueError, RecursionError) as error:
        raise InputError.at(file, None, "is JSON, but not a typical year from PVGIS.") from error
    return _pvgis(Sheet(file, [Row(1, cells) for cells in table]), start)


def _pvgis_offset(sheet: Sheet, head: Sequence[Row]) -> float | None:
    return _labelled(sheet, head, "irradiance time offset")


def _labelled(sheet: Sheet, rows: Sequence[Row], label: str) -> float | None:
    """The number in a line such as `Latitude (decimal degrees): 45.000`."""
    for row in rows:
        found = re.search(rf"{label}[^:]*:[\s,]*([-+−]?\d+(?:[.,]\d+)?)", ",".join(row.cells).lower())
        if found:
            return sheet.number(found[1].replace(",", ".") + "e0", row, label)
    return None


def _tmy2(lines: list[str], start: int, site: re.Match[str], file: str) -> Series:
    name, zone, north, latitude, latitude_minutes, east, longitude, longitude_minutes = site.groups()
    station = Station(
        _place_name(name[:-2], name[-2:]),
        (int(latitude) + int(latitude_minutes) / 60) * (1 if north == "N" else -1),
        (int(longitude) + int(longitude_minutes) / 60) * (1 if east == "E" else -1),
        int(zone),
        start + 1,
    )
    numbers, dates, times = [], [], []
    values: dict[str, list[float]] = {what: [] for what in _TMY2_FIELDS}
    for number, line in enumerate(lines[start + 1 :], start=start + 2):
        if record := line.strip(' ",;\t'):
            try:
                for what, (first, last, scale) in _TMY2_FIELDS.items():
                    values[what].append(int(record[first:last]) / scale)
                dates.append((int(record[2:4]), int(record[4:6])))
                times.append(int(record[6:8]) - 0.5)
            except ValueError:
                raise InputError.at(
                    file, number, "is not a TMY2 record: it is cut short or damaged."
                ) from None
            numbers.append(number)
    return Series(file, "TMY2", station, numbers, dates, times, values)


def _station(sheet: Sheet, row: Row, name: str, place: Sequence[str]) -> Station:
    """`place` is the text of the latitude, the longitude and the time zone."""
    numbers = []
    for text, what in zip([*place, "", "", ""], ("latitude", "longitude", "time zone"), strict=False):
        # None of them reaches a thousand, so either mark is a decimal one.
        numbers.append(sheet.number(re.sub(r"[.,](\d+)\s*$", r".\1e0", text), row, what))
        if math.isnan(numbers[-1]):
            raise sheet.error(row, f"the {what} is missing.")
    return Station(name, numbers[0], numbers[1], numbers[2], row.line)


def _place_name(city: str, state: str) -> str:
    city = " ".join(city.split())
    parts = (city.title() if city.isupper() else city, state.strip())
    return ", ".join(part for part in parts if part.lower() not in ("", "-", "unknown"))


def _column(sheet: Sheet, heading: Row, name: str) -> int:
    if name not in heading.keys:
        raise sheet.error(heading, f"no column is headed {name.title()}.")
    return heading.keys.index(name)


def _value_columns(sheet: Sheet, heading: Row) -> Mapping[str, int]:
    keys = heading.keys
    found = {what: [keys.index(name) for name in names if name in keys] for what, names in _HEADINGS.items()}
    columns = {what: places[0] for what, places in found.items() if places}
    if AIR not in columns:
        raise sheet.error(heading, f"no column holds the {AIR}.")
    if GLOBAL not in columns and not {DIRECT, DIFFUSE} <= columns.keys():
        raise sheet.error(heading, f"no column holds the {GLOBAL}, or both its direct and diffuse parts.")
    return columns


def _data_rows(sheet: Sheet, start: int, last_column: int, stamp: int = 0) -> list[Row]:
    """The rows after `start` that have a date in the column `stamp`. Others are headings, notes or totals."""
    dated = re.compile(r"\s*'?(\d|[A-Za-z]{3,9}\.? \d{1,2}, \d)").match
    rows = [row for row in sheet.rows[start + 1 :] if dated(row[stamp])]
    if rows and len(rows[-1].cells) <= min(last_column, len(rows[0].cells) - 1):
        raise sheet.error(rows[-1], "the file is cut short in the middle of this row.")
    return rows
