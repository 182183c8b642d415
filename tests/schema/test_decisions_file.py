import pytest

from preheat.schema.decisions import load_decisions
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from tests.support import edited_text, fixture_path

ENTRY = "rule: storage-ratio, subject: T-1, reason: No room, name: Reviewer, date: 2026-03-02"


@pytest.fixture
def load(tmp_path):
    def of(text):
        (tmp_path / "decisions.yaml").write_text(text, encoding="utf-8")
        return load_decisions(tmp_path / "decisions.yaml")

    return of


@pytest.mark.parametrize(
    ("text", "kind", "line"),
    [
        (f"- {{{ENTRY}}}", None, 1),
        (f"{{{ENTRY}}}", None, 1),
        (f"format: 1\ndecisions:\n  - {{{ENTRY}}}", None, 3),
        (f"Waivers:\n  - {{{ENTRY}}}", "waiver", 2),
        (f"sign-offs:\n  - {{{ENTRY}}}", "sign-off", 2),
        (f"signoffs:\n  - {{{ENTRY}}}", "sign-off", 2),
        (f"\n- {{{ENTRY.replace('name', 'By')}, decision: waived}}", "waiver", 2),
    ],
)
def test_each_way_of_writing_a_decision(load, text, kind, line):
    (decision,) = load(text)
    assert (decision.entry.name, decision.entry.date, decision.subject) == ("Reviewer", "2026-03-02", "T-1")
    assert (decision.type, decision.line) == (kind, line)


def test_an_entry_may_name_several_subjects(load):
    assert [each.subject for each in load(f"- {{{ENTRY.replace('T-1', '[B-1, B-2]')}}}")] == ["B-1", "B-2"]


@pytest.mark.parametrize("text", ["[]", "decisions: []", "decisions:"])
def test_a_file_may_have_no_decisions_yet(load, text):
    assert load(text) == ()


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"- {{{ENTRY.replace('No room', '')}}}", "reason"),
        (f"- {{{ENTRY.replace('Reviewer', repr(' '))}}}", "name"),
        (f"- {{{ENTRY.replace(', date: 2026-03-02', '')}}}", "date"),
        (f"- {{{ENTRY}, valeu: 1 gal/ft2}}", "Did you mean 'value'?"),
        (f"- {{{ENTRY}, value: 1 gal/ft2, value: 2 gal/ft2}}", "value"),
        (f"- {{{ENTRY}, by: Another}}", "by"),
        (f"- {{{ENTRY}, type: rejected}}", "rejected"),
        (f"- {{{ENTRY}, value: [1, 2]}}", "value"),
        ("just words", "just words"),
    ],
)
def test_a_faulty_entry_is_refused_with_its_line(load, text, says):
    with pytest.raises(InputError) as error:
        load(text)
    assert says in str(error.value)
    assert "decisions.yaml:1:" in str(error.value)


def test_a_design_cannot_carry_or_be_its_own_decisions():
    with pytest.raises(InputError, match="decisions"):
        parse_design(edited_text() + f"decisions:\n  - {{{ENTRY}}}\n")
    with pytest.raises(InputError, match="is a design"):
        load_decisions(fixture_path())


@pytest.mark.parametrize(
    ("named", "matches"),
    [
        ("gym.yaml", True),
        ("GYM", True),
        ("north\\gym.yaml", True),
        ("gy*", True),
        ("south/gym.yaml", False),
        ("ym.yaml", False),
        (".", False),
    ],
)
def test_an_entry_names_its_design_by_the_end_of_its_path(load, named, matches):
    (decision,) = load(f"- {{{ENTRY}, design: '{named}'}}")
    assert decision.is_for("north/gym.yaml") is matches
