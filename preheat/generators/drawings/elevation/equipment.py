"""The collector loop's pipes and equipment, as the building section shows them."""

import math

from preheat.drafting.margin_notes import Remark
from preheat.drafting.shapes import Insert, Line, Pose
from preheat.drafting.silhouettes import inside, uncovered
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.side_view import SideView
from preheat.generators.drawings.services import piping_layers
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.traits import holds, serves_array
from preheat.generators.drawings.values import Values
from preheat.geometry.plane import Box, Point, between
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node
from preheat.schema.components import StorageTank
from preheat.schema.units import SLOPE

_SYMBOL_SIZES = {"pump": 0.55, "heat-exchanger": 0.32}


def _side(context: Context, node: Node) -> Point | None:
    side = context.facts.once(SideView.of, context.design)
    return None if node.xy is None or node.z is None else (round(side.along(node.xy), 3), node.z)


def side_pipes(context: Context) -> list[tuple[Link, Point, Point]]:
    """List the pipes that have a length in a side view, with their ends (y, z)."""
    links = [link for link in context.network.links if link.leg and not link.dead_end]
    links = [link for link in links if serves_array(context.network, link)]
    ends = [(link, _side(context, link.start), _side(context, link.end)) for link in links]
    return [(link, start, end) for link, start, end in ends if start and end and start != end]


def tank_shells(context: Context) -> dict[str, Box]:
    """Outline the tanks whose place and size are stated, from the side, nearest first."""
    tanks, side = context.design.all_of(StorageTank), SideView.of(context.design)
    return {
        tag: Box(-tank.diameter / 2, 0.0, tank.diameter / 2, tank.height).moved(
            (side.along(tank.at), tank.at[2])
        )
        for tag, tank in sorted(
            tanks.items(), key=lambda item: (-side.nearness(item[1].at or (0.0, 0.0)), item[0])
        )
        if tank.at and tank.diameter and tank.height
    }


def tank_symbols(context: Context, view: View) -> list[Insert]:
    """To scale, and not yet in the view. Of those that stand one behind another, the nearest."""
    drawn: list[Insert] = []
    for tag, shell in tank_shells(context).items():
        block = View(scale=view.scale)
        block.rectangle((0, 0), (shell.width, shell.height), layers.EQUIPMENT)
        for leg in (0.08 * shell.width, 0.92 * shell.width) if shell.bottom > 0 else ():
            block.line([(leg, 0), (leg, -shell.bottom)], layers.EQUIPMENT)
        symbol, pose = block.as_symbol("tank-side"), Pose(view.on_paper(shell.corners[0]))
        _add_if_clear(Insert(symbol, pose, layers.EQUIPMENT, tag, "storage-tank", (tag,)), drawn)
    return drawn


def equipment_symbols(context: Context, view: View) -> list[Insert]:
    """Pumps and exchangers as symbols, leaving out any that another would hide."""
    drawn: list[Insert] = []
    for loop in context.network.collector_loops:
        for node in (*loop.pumps, *(link.start for link in loop.exchangers)):
            if at := _side(context, node):
                pose = Pose(view.on_paper(at), size=_SYMBOL_SIZES[node.kind])
                insert = Insert(SYMBOLS[node.kind], pose, layers.EQUIPMENT, node.tag, node.kind, (node.tag,))
                _add_if_clear(insert, drawn)
    return drawn


def _add_if_clear(insert: Insert, drawn: list[Insert]) -> None:
    if not any(insert.box.overlaps(other.box) for other in drawn):
        drawn.append(insert)


def draw_piping(context: Context, view: View, covers: list[list[Point]], tanks: list[Insert]) -> list[Remark]:
    """Pipes break at `covers` (outlines on paper), and are hidden lines where they cross a tank."""
    layer_of, pipes = context.facts.once(piping_layers, context.network), side_pipes(context)
    boxes = [(Box.around(cover), cover) for cover in covers]
    seen = set()
    for link, start, end in pipes:
        if (key := (layer_of[link], *sorted((start, end)))) in seen:
            continue
        seen.add(key)
        segment = view.on_paper(start), view.on_paper(end)
        gaps = [inside(segment, cover) for box, cover in boxes if box.grown(0.1).is_cut_by(*segment)]
        shown = uncovered([*gaps, *(inside(segment, tank.box.corners) for tank in tanks)])
        for layer, pieces in ((layer_of[link], shown), (layers.HIDDEN, uncovered([*gaps, *shown]))):
            for shares in pieces:
                view.add(
                    Line(tuple(between(*segment, share) for share in shares), layer, parts=(str(link.leg),))
                )
    level = [pipe for pipe in pipes if abs(pipe[1][1] - pipe[2][1]) < LEVEL_TOLERANCE]
    if not level or holds(context.facts, "uses-air"):
        return []
    link, start, end = max(level, key=lambda pipe: math.dist(pipe[1], pipe[2]))
    pitch = Values(context.facts).of(link.run.pitch, SLOPE)
    toward = "TANK" if holds(context.facts, "drainback no-pool") else "DRAINS"
    return [
        Remark(between(start, end, 0.35), f"PITCH LEVEL RUNS {pitch}\nDOWN TO THE {toward}", (str(link.leg),))
    ]
