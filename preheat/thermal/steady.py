"""The running collector loop in steady state: supply pipe, array, return pipe, heat exchanger.

Each part moves the fluid a fixed share of the way towards one temperature: the pipes towards their
surroundings, the array towards its stagnation temperature, the exchanger towards the tank's bottom. So the
heat that reaches the tank is `conductance` x (`source` - bottom). Without pipe losses this is de Winter's
heat exchanger factor FR'/FR.
"""

import math
from dataclasses import dataclass

from preheat.thermal.exposure import Exposure
from preheat.thermal.plant import ROOM_TEMPERATURE, Losses, Plant, Rating
from preheat.thermal.sun import Floats


@dataclass(frozen=True)
class SteadyLoop:
    plant: Plant
    rating: Rating  # at the plant's flow
    pipe_keeps: float  # of the fluid's excess over its surroundings, along the supply or the return
    array_keeps: float  # of the fluid's shortfall from the stagnation temperature

    @classmethod
    def of(cls, plant: Plant) -> "SteadyLoop":
        rate = plant.circuit.collector_rate
        rating = plant.rating.at_flow(rate / plant.area)
        pipe_keeps = math.exp(-plant.circuit.pipe_losses.total / 2 / rate)
        return cls(plant, rating, pipe_keeps, 1 - plant.area * rating.slope / rate)

    @property
    def _keeps(self) -> float:
        return self.pipe_keeps**2 * self.array_keeps

    @property
    def conductance(self) -> float:
        """A FR' UL with the pipes' losses, W/K."""
        circuit = self.plant.circuit
        passed_on = 1 - circuit.exchange_rate / circuit.collector_rate
        return circuit.exchange_rate * (1 - self._keeps) / (1 - self._keeps * passed_on)

    @property
    def sun_weight(self) -> float:
        """The stagnation temperature's share in `source`; the pipes' surroundings have the rest."""
        return self.pipe_keeps * (1 - self.array_keeps) / (1 - self._keeps)

    def stagnation(self, exposure: Exposure) -> Floats:
        """What the idle collectors reach in each hour, C."""
        return exposure.air + self.rating.stagnation_rise * exposure.effective

    def source(self, exposure: Exposure) -> Floats:
        """The tank temperature at which the running loop would bring no heat, C."""
        around = surroundings(self.plant.circuit.pipe_losses, exposure.air)
        return around + self.sun_weight * (self.stagnation(exposure) - around)

    def temperatures(self, exposure: Exposure, heat: Floats) -> tuple[Floats, Floats, Floats]:
        """The tank's bottom and the array's inlet and outlet, C, while `heat` (W) reaches the tank."""
        circuit = self.plant.circuit
        around, stagnation = surroundings(circuit.pipe_losses, exposure.air), self.stagnation(exposure)
        bottom = self.source(exposure) - heat / self.conductance
        leaving = bottom + heat / circuit.exchange_rate - heat / circuit.collector_rate
        inlet = around + self.pipe_keeps * (leaving - around)
        return bottom, inlet, stagnation + self.array_keeps * (inlet - stagnation)

    def pipe_loss(self, exposure: Exposure, inlet: Floats, outlet: Floats) -> Floats:
        """From the supply that ends at `inlet` and the return that starts at `outlet`, W."""
        circuit, keeps = self.plant.circuit, max(self.pipe_keeps, 1e-100)
        around = surroundings(circuit.pipe_losses, exposure.air)
        return circuit.collector_rate * (1 - keeps) * ((inlet - around) / keeps + outlet - around)


def surroundings(losses: Losses, air: Floats) -> Floats:
    """The one temperature that something partly outdoors and partly indoors loses heat to, C."""
    return ROOM_TEMPERATURE + losses.outdoor_share * (air - ROOM_TEMPERATURE)
