"""python -m benchmarks.imports [FOLDER]

Times the import of a schematic, and how the time grows with the sheet. Given the folder that holds DEXPI's
example C01 as PDF and XML, it also scores the reading of that sheet. It exits 1 if a target is missed.
"""

import gc
import sys
import time
from pathlib import Path

from defusedxml import ElementTree

from preheat.drafting.reading.pdf import read_pdf
from preheat.geometry.plane import Box
from preheat.importers.schematic import read_schematic
from tests.importers.schematic.drawer import Habits, Sheet, graph_of, same_piping, varied
from tests.importers.schematic.offices import CONTINENTAL

MOST_SECONDS = 5.0
MOST_GROWTH = 1.2  # of the time for each entity, on a sheet with ten times as many
UNSEEN = range(1000, 1040)  # seeds that no test uses
_DEXPI_TYPES = {
    "Tank": "storage-tank",
    "Pump": "pump",
    "Exchanger": "heat-exchanger",
    "SafetyValve": "relief-valve",
    "ButterflyValve": "butterfly-valve",
}


def _timed(sheet: Sheet) -> tuple[int, float]:
    data, times = sheet.data(), []
    for _ in range(3):
        start = time.process_time()
        result = read_schematic(data, sheet.name)
        times.append(time.process_time() - start)
    assert len(result.parts) == len(sheet.key), "the sheet was misread"
    return len(sheet.exploded()), min(times)


def speed() -> bool:
    print("| form | entities | seconds | entities | seconds | growth for each entity |\n" + "|---" * 6 + "|")
    met = True
    for form, name in (("exploded", "DXF"), ("pdf", "PDF")):
        (few, quick), (many, slow) = (
            _timed(Sheet(CONTINENTAL, Habits(banks, 7, form=form))) for banks in (4, 85)
        )
        growth = slow / quick / (many / few)
        print(f"| {name} | {few:,} | {quick:.2f} | {many:,} | {slow:.2f} | {growth:.2f} |")
        met &= quick <= MOST_SECONDS and growth <= MOST_GROWTH
    return met


def accuracy() -> None:
    exact = sure = 0
    for sheet in map(varied, UNSEEN):
        result = read_schematic(sheet.data(), sheet.name)
        right = same_piping(graph_of(result.design), sheet.key)
        exact += right
        sure += not right and not result.doubts
    print(f"\n{exact} of {len(UNSEEN)} sheets are read exactly, and {sure} are misread with no doubt raised.")


def dexpi(folder: Path) -> None:
    """Count the key's equipment and valves that have a part at their place, and those of the right type."""
    path = next(folder.glob("*C01*.pdf"))
    result = read_schematic(path.read_bytes(), path.name)
    scale = read_pdf(path.read_bytes(), path.name).box.width / 0.841  # the key is in metres, on an A1 sheet
    sections = [
        each for each in ElementTree.parse(path.with_suffix(".xml")).getroot() if each.tag != "ShapeCatalogue"
    ]
    matched = set()
    print("\n| DEXPI C01 | in the key | found | of the right type | with its tag |\n|---|---|---|---|---|")
    for element, name in (("Equipment", "equipment"), ("PipingComponent", "valves")):
        rows = []
        for item in (each for section in sections for each in section.iter(element)):
            kind, corners = item.get("ComponentClass"), item.find("Extent")
            if corners is None or (name == "valves" and not kind.endswith("Valve")):
                continue
            box = Box.around((scale * float(each.get("X")), scale * float(each.get("Y"))) for each in corners)
            near = [each for each in result.parts if each.type != "tee" and each.box.overlaps(box)]
            near = [
                each
                for each in near
                if each.box.width < 2 * box.width + 20 and each.box.width > box.width / 8
            ]
            part = min(
                near,
                key=lambda each: sum(abs(a - b) for a, b in zip(each.box, box, strict=True)),
                default=None,
            )
            wanted = next((ours for theirs, ours in _DEXPI_TYPES.items() if kind.endswith(theirs)), None)
            rows.append(
                (
                    True,
                    bool(part),
                    bool(part and part.type == wanted),
                    bool(part and part.tag == item.get("TagName")),
                )
            )
            matched.add(part)
        print(f"| {name} | {' | '.join(str(sum(column)) for column in zip(*rows, strict=True))} |")
    extra = sum(part not in matched and part.type != "tee" for part in result.parts)
    assumed = sum(run.assumed for run in result.design.runs or ())
    print(
        f"\n{extra} more parts are read. {assumed} of {len(result.data['runs'])} runs are assumed, "
        f"and there are {len(result.doubts)} doubts."
    )


def main(arguments: list[str]) -> bool:
    gc.set_threshold(200_000)  # as the command does
    met = speed()
    accuracy()
    for folder in arguments[:1]:
        dexpi(Path(folder))
    return met


if __name__ == "__main__":
    sys.exit(int(not main(sys.argv[1:])))
