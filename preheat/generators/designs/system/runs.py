"""Components and runs as they are drafted, and as the file writes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from preheat.generators.designs.geometry.plan import straightened
from preheat.generators.designs.text.figures import Figures
from preheat.geometry.plane import EPSILON, Point3
from preheat.schema.files.writer import Noted
from preheat.schema.tube import TubeSize


class Stop(NamedTuple):
    """A place on a run: a component's port, or with no name a bend."""

    at: Point3
    name: str = ""


Item = Stop | TubeSize | str  # a size holds from there on, and a string is a fitting


@dataclass
class Draft:
    """The `components` and `runs` of a design, as plain data."""

    figures: Figures
    components: dict[str, Any] = field(default_factory=dict)
    runs: list[Any] = field(default_factory=list)
    _headings: dict[str, str] = field(default_factory=dict)

    def heading(self, text: str, over: str = "runs") -> None:
        """A comment above the next entry of `runs` or of `components`."""
        self._headings[over] = text

    def add(self, prefix: str, kind: str, at: Point3, note: str = "", **facts: Any) -> Stop:
        """A component, tagged with the next number after `prefix`."""
        count = sum(tag.rstrip("0123456789") == prefix for tag in self.components)
        tag = f"{prefix}{count + 1}"
        entry = {"type": kind, "at": self.figures.point(at), **facts}
        self.components[tag] = Noted(entry, note, self._headings.pop("components", ""))
        return Stop(at, tag)

    def run(self, *items: Item) -> None:
        """Bends that are none and sizes that change nothing are left out."""
        size, path = _sized(_bent(items))
        entry = {"size": self._size(size), "path": [self._written(item) for item in path]}
        self.runs.append(Noted(entry, heading=self._headings.pop("runs", "")))

    def _written(self, item: Item) -> Any:
        if isinstance(item, Stop):
            return item.name or self.figures.point(item.at)
        return {"size": self._size(item)} if isinstance(item, TubeSize) else item

    def _size(self, size: TubeSize) -> str:
        return size.show(self.figures.units)


def port(component: Stop, name: str, at: Point3 | None = None) -> Stop:
    return Stop(at or component.at, f"{component.name}.{name}")


def bends(points: Sequence[tuple[float, float]], z: float) -> list[Stop]:
    return [Stop((x, y, z)) for x, y in points]


def _sized(items: list[Item]) -> tuple[TubeSize, list[Item]]:
    """The first size, and the items with only the sizes that differ from the one before."""
    kept: list[Item] = []
    sizes: list[TubeSize] = []
    for item, following in zip(items, [*items[1:], None], strict=True):
        if not isinstance(item, TubeSize):
            kept.append(item)
        elif not isinstance(following, TubeSize) and sizes[-1:] != [item]:
            kept += [item] if sizes else []
            sizes.append(item)
    return sizes[0], kept


def _bent(items: Sequence[Item]) -> list[Item]:
    """Without points that repeat a place, or that lie on a straight and have nothing at them."""
    kept: list[Item] = []
    stops: list[Stop] = []
    for item in items:
        if isinstance(item, Stop):
            if stops and not item.name and math.dist(stops[-1].at, item.at) < EPSILON:
                continue
            idle = len(stops) > 1 and kept[-1] is stops[-1] and not stops[-1].name
            if idle and len(straightened([stops[-2].at, stops[-1].at, item.at])) < 3:
                del kept[-1], stops[-1]
            stops.append(item)
        kept.append(item)
    return kept
