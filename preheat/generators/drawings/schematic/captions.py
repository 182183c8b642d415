"""What is written beside each piece of equipment: its tag, what it is, and its stated duty."""

from preheat.generators.drawings.values import Values
from preheat.network.parts import Node
from preheat.network.pumping import head_at
from preheat.schema import components as parts
from preheat.schema import units
from preheat.schema.fittings import RELIEF_VALVES

_NAMES = {
    "heat-exchanger": "HEAT EXCHANGER",
    "storage-tank": "STORAGE TANK",
    "expansion-tank": "EXPANSION TANK",
    "backup-heater": "BACKUP HEATER",
    "mixing-valve": "MIXING VALVE",
    "pump": "PUMP",
    "cold-water-supply": "COLD WATER\nSUPPLY",
    "hot-water-load": "HOT WATER\nTO BUILDING",
    "water-makeup": "MAKE-UP\nWATER",
    "fixture": "FIXTURE",
}


def caption(node: Node, values: Values) -> list[str]:
    """Its lines, the tag first. Fittings have none, but for those that are set to a figure."""
    if node.fitting:
        settings = (
            (node.fitting.set_pressure, units.PRESSURE),
            (node.fitting.set_temperature, units.TEMPERATURE),
        )
        stated = [values.of(*each) for each in settings if each[0] is not None]
        return [" / ".join(stated)] if stated and node.kind in RELIEF_VALVES else []
    component = node.component
    if isinstance(component, parts.Bank):
        count = component.collectors
        return [node.tag, f"{count} COLLECTOR{'S' * (count > 1)}" if count else "COLLECTORS NOT STATED"]
    if node.kind == "tee":
        return [node.tag]
    duty = [
        words.format(values.of(value, dimension))
        for words, value, dimension in _duty(component)
        if value is not None
    ]
    name = _NAMES[node.kind]
    if isinstance(component, parts.Pump):
        return [node.tag, "STANDBY PUMP" if component.standby else name, *[" AT ".join(duty)] * bool(duty)]
    if isinstance(component, parts.HeatExchanger) and component.style:
        name = f"{component.style.upper()} EXCHANGER"
    return [node.tag, *name.split("\n"), *duty]


def _duty(component: parts.Component | None) -> list[tuple[str, float | None, units.Dimension]]:
    match component:
        case parts.Pump():
            return [("{}", component.flow, units.FLOW), ("{}", _head(component), units.HEAD)]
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


def _head(pump: parts.Pump) -> float | None:
    """What it gives at its stated flow."""
    if pump.flow is None:
        return None
    return head_at(list(pump.curve), pump.flow) if pump.curve else pump.head
