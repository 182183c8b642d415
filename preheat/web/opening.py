"""Start a project: from a standard system, a brief, an example or a file."""

from typing import Annotated, Any, Literal

from pydantic import Field

from preheat.generators.designs.standard import (
    example,
    examples,
    standard_system,
    standard_systems,
)
from preheat.generators.designs.starters import starter_text
from preheat.schema.files.edits import editable_text
from preheat.schema.files.errors import InputError
from preheat.schema.files.kinds import kind_of
from preheat.schema.files.reader import design_from_bytes
from preheat.schema.files.text import decode
from preheat.schema.units import Units
from preheat.web.draft import Draft
from preheat.web.editing import Change, edit
from preheat.web.messages import refusal
from preheat.web.project import File, Project, Target, unpack

Count = Annotated[int, Field(ge=1, le=20)]


def start(
    kind: Literal["brief", "system", "example"],
    name: str = "closed-loop",
    units: Units = "ip",
    rows: Count = 1,
    banks: Count = 1,
    collectors: Count | None = None,
    title: str = "",
) -> dict[str, Any]:
    """Give a new project. `name` is that of the type of system, or of the example."""
    if kind == "brief":
        return _titled(Project(brief=starter_text("brief", units)), "brief", title)
    if name not in (examples() if kind == "example" else standard_systems()):
        raise refusal(f"There is no such {kind}.")
    if kind == "example":
        return _project_of(example(name))
    return _titled(Project(design=standard_system(name, rows, banks, collectors, units)), "design", title)


def _titled(project: Project, target: Target, title: str) -> dict[str, Any]:
    changes = (
        Change(do="set", path=("project", "name"), value=title.strip()),
        Change(do="remove", path=("project", "number")),
    )
    return {target: edit(project, target, changes if title.strip() else ())["text"]}


def open_file(
    file: File, kind: Literal["any", "weather", "comments", "symbols", "title-block"] = "any"
) -> Any:
    """Read an upload. Of the kind `any`, it gives a project. Of another, it is only tried."""
    raw = file.content
    if kind != "any":
        return _try(file, kind)
    if project := unpack(file):
        return project.model_dump(exclude_defaults=True)
    form = kind_of(raw, file.name)
    if form in ("dxf", "pdf"):
        return {"drawing": file.model_dump()}
    try:
        return _project_of(editable_text(design_from_bytes(raw, file.name).source, raw))
    except InputError as error:
        if form == "workbook":
            raise
        # A design with some faults still opens, and shows each beside its field.
        try:
            opened = _project_of(decode(raw, file.name))
        except InputError:
            opened = {}
        if not opened:
            if file.name.lower().endswith((".yaml", ".yml", ".json")):
                raise error from None
            message = "is not a drawing, a data sheet, a design or a saved project."
            raise InputError.at(file.name, None, message) from None
        return opened


def _project_of(text: str) -> dict[str, Any]:
    values = Draft(Project(design=text)).values
    if not any(values.get(name) for name in ("components", "site", "collector", "roof", "project")):
        return {}
    return {"design" if values["components"] else "brief": text}


def _try(file: File, kind: str) -> dict[str, str]:
    if kind == "weather":
        weather = Project(weather=file).read_weather()
        return {"name": weather.name if weather else ""}
    if kind == "comments":
        from preheat.generators.reports.comments.previous import parse_previous

        parse_previous(file.content, file.name)
    elif kind == "symbols":
        from preheat.importers.schematic.saved_symbols import read_symbols

        read_symbols(text := decode(file.content, file.name))
        return {"text": text}
    else:
        from preheat.generators.drawings.title_blocks import read_title_block

        read_title_block(file.content, file.name)
    return {}
