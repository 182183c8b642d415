"""Decide which of a line's in-line parts stay beside each of its ends."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from preheat.generators.drawings.schematic.piping.lines import REDUCER, InlinePart, Joint, Line
from preheat.schema.components import ThreeWayValve

_ON_THE_ROOF = ("air-vent", "expansion-loop", REDUCER)
_NEVER_AT_A_NOZZLE = (
    "expansion-loop",
    "flow-indicator",
    "strainer",
)


@dataclass
class Placement:
    """A line's parts in flow order. The `loose` ones lie on the array's side of the `spool`."""

    head: list[InlinePart] = field(default_factory=list)  # on the stub of the nozzle where the line starts
    spool: list[InlinePart] = field(default_factory=list)  # on a level straight of their own
    loose: list[InlinePart] = field(default_factory=list)  # wherever the routed pipe has room
    tail: list[InlinePart] = field(default_factory=list)  # on the stub of the nozzle where it ends

    def outwards_from(self, joint: Joint) -> list[InlinePart]:
        return self.head if joint.lines[0].start is joint else self.tail[::-1]


def place_inlines(line: Line, in_array: Collection[Joint], level: bool) -> Placement:
    """Share out a line's parts. `level` says whether it runs along the hot or cold level, or across them."""

    def claim(joint: Joint) -> tuple[bool, bool, bool]:
        return joint.is_bank, joint in in_array, joint.node.kind == "storage-tank" and not joint.is_tee

    backwards = claim(line.end) > claim(line.start)
    near, far = (line.end, line.start) if backwards else (line.start, line.end)
    inlines = line.inlines[::-1] if backwards else line.inlines
    if near.is_tee:
        own = 0
    elif far.is_tee and far in in_array:
        own = len(list(takewhile(lambda inline: inline.kind != "expansion-loop", inlines)))
    elif far.is_tee and _is_side_port(near):
        own = 0
    elif far.is_tee and near not in in_array:
        own = len(inlines)
    else:
        own = _through_first_valve(inlines)
    if far.is_tee and (far in in_array or not (level or near in in_array)):
        loose = len(inlines)
    elif near in in_array and far not in in_array:
        loose = own + len(list(takewhile(lambda inline: inline.kind in _ON_THE_ROOF, inlines[own:])))
    else:
        loose = own
    parts = [inlines[:own], inlines[own:loose], inlines[loose:]]
    at_near, between, rest = ([*reversed(part)] for part in parts) if backwards else parts
    spool, at_far = (rest, []) if far.is_tee else ([], rest)
    return (
        Placement(at_far, spool, between, at_near)
        if backwards
        else Placement(at_near, spool, between, at_far)
    )


def _is_side_port(nozzle: Joint) -> bool:
    """Tell whether it is the upright port of a three-way valve, where equipment would lie on its side."""
    valve = nozzle.node.component
    return isinstance(valve, ThreeWayValve) and nozzle.node.port == ("a" if valve.normally == "b" else "b")


def _through_first_valve(inlines: Sequence[InlinePart]) -> int:
    """Count a bank's or a tank's own parts: up to its isolation valve, and a balancing valve after."""
    for index, inline in enumerate(inlines):
        if inline.kind in _NEVER_AT_A_NOZZLE or (
            inline.node and inline.node.component and inline.kind != "tee"
        ):
            return 0 if inline.kind != "expansion-loop" else index
        if inline.node and inline.node.fitting and inline.node.fitting.isolates:
            return (
                index
                + 1
                + any(each.node and each.node.part.balances for each in inlines[index + 1 : index + 2])
            )
    return len(list(takewhile(lambda inline: inline.kind not in ("pressure-gauge", "thermometer"), inlines)))
