"""Designs for the schematic to draw: arrays of any size, odd plants, and random changes to them."""

import random
from itertools import pairwise

from preheat.schema.part_types import FITTING_TYPES

INLET = ["ball-valve", "drain"]
OUTLET = ["air-vent", "relief-valve", "balancing-valve", "ball-valve"]
GAUGES = ["pressure-gauge", "thermometer"]


class Piping:
    """A design with no coordinates, built up run by run. A name that is not a component becomes a tee."""

    def __init__(self):
        self.components, self.runs = {}, []

    def add(self, kind, *tags, **fields):
        self.components |= {tag: {"type": kind, **fields} for tag in tags}
        return self

    def run(self, *path, size="1-1/2 in"):
        for item in path:
            if isinstance(item, str) and item not in FITTING_TYPES:
                self.components.setdefault(item.partition(".")[0], {"type": "tee"})
        self.runs.append({"size": size, "path": list(path)})
        return self

    def header(self, name, trunk, branches, *, supply):
        """Tees from `trunk` past each branch in turn, or the reverse for a return. Each is a path."""
        tees = [f"{name}{index}" for index in range(1, len(branches))]
        stops = [trunk, *([tee] for tee in tees)]
        mains = [(near, far, "2 in") for near, far in pairwise(stops)]
        taps = [(near, far, "1 in") for near, far in zip([*stops[1:], stops[-1]], branches, strict=True)]
        for near, far, size in [*mains, *taps]:
            if near != far:  # the trunk may be the first tee itself
                self.run(*([*near, *far] if supply else [*far, *near]), size=size)
        return self

    def array(self, rows, columns, *, name="", reverse=True, stated=True, source=None, sink=None):
        inlets, outlets = [], []
        for row in range(1, rows + 1):
            tags = [f"B{name}-{row}{chr(64 + column) * (columns > 1)}" for column in range(1, columns + 1)]
            self.add("bank", *tags, collectors=7, **({"row": str(row)} if stated else {}))
            ins = [[*INLET, f"{tag}.bottom_left"] for tag in tags]
            outs = [[f"{tag}.top_right", *OUTLET] for tag in tags][:: -1 if reverse else 1]
            if columns > 1:
                self.header(f"S{name}{row}-", [f"S{name}{row}-1"], ins, supply=True)
                self.header(f"R{name}{row}-", [f"R{name}{row}-1"], outs, supply=False)
                ins, outs = [[f"S{name}{row}-1"]], [[f"R{name}{row}-1"]]
            inlets, outlets = inlets + ins, outlets + outs
        self.components[tags[-1]]["sensor"] = "top-manifold"
        source = source or [f"P{name}-1", "pressure-gauge", "ball-valve", "check-valve", "flow-indicator"]
        sink = sink or ["gate-valve", *GAUGES, f"HX{name}-1.hot_in"]
        self.header(f"S{name}", source, inlets, supply=True)
        return self.header(f"R{name}", sink, outlets[:: -1 if reverse else 1], supply=False)

    def equipment(self, name=""):
        self.add("pump", f"P{name}-1", f"P{name}-2", flow="20 gpm", head="30 ft")
        self.add("heat-exchanger", f"HX{name}-1", style="plate").add("expansion-tank", f"ET{name}-1")
        return self.tanks(f"T{name}-1")

    def tanks(self, *tags):
        top, bottom = ["tp-relief-valve", *GAUGES], ["drain", "thermometer", "temperature-sensor"]
        return self.add("storage-tank", *tags, volume="1000 gal", top=top, bottom=bottom)

    def suction(self, name=""):
        fill = ["drain", "gate-valve", "drain", "strainer", "pressure-gauge"]
        return self.run(
            f"HX{name}-1.hot_out", *GAUGES, "gate-valve", "relief-valve", f"ET{name}-1", *fill, f"P{name}-1"
        )

    def storage(self, name="", draw=None, back=None):
        pumped = ["strainer", f"P{name}-2", "ball-valve", "flow-indicator", *GAUGES]
        self.run(*(draw or [f"T{name}-1.bottom", "gate-valve"]), *pumped, f"HX{name}-1.cold_in")
        return self.run(
            f"HX{name}-1.cold_out",
            *GAUGES,
            "relief-valve",
            "gate-valve",
            *(back or ["gate-valve", f"T{name}-1.top"]),
        )

    def domestic(self, into=("gate-valve", "T-1.bottom"), out_of=("T-1.top", "gate-valve")):
        self.add("cold-water-supply", "CW").add("hot-water-load", "HW")
        self.add("backup-heater", "WH-1").add("mixing-valve", "MV-1")
        self.run("CW", "C1").run("C1", *into).run("C1", "MV-1.cold")
        return self.run(*out_of, "WH-1", "MV-1.hot").run("MV-1.out", "HW")

    def plant(self):
        return self.equipment().suction().storage().domestic()

    @property
    def data(self):
        return {"components": self.components, "runs": self.runs, "controls": {"on_differential": "20 F"}}


def grid(rows, columns, **options):
    return Piping().plant().array(rows, columns, **options).data


def ring_main():
    piping = Piping().plant().add("bank", "B-1", "B-2", "B-3", "B-4", collectors=5)
    piping.run("P-1", "check-valve", "S0").run("S0", "S1", "S2", "S3").run("S0", "S4", "S3")
    for index in range(1, 5):
        piping.components[f"B-{index}"]["row"] = str(index)
        piping.run(f"S{index}", *INLET, f"B-{index}.bottom_left")
    outlets = [[f"B-{index}.top_right", *OUTLET] for index in range(4, 0, -1)]
    return piping.header("R", ["gate-valve", "HX-1.hot_in"], outlets, supply=False).data


def standby_pumps_and_bypasses():
    piping = Piping().equipment().add("pump", "P-1B", "P-2B", standby=True).add("water-makeup", "MW")
    piping.array(3, 1, source=["D", "flow-indicator"], sink=["X1"])
    piping.run("X1", "gate-valve", *GAUGES, "HX-1.hot_in").run("X1", "ball-valve", "X2")
    piping.run("HX-1.hot_out", *GAUGES, "gate-valve", "X2", "E", "M", "U")
    piping.run("E", "ball-valve", "G", "ET-1").run("G", "pressure-gauge").run("MW", "check-valve", "M")
    for pump, start, end in (
        ("P-1", "U", "D"),
        ("P-1B", "U", "D"),
        ("P-2", "U2", "D2"),
        ("P-2B", "U2", "D2"),
    ):
        piping.run(start, "gate-valve", "strainer", pump, "check-valve", "ball-valve", end)
    piping.run("T-1.bottom", "gate-valve", "U2").run("D2", "btu-meter", "HX-1.cold_in")
    piping.run("HX-1.cold_out", "gate-valve", "T-1.top")
    piping.domestic(["C2", "gate-valve", "T-1.bottom"], ["T-1.top", "gate-valve", "H1"])
    return piping.run("C2", "gate-valve", "H1").data


def parallel_tanks(count=3):
    tags = [f"T-{index}" for index in range(1, count + 1)]
    piping = Piping().equipment().suction().array(2, 1).tanks(*tags)
    piping.storage(draw=["D1"], back=["F1"]).domestic(["I1"], ["O1"])
    for name, port, supply, order in (
        ("D", "bottom", False, 1),
        ("F", "top", True, 1),
        ("I", "bottom", True, -1),
        ("O", "top", False, -1),
    ):
        ends = [["gate-valve", f"{tag}.{port}"][:: 1 if supply else -1] for tag in tags[::order]]
        piping.header(name, [f"{name}1"], ends, supply=supply)
    return piping.data


def two_exchangers():
    piping = Piping().equipment().add("heat-exchanger", "HX-2", style="shell-and-tube")
    piping.array(2, 2, sink=["A"]).domestic().run("B", "ET-1", "strainer", "P-1")
    piping.run("T-1.bottom", "gate-valve", "P-2", "C").run("D", "gate-valve", "T-1.top")
    for tag in ("HX-1", "HX-2"):
        for start, side, end in (("A", "hot", "B"), ("C", "cold", "D")):
            piping.run(start, "gate-valve", *GAUGES, f"{tag}.{side}_in")
            piping.run(f"{tag}.{side}_out", *GAUGES, "gate-valve", end)
    return piping.data


def immersed_with_recirculation():
    piping = Piping().equipment().array(1, 2).suction().add("heat-exchanger", "HX-1", style="immersed")
    piping.domestic(["K", "gate-valve", "T-1.bottom"]).add("fixture", "LAV-1")
    piping.run("HW", "gate-valve", "P-2", "check-valve", "K").run("C1", "ball-valve", "LAV-1")
    return piping.run("B-1A.top_left", "air-vent").run("B-1B.bottom_right", "ball-valve", "drain").data


def two_systems(rows=4, columns=3):
    piping = Piping()
    for name in "AB":
        piping.equipment(name).suction(name).storage(name).array(rows, columns, name=name)
        piping.run("C2", "gate-valve", f"T{name}-1.bottom").run(f"T{name}-1.top", "gate-valve", "H1")
    return piping.domestic(["C2"], ["H1"]).data


def two_loops_on_one_tank():
    piping = Piping().plant().array(2, 1).equipment("B").suction("B").array(1, 2, name="B")
    del piping.components["TB-1"]
    return piping.storage("B", ["T-1.bottom", "gate-valve"], ["gate-valve", "T-1.top"]).data


def home_runs():
    """Six banks on one supply tee and one return tee, some piped at the wrong corners."""
    piping = Piping().plant().run("P-1", "check-valve", "S").run("R", "HX-1.hot_in")
    corners = [("bottom_left", "top_right"), ("bottom_right", "top_left"), ("bottom_left", "top_left")] * 2
    for index, (inlet, outlet) in enumerate(corners, start=1):
        piping.add("bank", f"B-{index}", collectors=3 + index, row=str((index + 1) // 2))
        piping.run("S", *INLET, f"B-{index}.{inlet}").run(f"B-{index}.{outlet}", *OUTLET, "R")
    return piping.data


def one_tee_for_all(rows=3, columns=3):
    piping = Piping().plant().run("P-1", "check-valve", "S").run("R", "HX-1.hot_in")
    for index in range(rows * columns):
        tag = f"B-{index * 4 % (rows * columns) + 1}"
        piping.add("bank", tag, collectors=4, at=[index % columns * 20, index // columns * 20, 20])
        piping.run("S", *INLET, f"{tag}.bottom_left").run(f"{tag}.top_right", *OUTLET, "R")
    return {**piping.data, "coordinates": "ft"}


def column_risers():
    """Fed at the right and from the back, with a valved riser for each column."""
    piping, feeds, drains = Piping().plant(), [], []
    for column in "ABC":
        tags = [f"B-{row}{column}" for row in (3, 2, 1)]
        for tag in tags:
            piping.add("bank", tag, collectors=4, row=tag[2])
        piping.header(
            f"S{column}", [f"S{column}1"], [[*INLET, f"{tag}.bottom_right"] for tag in tags], supply=True
        )
        piping.header(
            f"R{column}", [f"R{column}1"], [[f"{tag}.top_left", *OUTLET] for tag in tags[::-1]], supply=False
        )
        feeds.append(["gate-valve", "drain", f"S{column}1"])
        drains.append([f"R{column}1", "balancing-valve", "gate-valve"])
    piping.header("S", ["P-1", "check-valve"], feeds[::-1], supply=True)
    return piping.header("R", ["HX-1.hot_in"], drains, supply=False).data


def direct_with_shared_pipes():
    """The loop draws from the cold main and returns to the hot one, and the tank is crowded with fittings."""
    piping = Piping().add("pump", "P-1").add("storage-tank", "T-1", top=list(FITTING_TYPES[:8]))
    piping.array(2, 1, source=["K", "strainer", "P-1", "check-valve"], sink=["gate-valve", "J"])
    piping.domestic(["K", "gate-valve", "T-1.bottom"], ["T-1.top", "gate-valve", "J"])
    piping.add("expansion-tank", "ET-1").run("T-1.bottom", "ball-valve", "drain")
    return piping.run("C1", "ball-valve", "ET-1").data


def bare_loop():
    piping = Piping().add("bank", "B-1").add("pump", "P-1")
    return piping.run("P-1", "B-1.bottom_left").run("B-1.top_right", "P-1").data


def no_collectors():
    return Piping().tanks("T-1").domestic().data


ODD = (
    ring_main,
    standby_pumps_and_bypasses,
    parallel_tanks,
    two_exchangers,
    immersed_with_recirculation,
    two_systems,
    two_loops_on_one_tank,
    home_runs,
    one_tee_for_all,
    column_risers,
    direct_with_shared_pipes,
    bare_loop,
    no_collectors,
)


def mutated(data, seed):
    """With fittings, changes of size, dead ends and cross-connections added at random. It may be invalid."""
    chance = random.Random(seed)
    piping = Piping()
    piping.components = dict(data["components"])
    piping.runs = [{**run, "path": list(run["path"])} for run in data["runs"]]

    def fittings(least, most):
        return chance.choices(FITTING_TYPES, k=chance.randint(least, most))

    def insert(*items):
        path = chance.choice(piping.runs)["path"]
        at = chance.randrange(1, len(path))
        path[at:at] = items

    for index in range(chance.randint(1, 6)):
        tee, change = f"Z{index}", chance.randrange(5)
        if change == 0:
            insert(*fittings(1, 5))
        elif change == 1:
            insert({"size": chance.choice(["3/4 in", "3 in"])})
        elif change == 2:
            insert(tee)
            for _ in range(chance.randint(1, 3)):
                piping.run(tee, *fittings(1, 3))
        elif change == 3:
            insert(tee, *fittings(0, 2), f"{tee}B")
            piping.run(tee, *fittings(0, 3), f"{tee}B")
        else:
            insert(tee)
            insert(f"{tee}B")
            piping.run(tee, *fittings(0, 3), f"{tee}B")
    return {**data, "components": piping.components, "runs": piping.runs}
