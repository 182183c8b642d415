"""Reading other people's DXF and PDF, and drawing clouds on them."""

import io
import random

import ezdxf
import pytest

from preheat.drafting.reading.clouds import cloud_drawing
from preheat.drafting.reading.dxf import read_dxf
from preheat.drafting.reading.pdf import read_pdf
from preheat.geometry.plane import Box
from preheat.schema.files.errors import InputError
from tests.importers.schematic.drawer import pdf


def saved(document):
    written = io.StringIO()
    document.write(written)
    return written.getvalue().encode()


def test_blocks_are_expanded_and_frozen_layers_left_out():
    document = ezdxf.new()
    document.layers.add("OLD").freeze()
    document.blocks.new("inner").add_line((0, 0), (1, 2))
    document.blocks.new("outer").add_blockref("inner", (10, 0), {"xscale": -1})
    document.modelspace().add_blockref("outer", (0, 5), {"layer": "PIPE", "xscale": 2, "yscale": 2})
    document.modelspace().add_blockref("outer", (0, 0), {"layer": "OLD"})
    (stroke,) = read_dxf(saved(document), "a.dxf")[0].strokes
    assert (stroke.points, stroke.layer) == (((20, 5), (18, 9)), "PIPE")


@pytest.mark.parametrize("line_end", [b" \n", b"\r", b"\r\n"])
def test_any_line_ends_are_read(line_end):
    document = ezdxf.new()
    document.modelspace().add_line((0, 0), (1, 2))
    (stroke,) = read_dxf(saved(document).replace(b"\n", line_end), "a.dxf")[0].strokes
    assert stroke.points == ((0, 0), (1, 2))


def test_control_codes_become_text():
    document = ezdxf.new()
    document.layout("Layout1").add_text("%%u140%%dF %%c2")
    document.layout("Layout1").add_mtext(r'{\fArial|b1;1\S1#2;"}\PHW')
    assert [each.text for each in read_dxf(saved(document), "a.dxf")[1].labels] == [
        "140°F Ø2",
        '1 1/2"',
        "HW",
    ]


def test_a_tapered_polyline_is_an_arrowhead():
    document = ezdxf.new()
    document.modelspace().add_lwpolyline([(0, 0, 2, 0), (3, 0, 0, 0)], "xyse")
    filled = [set(each.points) for each in read_dxf(saved(document), "a.dxf")[0].strokes if each.filled]
    assert filled == [{(0, 1), (0, -1), (3, 0)}]


@pytest.mark.parametrize(("depth", "copies", "words"), [(40, 1, "nested"), (8, 10, "entities")])
def test_a_vast_drawing_is_refused_before_it_is_built(depth, copies, words):
    document = ezdxf.new()
    document.blocks.new("0").add_line((0, 0), (1, 1))
    for level in range(1, depth):
        block = document.blocks.new(str(level))
        for _ in range(copies):
            block.add_blockref(str(level - 1), (0, 0))
    document.modelspace().add_blockref(str(depth - 1), (0, 0))
    with pytest.raises(InputError, match=words):
        read_dxf(saved(document), "a.dxf")


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_cloud_goes_round_its_box_on_a_turned_page(turn):
    data = pdf([(600, "100 200 40 20 re S")], f"/Rotate {turn}")
    (drawn,) = read_pdf(data, "a.pdf").strokes
    assert drawn.box.centre == {0: (120, 210), 90: (210, 480), 180: (480, 390), 270: (390, 120)}[turn]
    page = read_pdf(cloud_drawing(data, "a.pdf", 1, [(drawn.box, "3"), (drawn.box, "7")]), "a.pdf")
    original, cloud = page.strokes
    assert original.box == drawn.box and cloud.box.holds(drawn.box) and drawn.box.grown(5).holds(cloud.box)
    assert [(each.text, each.angle) for each in page.labels] == [("3, 7", 0)]


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_a_cloud_is_added_to_a_dxf_on_its_own_layer(version):
    document = ezdxf.new(version)
    document.modelspace().add_line((0, 0), (300, 0))
    page = read_dxf(cloud_drawing(saved(document), "a.dxf", 1, [(Box(10, -2, 20, 2), "12")]), "a.dxf")[0]
    assert [each.layer for each in page.strokes] == ["0", "M-ANNO-REVC"]
    assert page.strokes[1].box.holds(Box(10, -2, 20, 2)) and page.labels[0].text == "12"


@pytest.mark.parametrize("reader", [read_dxf, read_pdf])
def test_noise_is_an_input_error(reader):
    with pytest.raises(InputError, match="damaged"):
        reader(random.Random(0).randbytes(2000), "noise")
