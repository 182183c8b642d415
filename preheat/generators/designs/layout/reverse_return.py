"""The manifolds of one array, attached at opposite corners (UFC 4-2.2.3 and Figure 4-4).

The supply comes in at one corner and is shared out row by row and then bank by bank. The return is the
same tree turned half round, from the opposite corner. Every path is then a staircase between the two
corners, so all are equally long, unless an obstruction forces a detour.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise, product
from statistics import fmean
from typing import Literal

import numpy as np
import shapely

from preheat.generators.designs.geometry.plan import Path, legs_of, length_of, square_distance, straightened
from preheat.generators.designs.geometry.routing import NoRouteError, Router
from preheat.generators.designs.layout.placement import BankRow, BankRows, UsableArea
from preheat.geometry.plane import EPSILON, Point
from preheat.rules.limits import LimitsInForce
from preheat.schema.units import (
    RATIO,
)

Role = Literal["main", "array manifold", "row manifold", "branch"]

CROSSING = 12.0  # the rate of a route that comes within a lane of a pipe
_ROUNDING = 0.002  # kept in hand for the coordinates as they are written


@dataclass(frozen=True)
class Pipe:
    """A stretch of one size and one flow. It points towards the banks, on the return side too."""

    role: Role
    path: Path
    onward: tuple["Pipe", ...] = ()
    bank: Point | None = None  # the bottom left corner of the bank that a branch ends at
    row: BankRow | None = None  # that a row manifold serves
    tier: int = 0  # of a main: a higher one passes over a lower

    def walk(self) -> Iterator["Pipe"]:
        yield self
        for pipe in self.onward:
            yield from pipe.walk()

    @cached_property
    def banks(self) -> int:
        return sum(pipe.banks for pipe in self.onward) or 1

    @cached_property
    def length(self) -> float:
        return length_of(self.path)

    def totals(self, measure: Callable[["Pipe"], float]) -> dict[Point, float]:
        """Return the sum of `measure` over the pipes from here to each bank."""
        beyond = {bank: total for pipe in self.onward for bank, total in pipe.totals(measure).items()}
        own = measure(self)
        return {self.bank: own} if self.bank else {bank: own + total for bank, total in beyond.items()}


@dataclass(frozen=True)
class Piping:
    """One system's pipes on the plot. Each side starts with its main."""

    rows: BankRows
    supply: Pipe
    back: Pipe
    centre_return: bool = False

    @property
    def pipes(self) -> list[Pipe]:
        return [*self.supply.walk(), *self.back.walk()]

    @property
    def paths(self) -> list[Path]:
        return [pipe.path for pipe in self.pipes if len(pipe.path) > 1]

    @property
    def length(self) -> float:
        return sum(pipe.length for pipe in self.pipes)

    def with_mains(self, mains: dict[Point, Path], tiers: dict[Point, int]) -> "Piping":
        """Attach the mains, which are keyed by the point at which each joins its manifold."""
        supply, back = (
            replace(side, path=mains[side.path[-1]], tier=tiers[side.path[-1]])
            for side in (self.supply, self.back)
        )
        return replace(self, supply=supply, back=back)


def manifolds(usable: UsableArea, rows: BankRows, router: Router, chase: Point) -> Iterator[Piping]:
    """Yield each way to pipe the rows in reverse return, the shortest hot return first (4.2.2.3.1).

    Each main is so far only the point where it will join.
    """
    if _is_parted(usable, rows):
        with suppress(NoRouteError):
            piping = _centre_return(usable, rows, router, chase)
            yield from [piping] if _is_balanced(piping, usable.limits) and never_cross(piping.paths) else []
        return
    ways = list(product((1, -1), (rows, rows[::-1]) if len(rows) > 1 else (rows,)))

    def to_chase(way: tuple[int, BankRows]) -> float:
        across, ordered = way
        return square_distance(_Side(usable, router, ordered[::-1], -across, True).starts(True)[0], chase)

    long_returns = []
    for across, ordered in sorted(ways, key=to_chase):
        supply = _Side(usable, router, ordered, across, returning=False)
        back = _Side(usable, router, ordered[::-1], -across, returning=True)
        for stepped in (True, False):
            try:
                piping = Piping(rows, supply.tree(stepped), back.tree(stepped))
            except NoRouteError:
                continue
            if _is_balanced(piping, usable.limits) and never_cross(piping.paths):
                if _mean_length(piping.back, chase) <= _mean_length(piping.supply, chase):
                    yield piping
                else:
                    long_returns.append(piping)
                break
    yield from long_returns


def _is_parted(usable: UsableArea, rows: BankRows) -> bool:
    """Tell whether the rows are alike, with a gap for a return manifold down their middle."""
    xs, half = rows[0].xs, len(rows[0].xs) // 2
    alike = len(rows) > 1 and len(xs) % 2 == 0 and all(row.xs == xs for row in rows)
    return alike and abs(xs[half] - xs[half - 1] - usable.stride - usable.centre_gap) < EPSILON


def _centre_return(usable: UsableArea, rows: BankRows, router: Router, chase: Point) -> Piping:
    """Feed both outer ends of the rows, and bring the return down the middle (UFC Figure 4-5(c))."""
    grid, box, half = usable.plot.grid, usable.box(rows), len(rows[0].xs) // 2
    middle = grid.nearest(box.centre[0])
    ordered = rows if chase[1] > box.centre[1] else rows[::-1]
    halves = {
        1: tuple(BankRow(row.y, row.xs[:half]) for row in ordered),
        -1: tuple(BankRow(row.y, row.xs[half:]) for row in ordered),
    }
    lane = 2 * usable.spacing.lane
    fork = (middle, box.bottom - lane if ordered is rows else grid.up(box.top + lane))
    feeds = []
    for way, own in halves.items():
        tree = _Side(usable, router, own, way, returning=False).tree(True)
        start = tree.path[0]
        path = straightened([*router.direct(fork, (start[0], fork[1])), start])
        feeds.append(Pipe("array manifold", path, tree.onward))
    sides = [_Side(usable, router, own, -way, returning=True) for way, own in halves.items()]
    tees = [(middle, y) for _, y in sides[0].starts(True)]
    onward: tuple[Pipe, ...] = ()
    for index, tee in enumerate(tees):
        link = (Pipe("array manifold", router.direct(tee, tees[index - 1]), onward),) if index else ()
        onward = (*(side.row(side.rows[index], tee) for side in sides), *link)
    return Piping(rows, Pipe("main", (fork,), tuple(feeds)), Pipe("main", (tees[-1],), onward), True)


def _mean_length(side: Pipe, chase: Point) -> float:
    return square_distance(side.path[0], chase) + fmean(side.totals(lambda pipe: pipe.length).values())


def never_cross(paths: list[Path]) -> bool:
    """Tell whether the paths meet only end to end."""
    if not paths:
        return True
    points = np.round([point for path in paths for point in path], 4)
    owners = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    return bool(shapely.is_simple(shapely.multilinestrings(shapely.linestrings(points, indices=owners))))


def _is_balanced(piping: Piping, limits: LimitsInForce) -> bool:
    out, home = (side.totals(lambda pipe: pipe.length) for side in (piping.supply, piping.back))
    lengths = [out[bank] + home[bank] for bank in out]
    return 1 - min(lengths) / max(lengths) <= limits.most("path_length_spread", RATIO) - _ROUNDING


@dataclass(frozen=True)
class _Side:
    """The supply or the return, seen from its corner: `rows` lead away from it, and so does `way` in x."""

    usable: UsableArea
    router: Router
    rows: BankRows
    way: int
    returning: bool

    def tree(self, stepped: bool) -> Pipe:
        """Raises NoRouteError where some part cannot be reached."""
        starts = self.starts(stepped)
        along = [self.row(row, start) for row, start in zip(self.rows, starts, strict=True)]
        laid = [leg for first in along for pipe in first.walk() for leg in legs_of(pipe.path)]
        router = self.router.avoiding(laid, self.usable.spacing.lane, CROSSING)
        onward: tuple[Pipe, ...] = (along[-1],)
        for index in reversed(range(len(starts) - 1)):
            link = Pipe("array manifold", router.direct(starts[index], starts[index + 1]), onward)
            onward = (along[index], link)
        return Pipe("main", (starts[0],), onward)

    def starts(self, stepped: bool) -> list[Point]:
        """List where each row leaves the array manifold. A `stepped` manifold never doubles back."""
        offset = self.usable.spacing.lane if len(self.rows) > 1 else 0.0
        xs = [self._stub(self._in_order(row)[0]) - self.way * offset for row in self.rows]
        if stepped:
            xs = list(accumulate(reversed(xs), min if self.way > 0 else max))[::-1]
        return [(x, self._lane(row)) for x, row in zip(xs, self.rows, strict=True)]

    def row(self, row: BankRow, start: Point) -> Pipe:
        xs = self._in_order(row)
        tees = [(self._stub(x), self._lane(row)) for x in xs]
        onward: tuple[Pipe, ...] = ()
        for x, (before, tee) in reversed(list(zip(xs, pairwise([start, *tees]), strict=True))):
            port = (self._port(x), self._edge(row))
            branch = Pipe("branch", straightened([tee, (tee[0], port[1]), port]), bank=(x, row.y))
            path = straightened(self.router.direct(before, tee))
            onward = (Pipe("row manifold", path, (branch, *onward), row=row),)
        return onward[0]

    def _in_order(self, row: BankRow) -> tuple[float, ...]:
        return row.xs[:: self.way]

    def _port(self, x: float) -> float:
        return x if self.way > 0 else x + self.usable.width

    def _stub(self, x: float) -> float:
        grid, reach = self.usable.plot.grid, self._port(x) - self.way * self.usable.spacing.stub
        return grid.down(reach) if self.way > 0 else grid.up(reach)

    def _edge(self, row: BankRow) -> float:
        return row.y + self.usable.depth if self.returning else row.y

    def _lane(self, row: BankRow) -> float:
        """Return the y of the row's manifold. Rows of one bank each need none beside them."""
        if all(len(each.xs) == 1 for each in self.rows):
            return self._edge(row)
        grid, lane = self.usable.plot.grid, self.usable.spacing.lane
        return grid.up(self._edge(row) + lane) if self.returning else row.y - lane
