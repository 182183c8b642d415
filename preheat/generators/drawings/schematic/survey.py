"""A design's lines, shared out between its arrays and its plant, with the plant laid out band by band."""

from preheat.generators.drawings.schematic import beads, lanes
from preheat.generators.drawings.schematic.array import Array
from preheat.generators.drawings.schematic.crowding import uncrowded
from preheat.generators.drawings.schematic.figures import Figure, Terminal, Tie
from preheat.generators.drawings.schematic.grid import EAST, WEST
from preheat.generators.drawings.schematic.headers import find_manifolds
from preheat.generators.drawings.schematic.lines import Joint, Line, joints_of, trace_lines
from preheat.generators.drawings.schematic.plant import Plant, Unit, find_bands, is_hot, owner
from preheat.generators.drawings.schematic.shares import share_beads
from preheat.generators.drawings.schematic.spacing import space_out
from preheat.generators.drawings.schematic.units import UnitMaker, coils, load_coils, tee_terminal
from preheat.geometry.plane import Box
from preheat.network.piping import Network

_RISE = 13  # cells from the cold lane to the hot one


class Survey:
    """All that does not depend on the sheet. Each band's cold lane is at y = 0 until it is arranged."""

    def __init__(self, network: Network) -> None:
        self.network = network
        heating, drawing = coils(network), load_coils(network)
        self._coils = {exchanger: tank for each in (heating, drawing) for tank, exchanger in each.items()}
        self.lines = uncrowded(trace_lines(network, set(heating), set(drawing)))
        joints = joints_of(self.lines)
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
        self._bands = find_bands(network, self.lines, self._in_array, self._coils)
        self._shares = {line: share_beads(line, self._in_array, self._is_level(line)) for line in self.lines}
        self.arrays = [Array(network, *each, self._shares) for each in zip(nozzles, manifolds, strict=True)]
        self.terminals: dict[Joint, Terminal] = {}
        self._tracks: dict[Line, tuple[Terminal, Terminal]] = {}
        self.units = self._lay_out_plant([joint for joint in joints if joint not in self._in_array])

    def fold(self) -> None:
        """Turn the piping beyond the last tank back under the rest."""
        edge = max(
            (unit.figure.origin[0] for unit in self.units if unit.kind == "storage-tank"), default=None
        )
        beyond = [unit for unit in self.units if edge is not None and unit.figure.origin[0] > edge]
        if edge is None or not beyond or len(self.arrays) > 1:
            return
        right = max(unit.figure.extent.right for unit in self.units if unit not in beyond)
        axis = int(right + min(unit.figure.extent.left for unit in beyond))
        for unit in beyond:
            x, y = unit.figure.origin
            unit.figure.origin, unit.figure.mirrored, unit.band = (axis - x, y), True, 1

    def _band_of(self, joint: Joint) -> int:
        return self._in_array[joint] if joint in self._in_array else self._bands[owner(joint, self._coils)]

    def _is_level(self, line: Line) -> bool:
        start, end = line.start, line.end
        if not (start.is_tee and end.is_tee) or start is end:
            return True
        return is_hot(start) == is_hot(end) and self._band_of(start) == self._band_of(end)

    def _lay_out_plant(self, joints: list[Joint]) -> list[Unit]:
        maker = UnitMaker(self.network, [joint for joint in joints if not joint.is_tee], self._shares, _RISE)
        hot = {joint.node.tag for joint in joints if not joint.is_tee and joint.lines[0].service.hot}
        units = []
        for each, band in self._bands.items():
            if isinstance(each, Joint):
                self.terminals[each] = tee_terminal(each)
                units.append(Unit(self.terminals[each].figure, band, is_hot(each), "tee"))
            else:
                kind = next(iter(self.network.ports[each].values())).kind
                units.append(Unit(maker.figure(each), band, each in hot, kind, each in maker.spanning))
        self.terminals |= maker.terminals
        self.rise = maker.rise
        units += filter(None, map(self._midway_unit, self.lines))
        ties = {tie: line for line in self.lines for tie in self.ties(line, self.terminals)}
        space_out(Plant(units, ties))
        for band in {unit.band for unit in units}:
            lanes.stack([unit for unit in units if unit.band == band], self.rise)
        return units

    def _midway_unit(self, line: Line) -> Unit | None:
        """A track for beads that no nozzle takes, or an elbow where a nozzle's pipe leaves its band."""
        near, far = sorted((line.start, line.end), key=lambda joint: (joint in self._in_array, joint.is_tee))
        if self._shares[line].track or near is far:
            self._tracks[line] = beads.track(self._shares[line].track, EAST if is_hot(near) else WEST)
            return Unit(self._tracks[line][0].figure, self._band_of(near), is_hot(near))
        if (
            far.is_tee
            and not near.is_tee
            and far not in self._in_array
            and self._band_of(near) != self._band_of(far)
        ):
            elbow = Terminal(Figure(boxes=[Box(0, 0, 0, 0)]))
            self._tracks[line] = (elbow, elbow)
            return Unit(elbow.figure, self._band_of(near), line.service.hot, "tee")
        return None

    def ties(self, line: Line, terminals: dict[Joint, Terminal]) -> list[Tie]:
        """Those of the line's ties that have both ends among `terminals`."""
        stops = [terminals.get(line.start), *self._tracks.get(line, ()), terminals.get(line.end)]
        pairs = list(zip(stops[::2], stops[1::2], strict=True))
        with_loose = 0 if line.start in self._in_array else len(pairs) - 1
        return [
            Tie(start, end, self._shares[line].loose if index == with_loose else [])
            for index, (start, end) in enumerate(pairs)
            if start and end
        ]

    def return_inlets(self, band: int) -> list[Terminal]:
        """Where the pipes from a band's array enter the plant."""
        return [
            self._tracks[line][0] if line in self._tracks else self.terminals[line.end]
            for line in self.lines
            if self._in_array.get(line.start) == band and line.end not in self._in_array
        ]
