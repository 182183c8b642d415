"""The design's values that the checklists ask for. Each answer may raise as a measure does."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

from preheat.checker.measure import NotApplicableError
from preheat.generators.drawings import figures
from preheat.generators.drawings.values import Values, by_tag, words, yes_or_no
from preheat.generators.reports.checklist.scopes import main_pipes
from preheat.geometry.banks import collector_count, total_collectors
from preheat.model import totals
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.errors import UndecidableError
from preheat.network.flows import bank_flow
from preheat.network.loop import Loop
from preheat.network.manifolds import manifolds
from preheat.network.parts import Link, tags_of
from preheat.network.placement import rows
from preheat.schema import units
from preheat.schema.components import Bank, Component, ExpansionTank, HeatExchanger, StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.labels import fields_words
from preheat.schema.tube import TubeSize
from preheat.schema.units import Dimension
from preheat.sizing.area import sizing_of
from preheat.sizing.needs import missing_for_model, missing_prices, omitted_costs
from preheat.sizing.notes import UnworkableError
from preheat.thermal.load import daily_volume

_LARGE_COLLECTOR, _SMALL_COLLECTOR = 40 * units.FOOT**2, 32 * units.FOOT**2


def answer(label: str, name: str, values: Values) -> tuple[str, str]:
    """The state that one of ANSWERS alone would give its item, and its words."""
    try:
        return "stated", f"{label}: {ANSWERS[name](values)}"
    except MissingFactError as missing:
        return (
            "not-stated",
            f"{label}: the design does not give {fields_words(missing.fields[:3], values.facts.design)}",
        )
    except NotApplicableError as error:
        return "not-applicable", str(error)
    except (UndecidableError, UnworkableError) as error:
        return "manual", str(error)


def _alike_or_by_name(shown: dict[str, str], noun: str) -> str:
    """
    >>> _alike_or_by_name({"A": "5 gpm", "B": "5 gpm"}, "loop"), _alike_or_by_name({"A": "5 gpm"}, "loop")
    ('5 gpm, for each loop', '5 gpm')
    """
    return by_tag(shown) + (f", for each {noun}" if len(shown) > 1 and len(set(shown.values())) == 1 else "")


def _field(path: str, dimension: Dimension | None, values: Values) -> str:
    value = need(attrgetter(path)(values.facts.design), path)
    return values.of(value, dimension) if dimension else words(value)


def _of_each(model: type[Component], field: str, dimension: Dimension | None, values: Values) -> str:
    found = values.facts.network.solar(model)
    if not found:
        need(values.facts.design.runs, "components")
        raise NotApplicableError("The design has none.")
    stated = {tag: need(getattr(each, field), f"components.{tag}.{field}") for tag, each in found.items()}
    shown = {tag: values.of(each, dimension) if dimension else words(each) for tag, each in stated.items()}
    return _alike_or_by_name(shown, "one")


def _banks(values: Values) -> list[str]:
    return list(need(values.facts.design.all_of(Bank) or None, "components (the banks)"))


def _site(values: Values) -> str:
    design = values.facts.design
    east = design.site.longitude
    longitude = "" if east is None else f", {units.show_number(abs(east), 5)}° {'W' if east < 0 else 'E'}"
    return design.project.location or _latitude(values) + longitude


def _latitude(values: Values) -> str:
    north = values.facts.latitude
    return f"{units.show_number(abs(north), 4)}° {'S' if north < 0 else 'N'}"


def _fuel_price(values: Values) -> str:
    price = need(values.facts.design.economics, "economics").fuel_price
    return values.of(need(price, "economics.fuel_price"), units.ENERGY_PRICE).replace(" /", " per ")


def _payback(values: Values) -> str:
    facts = values.facts
    need(facts.design.economics, "economics")
    if missing := [*missing_prices(facts.design), *omitted_costs(facts.design), *missing_for_model(facts)]:
        raise MissingFactError(*missing)
    years = need(facts.once(sizing_of, facts).life_cycle, "economics").payback
    return "not within the study" if years is None else f"{years:.1f} years, as Preheat computes it"


def _fluid(values: Values) -> str:
    fluid = values.facts.design.fluid
    if values.facts.system_type.separate_fluid and need(fluid.type, "fluid.type") != "water":
        need(fluid.concentration, "fluid.concentration")
    return figures.fluid_name(values)


def _collectors_of(area: float, values: Values) -> str:
    calculated = need(values.facts.design.feasibility.calculated_area, "feasibility.calculated_area")
    count = int(calculated / area + 0.5)
    return f"{values.of(calculated, units.AREA)} ÷ {values.of(area, units.AREA)} = {count}"


def _collector_size(values: Values) -> str:
    return " by ".join(_field(f"collector.{side}", units.LENGTH, values) for side in ("width", "length"))


def _row_flow(values: Values) -> str:
    design = values.facts.design
    groups = [[bank.start.tag for bank in loop.banks] for loop in values.facts.network.collector_loops]
    found = (row for banks in groups or [_banks(values)] for row in rows(design, banks))
    flows = {f"row of {row[0]}": sum(bank_flow(design, tag) for tag in row) for row in found}
    return _alike_or_by_name({name: values.of(flow, units.FLOW) for name, flow in flows.items()}, "row")


def _loops(values: Values, kind: str = "collector") -> list[Loop]:
    loops = [loop for loop in values.facts.piping.loops if loop.kind == kind]
    if not loops:
        raise NotApplicableError(f"The design has no {kind} loop.")
    require_real(link for loop in loops for link in loop.links)
    return loops


def _manifolds(of_array: bool, values: Values) -> str:
    """The sizes of the pipes that serve more than one of a manifold's risers, else of all its pipes."""
    found = (each for loop in _loops(values) for each in manifolds(values.facts.design, loop))
    sizes: dict[str, list[TubeSize]] = {}
    for manifold in (each for each in found if each.name.startswith("array") == of_array):
        paths = [{link for link, _ in manifold.side.paths[riser[0]]} for riser in manifold.risers]
        pipes = [pipe for pipe in manifold.pipes if pipe.leg and pipe.length != 0]
        shared = [pipe for pipe in pipes if sum(pipe in path for path in paths) > 1]
        sizes.setdefault(manifold.side.name, []).extend(map(Link.known_size, shared or pipes))
    if not sizes:
        raise NotApplicableError("The array has one row." if of_array else "No row has several banks.")
    return "; ".join(f"{side} {values.sizes(of_side)}" for side, of_side in sizes.items())


def _main_sizes(values: Values) -> str:
    pipes = [pipe for loop in _loops(values) for pipe in main_pipes(loop) if pipe.leg and pipe.length != 0]
    return values.sizes(map(Link.known_size, pipes))


def _storage_limit(side: str, values: Values) -> str:
    facts = values.facts
    per_area = getattr(facts.limits, side)("storage_per_area", units.VOLUME_PER_AREA)
    areas = {system.name: facts.collector_area(system.banks) for system in facts.network.systems}
    limit = values.of(per_area, units.VOLUME_PER_AREA)
    working = {
        name: f"{limit} × {values.of(area, units.AREA)} = {values.of(per_area * area, units.VOLUME)}"
        for name, area in areas.items()
    }
    return _alike_or_by_name(working, "system")


def _loop_head(kind: str, values: Values) -> str:
    heads = {loop.name: totals.loop_head(values.facts, loop) for loop in _loops(values, kind)}
    return _alike_or_by_name({name: values.of(head, units.HEAD) for name, head in heads.items()}, "loop")


def _loop_flow(kind: str, values: Values) -> str:
    flows = {loop.name: values.of(loop.known_flow(), units.FLOW) for loop in _loops(values, kind)}
    return _alike_or_by_name(flows, "loop")


def _array_flow(values: Values) -> str:
    """It can be told before the runs are drawn."""
    if len(values.facts.network.collector_loops) > 1:
        return _loop_flow("collector", values)
    return values.of(totals.array_flow(values.facts), units.FLOW)


def _fittings(kind: str, values: Values) -> str:
    require_real(values.facts.piping.links)
    network = values.facts.piping
    return listed(tags_of(filter(network.is_solar, network.fittings), kind))


ANSWERS: dict[str, Callable[[Values], str]] = {
    "site": _site,
    "latitude": _latitude,
    "daily_load": lambda it: it.of(daily_volume(it.facts.design.load), units.DAILY_VOLUME),
    "backup_fuel": partial(_field, "feasibility.backup_fuel", None),
    "fuel_price": _fuel_price,
    "payback": _payback,
    "calculated_area": partial(_field, "feasibility.calculated_area", units.AREA),
    "freezes": lambda it: yes_or_no(need(it.facts.design.site.freezes, "site.freezes")),
    "degree_days": lambda it: it.facts.show(it.facts.heating_degree_days, units.DEGREE_DAYS),
    "system": lambda it: it.facts.system_type.name,
    "fluid": _fluid,
    "treatment": lambda it: "stated, and judged" if it.facts.design.site.treated_water else "none stated",
    "fewest_collectors": partial(_collectors_of, _LARGE_COLLECTOR),
    "most_collectors": partial(_collectors_of, _SMALL_COLLECTOR),
    "bank_size": lambda it: by_tag({tag: str(collector_count(it.facts.design, tag)) for tag in _banks(it)}),
    "storage": partial(_of_each, StorageTank, "volume", units.VOLUME),
    "exchanger": partial(_of_each, HeatExchanger, "style", None),
    "expansion_volume": partial(_of_each, ExpansionTank, "volume", units.VOLUME),
    "collector_area": partial(_field, "collector.aperture_area", units.AREA),
    "collector_size": _collector_size,
    "collector_thickness": partial(_field, "collector.thickness", units.SHORT_LENGTH),
    "collector_flow": lambda it: it.of(it.facts.design.collector.design_flow(), units.FLOW),
    "collector_drop": partial(_field, "collector.pressure_drop", units.PRESSURE_DROP),
    "collector_manifold": lambda it: it.size(
        need(it.facts.design.collector.manifold_size, "collector.manifold_size")
    ),
    "collector_volume": partial(_field, "collector.volume", units.VOLUME),
    "collectors": lambda it: str(total_collectors(it.facts.design, _banks(it))),
    "banks": lambda it: str(len(_banks(it))),
    "array_flow": _array_flow,
    "bank_flow": lambda it: by_tag(
        {tag: it.of(bank_flow(it.facts.design, tag), units.FLOW) for tag in _banks(it)}
    ),
    "row_flow": _row_flow,
    "row_manifolds": partial(_manifolds, False),
    "array_manifolds": partial(_manifolds, True),
    "least_storage": partial(_storage_limit, "least"),
    "most_storage": partial(_storage_limit, "most"),
    "main_sizes": _main_sizes,
    "collector_loop_head": partial(_loop_head, "collector"),
    "storage_loop_head": partial(_loop_head, "storage"),
    "storage_flow": partial(_loop_flow, "storage"),
    "flow_indicators": partial(_fittings, "flow-indicator"),
    "btu_meters": partial(_fittings, "btu-meter"),
}
