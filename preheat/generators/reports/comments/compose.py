"""Compose the comments: one for a fault, however many parts have it, and one for a group of missing facts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from preheat.checker.findings import Finding, Report
from preheat.checker.measure import DESIGN
from preheat.checker.rulebook import Rulebook
from preheat.generators.reports.citations import ADVICE, basis_of, citation, source_of
from preheat.generators.reports.comments.knock_on import LARGER_PIPE, KnockOn, knock_ons
from preheat.generators.reports.comments.points import Point
from preheat.generators.reports.comments.wording import Wording
from preheat.generators.reports.remarks import STATES
from preheat.generators.reports.text.grouping import alike, grouped
from preheat.model.phrases import listed
from preheat.rules.loading import UFC
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES

_FITTING = re.compile(rf"\b(?:{'|'.join(PART_TYPES[name].tag for name in FITTING_TYPES)})-[\w-]+")
_MOST_CITED = 3
_MOST_WORDINGS = 12
# The rest are mechanical.
_DISCIPLINES = {
    "Structural": ("structural-review", "support-material", "support-weight"),
    "Architectural": ("array-fit", "array-access", "roof-access", "roof-penetrations", "equipment-room"),
    "Safety": ("fall-protection", "lockout"),
}


@dataclass(frozen=True, eq=False)
class Comment:
    """An open comment, in the designer's words."""

    number: int
    points: list[Point]
    critical: bool  # whether it blocks acceptance
    sheet: str  # the submitter's
    subjects: str
    concern: str
    basis: str
    action: str

    @property
    def findings(self) -> list[Finding]:
        return list({id(each.finding): each.finding for each in self.points}.values())

    @property
    def status(self) -> str:
        return min((each.told.status for each in self.points), key=STATES.index)

    @property
    def title(self) -> str:
        return "Information is missing" if len(self.rules) > 1 else self.findings[0].title

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(each.rule for each in self.findings))

    @property
    def discipline(self) -> str:
        for name, rules in _DISCIPLINES.items():
            if set(self.rules) <= set(rules):
                return name
        return "Controls" if all(each.subsystem == "Controls" for each in self.findings) else "Mechanical"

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
    def text(self) -> str:
        return f"Concern: {self.concern}\nBasis: {self.basis}\nAction: {self.action}"


def in_groups(points: list[Point], report: Report) -> list[list[Point]]:
    """Gather points into comments: what blocks acceptance first, advice last, and the graver first."""
    blocking = set(map(id, report.blocking))

    def kinship(point: Point) -> Any:
        told = point.told
        if point.kind == "missing":
            return told.pack == ADVICE, topic_of(point.field)
        return told.message if told.queries else (told.rule, told.status)

    def rank(point: Point) -> tuple[bool, bool, int]:
        return id(point.finding) not in blocking, point.told.pack == ADVICE, STATES.index(point.told.status)

    return sorted(
        (sorted(group, key=rank) for group in grouped(points, kinship)), key=lambda group: rank(group[0])
    )


def topic_of(field: str) -> str:
    """Name what a missing fact is about, so that one comment asks for all of a schedule or a plan.

    >>> [topic_of(each) for each in ("components.P-1.head", "components.B-1.at", "roof.outline")]
    ['P', 'layout', 'layout']
    """
    if re.match(r"roof\.|coordinates of|components\..*\.at\b", field):
        return "layout"
    if found := re.match(r"components\.(\D*?)[-\d.]", field):
        return found[1]
    return re.split(r"[. ]", field)[0]


def compose(
    numbered: Mapping[int, list[Point]], report: Report, rulebook: Rulebook, words: Wording
) -> list[Comment]:
    """Word each group of points as the comment of its number."""
    blocking = set(map(id, report.blocking))
    faults = {
        number: [each.told for each in points if each.kind == "fault"] for number, points in numbered.items()
    }
    effects = knock_ons(faults, words.facts, rulebook)
    comments = []
    for number, points in sorted(numbered.items()):
        fields = [each.field for each in points if each.kind == "missing"]
        concern, action = _concern(faults[number], words), _action(faults[number], effects[number], words)
        resting = [other for other, each in effects.items() if number in each.allowing]
        if resting and effects[number].taken != LARGER_PIPE:
            action += f" We assume {effects[number].taken} for {_comments(resting, 'the figure')}."
        if fields:
            lacking = words.facts_of(fields)
            concern += f" The submittal does not show{' the following:' if ';' in lacking else ''} {lacking}."
            action += " Show this on the drawings or in the specifications, or say where it is shown."
        findings = [each.finding for each in points]
        comments.append(
            Comment(
                number,
                points,
                critical=any(id(each.finding) in blocking and each.told.status != "warn" for each in points)
                or (report.strict and any(id(each) in blocking for each in findings)),
                sheet=words.sheets(findings),
                subjects=words.subjects(findings),
                concern=concern.strip(),
                basis=_basis(points, rulebook),
                action=action.strip() + _same_figure(number, faults),
            )
        )
    return comments


def _alike(findings: list[Finding]) -> list[list[Finding]]:
    """Group findings that differ only in their subjects, and in the fittings that they name."""
    groups = grouped(
        alike(findings),
        lambda group: (group[0].value, _FITTING.sub("", f"{group[0].message} {group[0].fix}")),
    )
    return [[finding for group in of_wording for finding in group] for of_wording in groups]


def _concern(faults: list[Finding], words: Wording) -> str:
    groups, told = _alike(faults), []
    for first, *others in groups[:_MOST_WORDINGS]:
        message, subject = words(first.message) or f"Not met: {first.title}.", words.subjects([first])
        opens_with_it = message.startswith(f"{first.subject.split(' ')[0]} ")
        if (
            first.subject in (DESIGN, "pipe")
            or opens_with_it
            or subject.lower() in message.lower()
            or first.queries
        ):
            told.append(message)
        else:
            told.append(f"{words.sentence(first.subject)}: {message}")
        told += [f"The same holds for {words.subjects(others)}."] if others and not first.queries else []
    if rest := [each for group in groups[_MOST_WORDINGS:] for each in group]:
        told.append(f"There are like faults at {words.subjects(rest)}.")
    return " ".join(dict.fromkeys(told))


def _fixes(faults: list[Finding], words: Wording) -> str:
    """Give each distinct fix, saying where it applies unless it is for all."""
    groups = grouped(_alike(faults), lambda group: group[0].fix)
    told = []
    for same in groups[:_MOST_WORDINGS]:
        findings = [each for group in same for each in group]
        fix = words(findings[0].fix or "") or "Revise the design to comply, or explain why it cannot."
        names_it = words.subjects(findings[:1]).lower() in fix.lower() or findings[0].queries
        if (
            len(groups) > 1
            and not names_it
            and not any(part in (findings[0].fix or "") for part in findings[0].parts)
        ):
            told.append(f"{words.sentence(words.subjects(findings))}: {fix}")
        else:
            is_general = len({each.fix for each in findings}) == 1
            more = len(findings) > 1 and not is_general
            told.append(f"{fix} Do the same for {words.subjects(findings[1:])}." if more else fix)
    return " ".join(dict.fromkeys(told)) + (" Do likewise for the others." if groups[_MOST_WORDINGS:] else "")


def _action(faults: list[Finding], effect: KnockOn, words: Wording) -> str:
    action = _fixes(faults, words)
    if effect.fixes is not None:
        of_value = grouped(sorted(effect.allowing), effect.allowing.get)
        changes = listed((f"{effect.allowing[each[0]]} ({_numbers(each)})" for each in of_value), most=9)
        if effect.fixes:
            action = f"{_fixes(effect.fixes, words)} This allows for {changes}."
        else:
            action = f"Make {_comments(list(effect.allowing), 'the change')}, and this one is settled too."
    if effect.recheck:
        changes = _comments(effect.recheck, "the change")
        action += f" Rework this for {changes}, which it does not allow for."
    if effect.brings:
        fixes = " ".join(_fixes(group, words) for group in grouped(effect.brings, lambda each: each.rule))
        action += f" With {effect.taken}, more must change. {fixes}"
    return action


def _comments(numbers: list[int], what: str) -> str:
    return f"{what}{'s' * (len(numbers) > 1)} in {_numbers(numbers)}"


def _numbers(numbers: list[int]) -> str:
    return f"comment{'s' * (len(numbers) > 1)} {listed(map(str, sorted(numbers)), most=9)}"


def _same_figure(number: int, faults: Mapping[int, list[Finding]]) -> str:
    """Point to other comments that set a limit on the same figure of the same part."""

    def figures(findings: list[Finding]) -> set[tuple[str, str]]:
        return {(each.subject, measure) for each in findings for measure in each.breaches}

    own = figures(faults[number])
    others = [other for other, findings in faults.items() if other != number and own & figures(findings)]
    return f" One change should also meet {_comments(others, 'the limit')}." if others else ""


def _basis(points: list[Point], rulebook: Rulebook) -> str:
    packs = {pack.name: pack for pack in rulebook.packs}
    first = points[0].told
    if any(each.kind == "fault" and not each.told.queries for each in points):
        return basis_of(first, packs[first.pack])
    of_packs = grouped((each.told for each in points), lambda each: each.pack)
    sources = (source_of(group, packs[group[0].pack]) for group in of_packs)
    return f"It is needed to check the design against {' and against '.join(sources)}."
