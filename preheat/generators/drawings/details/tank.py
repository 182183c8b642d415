"""Draw the storage tank (UFC E-2.f(1)), to scale, with the pipes and fittings that the design gives it."""

import math
from dataclasses import dataclass
from functools import partial
from itertools import cycle

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import flow_arrow
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale
from preheat.drafting.view import CENTRED, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details.detail import MARGINS, Detail
from preheat.generators.drawings.duties import has_immersion_heater, heaters_in_tanks, immersion_heater
from preheat.generators.drawings.part_status import marked_tag
from preheat.generators.drawings.schematic.plant.equipment import coils, load_coils
from preheat.generators.drawings.services import pipe_label, piping_layers, services_of
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import (
    Values,
    clipped,
    words,
)
from preheat.geometry.plane import Box, Point
from preheat.network.parts import Link, Node, reading_order
from preheat.network.walks import is_equipment, is_live, reached, walk
from preheat.schema.components import StorageTank
from preheat.schema.units import R_VALUE, VOLUME

# All in mm on paper.
_JACKET = 4.0
_STUB = 16.0
_LEAST_LEGS = 22.0
_UNSIZED = (62.0, 105.0)
_ROWS = (7.0, 18.0, 29.0)  # from the shell's end to each level of connections


@dataclass(frozen=True)
class _Connection:
    text: str
    solar: bool
    enters: bool
    layer: layers.Layer
    parts: tuple[str, ...] = ()


_AS_THE_UFC_HAS_THEM = {
    "top": [
        _Connection("HOT WATER OUT", False, False, layers.HOT_WATER),
        _Connection("SOLAR RETURN", True, True, layers.STORAGE),
    ],
    "bottom": [
        _Connection("COLD WATER IN", False, True, layers.COLD_WATER),
        _Connection("SOLAR DRAW", True, False, layers.STORAGE),
    ],
}


def tank_detail(context: Context, room: Size) -> View:
    """Draw the first tank. It is to scale if its diameter and height are stated and of usual proportions."""
    tanks = context.network.solar(StorageTank)
    tag = min(tanks, key=reading_order, default="")
    tank = tanks.get(tag) or StorageTank.model_construct(type="storage-tank")
    draw = partial(_draw, context, tag, tank)
    if tank.diameter and tank.height:
        view = fitted(context.units, (tank.diameter, tank.height), room, (MARGINS + 2 * _STUB + 10, 50), draw)
        if view.scale and min(tank.diameter, tank.height / 2) * view.magnification >= 28:
            return view
    return draw(None)


def _draw(context: Context, tag: str, tank: StorageTank, scale: Scale | None) -> View:
    view = View(f"Storage tank {clipped(tag, 12)}".strip(), scale)
    detail, values = Detail(view), Values(context.facts)
    diameter, height = (tank.diameter or 0.0, tank.height or 0.0) if scale else _UNSIZED
    shell = Box(-diameter / 2, 0.0, diameter / 2, height)
    if scale:
        dimension(view, (shell.left, 0.62 * height), (shell.right, 0.62 * height), 0, parts=(tag,))
    _vessel(detail, tag, shell)
    _foundation(detail, shell)
    for port in ("top", "bottom"):
        connections = _connections(context, context.network.node(tag, port)) if tag else []
        connections += _coil_connections(context, tag, port)
        unpiped = not context.network.piped or not tag
        _pipes(detail, shell, port, _AS_THE_UFC_HAS_THEM[port] if unpiped else connections)
    for way, found in ((1, coils), (-1, load_coils)):
        if tag in found(context.network):
            _coil(detail, shell, found(context.network)[tag], way)
    if tag:
        _top_fittings(detail, shell, _fittings(context.network.node(tag, "top")))
        _bottom_fittings(detail, shell, _fittings(context.network.node(tag, "bottom")))
    if scale:
        dimension(view, (shell.right, 0), (shell.right, height), -(_JACKET + _STUB + 7), parts=(tag,))
    view.text((0, 0.62 * height - view.mm(7)), values.of(tank.volume, VOLUME), CENTRED, parts=(tag,))
    insulation = f"TANK INSULATION {values.of(tank.insulation, R_VALUE)}"
    jacket = ", WITH WEATHERPROOF JACKET" if tank.location == "outdoor" else ""
    detail.left((shell.left - view.mm(_JACKET / 2), 0.6 * height), insulation + jacket, (tag,))
    detail.left((shell.left + view.mm(1), 0.47 * height), f"LINING: {words(tank.lining).upper()}", (tag,))
    if has_immersion_heater(context.network, tag):
        wall = (shell.left - view.mm(_JACKET), min(view.mm(_ROWS[2] + 5), 0.4 * height))
        heater = view.insert(SYMBOLS["immersion-heater"], wall, rotation=180, size=1.8, parts=(tag,))
        output = immersion_heater(tank).replace("at least", "AT LEAST")
        text = f"IMMERSION HEATER, {output}, WITH THERMOSTAT"
        detail.left((view.mm(heater.box.left), wall[1]), text, (tag,), lift=0)
    for backup in [each for each, host in heaters_in_tanks(context.network).items() if host == tag][:1]:
        wall = (shell.right + view.mm(_JACKET), 0.72 * height)
        element = view.insert(SYMBOLS["immersion-heater"], wall, size=1.8, parts=(backup,))
        detail.right((view.mm(element.box.right), wall[1]), f"{clipped(backup, 14)} BACKUP HEATER", (backup,))
    return detail.finished()


def _dished(box: Box, dish: float) -> list[Point]:
    """Outline a cylinder with dished heads, whose crowns are the box's top and bottom."""
    turns = [math.radians(angle) for angle in range(0, 181, 15)]
    head = [(box.right * math.cos(turn), dish * (math.sin(turn) - 1)) for turn in turns]
    return [*((x, box.top + y) for x, y in head), *((-x, box.bottom - y) for x, y in head)]


def _vessel(detail: Detail, tag: str, shell: Box) -> None:
    view, dish = detail.view, detail.view.mm(5)
    block = View(scale=view.scale)
    block.polygon(_dished(shell, dish), layers.HEAVY)
    block.polygon(_dished(shell.grown(-view.mm(1)), dish), layers.FINE)
    if tag:
        view.insert(block.as_symbol("tank-section"), (0, 0), tag=tag, type="storage-tank", layer=layers.HEAVY)
    else:
        view.shapes += block.shapes
    outer, inner = _dished(shell.grown(view.mm(_JACKET)), dish + view.mm(2)), _dished(shell, dish)
    view.polygon(outer, layers.MEDIUM)
    view.hatch([*outer, outer[0], inner[0], *inner[::-1]], "cross")


def _foundation(detail: Detail, shell: Box) -> None:
    view = detail.view
    floor = -view.mm(_LEAST_LEGS)
    for x in (0.72 * shell.left, 0.72 * shell.right):
        view.rectangle((x - view.mm(1.2), floor), (x + view.mm(1.2), -view.mm(2.2)), layers.SUPPORTS)
        view.line([(x - view.mm(4), floor), (x + view.mm(4), floor)], layers.HEAVY)
        detail.bolt(
            (x + math.copysign(view.mm(2.9), x), floor),
            (x + math.copysign(view.mm(2.9), x), floor - view.mm(5)),
        )
    pad = Box(shell.left - view.mm(10), floor - view.mm(7), shell.right + view.mm(10), floor)
    detail.solid(pad)
    view.line([(pad.left - view.mm(8), pad.bottom), (pad.right + view.mm(8), pad.bottom)], layers.WALLS)
    detail.right((pad.right, pad.centre[1]), "REINFORCED CONCRETE PAD, WITH ANCHOR BOLTS")


def _connections(context: Context, port: Node) -> list[_Connection]:
    network = context.network
    layer_of = context.facts.once(piping_layers, network)
    services, found = context.facts.once(services_of, network), []
    for pipe in filter(is_live, port.pipes):
        looped = network.loop_of(pipe) is not None
        enters, solar = (
            pipe.end is port,
            looped and layer_of[pipe] not in (layers.COLD_WATER, layers.HOT_WATER),
        )
        far = _far_end(pipe, port)
        if solar:
            name = "SOLAR RETURN" if enters else "SOLAR DRAW"
        elif (service := services.get(pipe)) and service.load:
            name = service.name
        else:
            name = "COLD WATER" if layer_of[pipe] is layers.COLD_WATER else "HOT WATER"
            name += " (SHARED WITH THE SOLAR LOOP)" if looped else ""
        text = (
            f"{name} {'FROM' if enters else 'TO'} {clipped(far, 14)},\n{pipe_label(pipe.size, context.units)}"
        )
        found.append(_Connection(text, solar, enters, layer_of[pipe], (str(pipe.leg), port.tag)))
    return found


def _coil_connections(context: Context, tag: str, port: str) -> list[_Connection]:
    """List the pipes of the tank's immersed exchangers that come out at its top or its bottom."""
    network, found = context.network, []
    ends = ("hot_in", "cold_out") if port == "top" else ("hot_out", "cold_in")
    for coil, end in zip((coils(network).get(tag), load_coils(network).get(tag)), ends, strict=True):
        found += _connections(context, network.node(coil, end)) if coil else []
    return found


def _coil(detail: Detail, shell: Box, tag: str, way: int) -> None:
    """Draw an immersed exchanger between its connections, on the right (1) or the left (-1)."""
    view = detail.view
    wall, low, high = way * shell.right, view.mm(_ROWS[0]), shell.top - view.mm(_ROWS[0])
    top = max(low, 0.45 * shell.top)
    turns = [(wall * (0.25 if n % 2 else 0.7), low + (top - low) * n / 8) for n in range(9)]
    view.line([(wall, low), *turns, (0.7 * wall, high), (wall, high)], layers.MEDIUM, parts=(tag,))
    (detail.right if way > 0 else detail.left)(turns[4], f"{clipped(tag, 14)} IMMERSED EXCHANGER", (tag,))


def _far_end(pipe: Link, port: Node) -> str:
    """Name the first equipment that the pipe leads to or comes from."""
    there = pipe.other(port)
    onward = walk(
        [there], stop=is_equipment, along=is_live, direction="upstream" if pipe.end is port else "downstream"
    )
    far = next(filter(is_equipment, [there, *reached(onward)]), there)
    return "ARRAY" if far.kind == "bank" else far.tag


def _pipes(detail: Detail, shell: Box, port: str, connections: list[_Connection]) -> None:
    """Draw domestic water on the left and the solar loop on the right, two at most of each."""
    view = detail.view
    for way, say in ((-1, detail.left), (1, detail.right)):
        own = [each for each in connections if each.solar == (way > 0)]
        for row, each in zip(_ROWS[:2], own, strict=False):
            y = shell.top - view.mm(row) if port == "top" else view.mm(row)
            wall, coupling, end = (
                way * (shell.right + view.mm(out)) for out in (0, _JACKET + 3, _JACKET + _STUB)
            )
            view.line([(wall, y), (coupling, y)], layers.HEAVY)
            sleeve = Box(coupling, y, coupling, y).grown(view.mm(1.5))
            view.polygon(sleeve.corners, layers.MEDIUM, filled=True)
            view.line([(coupling, y), (end, y)], each.layer, parts=each.parts)
            flow_arrow(view, (end - way * view.mm(1.5), y), 0 if each.enters == (way < 0) else 180)
            more = f" ({len(own) - 2} MORE NOT SHOWN)" if len(own) > 2 and each is own[1] else ""
            say((end - way * view.mm(7), y), each.text + more, each.parts)
            if (
                port == "top"
                and each is own[0]
                and (way > 0 or all(not other.solar for other in connections))
            ):
                say((coupling, y - view.mm(1.5)), "DIELECTRIC COUPLING (TYP.)", lift=-16)


def _fittings(port: Node) -> list[Node]:
    """List the fittings on the tank, or at the end of a branch from it."""
    branches = reached(walk([port], along=lambda link: link.kind == "mount" or link.dead_end))
    return [node for node in branches if node.fitting and not node.closable and node.part.place == "beside"]


def _name(node: Node) -> str:
    kind = "storage sensor in well" if node.kind == "temperature-sensor" else clipped(node.stated_name, 40)
    return f"{clipped(marked_tag(node), 18)} {kind.upper().replace('TEMPERATURE AND PRESSURE', 'T&P')}"


def _top_fittings(detail: Detail, shell: Box, fittings: list[Node]) -> None:
    view, shown = detail.view, fittings[:4]
    pitch = min(view.mm(13), shell.width / (len(shown) + 0.5))
    for index, node in enumerate(shown):
        x = (index - (len(shown) - 1) / 2) * pitch
        # Those in the middle stand higher, so that their leaders pass over the others.
        y = shell.top + view.mm(_JACKET + 1 + 10 * min(index, len(shown) - 1 - index))
        view.line([(x, shell.top - view.mm(2)), (x, y)], layers.MEDIUM)
        insert = view.insert(SYMBOLS[node.kind], (x, y), tag=node.tag, size=1.15, flip=node.kind == "drain")
        say, edge = (detail.left, insert.box.left) if x <= 0 else (detail.right, insert.box.right)
        say(view.from_paper((edge, insert.box.top - 3)), _name(node), (node.tag,))


def _bottom_fittings(detail: Detail, shell: Box, fittings: list[Node]) -> None:
    view = detail.view
    drain = next((node for node in fittings if node.kind == "drain"), None)
    if drain:
        view.line([(0, 0), (0, -view.mm(_JACKET + 2))], layers.MEDIUM)
        insert = view.insert(SYMBOLS["drain"], (0, -view.mm(_JACKET + 2)), tag=drain.tag, size=1.3)
        detail.left(view.from_paper((insert.box.left, insert.box.centre[1])), _name(drain), (drain.tag,))
    sensors_first = sorted(
        (node for node in fittings if node is not drain), key=lambda node: node.kind != "temperature-sensor"
    )
    for node, way in zip(sensors_first[:2], cycle((1, -1))):
        taken = sum(
            0 < view.on_paper(each.tip)[1] < _ROWS[2] for each in (detail.rights if way > 0 else detail.lefts)
        )
        y, face = view.mm(_ROWS[min(max(taken, 1), 2)]), way * (shell.right + view.mm(_JACKET))
        view.rectangle(
            (face, y - view.mm(0.8)), (way * (shell.right - view.mm(10)), y + view.mm(0.8)), layers.MEDIUM
        )
        turn = -90 * way * (-1 if node.kind == "drain" else 1)
        insert = view.insert(SYMBOLS[node.kind], (face, y), tag=node.tag, rotation=turn, size=1.15)
        say, edge = (detail.right, insert.box.right) if way > 0 else (detail.left, insert.box.left)
        say((view.mm(edge), y), _name(node), (node.tag,))
