"""Share a design's lines between its arrays and its plant, and lay out the plant band by band."""

from preheat.generators.drawings.duties import heaters_in_tanks
from preheat.generators.drawings.schematic.array.banks import Array
from preheat.generators.drawings.schematic.array.headers import find_manifolds
from preheat.generators.drawings.schematic.grid import EAST, WEST
from preheat.generators.drawings.schematic.parts import inline_symbols
from preheat.generators.drawings.schematic.parts.groups import Connection, SymbolGroup, Terminal
from preheat.generators.drawings.schematic.piping.added_tees import with_added_tees
from preheat.generators.drawings.schematic.piping.lines import Joint, Line, joints_of, trace_lines
from preheat.generators.drawings.schematic.piping.placement import place_inlines
from preheat.generators.drawings.schematic.plant import pipe_levels
from preheat.generators.drawings.schematic.plant.bands import PlantGraph, PlantItem, find_bands, is_hot, owner
from preheat.generators.drawings.schematic.plant.equipment import (
    EquipmentDrawer,
    coils,
    load_coils,
    tee_terminal,
)
from preheat.generators.drawings.schematic.plant.spacing import space_out
from preheat.geometry.plane import Box
from preheat.network.piping import Network
from preheat.schema.components import StorageTank

_RISE = 13  # cells from the cold level to the hot one


class PlantLayout:
    """All that does not depend on the sheet. Each band's cold level is at y = 0 until it is arranged."""

    def __init__(self, network: Network) -> None:
        self.network = network
        heating, drawing = coils(network), load_coils(network)
        self._coils = {exchanger: tank for each in (heating, drawing) for tank, exchanger in each.items()}
        self._coils |= heaters_in_tanks(network)
        self.lines = with_added_tees(trace_lines(network, set(heating), set(drawing)))
        joints = joints_of(self.lines)
        arrays = [[bank.start.tag for bank in loop.banks] for loop in network.collector_loops]
        arrays = arrays or [[joint.node.tag for joint in joints if joint.is_bank]]  # they store the water
        loop_of = {tag: index for index, tags in enumerate(arrays) for tag in tags}
        nozzles: list[list[Joint]] = [[] for tags in arrays if tags]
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
        self._placements = {
            line: place_inlines(line, self._in_array, self._is_level(line)) for line in self.lines
        }
        self.arrays = [
            Array(network, *each, self._placements) for each in zip(nozzles, manifolds, strict=True)
        ]
        self.terminals: dict[Joint, Terminal] = {}
        self._spools: dict[Line, tuple[Terminal, Terminal]] = {}
        self.items = self._lay_out_plant([joint for joint in joints if joint not in self._in_array])

    def fold(self) -> None:
        """Turn the piping beyond the last solar tank back under the rest."""
        solar = self.network.solar(StorageTank)
        tanks = (item for item in self.items if any(mark.tag in solar for mark in item.group.marks))
        edge = max((item.group.origin[0] for item in tanks), default=None)
        beyond = [item for item in self.items if edge is not None and item.group.origin[0] > edge]
        if edge is None or not beyond or any(item.band for item in self.items) or len(self.arrays) > 1:
            return
        right = max(item.group.extent.right for item in self.items if item not in beyond)
        axis = int(right + min(item.group.extent.left for item in beyond))
        for item in beyond:
            x, y = item.group.origin
            item.group.origin, item.group.mirrored, item.band = (axis - x, y), True, 1

    def _band_of(self, joint: Joint) -> int:
        return self._in_array[joint] if joint in self._in_array else self._bands[owner(joint, self._coils)]

    def _is_level(self, line: Line) -> bool:
        start, end = line.start, line.end
        if not (start.is_tee and end.is_tee) or start is end:
            return True
        return is_hot(start) == is_hot(end) and self._band_of(start) == self._band_of(end)

    def _lay_out_plant(self, joints: list[Joint]) -> list[PlantItem]:
        maker = EquipmentDrawer(
            self.network, [joint for joint in joints if not joint.is_tee], self._placements, _RISE
        )
        hot = {joint.node.tag for joint in joints if not joint.is_tee and joint.lines[0].service.hot}
        items = []
        for each, band in self._bands.items():
            if isinstance(each, Joint):
                self.terminals[each] = tee_terminal(each)
                items.append(PlantItem(self.terminals[each].group, band, is_hot(each), "tee"))
            else:
                kind = next(iter(self.network.ports[each].values())).kind
                items.append(PlantItem(maker.group(each), band, each in hot, kind, each in maker.spanning))
        self.terminals |= maker.terminals
        self.rise = maker.rise
        items += filter(None, map(self._midway_item, self.lines))
        connections = {
            connection: line for line in self.lines for connection in self.connections(line, self.terminals)
        }
        space_out(PlantGraph(items, connections))
        for band in {item.band for item in items}:
            pipe_levels.stack([item for item in items if item.band == band], self.rise)
        return items

    def _midway_item(self, line: Line) -> PlantItem | None:
        """Make a spool for parts that no nozzle takes, or an elbow where a pipe leaves its band."""
        near, far = sorted((line.start, line.end), key=lambda joint: (joint in self._in_array, joint.is_tee))
        if self._placements[line].spool or near is far:
            self._spools[line] = inline_symbols.spool(
                self._placements[line].spool, EAST if is_hot(near) else WEST
            )
            return PlantItem(self._spools[line][0].group, self._band_of(near), is_hot(near))
        if (
            far.is_tee
            and not near.is_tee
            and far not in self._in_array
            and self._band_of(near) != self._band_of(far)
        ):
            elbow = Terminal(SymbolGroup(boxes=[Box(0, 0, 0, 0)]))
            self._spools[line] = (elbow, elbow)
            return PlantItem(elbow.group, self._band_of(near), line.service.hot, "tee")
        return None

    def connections(self, line: Line, terminals: dict[Joint, Terminal]) -> list[Connection]:
        """List the line's connections that have both ends among `terminals`."""
        stops = [terminals.get(line.start), *self._spools.get(line, ()), terminals.get(line.end)]
        pairs = list(zip(stops[::2], stops[1::2], strict=True))
        with_loose = 0 if line.start in self._in_array else len(pairs) - 1
        return [
            Connection(start, end, self._placements[line].loose if index == with_loose else [])
            for index, (start, end) in enumerate(pairs)
            if start and end
        ]

    def return_inlets(self, band: int) -> list[Terminal]:
        """List where the pipes from a band's array enter the plant."""
        return [
            self._spools[line][0] if line in self._spools else self.terminals[line.end]
            for line in self.lines
            if self._in_array.get(line.start) == band and line.end not in self._in_array
        ]
