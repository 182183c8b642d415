"""The lines of the checklist."""

import re
from dataclasses import dataclass, field

from preheat.checker.findings import Finding
from preheat.generators.drawings.traits import holds
from preheat.model.facts import Facts


@dataclass(frozen=True)
class Heading:
    number: str
    text: str

    @property
    def depth(self) -> int:
        """0 for D-1, 1 for D-1.a and 2 for D-1.a(1)."""
        return self.number.count(".") + self.number.count("(")


@dataclass(frozen=True)
class Line:
    number: str
    text: str
    state: str  # a key of pages.LABELS
    answers: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    to_sign: bool = False
    sheet: str = ""

    @property
    def initials(self) -> list[str]:
        """Who settled it, when and where, once decisions leave nothing of it open."""
        if self.state not in ("waived", "out-of-scope", "verified", "signed"):
            return []
        decisions = [each.decision for each in self.findings if each.decision]
        parts = ([initials_of(each["name"]), each["date"], each["sheet"]] for each in decisions)
        return list(dict.fromkeys(", ".join(filter(None, each)) for each in parts))


def is_listed(facts: Facts, condition: str) -> bool:
    """Tell whether the checklist has an item. The UFC's own systems get every one, if only to excuse it."""
    return holds(facts, "standard") or holds(facts, condition)


def initials_of(name: str) -> str:
    """Shorten a name to its initials.

    >>> initials_of("Example Reviewer, PE"), initials_of("J.R. Example"), initials_of("JRE")
    ('ER', 'JRE', 'JRE')
    """
    words = re.findall(r"\w+", name.partition(",")[0])
    return "".join(word[0].upper() for word in words) if len(words) > 1 else name
