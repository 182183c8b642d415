"""Put a fitting into a path or on a tank, move it, retype it or take it out."""

from collections.abc import Iterable, Iterator
from typing import Any

from preheat.network.parts import Link, Node
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal
from preheat.repair.settings import discharge_for, highest_relief_setting
from preheat.repair.wording import describe, figure, type_text, word
from preheat.schema.files.tree import KeyPath
from preheat.schema.part_types import PART_TYPES
from preheat.schema.units import PRESSURE, TEMPERATURE

_ALWAYS_KEPT = ("tag", "sheet", "note")


def new_fitting(draft: Draft, kind: str, near: Node, **stated: str) -> Any:
    """Write a fitting, with whatever the rules require of it that the design's `defaults` do not give."""
    limits, required = draft.facts.limits, dict[str, str]()
    if PART_TYPES[kind].relieves:
        is_for_tank = PART_TYPES[kind].senses_temperature
        pressure = highest_relief_setting(draft, "tank_relief_pressure" if is_for_tank else "relief_setting")
        required["set_pressure"] = figure(draft, pressure, PRESSURE, None, "near")
        if is_for_tank:
            hottest = limits.most("tank_relief_temperature", TEMPERATURE)
            required["set_temperature"] = figure(draft, hottest, TEMPERATURE, None, "near")
        required["discharge"] = word(draft, discharge_for(draft, near))
    required |= {
        "air-vent": {"operation": "manual"},
        "balancing-valve": {"operation": "manual", "calibrated": "true"},
        "check-valve": {"style": "spring"},
        "pressure-gauge": {
            "rating": figure(draft, limits.least("gauge_rating", PRESSURE), PRESSURE, None, "up")
        },
    }.get(kind, {})
    own = {
        key: text for key, text in required.items() if draft.written("defaults", kind, key) is None
    } | stated
    return {"type": type_text(draft, kind), **own} if own else type_text(draft, kind)


def with_article(kind: str) -> str:
    name = PART_TYPES[kind].name
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def is_movable(node: Node) -> bool:
    """Tell whether a part can leave its list and the list still stand: it does not end a branch."""
    return len(node.pipes) != 1 and len({pipe.leg.run_index for pipe in node.pipes if pipe.leg}) < 2


def moved(draft: Draft, node: Node, gap: KeyPath, where: str) -> Proposal:
    place = draft.place(node)
    edits = [Edit("remove", place), Edit("insert", gap, draft.written(*place))]
    return Proposal(f"Moved {describe(node)} {where}.", edits)


def removed(draft: Draft, node: Node) -> Proposal:
    return Proposal(f"Took out {describe(node)}.", [Edit("remove", draft.place(node))])


def retyped(draft: Draft, node: Node, kind: str) -> Proposal:
    place = draft.place(node)
    old = draft.written(*place)
    kept = {key: old[key] for key in _ALWAYS_KEPT if isinstance(old, dict) and key in old}
    edit = Edit("set", place, new_fitting(draft, kind, node, **kept))
    return Proposal(f"Replaced {describe(node)} with {with_article(kind)}.", [edit])


def provide(draft: Draft, kind: str, near: Node, gaps: list[KeyPath], where: str) -> Iterator[Proposal]:
    """Move a fitting that is on the right pipe or tank but in the wrong place, or else add one."""
    for gap in gaps:
        legs = [leg for leg in draft.network.legs if gap[:2] == ("runs", leg.run_index)]
        own = [leg for leg in legs if draft.before(leg.pipes[0]) < gap <= draft.after(leg.pipes[-1])]
        ports = draft.network.ports[str(gap[1])].values() if gap[0] == "components" else ()
        mounted = [link.end for port in ports for link in port.links if link.kind == "mount"]
        for node in [*mounted, *(node for leg in own for node in leg.fittings)]:
            if node.kind == kind and is_movable(node):
                yield moved(draft, node, gap, where.replace("at ", "to ", 1).replace("on ", "to ", 1))
        yield Proposal(
            f"Added {with_article(kind)} {where}.", [Edit("insert", gap, new_fitting(draft, kind, near))]
        )


def line_from(node: Node, pipe: Link) -> Iterator[tuple[Link, Node]]:
    """Follow a pipe from a node to the next component. Yield each piece, with the end that is met first."""
    assert pipe.leg is not None
    pipes = pipe.leg.pipes
    at = pipes.index(pipe)
    if pipe.start is node:
        yield from ((each, each.start) for each in pipes[at:])
    else:
        yield from ((each, each.end) for each in pipes[at::-1])


def past_tappings(draft: Draft, node: Node, pipe: Link) -> list[KeyPath]:
    """List the places for a line valve, best first: beyond the gauges, vents and reliefs of a component."""
    line = list(line_from(node, pipe))
    tapped = [at for at, (_, each) in enumerate(line) if each.fitting and each.part.place == "beside"]
    serving = [at for at, (_, each) in enumerate(line) if each.part.balances or each.kind == "strainer"]
    first = next((at for at in range(len(line)) if at + 1 not in (*tapped, *serving)), 0)
    order = dict.fromkeys([first, *sorted([*tapped, *serving]), 0])
    return [draft.gap(*line[at]) for at in order]


def on_tank(draft: Draft, tag: str, port: str) -> list[KeyPath]:
    """A list that the design leaves out is a missing fact, which starting one would hide."""
    mounted = getattr(draft.network.node(tag, port).component, port)
    return [] if mounted is None else [("components", tag, port, len(mounted))]


def beside(draft: Draft, node: Node, pipes: Iterable[Link] | None = None) -> list[KeyPath]:
    return [draft.gap(pipe, node) for pipe in pipes or node.pipes if not pipe.dead_end]


def parts_named(draft: Draft, breach: Breach) -> list[Node]:
    return list(filter(None, map(draft.named, breach.comparison.reading.parts)))
