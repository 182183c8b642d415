"""How high in its band each unit of the plant lies: level with a neighbour, or in the nearest free lane."""

from collections.abc import Iterator
from itertools import count

from preheat.generators.drawings.schematic.figures import Terminal
from preheat.generators.drawings.schematic.grid import touch
from preheat.generators.drawings.schematic.plant import Unit
from preheat.geometry.plane import Box

_AIR = 2  # cells left empty above and below each unit and each level pipe
_CLOSE = 8  # cells
_SIDE_BRANCHES = ("fixture", "water-makeup")


def stack(units: list[Unit], rise: int) -> None:
    """Set the y of every unit of one band. Its cold lane is at 0 and its hot lane at `rise`."""
    band = _Band(rise)
    waiting = sorted(units, key=lambda unit: (unit.kind != "storage-tank", not unit.is_rung))
    while waiting:
        unit = min(waiting, key=band.urgency)
        waiting.remove(unit)
        band.place(unit)


def _is_level(terminal: Terminal) -> bool:
    return terminal.way is None or terminal.way[1] == 0


def _is_riser(unit: Unit) -> bool:
    """Whether it has been lined up with a unit above or below it."""
    return any(
        own.placed_tip[0] == far.placed_tip[0] for own, _, far in unit.ties if far.way is None or far.way[1]
    )


class _Band:
    def __init__(self, rise: int) -> None:
        self._rise = rise
        self._placed: set[Unit] = set()
        self._taken: list[Box] = []

    def urgency(self, unit: Unit) -> tuple[bool, bool, bool, bool, int]:
        """Rungs first, then outwards from them, with side branches last so that the mains stay straight."""
        ties = self._level_ties(unit)
        nearest = min((abs(own.placed_tip[0] - far.placed_tip[0]) for own, far in ties), default=0)
        on_a_main = unit.kind == "three-way-valve"
        return (
            not unit.is_rung,
            not ties,
            unit.kind in _SIDE_BRANCHES,
            not on_a_main,
            0 if unit.is_rung else nearest,
        )

    def place(self, unit: Unit) -> None:
        x = unit.figure.origin[0]
        ties = [] if unit.is_rung else self._level_ties(unit)
        slides = unit.kind == "tee" and not _is_riser(unit)
        for y in self._heights(unit, ties):
            # A tee in another lane than a nozzle close by stands right over it, as on a header.
            tips = (far.placed_tip for _, far in ties[:1] if far.way and slides)
            unit.figure.origin = (
                next((tip[0] for tip in tips if tip[1] != y and abs(tip[0] - x) < _CLOSE), x),
                y,
            )
            boxes = unit.figure.placed_boxes
            runs = [next(filter(self._is_free, _runs(*tie)), None) for tie in ties]
            if None not in runs and all(self._is_free([box]) for box in boxes):
                self._placed.add(unit)
                self._taken += [*boxes, *(box for run in runs for box in run or ())]
                return

    def _level_ties(self, unit: Unit) -> list[tuple[Terminal, Terminal]]:
        """Its ties to units that have their place, shortest first."""
        ties = [(own, far) for own, other, far in unit.ties if other in self._placed]
        ties = [
            (own, far)
            for own, far in ties
            if _is_level(own) and _is_level(far) and own.placed_tip[0] != far.placed_tip[0]
        ]
        return sorted(ties, key=lambda tie: abs(tie[0].placed_tip[0] - tie[1].placed_tip[0]))

    def _heights(self, unit: Unit, ties: list[tuple[Terminal, Terminal]]) -> Iterator[int]:
        level = [far.placed_tip[1] - own.tip[1] for own, far in ties]
        level.sort(key=lambda y: (y > self._rise / 2) != unit.hot)
        yield from level
        lane = self._rise if unit.hot and not unit.is_rung else 0
        on_its_side = bool(level) and (level[0] > self._rise / 2) == unit.hot
        yield from count(level[0] if on_its_side else lane, 1 if lane else -1)

    def _is_free(self, boxes: list[Box]) -> bool:
        roomy = [box._replace(bottom=box.bottom - _AIR, top=box.top + _AIR) for box in boxes]
        return not any(touch(box, other) for box in roomy for other in self._taken)


def _runs(own: Terminal, far: Terminal) -> list[list[Box]]:
    """The room that a tie needs if it runs level with its own end, and if with the other."""
    left, right = sorted((own.placed_tip[0], far.placed_tip[0]))
    if right - left < 2:
        return [[]]
    return [[Box(left + 1, y, right - 1, y)] for y in (own.placed_tip[1], far.placed_tip[1])]
