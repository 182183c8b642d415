"""Values that can be read but are unlikely, which usually means a wrong unit."""

from preheat.schema.design import Design
from preheat.schema.errors import Problem


def implausible_values(design: Design) -> list[Problem]:
    """A note for each value far outside what is built."""
    width = design.collector.width
    if width is not None and width < 0.3:
        return [design.source.problem(("collector", "width"), "collector.width is very small.")]
    return []
