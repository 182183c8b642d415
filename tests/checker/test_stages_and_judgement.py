"""Stages, and the decisions `verified` and `out-of-scope`."""

import re

import pytest

from preheat.checker.engine import report_on
from preheat.checker.rulebook import load_rulebook
from preheat.model.facts import Facts
from preheat.rules.loading import UFC
from preheat.schema.decisions import parse_decisions
from preheat.schema.files.errors import InputError
from tests.support import edited

RULEBOOK = load_rulebook()
NO_INSULATION = ("insulation: R-30", "note: none")
THIN = ("insulation: R-30", "insulation: R-20")
EXISTING = ("type: storage-tank", "type: storage-tank\n    existing: true")


def checked(*changes, entry=None, stage=None):
    design = edited(*changes)
    design = design.model_copy(update={"project": design.project.model_copy(update={"stage": stage})})
    decisions = parse_decisions(f"- {{name: A Reviewer, date: today, {entry}}}" if entry else "")
    return report_on(Facts(design), RULEBOOK, decisions=decisions)


def test_every_rule_of_the_ufc_states_its_stage():
    assert [each.rule.id for each in RULEBOOK.rules if each.packed.pack == UFC and not each.rule.stage] == []


@pytest.mark.parametrize(
    ("stage", "acceptable"), [("35 %", True), ("65 %", True), ("90 %", False), (None, False)]
)
def test_a_missing_fact_waits_for_its_stage_but_never_passes(stage, acceptable):
    report = checked(NO_INSULATION, stage=stage)
    assert (report.verdict, report.acceptable_for_stage) == ("incomplete", acceptable)


def test_what_is_stated_is_judged_at_any_stage():
    report = checked(THIN, stage="35 %")
    assert (report.verdict, report.acceptable_for_stage) == ("fail", False)


def test_a_check_may_be_due_later_than_its_rule():
    report = checked(("hardware: stainless-steel", "hardware: TBD"), stage="35 %")
    assert [(each.rule, each.due) for each in report.blocking] == [("support-material", "95 %")]


VERIFIED = "rule: storage-insulation, subject: T-1, type: verified, sheet: M-501"


def test_verified_settles_a_missing_fact_and_keeps_its_status():
    report = checked(NO_INSULATION, entry=VERIFIED)
    (finding,) = (each for each in report.results if each.decision)
    assert (report.verdict, finding.status) == ("pass", "needs-info")
    assert finding.decision["text"] == "Verified by A Reviewer on today, sheet M-501."


def test_verified_needs_a_sheet_and_the_others_a_reason():
    for entry, word in (
        ("type: verified, reason: Seen", "sheet"),
        ("type: out-of-scope, sheet: M-1", "reason"),
    ):
        with pytest.raises(InputError, match=word):
            checked(entry=f"rule: lockout, {entry}")


def test_a_decision_lapses_when_what_it_covers_changes():
    (note,) = checked(NO_INSULATION, entry=f"{VERIFIED}, covers: old").notes
    entry = f"{VERIFIED}, {re.search(r'covers: x[0-9a-f]+', note.message)[0]}"
    assert (
        checked(NO_INSULATION, ("on_differential: 20", "on_differential: 21"), entry=entry).verdict == "pass"
    )
    changed = checked(NO_INSULATION, ("1500 gal", "1450 gal"), entry=entry)
    assert (changed.verdict, "has lapsed" in changed.notes[0].message) == ("incomplete", True)


WHOLE_RULE = "rule: storage-insulation, type: out-of-scope, reason: By others"


@pytest.mark.parametrize(
    ("changes", "entry", "verdict"),
    [
        ([THIN], VERIFIED, "fail"),
        ([NO_INSULATION], WHOLE_RULE, "pass"),
        ([THIN], WHOLE_RULE, "fail"),
        ([THIN], f"{WHOLE_RULE}, value: R-20", "pass"),
        ([THIN, EXISTING], f"{WHOLE_RULE}, subject: T-1", "pass"),
        ([THIN, EXISTING], f"{WHOLE_RULE}, subject: T-1, value: R-25", "fail"),
        ([NO_INSULATION, EXISTING], f"{WHOLE_RULE}, subject: T-1", "pass"),
        ([NO_INSULATION], f"{WHOLE_RULE}, subject: T-1", "incomplete"),
    ],
)
def test_no_breach_is_settled_unseen(changes, entry, verdict):
    assert checked(*changes, entry=entry).verdict == verdict
