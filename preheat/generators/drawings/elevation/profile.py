"""The collector loop unrolled: each fitting in the order that the fluid meets it, at its true height.

It needs levels but no plan coordinates, and shows at a glance where air collects and where fluid drains.
"""

from dataclasses import dataclass
from functools import partial
from itertools import groupby, pairwise, permutations

import networkx as nx

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import arrowhead, flow_arrow
from preheat.drafting.layers import Layer
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale
from preheat.drafting.shapes import Parts
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.levels import level_marks
from preheat.generators.drawings.services import pipe_label, piping_layers
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import Values, clipped
from preheat.geometry.plane import Point
from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node
from preheat.network.walks import is_tank, reached, walk
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.part_types import PART_TYPES
from preheat.schema.units import SLOPE

_LONG_RUN = 3.0  # m of level pipe that earn a place of their own, with a size and a pitch arrow
_WIDTHS = {"fitting": 1.0, "equipment": 2.0, "rise": 0.8, "bank": 3.0, "run": 3.2}  # in slots
_SLOT = (7.5, 16.0)  # mm, least and most
_MARGINS = 66.0  # mm for the elevation head and the level marks
_FITTINGS = [part for part in PART_TYPES.values() if part.is_fitting]
# What a crowded profile leaves out, in turn.
_DISPENSABLE = (
    {"expansion-loop"},
    {part.id for part in _FITTINGS if part.place == "beside" and not (part.vents or part.relieves)}
    - {"drain"},
    {part.id for part in _FITTINGS if part.place == "in-line" and not (part.balances or part.one_way)},
)
_NOT_ON_MAIN = ("tee", "catch-tank")  # a catch tank there would seem to drain the loop
_TAG = Style(anchor="middle", rotation=90)


@dataclass(frozen=True)
class _Stop:
    """One place along the profile. The pipe comes to it at `z` and leaves at `z_out`."""

    kind: str  # a key of _WIDTHS
    link: Link  # the pipe that it is on
    z: float
    z_out: float
    node: Node | None = None


def loop_profile(context: Context, room: Size) -> View:
    """Through the highest bank. Raises MissingFactError where a level on the way is not known."""
    loops = need(context.network.collector_loops or None, "runs")
    loop, bank = max(
        ((loop, bank) for loop in loops for bank in loop.banks),
        key=lambda pair: (round(pair[1].end.level(), 3), _has_sensor(pair[1])),
    )
    stops = _stops(_circuit(loop, bank))
    for kinds in _DISPENSABLE:
        if _slots(stops) * _SLOT[0] > room[0] - _MARGINS:
            stops = _without(stops, kinds)
    slot = min(_SLOT[1], (room[0] - _MARGINS) / _slots(stops))
    if slot < _SLOT[0]:
        raise MissingFactError("a collector loop with few enough fittings and changes of level for one view")
    levels = [stop.z for stop in stops]
    draw = partial(_draw, context, stops, slot, bank.start.tag)
    return fitted(context.units, (0.0, max(levels) - min(levels)), room, (0, 48), draw)


def _has_sensor(bank: Link) -> bool:
    return getattr(bank.start.component, "sensor", None) not in (None, "none")


def _slots(stops: list[_Stop]) -> float:
    return sum(_WIDTHS[stop.kind] for stop in stops)


def _circuit(loop: Loop, bank: Link) -> list[tuple[Node, Node, Link | None]]:
    """Once round the loop through `bank`, from a pump if there is one. A step through a tank has no link."""
    graph = nx.DiGraph()
    graph.add_edges_from(
        permutations([node for node in loop.nodes if is_tank(node)], 2), link=None, weight=1000
    )
    graph.remove_edges_from([(start, end) for start, end in graph.edges if start.tag != end.tag])
    for link in loop.links:
        idle = link.bypass or any(
            getattr(node.component, "standby", False) for node in (link.start, link.end)
        )
        graph.add_edge(*loop.ends(link), link=link, weight=1000 if idle else 1)
    try:
        nodes = [bank.start, *nx.shortest_path(graph, bank.end, bank.start, "weight")]
    except nx.NetworkXNoPath:
        raise MissingFactError("runs that close the collector loop") from None
    steps = [(start, end, graph[start][end]["link"]) for start, end in pairwise(nodes)]
    first = next((index for index, step in enumerate(steps) if step[0].kind == "pump"), 0)
    return steps[first:] + steps[:first]


def _stops(steps: list[tuple[Node, Node, Link | None]]) -> list[_Stop]:
    stops: list[_Stop] = []
    pipe = next(link for _, _, link in steps if link and link.leg)
    for start, end, link in steps:
        z, z_out = start.level(), end.level()
        if link is None or link.kind == "passage":
            stops.append(_Stop("bank" if start.kind == "bank" else "equipment", pipe, z, z_out, start))
            continue
        pipe = link
        if start.kind in ("pump", "expansion-tank"):
            stops.append(_Stop("equipment", pipe, z, z, start))
        branch = [] if is_tank(start) else reached(walk([start], along=lambda link: link.dead_end))
        # A valve on a branch would read as one in the main, so a branch shows only what stands beside a pipe.
        beside = [
            node for node in branch if node.kind in SYMBOLS and SYMBOLS[node.kind].ports.get("in") == (0, 0)
        ]
        for node in [start] if start.fitting else [node for node in beside if node.kind not in _NOT_ON_MAIN]:
            stops.append(_Stop("fitting" if node.fitting else "equipment", pipe, z, z, node))
        if abs(z_out - z) > LEVEL_TOLERANCE:
            stops.append(_Stop("rise", pipe, z, z_out))
        elif (link.length or 0.0) > _LONG_RUN and not _runs_on(stops, link):
            stops.append(_Stop("run", pipe, z, z))
    return stops


def _without(stops: list[_Stop], kinds: set[str]) -> list[_Stop]:
    """Level runs that only those fittings parted become one."""
    kept: list[_Stop] = []
    for stop in stops:
        if not (stop.node.kind in kinds if stop.node else stop.kind == "run" and _runs_on(kept, stop.link)):
            kept.append(stop)
    return kept


def _runs_on(stops: list[_Stop], link: Link) -> bool:
    return bool(stops) and stops[-1].kind == "run" and stops[-1].link.size == link.size


def _draw(context: Context, stops: list[_Stop], slot: float, bank: str, scale: Scale) -> View:
    upright = scale._replace(name=f"{scale.name} VERTICAL, NONE HORIZONTAL", upright_only=True)
    view = View(f"Collector loop profile through {clipped(bank)}", upright)
    values, layer_of = Values(context.facts), context.facts.once(piping_layers, context.network)
    lefts = [view.mm(slot * _slots(stops[:index])) for index in range(len(stops) + 1)]
    for stop, (left, right) in zip(stops, pairwise(lefts), strict=True):
        _draw_stop(view, stop, left, right, layer_of[stop.link])
    for stop, fall, (left, right) in zip(stops, _falls(stops), pairwise(lefts), strict=True):
        middle = (left + right) / 2
        if stop.kind == "run":
            _pitch_arrow(context, view, stop, middle, fall)
    low, high = (pick(stop.z for stop in stops) for pick in (min, max))
    dimension(
        view, (lefts[-1] + view.mm(8), low), (lefts[-1] + view.mm(8), high), 0, text="ELEVATION HEAD {}"
    )
    inlet = next(round(stop.z, 3) for stop in stops if stop.kind == "bank")
    names = {inlet: "BANK INLET", round(low, 3): "LOW POINT", round(high, 3): "HIGH POINT"}
    marks = [(name, (lefts[-1] + view.mm(10), z)) for z, name in names.items()]
    level_marks(view, values, lefts[-1] + view.mm(20), marks)
    for stop, (left, right) in zip(stops, pairwise(lefts), strict=True):
        if stop.kind == "rise" and abs(stop.z_out - stop.z) * view.magnification > 40:
            spot = ((left + right) / 2 - view.mm(3), max(stop.z, stop.z_out) - view.mm(18))
            view.text(spot, _size(context, stop), Style(align="centre", anchor="middle", rotation=90))
    return view


def _draw_stop(view: View, stop: _Stop, left: float, right: float, layer: Layer) -> None:
    middle, node, parts = (left + right) / 2, stop.node, (str(stop.link.leg),)
    if node is None:
        view.line(
            [(left, stop.z), (middle, stop.z), (middle, stop.z_out), (right, stop.z_out)], layer, parts=parts
        )
        if abs(stop.z_out - stop.z) * view.magnification > 12:
            flow_arrow(view, (middle, (stop.z + stop.z_out) / 2), 90 if stop.z_out > stop.z else 270)
        return
    if stop.kind == "bank" or is_tank(node):
        _draw_climb(view, stop, node, left, right)
        return
    symbol = SYMBOLS[node.kind]
    size = 0.5 if node.kind == "heat-exchanger" else 0.8 if stop.kind == "equipment" else 1.0
    reach = view.mm(size * max(abs(x) for x, _ in symbol.ports.values()))
    for piece in ([(left, stop.z), (middle - reach, stop.z)], [(middle + reach, stop.z), (right, stop.z)]):
        view.line(piece, layer, parts=parts)
    on = layers.VALVES if node.fitting else layers.EQUIPMENT
    insert = view.insert(symbol, (middle, stop.z), tag=node.tag, size=size, layer=on)
    top = max(insert.box.top * view.mm(1), stop.z + view.mm(7.5))
    view.text((middle, top + view.mm(1.5)), clipped(node.tag, 14), _TAG, parts=(node.tag,))


def _draw_climb(view: View, stop: _Stop, node: Node, left: float, right: float) -> None:
    """Draw a bank or a tank, whose two ports are at different heights."""
    across, climb, edge = right - left, stop.z_out - stop.z, view.mm(1.2)
    block = View(scale=view.scale)
    if node.kind == "bank":
        block.polygon(
            [(0, -edge), (across, climb - edge), (across, climb + edge), (0, edge)], layers.COLLECTORS
        )
    else:
        block.rectangle((0, max(0, climb) + 2 * edge), (across, min(0, climb) - 2 * edge), layers.EQUIPMENT)
    kind, layer = node.kind, layers.COLLECTORS if node.kind == "bank" else layers.EQUIPMENT
    insert = view.insert(
        block.as_symbol(f"{kind}-profile"), (left, stop.z), tag=node.tag, type=kind, layer=layer
    )
    view.text(
        ((left + right) / 2, view.mm(insert.box.top + 1.5)), clipped(node.tag, 14), _TAG, parts=(node.tag,)
    )


def _falls(stops: list[_Stop]) -> list[int]:
    """Which way each stop's level stretch must fall to drain: 1 with the flow, -1 against it, 0 not known.

    It falls toward a lower neighbour, or if it has none or two, toward its drain or away from its vent.
    """
    falls = [0] * len(stops)
    for is_level, group in groupby(range(len(stops)), lambda index: stops[index].z == stops[index].z_out):
        stretch = list(group)
        before, after = stops[stretch[0] - 1], stops[(stretch[-1] + 1) % len(stops)]
        way = (after.z_out < after.z) - (before.z < before.z_out)
        kinds = {index: node.kind for index in stretch if (node := stops[index].node)}
        for index in stretch if is_level else ():
            marks = [(abs(at - index), (1 if at > index else -1) * (1 if kind == "drain" else -1))
                     for at, kind in kinds.items() if kind in ("drain", "air-vent")]  # fmt: skip
            falls[index] = way or min(marks, default=(0, 0))[1]
    return falls


def _size(context: Context, stop: _Stop) -> str:
    layer = context.facts.once(piping_layers, context.network)[stop.link]
    return pipe_label(stop.link.size, context.units, layer) if stop.link.size else ""


def _pitch_arrow(context: Context, view: View, stop: _Stop, middle: float, fall: int) -> None:
    parts: Parts = (str(stop.link.leg),)
    view.text((middle, stop.z + view.mm(2)), _size(context, stop), Style(align="centre"), parts=parts)
    pitch = stop.link.run.pitch
    if fall and pitch:
        tail: Point = (middle - fall * view.mm(8), stop.z - view.mm(2.5))
        tip: Point = (middle + fall * view.mm(8), stop.z - view.mm(4))
        view.line([tail, tip], layers.NOTES)
        view.add(arrowhead(view.on_paper(tip), -5 if fall > 0 else 185, layers.NOTES))
        text = f"PITCH\n{Values(context.facts).of(pitch, SLOPE)}"
        view.text((middle, stop.z - view.mm(5.5)), text, Style(align="centre", anchor="top"), parts=parts)
