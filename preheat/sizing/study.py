"""One design at any area: its year, its life-cycle cost, and the search for the area that suits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal import fchart, slr
from preheat.thermal.economics import LifeCycle, Prices, life_cycle
from preheat.thermal.exposure import Exposure, Mounting
from preheat.thermal.hourly import simulate
from preheat.thermal.load import Demand
from preheat.thermal.plant import Plant
from preheat.thermal.results import Performance, together

Method = Literal["hourly", "fchart", "slr"]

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
    mountings: Sequence[Mounting]  # one for each way that banks face, largest first
    exposure: Exposure
    demand: Demand
    prices: Prices | None
    least_area: float  # one collector
    tilted: tuple[float, ...] = ()  # each month's radiation for the solar-load ratio, J/m2

    @property
    def mounting(self) -> Mounting:
        return self.mountings[0]

    @property
    def models_a_tank(self) -> bool:
        return self.method != "slr" and not self.plants[0].circuit.uses_air

    @property
    def area(self) -> float:
        """Give that of the plants as they stand."""
        return sum(plant.area for plant in self.plants)

    def plants_at(self, area: float) -> list[Plant]:
        return [plant.scaled(area / self.area) for plant in self.plants]

    def outcomes(self, areas: Sequence[float]) -> list[Outcome]:
        plants = [plant for area in areas for plant in self.plants_at(area)]
        years, count = self.years_of(plants), len(self.plants)
        return [self._priced(together(years[start : start + count])) for start in range(0, len(years), count)]

    def years_of(self, plants: Sequence[Plant]) -> list[Performance]:
        if self.method == "slr":
            return slr.estimate(plants, self.exposure, self.demand, self.tilted)
        return (simulate if self.method == "hourly" else fchart.estimate)(plants, self.exposure, self.demand)

    def with_high_limit(self, limit: float) -> "Study":
        plants = [replace(plant, store=replace(plant.store, high_limit=limit)) for plant in self.plants]
        return replace(self, plants=plants)

    def _priced(self, performance: Performance) -> Outcome:
        year = performance.year
        if self.prices is None:
            return Outcome(performance, None)
        return Outcome(performance, life_cycle(self.prices, performance.area, year.solar, year.pump_energy))

    @cached_property
    def curve(self) -> list[Outcome]:
        """Try areas from one collector to far more than the load can use."""
        sunshine = max(float(self.exposure.incident.sum()) * HOUR, 1.0)
        matching = max(float(fchart.monthly_load(self.demand).sum()) / sunshine, self.least_area)
        larger = [area for area in matching * np.array(_MULTIPLES) if area > 1.05 * self.least_area]
        return self.outcomes([self.least_area, *map(float, larger)])

    @cached_property
    def best(self) -> Outcome | None:
        """Find the area with the highest life-cycle savings (UFC 2-3.1). None without prices."""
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
        """Find the least area that gives a solar fraction. None if no area on the curve does."""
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
