"""The answer where no design can meet a brief."""

from collections.abc import Iterable

from preheat.checker.findings import Finding


class NoDesignError(Exception):
    """No compliant design meets the brief. `reasons` say why, and `remedies` what would help."""

    def __init__(self, reasons: list[str], remedies: list[str]) -> None:
        self.reasons = tuple(dict.fromkeys(reasons))
        self.remedies = tuple(dict.fromkeys(remedies))
        super().__init__(list(self.reasons), list(self.remedies))

    def __str__(self) -> str:
        lines = ["No design can meet this brief, so nothing was written."]
        lines += [f"  {reason}" for reason in self.reasons]
        if self.remedies:
            lines += ["What would help:", *(f"  - {remedy}" for remedy in self.remedies)]
        return "\n".join(lines)


def refusal_for(findings: Iterable[Finding]) -> NoDesignError:
    """For the rules that a design would break, each told once."""
    first: dict[str, Finding] = {}
    for finding in findings:
        first.setdefault(finding.rule, finding)
    reasons = [f"{each.rule} (UFC {each.paragraph}): {each.message}" for each in first.values()]
    return NoDesignError(reasons, [each.fix for each in first.values() if each.fix])
