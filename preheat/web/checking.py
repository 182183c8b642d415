"""Judge the design as it stands, and word the findings for the page."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from preheat.checker.engine import report_on
from preheat.checker.findings import Finding
from preheat.checker.measure import DESIGN
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports.citations import citation
from preheat.generators.reports.comments.previous import Previous, parse_previous
from preheat.generators.reports.entries import decision_types
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.grouping import alike, grouped
from preheat.model.facts import Facts
from preheat.repair import has_remedy
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError
from preheat.schema.files.tree import KeyPath
from preheat.schema.labels import keys_along
from preheat.schema.units import LENGTH
from preheat.web.comments import with_edits
from preheat.web.draft import Draft
from preheat.web.editing import places_of
from preheat.web.messages import plain
from preheat.web.project import Project

_ORDER = ("fail", "needs-info", "manual", "warn", "due-later", "waived", "out-of-scope", "verified", "signed")
_DECIDED = {"waiver": "waived", "sign-off": "signed"}
_OF_A_RUN = re.compile(r"(size|length) of the run from (.+?)(?: \(or .*)?")


def review_of(draft: Draft, with_previous: bool = False) -> ReviewData:
    project, facts = draft.project, draft.facts()
    report = report_on(facts, project.rulebook(), decisions=project.read_decisions())
    previous = _previous(project) if with_previous else None
    return ReviewData(facts, project.rulebook(), report, DrawingSet(Context(facts), {}), previous)


def _previous(project: Project) -> Previous | None:
    sheet = project.rounds[-1].comments if project.rounds else None
    return parse_previous(sheet.content, sheet.name) if sheet else None


def check(project: Project) -> dict[str, Any]:
    """Give the verdict, the findings, and the missing facts with those that block the most rules first."""
    draft = Draft(project)
    review = review_of(draft)
    report = review.report
    is_unfinished = bool(draft.faults) and report.verdict != "fail"
    verdict, outcome = ("incomplete", "Incomplete") if is_unfinished else (report.verdict, review.outcome)
    if report.acceptable_for_stage and (project.edits or project.added or project.rounds):
        edited = with_edits(replace(review, previous=_previous(project)), project)
        if edited.is_held:
            verdict, outcome = "fail", edited.outcome
    return {
        "verdict": verdict,
        "outcome": outcome,
        "banks": list(_banks(review.facts)),
        "findings": findings_json(report.results, review),
        "missing": _missing(review, places_of(draft)),
        "notes": [
            *(plain(review.words(each.message)) for each in report.notes),
            *(
                f"“{each.typed}” is read as {each.reading.replace('-', ' ')}."
                for each in report.readings
                if each.reading
            ),
            *(f"Assumed: {plain(each)}." for each in report.assumptions),
        ],
    }


def _banks(facts: Facts) -> Iterator[dict[str, Any]]:
    """Give the footprint of each bank that can be placed, in the design's coordinates."""
    size = LENGTH.sizes[facts.design.coordinates or "m"]
    for tag in facts.design.all_of(Bank):
        with suppress(MissingFactError):
            yield {"tag": tag, "outline": [(x / size, y / size) for x, y, _ in facts.bank(tag).corners]}


def state_of(finding: Finding) -> str:
    if finding.decision:
        return str(_DECIDED.get(finding.decision["type"], finding.decision["type"]))
    return "due-later" if finding.due and finding.is_open else finding.status


def findings_json(findings: Iterable[Finding], review: ReviewData) -> list[dict[str, Any]]:
    """Give one entry for findings that differ only in their subject, the gravest first."""
    applying = (each for each in findings if each.status != "not-applicable")
    entries = []
    for same in grouped(applying, lambda each: (each.rule, state_of(each))):
        state = state_of(same[0])
        is_broken = same[0].status in ("fail", "warn") or same[0].decision
        entries += [_entry(group, state, review) for group in (alike(same) if is_broken else [same])]
    return sorted(entries, key=lambda each: (*_ORDER, "pass").index(each["state"]))


def _entry(group: list[Finding], state: str, review: ReviewData) -> dict[str, Any]:
    first, words = group[0], review.words
    needs = list(dict.fromkeys(field for each in group for field in each.needs))
    only_lacks = first.status == "needs-info" and not first.queries and needs
    subjects = [each.subject for each in group]
    cited = citation(first.pack, first.paragraph)
    return {
        "rule": first.rule,
        "state": state,
        "status": first.status,
        "title": first.title,
        "citation": cited[:1].upper() + cited[1:],
        "subjects": subjects,
        "about": words.subjects(group, most=4),
        "parts": list(dict.fromkeys(p for each in group for p in (*each.parts, each.subject) if p != DESIGN)),
        "message": f"Needs {words.facts_of(needs)}." if only_lacks else words(first.message),
        "fix": words(first.fix) if first.fix and first.is_open and not only_lacks else "",
        "decisions": decision_types(first, review),
        "fixable": first.is_open and has_remedy(first),
        "decision": first.decision and first.decision["text"],
    }


def _missing(review: ReviewData, places: dict[str, KeyPath]) -> list[dict[str, Any]]:
    rules: dict[KeyPath | str, set[str]] = {}
    for finding in (each for each in review.report.results if each.is_open and not each.due):
        for field in finding.needs:
            for fact in _paths_of(field, review, places) or [review.words.fact(field)]:
                rules.setdefault(fact, set()).add(finding.rule)
    return [
        {"words" if isinstance(fact, str) else "path": fact, "rules": sorted(blocked)}
        for fact, blocked in sorted(rules.items(), key=lambda each: -len(each[1]))
    ]


def _paths_of(field: str, review: ReviewData, places: dict[str, KeyPath]) -> list[KeyPath | str]:
    """Find the value that would give a missing fact, and any beside it that would do instead."""
    if (found := _OF_A_RUN.fullmatch(field)) and found[2] in places:
        return [(*places[found[2]], found[1])]
    name, _, aside = field.partition(" ")
    path = tuple(name.split("."))
    others = [(*path[:-1], word) for word in re.findall(r"[a-z_]+", aside)] if "or " in aside else []

    def is_key(each: tuple[str, ...]) -> bool:
        keys = keys_along(each, review.facts.design)
        return bool(keys) and len(keys) == len(each) - (keys[0].kind == "entries") and each != ("runs",)

    return [path, *filter(is_key, others)] if is_key(path) else []
