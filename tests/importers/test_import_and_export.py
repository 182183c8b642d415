from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from preheat import load_design
from preheat.importers.merging import merged
from preheat.schema.files.reader import parse_design
from tests.support import FIXTURES
from tests.test_cli import run  # noqa: F401

# ruff: noqa: F811

OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def zipped(name):
    stream = BytesIO()
    with ZipFile(stream, "w") as archive:
        archive.writestr(name, "")
    return stream.getvalue()


@pytest.mark.slow
def test_a_design_goes_to_a_data_sheet_and_back_and_is_judged_alike(run):
    original = FIXTURES / "failing" / "undersized-manifold.yaml"
    assert run("export", original, "-o", "a.xlsx")[0] == 0
    assert run("import", "a.xlsx", "-o", "a.yaml")[0] == 0
    assert vars(load_design("a.yaml")) == vars(load_design(original))
    status, output, _ = run("check", "a.xlsx")
    assert (status, "a.xlsx:Piping!" in output) == (1, True)


@pytest.mark.slow
def test_a_weather_file_is_still_found_from_another_folder(run):
    Path("site.epw").touch()
    Path("a.yaml").write_text("site: {weather: site.epw}")
    run("export", "a.yaml", "-o", "out/a.xlsx")
    assert load_design("out/a.xlsx").site.weather == "../site.epw"


def test_nothing_is_replaced_unasked(run):
    Path("a.yaml").write_text("site: {latitude: 40}")
    Path("b.yaml").write_text("mine")
    assert "exists already" in run("import", "a.yaml", "-o", "b.yaml")[2]
    assert "is an input" in run("import", "a.yaml", "-o", "a.yaml", "--force")[2]
    assert "End its name in .xlsx" in run("export", "a.yaml", "-o", "b.yaml", "--force")[2]
    assert Path("b.yaml").read_text() == "mine"


def test_into_keeps_the_designs_comments_and_line_ends(run):
    Path("a.yaml").write_text("site: {latitude: 41, longitude: -105}")
    Path("b.yaml").write_bytes(b"# mine\r\nsite:\r\n  latitude: 40  # surveyed\r\n")
    status, output, _ = run("import", "a.yaml", "--into", "b.yaml", "-o", "b.yaml", "--force")
    assert (status, "site.latitude is kept as '40', though it was read as '41'." in output) == (0, True)
    assert (
        Path("b.yaml").read_bytes()
        == b"# mine\r\nsite:\r\n  latitude: 40  # surveyed\r\n  longitude: -105\r\n"
    )


def test_imported_piping_replaces_the_old_and_facts_are_joined_by_tag():
    known = (
        "components: {P-1: {type: pump, flow: 20 gpm, head: TBD}, P-9: pump, J: tee}\n"
        "runs: [{path: [P-1, J]}]"
    )
    drawn = "components: {P-1: {type: pump, flow: 20 GPM, head: 9 ft}, K: tee}\nruns: [{path: [P-1, K]}]"
    text, said = merged(known, "known.yaml", parse_design(drawn))
    assert parse_design(text).source.data == {
        "components": {"P-1": {"type": "pump", "flow": "20 gpm", "head": "9 ft"}, "P-9": "pump", "K": "tee"},
        "runs": [{"path": ["P-1", "K"]}],
    }
    assert len(said) == 2
    assert "replaces" in said[0]
    assert "P-9" in said[1]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"AC1032\0\0\0", "is a DWG drawing"),
        (b"\x89PNG\r\n\x1a\n", "is a scan or picture"),
        (b"II*\0\x08", "is a scan or picture"),
        (OLD_OFFICE + "Workbook".encode("utf-16-le"), "old .xls format"),
        (OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "locked with a password"),
        (zipped("word/document.xml"), "is a Word document"),
        (zipped("content.xml"), "is an OpenDocument file"),
        (zipped("M-601.dxf"), "is a zip file"),
        (zipped("xl/workbook.xml"), "is a damaged workbook"),
        (b"tag,flow\nP-1,20\n", "is not a data sheet"),
        (b"", "is not a data sheet"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_is_refused_for_what_it_is_whatever_its_name(run, content, expected):
    Path("sheet.dxf").write_bytes(content)
    status, _, errors = run("import", "sheet.dxf", "-o", "a.yaml")
    assert (status, expected in " ".join(errors.split())) == (2, True)
    assert not Path("a.yaml").exists()


def test_check_sends_a_drawing_to_import(run):
    Path("a.yaml").write_bytes(b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n")
    assert "is a DXF, not a design" in "".join(run("check", "a.yaml")[1:])


def test_the_latest_drawing_says_where_the_parts_are():
    text = "project: {drawing: %s}\ncomponents: {P-1: {type: pump, sheet_box: [%d, 0, 9, 9]}}"
    joined, said = merged(text % ("old.pdf", 1), "known.yaml", parse_design(text % ("new.pdf", 2)))
    assert (joined, said) == (text % ("new.pdf", 2), [])
