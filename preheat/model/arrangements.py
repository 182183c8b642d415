"""Tell what a design is, beyond its type of system: its loads, its collectors and its backup."""

from preheat.network.piping import Network
from preheat.schema.components import BackupHeater, Bank
from preheat.schema.system_types import ARRANGEMENT_OF_PART, CLOSED_LOOP, DIRECT


def arrangements_of(network: Network) -> frozenset[str]:
    """Name the design's type of system, the standard one whose rules it takes, and each of `ARRANGEMENTS`."""
    design, system = network.design, network.likely_type
    kinds = {each.type for each in (design.components or {}).values()}
    takes_glycol_rules = system.separate_fluid or (system.drains and system.either_fluid)
    found = {system.id, (CLOSED_LOOP if takes_glycol_rules else DIRECT).id}
    found |= {name for kind, name in ARRANGEMENT_OF_PART.items() if kind in kinds}
    has_taps = bool(kinds & {"hot-water-load", "fixture"}) or not network.piped
    holds = {
        "space-heating": design.load.space_heating.heat_loss is not None,
        "evacuated-tube": design.collector.type == "evacuated-tube",
        "one-tank": any(heater.tank for heater in design.all_of(BackupHeater).values()),
        "night-sky": "heat-dump" in kinds and not design.all_of(Bank),
    }
    found |= {name for name, is_so in holds.items() if is_so}
    if not has_taps and found & {"space-heating", "pool", "absorption-cooling", "night-sky", "air"}:
        found.add("no-hot-water")
    return frozenset(found)
