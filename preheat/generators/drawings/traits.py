"""Tell what kind of system a design is, in the words by which notes, schedules and checklists are chosen."""

from preheat.model.arrangements import arrangements_of
from preheat.model.facts import Facts
from preheat.network.parts import Link
from preheat.network.piping import Network
from preheat.network.walks import is_live, reached, walk
from preheat.rules.exemptions import exemptions
from preheat.rules.loading import GENERAL
from preheat.schema.components import StorageTank
from preheat.schema.part_types import PART_TYPES
from preheat.schema.system_types import ARRANGEMENTS, CLOSED_LOOP, DIRECT, SYSTEM_TYPES

_PROPERTIES = ("separate_fluid", "pressurised", "pumped", "drains", "looped", "recirculates", "uses_air")


def holds(facts: Facts, condition: str | None) -> bool:
    """Tell whether a design meets a condition, such as "pumped no-drains or pool".

    A word is a key of `traits_of`, `has:TYPE` for a part in the design, or `rule:ID` for a rule that is not
    off for it. `no-` before a word denies it.
    """
    return any(all(_is_so(facts, word) for word in each.split()) for each in (condition or "").split(" or "))


def _is_so(facts: Facts, word: str) -> bool:
    if word.startswith("no-"):
        return not _is_so(facts, word.removeprefix("no-"))
    prefix, _, name = word.partition(":")
    if prefix == "rule":
        return not any(exemptions()[kind].covers(name) for kind in facts.once(_exempt_kinds, facts))
    if prefix == "has":
        return any(node.part is PART_TYPES[name] for node in facts.network.nodes)
    return facts.once(traits_of, facts)[word]


def _is_general(facts: Facts) -> bool:
    return any(pack.name == GENERAL for pack in facts.limits.packs)


def _exempt_kinds(facts: Facts) -> list[str]:
    kinds = {*arrangements_of(facts.network), *[GENERAL] * _is_general(facts)}
    return sorted(kinds & exemptions().keys() - {CLOSED_LOOP.id, DIRECT.id})


def _heats_taps(network: Network) -> bool:
    """Until it is piped, a system for another load is taken to serve the taps only if it lists any."""
    kinds, parts = arrangements_of(network), {node.kind for node in network.nodes}
    if kinds & {"pool", "night-sky"} and not network.piped:
        return bool(parts & {"hot-water-load", "fixture", "mixing-valve"})
    return "no-hot-water" not in kinds


def _has_potable_tank(network: Network) -> bool:
    """Tell whether the building's drinking water passes through the solar storage itself."""
    coils = [link.start for link in network.links if link.load_coil and link.start.port == "cold_in"]
    feeds = reached(walk(coils, stop=lambda node: node.is_major, along=is_live, direction="upstream"))
    return _heats_taps(network) and not any(node.kind == "cold-water-supply" for node in feeds)


def serves_array(network: Network, link: Link) -> bool:
    """Tell whether a pipe is of a collector loop, or leads to or from collectors that hold the water."""
    if not network.likely_type.looped:
        return link.leg is not None and "bank" in (link.leg.start.kind, link.leg.end.kind)
    loop = network.loop_of(link)
    return loop is not None and loop.kind == "collector"


def traits_of(facts: Facts) -> dict[str, bool]:
    """Give every trait: the system's type and properties, its arrangements, and what follows from them."""
    network, fluid = facts.network, facts.design.fluid.type
    system, kinds, ufc = network.likely_type, arrangements_of(network), not _is_general(facts)
    water_heating = not kinds & {"space-heating", "pool", "absorption-cooling", "night-sky"}
    usual = system.in_ufc and not kinds & ARRANGEMENTS.keys()
    tanks = network.solar(StorageTank).values()
    sealed_liquid = system.separate_fluid and not system.uses_air
    # The UFC fills a closed loop with glycol, whatever the design puts in it.
    glycol = fluid not in (None, "water") or (system.pressurised and (fluid is None or (ufc and usual)))
    return {
        **{name: name == system.id for name in SYSTEM_TYPES},
        **{name: name in kinds for name in ARRANGEMENTS},
        **{name.replace("_", "-"): getattr(system, name) for name in _PROPERTIES},
        "ufc": ufc,  # the UFC's own choices are in force
        "standard": ufc and usual,  # and the system is one of its two
        "liquid": not system.uses_air,
        "collectors": "night-sky" not in kinds,
        "glycol": sealed_liquid and glycol,
        "tank": bool(tanks) or (system.looped and water_heating and not system.uses_air),
        "vented": bool(tanks) and all(tank.vented for tank in tanks),
        "hot-water": _heats_taps(network),
        "potable-tank": _has_potable_tank(network),
        "potable-loop": _has_potable_tank(network) and not system.separate_fluid and "pool" not in kinds,
    }
