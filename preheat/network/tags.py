"""Names for untagged fittings and for legs.

A fitting is named for the component and side that it serves: `RV-B1-O` is the relief valve at bank B-1's
outlet, and `DV-P1-I2` the second drain from pump P-1's inlet. So its tag survives the reordering of runs
and changes elsewhere in the design, and a waiver that names it goes on meaning the same fitting.
"""

from collections import Counter

from preheat.network.assembly import Assembly
from preheat.network.parts import Leg, Node, reading_order

_PRECEDENCE = (
    "bank",
    "pump",
    "heat-exchanger",
    "storage-tank",
    "expansion-tank",
    "backup-heater",
    "mixing-valve",
)


def name_parts(assembly: Assembly) -> None:
    taken = _stated_tags(assembly)
    legs = sorted(assembly.legs, key=_leg_order)
    untagged = [(mount.end, _side(mount.start, None)) for mount in assembly.mounts]
    for leg in legs:
        at_start = _rank(leg.start) <= _rank(leg.end)
        side = _side(leg.start if at_start else leg.end, leg)
        untagged += [(node, side) for node in (leg.fittings if at_start else leg.fittings[::-1])]
    count: Counter[str] = Counter()
    for node, side in untagged:
        stem = f"{node.part.tag}-{side}"
        while not node.tag:
            count[stem] += 1
            tag = stem if count[stem] == 1 else f"{stem}{count[stem]}"
            node.tag = "" if tag in taken else tag
        taken.add(node.tag)
    for leg in legs:
        name = f"{leg.start.tag} to {leg.end.tag}"
        count[name] += 1
        leg.name = name if count[name] == 1 else f"{name} ({count[name]})"


def _stated_tags(assembly: Assembly) -> set[str]:
    nodes = [next(iter(ports.values())) for ports in assembly.ports.values()]
    nodes += [mount.end for mount in assembly.mounts]
    nodes += [node for leg in assembly.legs for node in leg.fittings]
    first: dict[str, Node] = {}
    for node in filter(lambda node: node.tag, nodes):
        if first.setdefault(node.tag, node) is not node:
            assembly.complain(node.line, f"The tag '{node.tag}' is also used on line {first[node.tag].line}.")
    return set(first)


def _leg_order(leg: Leg) -> tuple[object, ...]:
    ends = [reading_order(node.name or node.kind) for node in (leg.start, leg.end)]
    return (*ends, [(node.kind, node.xy or (), node.z or 0.0) for node in leg.nodes])


def _rank(node: Node) -> int:
    if node.kind in _PRECEDENCE:
        return _PRECEDENCE.index(node.kind)
    return len(_PRECEDENCE) + (node.component is None)


def _side(node: Node, leg: Leg | None) -> str:
    if node.port and node.kind != "bank":
        side = "".join(word[0] for word in node.port.split("_") if word).upper()
    else:
        side = "I" if leg and node is leg.end else "O"
    return f"{node.tag.replace('-', '').replace(' ', '')}-{side}"
