"""What the piping graph is made of: nodes, the links between them, and legs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Literal

from preheat.network.friction import ROUGHER, ROUGHNESS
from preheat.schema.components import Component, HeatExchanger, Tank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.fittings import Fitting
from preheat.schema.part_types import PART_TYPES, PartType
from preheat.schema.runs import Run
from preheat.schema.tube import TubeSize
from preheat.schema.units import INCH
from preheat.schema.words import known

_DIGITS = re.compile(r"[0-9]+")
POINT = "point"
_BEND = PartType(POINT, "bend", "", "in-line", shuts=False)
LEVEL_TOLERANCE = INCH * (1 + 1e-6)  # heights this close count as one level, and banks as one row


@dataclass(eq=False, repr=False)
class Node:
    """A port, an in-line component, a tee, a fitting or a bend."""

    kind: str  # the component's or fitting's type, or POINT
    line: int | None
    tag: str = ""  # empty for a point
    port: str | None = None
    component: Component | None = None
    fitting: Fitting | None = None  # with `defaults` applied
    xy: tuple[float, float] | None = None
    z: float | None = None
    xy_needs: tuple[str, ...] = ()  # the fields that would give `xy`
    z_needs: tuple[str, ...] = ()
    links: list["Link"] = field(default_factory=list)
    part: PartType = field(init=False)

    def __post_init__(self) -> None:
        self.become(self.kind)

    def become(self, kind: str) -> None:
        self.kind, self.part = kind, PART_TYPES.get(kind, _BEND)

    def __repr__(self) -> str:
        return self.name or self.kind

    @property
    def name(self) -> str:
        """As a path writes it."""
        return f"{self.tag}.{self.port}" if self.port else self.tag

    @property
    def live_links(self) -> list["Link"]:
        return [link for link in self.links if not link.dead_end]

    @property
    def pipes(self) -> list["Link"]:
        return [link for link in self.links if link.kind == "pipe"]

    @property
    def stated_name(self) -> str:
        """What the design calls an `other` fitting or `equipment`, or else its type's name."""
        return getattr(self.fitting or self.component, "name", None) or self.part.name

    @property
    def is_major(self) -> bool:
        return self.part.major

    @property
    def takes_many_pipes(self) -> bool:
        return self.part.place == "tee" or isinstance(self.component, Tank)

    @property
    def is_end(self) -> bool:
        return self.part.place == "end"

    @property
    def is_junction(self) -> bool:
        """Whether flow splits or merges here."""
        return (self.part.place == "tee" or self.port == "common") and len(self.live_links) > 2

    @property
    def shuts(self) -> bool:
        """Whether it can close its pipe. An unknown part does only if the design says so."""
        if self.part.is_unknown:
            return getattr(self.fitting or self.component, "closable", None) is True
        return bool(self.part.shuts)

    @property
    def closable(self) -> bool:
        """Whether it is a two-way line valve that can be closed."""
        return self.shuts and not self.part.gauge_cock and self.part.place != "ported"

    @property
    def normally_closed(self) -> bool:
        """Whether it is a valve that stays closed in normal running, or a three-way valve's idle port."""
        normally = getattr(self.fitting or self.component, "normally", None)
        if self.port:
            return self.port != "common" and normally not in (None, self.port)
        return normally == "closed" and (self.closable or self.part.is_unknown)

    @property
    def normally_open(self) -> bool:
        """Whether the design gives it a normal position other than closed."""
        return getattr(self.fitting or self.component, "normally", None) not in (None, "closed")

    def stated(self, field: str) -> Any:
        """A field of its component or fitting. Raises MissingFactError where the design leaves it out."""
        if self.fitting:
            return need(getattr(self.fitting, field), f"defaults.{self.kind}.{field} (or on each fitting)")
        return need(attrgetter(field)(self.component), f"components.{self.tag}.{field}")

    def level(self) -> float:
        """`z`. Raises MissingFactError where it is not known."""
        if self.z is None:
            raise MissingFactError(*self.z_needs)
        return self.z


@dataclass(frozen=True)
class Span:
    """Pipe between two located points. It is `straight` if their coordinates give its length."""

    start: Node
    end: Node
    length: float | None
    straight: bool

    def share_at_or_above(self, level: float) -> float:
        """How much of the span lies at or above `level`, from 0 to 1.

        Where only a length is stated, the pipe is taken to climb at once and run at its higher end's
        level, which can only overstate the share.
        """
        low, high = sorted((self.start.level(), self.end.level()))
        if low >= level - LEVEL_TOLERANCE:
            return 1.0
        if high < level - LEVEL_TOLERANCE:
            return 0.0
        below = min(level, high) - low
        if self.straight:
            return 1 - below / (high - low)
        return max(0.0, 1 - below / self.length) if self.length else 1.0


@dataclass(eq=False, repr=False)
class Link:
    """A piece of pipe, a passage through a component, or the mounting of a fitting on a tank.

    It points the way that its run is written.
    """

    kind: Literal["pipe", "passage", "mount"]
    start: Node
    end: Node
    leg: "Leg | None" = None
    size: TubeSize | None = None
    piece: float | None = None  # a length that the path states for this very piece
    length: float | None = 0.0
    plan_length: float | None = 0.0
    length_needs: tuple[str, ...] = ()
    span: Span | None = None
    dead_end: bool = False
    bypass: bool = False  # it lets the loop's flow miss the array, a heat exchanger or a pump
    closed: bool = False  # it is at a valve that is normally closed, or turned the other way
    idle: bool = False  # a valve that is normally closed keeps the design flow out of it
    load_coil: bool = False  # the way through an exchanger that draws a tank's heat for the load
    discharge: bool = False  # it only carries away what a relief valve or a drain lets out
    flow: float | None = None  # design flow, m3/s; negative where it runs against the link
    flow_needs: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"{self.start!r} -> {self.end!r}"

    def other(self, node: Node) -> Node:
        return self.end if node is self.start else self.start

    @property
    def run(self) -> Run:
        """The pipe's run, with the design's `pipe` defaults applied."""
        assert self.leg is not None
        return self.leg.run

    def known_size(self) -> TubeSize:
        return need(self.size, f"size of the run from {self.leg}")

    def bore(self) -> float:
        return self.known_size().bore(self.run.tube_type)

    @property
    def roughness(self) -> float:
        return ROUGHER.get(str(self.run.material), ROUGHNESS)

    def known_length(self) -> float:
        if self.length is None:
            raise MissingFactError(*self.length_needs)
        return self.length

    def known_plan_length(self) -> float:
        if self.plan_length is None:
            raise MissingFactError(*self.length_needs)
        return self.plan_length

    def known_flow(self) -> float:
        """`flow`, signed. Raises MissingFactError where it is not known."""
        if self.flow is None:
            raise MissingFactError(*self.flow_needs)
        return self.flow


@dataclass(eq=False, repr=False)
class Leg:
    """The part of a run from one component to the next, or to the fitting at a dead end."""

    run: Run
    run_index: int
    line: int | None
    pipes: list[Link] = field(default_factory=list)
    name: str = ""  # such as "S1 to B-1"; no two legs share one

    def __repr__(self) -> str:
        return self.name

    @property
    def start(self) -> Node:
        return self.pipes[0].start

    @property
    def end(self) -> Node:
        return self.pipes[-1].end

    @property
    def nodes(self) -> list[Node]:
        return [self.start, *(pipe.end for pipe in self.pipes)]

    @property
    def fittings(self) -> list[Node]:
        """In the order that the path lists them."""
        return [node for node in self.nodes if node.fitting]

    @property
    def dead_end(self) -> bool:
        return self.pipes[0].dead_end


def join(link: Link) -> Link:
    """Attach a new link to its two nodes."""
    link.start.links.append(link)
    link.end.links.append(link)
    return link


def nodes_of(links: Iterable[Link]) -> list[Node]:
    return list(dict.fromkeys(node for link in links for node in (link.start, link.end)))


def legs_of(links: Iterable[Link]) -> list[Leg]:
    return list(dict.fromkeys(link.leg for link in links if link.leg))


def tags_of(nodes: Iterable[Node], kind: str | None = None) -> list[str]:
    """The tags among `nodes`, or those of one kind, in reading order."""
    return sorted({node.tag for node in nodes if node.tag and kind in (None, node.kind)}, key=reading_order)


def reading_order(name: str) -> tuple[str, str]:
    """A sort key that puts B-2 before B-10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), name), name


def is_immersed(exchanger: HeatExchanger) -> bool:
    """Tell whether an exchanger lies in a tank. Where its style is not known, naming a tank shows it."""
    return exchanger.style == "immersed" or (known(exchanger.style) is None and exchanger.tank is not None)
