"""Sizes along the pipes, and callouts for penetrations and fittings."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from preheat.drafting.labels import callout, label, label_along
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.fittings import Group
from preheat.generators.drawings.roof_plan.piping import Piping
from preheat.generators.drawings.roof_plan.routes import Route, Stop
from preheat.generators.drawings.roof_plan.track import Straight, Track
from preheat.generators.drawings.services import pipe_label
from preheat.generators.drawings.values import Values, words
from preheat.geometry.plane import Box, between
from preheat.schema.tube import TubeSize
from preheat.schema.units import Units

_LEAST_FOR_SIZE = 26.0  # mm; a shorter branch to a bank has its size in the callout of its fittings
_LEAST_ALONE = 14.0  # mm
_SIDE_BY_SIDE = 12.0  # mm
_TAG = Style(layer=layers.TAGS)
_CROSSINGS = {"roof": ("ROOF PENETRATION", " DOWN"), "wall": ("WALL PENETRATION", ""), "edge": ("", " DOWN")}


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
        if _length(track) < _LEAST_FOR_SIZE and _is_named_at_crossing(track.route):
            continue
        for size, run in groupby(track.straights, key=lambda straight: straight.size):
            text = pipe_label(size, units, track.route.layer)
            in_callout = (
                track.route.serves_bank and track in called_out and size == _size_at_bank(track.route)
            )
            for straight in _worth_a_label(list(run), in_callout):
                label_along(
                    view, [view.from_paper(end) for end in straight.line], text, parts=(track.route.leg.name,)
                )


def _is_named_at_crossing(route: Route) -> bool:
    return any(stop.crossing for stop in route.stops) and len({stop.size for stop in route.stops}) == 1


def _length(track: Track) -> float:
    return track.stations[-1][0]


def _worth_a_label(run: list[Straight], in_callout: bool) -> list[Straight]:
    """Choose what to label: each long straight of one size, or else the longest."""
    long = [straight for straight in run if straight.length > 3 * _LEAST_FOR_SIZE]
    longest = max(run, key=lambda straight: straight.length)
    return long or ([] if in_callout and longest.length < _LEAST_FOR_SIZE else [longest])


def _size_at_bank(route: Route) -> TubeSize | None:
    return next((stop.size for stop in route.stops if stop.node and stop.node.kind == "bank"), None)


def label_places(view: View, piping: Piping, units: Units) -> None:
    """Tees, equipment and penetrations."""
    for insert in piping.components:
        label(view, insert, insert.tag, _TAG, sides=("left", "right", "above", "below"))
    for near in _crossings(view, piping):
        box = Box.around(view.on_paper(stop.xy) for _, stop in near).grown(2.1)
        name, way = _CROSSINGS[str(near[0][1].crossing)]
        heading = [f"{name}{'S' * (len(near) > 1)},"] if name else []
        pipes = [pipe_label(stop.size, units, route.layer) + way for route, stop in near]
        callout(view, box, "\n".join(heading + pipes), parts=tuple(route.leg.name for route, _ in near))


def _crossings(view: View, piping: Piping) -> list[list[tuple[Route, Stop]]]:
    """Label where pipes leave the plan. Those of a kind that stand side by side share a callout."""
    groups: list[list[tuple[Route, Stop]]] = []
    for route in (track.route for track in piping.tracks):
        for stop in (stop for stop in route.stops if stop.crossing):
            beside = (
                group
                for group in groups
                if group[0][1].crossing == stop.crossing
                and math.dist(group[0][1].xy, stop.xy) < view.mm(_SIDE_BY_SIDE)
            )
            if group := next(beside, None):
                group.append((route, stop))
            else:
                groups.append([(route, stop)])
    return groups


def label_buried(view: View, piping: Piping, values: Values) -> None:
    buried = [straight for track in piping.tracks for straight in track.straights if straight.level < 0]
    if buried:
        longest = max(buried, key=lambda straight: straight.length)
        text = f"BURIED MAINS,\nEL. {values.level(longest.level)}"
        callout(view, view.from_paper(between(*longest.line, 0.65)), text)


def label_fittings(view: View, piping: Piping, units: Units) -> None:
    for group, text in _callouts(piping.groups, units):
        target = group.inserts[len(group.inserts) // 2]
        callout(view, replace(target, parts=()), text)


def _naming(group: Group, units: Units) -> list[str]:
    route, names = group.track.route, [words(insert.type).upper() for insert in group.inserts]
    if names == ["EXPANSION LOOP"]:
        return names
    if route.serves_bank:
        side = "OUTLET" if route.leg.start.kind == "bank" else "INLET"
        return [f"{pipe_label(_size_at_bank(route), units, route.layer)} AT BANK {side}:", *names]
    return [f"{name} {insert.tag}" for name, insert in zip(names, group.inserts, strict=True)]


def _callouts(groups: list[Group], units: Units) -> Iterator[tuple[Group, str]]:
    """Label each different set of fittings once, so that a bank that differs stands out."""
    alike: dict[str, list[Group]] = {}
    for group in groups:
        alike.setdefault("\n".join(_naming(group, units)), []).append(group)
    for text, same in alike.items():
        yield same[0], text + (f"\n(TYP. OF {len(same)})" if len(same) > 1 else "")
