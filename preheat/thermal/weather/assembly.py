"""From a file's rows to one checked year of 8760 hours in local standard time."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from statistics import fmean

from preheat.schema.files.errors import InputError
from preheat.schema.units import TEMPERATURE
from preheat.thermal.months import DATES, HOURS, hour_name
from preheat.thermal.weather.irradiance import Sunshine, sun_heights
from preheat.thermal.weather.series import AIR, DEW, DIFFUSE, DIRECT, GLOBAL, Location, Series
from preheat.thermal.weather.year import Hours, Weather, hourly_weather

MOST_MISSING = 0.02  # of a column's hours; up to this they are filled in
_POSSIBLE = dict.fromkeys((AIR, DEW), (-90.0, 65.0)) | dict.fromkeys(
    (GLOBAL, DIRECT, DIFFUSE), (-50.0, 1600.0)
)
_MISSING_CODES = {9999.0, -9999.0, -9900.0, -999.0, -99.0, 99999.0}
_MISSING_TEMPERATURES = {99.0, 99.9, 999.0, 999.9, -99.9}
_CLOCK_DOUBTFUL, _CLOCK_WRONG = 0.6, 1.5  # h between the middle of the daylight and solar noon
_FIRST_HOURS = {date: 24 * index for index, date in enumerate(DATES)}
_WEST_OF_UTC = -25.0  # the longitude, off Iceland and Senegal, to which places keep UTC as their own time
_STUCK = 72  # hours at exactly 0 C that are a gap, not weather
_WARMER_HEADING, _COLDER_HEADING = 4.0, 15.0  # K by which a design low may differ from the hours'


def assemble(series: Series) -> Weather:
    """Drop 29 February, average the rows within each hour, and mend what can be mended, with a note."""
    station = series.station
    _check_station(series)
    rows, moment = _rows_by_hour(series)
    read = {what: _hourly_values(series, what, rows) for what in _POSSIBLE}
    air = _without_stuck_zeros(read[AIR])
    notes = _fill(series, rows, AIR, [air], [hour for hour, value in enumerate(air) if math.isnan(value)])
    light = [read[what] for what in (GLOBAL, DIRECT, DIFFUSE)]
    zone, doubts = _clock_zone(series, light, moment)
    heights = sun_heights(station.latitude, moment + station.longitude / 15 - zone)
    sunshine = Sunshine(light[0], light[1], light[2], heights)
    notes += _mend_sunshine(series, rows, sunshine)
    try:
        disagreement = sunshine.doubts()
    except ValueError as error:
        raise InputError.at(series.file, None, str(error)) from None
    notes += doubts or disagreement  # a wrong clock makes the columns disagree too
    shift = _local_shift(station) if zone == 0 else 0

    def local(values: list[float]) -> list[float] | None:
        return values[-shift:] + values[:-shift] if any(value > 0 or value < 0 for value in values) else None

    dew = read[DEW] if sum(map(math.isnan, read[DEW])) < HOURS / 2 else []
    whole, direct, diffuse = map(local, light)
    hours = Hours(zone + shift, moment, local(air) or air, whole, direct, diffuse, local(dew))
    path, place = Path(series.file), (station.latitude, station.longitude)
    weather = hourly_weather(
        station.name or path.stem, f"{series.format} file {path.name}", place, hours, notes
    )
    return _with_design_low(weather, series.design_low)


def _local_shift(station: Location) -> int:
    """Give the hours from UTC to the place's own time, so that the draw profile meets the right sun."""
    if zone := station.local_offset or station.utc_offset:
        return round(zone)
    return 0 if _WEST_OF_UTC < station.longitude < 0 else round(station.longitude / 15)


def _with_design_low(weather: Weather, stated: float | None) -> Weather:
    """Take the heading's design low, which rests on many years, unless the hours belie it."""
    counted = weather.design_low
    if stated is None or counted is None:
        return weather
    if -_COLDER_HEADING <= stated - counted <= _WARMER_HEADING:
        return replace(weather, design_low=stated)
    heading, hours = (f"{TEMPERATURE.from_si(each, 'ip'):.0f} F ({each:.0f} C)" for each in (stated, counted))
    note = (
        f"The weather file's heading gives a design low of {heading}. Its hours give {hours}, which is used."
    )
    return replace(weather, notes=(*weather.notes, note))


def _mend_sunshine(series: Series, rows: list[list[int]], sunshine: Sunshine) -> list[str]:
    """Leave each hour with the global irradiance or both its parts, from which the sky works out the rest."""
    zeroed, notes = sunshine.discard_false_zeros(), []
    used = {what: values for what, values in sunshine.columns.items() if any(each > 0 for each in values)}
    for values in used.values():
        values[:] = [
            0.0 if not height and math.isnan(value) else value
            for value, height in zip(values, sunshine.heights, strict=True)
        ]
    for what in sunshine.columns.keys() - used.keys():
        sunshine.columns[what][:] = [math.nan] * HOURS
    unknown = sunshine.unknown_hours()
    notes += _fill(
        series, rows, GLOBAL if GLOBAL in series.values else "irradiance", [*used.values()], unknown
    )
    for what, values in sunshine.columns.items():
        gaps = sum(map(math.isnan, values))
        span = "all year" if gaps == HOURS else f"in {gaps:,} h"
        if what in zeroed and gaps:
            notes.append(
                f"The weather file's {what} cannot be right {span}, and is worked out from the rest."
            )
        elif 0 < gaps < HOURS:
            notes.append(f"The {what} is missing {span}, and is worked out from the rest.")
    if used.keys() == {GLOBAL}:
        notes.append("Only the global irradiance was read, so its direct and diffuse parts are estimated.")
    return notes


def _without_stuck_zeros(air: list[float]) -> list[float]:
    runs = ([*run] for _, run in groupby(air))
    return [
        each for run in runs for each in ([math.nan] * len(run) if len(run) >= _STUCK and not run[0] else run)
    ]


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
    if what not in series.values:
        return [math.nan] * HOURS
    least, most = _POSSIBLE[what]
    codes = _MISSING_CODES | _MISSING_TEMPERATURES if what == AIR else _MISSING_CODES
    values = list(series.values[what])
    for row, value in enumerate(values):
        if value in codes or (what == DEW and not least <= value <= most):
            values[row] = math.nan
        elif value < least or value > most:
            unit = "C" if what == AIR else "W/m2"
            message = f"the {what} {value:g} is not between {least:g} and {most:g} {unit}."
            raise InputError.at(series.file, series.lines[row], message)
        elif value < 0 and what not in (AIR, DEW):
            values[row] = 0.0
    return [values[found[0]] if len(found) == 1 else _mean([values[row] for row in found]) for found in rows]


def _mean(values: Sequence[float]) -> float:
    known = [value for value in values if not math.isnan(value)]
    return fmean(known) if known else math.nan


def _fill(
    series: Series, rows: list[list[int]], what: str, columns: list[list[float]], gaps: list[int]
) -> list[str]:
    """Give each gap the mean of the same hour on the nearest days before and after that have it."""
    if len(gaps) > MOST_MISSING * HOURS:
        message = f"the {what} is missing here and in {len(gaps) - 1:,} more hours, too many to fill in."
        raise InputError.at(series.file, series.lines[rows[gaps[0]][0]], message)
    for values in columns:
        known = list(values)
        for hour in (hour for hour in gaps if math.isnan(known[hour])):
            sides = (
                (known[(hour + step) % HOURS] for step in range(0, way * HOURS, way * 24)) for way in (-1, 1)
            )
            values[hour] = fmean(next((each for each in side if not math.isnan(each)), 0.0) for side in sides)
    return [f"The {what} is missing in {len(gaps)} h, filled from the days around."] * bool(gaps)


def _clock_zone(series: Series, columns: list[list[float]], moment: float) -> tuple[float, list[str]]:
    """The time zone of the rows, tested by whether the daylight is centred on solar noon."""
    station = series.station
    # Capping the light makes cloudy afternoons weigh as much as clear mornings.
    whole, _, diffuse = columns
    light = [first if first > 0 else second for first, second in zip(whole, diffuse, strict=True)]
    by_hour = [sum(min(value, 50.0) for value in light[hour::24] if value > 0) for hour in range(24)]
    if not any(by_hour):
        raise InputError.at(series.file, None, "has no global or diffuse sunshine in any hour of the year.")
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
