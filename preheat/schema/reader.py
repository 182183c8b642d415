"""Reading a design or a brief."""

from pathlib import Path

from preheat.schema.design import Design
from preheat.schema.document import Document, parse_document, read_document
from preheat.schema.fields import keyword
from preheat.schema.units import LENGTH
from preheat.schema.validation import validate


def load_design(path: str | Path) -> Design:
    """The design or brief in a YAML or JSON file. Raises InputError with every fault in it."""
    return _design(read_document(path))


def parse_design(text: str, file: str = "<design>") -> Design:
    """As `load_design`, from text. Errors name `file`, and a weather path is relative to it."""
    return _design(parse_document(text, file))


def _design(document: Document) -> Design:
    unit = document.data.get("coordinates") if isinstance(document.data, dict) else None
    design = validate(Design, document, {"coordinate_scale": LENGTH.sizes.get(keyword(str(unit)))})
    design._source = document.source
    return design


def as_design(design: Design | str | Path) -> Design:
    """The design itself, or the one in the file that it names."""
    return design if isinstance(design, Design) else load_design(design)
