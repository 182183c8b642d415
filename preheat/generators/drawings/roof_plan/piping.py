"""The piping on the plan: lines, risers, penetrations, fittings, flow arrows and sizes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import shapely

from preheat.generators.drawings import layers
from preheat.generators.drawings.clearance import Clearance
from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.labels import callout, flow_arrow, label, label_along
from preheat.generators.drawings.roof_plan.fittings import Group, clusters, set_aside, spread
from preheat.generators.drawings.roof_plan.routes import Route, Stop
from preheat.generators.drawings.roof_plan.track import Riser, Straight, Track, lay_track
from preheat.generators.drawings.services import pipe_label
from preheat.generators.drawings.shapes import Insert, Line
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import words
from preheat.generators.drawings.view import Style, View
from preheat.network.parts import Node
from preheat.schema.tube import TubeSize
from preheat.schema.units import Units

# All in mm on paper.
_CROSSING_GAP = 1.3
_ARROW_PITCH = 110.0
_LEAST_FOR_ARROW = 12.0
_LEAST_FOR_SIZE = 26.0  # a shorter branch to a bank has its size in the callout of its fittings
_LEAST_ALONE = 8.0
_EQUIPMENT_SIZE = 8.0
_TAG = Style(layer=layers.TAGS)
_CROSSINGS = {"roof": "ROOF PENETRATION,\n{} DOWN", "wall": "WALL PENETRATION,\n{}", "edge": "{} DOWN"}


@dataclass(frozen=True)
class Piping:
    """What is drawn, kept so that it can be labelled last."""

    tracks: list[Track]
    groups: list[Group]
    components: list[Insert]


def draw_piping(view: View, routes: list[Route]) -> Piping:
    """The banks must be drawn already."""
    tracks = [lay_track(view, route) for route in routes]
    components = _components(view, routes)
    for track in tracks:
        _risers(view, track)
    _break_crossings(tracks)
    taken = Clearance()
    for shape in view.shapes:
        if isinstance(shape, Insert):
            taken.take(shape)
    for straight in (straight for track in tracks for straight in track.straights):
        taken.take_line(straight.line)
    tried = [(track, each, spread(view, track, each, taken)) for track in tracks for each in clusters(track)]
    for track in tracks:
        for piece in track.pieces():
            view.add(Line(tuple(piece), track.route.layer, parts=(track.route.leg.name,)))
        _flow_arrows(view, track, taken)
    return Piping(tracks, [group or set_aside(view, track, each) for track, each, group in tried], components)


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
    """The upper pipe runs to the riser's centre, and the lower stops at its rim."""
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
    """Where two pipes cross without meeting, the lower is broken."""
    straights = [(track, straight) for track in tracks for straight in track.straights]
    if not straights:
        return
    lines = shapely.linestrings([straight.line for _, straight in straights])
    for first, second in shapely.STRtree(lines).query(lines, "crosses").T:
        (track, lower), (_, upper) = straights[first], straights[second]
        if (lower.level, first) < (upper.level, second):
            meeting = lines[first].intersection(lines[second]).centroid
            station = lower.station + math.dist(lower.line[0], (meeting.x, meeting.y))
            track.gaps.append((station - _CROSSING_GAP, station + _CROSSING_GAP))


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


def label_sizes(view: View, piping: Piping, units: Units) -> None:
    called_out = {group.track for group in piping.groups}
    longer = [track for track in piping.tracks if _length(track) >= _LEAST_ALONE]
    sized = {
        (stop.node, stop.size) for track in longer for stop in (track.route.stops[0], track.route.stops[-1])
    }
    for track in piping.tracks:
        if _length(track) < _LEAST_ALONE and any(
            (stop.node, stop.size) in sized for stop in track.route.stops
        ):
            continue  # a stub that carries on a longer pipe of its size
        for size, run in groupby(track.straights, key=lambda straight: straight.size):
            text = pipe_label(size, units, track.route.layer)
            in_callout = (
                track.route.serves_bank and track in called_out and size == _size_at_bank(track.route)
            )
            for straight in _worth_a_label(list(run), in_callout):
                label_along(
                    view, [view.from_paper(end) for end in straight.line], text, parts=(track.route.leg.name,)
                )


def _length(track: Track) -> float:
    return track.stations[-1][0]


def _worth_a_label(run: list[Straight], in_callout: bool) -> list[Straight]:
    """Each long straight of one size, or else the longest."""
    long = [straight for straight in run if straight.length > 3 * _LEAST_FOR_SIZE]
    longest = max(run, key=lambda straight: straight.length)
    return long or ([] if in_callout and longest.length < _LEAST_FOR_SIZE else [longest])


def _size_at_bank(route: Route) -> TubeSize | None:
    return next((stop.size for stop in route.stops if stop.node and stop.node.kind == "bank"), None)


def label_places(view: View, piping: Piping, units: Units) -> None:
    """Tees, equipment and penetrations."""
    for insert in piping.components:
        label(view, insert, insert.tag, _TAG, sides=("left", "right", "above", "below"))
    for route in (track.route for track in piping.tracks):
        for stop in (stop for stop in route.stops if stop.crossing):
            at = view.on_paper(stop.xy)
            text = _CROSSINGS[str(stop.crossing)].format(pipe_label(stop.size, units, route.layer))
            callout(view, Box(*at, *at).grown(2.1), text, parts=(route.leg.name,))


def label_fittings(view: View, piping: Piping, units: Units) -> None:
    for group, text in _callouts(piping.groups, units):
        target = group.inserts[len(group.inserts) // 2]
        callout(view, replace(target, parts=()), text)


def _callouts(groups: list[Group], units: Units) -> Iterator[tuple[Group, str]]:
    """One for each different set of fittings, so that a bank that differs from the rest stands out."""
    alike: dict[str, list[Group]] = {}
    for group in groups:
        route, names = group.track.route, [words(insert.type).upper() for insert in group.inserts]
        if route.serves_bank:
            side = "OUTLET" if route.leg.start.kind == "bank" else "INLET"
            names.insert(0, f"{pipe_label(_size_at_bank(route), units, route.layer)} AT BANK {side}:")
        elif names != ["EXPANSION LOOP"]:
            names = [f"{name} {insert.tag}" for name, insert in zip(names, group.inserts, strict=True)]
        alike.setdefault("\n".join(names), []).append(group)
    for text, same in alike.items():
        yield same[0], text + (f"\n(TYP. OF {len(same)})" if len(same) > 1 else "")
