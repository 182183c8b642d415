"""Reading a design or a brief."""

from pathlib import Path
from typing import Any

from preheat.schema import limits
from preheat.schema.components import Equipment, model_of
from preheat.schema.consistency import contradictions
from preheat.schema.design import COORDINATE_UNIT, SCHEMA_KEY, Design
from preheat.schema.files.document import Document, Source, parse_document, read_document
from preheat.schema.files.errors import InputError
from preheat.schema.files.validation import validate
from preheat.schema.tags import Ports, plain_tag
from preheat.schema.units import LENGTH
from preheat.schema.words import is_none, is_placeholder

_OTHER_FILES = {"rules": "a rule pack", "decisions": "a decisions file", "designs": "a report"}


def load_design(path: str | Path) -> Design:
    """The design or brief in a YAML or JSON file. Raises InputError with every fault in it."""
    return _design(read_document(path))


def parse_design(text: str, file: str = "<design>") -> Design:
    """As `load_design`, from text. Errors name `file`, and a weather path is relative to it."""
    return _design(parse_document(text, file))


def as_design(design: Design | str | Path) -> Design:
    """The design itself, or the one in the file that it names."""
    return design if isinstance(design, Design) else load_design(design)


def _design(document: Document) -> Design:
    source = document.source
    _check_is_a_design(source)
    _check_counts(source)
    if isinstance(document.data, dict):
        document.data.pop(SCHEMA_KEY, None)
    design = validate(Design, document, {"coordinate_scale": _scale(source), "ports": _ports(source)})
    design._source = source
    if problems := list(contradictions(design)):
        raise InputError(problems)
    return design


def _section(source: Source, name: str) -> Any:
    path, written = source.find([name])
    return written if path else None


def _check_is_a_design(source: Source) -> None:
    if any(_section(source, name) for name in ("collector", "components", "site")):
        return
    for name, kind in _OTHER_FILES.items():
        if _section(source, name):
            raise InputError.at(source.file, None, f"is {kind}, not a design.")


def _check_counts(source: Source) -> None:
    for name, limit in (("components", limits.COMPONENTS), ("runs", limits.RUNS)):
        entries = _section(source, name)
        if isinstance(entries, list | dict) and len(entries) > limit:
            message = f"There are {len(entries):,} {name}, and the limit is {limit:,}."
            raise InputError([source.problem((name,), message)])


def _scale(source: Source) -> float | None:
    """Metres in one unit of the design's coordinates."""
    unit = _section(source, "coordinates")
    if unit is None or is_none(unit) or is_placeholder(unit):
        return None
    try:
        return LENGTH.sizes[COORDINATE_UNIT.read(unit)]
    except ValueError:
        return 1.0  # the unit's own error is enough


def _ports(source: Source) -> Ports | None:
    """What paths may name, from the file as written, so that their faults are listed with all others."""
    components = _section(source, "components")
    if not isinstance(components, dict):
        return None
    models = {plain_tag(tag): model_of(written) for tag, written in components.items()}
    return {
        tag: None if model is None or model is Equipment else model.ports for tag, model in models.items()
    }
