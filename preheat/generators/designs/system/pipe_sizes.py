"""The smallest standard tube that meets the velocity limit and the 30 percent rule (UFC 4.2.2.6)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from preheat.generators.designs.layout.placement import BankRow
from preheat.generators.designs.layout.reverse_return import Pipe
from preheat.generators.designs.specification import system_type
from preheat.network.fluid import glycol_correction
from preheat.network.friction import chart_pressure_drop, velocity
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.tube import ASTM_B88, SIZES, TubeSize
from preheat.schema.units import (
    RATIO,
    VELOCITY,
)

_PREFERRED_RATIO = 0.1  # UFC 4.2.2.5.1; no rule holds a design to it
_ROUNDING = 1.002  # kept in hand for the coordinates as they are written


@dataclass(frozen=True)
class Sizes:
    """Of one side of an array. As in UFC Figure 4-6, a manifold keeps one size from end to end."""

    main: TubeSize
    array: TubeSize
    rows: dict[BankRow | None, TubeSize]
    branch: TubeSize

    def of(self, pipe: Pipe) -> TubeSize:
        by_role = {"main": self.main, "array manifold": self.array, "branch": self.branch}
        return self.rows[pipe.row] if pipe.role == "row manifold" else by_role[pipe.role]


def stocked_sizes(design: Design) -> list[TubeSize]:
    """List the sizes of the brief's standard of tube, smallest first."""
    return [size for size in SIZES[design.pipe.standard or ASTM_B88] if size.stocked]


def sizes_for_flow(design: Design, limits: LimitsInForce, flow: float, least: TubeSize) -> list[TubeSize]:
    """The stocked sizes from `least` up that carry `flow`, m3/s. The largest alone if none does."""
    tube, fastest = design.pipe.tube_type, limits.most("pipe_velocity", VELOCITY)
    stocked, least = stocked_sizes(design), least.of_standard(design.pipe.standard)
    fit = [size for size in stocked if size >= least and velocity(flow, size.bore(tube)) <= fastest]
    return fit or [stocked[-1]]


@dataclass(frozen=True)
class Sizer:
    design: Design
    limits: LimitsInForce
    per_bank: int
    spare: int = 0  # sizes added to each manifold, where the real fluid balances worse than the UFC's water

    def sizes(self, side: Pipe) -> Sizes:
        """Where no size meets the rule the largest is taken, and the checker rejects the layout."""
        branch, main = self._choices(1)[0], self._choices(side.banks)[0]
        firsts = _row_starts(side)
        sizes = Sizes(main, main, {}, branch)
        sizes = replace(sizes, rows={first.row: self._row_size(first, sizes) for first in firsts})
        if len(firsts) == 1:
            return sizes
        # A row that starts far from the array manifold may have to grow before that can balance the rows.
        floors = [size for size in stocked_sizes(self.design) if size >= branch]
        options = [self._with_array_size(side, sizes, floor) for floor in floors[:4]]
        passing = [each for each in options if self._array_ratio(side, each) <= self._most_ratio]
        if not passing:
            return self._with_array_size(side, sizes, floors[-1])
        return min(passing, key=lambda each: _copper(side, each))

    def can_balance(self, side: Pipe) -> bool:
        """Whether some standard sizes meet the 30 percent rule."""
        sizes = self.sizes(side)
        rows = (self._ratio(self._drops(first, sizes).values()) for first in _row_starts(side))
        return max(self._array_ratio(side, sizes), *rows) <= self._most_ratio

    def _row_size(self, first: Pipe, sizes: Sizes) -> TubeSize:
        def ratio(size: TubeSize) -> float:
            return self._ratio(self._drops(first, replace(sizes, rows={first.row: size})).values())

        choices = self._choices(first.banks)
        return self._pick(choices, ratio) if first.banks > 1 else choices[0]

    def _with_array_size(self, side: Pipe, sizes: Sizes, least_row: TubeSize) -> Sizes:
        sizes = replace(sizes, rows={row: max(size, least_row) for row, size in sizes.rows.items()})
        choices = [size for size in self._choices(side.banks) if size >= max(sizes.rows.values())]
        size = self._pick(choices, lambda size: self._array_ratio(side, replace(sizes, array=size)))
        return replace(sizes, array=size)

    def _pick(self, choices: list[TubeSize], ratio: Callable[[TubeSize], float]) -> TubeSize:
        """The first that passes, or the next if that comes nearer the preferred ratio."""
        index = next(
            (i for i, size in enumerate(choices) if ratio(size) <= self._most_ratio),
            len(choices) - 1,
        )
        best = min(choices[index : index + 2], key=lambda size: abs(ratio(size) - _PREFERRED_RATIO))
        if ratio(choices[index]) <= _PREFERRED_RATIO:
            best = choices[index]
        return choices[min(choices.index(best) + self.spare, len(choices) - 1)]

    def _choices(self, banks: int) -> list[TubeSize]:
        """A pipe that feeds several banks is larger than their own manifolds (4.2.2.1.2)."""
        own = need(self.design.collector.manifold_size, "collector.manifold_size")
        own = own.of_standard(self.design.pipe.standard)
        least = own if banks == 1 else next((size for size in stocked_sizes(self.design) if size > own), own)
        return sizes_for_flow(self.design, self.limits, banks * self._bank_flow, least)

    @property
    def _most_ratio(self) -> float:
        return self.limits.most("manifold_ratio", RATIO)

    @property
    def _bank_flow(self) -> float:
        return self.per_bank * self.design.collector.design_flow()

    def _array_ratio(self, side: Pipe, sizes: Sizes) -> float:
        nearest: dict[float, float] = {}
        for (_, y), drop in self._drops(side, sizes).items():
            nearest[y] = min(drop, nearest.get(y, drop))
        return self._ratio(nearest.values())

    def _drops(self, start: Pipe, sizes: Sizes) -> dict[tuple[float, float], float]:
        tube, flow = self.design.pipe.tube_type, self._bank_flow
        return start.totals(
            lambda pipe: pipe.length * _gradient(pipe.banks * flow, sizes.of(pipe).bore(tube))
        )

    def _ratio(self, drops: Iterable[float]) -> float:
        least, *_, most = sorted([*drops] * 2)
        correction = glycol_correction(self.design.fluid, system_type(self.design).separate_fluid)
        riser = need(self.design.collector.pressure_drop, "collector.pressure_drop")
        return (most - least) * correction / riser * _ROUNDING


@lru_cache(maxsize=1024)
def _gradient(flow: float, bore: float) -> float:
    return chart_pressure_drop(flow, bore, 1.0)


def _row_starts(side: Pipe) -> list[Pipe]:
    return [pipe for each in side.walk() if each.row is None for pipe in each.onward if pipe.row]


def _copper(side: Pipe, sizes: Sizes) -> float:
    return sum(pipe.length * sizes.of(pipe).nominal_inches for pipe in side.walk())
