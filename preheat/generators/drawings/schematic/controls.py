"""Each band's controller, and the wires from it to the sensors and pumps."""

from dataclasses import dataclass

from preheat.generators.drawings.geometry import Box, Point
from preheat.generators.drawings.schematic import blocks
from preheat.generators.drawings.schematic.figures import Figure, Mark, Terminal, Tie
from preheat.generators.drawings.schematic.grid import (
    EAST,
    ORIGIN,
    WEST,
    Cell,
    left_of,
    opposite,
    step,
    touch,
)

SENSORS = ("collector-sensor", "temperature-sensor")
# In cells.
_HALF_WIDTH = 5
_LEAST_HEIGHT = 6
_WIRE_PITCH = 2
_DROP = 3  # from the lowest thing over the controller


@dataclass(frozen=True, eq=False)
class Wire:
    """From a sensor or a pump to the controller."""

    part: str
    points: tuple[Point, ...]


@dataclass(frozen=True, eq=False)
class Lead:
    """A wire before it is routed."""

    device: Mark
    tie: Tie

    @property
    def wire(self) -> Wire:
        start, outline = self.tie.start, self.device.outline.moved(self.tie.start.figure.origin)
        x, y = start.placed_tip
        on_rim = (min(max(x, outline.left), outline.right), min(max(y, outline.bottom), outline.top))
        return Wire(self.device.tag or self.device.owner, (on_rim, *self.tie.route, self.tie.end.placed_root))


def devices_of(figures: list[Figure], pumps: set[str]) -> list[tuple[Mark, Terminal]]:
    """The sensors and the solar pumps among the figures, each with the way out for its wire."""
    found = []
    for figure in figures:
        for mark in figure.marks:
            if mark.kind in SENSORS or mark.tag in pumps:
                stem = opposite(left_of(mark.way)) if mark.flip else left_of(mark.way)
                way, reach = (stem, 3) if mark.kind in SENSORS else (opposite(stem), 2)
                found.append((mark, Terminal(figure, mark.at, step(mark.at, way, reach), way)))
    return found


def add_controller(
    devices: list[tuple[Mark, Terminal]], x: int, over: list[Box]
) -> tuple[Figure, list[Lead]]:
    """A controller at `x`, hung below the boxes `over` it and its wires."""
    sides: dict[Cell, list[tuple[Mark, Terminal]]] = {WEST: [], EAST: []}
    # The nearest device takes the top terminal, so that wires do not cross.
    for device in sorted(
        devices, key=lambda device: (device[0].kind == "collector-sensor", abs(device[1].placed_tip[0] - x))
    ):
        sides[EAST if device[1].placed_tip[0] > x and device[0].kind != "collector-sensor" else WEST].append(
            device
        )
    height = max(_LEAST_HEIGHT, _WIRE_PITCH * (1 + max(map(len, sides.values()))))
    xs = [
        x - _HALF_WIDTH,
        x + _HALF_WIDTH,
        *(each.placed_tip[0] for mark, each in devices if mark.kind != "collector-sensor"),
    ]
    reach = Box(min(xs), min(box.bottom for box in over), max(xs), max(box.top for box in over))
    top = int(min((box.bottom for box in over if touch(box, reach)), default=reach.bottom)) - _DROP
    figure = Figure(origin=(x, top))
    figure.add(Mark(blocks.controller(_HALF_WIDTH, height), ORIGIN, "controller"))
    leads = []
    for way, wired in sides.items():
        for index, (mark, terminal) in enumerate(wired, start=1):
            root = (way[0] * _HALF_WIDTH, -_WIRE_PITCH * index)
            leads.append(Lead(mark, Tie(terminal, Terminal(figure, root, step(root, way), way))))
    return figure, leads
