"""Find the pipes that carry no design flow, because a valve is normally closed or turned the other way."""

from preheat.network.parts import Link, Node, nodes_of
from preheat.network.walks import Direction, hub, is_equipment, is_live, is_tank, walk
from preheat.schema.components import Pump


def mark_idle(links: list[Link]) -> None:
    """Flag each closed line, and the pipes that only lead to it or from it.

    A valve that would stop a bank, a duty pump or every heat exchanger is left open here, so that the
    other rules can be judged. `pump-circuit` reports it.
    """
    exchangers = {link for link in links if link.kind == "passage" and link.start.port == "hot_in"}
    valves = [node for node in nodes_of(links) if node.normally_closed]
    for closed in (
        link for node in valves for link in node.links if link.kind == ("passage" if node.port else "pipe")
    ):
        closed.closed = True
        stopped = set() if closed.dead_end else _stopped_by(closed)
        ends_heating = exchangers & stopped and all(link.idle or link in stopped for link in exchangers)
        if not (ends_heating or any(map(_must_flow, _inside(stopped))) or _cuts_off_banks(stopped)):
            for link in stopped:
                link.idle = True


def _stopped_by(closed: Link) -> set[Link]:
    """Spread from a shut link, past each node that is left with no way in or no way out."""
    stopped, waiting = {closed}, [closed.start, closed.end]
    while waiting:
        node = waiting.pop()
        if is_tank(node) or node.is_end:
            continue
        flowing = [link for link in node.links if is_live(link) and not link.idle and link not in stopped]
        # Pipes at a tee may be written either way where two flows share them, so only a last one stops.
        if len(flowing) == 1 and hub(flowing[0].start) != hub(flowing[0].end):
            stopped.add(flowing[0])
            waiting.append(flowing[0].other(node))
    return stopped


def _cuts_off_banks(stopped: set[Link]) -> bool:
    """Tell whether the stopped line is a header, and the only way to or from the banks beyond it."""

    def flows(link: Link) -> bool:
        return is_live(link) and not link.idle and link not in stopped

    ways: tuple[tuple[Direction, Direction], ...] = (("downstream", "upstream"), ("upstream", "downstream"))
    for way, back in ways:
        beyond = walk(nodes_of(stopped), stop=is_equipment, along=flows, direction=way)
        for bank in (node for _, node in beyond if node.kind == "bank"):
            others = walk([bank], stop=is_equipment, along=flows, direction=back)
            if not any(is_equipment(node) for _, node in others):
                return True
    return False


def _inside(links: set[Link]) -> list[Node]:
    return [node for node in nodes_of(links) if all(link in links or link.idle for link in node.live_links)]


def _must_flow(node: Node) -> bool:
    is_duty_pump = isinstance(node.component, Pump) and not node.component.standby
    return is_duty_pump or node.kind in ("bank", "fan") or node.part.outlet
