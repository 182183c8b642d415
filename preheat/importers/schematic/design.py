"""Write what was read as a design, in the plain data that a design file holds."""

from collections import Counter
from typing import Any

from pydantic import ValidationError

from preheat.importers.schematic.flow import Run
from preheat.importers.schematic.linework import Frame
from preheat.importers.schematic.parts import REDUCER, TANKS, UNKNOWN, Part, Piping
from preheat.importers.schematic.ports import UNREAD
from preheat.schema import limits
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.fittings import Fitting
from preheat.schema.part_types import PART_TYPES

_LONGEST_NAME = 120


def parts_of(piping: Piping, runs: list[Run]) -> list[Part]:
    """List every part, from the top left of the sheet, with the fittings on tanks."""
    parts = dict.fromkeys([*piping.at, *(part for run in runs for part in run.parts)])
    parts |= dict.fromkeys(each for part in parts for _, each in part.mounted)
    found = [part for part in parts if part.kind in PART_TYPES]
    return sorted(
        found, key=lambda part: (1, 0, 0) if part.shape.is_empty else (0, -round(part.box.top), part.box.left)
    )


def give_tags(piping: Piping, parts: list[Part]) -> None:
    """Tag the components that the sheet does not, and every unknown part, so that a user can name it."""
    taken: set[str] = set()
    for part in parts:
        part.tag = part.tag.replace(".", "-")[: limits.TAG_CHARACTERS]
        if part.tag in taken:
            piping.doubt(f"Two parts are tagged {part.tag}.", part)
            part.tag = ""
        taken.add(part.tag) if part.tag else None
    counts: Counter[str] = Counter()
    totals = Counter(part.kind for part in parts)
    for number, part in enumerate(parts, 1):
        prefix = "UNREAD" if part.facts.get("name") == UNREAD else PART_TYPES[part.kind].tag
        if not part.tag and (part.is_component or part.kind in UNKNOWN):
            part.tag = prefix if part.place == "end" and totals[part.kind] == 1 else ""
            while not part.tag or part.tag in taken:
                counts[prefix] += 1
                part.tag = f"{prefix}-{counts[prefix]}"
            taken.add(part.tag)
        part.id = part.tag or f"part {number}"


class Writer:
    def __init__(self, piping: Piping, frame: Frame, sheet: str) -> None:
        self.piping, self.frame, self.sheet = piping, frame, sheet

    def piping_data(self, parts: list[Part], runs: list[Run]) -> dict[str, Any]:
        components = sorted((each for each in parts if each.is_component), key=_in_order)
        return {
            "components": {part.tag: self._component(part) for part in components},
            "runs": [self._run(run) for run in runs],
        }

    def _component(self, part: Part) -> dict[str, Any]:
        data = self._part(part)
        if part.mounted and part.kind in TANKS:
            for port in ("top", "bottom"):
                data[port] = [self._part(each) for side, each in part.mounted if side == port]
        return data

    def _part(self, part: Part) -> dict[str, Any]:
        data: dict[str, Any] = {"type": part.kind}
        if part.tag and not part.is_component:
            data["tag"] = part.tag
        model = MODEL_OF_TYPE.get(part.kind, Fitting)
        for key, fact in part.facts.items():
            value = fact.tag if isinstance(fact, Part) else fact[:_LONGEST_NAME] if key == "name" else fact
            try:
                model.model_validate({**data, key: value})
                data[key] = value
            except ValidationError:
                if key in model.model_fields and key != "name":
                    self.piping.doubt(
                        f"'{value}' cannot be the {key.replace('_', ' ')} of {part.name}.", part
                    )
        if not part.shape.is_empty:
            data["sheet"] = self.sheet
            digits = 1 if self.frame.scale < 3 else 3 if self.frame.scale < 300 else 6
            data["sheet_box"] = [
                f"{round(edge, digits):f}".rstrip("0").rstrip(".") for edge in self.frame.box_back(part.box)
            ]
        return data

    def _run(self, run: Run) -> dict[str, Any]:
        sizes = _sizes(run)
        path: list[Any] = []
        for at, part in enumerate(run.parts):
            port = run.ports[0] if at == 0 else run.ports[1] if at == len(run.pipes) else ""
            if part.kind != REDUCER:
                path.append(
                    (f"{part.tag}.{port}" if port else part.tag) if part.is_component else self._part(part)
                )
            if 0 < at < len(sizes) and sizes[at] != sizes[at - 1]:
                path.append({"size": sizes[at]})
        data: dict[str, Any] = {"size": sizes[0]} if sizes[0] else {}
        return data | ({"assumed": "true"} if run.unsure else {}) | {"sheet": self.sheet, "path": path}


def _in_order(part: Part) -> tuple[int, int, str]:
    return list(PART_TYPES).index(part.kind), len(part.tag), part.tag


def _sizes(run: Run) -> list[str]:
    """Give each pipe of a run a size. A label holds as far as a reducer or the next label."""
    stretches: list[list[str]] = [[]]
    for pipe in run.pipes:
        stretches[-1].append(pipe.size)
        if pipe.end.kind == REDUCER:
            stretches.append([])
    sizes = []
    for stretch in stretches:
        size = next(filter(None, stretch), "")
        for own in stretch:
            size = own or size
            sizes.append(size)
    # A path cannot say that a size stops being known, so it keeps none from there back.
    last = max((at for at, size in enumerate(sizes) if not size), default=-1)
    return [""] * (last + 1) + sizes[last + 1 :]
