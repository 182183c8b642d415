"""Settle findings with a reviewer's decisions.

A decision covers what it records and nothing worse. Whatever it does not cover stays open, and a note says
why. An entry that records nothing cannot lapse, so every output says what it now covers, and a strict run
does not apply it.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from preheat.checker.binding import BoundRule
from preheat.checker.breaches import Breach, breaches_of, recordable_checks
from preheat.checker.covers import fingerprint, is_existing, parts_of
from preheat.checker.findings import OPEN, Finding, Report
from preheat.checker.rulebook import Rulebook
from preheat.checker.stages import staged
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import Leg, Node
from preheat.schema.decisions import ANY_MEASURE, Decision, DecisionType
from preheat.schema.fields import keyword
from preheat.schema.files.errors import suggestion
from preheat.schema.readings import words_read

_BARE_NUMBER = re.compile(r"[-+\d.,eE]+")
_VERBS = {
    "waiver": "Waived",
    "sign-off": "Signed off",
    "verified": "Verified",
    "out-of-scope": "Put out of scope",
}
_NOUNS = {"verified": "verification", "out-of-scope": "out-of-scope decision"}
_SETTLES = {"sign-off": {"manual"}, "verified": {"manual", "needs-info"}}
_BY_FINGERPRINT = ("verified", "out-of-scope")


class _NotAppliedError(Exception):
    """The argument completes "The waiver of storage-ratio for T-1 ..."."""


def decided(report: Report, decisions: Iterable[Decision], facts: Facts, rulebook: Rulebook) -> Report:
    """Mark what is not due yet, settle what each decision covers, and note each that covers nothing."""
    report = replace(staged(report, facts, rulebook), words_read=tuple(words_read(facts.design)))
    results, notes = list(report.results), list(report.notes)
    rules = {bound.rule.id: bound for bound in rulebook.rules}
    for decision in decisions:
        try:
            indices = _match(decision, report)
        except _NotAppliedError as why:
            notes.append(decision.note(f"{_title(decision, decision.type or 'decision')} {why}"))
            continue
        for index in indices:
            finding = report.results[index]
            kind = decision.type or type_for(finding)
            title = _title(replace(decision, subject=finding.subject) if len(indices) > 1 else decision, kind)
            case = _Case(decision, kind, finding, rules[finding.rule], facts)
            try:
                gap = case.examine(report.strict)
                if earlier := results[index].decision:
                    raise _NotAppliedError(f"repeats the one on line {earlier['line']}.")
                results[index] = case.settled(can_lapse=gap is None)
                if gap:
                    notes.append(decision.note(f"{title} {gap}"))
            except _NotAppliedError as why:
                notes.append(decision.note(f"{title} {why}"))
    return replace(report, results=tuple(results), notes=tuple(notes))


def shared_out(decisions: Sequence[Decision], files: Sequence[str]) -> dict[str, list[Decision]]:
    """The decisions for each of several designs. One for none of them goes to all, to be reported."""
    shares: dict[str, list[Decision]] = {file: [] for file in files}
    for decision in decisions:
        for file in [file for file in shares if decision.is_for(file)] or shares:
            shares[file].append(decision)
    return shares


def type_for(finding: Finding) -> DecisionType:
    return "sign-off" if finding.status == "manual" else "waiver"


def record_of(bound: BoundRule, facts: Facts, finding: Finding) -> dict[str, Any]:
    """The `value`, `limit` and `parts` with which an entry covers a finding as it is, and nothing worse."""
    breaches, units = breaches_of(bound, facts, finding), facts.units
    values = {each.measure: each.show(each.value, units) for each in breaches}
    limits = {each.measure: each.show(each.limit, units) for each in breaches if each.limit_is_computed}
    record: dict[str, Any] = {"value": values, "limit": limits}
    if not _has_several_measures(bound):
        record = {key: next(iter(by_measure.values()), None) for key, by_measure in record.items()}
        if all(each.scale == "flag" and isinstance(each.value, bool) for each in breaches):
            del record["value"]  # a lone yes or no cannot get worse
    record["parts"] = list(dict.fromkeys(part for each in breaches for part in each.parts))
    return {key: value for key, value in record.items() if value}


def _has_several_measures(bound: BoundRule) -> bool:
    return len({check.measure.name for check in recordable_checks(bound)}) > 1


def _title(decision: Decision, kind: str) -> str:
    subject = f" for {decision.subject}" if decision.subject else ""
    return f"The {_NOUNS.get(kind, kind)} of {decision.entry.rule}{subject} by {decision.entry.name}"


def _match(decision: Decision, report: Report) -> list[int]:
    """Find the one finding that a decision is about, or all that are open for one on a whole rule."""
    entry, results = decision.entry, report.results
    if not decision.is_for(report.file):
        raise _NotAppliedError(f"matches nothing: it is for the design {entry.design}.")
    of_rule = [index for index, each in enumerate(results) if keyword(each.rule) == keyword(entry.rule)]
    if not of_rule:
        close = suggestion(entry.rule, (each.rule for each in results))
        raise _NotAppliedError(f"matches nothing: no such rule is in force.{close}")
    if decision.subject is None and decision.type in _BY_FINGERPRINT:
        return [index for index in of_rule if results[index].status in OPEN] or of_rule[:1]
    exact = [index for index in of_rule if decision.subject in (None, results[index].subject)]
    alike = [i for i in of_rule if keyword(decision.subject or "") == keyword(results[i].subject)]
    if len(exact or alike) != 1:
        subjects = listed((results[index].subject for index in of_rule), "or", most=8)
        raise _NotAppliedError(f"matches nothing: its subject must be {subjects}.")
    return exact or alike


@dataclass(frozen=True)
class _Case:
    """A decision held against the finding that it names."""

    decision: Decision
    kind: str
    finding: Finding
    bound: BoundRule
    facts: Facts

    def examine(self, strict: bool) -> str | None:
        """Raises _NotAppliedError unless the decision holds. Returns what keeps it from ever lapsing."""
        self._check_status()
        breaches = breaches_of(self.bound, self.facts, self.finding)
        if self.decision.entry.value:
            for breach in breaches:
                self._check_value(breach, breaches)
        self._check_parts(breaches)
        if self.kind in _BY_FINGERPRINT and self._is_covered(breaches):
            return None
        unrecorded = self._unrecorded(breaches)
        if unrecorded and strict:
            raise _NotAppliedError(f"is not applied in a strict run, since it {unrecorded}")
        return unrecorded

    def _is_covered(self, breaches: list[Breach]) -> bool:
        """Hold a `verified` or `out-of-scope` entry against the design. False treats it as a waiver."""
        entry, finding = self.decision.entry, self.finding
        now = fingerprint(finding, breaches, self.facts)
        if entry.covers and now not in entry.covers:
            raise _NotAppliedError(
                f"has lapsed: what it covered has changed. Look again; it is now 'covers: {now}'."
            )
        if entry.covers:
            return True
        is_broken = bool(finding.breaches and finding.status != "manual") or finding.status in (
            "fail",
            "warn",
        )
        if self.kind == "verified":
            if is_broken:
                raise _NotAppliedError(f"is not applied, since it would hide this: {finding.message}")
            return True
        if is_existing(finding, self.facts):
            return not is_broken
        if is_broken and not entry.value:
            why = f"the rule is broken, and not by an existing part. {finding.message}"
        elif self.decision.subject and finding.subject in map(_name, parts_of(finding, self.facts)):
            why = f"{finding.subject} is not an existing part."
        else:
            return not is_broken
        raise _NotAppliedError(
            f"is not applied: {why} If it is still outside the contract, add 'covers: {now}'."
        )

    def settled(self, can_lapse: bool) -> Finding:
        entry = self.decision.entry
        value, limit = (_as_text(self._with_units(each)) for each in (entry.value, entry.limit))
        # A yes or a no only repeats the finding, and does not read as a sentence.
        figures = _as_text({k: v for k, v in self._with_units(entry.value).items() if v not in ("yes", "no")})
        accepted = f", at {figures}" if figures else "" if value or can_lapse else ", with no value recorded"
        accepted += f" against a limit of {limit}" if figures and limit else ""
        seen = f", sheet {entry.sheet}" if entry.sheet else ""
        reason = f": {entry.reason}" if entry.reason else "."
        record = {
            "type": self.kind,
            "name": entry.name,
            "date": entry.date,
            "reason": entry.reason,
            "sheet": entry.sheet,
            "value": value,
            "limit": limit,
            "file": self.decision.file,
            "line": self.decision.line,
            "text": f"{_VERBS[self.kind]} by {entry.name} on {entry.date}{seen}{accepted}{reason}",
        }
        status = "waived" if self.kind in ("waiver", "out-of-scope") else self.finding.status
        return replace(self.finding, status=status, decision=record, due=None)

    def _check_status(self) -> None:
        finding = self.finding
        if finding.status not in OPEN:
            now = "passes" if finding.status == "pass" else "does not apply"
            raise _NotAppliedError(f"matches nothing that is open: the rule {now}.")
        if finding.needs and finding.status != "manual" and self.kind not in _BY_FINGERPRINT:
            lacks = listed(finding.needs)
            raise _NotAppliedError(f"is not applied: the rule cannot be judged without {lacks}.")
        if finding.status not in _SETTLES.get(self.kind, OPEN):
            raise _NotAppliedError("is not applied: the rule is broken, which takes a waiver.")

    def _check_value(self, breach: Breach, breaches: list[Breach]) -> None:
        values, limits = map(self._with_units, (self.decision.entry.value, self.decision.entry.limit))
        measures = [each.measure for each in breaches]
        accepted = values.get(breach.measure, values.get(ANY_MEASURE) if len(set(measures)) == 1 else None)
        limit = limits.get(breach.measure, limits.get(ANY_MEASURE))
        now = breach.show(breach.value, self.facts.units)
        if accepted is None:
            raise _NotAppliedError(f"has lapsed: it does not cover the {breach.label}, which is {now}.")
        if breach.limit_is_computed and not limit and measures.count(breach.measure) > 1:
            beyond = breach.show(breach.limit, self.facts.units)
            raise _NotAppliedError(f"has lapsed: it does not cover a second limit, of {beyond}.")
        # One bare value cannot say which of a rule's measures it is of, so it covers only itself.
        unnamed = breach.measure not in values and _has_several_measures(self.bound)
        try:
            # A guessed unit could cover a worse value, so a bare number covers only itself.
            unit = breach.unit_of(accepted) if _BARE_NUMBER.fullmatch(accepted) else None
            accepted, limit = _with_unit(accepted, unit), limit and _with_unit(limit, unit)
            if not (breach.is_exactly(accepted) if unnamed else breach.is_within(accepted)):
                raise _NotAppliedError(
                    f"has lapsed: it accepted {accepted}, and the {breach.label} is {now}."
                )
            if limit and breach.limit_is_computed and not breach.margin_is_within(accepted, limit):
                new = breach.show(breach.limit, self.facts.units)
                raise _NotAppliedError(
                    f"has lapsed: it accepted {accepted} against a limit of {limit}, "
                    f"and the {breach.label} is {now} against {new}."
                )
        except ValueError as error:
            raise _NotAppliedError(f"is not applied: the {breach.label} is {now}, and {error}") from None

    def _check_parts(self, breaches: list[Breach]) -> None:
        covered = self.decision.entry.parts
        at_fault = dict.fromkeys(part for each in breaches for part in each.parts)
        if covered is not None and (new := [part for part in at_fault if part not in covered]):
            raise _NotAppliedError(f"has lapsed: it does not cover {listed(new)}.")

    def _unrecorded(self, breaches: list[Breach]) -> str | None:
        entry, record = self.decision.entry, record_of(self.bound, self.facts, self.finding)
        never_a_waiver = self.decision.type == "sign-off" or self.finding.level == "manual"
        if never_a_waiver and not entry.value:
            return None
        lacking = {key: value for key, value in record.items() if not getattr(entry, key)}
        if not lacking:
            return None
        lines = listed(f"'{key}: {_as_yaml(value)}'" for key, value in lacking.items())
        return f"records no {listed(lacking, 'or')} and would cover a worse fault too. Add {lines}."

    def _with_units(self, figures: Mapping[str, str]) -> dict[str, str]:
        return {name: _with_unit(text, self.decision.entry.unit) for name, text in figures.items()}


def _name(part: Node | Leg) -> str:
    return part.name if isinstance(part, Leg) else part.tag


def _with_unit(text: str, unit: str | None) -> str:
    return f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text


def _as_text(figures: Mapping[str, str]) -> str | None:
    return ", ".join(f"{name.replace('_', ' ')} {text}".strip() for name, text in figures.items()) or None


def _as_yaml(value: str | list[str] | dict[str, str]) -> str:
    """
    >>> _as_yaml({"tank_volume": "1,500 gal", "tank_lining": "none"}), _as_yaml(["B-1", "B-2"])
    ('{tank_volume: "1,500 gal", tank_lining: "none"}', '["B-1", "B-2"]')
    """
    if isinstance(value, dict):
        return "{" + ", ".join(f'{name}: "{text}"' for name, text in value.items()) + "}"
    return value if isinstance(value, str) else "[" + ", ".join(f'"{each}"' for each in value) + "]"
