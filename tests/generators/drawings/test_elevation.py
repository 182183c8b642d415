import pytest

import preheat
from preheat.drafting.shapes import Line, Text
from preheat.generators.drawings import elevation
from tests.generators.drawings.reading import dimensions_on, laid_out, shapes_on, text_on, types_on
from tests.support import FIXTURES, edited, fixture

# An 8 ft collector at 40 degrees rises 5.142 ft, and its bottom edge is 26 ft up. The pump is at 2 ft.
HEAD = "ELEVATION HEAD 29'-1 3/4\""
# 2.252 collector lengths at latitude 40, facing south, is 18.014 ft, which is rounded up.
LEAST_SPACING = "MINIMUM ROW SPACING 18'-0 1/4\""


@pytest.mark.parametrize("name", ["barracks", "no-coordinates"])
def test_heights_tilt_and_spacing_need_no_plan_coordinates(name):
    sheets = laid_out(elevation, fixture(name))
    assert {HEAD, LEAST_SPACING, "ROW SPACING 20'-0\"", "40° TILT", "2'-0\"", "31'-0\""} <= set(
        dimensions_on(sheets)
    )
    assert "HIGH POINT EL. +31'-1 3/4\"" in text_on(sheets)


def test_a_view_that_cannot_be_drawn_says_what_it_needs():
    text = text_on(laid_out(elevation, fixture("no-coordinates")))
    assert "BUILDING SECTION: NOT DRAWN" in text
    assert "position of B-1" in text


def test_the_profile_has_the_loops_parts_in_the_order_of_flow():
    tags = list(types_on(laid_out(elevation, fixture("no-coordinates"))))
    order = ["P-1", "CV-P1-O", "DV-B4-I", "B-4", "AV-B4-O", "CBV-B4-O", "HX-1", "ET-1", "ST-P1-I"]
    assert [tag for tag in tags if tag in order] == order


def test_roof_piping_pitches_down_from_the_bank_to_each_riser():
    sheets = laid_out(elevation, fixture("no-coordinates"))
    profile = next(placed.view for placed in sheets[0].placed if "profile" in placed.view.title)
    arrows = [
        shape.points
        for shape in profile.shapes
        if isinstance(shape, Line)
        and len(shape.points) == 2
        and shape.points[0][1] - shape.points[1][1] == pytest.approx(1.5)
    ]
    bank = next(shape.box.left for shape in profile.shapes if getattr(shape, "tag", "") == "B-4")
    assert {(tail[0] > bank, tip[0] > tail[0]) for tail, tip in arrows} == {(False, False), (True, True)}


def test_a_step_shortens_the_least_spacing():
    steps = [(f"[10, {y}, 26]", f"[10, {y}, {z}]") for y, z in ((28, 28), (48, 30), (68, 32))]
    sheets = laid_out(elevation, edited(*steps))
    # 6.128 ft deep, and (5.142 - 2) / 5.142 of the 11.885 ft shadow.
    assert {"STEP 2'-0\"", "MINIMUM ROW SPACING 13'-4 3/4\""} <= set(dimensions_on(sheets))
    assert "raised walkway" in text_on(sheets)


def test_the_pair_of_rows_with_least_to_spare_is_the_one_drawn():
    sheets = laid_out(elevation, edited(("[10, 48, 26]", "[10, 43, 26]")))
    assert "ROW SPACING 15'-0\"" in dimensions_on(sheets)


def test_the_southern_winter_is_in_june_and_a_ground_array_has_no_chase():
    text = text_on(laid_out(elevation, fixture("ground-mount")))
    assert "21 JUNE" in text
    assert "CHASE" not in text.upper()


def test_no_sun_is_drawn_where_it_does_not_rise():
    sheets = laid_out(elevation, edited(("latitude: 40", "latitude: 66")))
    assert "no winter sun" in text_on(sheets)
    assert not [shape for shape in shapes_on(sheets) if isinstance(shape, Text) and "SUN AT" in shape.text]


def test_a_height_that_is_not_stated_is_not_dimensioned():
    sheets = laid_out(elevation, edited(("  elevation: 24 ft\n", "")))
    assert "2'-0\"" not in dimensions_on(sheets)
    assert "1'-5 3/4\"" not in dimensions_on(sheets)


def test_a_long_loop_loses_its_expansion_loops_and_keeps_its_profile():
    loops = ", ".join(f"[48, {y}, 26], expansion-loop" for y in range(640, 30, -40))
    types = types_on(laid_out(elevation, edited(("[48, 40, 26], expansion-loop", loops))))
    assert "expansion-loop" not in types.values()
    assert types["AV-B4-O"] == "air-vent"


@pytest.mark.slow
def test_the_profile_does_not_hang_the_catch_tank_on_the_main(tmp_path):
    preheat.generate_design(FIXTURES / "briefs/barracks-gable.yaml", tmp_path / "design.yaml")
    design = preheat.load_design(tmp_path / "design.yaml")
    tags = types_on(laid_out(elevation, design))
    assert "CT-1" in design.components
    assert "ET-1" in tags
    assert "CT-1" not in tags
