"""Step many plants through the year at once.

A Python loop over 8760 hours is slow, but a tank forgets its past within days. So the year is cut into
stretches, and every stretch of every plant is stepped at once as one array. Each pass starts every stretch
where the one before it ended, until nothing changes. 31 December leads into 1 January, so the result does
not depend on a starting temperature.

An array's axes are the hour of the stretch, the plant and the stretch. What all plants share is kept once.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal import tank
from preheat.thermal.exposure import Exposure
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.months import DAYS, HOURS, MONTH_SPANS
from preheat.thermal.plant import FROST_SETTING, ROOM_TEMPERATURE, Losses
from preheat.thermal.steady import SteadyLoop
from preheat.thermal.sun import Floats

_FEW_PLANTS = 3  # for which short stretches are quicker: they take fewer steps, but repeat more work
_SETTLED = 0.02  # K, the largest change from one pass to the next
_MOST_DAYS = 4 * DAYS  # longer than the best-insulated tank remembers
_DEAD_BAND = 1.0  # K over which the controller goes from off to on, so that results vary smoothly
_MONTH_STARTS = [span.start for span in MONTH_SPANS]
_RECORDS = ("called", "duty", "charge", "warming", "taken", "useful", "drawn", "top", "bottom")


def tank_draw(demand: Demand) -> tuple[Floats, Floats]:
    """Give each hour's flow through the tank at the delivery temperature (m3), and its temperature (C)."""
    volumes, mains = np.outer(demand.volumes, demand.hourly_shares).ravel(), np.repeat(demand.mains, 24)
    if demand.return_temperature is None or not demand.return_loss:
        return volumes, mains
    back = demand.return_temperature
    returned = demand.return_loss * HOUR / WATER_HEAT_CAPACITY / (demand.delivery_temperature - back)
    return volumes + returned, (volumes * mains + returned * back) / (volumes + returned)


def _each(values: Iterable[float]) -> Floats:
    """Shape a number for each plant to go with a layer."""
    first, *others = listed = list(values)
    if all(each == first or abs(each - first) < 1e-12 * abs(each) for each in others):
        return np.array(first, dtype=float)
    return np.array(listed, dtype=float).reshape(-1, 1)


class Year:
    """The plants' records. Heat is in layers x K: the heat capacity of one layer of the plant's tank."""

    def __init__(self, loops: Sequence[SteadyLoop], exposures: Sequence[Exposure], demand: Demand) -> None:
        self.steps = 24 if len(loops) <= _FEW_PLANTS else 120
        self.shape = (len(loops), HOURS // self.steps)
        own = exposures if any(each is not exposures[0] for each in exposures) else exposures[:1]
        self.air, self.light = self._folded([exposures[0].air]), self._folded(each.effective for each in own)
        self._set_controls(loops)
        self._set_tanks(loops, demand)
        self.records = dict(zip(_RECORDS, np.zeros((len(_RECORDS), self.steps, *self.shape)), strict=True))
        self._settle()

    def _folded(self, years: Iterable[Floats]) -> Floats:
        return np.array(list(years)).reshape(-1, self.shape[1], self.steps).transpose(2, 0, 1).copy()

    def _around(self, losses: Iterable[Losses]) -> Floats:
        return ROOM_TEMPERATURE + _each(each.outdoor_share for each in losses) * (self.air - ROOM_TEMPERATURE)

    def _set_controls(self, loops: Sequence[SteadyLoop]) -> None:
        plants = [loop.plant for loop in loops]
        self.around_pipes = self._around(plant.circuit.pipe_losses for plant in plants)
        idle = self.air + _each(loop.rating.stagnation_rise for loop in loops) * self.light
        self.source = self.around_pipes + _each(loop.sun_weight for loop in loops) * (
            idle - self.around_pipes
        )
        # The tank temperatures under which idle collectors start the pumps, and running ones keep them on.
        self.starts = idle - _each(plant.on_differential for plant in plants)
        self.holds = self.source - _each(
            loop.plant.off_differential * loop.plant.circuit.exchange_rate / loop.conductance
            for loop in loops
        )
        self.cycling = 1 / np.maximum(self.starts - self.holds, _DEAD_BAND)
        guarded = _each(plant.circuit.recirculates for plant in plants)
        self.frost = guarded * (idle < FROST_SETTING) if guarded.any() else None

    def _set_tanks(self, loops: Sequence[SteadyLoop], demand: Demand) -> None:
        plants = [loop.plant for loop in loops]
        stores, circuits = [plant.store for plant in plants], [plant.circuit for plant in plants]
        sizes = [store.volume * WATER_HEAT_CAPACITY for store in stores]
        pipes = [
            max(circuit.pipe_capacity, 1e-12 * size) for circuit, size in zip(circuits, sizes, strict=True)
        ]
        self.volumes, self.mains = (self._folded([each]) for each in tank_draw(demand))
        self.per_volume = _each(tank.LAYERS * plant.load_share / plant.store.volume for plant in plants)
        self.most_wanted = (self.volumes.max(axis=(1, 2)) * self.per_volume.max()).tolist()
        delivery = demand.delivery_temperature
        self.rise = delivery - self.mains
        mixed_to = _each(np.inf if each.mixed_to is None else max(each.mixed_to, delivery) for each in stores)
        self.tempering = 1 / (mixed_to - self.mains)
        self.matrix = np.array(
            [
                tank.charging_matrix(size, loop.conductance, None if each.stirs_tank else each.storage_rate)
                for size, loop, each in zip(sizes, loops, circuits, strict=True)
            ]
        )
        self.high_limit = _each(store.high_limit for store in stores)
        self.pipe_share = _each(own / (own + size) for own, size in zip(pipes, sizes, strict=True))
        losing = _each(each.pipe_losses.total / own for each, own in zip(circuits, pipes, strict=True))
        self.pipe_cooling = -np.expm1(-HOUR * losing)
        self.around_tank = self._around(store.losses for store in stores)
        losing = _each(store.losses.total / size for store, size in zip(stores, sizes, strict=True))
        self.tank_cooling = -np.expm1(-HOUR * losing)

    def _settle(self) -> None:
        """Repeat the passes. One that rejoins the pass before it, on any day, has nothing left to change."""
        days = self.steps // 24
        # Under each tank's layers lies the mains water, and over them the pipes' temperature.
        midnights = np.full((days + 1, tank.LAYERS + 2, *self.shape), np.nan)
        midnights[-1] = self.mains[0] + self.rise[0] / 2
        self.opening = np.zeros((days, *self.shape))
        for count in range(_MOST_DAYS):
            day = count % days
            state = midnights[day].copy() if day else np.roll(midnights[-1], 1, axis=2)
            self.opening[day] = state[1:-1].sum(axis=0)
            self._run_day(24 * day, state)
            change = np.abs(state[1:-1] - midnights[day + 1, 1:-1]).max()
            midnights[day + 1] = state
            if count >= days and change < _SETTLED:
                break

    def _run_day(self, first: int, state: Floats) -> None:
        layers, bottom, top, pipes = state[1:-1], state[1], state[-2], state[-1]
        records, spare = self.records, np.empty_like(layers)
        pumping = [records[name] for name in ("called", "duty", "charge", "warming")]
        for step in range(first, first + 24):
            gains = self.source[step] > bottom
            if np.count_nonzero(gains) or self.frost is not None:
                self._call(step, bottom, gains)
                self._pump(step, layers, pipes, spare)
            else:
                pipes += self.pipe_cooling * (self.around_pipes[step] - pipes)
                for record in pumping:
                    record[step] = 0
            records["top"][step] = top
            state[0] = self.mains[step]
            wanted, rounds = (
                self.volumes[step] * self.per_volume,
                min(int(self.most_wanted[step]) + 1, tank.LAYERS),
            )
            records["taken"][step], records["useful"][step] = tank.draw(
                state[:-1], wanted, self.rise[step], self.tempering[step], rounds
            )
            np.add.reduce(layers, out=records["drawn"][step])
            np.subtract(layers, self.around_tank[step], out=spare)
            spare *= self.tank_cooling
            layers -= spare
            records["bottom"][step] = bottom

    def _call(self, step: int, bottom: Floats, gains: np.ndarray) -> None:
        """Record the share of the hour for which the differential controller calls for the pumps.

        Idle collectors start them at the on differential. Where the flow then pulls the collectors below
        the off differential, the pumps cycle, for more of the hour as the sun grows stronger.
        """
        record = self.records["called"]
        called = np.subtract(self.starts[step], bottom, out=record[step])
        called *= self.cycling[step]
        if step % 24:
            np.maximum(called, (self.holds[step] - bottom) * np.sign(record[step - 1]), out=called)
        np.minimum(called, gains, out=called)
        np.maximum(called, 0.0 if self.frost is None else self.frost[step], out=called)

    def _pump(self, step: int, layers: Floats, pipes: Floats, change: Floats) -> None:
        """Pump, in place, for as much of the time called for as the high limit allows."""
        records = self.records
        tank.charge(layers, self.matrix, self.source[step], change)
        room = np.maximum(self.high_limit - layers[-1], 0.0)
        room /= np.maximum(change[-1], 1e-9)
        duty = np.minimum(records["called"][step], room, out=records["duty"][step])
        change *= duty
        layers += change
        np.add.reduce(change, out=records["charge"][step])
        # Pipes that cooled while the pumps stood take their heat back from the tank.
        lead = np.subtract(layers, pipes, out=change)
        pipes += np.add.reduce(lead) * duty * ((1 - self.pipe_share) / tank.LAYERS)
        lead *= duty * self.pipe_share
        layers -= lead
        np.add.reduce(lead, out=records["warming"][step])
        pipes += (self.pipe_cooling - duty * self.pipe_cooling) * (self.around_pipes[step] - pipes)

    def monthly(self) -> dict[str, Floats]:
        """Sum the records by plant and month. `air` and `light` are summed over the pumps' running time."""
        records, by_day = self.records, self._by_day
        days = {name: by_day(records[name]) for name in _RECORDS[:-2]}
        days["air"], days["light"] = (by_day(records["duty"] * each) for each in (self.air, self.light))
        days["lost"] = self.tank_cooling * (days["drawn"] - tank.LAYERS * by_day(self.around_tank))
        last = records["drawn"][23::24]
        days["stored"] = (
            last - self.tank_cooling * (last - tank.LAYERS * self.around_tank[23::24]) - self.opening
        )
        in_order = np.array(list(days.values())).transpose(0, 2, 3, 1).reshape(len(days), -1, DAYS)
        return dict(zip(days, np.add.reduceat(in_order, _MONTH_STARTS, axis=2), strict=True))

    @staticmethod
    def _by_day(values: Floats) -> Floats:
        return np.asarray(values.reshape(-1, 24, *values.shape[1:]).sum(axis=1))

    def hours(self, name: str, plant: int) -> Floats:
        """Give one plant's record as 8760 hours."""
        return np.asarray(self.records[name][:, plant].T.ravel())
