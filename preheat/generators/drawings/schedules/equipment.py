"""The equipment schedules (UFC E-2.e(5)). Items that are alike share a row."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from preheat.checker.measures.coordination import filled_weight
from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.values import NOT_STATED, Values, capital, tag_list, words, yes_or_no
from preheat.network import volumes
from preheat.network.loop import Loop
from preheat.network.parts import reading_order
from preheat.network.pumping import covers, curve_of, head_at, pump_duty
from preheat.schema import units
from preheat.schema.components import (
    BackupHeater,
    Component,
    ExpansionTank,
    HeatExchanger,
    MixingValve,
    Pump,
    StorageTank,
)
from preheat.schema.files.errors import MissingFactError, need

C = TypeVar("C", bound=Component)
Cells = dict[str, str]


def equipment_schedules(values: Values, width: float) -> list[Panel]:
    design = values.facts.design
    absent = values.absent
    if_closed = "" if not values.facts.network.likely_type.separate_fluid else absent
    heaters: dict[str, BackupHeater | MixingValve] = {
        **design.all_of(BackupHeater),
        **design.all_of(MixingValve),
    }
    return [
        _collector_schedule(values, width),
        *_schedule("Pump", design.all_of(Pump), partial(_pump, values), width, absent),
        *_schedule(
            "Heat exchanger", design.all_of(HeatExchanger), partial(_exchanger, values), width, if_closed
        ),
        *_schedule("Storage tank", design.all_of(StorageTank), partial(_tank, values), width, absent),
        *_schedule(
            "Expansion tank", design.all_of(ExpansionTank), partial(_expansion_tank, values), width, if_closed
        ),
        *_schedule("Backup heater and mixing valve", heaters, partial(_heater, values), width, absent),
    ]


def _schedule(
    name: str,
    components: Mapping[str, C],
    describe: Callable[[str, C], Cells],
    width: float,
    otherwise: str,
) -> list[Panel]:
    """With none of the equipment, the line `otherwise`, or if that is empty, nothing."""
    title = f"{name} schedule"
    if not components:
        return [table(title, [], [[otherwise]], width=width)] if otherwise else []
    alike: dict[tuple[str, ...], list[str]] = {}
    for tag in sorted(components, key=reading_order):
        component = components[tag]
        cells = describe(tag, component)
        if any(each.model or each.note for each in components.values()):
            cells["MODEL, REMARKS"] = "; ".join(filter(None, (component.model, component.note)))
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
        ("Pressure drop", values.of(collector.pressure_drop, units.PRESSURE_DROP)),
        ("Loss coefficient", values.of(collector.slope, units.LOSS_COEFFICIENT)),
        ("Rated pressure", values.of(collector.max_pressure, units.PRESSURE)),
        ("Rated temperature", values.of(collector.max_temperature, units.TEMPERATURE)),
    ]
    rows = [[*left, *right] for left, right in zip(entries[::2], entries[1::2], strict=True)]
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
        return facts.once(pump_duty, facts.design, _loop_with(values, tag), node).needed_head

    def head() -> float:
        curve, flow = curve_of(node), need(pump.flow, f"components.{tag}.flow")
        if not covers(curve, flow):
            raise MissingFactError(f"components.{tag}.curve")
        return head_at(curve, flow)

    service = f"{loop.kind} loop" if loop else "domestic water" if facts.network.piped else NOT_STATED
    return {
        "SERVICE": capital(service) + (", standby" if pump.standby else ""),
        "FLOW": values.of(pump.flow, units.FLOW),
        "HEAD AT FLOW": values.cell(head, units.HEAD),
        "HEAD NEEDED": values.cell(needed, units.HEAD),
        "MOTOR": values.of(pump.power, units.POWER),
        "BODY": words(pump.material),
        "ELAPSED TIME METER": yes_or_no(pump.elapsed_time_meter),
    }


def _exchanger(values: Values, tag: str, exchanger: HeatExchanger) -> Cells:
    def side(kind: str, drop: float | None) -> str:
        flow = values.cell(lambda: _loop_with(values, tag, kind).known_flow(), units.FLOW)
        return f"{flow}, {values.of(drop, units.PRESSURE_DROP)}"

    rating = [f"effectiveness {values.of(exchanger.effectiveness, units.RATIO)}"] * bool(
        exchanger.effectiveness
    )
    if exchanger.hot_outlet is not None:
        rating.append(f"hot side out at {values.of(exchanger.hot_outlet, units.TEMPERATURE)}")
    shell = f", {exchanger.shell_side} side in shell" if exchanger.shell_side else ""
    immersed = exchanger.style == "immersed"
    return {
        "TYPE": capital(words(exchanger.style)) + shell,
        "HOT SIDE FLOW, DROP": side("collector", exchanger.pressure_drop.hot),
        "COLD SIDE FLOW, DROP": f"in {exchanger.tank or 'the tank'}"
        if immersed
        else side("storage", exchanger.pressure_drop.cold),
        "RATING": ", ".join(rating) or NOT_STATED,
        "MATERIAL": words(exchanger.material),
    }


def _tank(values: Values, tag: str, tank: StorageTank) -> Cells:
    return {
        "VOLUME": values.of(tank.volume, units.VOLUME),
        "DIAMETER": values.length(tank.diameter),
        "HEIGHT": values.length(tank.height),
        "LINING": words(tank.lining),
        "INSULATION": values.of(tank.insulation, units.R_VALUE),
        "LOCATION": words(tank.location),
        "FILLED WEIGHT": values.cell(partial(filled_weight, tank, tag), units.MASS),
    }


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
        "LOOP NEEDS": values.cell(acceptance, units.VOLUME),
        "TOTAL VOLUME": values.of(tank.volume, units.VOLUME),
        "LOOP NEEDS (EQ. 4-2)": values.cell(total, units.VOLUME),
        "PRECHARGE": values.of(tank.precharge, units.PRESSURE),
        "FILL PRESSURE": values.of(tank.fill_pressure, units.PRESSURE),
    }


def _heater(values: Values, tag: str, component: BackupHeater | MixingValve) -> Cells:
    fuel = words(values.facts.design.feasibility.backup_fuel)
    return {
        "EQUIPMENT": capital(words(component.type)),
        "FUEL": fuel if isinstance(component, BackupHeater) else "-",
        "SETTING": values.of(component.set_temperature, units.TEMPERATURE),
    }
