"""Comments can be sent as they are, and agree with one another."""

import re
from dataclasses import replace

import pytest

from preheat.checker.findings import OPEN
from preheat.checker.rulebook import load_rulebook
from preheat.schema.part_types import PART_TYPES
from tests.checker.test_rule_cases import BUILT_IN, CASES, RULES
from tests.generators.reports.pages import undrawn
from tests.support import edited, edited_text, fixture, parse_fixture_text

pytestmark = pytest.mark.slow

RULEBOOK = load_rulebook(BUILT_IN)
OUR_SYNTAX = re.compile(
    r"\b[a-z]+_[a-z]+|\b[\w-]*[a-zA-Z\d]\.[a-z_]{2,}|[Pp]reheat(?! tank| system| path| coil| service)|"
    r"`|\{\{|--[a-z]|\bdefaults\b|\bthe the\b|'s the\b|"
    + "|".join(rf"\b{name}\b" for name, part in PART_TYPES.items() if "-" in name and name not in part.name)
)
RETROFIT = "submittals/dining-hall-retrofit"


def ours_in(review):
    network = review.facts.network
    tags = [node.tag for node in network.fittings if not node.fitting.tag]
    tags += [node.tag for node in network.nodes if node.part.place == "tee"]
    for comment in review.comments:
        text = f"{comment.text} {comment.subjects}"
        yield from OUR_SYNTAX.findall(text)
        yield from (tag for tag in tags if re.search(rf"(?<![\w-]){re.escape(tag)}(?![\w-])", text))
        yield from (
            leg.name
            for leg in network.legs
            if re.search(rf"(?<!from )(?<!of )\b{re.escape(leg.name)}\b", comment.subjects)
        )


@pytest.mark.parametrize("rule", RULES)
def test_no_rule_speaks_of_our_file_or_our_tags(rule):
    rulebook = replace(RULEBOOK, rules=(RULES[rule],))
    for kind in ("failing", "missing"):
        for case in [each for each in CASES.get(rule, []) if each.kind == kind and each.status in OPEN][:2]:
            review = undrawn(case.design(), rulebook)
            assert review.comments or review.to_do or review.due_later
            assert list(ours_in(review)) == []
            assert all(each.concern and each.action for each in review.comments)


def test_a_users_pack_is_translated_too(tmp_path):
    (tmp_path / "pack.yaml").write_text(
        """
        title: Base standard
        rules:
          - id: low-relief
            title: Relief valves lift early
            level: required
            for_each: pressure-relief-valve
            measure: relief_setting
            max: 100 psi
            fix: Put a relief-valve at HX-1.cold_out, and give it as site.treated_water. Run 'preheat size'.
        """,
        encoding="utf-8",
    )
    review = undrawn(fixture(RETROFIT), load_rulebook([tmp_path / "pack.yaml"]))
    (comment,) = (each for each in review.comments if each.rules == ["low-relief"])
    assert comment.action == "Put a pressure relief valve at the cold outlet of HX-1."
    assert comment.basis == "Base standard. Requirement not met: Relief valves lift early."
    assert "SC-2" in comment.subjects
    assert list(ours_in(review)) == []


def test_our_judgement_is_not_cited_as_the_ufcs():
    (case, *_) = (each for each in CASES["loop-relief-kind"] if each.kind == "failing")
    review = undrawn(case.design(), replace(RULEBOOK, rules=(RULES["loop-relief-kind"],)))
    assert review.comments[0].basis.startswith("Engineering judgement, not a stated criterion of the UFC.")


def test_doing_what_the_comments_say_leaves_no_fault():
    supply = '  - size: 1-1/4"\n    sheet'
    pressures = [("fill_pressure: 24", "fill_pressure: 15"), ("precharge: 17", "precharge: 13")]
    tank = [("acceptance_volume: 44", "acceptance_volume: 20"), ("volume: 53", "volume: 25")]
    text = edited_text((supply, supply.replace("1-1/4", "3/4")), *pressures, *tank, name=RETROFIT)
    actions = {
        rule: each.action
        for each in undrawn(parse_fixture_text(text, RETROFIT)).comments
        for rule in each.rules
    }

    def said(rule, pattern):
        return re.search(pattern, actions[rule])[1]

    changes = {
        '3/4"\n    sheet': said("pipe-velocity", r"Use (\S+) in") + '"\n    sheet',
        "fill_pressure: 15": "fill_pressure: " + said("fill-pressure", r"a fill pressure of (\S+) psi"),
        "precharge: 13": "precharge: " + said("precharge-pressure", r"a precharge of (\S+) psi"),
        "acceptance_volume: 20": "acceptance_volume: "
        + said("expansion-tank-acceptance", r"(\S+) gal or more"),
        "volume: 25": "volume: " + said("expansion-tank-volume", r"(\S+) gal or more"),
    }
    for old, new in changes.items():
        text = text.replace(old, new)
    assert undrawn(parse_fixture_text(text, RETROFIT)).report.counts["fail"] == 0


def test_a_fix_says_what_else_it_makes_necessary():
    comments = undrawn(
        edited(("fill_pressure: 26", "fill_pressure: 15"), ("precharge: 19", "precharge: 8"))
    ).comments
    (comment,) = (each for each in comments if "fill-pressure" in each.rules)
    assert re.search(r"Use a fill pressure of 26 psi.* precharge of ET-1 16 psi to 21 psi", comment.action)


def test_one_comment_gives_one_figure_for_an_expansion_tank():
    comments = undrawn(edited(("acceptance_volume: 44", "acceptance_volume: 10"), name=RETROFIT)).comments
    (comment,) = (each for each in comments if "expansion-tank-overfill" in each.rules)
    assert "expansion-tank-acceptance" in comment.rules
    assert comment.action.count("acceptance volume of") == 1
    asked = re.search(r"acceptance volume of (\S+) gal", comment.action)[1]
    mended = undrawn(edited(("acceptance_volume: 44", f"acceptance_volume: {asked}"), name=RETROFIT))
    assert not [each for each in mended.comments if each.rules[0].startswith("expansion-tank")]
