import subprocess
import sys
from functools import cache

import pytest

from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from preheat.schema.units import FOOT
from preheat.sizing import size
from tests.support import edited, fixture, fixture_path
from tests.thermal.plants import weather

TARGET = ("# target_solar_fraction: 60 %", "target_solar_fraction: 60 %")
METHODS = ["hourly", "fchart"]


def sized(*changes, name="brief", **options):
    return size(edited(*changes, name=name), weather=weather(), **options)


def said(notes):
    return " ".join(note.show("ip") for note in notes)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_no_area_saves_more_than_the_best(method):
    best = sized(method=method)
    others = best.study.outcomes([best.area * factor for factor in (0.3, 0.7, 0.9, 0.97, 1.03, 1.1, 1.5, 3)])
    assert (best.basis, best.shortfall) == ("best-savings", None)
    assert best.life_cycle.savings > max(each.savings for each in others)


@pytest.mark.parametrize("method", METHODS)
def test_target_solar_fraction_is_just_reached(method):
    assert 0.6 <= sized(TARGET, method=method).solar_fraction < 0.601


def test_savings_follow_from_the_heat_by_hand():
    sizing = sized(area=800 * FOOT**2)
    year, first_cost = sizing.performance.year, 15_000 + 75 * 800
    # Over 25 years at 3 %, a level sum is worth 17.413 times itself, and one that grows 0.5 % 18.443 times.
    energy = (year.solar / 0.98 - year.pump_energy) / 3.6e6 * 0.16
    assert sizing.life_cycle.savings == pytest.approx(18.443 * energy - 1.17413 * first_cost, rel=1e-3)


def test_what_decides_the_area():
    calculated = ("# target_solar_fraction: 60 %", "calculated_area: 50 m2")
    assert (sized(calculated).basis, sized(calculated).area) == ("calculated-area", pytest.approx(50))
    assert sized(calculated, area=20).area == pytest.approx(20)
    design, doubled = sized(name="barracks"), sized(name="barracks", area=1736 * FOOT**2)
    assert (design.basis, design.area) == ("design", pytest.approx(868 * FOOT**2))
    assert doubled.storage == pytest.approx(2 * design.storage)
    assert "scaled with its area" in said(doubled.assumptions)


def test_cheap_fuel_makes_every_area_a_loss():
    sizing = sized(("fuel_price: 0.16", "fuel_price: 0.03"))
    assert "not to be considered" in sizing.shortfall.show("ip")
    assert sizing.life_cycle.savings < 0


@pytest.mark.slow
def test_target_that_no_area_reaches():
    sizing = size(
        edited((TARGET[0], "target_solar_fraction: 99 %"), name="brief"), weather=weather("sand-point")
    )
    assert "No practical area reaches a solar fraction of 99 %" in sizing.shortfall.show("ip")


@pytest.mark.slow
def test_free_collectors_end_at_the_largest_area_tried():
    free = [("area_cost: 75", "area_cost: 0"), ("electricity_price: 0.16", "electricity_price: 0")]
    assert "still rise at the largest area tried" in said(sized(*free).cautions)


@cache
def usual():
    return sized(name="barracks").solar_fraction


@pytest.mark.parametrize(
    "change",
    [
        ("count: 60", "count: 70"),
        ("delivery_temperature: 140 F", "delivery_temperature: 150 F"),
        ("count: 60", "count: 60, mains_temperature: 35 F"),
        ("count: 60", f"count: 60, monthly_occupancy: {[1.5, 1, 1, 1, 1, 1, 0.5, 1, 1, 1, 1, 1]}"),
        ("concentration: 50 %", "concentration: 60 %"),
        ("rating_area: gross", "rating_area: aperture"),
        ("b0: 0.1", "b0: -0.2"),
        ("flow: 0.714 gpm", "flow: 0.3 gpm"),
        ("tilt: 40", "tilt: 70"),
        ("azimuth: 0", "azimuth: -40"),
        ("at: [10, 28, 26]", "at: [10, 16, 26]"),
        ("value: R-5", "value: none"),
        ("insulation: R-30", "insulation: R-3"),
        ("set_temperature: 120 F", "set_temperature: 170 F"),
        ("off_differential: 6 F", "off_differential: 15 F"),
    ],
    ids=lambda change: change[1][:40],
)
def test_each_change_for_the_worse_lowers_the_solar_fraction(change):
    assert sized(change, name="barracks").solar_fraction < usual() - 2e-4


def test_a_draw_at_noon_suits_solar_better_than_one_at_dawn():
    dawn, noon = (
        sized(
            ("count: 60", f"count: 60, hourly_profile: {[int(each == hour) for each in range(24)]}"), area=80
        )
        for hour in (5, 12)
    )
    assert noon.solar_fraction > dawn.solar_fraction + 0.005


RADIATION = [2.4, 3.1, 4.2, 5.4, 5.6, 6.2, 6.1, 5.6, 4.4, 3.6, 2.4, 2.2]  # Greensboro's, kWh/m2 a day
AIR = [0.3, 5, 11.4, 14.7, 19, 23.6, 25.4, 24.8, 20.1, 13.1, 10.8, 4.2]


def with_climate(latitude, first_month=0, unit="kWh/m2-day"):
    radiation, air = (values[first_month:] + values[:first_month] for values in (RADIATION, AIR))
    climate = f"horizontal_radiation: {[f'{each} {unit}' for each in radiation]}, "
    climate += f"air_temperature: {[f'{each} C' for each in air]}"
    return edited(
        ("weather: sample:greensboro", f"latitude: {latitude}\n  climate: {{{climate}}}"), name="brief"
    )


@pytest.mark.parametrize("method", METHODS)
def test_monthly_values_in_either_hemisphere(method):
    north, south = (
        size(each, method=method, area=80) for each in (with_climate(36.1), with_climate(-36.1, 6))
    )
    assert north.solar_fraction == pytest.approx(sized(method=method, area=80).solar_fraction, abs=0.02)
    assert south.solar_fraction == pytest.approx(north.solar_fraction, abs=0.02)
    assert "made from the monthly means" in said(north.assumptions)


def test_monthly_values_in_the_wrong_unit_name_their_line():
    with pytest.raises(InputError, match=r"brief.yaml:7: .*January's value is more than a cloudless sky"):
        size(with_climate(36.1, unit="kWh/ft2-day"))


def test_every_missing_fact_is_named_at_once():
    with pytest.raises(InputError) as raised:
        size(parse_design("collector: {rating_area: gross}\neconomics: {area_cost: 75 /ft2}"))
    asked = {
        problem.message.removeprefix("sizing needs ").split(" ")[0].rstrip(".")
        for problem in raised.value.problems
    }
    assert asked == {
        "site.weather",
        *(f"load.{name}" for name in ("daily_volume", "delivery_temperature")),
        *(f"collector.{name}" for name in ("aperture_area", "intercept", "slope", "width", "length")),
        *(
            f"economics.{name}"
            for name in ("fuel_price", "backup_efficiency", "discount_rate", "study_years")
        ),
    }


@pytest.mark.parametrize("options", [{"area": 0}, {"area": float("nan")}, {"method": "daily"}])
def test_bad_call_is_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        size(fixture("brief"), **options)


def test_cautions():
    far_away = said(sized(name="barracks").cautions)
    assert "latitude is 40 deg, but the weather's is 36.1 deg" in far_away
    chart = said(sized(("140 F", "110 F"), method="fchart", area=200).cautions)
    assert "July" in chart
    assert "110 F, is outside f-chart's range of 122 F to 158 F" in chart
    assert "Nothing is charged for economics.maintenance" in said(
        sized(("maintenance: 1 %", "#"), area=80).cautions
    )
    assert "does not give economics.area_cost" in said(sized(("area_cost", "#"), area=80).cautions)


@pytest.mark.slow
def test_a_check_without_prices_or_weather_loads_no_model():
    script = (
        "import sys; from preheat.checker.engine import check; check(sys.argv[1], rules=['practice']);"
        "print([name for name in ('preheat.thermal.hourly', 'preheat.thermal.sky') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script, fixture_path()], text=True).strip() == "[]"
