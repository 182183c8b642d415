"""Write sheets as a DXF file.

Model space holds every view and panel, laid out as on the sheet and magnified so that the first view with
a scale is full size at its own coordinates. Each sheet is a layout with a title block and a viewport.
So a reader that shows only model space, as LibreCAD does, still shows all that the sheet says.
"""

import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import cast

import ezdxf
from ezdxf.document import Drawing
from ezdxf.layouts.layout import Paperspace

from preheat.drafting.formats.dxf_entities import Writer
from preheat.drafting.formats.dxf_shapes import Frame
from preheat.drafting.layout.sheet import Placed, Sheet
from preheat.drafting.scales import Paper
from preheat.drafting.view import View
from preheat.geometry.plane import Box, Point, add, rotate
from preheat.schema.units import LENGTH

_INSUNITS = {"in": 1, "ft": 2, "mm": 4, "m": 6}
_NOT_IN_A_NAME = re.compile(r"""[^ -~]|[<>/\\":;?*|,=`]""")
_VIEWPORT_LAYER = "G-ANNO-NPLT"
_LOCKED = 16384
_BLEED = 6.0  # mm that a viewport shows beyond the sheet's area, for markup


def dxf_bytes(sheets: Mapping[Sheet, View], coordinates: str | None) -> bytes:
    """Write one file of sheets, each with its title block.

    `coordinates` is the unit of a view with a scale.
    """
    with _no_clock():
        document = _document(sheets, coordinates)
        # ezdxf lists the classes in an order that changes with the hash seed.
        document.classes.add_required_classes(document.dxfversion)
        for key in sorted(document.classes.classes):
            document.classes.classes[key] = document.classes.classes.pop(key)
        stream = io.StringIO()
        document.write(stream)
    return stream.getvalue().encode("utf-8")


class _Document(Drawing):
    """LibreCAD reads the header's paper limits in model space's units, so that A1 would be 841 m wide.

    Other programs take each layout's own limits, and do not mind.
    """

    paper_size: Point

    def update_limits(self) -> None:
        super().update_limits()  # type: ignore[no-untyped-call]
        self.header["$PLIMMAX"] = self.paper_size


@contextmanager
def _no_clock() -> Iterator[None]:
    """Stop ezdxf from stamping the time and a random id, which only a global option does."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _document(sheets: Mapping[Sheet, View], coordinates: str | None) -> Drawing:
    paper = next(iter(sheets)).paper
    paper_unit = "mm" if paper.name.startswith("ISO") else "in"
    on_paper = Frame((0.0, 0.0), 0.001 / LENGTH.sizes[paper_unit])
    main, first_corner = _main_view(list(sheets))
    unit = (main and coordinates) or paper_unit
    own = Frame((0.0, 0.0), main.view.mm(1) / LENGTH.sizes[unit]) if main else on_paper
    document = cast(_Document, _Document.new("R2010"))
    document.units = _INSUNITS[unit]
    page = Box(0, 0, paper.width, paper.height).moved(first_corner)
    _set_up_printing(
        document, paper, main.view.box.grown(4 * _BLEED) if main and main.clipped else page, own, unit
    )
    document.layers.add(_VIEWPORT_LAYER, color=8, plot=False)
    writer, model = Writer(document, own.factor, on_paper.factor, unit), document.modelspace()
    drawn = []
    if main and main.clipped:
        writer.write(model, main.view, own)
        drawn.append(main.view.box)
    for index, (sheet, title_block) in enumerate(sheets.items()):
        frame = Frame(add(first_corner, (index * paper.width, 0.0)), own.factor)
        layout = _new_layout(document, sheet, on_paper, paper_unit)
        _add_viewport(layout, paper.area.grown(_BLEED), on_paper, frame)
        for placed in sheet.placed:
            if placed.clipped:
                _add_viewport(layout, placed.box, on_paper, Frame(rotate(placed.origin, 180), own.factor))
            else:
                writer.write(model, placed.view, Frame(add(frame.shift, placed.origin), own.factor))
        writer.write_title_block(layout, title_block, frame)
        drawn.append(paper.border.moved(frame.shift))
    document.layouts.delete("Layout1")
    _open_on(document, Box.around(map(own.point, Box.union(drawn).corners)))
    return document


def _set_up_printing(document: _Document, paper: Paper, shown: Box, own: Frame, unit: str) -> None:
    """Have LibreCAD, which prints model space, fit `shown` (mm, in the frame `own`) to the paper."""
    life_size = Frame((0.0, 0.0), 0.001 / LENGTH.sizes[unit])
    shrink = round(min(paper.width / shown.width, paper.height / shown.height), 9)
    document.paper_size = life_size.point((paper.width, paper.height))
    document.header["$PSVPSCALE"] = shrink * life_size.factor / own.factor
    document.header["$PINSBASE"] = (*life_size.point((-shrink * shown.left, -shrink * shown.bottom)), 0.0)


def _main_view(sheets: list[Sheet]) -> tuple[Placed | None, Point]:
    """Find the first view with a scale, and where in its coordinates (mm) the first sheet's corner lies.

    A view that runs over several sheets stands whole, with the sheets to its right.
    """
    for index, sheet in enumerate(sheets):
        for placed in (placed for placed in sheet.placed if placed.view.scale):
            if placed.clipped:
                whole = placed.view.box
                return placed, (whole.right + 4 * _BLEED, whole.top - sheet.paper.height)
            return placed, (-placed.origin[0] - index * sheet.paper.width, -placed.origin[1])
    return None, (0.0, 0.0)


def _new_layout(document: Drawing, sheet: Sheet, on_paper: Frame, paper_unit: str) -> Paperspace:
    name = _NOT_IN_A_NAME.sub("_", sheet.number)[:200]
    while name in document.layouts:
        name += "_"
    layout = document.layouts.new(name)
    size = on_paper.point((sheet.paper.width, sheet.paper.height))
    layout.page_setup(
        size,
        (0, 0, 0, 0),
        "inch" if paper_unit == "in" else "mm",
        name=sheet.paper.name.replace(" ", "_full_bleed_"),
    )
    for viewport in layout.query("VIEWPORT"):
        viewport.dxf.layer = _VIEWPORT_LAYER  # ezdxf puts its own on a layer that it does not define
    layout.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    layout.dxf_layout.dxf.layout_flags = 0  # dashes are scaled with model space, not with the viewport
    return layout


def _add_viewport(layout: Paperspace, window: Box, on_paper: Frame, in_model: Frame) -> None:
    layout.add_viewport(
        on_paper.point(window.centre),
        (on_paper.length(window.width), on_paper.length(window.height)),
        in_model.point(window.centre),
        in_model.length(window.height),
        dxfattribs={"layer": _VIEWPORT_LAYER, "flags": _LOCKED},
    )


def _open_on(document: Drawing, extents: Box) -> None:
    low: Point = extents[:2]
    high: Point = extents[2:]
    document.set_modelspace_vport(1.1 * max(extents.height, extents.width / 1.5), extents.centre)
    document.modelspace().reset_extents((*low, 0), (*high, 0))
    document.modelspace().reset_limits(low, high)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (*low, 0), (*high, 0)
