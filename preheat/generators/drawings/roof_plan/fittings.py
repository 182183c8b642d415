"""Valves, vents and drains, spread along their pipe in their real order.

A design puts several fittings at one point, and at the scale of a roof their symbols are far larger than
life. So each group slides along its pipe until it fits. One that cannot is drawn on a stub of pipe nearby,
tied to its true place by a leader.
"""

import math
from dataclasses import dataclass, replace
from itertools import combinations

from preheat.drafting.clearance import Clearance
from preheat.drafting.labels import arrowhead, find_room, flow_arrow
from preheat.drafting.shapes import Insert, Line, Pose
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.track import Straight, Track
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.plane import Box, Point, add, heading, polar
from preheat.network.parts import Node

# All in mm on paper.
_STEP = 0.5
_SPACES = (1.0, 0.3)  # between neighbours: by preference, and at least
_SLIDE = 24.0  # the furthest that a symbol moves from its true place
_STUB_END = 4.0
_SITE_SCALE = 0.2  # m to the mm, from which an expansion loop shrinks too
Spot = tuple[float, Insert]  # a symbol and its station


@dataclass(frozen=True)
class Group:
    """Fittings that stand close together on one track, as they were drawn."""

    track: Track
    inserts: list[Insert]


def symbol_size(view: View) -> float:
    """Smaller scales take smaller symbols, down to what still prints clearly."""
    return max(0.6, min(1.0, round(1.15 - view.mm(1) * 7, 1)))


def clusters(track: Track) -> list[list[tuple[float, Node]]]:
    """List the track's fittings with their stations, split where they are far apart."""
    found: list[list[tuple[float, Node]]] = []
    for station, stop in track.stations:
        if stop.node and stop.node.fitting:
            alone = found and "expansion-loop" in (stop.node.kind, found[-1][-1][1].kind)
            if not found or station - found[-1][-1][0] > (0 if alone else _SLIDE):
                found.append([])
            found[-1].append((station, stop.node))
    return found


def spread(view: View, track: Track, cluster: list[tuple[float, Node]], taken: Clearance) -> Group | None:
    """Draw the fittings on their pipe, if there is room, and leave gaps in it for those in line."""
    straights = [*_along_bank(view, track, 0), *track.straights, *_along_bank(view, track, -1)]
    row = [(station, _insert(view, node)) for station, node in cluster]
    nodes = {node for _, node in cluster}
    sizes = {None, *(stop.size for _, stop in track.stations if stop.node in nodes)}
    own_size = [straight for straight in straights if straight.size in sizes]
    start = max(track.served, row[0][0] - _SLIDE)
    tries = (
        _Fitter(pipe, taken, start).fit(row, space) for pipe in (own_size, straights) for space in _SPACES
    )
    spots = next((each for each in tries if each and _are_apart(each)), None)
    if spots is None:
        return None
    for station, insert in spots:
        taken.take(view.add(insert))
        track.served = station + _reach(insert)[1]
        if half := insert.symbol.ports["out"][0] * insert.pose.size:
            track.gaps.append((station - half, station + half))
    return Group(track, [insert for _, insert in spots])


@dataclass(frozen=True)
class _Fitter:
    straights: list[Straight]
    taken: Clearance
    start: float  # no symbol may lie before this station

    def fit(self, row: list[Spot], space: float) -> list[Spot] | None:
        """Set each symbol as near its own station as leaves room for those that follow it."""
        lasts: list[Spot] = []
        limit = math.inf
        for station, insert in reversed(row):
            behind, ahead = _reach(insert)
            latest = min(limit - ahead, station + _SLIDE)
            spot = self._nearest(insert, latest, self.start - behind, latest)
            if spot is None:
                return None
            lasts.insert(0, spot)
            limit = spot[0] + behind - space
        spots, limit = [], self.start
        for (station, insert), last in zip(row, lasts, strict=True):
            behind, ahead = _reach(insert)
            spots.append(self._nearest(insert, station, limit - behind, last[0]) or last)
            limit = spots[-1][0] + ahead + space
        return spots

    def _nearest(self, insert: Insert, aim: float, first: float, last: float) -> Spot | None:
        """Return the place nearest to `aim` at which the symbol is clear of all but its own pipe."""
        behind, ahead = _reach(insert)
        choices = []
        for straight in self.straights:
            low, high = max(first, straight.station - behind), min(last, straight.end - ahead)
            if low <= high:
                steps = (high - step * _STEP for step in range(int((high - low) / _STEP) + 1))
                choices += [(station, straight) for station in (min(max(aim, low), high), low, *steps)]
        for station, straight in sorted(choices, key=lambda choice: abs(choice[0] - aim)):
            upside_down = 135 <= straight.direction <= 315
            for flip in (upside_down, not upside_down):
                pose = Pose(straight.at(station), straight.direction, flip, insert.pose.size)
                box = Box.around(map(pose.point, insert.symbol.box.corners))
                if self.taken.is_free(box.grown(-0.05), but=straight.line):
                    return station, replace(insert, pose=pose)
        return None


def set_aside(view: View, track: Track, cluster: list[tuple[float, Node]]) -> Group:
    """Draw the fittings on a stub of pipe, at the nearest free place."""
    true_place = view.on_paper(cluster[0][1].xy or (0.0, 0.0))
    row, x = [], _STUB_END
    for _, node in cluster:
        insert = _insert(view, node)
        row.append(replace(insert, pose=replace(insert.pose, at=(x - _reach(insert)[0], 0.0))))
        x = row[-1].box.right + _SPACES[0]
    box = Box.union([Box(0, -1, x + _STUB_END, 1), *(insert.box for insert in row)]).grown(1.0)
    tip, knee = find_room(
        view, Box(*true_place, *true_place), lambda tip, knee: box.moved(_corner(box, tip, knee))
    )
    shift = _corner(box, tip, knee)
    inserts = [view.add(replace(each, pose=replace(each.pose, at=add(each.pose.at, shift)))) for each in row]
    ends = [
        shift,
        *(each.port(port) for each in inserts for port in ("in", "out")),
        add(shift, (x + _STUB_END, 0)),
    ]
    parts = (track.route.leg.name,)
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        view.add(Line((start, end), track.route.layer, parts=parts))
    flow_arrow(view, view.from_paper(add(ends[-1], (-1.5, 0))), 0)
    view.add(Line(box.moved(shift).corners, layers.HIDDEN, closed=True))
    view.add(Line((tip, knee), layers.NOTES))
    view.add(arrowhead(tip, heading(knee, tip), layers.NOTES))
    return Group(track, inserts)


def _corner(box: Box, tip: Point, knee: Point) -> Point:
    """Return the shift that puts the box's nearest corner on a leader's knee."""
    return knee[0] - (box.left if knee[0] > tip[0] else box.right), knee[1] - (
        box.bottom if knee[1] > tip[1] else box.top
    )


def _insert(view: View, node: Node) -> Insert:
    symbol, is_loop = SYMBOLS[node.kind], node.kind == "expansion-loop"
    full_size = symbol.lettered or (is_loop and view.mm(1) < _SITE_SCALE)
    pose = Pose(size=1.0 if full_size else symbol_size(view))
    return Insert(
        symbol, pose, layers.EQUIPMENT if is_loop else layers.VALVES, node.tag, node.kind, (node.tag,)
    )


def _reach(insert: Insert) -> tuple[float, float]:
    """Find how far the symbol extends behind its origin (negative) and ahead of it."""
    return insert.symbol.box.left * insert.pose.size, insert.symbol.box.right * insert.pose.size


def _along_bank(view: View, track: Track, end: int) -> list[Straight]:
    """Find the bank's own manifold at an end of the track. Vents and drains may stand on it."""
    station, stop = track.stations[end]
    if stop.node is None or stop.node.kind != "bank":
        return []
    port = view.on_paper(stop.xy)
    inside = polar(port, 0 if str(stop.node.port).endswith("left") else 180, _SLIDE / 2)
    return [
        Straight((port, inside), station, None, stop.z)
        if end
        else Straight((inside, port), -_SLIDE / 2, None, stop.z)
    ]


def _are_apart(spots: list[Spot]) -> bool:
    """Tell whether no two symbols overlap, as they may on either side of a bend."""
    return not any(a.box.grown(-0.3).overlaps(b.box.grown(-0.3)) for (_, a), (_, b) in combinations(spots, 2))
