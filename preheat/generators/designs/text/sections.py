"""The sections of the design file: what the brief states, and the choices filled in around it."""

import os
from pathlib import Path
from typing import Any

from preheat.generators.designs.text.figures import Figures
from preheat.schema.design import Design
from preheat.schema.files.writer import Noted, as_comment, as_yaml
from preheat.schema.part_names import fitting_type, read_part
from preheat.schema.section import Section
from preheat.thermal.weather import is_built_in

Sections = dict[str, Any]

# A blank line parts each group from the next.
_GROUPS = (
    ("format", "project", "system"),
    ("site", "load", "feasibility", "economics"),
    ("fluid",),
    ("collector",),
    ("array",),
    ("coordinates", "roof", "equipment_room"),
    ("pipe",),
    ("defaults",),
    ("components",),
    ("runs",),
    ("controls",),
)
_POINT_KEYS = (
    "outline",
    "corners",
    "path",
    "access",
    "chase",
    "floor_drain",
    "control_panel",
    "door",
    "plot",
    "at",
)
_NOTES = {
    "pipe": "every run takes these unless it says otherwise",
    "defaults": "every fitting of the type takes these unless it says otherwise",
    "runs": "each path lists what the fluid passes, in order",
}


def stated_sections(brief: Design, figures: Figures) -> Sections:
    """Copy what the brief states, as typed but for the spelling of keys and the unit of coordinates."""
    converting = figures if brief.coordinates != figures.coordinates else None
    sections = _stated(brief.source.data, brief, converting)
    for name in ("components", "runs"):
        sections.pop(name, None)  # a brief may list them as empty
    return {**sections, "format": str(brief.format), "coordinates": figures.coordinates}


def _stated(typed: Any, read: Any, converting: Figures | None) -> Any:
    """Copy the file's data, leaving out whatever was read as unknown."""
    if isinstance(read, Section):
        by_name = read.written_fields(typed)
        by_name |= {each.key: each.value for each in read.implied_by(by_name) if each.against is None}
        known = (
            name for name in type(read).model_fields if name in read.model_fields_set and name in by_name
        )
        values = {name: getattr(read, name) for name in known if getattr(read, name) is not None}
        return {
            name: _converted(value, converting)
            if converting and name in _POINT_KEYS and isinstance(value, tuple)
            else _stated(by_name[name], value, converting)
            for name, value in values.items()
        }
    if isinstance(read, dict) and isinstance(typed, dict):
        # A qualified key, such as "swing check", is not among the design's defaults, and stays as typed.
        kinds = {key: fitting_type(key) for key in typed if (meaning := read_part(key)) and not meaning.facts}
        plain = {
            kind: _stated(typed[key], read[kind], converting) for key, kind in kinds.items() if kind in read
        }
        return plain | {key: value for key, value in typed.items() if kinds.get(key) not in read}
    if isinstance(read, tuple) and read and isinstance(read[0], Section):
        items = typed if isinstance(typed, list) else [typed]
        return [_stated(item, each, converting) for item, each in zip(items, read, strict=True)]
    return typed


def _converted(points: tuple[Any, ...], figures: Figures) -> list[Any]:
    several = isinstance(points[0], tuple)
    return [figures.point(each, more_decimals=1) for each in points] if several else figures.point(points, 1)


def filled(stated: Sections, chosen: Sections) -> Sections:
    """Fill the gaps in `stated` from `chosen`, at every depth."""
    merged = {**stated, **{key: value for key, value in chosen.items() if key not in stated}}
    for key, value in stated.items():
        if isinstance(value, dict) and isinstance(chosen.get(key), dict):
            merged[key] = filled(value, chosen[key])
    return merged


def design_text(sections: Sections, shelved: dict[str, str] | None = None) -> str:
    """Write the file. Each section in `shelved` is kept as a comment, under the reason given for it."""
    shelved = shelved or {}
    known = {name for group in _GROUPS for name in group}
    blocks = []
    for group in (*_GROUPS, tuple(name for name in sections if name not in known)):
        present = {name: _with_note(name, sections[name]) for name in group if sections.get(name)}
        block = as_yaml({name: each for name, each in present.items() if name not in shelved})
        for name in (name for name in present if name in shelved):
            block += as_comment(f"{shelved[name]}\n{as_yaml({name: present[name]})}")
        blocks += [block] if block else []
    return "\n".join(blocks)


def _with_note(name: str, section: Any) -> Any:
    return Noted(section, _NOTES[name]) if name in _NOTES else section


def weather_from(folder: Path, source: str, relative_to: Path) -> str:
    """Rewrite the path of a weather file so that it resolves from `folder`."""
    if is_built_in(source) or Path(source).is_absolute():
        return source
    target = (relative_to / source.replace("\\", "/")).resolve()
    try:
        return Path(os.path.relpath(target, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return target.as_posix()
