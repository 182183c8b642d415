"""Holding a design against one rule."""

import math
from dataclasses import dataclass

from preheat.checker.binding import BoundCheck, BoundRule
from preheat.checker.compare import Comparison, compare
from preheat.checker.findings import STATUSES, Finding, Status
from preheat.checker.measure import DESIGN, AbsentError, NotApplicableError, Subject, UndecidableError
from preheat.checker.scope import in_scope
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.rules.model import Level, Rule
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import Dimension, Units

_BREACH: dict[Level, Status] = {"required": "fail", "advised": "warn", "manual": "manual"}
_NO_READING = (MissingFactError, NotApplicableError, UndecidableError, AbsentError)


@dataclass(frozen=True)
class _Outcome:
    """One check's part of a finding."""

    status: Status
    message: str = ""
    fix: str | None = None
    needs: tuple[str, ...] = ()
    comparison: Comparison | None = None


def judge(bound: BoundRule, facts: Facts) -> list[Finding]:
    """One finding for each of the rule's subjects, and never none."""
    rule = bound.rule
    try:
        scoped = in_scope(bound, facts)
        if isinstance(scoped, str):
            raise NotApplicableError(scoped)
        bound = scoped
        subjects = list(bound.kind.find(facts))
        if not subjects:
            raise NotApplicableError(f"The design has no {bound.kind.name.replace('-', ' ')}.")
    except _NO_READING as error:
        whole = Subject(DESIGN, None, None)
        return [_finding(bound, facts, whole, [_without_reading(error, _BREACH[rule.level], whole)])]
    return [_finding(bound, facts, subject, _outcomes(bound, facts, subject)) for subject in subjects]


def _outcomes(bound: BoundRule, facts: Facts, subject: Subject) -> list[_Outcome]:
    rule = bound.rule
    if subject.obstacle:
        return [_without_reading(subject.obstacle, _BREACH[rule.level], subject)]
    if bound.when:
        try:
            condition = compare(bound.when, facts, subject)
        except _NO_READING as error:
            return [_without_reading(error, _BREACH[rule.level], subject)]
        if not condition.holds:
            return [_Outcome("not-applicable", condition.reason())]
    return [_outcome(rule, check, facts, subject) for check in bound.checks]


def _outcome(rule: Rule, check: BoundCheck, facts: Facts, subject: Subject) -> _Outcome:
    breach = _BREACH[(check.check.level if rule.level == "required" else None) or rule.level]
    breach = "manual" if check.check.level == "manual" else breach
    try:
        comparison = compare(check, facts, subject)
        if comparison.holds and check.has_limits:
            return _Outcome("pass", comparison.message(rule.title), comparison=comparison)
        return _Outcome(breach, comparison.message(rule.title), comparison.fix(), comparison=comparison)
    except _NO_READING as error:
        return _without_reading(error, breach, subject)


def _without_reading(error: Exception, breach: Status, subject: Subject) -> _Outcome:
    if isinstance(error, MissingFactError):
        return _Outcome("needs-info", error.reason, error.remedy, error.fields)
    if isinstance(error, AbsentError):
        is_tag = subject.parts and subject.name.startswith(subject.parts[0])
        owner = "Its system" if is_tag else f"The {subject.name}"
        return _Outcome(breach, f"{owner} has no {error}.", f"Add the {error}.")
    return _Outcome("manual" if isinstance(error, UndecidableError) else "not-applicable", str(error))


def _finding(bound: BoundRule, facts: Facts, subject: Subject, outcomes: list[_Outcome]) -> Finding:
    rule = bound.rule
    order = (_BREACH[rule.level], *STATUSES)
    status = min((outcome.status for outcome in outcomes), key=order.index)
    told = _worth_telling(sorted(outcomes, key=lambda outcome: order.index(outcome.status)), status)
    needs = tuple(dict.fromkeys(name for outcome in told for name in outcome.needs))
    messages, fixes = [each.message for each in told], [each.fix for each in told]
    if unstated := list(dict.fromkeys(name for each in told if not each.message for name in each.needs)):
        place = 0 if status == "needs-info" else len(told)
        messages.insert(place, f"The design does not give {listed(unstated)}.")
        fixes.insert(place, f"Add {listed(unstated)}.")
    comparisons = [each.comparison for each in told if each.comparison]
    deciding = [each.comparison for each in told if each.comparison and each.status == status]
    measured = next((each for each in deciding if isinstance(each.check.measure.scale, Dimension)), None)
    pointed = [part for each in comparisons for part in each.reading.parts]
    value, low, high, unit = _figures(measured, facts.units)
    return Finding(
        rule=rule.id,
        paragraph=rule.citation,
        level=rule.level,
        status=status,
        subject=subject.name,
        line=next((each.reading.line for each in deciding if each.reading.line), subject.line)
        or _line_of(needs, facts),
        value=value,
        min=low,
        max=high,
        unit=unit,
        message=_joined(messages),
        fix=_joined(fixes) or None,
        pack=bound.packed.pack,
        title=rule.title,
        subsystem=bound.packed.subsystem,
        checklist=rule.checklist,
        parts=tuple(dict.fromkeys(pointed or subject.parts)),
        needs=needs,
        measure=measured.check.measure.name if measured else None,
        breaches=tuple(dict.fromkeys(each.check.measure.name for each in comparisons if not each.holds)),
    )


def _worth_telling(worst_first: list[_Outcome], status: Status) -> list[_Outcome]:
    """What is open, or else what held. A measure with a second, milder limit speaks once."""
    settled = status in ("pass", "not-applicable")
    told, spoken = [], set()
    for outcome in worst_first:
        wanted = outcome.status == status if settled else outcome.status not in ("pass", "not-applicable")
        name = outcome.comparison.check.measure.name if outcome.comparison else None
        if wanted and (name is None or name not in spoken):
            told.append(outcome)
            spoken.add(name)
    return told


def _joined(sentences: list[str] | list[str | None]) -> str:
    return " ".join(dict.fromkeys(filter(None, sentences)))


def _line_of(needs: tuple[str, ...], facts: Facts) -> int | None:
    """Where the first missing field belongs, if the file has that section."""
    path = needs[0].split(" ")[0].split(".") if needs else []
    return facts.line(*path) if path and (path[0],) in facts.design.source.lines else None


def _figures(
    comparison: Comparison | None, units: Units
) -> tuple[float | None, float | None, float | None, str | None]:
    if comparison is None:
        return None, None, None, None
    scale = comparison.check.measure.scale
    assert isinstance(scale, Dimension)
    plain = scale.unit(units) in ("", "%")

    def converted(number: object) -> float | None:
        if not isinstance(number, int | float) or not math.isfinite(number):
            return None
        # Twelve figures drop the dust of converting to SI and back, so 1.5 gal/ft2 comes out as 1.5.
        return float(f"{number if plain else scale.from_si(number, units):.12g}")

    value, low, high = map(
        converted, (comparison.reading.value, comparison.limits.min, comparison.limits.max)
    )
    return value, low, high, None if plain else scale.unit(units)
