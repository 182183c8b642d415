"""What a checker of drawings looks for, measured on the DXF files as they read back.

Text is measured with Adobe's metrics for Helvetica, not with the toolkit's own table.
"""

import math
import re
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path

import ezdxf
import matplotlib
import shapely
from ezdxf import path
from fontTools.afmLib import AFM
from fontTools.agl import UV2AGL
from shapely import affinity

from preheat.drafting.shapes import Insert, Line, Text, strokes
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet

PIPING = {layer.name for layer in layers.PIPING}
METRES = {1: 0.0254, 2: 0.3048, 4: 0.001, 6: 1.0}  # by $INSUNITS
LEAST_TEXT = 3 / 32 * 25.4


def package_faults(package, facts, folder):
    """Draw one sheet package (a module with `sheets`) into `folder`, and list what is wrong with it."""
    context = Context(facts)
    name = package.__name__.rpartition(".")[2].replace("_", "-")
    return set_faults(DrawingSet(context, {name: package.sheets(context)}), folder)


def set_faults(drawings, folder):
    files = [file for file in drawings.write(folder, pdf=False) if file.suffix == ".dxf"]
    faults = [f"{file.name}: {fault}" for file in files for fault in file_faults(file)]
    legs = {leg.name: {node.tag for node in leg.nodes} for leg in drawings.context.network.legs}
    for sheet in drawings.sheets:
        for placed in sheet.placed:
            faults += [f"{sheet.number}: {fault}" for fault in pipes_through_symbols(placed.view, legs)]
    return faults


def file_faults(file):
    if re.search(r"^ ?\d\d\n-?(nan|inf)$", Path(file).read_text(encoding="utf-8"), re.MULTILINE):
        return ["a coordinate is not a number"]
    document = ezdxf.readfile(file)
    audit = document.audit()
    faults = [f"audit: {entry.message}" for entry in (*audit.errors, *audit.fixes)]
    model = list(document.modelspace())
    windows = []
    for layout in sheets_of(document):
        parts, (millimetre, *_) = zip(*windows_of(layout), strict=True)
        windows += parts
        (title_block,) = layout.query("INSERT")
        on_paper = [*title_block.attribs, *title_block.virtual_entities()]
        faults += lettering_faults(on_paper, paper_millimetre(layout))
    faults += lettering_faults(model, millimetre) + dimension_faults(document)
    shown = shapely.union_all(windows)
    extents = [(entity, extent_of(entity)) for entity in model]
    faults += [
        f"{describe(entity)} is outside the border" for entity, extent in extents if not shown.covers(extent)
    ]
    empty = [window for window in windows if not any(window.covers(extent) for _, extent in extents)]
    return faults + ["a viewport is empty"] * len(empty)


def sheets_of(document):
    return [layout for layout in document.layouts if layout.name != "Model"]


def paper_millimetre(layout):
    return 1 / 25.4 if layout.dxf.plot_paper_units == 0 else 1.0


def windows_of(layout):
    """Each part of model space that a sheet shows, and the model's units in a millimetre of paper."""
    for viewport in (each for each in layout.query("VIEWPORT") if each.dxf.id != 1):
        zoom = viewport.dxf.view_height / viewport.dxf.height
        x, y, *_ = viewport.dxf.view_center_point
        across, up = viewport.dxf.width * zoom / 2, viewport.dxf.view_height / 2
        yield shapely.box(x - across, y - up, x + across, y + up), zoom * paper_millimetre(layout)


@cache
def _metrics(bold):
    name = "Helvetica-Bold.afm" if bold else "Helvetica.afm"
    return AFM(str(Path(matplotlib.get_data_path(), "fonts", "pdfcorefonts", name)))


@cache
def _advance(letter, bold):
    name = UV2AGL.get(ord(letter), {"²": "twosuperior", "³": "threesuperior"}.get(letter))
    return _metrics(bold)[name][1] if _metrics(bold).has_char(name) else 667


@lru_cache(maxsize=4096)
def outline_of(text):
    """The rectangle of a TEXT's capitals, and of its descenders if it has any."""
    words, height = text.dxf.text, text.dxf.height
    width = (
        sum(_advance(letter, "bd" in text.doc.styles.get(text.dxf.style).dxf.font) for letter in words)
        * height
        / 718
    )
    x, y, _ = text.dxf.align_point if text.dxf.halign else text.dxf.insert
    left = x - width * text.dxf.halign / 2
    drop = 0.28 * height if set(words) & set("gjpqy") else 0
    level = shapely.box(left, y - drop, left + width, y + height)
    return affinity.rotate(level, text.dxf.rotation, (x, y)) if text.dxf.rotation else level


@lru_cache(maxsize=8192)
def trace_of(entity):
    if entity.dxftype() == "LINE":
        return shapely.LineString([entity.dxf.start.vec2, entity.dxf.end.vec2])
    if entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
        points = list(entity.vertices())
        return shapely.LineString(points + points[:1] * entity.closed)
    if entity.dxftype() == "CIRCLE":
        return shapely.Point(*entity.dxf.center.vec2).buffer(entity.dxf.radius, quad_segs=4).exterior
    outline = path.make_path(entity)
    return shapely.LineString([each.vec2 for each in outline.flattening(math.inf, segments=3)])


@lru_cache(maxsize=4096)
def pieces_of(entity):
    return list(entity.virtual_entities()) if entity.dxftype() in ("INSERT", "DIMENSION") else [entity]


def extent_of(entity):
    if entity.dxftype() in ("INSERT", "DIMENSION"):
        return shapely.box(*shapely.total_bounds([extent_of(piece) for piece in pieces_of(entity)]))
    return outline_of(entity) if entity.dxftype() == "TEXT" else trace_of(entity)


def describe(entity):
    if entity.dxftype() in ("TEXT", "ATTRIB", "DIMENSION"):
        return repr(entity.dxf.text)
    if entity.dxftype() == "INSERT":
        return f"symbol {entity.get_attrib_text('TAG') or entity.dxf.name}"
    return f"a line on {entity.dxf.layer}"


def lettering_faults(entities, millimetre):
    """Text that is too small, or lies over other text, a symbol or a pipe."""
    texts, marks = [], []
    for entity in entities:
        for piece in pieces_of(entity):
            if piece.dxftype() in ("TEXT", "ATTRIB"):
                texts += [(entity, piece)] * bool(piece.dxf.text)
            elif entity.dxftype() == "INSERT" or entity.dxf.layer in PIPING | {layers.FLOW.name}:
                marks.append((entity, trace_of(piece)))
    faults = [
        f"{describe(text)} is too small" for _, text in texts if text.dxf.height < LEAST_TEXT * millimetre
    ]
    lettering = [(entity, outline_of(text)) for entity, text in texts]
    everything = lettering + marks
    tree = shapely.STRtree([shape for _, shape in everything])
    for first, second in tree.query([shape for _, shape in lettering], "intersects").T:
        if first < second and everything[first][0] is not everything[second][0]:
            faults.append(f"{describe(texts[first][1])} lies over {describe(everything[second][0])}")
    return list(dict.fromkeys(faults))


def read_length(text):
    """The first length in a dimension's text, in metres, and the step that it is rounded to."""
    if found := re.search(r"(\d+) mm", text):
        return int(found[1]) / 1000, 0.001
    found = re.search(r"""(?:(\d+)'-)?(\d+/\d+|\d+(?: \d+/\d+)?)\"""", text)
    inches = 12 * int(found[1] or 0) + sum(map(Fraction, found[2].split()))
    return float(inches) * 0.0254, 0.0254 / 8


def dimension_faults(document):
    faults = []
    for dimension in document.modelspace().query("DIMENSION"):
        (shown,) = [piece.dxf.text for piece in pieces_of(dimension) if piece.dxftype() == "TEXT"]
        style = document.dimstyles.get(dimension.dxf.dimstyle).dxf
        if dimension.dimtype == 0:
            stated, step = read_length(shown)
            true = dimension.get_measurement() * style.dimlfac * (0.0254 if style.dimlunit == 4 else 0.001)
        else:
            stated, step = (
                float(re.search(r"([\d.]+)°", shown)[1]),
                0.1 + 0.9 * (dimension.get_measurement() >= 100),
            )
            true = dimension.get_measurement()
        if abs(stated - true) > 0.501 * step or shown != dimension.dxf.text:
            faults.append(f"the dimension {shown!r} measures {true:.4f}")
    return faults


def pipes_through_symbols(view, legs):
    """A pipe serves a symbol if it is drawn to one of its ports, or if its leg has the symbol's tag."""
    pipes = [shape for shape in view.shapes if isinstance(shape, Line) and shape.layer in layers.PIPING]
    pipes = [pipe for pipe in pipes if not pipe.filled]
    traces = shapely.STRtree([shapely.LineString(pipe.points) for pipe in pipes])
    faults = []
    for symbol in (shape for shape in view.shapes if isinstance(shape, Insert) and shape.tag):
        points = [point for piece in strokes(symbol) if not isinstance(piece, Text) for point in piece.points]
        body = shapely.MultiPoint(points).convex_hull.buffer(-0.3)
        ports = shapely.MultiPoint([symbol.port(name) for name in symbol.symbol.ports])
        for index in traces.query(body, "intersects"):
            served = {tag for part in pipes[index].parts for tag in legs.get(part, {part})}
            if not served & set(symbol.parts) and not traces.geometries[index].dwithin(ports, 0.01):
                faults.append(f"the pipe {', '.join(pipes[index].parts)} runs through {symbol.tag}")
    return faults
