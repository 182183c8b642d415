"""The reference design with more banks."""

from pathlib import Path
from typing import Any

import yaml

from preheat.schema.files.document import read_document

FIXTURES = Path(__file__).parent.parent / "fixtures"
REFERENCE = FIXTURES / "barracks.yaml"
_ROW_SPACING = 20


def with_banks(count: int) -> str:
    """The text of one loop of `count` banks in a column. Its plant stays as it is, so it has findings too."""
    design: dict[str, Any] = read_document(REFERENCE).data
    front = 68 - _ROW_SPACING * (count - 1)
    design["roof"]["outline"] = [[0, front - 8], [60, front - 8], [60, 90], [0, 90]]
    parts = {tag: each for tag, each in design["components"].items() if tag[0] not in "BSR"}
    riser, *others = design["runs"]
    riser["path"][-3:-1] = [[48, front - 5, 26], [7, front - 5, 26]]
    runs = [riser, *(run for run in others if run["path"][0][0] not in "BSR" or run["path"][0] == "R4")]
    runs[1]["path"][0] = f"R{count}"
    for number in range(1, count + 1):
        y, bank = front + _ROW_SPACING * (number - 1), f"B-{number}"
        parts[bank] = {"type": "bank", "collectors": 7, "at": [10, y, 26], "sensor": "top-manifold"}
        top, corner = round(y + 6.13, 2), {"size": "2 in"}
        inlet = [{"size": "1 in"}, "ball-valve", "drain", f"{bank}.bottom_left"]
        outlet = [
            f"{bank}.top_right",
            "air-vent",
            "relief-valve",
            [44, top, 31.14],
            "balancing-valve",
            "ball-valve",
        ]
        if number < count:
            parts[f"S{number}"] = {"type": "tee", "at": [7, y, 26]}
            runs.append({"size": "1 in", "path": [f"S{number}", *inlet[1:]]})
        if number > 1:
            parts[f"R{number}"] = {"type": "tee", "at": [44, top, 26]}
            onward = [f"S{number}"] if number < count else [[7, y, 26], *inlet]
            runs.append({"size": "2 in", "path": [f"S{number - 1}", *onward]})
        if number > 2:
            runs.append({"size": "2 in", "path": [f"R{number - 1}", f"R{number}"]})
        down = [f"R{number}"] if number > 1 else [[44, top, 26], corner, "R2"]
        runs.append({"size": "1 in", "path": [*outlet, *down]})
    return yaml.safe_dump(
        design | {"components": parts, "runs": runs}, sort_keys=False, default_flow_style=None
    )


def with_grid(rows: int, columns: int) -> str:
    """Write one loop of banks in rows and columns, with the reference design's plant."""
    design: dict[str, Any] = read_document(REFERENCE).data
    parts = {tag: each for tag, each in design["components"].items() if tag[0] not in "BSR"}
    riser, *others = design["runs"]
    runs = [riser, *(run for run in others if run["path"][0][0] not in "BSR" or run["path"][0] == "R4")]
    front, right = 68 - 20 * (rows - 1), 10 + 36 * columns
    design["roof"]["outline"] = [[0, front - 12], [right + 12, front - 12], [right + 12, 90], [0, 90]]
    riser["path"][-3:] = [[48, front - 8, 26], [4, front - 8, 26], "S1"]
    runs[1]["path"][0] = f"R{rows}"
    for row in range(1, rows + 1):
        y = front + 20 * (row - 1)
        supply, back = [f"S{row}"], []
        parts[f"S{row}"] = {"type": "tee", "at": [4, y - 3, 26]}
        parts[f"R{row}"] = {"type": "tee", "at": [right + 4, y + 9, 26]}
        for column in range(columns):
            x, bank = 10 + 36 * column, f"B-{row}-{column + 1}"
            supply.append(f"S{row}-{column + 1}")
            back.append(f"R{row}-{column + 1}")
            parts[bank] = {"type": "bank", "collectors": 7, "at": [x, y, 26], "sensor": "top-manifold"}
            parts[supply[-1]] = {"type": "tee", "at": [x - 2, y - 3, 26]}
            parts[back[-1]] = {"type": "tee", "at": [x + 32, y + 9, 26]}
            outlet = [f"{bank}.top_right", "air-vent", "relief-valve", "balancing-valve", "ball-valve"]
            runs.append({"size": "1 in", "path": [supply[-1], "ball-valve", "drain", f"{bank}.bottom_left"]})
            runs.append({"size": "1 in", "path": [*outlet, back[-1]]})
        runs += [{"size": "2 in", "path": path} for path in (supply, [*back, f"R{row}"])]
    if rows > 1:
        runs += [{"size": "4 in", "path": [f"{side}{row + 1}" for row in range(rows)]} for side in "SR"]
    return yaml.safe_dump(
        design | {"components": parts, "runs": runs}, sort_keys=False, default_flow_style=None
    )
