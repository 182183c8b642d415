"""Walkways from the roof access that serve every row (UFC 3-5.1.1)."""

import math
from contextlib import suppress

from preheat.generators.designs.geometry.plan import Path, legs_of, length_of, square_distance, straightened
from preheat.generators.designs.geometry.routing import NoRouteError, Router
from preheat.generators.designs.layout.arrays import Arrays
from preheat.generators.designs.layout.reverse_return import CROSSING
from preheat.geometry.plane import EPSILON, Box
from preheat.geometry.roof import points_of
from preheat.schema.units import LENGTH

_SET_BACKS = (6, 0)  # modules from the edge: out of reach of a fall if there is room, and else the least
_STEP_OVER = CROSSING / 4  # a step over a pipe is worth a short way round


def lay_walkways(arrays: Arrays) -> list[Path]:
    """Lay one behind each row, joined to those nearer the access. One that cannot be joined stands alone."""
    usable, access = arrays.usable, arrays.usable.plot.access
    least = usable.limits.held_within(0.0, "walkway_edge_clearance", LENGTH) + usable.plot.slack
    routers = [_router(arrays, max(least, back * usable.plot.grid.module)) for back in _SET_BACKS]
    aisles = [aisle for row in arrays.rows if (aisle := _aisle(usable.aisles(row), routers))]
    if not aisles:
        return []
    start = access or aisles[0][0]
    aisles.sort(key=lambda aisle: (abs(aisle[0][1] - start[1]), square_distance(aisle[0], start)))
    paths: list[Path] = []
    reached = [Box.at(start)]
    for aisle in aisles:
        joined = next(filter(None, (_joined(aisle, reached, router) for router in routers)), [])
        paths += joined or [aisle]
        reached += [leg for path in joined for leg in legs_of(path)]
    return paths


def _router(arrays: Arrays, from_edge: float) -> Router:
    usable, access = arrays.usable, arrays.usable.plot.access
    half, lane = usable.spacing.walkway / 2, usable.spacing.lane
    if any(min(box.width, box.height) > EPSILON for box in legs_of(points_of(usable.plot.outline))):
        from_edge += (math.sqrt(2) - 1) * half  # a square bend reaches farther toward a slanting edge
    router = usable.plot.router(half, [access] if access else [], from_edge)
    router = router.avoiding(usable.footprints(arrays.rows), half)
    router = router.avoiding((Box.at(riser) for pair in arrays.risers for riser in pair), half + lane / 2)
    router = router.avoiding(arrays.legs, half + (lane / 2 if usable.spacing.roomy else 0), _STEP_OVER)
    valves = (pipe for system in arrays.systems for pipe in system.pipes if pipe.bank)
    return router.avoiding((leg for pipe in valves for leg in legs_of(pipe.path)), half)


def _aisle(choices: list[Box], routers: list[Router]) -> Path | None:
    """Take the first that is open from end to end, else the first that can get round what is in its way."""
    ways = [(router, *choice.corners[::2]) for router in routers for choice in choices]
    for router, left, right in sorted(ways, key=lambda way: not way[0].is_open(*way[1:])):
        with suppress(NoRouteError):
            return router.direct(left, right)
    return None


def _joined(aisle: Path, reached: list[Box], router: Router) -> list[Path]:
    """Link an aisle to what is already `reached`: as one path if they meet end to end, else as two."""
    try:
        link = router.route(reached, legs_of(aisle))
    except NoRouteError:
        return []
    for way in (aisle, aisle[::-1]):
        if length_of([link[-1], way[0]]) < router.grid.step / 2:
            return [straightened([*link, *way])]
    return [link, aisle] if len(link) > 1 else [aisle]
