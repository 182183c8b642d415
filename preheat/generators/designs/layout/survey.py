"""Find the parts of a roof or a site that could carry the array, and the way that the banks face on each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.axes import SNAP, Axes, square_rotation, tidy_angle
from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.layout.plot import FLUSH_HEIGHTS, RACK_HEIGHTS, SQUARE_WAYS, Plot
from preheat.geometry.banks import within_half_turn
from preheat.geometry.plane import EPSILON, Box, Point, add, edges, heading, polar
from preheat.geometry.roof import Roof, RoofFace, points_of, roof_of
from preheat.model.shade import Block, obstructions, on_ground, shading_blocks, shadow
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import ANGLE
from preheat.thermal.solstice import sun_path

_LOWEST_ROOF = 8  # modules; below this the room cannot be under the roof, and stands beside it
_PIERS = 1  # modules that a ground array stands on, clear of grass and snow
_ROOM_HEIGHT = 20  # modules allowed for the shadow of an equipment room that stands beside a ground array
_GROUND_REACH = 1000  # modules beyond the room or the plot to which a ground array and its mains may go
_DETOUR = 8  # modules more than the shortest way out of a building that the mains may take
_OUTSIDE_WALL = 4  # modules from a wall to where the mains turn
_TALLEST = 300.0  # m, of a building whose height is not stated
_NEARLY_LEVEL = 0.045  # a fall for drainage, on which rows are spaced as on the flat


def plots_of(design: Design, grid: Grid, limits: LimitsInForce) -> Iterator[Plot]:
    """Yield the places for the array, the best first. Raises MissingFactError."""
    if on_ground(design):
        yield _ground(design, _square_axes(design, grid, limits))
    elif design.array.mounting == "flush":
        for axes in _flush_axes(design, grid, limits):
            roof = _turned(roof_of(design), axes)
            faces = [face for face in roof.faces if abs(face.plane[0]) < 0.01 < face.plane[1]]
            yield from _on_faces(design, axes, roof, faces)
    else:
        axes = _square_axes(design, grid, limits)
        roof = _turned(roof_of(design), axes)
        yield from _on_faces(design, axes, roof, roof.faces)


def _azimuth(design: Design, rotation: float) -> float:
    way = 1 if need(design.site.latitude, "site.latitude") >= 0 else -1
    return within_half_turn(need(design.array.azimuth, "array.azimuth") + way * rotation)


def _first_outline(design: Design) -> Sequence[Point] | None:
    if not on_ground(design):
        faces = (face.outline for face in design.roof.faces or ())
        return design.roof.outline or [(x, y) for x, y, _ in need(next(faces), "roof.faces")]
    buildings = (each.plan for each in design.site.buildings or ())
    return design.site.plot or next(buildings, None) or design.equipment_room.outline


def _square_axes(design: Design, grid: Grid, limits: LimitsInForce) -> Axes:
    """Set racks square to the building where the limit on azimuth allows, and else toward the equator."""
    corners = _first_outline(design)
    square = square_rotation(corners) if corners else 0.0
    rotation = min(
        (square + turn for turn in (0, 90, 180, 270)), key=lambda each: abs(_azimuth(design, each))
    )
    if not limits.allows(_azimuth(design, rotation), "array_azimuth", ANGLE):
        rotation = min(
            (-_azimuth(design, 0), _azimuth(design, 0)), key=lambda each: abs(_azimuth(design, each))
        )
    return Axes(grid, corners[0] if corners else (0.0, 0.0), within_half_turn(round(rotation, 3)) + 0.0)


def _flush_axes(design: Design, grid: Grid, limits: LimitsInForce) -> list[Axes]:
    """List the ways that the faces slope: those within the limit on azimuth, or else the nearest to it."""
    origin = need(_first_outline(design), "roof.faces")[0]
    slopes = [face.plane[:2] for face in roof_of(design).faces if face.slope > 0.01]
    turns = dict.fromkeys(tidy_angle(90 - heading((0, 0), slope)) for slope in slopes)
    ordered = sorted(turns, key=lambda turn: abs(_azimuth(design, turn)))
    allowed = [turn for turn in ordered if limits.allows(_azimuth(design, turn), "array_azimuth", ANGLE)]
    return [Axes(grid, origin, turn) for turn in allowed or ordered[:1]]


def _turned(roof: Roof, axes: Axes) -> Roof:
    outline = roof.stated_outline and tuple(map(axes.point, roof.stated_outline))
    faces = tuple(
        (name, tuple((*axes.point(corner), corner[2]) for corner in corners or ()))
        for name, corners in roof.stated_faces
    )
    return Roof(roof.elevation, outline, faces, roof.parapet)


def _on_faces(design: Design, axes: Axes, roof: Roof, faces: list[RoofFace]) -> Iterator[Plot]:
    """Take faces of one grade together: each of their levels alone, the largest first, and then all."""
    flush, grades = design.array.mounting == "flush", dict[float, dict[BaseGeometry, list[RoofFace]]]()
    for face in faces:
        own = 0.0 if abs(face.plane[1]) < _NEARLY_LEVEL and not flush else face.plane[1]
        grade = next((each for each in grades if abs(each - own) < 0.004), round(own, 6))
        level = roof.level_at(*points_of(face.shape.representative_point())[0])
        grades.setdefault(grade, {}).setdefault(level, []).append(face)

    def area(faces: list[RoofFace]) -> float:
        return round(sum(face.shape.area for face in faces), 1)

    def merit(grade: float) -> tuple[bool, float]:
        if not flush:
            return grade < 0, -sum(map(area, grades[grade].values()))
        return False, abs(math.degrees(math.atan(grade)) - abs(design.site.latitude or 0))

    for grade in sorted(grades, key=merit):
        levels = sorted(grades[grade].values(), key=area, reverse=True)
        for chosen in [*([level] for level in levels), *([levels] if levels[1:] else [])]:
            yield _roof_plot(design, axes, roof, chosen, grade)


def _roof_plot(design: Design, axes: Axes, roof: Roof, levels: list[list[RoofFace]], grade: float) -> Plot:
    grid, flush = axes.grid, design.array.mounting == "flush"
    stands = [_joined(faces) for faces in levels]
    lows = [min(z - grade * y for face in faces for _, y, z in face.corners) for faces in levels]
    lowest = min(z for faces in levels for face in faces for *_, z in face.corners)
    # A neighbour that does not rise above the roof is in nobody's way, nor is the building under it.
    blocks = [each for each in _turned_blocks(obstructions(design), axes) if not _is_under(each, roof)]
    solids = tuple(
        each.footprint for each in blocks if each.on_roof or each.height is None or each.top > lowest
    )
    walls = _turned_blocks([each for each in shading_blocks(design) if each.path[1] == "faces"], axes)
    height, shades = (FLUSH_HEIGHTS if flush else RACK_HEIGHTS)[0] * grid.module, []
    for faces, stand, low in zip(levels, stands, lows, strict=True):
        own = {f"the roof ({face.name})" for face in faces}
        casters = [*blocks, *(wall for wall in walls if wall.name not in own)]
        casters += [
            _banks_on(design, other, top + height, grade)
            for other, top in zip(stands, lows, strict=True)
            if top > low
        ]
        shade = _shade(design, axes, casters, low + height, grade)
        shades.append(shade.intersection(stand) if levels[1:] else shade)
    access = axes.point(design.roof.access) if isinstance(design.roof.access, tuple) else None
    walkways = tuple(
        Box.around(leg).grown((walkway.width or 3 * grid.module) / 2)
        for walkway in design.roof.walkways or ()
        for leg in _short_legs([*map(axes.point, walkway.path or ())], grid)
    )
    chase = _chase(design, axes, stands[0], [each.footprint for each in blocks if each.on_roof], access)
    round_chase = roof.level_at(*chase)
    level = min(
        z for face in roof.faces if round_chase.intersection(face.shape).area > SNAP for *_, z in face.corners
    )
    azimuth, shaded = _azimuth(design, axes.rotation), shapely.union_all(shades)
    plot = Plot(axes, azimuth, roof.outline, tuple(stands), level, solids, shaded, chase)
    if level >= _LOWEST_ROOF * grid.module:
        plot = replace(plot, building=round_chase, headroom=level)
    faceted = roof if roof.is_faceted else None
    return replace(
        plot,
        walkways=walkways,
        access=access,
        roof=faceted,
        grade=grade,
        flush=flush,
        drains=bool(design.system_type and design.system_type.drains),
        slack=_slack(design, axes),
    )


def _joined(faces: list[RoofFace]) -> BaseGeometry:
    if len(faces) == 1:
        return faces[0].shape
    grown = shapely.union_all([face.shape.buffer(5 * SNAP, join_style="mitre") for face in faces])
    return grown.buffer(-5 * SNAP, join_style="mitre").simplify(SNAP)


def _is_under(block: Block, roof: Roof) -> bool:
    return block.is_building and block.footprint.intersection(roof.outline).area > block.footprint.area / 2


def _banks_on(design: Design, stand: BaseGeometry, level: float, grade: float) -> Block:
    """Stand a block for whatever banks a higher level may carry, since they shade the level below."""
    tilt = math.radians(abs(design.site.latitude or 0) if design.array.tilt is None else design.array.tilt)
    rise = 0.0 if design.array.mounting == "flush" else (design.collector.length or 0) * math.sin(tilt)
    inner = stand.buffer(-1, join_style="mitre").convex_hull
    inner = stand.centroid if inner.is_empty else inner
    top = level + rise + min(grade * y for _, y in points_of(inner))
    return Block("banks", inner, top, 0.0, ("roof", "faces", 0))


def _turned_blocks(blocks: list[Block], axes: Axes) -> list[Block]:
    return [replace(each, footprint=axes.shape(each.footprint)) for each in blocks]


def _slack(design: Design, axes: Axes) -> float:
    shapes = [each.footprint for each in obstructions(design)]
    corners = [*(corner for shape in shapes for corner in points_of(shape)), *(_first_outline(design) or ())]
    corners += [corner[:2] for face in design.roof.faces or () for corner in face.outline or ()]
    moved = any(math.dist(axes.point(each), axes.exactly(each)) > 2e-4 for each in corners)
    return 2 * SNAP if moved else 0.0


def _ground(design: Design, axes: Axes) -> Plot:
    """Take the site's plot, or else the open ground round the equipment room."""
    grid, site, stated = axes.grid, design.site, design.equipment_room.outline
    reach, level = _GROUND_REACH * grid.module, _PIERS * grid.module
    blocks = _turned_blocks(obstructions(design), axes)
    plot = axes.shape(shapely.Polygon(site.plot)) if site.plot else None
    room = axes.shape(shapely.Polygon(stated)) if stated else None
    buildings = [each.footprint for each in blocks if each.is_building and each.footprint.area]
    if room is None:
        host = min(buildings, key=lambda each: round(each.distance(plot or buildings[0]), 2), default=None)
    else:
        host = next((each for each in buildings if each.contains(room.centroid)), room)
        blocks.append(
            Block("room", room, _ROOM_HEIGHT * grid.module * (host is room), 0.0, ("site", "obstructions", 0))
        )
    ways: tuple[tuple[int, int], ...] = SQUARE_WAYS[:1]
    if host is not None:
        chase, ways = _way_out(host, room, plot, grid)
    elif plot is not None:
        chase = grid.nearest(plot.centroid.x), grid.nearest(plot.bounds[3] + _OUTSIDE_WALL * grid.module)
    else:
        chase = (0.0, -grid.module)
    around = Box.around([chase, *(points_of(plot) if plot else ())]).grown(reach)
    outline = shapely.box(*around._replace(top=around.top if host else chase[1] + grid.module))
    shade = _shade(design, axes, blocks, level + RACK_HEIGHTS[0] * grid.module, 0.0)
    solids = tuple(each.footprint for each in blocks)
    ground = Plot(
        axes, _azimuth(design, axes.rotation), outline, (plot or outline,), level, solids, shade, chase
    )
    heights = [each.height for each in blocks if each.footprint is host and each.is_building and each.height]
    ground = replace(ground, building=host, headroom=min(heights, default=math.inf))
    return replace(ground, buried=True, slack=_slack(design, axes), riser_ways=ways)


def _way_out(
    building: BaseGeometry, room: BaseGeometry | None, plot: BaseGeometry | None, grid: Grid
) -> tuple[Point, tuple[tuple[int, int], ...]]:
    """Find where the mains leave a building, by a wall near its room, and the ways along that wall."""
    goal = plot or shapely.Point(add(points_of(building.centroid)[0], (0, -_TALLEST)))
    ring = shapely.orient_polygons(building).exterior
    walls = [
        shapely.LineString(wall) for wall in edges(points_of(ring)[:-1], closed=True) if wall[0] != wall[1]
    ]
    if room is not None:
        walls = [wall for wall in walls if wall.distance(room) <= ring.distance(room) + _DETOUR * grid.module]
    exits = []
    for wall in walls:
        end = min(wall.length / 2, 2 * _OUTSIDE_WALL * grid.module if room is None else grid.module)
        along = min(max(wall.project((room or goal).centroid), end), wall.length - end)
        way = heading(*points_of(wall))
        exits.append(
            (polar(points_of(wall.interpolate(along))[0], way - 90, _OUTSIDE_WALL * grid.module), way)
        )
    (x, y), way = min(exits, key=lambda each: round(goal.distance(shapely.Point(each[0])), 2))
    is_across = abs(math.cos(math.radians(way))) > math.sqrt(0.5)
    return (grid.nearest(x), grid.nearest(y)), SQUARE_WAYS[:2] if is_across else SQUARE_WAYS[2:]


def _short_legs(path: Sequence[Point], grid: Grid) -> list[tuple[Point, Point]]:
    """List the path's legs, with each slanting one cut up so that boxes can follow it."""
    legs: list[tuple[Point, Point]] = []
    for (x0, y0), (x1, y1) in pairwise(path):
        pieces = max(1, math.ceil(min(abs(x1 - x0), abs(y1 - y0)) / (3 * grid.module)))
        points = [(x0 + (x1 - x0) * i / pieces, y0 + (y1 - y0) * i / pieces) for i in range(pieces + 1)]
        legs += pairwise(points)
    return legs


def _shade(design: Design, axes: Axes, blocks: list[Block], level: float, grade: float) -> BaseGeometry:
    """Find the winter shadows on the plane z = level + grade y, by shearing space until that is flat."""
    path = sun_path(need(design.site.latitude, "site.latitude"), _azimuth(design, axes.rotation))
    # A winter shadow's tip curves away from its caster, so half-hourly chords can only overstate it.
    suns = [sun._replace(z=sun.z - grade * sun.y) for sun in path[::6]]
    shadows = []
    for block in blocks:
        top = _TALLEST if block.height is None else block.top
        top -= min(grade * y for _, y in points_of(block.footprint))
        shadows.append(shadow(replace(block, height=top, base=0.0), level, suns))
    grown = shapely.union_all(shadows).buffer(SNAP, join_style="mitre", mitre_limit=2)
    return grown.simplify(EPSILON)


def _chase(
    design: Design, axes: Axes, stand: BaseGeometry, busy: list[BaseGeometry], access: Point | None
) -> Point:
    """Put the chase where the brief says, else over the equipment room, else near the way up.

    An array that drains back needs it at the foot of the slope.
    """
    if isinstance(design.roof.chase, tuple):
        return axes.point(design.roof.chase)
    grid = axes.grid
    inner = stand.buffer(-3 * grid.module, join_style="mitre")
    choices = stand if inner.is_empty else inner
    if design.system_type and design.system_type.drains and design.roof.faces:
        near = shapely.Point(
            stand.bounds[2 if (access or (0, 0))[0] > stand.centroid.x else 0], stand.bounds[1]
        )
    elif design.equipment_room.outline:
        near = axes.shape(shapely.Polygon(design.equipment_room.outline)).representative_point()
    else:
        near = shapely.Point(access or (stand.centroid.x, stand.bounds[3]))
    busy = [*busy, *([shapely.Point(access)] if access else [])]
    clear = choices.difference(shapely.union_all(busy).buffer(5 * grid.module, cap_style="square"))
    x, y = shapely.shortest_line(choices if clear.is_empty else clear, near).coords[0]
    return grid.nearest(x), grid.nearest(y)
