"""Pipe the rows of every system to the chase."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations
from operator import itemgetter

import networkx as nx
import shapely

from preheat.generators.designs.geometry.plan import Path, legs_of, square_distance
from preheat.generators.designs.geometry.routing import NoRouteError, Router
from preheat.generators.designs.layout.placement import BankRow, BankRows, UsableArea
from preheat.generators.designs.layout.reverse_return import CROSSING, Piping, manifolds, never_cross
from preheat.geometry.plane import Box, Point

_MAIN_CROSSING = 5 * CROSSING
_ON_WALKWAY = 2.0
_FROM_FOOTINGS = 3  # modules, from a building to a trench
MOST_ON_ONE_TIER = 3  # systems; the mains of more can seldom be kept from crossing


@dataclass(frozen=True)
class Arrays:
    """The banks of every system, and the pipes that join them to the chase."""

    usable: UsableArea
    systems: tuple[Piping, ...]

    @property
    def rows(self) -> list[BankRow]:
        return [row for system in self.systems for row in system.rows]

    @property
    def risers(self) -> list[tuple[Point, Point]]:
        """Where each system's supply comes up and its return goes down."""
        return [(system.supply.path[0], system.back.path[0]) for system in self.systems]

    @property
    def legs(self) -> list[Box]:
        return [leg for system in self.systems for path in system.paths for leg in legs_of(path)]


def pipe_arrays(usable: UsableArea, fields: list[BankRows]) -> Arrays | None:
    """Pipe the rows of each system. None where some cannot be piped in reverse return."""
    plot, lane = usable.plot, usable.spacing.lane
    risers = plot.risers(2 * len(fields))
    rows = [row for field in fields for row in field]
    router = plot.router(lane, risers).avoiding(usable.footprints(rows), lane)
    if plot.access:
        router = router.avoiding([Box.at(plot.access)], 2 * plot.grid.module, CROSSING)
    laid: list[Piping] = []
    for field in fields:
        before = [path for system in laid for path in system.paths]
        ways = manifolds(usable, field, _around(risers, router), plot.chase)
        piping = next((way for way in ways if never_cross([*before, *way.paths])), None)
        if piping is None:
            return None
        laid.append(piping)
        router = router.avoiding((leg for path in piping.paths for leg in legs_of(path)), lane, CROSSING)
    aisles = [usable.aisles(row)[0].grown(usable.spacing.walkway / 2) for row in rows]
    router = router.avoiding(plot.walkways or aisles, lane / 2, _ON_WALKWAY)
    if plot.drains and plot.grade > 0:
        downhill = Box(*plot.outline.bounds).grown(lane)._replace(top=min(y for _, y in risers))
        router = router.avoiding([downhill], 0, _MAIN_CROSSING)
    if plot.buried:
        router = router.avoiding(plot.solids, _FROM_FOOTINGS * plot.grid.module, _ON_WALKWAY)
    # Returns carry the heat, so they are laid first. Another order may keep the mains from crossing.
    for order in (laid, laid[::-1])[: len(laid)]:
        ends = [*(each.back.path[0] for each in order), *(each.supply.path[0] for each in order)]
        with suppress(NoRouteError):
            mains = _mains(
                ends, risers, router, lane, Box.union(usable.footprints(rows)) if plot.buried else None
            )
            tiers = _tiers(mains)
            if (top := max(tiers.values())) == 0 or len(laid) > MOST_ON_ONE_TIER:
                raised = replace(usable, plot=replace(plot, top_tier=top)) if top else usable
                return Arrays(raised, tuple(each.with_mains(mains, tiers) for each in laid))
    return None


def _mains(
    ends: list[Point], risers: list[Point], router: Router, lane: float, field: Box | None
) -> dict[Point, Path]:
    """Route a main from a riser to each of the ends, with few crossings. Raises NoRouteError.

    Buried mains share the first one's trench as far as the `field` of banks.
    """
    mains: dict[Point, Path] = {}
    for end, riser in _matched(ends, risers).items():
        own = _around([other for other in risers if other != riser], router)
        if field and mains:
            width = (len(risers) + _FROM_FOOTINGS) * router.grid.module
            dug = [leg.grown(width) for leg in (field, *legs_of(next(iter(mains.values()))))]
            with suppress(NoRouteError):
                mains[end] = replace(
                    own, area=own.area & shapely.union_all([shapely.box(*box) for box in dug])
                ).between(riser, end)
        mains[end] = mains.get(end) or own.between(riser, end)
        router = router.avoiding(legs_of(mains[end]), lane, _MAIN_CROSSING)
    return mains


def _tiers(mains: dict[Point, Path]) -> dict[Point, int]:
    """Give each main a tier that no main which it meets has."""
    meetings = nx.Graph()
    meetings.add_nodes_from(mains)
    pairs = combinations((end for end, path in mains.items() if len(path) > 1), 2)
    meetings.add_edges_from(
        (one, other) for one, other in pairs if not never_cross([mains[one], mains[other]])
    )
    return dict(nx.greedy_color(meetings, "saturation_largest_first"))


def _matched(ends: list[Point], risers: list[Point]) -> dict[Point, Point]:
    """Give each end a riser. The first half get the nearest, and each half keeps its order."""
    free, half = list(risers), len(ends) // 2
    for end in ends[:half]:
        free.remove(min(free, key=lambda riser: square_distance(riser, end)))
    along = itemgetter(0 if risers[0][1] == risers[1][1] else 1)
    matched: dict[Point, Point] = {}
    for own, taken in ((ends[:half], set(risers) - set(free)), (ends[half:], set(free))):
        matched.update(zip(sorted(own, key=along), sorted(taken, key=along), strict=True))
    return {end: matched[end] for end in ends}


def _around(risers: list[Point], router: Router) -> Router:
    return router.avoiding(map(Box.at, risers), router.grid.module / 2)
