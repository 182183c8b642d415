"""Draw a solar schematic as some office would, with its answer key, and write it as DXF or PDF."""

import io
import math
import random
from dataclasses import dataclass
from itertools import pairwise

import ezdxf
import networkx as nx

from preheat.drafting.lettering import text_width
from tests.importers.schematic.offices import BESIDE, OFFICES, arc, box, circle, invented, line, shape, text


@dataclass
class Habits:
    """How a sheet is drawn."""

    banks: int = 2
    collectors: int = 4
    through: bool = False  # pipes run through symbols
    miss: float = 0.0  # how far pipes' ends stray
    crossing: str = "plain"
    dots: bool = False
    legend: str = "column"
    stubs: bool = False  # the legend shows each symbol on a length of pipe
    legend_size: float = 1.0
    bubbles: bool = False
    leaders: bool = False
    wiring: bool = False
    lettering: float = 2.5
    mirrored: bool = False
    turn: int = 0
    scale: float = 1.0
    form: str = "blocks"
    left_out: tuple = ()  # types that the legend does not show

    @classmethod
    def random(cls, seed):
        pick = random.Random(seed).choice
        both = (False, True)
        return cls(
            pick((1, 2, 3)),
            pick((2, 4, 7)),
            pick(both),
            pick((0, 0.1, 0.2)),
            pick(("plain", "hop", "gap")),
            pick(both),
            pick(("column", "two columns", "table", "names first", "names below")),
            pick(both),
            pick((0.8, 1, 1.4)),
            pick(both),
            pick(both),
            pick(both),
            pick((2.0, 2.5, 3.0)),
            pick(both),
            pick((0, 0, 90, 180, 270)),
            pick((1, 1 / 25.4, 48)),
            pick(("blocks", "exploded", "lines", "pdf", "pdf")),
        )


def varied(seed):
    office = (*OFFICES, invented(seed))[seed % 4]
    return Sheet(office, Habits.random(seed), seed)


def placed(marks, x, y, turn=0, size=1.0, mirrored=False):
    cos, sin = size * math.cos(math.radians(turn)), size * math.sin(math.radians(turn))

    def point(u, v):
        u = -u if mirrored else u
        return x + u * cos - v * sin, y + u * sin + v * cos

    for kind, where, *rest in marks:
        if kind == "line":
            yield (kind, tuple(point(*each) for each in where), *rest)
        elif kind == "arc":
            start, end = (180 - where[4], 180 - where[3]) if mirrored else where[3:]
            yield (kind, (*point(*where[:2]), where[2] * size, start + turn, end + turn), *rest)
        else:
            align = {"left": "right", "right": "left"}.get(rest[1], rest[1]) if mirrored else rest[1]
            yield (kind, point(*where), rest[0], align)


def reach(marks):
    """How far each way a symbol spans along its pipe."""
    return max(
        max(abs(x) for x, _ in each[1]) if each[0] == "line" else each[1][2]
        for each in marks
        if each[0] != "text"
    )


class Sheet:
    def __init__(self, office, habits, seed=0, outlet=None, tail=()):
        self.office, self.habits, self.pick = office, habits, random.Random(seed)
        self.marks, self.wires, self.blocks = [], [], []
        self.key = nx.MultiDiGraph()
        self.outlet = outlet or ["air-vent", "relief-valve", "balancing-valve", "ball-valve"]
        self._array()
        self._plant(list(tail))
        self._legend()
        self.top = max(520, 330 + 70 * habits.banks)
        self.marks += [
            box(-20, 0, 960, self.top),
            box(860, 0, 960, 20),
            text(910, 10, "M-501"),
            text(300, 15, "SOLAR PIPING DIAGRAM"),
        ]

    def part(self, kind, tag=None):
        name = tag or len(self.key)
        self.key.add_node(name, type=kind)
        return name

    def caption(self, kind, number, x, y, target=None, extra=""):
        letters, name = self.office.captions[kind]
        if target and self.habits.leaders:
            x, y = x + 14, y + 14
            self.marks.append(line((x - 5, y - 4), target))
        if self.habits.bubbles:
            corners = [
                (x + 6 * math.cos(math.radians(a)), y + 4 + 5.5 * math.sin(math.radians(a)))
                for a in range(0, 360, 60)
            ]
            self.marks += [
                shape(*corners),
                line((x - 6, y + 4), (x + 6, y + 4)),
                text(x, y + 6.2, letters),
                text(x, y + 1.8, str(number)),
            ]
            self.marks += [text(x, y + 13, name + extra)] * bool(name)
        else:
            self.marks += [text(x, y + 1.6 * self.habits.lettering * bool(name), f"{letters}-{number}")] + [
                text(x, y, name + extra)
            ] * bool(name)
        return self.part(kind, f"{letters}-{number}")

    def vessel(self, left, bottom, right, top):
        middle, half = (left + right) / 2, (right - left) / 2
        sides = [line((left, bottom), (left, top)), line((right, bottom), (right, top))]
        if self.office.vessel == "round":
            self.marks += [*sides, arc(middle, top, half, 0, 180), arc(middle, bottom, half, 180, 360)]
            return half
        self.marks.append(box(left, bottom, right, top))
        if self.office.vessel == "square":
            return 0
        rise = half * math.sqrt(3)
        self.marks += [
            arc(middle, top - rise, 2 * half, 60, 120),
            arc(middle, bottom + rise, 2 * half, 240, 300),
        ]
        return 2 * half - rise

    def symbol(self, kind, x, y, turn):
        self.blocks.append((kind, x, y, turn, 1.0))

    def pipe(self, start, end):
        def stray(point):
            return tuple(each + self.pick.uniform(-1, 1) * self.habits.miss for each in point)

        self.marks.append(line(stray(start), stray(end)))

    def run(self, first, last, points, fittings=(), size='1"', on=0, crosses=None):
        """Draw a pipe, with its fittings along the piece numbered `on`, an arrow and a size."""
        chain = [first]
        for index, (start, end) in enumerate(pairwise(points)):
            length = math.dist(start, end)
            way = (end[0] - start[0]) / length, (end[1] - start[1]) / length
            turn = round(math.degrees(math.atan2(way[1], way[0])))

            def at(along, start=start, way=way):
                return start[0] + along * way[0], start[1] + along * way[1]

            cuts = []
            if index == on:
                step = length / (len(fittings) + 2)
                for place, kind in enumerate(fittings, 1):
                    x, y = at(step * place)
                    chain.append(self._fitting(kind, x, y, turn))
                    if kind not in BESIDE | {"expansion-tank"} and not self.habits.through:
                        half = reach(self.office.symbols[kind][1])
                        cuts.append((step * place - half, step * place + half))
                x, y = at(length - step)
                self.marks += placed(self.office.arrow, x, y, turn)
                self.marks.append(text(x, y - 4, size) if way[0] else text(x + 3, y, size, "left"))
            if (
                crosses
                and math.isclose(math.dist(start, crosses) + math.dist(crosses, end), length)
                and self.habits.crossing != "plain"
            ):
                cuts.append((math.dist(start, crosses) - 2, math.dist(start, crosses) + 2))
                self.marks += [arc(*crosses, 2, turn, turn + 180)] * (self.habits.crossing == "hop")
            stops = [0, *(each for cut in sorted(cuts) for each in cut), length]
            for near, far in zip(stops[::2], stops[1::2], strict=True):
                self.pipe(at(near), at(far))
        self.key.add_edges_from(pairwise([*chain, last]))

    def _fitting(self, kind, x, y, turn):
        if kind == "expansion-tank":
            rise = self.vessel(x - 6, y + 20, x + 6, y + 34)
            self.pipe((x, y), (x, y + 20 - rise))
            return self.caption(kind, 1, x, y + 38 + rise)
        self.symbol(kind, x, y, turn % 180 + 180 * (kind == "drain") if kind in BESIDE else turn)
        if kind != "pump":
            return self.part(kind)
        if self.habits.wiring:
            self.wires.append(
                line(
                    (x, y - reach(self.office.symbols[kind][1])), (x, 50), (400, 50) if x < 400 else (430, 50)
                )
            )
        return self.caption(kind, 1 + (x > 400), x, y + 10, (x + 2, y + 3))

    def tee(self, x, y):
        self.marks += [circle(x, y, 0.8, True)] * self.habits.dots
        return self.part("tee")

    def _bank(self, number, y):
        count, style = self.habits.collectors, self.office.collector
        pitch = 14 if style in ("joined", "divided") else 17
        right = 120 + pitch * (count - 1) + 14
        if style == "divided":
            self.marks += [
                box(120, y - 3, right, y + 29),
                *(line((x, y - 3), (x, y + 29)) for x in range(134, right, 14)),
            ]
        for x in range(120, right, pitch) if style != "divided" else ():
            self.marks.append(box(x, y - 3, x + 14, y + 29))
            self.marks += [box(x + 1.5, y - 1.5, x + 12.5, y + 27.5)] * (style == "framed")
            if pitch > 14 and x > 120:
                self.marks += [line((x - 3, level), (x, level)) for level in (y, y + 26)]
        return self.caption("bank", number, (120 + right) / 2, y + 33), right

    def _array(self):
        """Pipe the banks in reverse return."""
        count = self.habits.banks
        levels = [280 + 70 * row for row in range(count)]
        feeds = [self.tee(30, y) for y in levels[:-1]]
        returns = [self.tee(350, y + 26) for y in levels[1:]]
        self.exchanger = self.caption("heat-exchanger", 1, 409, 184, (411, 180))
        for row, y in enumerate(levels):
            bank, right = self._bank(row + 1, y)
            inlet, fittings = [(30, y), (120, y)], ["ball-valve", "drain"]
            if count == 1:
                self.first, self.lead, self.extra = bank, inlet, fittings
                self.run(
                    bank,
                    self.exchanger,
                    [(right, y + 26), (370, y + 26), (370, 230), (300, 230), (300, 170), (400, 170)],
                    self.outlet,
                )
                return
            if row < count - 1:
                self.run(feeds[row], bank, inlet, fittings)
            else:
                self.run(feeds[-1], bank, [(30, y - 70), *inlet], fittings, on=1)
            self.run(
                bank,
                returns[max(row - 1, 0)],
                [(right, y + 26), (350, y + 26)] + [(350, y + 96)] * (row == 0),
                self.outlet,
            )
        for row in range(count - 2):
            self.run(feeds[row], feeds[row + 1], [(30, levels[row]), (30, levels[row + 1])], size='2"')
            self.run(
                returns[row],
                returns[row + 1],
                [(350, levels[row + 1] + 26), (350, levels[row + 2] + 26)],
                size='2"',
            )
        top = levels[-1] + 26
        points = [(350, top), (370, top), (370, 230), (300, 230), (300, 170), (400, 170)]
        self.run(
            returns[-1],
            self.exchanger,
            points,
            ["gate-valve", "pressure-gauge", "thermometer"],
            '1 1/2"',
            on=4,
        )
        self.first, self.lead = feeds[0], [(30, 280)]

    def _plant(self, tail):
        self.marks += [box(400, 90, 418, 180), line((400, 90), (418, 180))]
        fittings = [
            "thermometer",
            "gate-valve",
            "relief-valve",
            "expansion-tank",
            "drain",
            "strainer",
            "pressure-gauge",
            "pump",
        ]
        fittings += ["pressure-gauge", "check-valve", "ball-valve", "flow-indicator", *tail]
        self.run(self.exchanger, self.first, [(400, 100), (30, 100), *self.lead], fittings, '1 1/2"')
        rise = self.vessel(580, 85, 630, 185)
        tank = self.part("storage-tank", f"{self.office.captions['storage-tank'][0]}-1")
        self.marks += [text(605, 140, tank), text(605, 140 - 1.6 * self.habits.lettering, "800 GAL")]
        self.marks.append(
            text(605, 140 - 3.2 * self.habits.lettering, self.office.captions["storage-tank"][1])
        )
        for kind, y, turn in (("tp-relief-valve", 185 + rise, 0), ("drain", 85 - rise, 180)):
            self.symbol(kind, 605, y, turn)
            self.key.add_edge(tank, self.part(kind))
        self.run(
            tank,
            self.exchanger,
            [(580, 100), (418, 100)],
            ["gate-valve", "pump", "ball-valve", "thermometer"],
            "DN40",
        )
        self.run(
            self.exchanger,
            tank,
            [(418, 170), (580, 170)],
            ["thermometer", "relief-valve", "gate-valve"],
            "DN40",
        )
        cold, hot = self.part("cold-water-supply"), self.part("hot-water-load")
        self.marks += [
            text(680, 255, self.office.captions["cold-water-supply"][1]),
            text(770, 235, self.office.captions["hot-water-load"][1]),
        ]
        self.run(
            cold, tank, [(680, 250), (680, 100), (630, 100)], ["gate-valve"], '2"', on=1, crosses=(680, 170)
        )
        self.marks.append(box(715, 135, 745, 180))
        heater = self.caption("backup-heater", 1, 730, 184, (732, 180))
        self.run(tank, heater, [(630, 170), (715, 170)], ["gate-valve"], '2"')
        self.run(heater, hot, [(745, 170), (770, 170), (770, 230)], size='2"', on=1)
        if self.habits.wiring:
            self.marks += [box(400, 42, 430, 58), text(415, 50, "CONTROLLER")]

    def _legend(self):
        style, size = self.habits.legend, self.habits.legend_size
        entries = [
            (kind, *entry) for kind, entry in self.office.symbols.items() if kind not in self.habits.left_out
        ]
        self.pick.shuffle(entries)
        across = {"two columns": 2, "names below": 4}.get(style, 1)
        left = 820 if across == 1 else 560
        self.marks.append(text(left + 50, 505, "SYMBOLS"))
        for index, (kind, name, marks) in enumerate(entries):
            row, column = divmod(index, across)
            x, y = left + column * (150 if across == 2 else 95), 480 - row * (38 if across == 4 else 24)
            x += 100 * (style == "names first")
            foot = y - 4 * size * (kind in BESIDE)
            self.blocks.append((kind, x, foot, 0, size))
            if self.habits.stubs:
                half = 0 if kind in BESIDE else reach(marks) * size
                self.marks += (
                    [line((x - 11, foot), (x + 11, foot))]
                    if not half
                    else [line((x + way * half, y), (x + way * 11, y)) for way in (-1, 1)]
                )
            where = {"names first": (x - 105, y, name, "left"), "names below": (x, y - 13, name)}
            self.marks.append(text(*where.get(style, (x + 20, y, name, "left"))))
            if style == "table":
                self.marks += [box(x - 16, y - 12, x + 16, y + 12), box(x + 16, y - 12, x + 125, y + 12)]

    def _posed(self, marks):
        habits = self.habits
        return list(placed(marks, 0, 0, habits.turn, habits.scale, habits.mirrored))

    def exploded(self):
        marks = list(self.marks)
        for kind, x, y, turn, size in self.blocks:
            marks += placed(self.office.symbols[kind][1], x, y, turn, size)
        self.pick.shuffle(marks)
        return marks

    @property
    def name(self):
        return "sheet.pdf" if self.habits.form == "pdf" else "sheet.dxf"

    def data(self):
        return pdf([self.pdf_page()]) if self.habits.form == "pdf" else self.dxf()

    def dxf(self):
        habits, document = self.habits, ezdxf.new()
        document.linetypes.add("HIDDEN", [3, 2, -1])
        space, height = document.modelspace(), habits.lettering * habits.scale
        for mark in self._posed(self.marks if habits.form == "blocks" else self.exploded()):
            _add(space, mark, height, habits.turn, habits.form == "lines")
        for _, points, _ in self._posed(self.wires):
            space.add_lwpolyline(points, dxfattribs={"linetype": "HIDDEN"})
        for kind, x, y, turn, size in self.blocks if habits.form == "blocks" else ():
            name = f"A$C{list(self.office.symbols).index(kind)}"
            if name not in document.blocks:
                block = document.blocks.new(name)
                for mark in self.office.symbols[kind][1]:
                    _add(block, mark, habits.lettering, 0, False)
            sign, size = -1 if habits.mirrored else 1, size * habits.scale
            pose = {"xscale": sign * size, "yscale": size, "rotation": habits.turn + sign * turn}
            space.add_blockref(name, self._posed([text(x, y, "")])[0][1], pose)
        written = io.StringIO()
        document.write(written)
        return written.getvalue().encode()

    def pdf_page(self):
        habits = self.habits
        half = max(1000, self.top)

        def posed(marks):
            return placed(marks, half, half, habits.turn, 1, habits.mirrored)

        steps = [pdf_mark(mark, habits.lettering, habits.turn) for mark in posed(self.exploded())]
        return 2 * half, "\n".join([*steps, "[2 1] 0 d", *(pdf_mark(mark) for mark in posed(self.wires))])


def _add(space, mark, height, turn, as_lines):
    kind, where, *rest = mark
    if kind == "text":
        attachment = {"left": 4, "centre": 5, "right": 6}[rest[1]]
        space.add_mtext(rest[0], {"char_height": height}).set_location(where, turn, attachment)
    elif kind == "arc":
        x, y, radius, start, end = where
        space.add_circle((x, y), radius) if abs(end - start) == 360 else space.add_arc(
            (x, y), radius, start, end
        )
        if rest[0]:
            space.add_hatch().paths.add_edge_path().add_arc((x, y), radius)
    elif rest[0]:
        space.add_hatch().paths.add_polyline_path(where[:-1])
    elif as_lines or len(where) == 2:
        for step in pairwise(where):
            space.add_line(*step)
    else:
        space.add_lwpolyline(where)


def pdf_mark(mark, height=2.5, turn=0):
    kind, where, *rest = mark
    if kind == "text":
        back = text_width(rest[0], height) * {"left": 0, "centre": 0.5, "right": 1}[rest[1]]
        ((_, (x, y), *_),) = placed([text(-back, -height / 2, "")], *where, turn)
        cos, sin = (height / 0.718 * part(math.radians(turn)) for part in (math.cos, math.sin))
        matrix = " ".join(f"{each:.3f}" for each in (cos, sin, -sin, cos, x, y))
        return f"BT /F 1 Tf {matrix} Tm <{rest[0].encode('cp1252').hex()}> Tj ET"
    if kind == "arc":  # as a plotter draws one, in short lines
        x, y, radius, start, end = where
        angles = [math.radians(start + (end - start) * step / 24) for step in range(25)]
        where = [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
    path = " ".join(f"{x:.3f} {y:.3f} {'l' if index else 'm'}" for index, (x, y) in enumerate(where))
    return f"{path} {'f' if rest[0] else 'S'}"


def pdf(pages, extra=""):
    """A PDF of square pages, each given as its size and its drawing."""
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(pages)} /Kids [{kids}] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for size, drawing in pages:
        page = f"/MediaBox [0 0 {size} {size}] /Contents {len(objects) + 2} 0 R"
        page += " /Resources << /Font << /F 3 0 R >> >>"
        content = f"0.3 w\n{drawing}"
        objects += [
            f"<< /Type /Page /Parent 2 0 R {page} {extra} >>",
            f"<< /Length {len(content)} >>\nstream\n{content}\nendstream",
        ]
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF\n".encode()


def graph_of(design):
    """A design's parts, joined in the direction of flow."""
    graph = nx.MultiDiGraph()
    for tag, component in design.components.items():
        graph.add_node(tag, type=component.type)
        for fitting in [
            *(getattr(component, "top", None) or ()),
            *(getattr(component, "bottom", None) or ()),
        ]:
            graph.add_node(len(graph), type=fitting.type)
            graph.add_edge(tag, len(graph) - 1)
    for run in design.runs:
        chain = []
        for item in run.path:
            if isinstance(item, str):
                chain.append(item.split(".")[0])
            elif hasattr(item, "type"):
                chain.append(len(graph))
                graph.add_node(chain[-1], type=item.type)
        graph.add_edges_from(pair for pair in pairwise(chain) if pair[0] != pair[1])
    return graph


def same_piping(first, second):
    return nx.is_isomorphic(first, second, node_match=lambda one, other: one["type"] == other["type"])
