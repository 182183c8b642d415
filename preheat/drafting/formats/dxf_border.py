"""Read a firm's border and title block from the bytes of a DXF file."""

import codecs
import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from ezdxf import path, recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.text import plain_text

from preheat.drafting import layers
from preheat.drafting.lettering import LINE_PITCH, plain, wrap
from preheat.drafting.shapes import Align, Line, Text
from preheat.geometry.plane import Point, polar
from preheat.schema.files.errors import InputError

_MOST_ENTITIES = 50_000
_MOST_NESTING = 8
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE")
_ALIGNS: dict[int, Align] = {1: "centre", 2: "right", 4: "centre"}
_DROPS = {2: 0.5, 3: 1.0}  # by a TEXT's vertical alignment: from its point to its baseline, in heights
_HEAVY_FROM = 50  # hundredths of a mm


def read_border(content: bytes, name: str) -> list[Line | Text]:
    """Give the lines and text in the file's own units. An attribute is a Text that has its tag.

    They come from the layout that has the most attributes, or else the most shapes.
    """
    try:
        document = _opened(content)
        layouts = [list(islice(_exploded(layout, 0), _MOST_ENTITIES + 1)) for layout in document.layouts]
        if max(map(len, layouts)) > _MOST_ENTITIES:
            raise InputError.at(name, None, "This is too detailed for a title block. Save the border alone.")
        drawn = [[shape for entity in entities for shape in _shapes(entity)] for entities in layouts]
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds on a damaged file
        raise InputError.at(
            name, None, "This is not a DXF file that can be read. Save the title block as DXF from CAD."
        ) from error
    shapes = max(
        drawn, key=lambda each: (sum(bool(getattr(one, "attribute", "")) for one in each), len(each))
    )
    return [shape for shape in shapes if all(map(math.isfinite, shape.box))]


def _opened(content: bytes) -> Drawing:
    if content.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(content))
    if b"SECTION" not in content:
        raise ValueError("no DXF section")
    lines = (line.rstrip() for line in content.removeprefix(codecs.BOM_UTF8).splitlines())
    return recover.read(io.BytesIO(b"\n".join(lines)))[0]


def _exploded(entities: Iterable[Any], depth: int) -> Iterator[Any]:
    """Open the blocks, and leave out what does not plot."""
    for entity in entities:
        kind, name = entity.dxftype(), entity.dxf.get("layer", "0")
        layer = entity.doc.layers.get(name) if entity.doc and name in entity.doc.layers else None
        if layer and (
            layer.is_off() or layer.is_frozen() or not layer.dxf.plot or name.lower() == "defpoints"
        ):
            continue
        yield entity
        if kind == "INSERT" and depth < _MOST_NESTING and entity.block() is not None:
            fields = entity.attribs or [
                each.copy().transform(entity.matrix44()) for each in entity.block().attdefs()
            ]
            yield from _exploded([*entity.virtual_entities(), *fields], depth + 1)


def _shapes(entity: Any) -> Iterator[Line | Text]:
    kind = entity.dxftype()
    if kind == "TEXT" or (kind in ("ATTRIB", "ATTDEF") and not entity.is_invisible):
        yield _text(entity)
    elif kind == "MTEXT":
        yield from _paragraphs(entity)
    elif kind == "HATCH":
        outlines = list(path.from_hatch(entity))
        yield from (
            _line(each, entity, len(outlines) == 1 and entity.dxf.solid_fill)
            for each in outlines
            if len(each)
        )
    elif kind in _CURVES and (kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline):
        outline = path.make_path(entity)
        if len(outline):
            yield _line(outline, entity, kind in ("SOLID", "TRACE"))


def _line(outline: path.Path, entity: Any, filled: bool) -> Line:
    points = tuple((each.x, each.y) for each in outline.flattening(math.inf, segments=6))
    heavy = entity.dxf.get("lineweight", 0) >= _HEAVY_FROM or getattr(entity, "has_width", False)
    layer = layers.BORDER if heavy else layers.TITLE_BLOCK
    if filled and len(points) > 3:
        return Line(points[:-1] if outline.is_closed else points, layer, closed=True, filled=True)
    return Line(points, layer)


def _text(entity: Any) -> Text:
    dxf = entity.dxf
    at: Point = tuple(
        dxf.align_point
        if (dxf.halign or dxf.valign) and dxf.halign not in (3, 5) and dxf.hasattr("align_point")
        else dxf.insert
    )[:2]
    drop = 0.5 if dxf.halign == 4 else _DROPS.get(dxf.valign, 0.0)
    text = Text(
        polar(at, dxf.rotation - 90, drop * dxf.height),
        plain(plain_text(dxf.text)),
        layers.TITLE_BLOCK,
        dxf.height,
        _ALIGNS.get(dxf.halign, "left"),
        dxf.rotation,
    )
    return text if entity.dxftype() == "TEXT" else replace(text, attribute=dxf.tag)


def _paragraphs(entity: Any) -> Iterator[Text]:
    dxf, rotation = entity.dxf, entity.get_rotation()
    height, (row, column) = dxf.char_height or 1.0, divmod(dxf.attachment_point - 1, 3)
    lines = wrap(entity.plain_text(), max(dxf.get("width") or math.inf, 4 * height), height)
    whole = height * (1 + LINE_PITCH * (len(lines) - 1))
    for index, line in enumerate(lines):
        drop = height * (1 + LINE_PITCH * index) - whole * row / 2
        at = polar((dxf.insert.x, dxf.insert.y), rotation - 90, drop)
        yield Text(at, line, layers.TITLE_BLOCK, height, _ALIGNS.get(column, "left"), rotation)
