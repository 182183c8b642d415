"""Find where each key and value of a YAML or JSON text starts and ends. Only edits need this."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import accumulate
from typing import Any

import yaml

from preheat.schema.files.document import parse_document
from preheat.schema.files.errors import InputError
from preheat.schema.files.text import plain_line_ends
from preheat.schema.files.typography import plain_typing

Splice = tuple[int, int, str]  # the start and end of some plain text, and what takes its place

_LINE_END = re.compile(r"\r{1,2}\n|\r|\n")


@dataclass(eq=False)
class Span:
    """A value in the plain text. A mapping's `items` are its values, each with its `key`."""

    start: int
    end: int
    value: Any = None  # of a single value
    is_list: bool = False
    is_mapping: bool = False
    flow: bool = False
    anchor: str | None = None
    alias_of: "Span | None" = None
    key: "Span | None" = None
    items: list["Span"] = field(default_factory=list)

    def within(self) -> Iterator["Span"]:
        yield self
        for item in self.items:
            yield from item.within()

    def data(self) -> Any:
        if self.alias_of:
            return self.alias_of.data()
        if self.is_mapping:
            return {item.key.value: item.data() for item in self.items if item.key}
        return [item.data() for item in self.items] if self.is_list else self.value


class Spans:
    """A text as it was typed, its `plain` form as the reader sees it, and the spans in that form."""

    def __init__(self, text: str, file: str) -> None:
        document = parse_document(text, file)
        if document.problems:
            raise InputError(document.problems)
        self.text, self.data = text, document.data
        self.plain = plain_typing(plain_line_ends(text))
        self._starts = [0, *accumulate(len(line) + 1 for line in self.plain.split("\n"))]
        self._anchors: dict[str, Span] = {}
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(self.plain)
        self._events: Iterator[Any] = iter(loader.get_event, None)
        self.root = self._span(
            next(each for each in self._events if isinstance(each, yaml.CollectionStartEvent))
        )

    def column(self, offset: int) -> int:
        return offset - self.line_start(offset)

    def line_start(self, offset: int) -> int:
        return self.plain.rfind("\n", 0, offset) + 1

    def line_end(self, offset: int) -> int:
        found = self.plain.find("\n", offset)
        return len(self.plain) if found < 0 else found

    def spliced(self, splices: Iterable[Splice]) -> str:
        """Make changes, which are given in the plain text, to the text as typed."""
        text = self.text
        first_end = _LINE_END.search(text)
        for start, end, new in sorted(splices, reverse=True):
            typed = new.replace("\n", first_end[0] if first_end else "\n")
            text = text[: self._as_typed(start)] + typed + text[self._as_typed(end) :]
        return text

    def _as_typed(self, offset: int) -> int:
        """The plain form has the same lines, but may have gained or lost characters in them."""
        if self.plain == self.text:
            return offset
        number = bisect_right(self._starts, offset) - 1
        start = [0, *(found.end() for found in _LINE_END.finditer(self.text))][number]
        typed = _LINE_END.split(self.text[start:], 1)[0]
        plain, column = self.plain[self._starts[number] : self.line_end(offset)], self.column(offset)
        if len(typed) == len(plain):
            return start + column
        for _, first, last, typed_first, typed_last in SequenceMatcher(
            None, plain, typed, False
        ).get_opcodes():
            if first <= column < last:
                return start + min(typed_first + column - first, typed_last)
        return start + len(typed)

    def _offset(self, mark: Any) -> int:
        return min(int(self._starts[min(mark.line, len(self._starts) - 1)] + mark.column), len(self.plain))

    def _span(self, event: Any) -> Span:
        span = Span(self._offset(event.start_mark), self._offset(event.end_mark))
        if isinstance(event, yaml.AliasEvent):
            span.alias_of = self._anchors[str(event.anchor)]
            return span
        if isinstance(event, yaml.ScalarEvent):
            span.value = event.value
            span.end = span.start + len(self.plain[span.start : span.end].rstrip())
        else:
            span.is_mapping, span.flow = isinstance(event, yaml.MappingStartEvent), bool(event.flow_style)
            span.is_list = not span.is_mapping
            while not isinstance(inner := next(self._events), yaml.CollectionEndEvent):
                key = self._span(inner) if span.is_mapping else None
                span.items.append(self._span(next(self._events) if key else inner))
                span.items[-1].key = key
            span.end = self._offset(inner.end_mark) if span.flow else span.items[-1].end
            if span.flow:
                self._join_thousands(span)
        if event.anchor:
            span.anchor = event.anchor
            self._anchors[event.anchor] = span
        return span

    def _join_thousands(self, span: Span) -> None:
        """YAML parts `1,500 gal` at its comma, and the reader joins it again."""
        pairs = zip(span.items, span.items[1:], strict=False)
        if span.is_list and not any(", " in self.plain[first.end : second.start] for first, second in pairs):
            return
        kept: list[Span] = []
        for item in span.items:
            piece = item.key or item
            is_lone = span.is_list or not self.plain[piece.end :].lstrip(" ").startswith(":")
            whole = self.plain[kept[-1].start : piece.end] if kept and is_lone else ""
            if re.match(r"[-+$]*\d[\d,]*,\d", whole) and piece.start == kept[-1].end + 1:
                kept[-1].end, kept[-1].value = piece.end, whole
            else:
                kept.append(item)
        span.items = kept
