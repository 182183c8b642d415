"""From a layout to a whole design: pipe sizes, equipment, the room and the runs between them (UFC D-3)."""

from dataclasses import dataclass, replace
from functools import cached_property

from preheat.generators.designs.basis import Basis
from preheat.generators.designs.layout.planner import Layout
from preheat.generators.designs.layout.plot import Plot
from preheat.generators.designs.layout.walkways import lay_walkways
from preheat.generators.designs.specification import system_type
from preheat.generators.designs.system import equipment
from preheat.generators.designs.system.array_runs import ArrayRuns
from preheat.generators.designs.system.domestic_runs import SMALLEST_WATER_PIPE, DomesticRuns
from preheat.generators.designs.system.equipment import Cylinder, Envelope, SizedVessel
from preheat.generators.designs.system.overhead import FLOOR_LEVEL, HEADROOM, Overhead, backwards
from preheat.generators.designs.system.pipe_sizes import Sizer, Sizes, size_for_flow
from preheat.generators.designs.system.plant import Duty, SizedPlant, SizedSystem
from preheat.generators.designs.system.plant_runs import DRAINBACK_LEVEL, PlantRuns
from preheat.generators.designs.system.room_placement import (
    ceiling_height,
    door_width,
    place_equipment_room,
    room_section,
)
from preheat.generators.designs.system.runs import Draft
from preheat.generators.designs.text.figures import up, value_of
from preheat.generators.designs.text.sections import Sections, design_text, filled
from preheat.network.piping import build_network
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import Noted
from preheat.schema.units import FLOW, LENGTH, RATIO

_TALLEST_TANK = 13  # modules
_UNSIZED_HEAD = "1 m"
_UNSIZED_VESSEL = {"fill_pressure": "200 kPa", "precharge": "150 kPa"}
_VESSEL_SHARE = 0.07  # of the storage: about what an expansion tank will be


@dataclass(frozen=True)
class Detailer:
    basis: Basis
    layout: Layout
    share: float = 1.0  # of the 30 percent rule that the manifolds may use

    def sections(self) -> Sections:
        """Write the whole design but its feasibility result. Raises NoDesignError if the room cannot hold it.

        The piping is drawn once to learn its volumes and friction, and again with equipment to suit them.
        """
        systems = self._sized([self._system(index) for index in range(len(self._sizes))])
        return filled(self._with(systems, final=True), {"roof": self._roof()})

    def _sized(self, unsized: list[SizedSystem]) -> list[SizedSystem]:
        """Choose the pumps and the loops' own tanks for the piping that joins the equipment as given."""
        basis, figures = self.basis, self.basis.figures
        draft = parse_design(design_text(self._with(unsized, final=False)), basis.design.source.file)
        network, systems = build_network(draft), []
        for system, piped in zip(unsized, network.systems, strict=True):
            loops = {loop.kind: loop for loop in piped.loops}
            head = equipment.pump_head(draft, loops["collector"], figures, lifts=system.drains)
            system = replace(system, collector_pump=replace(system.collector_pump, head=head))
            if system.storage_pump:
                size = equipment.drainback_tank if system.drains else equipment.expansion_tank
                vessel = size(draft, loops["collector"], self._envelope, basis.limits)
                pump = replace(
                    system.storage_pump, head=equipment.pump_head(draft, loops["storage"], figures)
                )
                system = replace(system, storage_pump=pump, vessel=vessel)
            systems.append(system)
        return systems

    @property
    def _plot(self) -> Plot:
        return self.layout.arrays.usable.plot

    @cached_property
    def _ceiling(self) -> float:
        return ceiling_height(self.basis.design, self._plot)

    @cached_property
    def _envelope(self) -> Envelope:
        foot = self._plot.grid.module
        tallest = min(self._ceiling - (FLOOR_LEVEL + HEADROOM) * foot, _TALLEST_TANK * foot)
        return Envelope(self.basis.figures, door_width(self.basis.design), tallest)

    @cached_property
    def _sizes(self) -> list[list[Sizes]]:
        design, limits, per_bank = self.basis.design, self.basis.limits, self.layout.grouping.per_bank
        return [
            [
                Sizer(design, limits, per_bank, side, self._plot, self.share).sizes()
                for side in (each.supply, each.back)
            ]
            for each in self.layout.arrays.systems
        ]

    def _system(self, index: int) -> SizedSystem:
        design, figures, limits = self.basis.design, self.basis.figures, self.basis.limits
        grouping, kind = self.layout.grouping, system_type(design)
        share = grouping.systems[index] / grouping.banks
        tank, count = equipment.storage_tanks(
            share * grouping.area, design.plant.tanks, self._envelope, limits
        )
        potable = equipment.potable_expansion_tank(design, tank.volume * count, self._envelope, limits)
        flow = share * grouping.collectors * design.collector.design_flow()
        pump = Duty(figures.text(flow, FLOW, 3, up), _UNSIZED_HEAD, self._sizes[index][0].main)
        system = SizedSystem(figures.grid.module, tank, count, potable, pump, drains=kind.drains)
        if not kind.separate_fluid:
            return system
        water = figures.text(flow * limits.least("storage_flow_ratio", RATIO), FLOW, 3, up)
        size = size_for_flow(design, limits, value_of(water, FLOW), SMALLEST_WATER_PIPE)
        shell: Cylinder = self._envelope.upright(_VESSEL_SHARE * tank.volume * count)
        vessel = SizedVessel(shell, {} if kind.drains else _UNSIZED_VESSEL, "20 L")
        return replace(system, storage_pump=Duty(water, _UNSIZED_HEAD, size), vessel=vessel)

    def _with(self, systems: list[SizedSystem], final: bool) -> Sections:
        basis, arrays, foot = self.basis, self.layout.arrays, self._plot.grid.module
        heater, has_panel = (
            basis.design.plant.heater,
            isinstance(basis.design.equipment_room.control_panel, tuple),
        )
        plants = [
            SizedPlant.of([replace(each, cramped=cramped) for each in systems], heater.diameter, has_panel)
            for cramped in (False, True)
        ]
        plant, room = place_equipment_room(basis, arrays, plants, final)
        tops = [
            FLOOR_LEVEL * foot + shell.height
            for each in systems
            for shell in (each.tank, each.potable_vessel.shell)
        ]
        tops += [
            (DRAINBACK_LEVEL if each.drains else FLOOR_LEVEL) * foot + each.vessel.shell.height
            for each in systems
            if each.vessel
        ]
        tallest = min(max([*tops, heater.height or 0.0]), self._ceiling - HEADROOM * foot)
        draft = self._draft(plant, Overhead(room, arrays, tallest, self._ceiling, rough=not final))
        array = {"tilt": f"{self.layout.tilt:g}"}
        chosen = {"array": array, "equipment_room": room_section(basis, room, plant)}
        sections = filled(basis.sections, {**chosen, "components": draft.components, "runs": draft.runs})
        sections.pop("plant", None)
        return {**sections, "array": {**array, **sections["array"]}}

    def _draft(self, plant: SizedPlant, overhead: Overhead) -> Draft:
        draft, arrays, tanks = Draft(self.basis.figures), self.layout.arrays, []
        footprints = arrays.usable.footprints(arrays.rows)
        heights = self._plot.bank_levels(footprints, arrays.usable.rise)
        levels = {box[:2]: z for box, z in zip(footprints, heights, strict=True)}
        for index, (system, piping) in enumerate(zip(plant.systems, arrays.systems, strict=True)):
            of_system = f" of system {index + 1}" if len(plant.systems) > 1 else ""
            array = ArrayRuns(draft, arrays.usable, piping, stays_full=not system.drains)
            draft.heading(f"Array{of_system}", "components")
            array.add_banks(self.layout.grouping.per_bank, levels)
            (main, *supply), (*back, home) = (
                array.supply(self._sizes[index][0]),
                array.back(self._sizes[index][1]),
            )
            draft.heading(f"Equipment{of_system}", "components")
            plant_runs = PlantRuns(draft, self.basis.specification, overhead, system)
            plant_runs.add_storage_loop()
            first, ends = draft.run_count, plant_runs.add_collector_loop()
            draft.heading(f"Collector pump to array{of_system}")
            draft.run(*ends.supply, *overhead.to_array(ends.supply_drop, piping.supply), *main)
            for items in supply:
                draft.run(*items)
            draft.heading(f"Array{of_system} to equipment room")
            for items in back:
                draft.run(*items)
            draft.run(*home, *backwards(overhead.to_array(ends.return_drop, piping.back)), *ends.back)
            draft.vent_and_drain(first, vents=not system.drains)
            tanks.append(plant_runs.tanks)
        DomesticRuns(
            draft, self.basis.specification, overhead, plant, self.basis.sections.get("plant", {})
        ).add(tanks)
        return draft

    def _roof(self) -> Sections:
        """Write the chase and the walkways, for a brief that leaves them out."""
        figures, plot = self.basis.figures, self._plot
        if plot.buried:
            return {}
        chase = figures.point(plot.axes.on_sheet(plot.chase))
        roof: Sections = {"chase": Noted(chase, "proposed: agree it with the architect")}
        if self.basis.design.roof.walkways is None and (paths := lay_walkways(self.layout.arrays)):
            width = figures.text(self.layout.arrays.usable.spacing.walkway, LENGTH)
            roof["walkways"] = [
                {"path": [figures.point(plot.axes.on_sheet(each)) for each in path], "width": width}
                for path in paths
            ]
        return roof
