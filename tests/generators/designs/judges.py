"""Second opinions on a brief and on its design. They share no geometry with the generator."""

import math
from itertools import combinations

import numpy as np
import shapely
import shapely.affinity

from preheat.network.piping import build_network
from preheat.schema.components import Bank, ExpansionTank, StorageTank

FOOT = 0.3048
SLACK = 0.01  # m, for coordinates that are rounded as they are written


def winter_suns(latitude, azimuth):
    """Across the sheet and up it, for each metre of climb to the sun, every ten minutes from 10 to 14."""
    site, declination = math.radians(abs(latitude)), math.radians(-23.45)
    for hour_angle in np.radians(np.linspace(-30, 30, 25)):
        altitude = math.asin(
            math.sin(site) * math.sin(declination)
            + math.cos(site) * math.cos(declination) * math.cos(hour_angle)
        )
        bearing = math.asin(math.cos(declination) * math.sin(hour_angle) / math.cos(altitude)) - math.radians(
            azimuth
        )
        westwards = -1 if latitude > 0 else 1
        yield westwards * math.sin(bearing) / math.tan(altitude), -math.cos(bearing) / math.tan(altitude)


def bank_counts(brief):
    """For each bank size whose flow its manifold can carry, the fewest banks within 10 % of the area."""
    collector, area = brief.collector, brief.feasibility.calculated_area
    bore_area = math.pi / 4 * collector.manifold_size.bore("L") ** 2
    counts = {}
    for size in range(4, 8):
        near = [n for n in range(1, 100) if abs(n * size * collector.aperture_area / area - 1) <= 0.1]
        if near and size * collector.flow.rate / bore_area <= 5 * FOOT:
            counts[size] = near[0]
    return counts


def roof_holds(brief, margin):
    """Whether some grouping fits a one-foot raster, `margin` from everything, at the flattest tilt."""
    tilt, length = math.radians(max(10, math.ceil(abs(brief.site.latitude) - 10))), brief.collector.length
    depth, rise = length * math.cos(tilt), length * math.sin(tilt)
    suns = list(winter_suns(brief.site.latitude, brief.array.azimuth))
    pitch = math.ceil((depth + max(3 * FOOT, *(-rise * up for _, up in suns))) / FOOT)
    free, deep = _free_cells(brief, margin, suns), math.ceil(depth / FOOT) + 1
    strips = [free[row : row + deep].all(axis=0) for row in range(len(free) - deep + 1)]
    for size, banks in bank_counts(brief).items():
        wide = math.ceil((size * brief.collector.width + (size - 1) * FOOT / 2) / FOOT)
        most = [0] * (len(strips) + pitch)
        for row in reversed(range(len(strips))):
            most[row] = max(most[row + 1], _banks_in(strips[row], wide) + most[row + pitch])
        if most[0] >= banks:
            return True
    return False


def _free_cells(brief, margin, suns):
    roof = shapely.Polygon(brief.roof.outline)
    free = roof.buffer(-margin, join_style="mitre")
    for spot in (brief.roof.chase, brief.roof.access):
        free -= shapely.Point(spot).buffer(margin + FOOT, cap_style="square")
    for obstruction in brief.roof.obstructions:
        box, height = _box(obstruction), max(0.0, obstruction.height - 2 * FOOT)
        tips = [shapely.affinity.translate(box, -height * across, -height * up) for across, up in suns]
        free -= shapely.union_all([box, *tips]).convex_hull | box.buffer(margin, join_style="mitre")
    x0, y0, x1, y1 = roof.bounds
    return shapely.intersects_xy(free, *np.meshgrid(np.arange(x0, x1, FOOT), np.arange(y0, y1, FOOT)))


def _banks_in(cells, wide):
    changes = np.flatnonzero(np.diff(np.concatenate([[0], cells, [0]])))
    return int(((changes[1::2] - changes[::2] - 1 + 3) // (wide + 3)).sum())


def _box(obstruction):
    return shapely.MultiPoint(obstruction.corners).envelope


def faults_in_plan(design):
    """What an engineer would object to on the plans, though no rule does."""
    network = build_network(design)
    pipes = [link for link in network.links if link.kind == "pipe" and link.length]
    banks = [
        shapely.MultiPoint([node.xy for node in network.ports[tag].values()]).convex_hull
        for tag in design.all_of(Bank)
    ]
    turns = {bank.rotation or 0 for bank in design.all_of(Bank).values()}
    room = shapely.Polygon(design.equipment_room.outline)
    for pipe in pipes if turns == {0} and math.isclose(room.area, room.envelope.area) else ():
        steps = np.abs(np.subtract([*pipe.start.xy, pipe.start.z], [*pipe.end.xy, pipe.end.z]))
        if (steps > SLACK).sum() > 1:
            yield f"{pipe.leg} is not square"
    outdoors = [pipe for pipe in pipes if min(pipe.start.z, pipe.end.z) > (design.roof.elevation or 0)]
    yield from _faults_outdoors(design, outdoors, banks)
    yield from _faults_indoors(design, pipes)


def _line(pipe):
    return shapely.MultiPoint([pipe.start.xy, pipe.end.xy]).convex_hull


def _faults_outdoors(design, pipes, banks):
    roof = design.roof
    doors = shapely.MultiPoint([each for each in (roof.chase, roof.access) if isinstance(each, tuple)])
    boxes = [box for box in map(_box, roof.obstructions or ()) if box.distance(doors) > 4 * FOOT]
    solid = shapely.union_all([*banks, *boxes]).buffer(-SLACK)
    things = {str(pipe): _line(pipe) for pipe in pipes}
    for number, walkway in enumerate(roof.walkways or ()):
        things[f"walkway {number + 1}"] = shapely.LineString(walkway.path).buffer(
            walkway.width / 2, cap_style="flat"
        )
    over_room = roof.outline and roof.elevation > 8 * FOOT  # otherwise the mains leave it sideways
    outline = shapely.Polygon(roof.outline).buffer(SLACK) if over_room else None
    for name, shape in things.items():
        if shape.intersects(solid):
            yield f"{name} crosses a bank or an obstruction"
        if outline and not outline.covers(shape):
            yield f"{name} leaves the roof"
    level = [pipe for pipe in pipes if pipe.plan_length > SLACK]
    lines = [_line(pipe) for pipe in level]
    for first, second in shapely.STRtree(lines).query(lines, "crosses").T if lines else ():
        if abs(level[first].start.z - level[second].start.z) < SLACK:
            yield f"{level[first].leg} runs into {level[second].leg}"


def clashes(design):
    """Pairs of runs that come within an inch of each other in space, and do not meet at a part."""
    pipes = [link for link in build_network(design).links if link.kind == "pipe" and link.length]
    ends = np.array([[[*node.xy, node.z] for node in (pipe.start, pipe.end)] for pipe in pipes])
    low, high = ends.min(axis=1) - 0.013, ends.max(axis=1) + 0.013
    square = ((high - low) > 0.04).sum(axis=1) == 1
    near = ((low[:, None] < high) & (high[:, None] > low)).all(axis=2) & square & square[:, None]
    for first, second in np.argwhere(np.triu(near, 1)):
        legs = pipes[first].leg, pipes[second].leg
        if not {legs[0].start.tag, legs[0].end.tag} & {legs[1].start.tag, legs[1].end.tag}:
            yield f"{legs[0]} meets {legs[1]}"


def _faults_indoors(design, pipes):
    yield from clashes(design)
    room = shapely.Polygon(design.equipment_room.outline)
    tanks = {**design.all_of(StorageTank), **design.all_of(ExpansionTank)}
    shells = {tag: shapely.Point(tank.at[:2]).buffer(tank.diameter / 2) for tag, tank in tanks.items()}
    for tag, component in design.components.items():
        if component.type not in ("bank", "tee") and not room.covers(
            shells.get(tag, shapely.Point(component.at[:2]))
        ):
            yield f"{tag} is not in the room"
    for first, second in combinations(shells, 2):
        if shells[first].distance(shells[second]) < 0.59:
            yield f"{first} crowds {second}"
    for tag, tank in tanks.items():
        top = tank.at[2] + tank.height
        if top > (design.roof.elevation or 0) > 8 * FOOT:
            yield f"{tag} is taller than the building"
        for pipe in pipes:
            own = tag in (pipe.leg.start.tag, pipe.leg.end.tag)
            if (
                not own
                and max(pipe.start.z, pipe.end.z) > 0
                and min(pipe.start.z, pipe.end.z) <= top
                and _line(pipe).intersects(shells[tag])
            ):
                yield f"{pipe.leg} passes through {tag}"
