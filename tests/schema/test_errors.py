"""Each fault gives one error, on its own line, in words that name the cause."""

import pytest

from tests.schema.reading import changed_once, problems
from tests.support import edited_text

WIDTH, RUN, PLACE = "width: 4 ft", "[S1, S2]}", "[51, 85, 2]"

SYNTAX = [
    (f"  {WIDTH}", f"\t{WIDTH}", "indented with a tab"),
    (WIDTH, "width:4 ft", "Put a space after the colon: 'width: 4 ft'."),
    (WIDTH, "width 4 ft", "lacks a colon"),
    ("model: Generic", "model Generic", "lacks a colon"),
    (WIDTH, f" {WIDTH}", "indented more than the one above"),
    (f"  {WIDTH}", f" {WIDTH}", "indentation does not fit"),
    (WIDTH, 'width: "4 ft', "quote opened on this line is never closed"),
    (WIDTH, 'width: "4\'-0""', "inch mark"),
    (WIDTH, "width: 4\x07 ft", "control character"),
    (f"  {WIDTH}", "=======", "merge conflict"),
    (RUN, "[S1, S2}", "closing ']' is missing"),
    (RUN, "[S1, S2]", "'{' opened on this line is never closed"),
    (RUN, "[S1, S2]}}", "closes a bracket that is not open"),
    (RUN, "[S1,, S2]}", "a comma or bracket too many"),
    (RUN, "[S1, S2]},", "follows the closing"),
    ("- {size: 2 in", "{size: 2 in", "starts with a dash"),
    ("- size: 1-1/2 in", "-size: 1-1/2 in", "space after the dash"),
    ("Generic 4 x 8", "Generic: 4 x 8", "second colon"),
    ("Generic 4 x 8", "@Generic", "put the value in quotes"),
    ("Generic 4 x 8", "*generic", "marked '&generic'"),
    ("Generic 4 x 8", "&self [*self]", "marked '&self'"),
    ("Generic 4 x 8", "!!python/name:os.getcwd x", "YAML tag"),
    ("model: Generic 4 x 8", "<<: 4", "takes an alias"),
    ("model: Generic 4 x 8", "[a, b]: 4", "plain name"),
    ("freezes: true", 'weather: "C:\\Users\\a.epw"', "backslash"),
    ("freezes: true", 'weather: "C:\\temp\\new.epw"', "backslash"),
    ("freezes: true", 'weather: "\\e[31m"', "control character"),
    ("solar preheat, number", "solar preheat, phase 2, number", "if this is part of 'name', quote"),
    ("count: 60", "count:60", "Put a space after the colon: 'count: 60'."),
]
KEYS = [
    (WIDTH, "widht: 4 ft", "collector: 'widht' is not a key here. Did you mean 'width'?"),
    ("aperture_area", "area", "Did you mean 'aperture_area'"),
    (WIDTH, "tilt: 40", "It belongs under 'array'"),
    (WIDTH, "coordinates: ft", "at the top level"),
    ("sensor: top-manifold", "lining: glass", "It belongs in a storage tank"),
    ("azimuth: 0", "colour: red", "The keys are tilt, azimuth,"),
    ("azimuth: 0", "reverse_return: true", "works this out from the piping"),
    ("azimuth: 0", "tilt: 30", "'tilt' is also given on line 43"),
    ("azimuth: 0", "Tilt: 30", "'Tilt' is also given as 'tilt'"),
    ("components:", "componets:", "Did you mean 'components'?"),
    ("path: [S1, S2]", "pth: [S1, S2]", "Did you mean 'path'?"),
    (", path: [S1, S2]", "", "runs item 2: needs 'path'."),
    ("air-vent: {", "air-vnt: {", "Did you mean 'air-vent'?"),
    ("{operation: manual}", "{set_pressure: 9 psi}", "means nothing for the type air-vent"),
    ("defaults:", "defaults:\n  Air Vent: {}", "is also given as 'Air Vent'"),
    ("type: pump", "type: pmup", "'pmup' is not a type of component. Did you mean 'pump'?"),
    ("type: storage-tank", "type: tank", "Did you mean 'storage-tank' or 'drainback-tank'?"),
    ("azimuth: 0", "collectors_per_bank: 5", "Did you mean 'bank_size'?"),
    ("latitude: 40", "lat: 40", "Did you mean 'latitude'?"),
    ("elevation: 24 ft", "height: 24 ft", "Did you mean 'elevation'?"),
    ("length: 8 ft", "height: 8 ft", "Did you mean 'length'?"),
    ("volume: 1500 gal", "capacity: 1500 gal", "Did you mean 'volume'?"),
    (WIDTH, "warranty: 10 years", "The keys are model, certification, type,"),
    ("type: backup-heater", "type: Check Valve", "is a fitting"),
    ("type: backup-heater, ", "", "components.WH-1: needs a type"),
    ("  WH-1:", "  WH.2: tee\n  WH-1:", "has a dot"),
]
PATHS = [
    ("check-valve, drain", "chek-valve, drain", "runs item 1, path item 4: 'chek-valve' is neither"),
    ("HX-1.hot_in", "HX1.hot_in", "Did you mean 'HX-1'?"),
    ("HX-1.hot_in", "HX-1", "needs a port: HX-1.hot_in, "),
    ("HX-1.hot_in", "HX-1.hot_inn", "Did you mean 'hot_in'?"),
    (RUN, "[S1, ball vlave, S2]}", "Did you mean 'ball-valve'?"),
    (
        RUN,
        "[S1, {type: NC ball valve, normally: open}, S2]}",
        "is 'open', but 'NC ball valve' means 'closed'",
    ),
    (RUN, "[S1.out, S2]}", "S1 has no ports"),
    (RUN, "[S1]}", "has 1 item, and needs at least 2"),
    (RUN, "S1 to S2}", "takes a list"),
    (RUN, "[S1, 12 ft, S2]}", "{length: 12 ft}"),
    (RUN, "[S1, {}, S2]}", "needs a size, a length or an elevation"),
    (RUN, "[S1, [1, 2], S2]}", "Add z"),
    (RUN, "[S1, {set_pressure: 9 psi}, S2]}", "A fitting is written like"),
    (RUN, "[S1, {type: ball-valve, set_pressure: 9 psi}, S2]}", "relief-valve or tp-relief-valve"),
]
VALUES = [
    (WIDTH, "width: 4", "collector.width: '4' has no unit"),
    (WIDTH, "width: -4 ft", "must be more than zero"),
    (WIDTH, "width: 1e-300 ft", "must be more than zero"),
    (WIDTH, "width: 1e9 ft", "cannot be more than"),
    (WIDTH, "width: .NaN", "not a finite number"),
    (WIDTH, "width: none", "is not a number"),
    (WIDTH, "width: [4 ft]", "takes one value, not a list"),
    ("818 ft2", "81,8 ft2", "Write decimals with a point"),
    ("50 %", "50", "For a percentage write '50 %'."),
    ("50 %", "150 %", "cannot be more than 100 %"),
    ("pitch: 0.5 %", "pitch: 0.25", "has no unit"),
    ("pitch: 0.5 %", "pitch: -1 %", "cannot be less than zero"),
    ("0.714 gpm", "0 gpm/ft2", "must be more than zero"),
    ("azimuth: 0", "azimuth: -190", "from -180 (east) to 180 (west)"),
    ("system: closed-loop", "system: drainbak", "Did you mean 'drainback'?"),
    ("coordinates: ft", "coordinates: yards", "not one of ft, in, m, mm"),
    ("collectors: 7", "collectors: 7.5", "not a whole number"),
    ("collectors: 7", "collectors: 0", "cannot be less than 1"),
    ("{hot: 3 psi, cold: 3.5 psi}", "3 psi", "takes the keys hot and cold"),
    (PLACE, "51, 85, 2", "takes a point in square brackets"),
    (PLACE, "[51, 85, 1e11]", "from the origin"),
    ("[7, 8, 26]", "[7, 8, 26], elevation: 3 ft", "is not the height that 'at' gives"),
    ("[35 gpm, 20 ft]", "[20 gpm, 20 ft]", "two heads for one flow"),
    ("[35 gpm, 20 ft]", "[35 gpm]", "takes a flow and a head"),
    ("[[52, 83], [56, 87]]", "[52, 83]", "takes two points"),
    ("[60, 90], [0, 90]]", "[0, 90], [60, 90]]", "the edge from corner 2 meets the edge from corner 4"),
    ("[60, 90], [0, 90]]", "[30, 0]]", "encloses no area"),
    ("[60, 0], [60, 90], [0, 90]]", "[0, 0], [0, 0]]", "encloses no area"),
    ("[tp-relief-valve, pressure-gauge, thermometer]", "drain, thermometer", "square brackets"),
    ("format: 1", "format: 2\nsomething_new: 1", "in format 2"),
]


@pytest.mark.parametrize(("old", "new", "cause"), SYNTAX + KEYS + PATHS + VALUES)
def test_one_fault_gives_one_error_on_its_line(old, new, cause):
    text, line = changed_once(old, new)
    (problem,) = problems(text)
    assert cause in problem.message
    assert (problem.file, problem.line) == ("design.yaml", line)


def test_every_kind_of_error_is_listed_in_one_go():
    found = problems(
        edited_text(
            ("longitude:", "latitude:"),
            ("width: 4 ft", "widht: 4 ft"),
            ("volume: 1500 gal", "volume: 1500"),
            ("[CW, C1]", "[CW, C11]"),
        )
    )
    assert [problem.line for problem in found] == [9, 23, 124, 174]


def test_a_missing_coordinate_unit_is_said_once():
    (problem,) = problems(edited_text(("coordinates: ft", "")))
    assert "Add the line 'coordinates: ft'" in problem.message


@pytest.mark.parametrize("point", ["[55,5, 80]", "[1,500, 80]"])
def test_a_comma_that_may_split_a_coordinate_is_not_guessed(point):
    text, line = changed_once("[55, 80]", point)
    assert "could be one number or two" in problems(text)[0].message
    assert problems(text)[0].line == line


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", None, "is empty"),
        ("# a comment\n---\n", None, "is empty"),
        ("Dear reviewer", 1, "holds plain text"),
        ("- a\n- b", 1, "holds a list"),
        ("format: 1\n---\nformat: 1", 3, "second document"),
        ('{\n  // why\n  "format": 1\n}', 2, "JSON cannot hold comments"),
        ('{\n  "format": 1\n  "system": "direct"\n}', 3, "comma is missing"),
        ('{"format": 1, "format": 1}', 1, "also given"),
        ("name: ours\nrules: [{id: a}]", None, "is a rule pack"),
        ("components:\n  - {type: tee}", 1, "with no dash"),
        ("runs: [{path: [A, B]}]", 1, "no components"),
        ("array: {mounting: ground}\nroof: {outline: [[0 m, 0 m], [9 m, 0 m], [0 m, 9 m]]}", 2, "no roof"),
    ],
)
def test_faults_of_the_whole_file(text, line, cause):
    (problem,) = problems(text)
    assert cause in problem.message
    assert problem.line == line


def test_a_word_that_is_wrong_on_many_lines_is_one_error():
    text = edited_text(("ball-valve", "ball-vlave"))
    lines = [number for number, line in enumerate(text.splitlines(), 1) if " ball-vlave" in line]
    (problem,) = problems(text)
    assert problem.line == lines[0]
    assert f"It occurs {text.count(' ball-vlave') - 1} more times, on lines " in problem.message
    assert f" {lines[2]}," in problem.message
