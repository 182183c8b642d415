"""Open findings as numbered revision clouds, with a key, all on one layer that can be switched off."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

import shapely

from preheat.checker.findings import Finding
from preheat.generators.drawings.geometry import Box, Point, between, edges, polar
from preheat.generators.drawings.layers import MARKUP
from preheat.generators.drawings.lettering import TEXT, text_width
from preheat.generators.drawings.panels import Panel, notes
from preheat.generators.drawings.shapes import Line, Shape, Text
from preheat.generators.drawings.sheet import Sheet, flow
from preheat.generators.drawings.view import View

# All in mm on paper.
_MARGIN = 2.5  # between a cloud and what it rings
_SCALLOP = 5.0
_BULGE = 0.5
_OVERHANG = 5.5  # how far a number may stand outside its view: under half the gap between views
Outline = tuple[Point, ...]


def mark_up(files: Mapping[str, list[Sheet]], findings: Sequence[Finding]) -> None:
    """Cloud each open failure and warning on every sheet that shows it.

    Each file gains a key to its own clouds, and the first also lists the findings that have no place.
    """
    faults = [
        each for status in ("fail", "warn") for each in findings if each.status == status and each.is_open
    ]
    numbered = dict(enumerate(faults, 1))
    clouded = {}
    for name, sheets in files.items():
        views = dict.fromkeys(placed.view for sheet in sheets for placed in sheet.placed)
        clouded[name] = {number for view in views for number in _cloud(view, numbered)}
    nowhere = set(numbered).difference(*clouded.values())
    for index, (name, sheets) in enumerate(files.items()):
        listed = clouded[name] | nowhere if index == 0 else clouded[name]
        entries = [(str(number), _entry(numbered[number], number in nowhere)) for number in sorted(listed)]
        if index == 0 and not faults:
            entries = [("", "The check found no failure and no warning.")]
        flow(sheets, _key(entries))


def _key(entries: list[tuple[str, str]]) -> Panel:
    return replace(notes("Review findings", entries), layer=MARKUP)


def _entry(finding: Finding, placeless: bool) -> str:
    kind = "FAIL" if finding.status == "fail" else "WARNING"
    said = f"{kind}, {finding.rule} ({finding.paragraph}), {finding.subject}: {finding.message}"
    return said + (f" Fix: {finding.fix}" if finding.fix else "") + (" (Not clouded.)" if placeless else "")


def _cloud(view: View, findings: Mapping[int, Finding]) -> set[int]:
    """Draw a view's clouds, and return their numbers. Findings at one place share a cloud."""
    showing: dict[str, list[Shape]] = {}
    for shape in view.shapes:
        for part in shape.parts:
            showing.setdefault(part, []).append(shape)
    clouds: dict[Outline, list[int]] = {}
    for number, finding in findings.items():
        boxes = [box for part in finding.parts for box in _extents(showing.get(part, []))]
        for outline in _outlines(boxes):
            clouds.setdefault(outline, []).append(number)
    limits = view.box.grown(_OVERHANG)
    for outline in clouds:
        view.add(Line(_scalloped(outline), MARKUP, closed=True, bulge=_BULGE))
    for outline, numbers in clouds.items():
        for number in numbers:
            _number(view, outline, str(number), limits)
    return {number for numbers in clouds.values() for number in numbers}


def _extents(shapes: list[Shape]) -> Iterator[Box]:
    """Where a part is drawn, or failing that (as in a schedule) where it is written about."""
    drawn = [shape for shape in shapes if not isinstance(shape, Text)]
    if shapes and not drawn:
        for baseline in dict.fromkeys(shape.box.top for shape in shapes):
            yield Box.union(shape.box for shape in shapes if shape.box.top == baseline).grown(-1)
    for shape in drawn:
        if isinstance(shape, Line) and not shape.closed:
            yield from map(Box.around, edges(shape.points))
        else:
            yield shape.box


def _outlines(boxes: list[Box]) -> list[Outline]:
    """Around each group of boxes that lie close together, anticlockwise."""
    joined = shapely.union_all([shapely.box(*box.grown(_MARGIN + _SCALLOP)) for box in boxes])
    areas = shapely.get_parts(shapely.normalize(joined.buffer(-_SCALLOP, join_style="mitre").simplify(1.0)))
    rings = (area.exterior.reverse().coords[:-1] for area in areas if not area.is_empty)
    return [tuple((round(x, 2), round(y, 2)) for x, y in ring) for ring in rings]


def _scalloped(outline: Outline) -> Outline:
    points = []
    for start, end in edges(outline, closed=True):
        steps = max(1, round(math.dist(start, end) / _SCALLOP))
        points += [between(start, end, step / steps) for step in range(steps)]
    return tuple(points)


def _number(view: View, outline: Outline, number: str, limits: Box) -> None:
    """A number in a triangle, tied to the cloud from the nearest free place."""
    half = max(4.2, text_width(number, bold=True) / 2 + 3.4)
    points = sorted(_scalloped(outline), key=lambda point: -point[0] - point[1])
    inside = shapely.Polygon(outline)
    for reach in count(half + 3, 4):
        for point in points[:: 1 + len(points) // 24]:
            for bearing in (45, 135, 315, 225, 90, 0, 180, 270):
                x, y = polar(point, bearing, reach)
                box = Box(x - half, y - 2.2, x + half, y - 2.2 + 1.75 * half)
                allowed = limits.holds(box) or reach > limits.width + limits.height
                if allowed and view.clearance.is_free(box) and not shapely.contains_xy(inside, x, y):
                    corners = (*box.corners[:2], (x, box.top))
                    view.add(Line(corners, MARKUP, closed=True))
                    view.add(Line((point, min(corners, key=lambda corner: math.dist(corner, point))), MARKUP))
                    view.add(Text((x, y - TEXT / 2), number, MARKUP, TEXT, "centre", bold=True))
                    return
