"""The bill of materials: what a design takes to build, as a CSV file."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from preheat.generators.drawings.figures import collector_total, fill_volume
from preheat.generators.drawings.specifications import (
    fitting_groups,
    insulation_specification,
    line_size,
    pipe_specification,
)
from preheat.generators.drawings.values import Values, capital, tag_list, words
from preheat.model.facts import Facts
from preheat.network.fluid import concentration
from preheat.network.parts import Link, reading_order
from preheat.schema import units
from preheat.schema.components import Bank, Component
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.files.output import write_file

UNKNOWN = "not known"
_HEADER = ("Category", "Item", "Size", "Specification", "Quantity", "Unit", "Remarks")
# What each kind of equipment is ordered by. A field with no dimension is a keyword.
_ORDERED_BY: dict[str, dict[str, units.Dimension | None]] = {
    "storage-tank": {"volume": units.VOLUME, "insulation": units.R_VALUE, "lining": None, "location": None},
    "heat-exchanger": {"style": None, "material": None},
    "pump": {"flow": units.FLOW, "power": units.POWER, "material": None},
    "expansion-tank": {
        "style": None,
        "volume": units.VOLUME,
        "acceptance_volume": units.VOLUME,
        "precharge": units.PRESSURE,
    },
    "backup-heater": {},
    "mixing-valve": {"set_temperature": units.TEMPERATURE},
}


@dataclass(frozen=True)
class Material:
    """One line of the bill. `quantity` is in `unit`, and is None where the design cannot give it."""

    category: str
    item: str
    size: str
    specification: str
    quantity: float | None
    unit: str = "each"
    remarks: str = ""


def bill_of_materials(facts: Facts) -> list[Material]:
    """Net quantities: nothing is added for waste, and elbows, couplings and hangers are not counted."""
    values = Values(facts)
    return [*_collectors(values), *_equipment(values), *_pipe(values), *_fittings(values), *_fluid(values)]


def write_materials(facts: Facts, path: Path) -> Path:
    """In UTF-8 with the byte order mark by which Excel knows it."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_HEADER)
    for each in bill_of_materials(facts):
        quantity = UNKNOWN if each.quantity is None else f"{each.quantity:.1f}".removesuffix(".0")
        before, after = (each.category, each.item, each.size, each.specification), (each.unit, each.remarks)
        writer.writerow([*map(_inert, before), quantity, *map(_inert, after)])
    return write_file(path, text.getvalue().encode("utf-8-sig"))


def _inert(cell: str) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits cells at semicolons or tabs.

    >>> _inert("=1+1;=2\\t@3"), _inert("1-1/2 in")
    ("'=1+1,=2 @3", '1-1/2 in')
    """
    text = re.sub(r"[\s\x00-\x1f\x7f]+", " ", cell.replace(";", ",")).strip()
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def _measured(
    values: Values, measure: Callable[[], float], dimension: units.Dimension, remarks: str = ""
) -> tuple[float | None, str, str]:
    """A quantity rounded up to a tenth, its unit and remarks, which name what an unknown one needs."""
    try:
        amount = dimension.from_si(measure(), values.facts.units)
    except MissingFactError as missing:
        return None, values.unit(dimension) or "each", f"Needs {tag_list(missing.fields, 3)}"
    return math.ceil(amount * 10 - 1e-6) / 10, values.unit(dimension) or "each", remarks


def _tags(tags: list[str] | tuple[str, ...]) -> str:
    """Led by a word, so that a spreadsheet does not take a tag such as 1-2 for a date."""
    return f"Tagged {tag_list(tags, len(tags))}" if tags else ""


def _collectors(values: Values) -> Iterator[Material]:
    facts, collector = values.facts, values.facts.design.collector
    size = " × ".join(values.of(each, units.LENGTH) for each in (collector.length, collector.width))
    model = f", model {collector.model}" if collector.model else ""
    specification = (
        f"type {words(collector.type)}, aperture {values.of(collector.aperture_area, units.AREA)}{model}"
    )
    count = _measured(
        values, lambda: collector_total(facts), units.COUNT, _tags(list(facts.design.all_of(Bank)))
    )
    yield Material("Collectors", "Solar collector", size, specification, *count)


def _equipment(values: Values) -> Iterator[Material]:
    components = values.facts.design.components
    if components is None:
        yield Material("Equipment", "All equipment", "", "", None, remarks="Needs components")
        return
    for kind in _ORDERED_BY:
        alike: dict[str, list[str]] = {}
        for tag in sorted((tag for tag in components if components[tag].type == kind), key=reading_order):
            alike.setdefault(_ordered_by(values, components[tag]), []).append(tag)
        for specification, tags in alike.items():
            yield Material(
                "Equipment", capital(words(kind)), "", specification, len(tags), remarks=_tags(tags)
            )
    systems = len(values.facts.network.systems)
    sensors = f"sensors {words(values.facts.design.controls.sensor_type)}"
    yield Material(
        "Equipment", "Differential controller", "", sensors, systems, remarks="One for each system"
    )


def _ordered_by(values: Values, component: Component) -> str:
    said = []
    for field, dimension in _ORDERED_BY[component.type].items():
        value = getattr(component, field)
        said.append(f"{field.replace('_', ' ')} {values.of(value, dimension) if dimension else words(value)}")
    return ", ".join([*said, *([f"model {component.model}"] if component.model else [])])


def _pipe(values: Values) -> Iterator[Material]:
    network = values.facts.network
    if not network.piped:
        yield Material(
            "Pipe", "All pipe, insulation and fittings", "", "", None, values.unit(units.LENGTH), "Needs runs"
        )
    pipes = [pipe for leg in network.legs for pipe in leg.pipes if pipe.length != 0]
    pipes.sort(key=lambda pipe: pipe.size.nominal_inches if pipe.size else math.inf)
    insulated = [pipe for pipe in pipes if pipe.run.insulation.value != 0]
    yield from _by_length(values, "Pipe", pipes, lambda pipe: pipe_specification(pipe.run))
    yield from _by_length(
        values,
        "Pipe insulation",
        insulated,
        lambda pipe: insulation_specification(pipe.run.insulation, values),
    )


def _by_length(
    values: Values, item: str, pipes: list[Link], specify: Callable[[Link], str]
) -> Iterator[Material]:
    alike: dict[tuple[str, str], list[Link]] = {}
    for pipe in pipes:
        alike.setdefault((values.size(pipe.size), specify(pipe)), []).append(pipe)
    for (size, specification), group in alike.items():
        assumed = "Includes runs marked as assumed" if any(pipe.run.assumed for pipe in group) else ""
        length = _measured(
            values,
            partial(_length, group),
            units.LENGTH,
            assumed or "Net length, with no allowance for waste",
        )
        yield Material("Pipe", item, size, specification, *length)


def _length(pipes: list[Link]) -> float:
    return sum(pipe.known_length() for pipe in pipes)


def _fittings(values: Values) -> Iterator[Material]:
    for group in fitting_groups(values):
        name = capital(words(group.kind))
        yield Material(
            "Fittings", name, group.size, group.specification, len(group.tags), remarks=_tags(group.tags)
        )
    tees = [node for node in values.facts.network.nodes if node.kind == "tee" and node.pipes]
    sizes = {line_size(node) for node in tees}
    for size in [*sorted(filter(None, sizes)), *(sizes & {None})]:
        tags = [node.tag for node in tees if line_size(node) == size]
        yield Material(
            "Fittings", "Tee", values.size(size), "size of its largest pipe", len(tags), remarks=_tags(tags)
        )
    if values.facts.network.piped:
        yield Material(
            "Fittings",
            "Elbows, reducers, unions and hangers",
            "",
            "",
            None,
            remarks="Not counted: take off from the drawings",
        )


def _fluid(values: Values) -> Iterator[Material]:
    facts, fluid = values.facts, values.facts.design.fluid
    if not facts.network.likely_type.separate_fluid:
        return

    def volume() -> float:
        return sum(fill_volume(facts, loop) for loop in need(facts.network.collector_loops or None, "runs"))

    remarks = "Fills the collectors, pipes and expansion tanks. Add for heat exchangers, fill pump and hoses"
    if fluid.type != "water":
        grade = {True: "food grade", False: "not food grade", None: "grade [not stated]"}[fluid.food_grade]
        inhibitor = {True: "inhibited", False: "uninhibited", None: "inhibitor [not stated]"}[fluid.inhibited]
        glycol = _measured(values, lambda: concentration(fluid) * volume(), units.VOLUME, remarks)
        yield Material(
            "Fluid", capital(words(fluid.type or "glycol")), "", f"undiluted, {grade}, {inhibitor}", *glycol
        )
    water = _measured(values, lambda: (1 - concentration(fluid)) * volume(), units.VOLUME, remarks)
    yield Material("Fluid", "Water", "", words(fluid.water), *water)
