"""Draw dimensions. Their text is worked out from their points, so the two cannot disagree."""

import math
from collections.abc import Iterable

from preheat.drafting.labels import ARROW, arrowhead
from preheat.drafting.layers import DIMENSIONS
from preheat.drafting.lettering import TEXT, text_width
from preheat.drafting.scales import show_length
from preheat.drafting.shapes import Arc, Dimension, Line, Parts, Stroke, Text
from preheat.drafting.view import View
from preheat.geometry.plane import Point, between, heading, polar, readable, rotate
from preheat.schema.units import show_number

# All in mm on paper.
EXTENSION_GAP = 1.5
OVERSHOOT = 1.5
TEXT_GAP = 1.2


def dimension(
    view: View,
    start: Point,
    end: Point,
    offset: float,
    *,
    angle: float | None = None,
    text: str = "{}",
    parts: Parts = (),
) -> None:
    """Dimension the length from `start` to `end`, or its share along `angle` (0 for level, 90 for upright).

    The dimension line lies `offset` mm from `start`: to the left, looking along `angle` or else toward
    `end`. "{}" in `text` stands for the length. A length of nothing is not drawn.
    """
    assert view.scale is not None, "only a view with a scale has lengths"
    first, second = view.on_paper(start), view.on_paper(end)
    direction = heading(first, second) if angle is None else angle
    run = rotate((second[0] - first[0], second[1] - first[1]), -direction)[0]
    if abs(run) < 1e-6:
        return
    near = polar(first, direction + 90, offset)
    far = polar(near, direction, run)
    words = text.replace("{}", show_length(view.mm(abs(run)), view.scale.units))
    label = _first_free(view, _places_along(near, far, words))
    lines = (*_extension(first, near), *_extension(second, far), *_arrowed(near, far))
    view.add(Dimension(first, second, far, label, lines, direction, parts=parts))


def angle_dimension(
    view: View,
    vertex: Point,
    angles: tuple[float, float],
    radius: float,
    *,
    text: str = "{}",
    parts: Parts = (),
) -> None:
    """Dimension the angle at `vertex`, anticlockwise between two directions, on an arc of `radius` mm."""
    centre, (start, end) = view.on_paper(vertex), angles
    sweep = (end - start) % 360
    if sweep < 1e-6:
        return
    words = text.replace("{}", f"{show_number(sweep)}°")
    middle = start + sweep / 2
    across, up = polar((0.0, 0.0), middle, 1.0)
    reach = radius + TEXT_GAP + abs(across) * text_width(words) / 2 + abs(up) * TEXT
    spots = (polar(centre, middle, reach + further) for further in range(0, 40, 4))
    label = _first_free(view, (Text((x, y - TEXT / 2), words, DIMENSIONS, TEXT, "centre") for x, y in spots))
    first, second = polar(centre, start, radius), polar(centre, end, radius)
    inward = 90 if math.radians(sweep) * radius > 2.5 * ARROW else -90
    lines = (
        Arc(centre, radius, DIMENSIONS, start, end),
        arrowhead(first, start - inward, DIMENSIONS),
        arrowhead(second, end + inward, DIMENSIONS),
        *_extension(centre, first),
        *_extension(centre, second),
    )
    view.add(
        Dimension(first, second, polar(centre, middle, radius), label, lines, vertex=centre, parts=parts)
    )


def _first_free(view: View, choices: Iterable[Text]) -> Text:
    """Choose the first label that is clear of everything, else of text and symbols, else the first."""
    labels, clearance = list(choices), view.clearance
    clear = next((label for label in labels if clearance.is_free(label.box.grown(0.3))), None)
    return clear or next((label for label in labels if not clearance.meets_box(label.box)), labels[0])


def _places_along(near: Point, far: Point, words: str) -> Iterable[Text]:
    length, width = math.dist(near, far), text_width(words)
    rotation = readable(heading(near, far))
    spare = (length - width - 2) / length
    inside = [0.5 + shift * spare for shift in (0, -0.25, 0.25, -0.5, 0.5)] if spare > 0 else []
    beyond = (width / 2 + ARROW + TEXT_GAP) / length
    for share in (*inside, 1 + beyond, -beyond):
        for rise in (TEXT_GAP, -TEXT_GAP - TEXT):
            at = polar(between(near, far, share), rotation + 90, rise)
            yield Text(at, words, DIMENSIONS, TEXT, "centre", rotation)


def _extension(origin: Point, foot: Point) -> list[Stroke]:
    if math.dist(origin, foot) <= EXTENSION_GAP:
        return []
    direction = heading(origin, foot)
    return [Line((polar(origin, direction, EXTENSION_GAP), polar(foot, direction, OVERSHOOT)), DIMENSIONS)]


def _arrowed(near: Point, far: Point) -> list[Stroke]:
    """Draw the dimension line, with its arrows outside where they do not fit inside."""
    direction = heading(near, far)
    outside = math.dist(near, far) < 2.5 * ARROW
    tail, turn = (1.6 * ARROW, 180) if outside else (0.0, 0)
    return [
        Line((polar(near, direction, -tail), polar(far, direction, tail)), DIMENSIONS),
        arrowhead(near, direction + 180 + turn, DIMENSIONS),
        arrowhead(far, direction + turn, DIMENSIONS),
    ]
