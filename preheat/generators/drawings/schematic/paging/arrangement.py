"""Put each array over its plant, and the bands under one another."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from preheat.generators.drawings.schematic.array.banks import has_sensor
from preheat.generators.drawings.schematic.array.spacing import Proportions
from preheat.generators.drawings.schematic.grid import ORIGIN, Cell, step
from preheat.generators.drawings.schematic.parts import controls
from preheat.generators.drawings.schematic.parts.groups import Connection, PlacedSymbol, SymbolGroup
from preheat.generators.drawings.schematic.piping.lines import Line
from preheat.generators.drawings.schematic.plant.layout import PlantLayout
from preheat.geometry.plane import Box
from preheat.model.arrangements import arrangements_of
from preheat.network.piping import Network
from preheat.schema.components import Bank

# In cells.
_AROUND_ARRAY = 4  # for the pipes to and from it
_BETWEEN_BANDS = 3


ArrayPosition = Literal["aligned", "over", "beside"]


class LayoutOption(NamedTuple):
    """One way to draw a design.

    An array that is `aligned` stands so that its return comes straight down, even if it then overhangs the
    plant's left end. One that is `over` the plant does not overhang, and one `beside` it stands to its left.
    """

    proportions: Proportions
    position: ArrayPosition


@dataclass
class Arrangement:
    """Groups in their places, and the connections that are still to be routed between them."""

    groups: list[SymbolGroup] = field(default_factory=list)
    connections: dict[Line, list[Connection]] = field(default_factory=dict)  # in flow order
    leads: dict[PlacedSymbol, Connection] = field(default_factory=dict)  # from devices to their controller
    pumps: frozenset[str] = frozenset()  # those that the controller switches
    seams: list[int] = field(default_factory=list)  # the heights between bands

    def devices(self, groups: Iterable[SymbolGroup]) -> list[controls.Device]:
        return controls.devices_of(groups, self.pumps) if self.leads else []


def controlled_bands(network: Network) -> list[int]:
    """List the bands that get a controller: those with a collector sensor, or else the first."""
    banks, loops = network.design.all_of(Bank), network.collector_loops
    if not network.likely_type.pumped:
        return []
    sensed = [
        index
        for index, loop in enumerate(loops)
        if any(has_sensor(banks[bank.start.tag]) for bank in loop.banks)
    ]
    stated = network.design.controls.model_fields_set or any(
        node.kind in controls.SENSORS for node in network.fittings
    )
    return sensed or ([0] if (loops or _switched(network)) and stated else [])


def _switched(network: Network) -> frozenset[str]:
    """Name what the controller switches or reads, besides its two sensors."""
    system, kinds = network.likely_type, {"pump", "fan"}
    if not system.in_ufc and (system.drains or system.recirculates):
        kinds |= {"solenoid-valve", "aquastat"}
    nodes = [node for loop in network.loops for node in loop.wetted_nodes if node.live_links or node.fitting]
    if "night-sky" in arrangements_of(network):
        nodes = network.nodes
    return frozenset(node.tag for node in nodes if node.kind in kinds)


class _Band:
    def __init__(self, layout: PlantLayout, index: int, controlled: bool) -> None:
        self.items = [item for item in layout.items if item.band == index]
        self.boxes = [box for item in self.items for box in item.group.placed_boxes]
        self.array = layout.arrays[index] if index < len(layout.arrays) else None
        self.inlet = min((each.placed_tip[0] for each in layout.return_inlets(index)), default=0)
        self.rise, self.controlled = layout.rise, controlled
        self.buoyant = layout.network.likely_type.looped and not layout.network.likely_type.pumped

    def array_origin(self, option: LayoutOption) -> Cell:
        if not (self.array and self.boxes):
            return ORIGIN
        plant, array = Box.union(self.boxes), self.array.measure(option.proportions)
        if self.buoyant:  # the tank stands above the collectors
            return int(plant.left - array.right) - _AROUND_ARRAY, -int(array.top) - _AROUND_ARRAY
        if option.position == "beside":
            level = self.rise - self.array.top_edge(option.proportions)  # with the hot level
            return int(plant.left - array.right) - _AROUND_ARRAY, int(max(level, plant.bottom - array.bottom))
        aligned = self.inlet - array.right - _AROUND_ARRAY
        over = plant.left - array.left - 2
        x = min(aligned, over) if option.position == "aligned" else over
        under = [box.top for box in self.boxes if box.left <= x + array.right + _AROUND_ARRAY]
        # With air to spare it stands wholly above the hot level, and else it may nest over the pump.
        air = option.proportions.air
        y = max([self.rise if air > 1 else 0, *under]) + _AROUND_ARRAY + air - array.bottom
        return int(x), int(max(y, plant.top - array.top))

    def outlines(self, option: LayoutOption) -> list[Box]:
        found = [Box.union(self.boxes)] if self.boxes else []
        if self.array:
            array = self.array.measure(option.proportions).moved(self.array_origin(option))
            found.append(Box(array.left - 3, array.bottom, array.right + 3, array.top + 2 * self.controlled))
        if self.controlled:
            found[0] = found[0]._replace(bottom=found[0].bottom - controls.ROOM)
        return found


class Arranger:
    """A layout's bands. It can outline any number of options, and then arrange one."""

    def __init__(self, layout: PlantLayout) -> None:
        self._layout = layout
        controlled = controlled_bands(layout.network)
        count = max([1, len(layout.arrays), *(item.band + 1 for item in layout.items)])
        self._bands = [_Band(layout, index, index in controlled) for index in range(count)]

    def outline(self, option: LayoutOption) -> list[list[Box]]:
        """Outline roughly what each band will cover."""
        bands: list[list[Box]] = []
        for band in self._bands:
            boxes = band.outlines(option)
            drop = _drop(bands[-1] if bands else [], boxes, option)
            bands.append([box.moved(drop) for box in boxes])
        return bands

    def arrange(self, option: LayoutOption) -> Arrangement:
        terminals = dict(self._layout.terminals)
        whole = Arrangement(pumps=_switched(self._layout.network))
        covered: list[Box] = []
        for band in self._bands:
            groups, boxes = [item.group for item in band.items], list(band.boxes)
            if band.array:
                origin = band.array_origin(option)
                banks, nozzles = band.array.lay_out(option.proportions, origin)
                groups += banks
                terminals |= nozzles
                boxes.append(band.array.measure(option.proportions).moved(origin).grown(2))
            if band.controlled and (devices := controls.devices_of(groups, whole.pumps)):
                controller, leads = controls.hang_controller(devices, _controller_x(band, devices), boxes)
                groups.append(controller)
                whole.leads |= leads
                boxes.append(controller.extent)
            drop = _drop(covered, boxes, option)
            for group in groups:
                group.origin = step(group.origin, drop)
            whole.groups += groups
            if covered:
                whole.seams.append(int(Box.union(covered).bottom) - 2)
            covered = [box.moved(drop) for box in boxes]
        whole.connections = {line: self._layout.connections(line, terminals) for line in self._layout.lines}
        return whole


def _drop(above: list[Box], boxes: list[Box], option: LayoutOption) -> Cell:
    if not above:
        return ORIGIN
    return 0, int(Box.union(above).bottom - Box.union(boxes).top) - _BETWEEN_BANDS - option.proportions.air


def _controller_x(band: _Band, devices: list[controls.Device]) -> int:
    """Put the controller under the exchanger if that is between the pumps, else past the first device."""
    xs = sorted(device.x for device in devices if device.mark.kind != "collector-sensor") or [band.inlet - 10]
    middle = min((item.group.origin[0] for item in band.items if item.spans_levels), default=xs[0])
    return middle if xs[0] + 7 < middle < xs[-1] - 7 else xs[0] + 8
