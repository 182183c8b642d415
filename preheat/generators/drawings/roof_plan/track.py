"""A route on paper: its straights, measured from its start, and the gaps that symbols leave in them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from preheat.drafting.view import View
from preheat.generators.drawings.roof_plan.routes import Route, Stop
from preheat.geometry.plane import Point, Segment, heading, polar
from preheat.schema.tube import TubeSize

_SAME_PLACE = 0.05  # mm
_LEAST_RISER = 0.15  # m; a smaller step in level is an offset, and has no symbol


@dataclass(frozen=True)
class Straight:
    line: Segment
    station: float  # of its start, mm along the track
    size: TubeSize | None
    level: float

    @property
    def length(self) -> float:
        return math.dist(*self.line)

    @property
    def end(self) -> float:
        return self.station + self.length

    @property
    def direction(self) -> float:
        return heading(*self.line)

    def at(self, station: float) -> Point:
        return polar(self.line[0], self.direction, station - self.station)


@dataclass(frozen=True)
class Riser:
    station: float
    at: Point
    climbs: bool  # the way that the fluid flows


@dataclass(eq=False)
class Track:
    route: Route
    stations: list[tuple[float, Stop]]
    straights: list[Straight]
    risers: list[Riser]
    gaps: list[tuple[float, float]] = field(default_factory=list)
    served: float = -math.inf  # the station up to which fittings are drawn

    def pieces(self) -> Iterator[list[Point]]:
        """Yield the polylines that are left between the gaps."""
        starts = [0.0]
        ends = []
        for low, high in sorted(self.gaps):
            ends.append(low)
            starts.append(max(high, starts[-1]))
        for start, end in zip(starts, [*ends, math.inf], strict=True):
            within = [
                each for each in self.straights if min(each.end, end) - max(each.station, start) > _SAME_PLACE
            ]
            if within:
                yield [
                    within[0].at(max(start, within[0].station)),
                    *(each.at(min(end, each.end)) for each in within),
                ]


def lay_track(view: View, route: Route) -> Track:
    track = Track(route, [(0.0, route.stops[0])], [], [])
    station = 0.0
    for before, stop in pairwise(route.stops):
        line = (view.on_paper(before.xy), view.on_paper(stop.xy))
        if math.dist(*line) > _SAME_PLACE:
            _extend(track, Straight(line, station, stop.size, (before.z + stop.z) / 2))
            station += math.dist(*line)
        elif _is_riser(before, stop) and not (track.risers and track.risers[-1].station == station):
            track.risers.append(Riser(station, line[0], stop.z > before.z))
        track.stations.append((station, stop))
    return track


def _is_riser(before: Stop, stop: Stop) -> bool:
    return abs(stop.z - before.z) > _LEAST_RISER or bool({before.crossing, stop.crossing} & {"roof", "edge"})


def _extend(track: Track, straight: Straight) -> None:
    """Join up the straights, through any point that is part way along one."""
    last = track.straights[-1] if track.straights else None
    at_riser = bool(track.risers) and track.risers[-1].station == straight.station
    if (
        last
        and not at_riser
        and last.size == straight.size
        and abs(last.direction - straight.direction) < 0.01
    ):
        track.straights[-1] = Straight((last.line[0], straight.line[1]), last.station, last.size, last.level)
    else:
        track.straights.append(straight)
