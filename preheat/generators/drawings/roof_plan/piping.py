"""The piping on the plan: lines, risers, penetrations, fittings and flow arrows."""

import math
from dataclasses import dataclass

import shapely

from preheat.drafting.clearance import Clearance
from preheat.drafting.labels import flow_arrow
from preheat.drafting.shapes import Insert, Line
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.fittings import Group, clusters, set_aside, spread
from preheat.generators.drawings.roof_plan.routes import Route, Stop
from preheat.generators.drawings.roof_plan.site import PlanContent, footprint
from preheat.generators.drawings.roof_plan.track import Riser, Straight, Track, lay_track
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.banks import PlacedBank
from preheat.geometry.plane import Box
from preheat.network.parts import Node

# All in mm on paper.
_CROSSING_GAP = 1.3
_ARROW_PITCH = 110.0
_LEAST_FOR_ARROW = 12.0
_EQUIPMENT_SIZE = 8.0


@dataclass(frozen=True)
class Piping:
    """What is drawn, kept so that it can be labelled last."""

    tracks: list[Track]
    groups: list[Group]
    components: list[Insert]


def draw_piping(view: View, site: PlanContent) -> Piping:
    """Draw the piping. The banks must be drawn already."""
    tracks = [lay_track(view, route) for route in site.routes]
    components = _components(view, site.routes)
    for track in tracks:
        _risers(view, track)
    _break_crossings(tracks)
    _hide_under_banks(view, tracks, site.banks)
    taken = Clearance()
    for shape in view.shapes:
        if isinstance(shape, Insert):
            taken.take(shape)
    for _, straight in _straights(tracks):
        taken.take_line(straight.line)
    tried = [(track, each, spread(view, track, each, taken)) for track in tracks for each in clusters(track)]
    for track in tracks:
        for piece in track.pieces():
            view.add(Line(tuple(piece), track.route.layer, parts=(track.route.leg.name,)))
        _flow_arrows(view, track, taken)
    return Piping(tracks, [group or set_aside(view, track, each) for track, each, group in tried], components)


def _straights(tracks: list[Track]) -> list[tuple[Track, Straight]]:
    return [(track, straight) for track in tracks for straight in track.straights]


def _components(view: View, routes: list[Route]) -> list[Insert]:
    """Tees, and any equipment that stands out of doors."""
    found: dict[str, tuple[Node, Stop]] = {}
    for stop in (stop for route in routes for stop in route.stops):
        if stop.node and stop.node.component and stop.node.kind != "bank":
            found.setdefault(stop.node.tag, (stop.node, stop))
    inserts = []
    for tag, (node, stop) in found.items():
        symbol = SYMBOLS[node.kind]
        size = min(1.0, _EQUIPMENT_SIZE / max(symbol.box.width, symbol.box.height))
        inserts.append(view.insert(symbol, stop.xy, tag=tag, size=size, layer=layers.EQUIPMENT))
    return inserts


def _risers(view: View, track: Track) -> None:
    parts = (track.route.leg.name,)
    for riser in track.risers:
        _riser(view, track, riser)
    for _, stop in track.stations:
        if stop.crossing in ("roof", "wall"):
            view.insert(SYMBOLS["penetration"], stop.xy, layer=layers.PENETRATIONS, parts=parts)


def _riser(view: View, track: Track, riser: Riser) -> None:
    """Draw risers so that the upper pipe runs to the centre and the lower stops at the rim."""
    before = next((each for each in reversed(track.straights) if each.end <= riser.station + 1e-6), None)
    after = next((each for each in track.straights if each.station >= riser.station - 1e-6), None)
    upper = after if riser.climbs else before
    rim = SYMBOLS["pipe-up"].box.right
    track.gaps.append(
        (riser.station - rim, riser.station) if riser.climbs else (riser.station, riser.station + rim)
    )
    rotation = upper.direction + 180 * riser.climbs if upper else 0.0
    symbol = SYMBOLS["pipe-down" if upper else "pipe-up"]
    view.insert(symbol, view.from_paper(riser.at), rotation=rotation, layer=layers.EQUIPMENT)


def _break_crossings(tracks: list[Track]) -> None:
    """Break the lower of two pipes that cross without meeting."""
    straights = _straights(tracks)
    if not straights:
        return
    lines = shapely.linestrings([straight.line for _, straight in straights])
    for first, second in shapely.STRtree(lines).query(lines, "crosses").T:
        (track, lower), (_, upper) = straights[first], straights[second]
        if (lower.level, first) < (upper.level, second):
            meeting = lines[first].intersection(lines[second]).centroid
            station = lower.station + math.dist(lower.line[0], (meeting.x, meeting.y))
            track.gaps.append((station - _CROSSING_GAP, station + _CROSSING_GAP))


def _hide_under_banks(view: View, tracks: list[Track], banks: list[PlacedBank]) -> None:
    """Pipe that passes beneath the collectors is drawn as a hidden line."""
    covers = shapely.STRtree(
        [shapely.Polygon(map(view.on_paper, footprint(bank))).buffer(-0.3) for bank in banks]
    )
    for track, straight in _straights(tracks):
        line = shapely.LineString(straight.line)
        for index in covers.query(line, "intersects"):
            ends = [
                (x, y)
                for x, y in shapely.get_coordinates(line.intersection(covers.geometries[index])).tolist()
            ]
            if len(ends) > 1 and straight.level <= banks[index].z + banks[index].rise:
                stations = [straight.station + math.dist(straight.line[0], end) for end in ends]
                track.gaps.append((min(stations) - 0.3, max(stations) + 0.3))
                view.add(Line(tuple(ends), layers.HIDDEN, parts=(track.route.leg.name,)))


def _flow_arrows(view: View, track: Track, taken: Clearance) -> None:
    if track.route.leg.dead_end:
        return
    for straight in track.straights:
        count = math.ceil(straight.length / _ARROW_PITCH) if straight.length >= _LEAST_FOR_ARROW else 0
        for index in range(count):
            spots = (
                straight.at(straight.station + straight.length * (index + share) / count)
                for share in (0.75, 0.25, 0.5)
            )
            at = next(
                (at for at in spots if taken.is_free(Box(*at, *at).grown(2.5), but=straight.line)), None
            )
            if at:
                flow_arrow(view, view.from_paper(at), straight.direction)
