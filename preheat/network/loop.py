"""A collector or storage loop, and what is in it."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from preheat.network.parts import Link, Node, nodes_of, reading_order, tags_of
from preheat.network.walks import hub, is_tank, walk
from preheat.schema.components import Pump
from preheat.schema.files.errors import MissingFactError


@dataclass(eq=False)
class Loop:
    """A circuit that pumps drive: through banks (`collector`), or through exchangers' water sides."""

    kind: Literal["collector", "storage"]
    separate_fluid: bool  # whether its fluid is sealed from the tanks' water
    links: list[Link]  # pipes that carry its flow, and passages through banks and exchangers
    backwards: set[Link] = field(default_factory=set)  # shared with domestic water, and written its way
    name: str = ""
    flow: float | None = None  # design flow, m3/s
    flow_needs: tuple[str, ...] = ()

    def __contains__(self, link: object) -> bool:
        return link in self._link_set

    @cached_property
    def _link_set(self) -> set[Link]:
        return set(self.links)

    @cached_property
    def nodes(self) -> list[Node]:
        return nodes_of(self.links)

    @cached_property
    def branches(self) -> list[Link]:
        """The dead ends that hang on the loop. A tank's own are the tank's."""
        starts = [node for node in self.nodes if not is_tank(node)]
        return [link for link, _ in walk(starts, along=lambda link: link.dead_end)]

    @cached_property
    def wetted_nodes(self) -> list[Node]:
        return nodes_of([*self.links, *self.branches])

    @cached_property
    def banks(self) -> list[Link]:
        """Each bank's passage from inlet to outlet."""
        return self._passages("bank")

    @cached_property
    def exchangers(self) -> list[Link]:
        """This loop's passage through each heat exchanger."""
        return self._passages("heat-exchanger")

    @cached_property
    def bank_corners(self) -> list[Node]:
        """All four of each bank, piped or not."""
        return [node for node in self.wetted_nodes if node.kind == "bank"]

    @cached_property
    def expansion_tanks(self) -> list[Node]:
        tanks = (node for node in self.wetted_nodes if node.kind == "expansion-tank")
        return sorted(tanks, key=lambda node: reading_order(node.tag))

    @cached_property
    def pumps(self) -> list[Node]:
        pumps = (node for node in self.nodes if node.kind == "pump")
        return sorted(pumps, key=lambda node: reading_order(node.tag))

    @cached_property
    def duty_pumps(self) -> list[Node]:
        return [node for node in self.pumps if not pump_of(node).standby]

    @cached_property
    def tanks(self) -> list[str]:
        return tags_of(self.nodes, "storage-tank")

    @property
    def line(self) -> int | None:
        return [*self.pumps, *(link.start for link in [*self.exchangers, *self.banks])][0].line

    def known_flow(self) -> float:
        if self.flow is None:
            raise MissingFactError(*self.flow_needs)
        return self.flow

    def ends(self, link: Link) -> tuple[Node, Node]:
        """The link's two nodes, in the order that this loop passes them."""
        return (link.end, link.start) if link in self.backwards else (link.start, link.end)

    def follow(
        self,
        starts: Iterable[Node],
        stop: Callable[[Node], bool] = lambda node: False,
        direction: Literal["downstream", "upstream"] = "downstream",
    ) -> Iterator[tuple[Link, Node]]:
        """As `walk`, the way that this loop's fluid goes or against it, and through tanks."""
        waiting = deque(map(hub, starts))
        left = set(waiting)
        while waiting:
            for link, there in self._steps[direction].get(waiting.popleft(), ()):
                yield link, there
                if hub(there) not in left and not stop(there):
                    left.add(hub(there))
                    waiting.append(hub(there))

    @cached_property
    def _steps(self) -> dict[str, dict[Node | str, list[tuple[Link, Node]]]]:
        steps: dict[str, dict[Node | str, list[tuple[Link, Node]]]] = {"downstream": {}, "upstream": {}}
        for link in self.links:
            start, end = self.ends(link)
            steps["downstream"].setdefault(hub(start), []).append((link, end))
            steps["upstream"].setdefault(hub(end), []).append((link, start))
        return steps

    def splits_at(self, node: Node) -> bool:
        return len(self._steps["downstream"].get(node, ())) > 1

    def _passages(self, kind: str) -> list[Link]:
        found = (link for link in self.links if link.kind == "passage" and link.start.kind == kind)
        return sorted(found, key=lambda link: reading_order(link.start.tag))


def pump_of(node: Node) -> Pump:
    assert isinstance(node.component, Pump)
    return node.component


def discharge(pump: Node) -> Link:
    return next(link for link in pump.links if link.start is pump)


def suction(pump: Node) -> Link:
    return next(link for link in pump.links if link.end is pump)
