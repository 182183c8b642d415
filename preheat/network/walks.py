"""Walking the piping from node to node."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from preheat.network.parts import Link, Node

Direction = Literal["downstream", "upstream", "both"]


def walk(
    starts: Iterable[Node],
    *,
    stop: Callable[[Node], bool] = lambda node: False,
    along: Callable[[Link], bool] = lambda link: True,
    direction: Direction = "both",
) -> Iterator[tuple[Link, Node]]:
    """Each link crossed and the node beyond it, nearest first.

    A node where `stop` holds is reached but not passed. The walk always leaves its `starts`.
    """
    waiting = deque(starts)
    left = set(waiting)
    crossed: set[Link] = set()
    while waiting:
        here = waiting.popleft()
        for link in here.links:
            wrong_way = direction != "both" and (link.start is here) != (direction == "downstream")
            if link in crossed or wrong_way or not along(link):
                continue
            crossed.add(link)
            there = link.other(here)
            yield link, there
            if there not in left and not stop(there):
                left.add(there)
                waiting.append(there)


def reached(steps: Iterable[tuple[Link, Node]]) -> list[Node]:
    return list(dict.fromkeys(node for _, node in steps))


def is_live(link: Link) -> bool:
    return not link.dead_end


def is_tank(node: Node) -> bool:
    return node.part.stores


def hub(node: Node) -> Node | str:
    """The node, or for either port of a tank the tank's tag: water passes freely between them."""
    return node.tag if is_tank(node) else node


def is_equipment(node: Node) -> bool:
    """Whether it is a major component, a load, a mixing valve or an end: anything that ends plain piping."""
    return node.is_major or node.is_end or node.part.load or node.kind == "mixing-valve"
