"""Draw notes on leaders, lined up in a column beside a view as a detail has them."""

from collections.abc import Sequence
from typing import NamedTuple

from preheat.drafting.labels import leader
from preheat.drafting.lettering import LINE_PITCH, TEXT, wrap
from preheat.drafting.shapes import Parts
from preheat.drafting.view import View
from preheat.geometry.plane import Point

_BETWEEN = 3.0  # mm between notes


class Remark(NamedTuple):
    tip: Point  # in the view's coordinates
    text: str
    parts: Parts = ()
    lift: float = 5.0  # mm over its tip, where the others allow


def margin_notes(view: View, x: float, remarks: Sequence[Remark], width: float) -> None:
    """Letter the remarks at `x` (mm on paper), on the side away from their tips and `width` mm wide.

    They keep the order of their tips, so that leaders do not cross.
    """
    ordered = sorted(remarks, key=lambda remark: -remark.tip[1])
    texts = [wrap(remark.text, width) for remark in ordered]
    wanted = [view.on_paper(remark.tip)[1] + remark.lift for remark in ordered]
    heights = [len(lines) * TEXT * LINE_PITCH + _BETWEEN for lines in texts]
    for remark, lines, y in zip(ordered, texts, stacked(wanted, heights), strict=True):
        leader(view, remark.tip, view.from_paper((x, y)), "\n".join(lines), parts=remark.parts)


def stacked(wanted: Sequence[float], heights: Sequence[float]) -> list[float]:
    """Find the tops of blocks that keep their order downward and do not overlap, moved as little as may be.

    Blocks that would overlap are pooled, and each pool is centred on what its members want.

    >>> stacked([10, 9, -20], [5, 5, 5])
    [12.0, 7.0, -20.0]
    """
    above = [sum(heights[:index]) for index in range(len(heights))]
    pools: list[list[float]] = []
    for top, offset in zip(wanted, above, strict=True):
        pools.append([top + offset])
        while len(pools) > 1 and _mean(pools[-1]) > _mean(pools[-2]):
            pools[-2:] = [pools[-2] + pools[-1]]
    tops = [_mean(pool) for pool in pools for _ in pool]
    return [top - offset for top, offset in zip(tops, above, strict=True)]


def _mean(numbers: list[float]) -> float:
    return sum(numbers) / len(numbers)
