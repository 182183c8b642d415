"""Understand a sheet's text: notes, tags, pipe sizes and the names of parts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Box
from preheat.importers.schematic.linework import groups, near_pairs
from preheat.importers.schematic.vocabulary import ENDS, KEY_WORDS, PHRASES, PREFIXES, QUALITIES, SHORT
from preheat.schema.part_names import read_part
from preheat.schema.tube import parse_tube_size
from preheat.schema.words import LOOKALIKES

Meaning = tuple[str, dict[str, Any]]

LEADS_ON = re.compile(r"(^|\s)(TO|FROM|SEE|CONT|CONTINUED|CONTINUES)\b", re.IGNORECASE)
_TAG = re.compile(
    r"(?<![\w/-])(?!DN|NPS|N\d\b(?= \d)|R(?:SI)?-\d|SCH|PN\d|PT10|W/)"
    r"([A-Z]{1,5}(?:[-/](?:[A-Z]{1,4}/?)?\d{1,4}[A-Z]?(?:-[A-Z0-9]{1,4})*|\d{1,4}[A-Z]?)"
    rf"|(?:{'|'.join(PREFIXES)})-[A-Z])(?![\w/])"
)
_SIZE = re.compile(
    r"(?<![\w/.'-])(DN ?\d+|(?:\d+[ -]+\d/\d|\d/\d|\d*[ -]?[¼½¾]|\d*\.?\d+)"
    r" ?(?:\"|''|IN\b|INCH|MM\b))(?! ?(X|THICK|INSUL))"
)


@dataclass(eq=False)
class Note:
    """Lines of text that stand together, from the top down."""

    labels: list[Label]
    box: Box

    @cached_property
    def text(self) -> str:
        return " ".join(label.text for label in self.labels)


def notes_of(labels: Sequence[Label]) -> list[Note]:
    def stacked(upper: Label, lower: Label) -> bool:
        one, other, height = upper.box, lower.box, max(upper.height, lower.height)
        offsets = (one.left - other.left, one.right - other.right, upper.centre[0] - lower.centre[0])
        return (
            0.8 * height < upper.centre[1] - lower.centre[1] < 1.95 * height
            and min(map(abs, offsets)) < 0.6 * height
            and all(abs((each.angle + 90) % 180 - 90) < 2 for each in (upper, lower))
            and not any(size_in(each.text) and len(each.text) < 12 for each in (upper, lower))
            and not (tag_in(lower.text) == lower.text and tag_in(upper.text))
        )

    boxes = [shapely.box(*label.box) for label in labels]
    pairs = [(a, b) for a, b in near_pairs(boxes, boxes, 6.0) if stacked(labels[a], labels[b])]
    notes = []
    for group in groups(len(labels), pairs):
        lines = sorted((labels[at] for at in group), key=lambda label: -label.centre[1])
        notes.append(Note(lines, Box.union(label.box for label in lines)))
    return notes


def with_tags_joined(notes: list[Note], bubbles: list[Note]) -> list[Note]:
    """Join each tag bubble to the name that is written against it."""
    names = [note for note in notes if kind_of(note.text) and not tag_in(note.text)]
    areas, others = ([shapely.box(*note.box) for note in each] for each in (bubbles, names))
    joined: dict[Note, Note] = {}
    for bubble, name in sorted(
        near_pairs(areas, others, 4.5), key=lambda at: areas[at[0]].distance(others[at[1]])
    ):
        tag, words = bubbles[bubble], names[name]
        if tag not in joined and words not in joined:
            joined[tag] = joined[words] = Note(tag.labels + words.labels, Box.union([tag.box, words.box]))
    return list(dict.fromkeys(joined.get(note, note) for note in notes + bubbles))


def capitals(text: str) -> str:
    return " ".join(text.translate(LOOKALIKES).replace("”", '"').replace("″", '"').upper().split())


def _spelt_out(text: str) -> str:
    words = re.sub(r"(?<=\b[A-Z])\.(?!\d)", "", capitals(text))  # C.W. is CW
    return re.sub(r"\b([A-Z]+)\b\.?", lambda word: SHORT.get(word[1], word[0]), words)


@lru_cache(maxsize=4096)
def kind_of(text: str) -> str | None:
    """Find what a legend's entry or a caption names: a type of part, or something else that a sheet shows.

    >>> [kind_of(text) for text in ("Hose end drain valve", "VALVE, BALL", "PUMP W/ STRAINER", "North")]
    ['drain', 'ball-valve', 'pump', None]
    """
    words = _spelt_out(text)
    head = re.split(r" W/|,? (?:PIPED?|ARROW) | WITH | FOR | TO | FROM | AT | ON |\(", f" {words}")[0].strip()
    if re.search(r"VALVE.*HOSE", words) and not re.search("STRAINER|RELIEF|VENT", words):
        return "drain"
    for phrase in () if re.search("IMMERSION [HE]", words) else (words, head):
        if meaning := read_part(phrase):
            return meaning.word
    if re.match(r"(TO|FROM|SEE|PROVIDE|INSTALL)\b", words) or len(words) > 120:
        return None
    phrases = [each for phrase in (head, words) for each in (phrase, re.sub(r" ?[-(] ?", " ", phrase))]
    found = (kind for phrase in phrases for kind, pattern in PHRASES if re.search(pattern, phrase))
    return next(found, None)


def meaning_of(text: str) -> Meaning | None:
    """Find what a legend's entry or a user names, with the facts that the name gives."""
    loose = (kind for kind, pattern in KEY_WORDS if re.search(pattern, _spelt_out(text)))
    kind = kind_of(text) or end_named(text) or next(loose, None)
    return (kind, qualities(kind, text)) if kind else None


def qualities(kind: str, text: str) -> dict[str, Any]:
    words = capitals(text)
    meaning = read_part(text)
    stated = dict(meaning.facts) if meaning and meaning.word == kind else {}
    return stated | {
        key: value for pattern, key, value, kinds in QUALITIES if kind in kinds and re.search(pattern, words)
    }


def end_named(text: str) -> str | None:
    """Find the end of the piping that the words at an open pipe name."""
    words = _spelt_out(text)
    if re.search(r"SOLAR (HOT WATER )?(SUPPLY|RETURN)|\bDRAIN", words):
        return None
    return next((kind for kind, pattern in ENDS if re.search(pattern, words)), None)


def tag_in(text: str) -> str:
    """Find the tag in a caption.

    >>> [tag_in(text) for text in ("ST-1 TANK, R-30", "RV-B1-O", "DN50", "PUMP P2", "BANK 3")]
    ['ST-1', 'RV-B1-O', '', 'P2', '']
    """
    found = _TAG.search(text.translate(LOOKALIKES))
    return found[1] if found else ""


def prefix_kind(tag: str) -> str | None:
    return PREFIXES.get(re.split(r"[^A-Z]", tag)[0])


def size_in(text: str) -> str:
    """Find a pipe size, and write it as a design does.

    >>> [size_in(text) for text in ('1 1/2" HW', "DN32", "2 TANKS", '1¼"Ø')]
    ['1-1/2 in', 'DN32', '', '1-1/4 in']
    """
    words = capitals(re.sub(r"^[Ø⌀] ?(\d\d)$|^(\d\d) ?[Ø⌀]$", r"\1\2 mm", text).replace("Ø", " "))
    found = _SIZE.search(re.sub(r"\bNPS ?([\d./ -]*\d)\"?", r'\1"', words))
    if not found:
        return ""
    written = found[1].replace("''", '"').lower()
    try:
        return parse_tube_size(written).show("si" if re.search("dn|mm", written) else "ip")
    except ValueError:
        return ""
