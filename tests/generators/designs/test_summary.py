"""What `preheat design` tells the designer besides the sizes."""

import pytest

from preheat.generators.designs.summary import design_summary
from tests.generators.designs.briefs import SOFT_WATER, brief, generated
from tests.support import fixture_data

pytestmark = pytest.mark.slow

WARM = {"heating_degree_days": "200 F-day", "freezes": False, "design_low": "55 F"}


def told(result):
    return " ".join(design_summary(result).split())


@pytest.mark.parametrize(
    ("sections", "why"),
    [
        ({"site": {**WARM, "design_low": "20 F", "water": SOFT_WATER}}, "(the site freezes)"),
        ({"site": {**WARM, "water": {**SOFT_WATER, "ph": 6}}}, "the water does not qualify"),
        ({"site": {**WARM, "water": "none"}}, "without site.water"),
        ({"site": {**WARM, "freezes": None, "water": SOFT_WATER}}, "without site.freezes"),
        ({"site": {**WARM, "water": SOFT_WATER}, "load": None}, "without load.delivery_temperature"),
    ],
)
def test_it_says_what_ruled_out_a_direct_system(sections, why, tmp_path):
    assert why in told(generated(brief(**sections), tmp_path))


def test_weather_from_another_latitude_is_warned_of(tmp_path):
    data = fixture_data("brief")
    data["site"]["latitude"] = -36
    assert "Warning: The site's latitude is -36 deg, but" in told(generated(data, tmp_path))


@pytest.mark.parametrize(("array", "reached"), [({}, True), ({"bank_size": 7}, False)])
def test_a_target_is_reached_where_banks_allow_it_and_else_warned_of(array, reached, tmp_path):
    # It takes 7.7 collectors. Two banks of four are the worse shape, and one of seven is 9 % short.
    data = fixture_data("brief")
    data["feasibility"]["target_solar_fraction"] = "30 %"
    data["array"] |= array
    result = generated(data, tmp_path)
    assert (result.design.feasibility.solar_fraction >= 0.3) == reached
    assert ("falls short of the target" in told(result)) != reached
