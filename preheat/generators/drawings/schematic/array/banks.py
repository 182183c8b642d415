"""Lay out one loop's banks in rows and columns, with their valves and tees."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from preheat.generators.drawings.schematic.array.bank_grid import bank_grid
from preheat.generators.drawings.schematic.array.headers import Headers, Manifold, Spot
from preheat.generators.drawings.schematic.array.spacing import (
    Axis,
    Corner,
    Proportions,
    space_columns,
    space_rows,
)
from preheat.generators.drawings.schematic.grid import EAST, ORIGIN, Cell, cells_in, outwards, step
from preheat.generators.drawings.schematic.parts import blocks
from preheat.generators.drawings.schematic.parts.groups import PlacedSymbol, SymbolGroup, Terminal
from preheat.generators.drawings.schematic.parts.inline_symbols import add_stub, branch_group, symbol_row
from preheat.generators.drawings.schematic.piping.lines import Joint, Line, branches_at
from preheat.generators.drawings.schematic.piping.placement import Placement
from preheat.generators.drawings.schematic.plant.equipment import tee_terminal
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.plane import Box
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.schema.components import Bank

# In cells.
_UNCOUNTED_BANK = 4  # collectors' widths, for a bank that does not say how many it has
_TAG_ROOM = 2  # above a bank
_SENSOR_ROOM = 4


def has_sensor(bank: Bank) -> bool:
    return bank.sensor not in (None, "none")


def _sides(corner: Node) -> tuple[int, int]:
    """Give -1 for left or bottom, and 1 for right or top."""
    edge, side = str(corner.port).split("_")
    return 1 if side == "right" else -1, 1 if edge == "top" else -1


class Array:
    """One loop's banks. They can be measured with collectors of any size, and then laid out once."""

    def __init__(
        self,
        network: Network,
        nozzles: list[Joint],
        manifolds: list[Manifold],
        placements: Mapping[Line, Placement],
    ) -> None:
        self._banks, self._ports = network.design.all_of(Bank), network.ports
        self._tubes = blocks.tubes_in(network)
        inlets = [nozzle for nozzle in nozzles if nozzle.lines[0].end is nozzle]
        self._grid = bank_grid(network.design, inlets, manifolds[0])
        self._headers = Headers(manifolds, lambda nozzle: self._spot_of(nozzle.node))
        self._corners = {corner: SymbolGroup() for tag in self._grid for corner in self._ports[tag].values()}
        for corner, group in self._corners.items():
            for branch in branches_at(corner):
                group.absorb(branch_group(branch, ORIGIN, (_sides(corner)[0], 0)))
        self._stubs = {}
        self._axes = cache(self._space)
        for nozzle in nozzles:
            line, way = nozzle.lines[0], (_sides(nozzle.node)[0], 0)
            inlines = placements[line].outwards_from(nozzle)
            self._stubs[nozzle] = add_stub(
                self._corners[nozzle.node], ORIGIN, way, inlines, line.end is nozzle
            )
        self._reaches = [Corner(*self._spot_of(corner), self._reach(corner)) for corner in self._corners]
        tees = self._headers.spots
        feeds = [
            placements[line].loose
            for tee, (across, up) in tees.items()
            for line in tee.lines
            if (other := tees.get(line.other(tee))) and other[1] == up and abs(across[1]) > 1
        ]
        self._feed_room = max((symbol_row(inlines, ORIGIN, EAST)[1][0] - 2 for inlines in feeds), default=0)

    def measure(self, proportions: Proportions) -> Box:
        """Give the box around the array and its pipeways, from the bottom left of its first bank."""
        (left, right), (bottom, top) = (axis.span for axis in self._axes(proportions))
        return Box(left, bottom, right, top)

    def top_edge(self, proportions: Proportions) -> int:
        """Give the height of its back row's top corners."""
        return max(self._axes(proportions)[1].edges.values())

    def lay_out(
        self, proportions: Proportions, origin: Cell
    ) -> tuple[list[SymbolGroup], dict[Joint, Terminal]]:
        across, up = self._axes(proportions)
        size = (proportions.width, up.edges[0, 1])
        banks = {
            tag: self._bank(tag, step(origin, (across.edges[column, -1], up.edges[row, -1])), size)
            for tag, (column, row) in self._grid.items()
        }
        terminals = {}
        for nozzle, stub in self._stubs.items():
            root = stub.group.origin
            terminals[nozzle] = Terminal(banks[nozzle.node.tag], root, step(root, stub.tip), stub.way)
        taken = {terminal.placed_tip for terminal in terminals.values()}
        for tee, (x_pipeway, y_pipeway) in self._headers.spots.items():
            x, y = wanted = step(origin, (across.at(x_pipeway), up.at(y_pipeway)))
            terminals[tee] = tee_terminal(tee)
            if wanted in taken:
                taken.update(
                    cell
                    for bank in banks.values()
                    for box in bank.placed_boxes
                    for cell in cells_in(box.grown(1))
                )
            place = next(
                cell for cell in outwards(wanted) if cell not in taken and (x == cell[0] or y == cell[1])
            )
            terminals[tee].group.origin = place
            taken.update(cells_in(Box(*place, *place).grown(2)))
        return [*banks.values(), *(terminals[tee].group for tee in self._headers.spots)], terminals

    def _spot_of(self, corner: Node) -> Spot:
        (column, row), (side, edge) = self._grid[corner.tag], _sides(corner)
        return (column, side), (row, edge)

    def _reach(self, corner: Node) -> Box:
        above = _SENSOR_ROOM if has_sensor(self._banks[corner.tag]) else _TAG_ROOM
        return Box.union([Box(0, 0, 0, above * (_sides(corner)[1] > 0)), *self._corners[corner].boxes])

    def _space(self, proportions: Proportions) -> tuple[Axis, Axis]:
        widths: dict[int, int] = defaultdict(int)
        for tag, (column, _) in self._grid.items():
            widths[column] = max(widths[column], self._width(tag, proportions.width))
        return (
            space_columns(self._reaches, self._headers, widths, self._feed_room, proportions),
            space_rows(self._reaches, self._headers, proportions),
        )

    def _width(self, tag: str, width: int) -> int:
        return (self._banks[tag].collectors or _UNCOUNTED_BANK) * width

    def _bank(self, tag: str, origin: Cell, size: Cell) -> SymbolGroup:
        (width, height), bank = size, self._banks[tag]
        count, far = bank.collectors or 0, self._width(tag, width)
        group = SymbolGroup(boxes=[Box(0, 0, far, height + 1)], origin=origin)
        capped = tuple(str(port) for port, corner in self._ports[tag].items() if not corner.pipes)
        group.marks.append(
            PlacedSymbol(blocks.bank(count, width if count else far, height, capped), ORIGIN, "bank", tag)
        )
        group.marks += [
            PlacedSymbol(
                blocks.collector(width, height, self._tubes),
                (index * width, 0),
                "collector",
                f"{tag}/{index + 1}",
                owner=tag,
            )
            for index in range(count)
        ]
        for corner in self._ports[tag].values():
            side, edge = _sides(corner)
            self._corners[corner].origin = (far * (side > 0), height * (edge > 0))
            group.absorb(self._corners[corner])
        if has_sensor(bank):
            outlet = next(
                each.node for each in self._stubs if each.node.tag == tag and each.lines[0].start is each
            )
            inset = {"top-manifold": min(width, far // 2), "outlet-pipe": 0}.get(str(bank.sensor), width // 2)
            x = far - inset if _sides(outlet)[0] > 0 else inset
            group.add(PlacedSymbol(SYMBOLS["temperature-sensor"], (x, height), "collector-sensor", owner=tag))
        return group
