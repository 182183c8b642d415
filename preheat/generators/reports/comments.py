"""The review comments: one for each open fault, however many parts have it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from preheat.checker.findings import Finding, Report
from preheat.checker.measure import DESIGN
from preheat.generators.drawings.values import capital
from preheat.generators.reports.remarks import STATES
from preheat.generators.reports.text.grouping import alike, gaps, grouped
from preheat.generators.reports.text.report import citation
from preheat.model.phrases import listed
from preheat.rules.loading import UFC
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES

ADVICE = "practice"  # the pack whose findings are advice, and no requirement of anyone's
_DESCRIBED = re.compile(r"[a-z]+ (?!to |and )")  # "collector loop", as against a tag, whose case is its own
_FITTING = re.compile(rf"\b(?:{'|'.join(PART_TYPES[name].tag for name in FITTING_TYPES)})-[\w-]+")
_MOST_CITED = 3
_MOST_NAMED = 24
_MOST_WORDINGS = 6
_FORCE = {"required": "Required", "advised": "Recommended", "manual": "To be judged"}


@dataclass(frozen=True)
class Comment:
    number: int
    findings: list[Finding]
    critical: bool  # whether it blocks acceptance
    fields: list[str]  # what it asks for, if it is about missing information

    @property
    def title(self) -> str:
        count = len(self.rules)
        return f"{count} rules cannot be checked" if count > 1 else self.findings[0].title

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(each.rule for each in self.findings))

    @property
    def subjects(self) -> str:
        return subjects_of(self.findings)

    @property
    def paragraphs(self) -> str:
        cited = (
            each.paragraph if each.pack == UFC else citation(each.pack, each.paragraph)
            for each in self.findings
        )
        names = list(dict.fromkeys(cited))
        more = len(names) - _MOST_CITED
        return "; ".join(names[:_MOST_CITED]) + (f" and {more} more" if more > 0 else "")

    @property
    def concern(self) -> str:
        if self.fields:
            return f"The design does not give {listed(self.fields, most=len(self.fields))}."
        groups = _alike(self.findings)
        told = [_with_subjects(group) for group in groups[:_MOST_WORDINGS]]
        if others := [each for group in groups[_MOST_WORDINGS:] for each in group]:
            told.append(f"Also {subjects_of(others)}.")
        return " ".join(told)

    @property
    def basis(self) -> str:
        rules = {each.rule: each for each in self.findings}.values()
        if self.fields:
            waiting = (f"{each.rule} ({citation(each.pack, each.paragraph)})" for each in rules)
            return f"It is needed to check {listed(waiting, most=8)}."
        first = self.findings[0]
        if first.pack == ADVICE:
            return f"Good practice, not a requirement: {first.title}."
        force = "Recommended" if first.status == "warn" else _FORCE[first.level]
        return f"{_source(first)}. {force}: {first.title}."

    @property
    def action(self) -> str:
        if self.fields:
            return "Provide this information."
        groups = _alike(self.findings)
        fixes = list(dict.fromkeys(group[0].fix for group in groups if group[0].fix))[:_MOST_WORDINGS]
        action = " ".join(fixes) or "Confirm that this is acceptable, and say why."
        covers_all = len(self.findings) in (1, len(fixes))
        return action if covers_all else f"{action} This applies to each part named."

    @property
    def text(self) -> str:
        return f"Concern: {self.concern}\nBasis: {self.basis}\nAction: {self.action}"


def comments_on(report: Report) -> list[Comment]:
    """Numbered from 1: what blocks acceptance first, advice last, and the graver first within each."""
    blocking = set(map(id, report.blocking))
    still_open = [each for each in report.results if each.is_open]
    lacking = [
        each for each in still_open if each.status == "needs-info" and each.needs and not each.breaches
    ]
    gathered = set(map(id, lacking))
    faults = grouped(
        (each for each in still_open if id(each) not in gathered), lambda it: (it.rule, it.status)
    )
    drafts: list[tuple[list[Finding], list[str]]] = [(findings, []) for findings in faults]
    for is_advice in (False, True):
        of_kind = (each for each in lacking if (each.pack == ADVICE) == is_advice)
        for gap in gaps(of_kind):
            findings = {id(each): each for each in gap.findings}.values()
            drafts.append((sorted(findings, key=lambda each: id(each) not in blocking), gap.fields))

    def is_critical(findings: list[Finding]) -> bool:
        return any(id(each) in blocking for each in findings)

    def rank(findings: list[Finding]) -> tuple[bool, bool, int]:
        status = findings[0].status
        return not is_critical(findings), findings[0].pack == ADVICE, STATES.index(status)

    drafts.sort(key=lambda draft: rank(draft[0]))
    return [
        Comment(at, findings, is_critical(findings), fields)
        for at, (findings, fields) in enumerate(drafts, 1)
    ]


def subjects_of(findings: Iterable[Finding]) -> str:
    """The subjects as a phrase, which is empty for the design as a whole."""
    names = [name for name in dict.fromkeys(each.subject for each in findings) if name != DESIGN]
    return listed(names, most=_MOST_NAMED) if names else ""


def _alike(findings: list[Finding]) -> list[list[Finding]]:
    """As `alike`, but findings may also differ in the valves that they name."""
    groups = grouped(
        alike(findings),
        lambda group: (group[0].value, _FITTING.sub("", f"{group[0].message} {group[0].fix}")),
    )
    return [[finding for group in of_wording for finding in group] for of_wording in groups]


def _with_subjects(group: list[Finding]) -> str:
    first, *others = group
    if first.subject == DESIGN:
        return first.message
    subject = capital(first.subject) if _DESCRIBED.match(first.subject) else first.subject
    told = first.message if first.subject in first.message else f"{subject}: {first.message}"
    return f"{told} Likewise {subjects_of(others)}." if others else told


def _source(finding: Finding) -> str:
    return (
        f"UFC 3-440-01 (2002), {finding.paragraph}"
        if finding.pack == UFC
        else citation(finding.pack, finding.paragraph)
    )
