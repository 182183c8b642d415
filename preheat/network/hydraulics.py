"""The flow that each bank really gets, and the balancing that evens it out.

The fluid is the real one at 60 F, in straight tube. Each bank loses the collector's stated pressure drop at
its design flow, and as the square of flow otherwise. Valves are open, and lose what their `cv` says,
but a valved bypass is shut.
"""

from dataclasses import dataclass

from preheat.network.arrays import arrays, path_drops
from preheat.network.errors import UndecidableError
from preheat.network.flows import bank_flow, edges_of
from preheat.network.fluid import loop_liquid
from preheat.network.friction import pressure_drop
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node
from preheat.network.pumping import valve_drop
from preheat.network.solver import solve_flows
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.design import Design
from preheat.schema.files.errors import need


@dataclass(frozen=True)
class BankFlow:
    tag: str
    design_flow: float  # m3/s
    flow: float

    @property
    def deviation(self) -> float:
        """Signed, as a fraction of the design flow."""
        return self.flow / self.design_flow - 1


class _Losses:
    """Each link's signed pressure drop at a signed flow."""

    def __init__(self, design: Design, loop: Loop) -> None:
        self.design = design
        self.liquid = loop_liquid(design.fluid, loop.separate_fluid)
        self.bank_flows = {bank: bank_flow(design, bank.start.tag) for bank in loop.banks}

    def __call__(self, link: Link, flow: float) -> float:
        if link in self.bank_flows:
            share = flow / self.bank_flows[link]
            return need(self.design.collector.pressure_drop, "collector.pressure_drop") * share * abs(share)
        length = link.known_length()
        return valve_drop(link, flow) + (
            pressure_drop(flow, link.bore(), length, self.liquid, roughness=link.roughness) if length else 0.0
        )


def _plant_flows(loop: Loop) -> dict[Link, float]:
    """The design flow at pumps, exchangers and tanks: the pumps are throttled to give it."""
    return {
        link: link.known_flow()
        for link in loop.links
        if not link.bypass
        and any(node.kind in ("pump", "heat-exchanger") or is_tank(node) for node in (link.start, link.end))
    }


def solved_bank_flows(design: Design, loop: Loop) -> list[BankFlow]:
    """With the balancing valves wide open and the loop at its design flow."""
    fixed = _plant_flows(loop)
    if not fixed:
        raise UndecidableError("The loop has no pump, heat exchanger or tank, so it has no flow to solve.")
    losses = _Losses(design, loop)
    shut = {
        link for link in loop.links if link.bypass and (link.idle or link.start.closable or link.end.closable)
    }
    flows = solve_flows(edges_of([link for link in loop.links if link not in shut]), fixed, losses)
    return [BankFlow(bank.start.tag, losses.bank_flows[bank], flows[bank]) for bank in loop.banks]


def balancing_drops(design: Design, loop: Loop) -> dict[str, float]:
    """By bank: what its balancing valve must lose, over its wide-open loss, for design flow in all, Pa."""
    found = arrays(loop)
    losses = _Losses(design, loop)
    edges = edges_of([link for link in loop.links if not link.bypass])
    flows = solve_flows(edges, _plant_flows(loop) | losses.bank_flows, losses)
    settings: dict[str, float] = {}
    for array in found:
        supply, back = (path_drops(side, lambda link: losses(link, flows[link])) for side in array.sides)
        drops = {tag: supply[tag] + back[tag] for tag in array.banks}
        settings |= {tag: max(drops.values()) - drop for tag, drop in drops.items()}
    return settings


def balancing_valves(bank: Link) -> list[Node]:
    """Those between the outlet of a bank's passage and its first merge."""
    steps = walk(
        [bank.end],
        stop=lambda node: node.is_junction or is_equipment(node),
        along=is_live,
        direction="downstream",
    )
    return [node for node in reached(steps) if node.part.balances]
