"""Fill the blanks of the notes with a design's values. No blank says that the design complies."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

from preheat.generators.drawings.duties import drainback_lift
from preheat.generators.drawings.figures import by_loop, each_loop, fluid_name
from preheat.generators.drawings.specifications import pressure_drop
from preheat.generators.drawings.values import (
    NONE,
    NOT_STATED,
    Values,
    attempt,
    by_tag,
    tag_list,
    words,
)
from preheat.model.exchangers import COLD_IN, HOT_IN, rated_hot_outlet
from preheat.model.totals import array_flow, collector_total, fill_volume, loop_head
from preheat.network.draining import reservoir_ports
from preheat.network.fluid import concentration, freezing_point
from preheat.network.loop import Loop, pump_of
from preheat.network.parts import Node, tags_of
from preheat.network.volumes import static_head, tank_figure
from preheat.schema import units
from preheat.schema.components import Bank, ExpansionTank, Fan, HeatExchanger, StorageTank
from preheat.schema.files.errors import listed, need
from preheat.schema.units import Dimension

Blank = Callable[[Values], str]
_NEAR_COLLECTORS = 1.5 * units.FOOT  # UFC 4.4.1.3.3
_DOES = {"check-valve": "checks", "balancing-valve": "balances"}  # other types do as well for these


def _parts(values: Values, kind: str) -> list[Node]:
    nodes = values.facts.network.nodes
    return [node for node in nodes if node.kind == kind or getattr(node.part, _DOES.get(kind, ""), False)]


def _solar_parts(values: Values, kind: str) -> list[Node]:
    network = values.facts.network
    for_loads = {link.start.tag for link in network.links if link.load_coil}
    return [node for node in _parts(values, kind) if network.is_solar(node) and node.tag not in for_loads]


def _lacking(values: Values, kind: str) -> str:
    """Warn that there is no such part. It cites no tags, which would vouch for their places."""
    return "" if _solar_parts(values, kind) else f" {values.absent}"


def _found(values: Values, kind: str) -> str:
    """Cite the solar parts of a kind where they are few, or warn that there is none."""
    tags = tags_of(_solar_parts(values, kind))
    return f" ({tag_list(tags)})" if 0 < len(tags) <= 2 else _lacking(values, kind)


def _tags(values: Values, kind: str) -> str:
    return tag_list(tags_of(_parts(values, kind))) or values.absent


def _solenoids(values: Values, normally: str) -> str:
    valves = _solar_parts(values, "solenoid-valve")
    tags = [node.tag for node in valves if node.fitting and node.fitting.normally == normally]
    return tag_list(tags) or values.absent


def _setting(
    values: Values, kind: str, field: str = "set_temperature", dimension: Dimension = units.TEMPERATURE
) -> str:
    parts = _solar_parts(values, kind) if kind in ("expansion-tank", "aquastat") else _parts(values, kind)
    stated = {
        node.tag: values.of(getattr(node.fitting or node.component, field), dimension) for node in parts
    }
    return by_tag(stated) if stated or kind == "expansion-tank" else values.absent


def _stated(path: str, dimension: Dimension) -> Blank:
    return lambda values: values.of(attrgetter(path)(values.facts.design), dimension)


def _least(measure: str, dimension: Dimension) -> Blank:
    return lambda values: values.at_least(measure, dimension)


def _most(measure: str, dimension: Dimension) -> Blank:
    return lambda values: values.at_most(measure, dimension)


def _of_loops(calculate: Callable[[Values, Loop], float], dimension: Dimension) -> Blank:
    return lambda values: each_loop(
        values, values.facts.network.collector_loops, partial(calculate, values), dimension
    )


def _gross_size(values: Values) -> str:
    collector = values.facts.design.collector
    return " × ".join(map(values.length, (collector.length, collector.width, collector.thickness)))


def _array_flow(values: Values) -> str:
    facts, loops = values.facts, len(values.facts.network.collector_loops)
    several = f" in {loops} loops" if loops > 1 else ""
    return attempt(
        lambda: f"{collector_total(facts)} × CFR = {values.of(array_flow(facts), units.FLOW)}{several}"
    )


def _storage_flow(values: Values) -> str:
    return each_loop(values, values.facts.network.storage_loops, Loop.known_flow, units.FLOW)


def _immersed(values: Values) -> list[bool]:
    return [each.style == "immersed" for each in values.facts.design.all_of(HeatExchanger).values()]


def _storage_loop(values: Values) -> str:
    if (immersed := _immersed(values)) and all(immersed):
        return "no storage loop flow, since the exchanger is immersed"
    least = values.at_least("storage_flow_ratio", units.RATIO)
    return f"storage loop flow {_storage_flow(values)} (at least {least} × AFR is required)"


def _cold_side(values: Values) -> str:
    is_still = not values.facts.network.storage_loops and any(_immersed(values))
    return "still tank water" if is_still else f"flow {_storage_flow(values)}, water"


def _design_flows(values: Values) -> str:
    network = values.facts.network
    flows = [f"collector loop {BLANKS['collector loop flow'](values)}"] * (not network.likely_type.uses_air)
    if network.storage_loops or (network.likely_type.separate_fluid and not network.piped):
        flows.append(f"storage loop {_storage_flow(values)}")
    return "; ".join(flows)


def _loop_pumps(values: Values) -> str:
    pumps = (pump for loop in values.facts.network.loops for pump in loop.pumps)
    return tag_list((pump.tag for pump in pumps if not pump_of(pump).standby), 8) or NOT_STATED


def _sensed_tank(values: Values) -> str:
    """Name the tank with the storage sensor, where one system has several tanks."""
    network = values.facts.network
    tanks = network.solar(StorageTank)
    sensed = [
        tag
        for tag, tank in tanks.items()
        if any(each.type == "temperature-sensor" for each in tank.bottom or ())
    ]
    return sensed[0] if len(network.systems) == len(sensed) == 1 < len(tanks) else "its tank"


def _sensor_places(values: Values) -> str:
    """Say where the design mounts its collector sensors, such as "top manifold of B-4"."""
    names = {"absorber-factory": "absorber (factory-fitted)", "absorber-field": "absorber (field-fitted)"}
    banks = values.facts.design.all_of(Bank)
    places = {tag: bank.sensor for tag, bank in banks.items() if bank.sensor and bank.sensor != "none"}
    if not places:
        return NONE if {bank.sensor for bank in banks.values()} == {"none"} else NOT_STATED
    return "; ".join(
        f"{names.get(place) or words(place)} of {tag_list(tag for tag in places if places[tag] == place)}"
        for place in sorted(set(places.values()))
    )


def _metered(values: Values) -> str:
    network = values.facts.network
    at_tank = not network.likely_type.separate_fluid or (network.piped and not network.storage_loops)
    return "supply and return at the tank" if at_tank else "heat exchanger's storage side"


def _solders(values: Values) -> str:
    network = values.facts.network
    solders = {words(leg.run.solder) for leg in network.legs if network.is_solar(leg.pipes[0])}
    return " / ".join(sorted(solders or {words(network.design.pipe.solder)}))


def _pitch(values: Values) -> str:
    network = values.facts.network
    runs = [link.run for loop in network.collector_loops for link in loop.links if link.leg]
    pitches = {run.pitch for run in runs} or {network.design.pipe.pitch}
    return listed(sorted({values.of(pitch, units.SLOPE) for pitch in pitches}), "or")


def _pressure_at_top(values: Values, loop: Loop) -> float:
    tank = need(loop.expansion_tanks or None, "an expansion tank")[0]
    return tank_figure(tank, "fill_pressure") - static_head(values.facts.design, loop, tank)


def _of_reservoir(write: Callable[[Values, Node], str]) -> Blank:
    def of_loop(values: Values, loop: Loop) -> str:
        return write(values, need(reservoir_ports(loop) or None, "a drainback tank")[0])

    return lambda values: by_loop(values, values.facts.network.collector_loops, partial(of_loop, values))


def _share_of_fill(share: Callable[[float], float]) -> Blank:
    """Word a part of each loop's fill, given as a function of the glycol's concentration."""
    return _of_loops(
        lambda values, loop: (
            share(concentration(values.facts.design.fluid)) * fill_volume(values.facts, loop)
        ),
        units.VOLUME,
    )


def _controller(values: Values) -> str:
    controls = values.facts.design.controls
    features = {
        "adjustable set points": controls.adjustable,
        "a display of both temperatures": controls.displays_temperatures,
        "a warning of a faulty sensor": controls.flags_sensor_faults,
        "auxiliary pump switches": controls.auxiliary_switches,
    }
    sentences = [
        f"The controller {opening} {listed(named, joint)}."
        for opening, state, joint in (("has", True, "and"), ("does not have", False, "or"))
        if (named := [name for name, stated in features.items() if stated is state])
    ]
    if unknown := [name for name, stated in features.items() if stated is None]:
        sentences.append(f"Whether the controller has {listed(unknown, 'or')}: {NOT_STATED}.")
    return " ".join([*sentences, f"Sensors: {words(controls.sensor_type)}."])


# A blank such as {tags:pump}, which takes a type of part.
PARTS: dict[str, Callable[[Values, str], str]] = {
    "tags": _tags,
    "found": _found,
    "lacking": _lacking,
    "setting": _setting,
    "solenoids": _solenoids,
}

BLANKS: dict[str, Blank] = {
    # The collectors
    "aperture": _stated("collector.aperture_area", units.AREA),
    "collector volume": _stated("collector.volume", units.VOLUME),
    "filled weight": _stated("collector.filled_weight", units.MASS),
    "collector rating": _stated("collector.max_pressure", units.PRESSURE),
    "stagnation": _stated("collector.stagnation_temperature", units.TEMPERATURE),
    "gross size": _gross_size,
    "collector flow": lambda values: values.worked(values.facts.design.collector.design_flow, units.FLOW),
    "collector drop": lambda values: pressure_drop(values, values.facts.design.collector.pressure_drop),
    "manifold": lambda values: values.size(values.facts.design.collector.manifold_size),
    "calculated area": _stated("feasibility.calculated_area", units.AREA),
    "installed area": lambda values: values.worked(values.facts.collector_area, units.AREA),
    # Flows and fluid
    "array flow": _array_flow,
    "air flow": lambda values: by_tag(
        {tag: values.air_flow(fan.flow) for tag, fan in values.facts.design.all_of(Fan).items()}
    ),
    "collector loop flow": _of_loops(lambda _, loop: loop.known_flow(), units.FLOW),
    "loop drop": _of_loops(lambda values, loop: loop_head(values.facts, loop), units.HEAD),
    "storage loop": _storage_loop,
    "design flows": _design_flows,
    "fluid": fluid_name,
    "freezing point": lambda values: values.worked(
        partial(freezing_point, values.facts.design.fluid), units.TEMPERATURE
    ),
    "fill volume": _of_loops(lambda values, loop: fill_volume(values.facts, loop), units.VOLUME),
    "glycol volume": _share_of_fill(lambda glycol: glycol),
    "water volume": _share_of_fill(lambda glycol: 1 - glycol),
    # Equipment
    "hot in": lambda values: values.of(HOT_IN, units.TEMPERATURE),
    "cold in": lambda values: values.of(COLD_IN, units.TEMPERATURE),
    "hot out": lambda values: values.of(
        rated_hot_outlet(values.facts.limits.least("exchanger_effectiveness", units.RATIO)), units.TEMPERATURE
    ),
    "cold side": _cold_side,
    "bladders": lambda values: by_tag(
        {tag: words(tank.bladder) for tag, tank in values.facts.network.solar(ExpansionTank).items()}
    ),
    "precharge": lambda values: _setting(values, "expansion-tank", "precharge", units.PRESSURE),
    "fill pressure": lambda values: _setting(values, "expansion-tank", "fill_pressure", units.PRESSURE),
    "pressure at top": _of_loops(_pressure_at_top, units.PRESSURE),
    "mains pressure": lambda values: _setting(values, "cold-water-supply", "pressure", units.PRESSURE),
    "reservoir": _of_reservoir(lambda _, tank: tank.tag),
    "fill level": _of_reservoir(lambda values, tank: values.length(tank.stated("fill_level"))),
    "lift": lambda values: by_loop(
        values, values.facts.network.collector_loops, lambda loop: values.length(drainback_lift(loop))
    ),
    "heating water": lambda values: _setting(values, "space-heating-load", "water_temperature"),
    "generator": lambda values: _setting(values, "absorption-chiller", "generator_temperature"),
    "rock size": lambda values: _setting(values, "rock-bed", "rock_size", units.SHORT_LENGTH),
    # Piping
    "pipe sizes": lambda values: values.sizes(
        pipe.size for leg in values.facts.network.legs for pipe in leg.pipes
    ),
    "pitch": _pitch,
    "solders": _solders,
    "near collectors": lambda values: values.length(_NEAR_COLLECTORS),
    # Controls
    "on": _stated("controls.on_differential", units.TEMPERATURE_DIFFERENCE),
    "off": _stated("controls.off_differential", units.TEMPERATURE_DIFFERENCE),
    "loop pumps": _loop_pumps,
    "sensed tank": _sensed_tank,
    "each system": lambda values: (
        " Each system has its own, and runs by itself." * (len(values.facts.network.systems) > 1)
    ),
    "controller": _controller,
    "sensor places": _sensor_places,
    "conduit": lambda values: words(values.facts.design.controls.sensor_conduit),
    "metered": _metered,
    # The limits of the packs in force
    "relief limit": _most("relief_setting", units.PRESSURE),
    "tank relief pressure": _most("tank_relief_pressure", units.PRESSURE),
    "tank relief temperature": _most("tank_relief_temperature", units.TEMPERATURE),
    "gauge rating": _least("gauge_rating", units.PRESSURE),
    "pipe insulation": _least("pipe_insulation", units.R_VALUE),
    "insulation rating": _least("insulation_rating", units.TEMPERATURE),
    "rating near collectors": _least("insulation_rating_near_collectors", units.TEMPERATURE),
    "tank insulation": _least("tank_insulation", units.R_VALUE),
    "allowed solders": lambda values: values.choices("pipe_solder"),
    "allowed linings": lambda values: values.choices("tank_lining"),
}
