"""Measures of where the walkways lie on the roof."""

from collections.abc import Iterator

import shapely

from preheat.checker.measure import NotApplicableError, Reading, Subject, measure, subjects
from preheat.checker.measures.siting import need_roof
from preheat.checker.measures.space import blocks, clashes, known_roof
from preheat.geometry.banks import PlacedBank
from preheat.model import space
from preheat.model.facts import Facts
from preheat.model.shade import Block
from preheat.model.space import GRAZE, inside
from preheat.schema.site import Walkway
from preheat.schema.units import FOOT, INCH, LENGTH

_LANDING = 6 * FOOT  # round the roof access, where a walkway may come to the edge to meet a ladder


_GUARD = 42 * INCH  # a parapet this high is a guard


@subjects("walkway")
def _walkways(facts: Facts) -> Iterator[Subject]:
    need_roof(facts)
    for index, walkway in enumerate(facts.design.roof.walkways or ()):
        if walkway.path and len(set(walkway.path)) > 1:
            yield Subject(f"walkway {index + 1}", facts.line("roof", "walkways", index), walkway)


def _past_landing(facts: Facts, walkway: Walkway) -> shapely.Geometry:
    access, paved = facts.design.roof.access, space.paving(walkway)
    if not isinstance(access, tuple):
        return paved
    return paved.difference(
        shapely.shortest_line(shapely.Point(access), known_roof(facts).outline).buffer(_LANDING)
    )


@measure("walkway", "flag", "walkway's place on the roof")
def walkway_is_on_roof(facts: Facts, walkway: Walkway) -> bool:
    return bool(_past_landing(facts, walkway).difference(known_roof(facts).outline.buffer(GRAZE)).is_empty)


@measure("walkway", "flag", "walkway's freedom from banks and obstructions", "others")
def walkway_is_clear(facts: Facts, walkway: Walkway) -> Reading:
    """A walkway may lead into the obstruction that houses the way up."""
    access, paved = facts.design.roof.access, space.paving(walkway)
    door = shapely.Point(access) if isinstance(access, tuple) else shapely.Point()
    things: list[PlacedBank | Block] = [*facts.once(space.placed_banks, facts)]
    things += [each for each in blocks(facts) if each.on_roof and not each.footprint.dwithin(door, FOOT)]
    tread = inside(paved) if paved.area else paved
    return clashes(each.name for each in things if tread.intersects(each.footprint))


@measure("walkway", LENGTH, "walkway's distance from an unguarded edge of the roof")
def walkway_edge_clearance(facts: Facts, walkway: Walkway) -> float:
    roof, paved = known_roof(facts), _past_landing(facts, walkway)
    if (roof.parapet or 0.0) >= _GUARD - 1e-3:
        raise NotApplicableError("The parapet guards the edge.")
    if paved.is_empty:
        raise NotApplicableError("It is only the landing of the roof access.")
    return float(roof.outline.boundary.distance(paved))
