"""Putting each array over its plant, and the bands under one another, in the form that the sheet asks for."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from preheat.generators.drawings.schematic import controls
from preheat.generators.drawings.schematic.array import has_sensor
from preheat.generators.drawings.schematic.array_spacing import Proportions
from preheat.generators.drawings.schematic.figures import Figure, Mark, Tie
from preheat.generators.drawings.schematic.grid import ORIGIN, Cell, step
from preheat.generators.drawings.schematic.lines import Line
from preheat.generators.drawings.schematic.survey import Survey
from preheat.geometry.plane import Box
from preheat.network.piping import Network
from preheat.schema.components import Bank

# In cells.
_AROUND_ARRAY = 4  # for the pipes to and from it
_BETWEEN_BANDS = 3


Stance = Literal["aligned", "over", "beside"]


class Form(NamedTuple):
    """One way to draw a design.

    An array that is `aligned` stands so that its return comes straight down, even if it then overhangs the
    plant's left end. One that is `over` the plant does not overhang, and one `beside` it stands to its left.
    """

    proportions: Proportions
    stance: Stance


@dataclass
class Arrangement:
    """Figures in their places, and the ties that are still to be routed between them."""

    figures: list[Figure] = field(default_factory=list)
    ties: dict[Line, list[Tie]] = field(default_factory=dict)  # in flow order
    leads: dict[Mark, Tie] = field(default_factory=dict)  # from devices to their controller
    pumps: frozenset[str] = frozenset()  # those that the controller switches
    seams: list[int] = field(default_factory=list)  # the heights between bands

    def devices(self, figures: Iterable[Figure]) -> list[controls.Device]:
        return controls.devices_of(figures, self.pumps) if self.leads else []


def controlled_bands(network: Network) -> list[int]:
    """The design describes one controller. More are drawn only where more loops have a collector sensor."""
    banks, loops = network.design.all_of(Bank), network.collector_loops
    sensed = [
        index
        for index, loop in enumerate(loops)
        if any(has_sensor(banks[bank.start.tag]) for bank in loop.banks)
    ]
    stated = network.design.controls.model_fields_set or any(
        node.kind in controls.SENSORS for node in network.fittings
    )
    return sensed or ([0] if loops and stated else [])


class _Band:
    def __init__(self, survey: Survey, index: int, controlled: bool) -> None:
        self.units = [unit for unit in survey.units if unit.band == index]
        self.boxes = [box for unit in self.units for box in unit.figure.placed_boxes]
        self.array = survey.arrays[index] if index < len(survey.arrays) else None
        self.inlet = min((each.placed_tip[0] for each in survey.return_inlets(index)), default=0)
        self.rise, self.controlled = survey.rise, controlled

    def array_origin(self, form: Form) -> Cell:
        if not (self.array and self.boxes):
            return ORIGIN
        plant, array = Box.union(self.boxes), self.array.measure(form.proportions)
        if form.stance == "beside":
            level = self.rise - self.array.top_edge(form.proportions)  # with the hot lane
            return int(plant.left - array.right) - _AROUND_ARRAY, int(max(level, plant.bottom - array.bottom))
        aligned = self.inlet - array.right - _AROUND_ARRAY
        over = plant.left - array.left - 2
        x = min(aligned, over) if form.stance == "aligned" else over
        under = [box.top for box in self.boxes if box.left <= x + array.right + _AROUND_ARRAY]
        # With air to spare it stands wholly above the hot lane, and else it may nest over the pump.
        air = form.proportions.air
        y = max([self.rise if air > 1 else 0, *under]) + _AROUND_ARRAY + air - array.bottom
        return int(x), int(max(y, plant.top - array.top))

    def outlines(self, form: Form) -> list[Box]:
        found = [Box.union(self.boxes)] if self.boxes else []
        if self.array:
            array = self.array.measure(form.proportions).moved(self.array_origin(form))
            found.append(Box(array.left - 3, array.bottom, array.right + 3, array.top + 2 * self.controlled))
        if self.controlled:
            found[0] = found[0]._replace(bottom=found[0].bottom - controls.ROOM)
        return found


class Arranger:
    """It can outline any number of forms, and then arrange one."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        controlled = controlled_bands(survey.network)
        count = max([1, len(survey.arrays), *(unit.band + 1 for unit in survey.units)])
        self._bands = [_Band(survey, index, index in controlled) for index in range(count)]

    def outline(self, form: Form) -> list[list[Box]]:
        """Roughly what each band will cover."""
        bands: list[list[Box]] = []
        for band in self._bands:
            boxes = band.outlines(form)
            drop = _drop(bands[-1] if bands else [], boxes, form)
            bands.append([box.moved(drop) for box in boxes])
        return bands

    def arrange(self, form: Form) -> Arrangement:
        loops, terminals = self._survey.network.loops, dict(self._survey.terminals)
        whole = Arrangement(pumps=frozenset(pump.tag for loop in loops for pump in loop.pumps))
        covered: list[Box] = []
        for band in self._bands:
            figures, boxes = [unit.figure for unit in band.units], list(band.boxes)
            if band.array:
                origin = band.array_origin(form)
                banks, nozzles = band.array.lay_out(form.proportions, origin)
                figures += banks
                terminals |= nozzles
                boxes.append(band.array.measure(form.proportions).moved(origin).grown(2))
            if band.controlled and (devices := controls.devices_of(figures, whole.pumps)):
                controller, leads = controls.hang_controller(devices, _controller_x(band, devices), boxes)
                figures.append(controller)
                whole.leads |= leads
                boxes.append(controller.extent)
            drop = _drop(covered, boxes, form)
            for figure in figures:
                figure.origin = step(figure.origin, drop)
            whole.figures += figures
            if covered:
                whole.seams.append(int(Box.union(covered).bottom) - 2)
            covered = [box.moved(drop) for box in boxes]
        whole.ties = {line: self._survey.ties(line, terminals) for line in self._survey.lines}
        return whole


def _drop(above: list[Box], boxes: list[Box], form: Form) -> Cell:
    if not above:
        return ORIGIN
    return 0, int(Box.union(above).bottom - Box.union(boxes).top) - _BETWEEN_BANDS - form.proportions.air


def _controller_x(band: _Band, devices: list[controls.Device]) -> int:
    """Under the exchanger if that is between the pumps, and else just past the first device."""
    xs = sorted(device.x for device in devices if device.mark.kind != "collector-sensor") or [band.inlet - 10]
    rung = min((unit.figure.origin[0] for unit in band.units if unit.is_rung), default=xs[0])
    return rung if xs[0] + 7 < rung < xs[-1] - 7 else xs[0] + 8
