"""Sheets as a DXF file.

Model space holds every view and panel, laid out as on the sheet and magnified so that the first view with
a scale is full size at its own coordinates. Each sheet is a layout with a title block and one viewport.
So a reader that shows only model space, as LibreCAD does, still shows all that the sheet says.
"""

import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from preheat.generators.drawings.dxf_entities import Frame, Writer
from preheat.generators.drawings.geometry import Box, Point, add
from preheat.generators.drawings.scales import PAPERS
from preheat.generators.drawings.sheet import Sheet
from preheat.generators.drawings.view import View
from preheat.schema.units import LENGTH

_INSUNITS = {"in": 1, "ft": 2, "mm": 4, "m": 6}
_MEDIA = {"ANSI D": "ANSI_full_bleed_D", "ISO A1": "ISO_full_bleed_A1"}
_VIEWPORT_LAYER = "G-ANNO-NPLT"
_LOCKED = 16384


def dxf_bytes(sheets: Mapping[Sheet, View], coordinates: str | None) -> bytes:
    """One file of sheets, each with its title block. `coordinates` is the unit of a view with a scale."""
    with _no_clock():
        document = _document(sheets, coordinates)
        # ezdxf lists the classes in an order that changes with the hash seed.
        document.classes.add_required_classes(document.dxfversion)
        for key in sorted(document.classes.classes):
            document.classes.classes[key] = document.classes.classes.pop(key)
        stream = io.StringIO()
        document.write(stream)
    return stream.getvalue().encode("utf-8")


@contextmanager
def _no_clock() -> Iterator[None]:
    """ezdxf stamps a file with the time and a random id, and only a global option stops it."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _document(sheets: Mapping[Sheet, View], coordinates: str | None) -> Drawing:
    paper = next(iter(sheets)).paper
    paper_unit = "in" if paper == PAPERS["ip"] else "mm"
    pitch = paper.width
    unit, factor, shift = paper_unit, 0.001 / LENGTH.sizes[paper_unit], (0.0, 0.0)
    for index, sheet in enumerate(sheets):
        if main := next((placed for placed in sheet.placed if placed.view.scale), None):
            unit = coordinates or paper_unit
            factor = main.view.mm(1) / LENGTH.sizes[unit]
            shift = (-main.origin[0] - index * pitch, -main.origin[1])
            break
    document = new("R2010", units=_INSUNITS[unit])
    document.layers.add(_VIEWPORT_LAYER, color=8, plot=False)
    writer = Writer(document, factor, unit)
    drawn = []
    for index, (sheet, title_block) in enumerate(sheets.items()):
        corner = add(shift, (index * pitch, 0.0))
        for placed in sheet.placed:
            writer.write(document.modelspace(), placed.view, Frame(add(corner, placed.origin), factor))
        drawn.append(paper.border.moved(corner))
        _add_layout(writer, sheet, title_block, Frame(corner, factor), paper_unit)
    document.layouts.delete("Layout1")
    _open_on(document, Box.around(map(Frame((0.0, 0.0), factor).point, Box.union(drawn).corners)))
    return document


def _add_layout(writer: Writer, sheet: Sheet, title_block: View, model: Frame, paper_unit: str) -> None:
    paper = sheet.paper
    on_paper = Frame((0.0, 0.0), 0.001 / LENGTH.sizes[paper_unit])
    layout = writer.document.layouts.new(sheet.number)
    size = on_paper.point((paper.width, paper.height))
    units = "inch" if paper_unit == "in" else "mm"
    layout.page_setup(size, (0, 0, 0, 0), units, name=_MEDIA[paper.name])
    layout.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    layout.dxf_layout.dxf.layout_flags = 0  # dashes are scaled with model space, not with the viewport
    window = paper.area.grown(6)
    layout.add_viewport(
        on_paper.point(window.centre),
        (on_paper.length(window.width), on_paper.length(window.height)),
        model.point(window.centre),
        model.length(window.height),
        dxfattribs={"layer": _VIEWPORT_LAYER, "flags": _LOCKED},
    )
    writer.write_title_block(layout, title_block, on_paper, model)


def _open_on(document: Drawing, extents: Box) -> None:
    low: Point = extents[:2]
    high: Point = extents[2:]
    document.set_modelspace_vport(1.1 * max(extents.height, extents.width / 1.5), extents.centre)
    document.modelspace().reset_extents((*low, 0), (*high, 0))
    document.modelspace().reset_limits(low, high)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (*low, 0), (*high, 0)
