"""Finding pipes that let a loop's flow miss its banks, heat exchangers or pumps."""

from preheat.network.errors import UndecidableError
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, legs_of
from preheat.network.walks import Direction, is_live, reached, walk


def mark_bypasses(loop: Loop) -> None:
    """Flag idle lines, and plain piping from just before one kind of equipment to just after it."""
    standby = [pump for pump in loop.pumps if pump not in loop.duty_pumps]
    at_standby = {link for link, _ in walk(standby, stop=lambda node: node.is_junction, along=is_live)}
    for link in loop.links:
        link.bypass |= link.idle and link not in at_standby
    for group in (
        [(node, node) for node in loop.pumps],
        [(link.start, link.end) for link in loop.banks],
        [(link.start, link.end) for link in loop.exchangers],
    ):
        before = _junctions(loop, [inlet for inlet, _ in group], "upstream")
        after = _junctions(loop, [outlet for _, outlet in group], "downstream")
        for chain in _chains(loop, before - after, after - before):
            for pipe in chain:
                pipe.bypass = True
    before, after = (_junctions(loop, loop.pumps, way) for way in ("upstream", "downstream"))
    for chain in _chains(loop, after, before):
        for pipe in chain if any(pipe.end.kind == "filter" for pipe in chain) else ():
            pipe.bypass = True  # a side stream, from a pump's discharge back to its suction


def _chains(loop: Loop, starts: set[Node], ends: set[Node]) -> list[list[Link]]:
    firsts = [link for node in starts for link in node.links if link.start is node and link in loop]
    return [chain for first in firsts if (chain := _to_next_junction(loop, first))[-1].end in ends]


def require_no_open_bypass(loop: Loop) -> None:
    """Design flows take a bypass as shut, which it cannot be without a valve."""
    for leg in legs_of(link for link in loop.links if link.bypass and link.start.is_junction):
        chain = _to_next_junction(loop, next(pipe for pipe in leg.pipes if pipe.bypass))
        if not any(pipe.idle or pipe.end.closable or pipe.end.part.one_way for pipe in chain):
            raise UndecidableError(
                f"The run from {leg} is a bypass with no valve, and will take much of the flow."
            )


def _junctions(loop: Loop, starts: list[Node], direction: Direction) -> set[Node]:
    steps = walk(starts, stop=lambda node: node.is_major, along=loop.__contains__, direction=direction)
    return {node for node in reached(steps) if node.is_junction}


def _to_next_junction(loop: Loop, first: Link) -> list[Link]:
    def ends(node: Node) -> bool:
        return node.is_major or node.is_junction

    if ends(first.end):
        return [first]
    onward = walk([first.end], stop=ends, along=loop.__contains__, direction="downstream")
    return [first, *(link for link, _ in onward)]
