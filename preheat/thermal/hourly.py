"""The hour-by-hour model.

A Python loop over 8760 hours is slow, but a tank forgets its past within days. So the year is cut into 73
stretches of five days, and every stretch of every plant is stepped at once as one array. The first pass
starts from cold tanks; each later one starts every stretch where the one before it ended, until the ends
meet. 31 December leads into 1 January, so no starting temperature has to be guessed.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal import tank
from preheat.thermal.exposure import Exposure
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.months import HOURS
from preheat.thermal.plant import Plant
from preheat.thermal.results import ELECTRICITY_AS_HEAT, Operation, Performance, monthly_balances
from preheat.thermal.steady import SteadyLoop, surroundings
from preheat.thermal.sun import Floats

_STEPS = 120  # hours in a stretch; whole days, and a divisor of the year
_STRETCHES = HOURS // _STEPS
_ENDS_MEET = 0.005  # K
_MOST_PASSES = 4 * _STRETCHES  # four whole years: longer than the best-insulated tank remembers
_DEAD_BAND = 1.0  # K over which the controller goes from off to on, so that results vary smoothly
_RECORDS = ("called", "duty", "charge", "warming", "taken", "useful", "lost", "mean", "top", "bottom")


def simulate(plants: Sequence[Plant], exposure: Exposure, demand: Demand) -> list[Performance]:
    """Each plant's year on its own. Many plants in one call cost far less than a call for each."""
    loops = [SteadyLoop.of(plant) for plant in plants]
    batch = _Batch(loops, exposure, demand)
    layers = np.zeros((len(plants), tank.LAYERS, _STRETCHES)) + batch.mains[0]
    pipes = layers[:, :1].copy()
    for _ in range(_MOST_PASSES):
        starts = layers
        layers, pipes = (np.roll(ends, 1, axis=2) for ends in batch.run(layers.copy(), pipes))
        if np.abs(layers - starts).max() < _ENDS_MEET:
            break
    load = hourly_load(demand)
    return [_performance(loop, batch.hours_of(index), exposure, load) for index, loop in enumerate(loops)]


def hourly_draw(demand: Demand) -> tuple[Floats, Floats]:
    """Each hour's volume at the delivery temperature (m3), and its mains temperature (C)."""
    return np.outer(demand.volumes, demand.hourly_shares).ravel(), np.repeat(demand.mains, 24)


def hourly_load(demand: Demand) -> Floats:
    """The heat that each hour needs without solar, J."""
    volumes, mains = hourly_draw(demand)
    return volumes * WATER_HEAT_CAPACITY * (demand.delivery_temperature - mains)


def _each(values: Iterable[float]) -> Floats:
    """A number for each plant, shaped to go with the layers."""
    return np.array(list(values)).reshape(-1, 1, 1)


def _folded(years: Iterable[Floats]) -> Floats:
    """A year of hours for each plant, as steps that each go with the layers."""
    return np.array(list(years)).reshape(-1, 1, _STRETCHES, _STEPS).transpose(3, 0, 1, 2).copy()


class _Batch:
    """Plants stepped together. Heat is recorded as the change in a tank's mean temperature, K."""

    def __init__(self, loops: Sequence[SteadyLoop], exposure: Exposure, demand: Demand) -> None:
        plants = [loop.plant for loop in loops]
        stores, circuits = [plant.store for plant in plants], [plant.circuit for plant in plants]
        capacity = _each(store.volume * WATER_HEAT_CAPACITY for store in stores)
        pipe_capacity = _each(max(circuit.pipe_capacity, 1e-9) for circuit in circuits)
        volumes, mains = hourly_draw(demand)
        self.mains = _folded([mains])
        self.wanted = _folded([volumes]) * _each(tank.LAYERS * p.load_share / p.store.volume for p in plants)
        self.delivery = demand.delivery_temperature
        self.mixed_to = _each(
            np.inf if s.mixed_to is None else max(s.mixed_to, self.delivery) for s in stores
        )
        self.stagnation = _folded(loop.stagnation(exposure) for loop in loops)
        self.source = _folded(loop.source(exposure) for loop in loops)
        self.on = _each(plant.on_differential for plant in plants)
        # The source's lead over the tank at which the running loop shows the off differential.
        self.hold = _each(
            loop.plant.off_differential * loop.plant.circuit.exchange_rate / loop.conductance
            for loop in loops
        )
        self.matrix = np.array(
            [
                tank.charging_matrix(size, loop.conductance, None if each.stirs_tank else each.storage_rate)
                for size, loop, each in zip(capacity.ravel().tolist(), loops, circuits, strict=True)
            ]
        )
        self.high_limit = _each(store.high_limit for store in stores)
        self.around_pipes = _folded(surroundings(circuit.pipe_losses, exposure.air) for circuit in circuits)
        self.pipe_share = pipe_capacity / (pipe_capacity + capacity)
        self.pipe_cooling = -np.expm1(
            -HOUR * _each(each.pipe_losses.total for each in circuits) / pipe_capacity
        )
        self.around_tank = _folded(surroundings(store.losses, exposure.air) for store in stores)
        self.tank_cooling = -np.expm1(-HOUR * _each(store.losses.total for store in stores) / capacity)
        self.records = {name: np.zeros_like(self.source) for name in _RECORDS}
        self.opening = np.zeros_like(self.source[0])

    def run(self, layers: Floats, pipes: Floats) -> tuple[Floats, Floats]:
        """Step every stretch from these tank and pipe temperatures to its end."""
        records = self.records
        self.opening = mean = _mean(layers)
        called = np.zeros_like(pipes)
        for step in range(_STEPS):
            called = self._called(step, layers[:, :1], called > 0)
            duty = charge = warming = np.zeros_like(called)
            if called.any():
                duty = self._charge(step, layers, called)
                charge = _mean(layers) - mean
                # Pipes that cooled while the pumps stood take their heat back from the tank.
                lead = duty * (mean + charge - pipes)
                layers += duty * self.pipe_share * (pipes - layers)
                warming, pipes = lead * self.pipe_share, pipes + lead * (1 - self.pipe_share)
            pipes = pipes + (1 - duty) * self.pipe_cooling * (self.around_pipes[step] - pipes)
            records["top"][step] = layers[:, -1:]
            taken, useful = tank.draw(
                layers, self.wanted[step], self.mains[step], self.delivery, self.mixed_to
            )
            lost = self.tank_cooling * (layers - self.around_tank[step])
            layers -= lost
            mean = _mean(layers)
            hour = {"called": called, "duty": duty, "charge": charge, "warming": warming, "taken": taken}
            hour |= {"useful": useful, "lost": _mean(lost), "mean": mean, "bottom": layers[:, :1]}
            for name, values in hour.items():
                records[name][step] = values
        return layers, pipes

    def _called(self, step: int, bottom: Floats, was_running: np.ndarray) -> Floats:
        """The share of the hour for which the differential controller calls for the pumps.

        Idle collectors start them at the on differential. Where the flow then pulls the collectors below
        the off differential, the pumps cycle, for more of the hour as the sun grows stronger.
        """
        past_on = self.stagnation[step] - bottom - self.on
        past_off = self.source[step] - bottom - self.hold
        starting = np.clip(past_on / np.maximum(past_on - past_off, _DEAD_BAND), 0, 1)
        holding = np.clip(past_off / _DEAD_BAND, 0, 1) * was_running
        return np.asarray(np.maximum(starting, holding) * (self.source[step] > bottom))

    def _charge(self, step: int, layers: Floats, called: Floats) -> Floats:
        """Pump, in place, for as much of the `called` time as the high limit allows. Returns that share."""
        change = tank.charged(layers, self.matrix, self.source[step])
        change -= layers
        room = np.maximum(self.high_limit - layers[:, -1:], 0)
        duty = np.minimum(called, room / np.maximum(change[:, -1:], 1e-9))
        change *= duty
        layers += change
        return duty

    def hours_of(self, plant: int) -> dict[str, Floats]:
        """One plant's records, each as 8760 hours, with `stored` for each hour's rise in mean temperature."""
        records = {name: values[:, plant, 0] for name, values in self.records.items()}
        records["stored"] = np.diff(records["mean"], axis=0, prepend=self.opening[plant])
        return {name: values.T.ravel() for name, values in records.items()}


def _mean(layers: Floats) -> Floats:
    return np.asarray(np.add.reduce(layers, axis=1, keepdims=True) / tank.LAYERS)


def _performance(loop: SteadyLoop, hours: dict[str, Floats], exposure: Exposure, load: Floats) -> Performance:
    plant, duty = loop.plant, hours["duty"]
    capacity, running = plant.store.volume * WATER_HEAT_CAPACITY, duty * HOUR
    heat = hours["charge"] * capacity / np.maximum(running, 1e-9)
    bottom, inlet, outlet = loop.temperatures(exposure, heat)
    pipe_loss = loop.pipe_loss(exposure, inlet, outlet)
    energies = {
        "incident": exposure.incident * plant.area * HOUR,
        "load": load * plant.load_share,
        "solar": hours["useful"] * capacity / tank.LAYERS,
        "pump_energy": plant.circuit.pump_power * running,
        "collected": plant.circuit.collector_rate * (outlet - inlet) * running,
        "pipe_loss": pipe_loss * running + hours["warming"] * capacity,
        "tank_loss": hours["lost"] * capacity,
        "excess": (hours["taken"] - hours["useful"]) * capacity / tank.LAYERS,
        "stored": hours["stored"] * capacity,
    }
    threshold = None
    if duty.any():
        means = np.average([inlet - exposure.air, inlet - bottom, pipe_loss], axis=1, weights=duty)
        threshold = operating_threshold(loop, *means.tolist())
    stagnation = float((hours["called"] - duty).sum())
    operation = Operation(stagnation, threshold, float(hours["top"].max()), float(hours["bottom"].min()))
    return Performance(plant.area, monthly_balances(energies), float(duty.sum()), operation)


def operating_threshold(loop: SteadyLoop, over_air: float, over_tank: float, pipe_loss: float) -> float:
    """The least sunshine that is worth collecting, W/m2: equation 4 of the CSU Solar House III report.

    (FR UL / FR ta) x (inlet - air + control + (pipe loss + the pumps' fuel) / (A FR UL)), for an inlet
    `over_air` and `over_tank` (K). The control term is what the mean of the two differentials asks beyond
    `over_tank`.
    """
    plant, rating = loop.plant, loop.rating
    control = max(0.0, (plant.on_differential + plant.off_differential) / 2 - over_tank)
    spent = pipe_loss + ELECTRICITY_AS_HEAT * plant.circuit.pump_power
    return max(0.0, over_air + control + spent / (plant.area * rating.slope)) / rating.stagnation_rise
