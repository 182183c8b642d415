"""Read a design or a brief."""

from collections.abc import Iterable
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

from preheat.schema import limits
from preheat.schema.components import model_of
from preheat.schema.consistency import contradictions
from preheat.schema.design import COORDINATE_UNIT, SCHEMA_KEY, SYSTEM, Design
from preheat.schema.files.document import Document, Source, document_from_bytes, parse_document
from preheat.schema.files.errors import InputError
from preheat.schema.files.kinds import kind_of
from preheat.schema.files.output import Inputs, refuse_to_replace
from preheat.schema.files.ported import place_fittings, settle_types
from preheat.schema.files.text import check_size, read_bytes
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import validate
from preheat.schema.system_types import SYSTEM_TYPES
from preheat.schema.tags import Ports, plain_tag
from preheat.schema.units import LENGTH
from preheat.schema.words import is_none, is_placeholder

WORKBOOK_BYTES = 20 * limits.MEGABYTE  # room for a logo and some photographs

_OTHER_FILES = {"rules": "a rule pack", "decisions": "a decisions file", "designs": "a report"}


def load_design(path: str | Path) -> Design:
    """Read a design or a brief.

    Parameters:
        path: a YAML or JSON file, or a data sheet (.xlsx). Its content decides, not its name.

    Raises InputError, which lists every fault in the file with its line or cell.

    Example::

        design = load_design("barracks.yaml")
        design.collector.aperture_area  # in m2, as every quantity is in SI
    """
    try:
        raw = read_bytes(path, limits.DOCUMENT_BYTES)
    except InputError:
        if not _is_zip(path):
            raise
        raw = read_bytes(path, WORKBOOK_BYTES)
    return design_from_bytes(raw, str(path))


def _is_zip(path: str | Path) -> bool:
    from zipfile import is_zipfile

    return "\0" not in str(path) and is_zipfile(path)


def design_from_bytes(raw: bytes, file: str = "<design>") -> Design:
    """Read a design as `load_design` does, from the content of a file."""
    kind = kind_of(raw, file)
    if kind == "workbook":
        from preheat.schema.files.datasheet.reading import read_data_sheet

        check_size(len(raw), WORKBOOK_BYTES, file)
        return _design(read_data_sheet(raw, file))
    if kind != "text":
        message = f"is a {kind.upper()}, not a design. Read it with 'preheat import' first."
        raise InputError.at(file, None, message)
    return _design(document_from_bytes(raw, file))


def check_destination(path: Path, overwrite: bool, inputs: Inputs = ()) -> None:
    """Refuse to write over one of the `inputs`, or over any other file unless asked to."""
    refuse_to_replace([path], inputs)
    if path.is_dir():
        raise InputError.at(str(path), None, "is a folder. Give the name of a file.")
    if path.exists() and not overwrite:
        raise InputError.at(str(path), None, "exists already. Choose another name, or add --force.")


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
    place_fittings(source)
    untyped = list(settle_types(source))
    design = validate(
        Design,
        replace(document, problems=(*document.problems, *untyped)),
        {"coordinate_scale": _scale(source), "ports": _ports(source), "ducts": _has_ducts(source)},
    )
    design._source = source
    if problems := list(contradictions(design)):
        raise InputError(problems)
    return design


def reworded(design: Design, places: Iterable[KeyPath], word: str) -> Design:
    """Read a design again with `word` at each of these places. Raises InputError if that cannot stand."""
    data = deepcopy(design.source.data)
    for *within, key in places:
        reduce(getitem, within, data)[key] = word
    return _design(Document(data, replace(design.source, data=data), ()))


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


def _has_ducts(source: Source) -> bool:
    written = _section(source, "system")
    with suppress(ValueError):
        return written is not None and SYSTEM_TYPES[SYSTEM.read(written)].uses_air
    return False


def _ports(source: Source) -> Ports | None:
    """What paths may name, from the file as written, so that their faults are listed with all others."""
    components = _section(source, "components")
    if not isinstance(components, dict):
        return None
    models = {plain_tag(tag): model_of(written) for tag, written in components.items()}
    return {
        tag: None if model is None or model.takes_any_ports else model.ports for tag, model in models.items()
    }
