"""Make entries for a decisions file, which cover open findings as they stand and nothing worse."""

import json
from typing import Any

import yaml

from preheat.checker.breaches import breaches_of
from preheat.checker.covers import fingerprint, is_existing
from preheat.checker.decisions import record_of, type_for
from preheat.checker.findings import Finding
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.grouping import grouped
from preheat.schema.decisions import DecisionType


def decision_types(finding: Finding, review: ReviewData) -> list[DecisionType]:
    """List the decisions that can settle a finding, the usual one first."""
    if not finding.is_open:
        return []
    usual: list[DecisionType] = [type_for(finding)]
    if finding.needs and finding.status != "manual":
        usual = ["verified"] if finding.status == "needs-info" and not finding.breaches else []
    existing = is_existing(finding, review.facts)
    return ["out-of-scope", *usual] if existing else [*usual, "out-of-scope"]


def decision_entries(findings: list[Finding], kind: DecisionType, review: ReviewData) -> list[dict[str, Any]]:
    """Give the entries for findings of one rule, with None for what the reviewer must fill in."""
    bound, facts = review.rules[findings[0].rule], review.facts
    if kind in ("verified", "out-of-scope"):
        covers = [fingerprint(each, breaches_of(bound, facts, each), facts) for each in findings]
        groups = [([each.subject for each in findings], {"covers": _one_or_all(covers)})]
    else:
        records = [(each.subject, record_of(bound, facts, each)) for each in findings]
        alike = grouped(records, lambda pair: json.dumps(pair[1]))
        groups = [([subject for subject, _ in group], group[0][1]) for group in alike]
    blanks = dict.fromkeys(("sheet" if kind == "verified" else "reason", "name", "date"))
    return [
        {"rule": bound.rule.id, "subject": _one_or_all(subjects), "type": kind, **record, **blanks}
        for subjects, record in groups
    ]


def _one_or_all(names: list[str]) -> str | list[str]:
    return names if len(names) > 1 else names[0]


def entries_for(findings: list[Finding], review: ReviewData) -> dict[DecisionType, str]:
    """Write each kind of entry as YAML, which cannot be read until its blanks are filled in."""
    texts = {}
    for kind in decision_types(findings[0], review):
        text = yaml.safe_dump(decision_entries(findings, kind, review), sort_keys=False, allow_unicode=True)
        texts[kind] = text.replace(": null\n", ":\n")
    return texts
