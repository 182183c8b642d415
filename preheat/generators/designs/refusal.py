"""Refuse a brief that no design can meet."""

import re
from collections.abc import Iterable

from preheat.checker.findings import Finding

# Where a rule's own fix is for a finished design, and would not help with a brief.
_REMEDIES = {
    "array-azimuth": "Flush banks face down their roof's slope. Leave out array.mounting to use racks.",
    "array-tilt": (
        "Choose an allowed tilt, or leave array.tilt out. Flush banks take their roof's slope, so "
        "use racks instead, or record a waiver of array-tilt under plant.waivers."
    ),
    "drain-no-traps": (
        "Put roof.chase lower than the array, with no ridge or step up between them, or leave it out. "
        "Or use a closed loop."
    ),
    "drainback-tank-level": "Use a closed loop: an array drains back only from above its equipment room.",
    "standard-system": (
        "Under the UFC this system needs a waiver of standard-system. Record one that has been granted under "
        "plant.waivers, or add '--criteria general' for work outside the UFC."
    ),
    "manifold-ratio": (
        "Choose a collector with a greater pressure drop or a lower flow, or a smaller array: no standard "
        "tube is large enough."
    ),
    "expansion-tank-volume": (
        "Put the equipment room nearer the roof's level, so that the loop is filled at less pressure, and "
        "leave the relief valves at their highest setting."
    ),
}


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


def refuse_failures(findings: Iterable[Finding]) -> None:
    """Raises NoDesignError that tells each broken rule once, if there are any."""
    first: dict[str, Finding] = {}
    for finding in findings:
        if finding.status == "fail":
            first.setdefault(finding.rule, finding)
    if not first:
        return
    reasons = [
        f"{rule} ({cited(each.paragraph)}): {_about_brief(each.message, each)}"
        for rule, each in first.items()
    ]
    remedies = (_REMEDIES.get(rule) or _about_brief(each.fix or "", each) for rule, each in first.items())
    raise NoDesignError(reasons, [remedy for remedy in remedies if remedy])


def cited(paragraph: str) -> str:
    """Name the UFC before its own paragraph numbers, and not before another source's."""
    return f"UFC {paragraph}" if re.match(r"[\dA-G][-.]", paragraph) else paragraph


def _about_brief(text: str, finding: Finding) -> str:
    """Drop the sentences that ask for piping, which a brief is not meant to have."""
    sentences = re.split(r"(?<=\.) ", text)
    return " ".join(each for each in sentences if not any(field in each for field in finding.needs))
