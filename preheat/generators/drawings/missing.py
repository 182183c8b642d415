"""Say in plain words what a design leaves out, so that no key of its file reaches a sheet."""

import re
from collections.abc import Iterable

from preheat.drafting.layout.panels import Panel, notes

_PLAIN = {
    "runs": "the piping",
    "components": "the equipment",
    "system": "the type of system",
    "coordinates": "the unit of the coordinates",
    "at": "position",
    "site.design_low": "design low temperature",
    "collectors": "number of collectors",
}
_OF_A_PART = re.compile(r"(?:components|defaults)\.(.+?)\.([a-z_.]+)(?= |$)")
_KEY = re.compile(
    r"\b[a-z_]+(?:\.[a-z_]+|\[\d+\])+|\b[a-z]+(?:_[a-z]+)+|^(?:runs|components|system|coordinates|at)\b|(?<=or )at\b"
)


def plain_field(field: str) -> str:
    """Name a missing field as an engineer would.

    >>> plain_field("components.T-1.empty_weight"), plain_field("components.B-1.at (or row)")
    ('empty weight of T-1', 'position of B-1 (or row)')
    >>> plain_field("equipment_room.outline"), plain_field("runs"), plain_field("components (the banks)")
    ('equipment room outline', 'the piping', 'the banks')
    """
    field = re.sub(r"^components \((.*)\)$", r"\1", field).replace(" (or on each fitting)", "")
    if found := _OF_A_PART.match(field):
        owner = found[1] if field.startswith("components") else f"each {found[1].replace('-', ' ')}"
        return f"{_words(found[2])} of {owner}{plain_field(field[found.end() :])}"
    return _KEY.sub(lambda key: _words(key[0]), field)


def _words(key: str) -> str:
    return _PLAIN.get(key) or " ".join(re.sub(r"[._]|\[\d+\]", " ", key).split())


def needs(what: str, fields: Iterable[str]) -> Panel:
    """Stand in for a view that cannot be drawn, and list what it lacks."""
    lacking = (("-", plain_field(field)) for field in fields)
    return notes(f"{what}: not drawn", [("", "This view cannot be drawn until the design gives:"), *lacking])
