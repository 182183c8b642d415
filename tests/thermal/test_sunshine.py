from dataclasses import replace

import numpy as np
import pytest

from preheat.thermal import sun
from preheat.thermal.exposure import Mounting, RearRow, expose, incidence_modifier, shadow_share
from preheat.thermal.hourly import simulate
from preheat.thermal.months import MONTH_DAYS
from preheat.thermal.plant import Rating
from preheat.thermal.results import by_month
from preheat.thermal.sky import Sky, sky_of
from preheat.thermal.solstice import row_spacing
from preheat.thermal.weather.year import monthly_weather
from tests.thermal.plants import PLANT, site, weather


def angle_of(cosine):
    return np.degrees(np.arccos(cosine))


@pytest.mark.parametrize(
    ("longitude", "zone", "minutes_past_ten", "east"),
    [(-77, -5, 45.93, 18.6), (-87.6, -6, 63.53, 14.1), (23.75, 2, 28.93, 22.8)],
)
def test_ashrae_example_1_solar_time(longitude, zone, minutes_past_ten, east):
    time = sun.solar_time(202, 11, longitude, zone)
    assert 60 * (time - 10) == pytest.approx(minutes_past_ten, abs=0.01)
    assert sun.hour_angle(time) == pytest.approx(-east, abs=0.1)


def test_ashrae_example_2_incidence_angle():
    toward = sun.sun_direction(40, 233, sun.hour_angle(16))
    assert sun.declination(233) == pytest.approx(11.8, abs=0.05)
    assert 90 - angle_of(toward.up) == pytest.approx(30.4, abs=0.05)
    assert np.degrees(np.arctan2(toward.west, toward.equatorward)) == pytest.approx(79.4, abs=0.15)
    assert angle_of(toward.incidence_cosine(30, 0)) == pytest.approx(58.8, abs=0.1)


def test_ashrae_example_5_heat_collected():
    toward = sun.sun_direction(40, 202, 0)
    assert 90 - angle_of(toward.up) == pytest.approx(70.4, abs=0.05)
    assert toward.incidence_cosine(30, 0) == pytest.approx(0.983, abs=0.001)
    plate = Rating(0.87 * 0.96, 7.3)
    assert plate.slope * (30 + plate.stagnation_rise * 967 - 60) == pytest.approx(589, abs=0.5)


def pvlib_year(here, tilt, compass):
    """Tilted irradiance by pvlib's solar position algorithm and its version of the same sky model."""
    import pandas as pd
    import pvlib

    hours = here.hours
    times = pd.date_range("2019-01-01 00:30", periods=8760, freq="h", tz="UTC") - pd.Timedelta(
        hours=hours.utc_offset
    )
    position = pvlib.solarposition.get_solarposition(times, here.latitude, here.longitude)
    light = (
        np.array(each) for each in (hours.direct_normal, hours.global_horizontal, hours.diffuse_horizontal)
    )
    return pvlib.irradiance.get_total_irradiance(
        tilt, compass, position["zenith"], position["azimuth"], *light,
        dni_extra=pvlib.irradiance.get_extra_radiation(np.arange(8760) // 24 + 1), albedo=0.2, model="reindl",
    )["poa_global"].fillna(0).to_numpy()  # fmt: skip


def mirrored(here):
    """The same place south of the equator, with its seasons half a year later."""
    names = ("air_temperature", "global_horizontal", "direct_normal", "diffuse_horizontal")
    later = {name: np.roll(getattr(here.hours, name), 24 * 182).tolist() for name in names}
    return replace(here, latitude=-here.latitude, hours=replace(here.hours, **later))


@pytest.mark.parametrize(
    ("southern", "tilt", "azimuth", "compass"),
    [(False, 36, 0, 180), (False, 60, 70, 250), (False, 20, -120, 60), (True, 36, 0, 0), (True, 50, 60, 300)],
)
def test_tilted_irradiance_matches_pvlib(southern, tilt, azimuth, compass):
    here = mirrored(weather()) if southern else weather()
    ours, theirs = (
        expose(sky_of(here), Mounting(tilt, azimuth, 0.1)).incident,
        pvlib_year(here, tilt, compass),
    )
    assert ours.sum() == pytest.approx(theirs.sum(), rel=0.01)
    assert np.abs(ours - theirs).mean() < 0.02 * theirs.mean()


def test_incidence_modifier_matches_pvlib_to_60_degrees_then_falls_to_nothing():
    from pvlib.iam import ashrae

    angles = np.array([0, 30, 45, 60, 75, 90])
    expected = [*ashrae(angles[:4], 0.12), 0.44, 0]
    assert incidence_modifier(np.cos(np.radians(angles)), 0.12) == pytest.approx(expected)


def sky_at(latitude, days, angles):
    ones = np.ones(len(angles))
    return Sky(latitude < 0, sun.sun_direction(latitude, np.array(days), np.array(angles)), ones, ones, ones)


@pytest.mark.parametrize(("azimuth", "step"), [(0, 0), (20, 0), (-15, 0.2)])
def test_the_ufcs_row_spacing_just_clears_the_winter_sun(azimuth, step):
    sky, mounting = sky_at(40, [355] * 3, [-30, 0, 30]), Mounting(40, azimuth, 0.1)
    spacing = row_spacing(1, 40, 40, azimuth, step)
    assert shadow_share(sky, mounting, RearRow(1, spacing, step)).max() == pytest.approx(0, abs=1e-4)
    assert shadow_share(sky, mounting, RearRow(1, 0.98 * spacing, step)).max() > 0.005


@pytest.mark.parametrize("latitude", [45, -45])
def test_shadow_of_a_short_row_matches_cast_rays(latitude):
    tilt, row = np.radians(50), RearRow(1, 1.2, 0.1, span=(1.0, 3.0), front_span=(0.0, 2.2))
    sky = sky_at(latitude, [355 if latitude > 0 else 172] * 3, [-40, 5, 35])
    # x to the right, y up the sheet, z up. The array faces the equator, so the west is -x in the north.
    rays = np.column_stack([sky.sun.west * -np.sign(latitude), -sky.sun.equatorward, sky.sun.up])
    across, up_slope = np.array([1.0, 0, 0]), np.array([0, np.cos(tilt), np.sin(tilt)])
    x, u = (each.reshape(-1, 1) for each in np.meshgrid(np.linspace(1, 3, 200), np.linspace(0, 1, 200)))
    points = x * across + u * up_slope + [0, row.spacing, row.step]
    expected = []
    for ray in rays:
        hit_x, hit_u, _ = np.linalg.solve(np.column_stack([across, up_slope, -ray]), points.T)
        expected.append(np.mean((hit_x >= 0) & (hit_x <= 2.2) & (hit_u >= 0) & (hit_u <= 1)))
    assert max(expected) > 0.2
    assert shadow_share(sky, Mounting(50, 0, 0.1), row) == pytest.approx(expected, abs=0.01)


def test_sky_hidden_by_the_row_in_front_matches_pvlib():
    from pvlib.bifacial.utils import vf_row_sky_2d_integ

    overcast = replace(sky_of(weather()), direct_normal=np.zeros(8760), diffuse=np.ones(8760))
    shaded = expose(overcast, Mounting(40, 0, 0.1, (RearRow(1, 1.6),))).shaded[12]
    assert (1 + np.cos(np.radians(40))) / 2 - shaded == pytest.approx(
        vf_row_sky_2d_integ(40, 1 / 1.6), abs=1e-4
    )


@pytest.mark.parametrize(
    "absent", [["global_horizontal"], ["direct_normal"], ["direct_normal", "diffuse_horizontal"]]
)
def test_irradiance_that_a_file_lacks_is_worked_out(absent):
    partial = replace(weather(), hours=replace(weather().hours, **dict.fromkeys(absent)))
    incident = expose(sky_of(partial), Mounting(36.1, 0, 0.1)).incident
    assert incident.sum() == pytest.approx(site()[0].incident.sum(), rel=0.02)


def monthly_means(here):
    return by_month(np.array(here.hours.global_horizontal)) * 3600 / MONTH_DAYS


@pytest.mark.parametrize("name", ["greensboro", "miami", "sand-point"])
def test_twelve_monthly_values_predict_nearly_what_the_hours_do(name):
    here, (exposure, demand) = weather(name), site(name)
    sky = sky_of(monthly_weather(monthly_means(here), here.monthly_temperature, here.latitude, None))
    assert by_month(sky.horizontal) * 3600 / MONTH_DAYS == pytest.approx(monthly_means(here))
    made_up, measured = (
        simulate([PLANT], each, demand)[0]
        for each in (expose(sky, Mounting(here.latitude, 0, 0.1)), exposure)
    )
    assert made_up.solar_fraction == pytest.approx(measured.solar_fraction, abs=0.03)


def test_monthly_values_with_a_polar_night():
    megajoules = np.array([0.1, 1.2, 6, 15, 20, 20, 17, 10, 4.5, 1.6, 0.2, 0])
    sky = sky_of(monthly_weather(megajoules * 1e6, [-10] * 12, 71.3, None))
    assert sky.horizontal.sum() * 3600 == pytest.approx(megajoules @ MONTH_DAYS * 1e6, rel=0.01)
    assert sky.horizontal.min() >= 0


def test_northern_months_at_a_southern_site_are_refused():
    with pytest.raises(ValueError, match="more than a cloudless sky"):
        sky_of(monthly_weather(monthly_means(weather()), [15] * 12, -36.1, None))
