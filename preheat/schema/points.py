"""Coordinates, points and outlines."""

from itertools import combinations, pairwise
from typing import Annotated, Any

from pydantic import ValidationInfo

from preheat.schema import limits, units
from preheat.schema.fields import Reader, scalar
from preheat.schema.files.errors import SharedCauseError, quoted
from preheat.schema.quantities import parse_quantity, split_quantity
from preheat.schema.vocabulary import read_phrase
from preheat.schema.words import NONE, keyword

XY = tuple[float, float]


def _coordinate(text: str, info: ValidationInfo) -> float:
    number, unit = split_quantity(text)
    scale: float | None = (info.context or {}).get("coordinate_scale")
    if not unit and scale is None:
        raise SharedCauseError(
            "Coordinates have no unit. Add the line 'coordinates: ft' (or in, m or mm) to the design."
        )
    value = parse_quantity(text, units.LENGTH) if unit or scale is None else number * scale
    if abs(value) > limits.FARTHEST:
        raise ValueError(f"{quoted(text)} is more than {limits.FARTHEST / 1000:,.0f} km from the origin.")
    return value


def _point(value: Any, info: ValidationInfo, axes: str) -> tuple[float, ...]:
    form = f"[{', '.join(axes)}]"
    if not isinstance(value, list | tuple) or any(isinstance(each, list | dict) for each in value):
        found = f", not {quoted(value)}" if isinstance(value, str) else ""
        raise ValueError(f"takes a point in square brackets, {form}{found}.")
    if not len(axes) <= len(value) <= 3:
        advice = " Add z, its height above the equipment room floor." if len(value) == 2 else ""
        raise ValueError(
            f"takes a point, {form}, but has {len(value)} value{'s' * (len(value) != 1)}.{advice}"
        )
    return tuple(_coordinate(scalar(each), info) for each in value)[: len(axes)]


def _in_plan(value: Any, info: ValidationInfo) -> tuple[float, ...]:
    """A height, if the point has one, says nothing about the plan."""
    return _point(value, info, "xy")


def _in_space(value: Any, info: ValidationInfo) -> tuple[float, ...]:
    return _point(value, info, "xyz")


def _place(value: Any, info: ValidationInfo) -> Any:
    is_word = value == [] or isinstance(value, bool) or (isinstance(value, str) and value[:1].isalpha())
    if not is_word:
        return _in_plan(value, info)
    text = scalar(value)
    meaning = read_phrase("presence", text)
    if meaning is None:
        return None  # it might mean that the thing is absent, so the rule asks
    return NONE if meaning.word == "no" else keyword(text)


def two_points(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) != 2 or not isinstance(value[0], list | tuple):
        raise ValueError("takes two points, like [[52, 83], [56, 87]].")
    return value


def simple_outline(corners: tuple[XY, ...]) -> tuple[XY, ...]:
    """The corners of a polygon, each once. Raises ValueError if it has no inside, or crosses itself."""
    ring = tuple(here for here, following in pairwise((*corners, corners[0])) if here != following)
    if all(_turn(ring[0], ring[1], corner) == 0 for corner in ring[2:]):
        raise ValueError("encloses no area. List at least three corners, in order around the edge.")
    edges = list(pairwise((*ring, ring[0])))
    for (first, edge), (second, other) in combinations(enumerate(edges), 2):
        if 1 < second - first < len(edges) - 1 and _meet(edge, other):
            raise ValueError(
                f"crosses itself: the edge from corner {corners.index(edge[0]) + 1} meets the edge from "
                f"corner {corners.index(other[0]) + 1}. List the corners in order around the edge."
            )
    return ring


def _turn(start: XY, end: XY, point: XY) -> int:
    """1 if `point` lies left of the line from `start` to `end`, -1 if right, and 0 if on it."""
    area = (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
    return (area > 1e-9) - (area < -1e-9)


def _meet(edge: tuple[XY, XY], other: tuple[XY, XY]) -> bool:
    (a, b), (c, d) = edge, other
    for axis in (0, 1):
        if max(a[axis], b[axis]) < min(c[axis], d[axis]) or max(c[axis], d[axis]) < min(a[axis], b[axis]):
            return False
    return _turn(a, b, c) * _turn(a, b, d) <= 0 and _turn(c, d, a) * _turn(c, d, b) <= 0


def _json_point(title: str, least: int) -> dict[str, Any]:
    return {
        "title": title,
        "type": "array",
        "items": {"type": ["number", "string"]},
        "minItems": least,
        "maxItems": 3,
    }


_PLAN = _json_point("[x, y]", 2)
Point2 = Annotated[XY, Reader(_in_plan, _PLAN, with_info=True)]
Point3 = Annotated[tuple[float, float, float], Reader(_in_space, _json_point("[x, y, z]", 3), with_info=True)]
# A component's place. `Component` fills in a missing z from its elevation.
Position = Annotated[
    tuple[float, float, float], Reader(_in_space, _json_point("[x, y, z]", 2), with_info=True)
]
# Where something is. A word says only that it exists, and `none` that it does not.
Place = Annotated[
    XY | str,
    Reader(
        _place, _PLAN | {"title": "[x, y] or a word", "type": ["array", "string", "boolean"]}, with_info=True
    ),
]
