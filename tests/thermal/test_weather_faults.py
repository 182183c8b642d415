"""Files that once gave a wrong year with no warning, or were refused though SAM reads them."""

import gzip

import numpy as np
import pytest

from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from preheat.thermal.exposure import Mounting, expose
from preheat.thermal.sky import sky_of
from preheat.thermal.weather import SAMPLES, parse_weather, read_weather, sample_path, weather_for
from preheat.thermal.weather.stations import nearest_station, stations
from tests.thermal import weather_files as files
from tests.thermal.weather_files import epw, greensboro, pvgis, sam

GLOBAL, DIRECT, DIFFUSE = 2, 3, 4


def read(lines):
    return parse_weather("\n".join(lines).encode(), "upload.txt")


def on_the_array(weather):
    return expose(sky_of(weather), Mounting(36, 0, 0.1)).incident.sum()


def with_columns(change, span=range(8760)):
    return [
        tuple(change(dict(enumerate(hour))).values()) if index in span else hour
        for index, hour in enumerate(greensboro())
    ]


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_are_nrels_files_unchanged(name):
    assert gzip.decompress(sample_path(name).read_bytes()) == files.pvlib_copy(name).read_bytes()


@pytest.mark.parametrize(
    ("columns", "value", "span", "within"),
    [
        ([GLOBAL], 0, range(8760), 0.001),
        ([DIRECT], 0, range(8760), 0.02),
        ([DIFFUSE], 0, range(8760), 0.01),
        ([DIRECT], 0, range(2000, 5000), 0.01),
        ([GLOBAL], 9999, range(2400, 2640), 0.001),
        ([DIRECT, DIFFUSE], 0, range(8760), 0.03),
        ([DIRECT, DIFFUSE], 9999, range(3000), 0.02),
        ([GLOBAL, DIRECT, DIFFUSE], 0, range(2400, 2520), 0.01),
    ],
)
def test_lost_irradiance_is_worked_out_from_the_rest(columns, value, span, within):
    weather = read(epw(with_columns(lambda hour: hour | dict.fromkeys(columns, value), span)))
    assert on_the_array(weather) == pytest.approx(on_the_array(read_weather("sample:greensboro")), rel=within)
    assert weather.notes


REFUSED = {
    "swapped": (lambda h: h | {DIRECT: h[DIFFUSE], DIFFUSE: h[DIRECT]}, "disagree"),
    "one column in another unit": (lambda h: h | {DIRECT: h[DIRECT] / 3.155}, "disagree"),
    "all in Btu": (lambda h: h | {each: h[each] / 3.155 for each in (2, 3, 4)}, "W/m2"),
    "only diffuse": (lambda h: h | {GLOBAL: 0, DIRECT: 0}, "too many to fill"),
    "no temperature": (lambda h: h | {1: 0}, "too many to fill"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", REFUSED)
def test_columns_that_cannot_be_believed_are_refused(name):
    change, cause = REFUSED[name]
    with pytest.raises(InputError, match=cause):
        read(epw(with_columns(change)))


def in_plane(slope):
    head = pvgis()
    return [*head[:3], f"Slope: {slope} deg.", "time,T2m,RH,G(i),H_sun,WS10m", *head[6:]]


@pytest.mark.slow
def test_sunshine_on_a_tilted_plane_is_refused_but_a_level_one_is_read():
    with pytest.raises(InputError, match="typical meteorological year"):
        read(in_plane(40))
    assert read(in_plane(0)).hours.global_horizontal == [hour[GLOBAL] for hour in greensboro()]


def headed(heading, lines=None):
    lines = lines or sam()
    return [*lines[:2], heading, *lines[3:]]


def test_a_column_headed_fahrenheit_is_refused():
    with pytest.raises(InputError, match="is in F"):
        read(headed("Year,Month,Day,Hour,Temperature (°F),GHI,DNI,DHI"))


ORDINARY = {
    "a field after the EPW's elevation": lambda: [epw()[0] + ",Dfa", *epw()[1:]],
    "an EPW with no elevation": lambda: [epw()[0].removesuffix(",273"), *epw()[1:]],
    "SAM's long names": lambda: headed(
        "yr,mo,day,hr,Dry Bulb Temp,Global Horizontal Irradiance,Direct (beam) normal irradiance,"
        "Diffuse Horizontal Irradiance"
    ),
    "pvlib's names": lambda: headed("Year,Month,Day,Hour,temp_air,ghi,dni,dhi"),
    "Location first": lambda: [
        "Location,City,Region,Country,Lat,Lon,tz,Elev,Source",
        "1,Greensboro,NC,USA,36.1,-79.95,-5,273,TMY3",
        *sam()[2:],
    ],
    "half hours from 1 to 24": lambda: sam(first_hour=1, minutes=[15, 45]),
    "half hours by their ends": lambda: sam(minutes=[30, 60]),
    "no dates": lambda: [*sam()[:2], *(line.split(",", 4)[4] for line in sam()[2:])],
}


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_files_give_the_same_year(name):
    weather, sample = read(ORDINARY[name]()), read_weather("sample:greensboro").hours
    hours = weather.hours
    assert (weather.latitude, hours.utc_offset, hours.moment, weather.notes) == (36.1, -5, 0.5, ())
    assert (hours.direct_normal, hours.air_temperature) == (sample.direct_normal, sample.air_temperature)


def test_a_place_that_keeps_utc_stays_on_it():
    lisbon = [epw()[0].replace("-79.95,-5.0", "-7.9,0"), *epw()[1:]]
    assert read(lisbon).hours.utc_offset == 0


@pytest.mark.parametrize("stated", [12, -45])
def test_hours_win_over_a_design_low_that_they_belie(stated):
    weather = read(epw(design=f"1,ASHRAE,,Heating,1,{stated},-5.4"))
    assert weather.design_low == sorted(hour[1] for hour in greensboro())[35]
    assert "design low" in weather.notes[0]


def test_a_named_file_is_not_opened_where_files_are_barred(tmp_path):
    (tmp_path / "site.csv").write_text("\n".join(sam()), encoding="utf-8")
    design = parse_design("site: {weather: site.csv}", str(tmp_path / "brief.yaml"))
    with pytest.raises(InputError, match="is not opened"):
        weather_for(design, open_files=False)
    assert weather_for(parse_design("site: {weather: 'station:Tucson'}"), open_files=False).latitude > 32


@pytest.mark.slow
def test_compressed_upload_is_held_to_the_size_limit():
    with pytest.raises(InputError, match="larger than the limit"):
        parse_weather(gzip.compress(bytes(70_000_000), 1), "upload.gz")


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("Denver, CO", "Denver/Centennial [Golden - NREL], CO"),
        ("ft. campbell kentucky", "Fort Campbell AAF, KY"),
        ("San Diego, CA", "San Diego Lindbergh Field, CA"),
        ("New York", "New York J F Kennedy Int'l AR, NY"),
        ("722287", "Anniston Metropolitan AP, AL"),
        ("33.6 N, 85.9 W", "Anniston Metropolitan AP, AL"),
    ],
)
def test_station_by_name_number_or_position(name, label):
    assert read_weather(f"station:{name}").name == label


@pytest.mark.parametrize(
    ("name", "help_given"),
    [
        ("Tuscon, AZ", "Did you mean 'Tucson International AP, AZ'"),
        ("Anchorage, AK", "none in Alaska"),
        ("Fort", "Name one"),
        ("61.2, -149.9", "no station is within 62 mi"),
        ("nearest", "site.longitude"),
        ("", "no station"),
    ],
)
def test_near_miss_gets_help(name, help_given):
    with pytest.raises(InputError, match=help_given):
        read_weather(f"station:{name}")


def test_station_holds_its_rows_figures():
    station = nearest_station(33.583, -85.85)
    weather = station.weather
    assert (weather.monthly_radiation[0], weather.monthly_temperature[11]) == pytest.approx((1.81 * 3.6e6, 6))
    assert (weather.heating_degree_days, weather.design_low, weather.coldest_known) == pytest.approx(
        (1459, -4.9, -6.6)
    )
    assert station.distance(34.583, -85.85) == pytest.approx(111.2e3, rel=1e-3)


@pytest.mark.slow
def test_every_station_is_found_by_its_label_and_makes_a_year():
    assert len(stations()) == 427
    for station in stations():
        weather = read_weather(f"station:{station.label}")
        assert weather is station.weather
        assert np.isfinite(sky_of(weather).horizontal).all()
