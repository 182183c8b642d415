"""The sized plant, and the assemblies that it makes in the room."""

from dataclasses import dataclass
from functools import cached_property

from preheat.generators.designs.system import assemblies
from preheat.generators.designs.system.assemblies import PIPED_LENGTH, Assembly, radius_of
from preheat.generators.designs.system.equipment import Cylinder, SizedVessel
from preheat.schema.tube import TubeSize

_HEATER_RADIUS = 1.5  # modules allowed for a backup heater of no stated size


@dataclass(frozen=True)
class Duty:
    """A pump's flow and head as the file writes them, and the tube that carries that flow."""

    flow: str
    head: str
    size: TubeSize


@dataclass(frozen=True)
class SizedSystem:
    """One system's equipment. A direct system has no storage pump, and no vessel on its collector loop."""

    module: float
    tank: Cylinder
    tank_count: int  # in series, from the coldest
    potable_vessel: SizedVessel
    collector_pump: Duty
    storage_pump: Duty | None = None
    vessel: SizedVessel | None = None  # the expansion tank, or the drainback tank
    drains: bool = False
    cramped: bool = False

    @cached_property
    def tanks(self) -> list[Assembly]:
        radius = radius_of(self.tank.diameter, self.module)
        return [assemblies.storage_tank(radius) for _ in range(self.tank_count)]

    @cached_property
    def cold_feed(self) -> Assembly:
        return assemblies.potable_vessel(radius_of(self.potable_vessel.shell.diameter, self.module))

    @cached_property
    def pumps(self) -> Assembly:
        if self.vessel is None:
            return assemblies.direct_pump()
        pumps = assemblies.exchanger_set(
            radius_of(self.vessel.shell.diameter, self.module), drains=self.drains
        )
        return pumps.shortened(PIPED_LENGTH) if self.cramped else pumps


@dataclass(frozen=True)
class SizedPlant:
    systems: tuple[SizedSystem, ...]
    heater: Assembly
    station: Assembly
    panel: Assembly | None  # None where the brief places it

    @classmethod
    def of(cls, systems: list[SizedSystem], heater_diameter: float | None, has_panel: bool) -> "SizedPlant":
        radius = radius_of(heater_diameter, systems[0].module) if heater_diameter else _HEATER_RADIUS
        panel = None if has_panel else assemblies.control_panel()
        station = assemblies.water_station()
        station = station.shortened(PIPED_LENGTH) if systems[0].cramped else station
        return cls(tuple(systems), assemblies.heater(radius), station, panel)

    @property
    def assemblies(self) -> list[Assembly]:
        """List them in the order that keeps the pipes between them short."""
        solar = (own for each in self.systems for own in (each.cold_feed, *each.tanks[::-1], each.pumps))
        return [self.heater, self.station, *solar, *([self.panel] if self.panel else [])]
