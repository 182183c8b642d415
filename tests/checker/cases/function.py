"""Cases for the rules of safety and function."""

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
    BANK_2_INLET,
    DISCHARGE,
    OPEN_BYPASS,
    RECIRCULATION,
    SUCTION,
    TANK_TOP,
    component,
    run,
    second_pump,
    within,
)

DIRECT, RETROFIT = "direct-si", "submittals/dining-hall-retrofit"
CLOSED = "{type: ball-valve, normally: closed}"
NO_RUNS = without("runs")
# HB lies between the tank and the heater, and HA between the heater and the mixing valve.
BEFORE_HEATER = (component("HB", type="tee", at=[28, 80, 12.25]), ("[28, 80, 12.25], WH-1", "HB, WH-1"))
AFTER_HEATER = (component("HA", type="tee", at=[25, 80, 2]), ("[25, 80, 2], MV-1.hot", "HA, MV-1.hot"))
AFTER_MIXING = (component("HM", type="tee", at=[23, 80, 8]), ("[MV-1.out, HW]", "[MV-1.out, HM, HW]"))


def expansion_branch(valves):
    return (
        component("E1", type="tee", at=[46, 83, 2]),
        within(SUCTION, "ET-1", "E1"),
        run(f"[E1, {valves}, ET-1]"),
    )


def cold_main(fittings):
    return "[CW, C1]", f"[CW, {fittings}, C1]"


def at_discharge(fitting):
    return within(DISCHARGE, "drain,", f"drain, {fitting},")


def mains(pressure):
    return setting("components.CW.pressure", pressure)


def tank(**fields):
    return lambda data: data["components"]["T-1"].update(fields)


def mixing(temperature):
    return setting("components.MV-1.set_temperature", temperature)


def relief_setting(pressure):
    return setting("defaults.relief-valve.set_pressure", pressure)


POTABLE_TANK = component("ET-2", type="expansion-tank", at=[26, 86, 2])
ON_THE_ROOF = ("gate-valve, [46, 80, 12.25],", "gate-valve, [46, 60, 2], [46, 60, 26], [46, 80, 12.25],")

BOOSTER = component("PB", type="pump", at=[25, 87, 2], flow="20 gpm", head="92.3 ft")  # 40 psi
CATCH_TANK = component("CT", type="catch-tank", volume="40 gal", at=[10, 10, 26])
BACKUP_TANK = ("[25, 80, 2], MV-1.hot]", "T-9.bottom]"), run("[T-9.top, ball-valve, MV-1.hot]")
VALVE_BEFORE_HEATER = (
    ("[28, 80, 12.25], WH-1, [25, 80, 2], MV-1.hot]", "MV-1.hot]"),
    ("[MV-1.out, HW]", "[MV-1.out, WH-1, HW]"),
)


def heater(**fields):
    return lambda data: data["components"]["WH-1"].update(fields)


def potable_tank(**fields):
    return component("ET-2", type="expansion-tank", at=[26, 86, 2], **fields), cold_main("check-valve, ET-2")


def after_heater(fitting):
    return "WH-1, [25, 80, 2]", f"WH-1, {fitting}, [25, 80, 2]"


def reducing(pressure):
    return f"{{type: pressure-reducing-valve, set_pressure: {pressure}}}"


def in_cold_leg(fitting):
    return "[C1, [27, 86, 8]", f"[C1, {fitting}, [27, 86, 8]"


def to_catch_tank(fittings, volume="40 gal"):
    return CATCH_TANK, setting("components.CT.volume", volume), run(f"[B-1.top_left, {fittings}, CT]")


def drain_down(valve):
    return (
        component("J", type="tee", at=[47, 83, 2]),
        within(SUCTION, "ET-1,", "J, ET-1,"),
        run(f"[J, {valve}CT]"),
    )


CASES = {
    "relief-piping": [
        passing(*to_catch_tank("relief-valve")),
        failing(*to_catch_tank("relief-valve, ball-valve")),
        failing(*to_catch_tank(f"relief-valve, {CLOSED}")),
        on_limit(*to_catch_tank("relief-valve, union"), *drain_down(f"{CLOSED}, ")),
        not_applicable(),
        missing(NO_RUNS),
    ],
    # The 28 collectors hold 1 gal each.
    "catch-tank-size": [
        passing(setting("collector.volume", "1 gal"), *to_catch_tank("relief-valve"), value=40 / 28),
        warning(setting("collector.volume", "1 gal"), *to_catch_tank("relief-valve", "27 gal")),
        on_limit(setting("collector.volume", "1 gal"), *to_catch_tank("relief-valve", "28 gal")),
        not_applicable(),
        missing(NO_RUNS),
    ],
    "open-drains": [
        passing(),
        failing(at_discharge("{type: drain, normally: open}")),
        failing(at_discharge("{type: air-vent, normally: open}")),
        failing(CATCH_TANK, *drain_down(""), says="CT"),
        on_limit(at_discharge("{type: air-vent, normally: open, operation: automatic}")),
        passing(CATCH_TANK, *drain_down(f"{CLOSED}, ")),
        passing(CATCH_TANK, *drain_down("ball-valve, ")),
        missing(NO_RUNS),
    ],
    "potable-water": [
        passing(),
        failing(("[MV-1.out, HW]", f"[MV-1.out, {CLOSED}, HW]"), says="No water reaches"),
        failing(component("GF", type="glycol-feeder"), run("[GF, check-valve, C1]"), says="feeds glycol"),
        warning(setting("components.P-2.material", "cast iron"), says="P-2"),
        on_limit(setting("components.P-1.material", "cast iron")),
        passing(*AFTER_MIXING, component("WING", type="hot-water-load"), run(f"[HM, {CLOSED}, WING]")),
        missing(NO_RUNS),
    ],
    "mixing-valve-pressures": [
        passing(mains("60 psi"), value=0),
        # The inlets are 6 ft above the supply, which takes 2.6 psi from each.
        warning(mains("60 psi"), in_cold_leg(reducing("40 psi"))),
        failing(mains("60 psi"), in_cold_leg(reducing("10 psi"))),
        warning(mains("60 psi"), BOOSTER, ("[C1, [35, 86, 2]", "[C1, PB, [35, 86, 2]"), value=40 / 97.4),
        on_limit(mains("60 psi"), BOOSTER, cold_main("PB")),
        not_applicable(),
        missing(NO_RUNS),
    ],
    "backup-service": [
        passing(),
        failing(after_heater(CLOSED), says="WH-1"),
        failing(component("T-9", type="storage-tank", top=["thermometer"]), *BACKUP_TANK, says="T-9"),
        on_limit(component("T-9", type="storage-tank", top=["tp-relief-valve"]), *BACKUP_TANK),
        manual(after_heater("ball-valve"), says="its own"),
        passing(after_heater("tp-relief-valve, ball-valve")),
        # 1,000 gal a day from 60 to 140 F is 666,000 Btu, or 8.14 kW round the clock.
        warning(
            setting("load", {"daily_volume": "1000 gal", "delivery_temperature": "140 F"}),
            heater(capacity="4 kW"),
            value=4 / 8.14,
            within=0.01,
        ),
        missing(NO_RUNS),
    ],
    "backup-setting": [
        passing(heater(set_temperature="140 F")),
        failing(heater(set_temperature="215 F"), says="boils"),
        failing(heater(set_temperature="210 F"), after_heater("tp-relief-valve"), says="opens"),
        on_limit(heater(set_temperature="210 F")),
        not_applicable(),
        missing(NO_RUNS, without("components.WH-1")),
    ],
    "expansion-tank-reach": [
        passing(),
        on_limit(*expansion_branch("ball-valve")),
        failing(*expansion_branch(CLOSED), says="ET-1"),
        failing(*expansion_branch("check-valve")),
        failing(
            (BANK_2_INLET, BANK_2_INLET.replace("ball-valve", CLOSED)), ("ball-valve, R2]", f"{CLOSED}, R2]")
        ),
        missing(NO_RUNS),
        not_applicable(name=DIRECT),
    ],
    "loop-relief-kind": [
        passing(),
        failing(("B-2.top_right, air-vent, relief-valve", "B-2.top_right, air-vent, tp-relief-valve")),
        failing(within(SUCTION, "relief-valve", "tp-relief-valve")),
        failing(("B-2.top_right, air-vent, relief-valve", "B-2.top_right, air-vent, T&P"), name=DIRECT),
        on_limit(("gate-valve, T-1.top]", "gate-valve, tp-relief-valve, T-1.top]"), name=DIRECT),
        missing(NO_RUNS),
    ],
    "relief-floor-drain": [
        passing(),
        failing(setting("equipment_room.floor_drain", "none")),
        on_limit(setting("equipment_room.floor_drain", "yes")),
        not_applicable(
            setting("equipment_room.floor_drain", "none"), ("discharge: floor-drain", "discharge: captured")
        ),
        missing(NO_RUNS),
    ],
    "potable-expansion": [
        passing(says="CW"),
        failing(cold_main("backflow-preventer")),
        failing(cold_main("pressure-reducing-valve")),
        failing(("[35, 86, 2], gate-valve", "[35, 86, 2], check-valve, gate-valve")),
        failing(POTABLE_TANK, cold_main("ET-2, backflow-preventer")),
        on_limit(POTABLE_TANK, cold_main("backflow-preventer, ET-2"), says="ET-2"),
        # Water's density is 999.0 kg/m3 at 60 F and 983.2 at 140 F, so 1,500 gal gain 24.1 gal.
        passing(*potable_tank(acceptance_volume="25 gal")),
        warning(*potable_tank(acceptance_volume="12 gal"), value=12 / 24.1, within=0.01),
        failing(*potable_tank(acceptance_volume="2 gal")),
        failing(*potable_tank(precharge="130 psi"), says="precharged"),
        missing(NO_RUNS),
    ],
    "mixing-valve-piping": [
        passing(),
        on_limit(name=RETROFIT),
        failing(("[C1, [27, 86, 8]", "[T-1.top, [27, 86, 8]"), says="hot water from T-1"),
        failing(("[25, 86, 8], MV-1.cold", f"{CLOSED}, MV-1.cold"), says="no open way"),
        failing(("MV-1.cold", "MV-1.x"), ("MV-1.hot", "MV-1.cold"), ("MV-1.x", "MV-1.hot"), says="No heated"),
        failing(*AFTER_HEATER, *AFTER_MIXING, run("[HA, HM]"), says="Untempered"),
        failing(*AFTER_HEATER, *AFTER_MIXING, run("[HM, HA]"), says="Untempered"),
        passing(*AFTER_HEATER, *AFTER_MIXING, run(f"[HA, {CLOSED}, HM]")),
        missing(*AFTER_HEATER, *AFTER_MIXING, run("[HA, ball-valve, HM]"), says="normal position"),
        passing(*RECIRCULATION),
        passing(*VALVE_BEFORE_HEATER),
        failing(
            component("HM", type="tee"),
            ("[MV-1.out, HW]", "[MV-1.out, HM, HW]"),
            run("[HM, S2]"),
            name=DIRECT,
        ),
    ],
    "mixing-valve-setting": [
        failing(*VALVE_BEFORE_HEATER, heater(set_temperature="180 F"), says="after MV-1"),
        not_applicable(
            component("MV-2", type="mixing-valve", set_temperature="160 F"),
            ("[28, 80, 12.25], WH-1", "MV-2.hot]}\n  - {size: 2 in, path: [MV-2.out, WH-1"),
            run("[C1, MV-2.cold]"),
            subject="MV-2",
        ),
        passing(value=120),
        failing(mixing("141 F")),
        warning(mixing("140 F")),
        warning(mixing("80 F")),
        warning(setting("components.WH-1.set_temperature", "110 F"), says="only 110 F"),
        on_limit(mixing("125 F")),
        missing(without("components.MV-1.set_temperature")),
    ],
    # The suction's relief valve stands level with the expansion tank, so it sees the fill pressure of 26 psi,
    # and no more than the little that the pump has left.
    "working-pressure": [
        passing(subject="collector loop"),
        failing(relief_setting("26 psi"), subject="collector loop"),
        # 32 ft of the pump's head is 13.9 psi, so a valve at its discharge sees 39.9 psi.
        failing(at_discharge("{type: relief-valve, set_pressure: 39 psi}"), value=39.9 / 39),
        warning(at_discharge("{type: relief-valve, set_pressure: 42 psi}"), value=39.9 / 42),
        on_limit(at_discharge("{type: relief-valve, set_pressure: 45 psi}"), subject="collector loop"),
        failing(mains("130 psi"), subject="potable water"),
        failing(mains("60 psi"), after_heater("{type: tp-relief-valve, set_pressure: 30 psi}")),
        failing(mains("100 psi"), BOOSTER, cold_main("PB, check-valve"), subject="potable water"),
        passing(mains("100 psi"), BOOSTER, cold_main(f"PB, {reducing('60 psi')}"), subject="potable water"),
        passing(
            mains("130 psi"),
            cold_main("{type: pressure-reducing-valve, set_pressure: 60 psi}"),
            subject="potable water",
        ),
        not_applicable(subject="potable water"),
        missing(setting("defaults.tp-relief-valve.set_pressure", "50 psi"), says="components.CW.pressure"),
        missing(without("components.ET-1.fill_pressure")),
    ],
    "pressure-ratings": [
        passing(subject="collector loop"),
        failing(setting("components.ET-1.max_pressure", "100 psi"), value=1.25),
        failing(tank(max_pressure="100 psi"), subject="potable water"),
        failing(heater(max_pressure="100 psi"), says="WH-1"),
        failing(mains("60 psi"), setting("components.MV-1.max_pressure", "30 psi"), says="MV-1"),
        passing(*to_catch_tank("relief-valve"), setting("components.CT.max_pressure", "5 psi")),
        failing(at_discharge("{type: flexible-connector, rating: 35 psi}"), value=39.9 / 35),
        on_limit(setting("components.ET-1.max_pressure", "8.6 bar"), subject="collector loop"),
        missing(without("components.ET-1.fill_pressure")),
    ],
    # The banks' tops stand 7.75 m above the supply, which is 76 kPa or 11 psi.
    "water-pressure-at-top": [
        passing(mains("60 psi"), name=DIRECT, value=49, within=0.01),
        failing(mains("10 psi"), name=DIRECT),
        passing(mains("10 psi"), BOOSTER, cold_main("PB"), name=DIRECT, value=39, within=0.01),
        warning(mains("20 psi"), name=DIRECT),
        on_limit(mains("21.1 psi"), name=DIRECT),
        not_applicable(name=DIRECT),
        missing(("7.6]", "37.6]"), ("8.25]", "38.25]"), name=DIRECT, says="components.CW.pressure"),
    ],
    "vented-tank": [
        not_applicable(),
        failing(tank(vented="yes")),
        passing(name="variants/vented-tank"),
        on_limit(
            tank(vented="yes"),
            ("[35, 86, 2], gate-valve", f"[35, 86, 2], {CLOSED}"),
            ("[T-1.top, gate-valve", "[T-1.top, check-valve"),
        ),
        missing(tank(vented="yes"), NO_RUNS),
    ],
    "pump-circuit": [
        passing(),
        failing(at_discharge(CLOSED), says="normally closed"),
        failing((BANK_2_INLET, BANK_2_INLET.replace("ball-valve", CLOSED)), says="through B-2,"),
        failing(("[S1, S2]", f"[S1, {CLOSED}, S2]"), says="B-2, B-3 and B-4"),
        failing(at_discharge("backflow-preventer"), says="more pressure"),
        failing(("[T-1.bottom, gate-valve", f"[T-1.bottom, {CLOSED}"), subject="storage loop"),
        failing(name="verdicts/storage-pump-against-check-valve", says="against the flow"),
        manual(at_discharge("{type: solenoid-valve, normally: closed}"), says="without power"),
        on_limit(*second_pump("standby: true", f"check-valve, {CLOSED}")),
        passing(*OPEN_BYPASS, ("[BA, BB]", f"[BA, {CLOSED}, BB]")),
        passing(name=RETROFIT),
        missing(NO_RUNS),
    ],
    "short-circuit": [
        passing(),
        passing(name=RETROFIT),
        failing(*OPEN_BYPASS, says="the heat exchanger"),
        failing(*OPEN_BYPASS, ("[BA, BB]", "[BA, check-valve, BB]")),
        failing(*OPEN_BYPASS, ("[BA, BB]", "[BA, {type: ball-valve, normally: open}, BB]")),
        failing(run("[S2, R2]"), says="the collectors"),
        manual(
            component("JA", type="tee", at=[50, 84, 2]),
            component("JB", type="tee", at=[47, 83, 2]),
            at_discharge("JA"),
            within(SUCTION, "ET-1,", "JB, ET-1,"),
            run("[JA, filter, balancing-valve, JB]", "1/2 in"),
            says="side stream",
        ),
        failing(*second_pump("standby: true", "ball-valve"), subject="P-1", says="check valve at"),
        passing(*second_pump("standby: true")),
        on_limit(*OPEN_BYPASS, ("[BA, BB]", f"[BA, {CLOSED}, BB]")),
        missing(*OPEN_BYPASS, ("[BA, BB]", "[BA, ball-valve, BB]"), says="normal position"),
        missing(without("components.CV-1.normally"), name=RETROFIT),
    ],
    "pump-flow": [
        passing(subject="P-1", value=20 / (28 * 0.714)),
        failing(setting("components.P-1.flow", "10 gpm")),
        failing(setting("components.P-1.flow", "70 gpm")),
        warning(setting("components.P-1.flow", "30 gpm")),
        failing(*second_pump("standby: true, flow: 5 gpm"), subject="P-3"),
        on_limit(setting("components.P-1.flow", "18 gpm")),
        missing(without("collector.flow")),
    ],
    # 20 gpm in 1-1/2 in tube is 0.2 ft of velocity head, so ten globe valves lose 16 ft.
    "valve-losses": [
        passing(),
        warning(at_discharge(", ".join(["globe-valve"] * 10)), subject="P-1"),
        on_limit(at_discharge("globe-valve")),
        not_applicable(("[20 gpm, 32 ft]", "[20 gpm, 25 ft]"), subject="P-1"),
        missing(without("components.P-1.curve")),
    ],
    "collector-flow": [
        passing(value=0.714 / 31),
        failing(("0.714 gpm", "0.09 gpm")),
        warning(("0.714 gpm", "0.3 gpm")),
        warning(("0.714 gpm", "1.6 gpm")),
        on_limit(("0.714 gpm", "0.31 gpm")),
        missing(without("collector.flow")),
    ],
    "misplaced-fittings": [
        warning(("[CV-1.b, HD-1", "[CV-1.b, RPZ, HD-1"), name=RETROFIT, says="more pressure"),
        passing(),
        warning(at_discharge("damper")),
        warning(at_discharge("vacuum-breaker"), says="let air in"),
        on_limit(within(TANK_TOP, "thermometer", "thermometer, vacuum-breaker")),
        missing(NO_RUNS),
    ],
    "heat-dump-path": [
        passing(name=RETROFIT),
        warning(("normally: a", "normally: b"), name=RETROFIT),
        warning(setting("components.HD-1.capacity", "1 kW"), name=RETROFIT, says="full sun"),
        warning(component("HD-1", type="heat-dump", at=[51, 80, 2]), at_discharge("HD-1")),
        on_limit(("[CV-1.a, D1]", "[CV-1.a, ball valve, D1]"), name=RETROFIT),
        not_applicable(),
        missing(without("components.CV-1.normally"), name=RETROFIT),
    ],
    "preheat-path": [
        passing(),
        passing(name=RETROFIT),
        passing(*RECIRCULATION),
        failing(*BEFORE_HEATER, run("[C1, HB]"), says="Cold water can reach"),
        failing(*BEFORE_HEATER, run("[HB, C1]")),
        failing(*AFTER_HEATER, run("[C1, check-valve, HA]")),
        failing(*AFTER_MIXING, run("[C1, HM]")),
        failing(("normally: closed", "normally: open"), name=RETROFIT),
        failing(("[K1, {type: check valve, style: spring}, C3]", "[K1, C3]"), name=RETROFIT, says="check"),
        on_limit(*BEFORE_HEATER, run(f"[C1, {CLOSED}, HB]")),
        missing(*BEFORE_HEATER, run("[C1, ball-valve, HB]"), says="normal position"),
        failing(*BEFORE_HEATER, *AFTER_HEATER, run("[HA, HB]"), says="round the backup heater"),
        failing(component("WH-2", type="backup-heater"), cold_main("WH-2"), says="WH-2 heats"),
        failing(component("WH-2", type="backup-heater"), at_discharge("WH-2"), says="WH-2 heats"),
        failing(component("WH-2", type="backup-heater"), ("gate-valve, T-1.top]", "WH-2, T-1.top]")),
    ],
    "hot-water-return-path": [
        passing(name=RETROFIT),
        on_limit(*RECIRCULATION),
        warning(*RECIRCULATION, ("[HR, P-9, HB]", "[HR, P-9, T-1.bottom]")),
        warning(component("HWR", type="hot-water-return"), run("[HWR, C1]")),
        not_applicable(),
        missing(NO_RUNS),
    ],
    "tank-temperatures": [
        passing(tank(high_limit="160 F")),
        failing(tank(high_limit="210 F"), says="opens at 210 F"),
        failing(tank(high_limit="90 F")),
        failing(("set_temperature: 210 F", "set_temperature: 140 F")),
        failing(tank(disinfection_temperature="99 C"), name=DIRECT),
        warning(tank(high_limit="195 F")),
        on_limit(tank(high_limit="180 F")),
        missing(without("defaults.tp-relief-valve.set_temperature")),
    ],
    # Table B-1 gives 60 people in barracks with dining 1,800 gal a day.
    "array-load-match": [
        passing(),
        warning(setting("load.daily_volume", "400 gal/day"), value=3.75),
        on_limit(setting("load.daily_volume", "500 gal/day"), value=3),
        missing(without("components.T-1.volume")),
    ],
    "controller-settings": [
        passing(value=14),
        failing(("off_differential: 6 F", "off_differential: 20 F")),
        failing(("on_differential: 20 F", "on_differential: 80 F")),
        on_limit(("off_differential: 6 F", "off_differential: 19.5 F")),
        missing(without("controls.off_differential"), status="not-applicable"),
    ],
    # 868 ft2 is 80.6 m2, and at 0.74 of 1,000 W/m2 gives 59.7 kW.
    "exchanger-capacity": [
        passing(setting("components.HX-1.capacity", "60 kW"), value=60 / 59.7),
        warning(setting("components.HX-1.capacity", "20 kW")),
        failing(setting("components.HX-1.capacity", "5 kW")),
        on_limit(setting("components.HX-1.capacity", "29.9 kW")),
        not_applicable(),
        missing(setting("components.HX-1.capacity", "60 kW"), without("collector.intercept")),
    ],
    # 30 % propylene glycol freezes near 8 F.
    "burst-protection": [
        passing(),
        failing(("concentration: 50 %", "concentration: 30 %"), ("-10 F", "-15 F")),
        failing(setting("fluid", {"type": "water"}), ("-10 F", "30 F")),
        on_limit(("concentration: 50 %", "concentration: 30 %")),
        not_applicable(without("site.design_low")),
        missing(without("site.design_low"), setting("fluid", {"type": "water"}), says="design_low"),
        missing(without("site.design_low"), setting("fluid.concentration", "10 %"), says="design_low"),
        missing(without("fluid.concentration")),
    ],
    "direct-fluid": [
        passing(setting("fluid.type", "water"), name=DIRECT),
        failing(setting("fluid.type", "propylene-glycol"), name=DIRECT),
        failing(setting("fluid.concentration", "30 %"), name=DIRECT),
        on_limit(setting("fluid", {"type": "water", "concentration": "0 %"}), name=DIRECT),
        missing(without("system"), NO_RUNS, name=DIRECT),
    ],
    "outdoor-water": [
        passing(),
        warning(ON_THE_ROOF),
        on_limit(("gate-valve, [46, 80, 12.25],", "gate-valve, [46, 60, 2], [46, 60, 23], [46, 80, 12.25],")),
        not_applicable(ON_THE_ROOF, setting("site.freezes", "no")),
        missing(NO_RUNS),
    ],
    "consistent-values": [
        passing(),
        failing(tank(volume="2500 gal"), says="hold about 1,506 gal"),
        failing(tank(volume="150 gal")),
        on_limit(tank(volume="2000 gal")),
        passing(tank(volume="1500 gal", diameter="4 ft", height="4 ft")),
        failing(("acceptance_volume: 90 gal", "acceptance_volume: 150 gal")),
        failing(("aperture_area: 31 ft2", "aperture_area: 40 ft2")),
        failing(setting("collector.gross_area", "64 ft2")),
        failing(("intercept: 0.74", "intercept: 0.99")),
        failing(setting("collector.a1", "10 W/m2K"), says="slope"),  # the slope is 4.54 W/m2K
        passing(setting("collector.a1", "5 W/m2K")),
        failing(setting("pipe.standard", "ASTM A53 Schedule 40"), says="copper"),
        passing(setting("pipe.standard", "Schedule 40")),
        failing(("effectiveness: 0.6", "effectiveness: 1")),
        failing(("[35 gpm, 20 ft]", "[35 gpm, 45 ft]")),
        failing(setting("components.P-1.head", "60 ft"), says="above its curve"),
        failing(("power: 0.5 hp", "power: 0.05 hp"), says="motor"),
        failing(("type: propylene-glycol", "type: water")),
        failing(("6000 F-day", "500 F-day")),
        failing(setting("defaults.tp-relief-valve.set_pressure", "0 psi")),
        missing(without("components.T-1.diameter"), tank(volume="2500 gal"), status="pass"),
    ],
}
