"""Cases for every built-in rule. Each module here has `CASES`: a list of cases by rule id.

A case edits a fixture's text by (old, new) pairs, or its data by a function, and says what the rule must
then give. For a rule with no number, "on the limit" is the nearest arrangement to a breach that passes.
"""

from dataclasses import dataclass, field
from functools import partial

from tests.support import design_from, edited_text, fixture_data, parse_fixture_text


@dataclass
class Case:
    kind: str
    status: str  # the worst among the rule's results, or among those for `subject`
    changes: tuple
    name: str = "barracks"
    subject: str | None = None
    value: float | None = None  # in inch-pound units
    min: float | None = None
    within: float = 0.002  # the share by which `value` and `min` may be off
    says: list = field(default_factory=list)  # in the message or the fix

    def design(self):
        text = edited_text(*(change for change in self.changes if not callable(change)), name=self.name)
        edits = [change for change in self.changes if callable(change)]
        if not edits:
            return parse_fixture_text(text, self.name)
        data = fixture_data(self.name, text)
        for edit in edits:
            edit(data)
        return design_from(data)


def _case(kind, usual, *changes, status=None, says=(), **expected):
    return Case(
        kind, status or usual, changes, says=[says] if isinstance(says, str) else list(says), **expected
    )


passing = partial(_case, "passing", "pass")
failing = partial(_case, "failing", "fail")
warning = partial(_case, "failing", "warn")
on_limit = partial(_case, "on-limit", "pass")
missing = partial(_case, "missing", "needs-info")
manual = partial(_case, "manual", "manual")
not_applicable = partial(_case, "not-applicable", "not-applicable")


def without(path):
    """A change that removes a field, such as "components.T-1.volume" or "runs"."""

    def remove(data):
        *sections, last = path.split(".")
        for section in sections:
            data = data[section]
        del data[last]

    return remove


def setting(path, value):
    """A change that sets a field, making its sections if need be."""

    def put(data):
        *sections, last = path.split(".")
        for section in sections:
            data = data.setdefault(section, {})
        data[last] = value

    return put
