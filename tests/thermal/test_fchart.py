from dataclasses import replace

import numpy as np
import pytest

from preheat.thermal import fchart
from preheat.thermal.exposure import Exposure
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.plant import TEST_FLOW, Losses, Rating
from preheat.thermal.steady import SteadyLoop
from tests.thermal.plants import PLANT, plant_with, site


def test_ashrae_example_6():
    x = fchart.loss_group(2.84 * 50, -7, 31 * 86400, 36e9)
    y = fchart.gain_group(0.49 * 50, 0.94 * 13e6 * 31, 36e9)
    assert (round(x, 2), round(y, 2)) == (1.13, 0.26)
    # The example's 0.19 is for an air system. The liquid equation, by hand, gives 0.180.
    assert fchart.solar_fraction(1.13, 0.26) == pytest.approx(0.180, abs=0.0005)


def test_the_cubic_term_is_not_ashraes_misprint():
    # 2.058 - 0.39 - 0.98 + 0.0648 + 0.172; as printed it would be 0.553.
    assert fchart.solar_fraction(6, 2) == pytest.approx(0.9248)


def test_fraction_stays_between_nothing_and_all():
    assert (fchart.solar_fraction(10, 0.2), fchart.solar_fraction(1, 2.9)) == (0, 1)
    assert fchart.solar_fraction(60, 1) == 0  # where the bare polynomial gives 3.4


def test_heat_exchanger_factor_is_de_winters():
    loop = SteadyLoop.of(plant_with(circuit={"pipe_losses": Losses(), "storage_rate": 4000}))
    loss = 80 * loop.rating.slope
    assert loop.conductance / loss == pytest.approx(1 / (1 + loss / 4700 * (4700 / (0.6 * 4000) - 1)))


def test_flow_correction():
    # F'UL = -83.6 ln(1 - 4/83.6) = 4.0989; at half the flow, FR UL = 41.8 (1 - exp(-4.0989/41.8)).
    halved = Rating(0.7, 4).at_flow(TEST_FLOW / 2)
    assert (halved.slope, halved.intercept) == pytest.approx((3.9043, 0.7 * 3.9043 / 4), abs=1e-4)


def test_a_whole_month_by_hand():
    """10 m2 at 0.7 and 4 W/m2 K with no exchanger, 37.5 L/m2, 200 W/m2 and 10 C, heating 15 to 55 C."""
    rate = 10 * TEST_FLOW
    circuit = {"collector_rate": rate, "storage_rate": rate, "effectiveness": 1, "pipe_losses": Losses()}
    plant = plant_with(circuit, {"volume": 0.375}, area=10, rating=Rating(0.7, 4))
    steady = Exposure(*(np.full(8760, float(each)) for each in (200, 0, 200, 10)))
    kilowatt = 1000 * 86400 / 40 / WATER_HEAT_CAPACITY
    (year,) = fchart.estimate([plant], steady, Demand((kilowatt,) * 365, (15,) * 365, (1 / 24,) * 24, 55))
    # X = 40 x 90 / 1000 x (11.6 + 64.9 + 57.9 - 23.2) / 90 x 0.5^-0.25, and Y = 7 x 200 / 1000.
    assert (year.chart[0].x, year.chart[0].y) == pytest.approx((5.2896, 1.4), abs=1e-4)
    assert year.solar_fraction == pytest.approx(0.7259, abs=1e-4)


def test_months_out_of_range_or_without_load_are_marked():
    exposure, demand = site()
    closed_in_january = replace(demand, volumes=(0.0,) * 31 + demand.volumes[31:])
    usual, huge = fchart.estimate([PLANT, PLANT.scaled(4)], exposure, closed_in_january)
    assert (usual.chart[0], usual.months[0].solar_fraction) == (None, None)
    assert (usual.chart[6].in_range, huge.chart[6].in_range) == (True, False)
