"""Read a schematic, a roof plan or a data sheet into a project."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from preheat.geometry.plane import Box
from preheat.importers.merging import merged
from preheat.importers.roof.brief import with_roof
from preheat.importers.roof.plan import RoofPlan
from preheat.importers.roof.scale import UNIT_NAMES
from preheat.importers.schematic import Corrections, Schematic, read_schematic, sheet_picture
from preheat.schema.files.edits import Editor
from preheat.schema.files.errors import InputError
from preheat.schema.files.kinds import kind_of
from preheat.schema.files.reader import design_from_bytes
from preheat.schema.files.tree import KeyPath
from preheat.web.api import Progress
from preheat.web.draft import Draft
from preheat.web.editing import without_example_marks
from preheat.web.messages import plain, refusal, sentences
from preheat.web.project import File, Project, Target

_MOST_OUTLINES = 24


def read_drawing(project: Project, progress: Progress, fills_only: bool = False) -> dict[str, Any]:
    """Read the project's drawing with its corrections, and keep what the user has added to the last reading.

    With `fills_only`, as for a resubmittal, nothing that the drawing states gives way to those additions.
    """
    file, told = project.drawing, project.reading
    if file is None:
        raise refusal("The project has no drawing.")
    progress(f"Reading {file.name}")
    corrections = Corrections(
        {Box(*box): words for box, words in told.names},
        [(Box(*box), words) for box, words in told.parts],
        told.pipes,
        told.erased,
    )
    try:
        read = read_schematic(
            file.content, file.name, page=told.page, symbols=project.symbols, corrections=corrections
        )
    except InputError as error:  # a scan, or a sheet that is still to be traced
        page = told.page or 1
        return {
            "page": page,
            "picture": sheet_picture(file.content, file.name, page),
            "unread": sentences(error),
        }
    progress("Drawing the sheet")
    text = read.text
    if not project.design and not read.design.project.name:
        editor = Editor(text)  # or the memo would call the project "design.yaml"
        editor.set(("project", "name"), PurePath(file.name).stem)
        text = editor.text
    elif project.design and not (told.text or fills_only):
        Draft(project).whole()
        text, _ = merged(project.design, "the project", read.design)
    elif project.design and project.design != told.text:
        text = _with_additions(text, told.text, project.design, fills_only)
    return {
        "page": read.page,
        "picture": sheet_picture(file.content, file.name, read.page),
        "summary": read.summary,
        "as_read": read.text,
        "design": text,
        "symbols": read.symbols,
        "parts": [vars(each) for each in read.parts],
        "pipes": list(_pipes(read)),
        "doubts": [vars(each) | {"message": plain(each.message)} for each in read.doubts],
    }


def _pipes(read: Schematic) -> Iterator[dict[str, Any]]:
    """Give each pipe the index of its run, which its id counts from 1."""
    for pipe in read.pipes:
        yield vars(pipe) | {"run": int(pipe.id.split()[-1].partition(".")[0]) - 1}


def _with_additions(new: str, old: str, edited: str, fills_only: bool) -> str:
    """Make in a new reading the changes that the user made to the old one, wherever they still apply."""
    editor, before, after = Editor(new), Editor(old or "{}").data, Editor(edited).data
    for path, value in _differences(before, after):
        is_gone = path[0] == "components" and len(path) > 1 and not editor.get(path[:2])
        if is_gone and (fills_only or path[1] in (before.get("components") or {})):
            continue
        if path[0] != "runs" and not (fills_only and (editor.get(path) or value is None)):
            editor.remove(path) if value is None else editor.set(path, value)
    was, now = ({_ends(run): run for run in each.get("runs") or ()} for each in (before, after))
    for index, run in enumerate(editor.data.get("runs") or ()):
        ends = _ends(run)
        if ends in was and ends in now:
            is_same = was[ends]["path"] == run["path"]
            for path, value in _differences(was[ends], now[ends], ("runs", index)):
                applies = is_same or not (fills_only or path[2] in ("path", "assumed"))
                if applies and not (fills_only and editor.get(path)):
                    editor.remove(path) if value is None else editor.set(path, value)
    return editor.text


def _ends(run: dict[str, Any]) -> str:
    return f"{run['path'][0]} {run['path'][-1]}"


def _differences(old: Any, new: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    if isinstance(new, dict) and new:
        old = old if isinstance(old, dict) else {}
        for key in dict.fromkeys([*new, *old]):
            yield from _differences(old.get(key), new.get(key), (*path, key))
    elif old != new:
        yield path, new


def add_facts(project: Project, file: File) -> dict[str, Any]:
    """Add the facts of a data sheet or a design, and say where the two differ."""
    Draft(project).whole()
    text, said = merged(project.text(), "the project", design_from_bytes(file.content, file.name))
    return {"text": text, "said": [plain(each) for each in said]}


def read_roof(project: Project, file: File, target: Target = "brief", choice: int | None = None) -> Any:
    """List the outlines that may be the roof, or put the one chosen from that list into the project."""
    if kind_of(file.content, file.name) != "dxf":
        raise InputError.at(file.name, None, "is not a DXF. A roof plan is read from a DXF saved from CAD.")
    plan = RoofPlan(file.content, file.name)
    found = [(each, unit) for each in plan.candidates() for unit in each.units][:_MOST_OUTLINES]
    if not found:
        raise InputError.at(file.name, None, "has no closed outline of a roof's size.")
    if choice is None:
        return [
            {
                "layer": each.layer,
                "outline": each.outline,
                "area": each.area_words(unit),
                "unit": UNIT_NAMES[unit],
            }
            for each, unit in found
        ]
    if choice not in range(len(found)):
        raise refusal("The plan has no such outline.")
    editor = Editor(project.text(target))
    editor.remove(("roof", "obstructions"))
    for name in ("chase", "access", "walkways"):
        editor.remove(("roof", name))  # these belong to the roof that is replaced
    text, said = with_roof(plan, *found[choice], editor.text, f"the {target}")
    text = without_example_marks(text, ("roof", "outline"))
    return {"text": text, "said": [plain(each) for each in said]}
