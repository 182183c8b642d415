"""From a file's rows to one checked year of 8760 hours in local standard time."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from preheat.schema.files.errors import InputError
from preheat.thermal.months import HOURS, MONTH_SPANS, hour_name
from preheat.thermal.weather.series import AIR, DIFFUSE, DIRECT, GLOBAL, Series
from preheat.thermal.weather.year import Hours, Weather, hourly_weather

MOST_MISSING = 0.02  # of a column's hours; up to this they are filled in
_POSSIBLE = {AIR: (-90.0, 65.0), GLOBAL: (-50.0, 1600.0), DIRECT: (-50.0, 1600.0), DIFFUSE: (-50.0, 1600.0)}
_MISSING_CODES = {9999.0, -9999.0, -9900.0, -999.0, -99.0, 99999.0}
_MISSING_TEMPERATURES = {99.0, 99.9, 999.0, 999.9, -99.9}
_CLOCK_DOUBTFUL, _CLOCK_WRONG = 0.6, 1.5  # h between the middle of the daylight and solar noon
_FIRST_HOURS = {
    (month, day): 24 * index
    for month, span in enumerate(MONTH_SPANS, start=1)
    for day, index in enumerate(span, start=1)
}


def assemble(series: Series) -> Weather:
    """29 February is dropped, rows within an hour are averaged, and short gaps in a column are filled."""
    station = series.station
    _check_station(series)
    rows, moment = _rows_by_hour(series)
    notes: list[str] = []
    columns = {}
    for what in series.values:
        values = _hourly_values(series, what, rows)
        gaps = [hour for hour, value in enumerate(values) if math.isnan(value)]
        if len(gaps) <= MOST_MISSING * HOURS:
            columns[what] = _filled(values, gaps)
            notes += [f"The {what} is missing in {len(gaps)} h, filled from the days around."] if gaps else []
        elif what == AIR or not _can_do_without(series, what, len(gaps)):
            raise InputError.at(
                series.file,
                series.lines[rows[gaps[0]][0]],
                f"the {what} is missing here and in {len(gaps) - 1:,} more hours, too many to fill in.",
            )
    zone, doubts = _clock_zone(series, columns.get(GLOBAL) or columns[DIFFUSE], moment)
    # A file kept in UTC is moved to its longitude's time, so that the draw profile meets the right sun.
    shift = round(station.longitude / 15) if zone == 0 else 0
    local = {what: values[-shift:] + values[:-shift] for what, values in columns.items()}
    hours = Hours(zone + shift, moment, local[AIR], local.get(GLOBAL), local.get(DIRECT), local.get(DIFFUSE))
    path = Path(series.file)
    place = (station.latitude, station.longitude)
    weather = hourly_weather(
        station.name or path.stem, f"{series.format} file {path.name}", place, hours, notes + doubts
    )
    return weather if series.design_low is None else replace(weather, design_low=series.design_low)


def _check_station(series: Series) -> None:
    station = series.station
    limits = {"latitude": (station.latitude, 90), "longitude": (station.longitude, 180)}
    for what, (value, limit) in {**limits, "time zone": (station.utc_offset, 14)}.items():
        if not abs(value) <= limit:
            raise InputError.at(
                series.file, station.line, f"the {what} {value:g} is not between -{limit} and {limit}."
            )


def _rows_by_hour(series: Series) -> tuple[list[list[int]], float]:
    """The rows in each hour of the year, and the mean moment of the hour that they stand for."""
    rows: list[list[int]] = [[] for _ in range(HOURS)]
    seen: dict[float, int] = {}
    moments = []
    for row, (date, time) in enumerate(zip(series.dates, series.times, strict=True)):
        if date == (2, 29):
            continue
        first_hour = _FIRST_HOURS.get(date)  # type: ignore[arg-type]  # 2.0 finds 2
        if first_hour is None or not 0 <= time < 24:
            raise InputError.at(series.file, series.lines[row], "this row's date or hour does not exist.")
        if (first := seen.setdefault(first_hour + time, row)) != row:
            raise InputError.at(
                series.file,
                series.lines[row],
                f"{hour_name(first_hour + int(time))} is also on line {series.lines[first]}. "
                "A weather file holds one year.",
            )
        rows[first_hour + int(time)].append(row)
        moments.append(time % 1)
    absent = [hour for hour, found in enumerate(rows) if not found]
    if len(absent) == HOURS:
        raise InputError.at(series.file, None, "has a heading but no hours of weather.")
    if absent:
        before = rows[absent[0] - 1] if absent[0] else []
        raise InputError.at(
            series.file,
            series.lines[before[-1]] if before else None,
            f"is not a whole year: it lacks {len(absent):,} of the {HOURS:,} hours, "
            f"starting with {hour_name(absent[0])}.",
        )
    return rows, fmean(moments)


def _hourly_values(series: Series, what: str, rows: list[list[int]]) -> list[float]:
    """NaN where the file gives no value. A sensor's small negative readings at night count as zero."""
    least, most = _POSSIBLE[what]
    codes = _MISSING_CODES | _MISSING_TEMPERATURES if what == AIR else _MISSING_CODES
    values = list(series.values[what])
    for row, value in enumerate(values):
        if value in codes:
            values[row] = math.nan
        elif value < least or value > most:
            unit = "C" if what == AIR else "W/m2"
            message = f"the {what} {value:g} is not between {least:g} and {most:g} {unit}."
            raise InputError.at(series.file, series.lines[row], message)
        elif value < 0 and what != AIR:
            values[row] = 0.0
    return [values[found[0]] if len(found) == 1 else _mean([values[row] for row in found]) for found in rows]


def _mean(values: Sequence[float]) -> float:
    known = [value for value in values if not math.isnan(value)]
    return fmean(known) if known else math.nan


def _can_do_without(series: Series, what: str, gaps: int) -> bool:
    """Whether an irradiance column is unused throughout, and the others can stand in for it."""
    codes = _MISSING_CODES
    others = {
        other
        for other, values in series.values.items()
        if other != what and any(value > 0 and value not in codes for value in values)
    }
    return gaps == HOURS and (GLOBAL in others or {DIRECT, DIFFUSE} <= others)


def _filled(values: list[float], gaps: list[int]) -> list[float]:
    """Each gap takes the mean of the same hour on the nearest days before and after that have it."""
    filled = list(values)
    for hour in gaps:
        before, after = (
            (values[(hour + step) % HOURS] for step in range(0, way * HOURS, way * 24)) for way in (-1, 1)
        )
        filled[hour] = fmean(
            next(value for value in side if not math.isnan(value)) for side in (before, after)
        )
    return filled


def _clock_zone(series: Series, light: list[float], moment: float) -> tuple[float, list[str]]:
    """The time zone of the rows, tested by whether the daylight is centred on solar noon."""
    station = series.station
    # Capping the light makes cloudy afternoons weigh as much as clear mornings.
    by_hour = [sum(min(value, 50.0) for value in light[hour::24]) for hour in range(24)]
    if not any(by_hour):
        raise InputError.at(series.file, None, "has no sunshine in any hour of the year.")
    pull = sum(cmath.rect(total, math.tau * (hour + moment) / 24) for hour, total in enumerate(by_hour))

    def lateness(zone: float) -> float:
        return (cmath.phase(pull) * 24 / math.tau - zone + station.longitude / 15) % 24 - 12

    zones = [0.0, station.utc_offset] if series.may_be_utc else [station.utc_offset]
    zone = min(zones, key=lambda each: abs(lateness(each)))
    off = abs(lateness(zone))
    finding = (
        f"daylight is centred {off:.1f} h from solar noon at longitude {station.longitude:g}, UTC{zone:+g}"
    )
    if off > _CLOCK_WRONG:
        raise InputError.at(
            series.file, station.line, f"the {finding}. Check the time zone, and that west is negative."
        )
    return zone, [
        f"In the weather file, {finding}. It is used as it stands."
    ] if off > _CLOCK_DOUBTFUL else []
