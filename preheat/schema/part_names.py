"""Read the wording of a part's type, and keep a part whose wording is not understood."""

from collections.abc import Collection, Mapping
from typing import Any

from preheat.schema.fields import (
    Section,
    is_read,
)
from preheat.schema.files.errors import UnknownNameError, did_you_mean, quoted
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES
from preheat.schema.trade_names import meant_by
from preheat.schema.vocabulary import PARTS, Meaning, named_in, read_phrase
from preheat.schema.words import Unread, fold, is_none, is_placeholder, misspelt, unread

_TYPES_BY_SPELLING = {
    fold(name): each.id
    for each in PART_TYPES.values()
    for name in (each.id, each.name, *each.also_called)
    if "&" not in name  # folded, T&P would be TP, which is a test port too
} | {"fixtures": "hot-water-load"}  # all of them together


def read_part(text: str) -> Meaning | None:
    """Find the type of part that a legend's wording names, and the keys that it states.

    >>> read_part("N.C. ball valve"), read_part("PRV")
    (Meaning(word='ball-valve', facts={'normally': 'closed'}), None)
    """
    name = _TYPES_BY_SPELLING.get(fold(text))
    return Meaning(name) if name else read_phrase(PARTS, text)


def part_type(text: str) -> str | None:
    """Find the type of fitting or component that `text` names."""
    meaning = read_part(text)
    return meaning.word if meaning else None


def fitting_type(text: str) -> str | None:
    """The type of fitting that `text` names, in any case or spacing."""
    name = part_type(text)
    return name if name in FITTING_TYPES else None


def is_unknown_part(text: str) -> bool:
    """Tell whether `text` names a part that we do not know, and is no slip in the name of one that we do.

    >>> [is_unknown_part(text) for text in ("PRV", "sample cooler", "ball vlave", "pmup", "drain, union")]
    [True, True, False, False, False]
    """
    return (
        any(map(str.isalpha, text))
        and not (is_none(text) or is_placeholder(text) or read_part(text))
        and not misspelt(text, PART_TYPES, shortest=4)
        and not all(map(read_part, text.split(",")))
    )


def types_like(text: str, among: Collection[str]) -> list[str]:
    """List the types that a wording which is not understood may mean."""
    named = named_in(PARTS, text) - {"other", "equipment"}
    return meant_by(text, among) or [each for each in among if each in named][:3]


def unknown_part(typed: str, among: Collection[str]) -> Unread:
    """Keep a part's wording as its name, with what to ask about it."""
    is_partly_known = bool(named_in(PARTS, typed))
    if like := types_like(typed, among):
        remedy = f"{did_you_mean(like).strip()} Write its type alone, and the rest under 'note'."
    else:
        ours = "other" if "other" in among else "equipment"
        remedy = f"If it cannot shut its pipe, write {{type: {ours}, name: {typed}, closable: no}}."
    return unread(
        typed, f"is {quoted(typed)}, which Preheat does not {'wholly ' * is_partly_known}understand.", remedy
    )


def written_type(data: Any) -> Any:
    if isinstance(data, dict):
        return data.get("type") or next((data[key] for key in data if fold(key) == "type"), None)
    return getattr(data, "type", data)


def has_unknown_type(data: Any) -> bool:
    return isinstance(typed := written_type(data), str) and is_unknown_part(typed)


def unusable_keys(section: type[Section], data: Mapping[str, Any]) -> dict[str, str]:
    """Pick out what a part of an unknown type states and `section` cannot take."""

    def is_taken(key: str, value: Any) -> bool:
        if not section.has_key(key):
            return False
        reader = section.reader_of(key)
        if fold(key) in ("type", "tag", "elevation") or not reader or reader.with_info:
            return True
        return is_placeholder(value) or section.doubts(key, value) or is_read(reader.read, value)

    return {key: _as_text(value) for key, value in data.items() if value and not is_taken(key, value)}


def _as_text(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_as_text(each)}" for key, each in value.items())
    return ", ".join(map(_as_text, value)) if isinstance(value, list) else str(value)


def known_fitting_type(text: str) -> str:
    if name := fitting_type(text):
        return name
    advice = " Put several in square brackets." if "," in text else ""
    raise UnknownNameError(
        f"{quoted(text)} is not a type of fitting.{advice}", text, FITTING_TYPES, offer=FITTING_TYPES
    )
