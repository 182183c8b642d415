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
    IMMERSED,
    SECOND_TANK,
    TANK_BOTTOM,
    TANK_TOP,
    component,
    copied,
    dropping,
    run,
    within,
)

FIXTURE = (
    component("F-1", type="fixture", at=[20, 88, 2]),
    component("C2", type="tee", at=[26, 86, 2]),
    run("[C2, F-1]"),
)
LONE_TANK = component("T-2", type="storage-tank")
HEATER_TEES = (
    component("HA", type="tee", at=[30, 80, 12.25]),
    component("HB", type="tee", at=[26, 80, 2]),
    ("[28, 80, 12.25], WH-1,", "HA, gate-valve, WH-1, gate-valve, HB,"),
)


def second_system(data):
    """A copy of everything, 100 ft to the right, with a larger tank."""
    components, runs = copied([data["components"], data["runs"]], "|".join(data["components"]), 100)
    components["T-1b"]["volume"] = "2100 gal"
    data["components"] |= components
    data["runs"] += runs


# 28 collectors of 31 ft2 are 868 ft2, which takes 1,302 to 1,736 gal.
CASES = {
    "storage-ratio": [
        passing(value=1.728, subject="T-1"),
        failing(("1500 gal", "1290 gal"), says="1,302 gal to 1,736 gal"),
        failing(("1500 gal", "1740 gal")),
        on_limit(("1500 gal", "1302 gal"), value=1.5),
        on_limit(("1500 gal", "1736 gal"), value=2),
        on_limit(("1500 gal", "4927.1 L")),  # 61.1 L/m2 of 80.64 m2, a little under 1.5 gal/ft2
        passing(*SECOND_TANK, value=1700 / 868),
        passing(*IMMERSED, value=1.728),
        failing(*IMMERSED, second_system, subject="T-1b", value=2100 / 868),
        missing(*IMMERSED, second_system, without("components.T-1b.at"), says="HX-1.tank"),
        missing(without("components.T-1.volume"), says="components.T-1.volume"),
    ],
    "storage-insulation": [
        passing(("R-30", "RSI-6")),
        failing(("R-30", "R-29")),
        on_limit(value=30),
        missing(without("components.T-1.insulation")),
    ],
    "storage-location": [
        passing(),
        failing(("location: indoor", "location: underground")),
        on_limit(("location: indoor", "location: outdoor"), status="warn"),
        warning(("location: indoor", "location: outdoor"), says="indoors"),
        missing(without("components.T-1.location")),
    ],
    "storage-construction": [
        passing(),
        failing(setting("components.T-1.dielectric_couplings", "no")),
        failing(("lining: glass", "lining: none"), without("components.T-1.dielectric_couplings")),
        on_limit(("lining: glass", "lining: cement")),
        missing(without("components.T-1.lining")),
    ],
    # The collector loop carries 28 x 0.714 = 19.992 gpm.
    "storage-flow": [
        passing(value=25 / 19.992),
        warning(("flow: 25 gpm", "flow: 24 gpm"), says="25 gpm"),
        failing(("flow: 25 gpm", "flow: 17.9 gpm")),
        failing(dropping("P-2")),
        on_limit(("flow: 25 gpm", "flow: 24.99 gpm"), value=1.25),
        on_limit(("flow: 25 gpm", "flow: 17.9928 gpm"), status="warn", value=0.9),
        missing(without("components.P-2.flow")),
        not_applicable(name="direct-si"),
        not_applicable(*IMMERSED),
    ],
    "storage-connections": [
        passing(),
        passing(name="direct-si"),
        passing(*SECOND_TANK),
        passing(*IMMERSED),
        failing(("gate-valve, T-1.bottom]", "gate-valve, T-1.top]"), says="cold water to T-1.bottom"),
        failing(("[T-1.bottom, gate-valve", "[T-1.top, gate-valve"), says="solar draw"),
        failing(("gate-valve, T-1.top]", "gate-valve, T-1.bottom]"), says="solar return"),
        failing(("[T-1.top, gate-valve", "[T-1.bottom, gate-valve"), says="hot water"),
        failing(
            ("  - {size: 2 in, path: [C1, [35, 86, 2], gate-valve, T-1.bottom]}\n", ""),
            says="cold water supply",
        ),
        passing(LONE_TANK, run("[T-1.top, T-2.top]"), run("[T-1.bottom, T-2.bottom]")),
        failing(LONE_TANK, run("[T-1.top, T-2.top]"), subject="T-2", says="at its bottom"),
        # Cold water shares the solar draw's pipe into the tank.
        on_limit(
            component("C3", type="tee", at=[37, 80, 2]),
            ("gate-valve, T-1.bottom]", "gate-valve, C3]"),
            ("[T-1.bottom, gate-valve,", "[T-1.bottom, gate-valve, C3, gate-valve,"),
        ),
        missing(without("runs")),
    ],
    "storage-relief": [
        manual(("top: [tp-relief-valve", "top: [ball-valve, tp-relief-valve"), says="tapping"),
        passing(),
        failing(within(TANK_TOP, "tp-relief-valve", "relief-valve")),
        failing(within(TANK_TOP, "tp-relief-valve, ", ""), run("[T-1.top, ball-valve, tp-relief-valve]")),
        failing(("125 psi, set_temperature", "150 psi, set_temperature")),
        failing(("210 F", "212 F")),
        on_limit(("210 F", "99 C"), ("125 psi, set_temperature", "862 kPa, set_temperature")),
        passing(within(TANK_TOP, "tp-relief-valve, ", ""), run("[T-1.top, tp-relief-valve]")),
        missing(without("defaults.tp-relief-valve.set_temperature")),
        missing(without("components.T-1.top")),
    ],
    "storage-drain": [
        passing(),
        failing(within(TANK_BOTTOM, "drain, ", ""), within(TANK_TOP, "thermometer", "thermometer, drain")),
        failing(
            within(TANK_BOTTOM, "drain, ", ""), ("[T-1.bottom, gate-valve", "[T-1.bottom, gate-valve, drain")
        ),
        on_limit(
            within(TANK_BOTTOM, "drain, ", ""), ("[T-1.bottom, gate-valve", "[T-1.bottom, drain, gate-valve")
        ),
        missing(without("components.T-1.bottom")),
    ],
    "backup-heater": [
        passing(),
        failing(dropping("WH-1")),
        failing(("[28, 80, 12.25], WH-1,", ""), ("[CW, C1]", "[CW, WH-1, C1]")),
        failing(("[28, 80, 12.25], WH-1,", ""), ("[25, 86, 8], MV-1.cold", "WH-1, MV-1.cold")),
        failing(*HEATER_TEES, run("[HA, HB]")),
        manual(*HEATER_TEES, run("[HA, gate-valve, HB]"), says="bypass"),
        on_limit(("[28, 80, 12.25], WH-1,", ""), ("[MV-1.out, HW]", "[MV-1.out, WH-1, HW]")),
        missing(without("runs")),
    ],
    "mixing-valve-cold-leg": [
        passing(),
        warning(*FIXTURE, ("[C1, [27, 86, 8]", "[C1, C2, [27, 86, 8]"), says="F-1"),
        on_limit(*FIXTURE, ("[CW, C1]", "[CW, C2, C1]")),
        missing(without("runs")),
    ],
}
