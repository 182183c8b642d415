"""The other ways in which people lay out a pack, rearranged as the one that its model reads."""

from dataclasses import replace
from typing import Any

from preheat.schema.files.document import Document
from preheat.schema.files.tree import KeyPath
from preheat.schema.words import fold

_RULE_LISTS = ("rules", "tighten", "overrides", "limits")
_OTHER_NAMES = {"id": "name", "pack": "name", "version": "edition"}


def in_usual_layout(document: Document) -> Document:
    """With its entries in one list under `rules`, and its other keys by their usual names. Lines are kept."""
    data = document.data
    cover: dict[str, Any]
    if isinstance(data, list):
        cover, entries = {}, _entries(data, ())
    elif not isinstance(data, dict):
        return document
    elif _is_one_rule(data):
        cover, entries = {}, {(): data}
    else:
        cover, entries = _parts(data)
    names = _usual_names(cover)
    moves: dict[KeyPath, KeyPath] = {path: ("rules", index) for index, path in enumerate(entries)}
    moves |= {(key,): (name,) for key, name in names.items()}
    usual = {names[key]: value for key, value in cover.items()}
    if entries:
        usual["rules"] = list(entries.values())
    lines = {("rules",): 1} | {_moved(path, moves): line for path, line in document.source.lines.items()}
    return replace(document, data=usual, source=replace(document.source, lines=lines, data=usual))


def _is_one_rule(data: dict[str, Any]) -> bool:
    keys = set(map(fold, data))
    return "id" in keys and keys.isdisjoint((*_RULE_LISTS, "extends"))


def _parts(data: dict[str, Any]) -> tuple[dict[str, Any], dict[KeyPath, Any]]:
    """The pack's own keys, and its entries by where they stand."""
    lists = {
        key: value
        for key, value in data.items()
        if fold(key) in _RULE_LISTS and isinstance(value, list | dict)
    }
    entries = {path: entry for key, each in lists.items() for path, entry in _entries(each, (key,)).items()}
    return {key: value for key, value in data.items() if key not in lists}, entries


def _entries(listed: list[Any] | dict[str, Any], path: KeyPath) -> dict[KeyPath, Any]:
    """Those of a list, or of a mapping from each id to the rest of its entry."""
    if isinstance(listed, list):
        return {(*path, index): entry for index, entry in enumerate(listed)}
    if "id" in listed:
        return {path: listed}
    return {
        (*path, key): {"id": key, **entry} if isinstance(entry, dict) else entry
        for key, entry in listed.items()
    }


def _usual_names(cover: dict[str, Any]) -> dict[str, str]:
    """A key keeps its own name where the usual one is taken, so that it is reported and not lost."""
    names: dict[str, str] = {}
    for key in cover:
        usual = _OTHER_NAMES.get(fold(key), key)
        names[key] = key if usual in (*map(fold, cover), *names.values()) else usual
    return names


def _moved(path: KeyPath, moves: dict[KeyPath, KeyPath]) -> KeyPath:
    for depth in range(len(path) + 1):
        if path[:depth] in moves:
            return (*moves[path[:depth]], *path[depth:])
    return path
