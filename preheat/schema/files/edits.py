"""Change the text of a design at a path, and leave the rest as it was typed.

Values are plain data: strings, lists and dicts. A path may spell a key as the model does, whatever the file
has. Each edit is read back, and where the least change does not give the right data, the mapping or list
around it is written afresh.

>>> editor = Editor("pipe:  # all runs\\n  Insulation: R-5\\n")
>>> editor.set(("pipe", "insulation", "rating"), "250 F")
>>> editor.set(("site", "latitude"), "40")
>>> print(editor.text, end="")
pipe:  # all runs
  Insulation: {value: R-5, rating: 250 F}
site: {latitude: 40}
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from typing import Any

from preheat.schema.components import Component
from preheat.schema.files.document import Source
from preheat.schema.files.errors import InputError
from preheat.schema.files.spans import Span, Spans, Splice
from preheat.schema.files.splices import Splicer
from preheat.schema.files.text import decode
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.writer import as_yaml, without_notes
from preheat.schema.fittings import Fitting
from preheat.schema.labels import keys_along
from preheat.schema.part_names import read_part
from preheat.schema.section import Section
from preheat.schema.tags import plain_tag
from preheat.schema.words import fold, is_none, is_placeholder

# Given the mapping or list that an edit is in, its span if the text has one, and the key or index:
_Change = Callable[[Any, Any], Any]  # makes the new mapping or list
_Splices = Callable[[Splicer, Span, Span | None], list[Splice] | None]  # makes the least change to the text
_QUOTED = re.compile(r'(?<![^ \[])"(?:(\d[\d./ -]*)\\"|(yes|no)|(\w[\w ]*[&\'][\w ]+))"')


def editable_text(source: Source, raw: bytes | None = None) -> str:
    """Give the text to edit: YAML for a data sheet, and with the line ends of the file's bytes, if given."""
    if source.is_data_sheet:
        return as_yaml(source.data)
    if raw is None:
        return source.text
    text = decode(raw, source.file)
    return text.replace("\n", "\r\n") if b"\r\n" in raw.replace(b"\0", b"") else text


def long_form(written: Any, model: type[Section]) -> Any:
    """Spell out a lone value that stands in a section's place, as `R-5` does for `{value: R-5}`."""
    if is_placeholder(written):
        return dict.fromkeys(model.file_keys(), written) if model.inherits else written
    if is_none(written) and model.if_none:
        return dict(model.if_none)
    return (
        {model.shorthand: written}
        if isinstance(written, str) and model.shorthand and not is_none(written)
        else written
    )


class Editor:
    """A YAML or JSON text under edit. Raises InputError if the text cannot be read."""

    def __init__(self, text: str, file: str = "<design>") -> None:
        self._file = file
        self._spans = Spans(text, file)

    @property
    def text(self) -> str:
        return self._spans.text

    @property
    def data(self) -> Any:
        return self._spans.data

    def copy(self) -> "Editor":
        """Start another editor from this text, without reading it again."""
        return copy(self)

    def get(self, path: KeyPath) -> Any:
        """Give what is written at a path, with shorthand spelt out on the way, or None."""
        here = self.data
        for depth, step in enumerate(path):
            here = _opened(here, path[:depth], step)
            key = _key_in(here, path[:depth], step)
            here = here[key] if _has(here, key) else None
        return here

    def set(self, path: KeyPath, value: Any) -> None:
        """Set a key or a list item, making any section above it that is missing."""
        plain = without_notes(value)

        def change(parent: Any, key: Any) -> Any:
            if isinstance(parent, list):
                parent[key]  # raises IndexError unless there is such an item
                return [*parent[:key], plain, *parent[key + 1 :]]
            return parent | {key: plain}

        def splices(splicer: Splicer, parent: Span, item: Span | None) -> list[Splice]:
            if item:
                return splicer.replace(parent, item, value)
            return splicer.add(parent, len(parent.items), str(path[-1]), value)

        if plain is None or self.get(path) != plain:
            self._edit(path, change, splices)

    def insert(self, path: KeyPath, value: Any) -> None:
        """Put an item into a list, so that it has the index that ends the path."""
        index = int(path[-1])
        self._edit(
            path,
            lambda items, _: [*items[:index], without_notes(value), *items[index:]],
            lambda splicer, parent, _: splicer.add(parent, min(index, len(parent.items)), None, value),
            replaces=False,
        )

    def append(self, path: KeyPath, value: Any) -> None:
        """Add an item to the end of the list at a path, which need not exist yet."""
        self.insert((*path, len(_opened(self.get(path), path, 0))), value)

    def remove(self, path: KeyPath) -> None:
        """Take out a key or a list item, if it is there."""

        def change(parent: Any, key: Any) -> Any:
            if isinstance(parent, list):
                return parent[:key] + parent[key + 1 :]
            return {name: value for name, value in parent.items() if name != key}

        if self._is_written(path):
            self._edit(
                path, change, lambda splicer, parent, item: splicer.remove(parent, item) if item else None
            )

    def rename(self, path: KeyPath, name: str) -> None:
        """Give a key another name, in the same place. What refers to the old name is not changed."""
        siblings = _opened(self.get(path[:-1]), path[:-1], name)
        old, taken = (_key_in(siblings, path[:-1], each) for each in (path[-1], name))
        if old not in siblings or (taken in siblings and taken != old):
            raise KeyError(f"{path[-1]} cannot be renamed to {name}")

        def splices(splicer: Splicer, _: Span, item: Span | None) -> list[Splice] | None:
            return [(item.key.start, item.key.end, splicer.name(name))] if item and item.key else None

        self._edit(
            path,
            lambda parent, key: {name if each == key else each: value for each, value in parent.items()},
            splices,
            replaces=False,
        )

    def _is_written(self, path: KeyPath) -> bool:
        parent = _opened(self.get(path[:-1]), path[:-1], path[-1])
        return _has(parent, _key_in(parent, path[:-1], path[-1]))

    def _edit(self, path: KeyPath, change: _Change, splices: _Splices, replaces: bool = True) -> None:
        # The file's own key at each step, and the mapping or list that holds it, before and after.
        keys, holders, here = [], [], self.data
        for depth, step in enumerate(path):
            holders.append(_opened(here, path[:depth], step))
            keys.append(_key_in(holders[-1], path[:depth], step))
            here = holders[-1][keys[-1]] if _has(holders[-1], keys[-1]) else None
        holders[-1] = change(holders[-1], keys[-1])
        for depth in reversed(range(len(path) - 1)):
            holders[depth] = holders[depth].copy()
            holders[depth][keys[depth]] = holders[depth + 1]
        self._unshare(keys, replaces)
        for attempt in self._attempts(keys, holders, splices):
            with suppress(InputError, StopIteration):
                edited = Spans(self._spans.spliced(self._in_its_style(attempt)), self._file)
                if edited.data == holders[0]:
                    self._spans = edited
                    return
        raise InputError.at(self._file, None, "cannot be edited here without changing something else.")

    def _in_its_style(self, splices: list[Splice]) -> list[Splice]:
        """Leave `2"`, `yes` or `T&P` unquoted, where the file does."""

        def bare(found: re.Match[str]) -> str:
            inches, truth, words = found.groups()
            like = r'\d[\d./ -]*"' if inches else "(?:yes|no)" if truth else re.escape(words)
            is_bare = re.search(rf"(?:\w: |, |\[){like}(?=[,\]}}]|\r?$)", self.text, re.MULTILINE)
            return found[0][1:-1].replace("\\", "") if is_bare else found[0]

        if self.text.lstrip().startswith("{"):
            return splices
        return [(start, end, _QUOTED.sub(bare, text)) for start, end, text in splices]

    def _trail(self, keys: list[Any]) -> list[Span]:
        """List the spans along a path, from the root, as far as the text has them."""
        trail = [self._spans.root]
        for key in keys:
            items = trail[-1].items
            if isinstance(key, int):
                found = items[key : key + 1] if trail[-1].is_list else []
            else:
                found = [item for item in items if item.key and str(item.key.value).strip() == key]
            if not found:
                break
            trail.append(found[0])
        return trail

    def _unshare(self, keys: list[Any], replaces: bool) -> None:
        """Write out each alias of what is about to change, and each that the path passes through."""
        while True:
            trail = self._trail(keys)
            changing = trail[: len(keys)]
            going = list(trail[-1].within()) if replaces and len(trail) > len(keys) else []
            aliases = [
                span
                for span in self._spans.root.within()
                if span.alias_of and (span in changing or span.alias_of in changing + going)
            ]
            if not aliases:
                return
            write = Splicer(self._spans).flow
            text = self._spans.spliced(
                (span.start, span.end, write(_without_blanks(span))) for span in aliases
            )
            self._spans = Spans(text, self._file)

    def _attempts(self, keys: list[Any], holders: list[Any], splices: _Splices) -> Iterator[list[Splice]]:
        trail, splicer = self._trail(keys), Splicer(self._spans)
        depth = min(len(trail), len(keys)) - 1
        last = trail[depth]
        fits = last.is_list if isinstance(keys[depth], int) else last.is_mapping
        if fits and depth < len(keys) - 1:
            yield splicer.add(last, len(last.items), keys[depth], holders[depth + 1])
        elif fits and (least := splices(splicer, last, trail[-1] if trail[-1] is not last else None)):
            yield least
        for level in range(depth, 0, -1):
            yield splicer.replace(trail[level - 1], trail[level], holders[level])
        root = trail[0]
        yield [
            (root.start, root.end, splicer.flow(holders[0]) if root.flow else as_yaml(holders[0]).rstrip())
        ]


def _without_blanks(span: Span) -> Any:
    """The reader takes a key with no value for None, which is not the text `''`."""

    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: None if item in ("", "~", "null") else plain(item) for key, item in value.items()}
        return [plain(item) for item in value] if isinstance(value, list) else value

    return plain(span.data())


def _opened(written: Any, path: KeyPath, step: str | int) -> Any:
    """Give the list or mapping that a value stands for, to take `step` into it."""
    if isinstance(step, int):
        is_empty = written is None or is_none(written) or is_placeholder(written)
        return written if isinstance(written, list) else [] if is_empty else [written]
    if isinstance(written, dict):
        return written
    keys = keys_along(path)
    if len(path) == 2 and path[0] == "components":
        written = long_form(written, Component)
    elif keys and (keys[-1].section or keys[-1].kind == "path"):
        written = long_form(written, keys[-1].section or Fitting)
    return written if isinstance(written, dict) else {}


def _key_in(holder: Any, path: KeyPath, step: str | int) -> Any:
    """Find the file's spelling of a key. Tags that differ only in a dash are different tags."""
    if isinstance(step, int) or step in holder:
        return step
    spelling: Callable[[str], Any] = fold
    if path == ("components",):
        spelling = plain_tag
    elif path == ("defaults",):
        spelling = _as_part
    return next((key for key in holder if spelling(key) == spelling(step)), step)


def _as_part(name: str) -> Any:
    return read_part(name) or name


def _has(holder: Any, key: Any) -> bool:
    return key < len(holder) if isinstance(holder, list) else key in holder
