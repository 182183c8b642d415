"""Cases for the other ways of heating water."""

from functools import partial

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
from tests.checker.cases.edits import component, run

NO_RUNS = without("runs")


def of(name, *cases):
    """Cases that edit one of the fixtures in `systems/`."""
    for case in cases:
        case.name = f"systems/{name}"
    return list(cases)


def part(tag, **fields):
    """A change that sets a component's fields."""
    return lambda data: data["components"][tag].update(fields)


def lacks(tag, field):
    return without(f"components.{tag}.{field}")


def supply_has(fitting):
    return "ball-valve, drain, flow-indicator", f"ball-valve, drain, {fitting}, flow-indicator"


def solenoid(normally):
    return f"{{type: solenoid-valve, normally: {normally}}}"


def curve(shutoff, at_design):
    return part("P-1", curve=[["0 gpm", f"{shutoff} ft"], ["5.4 gpm", f"{at_design} ft"], ["12 gpm", "1 ft"]])


def bypassed_check_valve(data):
    path = data["runs"][0]["path"]
    path[4:4] = ["X1", "check-valve", "X2"]
    data["components"] |= {tag: {"type": "tee", "at": [35, 33, 2]} for tag in ("X1", "X2")}
    data["runs"].append({"size": "1/2 in", "path": ["X1", "ball-valve", "X2"]})


def into_storage(data):
    """The drainback loop runs from the mains-fed storage tank and back to it."""
    runs = data["runs"]
    runs[1]["path"][-1], runs[3]["path"][0] = "T-1.top", "T-1.bottom"
    data["runs"] = [runs[0], runs[1], runs[3], *runs[6:]]
    for tag in ("HX-1", "P-2", "DBT-1"):
        del data["components"][tag]


def side_arm_heater(data):
    data["components"]["WH-1"] = {"type": "backup-heater", "at": [15, 28, 8]}
    data["runs"].append({"size": "3/4 in", "path": ["T-1.top", "WH-1", "T-1.top"]})


drainback, draindown = partial(of, "drainback"), partial(of, "draindown")
recirculating, one_tank = partial(of, "recirculating"), partial(of, "one-tank")
thermosiphon, integral = partial(of, "thermosiphon"), partial(of, "integral-storage")
tubes = partial(of, "evacuated-tube")
FREEZES, THAWED = (
    setting("site.freezes", "true"),
    (setting("site.freezes", "false"), setting("site.design_low", "50 F")),
)
TOXIC = setting("fluid.type", "ethylene-glycol")
AQUASTAT = "{type: aquastat, set_temperature: 42 F}"
FREEZE_VALVE = "{type: freeze-valve, set_temperature: 40 F}"
MAKE_UP = component("MU", type="water-makeup", at=[27, 33, 5])
REDUCER = ("[CW, C1]", "[CW, {type: pressure-reducing-valve, set_pressure: 60 psi}, C1]")

CASES = {
    "standard-system": [
        passing(),
        passing(name="direct-si"),
        *tubes(on_limit()),
        *one_tank(failing(says="backup heater in the solar tank"), failing(side_arm_heater)),
        *drainback(
            failing(says="drainback"),
            manual(setting("load", {"daily_volume": "120 gal/day"}), says="packaged"),
            failing(setting("load", {"daily_volume": "121 gal/day"})),
            missing(without("load")),
        ),
        *of("pool", failing(says="pool heating")),
    ],
    "coil-double-wall": [
        not_applicable(),
        *one_tank(
            passing(TOXIC, part("HX-1", walls="2")),
            failing(TOXIC, part("HX-1", walls="1"), says="ethylene glycol"),
            missing(TOXIC, says="walls"),
        ),
        failing(TOXIC, part("HX-1", walls="1")),
        # The vented tank's water lies between the two single walls.
        *of("space-heating", on_limit(TOXIC, part("HX-1", walls="1"), part("HX-2", walls="1"))),
    ],
    "drain-no-traps": [
        *drainback(
            passing(),
            failing(("[37, 5, 15]", "[37, 5, 14.8]"), says="P-1 to B-1"),
            failing(("[35, 22, 15]", "[35, 22, 14.8]"), says="B-1 to HX-1"),
            failing(("B-1.bottom_left", "B-1.top_left"), says="B-1"),
            failing(setting("array.tilt", "0"), says="B-1"),
            on_limit(("[37, 5, 15]", "[37, 5, 14.92]")),
            missing(lacks("DBT-1", "fill_level")),
        ),
        *draindown(passing(), failing(("[37, 5, 15]", "[37, 5, 14]"))),
        *of("pool", passing(), failing(("[37, 5, 15]", "[37, 5, 14]")), not_applicable(*THAWED)),
    ],
    "drain-pitch": drainback(
        passing(value=0.02),
        on_limit(setting("pipe.pitch", "0.5 %"), value=0.005),
        warning(setting("pipe.pitch", "0.4 %")),
        failing(setting("pipe.pitch", "0 %")),
        missing(without("pipe.pitch")),
    ),
    "drainback-open-path": drainback(
        passing(),
        *(failing(supply_has(each)) for each in ("check-valve", "triple-duty-valve", solenoid("closed"))),
        failing(("B-1.top_right,", "B-1.top_right, check-valve,")),
        failing(("B-1.top_right,", "B-1.top_right, {type: air-vent, operation: automatic},"), says="vent"),
        on_limit(bypassed_check_valve),
        on_limit(supply_has(solenoid("open"))),
        missing(supply_has("solenoid-valve"), says="normally"),
        missing(supply_has("{type: other, name: gizmo}"), says="gizmo"),
    ),
    "drainback-tank-level": drainback(
        passing(value=15 - 5 - 2.5),
        on_limit(part("DBT-1", at=[30, 33, 12.4])),
        failing(part("DBT-1", at=[30, 33, 12.5])),
        failing(part("DBT-1", location="outdoor")),
        failing(into_storage, says="air space"),
        missing(lacks("DBT-1", "fill_level")),
    ),
    # 6 x 1.2 gal, and 1 in type L (0.0429 gal/ft) above 7.5 ft: 65.5 ft of supply, 36.3 ft of return.
    "drainback-tank-volume": drainback(
        passing(value=30),
        on_limit(part("DBT-1", volume="11.8 gal"), min=7.2 + 0.0429 * (65.5 + 36.3), within=0.02),
        failing(part("DBT-1", volume="11.3 gal")),
        warning(lacks("DBT-1", "bottom"), says="sight glass"),
        missing(without("collector.volume")),
    ),
    "drainback-air-path": drainback(
        passing(),
        on_limit(part("DBT-1", fill_level="2.9 ft")),
        failing(part("DBT-1", fill_level="3 ft")),
        failing(("DBT-1.top]", "DBT-1.bottom]")),
        failing(MAKE_UP, run("[MU, DBT-1.bottom]"), says="Mains water from MU"),
        passing(MAKE_UP, run("[MU, ball-valve, DBT-1.bottom]")),
        missing(lacks("DBT-1", "fill_level")),
    ),
    # The tank holds 10 gal in each foot, and six collectors take 7.2 gal.
    "drainback-charge": drainback(
        passing(value=25, min=7.2),
        on_limit(part("DBT-1", fill_level="0.72 ft"), value=7.2),
        failing(part("DBT-1", fill_level="0.7 ft"), says="7 gal"),
        missing(lacks("DBT-1", "fill_level")),
    ),
    # The rise is 20.3 - 7.5 = 12.8 ft.
    "drainback-pump-lift": drainback(
        passing(subject="P-1"),
        on_limit(curve(27, 26), subject="P-1"),
        warning(curve(20, 15), subject="P-1", says="12.8 ft of lift"),
        failing(curve(12.5, 12), subject="P-1"),
        missing(lacks("P-1", "curve"), subject="P-1"),
    ),
    "drainback-pump-flooded": drainback(
        passing(subject="P-1"),
        on_limit(part("P-1", at=[35, 33, 6]), subject="P-1"),
        warning(part("P-1", at=[35, 33, 7]), subject="P-1"),
        passing(part("P-1", at=[35, 33, 7], self_priming="true"), subject="P-1"),
        missing(part("P-1", at=[35, 33, 6]), lacks("DBT-1", "fill_level"), subject="P-1"),
    ),
    "drainback-tank-relief": drainback(
        passing(),
        on_limit(lacks("DBT-1", "top"), part("DBT-1", vented="true")),
        failing(part("DBT-1", top=[])),
        missing(NO_RUNS),
    ),
    "draindown-isolation": draindown(
        passing(),
        on_limit(("D2, check-valve", f"D2, {solenoid('closed')}")),
        failing(("SV-1, normally: closed", "SV-1, normally: open")),
        failing(("D2, check-valve,", "D2,")),
        missing(("SV-1, normally: closed", "SV-1")),
    ),
    "draindown-dump": draindown(
        passing(),
        on_limit(part("D2", at=[30, 25, 12.5])),
        failing(("SV-2, normally: open", "SV-2, normally: closed")),
        failing(("SV-3, normally: open", "SV-3, normally: closed")),
        failing(part("D2", at=[30, 25, 14]), says="outdoors"),
        missing(("SV-2, normally: open", "SV-2")),
    ),
    "draindown-air-inlet": draindown(
        passing(),
        on_limit(("air-vent, vacuum-breaker", "vacuum-breaker, air-vent")),
        failing(("vacuum-breaker, ", ""), says="no vacuum breaker"),
        failing(("air-vent, vacuum", "{type: air-vent, operation: manual}, vacuum")),
        missing(without("defaults.air-vent")),
    ),
    "freeze-sensor": [
        *draindown(
            passing(),
            on_limit(("set_temperature: 42 F", "set_temperature: 4 C")),
            warning(("set_temperature: 42 F", "set_temperature: 36 F")),
            warning(("set_temperature: 42 F", "set_temperature: 180 F")),
            warning((f"{AQUASTAT},", "")),
            missing((AQUASTAT, "temperature-sensor")),
        ),
        *recirculating(passing(), warning((f"{AQUASTAT},", ""), value=1, min=2)),
    ],
    "mains-pressure": draindown(
        passing(),
        on_limit(part("CW", pressure="150 psi")),
        failing(part("CW", pressure="155 psi")),
        passing(REDUCER, part("CW", pressure="155 psi")),
        failing(REDUCER, ("breaker, relief-valve,", "breaker,"), part("CW", pressure="155 psi")),
        missing(lacks("CW", "pressure")),
    ),
    "recirculation-climate": recirculating(
        passing(*THAWED),
        on_limit(setting("site.freezes", "false"), setting("site.design_low", "34 F")),
        # No source gives a figure, so a person's judgement stands in for a failure.
        failing(setting("site.weather", "sample:greensboro"), status="manual", says="longest frost"),
        missing(without("site.freezes"), without("site.design_low")),
    ),
    "recirculation-flush-valve": recirculating(
        passing(),
        passing((FREEZE_VALVE, "{type: other, name: frost bleed, set_temperature: 40 F}")),
        on_limit((FREEZE_VALVE, "{type: freeze-valve, set_temperature: 3 C}")),
        warning((FREEZE_VALVE, "{type: freeze-valve, set_temperature: 33 F}")),
        warning((f"{FREEZE_VALVE},", "")),
        warning(("9.5], check-valve,", "9.5],")),
        missing((FREEZE_VALVE, "freeze-valve")),
        missing((FREEZE_VALVE, "{type: other, name: gizmo}")),
    ),
    "one-tank-backup": one_tank(
        passing(),
        on_limit(side_arm_heater, part("WH-1", elements="upper")),
        warning(setting("feasibility.backup_fuel", "natural-gas")),
        warning(part("WH-1", elements="both")),
        missing(lacks("WH-1", "elements")),
    ),
    "coil-position": one_tank(
        passing(value=1 / 7.5),
        on_limit(part("HX-1", at=[19, 28, 4.5]), value=1 / 3),
        warning(part("HX-1", at=[19, 28, 5])),
        warning(part("WH-1", at=[19, 28, 2.5]), says="WH-1"),
        missing(lacks("T-1", "height")),
    ),
    "thermosiphon-tank-height": thermosiphon(
        passing(value=21 - 15 - 5),
        on_limit(part("T-1", at=[19, 24, 20.1])),
        failing(part("T-1", at=[19, 24, 19.5])),
        missing(without("collector.length")),
    ),
    "thermosiphon-rising-pipe": thermosiphon(
        passing(),
        on_limit(("[35, 24, 20]", "[35, 24, 19.93]")),
        on_limit(("25.5], gate-valve", "25.5], {type: check-valve, style: swing}, gate-valve")),
        failing(("[35, 24, 20]", "[35, 24, 19.5]")),
        failing(("B-1.top_right", "B-1.bottom_right"), says="bottom to its top"),
        failing(("B-1.bottom_left", "B-1.top_left"), says="bottom to its top"),
        failing(("25.5], gate-valve", "25.5], {type: check-valve, style: spring}, gate-valve")),
        missing(lacks("T-1", "height")),
    ),
    "passive-freezing": [
        *thermosiphon(passing(), on_limit(setting("site.design_low", "34 F")), failing(FREEZES)),
        *integral(failing(FREEZES), missing(without("site.freezes"))),
    ],
    "integral-series": integral(
        passing(),
        on_limit(("B-1.top_right", "B-1.top_left")),
        warning(("B-1.bottom_left", "B-1.top_left"), ("B-1.top_right", "B-1.bottom_right"), says="bottom"),
        warning(
            component("P-1", type="pump", at=[11, 35, 2]), ("[C1, [11, 36", "[C1, P-1, [11, 36"), says="pump"
        ),
        missing(NO_RUNS),
    ),
    "integral-coating": integral(
        passing(),
        on_limit(setting("collector.coating", "selective")),
        warning(setting("collector.coating", "black-paint")),
        missing(without("collector.coating")),
    ),
    "tube-stagnation-rating": tubes(
        passing(),
        on_limit(setting("controls.sensor_rating", "500 F")),
        failing(setting("controls.sensor_rating", "490 F")),
        failing(setting("collector.max_temperature", "400 F")),
        failing(setting("pipe.insulation.rating_near_collectors", "400 F")),
        missing(without("collector.stagnation_temperature")),
    ),
    "tube-overheat": [
        *tubes(
            passing(),
            warning(setting("components.HD-1", {"type": "tee", "at": [34, 23, 2]})),
            missing(NO_RUNS),
        ),
        *drainback(on_limit(setting("collector.type", "evacuated-tube"))),
    ],
    # 30 % propylene glycol starts to freeze near 9 F.
    "tube-freeze": [
        *tubes(
            passing(),
            on_limit(setting("site.design_low", "11 F")),
            failing(setting("site.design_low", "5 F")),
        ),
        *drainback(
            missing(setting("collector.type", "evacuated-tube"), says="collector.drains"),
            passing(setting("collector.type", "evacuated-tube"), setting("collector.drains", "true")),
            failing(setting("collector.type", "evacuated-tube"), setting("collector.drains", "false")),
        ),
    ],
    "tube-tilt": tubes(
        passing(),
        on_limit(setting("array.tilt", "20")),
        failing(setting("array.tilt", "19")),
        failing(setting("array.tilt", "81")),
        missing(without("collector.min_tilt")),
    ),
}
