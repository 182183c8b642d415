"""Edits from the page, and what is judged of a design that is half finished."""

import pytest

from preheat.generators.designs.standard import standard_systems
from preheat.schema.components import Bank
from preheat.schema.files.reader import parse_design
from tests.web.support import ask, call, edited, project, states

B1_OUTLET, B1_INLET = 7, 4  # runs of the barracks


def paths(start):
    runs = call("edit", project=start)["values"]["runs"]
    return [[each.get("type") if isinstance(each, dict) else each for each in run["path"]] for run in runs]


def test_an_edit_changes_only_its_value():
    start = project()
    after = edited(start, {"do": "set", "path": ["components", "T-1", "volume"], "value": "900 gal"})
    assert after["design"] == start["design"].replace("volume: 1500 gal", "volume: 900 gal")
    assert states(after, "storage-ratio") == {"fail"}  # 900 gal over 868 ft2 is under 1.5 gal/ft2


def test_a_bad_value_is_told_at_its_field_and_the_rest_is_judged():
    after = edited(
        project("failing/missing-air-vent"),
        {"do": "set", "path": ["components", "T-1", "volume"], "value": "9 bananas"},
    )
    (fault,) = call("edit", project=after)["faults"]
    assert fault["path"] == ["components", "T-1", "volume"]
    assert "components" not in fault["message"]
    assert states(after, "storage-ratio") == {"needs-info"}
    assert call("check", project=after)["verdict"] == "fail"
    assert "Correct the design first" in ask("download", project=after, name="comments.xlsx")["error"][0]


def test_a_bad_value_does_not_fall_back_on_a_default():
    after = edited(project(), {"do": "set", "path": ["runs", 0, "pitch"], "value": "steep"})
    runs = call("check", project=after)["missing"]
    assert any("pitch" in str(each) for each in runs)


def test_a_design_with_a_loose_part_never_passes():
    after = edited(project(), {"do": "add-part", "value": {"type": "pump"}})
    assert [each["path"] for each in call("edit", project=after)["faults"]] == [["components", "P-3"]]
    assert call("check", project=after)["verdict"] == "incomplete"
    assert states(after, "bank-relief") == {"pass"}


@pytest.mark.slow
@pytest.mark.parametrize("run", range(0, 21, 2))
def test_piping_with_a_run_taken_out_is_still_judged_and_never_passes(run):
    after = edited(project(), {"do": "remove", "path": ["runs", run]})
    check = call("check", project=after)
    assert check["verdict"] != "pass"
    assert states(after, "storage-ratio") == {"pass"}  # no bank is lost with its pipe


def test_a_valve_goes_in_and_out_at_the_same_place_on_every_bank():
    start = project()
    place = ["runs", B1_INLET, "path", 2]  # between the ball valve and the drain
    after = edited(start, {"do": "insert", "path": place, "value": "union", "every_bank": True})
    inlets = [path for path in paths(after) if str(path[-1]).endswith("bottom_left")]
    assert [path[-4:-1] for path in inlets] == [["ball-valve", "union", "drain"]] * 4
    assert edited(after, {"do": "remove", "path": place, "every_bank": True}) == start


def test_moving_the_relief_valve_behind_a_valve_fails_the_bank():
    after = edited(project(), {"do": "move", "path": ["runs", B1_OUTLET, "path", 2], "value": 3})
    assert states(after, "bank-relief") == {"fail", "pass"}


def test_a_bank_can_be_added_joined_renamed_and_removed():
    after = edited(
        project(),
        {"do": "add-part", "value": {"type": "bank"}},
        {"do": "join", "value": {"from": [1, 1], "to": "B-5.bottom_left"}},
        {"do": "join", "value": {"from": "B-5.top_right", "to": [11, 1]}},
        {"do": "rename", "path": ["components", "B-5"], "value": "EAST"},
    )
    assert call("edit", project=after)["faults"] == []
    assert [paths(after)[at] for at in (1, -2)] == [["S1", "J-1", "S2"], ["J-1", "EAST.bottom_left"]]
    after = edited(after, {"do": "remove-part", "path": ["components", "EAST"]})
    assert call("edit", project=after)["faults"] == []
    assert len(parse_design(after["design"]).all_of(Bank)) == 4


def test_the_pipe_closes_behind_a_pump_that_is_removed():
    after = edited(project(), {"do": "remove-part", "path": ["components", "P-1"]})
    assert any(path[0] == "HX-1.hot_out" and path[-1] == "S1" for path in paths(after))


def test_each_fitting_on_the_schematic_leads_to_its_place():
    places = call("edit", project=project())["places"]
    assert places["RV-B1-O"] == ["runs", B1_OUTLET, "path", 2]
    assert places["TPV-T1-T"] == ["components", "T-1", "top", 0]
    assert places["S1 to B-1"] == ["runs", B1_INLET]


@pytest.mark.slow
@pytest.mark.parametrize("name", standard_systems())
def test_a_standard_system_is_whole_and_passes_nothing_on_its_piping(name):
    start = call("start", kind="system", name=name, rows=2, banks=3, collectors=6)
    assert call("edit", project=start)["faults"] == []
    assert len(parse_design(start["design"]).all_of(Bank)) == (0 if name == "night-sky" else 6)
    assert "pass" not in states(start, "bank-relief")


def test_a_standard_array_is_in_reverse_return():
    runs = paths(call("start", kind="system", rows=1, banks=3))
    ends = {(path[0].partition(".")[0], path[-1].partition(".")[0]) for path in runs}
    assert {("P-1", "S2"), ("S2", "B-1"), ("S2", "S1"), ("S1", "B-3")} <= ends  # B-1 is fed first,
    assert {("B-1", "R1"), ("R1", "R2"), ("B-3", "R2"), ("R2", "HX-1")} <= ends  # and has farthest to return


def test_a_value_that_is_given_is_no_longer_an_example():
    start = call("start", kind="brief")
    change = {"do": "set", "path": ["load", "count"], "value": "80"}
    examples = call("edit", project=start, target="brief", changes=[change])["examples"]
    assert ["load", "building"] in examples
    assert ["load", "count"] not in examples


def test_a_bank_has_its_outline_in_the_coordinates_of_the_design():
    # Seven collectors of 4 ft with six gaps of 6 in, and 8 ft of slope at 40 degrees.
    bank = call("check", project=project())["banks"][0]
    assert bank["tag"] == "B-1"
    assert [*bank["outline"][0], *bank["outline"][2]] == pytest.approx([10, 8, 41, 14.13], abs=0.01)
