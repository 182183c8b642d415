"""Find which parts of a straight pipe a symbol or a vessel hides. A part is a span of shares, from 0 to 1."""

from collections.abc import Iterable, Sequence

from preheat.geometry.plane import Point, Segment, edges

Shares = tuple[float, float]


def inside(segment: Segment, outline: Sequence[Point]) -> Shares | None:
    """Find the part of a segment within a convex, anticlockwise outline (Cyrus and Beck's clipping).

    >>> inside(((0, 1), (10, 1)), [(2, 0), (5, 0), (5, 2), (2, 2)])
    (0.2, 0.5)
    """
    (x, y), (far_x, far_y) = segment
    enters, leaves = 0.0, 1.0
    for (x0, y0), (x1, y1) in edges(outline, closed=True):
        depth = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)
        rate = (x1 - x0) * (far_y - y) - (y1 - y0) * (far_x - x)
        if rate > 0:
            enters = max(enters, -depth / rate)
        elif rate < 0:
            leaves = min(leaves, -depth / rate)
        elif depth < 0:
            return None
    return (enters, leaves) if enters < leaves else None


def uncovered(covers: Iterable[Shares | None]) -> list[Shares]:
    """List the spans that nothing covers.

    >>> uncovered([(0.5, 0.7), None, (0.0, 0.2), (0.6, 0.8)])
    [(0.2, 0.5), (0.8, 1.0)]
    """
    left, reached = [], 0.0
    for start, end in [*sorted(filter(None, covers)), (1.0, 1.0)]:
        if min(start, 1.0) > reached + 1e-9:
            left.append((reached, min(start, 1.0)))
        reached = max(reached, end)
    return left
