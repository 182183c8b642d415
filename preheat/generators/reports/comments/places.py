"""Name parts and pipes as the designer knows them: by their own tags, or else by where they are."""

from functools import cached_property

from preheat.generators.reports.text.grouping import grouped
from preheat.model.phrases import listed
from preheat.network.parts import Leg, Node
from preheat.network.piping import Network

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_PORTS = {
    "hot_in": "hot inlet", "hot_out": "hot outlet", "cold_in": "cold inlet", "cold_out": "cold outlet",
    "hot": "hot port", "cold": "cold port", "out": "outlet", "common": "common port",
    "a": "A port", "b": "B port",
}  # fmt: skip


class Places:
    """The names in one design. A tee's tag is taken to be ours, since drawings do not tag tees."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @cached_property
    def tees(self) -> set[str]:
        return {node.tag for node in self.network.nodes if node.part.place == "tee"}

    @cached_property
    def legs(self) -> dict[str, Leg]:
        return {leg.name: leg for leg in self.network.legs}

    @cached_property
    def _legs_at(self) -> dict[str, list[Leg]]:
        found: dict[str, list[Leg]] = {}
        for leg in self.network.legs:
            for node in (leg.start, leg.end):
                found.setdefault(node.tag, []).append(leg)
        return found

    @cached_property
    def names(self) -> dict[str, str]:
        """The designer's words for every tag and port. A tag of the designer's own stands for itself."""
        names: dict[str, str] = {}
        for tag, ports in self.network.ports.items():
            names |= {node.name: self._at(node, None) for node in ports.values() if node.port}
            names[tag] = self._component(next(iter(ports.values())))
        for node in self.network.fittings:
            names[node.tag] = node.tag if node.fitting and node.fitting.tag else self.fitting_places[node.tag]
        return names

    def _component(self, node: Node) -> str:
        if node.part.place == "tee":
            return self._tee(node)
        alone = sum(each.kind == node.kind for each in self.network.nodes) == 1 if node.is_end else False
        return f"the {node.part.name}" if alone and (node.part.source or node.part.outlet) else node.tag

    def _tee(self, tee: Node) -> str:
        """Name a tee by the equipment that is nearest along its pipes."""
        reached, ring = {tee.tag}, [tee]
        while ring:
            steps = [
                (leg, leg.end if leg.start is each else leg.start)
                for each in ring
                for leg in self._legs_at.get(each.tag, [])
            ]
            steps = [(leg, node) for leg, node in steps if node.tag not in reached and node.component]
            named = [(leg, node) for leg, node in steps if node.part.place != "tee"]
            if named:
                return self._tee_by(named, direct=ring == [tee])
            ring = list(dict.fromkeys(node for _, node in steps))
            reached.update(node.tag for node in ring)
        return "a tee"

    def _tee_by(self, named: list[tuple[Leg, Node]], direct: bool) -> str:
        sides = [
            listed(
                dict.fromkeys(
                    self._component(node) for leg, node in named if (node is leg.start) == upstream
                ),
                most=3,
            )
            for upstream in (True, False)
        ]
        after, ahead = (None if side == "none" else side for side in sides)
        tee = "the tee" if direct else "the main's tee"
        if after and ahead and " and " not in ahead + after:
            return f"{tee} between {after} and {ahead}"
        return f"{tee} ahead of {ahead}" if not after or " and " in (ahead or "") else f"{tee} after {after}"

    def _at(self, node: Node, leg: Leg | None) -> str:
        """Name a port, or the side of a component that a leg joins."""
        if node.part.place in ("tee", "end"):
            return self._component(node)
        if node.port and not (leg and node.kind == "bank"):
            side = _PORTS.get(node.port, node.port.replace("_", " "))
        else:
            side = "inlet" if leg and node is leg.end else "outlet"
        return f"the {side} of {node.tag}"

    def _is_only_pipe(self, node: Node, leg: Leg) -> bool:
        """Whether the side of a component tells this leg from all others."""
        if not node.component or node.part.place == "tee":
            return False
        same_side = (each for each in self._legs_at[node.tag] if node in (each.start, each.end))
        return sum(self._at(node, each) == self._at(node, leg) for each in same_side) == 1

    def pipe(self, leg: Leg) -> str:
        ends = (leg.start, leg.end)
        if any(node.fitting for node in ends):
            fitting, host = ends if leg.start.fitting else ends[::-1]
            source = self._at(host, leg) if host.component else "the pipe"
            return f"the branch from {source} to the {fitting.stated_name}"
        noun = "duct" if self.network.is_duct(leg.pipes[0]) else "pipe"
        if any(node.part.place == "tee" for node in ends):
            for node in (node for node in ends if self._is_only_pipe(node, leg)):
                if node.kind in ("pump", "heat-exchanger"):  # a main, which may run as far as the roof
                    return f"the {noun} between {self._at(node, leg)} and the nearest tee"
                return f"the {noun} at {self._at(node, leg)}"
        start, end = (self._at(node, leg) if node.part.stores else self._component(node) for node in ends)
        return f"the {noun} from {start} to {end}"

    @cached_property
    def fitting_places(self) -> dict[str, str]:
        places: list[tuple[Node, str]] = [
            (link.end, self._at(link.start, None)) for link in self.network.links if link.kind == "mount"
        ]
        found = self._numbered(places)
        for leg in self.network.legs:
            ends = [node for node in (leg.start, leg.end) if self._is_only_pipe(node, leg)]
            if not ends:
                found |= self._numbered([(node, self.pipe(leg)) for node in leg.fittings], "in")
                continue
            for end in ends:
                near = [node for node in leg.fittings if len(ends) == 1 or _nearer_end(node, leg) is end]
                found |= self._numbered(
                    [(node, self._at(end, leg)) for node in (near if end is leg.start else near[::-1])]
                )
        return found

    def _numbered(self, places: list[tuple[Node, str]], word: str = "at") -> dict[str, str]:
        found = {}
        for group in grouped(places, lambda each: (each[0].stated_name, each[1])):
            for index, (node, place) in enumerate(group):
                nth = "" if len(group) == 1 else f"{_ORDINALS[index] if index < len(_ORDINALS) else 'next'} "
                found[node.tag] = (
                    f"the {nth}{node.stated_name} {'from' if nth and word == 'at' else word} {place}"
                )
        return found


def _nearer_end(node: Node, leg: Leg) -> Node:
    return leg.start if 2 * leg.nodes.index(node) < len(leg.nodes) else leg.end
