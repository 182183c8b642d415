"""Ready-made entries for a decisions file, which cover open findings as they stand and nothing worse."""

import json

import yaml

from preheat.checker.decisions import record_of, type_for
from preheat.checker.findings import Finding
from preheat.generators.reports.dossier import Dossier
from preheat.generators.reports.text.grouping import grouped

_TO_FILL_IN = "  reason:\n  name:\n  date:\n"


def entries_for(findings: list[Finding], dossier: Dossier) -> str:
    """YAML for findings of one rule and status. It cannot be read until its blanks are filled in.

    It is empty where they lack information, which no decision can supply.
    """
    bound, first = dossier.rules[findings[0].rule], findings[0]
    if not first.is_open or (first.needs and first.status != "manual"):
        return ""
    records = [(each.subject, record_of(bound, dossier.facts, each)) for each in findings]
    texts = []
    for group in grouped(records, lambda pair: json.dumps(pair[1])):
        subjects = [subject for subject, _ in group]
        entry = {"rule": first.rule, "subject": subjects if len(group) > 1 else subjects[0]}
        entry |= {"type": type_for(first), **group[0][1]}
        texts.append(yaml.safe_dump([entry], sort_keys=False, allow_unicode=True) + _TO_FILL_IN)
    return "".join(texts)
