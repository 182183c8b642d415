"""Tell what a design is, beyond its type of system: its loads, its collectors and its backup."""

from preheat.network.parts import Node, tags_of
from preheat.network.piping import Network
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import BackupHeater, Bank, StorageTank
from preheat.schema.system_types import ARRANGEMENT_OF_PART, CLOSED_LOOP, DIRECT


def heated_tank(network: Network, heater: str) -> str | None:
    """Name the solar tank that a backup heater lies in, or whose top alone it draws from and returns to."""
    if tank := network.design.all_of(BackupHeater)[heater].tank:
        return tank

    def ends(node: Node) -> bool:
        return is_equipment(node) and node.kind != "pump"

    found = [
        [
            node
            for node in reached(walk([network.node(heater)], stop=ends, along=is_live, direction=way))
            if ends(node)
        ]
        for way in ("upstream", "downstream")
    ]
    port = found[0][0] if found[0] == found[1] and len(found[0]) == 1 else None
    return port.tag if port and is_tank(port) and port.port == "top" and network.is_solar(port) else None


def arrangements_of(network: Network) -> frozenset[str]:
    """Name the design's type of system, the standard one whose rules it takes, and each of `ARRANGEMENTS`."""
    design, system, loops = network.design, network.likely_type, network.collector_loops
    kinds = {each.type for each in (design.components or {}).values()}
    takes_glycol_rules = system.separate_fluid or (system.drains and system.either_fluid)
    found = {system.id, (CLOSED_LOOP if takes_glycol_rules else DIRECT).id}
    found |= {name for kind, name in ARRANGEMENT_OF_PART.items() if kind in kinds}
    has_taps = bool(kinds & {"hot-water-load", "fixture"}) or not network.piped
    holds = {
        "space-heating": design.load.space_heating.heat_loss is not None,
        "evacuated-tube": design.collector.type == "evacuated-tube",
        "one-tank": any(heated_tank(network, tag) for tag in design.all_of(BackupHeater)),
        "pool-water": bool(loops) and all(tags_of(loop.nodes, "pool") for loop in loops),
        "no-tank": ("pool" in kinds and "storage-tank" not in kinds)
        or not (system.looped or network.solar(StorageTank)),
        "night-sky": "heat-dump" in kinds and not design.all_of(Bank),
    }
    found |= {name for name, is_so in holds.items() if is_so}
    if not has_taps and found & {"space-heating", "pool", "absorption-cooling", "night-sky", "air"}:
        found.add("no-hot-water")
    return frozenset(found)
