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
from contextlib import suppress
from dataclasses import replace

from preheat.schema.files.errors import InputError
from preheat.thermal.months import DATES, HOURS
from preheat.thermal.weather.columns import named_columns, stamp_columns, value_columns
from preheat.thermal.weather.series import AIR, DEW, DIFFUSE, DIRECT, GLOBAL, Location, Series
from preheat.thermal.weather.sheet import HEAD, Row, Sheet, key, split_sheet
from preheat.thermal.weather.stamps import read_clock, read_dates

_EPW_COLUMNS = {AIR: 6, DEW: 7, GLOBAL: 13, DIRECT: 14, DIFFUSE: 15}
_PLACE = (("latitude", "lat"), ("longitude", "lon", "long", "lng"), ("timezone", "tz", "utcoffset"))
_TMY2_STATION = re.compile(
    r"\s*\d{5}\s+(.*?)\s+(-?\d+)\s+([NS])\s*(\d+)\s+(\d+)\s+([EW])\s*(\d+)\s+(\d+)\s+-?\d+\s*"
)
_TMY2_FIELDS = {
    GLOBAL: (16, 20, 1),
    DIRECT: (22, 26, 1),
    DIFFUSE: (28, 32, 1),
    AIR: (66, 70, 10),
    DEW: (72, 76, 10),
}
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
        if keys[0] == "location" and not set(keys) & set(_PLACE[0]) and len(keys) > 8:
            return _epw(sheet, index)
        if index and ({"date", "time"} <= set(keys) or "observationtime" in keys):
            return _tmy3(sheet, index)
        if "t2m" in keys and len(set(keys)) > 2:
            return (_sam if len(stamp_columns(row)) > 2 else _pvgis)(sheet, index)
        if len(stamp_columns(row)) > 2 or (index > 1 and len(named_columns(row)) > 1):
            return _sam(sheet, index)
    raise InputError.at(
        file, None, "is not a weather file that Preheat reads: EPW, TMY3, TMY2, NSRDB or SAM CSV, or PVGIS."
    )


def _epw(sheet: Sheet, start: int) -> Series:
    location = sheet.rows[start]
    # A comma in the city's name moves the latitude along, and some writers leave a field out.
    place = next((at for at in (6, 7, 8, 9, 5) if _is_place(location.cells[at : at + 3])), 6)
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
        _values(sheet, rows, _EPW_COLUMNS),
        design_low=_epw_design_low(sheet, heading),
        may_be_utc=offset is not None,
    )


def _is_place(cells: Sequence[str]) -> bool:
    """Tell whether three cells can be a latitude, a longitude and a time zone."""
    try:
        latitude, longitude, zone = (float(each.replace(",", ".").replace("−", "-")) for each in cells)
    except ValueError:
        return False
    return abs(latitude) <= 90 and abs(longitude) <= 180 and abs(zone) <= 14 and 4 * zone == round(4 * zone)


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
    columns = value_columns(sheet, heading)
    keys = heading.keys
    date, time = (keys.index(name if name in keys else "observationtime") for name in ("date", "time"))
    rows = _data_rows(sheet, start, max(columns.values()), date)
    dates = read_dates(sheet, rows, date)
    clocks = {
        text: read_clock(sheet, row, text) for text, row in {row[time]: row for row in rows[::-1]}.items()
    }
    ends = [clocks[row[time]] for row in rows]
    for index in range(1, len(rows)):
        if ends[index] == 0:  # a spreadsheet's 24:00, under its own date or the next
            ends[index], dates[index] = 24, dates[index - 1]
    values = _values(sheet, rows, columns)
    lines = [row.line for row in rows]
    return Series(sheet.file, "TMY3", station, lines, dates, [end - 0.5 for end in ends], values)


def _sam(sheet: Sheet, start: int) -> Series:
    heading = sheet.rows[start]
    station = _sam_station(sheet, start)
    columns, stamps = value_columns(sheet, heading), stamp_columns(heading)
    if stamps.keys() & {"month", "day", "hour"}:
        if absent := [name for name in ("month", "day", "hour") if name not in stamps]:
            raise sheet.error(heading, f"no column is headed {absent[0].title()}.")
        rows = _data_rows(sheet, start, max(columns.values()), stamps["month"])
        read = {name: sheet.numbers(rows, column, name) for name, column in stamps.items() if name != "year"}
        dates = list(zip(read["month"], read["day"], strict=True))
        times = _sam_times(read["hour"], read.get("minute"))
    else:  # as SAM does, take the rows to run through the year from 1 January
        rows = [row for row in sheet.rows[start + 1 :] if not row[columns[AIR]].lstrip("°([")[:1].isalpha()]
        steps, over = divmod(len(rows), HOURS)
        if over or not steps:
            raise sheet.error(
                heading, "no columns are headed Month, Day and Hour, and the rows are not a year."
            )
        dates = [date for date in DATES for _ in range(24 * steps)]
        times = [(index + 0.5) / steps % 24 for index in range(len(rows))]
    lines = [row.line for row in rows]
    return Series(sheet.file, "SAM CSV", station, lines, dates, times, _values(sheet, rows, columns))


def _sam_times(hours: list[float], minutes: list[float] | None) -> list[float]:
    """Hours run from 0 to 23 or from 1 to 24. With no minutes that say more, rows divide their hour."""
    first = 1 if 24 in hours and 0 not in hours else 0
    if minutes is None and any(hour % 1 for hour in hours):
        return [hour - first * min(hours) / 2 for hour in hours]
    if minutes is None or 60 in minutes or (first and not any(minutes)):
        steps = next((index for index, hour in enumerate(hours) if hour != hours[0]), 1) or 1
        return _within_hours([hour - first + 0.5 for hour in hours], steps)
    return [hour - first + minute / 60 for hour, minute in zip(hours, minutes, strict=True)]


def _sam_station(sheet: Sheet, start: int) -> Location:
    for heading, site in zip(sheet.rows[:start], sheet.rows[1:start], strict=False):
        facts = dict(zip(heading.keys, site.cells, strict=False))
        if facts.keys() & _PLACE[0]:
            place = [next((facts[name] for name in each if name in facts), "") for each in _PLACE]
            state = next((facts[name] for name in ("state", "region", "province") if name in facts), "")
            station = _station(sheet, site, _place_name(facts.get("city", ""), state), place)
            local = facts.get("localtimezone", "").strip()
            return replace(station, local_offset=int(local)) if re.fullmatch(r"-?1?[0-9]", local) else station
    raise sheet.error(
        sheet.rows[start], "the two lines that give the latitude, longitude and time zone should come first."
    )


def _pvgis(sheet: Sheet, start: int) -> Series:
    head, heading = sheet.rows[:start], sheet.rows[start]
    latitude, longitude = _labelled(sheet, head, "latitude"), _labelled(sheet, head, "longitude")
    if latitude is None or longitude is None:
        raise sheet.error(heading, "the latitude and longitude should be given before the hours.")
    columns = value_columns(sheet, heading, level=_labelled(sheet, head, "slope") == 0)
    if "time" not in heading.keys:
        raise sheet.error(heading, "no column is headed Time.")
    time = heading.keys.index("time")
    rows = _data_rows(sheet, start, max(columns.values()), time)
    offset, dates, times = _pvgis_offset(sheet, head) or 0.0, [], []
    for row in rows:
        stamp = _PVGIS_STAMP.fullmatch(row[time])
        if not stamp:
            raise sheet.error(row, f"'{row[time][:40]}' is not a time such as 20180131:2300.")
        dates.append((int(stamp[1]), int(stamp[2])))
        times.append(int(stamp[3]) + int(stamp[4]) / 60 + offset)
    values = _values(sheet, rows, columns)
    station = Location("", latitude, longitude, 0.0, head[0].line)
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
        raise InputError.at(
            file, None, "is JSON, but not a typical year from PVGIS (its TMY tab)."
        ) from error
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
    station = Location(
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


def _station(sheet: Sheet, row: Row, name: str, place: Sequence[str]) -> Location:
    """`place` is the text of the latitude, the longitude and the time zone."""
    numbers = []
    for text, what in zip([*place, "", "", ""], ("latitude", "longitude", "time zone"), strict=False):
        # None of them reaches a thousand, so either mark is a decimal one.
        numbers.append(sheet.number(re.sub(r"[.,](\d+)\s*$", r".\1e0", text), row, what))
        if math.isnan(numbers[-1]):
            raise sheet.error(row, f"the {what} is missing.")
    return Location(name, numbers[0], numbers[1], numbers[2], row.line)


def _place_name(city: str, state: str) -> str:
    city = " ".join(city.split())
    parts = (city.title() if city.isupper() else city, state.strip())
    return ", ".join(part for part in parts if part.lower() not in ("", "-", "unknown"))


def _values(sheet: Sheet, rows: Sequence[Row], columns: Mapping[str, int]) -> dict[str, list[float]]:
    values = {what: sheet.numbers(rows, column, what) for what, column in columns.items() if what != DEW}
    with suppress(KeyError, InputError):  # only the night sky needs it
        values[DEW] = sheet.numbers(rows, columns[DEW], DEW)
    return values


def _data_rows(sheet: Sheet, start: int, last_column: int, stamp: int = 0) -> list[Row]:
    """The rows after `start` that have a date in the column `stamp`. Others are headings, notes or totals."""
    dated = re.compile(r"\s*'?(\d|[A-Za-z]{3,9}\.? \d{1,2}, \d)").match
    rows = [row for row in sheet.rows[start + 1 :] if dated(row[stamp])]
    if rows and len(rows[-1].cells) <= min(last_column, len(rows[0].cells) - 1):
        raise sheet.error(rows[-1], "the file is cut short in the middle of this row.")
    return rows
