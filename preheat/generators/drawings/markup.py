"""Open findings as numbered revision clouds, with a key, all on one layer that can be switched off."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from preheat.checker.findings import Finding
from preheat.drafting.layers import MARKUP
from preheat.drafting.layout.panels import Panel, notes
from preheat.drafting.layout.sheet import Sheet, pack
from preheat.drafting.lettering import TEXT, text_width
from preheat.drafting.shapes import Line, Shape, Text
from preheat.drafting.view import View
from preheat.geometry.plane import Box, Point, between, edges, polar

# All in mm on paper.
_MARGIN = 2.0  # between a cloud and what it rings
_SCALLOP = 5.0
_BULGE = 0.5
_OVERHANG = 5.5  # how far a number may stand outside its view: under half the gap between views
_FURTHEST = 50  # from a cloud to its number
_MANY_PARTS = 8  # a finding about more has one cloud around them all
Outline = tuple[Point, ...]


def mark_up(files: Mapping[str, list[Sheet]], findings: Sequence[Finding]) -> None:
    """Cloud each open failure and warning in every view that draws its parts.

    The first file gains the whole key, on a sheet of its own if need be. Each other file gains the key to
    its own clouds where there is room for it.
    """
    faults = [
        each for status in ("fail", "warn") for each in findings if each.status == status and each.is_open
    ]
    numbered = dict(enumerate(faults, 1))
    clouded = []
    for sheets in files.values():
        views = dict.fromkeys(placed.view for sheet in sheets for placed in sheet.placed)
        clouded.append({number for view in views if view.title for number in _cloud(view, numbered)})
    nowhere = set(numbered).difference(*clouded)
    entries = {number: (str(number), _entry(each, number in nowhere)) for number, each in numbered.items()}
    first, *others = files.values()
    whole = _key(list(entries.values()) or [("", "The check found no failure and no warning.")])
    if not _fit(first, whole):
        first += pack(first[0].paper, whole.title, [whole])
    for sheets, numbers in zip(others, clouded[1:], strict=True):
        if numbers and not _fit(sheets, _key([entries[number] for number in sorted(numbers)])):
            _fit(sheets, _key([("", "The key to the numbered clouds is with the schematic.")]))


def _fit(sheets: list[Sheet], key: Panel) -> bool:
    return any(sheet.fit(key.view()) for sheet in sheets)


def _key(entries: list[tuple[str, str]]) -> Panel:
    return replace(notes("Review findings", entries), layer=MARKUP)


def _entry(finding: Finding, placeless: bool) -> str:
    kind = "FAIL" if finding.status == "fail" else "WARNING"
    said = f"{kind}: {finding.subject} ({finding.rule}, {finding.paragraph}). {finding.message}"
    return said + (f" Fix: {finding.fix}" if finding.fix else "") + (" (Not clouded.)" if placeless else "")


def _cloud(view: View, findings: Mapping[int, Finding]) -> set[int]:
    """Draw a view's clouds, and return their numbers. Findings at one place share a cloud."""
    showing: dict[str, list[Shape]] = {}
    for shape in (shape for shape in view.shapes if not isinstance(shape, Text)):
        for part in shape.parts:
            showing.setdefault(part, []).append(shape)
    texts = shapely.STRtree([shapely.box(*shape.box) for shape in view.shapes if isinstance(shape, Text)])
    clouds: dict[Outline, list[int]] = {}
    for number, finding in findings.items():
        boxes = [box for part in finding.parts for box in _extents(showing.get(part, []))]
        if boxes and len(finding.parts) > _MANY_PARTS:
            boxes = [Box.union(boxes).grown(_MARGIN)]
        for outline in _outlines(boxes, texts):
            clouds.setdefault(outline, []).append(number)
    limits = view.box.grown(_OVERHANG)
    for outline in clouds:
        view.add(Line(_scalloped(outline), MARKUP, closed=True, bulge=_BULGE))
    for outline, numbers in clouds.items():
        for number in numbers:
            _number(view, outline, str(number), limits)
    return {number for numbers in clouds.values() for number in numbers}


def _extents(shapes: list[Shape]) -> Iterator[Box]:
    for shape in shapes:
        if isinstance(shape, Line) and not shape.closed:
            yield from map(Box.around, edges(shape.points))
        else:
            yield shape.box


def _outlines(boxes: list[Box], texts: shapely.STRtree) -> list[Outline]:
    """Anticlockwise around each group of boxes that lie close together, and any text that it would cut."""
    area = shapely.union_all([shapely.box(*box.grown(_MARGIN)) for box in boxes])
    for _ in range(5):  # a label's lines are taken in one after another
        cut = texts.geometries[texts.query(area.buffer(_BULGE * _SCALLOP / 2), "intersects")]
        area = shapely.union_all([area, *shapely.buffer(cut, 0.6, join_style="mitre")])
    smooth = area.buffer(_SCALLOP, join_style="mitre").buffer(-_SCALLOP, join_style="mitre").simplify(0.8)
    rings = (
        each.exterior.reverse().coords[:-1]
        for each in shapely.get_parts(shapely.normalize(smooth))
        if each.area
    )
    return [tuple((round(x, 2), round(y, 2)) for x, y in ring) for ring in rings]


def _scalloped(outline: Outline) -> Outline:
    points = []
    for start, end in edges(outline, closed=True):
        steps = math.ceil(math.dist(start, end) / _SCALLOP) or 1
        points += [between(start, end, step / steps) for step in range(steps)]
    return tuple(points)


def _number(view: View, outline: Outline, number: str, limits: Box) -> None:
    """A number in a triangle, tied to the cloud from the nearest free place, or else a legible one."""
    half, clearance = max(4.2, text_width(number, bold=True) / 2 + 3.4), view.clearance
    tests = (clearance.is_free, lambda box: not clearance.meets_box(box), lambda box: True)
    places = (
        place
        for test in tests
        for place in _places(outline, half)
        if limits.holds(place[1]) and test(place[1])
    )
    point, box = next(places, (outline[0], _triangle_box(outline[0], half)))
    corners = (*box.corners[:2], (box.centre[0], box.top))
    view.add(Line(corners, MARKUP, closed=True))
    view.add(Line((point, min(corners, key=lambda corner: math.dist(corner, point))), MARKUP))
    view.add(Text((box.centre[0], box.bottom + 1), number, MARKUP, TEXT, "centre", bold=True))
    clearance.take_box(box)


def _places(outline: Outline, half: float) -> Iterator[tuple[Point, Box]]:
    """Points of the cloud, from its top right, with the box of a triangle ever further from each."""
    points = sorted(_scalloped(outline), key=lambda point: -point[0] - point[1])
    for reach in range(5, _FURTHEST, 4):
        for point in points[:: 1 + len(points) // 24]:
            for bearing in (45, 135, 315, 225, 90, 0, 180, 270):
                yield point, _triangle_box(polar(point, bearing, half + reach), half)


def _triangle_box(centre: Point, half: float) -> Box:
    return Box(-half, -0.87 * half, half, 0.87 * half).moved(centre)
