"""What holds for every sheet of the set, whoever draws it."""

import os
import re
import shutil
import subprocess
import sys
from functools import cache

import ezdxf
import pytest

from preheat.generators.drawings.drawing_set import draw, lay_out
from preheat.model.facts import Facts
from preheat.schema.components import Bank
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from tests.generators.designs.briefs import brief_for_banks, generated
from tests.generators.drawings.inspection import set_faults, sheets_of
from tests.support import FIXTURES, design_from, fixture, fixture_data

pytestmark = pytest.mark.slow

DXF_FILES = ["schematic", "roof-plan", "elevation", "equipment-room", "schedules", "details"]
DESIGNS = sorted(path.stem for path in FIXTURES.glob("[!.]*") if path.suffix in (".yaml", ".json"))


def needs(program):
    return pytest.mark.skipif(shutil.which(program) is None, reason=f"{program} is not installed")


def run(*command, **environment):
    done = subprocess.run(
        command, env=os.environ | environment, capture_output=True, encoding="utf-8", check=True
    )
    return done.stdout + done.stderr


@cache
def laid_out(name):
    return lay_out(Facts(fixture(name)))


@pytest.fixture(scope="module")
def barracks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("barracks")
    laid_out("barracks").write(folder)
    return folder


@pytest.mark.parametrize("name", DESIGNS)
def test_every_sheet_of_every_fixture_is_clean(name, tmp_path):
    assert set_faults(laid_out(name), tmp_path) == []
    if shutil.which("ogrinfo"):
        for file in sorted(tmp_path.glob("*.dxf")):
            said = run("ogrinfo", "-so", "-al", str(file))
            assert int(re.search(r"Feature Count: (\d+)", said)[1]) > 0
            assert "ERROR" not in said


def test_every_sheet_of_a_generated_design_is_clean_in_the_other_units(tmp_path):
    design = generated(brief_for_banks(6), tmp_path).design
    assert set_faults(lay_out(Facts(design, "si")), tmp_path) == []


@pytest.mark.parametrize("text", ["format: 1", "components: {B-1: {type: bank}, T-1: {type: storage-tank}}"])
def test_a_design_with_almost_nothing_in_it_says_what_each_view_needs(text, tmp_path):
    drawings = lay_out(Facts(parse_design(text)))
    assert set_faults(drawings, tmp_path) == []
    assert "NOT DRAWN" in (tmp_path / "roof-plan.dxf").read_text(encoding="utf-8")


def test_draw_writes_the_files_of_the_interface(tmp_path):
    written = draw(FIXTURES / "brief.yaml", tmp_path / "new" / "folder")
    names = [*(f"{name}.dxf" for name in DXF_FILES), "drawings.pdf", "bill-of-materials.csv"]
    assert [path.name for path in written] == names
    assert sorted(path.name for path in written[0].parent.glob("[!.]*")) == sorted(names)
    assert "drawings.pdf" not in [path.name for path in draw(FIXTURES / "brief.yaml", tmp_path, pdf=False)]


def test_a_folder_that_cannot_be_made_is_an_input_error(tmp_path):
    (tmp_path / "taken").write_text("a file")
    with pytest.raises(InputError, match="cannot be written"):
        draw(FIXTURES / "brief.yaml", tmp_path / "taken")


def test_equal_input_gives_equal_bytes_whatever_the_hash_seed_or_clock(tmp_path):
    script = "import sys, preheat.generators.drawings.drawing_set as s; s.draw(*sys.argv[1:], markup=True)"
    for seed, zone in (("1", "UTC"), ("2", "JST-9")):
        design = str(FIXTURES / "failing" / "first-submittal.yaml")
        run(sys.executable, "-c", script, design, str(tmp_path / seed), PYTHONHASHSEED=seed, TZ=zone)
    first, second = (
        {file.name: file.read_bytes() for file in (tmp_path / seed).glob("[!.]*")} for seed in "12"
    )
    assert len(first) == 8
    assert [name for name in first if first[name] != second[name]] == []


def test_every_block_in_the_model_that_is_a_part_has_the_designs_own_tag_and_type(barracks):
    design = fixture()
    kinds = {node.tag: node.kind for node in Facts(design).network.nodes if node.tag}
    kinds |= {f"{tag}/{index}": "collector" for tag in design.all_of(Bank) for index in range(1, 8)}
    for name in ("schematic", "roof-plan", "equipment-room"):
        blocks = ezdxf.readfile(barracks / f"{name}.dxf").modelspace().query("INSERT")
        found = {each.get_attrib_text("TAG"): each.get_attrib_text("TYPE") for each in blocks if each.attribs}
        assert len(found) > 20
        assert {tag: kind for tag, kind in found.items() if tag in kinds} == {
            tag: kinds[tag] for tag in found if tag in kinds
        }
        assert (
            len(found.keys() - kinds.keys()) <= 3
        )  # the controller, the sensor and the floor drain have no tag in a design


def fields_of(file):
    (layout,) = sheets_of(ezdxf.readfile(file))
    (block,) = layout.query("INSERT")
    return layout, {each.dxf.tag: each.dxf.text for each in block.attribs}


def test_the_title_block_leaves_blank_what_the_design_does_not_say(barracks):
    layout, fields = fields_of(barracks / "roof-plan.dxf")
    assert (layout.name, fields["SHEET_NUMBER"], fields["SHEET"]) == ("M-201", "M-201", "2 of 6")
    assert (fields["PROJECT_NUMBER"], fields["SCALE"]) == ("EX-001", '3/16" = 1\'-0"')
    assert [fields[name] for name in ("DATE", "REVISION", "DRAWN_BY", "CHECKED_BY")] == [""] * 4
    assert (layout.dxf.paper_width, layout.dxf.paper_height) == pytest.approx((34 * 25.4, 22 * 25.4))


def test_the_title_block_takes_the_project_as_text_however_long_or_odd(tmp_path):
    data = fixture_data("brief")
    data["project"] = {
        "name": "Łódź " * 90,
        "date": "2 May 2031",
        "revision": "%%c\\P",
        "drawn_by": "A\nB",
    }
    assert set_faults(lay_out(Facts(design_from(data), "si")), tmp_path) == []
    layout, fields = fields_of(tmp_path / "roof-plan.dxf")
    assert (fields["DATE"], fields["REVISION"], fields["DRAWN_BY_2"]) == ("2 May 2031", "% %c\\ P", "B")
    assert fields["PROJECT_5"].endswith("...")
    assert (layout.dxf.paper_width, layout.dxf.paper_height) == (841, 594)


def test_layers_have_national_cad_standard_names(barracks):
    for name in DXF_FILES:
        names = {layer.dxf.name for layer in ezdxf.readfile(barracks / f"{name}.dxf").layers} - {
            "0",
            "Defpoints",
        }
        assert [each for each in names if not re.fullmatch(r"[AGMP](-[A-Z]{4}){1,3}", each)] == []


@needs("pdftotext")
def test_the_pdf_has_every_sheet_at_true_size_with_text_that_can_be_searched(barracks):
    facts = run("pdfinfo", str(barracks / "drawings.pdf"))
    assert re.search(r"Pages: +6\n", facts)
    assert "2448 x 1584 pts" in facts  # 34 x 22 in
    assert "Error" not in facts
    pages = run("pdftotext", str(barracks / "drawings.pdf"), "-").split("\f")
    assert "EXHAUST FAN" in pages[1]
    assert "40°" in pages[1]
    assert all(f"M-{number}01" in page for page in pages[:6] for number in range(1, 7))


@needs("librecad")
@needs("pdfinfo")
def test_librecad_prints_a_plan_in_feet_on_its_own_size_of_paper(barracks, tmp_path):
    copy = shutil.copy(barracks / "roof-plan.dxf", tmp_path)
    run("librecad", "dxf2pdf", str(copy), QT_QPA_PLATFORM="offscreen")
    assert "2448 x 1584 pts" in run("pdfinfo", str(tmp_path / "roof-plan.pdf"))
