"""Tell the solar system from the building's own plant, which the UFC's rules are not about."""

from collections.abc import Iterable

from preheat.network.assembly import Assembly
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, tags_of
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import HeatExchanger, StorageTank


def backup_tanks(assembly: Assembly, loops: list[Loop]) -> set[str]:
    """Find the tanks that hold a backup heater's water, and that no solar loop heats."""
    nodes = [node for ports in assembly.ports.values() for node in ports.values()]
    solar = {tag for loop in loops for tag in loop.tanks}
    solar |= {each.tank for each in assembly.design.all_of(HeatExchanger).values() if each.tank}

    def ends(node: Node) -> bool:
        return node.tag in solar or (is_equipment(node) and node.kind != "pump" and not is_tank(node))

    heaters = [node for node in nodes if node.kind == "backup-heater"]
    fed = reached(walk(heaters, stop=ends, along=is_live, direction="downstream"))
    own = set(tags_of(filter(is_tank, fed))) - solar
    return own if own < assembly.design.all_of(StorageTank).keys() else set()


def solar_links(loops: Iterable[Loop], tank_ports: list[Node]) -> set[Link]:
    """Find the loops, each solar tank's own connections, and the preheated water's way to the heater."""
    links = {link for loop in loops for link in [*loop.links, *loop.branches]}
    onward = walk(tank_ports, stop=is_equipment, along=is_live, direction="downstream")
    own = walk(tank_ports, stop=lambda node: node.is_junction or is_equipment(node), along=is_live)
    steps = [*onward, *own]
    plain = [node for node in reached(steps) if not is_equipment(node)]
    branches = walk([*tank_ports, *plain], along=lambda link: link.dead_end)
    return links | {link for link, _ in [*steps, *branches]}


def load_circuit(load: Node) -> list[Node]:
    """List what lies in a load's own piping, as far as the tanks and the banks."""
    return reached(walk([load], stop=lambda node: is_tank(node) or node.kind == "bank"))
