"""Settle from the runs what the list of components leaves open: a type, or a fitting's place."""

import re
from collections.abc import Iterator
from typing import Any

from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.files.document import Source
from preheat.schema.files.errors import Problem, did_you_mean, quoted
from preheat.schema.part_names import fitting_type, has_unknown_type, written_type
from preheat.schema.part_types import PART_TYPES
from preheat.schema.tags import plain_tag, split_reference
from preheat.schema.vocabulary import PARTS, named_in, read_phrase
from preheat.schema.words import fold, understood

_NEEDED = ("bank", "heat-exchanger", "storage-tank")  # no loop can be traced without them
_OPEN_TO_AIR = re.compile(r"vent|atmos|open|(un|non|not|low).?press", re.IGNORECASE)


def settle_types(source: Source) -> Iterator[Problem]:
    """Retype each such component where its wording and its ports agree. Yield those that must be known."""
    found, components = source.find(["components"])
    if not found or not isinstance(components, dict):
        return
    unknown = {tag: each for tag, each in components.items() if has_unknown_type(each)}
    used = _ports_used(source) if unknown else {}
    for tag, written in unknown.items():
        typed, ports = written_type(written), used.get(plain_tag(tag))
        fitting = [name for name, model in MODEL_OF_TYPE.items() if ports and _has(model.ports, ports)]
        named = [name for name in fitting if name in named_in(PARTS, typed)]
        if len(named) == 1:
            keys = written if isinstance(written, dict) else {}
            keys = {key: value for key, value in keys.items() if fold(key) != "type"}
            is_in_doubt = named == ["storage-tank"] and _OPEN_TO_AIR.search(typed)
            doubt = {"vented": typed} if is_in_doubt and "vented" not in map(fold, keys) else {}
            components[tag] = {"type": understood(named[0], typed), **doubt, **keys}
        elif not set(fitting).isdisjoint(_NEEDED):
            message = f"{quoted(typed)} is not a type of component.{did_you_mean(fitting)}"
            yield source.problem((*found, tag, "type"), f"components.{tag}.type: {message}")


def place_fittings(source: Source) -> None:
    """Move a fitting that is scheduled among the components into the one path that names it."""
    found, components = source.find(["components"])
    for tag, written in list(components.items()) if found and isinstance(components, dict) else ():
        typed = written_type(written)
        if not isinstance(typed, str) or not (kind := fitting_type(typed)):
            continue
        keys = written if isinstance(written, dict) else {"type": typed}
        placed = {fold(key) for key in keys} & {"at", "elevation"}
        uses = [(path, at) for path in _paths(source) for at, item in enumerate(path) if item == tag]
        # Only its order along the pipe matters to a fitting in line, so its height can be dropped.
        if len(uses) == 1 and (
            not placed or (placed == {"elevation"} and PART_TYPES[kind].place == "in-line")
        ):
            path, at = uses[0]
            path[at] = {key: value for key, value in keys.items() if fold(key) not in placed} | {"tag": tag}
            del components[tag]


def _has(ours: tuple[str, ...], ports: set[str]) -> bool:
    return all(fold(port) in map(fold, ours) or read_phrase("port", port, ours) for port in ports)


def _ports_used(source: Source) -> dict[str, set[str]]:
    used: dict[str, set[str]] = {}
    for item in (item for path in _paths(source) for item in path if isinstance(item, str)):
        tag, port = split_reference(plain_tag(item))
        if port:
            used.setdefault(tag, set()).add(port)
    return used


def _paths(source: Source) -> Iterator[list[Any]]:
    found, runs = source.find(["runs"])
    for run in _listed(runs) if found else ():
        if isinstance(run, dict):
            yield from (path for key, path in run.items() if fold(key) == "path" and isinstance(path, list))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
