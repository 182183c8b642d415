"""Say in plain words what a design leaves out, so that no key of its file reaches a sheet."""

from collections.abc import Iterable

from preheat.drafting.layout.panels import Panel, notes
from preheat.schema.labels import field_words


def needs(what: str, fields: Iterable[str]) -> Panel:
    """Stand in for a view that cannot be drawn, and list what it lacks."""
    lacking = (("-", field_words(field)) for field in fields)
    return notes(f"{what}: not drawn", [("", "This view cannot be drawn until the design gives:"), *lacking])
