"""List what could be the roof in a plan, and choose among them only where the drawing leaves no doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Point, Polygon

from preheat.drafting.reading.dxf import read_dxf
from preheat.drafting.reading.page import Page, Stroke
from preheat.importers.roof.layers import is_lettering, may_obstruct, rank, short_name
from preheat.importers.roof.scale import METRES, SMALLEST_ROOF, UNIT_NAMES, dimensioned_unit, likely_units
from preheat.importers.roof.shapes import Shapes, is_inner_line, is_rectangle, is_within, outermost, shapes_of
from preheat.schema import limits, units
from preheat.schema.files.errors import InputError, closest, listed, quoted

XY = tuple[float, float]

ALL_LAYERS = "*"
_TITLE_BLOCK = re.compile(r"\b(sheet|drawn|checked|scale|project|dwg|drawing|rev|date|title)\b", re.I)
_SMALLEST_OBSTRUCTION = 0.25  # m across; smaller shapes are drains, arrowheads and the like
_RIVAL = 0.25  # a shape with this share of the roof's area could itself be the roof
_MOST_ON_A_LAYER = 12
_MOST_LISTED = 12


@dataclass(frozen=True)
class Candidate:
    """A shape that may be the roof. `outline` is as drawn, and may be in any of `units`."""

    layer: str
    number: int  # on its layer, from 1
    outline: tuple[XY, ...]
    units: tuple[str, ...]
    evidence: str  # of the units, to follow "as"
    may_be_border: bool = False

    @property
    def shape(self) -> Polygon:
        return Polygon(self.outline)

    def area(self, unit: str) -> float:
        """Give its area in m2, if the drawing is in `unit`."""
        return float(self.shape.area * METRES[unit] ** 2)

    def area_words(self, unit: str) -> str:
        system: units.Units = "ip" if unit in ("ft", "in") else "si"
        area = units.AREA.from_si(self.area(unit), system)
        return f"{area:,.1f} ft2" if system == "ip" else f"{area:,.2f} m2"


class UnclearRoofError(InputError):
    """The plan leaves the layer, outline or unit in doubt. Its message lists the candidates."""


class RoofPlan:
    """A DXF, read for its roof. Raises InputError if it cannot be read."""

    def __init__(self, raw: bytes, file: str, page: int | None = None) -> None:
        self.file = file
        pages = read_dxf(raw, file)
        if page is not None and not 1 <= page <= len(pages):
            raise InputError.at(
                file, None, f"has no page {page}. Its model space and layouts are 1 to {len(pages)}."
            )
        self.page: Page = (
            pages[page - 1] if page else next((each for each in pages if each.strokes), pages[0])
        )
        self.dimensioned = dimensioned_unit(self.page)
        self._strokes: dict[str, list[Stroke]] = {}
        for stroke in self.page.strokes:
            if not stroke.annotation:
                self._strokes.setdefault(stroke.layer, []).append(stroke)
        self._shapes: dict[str, Shapes | None] = {}

    def candidates(self, layer: str | None = None, unit: str | None = None) -> list[Candidate]:
        """List the shapes that may be the roof, the likeliest first, on one layer or on all."""
        if layer is not None:
            return list(self._on_layer(self._layer_named(layer), unit))
        layers = [name for name in self._strokes if rank(name) == 0 or not is_lettering(name)]
        groups = [found for name in layers if (found := list(self._on_layer(name, unit)))]
        groups.sort(key=lambda found: (rank(found[0].layer), -found[0].shape.area))
        return [each for found in groups for each in found] or list(self._on_layer(ALL_LAYERS, unit))

    def choose(
        self, layer: str | None, unit: str | None, number: int | None
    ) -> tuple[Candidate, list[Candidate]]:
        """Give the roof, and the other shapes on its layer. Raises UnclearRoofError rather than guess."""
        found = self.candidates(layer, unit)
        if not found:
            where = "" if layer is None else f" on the layer {quoted(layer)}"
            hidden = "Close the roof's edge, thaw its layer, or check --drawing-unit."
            raise InputError.at(self.file, None, f"has no closed outline of a roof's size{where}. {hidden}")
        first = found[0]
        own = [each for each in found if each.layer == first.layer]
        if any(_is_rival(each, first) for each in found if each.layer != first.layer):
            raise self._unclear("does not show which layer has the roof. Name it with --layer", found)
        if number is not None and not 1 <= number <= len(own):
            raise self._unclear(f"has no outline {number} on this layer. Choose one with --outline", own)
        if number is None and first.may_be_border:
            raise self._unclear("has an outline that may be the sheet's border. Choose with --outline", own)
        roof = own[(number or 1) - 1]
        if len(roof.units) != 1 or (self.dimensioned == "" and unit is None):
            raise self._unclear("does not show its unit for certain. Give it with --drawing-unit", own)
        return roof, [each for each in own if each is not roof]

    def obstructions(self, roof: Candidate, unit: str) -> list[tuple[str, Polygon]]:
        """Name and outline each closed shape on the roof, from north to south."""
        around, least = roof.shape, _SMALLEST_OBSTRUCTION / METRES[unit]
        found: list[Polygon] = []
        for layer in self._strokes:
            is_drawn = may_obstruct(layer)
            if is_drawn and (shapes := self._shapes_on(layer)):
                # Drainage lines may run up to a skylight, which then shows only as a rectangle among them.
                boxes = [each for each in shapes.faces if _stands_clear(each, around, least)]
                found += [*shapes.drawn, *shapes.outer, *shapes.inner, *boxes]
        found = [
            each
            for each in found
            if each.area > least**2 / 2
            and each.area > each.length * least / 8
            and not is_inner_line(each, around)
            and each.area < around.area / 2
            and each.intersection(around).area > each.area / 2
        ]
        merged = [
            Polygon(each.exterior).simplify(least / 20)
            for each in shapely.get_parts(shapely.union_all(outermost(found)))
        ]
        if len(merged) > limits.OBSTRUCTIONS:
            message = (
                f"has more than the limit of {limits.OBSTRUCTIONS} shapes on the roof. Freeze some layers."
            )
            raise InputError.at(self.file, None, message)
        merged.sort(key=lambda each: (-each.bounds[3], each.bounds[0]))
        return [(self._name_of(each) or f"Obstruction {index}", each) for index, each in enumerate(merged, 1)]

    def _name_of(self, shape: Polygon) -> str:
        words = (each for each in self.page.labels if each.text[:1].isalpha())
        inside = (each.text for each in words if shapely.contains_xy(shape, *each.centre))
        blocks = (
            each.name
            for each in self.page.inserts
            if each.name[:1].isalpha() and shape.intersects(Point(each.at))
        )
        return next(inside, "")[:60] or next((name for name in blocks if "$" not in name), "")[:60]

    def _layer_named(self, name: str) -> str:
        for spelling in (str, str.lower, lambda each: short_name(each).lower()):
            same = [each for each in (*self._strokes, ALL_LAYERS) if spelling(each) == spelling(name)]
            if len(same) == 1:
                return same[0]
        close = closest(name, self._strokes, likeness=0.5)
        advice = f"Did you mean '{close}'?" if close else "Leave out --layer to list the likely ones."
        raise InputError.at(self.file, None, f"shows nothing on a layer {quoted(name)}. {advice}")

    def _shapes_on(self, layer: str) -> Shapes | None:
        if layer not in self._shapes:
            drawn = (
                each for name, all_of in self._strokes.items() if not is_lettering(name) for each in all_of
            )
            self._shapes[layer] = shapes_of(list(drawn) if layer == ALL_LAYERS else self._strokes[layer])
        return self._shapes[layer]

    def crowded_layers(self) -> list[str]:
        """Name the layers that had too many lines to search."""
        return [name for name, shapes in self._shapes.items() if shapes is None and name != ALL_LAYERS]

    def _on_layer(self, layer: str, unit: str | None) -> Iterator[Candidate]:
        shapes = self._shapes_on(layer) or Shapes()
        outer, inner = outermost(shapes.outer), shapes.inner
        while outer and self._is_border(outer[0], inner):
            within = [
                each for each in inner if is_within(each, outer[0]) and each.area < 0.999 * outer[0].area
            ]
            outer, inner = outermost([*within, *outer[1:]]), within
            inner = [each for each in inner if not any(each is other for other in outer)]
        if not outer:
            return
        # Polylines that touch, such as a house and its garage, are listed singly and then as one.
        single = [
            each
            for each in outermost([ring for ring in shapes.drawn if any(is_within(ring, o) for o in outer)])
            if any(each.exterior.distance(whole.exterior) < shapes.gap for whole in outer)
        ]
        if sum(each.area for each in single) < 0.9 * outer[0].area or _are_slopes(single):
            single = []
        ordered = [*single, *(each for each in outer if not any(is_within(each, ring) for ring in single))]
        if not any(is_within(each, outer[0]) for each in single):
            ordered.sort(key=lambda each: -each.area)
        rivals = [] if rank(layer) == 0 else _framed(outer[0], inner)
        sized = likely_units(ordered[0].area, self.page.unit, self.dimensioned)
        choices, evidence = ((unit,), "you have said") if unit else sized
        largest = max((METRES[each] for each in choices), default=0)
        kept = [
            each
            for each in (*ordered, *rivals)
            if each.area * largest**2 >= SMALLEST_ROOF / (4 if unit else 1)
        ]
        for number, shape in enumerate(kept[:_MOST_ON_A_LAYER], 1):
            found = Candidate(layer, number, corners_of(shape), choices, evidence)
            yield replace(found, may_be_border=bool(rivals) and number == 1)

    def _is_border(self, shape: Polygon, inner: Sequence[Polygon]) -> bool:
        """A border is a level rectangle around a title block's words, or around every dimension."""
        if shape.area < 0.99 * shape.envelope.area or not any(
            0.01 < each.area / shape.area < 0.999 for each in inner
        ):
            return False
        inside = [each.text for each in self.page.labels if shape.contains(Point(each.centre))]
        return len({word.lower() for text in inside for word in _TITLE_BLOCK.findall(text)}) >= 2

    def _unclear(self, what: str, candidates: Sequence[Candidate]) -> UnclearRoofError:
        lines = [f"  {candidate_words(each)}" for each in candidates[:_MOST_LISTED]]
        more = [f"  and {len(candidates) - len(lines)} less likely"] if len(candidates) > len(lines) else []
        return UnclearRoofError.at(self.file, None, "\n".join([f"{what}:", *lines, *more]))


def candidate_words(candidate: Candidate) -> str:
    areas = (f"{candidate.area_words(unit)} if drawn in {UNIT_NAMES[unit]}" for unit in candidate.units)
    area = candidate.area_words(candidate.units[0]) if len(candidate.units) == 1 else listed(areas, "or")
    return f"layer '{candidate.layer}', outline {candidate.number}: {area}"


def corners_of(shape: Polygon) -> tuple[XY, ...]:
    """List the corners anticlockwise from the south-west, thinning a curve to the limit on points."""
    tolerance = shape.length * 1e-7
    while len((thinned := shape.simplify(tolerance)).exterior.coords) > limits.POINTS:
        tolerance *= 2
    ring = thinned.exterior
    points = [(x, y) for x, y in (ring if ring.is_ccw else ring.reverse()).coords[:-1]]
    first = points.index(min(points, key=sum))
    return (*points[first:], *points[:first])


def _is_rival(other: Candidate, first: Candidate) -> bool:
    """Tell whether a shape on another layer leaves any doubt that `first` is the roof."""
    shape, roof = other.shape, first.shape
    is_part = is_within(shape, roof) and (shape.area < _RIVAL * roof.area or shape.area > 0.99 * roof.area)
    if rank(first.layer) == 0:
        return (
            rank(other.layer) == 0
            and not is_part
            and not (is_within(shape, roof) and is_inner_line(shape, roof))
        )
    is_framed = is_rectangle(roof) and shape.area > roof.area / 10 and rank(first.layer) > 1
    return rank(other.layer) < 3 and (not is_part or (is_framed and not is_inner_line(shape, roof)))


def _framed(shape: Polygon, inner: Sequence[Polygon]) -> list[Polygon]:
    """Find the large shapes inside a level rectangle, which could make it a border with no lettering."""
    if shape.area < 0.99 * shape.envelope.area:
        return []
    large = (each for each in inner if each.area > shape.area / 10 and not is_inner_line(each, shape))
    return outermost([each for each in large if is_within(each, shape)])


def _are_slopes(rings: Sequence[Polygon]) -> bool:
    """The faces of one pitched roof meet at hips, or are alike in size on each side of a ridge."""
    touching = [each for each in rings[1:] if each.distance(rings[0]) < rings[0].length / 1000]
    return any(each.area > 0.9 * rings[0].area or len(each.exterior.coords) == 4 for each in touching)


def _stands_clear(face: Polygon, roof: Polygon, least: float) -> bool:
    is_small = least**2 < face.area < roof.area / 10
    return is_small and is_rectangle(face) and bool(roof.exterior.distance(face) > 2 * least)
