"""A YAML or JSON file as plain lists, dicts and strings, with the line of each.

Scalars stay text until a model types them, so a tag `NO` or `3.10` is kept as typed.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

import yaml

from preheat.schema import limits
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.text import check_size, control_character, decode, plain_line_ends, read_bytes
from preheat.schema.files.tree import KeyPath, TreeBuilder
from preheat.schema.files.typography import plain_typing
from preheat.schema.words import fold


class Cell(int):
    """The place of a value in a data sheet. It stands wherever a line number does, and prints as `Pumps!C5`.

    As a number, it is the line of `Source.text` that lists what the cell holds.
    """

    tab: str
    address: str

    def __new__(cls, line: int, tab: str = "", address: str = "") -> Self:
        cell = super().__new__(cls, line)
        cell.tab, cell.address = tab, address
        return cell

    def __str__(self) -> str:
        return f"{self.tab}!{self.address}"


def place_words(line: int) -> str:
    """Word a place in a file for a sentence.

    >>> place_words(12), place_words(Cell(12, "Pumps", "C5"))
    ('line 12', 'tab Pumps, cell C5')
    """
    return f"tab {line.tab}, cell {line.address}" if isinstance(line, Cell) else f"line {line}"


@dataclass(frozen=True)
class Source:
    """Where a document came from. Paths into it may spell a key as the model does, whatever the file has."""

    file: str = "<design>"
    text: str = field(default="", repr=False)
    lines: Mapping[KeyPath, int] = field(default_factory=dict, repr=False)
    sha256: str = ""  # of the file's bytes
    data: Any = field(default=None, repr=False)
    blanks: Mapping[KeyPath, int] = field(default_factory=dict, repr=False)  # a data sheet's unfilled cells
    notes: tuple[Problem, ...] = ()  # on what the file holds that was not read
    is_data_sheet: bool = False

    def line(self, *path: str | int) -> int | None:
        """The line of the value at `path`, or of the nearest thing around it that the file has."""
        if path not in self.lines and path in self.blanks:
            return self.blanks[path]
        if path not in self.lines and self.data is not None:
            path = self.find(path)[0]
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path)

    def find(self, path: Iterable[str | int]) -> tuple[KeyPath, Any]:
        """`path` as the file spells it, without the steps that the file lacks, and what is written there."""
        found: list[str | int] = []
        here = self.data
        for step in path:
            key = _key_in(here, step)
            if key is not None:
                found.append(key)
                here = here[key]
        return tuple(found), here

    def problem(self, path: KeyPath, message: str) -> Problem:
        return Problem(self.file, self.line(*path), message)


def _key_in(container: Any, step: str | int) -> str | int | None:
    if isinstance(step, int):
        return step if isinstance(container, list) and step < len(container) else None
    if not isinstance(container, dict):
        return None
    return step if step in container else next((key for key in container if fold(key) == fold(step)), None)


@dataclass(frozen=True)
class Document:
    """`problems` are faults that did not stop the reading. `validate` reports them with its own."""

    data: Any
    source: Source
    problems: tuple[Problem, ...] = ()


def read_document(path: str | Path) -> Document:
    return document_from_bytes(read_bytes(path, limits.DOCUMENT_BYTES), str(path))


def document_from_bytes(raw: bytes, file: str) -> Document:
    check_size(len(raw), limits.DOCUMENT_BYTES, file)
    return _document(decode(raw, file), file, raw)


def parse_document(text: str, file: str) -> Document:
    raw = text.encode(errors="replace")
    check_size(len(raw), limits.DOCUMENT_BYTES, file)
    return _document(plain_line_ends(text), file, raw)


def _document(text: str, file: str, raw: bytes) -> Document:
    plain = plain_typing(text)
    if character := control_character(plain):
        line = plain.count("\n", 0, plain.index(character)) + 1
        raise InputError.at(
            file, line, f"This line holds a control character (code {ord(character)}). Retype it."
        )
    builder = TreeBuilder(plain, file)
    try:
        data = builder.document()
    except yaml.YAMLError as error:
        from preheat.schema.files.syntax import syntax_problem

        raise InputError([syntax_problem(error, plain, file)]) from None
    source = Source(file, text, builder.lines, sha256(raw).hexdigest(), data)
    return Document(data, source, tuple(builder.problems))
