"""One solar preheat system, as the thermal models see it. Everything is SI."""

import math
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from preheat.thermal.exposure import Exposure
    from preheat.thermal.sun import Floats

ROOM_TEMPERATURE = 20.0  # C, around indoor pipes and tanks
TEST_FLOW = 0.02 * 4180  # W/K for each m2: 0.02 kg/s of water, at which collectors are rated
INSULATION_CONDUCTIVITY = 0.04  # W/m K, of glass fibre or foam when warm
SURFACE_RESISTANCE = 0.1  # m2 K/W, of the air film on a pipe or tank
FROST_SETTING = 4.0  # C at the collectors, under which a recirculating system pumps (ASHRAE, "Control")
LINE_MEETS_CURVE = 40.0  # K between fluid and air at which a collector's slope is taken from its a1 and a2
TANK_SLENDERNESS = 2.0  # height over diameter, where neither is known


@dataclass(frozen=True)
class Rating:
    """The efficiency line, intercept - slope (inlet - air) / irradiance, for each m2 of aperture."""

    intercept: float
    slope: float  # W/m2 K
    curvature: float = 0.0  # a2 / eta0, W/m2 K2, where the line stands for a curve

    def light_lost(self, over_air: "Floats") -> "Floats":
        """Give the irradiance that is worth what the curve loses beyond the line, at a mean `over_air` K."""
        lost: Floats = self.curvature * over_air.clip(0) * (over_air - LINE_MEETS_CURVE)
        return lost

    def at_flow(self, capacity_rate: float) -> "Rating":
        """Give the line at another flow (W/K for each m2), by the ratio of heat removal factors.

        FR UL = C (1 - exp(-F'UL / C)), and F'UL does not depend on the flow.
        """
        plate_loss = -TEST_FLOW * math.log1p(-self.slope / TEST_FLOW)
        slope = -capacity_rate * math.expm1(-plate_loss / capacity_rate)
        return Rating(self.intercept * slope / self.slope, slope, self.curvature)

    @property
    def stagnation_rise(self) -> float:
        """How far each W/m2 lifts an idle collector above the air, K."""
        return self.intercept / self.slope


@dataclass(frozen=True)
class Losses:
    """Conductance to the outdoor air and to the room, W/K."""

    outdoor: float = 0.0
    indoor: float = 0.0

    def __add__(self, other: "Losses") -> "Losses":
        return Losses(self.outdoor + other.outdoor, self.indoor + other.indoor)

    def __mul__(self, factor: float) -> "Losses":
        return Losses(self.outdoor * factor, self.indoor * factor)

    @property
    def total(self) -> float:
        return self.outdoor + self.indoor

    @property
    def outdoor_share(self) -> float:
        return self.outdoor / self.total if self.total else 0.0


@dataclass(frozen=True)
class Circuit:
    """The loops between the collectors and the tank. A capacity rate is flow x heat capacity, W/K."""

    collector_rate: float
    storage_rate: float  # of the tank's water; in a direct system, the same as the collectors'
    effectiveness: float  # of the heat exchanger, on the smaller rate; 1 for a direct system
    pipe_losses: Losses
    pipe_capacity: float  # J/K, of the pipes and what they hold
    pump_power: float  # W of electricity
    stirs_tank: bool = False  # it heats the tank from below, rather than from bottom port to top port
    recirculates: bool = False  # near freezing, the pump sends the tank's water through the collectors
    dump_capacity: float = 0.0  # W that a heat dump can reject once the tank is at its high limit
    uses_air: bool = False

    @property
    def exchange_rate(self) -> float:
        """Heat into the tank for each K that the fluid arrives hotter than the tank's bottom, W/K."""
        return self.effectiveness * min(self.collector_rate, self.storage_rate)


@dataclass(frozen=True)
class Store:
    volume: float
    losses: Losses
    high_limit: float  # C at the top, where the pumps stop
    mixed_to: float | None  # C that a mixing valve tempers hotter water to; None where there is no valve


@dataclass(frozen=True)
class Plant:
    area: float  # aperture
    rating: Rating
    circuit: Circuit
    store: Store
    on_differential: float
    off_differential: float
    load_share: float = 1.0  # of the building's load
    exposure: "Exposure | None" = field(
        default=None, repr=False
    )  # where its banks are not like the whole array

    def scaled(self, factor: float) -> "Plant":
        """Multiply the area by `factor`: flows, pipes, pumps and tank keep their ratios."""
        circuit, store = self.circuit, self.store
        return replace(
            self,
            area=self.area * factor,
            circuit=replace(
                circuit,
                collector_rate=circuit.collector_rate * factor,
                storage_rate=circuit.storage_rate * factor,
                pipe_losses=circuit.pipe_losses * factor,
                pipe_capacity=circuit.pipe_capacity * factor,
                pump_power=circuit.pump_power * factor,
                dump_capacity=circuit.dump_capacity * factor,
            ),
            store=replace(store, volume=store.volume * factor, losses=store.losses * factor ** (2 / 3)),
        )


def pipe_conductance(outside_diameter: float, insulation: float) -> float:
    """W/K for each m of pipe, under insulation whose value as a flat sheet is `insulation` (m2 K/W).

    1 / (ln(r2/r1) / (2 pi k) + film / (2 pi r2)), the thickness being the value times k.
    """
    inner = outside_diameter / 2
    outer = inner + insulation * INSULATION_CONDUCTIVITY
    return math.tau / (math.log(outer / inner) / INSULATION_CONDUCTIVITY + SURFACE_RESISTANCE / outer)


def tank_conductance(
    volume: float, insulation: float, diameter: float | None = None, height: float | None = None
) -> float:
    """W/K through the wall and both ends of a cylinder. A size that is not given follows from the volume."""
    if diameter is None:
        diameter = (
            math.sqrt(4 * volume / (math.pi * height))
            if height
            else math.cbrt(4 * volume / (math.pi * TANK_SLENDERNESS))
        )
    end = math.pi * diameter**2 / 4
    return (2 * end + math.pi * diameter * (height or volume / end)) / (insulation + SURFACE_RESISTANCE)
