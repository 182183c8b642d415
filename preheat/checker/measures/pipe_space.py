"""Measures of what the pipes run into, as far as the design gives their course."""

from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, measure
from preheat.checker.measures.siting import need_roof
from preheat.checker.measures.space import blocks, clashes, given
from preheat.model import space
from preheat.model.facts import Facts
from preheat.model.shade import on_ground
from preheat.model.space import GRAZE, PipePiece, inside
from preheat.network.parts import Leg
from preheat.schema.units import FOOT

_DETOUR = 15 * FOOT  # more than the shortest way from the outer wall to the equipment room
_ON_THE_WALL = 4 * FOOT  # beyond the roof's edge, where a riser or a cornice can carry a pipe
_STOREY = 8 * FOOT


def _pieces(facts: Facts) -> list[PipePiece]:
    return given(facts.once(space.pipe_pieces, facts), "the pipes")


def _of_collector_loops(facts: Facts) -> list[PipePiece]:
    loop_of = facts.network.loop_of
    found = [
        each for each in _pieces(facts) if (loop := loop_of(each.leg.pipes[0])) and loop.kind == "collector"
    ]
    return given(found, "the collector loop's pipes")


def _reading(met: list[tuple[Leg, str]]) -> Reading:
    reading = clashes((f"the run {leg.name} {how}" for leg, how in met), (leg.name for leg, _ in met))
    return replace(reading, line=met[0][0].line if met else None)


@measure(DESIGN, "flag", "pipes' freedom from banks, tanks and obstructions", "others")
def pipes_are_clear(facts: Facts) -> Reading:
    return _reading([(leg, f"passes through {name}") for leg, name in _pierced(facts, _pieces(facts))])


def _pierced(facts: Facts, pieces: list[PipePiece]) -> Iterator[tuple[Leg, str]]:
    tree = shapely.STRtree([each.plan for each in pieces])

    def near(shape: BaseGeometry) -> list[PipePiece]:
        return [pieces[index] for index in sorted(tree.query(shape, "intersects"))]

    for bank in facts.once(space.placed_banks, facts):
        yield from ((each.leg, bank.name) for each in near(bank.footprint) if each.pierces(bank))
    bodies = facts.once(space.bodies, facts)
    for tank in (body for body in bodies if body.component.part.stores):
        # A tank's ports and its coil are placed on its axis, so their own pipes seem to enter it.
        shell = tank.footprint
        for each in near(shell):
            own = any(
                node.xy and shell.intersects(shapely.Point(node.xy))
                for node in (each.leg.start, each.leg.end)
            )
            if not own and each.plan_between(tank.bottom + GRAZE, tank.top - GRAZE).intersects(shell):
                yield each.leg, tank.tag
    for block in (each for each in blocks(facts) if each.on_roof and None not in (each.height, each.base)):
        shell, base = inside(block.footprint), block.base or 0.0
        within = [
            each
            for each in near(shell)
            if each.plan_between(base - GRAZE, block.top - GRAZE).intersects(shell)
        ]
        # Pipes may come up inside a penthouse or a housing, and leave through its wall.
        is_housing = any(min(each.start[2], each.end[2]) < base - GRAZE for each in within)
        if not is_housing and not any(
            shell.intersects(body.footprint) and body.top > base for body in bodies
        ):
            yield from ((each.leg, block.name) for each in within)


@measure(DESIGN, "flag", "course of a ground array's pipes round the buildings", "others")
def pipes_go_round_buildings(facts: Facts) -> Reading:
    """They may enter the building that holds the equipment, to reach its room by a short way."""
    if not on_ground(facts.design):
        raise NotApplicableError("The array stands on a roof.")
    buildings = given([each for each in blocks(facts) if each.is_building], "any building")
    pieces, outline, met = _of_collector_loops(facts), facts.design.equipment_room.outline, []
    equipment = shapely.MultiPoint([body.centre for body in facts.once(space.bodies, facts)])
    room = shapely.Polygon(outline) if outline else equipment.convex_hull.buffer(_DETOUR / 2)
    for building in buildings:
        shell = inside(building.footprint)
        allowed = room.distance(building.footprint.boundary) + _DETOUR if shell.intersects(room) else 0.0
        crossings = space.lengths_within(pieces, shell.difference(room))
        met += [(leg, f"crosses {building.name}") for leg, length in crossings if length > allowed]
    return _reading(met)


@measure(DESIGN, "flag", "support of the pipes at roof level", "others")
def pipes_keep_to_roof(facts: Facts) -> Reading:
    need_roof(facts)
    roof = facts.roof
    given(roof.has_heights and roof.has_outline, "the roof")
    reach = roof.outline.buffer(_ON_THE_WALL)
    if room := facts.design.equipment_room.outline:
        reach = reach.union(shapely.Polygon(room).buffer(_ON_THE_WALL))
    shapely.prepare(reach)
    aloft = [
        each.leg
        for each in _of_collector_loops(facts)
        if not reach.covers(each.plan)
        and any(z >= max(_STOREY, roof.height_at(x, y)) for x, y, z in (each.start, each.end))
    ]
    return _reading([(leg, "leaves the roof") for leg in aloft])
