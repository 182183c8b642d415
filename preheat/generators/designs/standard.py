"""Make a standard system with any number of rows and banks, and list the examples that come with Preheat."""

from importlib.resources import files
from typing import Any

from preheat.generators.designs.starters import _BOTH_UNITS, Kind
from preheat.schema.files.edits import Editor
from preheat.schema.units import Units

STANDARD_SYSTEMS = ("closed-loop", "direct")
_EXAMPLES = {
    "barracks": ("A design that passes", "A barracks with 28 collectors, from the UFC's worked examples."),
    "first-submittal": (
        "A submittal with faults",
        "The same kind of job, with mistakes to find and comment on.",
    ),
    "brief": ("A brief", "A site, a load and a roof, ready to be designed."),
}
_INLET = ("ball-valve", "drain")
_OUTLET = ("air-vent", "relief-valve", "balancing-valve", "ball-valve")
_DIRECT_LOOP = (
    ["T-1.bottom", "gate-valve", "drain", "strainer", "pressure-gauge", "P-1"],
    ["gate-valve", "thermometer", "T-1.top"],
)
_PLANT_RUNS, _DOMESTIC_RUNS = slice(6, 9), slice(9, None)  # of the starter design


def starter_text(kind: Kind, units: Units = "ip") -> str:
    template = files(__package__).joinpath("templates", f"{kind}.txt").read_text(encoding="utf-8")
    return _BOTH_UNITS.sub(r"\1" if units == "ip" else r"\2", template)


def examples() -> dict[str, tuple[str, str]]:
    """Give each example's title and description, by its name."""
    return _EXAMPLES


def example(name: str) -> str:
    return files(__package__).joinpath("examples", f"{name}.yaml").read_text(encoding="utf-8")


def standard_system(system: str, rows: int, banks: int, collectors: int | None, units: Units = "ip") -> str:
    """Give the starter design with `rows` of so many `banks`, piped in reverse return.

    Every run is `assumed`, so that no rule passes on it until it has been compared with the submittal.
    """
    editor = Editor(starter_text("design", units))
    old, parts = editor.data["runs"], dict[str, Any]()
    grid = [[f"B-{row * banks + at + 1}" for at in range(banks)] for row in range(rows)]
    for row, tags in enumerate(grid, 1):
        parts |= {
            tag: {"type": "bank", "collectors": str(collectors or "TBD"), "row": str(row)} for tag in tags
        }
    paths: list[list[str]] = []

    def header(side: str, ends: list[list[str]]) -> list[str]:
        """Join branches with tees. Each is written from its tee outwards, as is the one that is returned."""
        rest = ends[-1]
        for end in reversed(ends[:-1]):
            tee = f"{side}{sum(tag.startswith(side) for tag in parts) + 1}"
            parts[tee] = {"type": "tee"}
            paths.extend([tee, *each] if side == "S" else [*each[::-1], tee] for each in (end, rest))
            rest = [tee]
        return rest

    supply = header("S", [header("S", [[*_INLET, f"{tag}.bottom_left"] for tag in row]) for row in grid])
    outlets = [[[*_OUTLET[::-1], f"{tag}.top_right"] for tag in row[::-1]] for row in grid[::-1]]
    back = header("R", [header("R", row) for row in outlets])[::-1]
    is_direct = system == "direct"
    paths = [[*old[0]["path"][:-1], *supply], *paths]
    paths.append([*back, *(_DIRECT_LOOP[1] if is_direct else old[5]["path"][1:])])
    paths += [_DIRECT_LOOP[0]] if is_direct else [run["path"] for run in old[_PLANT_RUNS]]
    paths += [run["path"] for run in old[_DOMESTIC_RUNS]]
    dropped = ("B-1", "B-2", "S1", "R1", *(("HX-1", "ET-1", "P-2") if is_direct else ()))
    kept = {tag: each for tag, each in editor.data["components"].items() if tag not in dropped}
    editor.set(("system",), system)
    editor.set(("components",), parts | kept)
    editor.set(("runs",), [{"assumed": "true", "path": path} for path in paths])
    if is_direct:
        editor.remove(("fluid",))
    return editor.text
