import math

import ezdxf
import pytest

import preheat
from tests.model.roofs import gable, on_plot, turned, two_levels
from tests.support import design_from, fixture_data

pytestmark = pytest.mark.slow


def drawn(data, folder):
    preheat.draw(design_from(data), folder, pdf=False)
    return [ezdxf.readfile(folder / f"{name}.dxf") for name in ("roof-plan", "elevation")]


def words(document):
    return " ".join(each.dxf.text for block in document.blocks for each in block.query("TEXT"))


@pytest.mark.parametrize(
    ("data", "on_plan", "in_section"),
    [
        (gable, ["SLOPE 6:12", "flush mounted", "26.6°"], ["ROOF, HIGH", "+23'-0\"", "+13'-0\""]),
        (two_levels, ["PARAPET, 2'-0\" HIGH", "EL. +30'-0\""], ["PARAPET", "+30'-0\""]),
        (
            on_plot,
            ["LIMIT OF PLOT", "GYMNASIUM", "BURIED MAINS", "WALL PENETRATION"],
            ["GYMNASIUM", "-3'-0\""],
        ),
    ],
)
def test_the_sheets_show_the_roof(data, on_plan, in_section, tmp_path):
    plan, section = map(words, drawn(data(), tmp_path))
    assert [each for each in on_plan if each not in plan] == []
    assert [each for each in in_section if each not in section] == []


def test_a_turned_array_is_drawn_turned_with_the_same_spacing(tmp_path):
    plan, section = drawn(turned(fixture_data(), 35), tmp_path)
    banks = {
        each.get_attrib_text("TAG"): each.dxf
        for each in plan.modelspace().query("INSERT")
        if each.get_attrib_text("TYPE") == "bank"
    }
    assert [each.rotation for each in banks.values()] == pytest.approx([325] * 4)
    behind = banks["B-2"].insert - banks["B-1"].insert
    assert math.degrees(behind.angle) == pytest.approx(90 - 35)
    assert "TRUE SOUTH" in words(plan)
    assert "20'-0\"" in words(section)


def test_a_building_beside_a_ground_array_does_not_seem_to_hold_it(tmp_path):
    data = on_plot()
    data["site"]["buildings"].append({"name": "Shed", "corners": [[100, 0], [130, 30]], "height": "12 ft"})
    section = words(drawn(data, tmp_path)[1])
    assert "SHED, TO ONE SIDE" in section
    assert "GYMNASIUM, TO" not in section
