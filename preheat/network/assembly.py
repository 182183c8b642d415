"""From a design's components and paths to nodes, links and legs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from preheat.network.parts import POINT, Leg, Link, Node, join
from preheat.network.placement import component_nodes
from preheat.schema.components import MODEL_OF_TYPE, Tank
from preheat.schema.design import Design
from preheat.schema.files.errors import Problem
from preheat.schema.fittings import Fitting
from preheat.schema.part_types import PART_TYPES
from preheat.schema.runs import Marker, Run
from preheat.schema.tags import split_reference
from preheat.schema.tube import TubeSize


@dataclass
class Assembly:
    """The piping as written, before anything is derived from it."""

    design: Design
    ports: dict[str, dict[str | None, Node]] = field(default_factory=dict)  # by tag, then port
    legs: list[Leg] = field(default_factory=list)
    mounts: list[Link] = field(default_factory=list)
    anchors: set[Node] = field(default_factory=set)  # nodes with a place of their own
    problems: list[Problem] = field(default_factory=list)

    def complain(self, line: int | None, message: str) -> None:
        self.problems.append(Problem(self.design.source.file, line, message))


def assemble(design: Design) -> Assembly:
    assembly = Assembly(design)
    named = _ports_of_equipment(assembly)
    if assembly.problems:
        return assembly
    for tag, component in (design.components or {}).items():
        nodes = component_nodes(design, tag, component, named.get(tag, ()))
        assembly.ports[tag] = {node.port: node for node in nodes}
        assembly.anchors.update(nodes)
        if isinstance(component, Tank):
            _mount_fittings(assembly, tag, component)
    for index, run in enumerate(design.runs or ()):
        _lay_run(assembly, index, run.with_defaults(design.pipe))
    for tag, ports in assembly.ports.items():
        if None in ports and ports[None].kind == "absorption-chiller" and len(ports[None].pipes) > 2:
            _part_circuits(assembly, tag)
    return assembly


def _part_circuits(assembly: Assembly, tag: str) -> None:
    """Give a chiller that lies in line in several circuits a pair of ports for each."""
    chiller = assembly.ports[tag][None]
    circuits = []
    for outlet in (pipe for pipe in chiller.pipes if pipe.start is chiller):
        nodes = [outlet.end]
        for node in nodes:  # no passages are laid yet, so a tank's ports and a valve's are joined here
            near = [link.other(node) for link in node.links]
            if node.port and node.kind != "heat-exchanger":
                near += assembly.ports[node.tag].values()
            elif node.port:
                near += [
                    each for each in assembly.ports[node.tag].values() if str(each.port)[0] == node.port[0]
                ]
            nodes += [each for each in dict.fromkeys(near) if each is not chiller and each not in nodes]
        circuits.append(
            (outlet, [pipe for pipe in chiller.pipes if pipe.end is chiller and pipe.start in nodes])
        )
    if 2 * len(circuits) != len(chiller.pipes) or any(len(inlets) != 1 for _, inlets in circuits):
        return
    assembly.ports[tag] = {}
    for number, (outlet, (inlet,)) in enumerate(circuits, 1):
        inlet.end = replace(chiller, port=f"circuit{number}_in", links=[inlet])
        outlet.start = replace(chiller, port=f"circuit{number}_out", links=[outlet])
        assembly.ports[tag] |= {node.port: node for node in (inlet.end, outlet.start)}
        assembly.anchors |= {inlet.end, outlet.start}


def retype(assembly: Assembly, kinds: Mapping[str, str]) -> None:
    """Make parts of other types, by tag. One that cannot be of its new type can at least be shut by it."""
    nodes = [node for ports in assembly.ports.values() for node in ports.values()]
    nodes += [mount.end for mount in assembly.mounts] + [
        node for leg in assembly.legs for node in leg.fittings
    ]
    for node in (each for each in nodes if each.tag in kinds):
        part = PART_TYPES[kinds[node.tag]]
        if node.fitting and part.is_fitting:
            blank = Fitting.model_construct(type=part.id)
            node.become(part.id)
            node.fitting = blank.with_defaults(assembly.design.defaults.get(part.id))
        elif (
            not part.is_fitting
            and node.port is None
            and (len(node.pipes) == 2 or (node.pipes and part.branch_end))
        ):
            node.become(part.id)
            node.fitting, node.component = None, MODEL_OF_TYPE[part.id].model_construct(type=part.id)
            assembly.ports[node.tag] = {None: node}
        elif node.component and part.shuts:
            node.component = node.component.model_copy(update={"closable": True})


def _ports_of_equipment(assembly: Assembly) -> dict[str, list[str]]:
    """Find the ports that the runs name on each component that takes any."""
    design = assembly.design
    named: dict[str, set[str | None]] = {
        tag: set() for tag, each in (design.components or {}).items() if each.takes_any_ports
    }
    for item in (item for run in design.runs or () for item in run.path if isinstance(item, str)):
        tag, port = split_reference(item)
        named.get(tag, set()).add(port)
    for tag, ports in named.items():
        if None in ports and len(ports) > 1:
            line = design.source.line("components", tag)
            assembly.complain(line, f"The runs name {tag} both with a port and without. Give each its port.")
    return {tag: sorted(filter(None, ports)) for tag, ports in named.items()}


def _fitting_node(design: Design, fitting: Fitting, line: int | None) -> Node:
    complete = fitting.with_defaults(design.defaults.get(fitting.type))
    return Node(fitting.type, line, fitting.tag or "", fitting=complete)


def _place_at(node: Node, place: Node) -> None:
    node.xy, node.xy_needs, node.z, node.z_needs = place.xy, place.xy_needs, place.z, place.z_needs


def _mount_fittings(assembly: Assembly, tag: str, tank: Tank) -> None:
    for port, fittings in (("top", tank.top), ("bottom", tank.bottom)):
        for index, fitting in enumerate(fittings or ()):
            line = assembly.design.source.line("components", tag, port, index)
            node = _fitting_node(assembly.design, fitting, line)
            _place_at(node, assembly.ports[tag][port])
            assembly.mounts.append(join(Link("mount", assembly.ports[tag][port], node, dead_end=True)))


def _lay_run(assembly: Assembly, index: int, run: Run) -> None:
    line = assembly.design.source.line("runs", index, "path")
    stops = _stops(assembly, index, run)
    if not stops or not any(stop.node.component for stop in stops):
        assembly.complain(line, "This run joins no component. Start or end it at one.")
        return
    if POINT in (stops[0].node.kind, stops[-1].node.kind) or isinstance(run.path[-1], Marker):
        assembly.complain(line, "A path must start and end at a component or a fitting.")
        return
    components = [stop for stop in stops if stop.node.component]
    for first, second in pairwise(components):
        if first.node is second.node and first.node.takes_many_pipes:
            assembly.complain(second.line, f"This run leads from {first.node.name} back to itself.")
    leg = None
    last = stops[0].node
    place = next(stop.node for stop in stops if stop.node in assembly.anchors)
    _place_at(last, place)
    for stop in stops[1:]:
        node = stop.node
        if node not in assembly.anchors:
            _place_at(node, place)
            node.xy = node.xy if stop.piece is None else None
        if not _passes_through(last, node):
            if leg is None or last.component:
                leg = Leg(run, index, stop.line if leg else line)
                assembly.legs.append(leg)
            leg.pipes.append(join(Link("pipe", last, node, leg, stop.size, stop.piece)))
        last = place = node


def _passes_through(first: Node, second: Node) -> bool:
    """Whether a path names the way into a component and then the way out."""
    return first.port is not None and first.tag == second.tag and first is not second


@dataclass(frozen=True)
class _Stop:
    """A node of a path, and the pipe that leads to it."""

    node: Node
    line: int | None
    size: TubeSize | None
    piece: float | None = None


def _stops(assembly: Assembly, index: int, run: Run) -> list[_Stop]:
    stops: list[_Stop] = []
    # A size that comes before any pipe is the size from the start.
    first = next((item for item in run.path[1:] if not isinstance(item, Fitting)), None)
    size = run.size or (first.size if isinstance(first, Marker) else None)
    for position, item in enumerate(run.path):
        line = assembly.design.source.line("runs", index, "path", position)
        node = None
        if isinstance(item, str):
            tag, port = split_reference(item)
            node = assembly.ports[tag][port]
        elif isinstance(item, Fitting):
            node = _fitting_node(assembly.design, item, line)
        elif isinstance(item, Marker):
            size = item.size or size
            if item.length is not None:
                stops.append(_Stop(Node(POINT, line), line, size, item.length))
            if item.elevation is not None:
                node = Node(POINT, line, z=item.elevation)
        else:
            node = Node(POINT, line, xy=item[:2], z=item[2])
        if node is not None:
            stops.append(_Stop(node, line, size))
            if not node.fitting:
                assembly.anchors.add(node)
    return stops
