"""The Greensboro sample as pvlib reads it, written out again in each format."""

import json
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

from preheat.thermal.weather import SAMPLES

START = datetime(2019, 1, 1)


def pvlib_copy(name):
    import pvlib

    return Path(pvlib.__file__).parent / "data" / SAMPLES[name]


@cache
def greensboro():
    """Each hour's start in standard time (UTC-5), air temperature, and global, direct and diffuse light."""
    from pvlib.iotools import read_tmy3

    table, _ = read_tmy3(pvlib_copy("greensboro"))
    rows = table[["temp_air", "ghi", "dni", "dhi"]].to_numpy().tolist()
    return [(START + timedelta(hours=hour), *row) for hour, row in enumerate(rows)]


def in_utc():
    hours = [(time + timedelta(hours=5), *rest) for time, *rest in greensboro()]
    return hours[-5:] + hours[:-5]


def epw(hours=None, steps=1, comment="", design="0"):
    head = [
        "LOCATION,Greensboro,NC,USA,TMY3,723170,36.1,-79.95,-5.0,273",
        f"DESIGN CONDITIONS,{design}",
        "TYPICAL/EXTREME PERIODS,0",
        "GROUND TEMPERATURES,0",
        "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0",
        "COMMENTS 1,Made for a test at 36° N",
        f"COMMENTS 2,{comment}",
        f"DATA PERIODS,1,{steps},Data,Sunday, 1/ 1,12/31",
    ]
    return head + [
        f"2019,{t.month},{t.day},{t.hour + 1},{60 * (step + 1) // steps},?9,{air},0,50,99300,0,0,0,"
        f"{whole:g},{direct:g},{diffuse:g},0,0"
        for t, air, whole, direct, diffuse in hours or greensboro()
        for step in range(steps)
    ]


def tmy3(date="{t.month:02}/{t.day:02}/2019", clock=lambda hour: f"{hour:02}:00"):
    head = [
        '723170,"GREENSBORO",NC,-5.0,36.100,-79.950,273',
        "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)",
    ]
    return head + [
        f"{date.format(t=t)},{clock(t.hour + 1)},{whole:g},1,{direct:g},{diffuse:g},{air}"
        for t, air, whole, direct, diffuse in greensboro()
    ]


def sam(hours=None, zone=-5, minutes=None, first_hour=0):
    head = [
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation",
        f"NSRDB,1,Greensboro,NC,USA,36.1,-79.95,{zone},273",
        f"Year,Month,Day,Hour,{'Minute,' if minutes else ''}Temperature,GHI,DNI,DHI",
    ]
    return head + [
        f"2019,{t.month},{t.day},{t.hour + first_hour},{minute}{air},{whole:g},{direct:g},{diffuse:g}"
        for t, air, whole, direct, diffuse in hours or greensboro()
        for minute in ([f"{each}," for each in minutes] if minutes else [""])
    ]


def pvgis():
    head = [
        "Latitude (decimal degrees): 36.100",
        "Longitude (decimal degrees): -79.950",
        "Irradiance Time Offset (h): 0.5",
        "month,year",
        "1,2019",
        "time(UTC),T2m,RH,G(h),Gb(n),Gd(h)",
    ]
    rows = [
        f"{t:%Y%m%d:%H%M},{air},50.0,{whole},{direct},{diffuse}"
        for t, air, whole, direct, diffuse in in_utc()
    ]
    return [
        *head,
        *rows,
        "",
        "T2m: 2-m air temperature (degree Celsius)",
        "PVGIS (c) European Union, 2001-2025",
    ]


def pvgis_json():
    names = ("time(UTC)", "T2m", "G(h)", "Gb(n)", "Gd(h)")
    hours = [dict(zip(names, (f"{t:%Y%m%d:%H%M}", *rest), strict=True)) for t, *rest in in_utc()]
    location = {"latitude": 36.1, "longitude": -79.95, "irradiance_time_offset": 0.5}
    return [json.dumps({"inputs": {"location": location}, "outputs": {"tmy_hourly": hours}})]
