"""Draw each piece of the plant, with a stub at every nozzle.

Cold nozzles are at y = 0 and hot ones at y = `rise`, so pipes run straight from one piece to the next.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

from preheat.generators.drawings.duties import has_immersion_heater, heaters_in_tanks
from preheat.generators.drawings.schematic.grid import (
    EAST,
    NORTH,
    ORIGIN,
    SOUTH,
    WEST,
    Cell,
    left_of,
    opposite,
)
from preheat.generators.drawings.schematic.parts import blocks
from preheat.generators.drawings.schematic.parts.groups import PlacedSymbol, SymbolGroup, Terminal
from preheat.generators.drawings.schematic.parts.inline_symbols import add_stub, branch_group, symbol_row
from preheat.generators.drawings.schematic.piping.lines import Branch, Joint, Line, branches_at
from preheat.generators.drawings.schematic.piping.placement import Placement
from preheat.generators.drawings.schematic.plant.bands import is_hot
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.symbols.components import THREE_WAY_SIDE_CLOSED
from preheat.geometry.plane import Box
from preheat.network.parts import Node, reading_order, tags_of
from preheat.network.piping import Network
from preheat.schema.components import HeatExchanger, StorageTank, ThreeWayValve

# In cells.
_TANK_HALF_WIDTH = 5
_COIL_RISE = 8
_DRAINBACK_HALF_WIDTH = 3
_DRAINBACK_RISE = 6
_TANK_LABEL = 8
_ELEMENT_LABEL = 12
_VALVE_LABEL = 3
_TOUCHING = 0.1
_END_LABEL = Box(2, -2, 9, 2)


def coils(network: Network) -> dict[str, str]:
    """Find the exchanger that is drawn inside a tank, by the tank's tag. There is room for one in each."""
    pumped = {tag for loop in network.loops for tag in loop.tanks}
    found: dict[str, str] = {}
    exchangers = network.design.all_of(HeatExchanger)
    for tag in sorted(exchangers, key=reading_order):
        piped = tags_of(
            node for node in network.ports[tag].values() if "cold" in str(node.port) and node.pipes
        )
        tanks = [each for each in network.design.all_of(StorageTank) if each not in pumped]
        tank = exchangers[tag].tank or (tanks[0] if len(tanks) == 1 else None)
        if exchangers[tag].style == "immersed" and tank and not piped:
            found.setdefault(tank, tag)
    return found


def load_coils(network: Network) -> dict[str, str]:
    """Find the exchanger that draws each tank's heat for the building, where the tank has a wall free."""
    tanks, heated, found = network.solar(StorageTank), coils(network), dict[str, str]()
    for tag, exchanger in sorted(network.design.all_of(HeatExchanger).items()):
        tank = exchanger.tank or (next(iter(tanks)) if len(tanks) == 1 else None)
        immersed = not any(port.pipes for name, port in network.ports[tag].items() if "hot" in str(name))
        if tank and immersed and any(link.load_coil for link in network.passages.get(tag, ())):
            piped = any(not pipe.dead_end for port in network.ports[tank].values() for pipe in port.pipes)
            if not (piped and tank in heated):
                found.setdefault(tank, tag)
    return found


def tee_terminal(tee: Joint) -> Terminal:
    tag = tee.node.tag
    mark = PlacedSymbol(SYMBOLS["tee"], ORIGIN, "tee", "" if tee.added else tag, owner=tag)
    return Terminal(SymbolGroup([mark], boxes=[Box(0, 0, 0, 0)]))


class EquipmentDrawer:
    """The maker of the equipment's symbol groups, which gathers their nozzles in `terminals`."""

    def __init__(
        self, network: Network, nozzles: list[Joint], placements: Mapping[Line, Placement], least_rise: int
    ) -> None:
        self.terminals: dict[Joint, Terminal] = {}
        self.spanning: set[str] = set()  # the boxes that reach from the cold pipes to the hot ones
        self._network, self._placements, self._coils = network, placements, coils(network)
        self._load_coils = load_coils(network)
        self._nozzles: dict[Node, list[Joint]] = {}
        for nozzle in nozzles:
            self._nozzles.setdefault(nozzle.node, []).append(nozzle)
        rows = [
            *(placements[each.lines[0]].outwards_from(each) for each in nozzles),
            *(each.spool for each in placements.values()),
        ]
        stubs = [symbol_row(inlines, ORIGIN, EAST)[0].extent for inlines in rows if inlines]
        clear = (
            int(max((box.top for box in stubs), default=0) - min((box.bottom for box in stubs), default=0))
            + 2
        )
        clear += _VALVE_LABEL * bool(network.design.all_of(ThreeWayValve))
        self._coil_rise = max(_COIL_RISE, clear)
        self.rise = max(least_rise, self._coil_rise + 6 if self._coils or self._load_coils else clear)
        self._elements = heaters_in_tanks(network)
        self.rise += _TANK_LABEL // 2 * bool(self._elements)

    def group(self, tag: str) -> SymbolGroup:
        ports = self._network.ports[tag]
        node, group = next(iter(ports.values())), SymbolGroup()
        if node.kind == "storage-tank":
            self._tank(group, tag)
        elif node.kind == "drainback-tank":
            self._drainback_tank(group, tag)
        elif not node.port and len(self._nozzles.get(node, ())) == 2 and not node.is_end:
            self._load(group, node)
        elif isinstance(node.component, HeatExchanger):
            half = blocks.EXCHANGER_HALF_WIDTH
            body = group.add(
                PlacedSymbol(blocks.exchanger(node.component.style, self.rise), ORIGIN, node.kind, tag)
            )
            group.boxes.append(Box(-4, body.room.top + 1, 4, body.room.top + 4))
            for port, side, y in (
                ("hot_in", -1, 1),
                ("hot_out", -1, 0),
                ("cold_in", 1, 0),
                ("cold_out", 1, 1),
            ):
                self._connect(group, ports[port], (side * half, y * self.rise), (side, 0))
        elif node.kind == "mixing-valve":
            group.add(PlacedSymbol(SYMBOLS[node.kind], ORIGIN, node.kind, tag))
            group.boxes.append(Box(-3, 2, 3, 4))
            for port, way in (("hot", WEST), ("cold", SOUTH), ("out", EAST)):
                self._connect(group, ports[port], way, way)
        elif isinstance(node.component, ThreeWayValve):
            self._three_way_valve(group, tag, node.component.normally)
        elif node.port:
            self._box(group, tag)
        elif not node.pipes or node.part.branch_end:
            room = group.add(PlacedSymbol(SYMBOLS[node.kind], ORIGIN, node.kind, tag)).room
            group.boxes.append(room._replace(right=room.right + 8))
            self._connect(group, node, ORIGIN, WEST)
        else:
            group.add(
                PlacedSymbol(SYMBOLS[node.kind], ORIGIN, node.kind, tag, WEST if node.part.source else EAST)
            )
            group.boxes.append(_END_LABEL)
            self._connect(group, node, ORIGIN, WEST)
        return group

    def _way_out(self, port: Node) -> tuple[bool, Cell]:
        """Tell whether a port's pipe is hot, and which way it leaves: hot water runs to the right."""
        nozzle = next(iter(self._nozzles.get(port, ())), None)
        if nozzle is None:
            return False, EAST
        line = nozzle.lines[0]
        hot = line.service_at(nozzle).hot
        return hot, WEST if hot == (line.end is nozzle) else EAST

    def _load(self, group: SymbolGroup, node: Node) -> None:
        self.spanning.add(node.tag)
        room = group.add(PlacedSymbol(blocks.load(node.kind, self.rise), ORIGIN, node.kind, node.tag)).room
        group.boxes.append(room._replace(right=room.right + 9))
        for nozzle in self._nozzles[node]:
            self._add_stub(group, nozzle, (0, self.rise * (nozzle.lines[0].end is nozzle)), WEST)

    def _drainback_tank(self, group: SymbolGroup, tag: str) -> None:
        ports = self._network.ports[tag]
        half = self._heads(group, tag, _DRAINBACK_HALF_WIDTH, _DRAINBACK_RISE)
        body = PlacedSymbol(blocks.drainback_tank(half, _DRAINBACK_RISE), ORIGIN, "drainback-tank", tag)
        room = group.add(body).room
        free = -self._way_out(ports["bottom"])[1][0]  # the label goes on the side that no low pipe leaves
        group.boxes.append(
            Box.around([(free * half, room.bottom), (free * (half + 11), _DRAINBACK_RISE - 4)])
        )
        for port, y in (("top", _DRAINBACK_RISE), ("bottom", 0)):
            way = self._way_out(ports[port])[1]
            for nozzle in self._nozzles.get(ports[port], ()):
                self._add_stub(group, nozzle, (way[0] * half, y), way)

    def _three_way_valve(self, group: SymbolGroup, tag: str, normally: str | None) -> None:
        """Draw the normal way straight through. The other port faces away from the plant, or across it."""
        ports = self._network.ports[tag]
        hot, back = self._way_out(ports["common"])
        straight, turned = ("b", "a") if normally == "b" else ("a", "b")
        crosses = any(
            line.service.load and (far := line.other(nozzle)).is_tee and is_hot(far) != hot
            for nozzle in self._nozzles.get(ports[turned], ())
            for line in nozzle.lines
        )
        onward, side = opposite(back), NORTH if hot != crosses else SOUTH
        symbol = THREE_WAY_SIDE_CLOSED if normally else SYMBOLS["three-way-valve"]
        group.add(PlacedSymbol(symbol, ORIGIN, "three-way-valve", tag, onward, flip=left_of(onward) == side))
        group.boxes.append(Box(-4, -5, 4, -2) if side == NORTH else Box(-4, 2, 4, 5))
        for port, way in (("common", back), (straight, onward), (turned, side)):
            self._connect(group, ports[port], way, way)

    def _box(self, group: SymbolGroup, tag: str) -> None:
        """Draw any other equipment that has ports as a box, with its hot ports above its cold ones."""
        ports = list(self._network.ports[tag].values())
        ways = {port: self._way_out(port) for port in ports}
        spans = len({hot for hot, _ in ways.values()}) > 1
        self.spanning.update([tag] * spans)
        levels: dict[Node, int] = {}
        for index, port in enumerate(ports):
            outward = self._coil_rise * sum(ways[other] == ways[port] for other in ports[:index])
            levels[port] = self.rise * spans + outward if ways[port][0] else -outward
        names = tuple((str(port.port), ways[port][1][0], levels[port]) for port in ports)
        half, symbol = blocks.ported_box(ports[0].part.id, ports[0].part.tag, names)
        body = group.add(PlacedSymbol(symbol, ORIGIN, ports[0].kind, tag))
        group.boxes.append(Box(-4, body.room.top + 1, 4, body.room.top + 4))
        for port, (_, way) in ways.items():
            self._connect(group, port, (way[0] * half, levels[port]), way)

    def _connect(self, group: SymbolGroup, port: Node, at: Cell, way: Cell) -> None:
        for nozzle in self._nozzles.get(port, ()):
            self._add_stub(group, nozzle, at, way)
        if port not in self._nozzles:
            for branch in branches_at(port):
                group.absorb(branch_group(branch, at, way))

    def _add_stub(self, group: SymbolGroup, nozzle: Joint, at: Cell, way: Cell) -> None:
        line = nozzle.lines[0]
        self.terminals[nozzle] = add_stub(
            group, at, way, self._placements[line].outwards_from(nozzle), line.end is nozzle
        )

    def _heads(self, group: SymbolGroup, tag: str, least: int, rise: int) -> int:
        """Add the fittings on a tank's heads, and give the half width that they need."""
        ports = self._network.ports[tag]
        heads = {
            NORTH: _side_by_side(branches_at(ports["top"]), NORTH),
            SOUTH: _side_by_side(branches_at(ports["bottom"]), SOUTH),
        }
        half = max([least, *(room // 2 + 1 for _, room in heads.values())])
        for way, (branches, _) in heads.items():
            wall = rise + 1 if way == NORTH else -1
            for x, branch in branches:
                height = blocks.head_height(half, x)
                stands = len(branch.inlines) == 1 and branch.inlines[0].symbol.ports["in"] == (0, 0)
                touches = stands and blocks.DISH - height < _TOUCHING
                on_head = (x, wall + way[1] * (blocks.DISH if touches else height))
                group.absorb(branch_group(branch, (x, wall + way[1] * blocks.DISH), way, on_head))
        return half

    def _tank(self, group: SymbolGroup, tag: str) -> None:
        ports, heads = self._network.ports[tag], SymbolGroup()
        half = self._heads(heads, tag, _TANK_HALF_WIDTH + 2 * (tag in self._load_coils), self.rise)
        group.add(PlacedSymbol(blocks.tank(half, self.rise), ORIGIN, "storage-tank", tag))
        group.absorb(heads)
        for index, heater in enumerate(each for each, host in self._elements.items() if host == tag):
            y = self.rise - _TANK_LABEL - 3 * index
            group.add(PlacedSymbol(SYMBOLS["immersion-heater"], (half, y), "backup-heater", heater))
            group.boxes.append(Box(half, y - 1, half + _ELEMENT_LABEL, y + 1))
        for port, y in (("top", self.rise), ("bottom", 0)):
            for nozzle in self._nozzles.get(ports[port], ()):
                side = -1 if nozzle.west else 1
                self._add_stub(group, nozzle, (side * half, y), (side, 0))
                if side > 0 and tag in self._elements.values():  # run on past the element's label
                    stub = self.terminals[nozzle]
                    self.terminals[nozzle] = replace(stub, tip=(max(stub.tip[0], half + _ELEMENT_LABEL), y))
        if coil := self._load_coils.get(tag):
            mark = PlacedSymbol(
                blocks.coil(self._coil_rise), (half, 0), "heat-exchanger", coil, WEST, flip=True
            )
            group.marks.append(mark)
            for port, y in (("cold_out", self._coil_rise), ("cold_in", 0)):
                self._connect(group, self._network.node(coil, port), (half, y), EAST)
        if has_immersion_heater(self._network, tag):
            group.marks.append(
                PlacedSymbol(SYMBOLS["immersion-heater"], (half, 2), "immersion-heater", owner=tag)
            )
        if coil := self._coils.get(tag):
            group.marks.append(PlacedSymbol(blocks.coil(self._coil_rise), (-half, 0), "heat-exchanger", coil))
            for port, y in (("hot_in", self._coil_rise), ("hot_out", 0)):
                self._connect(group, self._network.node(coil, port), (-half, y), WEST)


def _side_by_side(branches: list[Branch], way: Cell) -> tuple[list[tuple[int, Branch]], int]:
    """Give each dead end's distance from the tank's axis, and the width that they take together."""
    placed, x = [], 0
    for branch in branches:
        box = branch_group(branch, ORIGIN, way).extent
        x += max(1, math.ceil(-box.left))
        placed.append((x, branch))
        x += max(1, math.ceil(box.right)) + 1
    return [(each - (x - 1) // 2, branch) for each, branch in placed], x
