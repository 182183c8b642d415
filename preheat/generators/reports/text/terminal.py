"""Plain lines for a terminal or a pipe: wrapped, coloured and encodable as the stream allows."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TextIO

Colour = Literal["bold", "dim", "red", "green", "yellow", "magenta", "cyan"]

_CODES: dict[Colour, str] = {
    "bold": "1",
    "dim": "2",
    "red": "1;31",
    "green": "1;32",
    "yellow": "1;33",
    "magenta": "1;35",
    "cyan": "1;36",
}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[^\s\d])")
_NARROWEST, _WIDEST = 40, 120


@dataclass(frozen=True)
class Terminal:
    """Where text is going. With no `width`, as in a pipe, lines stay whole so that they can be searched."""

    width: int | None = None
    colour: bool = False
    encoding: str = "utf-8"

    @classmethod
    def of(cls, stream: TextIO | None = None) -> "Terminal":
        """What suits a stream, by default the standard output."""
        stream = stream or sys.stdout
        interactive = stream.isatty()
        sized = interactive or "COLUMNS" in os.environ
        # One column is kept free, since the Windows console wraps a full line again.
        width = min(max(shutil.get_terminal_size().columns - 1, _NARROWEST), _WIDEST) if sized else None
        return cls(width, interactive and _shows_colour(), stream.encoding or "ascii")

    def line(self, text: str, indent: int = 0, hang: int = 0, **colours: str) -> str:
        """A paragraph, whose later lines `hang` further in. `red="fail"` paints the first "fail" in it."""
        text = self._printable(text)
        if self.width is None:
            text = " " * indent + text
        else:
            text = textwrap.fill(
                _glued(text, self.width - indent - hang),
                self.width,
                initial_indent=" " * indent,
                subsequent_indent=" " * (indent + hang),
                break_long_words=False,
                break_on_hyphens=False,
            ).replace("\0", " ")
        for colour, code in _CODES.items():
            if self.colour and (words := colours.get(colour)):
                text = text.replace(words, f"\x1b[{code}m{words}\x1b[0m", 1)
        return text

    def entry(self, label: str, text: str, indent: int = 0) -> str:
        """Text that hangs clear of its label. Pad the label to line several up."""
        return self.line(f"{label} {text}", indent, hang=len(label) + 1)

    def excerpt(self, text: str, indent: int = 0) -> str:
        """One line, cut short rather than wrapped."""
        text, room = self._printable(text), (self.width or _WIDEST) - indent
        text = text if len(text) <= room else f"{text[: room - 3]}..."
        return Terminal(None, self.colour).line(text, indent, dim=text)

    def _printable(self, text: str) -> str:
        """A user's text can hold control codes, and characters that the stream cannot encode."""
        return _CONTROLS.sub(" ", text).encode(self.encoding, "replace").decode(self.encoding)


def _glued(text: str, room: int) -> str:
    """With NUL for each space that should not end a line: before a unit, and inside a closing [citation]."""
    start, bracket, end = _BEFORE_UNIT.sub("\0", text).rpartition("[")
    whole = bracket and end.endswith("]") and len(end) < room
    return start + bracket + (end.replace(" ", "\0") if whole else end)


def _shows_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    # The old Windows console prints the codes themselves.
    return os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM", "TERM_PROGRAM"))


def page(blocks: Iterable[Iterable[str]]) -> str:
    """Blocks of lines, with a blank line between those that have any."""
    return "\n\n".join(filter(None, ("\n".join(block) for block in blocks)))


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "rule"), counted(2, "rule")
    ('1 rule', '2 rules')
    """
    return f"{count} {noun}{'' if count == 1 else 's'}"
