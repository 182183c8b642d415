from tests.checker.cases import failing, missing, not_applicable, on_limit, passing, without
from tests.checker.cases.edits import (
    DISCHARGE,
    IMMERSED,
    SECOND_TANK,
    SUCTION,
    TANK_BOTTOM,
    TANK_TOP,
    component,
    run,
    second_pump,
    within,
)

TEE = component("T7", type="tee", at=[51, 85, 2])

CASES = {
    "storage-sensor": [
        passing(),
        failing(
            within(TANK_BOTTOM, ", temperature-sensor", ""), within(TANK_TOP, "]", ", temperature-sensor]")
        ),
        on_limit(*SECOND_TANK),
        missing(without("components.T-1.bottom")),
    ],
    "pressure-gauges": [
        passing(),
        passing(*IMMERSED),
        failing(
            within(DISCHARGE, "pressure-gauge, ball-valve", "ball-valve, pressure-gauge"),
            says="outlet of P-1",
        ),
        failing(within(SUCTION, "pressure-gauge, ", ""), says="inlet of P-1"),
        failing(
            ("pressure-gauge, thermometer, HX-1.cold_in", "thermometer, HX-1.cold_in"), says="HX-1.cold_in"
        ),
        failing(within(TANK_TOP, "pressure-gauge, ", ""), subject="T-1"),
        failing(
            TEE,
            within(SUCTION, "ET-1,\n           drain, gate-valve, drain, strainer, pressure-gauge", "T7"),
            run("[T7, ball-valve, pressure-gauge, ET-1]"),
            says="inlet of P-1",
        ),
        failing(("rating: 125 psi", "rating: 100 psi")),
        on_limit(TEE, within(DISCHARGE, "pressure-gauge", "T7"), run("[T7, ball-valve, pressure-gauge]")),
        missing(without("defaults.pressure-gauge")),
    ],
    "thermometers": [
        passing(),
        failing(("HX-1.hot_out, thermometer", "HX-1.hot_out"), says="HX-1.hot_out"),
        failing(within(TANK_BOTTOM, "thermometer, ", ""), says="T-1.bottom"),
        failing(within(TANK_BOTTOM, "thermometer, ", ""), without("components.T-1.top")),
        on_limit(within(TANK_TOP, ", thermometer", ""), ("[T-1.top, gate", "[T-1.top, thermometer, gate")),
        missing(without("components.T-1.top")),
    ],
    "flow-indicators": [
        passing(),
        passing(*second_pump("flow: 20 gpm")),
        failing(within(DISCHARGE, " flow-indicator,", ""), ("[S1, S2]", "[S1, flow-indicator, S2]")),
        failing(
            within(DISCHARGE, " flow-indicator,", ""), within(SUCTION, "strainer", "strainer, flow-indicator")
        ),
        failing(("flow-indicator, pressure-gauge", "pressure-gauge"), subject="storage loop"),
        on_limit(
            within(DISCHARGE, " flow-indicator,", ""), ("[7, 3, 26], S1", "[7, 3, 26], flow-indicator, S1")
        ),
        missing(without("runs")),
    ],
    "btu-meter-location": [
        passing(("HX-1.cold_in]", "btu-meter, HX-1.cold_in]")),
        failing(("HX-1.hot_in]", "btu-meter, HX-1.hot_in]")),
        failing(("[MV-1.out, HW]", "[MV-1.out, btu-meter, HW]")),
        on_limit(("flow-indicator,", "flow-indicator, btu-meter,"), name="direct-si"),
        not_applicable(),
        missing(without("runs")),
    ],
}
