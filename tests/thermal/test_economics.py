from dataclasses import replace

import pytest

from preheat.thermal.economics import Prices, life_cycle

# 100 m2 cost 10,000. Solar heat of 800 saves fuel worth 1,000 a year, and pumping of 25 costs 100.
PRICES = Prices(1, 0.8, 4, 2000, 80, maintenance=0.01, discount_rate=0.03, escalation=0, years=25)


def cost(**changes):
    return life_cycle(replace(PRICES, **changes), 100, 800, 25)


def test_present_worths_by_the_uniform_series_factor():
    factor = (1 - 1.03**-25) / 0.03  # 17.413
    found = cost()
    assert (found.first_cost, found.first_year) == (10_000, 800)
    assert (found.fuel_saved, found.pumping, found.maintenance) == pytest.approx(
        (1000 * factor, *[100 * factor] * 2)
    )
    assert (found.savings, found.sir) == pytest.approx((3930.5, 1.39305), rel=1e-4)


def test_escalation_equal_to_the_discount_rate_cancels_it():
    assert cost(escalation=0.03).fuel_saved == pytest.approx(25_000)


def test_payback():
    assert cost(discount_rate=0).payback == pytest.approx(12.5)
    assert cost().payback == pytest.approx(15.90, abs=0.01)  # -ln(1 - 12.5 x 0.03) / ln 1.03
    assert cost(years=15).payback is None


def test_a_payback_that_later_losses_undo_does_not_count():
    found = life_cycle(replace(PRICES, escalation=-0.5, maintenance=0.2), 100, 16_000, 0)
    assert (found.savings < 0, found.payback) == (True, None)


def test_a_free_system():
    free = cost(fixed_cost=0, area_cost=0)
    assert (free.sir, free.payback) == (None, 0)
