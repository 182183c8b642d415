"""What the design operation hands to the page."""

import json

import pytest

from tests.generators.designs.test_real_jobs import WAIVER, flush
from tests.web.support import call, edited, project, states

pytestmark = pytest.mark.slow


def test_the_waivers_of_a_brief_become_the_decisions_of_the_project():
    start = {"brief": json.dumps(flush(40, plant={"waivers": [WAIVER]}))}
    made = call("design", project=start)
    start |= {"design": made["text"], "decisions": made["decisions"]}
    assert states(start, "array-tilt") == {"waived"}
    assert call("design", project=start)["decisions"] == made["decisions"]


def test_a_layout_on_a_turned_roof_has_the_yield_of_its_own_banks():
    weather = {"do": "set", "path": ["site", "weather"], "value": "station:Denver, CO"}
    load = {
        "do": "set",
        "path": ["load"],
        "value": {"daily_volume": "1500 gal/day", "delivery_temperature": "130 F"},
    }
    brief = edited(project("briefs/dining-hall-turned"), weather, load)["design"]
    made = call("design", project={"brief": brief})
    year = call("size", project={"design": made["text"]})
    assert made["layouts"][made["chosen"] - 1]["fraction"] == pytest.approx(
        year["annual"]["solar_fraction"], abs=0.002
    )
