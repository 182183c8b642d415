"""Changes to the reference design that several rules' cases share."""

import json
import re

BANK_2_INLET = "[S2, ball-valve, drain, B-2.bottom_left]"
BANK_2_OUTLET = "[B-2.top_right, air-vent, relief-valve, [44, 34.13, 31.14], balancing-valve, ball-valve, R2]"
SUCTION = (
    "gate-valve, relief-valve, ET-1,\n           drain, gate-valve, drain, strainer, pressure-gauge, P-1]"
)
DISCHARGE = "[P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator,"
TANK_TOP = "top: [tp-relief-valve, pressure-gauge, thermometer]"
TANK_BOTTOM = "bottom: [drain, thermometer, temperature-sensor]"


def within(text, old, new):
    """A change of `old` to `new`, only where it stands in `text`."""
    assert old in text
    return text, text.replace(old, new, 1)


def component(tag, **fields):
    return "components:\n", f"components:\n  {tag}: {fields}\n"


def run(path, size="1 in"):
    return "\ncontrols:", f"  - {{size: {size}, path: {path}}}\n\ncontrols:"


def copied(data, tags, feet):
    """A copy in which the tags that match a pattern end in "b", and every point lies further right."""
    text = re.sub(rf'"({tags})([".])', r'"\1b\2', json.dumps(data))
    return json.loads(re.sub(r'\["?(\d+)"?,', lambda match: f"[{int(match[1]) + feet},", text))


def supply_manifold(size):
    return tuple((f"size: 2 in, path: [S{tee}", f"size: {size}, path: [S{tee}") for tee in (1, 2, 3))


def dropping(tag):
    """A change that takes an in-line component out of the design."""

    def drop(data):
        del data["components"][tag]
        for each in data["runs"]:
            each["path"] = [item for item in each["path"] if item != tag]

    return drop


def assuming_every_run(data):
    for each in data["runs"]:
        each["assumed"] = "true"


# A second pump beside P-1, between the tees PA and PB. Format its text with its own fields.
def second_pump(fields, discharge="pressure-gauge, check-valve, ball-valve"):
    return (
        component("PA", type="tee", at=[49, 85, 2]),
        component("PB", type="tee", at=[51, 83, 2]),
        ("components:\n", f"components:\n  P-3: {{type: pump, at: [49, 83, 2], {fields}}}\n"),
        within(SUCTION, "strainer,", "strainer, PA, gate-valve,"),
        (DISCHARGE, "[P-1, pressure-gauge, check-valve, ball-valve, PB, drain, flow-indicator,"),
        run(f"[PA, gate-valve, pressure-gauge, P-3, {discharge}, PB]", "1-1/2 in"),
    )


IMMERSED = (
    ("style: plate", "style: immersed"),
    lambda data: data["components"].pop("P-2"),
    lambda data: data.update(runs=[each for each in data["runs"] if "HX-1.cold" not in str(each["path"])]),
)

OPEN_BYPASS = (
    component("BA", type="tee", at=[46, 77, 2]),
    component("BB", type="tee", at=[46, 82, 2]),
    ("[46, 77, 2], gate-valve", "BA, gate-valve"),
    ("relief-valve, ET-1", "BB, relief-valve, ET-1"),
    run("[BA, BB]"),
)

# A pump with no valves, that brings the hot water back to the heater.
RECIRCULATION = (
    component("P-9", type="pump"),
    component("HR", type="tee", at=[23, 80, 8]),
    component("HB", type="tee", at=[28, 80, 12.25]),
    ("[MV-1.out, HW]", "[MV-1.out, HR, HW]"),
    ("[28, 80, 12.25], WH-1", "HB, WH-1"),
    run("[HR, P-9, HB]"),
)

# A second tank beside T-1, on valveless headers.
SECOND_TANK = (
    component("T-2", type="storage-tank", at=[35, 74, 2], height="10.25 ft", volume="200 gal"),
    component("TB", type="tee", at=[35, 77, 2]),
    component("TT", type="tee", at=[35, 77, 12.25]),
    ("gate-valve, T-1.bottom]", "gate-valve, TB]"),
    ("[T-1.top, gate-valve, [28", "[TT, gate-valve, [28"),
    run("[TB, T-1.bottom]"),
    run("[TB, T-2.bottom]"),
    run("[T-1.top, TT]"),
    run("[T-2.top, TT]"),
)
