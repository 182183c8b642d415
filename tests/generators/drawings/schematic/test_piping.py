"""The piping as drawn is the design's piping: every part once, joined as the graph joins it."""

import random

import pytest

from preheat.drafting.shapes import Insert, Line
from preheat.generators.drawings import schematic
from preheat.model.facts import Facts
from preheat.schema.files.errors import InputError
from tests.generators.drawings.inspection import package_faults
from tests.generators.drawings.schematic import designs
from tests.generators.drawings.schematic.reading import (
    draw,
    faults_of,
    parts_of,
    pipes_of,
    shapes_of,
    views_of,
)
from tests.support import design_from, edited, fixture, fixture_data

pytestmark = pytest.mark.slow

FIXTURES = (
    "barracks",
    "single-bank",
    "direct-si",
    "multi-column",
    "centre-return",
    "no-coordinates",
    "fort-huachuca",
    "failing/banks-in-series",
    "failing/direct-return",
    "failing/relief-behind-valve",
    "failing/first-submittal",
)
SMALL = [each for each in designs.ODD if each is not designs.two_systems]


@pytest.mark.parametrize("name", FIXTURES)
def test_a_fixture_is_drawn_as_it_is_piped(name):
    assert faults_of(*draw(fixture(name))) == []


@pytest.mark.parametrize("make", designs.ODD)
def test_an_odd_design_is_drawn_as_it_is_piped_and_its_lettering_is_clear(make, tmp_path):
    design = design_from(make())
    assert faults_of(*draw(design)) == []
    assert package_faults(schematic, Facts(design), tmp_path) == []


@pytest.mark.parametrize("make", SMALL)
def test_random_changes_are_drawn_as_they_are_piped(make):
    drawn = 0
    for seed in range(4):
        try:
            network, sheets = draw(design_from(designs.mutated(make(), seed)))
        except InputError:
            continue
        assert faults_of(network, sheets) == [], f"seed {seed}"
        drawn += 1
    assert drawn


def test_the_reader_notices_a_missing_part_and_a_wrong_joint():
    network, _ = draw(fixture())
    _, swapped = draw(edited(("check-valve, drain, flow-indicator", "drain, check-valve")))
    faults = faults_of(network, swapped)
    assert "('FI-P1-O', 'flow-indicator') is missing" in faults
    assert "['BV-P1-O', 'DV-P1-O'] are wrongly joined" in faults


def test_a_valve_moved_in_the_file_moves_on_the_sheet():
    def valve_is_between_bank_and_relief(name):
        parts = parts_of(draw(fixture(name))[1])
        return any(
            parts[f"B-{index}"].box.right
            < parts[f"BV-B{index}-O"].pose.at[0]
            < parts[f"RV-B{index}-O"].pose.at[0]
            for index in range(1, 5)
        )

    assert not valve_is_between_bank_and_relief("barracks")
    assert valve_is_between_bank_and_relief("failing/relief-behind-valve")


def test_pumps_and_check_valves_point_with_the_flow():
    network, sheets = draw(design_from(designs.standby_pumps_and_bypasses()))
    parts = parts_of(sheets)
    pipes = [pipe for pipe in pipes_of(views_of(sheets)[0]) if isinstance(pipe, Line)]
    directional = [node.tag for node in network.nodes if node.kind in ("pump", "check-valve")]
    assert len(directional) == 9
    for tag in directional:
        assert any(pipe.points[-1] == pytest.approx(parts[tag].port("in")) for pipe in pipes), tag
        assert any(pipe.points[0] == pytest.approx(parts[tag].port("out")) for pipe in pipes), tag


def test_pipes_meet_a_bank_at_the_corners_that_the_design_names():
    network, sheets = draw(design_from(designs.home_runs()))
    parts, pipes = parts_of(sheets), pipes_of(views_of(sheets)[0])
    for leg in network.legs:
        for node, end in ((leg.start, 0), (leg.end, -1)):
            if node.kind == "bank":
                x, y = [pipe for pipe in pipes if pipe.parts == (leg.name,) and isinstance(pipe, Line)][
                    end
                ].points[end]
                box = parts[node.tag].box
                assert x == pytest.approx(box.right if node.port.endswith("right") else box.left)
                assert (y > box.centre[1]) == node.port.startswith("top")


def test_a_reducer_narrows_towards_the_smaller_pipe():
    _, sheets = draw(fixture())
    parts = parts_of(sheets)
    inlet, outlet = sorted(
        (each for each in shapes_of(sheets, Insert) if each.type == "reducer"), key=lambda each: each.pose.at
    )
    assert inlet.port("in")[0] < inlet.port("out")[0] < parts["B-4"].box.left
    assert parts["B-1"].box.right < outlet.port("out")[0] < outlet.port("in")[0]


def test_every_leg_is_marked_for_markup():
    network, sheets = draw(fixture("multi-column"))
    assert {leg.name for leg in network.legs} <= {pipe.parts[0] for pipe in pipes_of(views_of(sheets)[0])}


@pytest.mark.parametrize(
    "data",
    [fixture_data("multi-column"), fixture_data("fort-huachuca"), designs.standby_pumps_and_bypasses()],
)
def test_the_order_of_runs_and_components_changes_nothing(data):
    def picture(data):
        shapes = views_of(draw(design_from(data))[1])[0].shapes
        return [(each.tag, each.pose) if isinstance(each, Insert) else each for each in shapes]

    chance = random.Random(1)
    runs, components = (
        chance.sample(each, len(each)) for each in (data["runs"], list(data["components"].items()))
    )
    assert picture({**data, "runs": runs, "components": dict(components)}) == picture(data)
