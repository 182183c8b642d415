"""A design's piping as one graph, with everything that follows from it alone."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from preheat.network import connections
from preheat.network.assembly import Assembly, assemble, retype
from preheat.network.circuits import find_loops
from preheat.network.flows import assign_flows
from preheat.network.idle import mark_idle
from preheat.network.lengths import measure_pipes
from preheat.network.loop import Loop
from preheat.network.parts import Leg, Link, Node, nodes_of, reading_order, tags_of
from preheat.network.scope import backup_tanks, solar_links
from preheat.network.systems import System, find_systems
from preheat.network.tags import name_parts
from preheat.schema.components import BackupHeater, HeatExchanger, StorageTank
from preheat.schema.design import C, Design
from preheat.schema.files.errors import InputError, grouped, suggestion
from preheat.schema.system_types import CLOSED_LOOP, DIRECT, SystemType


@dataclass(frozen=True, eq=False)
class Network:
    """The piping. Its lists do not depend on the order of the design's runs.

    A design without `runs` has ports and mounted fittings, but no legs or loops, and one system.
    """

    design: Design
    ports: dict[str, dict[str | None, Node]]  # by tag, then by port; None is the key of a portless component
    passages: dict[str, list[Link]]  # by tag. A bank's first runs from inlet to outlet; an exchanger's is hot
    legs: list[Leg]
    links: list[Link]
    loops: list[Loop]
    systems: list[System]
    backup_tanks: set[str]  # the backup heaters' own, which are no solar storage

    @property
    def piped(self) -> bool:
        return self.design.runs is not None

    @cached_property
    def graph(self) -> nx.MultiDiGraph:
        """Nodes joined by links, each link being its edge's key."""
        graph = nx.MultiDiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from((link.start, link.end, link, {}) for link in self.links)
        return graph

    @cached_property
    def nodes(self) -> list[Node]:
        ports = [node for tag in sorted(self.ports, key=reading_order) for node in self.ports[tag].values()]
        return list(dict.fromkeys([*ports, *nodes_of(self.links)]))

    @cached_property
    def fittings(self) -> list[Node]:
        return sorted((node for node in self.nodes if node.fitting), key=lambda node: reading_order(node.tag))

    @cached_property
    def collector_loops(self) -> list[Loop]:
        return [loop for loop in self.loops if loop.kind == "collector"]

    @cached_property
    def storage_loops(self) -> list[Loop]:
        return [loop for loop in self.loops if loop.kind == "storage"]

    @cached_property
    def known_type(self) -> SystemType | None:
        """The type of system: as the design states it, else as its piping shows it, else unknown."""
        stated, loops = self.design.system_type, self.collector_loops
        if not loops:
            return stated
        return stated.piped_as(loops[0].separate_fluid) if stated else _type_of(loops[0])

    @property
    def likely_type(self) -> SystemType:
        """The type to draw and to predict. One that is not known is taken as a closed loop."""
        return self.known_type or CLOSED_LOOP

    def is_solar(self, part: Node | Link) -> bool:
        """Whether a part or pipe belongs to the solar system, and not to the building's own plant.

        A backup heater's tank and relief valve, a potable expansion tank and a recirculation pump do not.
        Until the runs are drawn, every part is taken to.
        """
        if isinstance(part, Link):
            return part in self._solar_links
        if not self.piped or part.part.stores:
            return part.tag not in self.backup_tanks
        if part.kind in ("pump", "expansion-tank"):
            return any(map(self.loop_of, part.links))
        return part.kind != "backup-heater" and any(link in self._solar_links for link in part.links)

    def solar(self, model: type[C]) -> dict[str, C]:
        """The solar system's own components of one kind, by tag."""
        every = self.design.all_of(model)
        return {tag: each for tag, each in every.items() if any(map(self.is_solar, self.ports[tag].values()))}

    @cached_property
    def _solar_links(self) -> set[Link]:
        return solar_links(self.loops, self.storage_ports)

    @cached_property
    def storage_ports(self) -> list[Node]:
        """The ports of the solar tanks, or of collectors that hold the water themselves."""
        if not self.likely_type.looped:
            return [node for node in self.nodes if node.kind == "bank"]
        return [node for node in self.nodes if node.part.stores and node.tag not in self.backup_tanks]

    def is_duct(self, link: Link) -> bool:
        loop = self.loop_of(link)
        return self.likely_type.uses_air and loop is not None and loop.kind == "collector"

    def node(self, tag: str, port: str | None = None) -> Node:
        return self.ports[tag][port]

    def loop_of(self, link: Link) -> Loop | None:
        """The loop that a link carries, or hangs on as a dead end. None is domestic piping."""
        return self._loops_by_link.get(link)

    @cached_property
    def _loops_by_link(self) -> dict[Link, Loop]:
        return {link: loop for loop in self.loops for link in [*loop.links, *loop.branches]}


def build_network(design: Design, retyped: Mapping[str, str] | None = None) -> Network:
    """Build a design's piping. Raises InputError where it cannot be a working circuit.

    `retyped` gives unidentified parts, by tag, a type to be tried as.
    """
    assembly = assemble(design)
    if design.components and not assembly.ports:
        _stop_at_problems(assembly)
    paths_are_sound = not assembly.problems
    name_parts(assembly)
    if retyped:
        retype(assembly, retyped)
    _check_host_tanks(assembly)
    passages: dict[str, list[Link]] = {}
    if design.runs is not None and paths_are_sound:
        connections.mark_dead_ends(assembly)
        measure_pipes(assembly)
        connections.check_pipe_counts(assembly)
        _stop_at_problems(assembly)
        connections.check_directions(assembly)
        _stop_at_problems(assembly)
        passages = connections.add_passages(assembly)
    _stop_at_problems(assembly)
    legs = sorted(assembly.legs, key=lambda leg: reading_order(leg.name))
    links = [pipe for leg in legs for pipe in leg.pipes]
    links += [link for tag in sorted(passages, key=reading_order) for link in passages[tag]]
    links += sorted(assembly.mounts, key=lambda mount: reading_order(mount.start.name))
    place = {link: index for index, link in enumerate(links)}
    for node in nodes_of(links):
        node.links.sort(key=place.__getitem__)
    mark_idle(links)
    loops = find_loops(assembly, links)
    _check_system_type(assembly, loops)
    _stop_at_problems(assembly)
    assign_flows(design, loops, legs)
    backups = backup_tanks(assembly, loops)
    systems = find_systems(assembly, loops, backups)
    return Network(design, assembly.ports, passages, legs, links, loops, systems, backups)


def _stop_at_problems(assembly: Assembly) -> None:
    """Later checks would only echo a fault that an earlier one has found."""
    if assembly.problems:
        raise InputError(grouped(assembly.problems))


def _check_host_tanks(assembly: Assembly) -> None:
    design = assembly.design
    tanks = design.all_of(StorageTank)
    for tag, part in (design.components or {}).items():
        if (
            isinstance(part, HeatExchanger | BackupHeater)
            and part.tank is not None
            and part.tank not in tanks
        ):
            line = assembly.design.source.line("components", tag, "tank")
            assembly.complain(line, f"'{part.tank}' is not a storage tank.{suggestion(part.tank, tanks)}")


def _type_of(loop: Loop) -> SystemType:
    return CLOSED_LOOP if loop.separate_fluid else DIRECT


def _check_system_type(assembly: Assembly, loops: list[Loop]) -> None:
    design = assembly.design
    arrays = [loop for loop in loops if loop.kind == "collector" and not tags_of(loop.nodes, "pool")]
    stated = design.system_type
    for loop in arrays:
        found = _type_of(loop).id
        how = (
            "is sealed from the tank's water"
            if loop.separate_fluid
            else f"carries the water of {', '.join(loop.tanks)}"
        )
        if stated and not stated.either_fluid and stated.separate_fluid != loop.separate_fluid:
            assembly.complain(
                design.source.line("system"),
                f"system is {design.system}, but the {loop.name} {how}, which is {found}.",
            )
        elif loop.separate_fluid != arrays[0].separate_fluid:
            assembly.complain(
                loop.line, "This design mixes closed and direct loops. Give each kind its own file."
            )
