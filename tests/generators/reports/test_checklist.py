import re
from dataclasses import replace

import pytest

from preheat.checker.measure import MEASURES
from preheat.generators.drawings import appendix_e
from preheat.generators.reports.checklist import checklist_page
from preheat.generators.reports.checklist.answers import ANSWERS
from preheat.generators.reports.checklist.design import design_lines, items
from preheat.generators.reports.checklist.drawings import SHOWS
from preheat.generators.reports.checklist.lines import Line
from tests.generators.designs.briefs import design_of_banks
from tests.generators.reports.pages import UFC_RULES, section, text_of, undrawn
from tests.support import FIXTURES, edited, fixture

# Appendix D's outline, counted from the UFC: for each numbered item, how many lettered ones it has.
OUTLINE = {
    "D-1.a": [0, 0, 0, 0], "D-1.b": [0, 0, 0, 0, 0],
    "D-2.a": [0, 0, 0, 4], "D-2.b": [3, 2], "D-2.c": [0, 0, 0, 0, 5, 0, 0], "D-2.d": [0, 0, 0, 0, 0],
    "D-3.a": [8, 6, 5, 7], "D-3.b": [3, 1], "D-3.c": [0, 0, 3, 3, 2], "D-3.d": [2],
}  # fmt: skip


def lines(design, **options):
    return {line.number: line for line in design_lines(undrawn(design, **options)) if isinstance(line, Line)}


def states(page):
    return dict(re.findall(r'data-item="(.*?)" data-status="(.*?)"', page))


def test_every_item_of_appendix_d_is_there_in_order():
    expected = [
        f"{part}({index}){letter}"
        for part, counts in OUTLINE.items()
        for index, count in enumerate(counts, 1)
        for letter in ["", *(f"({each})" for each in "abcdefgh"[:count])]
    ]
    assert [item.number for item in items() if "(" in item.number] == expected


def test_the_items_and_the_rules_name_only_what_exists():
    cited = {number for bound in UFC_RULES.rules for number in bound.rule.checklist if number.startswith("D")}
    assert cited <= {item.number for item in items()}
    assert SHOWS.keys() <= {item.number for item in appendix_e.items()}
    shown = [*(item.shows for item in items()), *SHOWS.values()]
    assert {name for each in shown for name in each.values()} == ANSWERS.keys()
    assert {name for item in items() for name in item.measures or ()} <= MEASURES.keys()


def test_the_barracks_is_filled_in():
    found = lines(fixture())
    assert {
        number: found[number].answers for number in ("D-2.c(1)", "D-2.c(2)", "D-3.a(4)(a)", "D-3.b(1)(b)")
    } == {
        "D-2.c(1)": ["Collectors: 818 ft² ÷ 40 ft² = 20"],
        "D-2.c(2)": ["Collectors: 818 ft² ÷ 32 ft² = 26"],
        "D-3.a(4)(a)": ["Flow: 20 gpm"],
        "D-3.b(1)(b)": ["Most: 2 gal/ft² × 868 ft² = 1,736 gal"],
    }
    assert found["D-3.a(4)(g)"].answers == ["Sizes: supply 2 in; return 2 in"]
    assert (found["D-2.c(6)"].state, found["D-2.c(6)"].to_sign) == ("manual", True)
    assert found["D-2.a(4)(b)"].state == "not-applicable"
    assert all(line.answers or line.findings or line.to_sign for line in found.values())


@pytest.mark.slow
def test_flows_are_those_of_each_loop_where_there_are_several(tmp_path):
    found = lines(design_of_banks(24, tmp_path).design)  # two loops of 84 collectors at 0.714 gpm
    assert found["D-3.a(4)(a)"].answers == ["Flow: 60 gpm, for each loop"]


def test_an_item_that_no_rule_judged_never_passes():
    assert "pass" not in {
        line.state for line in lines(fixture(), rulebook=replace(UFC_RULES, rules=())).values()
    }


@pytest.mark.parametrize(
    ("change", "failing"),
    [
        (("max_pressure: 150 psi", "max_pressure: 150 psi\n  max_per_bank: 6"), {"D-2.c(3)", "D-3.a(3)(e)"}),
        (("max_temperature: 400 F", "max_temperature: 300 F"), {"D-3.a(1)(a)"}),
        (("absorber: copper", "absorber: aluminum"), {"D-3.a(1)(d)"}),
        (("1500 gal", "1200 gal"), {"D-3.b(1)(c)"}),
        (("[25 gpm, 16 ft], [40 gpm, 9 ft]", "[25 gpm, 5 ft]"), {"D-3.c(3)(c)", "D-3.c(5)(b)"}),
    ],
)
def test_a_fault_fails_its_own_items_and_no_others(change, failing):
    assert {number for number, line in lines(edited(change)).items() if line.state == "fail"} == failing


def test_a_waiver_and_a_sign_off_show_on_their_items():
    page = checklist_page(
        undrawn(fixture("failing/second-submittal"), decisions=FIXTURES / "decisions/barracks.yaml")
    )
    assert (states(page)["D-3.b(1)(c)"], states(page)["D-2.b(2)(a)"]) == ("waived", "signed")
    assert "Waived by Example Reviewer" in text_of(section(page, "design"))


def test_appendix_e_is_whole_and_vouches_only_for_our_own_sheets():
    page = checklist_page(undrawn(edited(("R-30", "R-16"), ("  thickness: 4 in\n", ""))))
    found = states(section(page, "drawings"))
    assert list(found) == [item.number for item in appendix_e.items()]
    assert [found[f"E-2.{each}"] for each in ("a(1)(a)", "a(1)(c)", "f(1)(b)")] == [
        "not-drawn",
        "incomplete",
        "fail",
    ]
    assert "pass" not in found.values()
    assert "Area: 31 ft²" in text_of(section(page, "drawings"))
    assert "says nothing of the drawings that were submitted" in text_of(page)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["brief", "direct-si", "fort-huachuca", "ground-mount", "failing/banks-in-series"]
)
def test_every_manual_rule_has_a_place_to_sign(name):
    review = undrawn(fixture(name))
    rows = re.findall(r"<tr data-item.*?</tr>", checklist_page(review), re.DOTALL)
    to_sign = "".join(row for row in rows if 'class="initials"' in row)
    for finding in review.report.results:
        assert finding.status != "manual" or f'#rule-{finding.rule}"' in to_sign


def test_a_line_is_ticked_only_if_all_of_it_was_judged():
    found = lines(edited(("flow: 25 gpm", "flow: 5 gpm")))
    assert [found[number].state for number in ("D-3.c(3)(c)", "D-3.c(5)(b)")] == ["fail", "fail"]
    # The design lists no trees or buildings, and does not say whether data are to be collected.
    assert [found[number].state for number in ("D-2.b(1)(b)", "D-3.d(1)(a)")] == ["manual", "manual"]
    assert {rule for item in items() for rule in item.also} <= {each.rule.id for each in UFC_RULES.rules}
