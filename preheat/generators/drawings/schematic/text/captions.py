"""Word each part's caption, line by line: its tag, what it is, and its stated duty."""

from preheat.drafting.lettering import wrap
from preheat.generators.drawings.duties import has_immersion_heater, immersion_heater
from preheat.generators.drawings.part_status import (
    EXISTING,
    NORMALLY_CLOSED,
    is_existing,
    marked_tag,
    normal_position,
)
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, clipped
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.network.pumping import head_at
from preheat.schema import components as parts
from preheat.schema import units
from preheat.schema.design import Controls

CONTROLLER = "DTC"
_NAME_WIDTH = 34.0  # mm
_END_NAME_WIDTH = 26.0
# Tagging every fitting would bury the piping, so these are tagged besides those that act on the flow.
_TAGGED = (
    "flow-indicator",
    "btu-meter",
    "temperature-sensor",
    "aquastat",
    "water-meter",
    "air-separator",
    "solenoid-valve",
    "freeze-valve",
    "vacuum-breaker",
    "damper",
    "filter",
)
_DISCHARGES = {"floor-drain": "TO FLOOR DRAIN", "captured": "TO A CONTAINER"}

Fact = tuple[str, float | None, units.Dimension]  # words with a place for a value


def equipment(node: Node, values: Values, network: Network) -> list[str]:
    component, tag = node.component, marked_tag(node)
    duty = _stated(_duty(component), values)
    if isinstance(component, parts.Bank):
        flow = _stated([("{}", network.passages[node.tag][0].flow, units.FLOW)], values)
        flow = flow if holds(values.facts, "pumped liquid") else []
        apart = component.row is not None and len(network.collector_loops) > 1
        return [tag, _collectors(component.collectors), *[f"ROW {component.row}"] * apart, *flow]
    if isinstance(component, parts.Pump):
        return [tag, "STANDBY PUMP" if component.standby else "PUMP", *_joined(duty, " AT ")]
    if isinstance(component, parts.HeatExchanger) and component.style:
        return [tag, f"{component.style.upper()} EXCHANGER", *duty]
    if isinstance(component, parts.ThreeWayValve) and component.normally:
        duty = [f"PORT {component.normally.upper()} NORMALLY OPEN"]
    if isinstance(component, parts.StorageTank) and has_immersion_heater(network, node.tag):
        duty += ["IMMERSION HEATER", immersion_heater(component).replace("at least", "AT LEAST")]
    if isinstance(component, parts.Fan) and component.flow is not None:
        duty = [values.air_flow(component.flow)]
    if isinstance(component, parts.RockBed) and component.volume is not None:
        duty = [values.bulk(component.volume)]
    if isinstance(component, parts.BackupHeater) and component.serves:
        duty.append(f"SERVES {clipped(component.serves)}")
    duty += ["VENTED"] * bool(getattr(component, "vented", None))
    if node.kind == "heat-dump" and holds(values.facts, "night-sky"):
        return [tag, "RADIATOR", *duty]
    return [tag, *_name(node), *duty]


def _name(node: Node) -> list[str]:
    return wrap(clipped(node.stated_name, 60).upper(), _END_NAME_WIDTH if node.is_end else _NAME_WIDTH)


def fitting(node: Node, values: Values) -> list[list[str]]:
    """List a fitting's captions, from the fullest to the least that will do. A common one has none."""
    stated, part = node.fitting, node.part
    if stated is None:
        return []
    settings = [
        ("{}", stated.set_pressure, units.PRESSURE),
        ("{}", stated.set_temperature, units.TEMPERATURE),
    ]
    setting = _joined(_stated(settings, values), " / ")
    needed = must_mark(node)
    if not (
        stated.tag
        or part.relieves
        or part.balances
        or part.one_way
        or part.is_unknown
        or node.kind in _TAGGED
    ):
        return [needed] if needed else []
    piped = any(link.discharge for link in node.links)
    drained = (
        [_DISCHARGES[stated.discharge]]
        if part.relieves and not piped and stated.discharge in _DISCHARGES
        else []
    )
    choices = [[node.tag, *setting, *drained], [node.tag, *setting], setting, []]
    return [[*lines, *needed] for lines in choices if lines or needed]


def must_mark(node: Node) -> list[str]:
    """Give what must be written at a fitting, on a leader if need be, since its symbol does not say it."""
    status = [EXISTING] * is_existing(node) + [NORMALLY_CLOSED] * (normal_position(node) == "closed")
    status += ["N.O."] * (node.kind == "solenoid-valve" and normal_position(node) == "open")
    return [*(_name(node) if node.part.is_unknown else ()), *_joined(status, " ")]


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
        ("{}", loop.flow if holds(values.facts, "pumped liquid") else None, units.FLOW),
    ]
    tilt = values.tilt()
    whole = f"{_collectors(count)} IN {len(counts)} BANKS" if count else f"{len(counts)} BANKS"
    return [
        "COLLECTOR ARRAY",
        ", ".join([whole, *_stated(facts, values), *[f"TILT {tilt}"] * ("[" not in tilt)]),
    ]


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
        case parts.HotWaterReturn():
            return [("{}", component.flow, units.FLOW)]
    sizes = (("capacity", units.HEAT_RATE), ("area", units.AREA), ("volume", units.VOLUME))
    return [("{}", getattr(component, key, None), dimension) for key, dimension in sizes]
