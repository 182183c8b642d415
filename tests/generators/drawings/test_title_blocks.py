"""A firm's own title block, and the sheet numbers, revisions and notes that a design gives."""

import io

import ezdxf
import pytest

from preheat.drafting.shapes import Text
from preheat.generators.drawings.drawing_set import draw, lay_out
from preheat.generators.drawings.title_blocks import open_title_block, read_title_block, title_blocks
from preheat.model.facts import Facts
from preheat.schema.files.errors import InputError
from tests.generators.drawings.reading import text_on
from tests.support import design_from, fixture_data

pytestmark = pytest.mark.slow


def border(size=(34, 22), unit=1.0, strip="right", number="DWG_NO", in_block=True):
    """A sheet in inches times `unit`, with a strip 4 in wide down its right edge or 2.5 in along its foot."""
    document = ezdxf.new()
    space = document.blocks.new("BORDER") if in_block else document.modelspace()
    right, top = size[0] - 0.5, size[1] - 0.5

    def at(x, y):
        return x * unit, y * unit

    space.add_lwpolyline([at(1.5, 0.5), at(right, 0.5), at(right, top), at(1.5, top)], close=True)
    space.add_line(
        *((at(right - 4, 0.5), at(right - 4, top)) if strip == "right" else (at(1.5, 3), at(right, 3)))
    )
    space.add_mtext("ACME\\PENGINEERS", {"insert": at(right - 3.8, 2.9), "char_height": 0.2 * unit})
    for tag, y in ((number, 0.7), ("TITLE1", 1.4), ("TITLE2", 1.15), ("REV1_DESC", 1.7)):
        space.add_attdef(tag, at(right - 3.8, y), "XXX", dxfattribs={"height": 0.15 * unit})
    space.add_text("<PROJECT>", height=0.15 * unit).set_placement(at(right - 3.8, 2))
    if in_block:
        document.layout().add_blockref("BORDER", (0, 0))
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def numbered():
    data = fixture_data()
    data["project"] |= {
        "sheet_numbers": {"schematic": "P-601", "schedules": "P-601", "details": "P/5.01"},
        "revisions": [{"mark": "A", "date": "2 May", "description": "Issued for bid"}],
        "notes": ["Work hours are 0700 to 1600."],
    }
    return design_from(data)


@pytest.mark.parametrize(
    ("options", "paper", "right", "bottom"),
    [
        ({}, "ANSI D", 29.5, 0.5),
        ({"unit": 25.4, "in_block": False}, "ANSI D", 29.5, 0.5),
        ({"strip": "foot", "size": (36, 24)}, "ARCH D", 35.5, 3),
        ({"size": (841 / 25.4, 594 / 25.4), "unit": 25.4}, "ISO A1", 841 / 25.4 - 4.5, 0.5),
    ],
)
def test_the_paper_and_the_free_room_are_found(options, paper, right, bottom):
    found = read_title_block(border(**options), "firm.dxf").paper
    assert found.name == paper
    assert 25.4 * right - 10 < found.area.right < 25.4 * right
    assert 25.4 * bottom < found.area.bottom < 25.4 * bottom + 10


@pytest.mark.parametrize("strip", ["right", "foot"])
def test_the_sheets_keep_inside_a_firms_border_and_fill_its_fields(strip):
    firm = read_title_block(border(strip=strip), "firm.dxf")
    sheets = lay_out(Facts(numbered()), title_block=firm).sheets
    for sheet in sheets:
        assert all(firm.paper.area.grown(0.1).holds(placed.box) for placed in sheet.placed), sheet.number
    shapes = title_blocks(numbered(), sheets, firm)[sheets[0]].shapes
    texts = {shape.text for shape in shapes if isinstance(shape, Text)}
    assert texts == {
        "ACME",
        "ENGINEERS",
        "P-601",
        "SYSTEM SCHEMATIC",
        "",
        "Issued for bid",
        "Barracks solar preheat",
    }


def test_a_title_block_is_taken_by_its_path_and_its_fields_stay_attributes(tmp_path):
    (tmp_path / "firm.dxf").write_bytes(border())
    draw(numbered(), tmp_path, title_block=tmp_path / "firm.dxf")
    document = ezdxf.readfile(tmp_path / "details.dxf")
    (block,) = document.layout("P_5.01").query("INSERT")
    assert block.get_attrib_text("DWG_NO") == "P/5.01"
    assert not document.audit().fixes


def test_numbers_never_repeat_and_revisions_and_notes_are_shown():
    drawings = lay_out(Facts(numbered()))
    numbers = [drawings.files[name][0].number for name in ("schematic", "roof-plan", "schedules")]
    assert numbers == ["P-601", "M-201", "P-601A"]
    assert "GENERAL NOTES 1. Work hours" in text_on(drawings.files["schedules"])
    shapes = title_blocks(numbered(), drawings.sheets)[drawings.sheets[0]].shapes
    texts = [shape for shape in shapes if isinstance(shape, Text)]
    assert "Issued for bid" in {text.text for text in texts}
    assert [text.text for text in texts if text.attribute == "REVISION"] == ["A"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a DXF file|needs a border"),
        (b"%PDF-1.4\n\xff\xfe", "not a DXF file"),
        (border(number="CLIENT"), "no field for the sheet's number"),
        (border(size=(11, 17)), "wider than it is high"),
        (border(size=(34, 12)), "mm free, and the drawings need"),
    ],
    ids=["empty", "pdf", "unnumbered", "portrait", "narrow"],
)
def test_a_file_that_cannot_frame_a_sheet_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=f"firm.dxf: error: .*({cause})"):
        read_title_block(content, "firm.dxf")


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot be opened"):
        open_title_block(tmp_path / "none.dxf")
