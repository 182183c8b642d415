"""Place the controller, and the wires from it to the sensors and pumps."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from preheat.generators.drawings.schematic.grid import EAST, ORIGIN, WEST, Cell, left_of, opposite, step
from preheat.generators.drawings.schematic.parts import blocks
from preheat.generators.drawings.schematic.parts.groups import Connection, PlacedSymbol, SymbolGroup, Terminal
from preheat.geometry.plane import Box, Point

SENSORS = ("collector-sensor", "temperature-sensor")
_WIRED = ("pump", "fan", "temperature-sensor")
# More wires than these would bury the piping, so the other devices get a stub that names the controller.
_MOST_ROOF_WIRES = 2
_MOST_PLANT_WIRES = 12
# In cells.
ROOM = 9  # under a band, for a controller with few wires
_HALF_WIDTH = 5
_LEAST_HEIGHT = 6
_WIRE_PITCH = 2
_DROP = 3  # from the lowest thing over the controller


@dataclass(frozen=True, eq=False)
class Wire:
    """A wire from a sensor or a pump to the controller, or a short stub that `refers` to it."""

    points: tuple[Point, ...]
    refers: bool = False


@dataclass(frozen=True, eq=False)
class Device:
    """A sensor or a pump, and the way out for its wire."""

    mark: PlacedSymbol
    terminal: Terminal

    @property
    def x(self) -> int:
        return self.terminal.placed_tip[0]

    def wire(self, connection: Connection | None) -> Wire:
        outline = self.terminal.group.placed_box(self.mark.outline)
        x, y = self.terminal.placed_tip
        on_rim = (min(max(x, outline.left), outline.right), min(max(y, outline.bottom), outline.top))
        return (
            Wire((on_rim, *connection.route, connection.end.placed_root))
            if connection
            else Wire((on_rim, (x, y)), refers=True)
        )


def devices_of(groups: Iterable[SymbolGroup], pumps: Collection[str]) -> list[Device]:
    """List the sensors among the groups, and the pumps that have these tags."""
    found = []
    for group in groups:
        for mark in group.marks:
            if mark.kind in SENSORS or mark.tag in pumps:
                stem = opposite(left_of(mark.way)) if mark.flip else left_of(mark.way)
                way, reach = (opposite(stem), 2) if mark.kind in ("pump", "fan") else (stem, 3)
                found.append(Device(mark, Terminal(group, mark.at, step(mark.at, way, reach), way)))
    return found


def hang_controller(
    devices: list[Device], x: int, over: list[Box]
) -> tuple[SymbolGroup, dict[PlacedSymbol, Connection]]:
    """Place a controller at `x`, below the boxes `over` it, and connect each device to it."""
    on_roof = [device for device in devices if device.mark.kind == "collector-sensor"]
    if len(on_roof) > _MOST_ROOF_WIRES:
        on_roof = [min(on_roof, key=lambda device: (device.x, -device.terminal.placed_tip[1]))]
    # The nearest device takes the top terminal, so that wires do not cross.
    indoors = (device for device in devices if device.mark.kind in _WIRED)
    near = sorted(indoors, key=lambda device: abs(device.x - x))[:_MOST_PLANT_WIRES]
    sides: dict[Cell, list[Device]] = {
        WEST: [*(device for device in near if device.x <= x), *on_roof],
        EAST: [device for device in near if device.x > x],
    }
    xs = [x - _HALF_WIDTH, x + _HALF_WIDTH, *(device.x for device in near)]
    top = min((box.bottom for box in over if box.left <= max(xs) and min(xs) <= box.right), default=0) - _DROP
    group = SymbolGroup(origin=(x, int(top)))
    height = max(_LEAST_HEIGHT, _WIRE_PITCH * (1 + max(map(len, sides.values()))))
    group.add(PlacedSymbol(blocks.controller(_HALF_WIDTH, height), ORIGIN, "controller"))
    connections = {}
    for way, wired in sides.items():
        for index, device in enumerate(wired, start=1):
            root = (way[0] * _HALF_WIDTH, -_WIRE_PITCH * index)
            connections[device.mark] = Connection(
                device.terminal, Terminal(group, root, step(root, way), way)
            )
    return group, connections
