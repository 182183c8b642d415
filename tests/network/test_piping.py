import networkx as nx
import pytest

from preheat.network.levels import extremes
from preheat.network.piping import build_network
from preheat.schema.files.errors import InputError
from preheat.schema.units import FOOT, GPM
from tests.checker.cases.array_piping import RING
from tests.checker.cases.edits import (
    BANK_2_INLET,
    BANK_2_OUTLET,
    IMMERSED,
    OPEN_BYPASS,
    component,
    run,
    within,
)
from tests.support import design_from, edited, edited_text, fixture, fixture_data


def gpm_by_leg(network):
    return {leg.name: leg.pipes[0].flow and leg.pipes[0].flow / GPM for leg in network.legs}


def test_design_flows_follow_from_the_graph():
    flows = gpm_by_leg(build_network(fixture()))
    banks = {"P-1 to S1": 4, "S1 to S2": 3, "S2 to S3": 2, "S3 to B-4": 1, "B-1 to R2": 1, "R3 to R4": 3}
    assert {name: flows[name] for name in banks} == pytest.approx(
        {name: n * 7 * 0.714 for name, n in banks.items()}
    )
    assert flows["T-1 to P-2"] == pytest.approx(25)
    assert flows["CW to C1"] is None


def test_lengths_come_from_coordinates_and_from_the_banks_corners():
    legs = {leg.name: sum(pipe.length for pipe in leg.pipes) / FOOT for leg in build_network(fixture()).legs}
    assert legs["P-1 to S1"] == pytest.approx(8 + 3 + 24 + 74 + 41 + 5)
    assert legs["B-2 to R2"] == pytest.approx(3 + 5.14, abs=0.01)


def test_a_run_may_give_all_its_pieces_on_one_side_of_a_component():
    data = fixture_data("no-coordinates")
    (suction,) = (each for each in data["runs"] if each["path"][0] == "HX-1.hot_out")
    suction.pop("length", None)
    suction["path"] = ["HX-1.hot_out", {"length": "10 ft"}, "ET-1", "P-1"]
    legs = {leg.name: leg for leg in build_network(design_from(data)).legs}
    lengths = [sum(pipe.length for pipe in legs[name].pipes) for name in ("HX-1 to ET-1", "ET-1 to P-1")]
    assert lengths == pytest.approx([10 * FOOT, 0])


def test_a_size_before_any_pipe_is_the_size_from_the_start():
    network = build_network(
        edited(("{size: 2 in, path: [S1, S2]}", "{path: [S1, strainer, {size: 2 in}, S2]}"))
    )
    assert {pipe.size.name for leg in network.legs if leg.name == "S1 to S2" for pipe in leg.pipes} == {"2"}


def test_the_graph_holds_every_part_and_closes():
    network = build_network(fixture())
    assert nx.has_path(network.graph, network.node("B-1", "top_right"), network.node("B-4", "bottom_left"))
    assert not nx.has_path(network.graph, network.node("P-1"), network.node("P-2"))
    assert [(loop.kind, loop.separate_fluid) for loop in network.loops] == [
        ("collector", True),
        ("storage", False),
    ]


def test_three_independent_systems_stay_apart_on_one_water_main():
    systems = build_network(fixture("fort-huachuca")).systems
    assert [(system.banks, len(system.tanks), len(system.loops)) for system in systems] == [
        (["B-E"], 3, 2),
        (["B-S"], 3, 2),
        (["B-W"], 3, 2),
    ]


def test_a_ring_main_shares_its_flow_and_loses_none():
    flows = gpm_by_leg(build_network(edited(*RING)))
    assert flows["S1 to S2"] + flows["S1 to S4"] == pytest.approx(3 * 4.998)
    assert 0 < flows["S1 to S4"] < flows["S1 to S2"]


def test_a_bypass_round_the_exchanger_takes_no_design_flow():
    network = build_network(edited(*OPEN_BYPASS, ("[BA, BB]", "[BA, ball-valve, BB]")))
    flows = gpm_by_leg(network)
    assert (flows["BA to BB"], flows["BA to HX-1"]) == (0, pytest.approx(19.992))


def test_an_immersed_exchanger_needs_no_storage_loop():
    data = fixture_data(text=edited_text(IMMERSED[0]))
    for edit in IMMERSED[1:]:
        edit(data)
    network = build_network(design_from(data))
    assert network.storage_loops == []
    assert network.systems[0].tanks == ["T-1"]


def test_high_and_low_points():
    (loop,) = build_network(fixture()).collector_loops
    assert [(point.place, round(point.level / FOOT, 2)) for point in extremes(loop, "high")] == [
        (f"at B-{number}", 31.14) for number in (1, 2, 3, 4)
    ]
    assert [(point.place, point.level / FOOT) for point in extremes(loop, "low")] == [("at HX-1", 2)]


def test_a_fitting_keeps_its_tag_when_others_come_and_go():
    def tags(*changes):
        return {(node.tag, node.kind, node.xy) for node in build_network(edited(*changes)).fittings}

    assert tags() < tags(within(BANK_2_OUTLET, "air-vent", "thermometer, air-vent"))


@pytest.mark.parametrize(
    ("changes", "at", "words"),
    [
        ([("  - {size: 2 in, path: [R3, R4]}\n", "")], "R3: {", "Nothing flows out of R3"),
        ([("[R3, R4]", "[R4, R3]")], "[R4, R3]", "piped against the flow"),
        (
            [(BANK_2_INLET, "[B-2.bottom_left, drain, ball-valve, S2]")],
            "[B-2.bottom_left",
            "against the flow",
        ),
        ([run("[S2, B-1.bottom_left]")], "[S2, B-1.b", "B-1.bottom_left is used twice"),
        ([run("[S2, B-1.bottom_right]")], "B-1: {", "more than one inlet"),
        ([component("P-9", type="pump")], "P-9", "P-9 is not connected"),
        (
            [
                ("HX-1.hot_in]", "HX-1.cold_in]"),
                (
                    "thermometer, HX-1.cold_in]\n  - size: 1-1/2 in\n    path: [HX-1.cold",
                    "thermometer, HX-1.hot_in]\n  - size: 1-1/2 in\n    path: [HX-1.cold",
                ),
            ],
            "system:",
            "which is direct",
        ),
        ([("system: closed-loop", "system: direct")], "system:", "which is closed-loop"),
        ([("[S1, S2]", "[[7, 8, 26], S1, S2]")], "[[7, 8, 26], S1", "start and end at a component"),
        ([run("[S3, S3]")], "[S3, S3]", "back to itself"),
        ([run("[ball-valve, drain]")], "[ball-valve, drain]", "joins no component"),
        ([("path: [S1, S2]", "length: 5 ft, path: [S1, S2]")], "length: 5 ft", "its path gives 20 ft"),
        ([("expansion-loop", "{type: expansion-loop, tag: S1}")], "tag: S1", "also used on line"),
    ],
)
def test_piping_that_cannot_work_is_an_error_at_its_place(changes, at, words):
    with pytest.raises(InputError) as raised:
        build_network(edited(*changes))
    lines = edited_text(*changes).splitlines()
    assert any(words in each.message and at in lines[each.line - 1] for each in raised.value.problems), (
        raised.value
    )


def test_runs_without_components_are_an_error():
    data = fixture_data()
    del data["components"]
    with pytest.raises(InputError, match="component"):
        build_network(design_from(data))
