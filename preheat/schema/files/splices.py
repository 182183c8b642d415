"""Work out the least text to change for one entry of a mapping or list, in the style around it."""

import json
import re
from typing import Any

from preheat.schema.files.spans import Span, Spans, Splice
from preheat.schema.files.writer import block_lines, in_line, is_typed, scalar, without_notes


class Splicer:
    """Each method returns the splices for one change to the items of `parent`."""

    def __init__(self, spans: Spans) -> None:
        self._spans, self._plain = spans, spans.plain
        self._is_json = bool(re.match(r'\s*\{\s*["}]', spans.plain))

    def flow(self, value: Any) -> str:
        return _json(without_notes(value)) if self._is_json else in_line(value)

    def name(self, key: str) -> str:
        return json.dumps(key, ensure_ascii=False) if self._is_json else scalar(key)

    def replace(self, parent: Span, item: Span, value: Any) -> list[Splice]:
        space = " " * (item.start == item.end and self._plain[item.start - 1] != " ")
        is_block = bool(item.items) and not item.flow
        if parent.flow or (
            not is_block and (isinstance(value, str) or (item.flow and len(in_line(value)) < 80))
        ):
            return [(item.start, item.end, space + self.flow(value))]
        start = self._start(item)
        lead = f"{self._plain[start : item.key.end]}:" if item.key else "-"
        first, newline, rest = self._block(lead, value, self._spans.column(start)).lstrip(" ").partition("\n")
        head = self._plain[start + len(lead) : self._spans.line_end(start)]
        comment = head if is_block and head.lstrip().startswith("#") and newline else ""
        return [(start + len(lead), item.end, first[len(lead) :] + comment + newline + rest)]

    def add(self, parent: Span, index: int, key: str | None, value: Any) -> list[Splice]:
        items = parent.items
        if parent.flow:
            entry = ("" if key is None else f"{self.name(key)}: ") + self.flow(value)
            if not items:
                return [(parent.end - 1, parent.end - 1, entry)]
            starts = [(item.key or item).start for item in items]
            on_own_lines = all(not self._plain[self._spans.line_start(at) : at].strip() for at in starts)
            gap = f",\n{' ' * self._spans.column(starts[-1])}" if on_own_lines else ", "
            if index < len(items):
                return [(starts[index], starts[index], entry + gap)]
            end, line_end = items[-1].end, self._spans.line_end(items[-1].end)
            if on_own_lines and self._plain[end:line_end].lstrip().startswith("#"):
                return [(end, end, ","), (line_end, line_end, gap[1:] + entry)]
            return [(end, end, gap + entry)]
        first = self._start(items[0])
        column = self._spans.column(first)
        block = self._block("-" if key is None else f"{self.name(key)}:", value, column)
        if index == 0:
            return [(first, first, f"{block.lstrip(' ')}\n{' ' * column}")]
        end = self._spans.line_end(items[index - 1].end)
        return [(end, end, f"\n{block}")]

    def remove(self, parent: Span, item: Span) -> list[Splice]:
        index = parent.items.index(item)
        start = (item.key or item).start if parent.flow else self._start(item)
        following = parent.items[index + 1] if item is not parent.items[-1] else None
        line_start, line_end = self._spans.line_start(start), self._spans.line_end(item.end)
        starts_line = not self._plain[line_start:start].strip()
        if not parent.flow:
            if starts_line and line_end < len(self._plain):
                return [(line_start, line_end + 1, "")]
            return [(max(line_start - 1, 0) if starts_line else start, line_end, "")]
        if following:
            end = (following.key or following).start
            if "#" in self._plain[item.end : end]:
                return [(start, self._plain.index(",", item.end) + 1, "")]
            return [(start, end, "")]
        before = parent.items[index - 1].end if index else start
        if "#" in self._plain[before:start]:
            comma = self._plain.index(",", before)
            return [(comma, comma + 1, ""), (start, item.end, "")]
        return [(before, item.end, "")]

    def _start(self, item: Span) -> int:
        """Find where an entry of a block starts: at its key, or at its dash."""
        if item.key:
            return item.key.start
        end = item.start
        while True:
            start = self._spans.line_start(end)
            before = self._plain[start:end].partition("#")[0].rstrip()
            if before or start == 0:
                return start + max(len(before) - 1, 0)
            end = start - 1

    def _block(self, lead: str, value: Any, column: int) -> str:
        return "\n".join(block_lines(" " * column + lead, value, " " * column))


def _json(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (f"{json.dumps(key, ensure_ascii=False)}: {_json(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_json, value))}]"
    return value if isinstance(value, str) and is_typed(value) else json.dumps(value, ensure_ascii=False)
