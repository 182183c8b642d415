import io
import math
import random
from itertools import pairwise

import ezdxf
import pytest
from shapely import Polygon

from preheat import InputError, load_design
from preheat.importers.files import import_roof
from preheat.importers.roof.plan import RoofPlan, UnclearRoofError
from preheat.schema.units import FOOT

ELL = [(0, 0), (40, 0), (40, 20), (25, 20), (25, 30), (0, 30)]  # 1,050 square units
HEADERS = {None: 0, "in": 1, "ft": 2, "mm": 4, "m": 6}


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Plan:
    def __init__(self, header="m", scale=1):
        self.document = ezdxf.new(units=HEADERS[header])
        self.space, self.scale = self.document.modelspace(), scale

    def ring(self, corners, layer="A-ROOF"):
        points = [(x * self.scale, y * self.scale) for x, y in corners]
        self.space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})
        return self

    def loose(self, corners, chance, layer="A-ROOF", gap=0.04):
        """Draw each side in two pieces, whose ends fall short or run over."""
        for start, end in pairwise([*corners, corners[0]]):
            length = math.dist(start, end)
            for first, last in ((0, 0.5), (0.5, 1)):
                shares = (each + chance.uniform(-gap, gap) / length for each in (first, last))
                ends = [[a + (b - a) * share for a, b in zip(start, end, strict=True)] for share in shares]
                self.space.add_line(*ends, dxfattribs={"layer": layer})
        return self

    def dimension(self, length, text):
        self.space.add_linear_dim((0, -2 * self.scale), (0, 0), (length * self.scale, 0), text=text).render()
        return self

    def text(self, text, at):
        self.space.add_text(text, height=0.3).set_placement(at)
        return self

    def bytes(self):
        stream = io.StringIO()
        self.document.write(stream)
        return stream.getvalue().encode()

    def read(self):
        return RoofPlan(self.bytes(), "plan.dxf")

    def roof(self, layer=None, unit=None, number=None):
        roof = self.read().choose(layer, unit, number)[0]
        return roof.units[0], round(roof.shape.area / self.scale**2, 2)


@pytest.mark.parametrize("seed", range(6))
def test_loose_lines_give_the_exact_outline_at_any_turn(seed):
    chance = random.Random(seed)
    cos, sin = math.cos(seed), math.sin(seed)
    corners = [(x * cos - y * sin, x * sin + y * cos) for x, y in ELL]
    plan = Plan().loose(corners, chance)
    plan.space.add_line(corners[0], corners[3], dxfattribs={"layer": "A-ROOF"})  # a valley
    roof = plan.read().choose(None, None, None)[0]
    assert (roof.area("m"), len(roof.outline)) == (pytest.approx(1050, abs=0.05), 6)


def test_an_edge_that_is_open_is_not_closed():
    plan = Plan()
    plan.space.add_lwpolyline(ELL, dxfattribs={"layer": "A-ROOF"})
    with pytest.raises(InputError, match="has no closed outline"):
        plan.roof()


@pytest.mark.parametrize(
    ("header", "scale", "dimension", "unit"),
    [("mm", 12, "40'-0\"", "in"), ("m", 1, "40'-0\"", "ft"), ("in", 1000, None, "mm"), ("mm", 24, None, "in"),
     ("ft", 1, None, "ft"), ("in", 100, "40.0 m", "cm")],
)  # fmt: skip
def test_the_header_is_tested_against_dimensions_and_size(header, scale, dimension, unit):
    plan = Plan(header, scale).ring(ELL)
    assert (plan.dimension(40, dimension) if dimension else plan).roof() == (unit, 1050)


def test_an_unclear_unit_is_asked_for():
    plan = Plan("in").ring(ELL)
    with pytest.raises(
        UnclearRoofError, match=r"1,050.0 ft2 if drawn in feet or 1,050.00 m2 if drawn in metres"
    ):
        plan.roof()
    assert plan.roof(unit="m") == ("m", 1050)


def test_a_plan_that_is_not_at_full_size_is_not_trusted():
    with pytest.raises(UnclearRoofError, match="--drawing-unit"):
        Plan().ring(ELL).dimension(40, "80 m").roof()


def test_an_unclear_layer_is_asked_for():
    plan = Plan().ring(ELL, "A").ring(box(50, 0, 80, 20), "B")
    with pytest.raises(
        UnclearRoofError, match=r"(?s)--layer.*'A', outline 1: 1,050.00 m2.*'B', outline 1: 600.00"
    ):
        plan.roof()
    assert plan.roof("b") == ("m", 600)
    plan.document.layers.add("A").freeze()
    assert plan.roof() == ("m", 600)


@pytest.mark.parametrize("layer", ["0", "Frame 1", "G-ANNO-TTLB"])
def test_a_border_is_not_the_roof(layer):
    plan = Plan().ring(ELL, "0").ring(box(-20, -20, 90, 60), layer).ring(box(-19, -19, 89, 59), layer)
    plan.ring(box(69, -19, 89, -5), layer).text("DRAWN BY", (72, -10)).text("SHEET A-1", (72, -15))
    assert plan.roof() == ("m", 1050)


def test_a_border_with_no_lettering_is_asked_about():
    plan = Plan().ring(ELL, "0").ring(box(-10, -10, 60, 40), "0")
    with pytest.raises(UnclearRoofError, match="may be the sheet's border"):
        plan.roof()
    assert plan.roof(number=2) == ("m", 1050)


def test_touching_polylines_are_listed_singly_and_the_slopes_of_one_roof_are_not():
    house = Plan().ring(box(0, 0, 20, 10)).ring(box(20, 0, 26, 6)).read()
    assert [round(each.area("m")) for each in house.candidates()] == [200, 36, 236]
    assert Plan().ring(box(0, 0, 20, 5)).ring(box(0, 5, 20, 10)).roof() == ("m", 200)


def test_shapes_on_the_roof_are_obstructions_of_unknown_height(tmp_path):
    plan = Plan().ring(box(0, 0, 40, 30)).ring(box(0.3, 0.3, 39.7, 29.7))  # with its parapet
    plan.ring(box(5, 20, 9, 22), "M-EQPM").ring(box(6, 20.5, 7, 21.5), "M-EQPM").text("RTU-1", (7.2, 21))
    plan.loose(box(20, 10, 22, 13), random.Random(0), gap=0.002).ring(box(50, 0, 53, 3), "M-EQPM")
    plan.space.add_circle((30, 5), 0.05)  # a drain
    plan.document.blocks.new("Fan").add_circle((0, 0), 1)
    plan.space.add_blockref("Fan", (10, 5), {"xscale": -1})
    (tmp_path / "plan.dxf").write_bytes(plan.bytes())
    found = import_roof(tmp_path / "plan.dxf", tmp_path / "brief.yaml").design.roof.obstructions
    assert [(each.name, each.height) for each in found] == [
        ("RTU-1", None),
        ("Obstruction 2", None),
        ("Fan", None),
    ]
    assert [Polygon(each.plan).area for each in found] == pytest.approx([8, 6, math.pi], rel=0.03)


def test_a_roof_is_added_to_a_brief_in_the_briefs_unit(tmp_path):
    (tmp_path / "plan.dxf").write_bytes(Plan().ring([(x + 5e5, y + 4e6) for x, y in ELL]).bytes())
    (tmp_path / "facts.yaml").write_text("coordinates: ft  # mine\nroof: {elevation: 24 ft}\n")
    import_roof(tmp_path / "plan.dxf", tmp_path / "brief.yaml", into=tmp_path / "facts.yaml")
    brief = load_design(tmp_path / "brief.yaml")
    assert brief.source.text.startswith("coordinates: ft  # mine\n")
    assert (brief.roof.elevation, brief.roof.obstructions) == (pytest.approx(24 * FOOT), None)
    assert [each for corner in brief.roof.outline for each in corner] == pytest.approx(sum(ELL, ()), abs=1e-4)


@pytest.mark.slow
def test_scribbles_give_a_brief_or_a_refusal(tmp_path):
    chance, outcomes = random.Random(0), set()
    for _ in range(40):
        plan = Plan().ring(box(0, 0, 30, 30)) if chance.random() < 0.6 else Plan()
        for _ in range(chance.randint(0, 12)):
            points = [(chance.randint(0, 30), chance.randint(0, 30)) for _ in range(chance.randint(1, 5))]
            layer = chance.choice(["A-ROOF", "0", "B"])
            plan.space.add_lwpolyline(points, close=chance.random() < 0.5, dxfattribs={"layer": layer})
        (tmp_path / "plan.dxf").write_bytes(plan.bytes())
        try:
            outcomes.add(
                bool(
                    import_roof(
                        tmp_path / "plan.dxf", tmp_path / "b.yaml", overwrite=True
                    ).design.roof.outline
                )
            )
        except InputError as error:
            assert "faulty" not in str(error)
            outcomes.add(False)
    assert outcomes == {True, False}
