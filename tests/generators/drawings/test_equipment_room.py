import pytest

from preheat.drafting.shapes import Insert
from preheat.generators.drawings import equipment_room
from preheat.network.piping import build_network
from preheat.schema.units import FOOT
from tests.generators.drawings.reading import dimensions_on, laid_out, text_on, types_on
from tests.support import edited, fixture


def plan_of(sheets):
    return next(placed.view for placed in sheets[0].placed if placed.view.title == "Equipment room plan")


def test_the_tank_is_to_scale_at_its_place():
    plan = plan_of(laid_out(equipment_room, fixture()))
    tank = next(shape for shape in plan.shapes if isinstance(shape, Insert) and shape.tag == "T-1")
    assert plan.from_paper(tank.box.centre) == pytest.approx((35 * FOOT, 80 * FOOT))
    assert plan.mm(tank.box.width) == pytest.approx(5 * FOOT)


def test_the_room_and_its_equipment_are_dimensioned():
    sheets = laid_out(equipment_room, fixture())
    across = ["5'-0\"", "3'-0\"", "7'-0\"", "7'-0\"", "4'-0\"", "5'-0\"", "5'-0\"", "36'-0\""]
    assert dimensions_on(sheets) == [*across, "7'-0\"", "5'-0\"", "4'-0\"", "16'-0\""]
    # The tank's centre is 7 ft from a wall and 7 ft from P-2, and its radius is 2.5 ft.
    assert "T-1 Storage tank 5'-0\" × 10'-3\" +2'-0\" 4'-6\" 4'-6\" (P-2)" in text_on(sheets)


def test_all_equipment_and_the_rooms_valves_are_blocks_with_the_designs_tags():
    types, network = types_on(laid_out(equipment_room, fixture())), build_network(fixture())
    assert types.items() <= {(node.tag, node.kind) for node in network.nodes}
    valves = {node.tag for node in network.fittings if node.closable and node.z < 24 * FOOT}
    assert {"T-1", "HX-1", "P-1", "P-2", "ET-1", "WH-1", "MV-1"} | valves <= set(types)
    assert "BV-B1-I" not in types


def test_equipment_with_no_size_is_said_to_be_a_symbol():
    assert "HX-1 Heat exchanger symbol only" in text_on(laid_out(equipment_room, fixture()))


@pytest.mark.parametrize(("length", "is_clear"), [("3 ft", True), ("12 ft", False)])
def test_a_pull_space_that_does_not_fit_is_flagged(length, is_clear):
    design = edited(("style: plate", f"style: shell-and-tube\n    length: {length}"))
    text = text_on(laid_out(equipment_room, design))
    assert "TUBE PULL SPACE" in text
    assert ("[NOT CLEAR]" not in text) == is_clear


def test_unplaced_equipment_is_drawn_apart_and_the_plan_says_what_it_needs():
    sheets = laid_out(equipment_room, fixture("no-coordinates"))
    assert "the equipment room's outline" in text_on(sheets)
    assert "NOT YET PLACED" in text_on(sheets)
    assert set(types_on(sheets)) == {"T-1", "HX-1", "P-1", "P-2", "ET-1", "WH-1", "MV-1"}


def test_a_drain_that_the_design_lacks_is_not_drawn():
    text = text_on(laid_out(equipment_room, edited(("floor_drain: [38, 76]", "floor_drain: none"))))
    assert "FLOOR DRAIN" not in text
    assert "Floor drain: [none in the design]" in text
