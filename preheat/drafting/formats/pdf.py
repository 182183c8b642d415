"""Write sheets as one PDF: vectors at true size, with searchable text and a bookmark for each sheet."""

import math
import unicodedata
import zlib
from collections.abc import Iterator, Mapping
from typing import Any

from preheat.drafting.layers import Layer
from preheat.drafting.layout.sheet import Placed, Sheet
from preheat.drafting.lettering import CAP_HEIGHT, plain
from preheat.drafting.shapes import PATTERNS, Arc, Hatch, Line, Stroke, Text, strokes
from preheat.drafting.view import View
from preheat.geometry.plane import Point, edges, hatch_lines, heading, polar, rotate

_POINTS_PER_MM = 72 / 25.4
_FONT = "<< /Type /Font /Subtype /Type1 /BaseFont /{} /Encoding /WinAnsiEncoding >>"
_LOOK_ALIKES = str.maketrans("ʻʼ′″−", "‘’'\"-")
_FIRST_PAGE = 7  # the objects before it are shared; each sheet then has a page, its content and a bookmark


def pdf_bytes(sheets: Mapping[Sheet, View], title: str) -> bytes:
    """Write a page for each sheet, with its title block."""
    pages = range(_FIRST_PAGE, _FIRST_PAGE + 3 * len(sheets), 3)
    objects: list[str | bytes] = [
        "<< /Type /Catalog /Pages 2 0 R /Outlines 3 0 R /ViewerPreferences << /PrintScaling /None >> >>",
        f"<< /Type /Pages /Count {len(pages)} /Kids [{' '.join(f'{page} 0 R' for page in pages)}] >>",
        f"<< /Type /Outlines /Count {len(pages)} /First {pages[0] + 2} 0 R /Last {pages[-1] + 2} 0 R >>",
        f"<< /Title {_unicode(title)} /Creator (Preheat) >>",
        _FONT.format("Helvetica"),
        _FONT.format("Helvetica-Bold"),
    ]
    for page, (sheet, title_block) in zip(pages, sheets.items(), strict=True):
        size = _xy((sheet.paper.width * _POINTS_PER_MM, sheet.paper.height * _POINTS_PER_MM))
        content = zlib.compress("\n".join(_page(sheet, title_block)).encode("ascii"))
        links = "".join(
            f" /{key} {page + step + 2} 0 R"
            for key, step in (("Prev", -3), ("Next", 3))
            if page + step in pages
        )
        bookmark = _unicode(f"{sheet.number} {sheet.title}")
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {size}] /Contents {page + 1} 0 R"
            " /Resources << /Font << /F0 5 0 R /F1 6 0 R >> >> >>",
            b"<< /Length %d /Filter /FlateDecode >>\nstream\n%b\nendstream" % (len(content), content),
            f"<< /Title {bookmark} /Parent 3 0 R /Dest [{page} 0 R /Fit]{links} >>",
        ]
    return _file(objects)


def _file(objects: list[str | bytes]) -> bytes:
    data = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    table = b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body.encode("ascii") if isinstance(body, str) else body)
    trailer = b"trailer\n<< /Size %d /Root 1 0 R /Info 4 0 R >>\nstartxref\n%d\n%%%%EOF\n"
    return bytes(data) + table + trailer % (len(objects) + 1, len(data))


def _unicode(text: str) -> str:
    return f"<feff{plain(text).encode('utf-16-be').hex()}>"


def _xy(point: Point) -> str:
    return f"{point[0]:.3f} {point[1]:.3f}"


def _page(sheet: Sheet, title_block: View) -> Iterator[str]:
    yield f"{_POINTS_PER_MM:.6f} 0 0 {_POINTS_PER_MM:.6f} 0 0 cm 1 j"
    for placed in (*sheet.placed, Placed(title_block, (0.0, 0.0), sheet.paper.border)):
        box = placed.box
        clip = f"{_xy(box[:2])} {_xy((box.width, box.height))} re W n " if placed.clipped else ""
        yield f"q {clip}1 0 0 1 {_xy(placed.origin)} cm"
        pen = None
        for shape in placed.shapes:
            if shape.layer is not pen:
                pen = shape.layer
                yield _pen(pen)
            yield from map(_stroke, strokes(shape))
        yield "Q"


def _pen(layer: Layer) -> str:
    ink, dashes = " ".join(map(str, layer.ink)), " ".join(map(str, layer.line_type.dashes))
    return f"{layer.weight} w {0 if dashes else 1} J [{dashes}] 0 d {ink} RG {ink} rg"


def _stroke(shape: Stroke) -> str:
    if isinstance(shape, Text):
        return _text(shape) if shape.text else ""
    if isinstance(shape, Hatch):
        lines = (line for family in PATTERNS[shape.pattern] for line in hatch_lines(shape.points, *family))
        return " ".join(f"{_xy(start)} m {_xy(end)} l S" for start, end in lines)
    if isinstance(shape, Arc):
        start = polar(shape.centre, shape.start, shape.radius)
        return f"{_xy(start)} m {_curves(shape.centre, start, shape.sweep)} {'f' if shape.filled else 'S'}"
    return f"{_path(shape)} {'f' if shape.filled else 's' if shape.closed else 'S'}"


def _path(line: Line) -> str:
    if not line.bulge:
        return f"{_xy(line.points[0])} m " + " ".join(f"{_xy(point)} l" for point in line.points[1:])
    sweep = 4 * math.degrees(math.atan(line.bulge))
    steps = [f"{_xy(line.points[0])} m"]
    for start, end in edges(line.points, line.closed):
        radius = math.dist(start, end) / 2 / math.sin(math.radians(sweep / 2))
        steps.append(_curves(polar(start, heading(start, end) + 90 - sweep / 2, radius), start, sweep))
    return " ".join(steps)


def _curves(centre: Point, start: Point, sweep: float) -> str:
    """Write an arc as Bezier curves of at most a right angle each."""
    radius, count = math.dist(centre, start), math.ceil(sweep / 90)
    step, angle = sweep / count, heading(centre, start)
    handle = 4 / 3 * math.tan(math.radians(step / 4)) * radius
    curves = []
    for first, last in ((angle + index * step, angle + (index + 1) * step) for index in range(count)):
        begin, end = polar(centre, first, radius), polar(centre, last, radius)
        curves.append(
            f"{_xy(polar(begin, first + 90, handle))} {_xy(polar(end, last - 90, handle))} {_xy(end)} c"
        )
    return " ".join(curves)


def _text(text: Text) -> str:
    cos, sin = rotate((text.height / CAP_HEIGHT, 0.0), text.rotation)
    matrix = f"{_xy((cos, sin))} {_xy((-sin, cos))} {_xy(text.start)}"
    try:
        return f"BT /F{text.bold:d} 1 Tf {matrix} Tm <{text.text.encode('cp1252').hex()}> Tj ET"
    except UnicodeEncodeError:
        return f"q {matrix} cm {_searchable(text)} {_outlines(text)} Q"


def _searchable(text: Text) -> str:
    """Lay invisible text under outlines. A viewer that ignores ActualText finds the nearest Latin letters."""
    bare = (each for each in unicodedata.normalize("NFD", text.text) if not unicodedata.combining(each))
    latin = "".join(bare).translate(_LOOK_ALIKES).encode("cp1252", "replace")
    shown = f"q BT 3 Tr /F{text.bold:d} 1 Tf <{latin.hex()}> Tj ET Q"
    return f"/Span << /ActualText {_unicode(text.text)} >> BDC {shown} EMC"


def _outlines(text: Text) -> str:
    """Draw letters that Helvetica lacks as shapes, from the font that comes with matplotlib."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextPath

    size = 100
    font = FontProperties(family="DejaVu Sans", weight="bold" if text.bold else "normal")
    path = TextPath((0, 0), text.text.replace("$", r"\$"), size, font)
    squeeze = text.width * CAP_HEIGHT / text.height / max(path.get_extents().x1, 1)
    polygons: list[Any] = path.to_polygons()
    contours = [Line(tuple(map(tuple, points)), text.layer) for points in polygons]
    return f"{min(squeeze, 1 / size):.6f} 0 0 {1 / size} 0 0 cm {' '.join(map(_path, contours))} f"
