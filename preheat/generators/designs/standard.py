"""Make a standard system with any number of rows and banks, and list the examples that come with Preheat."""

from functools import cache
from importlib.resources import files
from itertools import count
from typing import Any

from preheat.schema.design import FORMAT
from preheat.schema.files.document import parse_document
from preheat.schema.files.writer import as_yaml
from preheat.schema.units import Units

_EXAMPLES = {
    "barracks": ("A design that passes", "A barracks with 28 collectors, from the UFC's worked examples."),
    "first-submittal": (
        "A submittal with faults",
        "The same kind of job, with mistakes to find and comment on.",
    ),
    "brief": ("A brief", "A site, a load and a roof, ready to be designed."),
}
_ARRAY = "ARRAY"


def examples() -> dict[str, tuple[str, str]]:
    """Give each example's title and description, by its name."""
    return _EXAMPLES


def example(name: str) -> str:
    return files(__package__).joinpath("examples", f"{name}.yaml").read_text(encoding="utf-8")


@cache
def _systems() -> dict[str, Any]:
    text = files(__package__).joinpath("templates", "systems.yaml").read_text(encoding="utf-8")
    return dict(parse_document(text, "systems.yaml").data)


def standard_systems() -> dict[str, str]:
    """Give each standard system's title, by its name."""
    return {name: each["title"] for name, each in _systems().items()}


def standard_system(name: str, rows: int, banks: int, collectors: int | None, units: Units = "ip") -> str:
    """Write a design that has a system's usual piping, and `rows` of so many `banks` in reverse return.

    Every run is `assumed`, so that no rule passes on it until it has been compared with the submittal.
    """
    system = _systems()[name]
    grid = [[f"B-{row * banks + at + 1}" for at in range(banks)] for row in range(rows)]
    grid = grid if "inlet" in system else []  # a night-sky radiator has no banks
    size = {"collectors": str(collectors)} if collectors else {}
    parts = {
        tag: {"type": "bank", **size, "row": str(row)} for row, tags in enumerate(grid, 1) for tag in tags
    } | system["components"]
    branches: list[list[Any]] = []

    def header(side: str, ends: list[list[Any]]) -> list[Any]:
        """Join branches with tees. Each is given from its tee to its bank, as is the one that is returned."""
        rest = ends[-1]
        for end in reversed(ends[:-1]):
            tee = next(tag for number in count(1) if (tag := f"{side}{number}") not in parts)
            parts[tee] = {"type": "tee"}
            branches.extend([tee, *each] if side == "S" else [*each[::-1], tee] for each in (end, rest))
            rest = [tee]
        return rest

    def manifold(side: str, tags: list[list[str]], to_bank: list[Any]) -> list[Any]:
        *fittings, port = to_bank
        return header(side, [header(side, [[*fittings, f"{tag}.{port}"] for tag in row]) for row in tags])

    supply = manifold("S", grid, system["inlet"]) if grid else []
    back = manifold("R", [row[::-1] for row in grid[::-1]], system["outlet"][::-1])[::-1] if grid else []
    mains = [
        [*(back if first == _ARRAY else [first]), *middle, *(supply if last == _ARRAY else [last])]
        for first, *middle, last in system["paths"]
    ]
    return as_yaml(
        {
            "format": str(FORMAT),
            **{key: system[key] for key in ("system", "collector") if key in system},
            "coordinates": "ft" if units == "ip" else "m",
            "components": parts,
            "runs": [{"assumed": "true", "path": path} for path in mains + branches],
        }
    )
