import re

from tests.checker.cases import failing, manual, missing, not_applicable, on_limit, passing, warning, without
from tests.checker.cases.edits import (
    BANK_2_INLET,
    BANK_2_OUTLET,
    DISCHARGE,
    assuming_every_run,
    component,
    copied,
    run,
    second_pump,
    supply_manifold,
    within,
)

SUPPLY = "array supply manifold"
RING = (
    component("S4", type="tee", at=[7, 68, 26]),
    ("[S3, [7, 68, 26],", "[S3, S4,"),
    run("[S1, [4, 8, 26], [4, 68, 26], S4]", "2 in"),
)


def detour(feet):
    """B-2's supply goes out and back, `feet` longer than the 66 ft of every other path."""
    return within(BANK_2_INLET, "S2,", f"S2, [{7 - feet / 2}, 28, 26], [7, 28, 26],")


def second_array(data):
    """A copy of the array and its pump, 60 ft to the right, on the same exchanger."""
    own = r"B-\d|[SR]\d|P-1"
    data["runs"][13:15] = [
        {"size": "1-1/2 in", "path": ["R4", [44, 77, 26], [46, 77, 26], "M"]},
        {"size": "1-1/2 in", "path": ["N", "P-1"]},
        {"size": "2 in", "path": ["M", "HX-1.hot_in"]},
        {"size": "2 in", "path": ["HX-1.hot_out", "ET-1", "N"]},
    ]
    parts = {tag: each for tag, each in data["components"].items() if re.fullmatch(own, tag)}
    components, runs = copied([parts, data["runs"][:15]], own, 60)
    data["components"] |= components | {
        "M": {"type": "tee", "at": [46, 77, 2]},
        "N": {"type": "tee", "at": [48, 85, 2]},
    }
    data["runs"] += runs


CASES = {
    # UFC Figure 4-6, by Darcy-Weisbach.
    "manifold-ratio": [
        passing(subject=SUPPLY, value=0.165, within=0.005),
        failing(
            *supply_manifold("1-1/4 in"),
            subject=SUPPLY,
            value=1.41,
            within=0.005,
            says="Use 2 in from S1 to S3",
        ),
        failing(
            *supply_manifold("1-1/2 in"), subject=SUPPLY, value=0.62, within=0.01, says="Use 2 in from S1"
        ),
        failing(("size: 2 in, path: [R", "size: 1-1/4 in, path: [R"), subject="array return manifold"),
        # 0.165 of 0.7 psi is 0.3 of 0.385 psi.
        on_limit(("0.7 psi", "0.386 psi"), value=0.3, within=0.005),
        failing(("0.7 psi", "0.383 psi")),
        # Table 4-1 gives 1.2 for 30 % where it gives 1.4 for 50 %.
        passing(("concentration: 50 %", "concentration: 30 %"), value=0.165 * 1.2 / 1.4, within=0.005),
        passing(name="no-coordinates", value=0.165, within=0.005),
        passing(*RING),
        passing(second_array, subject=f"{SUPPLY} of B-1b", value=0.165, within=0.005),
        failing(("0.7 psi", "0.1 psi"), name="multi-column", says="Use"),
        missing(without("collector.pressure_drop"), says="collector.pressure_drop"),
        missing(("{size: 2 in, path: [S1, S2]}", "{path: [S1, S2]}"), says="S1 to S2"),
        missing(assuming_every_run),
        manual(name="failing/banks-in-series"),
        not_applicable(name="single-bank"),
    ],
    # Velocity in ft/s is 0.4085 gpm / bore^2.
    "pipe-velocity": [
        passing(subject="T-1 to P-2", value=4.51),
        passing(subject="B-1", value=0.4085 * 4.998 / 1.025**2),
        failing(("flow: 25 gpm", "flow: 28 gpm"), says="Use 2 in from T-1 to P-2"),
        failing(("manifold_size: 1 in", "manifold_size: 1/2 in"), subject="B-1", says="3/4 in"),
        failing(
            ("{size: 2 in, path: [CW, C1]}", "{size: 1 in, flow: 15 gpm, path: [CW, C1]}"), subject="CW to C1"
        ),
        failing(("type: L", "type: K"), ("flow: 25 gpm", "flow: 27 gpm"), value=0.4085 * 27 / 1.481**2),
        failing(
            *second_pump("standby: true"),
            ("size: 1-1/2 in, path: [PA", "size: 1 in, path: [PA"),
            subject="PA to P-3",
            value=0.4085 * 19.992 / 1.025**2,
        ),
        on_limit(("flow: 25 gpm", "flow: 27.7238 gpm"), value=5),
        missing(without("collector.flow")),
        missing(without("components.P-2.flow")),
    ],
    "reverse-return": [
        passing(value=0),
        passing(name="centre-return"),
        passing(second_array, value=0),
        passing(name="multi-column"),
        passing(name="no-coordinates"),
        passing(("[10, 68, 26]", "[10, 68, 36]"), ("[44, 74.13, 31.14]", "[44, 74.13, 41.14]"), value=0),
        failing(name="failing/direct-return"),
        failing(name="failing/banks-in-series", says="series"),
        failing(detour(8), value=8 / 74),
        on_limit(detour(22 / 3), value=0.1),
        missing(without("components.S2.at")),
        manual(*RING, says="ring"),
        not_applicable(name="single-bank"),
    ],
    "bank-diagonal": [
        passing(),
        failing(("B-2.top_right", "B-2.top_left"), subject="B-2", says="B-2.top_right"),
        failing(("B-2.top_right", "B-2.bottom_right"), ("B-2.bottom_left", "B-2.top_left")),
        on_limit(("B-2.top_right", "B-2.top_left"), ("B-2.bottom_left", "B-2.bottom_right")),
        missing(without("runs")),
    ],
    "manifold-size": [
        passing(value=2),
        failing(*supply_manifold("1 in"), says="1-1/4 in"),
        on_limit(*supply_manifold("1-1/4 in"), value=1.25),
        missing(without("collector.manifold_size")),
        not_applicable(name="single-bank"),
    ],
    # The flows themselves are held against EPANET in tests/network.
    "bank-flow-balance": [
        passing(),
        warning(name="failing/direct-return"),
        # A bank of n takes its design flow at the collector's drop, so unequal banks still balance.
        on_limit(("0.7 psi", "70 psi"), ("collectors: 7, at: [10, 8", "collectors: 4, at: [10, 8")),
        missing(without("fluid.concentration")),
    ],
    "thermal-expansion": [
        manual(says="74 ft of P-1 to S1 grows 3 in"),  # 74 ft x 360 F x 9.4e-6 is 3.0 in
        manual(name="no-coordinates"),
        missing(without("site.design_low")),
    ],
    "bank-isolation": [
        passing(),
        failing(within(BANK_2_INLET, "ball-valve, ", ""), subject="B-2", says="S2 to B-2"),
        failing(within(BANK_2_OUTLET, "ball-valve, ", ""), subject="B-2"),
        failing(within(BANK_2_INLET, "ball-valve", "check-valve")),
        on_limit(
            within(BANK_2_OUTLET, "balancing-valve, ball-valve", "{type: balancing-valve, shutoff: true}")
        ),
        missing(without("runs")),
        missing(assuming_every_run),
    ],
    "bank-balancing-valve": [
        passing(),
        failing(
            within(BANK_2_OUTLET, "balancing-valve, ", ""),
            ("[R2, R3]", "[R2, balancing-valve, R3]"),
            subject="B-2",
        ),
        failing(
            within(BANK_2_OUTLET, "balancing-valve, ", ""),
            within(BANK_2_INLET, "drain", "drain, balancing-valve"),
        ),
        failing(("calibrated: true", "calibrated: false")),
        failing(within(BANK_2_OUTLET, "balancing-valve", "{type: balancing-valve, operation: automatic}")),
        on_limit(within(BANK_2_OUTLET, "balancing-valve, ball-valve", "ball-valve, balancing-valve")),
        missing(without("defaults.balancing-valve.calibrated"), says="calibrated"),
    ],
    "bank-relief": [
        passing(),
        failing(name="failing/relief-behind-valve"),
        failing(within(BANK_2_OUTLET, "relief-valve, ", ""), subject="B-2"),
        failing(
            within(BANK_2_OUTLET, "relief-valve, ", ""),
            within(BANK_2_INLET, "drain", "relief-valve, check-valve, drain"),
        ),
        failing(within(BANK_2_OUTLET, "relief-valve, ", ""), run("[B-2.top_left, ball-valve, relief-valve]")),
        on_limit(within(BANK_2_OUTLET, "relief-valve", "check-valve, relief-valve")),
        on_limit(within(BANK_2_OUTLET, "relief-valve, ", ""), run("[B-2.top_left, relief-valve]")),
        missing(without("runs")),
    ],
    "bank-drain": [
        passing(),
        failing(within(BANK_2_INLET, "ball-valve, drain", "drain, ball-valve"), subject="B-2"),
        failing(within(BANK_2_INLET, "drain, ", ""), within(BANK_2_OUTLET, "air-vent", "air-vent, drain")),
        failing(
            within(BANK_2_INLET, "drain, ", ""),
            within(BANK_2_OUTLET, "ball-valve", "[44, 34.13, 26], drain, ball-valve"),
        ),
        failing(within(BANK_2_INLET, "drain", "[8, 28, 26.1], drain")),
        on_limit(within(BANK_2_INLET, "drain", "[8, 28, 26.08], drain")),
        passing(within(BANK_2_INLET, "drain, ", ""), run("[B-2.bottom_right, ball-valve, drain]")),
        missing(without("components.B-2.at")),
    ],
    "air-vent-high-points": [
        passing(),
        failing(name="failing/missing-air-vent"),
        failing(within(BANK_2_OUTLET, "air-vent, ", ""), within(BANK_2_INLET, "drain", "drain, air-vent")),
        failing(("[S1, S2]", "[S1, [7, 18, 26.1], S2]"), subject="high point on S1 to S2"),
        # Piped along its bottom, a bank still traps air in its top.
        failing(("B-2.top_right, air-vent, relief-valve, [44, 34.13, 31.14]", "B-2.bottom_right, air-vent")),
        on_limit(("[S1, S2]", "[S1, [7, 18, 26.08], S2]")),
        passing(("[S1, S2]", "[S1, [7, 18, 28], air-vent, S2]")),
        passing(
            within(BANK_2_OUTLET, "air-vent, ", ""),
            run("[B-2.top_left, [10, 34.13, 32], ball-valve, air-vent]"),
        ),
        failing(within(BANK_2_OUTLET, "air-vent, ", ""), run("[B-2.top_left, [10, 34.13, 29], air-vent]")),
        missing(without("array.tilt")),
    ],
    "drain-low-points": [
        passing(),
        passing(name="direct-si"),
        failing(("[R2, R3]", "[R2, [44, 44, 25], R3]"), subject="low point on R2 to R3"),
        passing(("[R2, R3]", "[R2, [44, 44, 25], drain, R3]")),
        failing(("at: [46, 80, 2]", "at: [46, 80, 1]"), subject="low point at HX-1"),
        on_limit(("[R2, R3]", "[R2, [44, 44, 25.92], R3]")),
        missing(without("components.HX-1.at")),
    ],
    "check-valve": [
        passing(),
        failing(within(DISCHARGE, "check-valve, ", "")),
        failing(within(DISCHARGE, "check-valve, ", ""), ("[R4, [44", "[R4, check-valve, [44")),
        failing(within(DISCHARGE, "check-valve, ", ""), ("[S1, S2]", "[S1, check-valve, S2]")),
        failing(*second_pump("standby: true", "ball-valve"), says="P-3"),
        warning(("style: spring", "style: swing")),
        on_limit(within(DISCHARGE, "check-valve, ", ""), ("[7, 3, 26], S1", "[7, 3, 26], check-valve, S1")),
        missing(without("defaults.check-valve")),
    ],
    "loop-drainable": [
        passing(),
        passing(name="no-coordinates"),
        warning(within(DISCHARGE, "check-valve, drain", "drain, check-valve")),
        warning(within(DISCHARGE, "drain, ", ""), ("expansion-loop", "drain")),
        on_limit(within(DISCHARGE, "drain, ", ""), ("[48, 77, 2],", "[48, 77, 2], [48, 77, 14], drain,")),
        missing(without("runs")),
    ],
    "air-vent-manual": [
        passing(),
        failing(("air-vent: {operation: manual}", "air-vent: {operation: automatic}")),
        on_limit(
            ("air-vent: {operation: manual}", "air-vent: {operation: automatic}"),
            ("air-vent,", "{type: air-vent, operation: manual},"),
        ),
        missing(without("defaults.air-vent")),
    ],
    "valve-types": [
        passing(),
        warning(("[R2, R3]", "[R2, globe-valve, R3]"), says="Globe"),
        warning(within(BANK_2_INLET, "ball-valve", "gate-valve"), says="ball valves"),
        warning(("balancing-valve: {operation: manual", "balancing-valve: {operation: automatic")),
        on_limit(within(BANK_2_INLET, "ball-valve", "ball-valve, gate-valve")),
        missing(without("defaults.balancing-valve.operation")),
    ],
}
