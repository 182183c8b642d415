"""High and low points of a collector loop."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node, reading_order
from preheat.network.walks import is_tank, reached, walk
from preheat.schema.files.errors import MissingFactError

Way = Literal["high", "low"]
_SIGN = {"high": 1, "low": -1}


@dataclass(frozen=True, eq=False)
class Extreme:
    """A connected stretch, level to within an inch, that every neighbour lies below (or above)."""

    way: Way
    place: str  # such as "at B-1" or "on P-1 to S1"; fittings have no part in it
    level: float
    nodes: list[Node]

    @property
    def name(self) -> str:
        return f"{self.way} point {self.place}"

    def served_by(self) -> list[Node]:
        """Its vents (or drains), with those on branches that do not dip (or climb). A tank serves as both."""

        def is_beyond(node: Node) -> bool:
            return _SIGN[self.way] * (self.level - node.level()) > LEVEL_TOLERANCE

        starts = [node for node in self.nodes if not is_tank(node)]
        branches = reached(walk(starts, stop=is_beyond, along=lambda link: link.dead_end))
        near = dict.fromkeys([*self.nodes, *(node for node in branches if not is_beyond(node))])
        return [
            node
            for node in near
            if (node.part.vents if self.way == "high" else node.kind == "drain") or is_tank(node)
        ]


def levels_of(loop: Loop) -> dict[Node, float]:
    """The height of each node that the flow passes, and of every bank's corners."""
    nodes = dict.fromkeys([*loop.nodes, *loop.bank_corners])
    needs = [name for node in nodes if node.z is None for name in node.z_needs]
    if needs:
        raise MissingFactError(*needs)
    return {node: node.level() for node in nodes}


def extremes(loop: Loop, way: Way) -> list[Extreme]:
    heights = {node: _SIGN[way] * level for node, level in levels_of(loop).items()}

    def joins(link: Link) -> bool:
        return link in loop or (link.kind == "passage" and link.start in heights and link.end in heights)

    found, seen = [], set()
    for peak in sorted(heights, key=lambda node: -heights[node]):
        if peak in seen:
            continue
        floor, top = heights[peak] - LEVEL_TOLERANCE, heights[peak] + 1e-9
        level = {peak}.union(
            reached(walk([peak], stop=lambda node: not floor <= heights[node] <= top, along=joins))  # noqa: B023
        )
        stretch = [node for node in level if floor <= heights[node] <= top]
        seen.update(stretch)
        if all(heights[node] <= top for node in level):
            found.append(stretch)
    order = {node: index for index, node in enumerate(heights)}
    stretches = sorted(
        (sorted(each, key=order.__getitem__) for each in found), key=lambda each: order[each[0]]
    )
    count: Counter[str] = Counter()
    points = []
    for stretch in stretches:
        place = _place(stretch)
        count[place] += 1
        place += f" ({count[place]})" if count[place] > 1 else ""
        points.append(Extreme(way, place, _SIGN[way] * max(heights[node] for node in stretch), stretch))
    return sorted(points, key=lambda point: reading_order(point.place))


def _place(stretch: list[Node]) -> str:
    components = [node for node in stretch if node.component]
    if components:
        return f"at {min(components, key=lambda node: (not node.is_major, reading_order(node.tag))).tag}"
    return f"on {stretch[0].pipes[0].leg}"
