import random
import re
import subprocess
import sys
from datetime import datetime, timedelta

import pytest

from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from preheat.thermal.weather import read_weather, weather_for
from preheat.thermal.weather.year import monthly_weather
from tests.thermal import weather_files as files
from tests.thermal.weather_files import epw, greensboro, pvgis, sam, tmy3


@pytest.fixture
def read(tmp_path):
    """Reads lines from a file whose name says nothing of its format."""

    def read_lines(lines, encoding="utf-8", ending="\n"):
        path = tmp_path / "weather.txt"
        path.write_bytes((ending.join(lines) + ending).encode(encoding))
        return read_weather(path)

    return read_lines


def assert_is_greensboro(weather, moment=0.5):
    hours = weather.hours
    assert (weather.latitude, weather.longitude, hours.utc_offset) == (36.1, -79.95, -5)
    assert hours.moment == pytest.approx(moment)
    columns = (hours.air_temperature, hours.global_horizontal, hours.direct_normal, hours.diffuse_horizontal)
    assert list(zip(*columns, strict=True)) == [hour[1:] for hour in greensboro()]
    assert not weather.notes


def test_tmy3_sample_matches_pvlib():
    assert_is_greensboro(read_weather("sample:greensboro"))


@pytest.mark.slow
def test_tmy2_sample_matches_pvlib():
    from pvlib.iotools import read_tmy2

    table, site = read_tmy2(files.pvlib_copy("miami"))
    weather = read_weather("Sample: Miami")
    assert (weather.latitude, weather.longitude) == pytest.approx((site["latitude"], site["longitude"]))
    assert (weather.name, weather.hours.utc_offset, weather.hours.moment) == ("Miami, FL", -5, 0.5)
    assert weather.hours.air_temperature == (table["DryBulb"] / 10).tolist()
    assert weather.hours.direct_normal == table["DNI"].tolist()
    assert weather.hours.diffuse_horizontal == table["DHI"].tolist()


FORMATS = {
    "EPW": epw,
    "EPW by half hours": lambda: epw(steps=2),
    "EPW from PVGIS, in UTC": lambda: epw(files.in_utc(), comment="Irradiance Time Offset (h):-0.5"),
    "EPW from PVGIS, in local time": lambda: epw(comment="Irradiance Time Offset (h):-0.5"),
    "EPW with a comma in the city": lambda: [epw()[0].replace("Greensboro", "Greensboro, Intl"), *epw()[1:]],
    "SAM": sam,
    "SAM with hours 1 to 24": lambda: sam(first_hour=1),
    "NSRDB": lambda: sam(minutes=[30]),
    "NSRDB by half hours": lambda: sam(minutes=[15, 45]),
    "NSRDB in UTC": lambda: sam(files.in_utc(), zone=0, minutes=[30]),
    "a year from July": lambda: sam(greensboro()[4344:] + greensboro()[:4344]),
    "PVGIS": pvgis,
    "PVGIS with its columns moved": lambda: [
        ",".join(line.split(",")[::-1]) if line.count(",") > 4 else line for line in pvgis()
    ],
    "PVGIS JSON": files.pvgis_json,
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_year(read, name):
    assert_is_greensboro(read(FORMATS[name]()))


@pytest.mark.slow
def test_readings_on_the_hour_and_half_hour_stand_for_a_quarter_past(read):
    assert_is_greensboro(read(sam(minutes=[0, 30])), moment=0.25)


def test_leap_day_is_dropped(read):
    leap_day = [(datetime(2020, 2, 29) + timedelta(hours=hour), -40.0, 0, 0, 0) for hour in range(24)]
    assert_is_greensboro(read(epw(greensboro()[:1416] + leap_day + greensboro()[1416:])))


def european(lines):
    return [re.sub(r"(\d)\.(\d)", r"\1,\2", line.replace(",", ";")) for line in lines]


SAVED_AGAIN = {
    "semicolons and decimal commas": european,
    "tabs": lambda lines: [line.replace(",", "\t") for line in lines],
    "rows padded with commas": lambda lines: [line + ",,,," for line in lines] + [",,,,"],
    "every cell quoted": lambda lines: [
        '"' + line.replace('"', "").replace(",", '","') + '"' for line in lines
    ],
    "every line quoted": lambda lines: ['"' + line.replace('"', '""') + '"' for line in lines],
    "a title, and typographic minus signs": lambda lines: [
        "Weather",
        "",
        *(re.sub(r"-(?=\d)", "−", x) for x in lines),
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("saved", SAVED_AGAIN)
@pytest.mark.parametrize("write", [epw, tmy3, sam, pvgis])
def test_file_saved_again_by_a_spreadsheet(read, write, saved):
    assert_is_greensboro(read(SAVED_AGAIN[saved](write())))


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_windows_encodings(read, encoding):
    assert_is_greensboro(read(epw(), encoding, "\r\n"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("date", "clock"),
    [
        ("{t.month}/{t.day}/19", lambda hour: f"{hour}:00:00"),
        ("{t.day:02}.{t.month:02}.2019", lambda hour: f"{hour % 24}:00"),
        ("{t:%Y-%m-%d}", lambda hour: f"{(hour - 1) % 12 + 1}:00:00 {'AM' if hour % 24 < 12 else 'PM'}"),
        ("{t.day}-{t:%b}-19", lambda hour: f"{hour / 24:.6g}"),
    ],
)
def test_dates_and_times_rewritten_by_a_spreadsheet(read, date, clock):
    assert_is_greensboro(read(tmy3(date, clock)))


def test_missing_values_are_filled_from_the_days_around(read):
    hours, noon = list(greensboro()), 24 * 100 + 12
    hours[noon] = (hours[noon][0], 99.9, 9999, 9999, 9999)
    weather = read(epw(hours))
    assert weather.hours.air_temperature[noon] == pytest.approx(
        (hours[noon - 24][1] + hours[noon + 24][1]) / 2
    )
    assert weather.hours.global_horizontal[noon] == (hours[noon - 24][2] + hours[noon + 24][2]) / 2
    assert "air temperature is missing in 1 h" in weather.notes[0]


def test_an_unused_irradiance_column_is_left_out(read):
    hours = read(epw([(*hour[:2], 9999, *hour[3:]) for hour in greensboro()])).hours
    assert hours.global_horizontal is None
    assert hours.direct_normal == [hour[3] for hour in greensboro()]


def with_line(lines, number, text):
    return [*lines[: number - 1], text, *lines[number:]]


DAMAGED = {
    "empty": (list, None, "is empty"),
    "not weather": (lambda: ["format: 1"], None, "is not a weather file"),
    "heading only": (lambda: epw()[:8], None, "no hours of weather"),
    "short": (lambda: epw()[:752], 752, "lacks 8,016 of the 8,760 hours, starting with 1 February 00:00"),
    "cut in a row": (lambda: [*epw()[:99], "2019,1,4,20,60,?9,1"], 100, "cut short"),
    "row lost": (
        lambda: sam()[:9] + sam()[10:],
        9,
        "lacks 1 of the 8,760 hours, starting with 1 January 06:00",
    ),
    "two years": (lambda: sam() + sam()[3:], 8764, "1 January 00:00 is also on line 4"),
    "word for a number": (lambda: with_line(sam(), 5, "2019,1,1,1,mild,0,0,0"), 5, "'mild' is not a number"),
    "no such day": (lambda: with_line(sam(), 5, "2019,4,31,1,5,0,0,0"), 5, "does not exist"),
    "Fahrenheit": (lambda: with_line(sam(), 5, "2019,1,1,1,85,0,0,0"), 5, "not between -90 and 65 C"),
    "no temperatures": (
        lambda: epw([(t, 99.9, *rest) for t, _, *rest in greensboro()]),
        9,
        "too many to fill",
    ),
    "no column": (lambda: with_line(sam(), 3, "Year,Month,Day,Hour,X,GHI"), 3, "no column holds the air"),
    "no hours": (lambda: with_line(sam(), 3, "Year,Month,Day,X,Tdry,GHI"), 3, "no column is headed Hour"),
    "no station": (lambda: sam()[2:], 1, "latitude, longitude and time zone"),
    "longitude's sign": (lambda: with_line(sam(), 2, "x,1,a,b,c,36.1,79.95,-5,0"), 2, "west is negative"),
    "latitude": (lambda: with_line(sam(), 2, "x,1,a,b,c,136.1,-79.95,-5,0"), 2, "between -90 and 90"),
    "other JSON": (lambda: ['{"format": 1}'], None, "not a typical year from PVGIS"),
    "TMY2 cut": (
        lambda: files.pvlib_copy("miami").read_text("ascii")[:400].split("\n"),
        4,
        "not a TMY2 record",
    ),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_damaged_file_names_its_line_and_cause(read, name):
    write, line, cause = DAMAGED[name]
    with pytest.raises(InputError) as raised:
        read(write())
    (problem,) = raised.value.problems
    assert (problem.line, cause in problem.message) == (line, True), problem.message


def test_daylight_saving_time_is_doubted(read):
    (note,) = read(sam(zone=-4)).notes
    assert "1.0 h from solar noon" in note


@pytest.mark.parametrize("write", [epw, tmy3, sam, pvgis])
def test_scribbled_files_give_a_message_and_no_traceback(read, write):
    chance, lines = random.Random(1), write()[:40]
    scraps = ["", ",", '"', "inf", "nan", "1e999", "-", "²", "\t", ";;;;", "9" * 5000, ":", "{", "٣"]
    for _ in range(50):
        damaged, row = list(lines), chance.randrange(12)
        start = chance.randrange(len(damaged[row]) + 1)
        damaged[row] = (
            damaged[row][:start] + chance.choice(scraps) + damaged[row][start + chance.randrange(6) :]
        )
        with pytest.raises(InputError):
            read(damaged)


def test_degree_days_and_design_low(read):
    # 355 days at 25 C and ten at 65 F - 10 K, in which 35 hours, just under 0.4 % of the year, are colder.
    air = [25 / 3] * 240 + [25.0] * 8520
    air[:35], air[35:48] = [25 / 3 - 1] * 35, [25 / 3 + 11 / 13] * 13
    weather = read(sam([(t, each, *rest) for (t, _, *rest), each in zip(greensboro(), air, strict=True)]))
    assert weather.heating_degree_days == pytest.approx(10 * 10 + 1)
    assert (weather.design_low, weather.lowest_temperature) == pytest.approx((25 / 3, 25 / 3 - 1))


def test_epw_gives_its_own_design_low(read):
    assert read(epw(design="1,ASHRAE,,Heating,1,-7.8,-5.4")).design_low == -7.8


@pytest.mark.parametrize("sample", ["greensboro", "sand-point"])
def test_degree_days_from_monthly_means_are_near_those_counted(sample):
    counted = read_weather(f"sample:{sample}")
    estimated = monthly_weather([1e7] * 12, counted.monthly_temperature, None, None)
    assert estimated.heating_degree_days == pytest.approx(counted.heating_degree_days, rel=0.03)
    assert (estimated.design_low, estimated.coldest_known) == (None, min(counted.monthly_temperature))


def test_path_is_relative_to_the_design_and_may_be_overridden(tmp_path):
    (tmp_path / "climate").mkdir()
    (tmp_path / "climate" / "site.csv").write_text("\n".join(sam()), encoding="utf-8")
    design = parse_design(r"site: {weather: climate\site.csv}", str(tmp_path / "brief.yaml"))
    assert weather_for(design).latitude == 36.1
    assert weather_for(design, "sample:miami").latitude == 25.8
    assert weather_for(parse_design("site: {latitude: 40}")) is None


@pytest.mark.parametrize(
    ("source", "cause"), [("sample:greensbro", "Did you mean 'greensboro'"), ("gone.epw", "no weather file")]
)
def test_weather_that_is_not_there_names_the_designs_line(source, cause):
    with pytest.raises(InputError, match=f"brief.yaml:3: .*{cause}"):
        weather_for(parse_design(f"format: 1\nsite:\n  weather: {source}", "brief.yaml"))


@pytest.mark.slow
def test_reading_weather_imports_no_heavy_library():
    script = (
        "import sys; from preheat.thermal import load, weather; weather.read_weather('sample:miami');"
        "print(sorted({'numpy', 'pandas', 'pvlib'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
