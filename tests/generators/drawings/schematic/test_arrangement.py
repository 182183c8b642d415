"""The picture is the conventional one."""

from itertools import pairwise

import pytest

from preheat.drafting.shapes import Insert, Line
from preheat.generators.drawings import layers
from tests.generators.drawings.schematic import designs
from tests.generators.drawings.schematic.reading import (
    crossings,
    draw,
    parts_of,
    pipes_of,
    shapes_of,
    texts_of,
    views_of,
)
from tests.support import design_from, fixture


def rising(values):
    return all(low < high for low, high in pairwise(values))


def test_the_array_is_on_top_and_the_plant_runs_from_exchanger_to_load():
    parts = parts_of(draw(fixture())[1])
    assert rising([parts[tag].box.centre[1] for tag in ("P-1", "HX-1", "B-1", "B-2", "B-3", "B-4")])
    assert rising(
        [parts[tag].box.centre[0] for tag in ("P-1", "ET-1", "HX-1", "P-2", "T-1", "WH-1", "MV-1", "HW")]
    )


@pytest.mark.slow
def test_banks_stand_in_their_real_rows_and_columns():
    parts = parts_of(draw(fixture("multi-column"))[1])
    places = [[parts[f"B-{row}{column}"].pose.at for column in "ABC"] for row in "1234"]
    assert all(len({y for _, y in row}) == 1 and rising([x for x, _ in row]) for row in places)
    for column in zip(*places, strict=True):
        assert len({x for x, _ in column}) == 1
        assert rising([y for _, y in column])


@pytest.mark.slow
def test_a_short_row_keeps_to_the_columns_that_it_really_lies_in():
    data = designs.grid(2, 2, stated=False)
    places = {"B-1A": [0, 0, 9], "B-1B": [40, 0, 9], "B-2A": [80, 0, 9], "B-2B": [81, 20, 9]}
    for tag, at in places.items():
        data["components"][tag]["at"] = at
    parts = parts_of(draw(design_from({**data, "coordinates": "ft"}))[1])
    assert parts["B-2B"].pose.at[0] == parts["B-2A"].pose.at[0] > parts["B-1B"].pose.at[0]


def test_banks_with_no_row_follow_the_supply_and_a_note_says_so():
    sheets = draw(design_from(designs.grid(11, 1, stated=False)))[1]
    parts = parts_of(sheets)
    assert rising([parts[f"B-{row}"].pose.at[1] for row in range(1, 12)])
    assert "no row or position" in " ".join(texts_of(sheets))


@pytest.mark.parametrize(("reverse", "leaves_from"), [(True, "B-4"), (False, "B-1")])
def test_the_return_leaves_from_the_far_bank_only_if_it_is_reverse(reverse, leaves_from):
    parts = parts_of(draw(design_from(designs.grid(4, 1, reverse=reverse)))[1])
    assert parts["S1"].pose.at[1] == parts["B-1"].pose.at[1]
    assert parts["R1"].pose.at[1] == parts[f"AV-{leaves_from.replace('-', '')}-O"].pose.at[1]


@pytest.mark.parametrize("name", ["barracks", "single-bank", "direct-si", "multi-column", "no-coordinates"])
def test_the_common_cases_have_no_crossing(name):
    assert crossings(views_of(draw(fixture(name))[1])[0]) == 0


def test_the_reference_plant_has_no_needless_bend():
    pipes = pipes_of(views_of(draw(fixture())[1])[0])
    bent = {pipe.parts[0]: len(pipe.points) - 2 for pipe in pipes if len(pipe.points) > 2}
    assert bent == {"P-1 to S1": 1, "S3 to B-4": 1, "B-1 to R2": 1, "R4 to HX-1": 2}


@pytest.mark.slow
def test_parallel_tanks_stand_side_by_side_and_a_standby_pump_under_its_partner():
    tanks = parts_of(draw(design_from(designs.parallel_tanks()))[1])
    assert len({tanks[f"T-{index}"].pose.at[1] for index in (1, 2, 3)}) == 1
    assert rising([tanks[f"T-{index}"].pose.at[0] for index in (1, 2, 3)])
    pumps = parts_of(draw(design_from(designs.standby_pumps_and_bypasses()))[1])
    assert pumps["P-1B"].pose.at[0] == pumps["P-1"].pose.at[0]
    assert pumps["P-1B"].pose.at[1] < pumps["P-1"].pose.at[1]


def test_an_immersed_exchanger_is_inside_its_tank():
    parts = parts_of(draw(design_from(designs.immersed_with_recirculation()))[1])
    assert parts["T-1"].box.grown(0.01).holds(parts["HX-1"].box)


def test_each_loop_has_a_band_of_its_own():
    parts = parts_of(draw(fixture("fort-huachuca"))[1])
    levels = [
        {parts[tag].pose.at[1] for tag in (f"HX-{name}", *(f"T-{name}{n}" for n in "123"))} for name in "WSE"
    ]
    assert all(len(level) == 1 for level in levels)
    assert rising([min(level) for level in levels])


def test_the_controller_is_wired_to_both_sensors_and_both_pumps():
    sheets = draw(fixture())[1]
    inserts, parts = shapes_of(sheets, Insert), parts_of(sheets)
    (controller,) = (each for each in inserts if each.type == "controller")
    (on_roof,) = (each for each in inserts if each.type == "collector-sensor")
    wires = [each.points for each in shapes_of(sheets, Line) if each.layer is layers.CONTROLS]

    def touches(insert, point):
        return insert.box.grown(0.01).is_cut_by(point, point)

    assert len(wires) == 4
    assert all(touches(controller, wire[-1]) for wire in wires)
    for device in (on_roof, parts["TS-T1-B"], parts["P-1"], parts["P-2"]):
        assert any(touches(device, wire[0]) for wire in wires)
    assert parts["B-4"].box.overlaps(on_roof.box)


def test_one_controller_is_drawn_for_one_collector_sensor_and_none_for_none():
    def controllers(sheets):
        return sum(each.type == "controller" for each in shapes_of(sheets, Insert))

    shared = draw(fixture("fort-huachuca"))[1]
    assert controllers(shared) == 1
    assert texts_of(shared).count("TO DTC") == 5  # four pumps and the sensor on the cold water main
    assert controllers(draw(design_from({**designs.bare_loop(), "controls": {}}))[1]) == 0
