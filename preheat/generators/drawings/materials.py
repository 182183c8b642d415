"""List what a design takes to build, and write it as a CSV bill of materials."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from preheat.generators.drawings.duties import has_immersion_heater, immersion_heater
from preheat.generators.drawings.part_status import equipment_nodes, is_existing
from preheat.generators.drawings.specifications import (
    component_specification,
    fitting_groups,
    insulation_specification,
    line_size,
    pipe_specification,
)
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, capital, tag_list, words
from preheat.geometry.banks import collector_count
from preheat.model.facts import Facts
from preheat.model.totals import collector_total, fill_volume
from preheat.network.fluid import concentration
from preheat.network.parts import Link
from preheat.schema import units
from preheat.schema.components import Bank, StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.labels import field_words

UNKNOWN = "not known"
_HEADER = ("Category", "Item", "Size", "Specification", "Quantity", "Unit", "Remarks")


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
    """List what must be bought: no existing part, no waste, and no elbows, couplings or hangers."""
    values = Values(facts)
    return [*_collectors(values), *_equipment(values), *_pipe(values), *_fittings(values), *_fluid(values)]


def materials_csv(facts: Facts) -> bytes:
    """Write the bill in UTF-8, with the byte order mark by which Excel knows it."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_HEADER)
    for each in bill_of_materials(facts):
        quantity = UNKNOWN if each.quantity is None else f"{each.quantity:.1f}".removesuffix(".0")
        before, after = (each.category, each.item, each.size, each.specification), (each.unit, each.remarks)
        writer.writerow([*map(_inert, before), quantity, *map(_inert, after)])
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: str) -> str:
    """Make text that no spreadsheet takes for a formula, even one that splits cells at semicolons or tabs.

    >>> _inert("=1+1;=2\\t@3"), _inert("1-1/2 in")
    ("'=1+1,=2 @3", '1-1/2 in')
    """
    text = re.sub(r"[\s\x00-\x1f\x7f]+", " ", cell.replace(";", ",")).strip()
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def _measured(
    values: Values, measure: Callable[[], float], dimension: units.Dimension, remarks: str = ""
) -> tuple[float | None, str, str]:
    """Give a quantity rounded up to a tenth, its unit, and remarks that name what an unknown one needs."""
    try:
        amount = dimension.from_si(measure(), values.facts.units)
    except MissingFactError as missing:
        return (
            None,
            values.unit(dimension) or "each",
            f"Needs {tag_list(map(field_words, missing.fields), 3)}",
        )
    return math.ceil(amount * 10 - 1e-6) / 10, values.unit(dimension) or "each", remarks


def _tags(tags: list[str] | tuple[str, ...]) -> str:
    """List tags after a word, so that a spreadsheet does not take 1-2 for a date."""
    return f"Tagged {tag_list(tags, len(tags))}" if tags else ""


def _collectors(values: Values) -> Iterator[Material]:
    facts, collector = values.facts, values.facts.design.collector
    size = " × ".join(values.of(each, units.LENGTH) for each in (collector.length, collector.width))
    model = f", model {collector.model}" if collector.model else ""
    specification = (
        f"type {words(collector.type)}, aperture {values.of(collector.aperture_area, units.AREA)}{model}"
    )
    banks = facts.design.all_of(Bank)
    new = [tag for tag, bank in banks.items() if not bank.existing]

    def total() -> int:
        return sum(collector_count(facts.design, tag) for tag in new) if banks else collector_total(facts)

    if (new or not banks) and holds(facts, "collectors"):
        count = _measured(values, total, units.COUNT, _tags(new))
        yield Material("Collectors", "Solar collector", size, specification, *count)


def _equipment(values: Values) -> Iterator[Material]:
    network = values.facts.network
    if values.facts.design.components is None:
        yield Material("Equipment", "All equipment", "", "", None, remarks="Needs the equipment")
        return
    alike: dict[tuple[str, str], list[str]] = {}
    for node in equipment_nodes(network):
        if node.component and not node.component.existing:
            ordered = capital(node.stated_name), component_specification(node.component, values)
            alike.setdefault(ordered, []).append(node.tag)
    for (name, specification), tags in alike.items():
        yield Material("Equipment", name, "", specification, len(tags), remarks=_tags(tags))
    for tag, tank in network.solar(StorageTank).items():
        if has_immersion_heater(network, tag):
            heater = f"electric, {immersion_heater(tank)}, with thermostat, limit switch and time clock"
            yield Material("Equipment", "Immersion heater", "", heater, 1, remarks=f"For {tag}")
    if not holds(values.facts, "pumped"):
        return
    sensors = f"sensors {words(values.facts.design.controls.sensor_type)}"
    yield Material(
        "Equipment",
        "Differential controller",
        "",
        sensors,
        max(1, len(network.systems)),
        remarks="One for each system",
    )


def _pipe(values: Values) -> Iterator[Material]:
    network = values.facts.network
    if not network.piped:
        yield Material(
            "Pipe",
            "All pipe, insulation and fittings",
            "",
            "",
            None,
            values.unit(units.LENGTH),
            "Needs the piping",
        )
    pipes = [pipe for leg in network.legs for pipe in leg.pipes if pipe.length != 0 and not pipe.run.existing]
    pipes.sort(key=lambda pipe: pipe.size.nominal_inches if pipe.size else math.inf)
    for item, own in (
        ("Pipe", [pipe for pipe in pipes if not network.is_duct(pipe)]),
        ("Duct", [pipe for pipe in pipes if network.is_duct(pipe)]),
    ):
        insulated = [pipe for pipe in own if pipe.run.insulation.value != 0 and not pipe.discharge]
        yield from _by_length(values, item, own, lambda pipe: pipe_specification(pipe, network))
        yield from _by_length(
            values, f"{item} insulation", insulated, lambda pipe: insulation_specification(pipe, values)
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
    for group in (each for each in fitting_groups(values) if not each.existing):
        yield Material(
            "Fittings",
            group.name,
            group.size,
            group.specification,
            len(group.tags),
            remarks=_tags(group.tags),
        )
    tees = [node for node in values.facts.network.nodes if node.kind == "tee" and not is_existing(node)]
    tees = [node for node in tees if any(not pipe.run.existing for pipe in node.pipes)]
    sizes = {line_size(node) for node in tees}
    for size in [*sorted(filter(None, sizes)), *(sizes & {None})]:
        tags = [node.tag for node in tees if line_size(node) == size]
        yield Material(
            "Fittings", "Tee", values.size(size), "size of its largest pipe", len(tags), remarks=_tags(tags)
        )
    if values.facts.network.piped:
        yield Material(
            "Fittings",
            "Elbows, reducers, hangers and unions not shown",
            "",
            "",
            None,
            remarks="Not counted: take off from the drawings",
        )


def _fluid(values: Values) -> Iterator[Material]:
    facts, fluid = values.facts, values.facts.design.fluid
    if not holds(facts, "pressurised or glycol"):
        return

    def volume() -> float:
        return sum(fill_volume(facts, loop) for loop in need(facts.network.collector_loops or None, "runs"))

    remarks = "Fills the collectors, pipes and expansion tanks. Add for heat exchangers, fill pump and hoses"
    if not holds(facts, "pressurised"):
        remarks = "Fills the collectors and pipes. Add for the tank and heat exchangers"
    if fluid.type != "water":
        grade = {True: "food grade", False: "not food grade", None: "grade [not stated]"}[fluid.food_grade]
        inhibitor = {True: "inhibited", False: "uninhibited", None: "inhibitor [not stated]"}[fluid.inhibited]
        glycol = _measured(values, lambda: concentration(fluid) * volume(), units.VOLUME, remarks)
        yield Material(
            "Fluid", capital(words(fluid.type or "glycol")), "", f"undiluted, {grade}, {inhibitor}", *glycol
        )
    water = _measured(values, lambda: (1 - concentration(fluid)) * volume(), units.VOLUME, remarks)
    yield Material("Fluid", "Water", "", words(fluid.water), *water)
