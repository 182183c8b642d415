"""What real designs have: shade, banks that face different ways, recirculation, dumps and other loads."""

import math
from dataclasses import replace

import numpy as np
import pytest

from preheat import InputError, check, size
from preheat.model.facts import Facts
from preheat.schema.components import MixingValve
from preheat.schema.system_types import CLOSED_LOOP, DIRECT, SYSTEM_TYPES
from preheat.schema.units import BTU, FOOT, GPM
from preheat.sizing.notes import Notes
from preheat.sizing.optics import mountings_of
from preheat.thermal.exposure import Exposure
from preheat.thermal.hourly import simulate
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.night_sky import summer_night_sky
from preheat.thermal.plant import TEST_FLOW, Losses, Rating
from preheat.thermal.skyline import Skyline
from tests.checker.cases import setting, without
from tests.sizing.test_plants import changed, read
from tests.support import design_from, fixture
from tests.thermal.plants import PLANT, plant_with, site, weather


def year(*changes, name="barracks", **options):
    return size(changed(*changes, name=name), weather=weather(), **options)


def test_a_long_wall_hides_what_geometry_says():
    skyline = Skyline.seen_from([(0, 0, 0)], [1], [((-1e5, -3, 3), (1e5, -3, 3))])
    # From a level surface, a wall that rises to 45 degrees hides (1 - cos 45) / 2 of the sky.
    assert skyline.hidden_sky(0) == pytest.approx((1 - math.sqrt(0.5)) / 2, abs=0.002)
    altitudes = np.radians([40, 50, 40])
    back = np.cos(altitudes) * [-1, -1, 1]
    assert skyline.shadow_share(np.zeros(3), back, np.sin(altitudes)).tolist() == [1, 0, 0]


def obstruction(corners):
    return setting("site.obstructions", [{"name": "Tower", "corners": corners, "height": "70 ft"}])


def shade_by_hour(*changes):
    return year(*changes).study.exposure.shaded.reshape(365, 24).sum(axis=0)


@pytest.mark.slow
def test_a_tower_to_the_east_shades_the_morning():
    added = shade_by_hour(obstruction([[62, -20], [90, 90]])) - shade_by_hour()
    assert added[7:10].sum() > 3 * added[14:17].sum() > 0


@pytest.mark.slow
def test_a_parapet_shades_only_if_it_rises_over_the_glass():
    usual, low, high = (
        year(*each).solar_fraction for each in ((), *([setting("roof.parapet", h)] for h in ("1 ft", "9 ft")))
    )
    assert low == pytest.approx(usual, abs=1e-6)
    assert high < usual - 0.01


@pytest.mark.slow
def test_banks_that_face_two_ways_get_the_mean_of_their_light():
    def apart(data):
        del data["runs"], data["roof"]
        for index, tag in enumerate(("B-1", "B-2", "B-3", "B-4")):
            data["components"][tag]["at"] = [str(9000 * index), "0", "26"]

    def light(*changes):
        return year(apart, *changes).study.exposure.effective.sum()

    turned = setting("components.B-1.rotation", "80"), setting("components.B-1.tilt", "20")
    west = light(setting("array.azimuth", "80"), setting("array.tilt", "20"))
    assert light(*turned) == pytest.approx(0.75 * light() + 0.25 * west, rel=1e-4)
    facts = Facts(changed(apart, *turned))
    assert [each.azimuth for each in mountings_of(facts, ["B-1", "B-2", "B-3"], Notes())] == [0, 80]


@pytest.mark.slow
def test_a_tubes_negative_b0_is_a_gain_and_a_plates_is_a_loss():
    def fraction(kind, b0):
        return year(
            setting("collector.type", kind), setting("collector.incidence_modifier_b0", b0)
        ).solar_fraction

    assert (
        fraction("evacuated-tube", "-1.31")
        > fraction("evacuated-tube", "-0.3")
        > fraction("evacuated-tube", "0")
    )
    assert fraction("flat-plate", "-0.1") == fraction("flat-plate", "0.1")


def steady_year(light, air, rating, volume=100 * 86400 / WATER_HEAT_CAPACITY, store=None, **circuit):
    rate = 10 * TEST_FLOW
    circuit |= {"collector_rate": rate, "storage_rate": rate, "effectiveness": 1, "pipe_losses": Losses()}
    store = {"volume": 2, "losses": Losses(), "high_limit": 200, "mixed_to": None} | (store or {})
    plant = plant_with(circuit | {"stirs_tank": True}, store, area=10, rating=rating, off_differential=0)
    exposure = Exposure(*(np.full(8760, float(each)) for each in (light, 0, light, air)))
    return simulate([plant], exposure, Demand((volume,) * 365, (10,) * 365, (1 / 24,) * 24, 150))[0]


def test_a2_gives_the_certificates_heat_far_from_where_the_line_was_drawn():
    def certificate(data):
        for name in ("intercept", "slope"):
            del data["collector"][name]
        data["collector"] |= {
            "rating_area": "aperture",
            "eta0": "0.8",
            "a1": "3 W/m2-K",
            "a2": "0.02 W/m2-K2",
        }

    (plant,), _ = read(changed(certificate))
    # 10 m2 in 800 W/m2, against 50 W/K of draw at the air's temperature. The fluid's mean is
    # dT = Q / 50 + Q / (2 x 836), and Q = 10 (640 - 3 dT - 0.02 dT^2) gives 3,363 W.
    # The line alone gives 3,590 W.
    heat = steady_year(800, 10, plant.rating, 50 * 86400 / WATER_HEAT_CAPACITY).year.collected / 8760 / 3600
    assert heat == pytest.approx(3363, rel=0.015)


def test_frost_recirculation_draws_heat_from_the_tank():
    # 40 W/K to air at -10 C against 100 W/K of mains water at 10 C: the tank settles at 600 / 140 C.
    lost = steady_year(0, -10, Rating(0.7, 4), recirculates=True).year.collected / 8760 / 3600
    assert lost == pytest.approx(-40 * (600 / 140 + 10), rel=0.02)
    assert steady_year(0, -10, Rating(0.7, 4)).pump_hours == 0


def test_a_heat_dump_ends_stagnation_only_if_it_is_large_enough():
    small, large, none = simulate(
        [plant_with({"dump_capacity": each}).scaled(3) for each in (2.5e4, 1e6, 0)], *site()
    )
    assert large.operation.stagnation_hours == pytest.approx(0, abs=1e-6)
    assert 0 < small.operation.stagnation_hours < none.operation.stagnation_hours
    assert large.pump_hours == pytest.approx(none.pump_hours + none.operation.stagnation_hours)
    assert large.operation.dumped > small.operation.dumped > none.operation.dumped == 0


def test_recirculation_adds_its_loss_to_the_load():
    retrofit = size(fixture("submittals/dining-hall-retrofit"), weather=weather())
    demand, supply = (
        retrofit.study.demand,
        next(iter(retrofit.design.all_of(MixingValve).values())).set_temperature,
    )
    assert demand.return_loss == pytest.approx(4 * GPM * 4.146e6 * (supply - (110 - 32) / 1.8), rel=1e-3)
    assert demand.return_temperature is None


def test_a_return_through_the_solar_tank_warms_it_from_the_backup():
    exposure, demand = site("sand-point")
    lossy = replace(demand, return_loss=5000)
    usual, past, through = (
        simulate([PLANT], exposure, each)[0].year
        for each in (demand, lossy, replace(lossy, return_temperature=50))
    )
    assert past.load == through.load == pytest.approx(usual.load + 5000 * 8760 * 3600)
    assert past.solar == usual.solar > 1.2 * through.solar


def test_drained_pipes_hold_only_their_walls_heat(monkeypatch):
    (full,), _ = read(fixture())
    monkeypatch.setitem(SYSTEM_TYPES, "closed-loop", replace(CLOSED_LOOP, drains=True))
    (drained,), assumed = read(changed(without("fluid")))
    assert drained.circuit.pipe_capacity < 0.3 * full.circuit.pipe_capacity
    assert "The fluid is water" in assumed


def test_no_year_is_predicted_without_a_pump(monkeypatch):
    monkeypatch.setitem(SYSTEM_TYPES, "direct", replace(DIRECT, pumped=False))
    with pytest.raises(InputError, match="No year is predicted for a system that is not pumped"):
        year(name="direct-si")


def test_the_sun_has_only_the_lower_part_of_a_one_tank_system():
    (plant,), _ = read(changed(setting("components.WH-1.tank", "T-1")))
    assert plant.store.volume == pytest.approx(read(fixture())[0][0].store.volume * 2 / 3)


DEGREE_DAYS = (1231, 980, 834, 531, 288, 135, 9, 25, 168, 493, 879, 1082)
TILTED = (29450, 37528, 49381, 55604, 66534, 67875, 77944, 69342, 55343, 43045, 25975, 22114)
DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def spokane(**load):
    """LASL's Appendix B, with the level radiation that its tilted radiation comes from."""
    noon = (48 - 23.45 * math.cos(math.radians(30 * month - 187)) for month in range(1, 13))
    level = (
        (sun + 8200) * math.cos(math.radians(angle)) / 1.025 for sun, angle in zip(TILTED, noon, strict=True)
    )
    climate = {
        "horizontal_radiation": [f"{sun / days} Btu/ft2-day" for sun, days in zip(level, DAYS, strict=True)],
        "heating_degree_days": [f"{each} F-day" for each in DEGREE_DAYS],
    }
    heating = {"space_heating": {"heat_loss": "20688 Btu/F-day"}}
    return design_from({"site": {"latitude": "48", "climate": climate}, "load": heating | load})


@pytest.mark.parametrize(
    ("water", "solar", "load"),
    [
        ({}, 70.46, 137.68),
        (
            {"daily_volume": "80 gal/day", "mains_temperature": "60 F", "delivery_temperature": "120 F"},
            78.02,
            152.28,
        ),
    ],
)
def test_spokane_by_the_solar_load_ratio(water, solar, load):
    found = size(spokane(**water), method="slr", area=667 * FOOT**2).performance.year
    assert (found.solar / BTU / 1e6, found.load / BTU / 1e6) == pytest.approx((solar, load), abs=0.05)


def test_an_air_system_needs_more_area_by_lasls_factor(monkeypatch):
    liquid = size(spokane(), method="slr", area=640 * FOOT**2).solar_fraction
    monkeypatch.setitem(SYSTEM_TYPES, "closed-loop", replace(CLOSED_LOOP, uses_air=True))
    by_air = spokane().model_copy(update={"system": "closed-loop"})
    assert size(by_air, method="slr", area=640 / 0.93 * FOOT**2).solar_fraction == pytest.approx(
        liquid, abs=1e-3
    )


def test_ashrae_example_6_through_the_whole_estimate():
    from preheat.thermal.fchart import estimate

    light = np.full(8760, 13e6 / 86400)
    exposure = Exposure(light, 0 * light, 0.94 * light, np.full(8760, -7.0))
    demand = Demand((0,) * 365, (10,) * 365, (1 / 24,) * 24, 60, space_heating=(36e9,) * 12)
    (found,) = estimate(
        [plant_with({"uses_air": True}, area=50, rating=Rating(0.49, 2.84))], exposure, demand
    )
    assert (found.chart[0].x, found.chart[0].y) == pytest.approx((1.130, 0.258), abs=5e-4)
    assert found.months[0].solar == pytest.approx(6.71e9, rel=1e-3)


@pytest.mark.slow
def test_space_heating_takes_f_chart_and_not_the_hourly_model():
    heated = setting("load.space_heating.heat_loss", "450 W/K")
    rooms, water = year(heated), year(method="fchart")
    added = rooms.performance.year.load - water.performance.year.load
    assert (rooms.method, added) == ("fchart", pytest.approx(450 * 86400 * weather().heating_degree_days))
    with pytest.raises(InputError, match="fchart or slr"):
        year(heated, method="hourly")
    with pytest.raises(InputError, match=r"load\.space_heating\.heat_loss"):
        year(method="slr")


def test_night_sky_from_a_files_dew_points():
    even = replace(weather().hours, air_temperature=[30.0] * 8760, dew_point=[17.5] * 8760)
    assert summer_night_sky(replace(weather(), hours=even)) == pytest.approx(292.8 - 273.15, abs=0.05)
    assert summer_night_sky(weather("sand-point")) < 0 < summer_night_sky(weather("miami"))


@pytest.mark.slow
def test_a_claim_whose_weather_file_is_gone_is_not_tested():
    design = changed(setting("site.weather", "gone.epw"), setting("feasibility.solar_fraction", "99 %"))
    (finding,) = (each for each in check(design).results if each.rule == "claimed-solar-fraction")
    assert (finding.status, "no weather file" in finding.message) == ("not-applicable", True)


def test_a_return_piped_into_the_solar_tank_is_found():
    def returned(data):
        data["components"]["HWR"] = {"type": "hot-water-return", "flow": "1 gpm", "temperature": "110 F"}
        data["runs"].append(
            {"size": "3/4 in", "length": "9 ft", "path": ["HWR", "check-valve", "T-1.bottom"]}
        )

    demand = year(returned, name="single-bank").study.demand
    assert demand.return_temperature == pytest.approx((110 - 32) / 1.8)


def test_a_tank_that_no_loop_heats_adds_no_storage():
    plain, with_tank = (
        read(fixture(name))[0][0].store for name in ("single-bank", "verdicts/backup-storage-tank")
    )
    assert with_tank.volume == plain.volume
