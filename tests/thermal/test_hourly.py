import math
import random
from dataclasses import replace

import numpy as np
import pytest

from preheat.schema.units import BTU, DEGREE_F, FOOT, HOUR
from preheat.thermal.exposure import Exposure
from preheat.thermal.hourly import hourly_draw, operating_threshold, simulate
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.plant import TEST_FLOW, Losses, Rating, pipe_conductance, tank_conductance
from preheat.thermal.results import Balance, together
from preheat.thermal.steady import SteadyLoop
from tests.thermal.plants import PLANT, plant_with, site


def random_plant(chance):
    def about(value, spread=5):
        return value * spread ** chance.uniform(-1, 1)

    circuit = {
        "collector_rate": about(4700),
        "storage_rate": about(6500),
        "effectiveness": chance.uniform(0.1, 1),
        "pipe_losses": Losses(about(25, 20), about(8)),
        "pipe_capacity": about(8e5),
        "stirs_tank": chance.random() < 0.3,
    }
    store = {
        "volume": about(3, 20),
        "losses": Losses(indoor=about(5, 20)),
        "high_limit": chance.uniform(50, 99),
        "mixed_to": chance.choice([None, 50, 75]),
    }
    differentials = {"on_differential": chance.uniform(0, 20), "off_differential": chance.uniform(0, 8)}
    return plant_with(circuit, store, load_share=about(0.5, 10), **differentials).scaled(about(1))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["greensboro", "miami", "sand-point"])
def test_energy_balances_and_temperatures_stay_physical(name):
    chance, (exposure, demand) = random.Random(name), site(name)
    plants = [PLANT, *(random_plant(chance) for _ in range(15))]
    for plant, performance in zip(plants, simulate(plants, exposure, demand), strict=True):
        year = performance.year
        for each in (*performance.months, year):
            spent = each.pipe_loss + each.tank_loss + each.excess + each.stored + each.solar
            assert spent == pytest.approx(each.collected, rel=1e-6, abs=10)
            assert each.solar <= each.load * (1 + 1e-9)
        # The year leads into itself, so heat lost or made where its stretches join would show here.
        assert abs(year.stored) <= 0.001 * year.collected
        assert year.collected < year.incident * plant.rating.intercept * 1.1
        assert performance.operation.hottest <= plant.store.high_limit + 1e-9
        assert performance.operation.coldest >= min(*demand.mains, exposure.air.min())
    assert simulate([PLANT], exposure, demand)[0].operation.coldest > min(demand.mains) - 1


def test_a_thimble_of_storage_ends_and_stays_physical():
    exposure, demand = site("greensboro")
    (performance,) = simulate([plant_with({}, {"volume": 1e-6})], exposure, demand)
    assert 0 <= performance.solar_fraction < 0.01
    assert performance.operation.hottest <= PLANT.store.high_limit + 1e-9


def minute_by_minute(plant, exposure, demand, hours):
    """Solar heat and pump hours by a plain model: short steps, an on-off controller, and no pipes."""
    layers, seconds = [demand.mains[0]] * 4, 120
    layer, circuit = plant.store.volume * WATER_HEAT_CAPACITY / 4, plant.circuit
    rating = plant.rating.at_flow(circuit.collector_rate / plant.area)
    loss, exchange = plant.area * rating.slope, circuit.effectiveness * circuit.collector_rate
    factor = 1 / (1 + loss / circuit.collector_rate * (circuit.collector_rate / exchange - 1))
    solar, pumped, running = 0.0, 0.0, False
    series = zip(exposure.effective, exposure.air, *hourly_draw(demand), strict=True)
    for light, air, volume, mains in np.array(list(series))[:hours].repeat(3600 // seconds, axis=0).tolist():
        lead = air + light * rating.intercept / rating.slope - layers[0]
        heat = factor * loss * lead
        running = heat / exchange > plant.off_differential if running else lead > plant.on_differential
        if running and layers[3] < plant.store.high_limit:
            moved, above = (
                circuit.storage_rate * seconds / layer,
                [*layers[1:], layers[0] + heat / circuit.storage_rate],
            )
            layers = sorted(own + moved * (other - own) for own, other in zip(layers, above, strict=True))
            pumped += seconds / 3600
        wanted = volume * WATER_HEAT_CAPACITY * seconds / 3600
        drawn = wanted * min(1, (60 - mains) / max(layers[3] - mains, 1e-9))
        solar += drawn * (layers[3] - mains)
        cooling = plant.store.losses.total / 4 * seconds
        below = [mains, *layers[:3]]
        layers = [
            own + (drawn * (other - own) - cooling * (own - 20)) / layer
            for own, other in zip(layers, below, strict=True)
        ]
    return solar, pumped


@pytest.mark.slow
@pytest.mark.parametrize(("size", "on", "off"), [(1, 11, 1), (2.5, 4, 0.3)])
def test_hour_long_steps_match_a_model_with_short_ones(size, on, off):
    exposure, demand = site()
    plant = plant_with(
        {"pipe_losses": Losses(), "pipe_capacity": 0}, on_differential=on, off_differential=off
    )
    solar, pumped = minute_by_minute(plant.scaled(size), exposure, demand, 8760)
    (ours,) = simulate([plant.scaled(size)], exposure, demand)
    assert ours.solar_fraction == pytest.approx(solar / ours.year.load, abs=0.01)
    assert ours.pump_hours == pytest.approx(pumped, rel=0.15)


def test_steady_sun_and_draw_by_hand():
    """A mixed tank settles where 40 W/K x (80 C - T) = 100 W/K x (T - 10 C) + 10 W/K x (T - 20 C)."""
    rate = 10 * TEST_FLOW
    circuit = {"collector_rate": rate, "storage_rate": rate, "effectiveness": 1, "pipe_losses": Losses()}
    store = {"volume": 20, "losses": Losses(indoor=10)}
    plant = plant_with(
        circuit | {"stirs_tank": True}, store, area=10, rating=Rating(0.7, 4), off_differential=1
    )
    steady = Exposure(*(np.full(8760, float(each)) for each in (400, 0, 400, 10)))
    demand = Demand((100 * 86400 / WATER_HEAT_CAPACITY,) * 365, (10,) * 365, (1 / 24,) * 24, 60)
    (year,) = simulate([plant], steady, demand)
    assert year.solar_fraction == pytest.approx((4400 / 150 - 10) / 50, abs=0.003)
    assert year.year.pump_energy == pytest.approx(550 * 8760 * 3600)


WORSE = {
    "area": plant_with(area=70),
    "intercept": plant_with(rating=Rating(0.7, 4.6)),
    "slope": plant_with(rating=Rating(0.75, 5.5)),
    "collector flow": plant_with({"collector_rate": 1500}),
    "storage flow": plant_with({"storage_rate": 500}),
    "effectiveness": plant_with({"effectiveness": 0.3}),
    "outdoor pipes": plant_with({"pipe_losses": Losses(33, 0)}),
    "indoor pipes": plant_with({"pipe_losses": Losses(25, 30)}),
    "pipe capacity": plant_with({"pipe_capacity": 2e6}),
    "mixed tank": plant_with({"stirs_tank": True}),
    "volume": plant_with(store={"volume": 2}),
    "tank insulation": plant_with(store={"losses": Losses(indoor=30)}),
    "outdoor tank": plant_with(store={"losses": Losses(outdoor=3.5)}),
    "high limit": plant_with(store={"high_limit": 55}),
    "no mixing valve": plant_with(store={"mixed_to": None}),
    "hotter mixing valve": plant_with(store={"mixed_to": 70}),
    "on differential": plant_with(on_differential=30),
    "off differential": plant_with(off_differential=8),
    "load share": plant_with(load_share=1.2),
}


def test_every_input_moves_the_solar_fraction_the_right_way():
    usual, *others = simulate([PLANT, *WORSE.values()], *site())
    assert [
        name
        for name, each in zip(WORSE, others, strict=True)
        if each.solar_fraction > usual.solar_fraction - 2e-4
    ] == []


def test_a_plant_gives_the_same_year_alone_and_in_a_batch():
    (alone,), (_, batched, _) = (
        simulate(each, *site()) for each in ([PLANT], [PLANT.scaled(0.05), PLANT, PLANT.scaled(9)])
    )
    assert batched.solar_fraction == pytest.approx(alone.solar_fraction, abs=1e-4)


def test_an_empty_month_stagnates_at_the_high_limit():
    exposure, demand = site()
    closed_in_july = replace(demand, volumes=(*demand.volumes[:181], *[0.0] * 31, *demand.volumes[212:]))
    (year,) = simulate([PLANT], exposure, closed_in_july)
    assert year.operation.hottest == pytest.approx(82, abs=0.01)
    # The array passes 82 + 11 C in about 400 W/m2, which July gives for some seven hours on most days.
    assert 120 < year.operation.stagnation_hours < 260


def test_two_half_systems_make_one_whole():
    half = replace(PLANT.scaled(0.5), load_share=0.5)
    half = replace(half, store=replace(half.store, losses=PLANT.store.losses * 0.5))
    whole, *halves = simulate([PLANT, half, half], *site())
    assert together(halves).area == 80
    assert vars(together(halves).year) == pytest.approx(vars(whole.year), rel=1e-6, abs=1)


def test_csu_sample_operating_threshold():
    btu_per_hour, area = BTU / HOUR, 500 * FOOT**2
    circuit = {"collector_rate": area * TEST_FLOW, "pump_power": 1270 * btu_per_hour}
    rating = Rating(0.75, 0.825 * btu_per_hour / FOOT**2 / DEGREE_F)
    # The report takes the two differentials' mean as 10 F.
    plant = plant_with(
        circuit, area=area, rating=rating, on_differential=15 * DEGREE_F, off_differential=5 * DEGREE_F
    )
    threshold = operating_threshold(SteadyLoop.of(plant), 90 * DEGREE_F, 5 * DEGREE_F, 2000 * btu_per_hour)
    assert threshold * FOOT**2 / btu_per_hour == pytest.approx(118, abs=0.5)


def test_csu_sample_system_efficiency():
    day = Balance(205_000, 0, 0, pump_energy=30_000 / 2.4, collected=102_500, pipe_loss=32_000, tank_loss=0)
    assert day.system_efficiency == pytest.approx(0.5 * 0.395, abs=0.001)


def test_conductances_by_hand():
    # 20 mm of insulation on a 40 mm pipe: 2 pi / (ln 2 / 0.04 + 0.1 / 0.04).
    assert pipe_conductance(0.04, 0.5) == pytest.approx(0.3169, abs=1e-4)
    # A cylinder 1 m wide and 2 m tall has 2.5 pi m2, whichever of its sizes are given.
    for sizes in ({}, {"diameter": 1}, {"height": 2}, {"diameter": 1, "height": 2}):
        assert tank_conductance(math.pi / 2, 4.9, **sizes) == pytest.approx(2.5 * math.pi / 5)
