"""Apply the page's changes to the text of a design or brief, keeping its comments."""

import re
from typing import Any, Literal

from pydantic import BaseModel

from preheat.generators.designs.starters import example_lines
from preheat.schema.files.document import parse_document
from preheat.schema.files.edits import Editor
from preheat.schema.files.tree import KeyPath
from preheat.schema.readings import words_read
from preheat.schema.words import is_placeholder
from preheat.web.draft import Draft
from preheat.web.messages import plain, refusal
from preheat.web.piping import PipingEditor
from preheat.web.project import Project, Target

_EXAMPLE_MARK = "  # example"
_KEY_NAMED = re.compile(r"^The design's \S+(?= is )")  # which a field's label does already


class Change(BaseModel):
    """One change. `path` leads to a value, or to a place in a list."""

    do: Literal[
        "set", "insert", "remove", "move", "confirm", "add-part", "remove-part", "rename", "join", "reverse"
    ]  # fmt: skip
    path: tuple[int | str, ...] = ()
    value: Any = None
    every_bank: bool = False


def edit(project: Project, target: Target = "design", changes: tuple[Change, ...] = ()) -> dict[str, Any]:
    """Make the changes, and give the new text with all that the forms show of it."""
    text, added = project.text(target), None
    for change in changes:
        editor = PipingEditor(text)
        try:
            for path in editor.on_every_bank(change.path, change.do) if change.every_bank else [change.path]:
                added = _apply(editor, change, path) or added
        except (IndexError, KeyError, TypeError, ValueError):
            raise refusal("That change does not fit the design as it now is.") from None
        text = editor.text
        if change.do in ("set", "confirm") and _EXAMPLE_MARK in text:
            text = without_example_marks(text, change.path)
    draft = Draft(project.model_copy(update={target: text}), target)
    marked = set(example_lines(draft.source.text))
    return {
        "text": text,
        "added": added,
        "values": draft.values,
        "units": project.units or draft.design.units,
        "faults": [vars(each) for each in draft.faults],
        "unread": [
            {"path": path, "message": plain(f"{_KEY_NAMED.sub('This', each.question)} {each.remedy}")}
            for each in words_read(draft.design)
            if each.question and not is_placeholder(each.typed) and (path := draft.path_at(each.line))
        ],
        "examples": [path for path, line in draft.source.lines.items() if line in marked and len(path) > 1],
        "places": places_of(draft),
    }


def _apply(editor: PipingEditor, change: Change, path: KeyPath) -> str | None:
    value = _as_text(change.value)
    match change.do:
        case "set" if value is not None:
            editor.set(path, value)
        case "set" | "remove":
            editor.remove(path)
        case "insert":
            editor.insert(path, value)
        case "move":
            editor.move(path, int(value))
        case "add-part":
            return editor.add_part(value["type"], value.get("tag"), path)
        case "remove-part":
            editor.remove_part(str(path[1]))
        case "rename":
            editor.rename_part(str(path[1]), value)
        case "reverse":
            editor.reverse(int(path[1]))
        case "join":
            editor.join(value["from"], value["to"], value.get("size"))
    return None


def _as_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_text(each) for key, each in value.items() if each is not None}
    if isinstance(value, list):
        return [_as_text(each) for each in value]
    return value if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def without_example_marks(text: str, path: KeyPath) -> str:
    """Take a starter's mark off the values that the user has now given or confirmed."""
    source, lines = parse_document(text, "").source, text.split("\n")
    own = {line for at, line in source.lines.items() if at[: len(path)] == path}
    for number in own.intersection(example_lines(text)):
        kept, _, rest = lines[number - 1].rpartition(_EXAMPLE_MARK)
        lines[number - 1] = kept + (f"  #{rest[1:]}" if rest.startswith(";") else rest)
    edited = "\n".join(lines)
    return edited if Editor(edited).data == Editor(text).data else text


def places_of(draft: Draft) -> dict[str, KeyPath]:
    """Give the path of each part and pipe, by the name that the schematic and the findings use for it."""
    places: dict[str, KeyPath] = {tag: ("components", tag) for tag in draft.values["components"]}
    places |= {node.tag: draft.path_at(node.line) for node in draft.network.fittings}
    return places | {leg.name: draft.path_at(leg.line)[:2] for leg in draft.network.legs}
