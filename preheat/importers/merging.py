"""Add what was imported to a design that has the other facts."""

from typing import Any

from preheat.schema.design import Design
from preheat.schema.files.edits import Editor
from preheat.schema.files.errors import InputError, listed, quoted
from preheat.schema.files.reader import parse_design
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import place_name
from preheat.schema.files.writer import in_line
from preheat.schema.tags import plain_tag, split_reference
from preheat.schema.words import is_placeholder

# These say where to cloud a finding, so the latest drawing has the last word.
_OF_THE_DRAWING = ("drawing", "drawing_page", "sheet_box")


def merged(text: str, file: str, imported: Design) -> tuple[str, list[str]]:
    """Give the design's text with the import added, and a sentence for each place where the two differ.

    The design's own facts stand. Its runs do not, as the same piping twice would be parallel pipes.
    """
    known, editor, said = parse_design(text, file), Editor(text, file), []
    if known.coordinates and imported.coordinates not in (None, known.coordinates):
        message = (
            f"has coordinates in {known.coordinates}, and the import has them in {imported.coordinates}."
        )
        raise InputError.at(file, None, f"{message} Make the two agree.")
    for name, value in imported.source.data.items():
        if name not in ("runs", "components"):
            said += _add(editor, (name,), value, known, imported)
    for tag, written in (imported.source.data.get("components") or {}).items():
        ours, theirs = (
            (known.components or {}).get(plain_tag(tag)),
            (imported.components or {})[plain_tag(tag)],
        )
        if ours and ours.type != theirs.type:
            said.append(f"{tag} is kept as a {ours.part.name}, though it was read as a {theirs.part.name}.")
        else:
            said += _add(editor, ("components", tag), written, known, imported)
    if imported.runs:
        editor.set(("runs",), imported.source.data["runs"])
        said += (
            [f"The imported piping replaces the {len(known.runs)} runs that {file} had."]
            if known.runs
            else []
        )
        said += _unpiped(editor, known, imported)
    return editor.text, said


def _add(editor: Editor, path: KeyPath, value: Any, known: Design, imported: Design) -> list[str]:
    written = editor.get(path)
    if value is None or is_placeholder(value):
        return []
    if written in (None, "") or is_placeholder(written) or path[-1] in _OF_THE_DRAWING:
        editor.set(path, value)
        return []
    if isinstance(value, dict):
        return [
            each for key, item in value.items() for each in _add(editor, (*path, key), item, known, imported)
        ]
    if _read_at(known, path) == _read_at(imported, path) or path[-1] in ("sheet", "note"):
        return []
    ours, theirs = (quoted(each if isinstance(each, str) else in_line(each)) for each in (written, value))
    return [f"{place_name(path)} is kept as {ours}, though it was read as {theirs}."]


def _read_at(design: Design, path: KeyPath) -> Any:
    """Give the value as it was read, so that two spellings of it compare alike."""
    here: Any = design
    for step in map(str, path):
        here = here.get(step) if isinstance(here, dict) else getattr(here, step, None)
    return float(f"{here:.3g}") if isinstance(here, float) else here


def _unpiped(editor: Editor, known: Design, imported: Design) -> list[str]:
    """Drop the tees of the old piping, and name the equipment that the new piping does not reach."""
    named = {
        split_reference(item)[0] for run in imported.runs or () for item in run.path if isinstance(item, str)
    }
    left = []
    for tag, component in (known.components or {}).items():
        if tag not in named and component.part.place == "tee":
            editor.remove(("components", tag))
        elif tag not in named:
            editor.remove(("components", tag, "sheet_box"))
            left.append(tag)
    return (
        [f"No imported run reaches {listed(left, 'or')}. Check the tags against the drawing."] if left else []
    )
