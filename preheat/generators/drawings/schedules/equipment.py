"""Make the equipment schedules (UFC E-2.e(5)). Items that are alike share a row."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import zip_longest
from typing import TypeVar

from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.duties import drainback_lift, exchanger_duty, high_limit
from preheat.generators.drawings.part_status import equipment_nodes
from preheat.generators.drawings.services import services_of
from preheat.generators.drawings.specifications import (
    BY_MAKER,
    component_specification,
    estimated,
    motor,
    pressure_drop,
    tank_weight,
)
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import NOT_STATED, Values, capital, tag_list, words, yes_or_no
from preheat.generators.drawings.wording.blanks import BLANKS
from preheat.model.exchangers import COLD_IN, HOT_IN
from preheat.network import volumes
from preheat.network.fluid import loop_liquid
from preheat.network.loop import Loop
from preheat.network.parts import Link, reading_order
from preheat.network.piping import Network
from preheat.network.pumping import covers, curve_of, head_at, pump_duty
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import (
    BackupHeater,
    Component,
    DrainbackTank,
    ExpansionTank,
    HeatExchanger,
    Pump,
    StorageTank,
)
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.fittings import Fitting

C = TypeVar("C", bound=Component)
Cells = dict[str, str]
# The lines of the collector schedule that only some systems have a use for.
_COLLECTOR_NEEDS = {
    "Manifold": "liquid looped",
    "Fluid volume": "liquid",
    "Glazing": "no-pool no-evacuated-tube",
    "Insulation": "no-pool no-evacuated-tube",
    "Design flow (CFR)": "liquid pumped",
    "Pressure drop": "liquid pumped",
    "Rated pressure": "liquid",
}


def equipment_schedules(values: Values, width: float) -> list[Panel]:
    design, network, absent = values.facts.design, values.facts.network, values.absent

    def if_needed(condition: str) -> str:
        return absent if holds(values.facts, condition) else ""

    pumps, exchangers = design.all_of(Pump), design.all_of(HeatExchanger)
    tanks, expansion_tanks = network.solar(StorageTank), network.solar(ExpansionTank)
    drainback_tanks = design.all_of(DrainbackTank)
    scheduled = {*drainback_tanks, *pumps, *exchangers, *tanks, *expansion_tanks}
    others = {
        node.tag: node.component
        for node in equipment_nodes(network)
        if node.component and node.tag not in scheduled
    }
    return [
        *([_collector_schedule(values, width)] if holds(values.facts, "collectors") else []),
        *_schedule("Pump", pumps, partial(_pump, values), width, if_needed("pumped liquid")),
        *_schedule(
            "Heat exchanger", exchangers, partial(_exchanger, values), width, if_needed("pressurised")
        ),
        *_schedule("Storage tank", tanks, partial(_tank, values), width, if_needed("tank")),
        *_schedule("Drainback tank", drainback_tanks, partial(_drainback_tank, values), width, ""),
        *_schedule(
            "Expansion tank",
            expansion_tanks,
            partial(_expansion_tank, values),
            width,
            if_needed("pressurised"),
        ),
        *_schedule("Other equipment", others, partial(_other, values), width, if_needed("hot-water")),
    ]


def _schedule(
    name: str,
    components: Mapping[str, C],
    describe: Callable[[str, C], Cells],
    width: float,
    otherwise: str,
) -> list[Panel]:
    """Make one schedule. With no such equipment, show the line `otherwise`, or nothing if it is empty."""
    title = f"{name} schedule"
    if not components:
        return [table(title, [], [[otherwise]], width=width)] if otherwise else []
    alike: dict[tuple[str, ...], list[str]] = {}
    for tag in sorted(components, key=reading_order):
        component = components[tag]
        cells = describe(tag, component)
        if component.existing:  # nothing of it is bought, so nothing is missing
            cells = {heading: "-" if text.startswith("[") else text for heading, text in cells.items()}
        if any(each.model or each.note or each.existing for each in components.values()):
            remarks = ("Existing" if component.existing else None, component.model, component.note)
            cells["MODEL, REMARKS"] = "; ".join(filter(None, remarks))
        alike.setdefault(tuple(cells.values()), []).append(tag)
    rows = [[tag_list(tags, len(tags)), *row] for row, tags in alike.items()]
    return [table(title, ["TAG", *cells], rows, width=width)]


def _collector_schedule(values: Values, width: float) -> Panel:
    collector = values.facts.design.collector
    glazing = collector.glazing
    sheets = NOT_STATED if glazing is None or glazing.sheets is None else str(glazing.sheets)
    entries = [
        ("Model", collector.model or NOT_STATED),
        ("Type", words(collector.type)),
        (
            "Gross size",
            " × ".join(map(values.length, (collector.length, collector.width, collector.thickness))),
        ),
        ("Manifold", f"{words(collector.manifold)}, {values.size(collector.manifold_size)}"),
        ("Net aperture", values.of(collector.aperture_area, units.AREA)),
        ("Absorber", f"{words(collector.absorber)}, {words(collector.coating)}"),
        ("Fluid volume", values.of(collector.volume, units.VOLUME)),
        ("Glazing", f"{sheets} × {words(glazing.material if glazing else None)}"),
        ("Filled weight", values.of(collector.filled_weight, units.MASS)),
        ("Insulation", words(collector.insulation)),
        ("Design flow (CFR)", values.cell(collector.design_flow, units.FLOW)),
        (
            "Efficiency intercept",
            f"{values.of(collector.intercept, units.RATIO)} (area: {words(collector.rating_area)})",
        ),
        ("Pressure drop", pressure_drop(values, collector.pressure_drop)),
        ("Loss coefficient", values.of(collector.slope, units.LOSS_COEFFICIENT)),
        ("Rated pressure", values.of(collector.max_pressure, units.PRESSURE)),
        ("Rated temperature", values.of(collector.max_temperature, units.TEMPERATURE)),
    ]
    if collector.a1 is not None and collector.a2 is not None:  # give the rating as it is stated
        second = values.of(collector.a2, units.SECOND_ORDER_LOSS, digits=2)
        stated = {
            "Loss coefficient": (
                "Loss coefficients",
                f"a1 {values.of(collector.a1, units.LOSS_COEFFICIENT)}, a2 {second}",
            )
        }
        if collector.eta0 is not None:
            zero_loss = f"{values.of(collector.eta0, units.RATIO)} (area: {words(collector.rating_area)})"
            stated["Efficiency intercept"] = ("Zero-loss efficiency", zero_loss)
        entries = [stated.get(each[0], each) for each in entries]
    entries = [each for each in entries if holds(values.facts, _COLLECTOR_NEEDS.get(each[0]))]
    if collector.stagnation_temperature is not None:
        entries.append(
            ("Stagnation temperature", values.of(collector.stagnation_temperature, units.TEMPERATURE))
        )
    rows = [[*left, *right] for left, right in zip_longest(entries[::2], entries[1::2], fillvalue=("", ""))]
    return table(
        "Collector schedule", ["EACH COLLECTOR", "VALUE", "EACH COLLECTOR", "VALUE"], rows, width=width
    )


def _loop_with(values: Values, tag: str, kind: str | None = None) -> Loop:
    loops = (loop for loop in values.facts.network.loops if kind in (None, loop.kind))
    return need(
        next((loop for loop in loops if any(node.tag == tag for node in loop.wetted_nodes)), None), "runs"
    )


def _pump(values: Values, tag: str, pump: Pump) -> Cells:
    facts, node = values.facts, values.facts.network.node(tag)
    loop = next((loop for loop in facts.network.loops if node in loop.pumps), None)

    def needed() -> float:
        friction = facts.once(pump_duty, facts.design, _loop_with(values, tag), node).needed_head
        if loop and loop.kind == "collector" and holds(facts, "drainback"):
            density = loop_liquid(facts.design.fluid, loop.separate_fluid).density
            return friction + density * units.GRAVITY * drainback_lift(loop)
        return friction

    def head() -> float:
        curve, flow = curve_of(node), need(pump.flow, f"components.{tag}.flow")
        if not covers(curve, flow):
            raise MissingFactError(f"components.{tag}.curve")
        return head_at(curve, flow)

    service = f"{loop.kind} loop" if loop else "building's hot water" if facts.network.piped else NOT_STATED
    carried = facts.once(services_of, facts.network).get(node.pipes[0]) if node.pipes else None
    if carried and carried.load:
        service = carried.layer.description.partition(" water")[0] + " water"
    solar = facts.network.is_solar(node)
    return {
        "SERVICE": capital(service) + (", standby" if pump.standby else ""),
        "FLOW": values.of(pump.flow, units.FLOW),
        "HEAD AT FLOW": estimated(values, head, units.HEAD),
        "HEAD NEEDED": estimated(values, needed, units.HEAD) if solar else "-",
        "MOTOR": motor(values, pump.power),
        "POWER SUPPLY": pump.voltage or NOT_STATED,
        "BODY": words(pump.material),
        "ELAPSED TIME METER": yes_or_no(pump.elapsed_time_meter) if solar or pump.elapsed_time_meter else "-",
    }


def _exchanger(values: Values, tag: str, exchanger: HeatExchanger) -> Cells:
    facts = values.facts
    hot, cold = facts.network.passages.get(tag) or (None, None)
    loop = facts.network.loop_of(hot) if hot else None
    heated = not facts.network.piped or (loop is not None and loop.kind == "collector")
    heated = heated and holds(facts, "pumped liquid")

    def duty(figure: str, dimension: units.Dimension) -> str:
        return values.cell(lambda: getattr(exchanger_duty(facts, tag, exchanger), figure), dimension)

    def side(link: Link | None, drop: float | None, entering: float, leaving: str) -> str:
        if link and link.dead_end:
            return (
                f"in {exchanger.tank or 'the tank'}"
                + f" at {values.of(entering, units.TEMPERATURE)}" * heated
            )
        if link and facts.network.is_duct(link):
            return f"air, {BLANKS['air flow'](values)}"
        if link and link.flow is None and holds(facts, "no-standard") and not heated:
            return f"drop {pressure_drop(values, drop)}"
        flow = values.cell(lambda: abs(need(link, "runs").known_flow()), units.FLOW)
        temperatures = (
            f"{values.of(entering, units.TEMPERATURE)} in, {duty(leaving, units.TEMPERATURE)} out\n"
        )
        return f"{temperatures * heated}{flow}, drop {pressure_drop(values, drop)}"

    kind = [words(exchanger.style), exchanger.walls and ("single", "double")[exchanger.walls - 1] + " wall"]
    kind.append(exchanger.shell_side and f"{exchanger.shell_side} side in shell")
    rating = [f"{duty('heat', units.HEAT_RATE)} at these temperatures"] * heated
    if exchanger.effectiveness:
        rating.append(f"effectiveness {values.of(exchanger.effectiveness, units.RATIO)}")
    if exchanger.capacity:
        rating.append(f"nameplate {values.of(exchanger.capacity, units.HEAT_RATE)}")
    return {
        "TYPE": capital(", ".join(str(each) for each in kind if each)),
        "DUTY": "\n".join(rating) or NOT_STATED,
        "HOT SIDE": side(hot, exchanger.pressure_drop.hot, HOT_IN, "hot_out"),
        "COLD SIDE": side(cold, exchanger.pressure_drop.cold, COLD_IN, "cold_out"),
        "MATERIAL": words(exchanger.material),
    }


def _tank(values: Values, tag: str, tank: StorageTank) -> Cells:
    network = values.facts.network
    reliefs = [
        each.set_pressure for each in _fittings_on(network, tag) if each.part.relieves and each.set_pressure
    ]
    rating = values.of(tank.max_pressure, units.PRESSURE)
    if tank.vented or (tank.max_pressure is None and reliefs):
        rating = "vented" if tank.vented else f"at least {values.of(min(reliefs), units.PRESSURE)}"
    limit = {"HIGH LIMIT": high_limit(values, tank)} if holds(values.facts, "pumped collectors") else {}
    return {
        "VOLUME": values.of(tank.volume, units.VOLUME),
        "DIAMETER × HEIGHT": f"{values.length(tank.diameter)} × {values.length(tank.height)}",
        "LINING, INSULATION": f"{words(tank.lining)}, {values.of(tank.insulation, units.R_VALUE)}",
        "LOCATION": words(tank.location),
        "RATED PRESSURE": rating,
        **limit,
        "EMPTY WEIGHT": BY_MAKER if tank.empty_weight is None else values.of(tank.empty_weight, units.MASS),
        "FILLED WEIGHT": tank_weight(values, tag, tank),
    }


def _drainback_tank(values: Values, tag: str, tank: DrainbackTank) -> Cells:
    return {
        "VOLUME": values.of(tank.volume, units.VOLUME),
        "DIAMETER × HEIGHT": f"{values.length(tank.diameter)} × {values.length(tank.height)}",
        "LEVEL AT REST, OVER OUTLET": values.length(tank.fill_level),
        "OUTLET ELEVATION": values.level(tank.z),
        "LOCATION": words(tank.location),
        "AIR SPACE": "vented" if tank.vented else "sealed",
    }


def _fittings_on(network: Network, tag: str) -> list[Fitting]:
    branches = walk(network.ports[tag].values(), along=lambda link: link.kind == "mount" or link.dead_end)
    return [node.fitting for node in reached(branches) if node.fitting]


def _expansion_tank(values: Values, tag: str, tank: ExpansionTank) -> Cells:
    def acceptance() -> float:
        return volumes.acceptance_volume(values.facts.design, _loop_with(values, tag, "collector"))

    def total() -> float:
        loop = _loop_with(values, tag, "collector")
        relief = need(volumes.lowest_relief_setting(loop), "a relief valve")
        return volumes.total_volume(
            acceptance(), volumes.usable_share_of(need(loop.expansion_tanks or None, "runs"), relief)
        )

    return {
        "TYPE": capital(", ".join(words(each) for each in (tank.style, tank.bladder) if each) or NOT_STATED),
        "ACCEPTANCE VOLUME": values.of(tank.acceptance_volume, units.VOLUME),
        "LOOP NEEDS": estimated(values, acceptance, units.VOLUME),
        "TOTAL VOLUME": values.of(tank.volume, units.VOLUME),
        "LOOP NEEDS (EQ. 4-2)": estimated(values, total, units.VOLUME),
        "PRECHARGE": values.of(tank.precharge, units.PRESSURE),
        "FILL PRESSURE": values.of(tank.fill_pressure, units.PRESSURE),
    }


def _other(values: Values, tag: str, component: Component) -> Cells:
    node = next(iter(values.facts.network.ports[tag].values()))
    said = [component_specification(component.model_copy(update={"model": None}), values)]
    if isinstance(component, BackupHeater):
        said.append(f"fuel: {words(values.facts.design.feasibility.backup_fuel)}")
    name = capital(node.stated_name) + ", building's hot water" * isinstance(
        component, StorageTank | ExpansionTank
    )
    return {"EQUIPMENT": name, "SPECIFICATION": ", ".join(filter(None, said)) or "-"}
