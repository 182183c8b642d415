"""The head that each pump must give, and where it will run (UFC 4.4.1.6.2, 4.4.1.6.3). Heads are in Pa."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import networkx as nx

from preheat.network.bypasses import require_no_open_bypass
from preheat.network.errors import UndecidableError
from preheat.network.flows import standby_flows
from preheat.network.fluid import glycol_correction, loop_liquid, water
from preheat.network.friction import chart_pressure_drop, pressure_drop, velocity
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import Link, Node
from preheat.network.walks import hub
from preheat.schema.components import HeatExchanger
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import GPM, PSI

_ROUNDING = 1.01  # a rating of 20 gpm covers a design flow of 20.1
_DISCHARGE = "discharge"


def curve_of(pump: Node) -> list[tuple[float, float]]:
    """(flow, head) by rising flow. A pump with one `head` has one point."""
    stated = pump_of(pump)
    if stated.curve:
        return sorted(stated.curve)
    head = need(stated.head, f"components.{pump.tag}.curve (or head)")
    return [(need(stated.flow, f"components.{pump.tag}.flow"), head)]


def covers(curve: list[tuple[float, float]], flow: float) -> bool:
    return flow <= curve[-1][0] * _ROUNDING


def head_at(curve: list[tuple[float, float]], flow: float) -> float:
    """By straight lines. Short of the curve it is the least that the pump can give; past it, the most."""
    if flow <= curve[0][0] or len(curve) == 1:
        return curve[0][1]
    (near, high), (far, low) = next((pair for pair in pairwise(curve) if flow <= pair[1][0]), curve[-2:])
    return max(0.0, high + (low - high) * (flow - near) / (far - near)) if far > near else low


@dataclass(frozen=True, eq=False)
class PumpDuty:
    """The worst path round a loop through one pump, at design flow."""

    design: Design
    loop: Loop
    pump: Node
    flow: float  # through the pump, m3/s
    path: dict[Link, float]  # each link, and its flow

    @cached_property
    def friction_with_fittings(self) -> float:
        """Of water in the path's pipe."""
        return sum(_pipe_drop(link, flow) * link.run.length_factor for link, flow in self._pipes.items())

    @property
    def fitting_allowance(self) -> float:
        """The part of `friction_with_fittings` that the fitting factor adds."""
        return self.friction_with_fittings - sum(_pipe_drop(*each) for each in self._pipes.items())

    @cached_property
    def valve_drop(self) -> float:
        """Of water through the valves that state a `cv`."""
        return sum(valve_drop(link, flow) for link, flow in self.path.items())

    @cached_property
    def typical_valve_drop(self) -> float:
        """Of water through the other valves, by the loss that is usual for each type."""
        return sum(
            link.start.part.loss * water().density / 2 * velocity(flow, link.bore()) ** 2
            for link, flow in self.path.items()
            if link.leg and link.start.part.loss and _cv(link.start) is None
        )

    @cached_property
    def collector_drop(self) -> float:
        return sum(_equipment_drop(self.design, link) for link in self.path if link.start.kind == "bank")

    @cached_property
    def exchanger_drop(self) -> float:
        return sum(_equipment_drop(self.design, link) for link in self.path if link.start.kind != "bank")

    @property
    def equipment_drop(self) -> float:
        return self.collector_drop + self.exchanger_drop + self.valve_drop

    @property
    def correction(self) -> float:
        return glycol_correction(self.design.fluid, self.loop.separate_fluid)

    @property
    def loop_head(self) -> float:
        """What the loop loses, by the UFC's method."""
        return (self.friction_with_fittings + self.equipment_drop) * self.correction

    @cached_property
    def boosters(self) -> list[Node]:
        """The other duty pumps on the path."""
        return [
            link.start
            for link in self.path
            if link.start in self.loop.duty_pumps and link.start is not self.pump
        ]

    @property
    def needed_head(self) -> float:
        """`loop_head`, less what pumps in series give."""
        return max(0.0, self.loop_head - self._boost(1.0))

    def system_head(self, flow: float) -> float:
        """The system curve: what this pump must give at any flow, with the real fluid at 60 F.

        The array is taken as balanced, and parallel pumps as keeping their shares.
        """
        share, liquid = flow / self.flow, loop_liquid(self.design.fluid, self.loop.separate_fluid)
        piping = sum(
            pressure_drop(
                each * share,
                link.bore(),
                link.known_length() * link.run.length_factor,
                liquid,
                roughness=link.roughness,
            )
            for link, each in self._pipes.items()
        )
        return piping + self.equipment_drop * self.correction * share**2 - self._boost(share)

    def operating_point(self) -> tuple[float, float] | None:
        """(flow, head) where the unthrottled system meets the pump's curve. None if that is off the curve."""
        curve = curve_of(self.pump)
        low, high = curve[0][0], curve[-1][0]

        def has_surplus(flow: float) -> bool:
            return head_at(curve, flow) >= self.system_head(flow)

        if not has_surplus(low) or has_surplus(high):
            return None
        for _ in range(24):
            middle = (low + high) / 2
            low, high = (middle, high) if has_surplus(middle) else (low, middle)
        return low, head_at(curve, low)

    @cached_property
    def _pipes(self) -> dict[Link, float]:
        return {link: flow for link, flow in self.path.items() if link.known_length()}

    def _boost(self, share: float) -> float:
        heads = 0.0
        for pump in self.boosters:
            curve, flow = curve_of(pump), self.path[discharge(pump)]
            heads += head_at(curve, flow * share) if covers(curve, flow) else 0.0
        return heads


def link_drop(design: Design, link: Link, flow: float) -> float:
    """Add up what water loses in a link's pipe and fittings, and in the part that the link leaves."""
    piping = _pipe_drop(link, flow) * (link.run.length_factor if link.leg else 1)
    return piping + _equipment_drop(design, link) + valve_drop(link, flow)


def valve_drop(link: Link, flow: float) -> float:
    """Work out the signed loss of the valve that a link leaves: (gpm / Cv)^2 psi, or none without a `cv`."""
    cv = _cv(link.start) if link.start.port is None or link.kind == "passage" else None
    return PSI * flow * abs(flow) / (cv * GPM) ** 2 if cv else 0.0


def _cv(valve: Node) -> float | None:
    return getattr(valve.fitting or valve.component, "cv", None) if valve.part.place != "beside" else None


def _pipe_drop(link: Link, flow: float) -> float:
    length = link.known_length()
    return chart_pressure_drop(flow, link.bore(), length, link.roughness) if length else 0.0


def _equipment_drop(design: Design, link: Link) -> float:
    port = link.start
    if link.kind != "passage":
        return getattr(port.component, "pressure_drop", None) or 0.0 if port.port is None else 0.0
    if isinstance(port.component, HeatExchanger):
        side = str(port.port).removesuffix("_in")
        stated: float | None = getattr(port.component.pressure_drop, side)
        return need(stated, f"components.{port.tag}.pressure_drop.{side}")
    return need(design.collector.pressure_drop, "collector.pressure_drop") if port.kind == "bank" else 0.0


def pump_duty(design: Design, loop: Loop, pump: Node) -> PumpDuty:
    require_no_open_bypass(loop)
    flows = {link: link.known_flow() for link in loop.links}
    if pump_of(pump).standby:
        flows |= standby_flows(loop)
    graph = _round_from(pump, loop, flows)
    worst: dict[object, tuple[float, object, Link | None]] = {_DISCHARGE: (0.0, None, None)}
    needs: list[str] = []
    for here in nx.topological_sort(graph):
        for _, there, link in graph.out_edges(here, keys=True):
            try:
                drop = link_drop(design, link, abs(flows[link]))
            except MissingFactError as missing:
                needs, drop = [*needs, *missing.fields], 0.0
            if there not in worst or worst[here][0] + drop > worst[there][0]:
                worst[there] = (worst[here][0] + drop, here, link)
    if needs:
        raise MissingFactError(*sorted(needs))
    path = []
    _, before, link = worst[pump]
    while link is not None:
        path.append(link)
        _, before, link = worst[before]
    return PumpDuty(
        design, loop, pump, flows[discharge(pump)], {link: abs(flows[link]) for link in path[::-1]}
    )


def _round_from(pump: Node, loop: Loop, flows: dict[Link, float]) -> nx.MultiDiGraph:
    """The ways from the pump's discharge back to its suction, without the pumps that run beside it."""
    graph = nx.MultiDiGraph()
    graph.add_nodes_from([_DISCHARGE, pump])
    for link, flow in flows.items():
        start, end = (link.start, link.end) if flow > 0 else (link.end, link.start)
        if flow and hub(start) != hub(end):
            graph.add_edge(_DISCHARGE if start is pump else hub(start), hub(end), key=link)
    for other in loop.pumps:
        if other is not pump and nx.has_path(nx.restricted_view(graph, [other], []), _DISCHARGE, pump):
            graph.remove_nodes_from([other])
    on_the_way = nx.descendants(graph, _DISCHARGE) & nx.ancestors(graph, pump)
    graph.remove_nodes_from(
        [node for node in graph if node not in on_the_way and node not in (_DISCHARGE, pump)]
    )
    if flows[discharge(pump)] <= 0 or not on_the_way or not nx.is_directed_acyclic_graph(graph):
        raise UndecidableError(f"The loop's design flow does not go once round through {pump.tag}.")
    return graph
