"""Any brief gives a sound design that passes, or a refusal that a second opinion bears out."""

import pytest

from preheat.generators.designs.refusal import NoDesignError
from preheat.geometry.plane import rotate
from preheat.schema.files.reader import parse_design
from tests.generators.designs.briefs import as_text, brief, generated, random_brief, random_real_brief, turned
from tests.generators.designs.judges import FOOT, bank_counts, faults_in_plan, roof_holds

pytestmark = pytest.mark.slow

# A foot more than the UFC's clearance. A roof that holds the array with this much in hand may not be refused,
# so an ample one certainly may not.
MARGIN = 5 * FOOT


@pytest.mark.parametrize("seed", range(100))
def test_a_brief_passes_or_is_truly_refused(seed, tmp_path):
    data = random_brief(seed)
    try:
        result = generated(data, tmp_path)
    except NoDesignError as refusal:
        stated = parse_design(as_text(data))
        assert not roof_holds(stated, MARGIN)
        assert ("too small" if bank_counts(stated) else "array-area-match") in str(refusal)
        assert not list(tmp_path.iterdir())
    else:
        assert result.report.verdict == "pass"
        remarks = {each.rule for each in result.report.results if each.status in ("warn", "needs-info")}
        assert remarks <= {"array-load-match", "night-sky-freezing"}  # about the brief's own load and site
        assert list(faults_in_plan(result.design)) == []


@pytest.mark.parametrize("seed", range(28))
def test_a_real_roof_with_room_to_spare_gets_a_design_with_no_warning(seed, tmp_path):
    report = generated(random_real_brief(seed), tmp_path).report
    assert report.verdict == "pass"
    assert {each.rule for each in report.results if each.status == "warn"} <= {"array-load-match"}


@pytest.mark.parametrize("seed", range(7))
def test_turning_a_brief_changes_nothing_but_the_turn(seed, tmp_path):
    data, angle = random_real_brief(seed, turn=False), 17 + 47 * seed
    first = generated(data, tmp_path).design
    second = generated(turned(data, angle), tmp_path, "turned.yaml").design
    assert [run.size for run in first.runs] == [run.size for run in second.runs]
    assert list(first.components) == list(second.components)
    for tag, own in first.components.items():
        other = second.components[tag]
        assert other.at == pytest.approx((*rotate(own.at[:2], angle), own.at[2]), abs=0.01)
        same = {"at": None, "rotation": None}
        assert own.model_dump() | same == other.model_dump() | same


def test_the_briefs_cover_both_outcomes_hemispheres_and_units():
    briefs = [parse_design(as_text(random_brief(seed))) for seed in range(40)]
    assert {roof_holds(each, MARGIN) for each in briefs} == {True, False}
    assert len({(each.site.latitude > 0, each.units, len(each.roof.outline)) for each in briefs}) == 8


@pytest.mark.parametrize(("depth", "holds"), [(53, True), (36, False)])
def test_the_second_opinion_counts_rows(depth, holds):
    # At 30 degrees a row is 6.9 ft deep and the pitch is 16.2 ft. Three rows of two banks of four
    # take 41 ft of depth and 39 ft of width, inside the margins.
    roof = {"outline": [[0, 0], [50, 0], [50, depth], [0, depth]], "chase": [-20, 0], "access": [-20, 0]}
    assert roof_holds(parse_design(as_text(brief(roof=roof))), MARGIN) is holds
