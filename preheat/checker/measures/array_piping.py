"""Measures of how evenly, and how fast, fluid goes through the array and the pipes."""

from collections.abc import Iterator

from preheat.checker.measure import (
    Details,
    Limits,
    NotApplicableError,
    Reading,
    Subject,
    UndecidableError,
    measure,
    subjects,
)
from preheat.checker.measures.drawn import loop_through, passage_of
from preheat.checker.measures.subjects import collector_loops, components_of, part_subject
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.arrays import Array, arrays, feed_of
from preheat.network.assumed import assumed
from preheat.network.flows import bank_flow, banks_in_series, diverted_flows, standby_flows
from preheat.network.friction import velocity
from preheat.network.hydraulics import BankFlow, solved_bank_flows
from preheat.network.loop import Loop
from preheat.network.manifolds import Manifold, manifolds, stretches
from preheat.network.parts import Leg, Link, Node, legs_of
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.tube import TubeSize, TubeType
from preheat.schema.units import FLOW, INCH, LENGTH, PERCENT, PRESSURE_DROP, RATIO, SHORT_LENGTH, VELOCITY

_ONE_BANK = "No bank shares its pump with another."


@subjects("manifold")
def _manifolds(facts: Facts) -> Iterator[Subject]:
    for loop in collector_loops(facts):
        try:
            _shared_arrays(loop)
            found = facts.once(manifolds, facts.design, loop)
        except (MissingFactError, NotApplicableError, UndecidableError) as error:
            yield Subject(loop.name, loop.line, loop, obstacle=error)
            continue
        for each in found:
            banks = [tag for riser in each.risers for tag in riser]
            line = facts.line("components", banks[0])
            yield Subject(each.name, line, each, banks, obstacle=assumed(each.side.links))


@measure(
    "manifold", RATIO, "manifold's pressure drop over the collector's",
    "drop", "collector_drop", "nearest", "farthest", "enlargement",
)  # fmt: skip
def manifold_ratio(facts: Facts, manifold: Manifold) -> Reading:
    def enlargement(limits: Limits) -> Details:
        found = manifold.enlargement(limits.max or 0.0)
        if found is None:
            return {"enlargement": "larger or shorter pipe all along it"}
        size, pipes = found
        return {"enlargement": f"{size.show(facts.units)} from {listed(stretches(pipes), 'and from', 12)}"}

    nearest, farthest = manifold.nearest_and_farthest
    details = {
        "drop": facts.show(manifold.drop, PRESSURE_DROP),
        "collector_drop": facts.show(manifold.riser_drop, PRESSURE_DROP),
        "nearest": nearest,
        "farthest": farthest,
    }
    legs = legs_of(link for link, _ in manifold.side.paths[farthest] if link in manifold.pipes)
    line = legs[0].line if legs else None
    return Reading(manifold.ratio, details, [leg.name for leg in legs], line, enlargement)


@subjects("flowing-pipe")
def _flowing_pipes(facts: Facts) -> Iterator[Subject]:
    """Each leg with a design flow, and each bank for its collectors' own manifold."""
    for leg in facts.piping.legs:
        if not facts.network.is_duct(leg.pipes[0]) and any(
            pipe.flow_needs or _design_flow(facts, pipe) for pipe in leg.pipes
        ):
            yield Subject(leg.name, leg.line, leg, [leg.name], obstacle=assumed(leg.pipes))
    if not facts.network.likely_type.uses_air:
        yield from map(part_subject, components_of(facts, "bank"))


def _occasional_flows(loop: Loop) -> dict[Link, float]:
    return standby_flows(loop) | diverted_flows(loop)


def _design_flow(facts: Facts, pipe: Link) -> float:
    """The most that a pipe is meant to carry: its loop's flow, or its run's own if that is more."""
    loop = facts.network.loop_of(pipe)
    if pipe.dead_end:
        return 0.0
    if loop is None:
        return (pipe.run.flow or 0.0) if facts.network.is_solar(pipe) or not pipe.run.existing else 0.0
    flow = abs(pipe.known_flow()) or facts.once(_occasional_flows, loop).get(pipe, 0.0)
    return max(flow, pipe.run.flow or 0.0)


@measure("flowing-pipe", VELOCITY, "velocity", "flow", "size", "larger_size")
def pipe_velocity(facts: Facts, pipe: Leg | Node) -> Reading:
    if isinstance(pipe, Leg):
        fastest = max(pipe.pipes, key=lambda each: velocity(_design_flow(facts, each), each.bore()))
        flow, size, tube_type = _design_flow(facts, fastest), fastest.known_size(), fastest.run.tube_type
        where, shown = f"from {pipe}", f"{size.show(facts.units)} pipe"
    else:
        flow, tube_type = bank_flow(facts.design, pipe.tag), facts.design.pipe.tube_type
        size = need(facts.design.collector.manifold_size, "collector.manifold_size")
        where = f"manifolds in the collectors of {pipe.tag}, or fewer collectors in the bank"
        shown = f"the collectors' {size.show(facts.units)} manifold"

    def larger_size(limits: Limits) -> Details:
        return {"larger_size": f"{_size_for(facts, flow, size, tube_type, limits)} {where}"}

    details = {"flow": facts.show(flow, FLOW), "size": shown}
    return Reading(velocity(flow, size.bore(tube_type)), details, remedy=larger_size)


def _size_for(facts: Facts, flow: float, like: TubeSize, tube_type: TubeType, limits: Limits) -> str:
    fitting = (
        size for size in like.stocked_sizes if velocity(flow, size.bore(tube_type)) <= (limits.max or 0.0)
    )
    return next((size.show(facts.units) for size in fitting), "several pipes")


@measure("collector-loop", "flag", "parallel piping of the banks", "banks")
def banks_in_parallel(facts: Facts, loop: Loop) -> Reading:
    if len(loop.banks) < 2:
        raise NotApplicableError(_ONE_BANK)
    following = [bank.start for bank in banks_in_series(loop)]
    tags = [node.tag for node in following]
    return Reading(not following, {"banks": listed(tags)}, tags, following[0].line if following else None)


@measure(
    "collector-loop", RATIO, "spread of the path lengths through the banks",
    "longest", "shortest", "longest_bank", "shortest_bank",
)  # fmt: skip
def path_length_spread(facts: Facts, loop: Loop) -> Reading:
    return max(
        (_spread(facts, array) for array in _shared_arrays(loop)), key=lambda each: float(each.value or 0)
    )


def _shared_arrays(loop: Loop) -> list[Array]:
    found = [array for array in arrays(loop) if len(array.banks) > 1] if len(loop.banks) > 1 else []
    if not found:
        raise NotApplicableError(_ONE_BANK)
    return found


def _spread(facts: Facts, array: Array) -> Reading:
    lengths = {tag: round(length, 9) for tag, length in array.path_lengths().items()}
    shortest, longest = min(lengths, key=lengths.__getitem__), max(reversed(lengths), key=lengths.__getitem__)
    spread = 1 - lengths[shortest] / lengths[longest] if lengths[longest] else 0.0
    details = {
        "longest": facts.show(lengths[longest], LENGTH),
        "shortest": facts.show(lengths[shortest], LENGTH),
        "longest_bank": longest,
        "shortest_bank": shortest,
    }
    legs = legs_of(array.back.links)
    return Reading(spread, details, [shortest, longest, *(leg.name for leg in legs)], legs[-1].line)


@measure("bank", "flag", "diagonal piping of the bank", "inlet", "outlet", "right_inlet", "right_outlet")
def bank_piped_diagonally(facts: Facts, bank: Node) -> Reading:
    passage = passage_of(facts, bank)
    inlet, outlet = str(passage.start.port), str(passage.end.port)
    near, far = ("left", "right") if inlet.endswith("left") else ("right", "left")
    details = {
        "inlet": inlet,
        "outlet": outlet,
        "right_inlet": f"bottom_{near}",
        "right_outlet": f"top_{far}",
    }
    wrong = passage.end if inlet == details["right_inlet"] else passage.start
    holds = (inlet, outlet) == (details["right_inlet"], details["right_outlet"])
    return Reading(holds, details, line=None if holds else legs_of(wrong.live_links)[0].line)


@measure("collector-loop", SHORT_LENGTH, "supply manifold's largest nominal size", "size")
def supply_manifold_size(facts: Facts, loop: Loop) -> Reading:
    """Where every bank branches from one tee, the pipe that feeds it is part of the manifold."""

    def largest_of(array: Array) -> Link:
        first_steps = [path[0] for path in array.supply.paths.values()]
        feed = feed_of(array.supply, loop) if len(set(first_steps)) == len(first_steps) else []
        return max((link for link in [*array.supply.links, *feed] if link.leg), key=Link.known_size)

    largest = min(map(largest_of, _shared_arrays(loop)), key=Link.known_size)
    size, (leg,) = largest.known_size(), legs_of([largest])
    return Reading(size.nominal_inches * INCH, {"size": size.show(facts.units)}, [leg.name], leg.line)


@measure("design", SHORT_LENGTH, "nominal size of a bank's own manifold", "bank_size", "next_size")
def bank_manifold_size(facts: Facts) -> Reading:
    size = need(facts.design.collector.manifold_size, "collector.manifold_size")
    larger = next((each.show(facts.units) for each in size.stocked_sizes if each > size), "a larger size")
    return Reading(size.nominal_inches * INCH, {"bank_size": size.show(facts.units), "next_size": larger})


def _solved_by_bank(facts: Facts, loop: Loop) -> dict[str, BankFlow]:
    return {each.tag: each for each in solved_bank_flows(facts.design, loop)}


@measure("bank", PERCENT, "bank's departure from its design flow", "flow", "design_flow")
def bank_flow_deviation(facts: Facts, bank: Node) -> Reading:
    solved = facts.once(_solved_by_bank, facts, loop_through(facts, passage_of(facts, bank)))[bank.tag]
    details = {"flow": facts.show(solved.flow, FLOW), "design_flow": facts.show(solved.design_flow, FLOW)}
    return Reading(round(solved.deviation, 9), details)
