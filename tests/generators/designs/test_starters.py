"""The starter files work as they stand, and nothing left in them passes unnoticed."""

import re

import pytest

from preheat.checker.engine import check
from preheat.generators.designs.generate import generate_design
from preheat.generators.designs.starters import write_starter
from preheat.generators.designs.summary import design_summary
from preheat.schema.files.errors import InputError


@pytest.mark.slow
@pytest.mark.parametrize("units", ["ip", "si"])
def test_the_starter_brief_gives_a_design_marked_as_an_example(units, tmp_path):
    result = generate_design(
        write_starter("brief", tmp_path / "brief.yaml", units=units), tmp_path / "design.yaml"
    )
    assert (result.report.verdict, result.design.units) == ("pass", units)
    assert "this is only an example" in design_summary(result)


@pytest.mark.slow
@pytest.mark.parametrize("forgotten", [True, False])
def test_one_forgotten_example_value_marks_the_project(forgotten, tmp_path):
    path = write_starter("brief", tmp_path / "brief.yaml")
    text = path.read_text(encoding="utf-8").replace("EXAMPLE, not for construction", "Barracks 12")
    kept = "volume: 1.2 gal  # example" if forgotten else "volume: 1.2 gal"
    path.write_text(re.sub(r"  # example.*", "", text).replace("volume: 1.2 gal", kept), encoding="utf-8")
    result = generate_design(path, tmp_path / "design.yaml")
    assert result.design.project.name == ("EXAMPLE Barracks 12" if forgotten else "Barracks 12")
    assert ("only an example" in design_summary(result)) is forgotten


def test_every_value_of_the_starter_brief_is_marked(tmp_path):
    lines = write_starter("brief", tmp_path / "brief.yaml").read_text(encoding="utf-8").splitlines()
    unmarked = [
        line.split(":")[0] for line in lines if re.match(r"[^#]+: [^ #]", line) and "# example" not in line
    ]
    assert unmarked == ["format", "coordinates"]


@pytest.mark.parametrize("units", ["ip", "si"])
def test_the_starter_design_reads_and_passes_nothing(units, tmp_path):
    report = check(write_starter("design", tmp_path / "design.yaml", units=units))
    assert (report.verdict, report.units) == ("incomplete", units)
    judged = [each for each in report.results if each.rule not in ("consistent-values", "standard-system")]
    assert {each.status for each in judged} == {"needs-info", "manual", "not-applicable"}


@pytest.mark.parametrize("units", ["ip", "si"])
def test_the_forms_that_the_starter_design_shows_can_be_read(units, tmp_path):
    path = write_starter("design", tmp_path / "design.yaml", units=units)
    text = re.sub(r"(?m): TBD  # ([^;\n]+).*$", r": \1", path.read_text(encoding="utf-8"))
    path.write_text(text.replace("assumed: true, ", ""), encoding="utf-8")
    report = check(path)
    assert report.counts["fail"] == 0
    assert {"bank-isolation", "collector-performance"} <= {
        each.rule for each in report.results if each.status == "pass"
    }


def test_a_starter_replaces_no_file_unasked(tmp_path):
    path = write_starter("design", tmp_path / "mine.yaml")
    with pytest.raises(InputError, match="exists already"):
        write_starter("brief", path)
    assert "runs:" in path.read_text(encoding="utf-8")
    assert "runs:" not in write_starter("brief", path, overwrite=True).read_text(encoding="utf-8")
