"""The other systems as wholes: sound ones pass, and the rules that would harm them are off."""

from fnmatch import fnmatch
from functools import cache
from pathlib import Path

import pytest

from preheat import check
from preheat.checker.measures.systems.air import rock_bed_drop
from preheat.schema.files.reader import parse_design
from preheat.schema.units import FOOT, INCH, METRE_OF_WATER
from tests.checker.cases import passing, setting
from tests.checker.cases.systems_water import part
from tests.support import FIXTURES, edited

SYSTEMS = sorted((FIXTURES / "systems").glob("*.yaml"))
ARRANGEMENTS = Path(__file__).parent / "arrangements"  # with only the keys that another office would know

GLYCOL = "fluid-type glycol-* wetted-materials"
SEALED = "expansion-tank-* fill-pressure precharge-pressure fill-drains loop-relief"
EXCHANGER = "exchanger-* double-wall-exchanger storage-flow"
WATER = f"{GLYCOL} {SEALED} {EXCHANGER}"
PUMP = "pump-* strainer flow-indicators elapsed-time-meters control* *-sensor sensor-*"
UNPUMPED = f"""{PUMP} check-valve bank-balancing-valve collector-flow* storage-location manifold-ratio
    pipe-velocity bank-flow-balance"""
HEATING = "array-tilt array-azimuth storage-ratio load-size"
COLLECTOR = "collector-[!s]*"
SCALD = "*scald* mixing-valve-*"
OFF = {
    "drainback": f"""check-valve air-vent-high-points loop-drainable bank-drain pipe-pitch direct-*
        {SEALED} {GLYCOL}""",
    "draindown": f"direct-freezing night-sky-freezing air-vent-manual pipe-pitch {WATER}",
    "recirculating": f"direct-freezing night-sky-freezing {WATER}",
    "one-tank": "backup-heater storage-flow exchanger-relief",
    "thermosiphon": f"{UNPUMPED} {WATER}",
    "integral-storage": f"""{UNPUMPED} {WATER} storage-* bank-size bank-diagonal reverse-return
        collector-manifold collector-performance""",
    "evacuated-tube": """collector-construction collector-performance collector-area collector-manifold
        bank-diagonal collector-flow*""",
    "space-heating": f"{HEATING} storage-relief",
    "absorption-cooling": f"{HEATING} storage-relief heating-orientation",
    "air": f"""{GLYCOL} {SEALED} {COLLECTOR} check-valve air-vent-* drain-low-points bank-relief bank-drain
        bank-isolation bank-balancing-valve manifold-* pipe-material pipe-insulation reverse-return""",
    "pool": f"""storage-* backup-heater {COLLECTOR} direct-* night-sky-freezing array-tilt array-azimuth
        bank-size pipe-material pipe-insulation check-valve air-vent-* {SCALD} {WATER}""",
    "night-sky": "collector-* array-* control-differentials night-sky-freezing",
}


@cache
def report(path, *rules):
    return check(path, rules=rules)


def rules_with(found, *statuses):
    return {each.rule for each in found.results if each.status in statuses}


@pytest.mark.parametrize("path", SYSTEMS, ids=lambda path: path.stem)
def test_each_fixture_is_sound(path):
    departure = "collector-type" if path.stem == "evacuated-tube" else "standard-system"
    assert rules_with(report(path), "fail", "needs-info") == {departure}
    assert rules_with(report(path, "general"), "fail", "warn", "needs-info") == set()


@pytest.mark.parametrize("path", sorted(ARRANGEMENTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_other_arrangements_are_sound(path):
    assert rules_with(report(path), "fail") <= {"standard-system"}
    assert rules_with(report(path, "general"), "fail") == set()


@pytest.mark.parametrize("path", SYSTEMS, ids=lambda path: path.stem)
def test_the_rules_that_are_off_do_not_apply(path):
    patterns = OFF[path.stem].split()
    off = [each for each in report(path).results if any(fnmatch(each.rule, pattern) for pattern in patterns)]
    assert off
    assert {each.rule for each in off if each.status != "not-applicable"} == set()


def test_the_lift_takes_the_place_of_a_drainback_pumps_capacity():
    results = report(FIXTURES / "systems/drainback.yaml").results
    capacity = {each.subject: each.status for each in results if each.rule == "pump-capacity"}
    assert capacity == {"P-1": "not-applicable", "P-2": "pass"}


def arranged(name, *changes):
    text = (ARRANGEMENTS / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return check(parse_design(text))


def test_a_glycol_loop_that_heats_a_pool_keeps_its_rules():
    found = arranged(
        "pool-by-exchanger", ("acceptance_volume: 17 gal", "acceptance_volume: 2 gal"), ("check-valve, ", "")
    )
    assert {"expansion-tank-acceptance", "check-valve"} <= rules_with(found, "fail")


def test_a_loads_coil_is_the_only_wall_round_a_drainback_tanks_fluid():
    found = arranged("drainback-open-tank", ("{type: water,", "{type: ethylene-glycol, concentration: 30 %,"))
    assert "coil-double-wall" in rules_with(found, "fail")


def test_a_storage_tanks_top_bounds_its_level():
    assert "drain-pitch" in rules_with(
        arranged("drainback-open-tank", ("pitch: 0.5 %", "pitch: 0 %")), "fail"
    )


@pytest.mark.parametrize("system", ["direct", "drainback"])
def test_a_pool_may_be_called_direct_or_drainback(system):
    assert rules_with(arranged("pool-plain", ("system: direct", f"system: {system}")), "fail") == {
        "standard-system"
    }


COMMERCIAL = (
    setting(
        "fluid",
        {"type": "propylene-glycol", "concentration": "40 %", "inhibited": "true", "water": "deionized"},
    ),
    setting("defaults.tp-relief-valve.set_pressure", "150 psi"),
    setting("defaults.relief-valve.set_pressure", "100 psi"),
    setting("defaults.air-vent.operation", "automatic"),
    setting("array.support.material", "galvanized-steel"),
    setting("array.azimuth", "30"),
    setting("controls.sensor_conduit", "pvc"),
    setting("collector.absorber", "aluminum"),
    setting("collector.max_pressure", "116 psi"),
    part(
        "ET-1",
        style="diaphragm",
        bladder="butyl",
        fill_pressure="30 psi",
        precharge="28 psi",
        volume="35 gal",
    ),
    part("T-1", insulation="R-12.5", volume="300 gal", diameter="2.6 ft"),
    part("B-1", sensor="outlet-pipe"),
    part("P-1", elapsed_time_meter="false"),
    part("P-2", elapsed_time_meter="false"),
)


def commercial(*changes):
    return passing(*COMMERCIAL, *changes, name="single-bank").design()


def test_an_ordinary_commercial_design_passes_outside_the_ufc():
    ufc = rules_with(check(commercial()), "fail")
    assert {
        "fluid-type",
        "storage-relief",
        "expansion-tank-type",
        "elapsed-time-meters",
        "fill-pressure",
    } <= ufc
    assert rules_with(check(commercial(), rules=["general"]), "fail", "needs-info") == set()


@pytest.mark.parametrize(
    ("rule", "changes"),
    [
        ("storage-relief", [part("T-1", top=["thermometer"])]),
        ("storage-relief", [setting("defaults.tp-relief-valve.set_pressure", "175 psi")]),
        ("storage-relief", [setting("defaults.tp-relief-valve.set_temperature", "230 F")]),
        ("relief-setting", [setting("defaults.relief-valve.set_pressure", "125 psi")]),
        ("relief-discharge", [setting("defaults.relief-valve.discharge", "roof")]),
        ("bank-relief", [("air-vent, relief-valve", "air-vent")]),
        ("check-valve", [("check-valve, drain", "drain")]),
        ("expansion-tank-acceptance", [part("ET-1", acceptance_volume="3 gal")]),
        ("fill-pressure", [part("ET-1", fill_pressure="9 psi", precharge="8 psi")]),
        ("precharge-pressure", [part("ET-1", precharge="45 psi")]),
        ("burst-protection", [setting("fluid", {"type": "water"})]),
        ("coil-double-wall", [setting("fluid.type", "ethylene-glycol"), part("HX-1", walls="1")]),
        ("collector-ratings", [setting("collector.max_temperature", "250 F")]),
        ("pipe-material", [setting("pipe.material", "cpvc")]),
        ("pipe-material", [setting("pipe.solder", "Sn50")]),
        ("pump-capacity", [part("P-1", curve=[["0 gpm", "5 ft"], ["12 gpm", "2 ft"]])]),
        ("mixing-valve-setting", [part("MV-1", set_temperature="160 F")]),
    ],
)
def test_an_unsafe_design_still_fails_outside_the_ufc(rule, changes):
    assert rule in rules_with(check(commercial(*changes), rules=["general"]), "fail")


@pytest.mark.parametrize(
    ("rule", "change"),
    [
        ("array-azimuth", setting("array.azimuth", "150")),
        ("bank-balancing-valve", ("balancing-valve, ball", "ball")),
    ],
)
def test_a_poor_choice_only_warns_outside_the_ufc(rule, change):
    assert rule in rules_with(check(commercial(change), rules=["general"]), "warn")


@pytest.mark.parametrize(
    ("feet", "inches", "per_minute", "printed", "within"),
    [(6, 2, 16, 0.03, 0.05), (15, 4, 53, 0.35, 0.02), (10, 4, 35, 0.13, 0.22)],
)
def test_lasls_bed_pressure_drops(feet, inches, per_minute, printed, within):
    drop = rock_bed_drop(feet * FOOT, inches * INCH, per_minute * FOOT / 60)
    assert drop / (INCH * METRE_OF_WATER) == pytest.approx(printed, rel=within)


def result(rule, *changes, name):
    found = check(passing(*changes, name=f"systems/{name}").design())
    return next(each for each in found.results if each.rule == rule)


def test_the_least_rock_holds_lasls_10_btu_per_degree():
    assert result("rock-bed-volume", name="air").min * 165 * (1 - 0.42) * 0.21 == pytest.approx(10, abs=0.1)


def test_csus_chiller_used_too_much_electricity():
    """Its second half-month: 3.07 GJ at a COP of 0.58, less 0.96 of tank loss, for 0.428 of electricity."""
    pumps = [part(tag, power="100 W") for tag in ("P-1", "P-2", "P-3", "P-4")]
    chiller = part("CH-1", capacity=f"{3.07 * 0.58 - 0.96} kW")
    found = result(
        "chiller-electric-cop", *pumps, part("CT-1", power="28 W"), chiller, name="absorption-cooling"
    )
    assert (found.status, found.value) == ("warn", pytest.approx(1.92, abs=0.005))


def test_an_unsealed_loop_boils_at_212_f():
    chiller = setting("components.CH-1", {"type": "absorption-chiller", "at": [11, 30, 2]})
    circuit = lambda data: data["runs"].append({"path": ["T-1.top", "CH-1", "T-1.bottom"]})  # noqa: E731
    found = result(
        "chiller-boiling-margin", chiller, circuit, part("T-1", high_limit="208 F"), name="drainback"
    )
    assert (found.status, found.max) == ("warn", pytest.approx(212, abs=0.5))


def test_a_tank_needs_its_relief_valve_even_with_integral_storage():
    changes = ("system: thermosiphon", "system: integral-storage"), ("top: [tp-relief-valve, ", "top: [")
    found = check(edited(*changes, name="systems/thermosiphon"), rules=["general"])
    assert "storage-relief" in rules_with(found, "fail")
