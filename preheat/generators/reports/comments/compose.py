"""Compose the comments: one for a fault, however many parts have it, and one for a group of missing facts."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from preheat.checker.diff import excess
from preheat.checker.findings import Finding, Report
from preheat.checker.measure import DESIGN
from preheat.checker.rulebook import Rulebook
from preheat.generators.reports.citations import ADVICE, basis_of, citation, source_of
from preheat.generators.reports.comments.knock_on import knock_ons
from preheat.generators.reports.comments.points import Point
from preheat.generators.reports.comments.wording import Wording
from preheat.generators.reports.remarks import STATES
from preheat.generators.reports.text.grouping import alike, grouped
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.rules.loading import GENERAL, UFC
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES

_FITTING = re.compile(rf"\b(?:{'|'.join(PART_TYPES[name].tag for name in FITTING_TYPES)})-[\w-]+")
_MOST_CITED = 4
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
        asks = len(self.rules) > 1 and self.points[0].kind == "missing"
        return "Information is missing" if asks else self.findings[0].title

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
            name
            for each in self.findings
            for name in (
                each.paragraph.split(", ") if each.pack == UFC else [citation(each.pack, each.paragraph)]
            )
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


def folded(groups: list[list[Point]], facts: Facts, rulebook: Rulebook) -> list[list[Point]]:
    """Put a fault into the comment whose change also mends it, so that no comment asks for nothing."""
    faults = {at: [each.told for each in group if each.kind == "fault"] for at, group in enumerate(groups)}
    home = list(range(len(groups)))
    for at, effect in knock_ons(faults, facts, rulebook).items():
        hosts = [other for other in range(at) if _figures(faults[other]) & _figures(faults[at])]
        if effect.fixes == [] and effect.allowing:
            hosts = list(effect.allowing)[-1:]
        if hosts:
            home = [home[hosts[0]] if each == home[at] else each for each in home]
    together = grouped(range(len(groups)), home.__getitem__)
    return [
        [point for at in sorted(members, key=lambda at: at != home[at]) for point in groups[at]]
        for members in together
    ]


def _figures(findings: list[Finding]) -> set[tuple[str, str]]:
    """Name the figures of parts that the findings hold against a limit."""
    return {
        (each.subject, measure) for each in findings if each.value is not None for measure in each.breaches
    }


def compose(
    numbered: Mapping[int, list[Point]], report: Report, rulebook: Rulebook, words: Wording
) -> list[Comment]:
    """Word each group of points as the comment of its number."""
    blocking = set(map(id, report.blocking))
    of_rules = [
        (number, faults)
        for number, points in numbered.items()
        for faults in grouped(
            (each.told for each in points if each.kind == "fault"),
            lambda each: "" if each.queries else each.rule,
        )
    ]
    actions = _Actions(of_rules, rulebook, words)
    comments = []
    for number, points in sorted(numbered.items()):
        fields = [each.field for each in points if each.kind == "missing"]
        concern = " ".join(_concern(faults, words) for own, faults in of_rules if own == number)
        action, findings = actions.of(number), [each.finding for each in points]
        sheet = words.sheets(findings)
        if fields:
            lacking = words.facts_of(fields)
            following = " the following:" * (";" in lacking)
            if sheet and all(topic_of(field) == "layout" for field in fields):
                concern += f" The review could not establish{following} {lacking}."
                action += " Say where this is dimensioned, or add it to the drawings."
            else:
                concern += f" The submittal does not show{following} {lacking}."
                action += " Show this on the drawings or in the specifications, or say where it is shown."
        comments.append(
            Comment(
                number,
                points,
                critical=any(id(each.finding) in blocking and each.told.status != "warn" for each in points)
                or (report.strict and any(id(each) in blocking for each in findings)),
                sheet=sheet,
                subjects=words.subjects(findings),
                concern=concern.strip(),
                basis=_basis(points, rulebook),
                action=action.strip(),
            )
        )
    return comments


class _Actions:
    """The fixes of each comment, worded so that they agree. A comment has a list of faults for each rule."""

    def __init__(self, of_rules: list[tuple[int, list[Finding]]], rulebook: Rulebook, words: Wording) -> None:
        self._numbers = [number for number, _ in of_rules]
        self._faults = dict(enumerate(faults for _, faults in of_rules))
        self._effects, self._words = knock_ons(self._faults, words.facts, rulebook), words

    def of(self, number: int) -> str:
        own = [at for at, each in enumerate(self._numbers) if each == number]
        return " ".join(
            dict.fromkeys(filter(None, (self._fix(at) for at in own if not self._is_lesser(at, own))))
        )

    def _is_lesser(self, at: int, own: list[int]) -> bool:
        """Tell whether another rule of the comment asks more of the same figure."""

        def rank(each: int) -> tuple[float, int]:
            mended = self._effects[each].fixes
            faults = self._faults[each] if mended is None else mended
            return max((excess(fault) or 0.0 for fault in faults), default=0.0), -each

        figures = _figures(self._faults[at])
        return bool(figures) and any(
            figures <= _figures(self._faults[each]) and rank(each) > rank(at) for each in own
        )

    def _others(self, at: int, causes: Iterable[int]) -> list[int]:
        return sorted({self._numbers[each] for each in causes} - {self._numbers[at]})

    def _fix(self, at: int) -> str:
        effect, words = self._effects[at], self._words
        action, others = _fixes(effect.fixes or self._faults[at], words), self._others(at, effect.allowing)
        if effect.fixes == []:
            if self._numbers[at] in (self._numbers[each] for each in effect.allowing):
                return ""
            return f"No more is needed than {_comments(others, 'the change')}."
        relied_on = any(at in each.allowing for each in self._effects.values()) or effect.brings
        if relied_on and effect.taken.startswith(("a fill", "a precharge")):
            action = (
                f"Use {effect.taken} at {words.subjects(self._faults[at])}."  # the rest assume this figure
            )
        if effect.fixes and others:
            action += f" This allows for {_comments(others, 'the change')}."
        for group in grouped(effect.brings, lambda each: each.rule):
            fix = _fixes(group, words)
            action += f" With that, also {fix[:1].lower()}{fix[1:]}"
        if first := self._others(at, effect.recheck):
            return (
                f"Recheck this after {_comments(first, 'the change')}. For the design as submitted: {action}"
            )
        return action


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
            first.subject in (DESIGN, "pipe", "collector loop")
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


def _comments(numbers: list[int], what: str) -> str:
    return f"{what}{'s' * (len(numbers) > 1)} in {_numbers(numbers)}"


def _numbers(numbers: list[int]) -> str:
    return f"comment{'s' * (len(numbers) > 1)} {listed(map(str, sorted(numbers)), most=9)}"


def _basis(points: list[Point], rulebook: Rulebook) -> str:
    packs = {pack.name: pack for pack in rulebook.packs}
    if faults := [each.told for each in points if each.kind == "fault" and not each.told.queries]:
        firsts = (group[0] for group in grouped(faults, lambda each: each.rule))
        return " ".join(
            "General criteria, after " * (GENERAL in packs and each.pack == UFC)
            + basis_of(each, packs[each.pack])
            for each in firsts
        )
    of_packs = grouped((each.told for each in points), lambda each: each.pack)
    sources = (source_of(group, packs[group[0].pack]) for group in of_packs)
    if GENERAL in packs:
        return "It is needed to check that the design is safe and will work."
    return f"It is needed to check the design against {' and against '.join(sources)}."
