"""A YAML or JSON file as plain lists, dicts and strings, with the line of each.

Scalars stay text until a model types them, so a tag `NO` or `3.10` is kept as typed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from preheat.schema.errors import InputError, Problem

KeyPath = tuple[str | int, ...]

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}


@dataclass(frozen=True)
class Source:
    """Where a document came from."""

    file: str = "<design>"
    text: str = field(default="", repr=False)
    lines: Mapping[KeyPath, int] = field(default_factory=dict, repr=False)
    sha256: str = ""

    def line(self, *path: str | int) -> int | None:
        """The line of the value at `path`, or of the nearest thing around it that the file has."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path)

    def problem(self, path: KeyPath, message: str) -> Problem:
        return Problem(self.file, self.line(*path), message)


@dataclass(frozen=True)
class Document:
    data: Any
    source: Source


def read_text(path: str | Path) -> str:
    """The text of a user's file, with `\\n` line ends."""
    try:
        return Path(path).read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError.at(str(path), None, f"cannot be read: {error.strerror}.") from error
    except UnicodeError as error:
        raise InputError.at(str(path), None, "is not UTF-8 text.") from error


def read_document(path: str | Path) -> Document:
    return parse_document(read_text(path), str(path))


def parse_document(text: str, file: str) -> Document:
    from hashlib import sha256

    builder = _Builder(file, yaml.parse(text, Loader=_Loader))
    try:
        data = builder.document()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or error
        raise InputError.at(file, mark.line + 1 if mark else None, f"is not valid YAML: {cause}.") from error
    if builder.problems:
        raise InputError(builder.problems)
    return Document(data, Source(file, text, builder.lines, sha256(text.encode()).hexdigest()))


class _Builder:
    def __init__(self, file: str, events: Iterator[Any]) -> None:
        self.file = file
        self.events = events
        self.lines: dict[KeyPath, int] = {}
        self.anchors: dict[str, Any] = {}
        self.problems: list[Problem] = []

    def document(self) -> Any:
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                return self._value(event, ())
        raise InputError.at(self.file, None, "is empty.")

    def _value(self, event: Any, path: KeyPath) -> Any:
        self.lines.setdefault(path, event.start_mark.line + 1)
        value: Any
        if isinstance(event, yaml.AliasEvent):
            return self.anchors.get(event.anchor or "")
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, (*path, index)) for index, item in enumerate(self._children())]
        else:
            value = self._mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key in self._children():
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise InputError.at(self.file, line, "a key must be a plain name.")
            if key.value in mapping:
                first = self.lines[*path, key.value]
                self.problems.append(
                    Problem(self.file, line, f"'{key.value}' is also given on line {first}.")
                )
            self.lines[*path, key.value] = line
            mapping[key.value] = self._value(next(self.events), (*path, key.value))
        return mapping

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event
