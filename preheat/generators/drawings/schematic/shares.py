"""Which of a line's beads stay beside each of its ends."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from preheat.generators.drawings.schematic.lines import REDUCER, Bead, Joint, Line
from preheat.schema.components import ThreeWayValve

_ON_THE_ROOF = ("air-vent", "expansion-loop", REDUCER)
_NEVER_AT_A_NOZZLE = (
    "expansion-loop",
    "flow-indicator",
    "strainer",
)


@dataclass
class Share:
    """In flow order. The `loose` beads lie on the array's side of the `track`."""

    head: list[Bead] = field(default_factory=list)  # on the stub of the nozzle where the line starts
    track: list[Bead] = field(default_factory=list)  # on a level straight of their own
    loose: list[Bead] = field(default_factory=list)  # wherever the routed pipe has room
    tail: list[Bead] = field(default_factory=list)  # on the stub of the nozzle where it ends

    def outwards_from(self, joint: Joint) -> list[Bead]:
        return self.head if joint.lines[0].start is joint else self.tail[::-1]


def share_beads(line: Line, in_array: Collection[Joint], level: bool) -> Share:
    """`level` says whether a line between two of the plant's tees runs along a lane, or across them."""

    def claim(joint: Joint) -> tuple[bool, bool, bool]:
        return joint.is_bank, joint in in_array, joint.node.kind == "storage-tank" and not joint.is_tee

    backwards = claim(line.end) > claim(line.start)
    near, far = (line.end, line.start) if backwards else (line.start, line.end)
    beads = line.beads[::-1] if backwards else line.beads
    if near.is_tee:
        own = 0
    elif far.is_tee and far in in_array:
        own = len(list(takewhile(lambda bead: bead.kind != "expansion-loop", beads)))
    elif far.is_tee and _is_side_port(near):
        own = 0
    elif far.is_tee and near not in in_array:
        own = len(beads)
    else:
        own = _through_first_valve(beads)
    if far.is_tee and (far in in_array or not (level or near in in_array)):
        loose = len(beads)
    elif near in in_array and far not in in_array:
        loose = own + len(list(takewhile(lambda bead: bead.kind in _ON_THE_ROOF, beads[own:])))
    else:
        loose = own
    parts = [beads[:own], beads[own:loose], beads[loose:]]
    at_near, between, rest = ([*reversed(part)] for part in parts) if backwards else parts
    track, at_far = (rest, []) if far.is_tee else ([], rest)
    return Share(at_far, track, between, at_near) if backwards else Share(at_near, track, between, at_far)


def _is_side_port(nozzle: Joint) -> bool:
    """Tell whether it is the upright port of a three-way valve, where equipment would lie on its side."""
    valve = nozzle.node.component
    return isinstance(valve, ThreeWayValve) and nozzle.node.port == ("a" if valve.normally == "b" else "b")


def _through_first_valve(beads: Sequence[Bead]) -> int:
    """How many beads are a bank's or a tank's own: up to its isolation valve, and a balancing valve after."""
    for index, bead in enumerate(beads):
        if bead.kind in _NEVER_AT_A_NOZZLE or (bead.node and bead.node.component and bead.kind != "tee"):
            return 0 if bead.kind != "expansion-loop" else index
        if bead.node and bead.node.fitting and bead.node.fitting.isolates:
            return (
                index
                + 1
                + any(each.node and each.node.part.balances for each in beads[index + 1 : index + 2])
            )
    return len(list(takewhile(lambda bead: bead.kind not in ("pressure-gauge", "thermometer"), beads)))
