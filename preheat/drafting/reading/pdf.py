"""Read the vectors and live text of a PDF's pages, in points, as the page is shown."""

import base64
import ctypes
import io
import math
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from preheat.drafting.reading import page as limits
from preheat.drafting.reading.page import Label, Page, Stroke, bezier, is_sound
from preheat.geometry.plane import Box, Point, rotate
from preheat.schema.files.errors import InputError

_MM = 25.4 / 72
_CAPITALS = 0.72  # of the font's size
_FEW = 30  # strokes: a scan may have a border or a stamp drawn over it
_PIXELS = 3000
_WHITE = "#ffffff"
_ONE_AT_A_TIME = threading.RLock()  # PDFium is not safe in threads


@contextmanager
def opened(data: bytes, file: str) -> Iterator[Any]:
    """Open a PDF, turning its faults into InputError."""
    if len(data) > limits.MOST_BYTES:
        raise InputError.at(file, None, f"is larger than the limit of {limits.MOST_BYTES // 10**6} MB.")
    with _ONE_AT_A_TIME:
        try:
            document = pdfium.PdfDocument(data)
            try:
                if len(document) > limits.MOST_PAGES:
                    message = f"has more than the limit of {limits.MOST_PAGES} pages. Save the sheet alone."
                    raise InputError.at(file, None, message)
                yield document
            finally:
                document.close()
        except pdfium.PdfiumError as error:
            if "password" in str(error).lower() or "security" in str(error).lower():
                message = "is an encrypted PDF. Ask for a copy with no password."
            else:
                message = "is damaged, or is not a PDF. Plot the drawing to PDF again."
            raise InputError.at(file, None, message) from error


def read_pdf(data: bytes, file: str, number: int = 1) -> Page:
    """Read one page, counted from 1. Raises InputError, naming `file`."""
    with opened(data, file) as document:
        if not 1 <= number <= len(document):
            raise InputError.at(file, None, f"has no page {number}. Its last page is {len(document)}.")
        source = document[number - 1]
        page, upright = _text_of(source, number)
        _Paths(page, file).add(source.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, upright, 0)
        if page.images and len(page.strokes) < _FEW and min(source.get_size()) > 1:
            page.scan = _picture(source)
        return page


def _picture(source: Any) -> str:
    picture = io.BytesIO()
    source.render(scale=_PIXELS / max(source.get_size()), grayscale=True).to_pil().save(picture, "JPEG")
    return f"data:image/jpeg;base64,{base64.b64encode(picture.getvalue()).decode()}"


def read_pdf_text(data: bytes, file: str) -> list[Page]:
    """Read only the text of every page, which is quick."""
    with opened(data, file) as document:
        return [_text_of(source, number)[0] for number, source in enumerate(document, 1)]


def upright_matrix(source: Any) -> Any:
    """Find the matrix from a page's own coordinates to those in which it is shown."""
    left, bottom, right, top = source.get_bbox()
    width, height = right - left, top - bottom
    turns = {90: (0, -1, 1, 0, 0, width), 180: (-1, 0, 0, -1, width, height), 270: (0, 1, -1, 0, height, 0)}
    turn = pdfium.PdfMatrix(*turns.get(source.get_rotation(), ()))
    return pdfium.PdfMatrix(e=-left, f=-bottom).multiply(turn)


def _text_of(source: Any, number: int) -> tuple[Page, Any]:
    upright = upright_matrix(source)
    page = Page(number, unit="pt", paper=Box(0, 0, *source.get_size()))
    page.labels = [*_mended(_lines(source.get_textpage(), upright)), *_shx_text(source, upright)]
    return page, upright


class _Paths:
    def __init__(self, page: Page, file: str) -> None:
        self.page, self.file, self.count = page, file, 0

    def add(self, holder: Any, count: Any, get: Any, outer: Any, depth: int) -> None:
        self.count += count(holder)
        if self.count > limits.MOST_ENTITIES or depth > limits.MOST_NESTING:
            message = (
                f"passes the limit of {limits.MOST_ENTITIES:,} objects on page {self.page.number}, "
                f"nested {limits.MOST_NESTING} deep. Plot the schematic alone."
            )
            raise InputError.at(self.file, None, message)
        own = raw.FS_MATRIX()
        for index in range(count(holder)):
            item = get(holder, index)
            kind = raw.FPDFPageObj_GetType(item)
            self.page.images += kind == raw.FPDF_PAGEOBJ_IMAGE
            if kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM) and raw.FPDFPageObj_GetMatrix(
                item, own
            ):
                matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
                if kind == raw.FPDF_PAGEOBJ_FORM:
                    self.add(item, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, matrix, depth + 1)
                else:
                    self.page.strokes += _strokes(item, matrix)


def _strokes(path: Any, matrix: Any) -> Iterator[Stroke]:
    fill, stroked, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
    raw.FPDFPath_GetDrawMode(path, fill, stroked)
    raw.FPDFPageObj_GetStrokeWidth(path, width)
    filled = bool(fill.value) and _colour(raw.FPDFPageObj_GetFillColor, path) != _WHITE
    colour = _colour(raw.FPDFPageObj_GetStrokeColor if stroked.value else raw.FPDFPageObj_GetFillColor, path)
    if colour == _WHITE and not filled:  # a mask, or the paper itself
        return
    scale = math.sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)) * _MM
    pattern = (ctypes.c_float * max(raw.FPDFPageObj_GetDashCount(path), 0))()
    if len(pattern):
        raw.FPDFPageObj_GetDashArray(path, pattern, len(pattern))
    dashes = " ".join(f"{dash * scale:.1f}" for dash in pattern)
    weight = round(width.value * scale, 2) if stroked.value else 0.0
    for points in _subpaths(path, matrix):
        solid = filled and len(set(points)) > 2
        if solid and points[0] != points[-1]:
            points.append(points[0])
        if is_sound(tuple(points)) and (solid or stroked.value):
            yield Stroke(tuple(points), "", solid, dashes, weight, colour)


def _colour(get: Any, path: Any) -> str:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not get(path, red, green, blue, alpha):
        return "#000000"
    return f"#{red.value:02x}{green.value:02x}{blue.value:02x}" if alpha.value else _WHITE


def _subpaths(path: Any, matrix: Any) -> list[list[Point]]:
    found: list[list[Point]] = []
    controls: list[Point] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        point, kind = matrix.on_point(x.value, y.value), raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO or not found:
            found.append([point])
        elif kind != raw.FPDF_SEGMENT_BEZIERTO:
            found[-1].append(point)
        elif len(controls) < 2:
            controls.append(point)
        else:
            found[-1] += bezier(found[-1][-1], controls[0], controls[1], point)
            controls = []
        if raw.FPDFPathSegment_GetClose(segment) and found[-1][-1] != found[-1][0]:
            found[-1].append(found[-1][0])
    return found


def _lines(text: Any, upright: Any) -> Iterator[Label]:
    """Gather letters into lines. A wide space, such as that between two cells of a table, ends one."""
    x, y, own, box = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), raw.FS_RECTF()
    words, spaced = "", False
    angle = height = level = start = end = 0.0
    for index in range(min(text.count_chars(), limits.MOST_ENTITIES)):
        code = raw.FPDFText_GetUnicode(text, index)
        letter = "-" if code == 2 else chr(min(code, 0x10FFFF))  # 2 is a hyphen that ends a line
        if letter.isspace() or not letter.isprintable():
            spaced = spaced or not raw.FPDFText_IsGenerated(text, index)
            continue
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetMatrix(text, index, own)
        raw.FPDFText_GetLooseCharBox(text, index, box)
        matrix = pdfium.PdfMatrix.from_raw(own).multiply(upright)
        size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d) * _CAPITALS
        origin = upright.on_point(x.value, y.value)
        if not (size > 0 and is_sound((origin, (size, box.right - box.left)))):
            continue
        turn = round(math.degrees(math.atan2(matrix.b, matrix.a))) % 360
        along, across = rotate(origin, -turn)
        far = max(
            rotate(upright.on_point(*corner), -turn)[0]
            for corner in Box(box.left, box.bottom, box.right, box.top).corners
        )
        in_line = turn == angle and abs(across - level) < 0.5 * height and 0.6 < size / (height or 1) < 1.6
        if words and in_line and -height < along - end < 1.2 * height:
            words += " " * (spaced or along - end > 0.3 * height) + letter
        else:
            if words:
                yield _label(words, start, end, level, height, angle)
            words, angle, height, level, start = letter, turn, size, across, along
        end, spaced = min(far, along + 1.5 * size), False
    if words:
        yield _label(words, start, end, level, height, angle)


def _mended(labels: Iterable[Label]) -> Iterator[Label]:
    """Join the pieces of a line that are written apart, as a ligature or a fraction in another font is."""
    rows: dict[tuple[float, ...], list[tuple[float, Label]]] = defaultdict(list)
    for each in labels:
        along, across = rotate(each.centre, -each.angle)
        rows[each.angle, round(each.height, 1), round(across, 1)].append((along - each.width / 2, each))
    for row in rows.values():
        (start, line), *rest = sorted(row, key=lambda each: each[0])
        for left, each in rest:
            if abs(left - start - line.width) < 0.2 * line.height:
                level = rotate(line.centre, -line.angle)[1] - line.height / 2
                line = _label(line.text + each.text, start, left + each.width, level, line.height, line.angle)
            else:
                yield line
                start, line = left, each
        yield line


def _label(text: str, start: float, end: float, level: float, height: float, angle: float) -> Label:
    return Label(
        text, rotate(((start + end) / 2, level + height / 2), angle), abs(end - start), height, angle
    )


def _shx_text(source: Any, upright: Any) -> Iterator[Label]:
    """Read the text that AutoCAD plots as strokes, from the comment that it lays over each piece."""
    for index in range(raw.FPDFPage_GetAnnotCount(source)):
        comment, place = raw.FPDFPage_GetAnnot(source, index), raw.FS_RECTF()
        author, text = (_entry(comment, key) for key in (b"T", b"Contents"))
        raw.FPDFAnnot_GetRect(comment, place)
        raw.FPDFPage_CloseAnnot(comment)
        corners = (upright.on_point(place.left, place.bottom), upright.on_point(place.right, place.top))
        box = Box.around(corners)
        if author == "AutoCAD SHX Text" and text and is_sound(corners) and box.width and box.height:
            if len(text) > 2 and box.height > box.width:
                yield Label(text, box.centre, box.height, box.width, 90, layer="SHX")
            else:
                yield Label(text, box.centre, box.width, box.height, layer="SHX")


def _entry(comment: Any, key: bytes) -> str:
    size = raw.FPDFAnnot_GetStringValue(comment, key, None, 0)
    buffer = ctypes.create_string_buffer(size)
    raw.FPDFAnnot_GetStringValue(comment, key, ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), size)
    return " ".join(buffer.raw.decode("utf-16-le", "replace").strip("\0").split())
