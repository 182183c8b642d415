"""What a model predicts for a year."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

import numpy as np

from preheat.thermal.months import MONTH_SPANS
from preheat.thermal.sun import Floats

# CSU counts electricity as the heat that its fuel would have given: a 60 % furnace over a 25 % grid.
ELECTRICITY_AS_HEAT = 2.4


@dataclass(frozen=True)
class Balance:
    """Energies of a month or a year, J. Those that f-chart cannot tell are None."""

    incident: float  # sunshine on the aperture
    load: float  # heat needed without solar
    solar: float  # the part of the load that the tank supplies
    pump_energy: float
    collected: float | None = None  # heat taken from the collectors
    pipe_loss: float | None = None
    tank_loss: float | None = None
    excess: float | None = None  # heat that leaves in water hotter than the delivery temperature
    stored: float | None = None  # the rise in the tank's heat

    @classmethod
    def total(cls, parts: Iterable[Self]) -> Self:
        listed = list(parts)
        columns = {each.name: [getattr(part, each.name) for part in listed] for each in fields(cls)}
        return cls(**{name: sum(values) for name, values in columns.items() if None not in values})

    @property
    def backup(self) -> float:
        return self.load - self.solar

    @property
    def solar_fraction(self) -> float | None:
        """1 - backup heat / heat needed without solar. None where nothing is needed."""
        return self.solar / self.load if self.load else None

    @property
    def pump_share(self) -> float | None:
        """Electricity for the pumps over the heat collected."""
        return self.pump_energy / self.collected if self.collected else None

    @property
    def system_efficiency(self) -> float | None:
        """CSU's equation 5: heat collected, less pipe and tank losses and the pumps' fuel, over sunshine."""
        if self.collected is None or self.pipe_loss is None or self.tank_loss is None or not self.incident:
            return None
        spent = self.pipe_loss + self.tank_loss + ELECTRICITY_AS_HEAT * self.pump_energy
        return (self.collected - spent) / self.incident


@dataclass(frozen=True)
class Operation:
    """How the hourly model saw a system run."""

    stagnation_hours: float  # the collectors could give heat, but the tank was at its high limit
    threshold: float | None  # W/m2, CSU's equation 4; None if the pumps never ran
    hottest: float  # C, at the tank's top
    coldest: float  # C, at its bottom
    dumped: float = 0.0  # J that a heat dump rejects; it is no part of the heat collected


@dataclass(frozen=True)
class ChartPoint:
    """A month's place on the f-chart, after the corrections."""

    x: float
    y: float
    in_range: bool


@dataclass(frozen=True)
class Performance:
    """One system's year, or several systems' together."""

    area: float
    months: tuple[Balance, ...]
    pump_hours: float
    operation: Operation | None = None  # hourly only
    chart: tuple[ChartPoint | None, ...] = ()  # f-chart only; None is a month without load
    load_ratios: tuple[float | None, ...] = ()  # the solar-load ratio method only

    @cached_property
    def year(self) -> Balance:
        return Balance.total(self.months)

    @property
    def solar_fraction(self) -> float:
        return self.year.solar_fraction or 0.0


def balances(monthly: Mapping[str, Floats]) -> tuple[Balance, ...]:
    """Make the months from twelve values of each energy, keyed by Balance's fields."""
    rows = zip(*(values.tolist() for values in monthly.values()), strict=True)
    return tuple(Balance(**dict(zip(monthly, row, strict=True))) for row in rows)


def by_month(hourly: Floats) -> Floats:
    """Sum 8760 values by month."""
    return np.add.reduceat(hourly, [24 * span.start for span in MONTH_SPANS])


def together(systems: Sequence[Performance]) -> Performance:
    """Add up several systems. Hours, temperatures and f-chart points are the most extreme of any system."""
    if len(systems) == 1:
        return systems[0]
    operations = [each.operation for each in systems if each.operation]
    operation = None
    if operations:
        operation = Operation(
            max(each.stagnation_hours for each in operations),
            max((each.threshold for each in operations if each.threshold is not None), default=None),
            max(each.hottest for each in operations),
            min(each.coldest for each in operations),
            sum(each.dumped for each in operations),
        )
    return Performance(
        area=sum(each.area for each in systems),
        months=tuple(map(Balance.total, zip(*(each.months for each in systems), strict=True))),
        pump_hours=max(each.pump_hours for each in systems),
        operation=operation,
        load_ratios=systems[0].load_ratios,  # systems share the load as they share the area
        chart=tuple(
            max(filter(None, month), key=lambda point: (not point.in_range, point.y), default=None)
            for month in zip(*(each.chart for each in systems), strict=True)
        ),
    )
