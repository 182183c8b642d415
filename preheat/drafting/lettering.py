"""Measure and wrap text. DXF files name Arial and the PDF names Helvetica, which has the same widths."""

import re
import unicodedata
from functools import lru_cache

# Heights of capitals on paper, mm. Nothing is lettered under 3/32 in (2.38 mm).
TEXT = 2.5
HEADING = 3.5
TITLE = 5.0

CAP_HEIGHT = 0.716  # of the em
DESCENT = 0.3  # of the capitals' height
LINE_PITCH = 1.65  # of the capitals' height

# Thousandths of an em, from the space to the tilde.
_REGULAR = (
    "278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 "
    "556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 "
    "722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 "
    "500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584 "
)
_BOLD = (
    "278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 "
    "556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 "
    "722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611 611 278 278 "
    "556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584 "
)
_SIGNS = {"°": 400, "²": 333, "³": 333, "±": 584, "×": 584, "–": 556, "’": 278, "‘": 278, "ʻ": 278, "·": 278}
_WIDTHS = [
    {chr(code): int(width) for code, width in enumerate(widths.split(), start=32)} | _SIGNS
    for widths in (_REGULAR, _BOLD)
]
_UNKNOWN_WIDTH = 1000
# A number and its unit are one word.
_WORD = re.compile(r"\S*\d (?:%|°[CF]|(?:psi|kPa|gpm|gal|L|ft|in|mm|m|lb|kg)(?![a-z]))\S*|\S+")


def plain(text: str) -> str:
    """Make one line of printable characters, whatever a user typed.

    >>> plain("Bldg\\t12\\r\\nEast\\x00")
    'Bldg 12  East '
    """
    if text.isascii() and text.isprintable():
        return text
    return "".join(each if each.isprintable() else " " for each in unicodedata.normalize("NFC", text))


def words_of(text: str) -> list[str]:
    """List the pieces of one line that wrapping keeps whole.

    >>> words_of("Fill 2 loops to 19 psi.")
    ['Fill', '2', 'loops', 'to', '19 psi.']
    """
    return _WORD.findall(plain(text))


def text_width(text: str, height: float = TEXT, bold: bool = False) -> float:
    """Measure one line, in the unit of `height`."""
    return _ems(text, bold) * height / CAP_HEIGHT


@lru_cache(maxsize=8192)
def _ems(text: str, bold: bool) -> float:
    widths = _WIDTHS[bold]
    # An accented letter is as wide as the letter under the accent.
    return (
        sum(
            widths.get(each) or widths.get(unicodedata.normalize("NFD", each)[0], _UNKNOWN_WIDTH)
            for each in text
        )
        / 1000
    )


def wrap(text: str, width: float, height: float = TEXT, bold: bool = False) -> list[str]:
    """Break text into lines no wider than `width`.

    A newline always breaks, and so does a word too long for a line.

    >>> wrap("Fill the loop from its lowest drain", 35)
    ['Fill the loop from its', 'lowest drain']
    >>> wrap("TEMPERATURE-PRESSURE VALVE", 35)
    ['TEMPERATURE-', 'PRESSURE VALVE']
    """
    room = width * CAP_HEIGHT / height + 1e-9
    space = _ems(" ", bold)
    lines = []
    for paragraph in text.split("\n"):
        line: list[str] = []
        used = -space
        for word in (piece for whole in words_of(paragraph) for piece in _pieces(whole, room, bold)):
            if line and used + space + _ems(word, bold) > room:
                lines.append(" ".join(line))
                line, used = [], -space
            line.append(word)
            used += space + _ems(word, bold)
        lines.append(" ".join(line))
    return lines


def _pieces(word: str, room: float, bold: bool) -> list[str]:
    if _ems(word, bold) <= room:
        return [word]
    head, hyphen, tail = word.rpartition("-")
    if head and tail and _ems(head + hyphen, bold) <= room:
        return [head + hyphen, *_pieces(tail, room, bold)]
    pieces = [""]
    for letter in word:
        if pieces[-1] and _ems(pieces[-1] + letter, bold) > room:
            pieces.append("")
        pieces[-1] += letter
    return pieces
