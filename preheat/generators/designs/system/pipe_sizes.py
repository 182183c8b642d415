"""Size each pipe of an array for the velocity limit and the 30 percent rule (UFC 4.2.2.6)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from preheat.generators.designs.geometry.plan import length_of
from preheat.generators.designs.layout.plot import Plot
from preheat.generators.designs.layout.reverse_return import Pipe
from preheat.generators.designs.specification import system_type
from preheat.network.fluid import glycol_correction
from preheat.network.friction import chart_pressure_drop, velocity
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.tube import ASTM_B88, SIZES, TubeSize
from preheat.schema.units import RATIO, VELOCITY

_ROUNDING = 1.01  # kept in hand for the coordinates as they are written
Choice = NDArray[np.int64]  # for each pipe of a side, its size's place among the stocked sizes


@dataclass(frozen=True)
class Sizes:
    """The size of each pipe on one side of an array."""

    by_pipe: dict[int, TubeSize]
    main: TubeSize

    def of(self, pipe: Pipe) -> TubeSize:
        return self.by_pipe[id(pipe)]


def stocked_sizes(design: Design) -> list[TubeSize]:
    """List the sizes of the brief's standard of tube, smallest first."""
    return [size for size in SIZES[design.pipe.standard or ASTM_B88] if size.stocked]


def size_for_flow(design: Design, limits: LimitsInForce, flow: float, least: TubeSize) -> TubeSize:
    """Choose the smallest stocked size from `least` up that carries `flow`, m3/s, or else the largest."""
    tube, fastest = design.pipe.tube_type, limits.most("pipe_velocity", VELOCITY)
    stocked, least = stocked_sizes(design), least.of_standard(design.pipe.standard)
    fit = (size for size in stocked if size >= least and velocity(flow, size.bore(tube)) <= fastest)
    return next(fit, stocked[-1])


class Sizer:
    """Steps a side's manifolds down toward the banks, as far as the 30 percent rule allows.

    `share` is how much of that rule's limit may be used.
    """

    def __init__(
        self, design: Design, limits: LimitsInForce, per_bank: int, side: Pipe, plot: Plot, share: float = 1.0
    ):
        self._stocked, self._pipes = stocked_sizes(design), list(side.walk())
        flow, tube = per_bank * design.collector.design_flow(), design.pipe.tube_type
        own = need(design.collector.manifold_size, "collector.manifold_size").of_standard(
            design.pipe.standard
        )
        # A pipe that feeds several banks is larger than their own manifolds (4.2.2.1.2).
        larger = next((size for size in self._stocked if size > own), own)
        least = (
            size_for_flow(design, limits, each.banks * flow, larger if each.banks > 1 else own)
            for each in self._pipes
        )
        self._least = np.array([self._stocked.index(size) for size in least])
        riser = need(design.collector.pressure_drop, "collector.pressure_drop")
        allowed = share * limits.most("manifold_ratio", RATIO) * riser / _ROUNDING
        scale = glycol_correction(design.fluid, system_type(design).separate_fluid) / allowed
        gradients = [
            [_gradient(each.banks * flow, size.bore(tube)) for size in self._stocked] for each in self._pipes
        ]
        self._lengths = np.array([length_of(plot.draped(each.path, 0.0)) for each in self._pipes])
        self._drops = scale * self._lengths[:, None] * np.array(gradients)
        index = {id(each): place for place, each in enumerate(self._pipes)}
        self._beyond = np.zeros((len(index), len(index)), dtype=bool)  # whether one pipe leads to another
        for place, each in enumerate(self._pipes):
            self._beyond[place, [index[id(other)] for other in each.walk()]] = True
        self._free = np.array([each.role in ("array manifold", "row manifold") for each in self._pipes])
        self._rows = [[index[id(each)] for each in first.walk() if each.bank] for first in _row_starts(side)]

    def can_balance(self) -> bool:
        """Tell whether some standard sizes meet the 30 percent rule."""
        return not self._excess(np.where(self._free, len(self._stocked) - 1, self._least)[None])[0]

    def sizes(self) -> Sizes:
        """Grow the pipe that gains most for its copper until the rule is met, then shrink what can be."""
        chosen, inches = self._least, np.array([size.nominal_inches for size in self._stocked])
        while (excess := self._excess(chosen[None])[0]) and len(options := self._grown(chosen)):
            copper = (inches[options] - inches[chosen]) @ (self._lengths + 1e-3)
            chosen = options[((excess - self._excess(options)) / copper).argmax()]
        while len(options := self._shrunk(chosen)) and len(options := options[self._excess(options) == 0]):
            chosen = options[(inches[options] @ self._lengths).argmin()]
        by_pipe = {id(pipe): self._stocked[size] for pipe, size in zip(self._pipes, chosen, strict=True)}
        return Sizes(by_pipe, self._stocked[chosen[0]])

    def _grown(self, chosen: Choice) -> Choice:
        """List the ways to make one pipe a size larger, with any before it that would be smaller."""
        growing = np.flatnonzero(self._free & (chosen < len(self._stocked) - 1))
        raised: Choice = (self._beyond.T[growing] & self._free) * (chosen[growing, None] + 1)
        return np.maximum(chosen, raised)

    def _shrunk(self, chosen: Choice) -> Choice:
        onward = (self._beyond & ~np.eye(len(chosen), dtype=bool)) * chosen
        shrinking = np.flatnonzero(chosen > np.maximum(self._least, onward.max(axis=1)))
        return chosen - np.eye(len(chosen), dtype=np.int64)[shrinking]

    def _excess(self, options: Choice) -> NDArray[np.float64]:
        """Sum how far each option's row manifolds and array manifold are over the limit."""
        totals = self._drops[np.arange(options.shape[1]), options] @ self._beyond
        nearest = np.stack([totals[:, row].min(axis=1) for row in self._rows], axis=1)
        spreads = [np.ptp(nearest, axis=1), *(np.ptp(totals[:, row], axis=1) for row in self._rows)]
        excess: NDArray[np.float64] = np.maximum(np.array(spreads) - 1, 0).sum(axis=0)
        return excess


@lru_cache(maxsize=1024)
def _gradient(flow: float, bore: float) -> float:
    return chart_pressure_drop(flow, bore, 1.0)


def _row_starts(side: Pipe) -> Iterator[Pipe]:
    return (pipe for each in side.walk() if each.row is None for pipe in each.onward if pipe.row)
