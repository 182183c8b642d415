"""Find where a box of a given depth can stand inside any region of the plan."""

from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.geometry.plane import EPSILON, Box

Span = tuple[float, float]  # from left to right


class Strips:
    """Cuts a region into strips of one depth, and tells the clear spans of each."""

    def __init__(self, region: BaseGeometry, depth: float) -> None:
        self.depth = depth
        self.bounds = Box(0, 0, 0, 0) if region.is_empty else Box(*region.bounds)
        rings = shapely.get_rings(shapely.get_parts(region))
        self._edges = [
            (*start, *end) if start[1] <= end[1] else (*end, *start)
            for ring in rings
            for start, end in pairwise(shapely.get_coordinates(ring).tolist())
        ]
        self._spans: dict[float, list[Span]] = {}

    def spans(self, y: float) -> list[Span]:
        """List the clear spans of the strip whose front edge is at `y`."""
        key = round(y, 6)
        if key not in self._spans:
            self._spans[key] = self._clear(y + EPSILON, y + max(self.depth - EPSILON, 2 * EPSILON))
        return self._spans[key]

    def _clear(self, front: float, back: float) -> list[Span]:
        """Find the spans inside the region along the front edge that no edge cuts behind it."""
        crossings, swept = [], []
        for x0, y0, x1, y1 in self._edges:
            if y1 <= front or y0 >= back:
                continue
            enters = x0 if y0 >= front else x0 + (x1 - x0) * (front - y0) / (y1 - y0)
            leaves = x1 if y1 <= back else x0 + (x1 - x0) * (back - y0) / (y1 - y0)
            swept.append((min(enters, leaves), max(enters, leaves)))
            if y0 <= front:
                crossings.append(enters)
        crossings.sort()
        return without(list(zip(crossings[::2], crossings[1::2], strict=True)), swept)


def without(spans: list[Span], cuts: list[Span]) -> list[Span]:
    """List the parts of `spans` that no cut covers.

    >>> without([(0, 10)], [(2, 3), (9, 12)])
    [(0, 2), (3, 9)]
    """
    for left, right in cuts:
        parts = [part for low, high in spans for part in ((low, min(high, left)), (max(low, right), high))]
        spans = [(low, high) for low, high in parts if high - low > EPSILON]
    return spans


def shared(first: list[Span], second: list[Span], width: float) -> list[Span]:
    """List the spans, at least `width` wide, that lie in both lists.

    >>> shared([(0, 10), (12, 20)], [(4, 13)], width=2)
    [(4, 10)]
    """
    parts = ((max(a, c), min(b, d)) for a, b in first for c, d in second)
    return [(low, high) for low, high in parts if high - low >= width - EPSILON]
