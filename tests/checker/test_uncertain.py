"""No result rests on a part that is not identified, or on a value that cannot be true."""

import pytest

from preheat import check
from tests.checker.cases.edits import BANK_2_INLET, BANK_2_OUTLET, DISCHARGE, component, within
from tests.support import edited

pytestmark = pytest.mark.slow

OTHER = "{type: other, name: widget}"
AHEAD_OF_RELIEF = "air-vent, relief-valve"


def open_results(*changes):
    results = check(edited(*changes)).results
    return {each.rule: each for each in results if each.is_open and each.level != "manual"}


def statuses(*changes):
    return {rule: each.status for rule, each in open_results(*changes).items()}


@pytest.mark.parametrize(
    ("part", "status"),
    [
        (OTHER, "needs-info"),
        ("{type: other, closable: true}", "fail"),
        ("{type: other, closable: false}", None),
        ("X-1", "needs-info"),
    ],
)
def test_an_unknown_part_ahead_of_a_relief_valve(part, status):
    equipment = [component("X-1", type="equipment", at=[41, 34.13, 31.14])] if part == "X-1" else []
    change = within(BANK_2_OUTLET, AHEAD_OF_RELIEF, f"air-vent, {part}, relief-valve")
    assert statuses(*equipment, change).get("bank-relief") == status


@pytest.mark.parametrize(
    ("path", "lost", "rule"),
    [(BANK_2_INLET, "ball-valve", "bank-isolation"), (DISCHARGE, "check-valve", "check-valve")],
)
def test_an_unknown_part_may_be_the_one_that_is_missing(path, lost, rule):
    found = open_results(within(path, lost, OTHER))
    assert "fail" not in {each.status for each in found.values()}
    assert found[rule].status == "needs-info"
    assert "widget" in found[rule].message


def test_an_unknown_part_excuses_no_fault_elsewhere():
    changes = within(BANK_2_INLET, "ball-valve, ", ""), ("[MV-1.out, HW]", f"[MV-1.out, {OTHER}, HW]")
    assert statuses(*changes) == {"bank-isolation": "fail"}


def test_only_the_part_that_could_decide_is_asked_about():
    changes = (
        within(BANK_2_OUTLET, AHEAD_OF_RELIEF, "air-vent, {type: other, tag: X-1}, relief-valve"),
        ("[MV-1.out, HW]", "[MV-1.out, {type: other, tag: X-2}, HW]"),
    )
    assert open_results(*changes)["bank-relief"].needs == ("closable of X-1",)


def test_a_pass_does_not_rest_on_a_contradiction():
    found = statuses(("diameter: 5 ft", "diameter: 3 ft"))
    assert (found["consistent-values"], found["storage-ratio"]) == ("fail", "needs-info")
    assert "bank-relief" not in found


def test_a_breach_stands_whatever_contradicts_it():
    assert statuses(("volume: 1500 gal", "volume: 3000 gal"))["storage-ratio"] == "fail"


def test_a_pass_does_not_rest_on_a_wrong_unit():
    assert statuses(("insulation: R-30", "insulation: RSI-50")) == {"storage-insulation": "needs-info"}


@pytest.mark.parametrize(
    ("after", "key", "rule"),
    [
        ("  elevation: 24 ft", "\n  parapet", "array-shading"),
        ("at: [10, 8, 26]", ", rotation", "array-azimuth"),
        ("at: [10, 8, 26]", ", tilt", "array-tilt"),
    ],
)
def test_a_pass_does_not_rest_on_geometry_that_is_still_to_come(after, key, rule):
    for words in ("TBD", "see arch"):
        found = statuses((after, f"{after}{key}: {words}"))
        assert found[rule] == "needs-info"
        assert set(found.values()) == {"needs-info"}
    assert not statuses((after, f"{after}{key}: n/a"))
