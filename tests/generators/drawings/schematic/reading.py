"""Reading a drawn schematic as an engineer would: by following its lines from symbol to symbol.

Only the shapes on the sheet are used, not the layout's own records of what they stand for.
"""

import math
from collections import Counter, defaultdict
from itertools import pairwise

import networkx as nx
import shapely

from preheat.drafting.shapes import Arc, Insert, Line, Text, strokes
from preheat.generators.drawings import layers, schematic
from preheat.generators.drawings.context import Context
from preheat.geometry.plane import polar
from preheat.model.facts import Facts
from preheat.network.parts import POINT
from preheat.schema.part_types import FITTING_TYPES

NEAR = 0.01  # mm


def draw(design):
    context = Context(Facts(design))
    return context.network, schematic.sheets(context)


def views_of(sheets):
    return [placed.view for sheet in sheets for placed in sheet.placed if placed.view.title]


def shapes_of(sheets, kind):
    return [shape for view in views_of(sheets) for shape in view.shapes if isinstance(shape, kind)]


def parts_of(sheets):
    return {insert.tag: insert for insert in shapes_of(sheets, Insert) if insert.tag}


def texts_of(sheets):
    shapes = (shape for sheet in sheets for placed in sheet.placed for shape in placed.view.shapes)
    return [shape.text for shape in shapes if isinstance(shape, Text)]


def pipes_of(view):
    """But for the legend's samples, which show no part."""
    lines = (shape for shape in view.shapes if isinstance(shape, Line | Arc))
    return [line for line in lines if line.layer in layers.PIPING and line.parts]


def expected_parts(network):
    parts = [(tag, component.type) for tag, component in network.design.components.items()]
    parts += [(node.tag, node.kind) for node in network.fittings]
    for tag, component in network.design.components.items():
        parts += [
            (f"{tag}/{index + 1}", "collector") for index in range(getattr(component, "collectors", 0) or 0)
        ]
    return Counter(parts)


def expected_neighbours(network):
    """Pairs of parts that a pipe joins with nothing between."""
    pairs = [(link.start.tag, link.end.tag) for link in network.links if link.kind == "mount"]
    for leg in network.legs:
        pairs += pairwise(node.tag for node in leg.nodes if node.kind != POINT)
    return Counter(frozenset(pair) for pair in pairs)


def _trace(stroke):
    if isinstance(stroke, Arc):
        return [
            polar(stroke.centre, stroke.start + stroke.sweep * step / 60, stroke.radius) for step in range(61)
        ]
    return [*stroke.points, *stroke.points[:1] * stroke.closed]


def _touching(view):
    """For a point, the symbol that a pipe ending there is joined to."""
    symbols = [
        each
        for each in view.shapes
        if isinstance(each, Insert) and each.type not in ("collector", "collector-sensor", "immersion-heater")
    ]
    ink = [
        shapely.MultiPoint([each.port(name) for name in each.symbol.ports])
        if each.symbol.ports
        else shapely.MultiLineString([_trace(part) for part in strokes(each) if not isinstance(part, Text)])
        for each in symbols
    ]
    tree = shapely.STRtree(ink)

    def at(point):
        found = [symbols[index] for index in tree.query(shapely.Point(point), "dwithin", 0.2)]
        return min(found, key=lambda each: each.type == "storage-tank", default=None)

    return at, symbols


def drawn_neighbours(view):
    """Pairs of tagged symbols that a line joins. An untagged tee counts as the part that it belongs to."""
    at, symbols = _touching(view)
    graph = nx.MultiGraph()

    def end(point):
        symbol = at(point)
        return (round(point[0], 2), round(point[1], 2)) if symbol is None else id(symbol)

    for pipe in pipes_of(view):
        graph.add_edge(end(pipe.points[0]), end(pipe.points[-1]))
    names = {id(each): each.parts[0] for each in symbols if each.parts}
    arrows = [id(each) for each in symbols if each.type == "continuation"]
    for out in (id(each) for each in symbols if each.symbol.name == "continuation-out"):
        (leg,) = {pipe.parts for pipe in pipes_of(view) if out in (end(pipe.points[0]), end(pipe.points[-1]))}
        ends = {end(pipe.points[at]) for pipe in pipes_of(view) if pipe.parts == leg for at in (0, -1)}
        graph.add_edge(out, *(ends & set(arrows) - {out}))
    for node in [node for node in graph if node not in names]:
        ends = [other for _, other in graph.edges(node)]
        assert len(ends) == 2, f"a pipe stops short at {node}"
        graph.remove_node(node)
        graph.add_edge(*ends)
    pairs = [frozenset((names[start], names[end])) for start, end in graph.edges()]
    tanks = [each for each in symbols if each.type in ("storage-tank", "drainback-tank")]
    for each in symbols:
        if each.type in FITTING_TYPES and id(each) not in graph:  # it stands right on a tank
            tank = min(tanks, key=lambda tank: math.dist(tank.box.centre, each.pose.at))
            assert shapely.box(*tank.box).dwithin(shapely.Point(each.pose.at), 1)
            pairs.append(frozenset((tank.tag, each.tag)))
    return Counter(pair for pair in pairs if len(pair) == 2)


def pipe_faults(view):
    """Pipes that are not square, run on one another, or cross without a hop."""
    straights = [ends for pipe in pipes_of(view) if isinstance(pipe, Line) for ends in pairwise(pipe.points)]
    faults = [
        f"{ends} is not square"
        for ends in straights
        if min(abs(a - b) for a, b in zip(*ends, strict=True)) > NEAR
    ]
    at, _ = _touching(view)
    lines = [shapely.LineString([(round(x, 3), round(y, 3)) for x, y in ends]) for ends in straights]
    meetings = defaultdict(int)
    for first, second in shapely.STRtree(lines).query(lines, "intersects").T:
        if first < second:
            common = lines[first].intersection(lines[second])
            if common.length > NEAR or not all(
                lines[each].boundary.intersects(common) for each in (first, second)
            ):
                faults.append(f"pipes meet at {common.wkt}")
            else:
                meetings[common.x, common.y] += 1
    return faults + [
        f"pipes meet at {point}" for point, count in meetings.items() if count > 1 and not at(point)
    ]


def crossings(view):
    return sum(isinstance(pipe, Arc) for pipe in pipes_of(view))


def faults_of(network, sheets):
    """All that is wrong with the piping of a schematic. Joints are followed only if it is in one part."""
    drawn = Counter((insert.tag, insert.type) for insert in shapes_of(sheets, Insert) if insert.tag)
    expected = expected_parts(network)
    faults = [f"{part} is missing" for part in expected - drawn] + [
        f"{part} is extra" for part in drawn - expected
    ]
    views = views_of(sheets)
    faults += [fault for view in views for fault in pipe_faults(view)]
    if len(views) == 1:
        joined = Counter(
            {pair: count for pair, count in expected_neighbours(network).items() if len(pair) == 2}
        )
        found = drawn_neighbours(views[0])
        faults += [f"{sorted(pair)} are not joined" for pair in joined - found]
        faults += [f"{sorted(pair)} are wrongly joined" for pair in found - joined]
    return faults
