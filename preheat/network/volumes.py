"""The fluid in a loop, and the expansion tank that must take it (UFC 4.4.1.4). Volumes are in m3."""

import math
from collections.abc import Iterable

from preheat.geometry.banks import collector_count
from preheat.network.fluid import loop_liquid
from preheat.network.friction import bore_area
from preheat.network.levels import levels_of
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import GRAVITY, PSI

ATMOSPHERE = 14.7 * PSI


def pipe_volume(pipes: Iterable[Link]) -> float:
    return sum(pipe.known_length() * bore_area(pipe.bore()) for pipe in pipes if pipe.known_length())


def collector_volume(design: Design, loop: Loop) -> float:
    count = sum(collector_count(design, bank.start.tag) for bank in loop.banks)
    return count * need(design.collector.volume, "collector.volume") if count else 0.0


def loop_volume(design: Design, loop: Loop) -> float:
    """Of collectors and pipes. What the heat exchanger and expansion tank hold is not in it."""
    return collector_volume(design, loop) + pipe_volume([*loop.links, *loop.branches])


def high_pipes(loop: Loop) -> dict[Link, float]:
    """The pipes that reach the bottom of the lowest bank, each with its share at or above that level."""
    lowest = min(corner.level() for corner in loop.bank_corners)
    shares = {
        pipe: pipe.span.share_at_or_above(lowest)
        for pipe in [*loop.links, *loop.branches]
        if pipe.span and pipe.length != 0
    }
    return {pipe: share for pipe, share in shares.items() if share}


def high_pipe_volume(loop: Loop) -> float:
    return sum(share * pipe_volume([pipe]) for pipe, share in high_pipes(loop).items())


def acceptance_volume(design: Design, loop: Loop) -> float:
    """What stagnation can boil out of the array (UFC 4.4.1.4.2)."""
    return collector_volume(design, loop) + high_pipe_volume(loop)


def height_to_top(loop: Loop, node: Node) -> float:
    return max(levels_of(loop).values()) - node.level()


def static_head(design: Design, loop: Loop, node: Node) -> float:
    """The weight of the loop's fluid between a node and the loop's top, Pa."""
    return loop_liquid(design.fluid, loop.separate_fluid).density * GRAVITY * height_to_top(loop, node)


def lowest_relief_setting(loop: Loop) -> float | None:
    """None if the loop has no relief valve."""
    settings: list[float] = [node.stated("set_pressure") for node in loop.wetted_nodes if node.part.relieves]
    return min(settings, default=None)


def filled_share(precharge: float, fill: float) -> float:
    """How much of a tank is liquid once the loop is filled: 1 - Pi/Pf in absolute pressures."""
    return max(0.0, 1 - (precharge + ATMOSPHERE) / (fill + ATMOSPHERE))


def usable_share(precharge: float, fill: float, relief: float) -> float:
    """How much more of a tank can fill before the relief valve lifts: UFC equation 4-2's Pi/Pf - Pi/Pr.

    The arguments are gauge and the equation is absolute. A precharge above the fill pressure adds no room.

    >>> round(usable_share(19 * PSI, 26 * PSI, 125 * PSI), 4)  # 33.7/40.7 - 33.7/139.7
    0.5868
    """
    return max(0.0, 1 - filled_share(precharge, fill) - (precharge + ATMOSPHERE) / (relief + ATMOSPHERE))


def tank_figure(tank: Node, field: str) -> float:
    return float(tank.stated(field))


def usable_share_of(tanks: list[Node], relief: float) -> float:
    """`usable_share` of a loop's expansion tanks together."""
    shares = [
        usable_share(tank_figure(tank, "precharge"), tank_figure(tank, "fill_pressure"), relief)
        for tank in tanks
    ]
    if len(tanks) == 1:
        return shares[0]
    volumes = [tank_figure(tank, "volume") for tank in tanks]
    return sum(share * volume for share, volume in zip(shares, volumes, strict=True)) / sum(volumes)


def total_volume(acceptance: float, usable: float) -> float:
    """UFC equation 4-2. It is infinite where the pressures leave no room."""
    return acceptance / usable if usable else math.inf
