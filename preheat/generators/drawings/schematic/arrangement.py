"""From the piping to figures in their places, with the ties that are still to be routed between them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.schematic import beads, controls, lanes
from preheat.generators.drawings.schematic.array import ArrayLayout, ArrayPlan, Proportions
from preheat.generators.drawings.schematic.figures import Figure, Terminal, Tie
from preheat.generators.drawings.schematic.grid import EAST, WEST, step
from preheat.generators.drawings.schematic.headers import find_manifolds
from preheat.generators.drawings.schematic.lines import Joint, Line, trace_lines
from preheat.generators.drawings.schematic.plant import Plant, Unit, find_bands, is_hot, owner
from preheat.generators.drawings.schematic.shares import share_beads
from preheat.generators.drawings.schematic.spacing import space_out
from preheat.generators.drawings.schematic.units import UnitMaker, coils, tee_terminal
from preheat.network.piping import Network

# In cells.
_RISE = 14  # from the cold lane to the hot one
_UNDER_ARRAY = 4
_BETWEEN_BANDS = 4


class Form(NamedTuple):
    """One way to draw a design. The sheet decides which."""

    proportions: Proportions
    beside: bool = False  # the array stands to the left of the plant, not above it


@dataclass
class Arrangement:
    figures: list[Figure] = field(default_factory=list)
    ties: dict[Line, list[Tie]] = field(default_factory=dict)  # in flow order
    leads: list[controls.Lead] = field(default_factory=list)
    extent: Box = field(default_factory=lambda: Box(0, 0, 0, 0))


class Arranger:
    """Lays out the plant once, and the arrays in any form asked for. Only its last arrangement is valid."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._coils = {exchanger: tank for tank, exchanger in coils(network).items()}
        self._lines = trace_lines(network, set(self._coils.values()))
        joints = list(dict.fromkeys(joint for line in self._lines for joint in (line.start, line.end)))
        loop_of = {
            bank.start.tag: index for index, loop in enumerate(network.collector_loops) for bank in loop.banks
        }
        nozzles: list[list[Joint]] = [[] for _ in network.collector_loops]
        for joint in joints:
            if joint.is_bank:
                nozzles[loop_of[joint.node.tag]].append(joint)
        manifolds = [find_manifolds(each) for each in nozzles]
        self._in_array = {
            joint: index
            for index, (supply, back) in enumerate(manifolds)
            for joint in (*nozzles[index], *supply.tees, *back.tees)
        }
        self._bands = find_bands(network, self._lines, self._in_array, self._coils)
        self._shares = {line: share_beads(line, self._in_array, self._is_level(line)) for line in self._lines}
        self._arrays = [
            ArrayPlan(network, *each, self._shares) for each in zip(nozzles, manifolds, strict=True)
        ]
        self._terminals: dict[Joint, Terminal] = {}
        self._tracks: dict[Line, tuple[Terminal, Terminal]] = {}
        self._units = self._lay_out_plant([joint for joint in joints if joint not in self._in_array])
        self._origins = {unit.figure: unit.figure.origin for unit in self._units}

    def _band_of(self, joint: Joint) -> int:
        return self._in_array[joint] if joint in self._in_array else self._bands[owner(joint, self._coils)]

    def _is_level(self, line: Line) -> bool:
        start, end = line.start, line.end
        if not (start.is_tee and end.is_tee) or start is end:
            return True
        return is_hot(start) == is_hot(end) and self._band_of(start) == self._band_of(end)

    def _lay_out_plant(self, joints: list[Joint]) -> list[Unit]:
        maker = UnitMaker(self._network, [joint for joint in joints if not joint.is_tee], self._shares, _RISE)
        hot = {joint.node.tag for joint in joints if not joint.is_tee and joint.lines[0].service.hot}
        units = []
        for each, band in self._bands.items():
            if isinstance(each, Joint):
                self._terminals[each] = tee_terminal(each)
                units.append(Unit(self._terminals[each].figure, band, is_hot(each), "tee"))
            else:
                kind = next(iter(self._network.ports[each].values())).kind
                units.append(Unit(maker.figure(each), band, each in hot, kind))
        self._terminals |= maker.terminals
        for line, share in self._shares.items():
            if share.track or line.start is line.end:
                tee = line.end if line.start in self._in_array else line.start
                self._tracks[line] = beads.track(share.track, EAST if is_hot(tee) else WEST)
                units.append(Unit(self._tracks[line][0].figure, self._band_of(tee), is_hot(tee)))
        ties = {tie: line for line in self._lines for tie in self._ties(line, self._terminals)}
        space_out(Plant(units, ties))
        for band in {unit.band for unit in units}:
            lanes.stack([unit for unit in units if unit.band == band], maker.rise)
        return units

    def _ties(self, line: Line, terminals: dict[Joint, Terminal]) -> list[Tie]:
        """Those of the line's ties that have both ends among `terminals`."""
        stops = [terminals.get(line.start), *self._tracks.get(line, ()), terminals.get(line.end)]
        pairs = list(zip(stops[::2], stops[1::2], strict=True))
        with_loose = 0 if line.start in self._in_array else len(pairs) - 1
        return [
            Tie(start, end, self._shares[line].loose if index == with_loose else [])
            for index, (start, end) in enumerate(pairs)
            if start and end
        ]

    def arrange(self, form: Form) -> Arrangement:
        whole, terminals, extents = Arrangement(), dict(self._terminals), list[Box]()
        for figure, origin in self._origins.items():
            figure.origin = origin
        for band in range(max(1, len(self._arrays))):
            units = [unit for unit in self._units if unit.band == band]
            figures = [unit.figure for unit in units]
            boxes = [box for figure in figures for box in figure.placed_boxes]
            over = list(boxes)
            for plan in self._arrays[band : band + 1]:
                array = plan.lay_out(form.proportions)
                if boxes:
                    self._place_array(array, band, boxes, form)
                figures += array.figures
                terminals |= array.terminals
                over.append(array.extent)
            if not over:
                continue
            over += self._add_controller(whole, figures, units, over)
            extent = Box.union(over)
            drop = (
                int(extents[-1].bottom - extent.top) - _BETWEEN_BANDS - form.proportions.air if extents else 0
            )
            for figure in figures:
                figure.origin = step(figure.origin, (0, drop))
            whole.figures += figures
            extents.append(extent.moved((0, drop)))
        whole.ties = {line: self._ties(line, terminals) for line in self._lines}
        whole.extent = Box.union(extents)
        return whole

    def _place_array(self, array: ArrayLayout, band: int, boxes: list[Box], form: Form) -> None:
        """Over the plant's left end, with its return as nearly straight above the hot lane as it can be."""
        plant, extent = Box.union(boxes), array.extent
        if form.beside:
            array.move((int(plant.left - extent.right) - 2 * _UNDER_ARRAY, int(_UNDER_ARRAY - extent.bottom)))
            return
        returns = [
            (self._tracks[line][0] if line in self._tracks else self._terminals[line.end]).placed_tip[0]
            for line in self._lines
            if self._in_array.get(line.start) == band and line.end not in self._in_array
        ]
        left = int(max(plant.left - 3, min(returns, default=0) - extent.width - _UNDER_ARRAY - 2))
        under = [box.top for box in boxes if box.left <= left + extent.width + _UNDER_ARRAY]
        bottom = max([_RISE, *under]) + _UNDER_ARRAY + form.proportions.air // 2
        array.move((int(left - extent.left), int(bottom - extent.bottom)))

    def _add_controller(
        self, whole: Arrangement, figures: list[Figure], units: list[Unit], over: list[Box]
    ) -> list[Box]:
        pumps = {pump.tag for loop in self._network.loops for pump in loop.pumps}
        devices = controls.devices_of(figures, pumps)
        stated = self._network.design.controls.model_fields_set
        if not devices or not (stated or any(mark.kind in controls.SENSORS for mark, _ in devices)):
            return []
        xs = sorted(each.placed_tip[0] for mark, each in devices if mark.kind == "pump")
        first = min((unit.figure.origin[0] for unit in units if unit.is_rung), default=0)
        x = first if xs and xs[0] < first < xs[-1] else xs[0] + 10 if xs else first - 12
        figure, leads = controls.add_controller(devices, x, over)
        figures.append(figure)
        whole.leads += leads
        return [figure.extent]
