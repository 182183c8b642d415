"""Each system of a design as a thermal plant. What the design leaves out is assumed, and noted."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from statistics import fmean

from preheat.model.exchangers import effectiveness
from preheat.model.facts import Facts
from preheat.network.fluid import loop_liquid
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.systems import System
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import HeatExchanger, HeatLoad
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.words import known
from preheat.sizing import typical
from preheat.sizing.needs import is_brief
from preheat.sizing.notes import Notes, UnworkableError
from preheat.sizing.optics import rating_of
from preheat.sizing.pipework import pipework, pump_power
from preheat.sizing.storage import store_of
from preheat.thermal.load import WATER_HEAT_CAPACITY
from preheat.thermal.plant import FROST_SETTING, Circuit, Plant

_NOMINAL_AREA = 100.0  # m2 at which a brief's system is drawn up, before it is scaled
_WORKING_TEMPERATURE = 50.0  # C, at which the fluid's properties are taken


def plants_of(facts: Facts, notes: Notes) -> list[Plant]:
    """Read each system. Several stand side by side, and share the load as they share the area."""
    design = facts.design
    if is_brief(design):
        return [_Reader(facts, System("system", [], [], []), _NOMINAL_AREA, notes).plant(1.0)]
    if facts.network.likely_type.uses_air:  # its methods stand on their own ducts and rock bed
        plant = _Reader(facts, System("system", [], [], []), facts.collector_area(), Notes()).plant(1.0)
        return [replace(plant, rating=rating_of(design.collector, notes))]
    systems, total = facts.network.systems, facts.collector_area()
    if len(systems) > 1:
        notes.assume("The {} systems share the hot water in proportion to their areas.", str(len(systems)))
    areas = [facts.collector_area(system.banks) for system in systems]
    return [
        _Reader(facts, each, area, notes).plant(area / total)
        for each, area in zip(systems, areas, strict=True)
    ]


@dataclass(frozen=True)
class _Reader:
    facts: Facts
    system: System
    area: float
    notes: Notes

    @property
    def design(self) -> Design:
        return self.facts.design

    def plant(self, load_share: float) -> Plant:
        controls, difference = self.design.controls, units.TEMPERATURE_DIFFERENCE
        on, off = (
            self.facts.limits.middle(f"controls_{way}_differential", difference) for way in ("on", "off")
        )
        return Plant(
            self.area,
            rating_of(self.design.collector, self.notes),
            self._with_protection(self._circuit()),
            store_of(self.facts, self.system, self.area, self.notes),
            self.notes.stated_or(
                controls.on_differential,
                on,
                difference,
                "The pumps start at a differential of {} (controls.on_differential).",
            ),
            self.notes.stated_or(
                controls.off_differential,
                off,
                difference,
                "The pumps stop at a differential of {} (controls.off_differential).",
            ),
            load_share,
        )

    def _with_protection(self, circuit: Circuit) -> Circuit:
        """Add what guards the loop against frost and against overheating."""
        kind = self.facts.network.likely_type
        if kind.recirculates:
            sentence = "Against frost, the pump runs whenever idle collectors would be under {}."
            self.notes.assume(sentence, (FROST_SETTING, units.TEMPERATURE))
        dumps = {tag: each for tag, each in self.design.all_of(HeatLoad).items() if each.type == "heat-dump"}
        if self.system.loops:
            nodes = (node for loop in self.system.loops for node in loop.wetted_nodes)
            tags = {node.tag for node in reached(walk(nodes, stop=lambda node: node.part.stores))}
            dumps = {tag: each for tag, each in dumps.items() if tag in tags}
        for tag, dump in dumps.items():
            if dump.capacity is None:
                self.notes.caution("The heat dump {} is not counted without its capacity.", tag)
            else:
                self.notes.assume(
                    "With the tank at its high limit, {} rejects up to its stated capacity.", tag
                )
        capacity = sum(dump.capacity or 0.0 for dump in dumps.values())
        return replace(
            circuit, recirculates=kind.recirculates, dump_capacity=capacity, uses_air=kind.uses_air
        )

    def _loops(self, kind: str) -> list[Loop]:
        return [loop for loop in self.system.loops if loop.kind == kind]

    def _circuit(self) -> Circuit:
        separate_fluid = self.facts.network.likely_type.separate_fluid
        if self.facts.network.known_type is None:
            self.notes.assume("The system is closed-loop (system).")
        flow = self._collector_flow()
        losses, capacity = pipework(self.facts, self.system, self.area, self.notes)
        pumping, stirs = (
            pump_power(self.facts.network, self.system, self.area, self.notes),
            self._returns_low(),
        )
        if not separate_fluid:
            rate = flow * WATER_HEAT_CAPACITY
            return Circuit(rate, rate, 1.0, losses, capacity, pumping, stirs)
        rate, immersed = flow * self._fluid_heat_capacity(), self._is_immersed()
        storage_rate = rate if immersed else self._storage_flow(flow) * WATER_HEAT_CAPACITY
        return Circuit(
            rate, storage_rate, self._effectiveness(), losses, capacity, pumping, stirs or immersed
        )

    def _collector_flow(self) -> float:
        collector = self.design.collector
        if collector.flow is None:
            self.notes.assume(
                "The collectors take {} (collector.flow).", (typical.FLOW_PER_AREA, units.FLOW_PER_AREA)
            )
            return typical.FLOW_PER_AREA * self.area
        in_parallel = (
            collector.design_flow() * self.area / need(collector.aperture_area, "collector.aperture_area")
        )
        return _total_flow(self._loops("collector")) or in_parallel

    def _storage_flow(self, collector_flow: float) -> float:
        drawn = _total_flow(self._loops("storage"))
        sentence = "The storage loop carries the UFC's {} times the collector loop's flow."
        ratio = self.notes.stated_or(
            drawn and drawn / collector_flow,
            self.facts.limits.least("storage_flow_ratio", units.RATIO),
            units.RATIO,
            sentence,
        )
        return ratio * collector_flow

    def _fluid_heat_capacity(self) -> float:
        """Give the fluid's heat capacity, J/m3 K."""
        fluid = self.design.fluid
        if known(fluid.type) is None and not fluid.concentration and self.facts.network.likely_type.drains:
            self.notes.assume("The fluid is water (fluid).")
            return WATER_HEAT_CAPACITY
        if known(fluid.type) is None or (fluid.concentration is None and fluid.type != "water"):
            stated = {name: value for name, value in fluid if known(value) is not None}
            fluid = typical.FLUID.model_copy(update=stated)
            name = str(fluid.type).replace("-", " ")
            self.notes.assume(
                "The fluid is {} {} (fluid).", (fluid.concentration or 0.0, units.PERCENT), name
            )
        try:
            liquid = loop_liquid(fluid, True, _WORKING_TEMPERATURE)
        except MissingFactError as unknown:
            self.notes.caution(
                "{} The fluid is taken to carry heat as 50 % propylene glycol does.", unknown.reason
            )
            liquid = loop_liquid(typical.FLUID, True, _WORKING_TEMPERATURE)
        return liquid.density * liquid.specific_heat

    def _effectiveness(self) -> float:
        """Give the collector loops' mean by area. Before there are runs, that of all listed."""
        loops = self._loops("collector")
        if not loops:
            listed = [self.facts.network.node(tag, "hot_in") for tag in self.design.all_of(HeatExchanger)]
            return fmean(map(self._effectiveness_of, listed)) if listed else self._effectiveness_of(None)
        areas = [self.facts.collector_area([bank.start.tag for bank in loop.banks]) for loop in loops]
        return fmean(map(self._loop_effectiveness, loops), areas)

    def _loop_effectiveness(self, loop: Loop) -> float:
        if not loop.exchangers:
            raise UnworkableError(("runs",), f"The {loop.name} has no heat exchanger, so it heats no water.")
        each = [self._effectiveness_of(link.start) for link in loop.exchangers]
        in_series = loop.flow and all(abs(link.flow or 0) > 0.99 * loop.flow for link in loop.exchangers)
        return 1 - math.prod(1 - one for one in each) if in_series else fmean(each)

    def _effectiveness_of(self, exchanger: Node | None) -> float:
        if exchanger is not None:
            with suppress(MissingFactError):
                stated = effectiveness(self.design.all_of(HeatExchanger)[exchanger.tag], exchanger.tag)[0]
                if stated <= 0:
                    message = f"{exchanger.tag} passes no heat: its effectiveness is nil."
                    raise UnworkableError(("components", exchanger.tag), message)
                return min(stated, 1.0)
        sentence = "The heat exchanger's effectiveness is the UFC's least, {}."
        return self.notes.stated_or(
            None, self.facts.limits.least("exchanger_effectiveness", units.RATIO), units.RATIO, sentence
        )

    def _is_immersed(self) -> bool:
        listed = self.design.all_of(HeatExchanger)
        own = [link.start.tag for loop in self.system.loops for link in loop.exchangers]
        return any(listed[tag].style == "immersed" for tag in own or listed)

    def _returns_low(self) -> bool:
        """Tell whether heated water enters only bottom ports, and so mixes the tank as it rises."""
        entered = [
            loop.ends(link)[1] for loop in self.system.loops for link in loop.links if link.kind == "pipe"
        ]
        ports = {node.port for node in entered if node.kind == "storage-tank"}
        return ports == {"bottom"}


def _total_flow(loops: list[Loop]) -> float | None:
    flows = [loop.flow for loop in loops if loop.flow]
    return sum(flows) if flows and len(flows) == len(loops) else None
