"""What each fitting and each pipe must be, in the words that schedules and the bill of materials share."""

import math
from typing import NamedTuple

from preheat.generators.drawings.values import NOT_STATED, Values, words
from preheat.network.parts import Node
from preheat.schema.fittings import Fitting
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.runs import PipeInsulation, Run
from preheat.schema.tube import TubeSize
from preheat.schema.units import PRESSURE, R_VALUE, TEMPERATURE


def line_size(node: Node) -> TubeSize | None:
    """The largest pipe at a fitting or a tee. None on a tank, or where no size is stated."""
    return max((pipe.size for pipe in node.pipes if pipe.size), default=None)


def fitting_specification(fitting: Fitting, values: Values) -> str:
    """What it states, and as missing, whatever its type cannot be bought without."""
    said = []
    if fitting.part.relieves:
        setting = values.of(fitting.set_pressure, PRESSURE)
        if fitting.type == "tp-relief-valve":
            setting += f" and {values.of(fitting.set_temperature, TEMPERATURE)}"
        said += [f"set at {setting}", f"discharge: {words(fitting.discharge)}"]
    if fitting.type == "pressure-gauge" or fitting.rating is not None:
        said.append(f"rated {values.of(fitting.rating, PRESSURE)}")
    if fitting.type in ("air-vent", "balancing-valve") or fitting.operation:
        said.append(words(fitting.operation) if fitting.operation else f"operation {NOT_STATED}")
    if fitting.type == "check-valve" or fitting.style:
        said.append(f"{words(fitting.style)} type")
    if fitting.calibrated is not None:
        said.append("calibrated" if fitting.calibrated else "not calibrated")
    extras = ("tight shut-off" if fitting.shutoff else None, fitting.material and words(fitting.material))
    return ", ".join(filter(None, [*said, *extras, fitting.note]))


def pipe_specification(run: Run) -> str:
    material = words(run.material) if run.material else f"material {NOT_STATED}"
    if run.material not in (None, "copper"):
        return material
    return f"{material}, type {run.tube_type}{'' if run.type else ' (assumed)'}, solder {words(run.solder)}"


def insulation_specification(insulation: PipeInsulation, values: Values) -> str:
    if insulation.value == 0:
        return "none"
    said = [values.of(insulation.value, R_VALUE)]
    if insulation.rating is not None:
        said.append(f"rated {values.of(insulation.rating, TEMPERATURE)}")
    if insulation.rating_near_collectors is not None:
        said.append(f"{values.of(insulation.rating_near_collectors, TEMPERATURE)} near collectors")
    if insulation.weatherproof is not None:
        said.append("weatherproof outdoors" if insulation.weatherproof else "not weatherproof")
    return ", ".join(said)


class FittingGroup(NamedTuple):
    """Fittings that one could order together."""

    kind: str
    size: str  # of the line that they are in
    specification: str
    tags: tuple[str, ...]


def fitting_groups(values: Values) -> list[FittingGroup]:
    """By type, then by size."""
    alike: dict[tuple[int, float, str, str], list[str]] = {}
    for node in values.facts.network.fittings:
        assert node.fitting is not None
        size = line_size(node)
        named = values.size(size) if node.pipes else "on tank"
        key = (FITTING_TYPES.index(node.kind), size.nominal_inches if size else math.inf, named)
        alike.setdefault((*key, fitting_specification(node.fitting, values)), []).append(node.tag)
    return [
        FittingGroup(FITTING_TYPES[kind], size, specification, tuple(tags))
        for (kind, _, size, specification), tags in sorted(alike.items())
    ]
