"""What is written beside each part, line by line: its tag, what it is, and its stated duty."""

from preheat.generators.drawings.values import Values
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.network.pumping import head_at
from preheat.schema import components as parts
from preheat.schema import units
from preheat.schema.design import Controls
from preheat.schema.part_types import types_that

CONTROLLER = "DTC"
_NAMES = {
    "heat-exchanger": ["HEAT EXCHANGER"],
    "storage-tank": ["STORAGE TANK"],
    "expansion-tank": ["EXPANSION TANK"],
    "backup-heater": ["BACKUP", "HEATER"],
    "mixing-valve": ["MIXING VALVE"],
    "cold-water-supply": ["COLD WATER", "SUPPLY"],
    "hot-water-load": ["HOT WATER", "TO BUILDING"],
    "water-makeup": ["MAKE-UP", "WATER"],
    "fixture": ["FIXTURE"],
}
# The fittings that notes and schedules call by their tags. Tagging the rest would bury the piping.
_TAGGED = {
    *types_that(lambda each: each.relieves),
    "balancing-valve",
    "check-valve",
    "flow-indicator",
    "btu-meter",
    "temperature-sensor",
}

Fact = tuple[str, float | None, units.Dimension]  # words with a place for a value


def equipment(node: Node, values: Values, network: Network) -> list[str]:
    component = node.component
    duty = _stated(_duty(component), values)
    if isinstance(component, parts.Bank):
        flow = _stated([("{}", network.passages[node.tag][0].flow, units.FLOW)], values)
        apart = component.row is not None and len(network.collector_loops) > 1
        return [node.tag, _collectors(component.collectors), *[f"ROW {component.row}"] * apart, *flow]
    if isinstance(component, parts.Pump):
        return [node.tag, "STANDBY PUMP" if component.standby else "PUMP", *_joined(duty, " AT ")]
    if isinstance(component, parts.HeatExchanger) and component.style:
        return [node.tag, f"{component.style.upper()} EXCHANGER", *duty]
    return [node.tag, *_NAMES.get(node.kind, [node.stated_name.upper()]), *duty]


def fitting(node: Node, values: Values) -> list[str]:
    """Empty for a common fitting that the designer has not tagged, and for what is not a fitting."""
    stated = node.fitting
    if stated is None or not (stated.tag or node.kind in _TAGGED):
        return []
    settings = [
        ("{}", stated.set_pressure, units.PRESSURE),
        ("{}", stated.set_temperature, units.TEMPERATURE),
    ]
    return [node.tag, *_joined(_stated(settings, values), " / ")]


def controller(controls: Controls, values: Values) -> list[str]:
    difference = units.TEMPERATURE_DIFFERENCE
    settings = [
        ("ON {}", controls.on_differential, difference),
        ("OFF {}", controls.off_differential, difference),
    ]
    return [CONTROLLER, "DIFFERENTIAL", "CONTROLLER", *_joined(_stated(settings, values), ", ")]


def array(loop: Loop, values: Values) -> list[str]:
    design = values.facts.design
    banks = design.all_of(parts.Bank)
    counts = [banks[bank.start.tag].collectors or 0 for bank in loop.banks]
    count, aperture = sum(counts) if all(counts) else None, design.collector.aperture_area
    facts = [
        ("{} NET", count * aperture if count and aperture else None, units.AREA),
        ("{}", loop.flow, units.FLOW),
        ("TILT {}", design.array.tilt, units.ANGLE),
    ]
    whole = f"{_collectors(count)} IN {len(counts)} BANKS" if count else f"{len(counts)} BANKS"
    return ["COLLECTOR ARRAY", ", ".join([whole, *_stated(facts, values)])]


def _collectors(count: int | None) -> str:
    return f"{count} COLLECTOR{'S' * (count > 1)}" if count else "COLLECTORS NOT STATED"


def _stated(facts: list[Fact], values: Values) -> list[str]:
    return [
        words.format(values.of(value, dimension)) for words, value, dimension in facts if value is not None
    ]


def _joined(words: list[str], joint: str) -> list[str]:
    return [joint.join(words)] if words else []


def _duty(component: parts.Component | None) -> list[Fact]:
    match component:
        case parts.Pump(flow=flow, curve=curve):
            head = head_at(list(curve), flow) if curve and flow is not None else component.head
            return [("{}", flow, units.FLOW), ("{}", head, units.HEAD)]
        case parts.HeatExchanger():
            return [("EFFECTIVENESS {}", component.effectiveness, units.RATIO)]
        case parts.StorageTank():
            return [("{}", component.volume, units.VOLUME), ("{}", component.insulation, units.R_VALUE)]
        case parts.ExpansionTank():
            return [
                ("{}", component.volume, units.VOLUME),
                ("ACCEPTS {}", component.acceptance_volume, units.VOLUME),
            ]
        case parts.MixingValve() | parts.BackupHeater():
            return [("SET {}", component.set_temperature, units.TEMPERATURE)]
    return []
