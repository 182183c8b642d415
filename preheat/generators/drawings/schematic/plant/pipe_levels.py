"""Set each plant item's height in its band: level with a neighbour, or at the nearest free level."""

from collections.abc import Iterator
from itertools import count

from preheat.generators.drawings.schematic.grid import touch
from preheat.generators.drawings.schematic.parts.groups import Terminal
from preheat.generators.drawings.schematic.plant.bands import PlantItem
from preheat.geometry.plane import Box

_CLEARANCE = 2  # cells left empty above and below each item and each level pipe
_CLOSE = 8  # cells
_SIDE_BRANCHES = ("fixture", "water-makeup")


def stack(items: list[PlantItem], rise: int) -> None:
    """Set the y of every item of one band. Its cold level is at 0 and its hot level at `rise`."""
    band = _Band(rise)
    waiting = sorted(items, key=lambda item: (item.kind != "storage-tank", not item.spans_levels))
    while waiting:
        item = min(waiting, key=band.placing_order)
        waiting.remove(item)
        band.place(item)


def _is_level(terminal: Terminal) -> bool:
    return terminal.way is None or terminal.way[1] == 0


def _is_riser(item: PlantItem) -> bool:
    """Tell whether an item has been lined up with one above or below it."""
    return any(
        own.placed_tip[0] == far.placed_tip[0]
        for own, _, far in item.connections
        if far.way is None or far.way[1]
    )


class _Band:
    def __init__(self, rise: int) -> None:
        self._rise = rise
        self._placed: set[PlantItem] = set()
        self._taken: list[Box] = []

    def placing_order(self, item: PlantItem) -> tuple[bool, bool, bool, bool, int]:
        """Order tanks and exchangers first, then outwards, with side branches last to keep mains straight."""
        connections = self._level_connections(item)
        nearest = min((abs(own.placed_tip[0] - far.placed_tip[0]) for own, far in connections), default=0)
        on_a_main = item.kind == "three-way-valve"
        return (
            not item.spans_levels,
            not connections,
            item.kind in _SIDE_BRANCHES,
            not on_a_main,
            0 if item.spans_levels else nearest,
        )

    def place(self, item: PlantItem) -> None:
        x = item.group.origin[0]
        connections = [] if item.spans_levels else self._level_connections(item)
        slides = item.kind == "tee" and not _is_riser(item)
        for y in self._heights(item, connections):
            # A tee in another level than a nozzle close by stands right over it, as on a header.
            tips = (far.placed_tip for _, far in connections[:1] if far.way and slides)
            item.group.origin = (
                next((tip[0] for tip in tips if tip[1] != y and abs(tip[0] - x) < _CLOSE), x),
                y,
            )
            boxes = item.group.placed_boxes
            runs = [next(filter(self._is_free, _runs(*connection)), None) for connection in connections]
            if None not in runs and all(self._is_free([box]) for box in boxes):
                self._placed.add(item)
                self._taken += [*boxes, *(box for run in runs for box in run or ())]
                return

    def _level_connections(self, item: PlantItem) -> list[tuple[Terminal, Terminal]]:
        """List an item's level connections to those already placed, shortest first."""
        connections = [(own, far) for own, other, far in item.connections if other in self._placed]
        connections = [
            (own, far)
            for own, far in connections
            if _is_level(own) and _is_level(far) and own.placed_tip[0] != far.placed_tip[0]
        ]
        return sorted(
            connections, key=lambda connection: abs(connection[0].placed_tip[0] - connection[1].placed_tip[0])
        )

    def _heights(self, item: PlantItem, connections: list[tuple[Terminal, Terminal]]) -> Iterator[int]:
        level = [far.placed_tip[1] - own.tip[1] for own, far in connections]
        level.sort(key=lambda y: (y > self._rise / 2) != item.hot)
        yield from level
        home = self._rise if item.hot and not item.spans_levels else 0
        on_its_side = bool(level) and (level[0] > self._rise / 2) == item.hot
        yield from count(level[0] if on_its_side else home, 1 if home else -1)

    def _is_free(self, boxes: list[Box]) -> bool:
        roomy = [box._replace(bottom=box.bottom - _CLEARANCE, top=box.top + _CLEARANCE) for box in boxes]
        return not any(touch(box, other) for box in roomy for other in self._taken)


def _runs(own: Terminal, far: Terminal) -> list[list[Box]]:
    """List the room that a connection needs if it runs level with its own end, and if with the other."""
    left, right = sorted((own.placed_tip[0], far.placed_tip[0]))
    if right - left < 2:
        return [[]]
    return [[Box(left + 1, y, right - 1, y)] for y in (own.placed_tip[1], far.placed_tip[1])]
