"""Revision clouds, and the SVG figures that the report embeds."""

import json
from dataclasses import replace
from xml.etree import ElementTree

import pytest
import shapely

from preheat.checker.engine import check
from preheat.drafting import layers
from preheat.drafting.formats.svg import svg
from preheat.drafting.shapes import Insert, Line, Text
from preheat.drafting.view import View
from preheat.generators.drawings.drawing_set import draw, lay_out
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.model.facts import Facts
from tests.generators.drawings.inspection import set_faults
from tests.support import FIXTURES, fixture

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def marked():
    """The reference design, with findings whose places are known."""
    any_finding = replace(check(fixture()).results[0], fix=None)
    findings = [
        replace(any_finding, status="warn", parts=("P-2",), message="About the pump."),
        replace(any_finding, status="fail", parts=("AV-B2-O",), message="About the vent."),
        replace(any_finding, status="fail", parts=(), message="About nothing drawn."),
        replace(any_finding, status="fail", parts=("T-1",), message="Waived.", decision={"by": "A"}),
        replace(any_finding, status="pass", parts=("HX-1",), message="Passed."),
    ]
    return lay_out(Facts(fixture()), findings)


def markup_of(drawings, name):
    shapes = [
        shape for sheet in drawings.files[name] for placed in sheet.placed for shape in placed.view.shapes
    ]
    return [shape for shape in shapes if shape.layer is layers.MARKUP]


def clouded(drawings, name):
    """For each cloud of a file's first view, the tags of the symbols wholly inside it."""
    view = next(placed.view for placed in drawings.files[name][0].placed if placed.view.title)
    clouds = [shapely.Polygon(each.points) for each in view.shapes if isinstance(each, Line) and each.bulge]
    symbols = [each for each in view.shapes if isinstance(each, Insert)]
    return [{each.tag for each in symbols if cloud.covers(shapely.box(*each.box))} for cloud in clouds]


def test_each_open_fault_is_clouded_on_each_sheet_that_draws_it(marked):
    vent, pump = clouded(marked, "schematic")
    assert "AV-B2-O" in vent
    assert "P-2" in pump
    assert not {"T-1", "HX-1", "AV-B1-O"} & (vent | pump)
    assert ["AV-B2-O" in tags for tags in clouded(marked, "roof-plan")] == [True]
    assert ["P-2" in tags for tags in clouded(marked, "equipment-room")] == [True]


def test_the_key_numbers_failures_first_and_lists_those_with_no_place(marked):
    def words(name):
        return " ".join(shape.text for shape in markup_of(marked, name) if isinstance(shape, Text))

    whole = words("schematic")
    assert (
        whole.index("About the vent")
        < whole.index("About nothing drawn. (Not clouded.)")
        < whole.index("3 WARNING")
    )
    assert "Waived" not in whole
    assert "Passed" not in whole
    assert "1 FAIL" in words("roof-plan")
    assert "pump" not in words("roof-plan")


def test_markup_of_a_design_with_many_faults_keeps_the_sheets_clean(tmp_path):
    design = fixture("failing/first-submittal")
    drawings = lay_out(Facts(design), check(design).results)
    assert len(clouded(drawings, "schematic")) > 8
    assert set_faults(drawings, tmp_path) == []


def test_there_is_markup_only_when_it_is_asked_for(tmp_path):
    for markup in (False, True):
        schematic, *_ = draw(FIXTURES / "brief.yaml", tmp_path, markup=markup, pdf=False)
        assert (layers.MARKUP.name in schematic.read_text(encoding="utf-8")) == markup


def test_a_figure_names_the_parts_that_it_shows(marked):
    (figure,) = marked.figures("roof-plan")
    groups = ElementTree.fromstring(figure.svg).iter("{http://www.w3.org/2000/svg}g")
    parts = {part for group in groups for part in json.loads(group.get("data-parts", "[]"))}
    assert figure.sheet == "M-201"
    assert {"B-3", "RV-B1-O", "S1 to S2"} <= parts


def test_a_users_text_stays_text_in_svg():
    odd = '"><script>&\x01'
    view = View(odd)
    view.insert(SYMBOLS["pump"], (0, 0), tag=odd)
    view.text((10, 20), odd)
    root = ElementTree.fromstring(svg(view))
    assert {element.tag.partition("}")[2] for element in root.iter()} == {"svg", "g", "path", "text"}
    (text,) = root.iter("{http://www.w3.org/2000/svg}text")
    assert (text.text, text.get("x"), text.get("y")) == ('"><script>& ', "10", "-20")
