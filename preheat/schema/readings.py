"""List what a design's words were read as, so that a reviewer can check the reading."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from preheat.schema import units
from preheat.schema.components import Bank, Equipment
from preheat.schema.design import Design
from preheat.schema.fields import is_read
from preheat.schema.files.errors import listed, quoted
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import place_in
from preheat.schema.fittings import Fitting
from preheat.schema.part_names import (
    fitting_type,
    has_unknown_type,
    is_unknown_part,
    unknown_part,
    written_type,
)
from preheat.schema.part_types import COMPONENT_TYPES, FITTING_TYPES, PART_TYPES
from preheat.schema.quantities import figures_in
from preheat.schema.runs import Run
from preheat.schema.section import Implied, Section
from preheat.schema.site import Roof
from preheat.schema.tube import STANDARDS
from preheat.schema.words import NONE, Unread, Word, fold, is_awaited, is_none, is_placeholder

_PLAIN_ANSWERS = ("yes", "no", "y", "n", "true", "false")
_MOST_WORDINGS = 8
_MOST_GROUPS = 24
_AZIMUTH = ("array", "azimuth")
# Left out, these mean none, or the array's own. Marked `TBD`, they might be anything, so these are tried.
_MIGHT_BE: dict[tuple[type[Section], str], tuple[str, ...]] = {
    (Roof, "parapet"): ("100 ft",),
    (Bank, "rotation"): ("180",),
    (Bank, "tilt"): ("0", "90"),
}


@dataclass(frozen=True)
class WordRead:
    """One piece of text that is not in our own words."""

    typed: str
    reading: str | None  # None where it was not understood, or contradicts another key
    place: str
    line: int | None
    question: str = ""  # what is wrong with it, where there is no reading
    remedy: str = ""
    field: str = ""  # the key, as a finding that lacks it names it
    path: KeyPath = ()
    choices: tuple[str, ...] = ()  # what it might mean, where the rules would not ask for it by themselves


def words_read(design: Design) -> list[WordRead]:
    """List each word that was read as another, or could not be read, in line order."""
    kept = design.source.__dict__  # it is worked out once for a file
    if "words_read" not in kept:
        found = _within(design, design.source.data, design, ()) if design.source.data else ()
        kept["words_read"] = sorted(found, key=lambda each: each.line or 0)
    return list(kept["words_read"])


def questions(design: Design) -> dict[str, WordRead]:
    """Index by field what could not be read."""
    return {each.field: each for each in _questions(design)}


def open_choices(design: Design) -> list[list[WordRead]]:
    """Group the words that each stand for one of a few choices, by key and, if they are few, by wording."""
    found = [each for each in _questions(design) if each.choices]
    few = len({each.typed for each in found}) <= _MOST_WORDINGS
    groups: dict[tuple[Any, ...], list[WordRead]] = {}
    for each in found:
        groups.setdefault((fold(str(each.path[-1])), each.choices, few and each.typed), []).append(each)
    # Keywords come first. Only they are few enough, whatever the file, for all to be tried.
    return sorted(groups.values(), key=lambda group: group[0].choices[0][0].isdigit())[:_MOST_GROUPS]


def _questions(design: Design) -> list[WordRead]:
    return [each for each in words_read(design) if each.question]


def _within(design: Design, typed: Any, value: Any, path: KeyPath) -> Iterator[WordRead]:
    """Walk the file's data beside what was read from it."""
    if isinstance(value, Section) and typed is not None:
        yield from _of_section(design, typed, value, path)
    elif isinstance(value, dict) and isinstance(typed, dict):
        for key, written in typed.items():
            name = (fitting_type(key) if path == ("defaults",) else key) or key
            if path == ("defaults",) and is_unknown_part(key):
                yield _unknown(design, (*path, key), key, is_fitting=True)
            elif fold(name) != fold(key):
                yield _entry(
                    design, (*path, key), key, _reading(Fitting.model_validate(key), "type", key) or name
                )
            yield from _within(design, written, value.get(name), (*path, key))
    elif isinstance(value, tuple):
        items = typed if isinstance(typed, list) else [typed]
        for index, (written, item) in enumerate(zip(items, value, strict=False)):
            if isinstance(item, str) and path[-1] == "path" and fold(item) != fold(str(written)):
                yield _entry(design, (*path, index), written, item)
            yield from _within(design, written, item, (*path, index))


def _of_section(design: Design, typed: Any, section: Section, path: KeyPath) -> Iterator[WordRead]:
    fields = section.written_fields(typed)
    implied = list(section.implied_by(fields))
    is_mapping = isinstance(typed, dict)
    entries = typed if is_mapping else {section.shorthand: typed} if section.shorthand else {}
    remarks = section.remarks_in(typed) if is_mapping else {}
    for key, text in entries.items():
        name = next((each for each in section.file_keys() if fold(each) == fold(key)), key)
        here = (*path, key) if is_mapping else path
        if key in remarks:
            home = section.home_of(key)
            yield _entry(design, here, remarks[key], f"part of its {home}" if home else "a remark")
        elif is_placeholder(text):
            choices = _MIGHT_BE.get((type(section), name))
            if choices and is_awaited(text):
                reason, remedy = (
                    f"is {quoted(text)}.",
                    "Give the figure, or leave the key out if there is none.",
                )
                asking = _asking(design, here, text, _field(section, path, name), reason, remedy)
                yield replace(asking, path=here, choices=choices)
            elif " " in text.strip() and fields.get(name) is None:
                yield _entry(design, here, text, "not stated")
        elif name in type(section).model_fields and section.doubts(name, text):
            yield _doubted(design, section, here, name, text, _field(section, path, name))
    if has_unknown_type(typed) and isinstance(section, Fitting | Equipment):
        yield _unknown(design, path, written_type(typed), isinstance(section, Fitting))
    for name, text in fields.items():
        value, here = getattr(section, name, None), (*path, name) if is_mapping else path
        if isinstance(text, Unread):
            continue
        if isinstance(text, Word):
            yield _entry(design, here, text.typed, f"{PART_TYPES[text].name}, as its ports show")
        elif not isinstance(text, str) or isinstance(value, Section | tuple):
            yield from _within(design, text, value, (*path, name))
        elif value is None or isinstance(value, Unread):
            reason, remedy = _question(design, (*path, name), text, value, implied)
            yield _asking(design, here, text, _field(section, path, name), reason, remedy)
        elif reading := _reading(section, name, text):
            yield _entry(design, here, text, reading)


def _unknown(design: Design, path: KeyPath, typed: str, is_fitting: bool) -> WordRead:
    text = unknown_part(typed, FITTING_TYPES if is_fitting else COMPONENT_TYPES)
    question = f"{'A fitting' if is_fitting else path[-1]} {text.reason}"
    return WordRead(
        typed, None, place_in(design.source, path), design.source.line(*path), question, text.remedy
    )


def _doubted(design: Design, section: Section, path: KeyPath, name: str, text: str, field: str) -> WordRead:
    reader = section.reader_of(name)
    assert reader
    words, examples = (reader.json_schema.get(key) for key in ("enum", "examples"))
    reason = f"is {quoted(text)}, which Preheat does not understand."
    if words or reader.choices:
        remedy = f"Say whether it is {listed(words, 'or')}." if words else "Answer yes or no."
    else:
        remedy = (
            f"Give one figure and its unit, like {quoted(examples[0])}."
            if examples
            else "Give the number alone."
        )
    # A rule may not apply where a figure is left out, so the figures among the words are tried too.
    is_figure = bool(examples) and not reader.with_info
    figures = [each for each in figures_in(text) if is_read(reader.read, each)] if is_figure else []
    choices = reader.choices or tuple({reader.read(each): each for each in figures}.values())
    return replace(_asking(design, path, text, field, reason, remedy), path=path, choices=choices)


def _entry(design: Design, path: KeyPath, typed: str, reading: str) -> WordRead:
    return WordRead(typed, reading, place_in(design.source, path), design.source.line(*path))


def _asking(design: Design, path: KeyPath, typed: str, field: str, reason: str, remedy: str) -> WordRead:
    is_labelled = design.source.is_data_sheet
    subject = place_in(design.source, path) if is_labelled else f"The design's {field}"
    question = f"{subject} {reason}"
    return WordRead(
        typed, None, place_in(design.source, path), design.source.line(*path), question, remedy, field
    )


def _reading(section: Section, name: str, text: str) -> str | None:
    """Word what `text` was taken for, unless that is plain to see."""
    value, reader = getattr(section, name), section.reader_of(name)
    kind = reader.json_schema.get("title") if reader else None
    if name == "azimuth" and any(map(str.isalpha, text.lower().replace("deg", ""))):
        side = f"{units.ANGLE.show(abs(value), 'ip')} {'west' if value > 0 else 'east'} of "
        return f"facing {side if value else ''}the equator" if abs(value) < 180 else "facing the pole"
    if kind == "yes or no":
        return None if fold(text) in _PLAIN_ANSWERS or is_none(text) else "yes" if value else "no"
    if kind == "[x, y] or a word":
        return (
            None if fold(text) in _PLAIN_ANSWERS or is_none(text) else "none" if value == NONE else "provided"
        )
    if kind not in ("word", "one of"):
        return None
    facts = reader.facts_in(text) if reader else {}
    is_part = name == "type" and value in PART_TYPES
    said = PART_TYPES[value].name if is_part else _plain(value)
    if not facts and fold(text) in (fold(value), fold(said)):
        return None
    stated = (
        f"{key.replace('_', ' ')}: {_plain(each)}" for key, each in facts.items() if hasattr(section, key)
    )
    return ", ".join((said, *stated))


def _plain(word: str) -> str:
    return STANDARDS.get(word) or (word.capitalize() if word[:2] in ("sb", "sn") else word.replace("-", " "))


def _question(
    design: Design, path: KeyPath, text: str, value: Any, implied: list[Implied]
) -> tuple[str, str]:
    if isinstance(value, Unread):
        return value.reason, value.remedy
    if against := next((each for each in implied if each.key == path[-1] and each.against), None):
        return against.doubt, "Correct whichever is wrong."
    if path == _AZIMUTH and design.site.latitude is None and not any(map(str.isdigit, text)):
        return f"is {quoted(text)}, and no latitude says which way the equator lies.", "Add site.latitude."
    if path == _AZIMUTH:
        equator = "south" if (design.site.latitude or 0) >= 0 else "north"
        return (
            f"is {quoted(text)}, which may be a compass bearing. Preheat measures from true {equator}, "
            "with west positive.",
            f"Say which way the array faces, as in 'due {equator}' or '10 west of {equator}'.",
        )
    remedy = "Give a percentage, or final." if path[-1] == "stage" else "Answer yes or no."
    return f"is {quoted(text)}, which Preheat does not understand.", remedy


def _field(section: Section, path: KeyPath, name: str) -> str:
    if isinstance(section, Fitting):
        path = ("defaults", section.type)
    elif path[:1] == ("defaults",):
        path = ("defaults", fitting_type(str(path[1])) or path[1])
    elif isinstance(section, Run) or path[:1] == ("runs",):
        path = ("pipe", *path[2:])
    return ".".join(map(str, (*path, name)))
