"""Reduce the traced lines to piping: drop what is not pipe."""

import re
from collections.abc import Iterator

import networkx as nx
import shapely

from preheat.importers.schematic.parts import (
    CONTINUATION,
    CONTROLLER,
    OPEN_END,
    PIPE_MARK,
    REDUCER,
    UNKNOWN,
    Part,
    Piping,
)
from preheat.importers.schematic.seating import seat_all, split_off_tee
from preheat.importers.schematic.tracing import JOINT
from preheat.importers.schematic.wording import LEADS_ON, tag_in
from preheat.schema.part_types import PART_TYPES

_STUB = 12.0  # an open line shorter than this is a cap or a nozzle
_STEM = 4.0  # a symbol this near a pipe may stand on it


def tidy(piping: Piping) -> None:
    _join_continuations(piping)
    for part in list(piping.at):
        if part.kind == CONTROLLER:
            _drop_wires(piping, part)
        elif part.kind in (PIPE_MARK, CONTINUATION) or (part.kind == REDUCER and len(piping.at[part]) != 2):
            part.kind = JOINT
    while _prune(piping):
        piping.straighten()
    piping.straighten()
    _keep_piping(piping)
    seat_all(piping)
    for part, pipes in list(piping.at.items()):
        if part.kind == JOINT and len(pipes) == 1:
            piping.doubt("A pipe ends here, and the sheet does not say at what.", part)
            part.kind, part.facts = "equipment", {"name": part.caption or OPEN_END}
            pipes[0].unsure = True
        elif part.kind == "other" and len(pipes) > 2:
            part.kind, part.facts = "equipment", {key: part.facts[key] for key in {"name"} & set(part.facts)}
        elif not part.is_component and len(pipes) > 2:
            piping.doubt(f"{len(pipes)} lines meet at {part.name}. They are taken to join beside it.", part)
            tee = split_off_tee(piping, part)
            for pipe in piping.at[tee]:
                pipe.unsure = True


def _keep_piping(piping: Piping) -> None:
    """Drop what is not piping, with its doubts. An unknown symbol by a pipe does not go unremarked."""
    unknown = [part for part in piping.at if part.kind == "other"]
    _drop_strays(piping)
    traced = piping.pipes
    kept = shapely.STRtree([shapely.linestrings(pipe.points) for pipe in traced])
    for part in (each for each in unknown if each not in piping.at):
        if len(near := kept.query_nearest(part.shape, _STEM)):
            piping.doubt("A symbol beside this pipe was not understood, and is left out.", part)
            traced[near[0]].unsure = True
    piping.doubts = [
        each for each in piping.doubts if each[2] or len(kept.query(shapely.box(*each[1]), "dwithin", 8))
    ]


def _join_continuations(piping: Piping) -> None:
    """Join a pipe marked "TO CT-1" to that part, and drop the stub that is marked as coming from it."""
    tagged = {part.tag: part for part in piping.at if part.tag and part.kind not in (JOINT, CONTINUATION)}
    for part, pipes in list(piping.at.items()):
        if part.kind not in (JOINT, CONTINUATION) or len(pipes) != 1:
            continue
        target = tagged.get(tag_in(part.caption))
        if target and target.kind == "catch-tank":
            piping.move(pipes[0], part, target)
        elif target and target.place == "beside" and part.caption.upper().startswith("FROM"):
            piping.drop(part)
        elif part.kind == CONTINUATION:
            part.caption = part.caption or "continued elsewhere"


def _drop_wires(piping: Piping, controller: Part) -> None:
    waiting = [controller]
    while waiting:
        part = waiting.pop()
        if part in piping.at:
            ahead = [pipe.other(part) for pipe in piping.at[part]]
            piping.drop(part)
            # A wire that ends on a pipe makes a joint too, and that one has two lines left in a row.
            waiting += [each for each in ahead if each.kind == JOINT and len(piping.at.get(each, ())) == 1]


def _prune(piping: Piping) -> bool:
    """Drop the open lines that lead nowhere: caps, leaders and discharge pipes."""
    pruned = False
    for tip in [part for part in piping.at if part.kind == JOINT]:
        pipes = piping.at[tip]
        if len(pipes) == 1:
            other, words = pipes[0].other(tip), tip.caption.upper()
            leads_on = LEADS_ON.search(words) and not re.search(r"DRAIN|\bFD\b|GRADE|ROOF", words)
            is_short = shapely.linestrings(pipes[0].points).length < _STUB
            in_line = other.place == "in-line" and not other.is_body and other.kind not in UNKNOWN
            spills = other.place == "beside" and "discharge" in PART_TYPES[other.kind].keys
            if spills and (len(piping.at[other]) > 2 or is_short or words):
                leads_on, is_short = None, True
            if leads_on or not (is_short or words) or (in_line and len(piping.at[other]) == 2 and not words):
                continue
        if len(pipes) < 2:
            piping.drop(tip)
            pruned = True
    return pruned


def _networks(piping: Piping) -> Iterator[list[Part]]:
    graph = nx.Graph()
    graph.add_nodes_from(piping.at)
    graph.add_edges_from((pipe.start, pipe.end) for pipe in piping.pipes)
    order = {part: at for at, part in enumerate(piping.at)}
    return (sorted(each, key=order.__getitem__) for each in nx.connected_components(graph))


def _drop_strays(piping: Piping) -> None:
    """Drop the linework that is not piping, such as tables and the title block."""
    for parts in list(_networks(piping)):
        known = [each for each in parts if each.kind in PART_TYPES and each.kind not in (JOINT, *UNKNOWN)]
        has_symbols = any(each.is_stated or (each.pieces and not each.is_body) for each in known)
        is_piping = (has_symbols and len(parts) > 2) or any(
            pipe.arrows for each in known for pipe in piping.at[each]
        )
        stands_alone = len(parts) == 1 and known and known[0].tag and known[0].is_component
        if (is_piping and any(each.is_component for each in parts)) or stands_alone:
            continue
        dropped = set(parts)
        piping.doubts = [each for each in piping.doubts if each[2] not in dropped]
        for part in known:
            if not part.is_body and part.place != "end":
                piping.doubt(f"No pipe joins {part.name} to the system, so it is left out.", part)
        for part in parts:
            piping.drop(part)
