"""Write the potable side: the cold main, the tanks and their bypass, the heater and the mixing valve."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

from preheat.generators.designs.specification import Specification
from preheat.generators.designs.system.equipment import regulated_pressure
from preheat.generators.designs.system.overhead import FLOOR_LEVEL, End, Overhead
from preheat.generators.designs.system.pipe_sizes import size_for_flow
from preheat.generators.designs.system.plant import SizedPlant, SizedSystem
from preheat.generators.designs.system.plant_runs import Tank, dimensions
from preheat.generators.designs.system.runs import Draft, Item, Stop, port
from preheat.generators.designs.text.sections import Sections
from preheat.schema.tube import TubeSize, parse_tube_size
from preheat.schema.units import PRESSURE

SMALLEST_WATER_PIPE = parse_tube_size("3/4 in")
_STATION_LEVELS = (2, 4)  # modules above the floor: the mains along the wall, and the mixing valve
_BYPASS = {"type": "gate-valve", "normally": "closed"}


@dataclass
class DomesticRuns:
    draft: Draft
    specification: Specification
    overhead: Overhead
    plant: SizedPlant
    stated: Sections  # the brief's `plant`, as it was typed

    def __post_init__(self) -> None:
        brief, foot = self.specification.brief, self.draft.figures.grid.module
        self._floor, self._low, self._high = (foot * each for each in (FLOOR_LEVEL, *_STATION_LEVELS))
        self._ends = max(
            self._high, self.overhead.level - foot / 2
        )  # of the building's pipes, under the tiers
        self._station = partial(self.overhead.room.stop, self.plant.station, z=self._low)
        mains, self._smallest = brief.plant.mains, self._size_for(0.0)
        duty = max((each.storage_pump or each.collector_pump).size for each in self.plant.systems)
        as_now = mains.size and mains.size.of_standard(brief.pipe.standard)
        self._size = self._size_for(mains.peak_flow) if mains.peak_flow else as_now or duty
        self._facts = {} if mains.peak_flow or mains.size else {"provisional": "true"}

    def add(self, tanks: list[list[Tank]]) -> None:
        """Feed each system's tanks side by side, and take them all to one heater and one mixing valve."""
        draft, at, station, stated = (
            self.draft,
            self._station,
            self.plant.station,
            self.stated.get("mains", {}),
        )
        draft.heading("Domestic water", "components")
        pressure = {"pressure": stated["pressure"]} if "pressure" in stated else {}
        main = draft.add("CW-", "cold-water-supply", at("main").at, **pressure)
        cold, before = (draft.add("C", "tee", at(name).at) for name in ("cold tee", "bypass tee"))
        after = draft.add("H", "tee", at("bypass").at)
        provisional = ". These sizes are provisional: size them for the building's fixtures" * bool(
            self._facts
        )
        draft.heading(f"Domestic water{provisional}")
        entry = self.specification.brief.plant.mains.size
        entry = entry and entry.of_standard(self.specification.brief.pipe.standard)
        self._run(
            main,
            *([max(entry, self._size)] if entry else []),
            "gate-valve",
            *self._regulator(),
            "backflow-preventer",
            "gate-valve",
            self._size,
            cold,
        )
        self._run(cold, before)
        self._run(before, dict(_BYPASS), after)
        feed: tuple[list[Item], End] = ([before, "gate-valve", at("to tanks")], (station, "to tanks"))
        for system, own in zip(self.plant.systems, tanks, strict=True):
            feed = self._feed(system, own, *feed)
        draw: tuple[list[Item], End] = ([at("from tanks"), "gate-valve", after], (station, "from tanks"))
        for own in tanks:
            draw = self._draw(own[-1], *draw, is_last=own is tanks[-1])
        self._heater_and_valve(cold, after)

    def _feed(
        self, system: SizedSystem, tanks: list[Tank], lead: list[Item], drop: End
    ) -> tuple[list[Item], End]:
        """Take cold water through a system's tanks, and return the way on to the next system."""
        draft, overhead, own = self.draft, self.overhead, system.cold_feed
        low = partial(overhead.room.stop, z=self._floor)
        facts = {
            "style": "bladder",
            "bladder": "butyl",
            **dimensions(system.potable_vessel.shell, draft.figures),
        }
        vessel = draft.add(
            "ET-", "expansion-tank", low(own, "vessel").at, **facts, **system.potable_vessel.facts
        )
        tee = draft.add("C", "tee", low(own, "tee").at)
        self._run(*lead, *overhead.along_wall(drop, (own, "in"), self._floor), low(own, "in"), tee)
        draft.run(tee, self._smallest, vessel)
        way = overhead.along_wall((own, "out"), (tanks[0].assembly, "left"), self._floor)
        self._run(tee, low(own, "out"), "gate-valve", *way, low(tanks[0].assembly, "left"), tanks[0].bottom)
        size = max(self._size, (system.storage_pump or system.collector_pump).size)
        for tank, following in pairwise(tanks):
            way = overhead.between((tank.assembly, "top left"), (following.assembly, "right"))
            down: list[Item] = [low(following.assembly, "right"), "gate-valve", following.bottom]
            draft.run(size, *self._from_top(tank), *way, *down, **self._facts)
        return [tee, low(own, "next")], (own, "next")

    def _draw(self, tank: Tank, tail: list[Item], drop: End, is_last: bool) -> tuple[list[Item], End]:
        """Take a system's warm water toward the heater. Return the way in for the next system's."""
        way = self.overhead.between((tank.assembly, "top left"), drop)
        if is_last:
            self._run(*self._from_top(tank), *way, *tail)
            return tail, drop
        *lead, riser, valve = self._from_top(tank)
        assert isinstance(riser, Stop)
        tee = self.draft.add("H", "tee", (*riser.at[:2], (riser.at[2] + self.overhead.level) / 2))
        self._run(*lead, riser, valve, tee)
        self._run(tee, *way, *tail)
        return [self.overhead.room.stop(tank.assembly, "join", tee.at[2]), tee], (tank.assembly, "join")

    def _from_top(self, tank: Tank) -> list[Item]:
        stops = (
            self.overhead.room.stop(tank.assembly, name, tank.top.at[2]) for name in ("to left", "top left")
        )
        return [tank.top, *stops, "gate-valve"]

    def _heater_and_valve(self, cold: Stop, preheated: Stop) -> None:
        draft, overhead, station, own = self.draft, self.overhead, self.plant.station, self.plant.heater
        at, high = self._station, partial(self._station, z=self._high)
        low = partial(overhead.room.stop, own, z=self._floor)
        facts = {name: value for name, value in self.stated.get("heater", {}).items() if name != "at"}
        heater = draft.add("WH-", "backup-heater", low("heater").at, **(self.specification.heater | facts))
        valve = draft.add("MV-", "mixing-valve", high("valve").at, **self.specification.mixing_valve)
        load = draft.add("HW-", "hot-water-load", at("load", z=self._ends).at)
        onward: list[Item] = [preheated, at("to heater")]
        tempering: list[Item] = [cold, high("cold tee"), "gate-valve", "check-valve", high("cold inlet")]
        if self.specification.brief.plant.recirculation is not None:
            onward, tempering = self._recirculation(onward, tempering)
        way = overhead.between((station, "to heater"), (own, "in"))
        self._run(*onward, *way, low("in"), "gate-valve", heater)
        way = overhead.between((own, "out"), (station, "from heater"))
        leaving: list[Item] = [heater, "tp-relief-valve", low("out"), "thermometer", "gate-valve"]
        self._run(*leaving, *way, high("from heater"), "check-valve", port(valve, "hot"))
        self._run(*tempering, port(valve, "cold"))
        self._run(port(valve, "out"), at("valve", z=self._ends), "thermometer", "gate-valve", load)

    def _recirculation(self, onward: list[Item], tempering: list[Item]) -> tuple[list[Item], list[Item]]:
        """Share the building's return between the heater and the valve's cold inlet, not the tank."""
        draft, at, level = self.draft, self._station, self._ends
        back = draft.add(
            "HWR-", "hot-water-return", at("return end", z=level).at, **self.stated["recirculation"]
        )
        split = draft.add("H", "tee", at("return", z=self._high).at)
        to_heater = draft.add("H", "tee", at("to heater").at)
        to_valve = draft.add("C", "tee", at("cold inlet", z=self._high).at)
        self._run(onward[0], "check-valve", to_heater)
        self._run(*tempering[:-1], to_valve)
        flow = getattr(self.specification.brief.plant.recirculation, "flow", None)
        run = partial(draft.run, self._size_for(flow or 0.0), **({} if flow else {"provisional": "true"}))
        run(back, "gate-valve", at("return", z=level), "check-valve", split)
        run(split, "balancing-valve", at("return"), "check-valve", to_heater)
        run(split, "check-valve", to_valve)
        return [to_heater], [to_valve]

    def _regulator(self) -> list[dict[str, Any]]:
        setting = regulated_pressure(self.specification.brief)
        if setting is None:
            return []
        return [
            {"type": "pressure-reducing-valve", "set_pressure": self.draft.figures.text(setting, PRESSURE, 2)}
        ]

    def _size_for(self, flow: float) -> TubeSize:
        return size_for_flow(self.specification.brief, self.specification.limits, flow, SMALLEST_WATER_PIPE)

    def _run(self, *items: Item) -> None:
        sized = isinstance(items[1], TubeSize)
        self.draft.run(*([] if sized else [self._size]), *items, **self._facts)
