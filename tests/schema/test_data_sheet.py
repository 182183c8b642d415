import pickle
import random
import re
from datetime import datetime
from functools import cache
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font

from preheat import InputError, check, load_design
from preheat.schema import units
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.files.datasheet import is_data_sheet
from preheat.schema.files.datasheet.layout import columns, tabs
from preheat.schema.files.datasheet.writing import data_sheet, workbook_bytes
from preheat.schema.files.reader import design_from_bytes, parse_design
from tests.support import FIXTURES

pytestmark = pytest.mark.slow

SAMPLES = ("barracks.yaml", "brief.yaml", "direct-si.yaml", "ground-mount.json", "no-coordinates.yaml")
AWKWARD = r"""
Project: {name: "=HYPERLINK(\"x\")", number: "007", revision: TBD, location: "#N/A", drawn_by: "_x0041_ a\nb",
          date: 2024-03-04, checked_by: "[me]", stage: 35 %,
          notes: ["One, two; three.", Four.], revisions: [{mark: A}]}
site:
  obstructions: []
  water: none
  buildings: [[[0, 0], [5, 0], [5, 5]]]
  climate: {air_temperature: [1 C, 2 C, 3 C, 4 C, 5 C, 50 F, 7 C, 8 C, 9 C, 10 C, 11 C, -1.5 C]}
load: {monthly_occupancy: [1, 1, 1, 1, 1, 50 %, 0, 0.5, 1, 1, 1, 12.5%]}
economics: none
collector: {glazing: none, max_per_bank: none, flow: 0.02 gpm/ft2, width: 3'-11 1/2"}
coordinates: m
roof: {obstructions: {name: Fan, corners: [["1,200 mm", 2], [3, 4 ft]]}, access: ladder}
pipe: {insulation: R-5, pitch: "1:200"}
defaults: {air vent: , relief-valve: {set_pressure: 100 psi}}
controls: none
components:
  "P, 1": {type: pump, curve: [["1,200 L/h", 5 m]], standby: yes}
  3.10: tee
  drain: tee
  "NO": {type: storage tank, top: none, bottom: [drain, {type: thermometer, tag: "a; b}"}]}
  B-1: {type: bank, at: [1, 2], elevation: 3 m, sheet_box: [1, 200, 3.5, 400]}
  X: {type: equipment, name: "@SUM(A1)"}
runs:
  - {path: [3.10, "P, 1", {type: drain}, drain], insulation: TBD, size: 1/2 in, flow: none}
  - path: [drain, {length: 2 m}, {Elevation: 1 m}, [1, 2, 3],
           {type: ball valve, normally: closed, sheet: M-1},
           {type: ball valve}, strainer, "check valve, spring", NO.top]
    sheet: M-2
    insulation: none
  - {path: [X.one, {type: drain, tag: D-9}], assumed: true}
"""


def stated(design):
    return {**vars(design), "order": list(design.components or ())}


@cache
def barracks_bytes():
    return workbook_bytes(load_design(FIXTURES / "barracks.yaml"))


@pytest.fixture
def book():
    return load_workbook(BytesIO(barracks_bytes()))


def saved(book):
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def read(book):
    return design_from_bytes(saved(book), "x.xlsx")


def refusal(raw):
    with pytest.raises(InputError) as error:
        design_from_bytes(raw if isinstance(raw, bytes) else saved(raw), "x.xlsx")
    return str(error.value)


def cell(sheet, row, heading):
    column = next(each.column for each in sheet[4] if each.value.split(" (")[0] == heading)
    return sheet.cell(row, column)


def value_of(sheet, key):
    return next(row[1] for row in sheet.iter_rows() if row[4].value == key)


def with_part(raw, name, change):
    stream = BytesIO()
    with ZipFile(BytesIO(raw)) as old, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return stream.getvalue()


def part_of(tab):
    return f"xl/worksheets/sheet{[each.name for each in tabs()].index(tab) + 2}.xml"


@pytest.mark.parametrize(
    "path",
    [*(FIXTURES / name for name in SAMPLES), *sorted(FIXTURES.glob("submittals/*"))[:3]],
    ids=lambda path: path.name,
)
def test_a_design_comes_back_whole(path):
    design = load_design(path)
    back = design_from_bytes(workbook_bytes(design))
    assert stated(back) == stated(design)
    assert not back.source.notes


@pytest.mark.parametrize("text", [AWKWARD, "components: none\nruns: []\nsite: {freezes: no}"])
def test_awkward_values_come_back_whole_and_text_stays_text(text):
    design = parse_design(text)
    raw = workbook_bytes(design)
    assert stated(design_from_bytes(raw)) == stated(design)
    cells = (each for sheet in load_workbook(BytesIO(raw)) for row in sheet.iter_rows() for each in row)
    assert not {each.data_type for each in cells} & {"f", "e"}


def test_every_key_of_every_component_has_a_column_with_a_label_of_its_own():
    for tab in tabs():
        labels = [each.label for each in tab.fields]
        assert tab.kind == "form" or len(set(labels)) == len(labels), tab.name
        wanted = {each.path for kind in tab.types for each in columns(MODEL_OF_TYPE[kind])}
        assert wanted <= {each.path for each in tab.fields}
    assert sorted(kind for tab in tabs() for kind in tab.types) == sorted(MODEL_OF_TYPE)


def test_a_blank_sheet_states_nothing_and_can_be_filled_in():
    book = load_workbook(BytesIO(data_sheet({}, "ip", brief=False)))
    assert read(book).source.data == {"format": "1"}
    cell(book["Banks"], 5, "Tag").value = "B-1"
    cell(book["Pumps"], 7, "Tag").value = "P-1"
    cell(book["Pumps"], 7, "Flow").value = 20
    cell(book["Typical bank"], 5, "Through").value = "ball valve; drain"
    assert "Typical bank!B5: error: No run uses" in refusal(book)
    for heading, text in {
        "From": "P-1",
        "To": "B-1.bottom_left",
        "Through": "Typical Inlet",
        "Size": 2,
    }.items():
        cell(book["Piping"], 5, heading).value = text
    design = read(book)
    assert design.components["P-1"].flow == pytest.approx(20 * units.GPM)
    assert design.source.data["runs"] == [
        {"size": "2 in", "path": ["P-1", "ball valve", "drain", "B-1.bottom_left"]}
    ]


def test_the_banks_fittings_are_given_once(book):
    assert [each.value for each in book["Typical bank"]["B"][4:6]] == [
        "ball-valve, drain",
        "air-vent, relief-valve",
    ]


@pytest.mark.parametrize(
    ("date", "size"),
    [((2004, 1, 1), "1-1/4"), ((2002, 1, 1), "1-1/2"), ((2002, 2, 1), "2-1/2"), ((2002, 1, 2), "2-1/2"),
     ((2026, 3, 4), "3/4"), ((2026, 4, 3), "3/4"), ((2026, 1, 2), "1/2")],
)  # fmt: skip
def test_a_size_that_excel_made_a_date_is_recovered(book, date, size):
    cell(book["Piping"], 5, "Size").value = datetime(*date)
    assert read(book).runs[0].size.name == size


def test_numbers_are_read_as_they_are_shown(book):
    share, volume = value_of(book["Collector"], "fluid.concentration"), cell(book["Tanks"], 5, "Volume")
    share.value, share.number_format = 0.35, "0%"
    volume.value, volume.number_format = 4000, '#,##0 "L"'
    value_of(book["Project"], "project.date").value = datetime(2026, 3, 4)
    cell(book["Pumps"], 4, "Flow").value = "FLOW [L/s]"
    design = read(book)
    assert (design.fluid.concentration, design.components["T-1"].volume) == pytest.approx((0.35, 4))
    assert (design.project.date, design.components["P-1"].flow) == ("2026-03-04", pytest.approx(0.02))


def test_a_formula_gives_its_saved_result(book):
    cell(book["Tanks"], 5, "Volume").value = "=2*600"
    assert "Tanks!C5: error: Volume: This formula has no saved result." in refusal(book)
    result = with_part(
        saved(book), part_of("Tanks"), lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>1200</v>", xml)
    )
    assert design_from_bytes(result).components["T-1"].volume == pytest.approx(1200 * units.GALLON)


def test_moved_columns_blank_rows_titles_and_merges_change_nothing(book):
    expected = stated(read(book))
    book["Piping"].merge_cells("B5:B7")
    book["Piping"].merge_cells("E5:E7")
    for name in ("Collector", "Pumps", "Banks"):
        sheet = book[name]
        sheet.move_range(f"A4:A{sheet.max_row}", cols=sheet.max_column + 1)
        sheet.insert_rows(6, 2)
        sheet.insert_rows(1, 3)
        sheet["B1"] = "Acme Engineers"
    book["Pumps"].title = "Pump schedule"
    assert stated(read(book)) == expected


def test_what_is_not_read_is_noted(book):
    book["Pumps"]["Z4"], book["Pumps"]["Z5"], book["Pumps"]["A9"] = "Cost", 900, "Note: by others"
    book.create_sheet("Calcs")["A1"] = 1
    notes = "\n".join(map(str, read(book).source.notes))
    assert all(each in notes for each in ("Pumps!Z4: note: The column 'Cost'", "Pumps!A9", "tab 'Calcs'"))


@pytest.mark.parametrize(
    ("tab", "row", "heading", "value", "expected"),
    [
        ("Pumps", 5, "Flow", "20 psi", "'psi' is not a unit of flow"),
        ("Pumps", 5, "Power", datetime(2026, 1, 3), "Excel has turned this into a date"),
        ("Pumps", 5, "Flow", "#REF!", "Excel's error #REF!"),
        ("Pumps", 6, "Tag", "P-1", "also answered in Pumps!A5"),
        ("Pumps", 5, "Tag", None, "needs its tag"),
        ("Pumps", 4, "Flow", "Flwo", "Did you mean 'Flow'?"),
        ("Pumps", 5, "Position", 10200, "cannot be read as position"),
        ("Piping", 5, "Through", "zorp-9", "'zorp-9' is neither"),
        ("Piping", 5, "To", None, "one From and one To"),
        ("Piping", 5, "Normal position", "closed", "needs just one fitting"),
        ("Piping", 6, "Solder", "Sn95", "fact of the whole run"),
        ("Monthly", 6, "Monthly occupancy", None, "is blank here"),
    ],
)
def test_an_error_names_its_tab_and_cell(book, tab, row, heading, value, expected):
    if tab == "Monthly":
        cell(book[tab], 5, heading).value = 1
    changed = cell(book[tab], row, heading)
    changed.value = value
    assert re.search(rf"x.xlsx:{tab}!{changed.coordinate}: error: .*{re.escape(expected)}", refusal(book))


def test_a_struck_out_fitting_is_not_taken_as_present(book):
    cell(book["Piping"], 5, "Through").font = Font(strike=True)
    assert "Piping!D5: error: Through: This is struck through." in refusal(book)


def test_a_finding_names_its_cell_even_in_another_process(book):
    tilt = value_of(book["Collector"], "array.tilt")
    tilt.value = 5
    finding = next(
        each for each in check(read(book)).results if each.status == "fail" and "tilt" in str(each.rule)
    )
    assert str(pickle.loads(pickle.dumps(finding.line))) == f"Collector!{tilt.coordinate}"


def test_other_workbooks_are_told_apart(tmp_path):
    other = Workbook()
    other.active.title = "Comments"
    other.active["A1"] = "No."
    other.save(tmp_path / "comments.xlsx")
    (tmp_path / "design.xlsx").write_bytes(barracks_bytes())
    assert [is_data_sheet(tmp_path / name) for name in ("comments.xlsx", "design.xlsx")] == [False, True]
    assert "is a sheet of review comments, not a data sheet" in refusal(other)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda xml: xml + b" " * 31_000_000, "unpacks to more than the limit of 30 MB"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml.replace(b">Pumps<", b">&b;<"), "damaged"),
        (lambda xml: xml.replace(b"</sheetData>", b'<row r="999999999"/></sheetData>'), "limit of 2,000,000"),
    ],
)
def test_a_workbook_past_a_limit_is_refused(change, expected):
    assert expected in refusal(with_part(barracks_bytes(), part_of("Pumps"), change))


def test_anything_typed_anywhere_is_read_or_refused(book):
    chance = random.Random(1)
    junk = [
        "[",
        "{a",
        "[]",
        "{}",
        "[[1]]",
        "{type: [a]}",
        ";",
        ",",
        "none",
        "TBD",
        1e300,
        -1,
        True,
        datetime(2004, 1, 1),
    ]
    for _ in range(5):
        for sheet in book.worksheets[1:-1]:
            for _ in range(2):
                sheet.cell(chance.randint(5, 12), chance.randint(1, sheet.max_column), chance.choice(junk))
        assert "x.xlsx:" in refusal(book)
