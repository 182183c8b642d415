"""The drafting toolkit, and proof that the inspection of sheets can fail."""

import math
import random
from dataclasses import replace

import ezdxf
import pytest
import shapely

from preheat.drafting.dimensions import angle_dimension, dimension
from preheat.drafting.labels import label, label_along
from preheat.drafting.layout.panels import legend, notes, table
from preheat.drafting.layout.sheet import arrange
from preheat.drafting.lettering import text_width, wrap
from preheat.drafting.scales import SCALES, at_least, choose_scale
from preheat.drafting.shapes import Text, strokes
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.plane import Box, hatch_lines
from preheat.model.facts import Facts
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.files.reader import parse_design
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES
from tests.generators.drawings.inspection import set_faults

CONTEXT = Context(Facts(parse_design("coordinates: m")))
ONE_TO_FIFTY = next(scale for scale in SCALES["si"] if scale.ratio == 50)


def drawn(*contents):
    return DrawingSet(CONTEXT, {"details": arrange(CONTEXT.units, "Test", contents)})


def texts_of(drawings):
    shapes = (shape for sheet in drawings.sheets for placed in sheet.placed for shape in placed.view.shapes)
    return [shape.text for shape in shapes if isinstance(shape, Text)]


def test_every_type_of_the_format_has_a_symbol_of_its_own():
    types = {*FITTING_TYPES, *MODEL_OF_TYPE, "collector"} - {"bank"}  # a bank is drawn as its collectors
    types -= {each.id for each in PART_TYPES.values() if each.symbol}  # these ask to share one
    assert len({SYMBOLS[name].shapes for name in types}) == len(types)
    for name, model in MODEL_OF_TYPE.items():
        assert set(model.ports) <= set(SYMBOLS["collector" if name == "bank" else name].ports)


def test_a_turned_and_flipped_symbol_has_its_ports_moved_and_its_letters_level(tmp_path):
    view = View("Symbols")
    valve = view.insert(SYMBOLS["mixing-valve"], (10, 20), rotation=90, flip=True, size=2)
    assert (valve.port("out"), valve.port("cold")) == ((10, 28), (2, 20))
    sensor = view.insert(SYMBOLS["temperature-sensor"], (50, 20), tag="TS-1", rotation=180)
    assert [piece.rotation for piece in strokes(sensor) if isinstance(piece, Text)] == [0]
    model = ezdxf.readfile(drawn(view).write(tmp_path, pdf=False)[0]).modelspace()
    block = model.query("INSERT")[1]
    (letter,) = [piece for piece in block.virtual_entities() if piece.dxftype() == "TEXT"]
    assert (letter.dxf.rotation, letter.dxf.insert.y < block.dxf.insert.y) == (0, True)


def test_text_is_as_wide_as_helvetica():
    # Adobe's widths: H 722, e 556, l 222, o 556; capitals are 0.716 of the em in Arial.
    assert text_width("Hello", 7.16) == pytest.approx(22.78)
    assert text_width("é") == text_width("e")


def test_wrapping_loses_nothing_and_never_overflows():
    text = "Fill to 26 psi. " * 9 + "W" * 60
    lines = wrap(text, 40)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(text_width, lines)) <= 40
    assert not any(line.endswith("26") for line in lines)


@pytest.mark.parametrize(
    ("units", "metres", "name"),
    [
        ("ip", 19.2, '1/4" = 1\'-0"'),
        ("ip", 19.3, '3/16" = 1\'-0"'),
        ("ip", 900, "1\" = 200'"),
        ("si", 20, "1:50"),
    ],
)
def test_the_largest_standard_scale_that_fits_is_chosen(units, metres, name):
    assert choose_scale(units, (metres, 1), (400, 400)).name == name


def test_a_minimum_is_never_rounded_down():
    assert (at_least(2.9611, "si"), at_least(2.961, "si")) == pytest.approx((2.962, 2.961))


def test_hatch_lines_fill_a_concave_outline_and_no_more():
    outline = [(0, 0), (30, 0), (30, 30), (20, 30), (20, 10), (10, 10), (10, 30), (0, 30)]
    lines = list(hatch_lines(outline, 45, 0.25))
    assert 0.25 * sum(math.dist(*line) for line in lines) == pytest.approx(700, rel=0.01)
    assert shapely.Polygon(outline).buffer(1e-6).covers(shapely.MultiLineString(lines))


def test_a_box_is_cut_by_a_line_just_where_shapely_says_so():
    chance, box = random.Random(1), Box(2, 2, 5, 4)
    for _ in range(400):
        line = [(chance.randint(0, 7), chance.randint(0, 6)) for _ in "ab"]
        assert box.is_cut_by(*line) == shapely.MultiPoint(line).convex_hull.intersects(
            shapely.box(*box.grown(-1e-6))
        )


@pytest.mark.slow
def test_labels_in_a_crowd_all_find_a_clear_place(tmp_path):
    chance, view = random.Random(2), View("Crowd")
    valves = [
        view.insert(SYMBOLS["gate-valve"], (20 * x, 12 * y), tag=f"V-{x}-{y}")
        for x in range(6)
        for y in range(6)
    ]
    pipes = [[(-20, 12 * y + 6), (chance.uniform(0, 120), 12 * y + 6)] for y in range(6)]
    for pipe in pipes:
        view.line(pipe, layers.SUPPLY)
    for valve in valves:
        label(view, valve, f"{valve.tag}\nNORMALLY OPEN")
    for pipe in pipes:
        label_along(view, pipe, "DN50 SS")
    drawings = drawn(view)
    assert set_faults(drawings, tmp_path) == []
    assert texts_of(drawings).count("NORMALLY OPEN") == 36


def test_dimensions_read_true_in_views_of_different_scales(tmp_path):
    plan, detail = View("Plan", ONE_TO_FIFTY), View("Detail", SCALES["si"][2])
    dimension(plan, (0, 0), (3, 4), 10)
    dimension(plan, (0, 0), (3, 4), -10, angle=0, text="{} CLEAR")
    dimension(plan, (0, 0), (0, 4), 10, angle=0)
    angle_dimension(plan, (6, 0), (0, 40), 20)
    dimension(detail, (0, 0), (0.02, 0), 10)
    assert set_faults(drawn(plan, detail), tmp_path) == []
    found = ezdxf.readfile(tmp_path / "details.dxf").modelspace().query("DIMENSION")
    assert [each.dxf.text for each in found] == ["5000 mm", "3000 mm CLEAR", "40°", "20 mm"]
    assert [each.get_measurement() for each in found[:3]] == pytest.approx([5, 3, 40])


@pytest.mark.slow
def test_long_panels_flow_on_to_further_sheets_and_lose_no_row(tmp_path):
    rows = [[f"V-{number}", "Opens " * (number % 40)] for number in range(300)]
    drawings = drawn(table("Valves", ["Tag", "Note"], rows), notes("Notes", ["word " * 3000]))
    texts = texts_of(drawings)
    assert [sheet.number for sheet in drawings.sheets[:2]] == ["M-601", "M-602"]
    assert [text for text in texts if text.startswith("V-")] == [row[0] for row in rows]
    assert texts.count("TAG") == 1 + texts.count("VALVES (CONTINUED)") > 3
    assert " ".join(texts).count("word") == 3000
    assert set_faults(drawings, tmp_path) == []


def test_a_legend_lists_what_is_drawn_and_nothing_else():
    view = View()
    view.insert(SYMBOLS["strainer"], (0, 0))
    view.line([(0, 9), (9, 9)], layers.RETURN)
    assert texts_of(drawn(legend([view]))) == ["LEGEND", "Solar return, from collectors (SR)", "Strainer"]


def test_letters_that_helvetica_lacks_are_drawn_in_the_pdf(tmp_path):
    sizes = [
        drawn(notes("Notes", [text])).write(tmp_path)[1].stat().st_size for text in ("Lodz $1", "Łódź $1")
    ]
    assert sizes[1] > sizes[0] + 500


def _lying_dimension(view):
    dimension(view, (0, 3), (2, 3), 5)
    view.shapes[-1] = replace(view.shapes[-1], end=(50.0, 60.0))


FAULTS = {
    "'B' lies over 'A'": lambda view: (view.text((0, 1), "B"), view.text((0.05, 1.05), "A")),
    "'A' lies over symbol P-1": lambda view: view.text((0.2, 0), "A"),
    "'A' lies over a line on M-SOLR-SPLY-PIPE": lambda view: (
        view.text((1, 0), "A"),
        view.line([(0.5, 0.05), (2, 0.05)], layers.SUPPLY),
    ),
    "'A' is too small": lambda view: view.text((2, 2), "A", Style(height=2.3)),
    "runs through P-1": lambda view: view.line([(0.1, -1), (0.1, 1)], layers.SUPPLY, parts=("other",)),
    "is outside the border": lambda view: view.line([(0, 1), (60, 1)], layers.FINE),
    "the dimension '2000 mm' measures 2.5": _lying_dimension,
    "a coordinate is not a number": lambda view: view.line([(0, 1), (1, 1), (math.nan, 1)], layers.FINE),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_inspection_finds_a_planted_fault(fault, tmp_path):
    view = View("Plan", ONE_TO_FIFTY)
    view.insert(SYMBOLS["pump"], (0, 0), tag="P-1")
    FAULTS[fault](view)
    assert any(fault in found for found in set_faults(drawn(view), tmp_path))
