"""Components and runs as they are drafted, and as the file writes them. Points are on the sheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import networkx as nx

from preheat.generators.designs.geometry.plan import straightened
from preheat.generators.designs.text.figures import Figures
from preheat.geometry.plane import Point3
from preheat.schema.files.writer import Noted
from preheat.schema.tube import TubeSize

_SAME = 2e-3  # m


class Stop(NamedTuple):
    """A place on a run: a component's port, or with no name a bend."""

    at: Point3
    name: str = ""


Item = Stop | TubeSize | str | dict[str, Any]  # a size holds from there on; a word or a mapping is a fitting


@dataclass
class _Run:
    items: list[Item]
    heading: str
    facts: dict[str, Any]


@dataclass
class Draft:
    """The `components` and `runs` of a design, as plain data."""

    figures: Figures
    components: dict[str, Any] = field(default_factory=dict)
    _runs: list[_Run] = field(default_factory=list)
    _headings: dict[str, str] = field(default_factory=dict)

    @property
    def run_count(self) -> int:
        return len(self._runs)

    @property
    def runs(self) -> list[Noted]:
        written = []
        for run in self._runs:
            size, path = _sized(run.items)
            entry = {"size": size.show(self.figures.units), **run.facts, "path": [*map(self._written, path)]}
            written.append(Noted(entry, heading=run.heading))
        return written

    def heading(self, text: str, over: str = "runs") -> None:
        """Put a comment above the next entry of `runs` or of `components`."""
        self._headings[over] = text

    def add(self, prefix: str, kind: str, at: Point3, remark: str = "", /, **facts: Any) -> Stop:
        """Add a component, tagged with the next number after `prefix`."""
        count = sum(tag.rstrip("0123456789") == prefix for tag in self.components)
        tag = f"{prefix}{count + 1}"
        # Turned banks stand exactly as far apart as the rules ask, which rounding must not undo.
        place = [*self.figures.point(at[:2], 2 if "rotation" in facts else 0), *self.figures.point(at[2:])]
        entry = {"type": kind, "at": place, **facts}
        self.components[tag] = Noted(entry, remark, self._headings.pop("components", ""))
        return Stop(at, tag)

    def run(self, *items: Item, **facts: Any) -> None:
        """Add a run. Bends that are none and sizes that change nothing are left out."""
        self._runs.append(_Run(_bent(items), self._headings.pop("runs", ""), facts))

    def vent_and_drain(self, first: int, *, vents: bool = True) -> None:
        """Give a vent to each high point of the runs from `first` on, and a drain to each low point."""
        runs = [run.items for run in self._runs[first:]]
        level, neighbours, served = nx.Graph(), list[tuple[Any, Any]](), dict[Any, set[str]]()
        places: dict[Any, tuple[list[Item], Stop]] = {}
        for items in runs:
            keys: list[Any] = []
            for item in items:
                if isinstance(item, Stop):
                    keys.append(item.name or (id(items), len(keys)))
                    if keys[-1] not in places or item is not items[-1]:
                        places[keys[-1]] = (items, item)
                elif isinstance(item, str):
                    served.setdefault(keys[-1], set()).add(item)
            neighbours += pairwise(keys)
        ports: dict[str, list[str]] = {}
        for key in places:
            if isinstance(key, str) and "." in key:
                ports.setdefault(key.split(".")[0], []).append(key)
        neighbours += [pair for own in ports.values() for pair in pairwise(own)]
        height = {key: stop.at[2] for key, (_, stop) in places.items()}
        level.add_nodes_from(places)
        level.add_edges_from(pair for pair in neighbours if abs(height[pair[0]] - height[pair[1]]) < _SAME)
        joined = nx.Graph(neighbours)
        for flat in nx.connected_components(level):
            ways = {height[far] > height[key] for key in flat for far in joined[key] if far not in flat}
            fitting = "drain" if ways == {True} else "air-vent" * (vents and ways == {False})
            if fitting and not any(fitting in served.get(key, ()) for key in flat):
                for items, stop in (places[key] for key in places if key in flat):
                    index = next(index for index, item in enumerate(items) if item is stop)
                    if index < len(items) - 1:
                        items.insert(index + 1, fitting)
                        break

    def _written(self, item: Item) -> Any:
        if isinstance(item, Stop):
            return item.name or self.figures.point(item.at)
        return {"size": item.show(self.figures.units)} if isinstance(item, TubeSize) else item


def port(component: Stop, name: str, at: Point3 | None = None) -> Stop:
    return Stop(at or component.at, f"{component.name}.{name}")


def _sized(items: list[Item]) -> tuple[TubeSize, list[Item]]:
    """Return the first size, and the items with only the sizes that differ from the one before."""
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
    """Leave out points that repeat a place, or that lie on a straight and have nothing at them."""
    kept: list[Item] = []
    stops: list[Stop] = []
    for item in items:
        if isinstance(item, Stop):
            repeats = bool(stops) and math.dist(stops[-1].at, item.at) < _SAME
            if repeats and not item.name:
                continue
            idle = len(stops) > 1 and kept[-1] is stops[-1] and not stops[-1].name
            if idle and (repeats or len(straightened([stops[-2].at, stops[-1].at, item.at])) < 3):
                del kept[-1], stops[-1]
            stops.append(item)
        kept.append(item)
    return kept
