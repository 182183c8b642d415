"""Make each single change: remove, move, reverse or retype a part, add a pipe, scale a value."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations, permutations
from pathlib import Path
from typing import Any

from preheat.network.piping import build_network
from preheat.schema.design import Design
from preheat.schema.files.document import read_document
from preheat.schema.files.reader import parse_design
from preheat.schema.part_names import part_type
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES, types_that
from preheat.schema.tags import split_reference

Data = dict[str, Any]
Keys = tuple[str | int, ...]
FACTORS = (0.1, 0.5, 2, 10)
_QUANTITY = re.compile(r"(R-|RSI-|\$)?(-?\d+(?:\.\d+)?)( ?[^\d/-].*)?")
_NOT_QUANTITIES = {
    "format",
    "project",
    "model",
    "name",
    "note",
    "sheet",
    "row",
    "type",
    "size",
    "manifold_size",
    "solder",
    "sensor_type",
}
_IN_LINE = types_that(lambda each: not each.is_fitting and each.place in ("in-line", "beside"))


@dataclass(frozen=True)
class Mutant:
    """One change. `place` is where it is made: a list and an index in it, or a key."""

    kind: str  # remove, move, reverse, retype, pipe or scale
    original: Data
    place: Keys
    edit: Callable[[Data], None]
    part: str | None = None  # the type of the part that is changed
    to: Any = None  # its new place or type, the pipe's other end, or the factor

    def __str__(self) -> str:
        return " ".join(map(str, [self.kind, self.part or "", _dotted(self.place), _dotted(self.to or "")]))

    def text(self) -> str:
        data = json.loads(json.dumps(self.original))
        self.edit(data)
        return json.dumps(data)

    def design(self) -> Design:
        return parse_design(self.text())


def mutants_of(path: Path) -> list[Mutant]:
    data = read_document(path).data
    makers = (_removals, _moves, _reversals, _retypings, _pipes, _scalings)
    return [mutant for make in makers for mutant in make(data)]


def at(data: Any, keys: Keys) -> Any:
    for key in keys:
        data = data[key]
    return data


def type_of(data: Data, item: Any) -> str | None:
    """Give the type of a path's item. A point or a marker has none."""
    if isinstance(item, str) and (tag := split_reference(item)[0]) in data["components"]:
        item = data["components"][tag]
    name = item.get("type") if isinstance(item, dict) else item
    return part_type(name) if isinstance(name, str) else None


def _dotted(keys: Any) -> str:
    return ".".join(map(str, keys)) if isinstance(keys, tuple) else str(keys)


def _lists(data: Data) -> list[Keys]:
    paths: list[Keys] = [("runs", index, "path") for index in range(len(data["runs"]))]
    tanks = data["components"].items()
    return paths + [
        ("components", tag, port) for tag, each in tanks for port in ("top", "bottom") if port in each
    ]


def _parts(data: Data) -> Iterator[tuple[Keys, str]]:
    """Yield each fitting, and each component that lies in the middle of a path."""
    for keys in _lists(data):
        items = at(data, keys)
        for index, item in enumerate(items):
            kind = type_of(data, item)
            if kind in FITTING_TYPES or (kind in _IN_LINE and 0 < index < len(items) - 1):
                yield (*keys, index), kind


def _gaps(data: Data) -> list[Keys]:
    """List the places in the paths where a part could go."""
    return [
        (*keys, index)
        for keys in _lists(data)
        if keys[0] == "runs"
        for index in range(1, len(at(data, keys)))
    ]


def _take(data: Data, place: Keys) -> Any:
    return at(data, place[:-1]).pop(place[-1])


def _removals(data: Data) -> Iterator[Mutant]:
    def remove(place: Keys, data: Data) -> None:
        item = _take(data, place)
        if isinstance(item, str):
            data["components"].pop(item, None)

    for place, kind in _parts(data):
        yield Mutant("remove", data, place, partial(remove, place), kind)
    for index in range(len(data["runs"])):
        yield Mutant("remove", data, ("runs", index), partial(remove, ("runs", index)))


def _moves(data: Data) -> Iterator[Mutant]:
    def move(place: Keys, to: Keys, data: Data) -> None:
        items = at(data, place[:-1])
        item, items[place[-1]] = items[place[-1]], None
        at(data, to[:-1]).insert(to[-1], item)
        items.remove(None)

    mounts = [(*keys, 0) for keys in _lists(data) if keys[0] == "components"]
    for place, kind in _parts(data):
        for to in _gaps(data) + (mounts if kind in FITTING_TYPES else []):
            if to not in (place, (*place[:-1], int(place[-1]) + 1)):
                yield Mutant("move", data, place, partial(move, place, to), kind, to)


def _reversals(data: Data) -> Iterator[Mutant]:
    """Turn each run round, and swap each pair of a component's ports."""

    def swap(first: str, second: str, data: Data) -> None:
        for run in data["runs"]:
            run["path"] = [
                second if each == first else first if each == second else each for each in run["path"]
            ]

    def reverse(keys: Keys, data: Data) -> None:
        at(data, keys).reverse()

    for keys in _lists(data)[: len(data["runs"])]:
        yield Mutant("reverse", data, keys, partial(reverse, keys))
    for tag, component in (parse_design(json.dumps(data)).components or {}).items():
        for ports in combinations(component.ports, 2):
            edit = partial(swap, *(f"{tag}.{port}" for port in ports))
            yield Mutant("reverse", data, ("components", tag), edit, component.type, ports)


def _retypings(data: Data) -> Iterator[Mutant]:
    def retype(place: Keys, kind: str, data: Data) -> None:
        items = at(data, place[:-1])
        if PART_TYPES[kind].is_fitting:
            items[place[-1]] = kind
        else:
            old = data["components"][items[place[-1]]]
            kept = {key: old[key] for key in ("at", "elevation") if key in old}
            data["components"][items[place[-1]]] = {"type": kind, **kept}

    for place, old in _parts(data):
        for kind in FITTING_TYPES if old in FITTING_TYPES else _IN_LINE:
            if kind != old:
                yield Mutant("retype", data, place, partial(retype, place, kind), old, kind)


def _pipes(data: Data) -> Iterator[Mutant]:
    """Tee a pipe in between each two gaps, either way. Gaps that only a tapping parts are one."""
    network = build_network(parse_design(json.dumps(data)))
    scale = {"ft": 0.3048, "m": 1.0}.get(data.get("coordinates"), 1.0)

    def tee(gap: Keys) -> Data:
        """Place it where the path last stood."""
        before = [
            each for each in at(data, gap[:-1])[: int(gap[-1])] if type_of(data, each) not in FITTING_TYPES
        ]
        for item in reversed(before):
            if isinstance(item, list):
                return {"type": "tee", "at": item}
            if isinstance(item, dict) and "elevation" in item:
                return {"type": "tee", "elevation": item["elevation"]}
            if isinstance(item, str):
                node = network.node(*split_reference(item))
                place = {"at": [each / scale for each in (*node.xy, node.level())]} if node.xy else {}
                return {"type": "tee", **(place or {"elevation": f"{node.z} m"})}
        return {"type": "tee"}

    def join(start: Keys, end: Keys, data: Data) -> None:
        for gap, tag in sorted([(start, "X1"), (end, "X2")], reverse=True):
            at(data, gap[:-1]).insert(gap[-1], tag)
            data["components"][tag] = tee(gap)
        data["runs"].append({"size": "1 in", "path": ["X1", "X2"]})

    def follows_a_part(gap: Keys) -> bool:
        kind = type_of(data, at(data, gap[:-1])[int(gap[-1]) - 1])
        return kind is not None and (PART_TYPES[kind].place != "beside" or not PART_TYPES[kind].is_fitting)

    for start, end in permutations(filter(follows_a_part, _gaps(data)), 2):
        yield Mutant("pipe", data, start, partial(join, start, end), to=end)


def _scalings(data: Data) -> Iterator[Mutant]:
    def scale(place: Keys, found: re.Match[str], factor: float, data: Data) -> None:
        at(data, place[:-1])[place[-1]] = f"{found[1] or ''}{float(found[2]) * factor:g}{found[3] or ''}"

    def values(held: Any, keys: Keys) -> Iterator[tuple[Keys, str]]:
        if isinstance(held, str):
            yield keys, held
        else:
            for key, each in held.items() if isinstance(held, dict) else enumerate(held):
                if key not in _NOT_QUANTITIES:
                    yield from values(each, (*keys, key))

    for place, text in values(data, ()):
        if (found := _QUANTITY.fullmatch(text)) and float(found[2]):
            for factor in FACTORS:
                yield Mutant("scale", data, place, partial(scale, place, found, factor), to=factor)
