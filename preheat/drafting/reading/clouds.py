"""Draw a review's clouds on the submitter's own drawing, leaving the rest of the file as it was."""

import ctypes
import io
import math
from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any

from preheat.drafting.layers import MARKUP
from preheat.drafting.reading.page import Page, is_sound
from preheat.geometry.plane import Box, Point, between, edges
from preheat.schema.files.errors import InputError

_BULGE = 0.6


def cloud_drawing(data: bytes, file: str, page: int, clouds: Sequence[tuple[Box, str]]) -> bytes:
    """Return a PDF or a DXF with a cloud round each box and its text beside it. Raises InputError.

    Boxes are in the page's own units, as a part's `sheet_box` is. Clouds on one box share it.
    """
    texts: dict[Box, list[str]] = {}
    for box, text in clouds:
        if is_sound((box[:2], box[2:])):
            texts.setdefault(Box.around(box.corners), []).append(" ".join(text.split()))
    joined = {box: ", ".join(dict.fromkeys(words)) for box, words in texts.items()}
    return (_on_pdf if b"%PDF-" in data[:1024] else _on_dxf)(data, file, page, joined)


def _lettering(page: Page) -> float:
    return median(each.height for each in page.labels) if page.labels else page.box.width / 300


def _scallops(box: Box, height: float) -> Iterator[Point]:
    """List where the arcs of a cloud meet, anticlockwise."""
    for start, end in edges(box.grown(0.7 * height).corners, closed=True):
        count = min(max(2, round(math.dist(start, end) / (1.5 * height))), 200)
        yield from (between(start, end, step / count) for step in range(count))


def _beside(box: Box, height: float) -> Point:
    return box.right + 1.4 * height, box.top - 0.5 * height  # captions are most often above


def _on_dxf(data: bytes, file: str, number: int, clouds: dict[Box, str]) -> bytes:
    from preheat.drafting.reading.dxf import load_document, read_dxf

    pages = read_dxf(data, file)
    if not 1 <= number <= len(pages):
        raise InputError.at(file, None, f"has no page {number}. Its last page is {len(pages)}.")
    document, height = load_document(data), _lettering(pages[number - 1])
    if MARKUP.name not in document.layers:
        document.layers.add(MARKUP.name, color=MARKUP.colour)
    space, pen = document.layouts.get(pages[number - 1].name), {"layer": MARKUP.name}
    for box, text in clouds.items():
        points = [(*point, _BULGE) for point in _scallops(box, height)]
        space.add_polyline2d(points, "xyb", close=True, dxfattribs=pen)  # R12 has no lighter polyline
        words = text.replace("%%", "% %").replace("\\", "\\ ").replace("^", "^ ")
        space.add_text(words, height=1.2 * height, dxfattribs=pen).set_placement(_beside(box, height))
    written = io.StringIO()
    document.write(written)
    return bytes(document.encode(written.getvalue()))


def _on_pdf(data: bytes, file: str, number: int, clouds: dict[Box, str]) -> bytes:
    from pypdfium2 import raw

    from preheat.drafting.reading.pdf import opened, read_pdf, upright_matrix

    height = _lettering(read_pdf(data, file, number))
    red = (*(round(255 * share) for share in MARKUP.ink), 255)
    with opened(data, file) as document:
        page = document[number - 1]
        # The matrix only turns and moves, so its inverse is its transpose, moved back.
        a, b, c, d, e, f = upright_matrix(page).get()
        back = (a, c, b, d, -(e * a + f * b), -(e * c + f * d))
        for box, text in clouds.items():
            cloud = _pdf_cloud(raw, list(_scallops(box, height)))
            raw.FPDFPageObj_SetStrokeColor(cloud, *red)
            raw.FPDFPageObj_SetStrokeWidth(cloud, 0.15 * height)
            words = raw.FPDFPageObj_NewTextObj(document, b"Helvetica-Bold", 1.7 * height)
            letters = ctypes.create_string_buffer(f"{text or ' '}\0".encode("utf-16-le", "replace"))
            raw.FPDFText_SetText(words, ctypes.cast(letters, raw.FPDF_WIDESTRING))
            raw.FPDFPageObj_SetFillColor(words, *red)
            raw.FPDFPageObj_Transform(words, 1, 0, 0, 1, *_beside(box, height))
            for item in (cloud, words):
                raw.FPDFPageObj_Transform(item, *back)
                raw.FPDFPage_InsertObject(page, item)
        page.gen_content()
        written = io.BytesIO()
        document.save(written)
        return written.getvalue()


def _pdf_cloud(raw: Any, points: list[Point]) -> Any:
    path = raw.FPDFPageObj_CreateNewPath(*points[0])
    for (x, y), (u, v) in edges(points, closed=True):
        out_x, out_y = 0.45 * (v - y), 0.45 * (x - u)
        raw.FPDFPath_BezierTo(path, x + out_x, y + out_y, u + out_x, v + out_y, u, v)
    raw.FPDFPath_SetDrawMode(path, raw.FPDF_FILLMODE_NONE, True)
    return path
