"""Write one system's tanks, pumps and exchanger, with the valves and gauges of UFC Figures 3-1 and 3-2."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from preheat.generators.designs.specification import Specification
from preheat.generators.designs.system.assemblies import Assembly
from preheat.generators.designs.system.equipment import Cylinder, SizedVessel, disinfection_heater, motor
from preheat.generators.designs.system.overhead import FLOOR_LEVEL, End, Overhead
from preheat.generators.designs.system.plant import Duty, SizedSystem
from preheat.generators.designs.system.runs import Draft, Item, Stop, port
from preheat.generators.designs.text.figures import Figures
from preheat.schema.files.writer import Noted
from preheat.schema.tube import parse_tube_size
from preheat.schema.units import LENGTH, VOLUME

DRAINBACK_LEVEL = 2  # modules above the floor, so that the pump stays flooded
_VESSEL_BRANCH = parse_tube_size("1 in")
_WATER_RELIEF = {"type": "relief-valve", "discharge": "floor-drain"}
_PUMP_INLET = ("strainer", "pressure-gauge")
_PUMP_OUTLET = ("pressure-gauge", "ball-valve")
_GAUGES = ("thermometer", "pressure-gauge")
_STAGNATION = "With no load the pumps stop at the high limit, and this tank takes all that boils out."


@dataclass(frozen=True)
class Tank:
    """A storage tank that has been added, and the ways to its ports."""

    assembly: Assembly
    bottom: Stop
    top: Stop


@dataclass(frozen=True)
class Ends:
    """The runs from the collector pump to the supply's drop, and on from the return's drop."""

    supply: list[Item]
    supply_drop: End
    back: list[Item]
    return_drop: End


@dataclass
class PlantRuns:
    draft: Draft
    specification: Specification
    overhead: Overhead
    system: SizedSystem

    def __post_init__(self) -> None:
        self._floor = FLOOR_LEVEL * self.draft.figures.grid.module
        self._spot = partial(self.overhead.room.stop, self.system.pumps, z=self._floor)
        self._pump = self._add_pump("pump", self.system.collector_pump, "collector pump")
        self.tanks = [self._add_tank(each) for each in self.system.tanks]
        if self.system.storage_pump:
            facts = self.specification.exchanger
            self._exchanger = self.draft.add("HX-", "heat-exchanger", self._spot("exchanger").at, **facts)

    def add_storage_loop(self) -> None:
        """Join the tanks in series, and take water from the first through the exchanger to the last."""
        duty = self.system.storage_pump
        if duty is None:
            return
        pump = self._add_pump("storage pump", duty, "storage pump")
        self.draft.heading("Storage loop")
        drawn = [*self._from_tank(), *_PUMP_INLET, pump, *_PUMP_OUTLET, "flow-indicator", *_GAUGES[::-1]]
        self.draft.run(duty.size, *drawn, port(self._exchanger, "cold_in"))
        heated: list[Item] = [port(self._exchanger, "cold_out"), *_GAUGES, _WATER_RELIEF, "gate-valve"]
        way = self.overhead.between((self.system.pumps, "exchanger"), (self.tanks[-1].assembly, "top right"))
        self.draft.run(duty.size, *heated, *way, *self._to_top())

    def add_collector_loop(self) -> Ends:
        """Write the loop's runs in the room, but for the two that go on to the array, which are returned."""
        system, spot, size = self.system, self._spot, self.system.collector_pump.size
        drops = (system.pumps, "supply"), (system.pumps, "return")
        pumped: list[Item] = [self._pump, size, *_PUMP_OUTLET]
        supply = [*pumped, "check-valve", "drain", "flow-indicator", spot("supply")]
        if system.vessel is None:
            self.draft.heading("Tank to collector pump")
            self.draft.run(size, *self._from_tank(), *_PUMP_INLET, self._pump)
            top_drop = (self.tanks[-1].assembly, "top right")
            if self.overhead.mains_are_overhead:
                return Ends(supply, drops[0], self._to_top(), top_drop)
            return Ends(
                supply, drops[0], [*self.overhead.between(drops[1], top_drop), *self._to_top()], drops[1]
            )
        hot_in, hot_out = (port(self._exchanger, name) for name in ("hot_in", "hot_out"))
        if system.drains:
            bottom, top = self._add_drainback_tank(system.vessel)
            self.draft.heading("Drainback tank to heat exchanger. No check valve, so the array drains back")
            self.draft.run(
                size, bottom, spot("vessel"), "gate-valve", spot("corner"), "drain", *_PUMP_INLET, self._pump
            )
            self.draft.run(*pumped, "flow-indicator", spot("inlet"), "gate-valve", *_GAUGES[::-1], hot_in)
            return Ends([hot_out, size, *_GAUGES, "gate-valve", spot("supply")], drops[0], [top], drops[1])
        vessel, catch = self._add_expansion_tank(system.vessel)
        tee, corner = (self.draft.add("E", "tee", spot(name).at) for name in ("tee", "corner"))
        branch = _VESSEL_BRANCH.of_standard(self.specification.brief.pipe.standard)
        self.draft.heading("Heat exchanger to collector pump. The loop is filled through the two drains")
        self.draft.run(hot_out, size, *_GAUGES, "gate-valve", "air-separator", tee)
        self.draft.run(tee, branch, vessel)
        self.draft.run(tee, size, corner)
        self.draft.run(corner, branch, "relief-valve", catch)
        self.draft.run(corner, size, "drain", "gate-valve", "drain", *_PUMP_INLET, self._pump)
        return Ends(supply, drops[0], [spot("return"), "gate-valve", *_GAUGES[::-1], hot_in], drops[1])

    def _from_tank(self) -> list[Item]:
        first, pumps = self.tanks[0], self.system.pumps
        way = self.overhead.along_wall((first.assembly, "right"), (pumps, "suction"), self._floor)
        side = self.overhead.room.stop(first.assembly, "right", self._floor)
        return [first.bottom, side, "gate-valve", *way, self._spot("suction")]

    def _to_top(self) -> list[Item]:
        last = self.tanks[-1]
        stops = (
            self.overhead.room.stop(last.assembly, name, last.top.at[2]) for name in ("top right", "to right")
        )
        return ["gate-valve", *stops, last.top]

    def _add_pump(self, spot: str, duty: Duty, name: str) -> Stop:
        power = motor(duty.flow, duty.head, self.draft.figures)
        facts = {"flow": duty.flow, "head": duty.head, "power": power, **self.specification.pump}
        return self.draft.add("P-", "pump", self._spot(spot).at, name, **facts)

    def _add_tank(self, assembly: Assembly) -> Tank:
        shell, figures, facts = self.system.tank, self.draft.figures, self.specification.tank
        if "disinfection_temperature" in facts:
            facts["disinfection_heater"] = Noted(disinfection_heater(shell, figures), "heats it in one night")
        x, y, z = at = self.overhead.room.stop(assembly, "tank", self._floor).at
        sensor = ["temperature-sensor"] * (assembly is self.system.tanks[0])
        tank = self.draft.add(
            *("T-", "storage-tank", at),
            **dimensions(shell, figures),
            **facts,
            top=["tp-relief-valve", "pressure-gauge", "thermometer"],
            bottom=["drain", "thermometer", *sensor],
        )
        return Tank(assembly, port(tank, "bottom"), port(tank, "top", (x, y, z + shell.height)))

    def _add_expansion_tank(self, vessel: SizedVessel) -> tuple[Stop, Stop]:
        """Add it, and the catch tank that its relief valve empties into."""
        facts = {"style": "bladder", "bladder": "EPDM", **dimensions(vessel.shell, self.draft.figures)}
        at = self._spot("vessel").at
        tank = self.draft.add("ET-", "expansion-tank", at, **facts, **vessel.facts, note=_STAGNATION)
        return tank, self.draft.add(
            "CT-", "catch-tank", self._spot("catch tank").at, volume=vessel.catch_volume
        )

    def _add_drainback_tank(self, vessel: SizedVessel) -> tuple[Stop, Stop]:
        figures = self.draft.figures
        x, y, z = at = self._spot("vessel", z=DRAINBACK_LEVEL * figures.grid.module).at
        tank = self.draft.add(
            *("DBT-", "drainback-tank", at),
            **dimensions(vessel.shell, figures),
            **vessel.facts,
            location="indoor",
            top=["tp-relief-valve"],
            bottom=["sight-glass"],
        )
        return port(tank, "bottom"), port(tank, "top", (x, y, z + vessel.shell.height))


def dimensions(shell: Cylinder, figures: Figures) -> dict[str, Any]:
    return {
        "volume": figures.stepped(shell.volume, VOLUME),
        "diameter": Noted(
            figures.text(shell.diameter, LENGTH), "the space allowed; a maker's tank will differ"
        ),
        "height": figures.text(shell.height, LENGTH),
    }
