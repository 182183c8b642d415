"""Draw labels that find a free place, leaders and flow arrows."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from preheat.drafting import layers
from preheat.drafting.layers import Layer
from preheat.drafting.lettering import DESCENT, plain, text_width
from preheat.drafting.shapes import Insert, Line, Parts
from preheat.drafting.view import PLAIN, Style, View
from preheat.geometry.plane import Box, Point, between, edges, heading, polar, readable

# All in mm on paper.
ARROW = 2.5
_GAP = 1.0  # between a label and what it names
_MARGIN = 0.5  # kept free around a label
_OFF_LINES = 0.8  # from a label with no leader to the middle of a line, which may be a heavy pipe
_SHOULDER = 2.5  # the level part of a leader
_REACHES = (7, 11, 16, 22, 29, 37, 46, 58, 72)
_BEARINGS = (45, 135, 315, 225, 20, 160, 340, 200, 70, 110, 290, 250, 85, 95, 275, 265, 0, 180)

Target = Point | Insert | Box  # a box is on paper
SIDES = ("above", "below", "right", "left")


def arrowhead(tip: Point, direction: float, layer: Layer, length: float = ARROW, slimness: float = 6) -> Line:
    """Make an arrowhead on paper, `slimness` times as long as its half width."""
    base = polar(tip, direction, -length)
    wings = (polar(base, direction + turn, length / slimness) for turn in (90, -90))
    return Line((tip, *wings), layer, closed=True, filled=True)


def flow_arrow(view: View, at: Point, direction: float, *, parts: Parts = ()) -> None:
    """Draw an arrowhead 3 mm long, centred on a pipe."""
    head = arrowhead(polar(view.on_paper(at), direction, 1.5), direction, layers.FLOW, 3.0, 2.6)
    view.add(replace(head, parts=parts))


def leader(view: View, tip: Point, at: Point, text: str, style: Style = PLAIN, *, parts: Parts = ()) -> None:
    """Draw an arrow to `tip` from text that stands beside `at`, on the side away from the tip."""
    _lead(view, view.on_paper(tip), view.on_paper(at), text, style, parts)


def label(
    view: View,
    target: Target,
    text: str,
    style: Style = PLAIN,
    *,
    sides: Sequence[str] = SIDES,
    parts: Parts = (),
) -> None:
    """Write text beside a point or a symbol, on the first of `sides` that is free, or else on a leader.

    It keeps clear of what is drawn so far, so draw first and label last.
    """
    box, parts = _aim(view, target, parts)
    for side in sides:
        if _put_if_free(view, text, *_beside(box, side, style), parts):
            return
    callout(view, target, text, style, parts=parts)


def callout(
    view: View,
    target: Target,
    text: str,
    style: Style = PLAIN,
    *,
    toward: float | None = None,
    parts: Parts = (),
) -> None:
    """Write text on a leader at the nearest free place, by preference in the direction `toward`."""
    box, parts = _aim(view, target, parts)
    tip, knee = find_room(view, box, partial(_room_at, _size(text, style), style), toward)
    _lead(view, tip, knee, text, style, parts)


def find_room(
    view: View, target: Box, room_at: Callable[[Point, Point], Box], toward: float | None = None
) -> tuple[Point, Point]:
    """Find on paper the tip and knee of the shortest clear leader for which `room_at(tip, knee)` is free."""
    clearance = view.clearance
    best = (math.inf, target.centre, target.centre)
    for reach, bearing, cost in _places(toward):
        if reach >= best[0]:
            break
        tip = _rim(target, bearing)
        knee = polar(tip, bearing, reach)
        if cost < best[0] and clearance.is_free(room_at(tip, knee)):
            best = min(best, (cost + clearance.detour(tip, knee), tip, knee))
    return best[1:]


def _aim(view: View, target: Target, parts: Parts) -> tuple[Box, Parts]:
    if isinstance(target, Insert):
        return target.box, parts or target.parts
    return target if isinstance(target, Box) else Box.around([view.on_paper(target)]), parts


def label_along(
    view: View, points: Sequence[Point], text: str, style: Style = PLAIN, *, parts: Parts = ()
) -> None:
    """Write text along a pipe, by preference at the middle of its longest straight, or else on a leader."""
    straights = sorted(edges([view.on_paper(point) for point in points]), key=lambda line: -math.dist(*line))
    width = _size(text, style)[0]
    for start, end in straights:
        if math.dist(start, end) < width:
            break
        rotation = readable(heading(start, end))
        spare = 1 - width / math.dist(start, end)
        above = replace(style, align="centre", anchor="bottom", rotation=rotation)
        for shift in (0, -0.17, 0.17, -0.33, 0.33, -0.5, 0.5):
            middle = between(start, end, 0.5 + shift * spare)
            for offset, turned in (
                (_GAP + DESCENT * style.height, above),
                (-1.4 * _GAP, replace(above, anchor="top")),
            ):
                if _put_if_free(view, text, polar(middle, rotation + 90, offset), turned, parts):
                    return
    callout(view, view.from_paper(between(*straights[0])), text, style, parts=parts)


def _put_if_free(view: View, text: str, at: Point, style: Style, parts: Parts) -> bool:
    lines = style.set(at, text, parts)
    free = all(view.clearance.has_room_for(line, _OFF_LINES) for line in lines)
    if free:
        view.shapes += lines
    return free


def _beside(box: Box, side: str, style: Style) -> tuple[Point, Style]:
    x, y = box.centre
    if side == "above":
        return (x, box.top + _GAP + DESCENT * style.height), replace(style, align="centre", anchor="bottom")
    if side == "below":
        return (x, box.bottom - _GAP), replace(style, align="centre", anchor="top")
    if side == "right":
        return (box.right + _GAP, y), replace(style, align="left", anchor="middle")
    return (box.left - _GAP, y), replace(style, align="right", anchor="middle")


def _places(toward: float | None) -> Iterator[tuple[float, float, float]]:
    """Yield reach, bearing and cost, ever further out: beyond the drawing there is always room."""
    for ring in count():
        reach = _REACHES[ring] if ring < len(_REACHES) else _REACHES[-1] * 1.25 ** (ring + 1 - len(_REACHES))
        for bearing in _BEARINGS:
            turn = 0.0 if toward is None else abs((bearing - toward + 180) % 360 - 180)
            yield reach, bearing, reach + turn / 4


def _rim(box: Box, bearing: float) -> Point:
    """Find where a leader meets the oval inside a box."""
    across, up = polar((0.0, 0.0), bearing, 0.5)
    return box.centre[0] + across * box.width, box.centre[1] + up * box.height


def _size(text: str, style: Style) -> tuple[float, float]:
    lines = text.split("\n")
    return max(text_width(plain(line), style.height, style.bold) for line in lines), style.block_height(
        len(lines)
    )


def _room_at(size: tuple[float, float], style: Style, tip: Point, knee: Point) -> Box:
    width, height = size
    far = knee[0] + math.copysign(_SHOULDER + 3 * _GAP + width, knee[0] - tip[0])
    top = knee[1] + style.height / 2
    return Box.around([(knee[0], top), (far, top - height - DESCENT * style.height)]).grown(2 * _MARGIN)


def _lead(view: View, tip: Point, knee: Point, text: str, style: Style, parts: Parts) -> None:
    way = math.copysign(1, knee[0] - tip[0])
    end = (knee[0] + way * _SHOULDER, knee[1])
    view.add(Line((tip, knee, end), style.layer))
    view.add(arrowhead(tip, heading(knee, tip), style.layer))
    beside = replace(style, align="left" if way > 0 else "right", anchor="top", rotation=0.0)
    view.shapes += beside.set((end[0] + way * _GAP, end[1] + style.height / 2), text, parts)
