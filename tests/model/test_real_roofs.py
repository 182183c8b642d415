"""Pitched, stepped and turned roofs, held against hand figures."""

import math
import random

import pytest

import preheat
from preheat.checker.judging import judge
from preheat.checker.rulebook import load_rulebook
from preheat.geometry.roof import roof_of
from preheat.model.facts import Facts
from preheat.model.shade import shading_blocks
from preheat.schema.files.errors import InputError
from preheat.schema.units import FOOT
from tests.model.roofs import gable, on_plot, turned, two_levels, with_faces
from tests.support import design_from, fixture_data

RULES = {each.rule.id: each for each in load_rulebook().rules}


def finding(data, rule):
    return judge(RULES[rule], Facts(design_from(data)))[0]


def single(**roof):
    """One bank at latitude 32, with its bottom edge at y = 9 ft and 2 ft above a roof that is 13 ft high."""
    data = fixture_data("single-bank")
    data["roof"] |= roof
    return data


def shaded_rows():
    data = fixture_data()
    data["components"]["B-2"]["at"][1] = 22
    data["roof"]["obstructions"] = [{"name": "Stack", "corners": [[20, 40], [24, 44]], "height": "12 ft"}]
    return data


DESIGNS = [gable, two_levels, on_plot, shaded_rows, lambda: fixture_data("multi-column")]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_turning_a_design_changes_no_result(seed):
    data, angle = DESIGNS[seed % len(DESIGNS)](), round(random.Random(seed).uniform(0, 360), 2)
    before, after = (preheat.check(design_from(each)).results for each in (data, turned(data, angle)))
    assert [(each.rule, each.subject, each.status) for each in after] == [
        (each.rule, each.subject, each.status) for each in before
    ]
    values = [[each.value or 0.0 for each in results] for results in (before, after)]
    assert values[1] == pytest.approx(values[0], rel=1e-4, abs=1e-3)


@pytest.mark.parametrize(("y", "feet"), [(0, 13), (8, 17), (20, 23), (30, 18), (50, 13)])
def test_a_gable_has_the_height_of_its_faces(y, feet):
    assert roof_of(design_from(gable())).height_at(10 * FOOT, y * FOOT) == pytest.approx(feet * FOOT)


def test_a_flush_bank_takes_the_slope_of_its_face():
    assert finding(gable(), "array-tilt").value == pytest.approx(math.degrees(math.atan(0.5)) - 32, abs=0.01)
    assert finding(gable(), "flush-mounting").status == finding(gable(), "array-shading").status == "pass"


@pytest.mark.parametrize(("latitude", "azimuth"), [(32, 25), (-32, -5)])
def test_clockwise_is_west_only_north_of_the_equator(latitude, azimuth):
    data = single()
    data["site"]["latitude"], data["array"]["azimuth"] = latitude, 10
    data["components"]["B-1"]["rotation"] = 15
    assert finding(data, "array-azimuth").value == pytest.approx(azimuth)


def test_the_worst_banks_own_tilt_is_judged():
    data = fixture_data()
    data["components"]["B-3"]["tilt"] = 25
    result = finding(data, "array-tilt")
    assert (result.status, result.value) == ("fail", pytest.approx(-15))


# At 10:00 the sun's profile angle is 31.4 degrees, so 9 ft from the edge it clears 2 + 5.49 ft.
@pytest.mark.parametrize(("height", "status"), [("7.3 ft", "pass"), ("7.7 ft", "fail"), ("none", "pass")])
def test_a_parapet_shades(height, status):
    wide = [[-40, 0], [90, 0], [90, 38], [-40, 38]]
    assert finding(single(parapet=height, outline=wide), "array-shading").status == status


@pytest.mark.parametrize(("level", "status"), [(20.3, "pass"), (20.7, "fail")])
def test_a_higher_roof_shades_a_lower(level, status):
    data = with_faces(
        single(),
        low=[[0, 0, 13], [44, 0, 13], [44, 38, 13], [0, 38, 13]],
        hall=[[-40, -30, level], [90, -30, level], [90, 0, level], [-40, 0, level]],
    )
    result = finding(data, "array-shading")
    assert result.status == status
    assert ("the roof (hall)" in result.message) == (status == "fail")
    assert max(each.top for each in shading_blocks(design_from(data))) == pytest.approx(level * FOOT)


def test_a_step_is_an_edge_and_a_ridge_is_not():
    step = finding(two_levels(), "fall-protection")
    assert step.value == pytest.approx(61 - 48 - 8 * math.cos(math.radians(40)), abs=0.01)
    assert finding(gable(), "fall-protection").value == pytest.approx(7)


def test_a_bank_may_stand_in_the_notch_of_an_obstruction():
    notched = [[0, 0], [2, 0], [2, 24], [44, 24], [44, 26], [0, 26]]
    screen = {"name": "Screen", "outline": notched, "height": "2 ft"}
    assert finding(single(obstructions=[screen]), "array-fit").status == "pass"
    screen["outline"] = [[0, 0], [44, 24], [44, 26], [0, 26]]
    assert finding(single(obstructions=[screen]), "array-fit").status == "fail"


def test_a_bank_that_faces_another_way_shades_but_is_no_row():
    data = fixture_data()
    data["components"]["B-1"] |= {"rotation": 5, "at": [10, 20, 26]}
    facts = Facts(design_from(data))
    shaded = [each.subject for each in judge(RULES["array-shading"], facts) if each.status == "fail"]
    assert shaded == ["B-2"]
    assert [each.subject for each in judge(RULES["row-spacing"], facts)] == ["row of B-3", "row of B-4"]


@pytest.mark.parametrize(("y", "status"), [(125, "pass"), (-60, "needs-info")])
def test_a_buildings_height_is_asked_for_only_where_it_could_shade(y, status):
    data = on_plot()
    data["site"]["buildings"] = [[[0, y], [76, y], [76, y + 50], [0, y + 50]]]
    assert finding(data, "array-shading").status == status


def test_pipe_is_outdoors_above_the_roof_and_outside_a_ground_arrays_building():
    roof, ground = (Facts(design_from(each())).outdoors for each in (gable, on_plot))
    assert [roof.holds((FOOT, y * FOOT), 18 * FOOT) for y in (2, 20)] == [True, False]
    assert [ground.holds((10 * FOOT, y * FOOT), FOOT) for y in (100, 150)] == [True, False]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (with_faces(single(), bent=[[0, 0, 13], [44, 0, 13], [44, 38, 20], [0, 38, 13]]), "one plane"),
        (with_faces(single(), wall=[[0, 0, 0], [44, 0, 0], [44, 0, 13]]), "no area"),
        (single(faces=[{"outline": [[0, 0, 1], [9, 0, 1], [9, 9, 1]]}]), "Keep one"),
    ],
)
def test_a_roof_that_cannot_be_is_refused(data, says):
    with pytest.raises(InputError, match=says):
        design_from(data)
