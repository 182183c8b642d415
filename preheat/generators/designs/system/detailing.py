"""From a layout to a whole design: pipe sizes, equipment, the room and the runs between them (UFC D-3)."""

from dataclasses import dataclass, replace
from functools import cached_property

from preheat.generators.designs.basis import Basis
from preheat.generators.designs.layout.arrays import MOST_ON_ONE_TIER
from preheat.generators.designs.layout.planner import Layout
from preheat.generators.designs.layout.walkways import lay_walkways
from preheat.generators.designs.specification import system_type
from preheat.generators.designs.system.array_runs import ArrayRuns
from preheat.generators.designs.system.equipment import (
    Cylinder,
    SizedExpansionTank,
    expansion_tank,
    pump_head,
    storage_tank,
)
from preheat.generators.designs.system.pipe_sizes import Sizer, Sizes, sizes_for_flow
from preheat.generators.designs.system.plant_runs import Duty, PlantRuns, SizedEquipment
from preheat.generators.designs.system.risers import Risers, tallest_tank
from preheat.generators.designs.system.room import Room
from preheat.generators.designs.system.room_placement import place_equipment_room, room_section
from preheat.generators.designs.system.runs import Draft
from preheat.generators.designs.text.figures import up, value_of
from preheat.generators.designs.text.sections import Sections, design_text, filled
from preheat.model.shade import on_ground
from preheat.network.piping import build_network
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import Noted
from preheat.schema.tube import parse_tube_size
from preheat.schema.units import (
    FLOW,
    LENGTH,
    RATIO,
)

_SMALLEST_WATER_PIPE = parse_tube_size("3/4 in")
# They stand in until the piping that decides them has been drawn.
_UNSIZED_HEAD = "1 m"
_UNSIZED_VESSEL = SizedExpansionTank(Cylinder(0.1, 0.3, 1.0), "100 L", "200 kPa", "150 kPa")


@dataclass(frozen=True)
class Detailer:
    basis: Basis
    layout: Layout
    spare_sizes: int = 0

    def sections(self) -> Sections:
        """The whole design but its feasibility result. Raises NoDesignError if the room cannot hold it.

        The piping is drawn once to learn its volumes and friction, and again with equipment to suit them.
        A room of many systems moves so far round its real tanks that it takes one more round.
        """
        plants = self._sized([self._plant(index) for index in range(len(self._sizes))])
        if len(plants) > MOST_ON_ONE_TIER:
            plants = self._sized(plants)
        return filled(self._with(plants, final=True), {"roof": self._roof()})

    def _sized(self, unsized: list[SizedEquipment]) -> list[SizedEquipment]:
        """Choose the pumps and expansion tanks for the piping that joins the equipment as given."""
        basis = self.basis
        draft = parse_design(design_text(self._with(unsized, final=False)), basis.design.source.file)
        network, plants = build_network(draft), []
        for plant, system in zip(unsized, network.systems, strict=True):
            loops = {loop.kind: loop for loop in system.loops}
            heads = {
                kind: pump_head(draft, loop, loop.pumps[0], basis.figures) for kind, loop in loops.items()
            }
            plant = replace(plant, collector_pump=replace(plant.collector_pump, head=heads["collector"]))
            if plant.storage_pump:
                vessel = expansion_tank(draft, loops["collector"], self._tallest, basis.figures, basis.limits)
                plant = replace(
                    plant, storage_pump=replace(plant.storage_pump, head=heads["storage"]), vessel=vessel
                )
            plants.append(plant)
        return plants

    @property
    def _tallest(self) -> float:
        return tallest_tank(self.layout.arrays.usable.plot)

    @cached_property
    def _sizes(self) -> list[tuple[Sizes, Sizes]]:
        sizer = Sizer(self.basis.design, self.basis.limits, self.layout.grouping.per_bank, self.spare_sizes)
        return [(sizer.sizes(each.supply), sizer.sizes(each.back)) for each in self.layout.arrays.systems]

    def _plant(self, index: int) -> SizedEquipment:
        design, figures, grouping = self.basis.design, self.basis.figures, self.layout.grouping
        limits = self.basis.limits
        share = grouping.systems[index] / grouping.banks
        tank = storage_tank(share * grouping.area, self._tallest, figures, limits)
        flow = share * grouping.collectors * design.collector.design_flow()
        collector_pump = Duty(figures.text(flow, FLOW, 3, up), _UNSIZED_HEAD, self._sizes[index][0].main)
        if not system_type(design).separate_fluid:
            return SizedEquipment(tank, collector_pump)
        water = figures.text(flow * limits.least("storage_flow_ratio", RATIO), FLOW, 3, up)
        size = sizes_for_flow(design, limits, value_of(water, FLOW), _SMALLEST_WATER_PIPE)[0]
        return SizedEquipment(tank, collector_pump, Duty(water, _UNSIZED_HEAD, size), _UNSIZED_VESSEL)

    def _with(self, plants: list[SizedEquipment], final: bool) -> Sections:
        room = place_equipment_room(self.basis, self.layout.arrays, plants, final)
        draft = self._draft(plants, room)
        array = {"tilt": f"{self.layout.tilt:g}"}
        chosen = {"array": array, "equipment_room": room_section(self.basis, room)}
        sections = filled(self.basis.sections, {**chosen, "components": draft.components, "runs": draft.runs})
        return {**sections, "array": {**array, **sections["array"]}}

    def _draft(self, plants: list[SizedEquipment], room: Room) -> Draft:
        draft, arrays = Draft(self.basis.figures), self.layout.arrays
        plant_runs, tanks = PlantRuns(draft, self.basis.specification), []
        risers = Risers.of(arrays, room, max(plant.tank.height for plant in plants))
        for index, (plant, piping) in enumerate(zip(plants, arrays.systems, strict=True)):
            of_system = f" of system {index + 1}" if len(plants) > 1 else ""
            array, spots = ArrayRuns(draft, arrays.usable, piping), room.train(index)
            draft.heading(f"Array{of_system}", "components")
            array.add_banks(self.layout.grouping.per_bank)
            (main, *supply), (*back, home) = (
                array.supply(self._sizes[index][0]),
                array.back(self._sizes[index][1]),
            )
            draft.heading(f"Equipment{of_system}", "components")
            ends = plant_runs.add_system(plant, spots)
            draft.heading(f"Collector pump to array{of_system}")
            draft.run(*ends.supply, *risers.up(spots["supply"], piping.supply), *main)
            for items in supply:
                draft.run(*items)
            draft.heading(f"Array{of_system} to {'heat exchanger' if plant.vessel else 'tank'}")
            for items in back:
                draft.run(*items)
            draft.run(*home, *risers.down(spots["return"], piping.back, plant.vessel is None), *ends.back)
            tanks.append((ends.tank, plant.tank))
        size = max((plant.storage_pump or plant.collector_pump).size for plant in plants)
        plant_runs.add_domestic(tanks, [room.domestic(index) for index in range(len(plants))], size)
        return draft

    def _roof(self) -> Sections:
        """The chase and the walkways, for a brief that leaves them out."""
        figures, usable = self.basis.figures, self.layout.arrays.usable
        if on_ground(self.basis.design):
            return {}
        roof: Sections = {
            "chase": Noted(figures.point(usable.plot.chase), "proposed: agree it with the architect")
        }
        if self.basis.design.roof.walkways is None and (paths := lay_walkways(self.layout.arrays)):
            width = figures.text(usable.spacing.walkway, LENGTH)
            roof["walkways"] = [
                {"path": [figures.point(each) for each in path], "width": width} for path in paths
            ]
        return roof
