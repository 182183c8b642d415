"""A brief that cannot be met is refused with a reason, and one that lacks facts is asked for them."""

import re

import pytest

from preheat.generators.designs.refusal import NoDesignError
from preheat.schema.files.errors import InputError
from tests.generators.designs.briefs import SOFT_WATER, brief, generated, rectangle
from tests.support import fixture_data

pytestmark = pytest.mark.slow


def refusal(data, folder):
    with pytest.raises(NoDesignError) as raised:
        generated(data, folder)
    assert not list(folder.iterdir())
    assert raised.value.remedies
    return str(raised.value)


@pytest.mark.parametrize(
    ("sections", "rule"),
    [
        ({"fluid": {"type": "ethylene-glycol"}}, "fluid-type"),
        ({"fluid": {"concentration": "60 %"}}, "glycol-concentration"),
        ({"collector": {"intercept": 0.6}}, "collector-performance"),
        ({"collector": {"flow": "4 gpm"}}, "pipe-velocity"),
        ({"collector": {"max_per_bank": 3}}, "bank-size"),
        ({"collector": {"pressure_drop": "0.0001 psi"}}, "manifold-ratio"),
        ({"array": {"bank_size": 9}}, "bank-size"),
        ({"system": "drainback"}, "standard-system"),
        ({"array": {"tilt": 15}}, "array-tilt"),
        ({"array": {"row_spacing": "10 ft"}}, "row-spacing"),
        ({"pipe": {"material": "steel"}}, "pipe-material"),
        ({"defaults": {"air-vent": {"operation": "automatic"}}}, "air-vent-manual"),
        ({"feasibility": {"lcc_savings": -5}}, "feasibility-savings"),
        ({"roof": {"access": "none"}}, "roof-access"),
        ({"roof": {"elevation": "300 ft"}}, "expansion-tank-volume"),
        ({"system": "direct", "site": {"water": SOFT_WATER}}, "direct-freezing"),
        ({"system": "direct"}, "direct-freezing"),  # whatever its water is like
        ({"area": 279}, "array-area-match"),  # nine collectors: eight and ten are both 11 % away
    ],
)
def test_a_choice_that_breaks_a_rule_is_refused_by_its_name(sections, rule, tmp_path):
    told = refusal(brief(**sections), tmp_path)
    assert f"{rule} (UFC " in told
    assert "runs" not in told


def test_a_small_roof_is_told_the_area_that_it_holds(tmp_path):
    # 42 ft clear takes one bank of seven or two of four, and 32 ft takes two rows.
    roof = {"outline": rectangle(50, 40), "chase": [-9, 0], "access": [-9, 9]}
    told = refusal(brief(roof=roof), tmp_path)
    assert "818 ft2 takes at least 24 collectors, and it holds only 16" in told
    assert "set feasibility.calculated_area to 496 ft2" in told
    assert generated(brief(496, roof=roof), tmp_path).report.verdict == "pass"


def test_the_far_north_has_no_sun_for_a_second_row(tmp_path):
    assert "There can be no second row" in refusal(brief(818, 66), tmp_path)


def test_a_small_room_is_told_sizes_that_work(tmp_path):
    told = refusal(brief(equipment_room={"outline": rectangle(15, 12)}), tmp_path)
    sizes = re.findall(r"(\d+) ft by (\d+) ft", told)
    assert len(sizes) == 1
    for width, depth in sizes:
        room = {"outline": rectangle(int(width), int(depth))}
        assert generated(brief(equipment_room=room), tmp_path, overwrite=True).report.verdict == "pass"


def test_an_area_in_the_wrong_unit_is_refused_at_once(tmp_path):
    assert "more than the 36,000 ft2" in refusal(brief(3_000_000), tmp_path)


def test_cheap_fuel_leaves_no_savings(tmp_path):
    data = fixture_data("brief")
    data["economics"]["fuel_price"] = "0.01 /kWh"
    assert "No area has positive life-cycle savings" in refusal(data, tmp_path)


def test_every_missing_fact_is_asked_for_at_once(tmp_path):
    data = brief()
    fields = {
        *(
            "collector.pressure_drop",
            "collector.coating",
            "collector.volume",
            "array.azimuth",
            "site.latitude",
        ),
        *("roof.access", "roof.obstructions", "roof.elevation", "feasibility.lcc_savings"),
    }
    for section, key in (field.split(".") for field in fields):
        del data[section][key]
    with pytest.raises(InputError) as raised:
        generated(data, tmp_path)
    assert {re.search(r"needs ([a-z]+\.\w+)", each.message)[1] for each in raised.value.problems} == fields
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("sections", "field"),
    [
        ({"feasibility": {"calculated_area": None}}, "site.weather"),
        ({"feasibility": {"calculated_area": None, "solar_fraction": "60 %"}}, "write target_solar_fraction"),
        ({"feasibility": {"lcc_savings": None}, "economics": {"study_years": 25}}, "or feasibility.lcc_sav"),
        ({"pipe": {"size": "2 in"}}, "pipe.size: each run is sized"),
        ({"roof": {"outline": None}}, "with no roof, write 'mounting: ground'"),
        ({"roof": {"chase": "none"}}, "roof.chase"),
        ({"roof": {"obstructions": [{"name": "Fan", "corners": [[1, 1], [3, 3]]}]}}, "height of Fan"),
        (
            {
                "system": "direct",
                "site": {"freezes": False, "design_low": "50 F", "heating_degree_days": "200 F-day"},
            },
            "site.water",
        ),
    ],
)
def test_a_fact_that_only_the_user_has_is_asked_for_by_name(sections, field, tmp_path):
    with pytest.raises(InputError, match=field):
        generated(brief(**sections), tmp_path)


def test_a_choice_that_a_person_must_judge_is_written_and_left_open(tmp_path):
    result = generated(brief(collector={"coating": "selective"}), tmp_path)
    assert [each.rule for each in result.report.blocking] == ["collector-construction"]
    assert result.report.verdict == "incomplete"
