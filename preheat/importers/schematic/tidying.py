"""Reduce the traced lines to piping: drop what is not pipe, and put each fitting where a design has it."""

import math
import re
from collections.abc import Iterator

import networkx as nx
import shapely

from preheat.geometry.plane import Point
from preheat.importers.schematic.parts import (
    CONTINUATION,
    CONTROLLER,
    OPEN_END,
    PIPE_MARK,
    REDUCER,
    TANKS,
    UNKNOWN,
    Part,
    Pipe,
    Piping,
)
from preheat.importers.schematic.tracing import JOINT
from preheat.importers.schematic.wording import LEADS_ON, tag_in
from preheat.schema.part_types import PART_TYPES

_STUB = 12.0  # an open line shorter than this is a cap or a nozzle


def straighten(piping: Piping) -> None:
    """Remove the corners, at which only two lines meet."""
    for part in list(piping.at):
        pipes = piping.at[part]
        if part.kind == JOINT and len(pipes) == 2 and not part.tag and pipes[0] is not pipes[1]:
            piping.bypass(part)


def tidy(piping: Piping) -> None:
    _join_continuations(piping)
    for part in list(piping.at):
        if part.kind == CONTROLLER:
            _drop_wires(piping, part)
        elif part.kind in (PIPE_MARK, CONTINUATION) or (part.kind == REDUCER and len(piping.at[part]) != 2):
            part.kind = JOINT
    while _prune(piping):
        straighten(piping)
    straighten(piping)
    _drop_strays(piping)
    kept = shapely.STRtree([shapely.linestrings(pipe.points) for pipe in piping.pipes])
    piping.doubts = [
        each for each in piping.doubts if each[2] or len(kept.query(shapely.box(*each[1]), "dwithin", 8))
    ]
    for part in list(piping.at):
        hosts = [pipe.other(part).kind for pipe in piping.at[part]]
        on_tank = part.kind == "other" and hosts in ([kind] for kind in TANKS)
        if part.place == "beside" or on_tank or (part.kind == "sight-glass" and len(hosts) == 1):
            _seat(piping, part)
    straighten(piping)
    for part in [each for each in piping.at if each.kind == "temperature-sensor"]:
        _take_outlet_sensor(piping, part)
    for heater in [part for part, pipes in piping.at.items() if part.kind == "backup-heater" and not pipes]:
        for tank in (part for part in piping.at if part.kind == "storage-tank"):
            if tank.shape.intersects(heater.shape):
                heater.facts["tank"] = tank
    for part, pipes in list(piping.at.items()):
        if part.kind == JOINT and len(pipes) == 1:
            piping.doubt("A pipe ends here, and the sheet does not say at what.", part)
            part.kind, part.facts = "equipment", {"name": part.caption or OPEN_END}
            pipes[0].unsure = True
        elif part.kind == "other" and len(pipes) > 2:
            part.kind, part.facts = "equipment", {key: part.facts[key] for key in {"name"} & set(part.facts)}
        elif not part.is_component and len(pipes) > 2:
            piping.doubt(f"{len(pipes)} lines meet at {part.name}. They are taken to join beside it.", part)
            tee = _split_off_tee(piping, part)
            for pipe in piping.at[tee]:
                pipe.unsure = True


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


def _seat(piping: Piping, part: Part) -> None:
    """Put a gauge, vent or expansion tank that hangs on a stem into the pipe that the stem leaves."""
    pipes = piping.at[part]
    if len(pipes) > 2:
        _split_off_tee(piping, part)
    if len(pipes) != 1:
        return
    stem, host = pipes[0], pipes[0].other(part)
    others = [pipe for pipe in piping.at[host] if pipe is not stem]
    if host.kind in TANKS and not part.is_component:
        side = "top" if stem.at(host)[1] > host.box.centre[1] else "bottom"
        host.mounted.append((side, part))
        piping.drop(part)
    elif host.kind == "bank" and part.kind == "temperature-sensor":
        if _is_in_top_manifold(host, stem.at(host)):
            host.facts["sensor"] = "top-manifold"
        else:
            piping.doubt(f"The sheet does not show how the sensor on {host.name} is mounted.", part)
        piping.drop(part)
    elif others and ((host.kind == JOINT and not host.tag) or (host.place == "beside" and len(others) > 1)):
        _insert(piping, part, host, others[0])
    elif others and host.is_component and host.place != "tee":
        nearest = min(others, key=lambda pipe: math.dist(pipe.at(host), stem.at(host)))
        if host.kind != "bank" or math.dist(nearest.at(host), stem.at(host)) < 0.4 * min(
            host.box.height, host.box.width
        ):
            _insert(piping, part, host, nearest)


def _is_in_top_manifold(bank: Part, point: Point) -> bool:
    """Tell whether a point is at the top of a bank, between two of its collectors."""
    box, count = bank.box, int(bank.facts.get("collectors", 1))
    along = count * (point[0] - box.left) / box.width
    return (
        box.top - point[1] < 0.15 * box.height
        and 0 < round(along) < count
        and abs(along - round(along)) < 0.2
    )


def _take_outlet_sensor(piping: Piping, sensor: Part) -> None:
    """Give a bank the sensor that stands on its top corner, where the pipe leaves."""
    for pipe in piping.at[sensor] if len(piping.at[sensor]) == 2 else ():
        bank = pipe.other(sensor)
        if bank.kind == "bank" and bank.box.left - 1 < sensor.box.centre[0] < bank.box.right + 1:
            if pipe.at(bank)[1] > bank.box.centre[1]:
                bank.facts["sensor"] = "outlet-pipe"
                piping.bypass(sensor)
            return


def _insert(piping: Piping, part: Part, host: Part, pipe: Pipe) -> None:
    """Move a part from its stem into one of its host's pipes, next to the host."""
    point, (stem,) = pipe.at(host), piping.at[part]
    if stem.start is not host:
        stem.reverse()
    piping.remove(stem)
    piping.move(pipe, host, part)
    piping.add(Pipe(host, part, [point, *stem.points, *stem.points[::-1], point], stem.unsure))


def _split_off_tee(piping: Piping, part: Part) -> Part:
    """Leave a fitting with one of its pipes, and join the rest at a new tee beside it."""
    centre = part.shape.centroid
    tee = Part(JOINT, centre)
    for pipe in piping.at[part][1:]:
        piping.move(pipe, part, tee)
    piping.add(Pipe(part, tee, [centre.coords[0]] * 2))
    return tee
