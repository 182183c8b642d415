import pytest

from preheat.schema.files.errors import InputError, MissingFactError
from preheat.schema.files.reader import parse_design
from preheat.thermal.load import daily_volume, demand_of, mains_temperature


def load(text):
    return parse_design(f"load: {{{text}}}").load


@pytest.mark.parametrize(
    ("building", "litres"),
    [
        ("office", 3.8),
        ("barracks-with-dining", 76.8),
        ("barracks-without-dining", 49.6),
        ("hospital", 69.7),
        ("hotel", 53),
        ("industrial", 9.5),
        ("quarters", 151.4),
    ],
)
def test_table_b1_as_printed_in_litres(building, litres):
    assert daily_volume(load(f"building: {building}, count: 1000")) == pytest.approx(litres, abs=0.05)


def test_stated_volume_comes_before_the_table():
    assert daily_volume(load("building: hotel, count: 9, daily_volume: 2000 L/day")) == pytest.approx(2)


@pytest.mark.parametrize(
    ("text", "field"),
    [("building: hotel", "load.count"), ("count: 9", "load.building"), ("", "load.daily_volume")],
)
def test_missing_load_is_named(text, field):
    with pytest.raises(MissingFactError, match=field):
        daily_volume(load(text))


@pytest.mark.parametrize(("southern", "expected"), [(False, 6.667), (True, 19.380)])
def test_mains_temperature_matches_energyplus(southern, expected):
    assert mains_temperature(50, 9.69, 28.1, southern) == pytest.approx(expected, abs=0.002)


def test_mains_water_never_freezes():
    assert mains_temperature(60, -10, 40) == 0


def test_occupancy_profile_and_mains_as_stated():
    months, hours = ["100 %"] * 11 + ["50 %"], [0] * 22 + [1, 3]
    stated = f"monthly_occupancy: {months}, hourly_profile: {hours}, mains_temperature: 12 C"
    demand = demand_of(load(f"daily_volume: 2 m3, delivery_temperature: 60 C, {stated}"), [10] * 12, 40)
    assert sum(demand.volumes) == pytest.approx(2 * 334 + 31)
    assert demand.hourly_shares[-3:] == (0, 0.25, 0.75)
    assert set(demand.mains) == {12}


def test_a_building_that_is_never_used_is_refused():
    with pytest.raises(InputError, match="cannot all be zero"):
        load(f"monthly_occupancy: {[0] * 12}")
