"""From the YAML parser's events to plain lists, dicts and strings, within the stated limits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import yaml
from yaml import AliasEvent, CollectionEndEvent, MappingEndEvent, ScalarEvent, SequenceStartEvent

from preheat.schema import limits
from preheat.schema.files.errors import InputError, Problem, quoted
from preheat.schema.files.text import control_character

KeyPath = tuple[str | int, ...]

TOO_DEEP = f"Nesting here passes the limit of {limits.NESTING} levels."

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_FRAMING = (yaml.StreamStartEvent, yaml.StreamEndEvent, yaml.DocumentStartEvent, yaml.DocumentEndEvent)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_MERGE = "<<"
_CHARACTERS_IN_A_VALUE = 100  # a long text counts as several values, or aliases could multiply it freely
_NUMBER_SO_FAR = re.compile(r"[-+$]*\d[\d,]*")
_NUMBER_WITH_UNIT = re.compile(r"\d[\d.]*\s*[^\d\s.]")


@dataclass(frozen=True)
class _Anchored:
    value: Any
    size: int
    height: int


class TreeBuilder:
    """Reads one document. Faults that it can read past go to `problems`, and the rest raise InputError."""

    def __init__(self, text: str, file: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self.problems: list[Problem] = []
        self._text = text
        self._file = file
        loader = _Loader(text)
        self._events: Iterator[Any] = iter(loader.get_event, None)
        self._anchors: dict[str, _Anchored] = {}
        self._size = 0
        self._deepest = 0

    def document(self) -> Any:
        data = None
        for event in self._events:
            self._grow(event, size=1, depth=0)
            if type(event) in _FRAMING or getattr(event, "value", None) == "":
                continue
            if data is not None:
                self._complain(
                    _line(event), "A second document starts here, after '---'. Give each its own file."
                )
                break
            self.lines[()] = _line(event)
            data = self._value(event, ())
        if data is None:
            raise InputError.at(self._file, None, "is empty.")
        return data

    def _complain(self, line: int, message: str) -> None:
        self.problems.append(Problem(self._file, line, message))
        if len(self.problems) > limits.LISTED_PROBLEMS:
            raise InputError(self.problems)

    def _refuse(self, event: Any, message: str) -> InputError:
        return InputError([*self.problems, Problem(self._file, _line(event), message)])

    def _grow(self, event: Any, size: int, depth: int) -> None:
        self._size += size
        if self._size > limits.VALUES:
            raise self._refuse(
                event, f"The file passes the limit of {limits.VALUES:,} values here, with aliases expanded."
            )
        if depth > self._deepest:
            self._deepest = depth
            if depth > limits.NESTING:
                raise self._refuse(event, TOO_DEEP)

    def _value(self, event: Any, path: KeyPath) -> Any:
        if type(event) is AliasEvent:
            return self._alias(event, path)
        if event.tag is not None:
            self._complain(
                _line(event), "'!' starts a YAML tag, and tags are not read. Remove it, or use quotes."
            )
        if event.anchor is None:
            return self._node(event, path)
        size, deepest, self._deepest = self._size, self._deepest, len(path)
        value = self._node(event, path)
        self._anchors[event.anchor] = _Anchored(value, self._size - size, self._deepest - len(path))
        self._deepest = max(deepest, self._deepest)
        return value

    def _alias(self, event: Any, path: KeyPath) -> Any:
        anchored = self._anchors.get(event.anchor)
        if anchored is None:
            name = event.anchor[:40]
            raise self._refuse(event, f"'*{name}' repeats something marked '&{name}', but nothing above is.")
        self._grow(event, anchored.size, len(path) + anchored.height)
        return anchored.value

    def _node(self, event: Any, path: KeyPath) -> Any:
        if type(event) is ScalarEvent:
            self._grow(event, 1 + len(event.value) // _CHARACTERS_IN_A_VALUE, len(path))
            return self._scalar(event)
        self._grow(event, 1, len(path))
        return self._list(event, path) if type(event) is SequenceStartEvent else self._mapping(event, path)

    def _scalar(self, event: Any) -> str:
        text: str = event.value
        if len(text) > limits.VALUE_CHARACTERS:
            raise self._refuse(
                event, f"This value passes the limit of {limits.VALUE_CHARACTERS:,} characters."
            )
        if event.style == '"' and control_character(text):
            self._complain(
                _line(event),
                "A backslash code here makes a control character. Remove it, or in a path use /.",
            )
            return " "
        return text

    def _list(self, start: Any, path: KeyPath) -> list[Any]:
        """In `[1,200 L/h, 5 m]` only the second comma separates. In `[10,8,26]` all do."""
        items: list[Any] = []
        cuts: list[int] = []
        spaced, previous = False, None
        for event in self._events:
            if isinstance(event, CollectionEndEvent):
                break
            here = (*path, len(items))
            self.lines[here] = _line(event)
            if start.flow_style and previous:
                gap = _gap(previous, event) or 0
                spaced = spaced or gap > 1
                cuts += [len(items)] if gap == 1 and _cuts_a_number(previous, event) else []
            items.append(self._value(event, here))
            previous = event
        for index in reversed(cuts if spaced else ()):
            self._rejoin(items, index, self.lines[*path, index])
        return items

    def _rejoin(self, items: list[Any], index: int, line: int) -> None:
        whole = f"{items[index - 1]},{items[index]}"
        if not _NUMBER_WITH_UNIT.match(items[index].rpartition(",")[2]):
            self._complain(
                line,
                f"{quoted(whole)} could be one number or two. Put a space after a comma that separates "
                "values. Inside a number, use a decimal point and no commas.",
            )
        items[index - 1 : index + 1] = [whole]

    def _mapping(self, start: Any, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last_name, last_value = "", None
        for key in self._events:
            if type(key) is MappingEndEvent:
                break
            if not _is_scalar(key):
                raise self._refuse(key, "A key must be a plain name. Is there a bracket too many?")
            name = self._value(key, path).strip()
            event = next(self._events)
            blank = _is_scalar(event) and not event.style and event.value in _NULLS
            if blank and start.flow_style and not self._has_colon(key):
                if _cuts_a_number(last_value, key) and last_name in mapping:
                    mapping[last_name] = f"{mapping[last_name]},{name}"
                    last_value = key
                else:
                    self._complain(_line(key), _lone_key(name, last_name))
                continue
            here = (*path, name)
            value = self._value(event, here)
            if name == _MERGE:
                merged = self._merged(key, value) | merged
            elif name in mapping:
                self._complain(
                    _line(key), f"{quoted(name)} is also given on line {self.lines[here]}. Keep one."
                )
            else:
                self.lines[here] = _line(key)
                mapping[name] = None if blank else value
            last_name, last_value = name, event
        return merged | mapping if merged else mapping

    def _merged(self, key: Any, value: Any) -> dict[str, Any]:
        sources = value if isinstance(value, list) else [value]
        if not all(isinstance(each, dict) for each in sources):
            self._complain(
                _line(key), "'<<' copies the keys of a section, so it takes an alias of one: '<<: *name'."
            )
            return {}
        return {name: each[name] for each in reversed(sources) for name in each}

    def _has_colon(self, key: Any) -> bool:
        line: str = self._text_lines[key.end_mark.line]
        start = key.end_mark.column
        return line[start : start + 80].lstrip().startswith(":")

    @cached_property
    def _text_lines(self) -> list[str]:
        return self._text.split("\n")


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _is_scalar(event: Any) -> bool:
    return type(event) is ScalarEvent


def _gap(before: Any, after: Any) -> int | None:
    """The columns between two events, or None if a line ends there."""
    end, start = before.end_mark, after.start_mark
    return start.column - end.column if end.line == start.line else None


def _cuts_a_number(before: Any, after: Any) -> bool:
    """Whether only a comma, with digits on both sides, parts two unquoted values."""
    return bool(
        _is_scalar(before)
        and _is_scalar(after)
        and _gap(before, after) == 1
        and not (before.style or after.style)
        and after.value[:1].isdigit()
        and _NUMBER_SO_FAR.fullmatch(before.value) is not None
    )


def _lone_key(name: str, previous: str) -> str:
    key, colon, value = name.partition(":")
    if colon:
        return f"Put a space after the colon: {quoted(f'{key}: {value}')}."
    cause = f"Inside braces a comma ends a value: if this is part of {quoted(previous)}, quote the whole."
    return f"{quoted(name)} is not 'key: value'. {cause if previous else 'A list takes square brackets.'}"
