import io
from dataclasses import replace

import pytest

from preheat.checker.engine import check
from preheat.checker.findings import Finding, PackUsed, Report
from preheat.generators.reports.text.report import report_text
from preheat.generators.reports.text.terminal import Terminal
from preheat.rules.loading import UFC
from preheat.schema.files.errors import Problem
from tests.support import FIXTURES, edited, fixture

PIPE = Terminal()


def finding(subject="B-1", status="fail", rule="bank-drain", **others):
    fields = {
        "paragraph": "4.4.1.5.3",
        "level": "required",
        "line": 2,
        "message": f"{subject} has no drain.",
        "fix": f"Fit a drain to {subject}.",
        "pack": UFC,
        "title": "Banks drain",
        "subsystem": "Array",
        **dict.fromkeys(("value", "min", "max", "unit")),
    }
    return Finding(rule=rule, subject=subject, status=status, **fields | others)


def text(*findings, everything=False, terminal=PIPE, **others):
    packs = (PackUsed(UFC, "UFC 3-440-01", "2002"),)
    report = Report("a.yaml", "", "ip", findings, packs, source_text="first\n  B-1: {type: bank}\n")
    return report_text(replace(report, **others), everything=everything, terminal=terminal)


def test_a_failure_gives_place_tag_rule_paragraph_figures_and_fix():
    lines = report_text(check(edited(("1500 gal", "1000 gal"))), terminal=PIPE).split("\n")
    assert lines[0].startswith(f"{FIXTURES / 'barracks.yaml'}:")
    assert lines[0].endswith(": fail: T-1 [storage-ratio, UFC 4-3.2]")
    assert lines[1].endswith("is 1.15 gal/ft2. It should be 1.5 to 2 gal/ft2.")
    assert lines[3] == "    fix: Choose a tank of 1,302 gal to 1,736 gal."
    assert lines[-1].endswith("barracks.yaml: FAIL. 1 rule broken.")


def test_a_passing_design_is_short_and_names_its_edition_and_manual_rules():
    report = check(fixture())
    short, full = (report_text(report, everything=flag, terminal=PIPE) for flag in (False, True))
    assert len(short.split("\n")) < 10
    assert all(words in short for words in ("edition 2002", "structural-review", "PASS", "--all"))
    assert "storage-ratio" not in short
    assert all(f"[{each.rule}, " in full for each in report.results)
    assert full.isascii()


def test_failures_come_before_warnings_and_missing_facts():
    shown = text(finding(status="needs-info", needs=("runs",)), finding(status="warn"), finding())
    assert shown.index(": fail:") < shown.index(": warn:") < shown.index(": needs-info:")
    assert "2 | B-1: {type: bank}" in shown


def test_twelve_banks_with_one_fault_speak_once():
    banks = [finding(f"B-{number}", line=number) for number in range(1, 13)]
    assert text(*banks).count("has no drain") == 1
    assert "likewise: B-2 (line 2), " in text(*banks)
    assert "B-12 (line 12)" in text(*banks)
    assert text(*banks, everything=True).count("has no drain") == 12


def test_findings_with_different_figures_are_not_called_alike():
    shown = text(*(finding(f"B-{number}", message=f"It is {number} ft.") for number in range(1, 6)))
    assert "likewise" not in shown
    assert "It is 3 ft." in shown
    assert "also: B-4 (line 2) and B-5 (line 2)" in shown


def test_one_missing_field_speaks_once():
    waiting = [
        replace(
            finding(tag, "needs-info", rule, level=level, needs=(f"components.{tag}.at",)),
            message=f"The design does not give components.{tag}.at.",
        )
        for rule, level in (("array-fit", "required"), ("array-access", "advised"))
        for tag in ("B-1", "B-2")
    ]
    assert text(*waiting).split("\n")[:3] == [
        "a.yaml:2: needs-info: components.*.at of B-1 and B-2",
        "    required by: array-fit",
        "    wanted by: array-access",
    ]
    assert text(*waiting).endswith("INCOMPLETE. 1 rule short of information.")


def test_a_manual_finding_is_shown_where_it_blocks():
    routine = finding(status="manual", level="manual")
    assert "has no drain" not in text(routine)
    assert "has no drain" in text(routine, strict=True)
    assert "has no drain" in text(finding(status="manual"))


def test_waivers_notes_assumptions_and_changed_limits_are_shown():
    shown = text(
        finding(status="waived", decision={"type": "waiver", "text": "Waived by the reviewer: no room."}),
        notes=(Problem("a.yaml", 7, "1500 L is small."),),
        assumptions=("pipe.type L",),
        packs=(PackUsed("agency", "agency", changes=("storage-ratio is tighter",)),),
    )
    for words in ("waived: B-1", "no room.", "a.yaml:7: note: 1500 L is small.", "Assumed: pipe.type L"):
        assert words in shown
    assert "Changed: storage-ratio is tighter" in shown
    assert shown.endswith("met or waived.")


def test_a_long_list_of_assumptions_is_one_flag_away():
    many = tuple(f"guess {number}" for number in range(1, 21))
    assert "and 15 more, which --all lists" in text(finding(), assumptions=many)
    assert "guess 20" in text(finding(), assumptions=many, everything=True)


@pytest.mark.parametrize("width", [40, 79])
def test_lines_fit_the_terminal_and_keep_numbers_with_their_units(width):
    shown = text(finding(message="It is about 12 ft long. " * 12), terminal=Terminal(width))
    assert max(map(len, shown.split("\n"))) <= width
    assert shown.count("12 ft") == 12


def test_a_users_text_cannot_upset_the_terminal():
    shown = text(finding("Bank \x1b[2J№\n1"), terminal=Terminal(encoding="cp437"))
    assert "Bank  [2J? 1 [bank-drain" in shown


@pytest.mark.parametrize(
    ("tty", "no_colour", "coloured"), [(True, "", True), (True, "1", False), (False, "", False)]
)
def test_colour_is_only_for_a_terminal(monkeypatch, tty, no_colour, coloured):
    stream = io.StringIO()
    stream.isatty = lambda: tty
    monkeypatch.setenv("NO_COLOR", no_colour)
    monkeypatch.setenv("TERM", "xterm")
    assert ("\x1b[" in text(finding(), terminal=Terminal.of(stream))) is coloured
