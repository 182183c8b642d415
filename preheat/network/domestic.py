"""Following domestic water from the supply, through the tanks, to the load."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator

from preheat.network.parts import Link, Node, tags_of
from preheat.network.piping import Network
from preheat.network.walks import Direction, is_tank, reached, walk
from preheat.schema.components import HeatExchanger, StorageTank


def domestic_walk(
    network: Network, starts: Iterable[Node], direction: Direction, stop: Callable[[Node], bool]
) -> Iterator[tuple[Link, Node]]:
    """As `walk`, the way that a draw of hot water moves or against it.

    It goes either way through and between tanks, and along pipe that it shares with a loop, but never through
    a loop's equipment, nor through a mixing valve's cold side.
    """
    waiting = deque(starts)
    left, coils = set(waiting), _coil_links(network)
    while waiting:
        here = waiting.popleft()
        for link in [*here.live_links, *coils.get(here, ())]:
            if link.idle:
                continue
            there, loop = link.other(here), network.loop_of(link)
            either_way = (loop is not None and not loop.separate_fluid) or _joins_tanks(link)
            goes = either_way or (link.start is here) == (direction == "downstream")
            tempers = link.kind == "passage" and link.start.port == "cold"
            if goes and not tempers and not link.load_coil and there not in left:
                left.add(there)
                yield link, there
                if (
                    not stop(there)
                    and not there.part.load
                    and not (loop and there.is_major and not is_tank(there))
                ):
                    waiting.append(there)


def _coil_links(network: Network) -> dict[Node, list[Link]]:
    """Stand a tank in for the coil that draws its heat, as if the water went through the tank itself."""
    links: dict[Node, list[Link]] = {}
    for tag, exchanger in network.design.all_of(HeatExchanger).items():
        if not any(passage.load_coil for passage in network.passages.get(tag, ())):
            continue
        piped_to = tags_of(filter(is_tank, reached(walk([network.node(tag, "hot_in")], stop=is_tank))))
        for host in [exchanger.tank] if exchanger.tank else piped_to or network.solar(StorageTank):
            coil, tank = network.ports[tag], network.ports[host]
            for start, end in ((coil["cold_in"], tank["bottom"]), (tank["top"], coil["cold_out"])):
                for node in (start, end):
                    links.setdefault(node, []).append(Link("passage", start, end))
    return links


def _joins_tanks(link: Link) -> bool:
    """Whether the link is the way through a tank, or a pipe that levels one tank with another."""
    if link.leg is None:
        return is_tank(link.start) and is_tank(link.end)
    start, end = link.leg.start, link.leg.end
    return is_tank(start) and is_tank(end) and start.port == end.port
