"""Life-cycle cost in constant money, from the user's own prices and real rates (UFC 2-2.2)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Prices:
    fuel: float  # for each J that the backup heater buys
    backup_efficiency: float
    electricity: float  # for each J that the pumps use
    fixed_cost: float
    area_cost: float  # for each m2 of aperture
    maintenance: float  # share of the first cost, each year
    discount_rate: float
    escalation: float  # of fuel and electricity
    years: int


@dataclass(frozen=True)
class LifeCycle:
    """Present worths over the study."""

    first_cost: float
    fuel_saved: float
    pumping: float
    maintenance: float
    first_year: float  # what a year nets at today's prices
    payback: float | None  # discounted, in years; None if the first cost stands unpaid when the study ends

    @property
    def savings(self) -> float:
        return self.fuel_saved - self.pumping - self.maintenance - self.first_cost

    @property
    def sir(self) -> float | None:
        """Savings-to-investment ratio: what running it nets, over the first cost. None if that is nothing."""
        return 1 + self.savings / self.first_cost if self.first_cost else None


def life_cycle(prices: Prices, area: float, solar: float, pump_energy: float) -> LifeCycle:
    """For a system that supplies `solar` and uses `pump_energy` (J) each year.

    The first cost is paid at once and all else at each year's end, so year n's energy is worth
    ((1 + escalation) / (1 + discount))^n of today's. Payback is interpolated within its year.
    """
    first_cost = prices.fixed_cost + prices.area_cost * area
    fuel, pumping = solar / prices.backup_efficiency * prices.fuel, pump_energy * prices.electricity
    upkeep = prices.maintenance * first_cost
    energy_worth = level_worth = 0.0
    owed, payback = first_cost, None
    for year in range(1, prices.years + 1):
        discount = (1 + prices.discount_rate) ** -year
        escalated = discount * (1 + prices.escalation) ** year
        energy_worth, level_worth = energy_worth + escalated, level_worth + discount
        net = (fuel - pumping) * escalated - upkeep * discount
        if owed > net:
            payback = None
        elif payback is None:
            payback = year - 1 + (owed / net if net > 0 else 0.0)
        owed -= net
    return LifeCycle(
        first_cost,
        fuel * energy_worth,
        pumping * energy_worth,
        upkeep * level_worth,
        fuel - pumping - upkeep,
        payback,
    )
