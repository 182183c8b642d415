"""One design at any area: its year, its life-cycle cost, and the search for the area that suits."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal.economics import LifeCycle, Prices, life_cycle
from preheat.thermal.exposure import Exposure, Mounting
from preheat.thermal.fchart import estimate
from preheat.thermal.hourly import hourly_load, simulate
from preheat.thermal.load import Demand
from preheat.thermal.plant import Plant
from preheat.thermal.results import Performance, together

Method = Literal["hourly", "fchart"]
METHODS = {"hourly": simulate, "fchart": estimate}

# Areas to try, as multiples of that on which the year's sunshine equals the year's load. They lie closest
# where answers usually do, and end where a larger array has almost nothing to add.
_MULTIPLES = (*(10 * (step / 22) ** 2 for step in range(1, 23)), 14.0, 20.0)
_FINE_STEPS = 8


@dataclass(frozen=True)
class Outcome:
    """What one area gives."""

    performance: Performance
    life_cycle: LifeCycle | None

    @property
    def area(self) -> float:
        return self.performance.area

    @property
    def solar_fraction(self) -> float:
        return self.performance.solar_fraction

    @property
    def savings(self) -> float:
        assert self.life_cycle is not None
        return self.life_cycle.savings


@dataclass(frozen=True, eq=False)
class Study:
    """At another area, the flows, pipes, pumps and storage keep their ratios to the area."""

    method: Method
    plants: Sequence[Plant]
    mounting: Mounting
    exposure: Exposure
    demand: Demand
    prices: Prices | None
    least_area: float  # one collector

    @property
    def area(self) -> float:
        """That of the plants as they stand."""
        return sum(plant.area for plant in self.plants)

    def plants_at(self, area: float) -> list[Plant]:
        return [plant.scaled(area / self.area) for plant in self.plants]

    def outcomes(self, areas: Sequence[float]) -> list[Outcome]:
        plants = [plant for area in areas for plant in self.plants_at(area)]
        years, count = METHODS[self.method](plants, self.exposure, self.demand), len(self.plants)
        return [self._priced(together(years[start : start + count])) for start in range(0, len(years), count)]

    def _priced(self, performance: Performance) -> Outcome:
        year = performance.year
        if self.prices is None:
            return Outcome(performance, None)
        return Outcome(performance, life_cycle(self.prices, performance.area, year.solar, year.pump_energy))

    @cached_property
    def curve(self) -> list[Outcome]:
        """From one collector to far more than the load can use."""
        sunshine = max(float(self.exposure.incident.sum()) * HOUR, 1.0)
        matching = max(float(hourly_load(self.demand).sum()) / sunshine, self.least_area)
        larger = [area for area in matching * np.array(_MULTIPLES) if area > 1.05 * self.least_area]
        return self.outcomes([self.least_area, *map(float, larger)])

    @cached_property
    def best(self) -> Outcome | None:
        """The area with the highest life-cycle savings (UFC 2-3.1). None without prices."""
        if self.prices is None:
            return None
        fine = self._between(*self._around_peak(self.curve)[::2])
        low, peak, high = self._around_peak(fine)
        bend = low.savings - 2 * peak.savings + high.savings
        if peak is low or peak is high or bend >= 0:
            return peak
        # The top of the parabola through the three.
        return self.outcomes(
            [peak.area + (high.area - peak.area) * (low.savings - high.savings) / (2 * bend)]
        )[0]

    def reaching(self, solar_fraction: float) -> Outcome | None:
        """The least area that gives a solar fraction. None if no area on the curve does."""
        outcomes = self.curve
        for is_fine in (False, True):
            index = next(
                (i for i, each in enumerate(outcomes) if each.solar_fraction >= solar_fraction), None
            )
            if index is None:
                return outcomes[-1] if is_fine else None
            if index == 0:
                return outcomes[0]
            low, high = outcomes[index - 1 : index + 1]
            outcomes = outcomes if is_fine else self._between(low, high)
        share = (solar_fraction - low.solar_fraction) / (high.solar_fraction - low.solar_fraction)
        return self.outcomes([low.area + share * (high.area - low.area)])[0]

    def _between(self, low: Outcome, high: Outcome) -> list[Outcome]:
        inner = np.linspace(low.area, high.area, _FINE_STEPS + 1)[1:-1].tolist()
        return [low, *self.outcomes(inner), high]

    @staticmethod
    def _around_peak(outcomes: Sequence[Outcome]) -> tuple[Outcome, Outcome, Outcome]:
        peak = max(range(len(outcomes)), key=lambda index: outcomes[index].savings)
        return outcomes[max(peak - 1, 0)], outcomes[peak], outcomes[min(peak + 1, len(outcomes) - 1)]
