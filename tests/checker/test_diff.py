import json

import pytest

from preheat.checker.diff import diff
from preheat.generators.reports.formats import diff_output
from tests.checker.cases import without
from tests.support import FIXTURES, design_from, edited, fixture, fixture_data

SMALL = ("1500 gal", "1200 gal")


def named(result, outcome):
    """The changes of one kind, but for the rules that are manual in every design."""
    changes = (each for each in result.of(outcome) if each.finding.level != "manual")
    return {(each.finding.rule, each.finding.subject): each for each in changes}


def test_findings_are_fixed_new_or_still_open_with_their_values():
    result = diff(edited(SMALL, ("R-30", "R-16")), edited(("1500 gal", "1100 gal"), ("indoor", "outdoor")))
    data = json.loads(diff_output(result, "json"))
    found = {
        kind: {each["rule"]: each for each in data[kind] if each["after"]["level"] != "manual"}
        for kind in ("fixed", "still_open", "new")
    }
    assert {kind: list(rules) for kind, rules in found.items()} == {
        "fixed": ["storage-insulation"],
        "still_open": ["storage-ratio"],
        "new": ["storage-location"],
    }
    ratio = found["still_open"]["storage-ratio"]
    assert (ratio["before"]["value"], ratio["after"]["value"]) == pytest.approx((1200 / 868, 1100 / 868))
    text = diff_output(result)
    assert "fail at 1.38 gal/ft2 -> fail at 1.27 gal/ft2, worse" in text
    assert "fail at R-16 -> pass at R-30" in text
    assert (data["verdict"], result.exit_status) == ("fail", 1)


@pytest.mark.parametrize(
    ("old", "new", "trend"),
    [
        (SMALL, ("1500 gal", "1250 gal"), "better"),
        (SMALL, SMALL, "same"),
        (SMALL, ("    volume: 1500 gal\n", ""), "changed"),
        (("indoor", "outdoor"), ("indoor", "underground"), "worse"),
    ],
)
def test_trend_of_a_fault_that_stays_open(old, new, trend):
    (change,) = named(diff(edited(old), edited(new)), "still_open").values()
    assert change.trend == trend


def test_findings_keep_their_identity_when_lines_move_and_a_fitting_is_added():
    data = fixture_data("failing/first-submittal")
    data["runs"][0]["path"].insert(1, "thermometer")
    data["runs"].reverse()
    data["components"] = dict(reversed(data["components"].items()))
    result = diff(fixture("failing/first-submittal"), design_from(data))
    assert not result.of("fixed")
    assert not result.of("new")
    still_open = named(result, "still_open")
    assert {("air-vent-manual", "AV-B1-O"), ("bank-relief", "B-2")} <= still_open.keys()
    assert {each.trend for each in still_open.values()} == {"same"}
    assert any(each.before.line != each.after.line for each in still_open.values())


def test_leaving_the_piping_out_fixes_nothing():
    data = fixture_data("failing/relief-behind-valve")
    without("runs")(data)
    result = diff(fixture("failing/relief-behind-valve"), design_from(data))
    assert not named(result, "fixed")
    assert any(rule == "bank-relief" for rule, _ in named(result, "still_open"))


def test_information_that_reveals_a_fault_is_no_fix():
    data = fixture_data("failing/missing-air-vent")
    without("runs")(data)
    result = diff(design_from(data), fixture("failing/missing-air-vent"))
    assert ("drain-low-points", "design") in named(result, "fixed")
    assert all(rule != "air-vent-high-points" for rule, _ in named(result, "fixed"))
    assert any(rule == "air-vent-high-points" for rule, _ in named(result, "new"))


def test_renaming_the_only_tank_does_not_fix_it():
    result = diff(edited(SMALL), edited(SMALL, ("T-1", "ST-1"), ("EST-1", "ET-1")))
    assert list(named(result, "still_open")) == [("storage-ratio", "ST-1")]
    assert not result.of("fixed")


def test_the_text_shows_a_limit_that_moved():
    text = diff_output(diff(fixture(), edited(("volume: 1 gal", "volume: 3 gal"))))
    assert "pass at 90 gal (min 60.7 gal) -> fail at 90 gal (min 117 gal)" in text


def test_a_waiver_is_not_a_fix():
    result = diff(edited(SMALL), edited(SMALL), decisions=FIXTURES / "decisions/barracks.yaml")
    assert list(named(result, "decided")) == [("storage-ratio", "T-1")]
    assert not result.of("fixed")
    assert "Waived by Example Reviewer" in diff_output(result)
    assert result.exit_status == 0


def test_both_designs_are_given_in_the_units_of_the_new_one():
    result = diff(edited(SMALL), fixture("direct-si"))
    (change,) = (each for each in result.of("fixed") if each.finding.rule == "storage-ratio")
    assert change.before.unit == change.after.unit == "L/m2"


def test_a_fault_in_one_of_several_parts_follows_its_new_tag():
    data = fixture_data()
    data["collector"]["max_per_bank"] = 6
    old = json.dumps(data)
    result = diff(*(design_from(json.loads(text)) for text in (old, old.replace("B-2", "SC-9"))))
    assert ("bank-size", "SC-9") in named(result, "still_open")
    assert not named(result, "fixed")
    assert not named(result, "new")
