import math

import pytest

from preheat.thermal.solstice import design_sun, row_spacing, sun_at, sun_path, sun_stays_up


@pytest.mark.parametrize("latitude", [40, -40])
@pytest.mark.parametrize(("azimuth", "expected"), [(20, 2.448), (-20, 2.448), (0, 2.252)])
def test_row_spacing_matches_figure_3_5(latitude, azimuth, expected):
    assert row_spacing(1, 40, latitude, azimuth) == pytest.approx(expected, abs=5e-4)


def test_a_step_shortens_the_shadow_in_proportion():
    depth, rise = math.cos(math.radians(40)), math.sin(math.radians(40))
    assert row_spacing(1, 40, 40, 0, step=rise / 2) == pytest.approx((2.252 + depth) / 2, abs=5e-4)
    assert row_spacing(1, 40, 40, 0, step=-rise) == pytest.approx(2 * 2.252 - depth, abs=1e-3)
    assert row_spacing(1, 40, 40, 0, step=2 * rise) == pytest.approx(depth)


@pytest.mark.parametrize("latitude", [0, 13.5, 40, 62, -7, -34])
@pytest.mark.parametrize("azimuth", [0, 17, -60])
def test_the_sun_agrees_with_pvlib(latitude, azimuth):
    from pvlib import solarposition

    north = latitude >= 0
    site, declination = math.radians(latitude), math.radians(-23.45 if north else 23.45)
    facing = 180 + azimuth if north else -azimuth  # as a compass bearing
    for hour in (10, 11.25, 14):
        hour_angle = math.radians(15 * (hour - 12))
        zenith = solarposition.solar_zenith_analytical(site, hour_angle, declination)
        bearing = solarposition.solar_azimuth_analytical(site, hour_angle, declination, zenith)
        from_sheet_top = bearing - math.radians(facing + 180)
        level = math.sin(zenith)
        expected = (level * math.sin(from_sheet_top), level * math.cos(from_sheet_top), math.cos(zenith))
        assert sun_at(latitude, azimuth, hour)[:3] == pytest.approx(expected, abs=1e-6)


def test_the_design_sun_is_on_the_side_that_the_array_faces():
    assert [design_sun(40, azimuth).clock for azimuth in (-20, 0, 20)] == ["10:00", "10:00", "14:00"]
    assert [sun.clock for sun in sun_path(40, 0)[:2]] == ["10:00", "10:05"]


def test_the_far_north_has_no_spacing():
    # The sun rises at 10:00 where tan(latitude) = cos(30) / tan(23.45), at 63.39 degrees.
    assert sun_stays_up(63.3)
    assert not sun_stays_up(-63.5)
    assert design_sun(64.8, 0) is None
    assert row_spacing(1, 60, 64.8, 0) == math.inf
    assert row_spacing(1, 60, 64.8, 0, step=1) == pytest.approx(0.5)
