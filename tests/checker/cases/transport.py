from tests.checker.cases import (
    failing,
    manual,
    missing,
    not_applicable,
    on_limit,
    passing,
    setting,
    warning,
    without,
)
from tests.checker.cases.edits import (
    BANK_2_OUTLET,
    DISCHARGE,
    IMMERSED,
    OPEN_BYPASS,
    RECIRCULATION,
    SECOND_TANK,
    SUCTION,
    component,
    dropping,
    run,
    second_pump,
    within,
)

TEE = component("T7", type="tee", at=[46, 83, 2])
TANK_ON_BRANCH = TEE, within(SUCTION, "ET-1", "T7"), run("[T7, ball-valve, ET-1]")
CURVE = "curve: [[0 gpm, 38 ft], [20 gpm, 32 ft], [35 gpm, 20 ft]]"
RELIEF = "relief-valve: {set_pressure: 125 psi, discharge: captured}"


def collector_concentration(percent):
    return "concentration: 50 %", f"concentration: {percent} %"


CASES = {
    "expansion-tank-acceptance": [
        passing(min=60.7),
        passing(name="no-coordinates", min=60.7),
        passing(*TANK_ON_BRANCH, min=60.7),
        failing(("90 gal", "60.5 gal"), says="60.8 gal or more"),
        failing(dropping("ET-1"), says="no expansion tank"),
        # The riser climbs 4 ft past the inlets and comes back: 8 ft more of 1.505 in bore is 0.739 gal.
        passing(("[48, 77, 26], [48, 40", "[48, 77, 30], [48, 77, 26], [48, 40"), min=60.74 + 0.739),
        on_limit(("90 gal", "60.75 gal")),
        missing(without("collector.volume")),
        not_applicable(name="direct-si"),
    ],
    "expansion-tank-volume": [
        passing(min=103.5),
        failing(("132 gal", "103 gal")),
        # 60.74 / (33.7/40.7 - 33.7/64.7) with one bank's relief at 50 psi.
        failing(
            within(BANK_2_OUTLET, "relief-valve", "{type: relief-valve, set_pressure: 50 psi}"), min=197.8
        ),
        failing(within(RELIEF, "125", "26"), says="no fluid"),
        failing(within(RELIEF, "125", "20")),
        on_limit(("132 gal", "103.53 gal")),
        missing(without("components.ET-1.precharge")),
        missing(within(RELIEF, "set_pressure: 125 psi, ", "")),
    ],
    "expansion-tank-location": [
        passing(),
        failing(within(SUCTION, "ET-1,", ""), within(DISCHARGE, "drain,", "drain, ET-1,")),
        failing(within(SUCTION, "ET-1,", ""), ("[46, 77, 2], gate", "ET-1, [46, 77, 2], gate")),
        failing(dropping("ET-1")),
        on_limit(*TANK_ON_BRANCH),
        missing(without("runs")),
    ],
    # Filling takes 132 x (1 - 33.7/40.7) = 22.70 gal.
    "expansion-tank-overfill": [
        passing(min=60.74 + 22.70),
        warning(("90 gal", "83 gal")),
        on_limit(("90 gal", "83.45 gal")),
        missing(without("components.ET-1.volume")),
    ],
    "expansion-tank-type": [
        passing(),
        failing(("style: bladder", "style: diaphragm")),
        warning(("EPDM", "butyl")),
        # The potable water's own expansion tank is not the loop's.
        on_limit(component("ET-9", type="expansion-tank", style="diaphragm"), ("[CW, C1]", "[CW, ET-9, C1]")),
        missing(without("components.ET-1.bladder")),
    ],
    "fill-pressure": [
        passing(value=12.8, within=0.004),
        failing(("26 psi", "23 psi"), says="23.2 psi to 28.1 psi"),
        failing(("26 psi", "28.5 psi")),
        on_limit(("26 psi", "23.2 psi"), value=10, within=0.005),
        missing(without("components.ET-1.fill_pressure")),
    ],
    "precharge-pressure": [
        passing(value=7),
        failing(("19 psi", "22 psi"), says="16 psi to 21 psi"),
        failing(("19 psi", "15.9 psi")),
        failing(("19 psi", "33 psi")),
        on_limit(("19 psi", "21 psi")),
        on_limit(("19 psi", "16 psi")),
        missing(without("components.ET-1.precharge")),
    ],
    "fill-drains": [
        missing(("drain, gate-valve, drain", "drain, shutoff valve, drain"), says="kind of valve"),
        passing(),
        failing(within(SUCTION, "drain, gate-valve, drain", "drain, drain, gate-valve")),
        failing(within(SUCTION, "drain, gate-valve, drain", "drain, ball-valve, drain")),
        failing(within(SUCTION, "ET-1,\n           drain,", "drain, ET-1,")),
        passing(within(SUCTION, "ET-1,", ""), ("[46, 77, 2], gate", "ET-1, [46, 77, 2], gate")),
        on_limit(TEE, within(SUCTION, "gate-valve, drain", "gate-valve, T7"), run("[T7, drain]")),
        passing(*TANK_ON_BRANCH),
        missing(without("runs")),
    ],
    "loop-relief": [
        passing(),
        warning(within(SUCTION, "relief-valve, ", "")),
        warning(TEE, within(SUCTION, "relief-valve", "T7"), run("[T7, ball-valve, relief-valve]")),
        on_limit(TEE, within(SUCTION, "relief-valve", "T7"), run("[T7, relief-valve]")),
        missing(without("runs")),
    ],
    "exchanger-relief": [
        passing(),
        warning(("relief-valve, gate-valve, [46", "gate-valve, relief-valve, [46")),
        on_limit(
            ("relief-valve, gate-valve, [46", "gate-valve, [46"),
            ("HX-1.cold_in", "relief-valve, HX-1.cold_in"),
        ),
        missing(without("runs")),
        not_applicable(*IMMERSED),
    ],
    "relief-setting": [
        passing(value=125),
        failing(within(RELIEF, "125", "126")),
        failing(("max_pressure: 150 psi", "max_pressure: 120 psi"), subject="RV-B1-O"),
        passing(("max_pressure: 150 psi", "max_pressure: 120 psi"), subject="RV-HX1-CO"),
        warning(within(RELIEF, "125", "100")),
        on_limit(within(RELIEF, "125 psi", "862 kPa")),
        on_limit(within(RELIEF, "125 psi", "862 kPa"), ("max_pressure: 150 psi", "max_pressure: 125 psi")),
        missing(without("collector.max_pressure")),
    ],
    "relief-discharge": [
        passing(),
        failing(within(RELIEF, "captured", "roof")),
        failing(("discharge: floor-drain", "discharge: none"), subject="TPV-T1-T"),
        on_limit(within(RELIEF, "captured", "floor-drain")),
        missing(within(RELIEF, ", discharge: captured", "")),
    ],
    "component-isolation": [
        passing(),
        passing(*second_pump("standby: true")),
        failing(*second_pump("standby: true", "check-valve"), subject="P-3"),
        failing(("[46, 77, 2], gate-valve", "[46, 77, 2]"), subject="HX-1"),
        failing(
            ("[35, 86, 2], gate-valve", "[35, 86, 2]"), ("[CW, C1]", "[CW, gate-valve, C1]"), subject="T-1"
        ),
        failing(("[T-1.top, gate-valve", "[T-1.top"), subject="T-1", says="WH-1"),
        on_limit(*SECOND_TANK),
        passing(*SECOND_TANK, ("[TB, T-2.bottom]", "[TB, gate-valve, T-2.bottom]")),
        passing(*RECIRCULATION),
        failing(*SECOND_TANK, ("[TT, gate-valve", "[TT"), subject="T-2"),
        missing(without("runs")),
    ],
    "pump-per-loop": [
        passing(),
        failing(dropping("P-2"), subject="storage loop"),
        failing(*second_pump("standby: true"), run("[PA, PB]"), says="B-1"),
        passing(*second_pump("standby: true"), run("[PA, gate-valve, PB]")),
        failing(setting("components.P-1.standby", "true"), subject="collector loop"),
        on_limit(*second_pump("standby: true"), value=1),
        missing(without("runs")),
    ],
    # The head needed is worked by hand in tests/network/test_pumping.py: 27.9 ft for P-1.
    "pump-capacity": [
        passing(subject="P-1", value=32, min=27.9),
        failing(("[20 gpm, 32 ft]", "[20 gpm, 27.5 ft]"), says="28 ft or more"),
        failing(("hot: 3 psi", "hot: 5 psi"), subject="P-1"),
        failing(("cold: 3.5 psi", "cold: 6 psi"), subject="P-2"),
        failing((CURVE, "curve: [[0 gpm, 38 ft], [10 gpm, 30 ft]]")),
        failing(*second_pump("standby: true, flow: 20 gpm, head: 20 ft"), subject="P-3"),
        on_limit((CURVE, "head: 27.95 ft")),
        passing(
            (CURVE, "head: 15 ft"),
            component("P-3", type="pump", at=[51, 80, 2], flow="20 gpm", head="15 ft"),
            within(DISCHARGE, "pressure-gauge", "P-3"),
        ),
        missing((CURVE, "head: 40 ft"), ("flow: 20 gpm", "flow: 10 gpm"), says="out to the design flow"),
        missing(without("components.P-1.curve")),
        manual(*OPEN_BYPASS, says="bypass with no valve"),
        passing(*OPEN_BYPASS, ("[BA, BB]", "[BA, ball-valve, BB]")),
        missing(without("components.HX-1.pressure_drop")),
    ],
    "pump-throttle": [
        passing(),
        warning(within(DISCHARGE, "ball-valve", "gate-valve"), subject="P-1"),
        on_limit(within(DISCHARGE, "ball-valve", "balancing-valve")),
        missing(without("runs")),
    ],
    "strainer": [
        passing(),
        warning(
            within(SUCTION, "strainer, ", ""), within(DISCHARGE, "drain", "drain, strainer"), subject="P-1"
        ),
        on_limit(*second_pump("standby: true")),
        passing(*RECIRCULATION),
        missing(without("runs")),
    ],
    "exchanger-effectiveness": [
        passing(value=0.6),
        failing(("effectiveness: 0.6", "effectiveness: 0.45"), says="120 F or less"),
        failing(("effectiveness: 0.6", "hot_outlet: 125 F"), value=0.375),
        failing(setting("components.HX-1.hot_outlet", "125 F")),
        on_limit(("effectiveness: 0.6", "hot_outlet: 120 F"), value=0.5),
        on_limit(("effectiveness: 0.6", "hot_outlet: 49 C")),
        missing(without("components.HX-1.effectiveness")),
    ],
    "exchanger-arrangement": [
        passing(),
        failing(("style: plate", "style: shell-and-tube\n    shell_side: cold")),
        warning(*IMMERSED),
        missing(("style: plate", "style: spiral"), says="does not understand"),
        on_limit(("style: plate", "style: shell-and-tube\n    shell_side: hot")),
        missing(("style: plate", "style: shell-and-tube"), says="shell_side"),
    ],
    "fluid-type": [
        passing(),
        failing(("propylene-glycol", "ethylene-glycol")),
        failing(("inhibited: false", "inhibited: true")),
        failing(("food_grade: true", "food_grade: false")),
        failing(("water: distilled", "water: tap")),
        failing(
            TEE,
            component("MU", type="water-makeup"),
            within(SUCTION, "ET-1", "T7, ET-1"),
            run("[MU, gate-valve, T7]"),
            says="MU",
        ),
        failing(TEE, within(SUCTION, "ET-1", "T7, ET-1"), run("[C1, gate-valve, T7]"), says="CW"),
        failing(
            *TANK_ON_BRANCH,
            component("MU", type="water-makeup"),
            component("TA", type="tee"),
            ("ball-valve, ET-1]", "TA, ET-1]"),
            run("[MU, ball-valve, TA]"),
            says="MU",
        ),
        failing(component("MU", type="water-makeup"), run("[MU, ball-valve, ET-1]"), says="MU"),
        on_limit(component("MU", type="water-makeup"), run("[MU, C1]")),
        missing(without("fluid.inhibited")),
    ],
    "glycol-concentration": [
        passing(value=0.5),
        warning(collector_concentration(40)),
        failing(collector_concentration(29)),
        failing(collector_concentration(55)),
        on_limit(collector_concentration(30)),
        missing(without("fluid.concentration")),
    ],
    "glycol-climate": [
        passing(),
        warning(collector_concentration(30)),
        on_limit(collector_concentration(30), ("6000 F-day", "4000 F-day"), status="not-applicable"),
        missing(without("site.heating_degree_days")),
    ],
    "pipe-material": [
        passing(),
        failing(("material: copper\n  type", "material: steel\n  type")),
        failing(("{size: 2 in, path: [R2", "{size: 2 in, material: steel, path: [R2"), subject="R2 to R3"),
        failing(("Sn95", "Sn50")),
        on_limit(("Sn95", "Sb5")),
        missing(without("pipe.solder")),
    ],
    "pipe-insulation": [
        passing(value=5),
        warning(("R-5", "R-3")),
        warning(("rating: 250 F", "rating: 220 F")),
        warning(("collectors: 400 F", "collectors: 300 F")),
        warning(("weatherproof: true", "weatherproof: false")),
        warning(("{size: 2 in, path: [R2", "{size: 2 in, insulation: none, path: [R2"), subject="R2 to R3"),
        on_limit(("R-5", "R-4"), ("rating: 250 F", "rating: 121 C")),
        passing(("{size: 2 in, path: [CW", "{size: 2 in, insulation: {weatherproof: false}, path: [CW")),
        missing(without("pipe.insulation.rating")),
    ],
    "wetted-materials": [
        passing(),
        warning(setting("components.P-1.material", "cast-iron"), says="P-1"),
        warning(within(SUCTION, "strainer", "{type: strainer, material: galvanized-steel}")),
        on_limit(setting("components.P-2.material", "cast-iron")),
        missing(without("runs")),
    ],
}
