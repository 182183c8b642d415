"""The remedy that puts in parallel a bank that another bank feeds."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from preheat.network.parts import POINT, Leg, Node, legs_of
from preheat.network.sections import isolates
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.paths import line_from
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import figure, new_tag, placed_like, point
from preheat.schema.units import LENGTH


def _outward(port: Node) -> list[Node]:
    """List the nodes from a bank's port to the next component."""
    pipe = next(each for each in port.pipes if not each.dead_end)
    return [each.other(node) for each, node in line_from(port, pipe)]


def _bank_side(port: Node) -> list[Node]:
    """List those of them that belong to the bank: up to its isolation valve, and the bend beyond that."""
    nodes = _outward(port)
    valve = next((at for at, node in enumerate(nodes) if isolates(node)), -1)
    beyond = nodes[valve + 1]
    return nodes[: valve + 1 + (beyond.kind == "tee" or (beyond.kind == POINT and beyond.xy is not None))]


def _tee_for(draft: Draft, port: Node, tag: str) -> tuple[str, Node, list[Edit]]:
    """Find or make the tee at which a bank's own branch ends. Give its tag, its place and the edits."""
    last = [port, *_bank_side(port)][-1]
    if last.kind == "tee":
        return last.tag, last, []
    edits = [Edit("set", ("components", tag), {"type": "tee", **placed_like(draft, last)})]
    *run, at = draft.place(last)
    if last.kind == POINT:
        return tag, last, [*edits, Edit("set", (*run, at), tag)]
    is_outlet = any(pipe.start is port for pipe in port.pipes)
    return tag, last, [*edits, Edit("insert", (*run, int(at) + is_outlet), tag)]


def _ways(draft: Draft, leg: Leg, start: Node, end: Node) -> list[list[Any]]:
    """Give the ways from one place to another: round either corner, or as long as the old pipe."""
    if not (start.xy and end.xy):
        length = sum(pipe.known_length() for pipe in leg.pipes)
        return [[{"length": figure(draft, length, LENGTH, None, "near", 3)}]]
    corners = ((start.xy[0], end.xy[1]), (end.xy[0], start.xy[1]))
    level = min(start.level(), end.level())
    return [[point(draft, *each, level)] if each not in (start.xy, end.xy) else [] for each in corners]


@remedy(Stage.ROUTING, "banks_in_parallel", for_warnings=False)
def _in_parallel(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Feed the second bank from the first one's supply, and take the first to the second one's return."""
    for leg in legs_of(breach.item.links):
        if leg.start.kind != "bank" or leg.end.kind != "bank" or len(draft.legs_in(leg.run_index)) > 1:
            continue
        first, second = leg.start, leg.end
        passages, path = draft.network.passages, ("runs", leg.run_index, "path")
        supply, source, fed = _tee_for(draft, passages[first.tag][0].start, new_tag(draft, "S"))
        back, sink, drained = _tee_for(draft, passages[second.tag][0].end, new_tag(draft, "R"))
        outlet = [node for node in _bank_side(first) if node.fitting or node.xy]
        inlet = [node for node in _bank_side(second)[::-1] if node.fitting and node not in outlet]
        kept, moved = ([draft.written(*draft.place(node)) for node in nodes] for nodes in (outlet, inlet))
        size = draft.written(*path[:2], "size")
        for feed, drain in product(
            _ways(draft, leg, source, second), _ways(draft, leg, [first, *outlet][-1], sink)
        ):
            run = {**({"size": size} if size else {}), "path": [supply, *feed, *moved, second.name]}
            edits = [
                Edit("set", path, [first.name, *kept, *drain, back]),
                Edit("remove", (*path[:2], "length")),
                Edit("insert", ("runs", leg.run_index + 1), run),
            ]
            sentence = f"Put {first.tag} and {second.tag} in parallel, between the tees {supply} and {back}."
            yield Proposal(sentence, [*fed, *drained, *edits])
