"""Cases for space heating, air systems, pools and cooling. Each fixture has 228 ft2 of collector."""

from functools import partial

from tests.checker.cases import failing, missing, not_applicable, on_limit, passing, setting, warning, without
from tests.checker.cases.edits import component, dropping
from tests.checker.cases.systems_water import NO_RUNS, THAWED, lacks, of, part

heating, air, pool = partial(of, "space-heating"), partial(of, "air"), partial(of, "pool")
cooling, night_sky = partial(of, "absorption-cooling"), partial(of, "night-sky")
tilt, azimuth = partial(setting, "array.tilt"), partial(setting, "array.azimuth")
# The valve stays, but both of its outlets lead to the tank.
NO_WAY_ROUND_TANK = ("[14, 26, 2], J1]", "[14, 26, 2], T-1.bottom]")
BACKDRAFT = "{type: damper, normally: closed}, HX-1.hot_in"
SEALED_TANK = part("T-1", vented="false")


def banks_in_series(count):
    def add(data):
        path = data["runs"][0]["path"]
        for number in range(2, count + 1):
            data["components"][f"B-{number}"] = {"type": "bank", "collectors": "6", "at": [7, 9 * number, 15]}
            path[2 * number - 3 : 2 * number - 3] = [f"B-{number}.bottom_left", f"B-{number}.top_right"]

    return add


def fired_in_parallel(data):
    """The boiler has its own pump round the chiller, and the tank's pump rests while it fires."""
    del data["components"]["TV-1"]
    data["components"] |= {
        "J2": {"type": "tee", "at": [14, 35.5, 2]},
        "P-5": {"type": "pump", "at": [14, 30, 2]},
    }
    paths = [
        ["T-1.top", "P-3", "check-valve", "J1"],
        ["J1", "CH-1.generator_in"],
        ["CH-1.generator_out", "J2"],
        ["J2", "T-1.bottom"],
        ["J2", "P-5", "BLR-1", "check-valve", "J1"],
    ]
    data["runs"][-6:-1] = [{"size": "1 in", "path": path} for path in paths]


def without_tower(data):
    del data["runs"][-1], data["components"]["CT-1"], data["components"]["P-4"]


IN_LINE = [(f"CH-1.{side}_{way}", "CH-1") for side in ("generator", "condenser") for way in ("in", "out")]

CASES = {
    "heating-storage-ratio": heating(
        passing(value=400 / 228),
        on_limit(part("T-1", volume="273.6 gal"), value=1.2),
        warning(part("T-1", volume="270 gal")),
        missing(lacks("T-1", "volume")),
    ),
    "heating-orientation": [
        *heating(
            passing(),
            *(on_limit(each) for each in (tilt("32"), tilt("57"), azimuth("30"), azimuth("-30"))),
            *(warning(each) for each in (tilt("31"), tilt("58"), azimuth("31"), azimuth("-31"))),
            missing(without("array.azimuth")),
        ),
        *air(warning(tilt("20"))),
        *cooling(not_applicable(tilt("20"))),
    ],
    "heating-backup": [
        *heating(
            passing(),
            on_limit(part("BLR-1", capacity="25 MBH")),
            warning(part("BLR-1", capacity="24 MBH")),
            warning(dropping("BLR-1"), says="no backup"),
            warning(NO_WAY_ROUND_TANK, ("SH-1, BLR-1", "BLR-1, SH-1"), says="solar store"),
            missing(lacks("BLR-1", "capacity")),
        ),
        *air(passing(("SH-1, damper", "SH-1")), warning(("FU-1, SH-1", "SH-1, FU-1"))),
    ],
    "heating-water-temperature": heating(
        passing(),
        on_limit(part("SH-1", water_temperature="159 F")),
        warning(part("SH-1", water_temperature="160 F")),
        missing(lacks("SH-1", "water_temperature")),
    ),
    "circuit-expansion": heating(
        passing(),
        on_limit(
            component("ET-2", type="expansion-tank", at=[16, 25, 2]),
            ("J1, P-3", "J1, ET-2, P-3"),
            SEALED_TANK,
        ),
        failing(SEALED_TANK),
        missing(NO_RUNS),
    ),
    "load-circuit": [
        *heating(
            passing(),
            failing(lambda data: data["runs"][10]["path"].reverse(), says="SH-1"),
            warning(dropping("P-3")),
            missing(NO_RUNS),
        ),
        *cooling(on_limit(*IN_LINE), failing(lambda data: data["runs"].pop(10), says="CH-1")),
    ],
    "coil-relief": [
        *heating(passing(), warning(("gauge, tp-relief-valve,", "gauge,")), missing(NO_RUNS)),
        *air(
            on_limit(("thermometer, pressure-gauge, relief-valve", "relief-valve")),
            warning(("relief-valve, gate-valve", "gate-valve, relief-valve")),
        ),
    ],
    "air-fan": air(
        passing(),
        on_limit(lacks("F-1", "flow")),
        failing(dropping("F-1")),
        missing(lambda data: data["components"].update({"F-1": {"type": "equipment", "name": "skid"}})),
    ),
    "air-flow-rate": air(
        passing(value=460 / 228),
        on_limit(part("F-1", flow="228 cfm"), value=1),
        warning(part("F-1", flow="220 cfm")),
        warning(dropping("F-1"), says="no fan"),
        passing(lacks("F-1", "flow"), setting("collector.flow", "2 cfm/ft2"), value=2),
        missing(lacks("F-1", "flow")),
    ),
    "air-collectors-in-series": air(
        passing(value=1), on_limit(banks_in_series(2), value=2), warning(banks_in_series(3)), missing(NO_RUNS)
    ),
    "air-backdraft-damper": air(
        passing(),
        passing((BACKDRAFT, "backdraft damper, HX-1.hot_in")),
        on_limit(
            (BACKDRAFT, "damper, HX-1.hot_in"), ("[A2, [37", "[A2, {type: damper, normally: closed}, [37")
        ),
        warning((BACKDRAFT, "HX-1.hot_in"), ("damper, RB-1", "RB-1")),
        missing((BACKDRAFT, "damper, HX-1.hot_in")),
    ),
    "duct-insulation": air(
        passing(),
        on_limit(setting("pipe.insulation", "R-1")),
        failing(setting("pipe.sealed", "false")),
        warning(setting("pipe.insulation", "none")),
        warning(setting("pipe.insulation", "none"), without("pipe.sealed")),
        missing(without("pipe.sealed")),
    ),
    "rock-bed-volume": air(
        passing(part("RB-1", volume="228 ft3"), value=1),
        on_limit(part("RB-1", volume="114 ft3"), value=0.5),
        warning(part("RB-1", volume="110 ft3")),
        missing(lacks("RB-1", "volume")),
    ),
    "rock-bed-path": air(
        passing(value=40),
        on_limit(part("RB-1", rock_size="5 in"), value=12),
        warning(part("RB-1", rock_size="5.5 in")),
        warning(part("RB-1", length="15 ft"), says="Shorten"),
        missing(lacks("RB-1", "rock_size")),
    ),
    "rock-bed-reversal": air(
        passing(),
        on_limit(("A1, damper, RB-1", "A1, RB-1")),
        warning(
            ("[A1, damper, [34, 33, 8]", "[A2, damper, [34, 33, 8]"), ("8], A2]", "8], A1]"), says="cold end"
        ),
        missing(NO_RUNS),
    ),
    "air-preheat-coil": air(
        passing(),
        on_limit((BACKDRAFT, "backdraft damper, HX-1.hot_in")),
        warning((BACKDRAFT, "HX-1.hot_in"), says="no damper"),
        warning(lambda data: data["runs"].pop(4), says="summer bypass"),
        warning(part("HX-1", at=[30, 28, 15]), says="outdoors"),
        missing(NO_RUNS),
    ),
    "pool-fluid": pool(
        passing(setting("fluid", {"type": "water"})),
        on_limit(setting("fluid", {"type": "water", "concentration": "0 %"})),
        failing(setting("fluid", {"type": "propylene-glycol"}), says="swim"),
        missing(setting("fluid", {"type": "brand X"})),
    ),
    "pool-area": pool(
        passing(value=228 / 400),
        on_limit(part("PL-1", area="456 ft2"), value=0.5),
        on_limit(part("PL-1", area="304 ft2"), tilt("0")),
        warning(part("PL-1", area="460 ft2")),
        warning(azimuth("90")),
        warning(tilt("0")),
        missing(lacks("PL-1", "area")),
    ),
    "pool-orientation": pool(
        passing(),
        on_limit(azimuth("90")),
        on_limit(part("PL-1", season="summer"), tilt("7")),
        warning(part("PL-1", season="winter"), tilt("25")),
        warning(azimuth("-60")),
        warning(lacks("PL-1", "season"), tilt("70")),
        not_applicable(tilt("0"), azimuth("-60")),
        missing(lacks("PL-1", "season")),
    ),
    "pool-filter-order": pool(
        passing(),
        on_limit(("filter, ", ""), ("TV-1.a,", "TV-1.a, filter,")),
        warning(("filter, ", ""), ("[J1,", "[J1, filter,"), says="filter"),
        warning(
            ("[TV-1.b, J1]", "[TV-1.b, B9]"),
            ("TV-1.a,", "TV-1.a, B9,"),
            component("B9", type="tee"),
            says="round",
        ),
        missing(NO_RUNS),
    ),
    "pool-drains": pool(
        passing(),
        on_limit(("[J1,", "[J1, check-valve,")),
        failing(("TV-1.a,", "TV-1.a, check-valve,"), says="holds water"),
        failing(("vacuum-breaker, ", ""), says="vacuum breaker"),
        failing(part("PL-1", at=[20, 50, 16]), says="not above"),
        not_applicable(("vacuum-breaker, ", ""), *THAWED),
        failing(("vacuum-breaker, ", ""), *THAWED, setting("site.design_low", "20 F")),
        missing(*THAWED, without("site.freezes")),
    ),
    "chiller-temperature": cooling(
        passing(),
        on_limit(part("T-1", high_limit="171 F")),
        failing(part("T-1", high_limit="170 F")),
        warning(part("CH-1", effect="double")),
        missing(lacks("CH-1", "generator_temperature")),
    ),
    # 20 psi less 8.2 psi of head leaves 11.8 psig, where water boils at 243 F. The banks add about 7 F.
    "chiller-boiling-margin": cooling(
        passing(),
        on_limit(part("T-1", high_limit="230 F")),
        warning(part("T-1", high_limit="240 F")),
        missing(lacks("T-1", "high_limit")),
    ),
    "chiller-heat-rejection": cooling(
        passing(),
        on_limit(*IN_LINE),
        failing(without_tower),
        failing(dropping("P-4")),
        missing(*IN_LINE, part("CT-1", name="Cooling coil"), says="cooling tower"),
    ),
    "chiller-backup": cooling(
        passing(), on_limit(fired_in_parallel), failing(NO_WAY_ROUND_TANK, says="BLR-1"), missing(NO_RUNS)
    ),
    "chiller-storage-location": cooling(
        passing(lacks("T-1", "in_cooled_space"), part("T-1", location="outdoor")),
        on_limit(),
        warning(part("T-1", in_cooled_space="true")),
        missing(lacks("T-1", "in_cooled_space")),
    ),
    # The pumps and the fan take 0.655 hp, which is 1,667 Btu/h.
    "chiller-electric-cop": cooling(
        passing(value=24 / 1.667),
        on_limit(part("CH-1", capacity="16.7 MBH")),
        warning(part("CH-1", capacity="16.5 MBH")),
        missing(lacks("CT-1", "power")),
    ),
    "sky-temperature": night_sky(
        passing(setting("site.weather", "sample:sand-point")),
        on_limit(),
        warning(setting("site.weather", "sample:miami")),
        missing(without("site.weather")),
    ),
}
