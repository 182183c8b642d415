"""Read a DXF's model space and layouts, expanding blocks and leaving out what is frozen or turned off."""

import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ezdxf import path as paths
from ezdxf import recover
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec3

from preheat.drafting.lettering import text_width
from preheat.drafting.reading import page as limits
from preheat.drafting.reading.page import Insert, Label, Measurement, Page, Stroke, bezier, is_sound
from preheat.geometry.plane import Point
from preheat.schema.files.errors import InputError

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE"}
_ANNOTATIONS = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER"}
_COMPOUNDS = {"ACAD_TABLE", "MLINE", "ACAD_PROXY_ENTITY"}
_CODES = {"c": "Ø", "d": "°", "p": "±", "%": "%"}
_LINE_PITCH = 5 / 3  # of MTEXT, in heights
_BY_LAYER, _BY_BLOCK = 256, 0


def read_dxf(data: bytes, file: str) -> list[Page]:
    """Read the model space as page 1, and each layout after it. Raises InputError, naming `file`."""
    if len(data) > limits.MOST_BYTES:
        raise InputError.at(file, None, f"is larger than the limit of {limits.MOST_BYTES // 10**6} MB.")
    logger = logging.getLogger("ezdxf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        document = load_document(data)
        names = document.layouts.names_in_taborder()
        return [
            _Reader(document, file, Page(number, name)).read(document.layouts.get(name))
            for number, name in enumerate(names[: limits.MOST_PAGES], 1)
        ]
    except InputError:
        raise
    except Exception as error:  # ezdxf raises errors of many kinds on a damaged file
        raise InputError.at(
            file, None, "is damaged, or is not a DXF. Save the drawing as DXF again from the CAD program."
        ) from error
    finally:
        logger.setLevel(level)


def load_document(data: bytes) -> Any:
    if data.startswith(b"AutoCAD Binary DXF"):
        from ezdxf.document import Drawing
        from ezdxf.lldxf.tagger import binary_tags_loader

        return Drawing.load(binary_tags_loader(data))
    if re.search(rb"SECTION([ \t]|\r(?!\n))", data[:1000]):  # padded lines, or an old Mac's line ends
        data = b"\n".join(line.rstrip() for line in data.splitlines())
    return recover.read(io.BytesIO(data.removeprefix(b"\xef\xbb\xbf")))[0]


class _Reader:
    def __init__(self, document: Any, file: str, page: Page) -> None:
        self.document, self.file, self.page = document, file, page
        self.layers = {layer.dxf.name.lower(): layer for layer in document.layers}
        self.outlines: dict[int, list[tuple[list[Vec3], bool]]] = {}  # of the entities in blocks
        self.sizes: dict[str, int] = {}
        page.unit = _UNITS.get(document.header.get("$INSUNITS", 0))

    def read(self, layout: Any) -> Page:
        if self._count(layout, 0) > limits.MOST_ENTITIES:
            message = f"has more than the limit of {limits.MOST_ENTITIES:,} entities. Save the sheet alone."
            raise InputError.at(self.file, None, message)
        self._add_all(layout, None, Stroke((), "0"))
        return self.page

    def _count(self, entities: Iterable[Any], depth: int) -> int:
        """Count entities as if blocks were expanded, so that a vast drawing is refused before it is built."""
        if depth > limits.MOST_NESTING:
            message = f"has blocks nested beyond the limit of {limits.MOST_NESTING}. Explode the outer ones."
            raise InputError.at(self.file, None, message)
        count = 0
        for entity in entities:
            count += 1
            if entity.dxftype() == "INSERT" and (block := entity.block()) is not None:
                if block.name not in self.sizes:
                    self.sizes[block.name] = self._count(block, depth + 1)
                count += (1 + self.sizes[block.name]) * entity.mcount
        return count

    def _add_all(self, entities: Iterable[Any], matrix: Matrix44 | None, outer: Stroke) -> None:
        for entity in entities:
            try:
                if pen := self._pen(entity, outer):
                    self._add(entity, matrix, pen)
            except (ArithmeticError, ValueError, TypeError, IndexError, AttributeError):
                continue  # a CAD program, too, leaves out an entity that it cannot draw

    def _pen(self, entity: Any, outer: Stroke) -> Stroke | None:
        """Work out how an entity is drawn, or None if it is not."""
        get = entity.dxf.get
        name = get("layer", "0")
        name = outer.layer if name == "0" else name
        layer = self.layers.get(name.lower())
        if get("invisible", 0) or name.lower() == "defpoints":
            return None
        # Turning a layer off hides only a block's own strokes. Freezing it hides the whole block.
        if layer is not None and (layer.is_frozen() or (layer.is_off() and entity.dxftype() != "INSERT")):
            return None
        line_type, colour, weight = (
            get("linetype", "BYLAYER").upper(),
            get("color", 256),
            get("lineweight", -1),
        )
        if line_type == "BYLAYER":
            line_type = layer.dxf.linetype.upper() if layer is not None else ""
        if layer is not None:
            colour = layer.color if colour == _BY_LAYER else colour
            weight = layer.dxf.lineweight if weight == -1 else weight
        return Stroke(
            (),
            name,
            dashes={"BYBLOCK": outer.dashes, "CONTINUOUS": "", "SOLID": ""}.get(line_type, line_type),
            weight=outer.weight if weight == -2 else max(weight, 0) / 100,
            colour=outer.colour if colour == _BY_BLOCK else str(colour),
            inserts=outer.inserts,
            annotation=outer.annotation,
        )

    def _add(self, entity: Any, matrix: Matrix44 | None, pen: Stroke) -> None:
        kind = entity.dxftype()
        if kind == "INSERT":
            for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
                self._add_block(each, matrix, pen)
        elif kind in ("TEXT", "ATTRIB", "MTEXT") or (kind == "ATTDEF" and entity.is_const):
            self._add_text(entity, matrix, pen)
        elif kind in _ANNOTATIONS | _COMPOUNDS:
            first = len(self.page.labels)
            pieces = [each for each in entity.virtual_entities() if each.dxftype() != "INSERT"]
            self._add_all(pieces, matrix, replace(pen, annotation=kind in _ANNOTATIONS))
            if kind == "DIMENSION" and entity.dimtype in (0, 1):
                shown = " ".join(label.text for label in self.page.labels[first:]) or entity.dxf.text
                length = _moved(matrix, Vec3(entity.get_measurement(), 0)) - _moved(matrix, Vec3())
                self.page.measurements.append(Measurement(length.magnitude, shown))
        elif kind in ("IMAGE", "PDFUNDERLAY", "PDFREFERENCE", "OLE2FRAME"):
            self.page.images += 1
        else:
            outlines = self.outlines.get(id(entity)) or list(_outlines(entity))
            if entity.dxf.handle and matrix:
                self.outlines[id(entity)] = outlines
            for corners, filled in outlines:
                points = tuple(
                    (p.x, p.y) for p in (matrix.transform_vertices(corners) if matrix else corners)
                )
                if is_sound(points):
                    self.page.strokes.append(replace(pen, points=points, filled=filled))

    def _add_block(self, insert: Any, matrix: Matrix44 | None, pen: Stroke) -> None:
        block = insert.block()
        if block is None:
            return
        at = _moved(matrix, insert.ocs().to_wcs(insert.dxf.insert))
        fields = {each.dxf.tag: _plain(each.dxf.text) for each in insert.attribs}
        inner = replace(pen, inserts=(*pen.inserts, len(self.page.inserts)))
        self.page.inserts.append(Insert(block.name, (at.x, at.y), fields))
        self._add_all(block, insert.matrix44() * matrix if matrix else insert.matrix44(), inner)
        self._add_all((each for each in insert.attribs if not each.is_invisible), matrix, inner)

    def _add_text(self, entity: Any, matrix: Matrix44 | None, pen: Stroke) -> None:
        lines = _paragraph(entity) if entity.dxftype() == "MTEXT" else _single_line(entity)
        for text, middle, along, up in lines:
            centre, end, top = (_moved(matrix, point) for point in (middle, middle + along, middle + up))
            width, height = centre.distance(end), centre.distance(top)
            if text and height > 0 and is_sound(((end.x, end.y), (top.x, top.y))):
                angle = round((end - centre).angle_deg, 3) % 360
                field = entity.dxf.tag if entity.dxftype() == "ATTRIB" else ""
                self.page.labels.append(
                    Label(text, (centre.x, centre.y), width, height, angle, pen.layer, pen.inserts, field)
                )


def _moved(matrix: Matrix44 | None, point: Vec3) -> Vec3:
    return matrix.transform(point) if matrix else point


def _outlines(entity: Any) -> Iterator[tuple[list[Vec3], bool]]:
    """Give each polyline of an entity, and whether it is filled. A patterned hatch gives none."""
    kind = entity.dxftype()
    if kind == "LINE":
        yield [entity.dxf.start, entity.dxf.end], False
    elif kind == "SPLINE" and entity.dxf.degree == 1 and len(entity.control_points):
        yield Vec3.list(entity.control_points), False
    elif kind == "LWPOLYLINE" and (dot := _dot(entity)):
        yield dot, True
    elif kind in _CURVES:
        yield _flattened(paths.make_path(entity)), kind in ("SOLID", "TRACE")
        if kind == "LWPOLYLINE":
            yield from ((each, True) for each in _tapers(entity))
    elif kind in ("HATCH", "MPOLYGON") and entity.dxf.solid_fill:
        yield from ((_flattened(each), True) for each in paths.from_hatch(entity))


def _dot(polyline: Any) -> list[Vec3]:
    """Give the rim of a ring so wide that it has no hole, which is how AutoCAD's DONUT makes a dot."""
    if len(polyline) != 2 or not polyline.closed or not polyline.has_arc:
        return []
    start, end = polyline.vertices_in_wcs()
    width, across = polyline.dxf.const_width or polyline[0][2], start.distance(end)
    if not 0 < 0.7 * across < width:
        return []
    centre, grown = start.lerp(end), 1 + width / across
    return [centre + (each - centre) * grown for each in _flattened(paths.make_path(polyline))]


def _tapers(polyline: Any) -> Iterator[list[Vec3]]:
    """Give the triangle of each step that narrows to a point, which is how drafters make an arrowhead."""
    corners = zip(polyline.vertices_in_wcs(), polyline.get_points("se"), strict=True)
    for (start, widths), (end, _) in pairwise(corners):
        if min(widths) == 0 < max(widths) and start != end:
            base, tip = (start, end) if widths[0] else (end, start)
            across = (tip - base).orthogonal().normalize(max(widths) / 2)
            yield [base + across, tip, base - across, base + across]


def _flattened(path: Any) -> list[Vec3]:
    points: list[Point] = [(path.start.x, path.start.y)]
    for step in path.commands():
        end = (step.end.x, step.end.y)
        if hasattr(step, "ctrl1"):
            points += bezier(points[-1], (step.ctrl1.x, step.ctrl1.y), (step.ctrl2.x, step.ctrl2.y), end)
        else:
            points.append(end)
    if len(points) > 3 and path.is_closed:
        points[-1] = points[0]
    return [Vec3(point) for point in points]


def _plain(text: str) -> str:
    text = re.sub(r"%%(\d{3}|.)", lambda code: _decoded(code[1]), decode_dxf_unicode(text))
    return "".join(filter(str.isprintable, " ".join(text.replace("^ ", "^").split())))


def _decoded(code: str) -> str:
    return chr(int(code)) if len(code) == 3 else _CODES.get(code.lower(), "")


_Line = tuple[str, Vec3, Vec3, Vec3]  # its text, its middle, and its width and height as vectors


def _single_line(entity: Any) -> Iterator[_Line]:
    dxf, text = entity.dxf, _plain(entity.dxf.text)
    height, across, level = dxf.height, dxf.halign, dxf.valign
    width = text_width(text, height, False) * dxf.width
    along, anchor = Vec3.from_deg_angle(dxf.rotation), dxf.insert
    if across in (3, 5) and dxf.hasattr("align_point"):  # fitted between two points
        anchor, across = dxf.insert.lerp(dxf.align_point), 1
    elif across or level:
        anchor = dxf.get("align_point", dxf.insert)
    up = along.orthogonal()
    if dxf.text_generation_flag & 2:  # it reads backwards
        along = -along
    rise = 0.0 if across == 4 else {0: 0.5, 1: 0.8, 2: 0.0, 3: -0.5}.get(level, 0.5)
    middle = anchor + along * width * {0: 0.5, 2: -0.5}.get(across, 0.0) + up * height * rise
    to_world = entity.ocs().to_wcs
    yield text, to_world(middle), to_world(along * width), to_world(up * height)


def _paragraph(entity: Any) -> Iterator[_Line]:
    dxf = entity.dxf
    height = dxf.char_height
    # A stacked fraction follows its whole number with no space.
    entity = entity.copy() if "\\S" in entity.text else entity
    entity.text = re.sub(r"\\S(\d+)[#^/] ?(\d+);", r" \1/\2", entity.text)
    lines = [
        line
        for text in entity.plain_text(split=True, fast=False)
        for line in _wrapped(_plain(text), dxf.get("width", 0) or math.inf, height)
    ]
    along = entity.get_text_direction().normalize()
    up = Vec3(dxf.extrusion).cross(along).normalize()
    row, column = divmod(dxf.attachment_point - 1, 3)
    pitch = height * _LINE_PITCH * dxf.get("line_spacing_factor", 1)
    top = (height + pitch * (len(lines) - 1)) * row / 2
    for index, text in enumerate(lines):
        width = text_width(text, height, False)
        middle = dxf.insert + along * width * (1 - column) / 2 + up * (top - height / 2 - index * pitch)
        yield text, middle, along * width, up * height


def _wrapped(text: str, width: float, height: float) -> list[str]:
    if text_width(text, height, False) <= 1.15 * width:
        return [text]
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", height, False) > 1.15 * width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
    return lines
