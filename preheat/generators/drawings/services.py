"""Find what each pipe carries, which sets its line type, its name and its direction on the sheet."""

from collections.abc import Callable
from typing import NamedTuple

from preheat.drafting.layers import Layer
from preheat.generators.drawings import layers
from preheat.model.arrangements import arrangements_of
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node
from preheat.network.piping import Network
from preheat.network.walks import Direction, is_equipment, is_live, is_tank, walk
from preheat.schema.tube import TubeSize
from preheat.schema.units import Units


class Service(NamedTuple):
    name: str
    layer: Layer
    hot: bool  # hot pipes run to the right along the top of the plant, and cold ones back along the bottom
    domestic: bool = False
    load: bool = False  # it carries heat to or from a load other than the taps


Circuit = tuple[Service, Service]  # the hot side and the cold one

SUPPLY = Service("SOLAR SUPPLY", layers.SUPPLY, False)
RETURN = Service("SOLAR RETURN", layers.RETURN, True)
FROM_STORAGE = Service("FROM STORAGE", layers.STORAGE, False)
TO_STORAGE = Service("TO STORAGE", layers.STORAGE_RETURN, True)
COLD = Service("COLD WATER", layers.COLD_WATER, False, True)
MAKE_UP = Service("MAKE-UP WATER", layers.COLD_WATER, False, True)
PREHEATED = Service("PREHEATED WATER", layers.HOT_WATER, True, True)
HOT = Service("HOT WATER", layers.HOT_WATER, True, True)
TEMPERED = Service("TEMPERED WATER", layers.HOT_WATER, True, True)
RECIRCULATED = Service("HOT WATER RETURN", layers.RECIRCULATION, False, True)
DISCHARGE = Service("", layers.DISCHARGE, False)
BRANCH = Service("", layers.BRANCH, False)
WASTE = Service("TO WASTE", layers.WASTE, False)
COOL_AIR = Service("AIR TO COLLECTORS", layers.COOL_AIR, False)
HOT_AIR = Service("HEATED AIR", layers.HOT_AIR, True)


def _circuit(out: str, back: str, out_layer: Layer, back_layer: Layer) -> Circuit:
    """Make the services that go out to a load, along the top, and come back from it."""
    return Service(out, out_layer, True, load=True), Service(back, back_layer, False, load=True)


_HEATING = _circuit("HEATING SUPPLY", "HEATING RETURN", layers.HEATING_SUPPLY, layers.HEATING_RETURN)
_POOL = _circuit("TO POOL", "FROM POOL", layers.TO_POOL, layers.FROM_POOL)
_RADIATOR = _circuit("TO RADIATOR", "FROM RADIATOR", layers.COOLING_WATER, layers.COOLING_WATER)
_COOLING = _circuit("COOLING WATER", "COOLING WATER", layers.COOLING_WATER, layers.COOLING_WATER)
_CHILLED = _circuit("CHILLED SUPPLY", "CHILLED RETURN", layers.CHILLED_WATER, layers.CHILLED_WATER)
# A chiller's ports have the user's names. One that starts in none of these ways is its generator's.
_CHILLER_PORTS = {("cond", "cool", "tower", "abs"): _COOLING, ("chill", "chw", "evap"): _CHILLED}

# What a pipe's label calls its service.
ABBREVIATIONS = {
    layers.SUPPLY: "SS",
    layers.RETURN: "SR",
    layers.STORAGE: "SL",
    layers.STORAGE_RETURN: "SL",
    layers.COLD_WATER: "CW",
    layers.HOT_WATER: "HW",
    layers.RECIRCULATION: "HWR",
    layers.COOL_AIR: "CA",
    layers.HOT_AIR: "HA",
    layers.HEATING_SUPPLY: "HS",
    layers.HEATING_RETURN: "HR",
    layers.FROM_POOL: "PW",
    layers.TO_POOL: "PW",
    layers.COOLING_WATER: "CLW",
    layers.CHILLED_WATER: "CHW",
    layers.WASTE: "W",
}

# Where domestic water from two sources has merged, the later one here names it.
_SOURCES = {
    "hot-water-load": RECIRCULATED,
    "hot-water-return": RECIRCULATED,
    "water-makeup": MAKE_UP,
    "cold-water-supply": COLD,
    "storage-tank": PREHEATED,
    "backup-heater": HOT,
    "mixing-valve": TEMPERED,
}


def pipe_label(size: TubeSize | None, units: Units, layer: Layer | None = None) -> str:
    """Word a pipe's label: 1-1/2" SS, or DN40 SS."""
    name = "[size not stated]" if size is None else size.show(units).replace(" in", '"')
    return f"{name} {ABBREVIATIONS[layer]}" if layer in ABBREVIATIONS else name


def piping_layers(network: Network) -> dict[Link, Layer]:
    """Give the layer of every link. Dead ends are branches."""
    services = services_of(network)
    return {link: services.get(link, branch_service(link)).layer for link in network.links}


def branch_service(link: Link) -> Service:
    if link.discharge:
        return DISCHARGE
    dumps = link.leg and any(node.kind == "solenoid-valve" for node in link.leg.fittings)
    return WASTE if dumps and link.leg and link.leg.end.kind == "drain" else BRANCH


def services_of(network: Network) -> dict[Link, Service]:
    """Give the service of every live pipe."""
    pipes = [link for link in network.links if link.kind == "pipe" and is_live(link)]
    services = dict.fromkeys(pipes, COLD)
    for kind, service in _SOURCES.items():
        sources = [node for node in network.nodes if _source_kind(network, node) == kind]
        sources += [link.end for link in network.links if link.load_coil and service is PREHEATED]
        sources += network.storage_ports if service is PREHEATED and not network.likely_type.looped else []
        services |= dict.fromkeys(_pipes_from(sources, "downstream"), service)
    heated, drinking = _heated(network), _between_main_and_taps(network)
    services |= {pipe: each for pipe, each in _load_services(network).items() if pipe not in drinking}
    warm_ducts = _warm_ducts(network)
    for pipe in pipes:
        loop = network.loop_of(pipe)
        if network.is_duct(pipe):
            services[pipe] = (HOT_AIR if pipe in warm_ducts else COOL_AIR)._replace(hot=pipe in heated)
        elif loop and (loop.separate_fluid or pipe not in drinking):
            hot, cold = _services_in(loop)
            services[pipe] = hot if pipe in heated else cold
    return services


def _services_in(loop: Loop) -> Circuit:
    if any(node.kind == "pool" for node in loop.nodes):
        return _POOL
    return (RETURN, SUPPLY) if loop.kind == "collector" else (TO_STORAGE, FROM_STORAGE)


def _load_services(network: Network) -> dict[Link, Service]:
    """Name the pipes of each circuit that joins a tank, an exchanger or a chiller to a load."""
    chillers = [node for node in network.nodes if node.kind == "absorption-chiller" and node.port]
    heaters = [node for node in network.nodes if node.part.stores or node.kind == "heat-exchanger"]
    sides: dict[tuple[str, Circuit], list[Node]] = {}
    for port in chillers:
        sides.setdefault((port.tag, _chiller_side(port)), []).append(port)
    users = {node: _POOL if node.kind == "pool" else _HEATING for node in network.nodes if node.part.load}
    users = {node: circuit for node, circuit in users.items() if not node.port}
    if "night-sky" in arrangements_of(network):
        users |= {node: _RADIATOR for node in network.nodes if node.kind == "heat-dump"}
    others = [node for node in network.nodes if node.kind == "equipment" or node in users]
    circuits = [(circuit, heaters, [node]) for node, circuit in users.items()]
    circuits += [
        (side, heaters, ports) if side is _HEATING else (side, ports, others)
        for (_, side), ports in sides.items()
    ]
    found: dict[Link, Service] = {}
    for (out, back), sources, loads in circuits:
        ends = {*heaters, *chillers, *loads}
        outward, homeward = _between(sources, loads, ends), _between(loads, sources, ends)
        outward = outward or _between(sources, sources, ends)
        round_again = _between(loads, loads, ends) if outward else set()
        found = dict.fromkeys(homeward | round_again, back) | found | dict.fromkeys(outward, out)
    tanks = [node for node in heaters if node.part.stores]
    for hot, cold in (
        network.passages[node.tag] for node in heaters if node.port == "hot_in" and network.piped
    ):
        if not network.loop_of(hot) and not found.keys().isdisjoint(cold.end.pipes):  # it feeds a load
            found |= dict.fromkeys(_between([hot.end], tanks, set(heaters)), _HEATING[1])
            found |= dict.fromkeys(_between(tanks, [hot.start], set(heaters)), _HEATING[0])
    return found


def _chiller_side(port: Node) -> Circuit:
    return next(
        (each for names, each in _CHILLER_PORTS.items() if str(port.port).startswith(names)), _HEATING
    )


def _between(starts: list[Node], goals: list[Node], ends: set[Node]) -> set[Link]:
    """Find the pipes on the way from some nodes to others that pass through none of `ends`."""

    def passes(link: Link) -> bool:
        return is_live(link) and (link.kind == "pipe" or link.start not in ends)

    down = walk(starts, stop=ends.__contains__, along=passes, direction="downstream")
    up = walk(goals, stop=ends.__contains__, along=passes, direction="upstream")
    return {link for link, _ in down if link.kind == "pipe"} & {link for link, _ in up}


def _warm_ducts(network: Network) -> set[Link]:
    """Find the ducts from the collectors to whatever takes their heat, or to where its air rejoins them."""
    if not network.likely_type.uses_air:
        return set()
    banks = [node for node in network.nodes if node.kind == "bank"]
    users = [node for node in network.nodes if node.part.load or node.kind == "rock-bed"]
    users = users or [node for node in network.nodes if node.kind == "heat-exchanger"]
    ends = {*banks, *users}
    return _between(banks, [*users, *banks], ends) - _between(users, banks, ends)


def _source_kind(network: Network, node: Node) -> str:
    """Count a backup heater's own tank as the heater, since its water is hot and not just preheated."""
    return "backup-heater" if node.tag in network.backup_tanks else node.kind


def _ends_service(node: Node) -> bool:
    return is_equipment(node) and node.kind not in ("pump", "fixture", "drainback-tank")


def _pipes_from(
    starts: list[Node], direction: Direction, stop: Callable[[Node], bool] = _ends_service
) -> set[Link]:
    def carries_on(link: Link) -> bool:
        return is_live(link) and (link.kind == "pipe" or not _ends_service(link.start))

    steps = walk(starts, stop=stop, along=carries_on, direction=direction)
    return {link for link, _ in steps if link.kind == "pipe"}


def _heated(network: Network) -> set[Link]:
    """Find the pipes that leave a bank or an exchanger's water side, up to where a bypass rejoins."""
    heaters = [node for node in network.nodes if node.kind == "bank" or node.port in ("cold_in", "cold_out")]
    coolers = [
        node for node in network.nodes if is_tank(node) or node.port == "hot_out" or node.kind == "pool"
    ]
    cooled = _pipes_from(coolers, "downstream") & _pipes_from(heaters, "upstream")
    return _pipes_from(heaters, "downstream") - cooled


def _between_main_and_taps(network: Network) -> set[Link]:
    """Find the pipes that domestic water passes on its way through, although a loop may share them."""

    def reach(kind: str, direction: Direction) -> set[Link]:
        starts = [node for node in network.nodes if _source_kind(network, node) == kind]
        steps = walk(
            starts,
            stop=lambda node: node.kind in ("bank", "heat-exchanger"),
            along=is_live,
            direction=direction,
        )
        return {link for link, _ in steps}

    return reach("cold-water-supply", "downstream") & reach("hot-water-load", "upstream")
