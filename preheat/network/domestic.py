"""Following domestic water from the supply, through the tanks, to the load."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator

from preheat.network.parts import Link, Node
from preheat.network.piping import Network
from preheat.network.walks import Direction, is_tank


def domestic_walk(
    network: Network, starts: Iterable[Node], direction: Direction, stop: Callable[[Node], bool]
) -> Iterator[tuple[Link, Node]]:
    """As `walk`, the way that a draw of hot water moves or against it.

    It goes either way through and between tanks, and along pipe that it shares with a loop, but never through
    a loop's equipment, nor through a mixing valve's cold side.
    """
    waiting = deque(starts)
    left = set(waiting)
    while waiting:
        here = waiting.popleft()
        for link in here.live_links:
            there, loop = link.other(here), network.loop_of(link)
            either_way = (loop is not None and not loop.separate_fluid) or _joins_tanks(link)
            goes = either_way or (link.start is here) == (direction == "downstream")
            tempers = link.kind == "passage" and link.start.port == "cold"
            if goes and not tempers and there not in left:
                left.add(there)
                yield link, there
                if not stop(there) and not (loop and there.is_major and not is_tank(there)):
                    waiting.append(there)


def _joins_tanks(link: Link) -> bool:
    """Whether the link is the way through a tank, or a pipe that levels one tank with another."""
    if link.leg is None:
        return is_tank(link.start)
    start, end = link.leg.start, link.leg.end
    return is_tank(start) and is_tank(end) and start.port == end.port
