"""The equipment room as components and runs, with the valves and gauges of UFC Figures 3-1 and 3-2."""

from dataclasses import dataclass
from typing import Any

from preheat.generators.designs.specification import Specification
from preheat.generators.designs.system.equipment import Cylinder, SizedExpansionTank
from preheat.generators.designs.system.runs import Draft, Item, Stop, bends, port
from preheat.generators.designs.text.figures import Figures
from preheat.geometry.plane import Point
from preheat.schema.files.writer import Noted
from preheat.schema.tube import STOCKED_SIZES, TubeSize
from preheat.schema.units import LENGTH, VOLUME

FLOOR_LEVEL = 1  # modules above the floor, of the pumps, the tanks' bottom ports and the pipes between them
_MIXING_LEVEL = 5
_VESSEL_BRANCH = STOCKED_SIZES[2]

_PUMP_INLET = ("strainer", "pressure-gauge")
_PUMP_OUTLET = ("pressure-gauge", "ball-valve")
_GAUGES = ("thermometer", "pressure-gauge")


@dataclass(frozen=True)
class Duty:
    """A pump's, as the file writes it, and the tube that carries its flow."""

    flow: str
    head: str
    size: TubeSize


@dataclass(frozen=True)
class SizedEquipment:
    """One system's equipment. A direct system has no storage pump and no expansion tank."""

    tank: Cylinder
    collector_pump: Duty
    storage_pump: Duty | None = None
    vessel: SizedExpansionTank | None = None


@dataclass(frozen=True)
class Ends:
    """The runs from the collector pump to the foot of the supply riser, and from the foot of the return."""

    supply: list[Item]
    back: list[Item]
    tank: Stop


@dataclass(frozen=True)
class PlantRuns:
    draft: Draft
    specification: Specification

    @property
    def _level(self) -> float:
        return FLOOR_LEVEL * self.draft.figures.grid.module

    def add_system(self, plant: SizedEquipment, spots: dict[str, Point]) -> Ends:
        """The runs that join the array are handed back, and the others are written."""
        low = {name: Stop((*point, self._level)) for name, point in spots.items()}
        pump, size = (
            self._pump(low["pump"], plant.collector_pump, "collector pump"),
            plant.collector_pump.size,
        )
        tank = self._tank(low["tank"], plant.tank)
        top = _top_of(tank, plant.tank)
        supply: list[Item] = [pump, size, *_PUMP_OUTLET, "check-valve", "drain", "flow-indicator"]
        if plant.vessel is None or plant.storage_pump is None:
            self.draft.heading("Tank to collector pump")
            self.draft.run(port(tank, "bottom"), size, "gate-valve", *_PUMP_INLET, pump)
            return Ends([*supply, low["supply"]], _to_top(spots["return"], spots, top), tank)
        exchanger = self.draft.add(
            "HX-", "heat-exchanger", low["exchanger"].at, **self.specification.exchanger
        )
        tee, vessel = self._expansion_tank(low, plant.vessel)
        self.draft.heading("Heat exchanger to collector pump. The loop is filled through the two drains")
        self.draft.run(port(exchanger, "hot_out"), size, *_GAUGES, "gate-valve", "relief-valve", tee)
        self.draft.run(tee, _VESSEL_BRANCH, vessel)
        self.draft.run(tee, size, "drain", "gate-valve", "drain", *_PUMP_INLET, pump)
        water_pump = self._pump(low["storage pump"], plant.storage_pump, "storage pump")
        drawn: list[Item] = [port(tank, "bottom"), "gate-valve", *_PUMP_INLET, water_pump, *_PUMP_OUTLET]
        heated: list[Item] = [port(exchanger, "cold_out"), *_GAUGES, "relief-valve", low["water riser"]]
        size = plant.storage_pump.size
        self.draft.heading("Storage loop")
        self.draft.run(size, *drawn, "flow-indicator", *_GAUGES[::-1], port(exchanger, "cold_in"))
        self.draft.run(size, *heated, "gate-valve", *_to_top(spots["water riser"], spots, top))
        back: list[Item] = [low["return"], "gate-valve", *_GAUGES[::-1], port(exchanger, "hot_in")]
        return Ends([*supply, low["pump corner"], low["supply"]], back, tank)

    def add_domestic(
        self, tanks: list[tuple[Stop, Cylinder]], spots: list[dict[str, Point]], size: TubeSize
    ) -> None:
        """Cold water feeds the tanks side by side, and they feed one backup heater and the mixing valve."""
        draft, first = self.draft, spots[0]
        high = max(_top_of(*tank).at[2] for tank in tanks)
        mixing_level = min(high, _MIXING_LEVEL * draft.figures.grid.module)
        draft.heading("Domestic water", "components")
        main = draft.add("CW-", "cold-water-supply", (*first["main"], self._level))
        cold = leg = draft.add("C", "tee", (*first["mixing tee"], self._level))
        heater = draft.add("WH-", "backup-heater", (*first["heater"], self._level))
        valve = draft.add(
            "MV-", "mixing-valve", (*first["mixing valve"], mixing_level), **self.specification.mixing_valve
        )
        load = draft.add("HW-", "hot-water-load", (*first["load"], mixing_level))
        draft.heading("Domestic water. These sizes are provisional: size them for the building's fixtures")
        draft.run(main, size, leg)
        draft.run(leg, size, Stop((*leg.at[:2], mixing_level)), port(valve, "cold"))
        hot: list[Item] = [Stop((*first["heater"], high)), heater]
        for (tank, shell), own in zip(tanks, spots, strict=True):
            feed, draw = Stop((*own["cold tee"], self._level)), Stop((*own["hot tee"], high))
            top, start, end = _top_of(tank, shell), [cold, feed], [draw, *hot]
            if own is not spots[-1]:
                feed, draw = draft.add("C", "tee", feed.at), draft.add("H", "tee", draw.at)
                draft.run(cold, size, feed)
                draft.run(draw, size, *hot)
                cold, hot, start, end = feed, [draw], [feed], [draw]
            draft.run(
                size, *start, *bends([own["over inlet"]], self._level), "gate-valve", port(tank, "bottom")
            )
            draft.run(top, size, "gate-valve", Stop((*own["hot tee"], top.at[2])), *end)
        draft.run(heater, size, Stop((*first["mixing valve"], self._level)), port(valve, "hot"))
        draft.run(port(valve, "out"), size, load)

    def _pump(self, spot: Stop, duty: Duty, name: str) -> Stop:
        facts = {"flow": duty.flow, "head": duty.head, **self.specification.pump}
        return self.draft.add("P-", "pump", spot.at, name, **facts)

    def _tank(self, spot: Stop, shell: Cylinder) -> Stop:
        return self.draft.add(
            "T-",
            "storage-tank",
            spot.at,
            **_dimensions(shell, self.draft.figures),
            **self.specification.tank,
            top=["tp-relief-valve", "pressure-gauge", "thermometer"],
            bottom=["drain", "thermometer", "temperature-sensor"],
        )

    def _expansion_tank(self, low: dict[str, Stop], vessel: SizedExpansionTank) -> tuple[Stop, Stop]:
        """Its tee, and itself."""
        tank = self.draft.add(
            "ET-",
            "expansion-tank",
            low["vessel"].at,
            style="bladder",
            bladder="EPDM",
            **_dimensions(vessel.shell, self.draft.figures),
            acceptance_volume=Noted(vessel.acceptance_volume, "at least; it includes what enters at filling"),
            fill_pressure=vessel.fill_pressure,
            precharge=vessel.precharge,
        )
        return self.draft.add("E", "tee", low["vessel tee"].at), tank


def _to_top(start: Point, spots: dict[str, Point], top: Stop) -> list[Item]:
    return [*bends([start, spots["over tank"]], top.at[2]), "gate-valve", top]


def _top_of(tank: Stop, shell: Cylinder) -> Stop:
    x, y, z = tank.at
    return port(tank, "top", (x, y, z + shell.height))


def _dimensions(shell: Cylinder, figures: Figures) -> dict[str, Any]:
    return {
        "volume": figures.stepped(shell.volume, VOLUME),
        "diameter": Noted(
            figures.text(shell.diameter, LENGTH), "the space allowed; a maker's tank will differ"
        ),
        "height": figures.text(shell.height, LENGTH),
    }
