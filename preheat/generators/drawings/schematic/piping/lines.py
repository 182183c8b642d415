"""Trace the piping as lines from joint to joint, each with its in-line parts.

An in-line part is whatever sits on a line without splitting its flow: a fitting, a pump, an expansion
tank, a backup heater, a change of size, or a tee with a dead-end branch.
"""

from dataclasses import dataclass, field

from preheat.drafting.shapes import Symbol
from preheat.generators.drawings import services
from preheat.generators.drawings.services import Service
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.symbols.fittings import PIPED_AWAY
from preheat.network.parts import POINT, Link, Node, reading_order, tags_of
from preheat.network.piping import Network
from preheat.network.walks import is_tank, reached, walk
from preheat.schema.tube import TubeSize

REDUCER = "reducer"
CONTINUATION = "continuation"  # an arrow, where a discharge pipe goes on elsewhere on the sheet


@dataclass(frozen=True)
class Piece:
    """The pipe between two neighbours on a line."""

    part: str  # the leg's name, or the tag of the tee or port that an added piece belongs to
    service: Service
    size: TubeSize | None = None
    added: bool = False  # the design has no such pipe: it only spreads out a crowded tee or port
    existing: bool = False
    provisional: bool = False  # its size was not worked out from a flow


@dataclass(eq=False, repr=False)
class InlinePart:
    kind: str
    node: Node | None = None  # None for a reducer, and for an added tee
    reverse: bool = False  # its symbol points against the order of the in-line parts
    branches: list["Branch"] = field(default_factory=list)  # at most two
    owner: str = ""  # the tag of the part that an added tee belongs to
    words: str = ""  # where a continuation leads

    @property
    def symbol(self) -> Symbol:
        spills = self.node is not None and any(link.discharge for link in self.node.links)
        return (PIPED_AWAY.get(self.kind) if spills else None) or SYMBOLS[self.kind]


@dataclass(eq=False, repr=False)
class Branch:
    """A row of pipe pieces and in-line parts. Each part follows the piece with the same index."""

    pieces: list[Piece] = field(default_factory=list)
    inlines: list[InlinePart] = field(default_factory=list)


@dataclass(eq=False, repr=False)
class Joint:
    """A tee where lines part or merge, or a nozzle where a line meets equipment."""

    node: Node
    is_tee: bool
    added: bool = False
    west: bool = True  # which wall of a tank a nozzle is on
    lines: list["Line"] = field(default_factory=list)

    @property
    def is_bank(self) -> bool:
        return self.node.kind == "bank"


@dataclass(eq=False, repr=False)
class Line:
    """The piping between two joints, in flow order, with one more piece than in-line parts."""

    start: Joint
    end: Joint
    pieces: list[Piece]
    inlines: list[InlinePart]
    length: float = 0.0  # m, as far as it is known

    @property
    def service(self) -> Service:
        return self.pieces[0].service

    def service_at(self, joint: Joint) -> Service:
        return self.pieces[-1].service if joint is self.end and self.service.load else self.service

    def other(self, joint: Joint) -> Joint:
        return self.end if joint is self.start else self.start


def trace_lines(network: Network, coiled: set[str], load_coiled: set[str]) -> list[Line]:
    """Put every live pipe on a line. A tank keeps its west wall for a coil, and its east for a load coil."""
    carried = services.services_of(network)
    unseen = dict.fromkeys(link for link in network.links if link in carried)
    joints: dict[tuple[Node, bool], Joint] = {}
    lines, turns = [], turning_points(carried)

    def is_joint(node: Node) -> bool:
        return node.port is not None or node.is_end or node.is_junction or node in turns

    def joint_at(node: Node, service: Service, arriving: bool) -> Joint:
        if node in turns:
            return joints.setdefault((node, arriving), Joint(node, False))
        solar = not (service.domestic or service.load) or (arriving and service.hot)
        west = not is_tank(node) or node.tag in load_coiled or (solar and node.tag not in coiled)
        return joints.setdefault((node, west), Joint(node, node.kind == "tee", west=west))

    # A circle of pipe with no joint in it is left to the last, and opened anywhere.
    for first in sorted(unseen, key=lambda link: not is_joint(link.start)):
        if first not in unseen:
            continue
        links = [first]
        while not is_joint(links[-1].end) and links[-1].end is not first.start:
            links.append(next(link for link in links[-1].end.live_links if link is not links[-1]))
        branch = _along(links, carried)
        if is_joint(first.start):
            start = joint_at(first.start, carried[first], arriving=False)
            end = joint_at(links[-1].end, carried[links[-1]], arriving=True)
        else:
            start = end = Joint(first.start, True, added=True)
            _add_inlines(branch, first.start, False)
        lines.append(
            join(Line(start, end, branch.pieces, branch.inlines, sum(each.length or 0 for each in links)))
        )
        for link in links:
            del unseen[link]
    for joint in joints.values():
        if joint.node.port is None:
            _move_branches_aside(joint)
    return lines


def joints_of(lines: list[Line]) -> list[Joint]:
    return list(dict.fromkeys(joint for line in lines for joint in (line.start, line.end)))


def branches_at(node: Node, came_by: Link | None = None) -> list[Branch]:
    """List the dead ends that hang on a node, a tank's own fittings among them."""
    starts = [link for link in node.links if link.dead_end and link.kind != "passage" and link is not came_by]
    return [_branch(node, link) for link in starts]


def join(line: Line) -> Line:
    """Attach a new line to its two joints."""
    line.start.lines.append(line)
    line.end.lines.append(line)
    return line


def turning_points(carried: dict[Link, Service]) -> set[Node]:
    """Find the loads that take water in from the hot level and send it back along the cold one."""
    fed = {link.end for link, service in carried.items() if service.load and service.hot}
    return {
        link.start
        for link, service in carried.items()
        if service.load and not service.hot and link.start in fed
        if link.start.component and link.start.part.place == "in-line" and link.start.port is None
        if len(link.start.links) == 2
    }


def _piece(link: Link, service: Service) -> Piece:
    if link.leg is None:
        return Piece(link.end.tag, service, added=True)
    return Piece(
        link.leg.name,
        service,
        link.size,
        existing=link.run.existing is True,
        provisional=link.run.provisional,
    )


def _extend(branch: Branch, piece: Piece) -> None:
    """Go on with `piece`, through a reducer if the size changes where there is no tee or equipment."""
    if len(branch.pieces) == len(branch.inlines):
        branch.pieces.append(piece)
        return
    before = branch.pieces[-1]
    if before.part == piece.part and before.size != piece.size:
        widens = bool(before.size and piece.size and piece.size > before.size)
        branch.inlines.append(InlinePart(REDUCER, reverse=widens))
        branch.pieces.append(piece)
    else:
        branch.pieces[-1] = piece


def _along(links: list[Link], carried: dict[Link, Service]) -> Branch:
    branch = Branch()
    for link in links:
        _extend(branch, _piece(link, carried[link]))
        if link is not links[-1] and link.end.kind != POINT:
            _add_inlines(branch, link.end, False)
    return branch


def _add_inlines(branch: Branch, node: Node, reverse: bool, branches: list[Branch] | None = None) -> None:
    """Add a node's in-line part, and the start of the piece after it."""
    branches = branches_at(node) if branches is None else branches
    before = branch.pieces[-1]
    branch.inlines.append(InlinePart(node.kind, node, reverse, branches[:2]))
    for first in range(2, len(branches), 2):
        branch.pieces.append(Piece(node.tag, before.service, added=True))
        branch.inlines.append(InlinePart("tee", branches=branches[first : first + 2], owner=node.tag))
    branch.pieces.append(before)


def _branch(root: Node, link: Link) -> Branch:
    branch, here = Branch(), root
    while True:
        _extend(branch, _piece(link, services.branch_service(link)))
        if arrow := _continuation(link, here):
            branch.inlines.append(arrow)
            return branch
        here = link.other(here)
        onward = [each for each in here.links if each is not link]
        if here.kind != POINT:
            _add_inlines(branch, here, link.start is here, [_branch(here, each) for each in onward[1:]])
        if not onward:
            branch.pieces.pop()
            return branch
        link = onward[0]


def _continuation(link: Link, here: Node) -> InlinePart | None:
    """Break the discharge pipe of each valve but the first that shares a catch tank.

    The tank and its piping hang on that first valve, and a pair of arrows joins each of the others to it.
    """
    valve = next((end for end in (link.start, link.end) if link.discharge and _spills(end)), None)
    if valve is None:
        return None
    joined = [valve, *reached(walk([valve], along=lambda each: each.discharge))]
    if valve is min(filter(_spills, joined), key=lambda node: reading_order(node.tag)):
        return None
    tanks = ", ".join(tags_of(node for node in joined if node.is_end))
    return InlinePart(
        CONTINUATION, reverse=here is not valve, words=f"TO {tanks}" if here is valve else f"FROM {valve.tag}"
    )


def _spills(node: Node) -> bool:
    return len({link.discharge for link in node.links}) == 2


def _move_branches_aside(joint: Joint) -> None:
    """Move a joint's dead ends to an added tee beside it, to leave its own sides for its lines."""
    branches, line = branches_at(joint.node), joint.lines[0]
    for first in range(0, len(branches), 2):
        inline = InlinePart("tee", branches=branches[first : first + 2], owner=joint.node.tag)
        if line.start is joint:
            line.pieces.insert(0, Piece(joint.node.tag, line.service, added=True))
            line.inlines.insert(0, inline)
        else:
            line.pieces.append(Piece(joint.node.tag, line.pieces[-1].service, added=True))
            line.inlines.append(inline)
