"""The design flow in every pipe.

In a collector loop each bank takes collector flow x its collectors (UFC 4.2.2.6.1); in a storage loop each
pump gives its `flow`; continuity does the rest. Where that leaves a choice, parallel pumps share by their
`flow`, parallel heat exchangers and tanks share equally, and a ring main shares by friction.
"""

from preheat.geometry.banks import collector_count
from preheat.network.friction import chart_pressure_drop
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import Leg, Link
from preheat.network.solver import Ends, Meshes, solve_flows
from preheat.network.walks import hub, is_tank, reached, walk
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need

# Pa per m3/s: so far above any pipe's that equipment alone decides how parallel paths share.
_EQUIPMENT_RESISTANCE = 1e12


def assign_flows(design: Design, loops: list[Loop], legs: list[Leg]) -> None:
    for loop in loops:
        try:
            _assign_loop(design, loop)
        except MissingFactError as missing:
            loop.flow_needs = missing.fields
            for link in loop.links:
                link.flow, link.flow_needs = None, missing.fields
    for leg in legs:
        for pipe in leg.pipes:
            if pipe.flow is None and not pipe.flow_needs and not pipe.dead_end:
                pipe.flow = leg.run.flow


def bank_flow(design: Design, tag: str) -> float:
    return design.collector.design_flow() * collector_count(design, tag)


def edges_of(links: list[Link]) -> dict[Link, Ends]:
    """The links' ends for the solver, with both ports of a tank as one node."""
    return {link: (hub(link.start), hub(link.end)) for link in links}


def standby_flows(loop: Loop) -> dict[Link, float]:
    """The pipes that serve only a standby pump, and what they carry when it stands in for a duty pump."""
    flows: dict[Link, float] = {}
    for pump in loop.pumps:
        if pump_of(pump).standby and not discharge(pump).known_flow():
            duty = max((discharge(other).known_flow() for other in loop.duty_pumps), default=0.0)
            own = walk([pump], along=lambda link: link in loop and not link.bypass and link.flow == 0)
            flows |= {link: duty for link, _ in own}
    return flows


def diverted_flows(loop: Loop) -> dict[Link, float]:
    """Find the idle side of each three-way valve, and what it carries when the valve turns to it."""
    flows: dict[Link, float] = {}
    for valve in (node for node in loop.nodes if node.port == "common"):
        flow = max(abs(pipe.known_flow()) for pipe in valve.pipes)
        side = walk([valve], stop=lambda node: node.is_junction, along=lambda link: link.idle)
        flows |= {link: flow for link, _ in side}
    return flows


def banks_in_series(loop: Loop) -> list[Link]:
    """The banks that take fluid straight from another bank."""
    restarts = {"heat-exchanger", "storage-tank"} if loop.exchangers or loop.tanks else {"pump"}
    if not any(node.kind in restarts for node in loop.nodes):
        return []
    steps = walk(
        [bank.end for bank in loop.banks],
        stop=lambda node: node.kind in restarts or node.kind == "bank",
        along=lambda link: link in loop and not link.bypass,
        direction="downstream",
    )
    fed = set(reached(steps))
    return [bank for bank in loop.banks if bank.start in fed]


def _driven_flows(design: Design, loop: Loop) -> dict[Link, float]:
    if loop.kind == "collector":
        following = banks_in_series(loop)
        leading = [bank for bank in loop.banks if bank not in following] or loop.banks[:1]
        return {bank: bank_flow(design, bank.start.tag) for bank in leading}
    boosted = reached(walk(loop.duty_pumps, stop=is_tank, along=loop.__contains__, direction="downstream"))
    leading_pumps = [pump for pump in loop.duty_pumps if pump not in boosted]
    if not leading_pumps:
        raise MissingFactError(f"a pump for the {loop.name}")
    return {
        discharge(pump): need(pump_of(pump).flow, f"components.{pump.tag}.flow") for pump in leading_pumps
    }


def _assign_loop(design: Design, loop: Loop) -> None:
    for valve in (node for node in loop.nodes if node.port == "common"):
        valve.stated("normally")
    fixed = _driven_flows(design, loop)
    edges = edges_of([link for link in loop.links if not link.bypass])
    for pump in loop.pumps:
        standby = discharge(pump)
        if pump_of(pump).standby:
            rest = {link: ends for link, ends in edges.items() if link not in fixed and link is not standby}
            if Meshes(rest).connects(*edges[standby]):
                del edges[standby]
    resistances = _equipment_resistances(loop)
    ring = Meshes({link: ends for link, ends in edges.items() if link not in resistances}).meshed
    ring_needs = _ring_needs(ring)
    by_friction = set() if ring_needs else {pipe for pipe in ring if pipe.length}

    def loss(link: Link, flow: float) -> float:
        if link in by_friction:
            return chart_pressure_drop(flow, link.bore(), link.known_length(), link.roughness)
        return resistances.get(link, 1.0) * flow

    flows = solve_flows(edges, fixed, loss)
    loop.flow = sum(fixed.values())
    for link in loop.links:
        if not link.flow_needs:  # tanks in series can carry the water of several loops
            link.flow = (link.flow or 0.0) + flows.get(link, 0.0)
    if ring_needs:
        for link in ring:
            link.flow, link.flow_needs = None, ring_needs


def _equipment_resistances(loop: Loop) -> dict[Link, float]:
    shares = {
        link: 1.0
        for link in loop.links
        if (link.kind == "passage" and link.start.is_major) or is_tank(link.start) or is_tank(link.end)
    }
    ratings = [pump_of(pump).flow or 0.0 for pump in loop.duty_pumps]
    for pump in loop.pumps:
        rating = pump_of(pump).flow
        # Far stiffer than an exchanger, so that a pump with an exchanger of its own still gives its share.
        shares[discharge(pump)] = 1e-4 * (
            rating / max(ratings) if rating and ratings and all(ratings) else 1.0
        )
    return {link: _EQUIPMENT_RESISTANCE / share for link, share in shares.items()}


def _ring_needs(ring: list[Link]) -> tuple[str, ...]:
    try:
        for pipe in ring:
            if pipe.known_length():
                pipe.bore()
    except MissingFactError as missing:
        return missing.fields
    return ()
