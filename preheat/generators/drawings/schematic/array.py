"""One loop's banks in their rows and columns, with the valves at their corners and the tees between them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.schematic import blocks
from preheat.generators.drawings.schematic.bank_grid import bank_grid
from preheat.generators.drawings.schematic.beads import add_stub, train, twig_figure
from preheat.generators.drawings.schematic.figures import Figure, Mark, Terminal
from preheat.generators.drawings.schematic.grid import EAST, ORIGIN, WEST, Cell, outwards, step
from preheat.generators.drawings.schematic.headers import LEVEL, UPRIGHT, Headers, Lane, Manifold, Spot
from preheat.generators.drawings.schematic.lines import Joint, Line, twigs_at
from preheat.generators.drawings.schematic.shares import Share
from preheat.generators.drawings.schematic.units import tee_terminal
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.schema.components import Bank

# In cells.
_LANE_PITCH = (4, 3)  # between upright lanes, and between level ones
_UNCOUNTED_BANK = 4  # collectors' widths, for a bank that does not say how many it has
_TAG_ROOM = 1  # above a bank
_SENSOR_ROOM = 4


class Proportions(NamedTuple):
    """A collector's size, and the air left between rows and columns, in cells."""

    width: int
    height: int
    air: int


@dataclass
class ArrayLayout:
    figures: list[Figure] = field(default_factory=list)
    terminals: dict[Joint, Terminal] = field(default_factory=dict)
    extent: Box = field(default_factory=lambda: Box(0, 0, 0, 0))  # with its lanes

    def move(self, by: Cell) -> None:
        self.extent = self.extent.moved(by)
        for figure in self.figures:
            figure.origin = step(figure.origin, by)


def _sides(corner: Node) -> tuple[int, int]:
    """-1 for left or bottom, and 1 for right or top."""
    edge, side = str(corner.port).split("_")
    return 1 if side == "right" else -1, 1 if edge == "top" else -1


class ArrayPlan:
    """What does not depend on the size that the collectors are drawn at."""

    def __init__(
        self, network: Network, nozzles: list[Joint], manifolds: list[Manifold], shares: Mapping[Line, Share]
    ) -> None:
        self._banks = network.design.all_of(Bank)
        inlets = [nozzle for nozzle in nozzles if nozzle.lines[0].end is nozzle]
        self.grid = bank_grid(network.design, inlets, manifolds[0])
        self._headers = Headers(manifolds, self._spot_of)
        self._ports = {tag: network.ports[tag].values() for tag in self.grid}
        self._stubs: dict[Node, tuple[Joint, Terminal]] = {}
        self._corners = {
            corner: Figure(boxes=[Box(0, 0, 0, 0)]) for each in self._ports.values() for corner in each
        }
        for corner, figure in self._corners.items():
            for twig in twigs_at(corner):
                figure.absorb(twig_figure(twig, ORIGIN, (_sides(corner)[0], 0)))
        for nozzle in nozzles:
            line, way = nozzle.lines[0], EAST if _sides(nozzle.node)[0] > 0 else WEST
            beads = shares[line].outwards_from(nozzle)
            stub = add_stub(self._corners[nozzle.node], ORIGIN, way, beads, line.end is nozzle)
            self._stubs[nozzle.node] = nozzle, stub
        tees = self._headers.spots
        feeds = [
            shares[line].loose
            for tee, (across, up) in tees.items()
            for line in tee.lines
            if (other := tees.get(line.other(tee))) and other[1] == up and abs(across[1]) > 1
        ]
        self._feed_room = max((train(beads, ORIGIN, EAST)[1][0] - 2 for beads in feeds), default=0)

    def _spot_of(self, nozzle: Joint) -> Spot:
        (column, row), (side, edge) = self.grid[nozzle.node.tag], _sides(nozzle.node)
        return (column, side), (row, edge)

    def lay_out(self, proportions: Proportions) -> ArrayLayout:
        reaches = [(corner, figure.extent) for corner, figure in self._corners.items()]
        inward = [
            max(-box.bottom if edge > 0 else box.top for corner, box in reaches if _sides(corner)[1] == edge)
            for edge in (-1, 1)
        ]
        width, height = proportions.width, max(proportions.height, int(sum(inward)) + 1)
        across, up = self._across(reaches, width, proportions.air), self._up(reaches, height, proportions.air)
        layout = ArrayLayout()
        for tag, (column, row) in self.grid.items():
            self._add_bank(layout, tag, (across.edges[column, -1], up.edges[row, -1]), (width, height))
        taken: set[Cell] = set()
        for tee, (x_lane, y_lane) in self._headers.spots.items():
            wanted = (across.at(x_lane), up.at(y_lane))
            origin = next(
                cell
                for cell in outwards(wanted)
                if cell not in taken and (cell[0] - wanted[0]) * (cell[1] - wanted[1]) == 0
            )
            taken.update((origin[0] + x, origin[1] + y) for x in range(-2, 3) for y in range(-2, 3))
            terminal = layout.terminals[tee] = tee_terminal(tee)
            terminal.figure.origin = origin
            layout.figures.append(terminal.figure)
        layout.extent = Box.union(figure.extent.grown(1) for figure in layout.figures)
        return layout

    def _width(self, tag: str, width: int) -> int:
        return (self._banks[tag].collectors or _UNCOUNTED_BANK) * width

    def _add_bank(self, layout: ArrayLayout, tag: str, origin: Cell, size: Cell) -> None:
        (width, height), count = size, self._banks[tag].collectors or 0
        far = self._width(tag, width)
        figure = Figure(boxes=[Box(0, 0, far, height + _TAG_ROOM)], origin=origin)
        figure.marks.append(Mark(blocks.bank(count, width if count else far, height), ORIGIN, "bank", tag))
        for index in range(count):
            collector = blocks.collector(width, height)
            figure.marks.append(
                Mark(collector, (index * width, 0), "collector", f"{tag}/{index + 1}", owner=tag)
            )
        for corner in self._ports[tag]:
            side, edge = _sides(corner)
            at = self._corners[corner].origin = (far * (side > 0), height * (edge > 0))
            figure.absorb(self._corners[corner])
            self._corners[corner].origin = ORIGIN
            if corner in self._stubs:
                nozzle, stub = self._stubs[corner]
                layout.terminals[nozzle] = Terminal(figure, at, step(at, stub.tip), stub.way)
        if self._has_sensor(tag):
            x = {"top-manifold": far - width, "outlet-pipe": far}.get(
                str(self._banks[tag].sensor), far - width // 2 - width % 2
            )
            figure.add(Mark(SYMBOLS["temperature-sensor"], (x, height), "collector-sensor", owner=tag))
        layout.figures.append(figure)

    def _has_sensor(self, tag: str) -> bool:
        return self._banks[tag].sensor not in (None, "none")

    def _depths(self, axis: int) -> dict[tuple[int, int], int]:
        """The outermost lane that is used on each side of each column or row."""
        depths: dict[tuple[int, int], int] = defaultdict(int)
        lanes = [spot[axis] for spot in self._headers.spots.values() if abs(spot[axis][1]) > 1]
        lanes += [lane for along, lane in self._headers.lanes if along != axis]
        for index, offset in lanes:
            key = (index, 1 if offset > 0 else -1)
            depths[key] = max(depths[key], abs(offset))
        return depths

    def _across(self, reaches: list[tuple[Node, Box]], width: int, air: int) -> "_Axis":
        axis = _Axis(_LANE_PITCH[LEVEL], self._feed_room)
        by_edge: dict[tuple[int, int, int], int] = defaultdict(int)
        widths: dict[int, int] = defaultdict(int)
        for corner, box in reaches:
            column, (side, edge) = self.grid[corner.tag][0], _sides(corner)
            reach = int(box.right if side > 0 else -box.left) + 2
            by_edge[column, side, edge] = max(by_edge[column, side, edge], reach)
            axis.reaches[column, side] = max(axis.reaches[column, side], reach)
            widths[column] = max(widths[column], self._width(corner.tag, width))
        depths = self._depths(LEVEL)
        for column in sorted(widths):
            sides = ((column - 1, 1), (column, -1))
            if any(depths[side] for side in sides):
                gap = sum(axis.beyond(side, depths[side]) for side in sides) + 3
            else:
                # Pipes turn away above and below, so an outlet's valves may overhang the next inlet's.
                gap = max(sum(by_edge[*side, edge] for side in sides) for edge in (-1, 1)) + 1
            axis.append(column, gap + air, widths[column])
        return axis

    def _up(self, reaches: list[tuple[Node, Box]], height: int, air: int) -> "_Axis":
        axis = _Axis(_LANE_PITCH[UPRIGHT], 0, on_edge=True)
        for corner, box in reaches:
            row, edge = self.grid[corner.tag][1], _sides(corner)[1]
            above = max(box.top, _SENSOR_ROOM if self._has_sensor(corner.tag) else _TAG_ROOM + 1)
            axis.reaches[row, edge] = max(axis.reaches[row, edge], int(above if edge > 0 else -box.bottom))
        corners = {_sides(corner) for corner, box in reaches if box.width}
        one_column = all(column == 0 for column, _ in self.grid.values())
        staggered = one_column and len(corners) == len({side for side, _ in corners})
        depths = self._depths(UPRIGHT)
        for row in sorted({row for _, row in self.grid.values()}):
            sides = ((row - 1, 1), (row, -1))
            rooms = [max(axis.reaches[side], axis.beyond(side, depths[side])) for side in sides]
            lanes = sum(depths[side] > 1 for side in sides)
            axis.append(
                row, (max(rooms) if staggered and not lanes else sum(rooms) + lanes) + 1 + air, height
            )
        return axis


@dataclass
class _Axis:
    """The columns or the rows. Keys are an index and a side, -1 or 1."""

    pitch: int
    feed_room: int
    on_edge: bool = False  # whether offset 1 is the bank's edge, or the end of the stubs that leave it
    edges: dict[tuple[int, int], int] = field(default_factory=dict)
    reaches: dict[tuple[int, int], int] = field(default_factory=lambda: defaultdict(int))

    def append(self, index: int, gap: int, size: int) -> None:
        start = self.edges[index - 1, 1] + gap if index else 0
        self.edges[index, -1], self.edges[index, 1] = start, start + size

    def beyond(self, side: tuple[int, int], depth: int) -> int:
        """From a bank's edge to a lane."""
        if depth < 2:
            return 0 if self.on_edge else self.reaches[side]
        return self.reaches[side] + self.feed_room + self.pitch * (depth - 1) - self.on_edge

    def at(self, lane: Lane) -> int:
        index, offset = lane
        side = 1 if offset > 0 else -1
        return self.edges[index, side] + side * self.beyond((index, side), abs(offset))
