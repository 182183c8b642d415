"""The lines of the checklist."""

from dataclasses import dataclass, field

from preheat.checker.findings import Finding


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
