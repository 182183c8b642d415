"""Gathering findings that say the same thing, so that twelve banks or one missing field speak once."""

import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from preheat.checker.findings import Finding
from preheat.model.phrases import listed

T = TypeVar("T")

# The name in "components.B-1.at", "rating of PI-1 (or ...)" or "size of the run from S1 to S2".
_NAMED_FIELD = re.compile(r"(components\.)([^.]+)(\..*)|(.*? of (?:the run from )?)(.+?)( \(.*\)|)")


@dataclass(frozen=True)
class Gap:
    """Fields that the design lacks, and the findings that wait for them."""

    fields: list[str]
    findings: list[Finding]


def grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    """In the order of each group's first member."""
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def alike(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Groups of findings whose words differ only in the name of their subject."""

    def wording(finding: Finding) -> Hashable:
        own_name = re.compile(rf"(?<![\w-]){re.escape(finding.subject)}(?![\w-]|\.\d)")
        return finding.rule, finding.status, own_name.sub("", f"{finding.message} {finding.fix}")

    return grouped(findings, wording)


def gaps(findings: Iterable[Finding]) -> list[Gap]:
    """What is missing, and first what a required rule needs.

    The same field of several parts is one field. The fields of one section make one gap, and so do those of
    parts that the same rules need.
    """
    wants = [(field, finding) for finding in findings for field in finding.needs]
    of_fields = [
        Gap([_as_one([field for field, _ in group])], [finding for _, finding in group])
        for group in grouped(wants, lambda want: _split(want[0])[::2])
    ]
    merged = [
        Gap([gap.fields[0] for gap in group], [finding for gap in group for finding in gap.findings])
        for group in grouped(of_fields, _kinship)
    ]
    return sorted(merged, key=lambda gap: all(each.level != "required" for each in gap.findings))


def _kinship(gap: Gap) -> Hashable:
    field = gap.fields[0]
    if _split(field)[1]:
        return frozenset(each.rule for each in gap.findings)
    return re.split(r"[. ]", field)[0]


def _split(field: str) -> tuple[str, str, str]:
    """What comes before the name of a part, the name, and what comes after."""
    found = _NAMED_FIELD.fullmatch(field)
    if not found:
        return field, "", ""
    before, name, after = (part for part in found.groups() if part is not None)
    return before, name, after


def _as_one(fields: list[str]) -> str:
    """
    >>> _as_one(["components.B-1.at", "components.B-2.at", "components.B-1.at"])
    'components.*.at of B-1 and B-2'
    >>> _as_one(["rating of PI-1 (or defaults)", "rating of PI-2 (or defaults)"])
    'rating of PI-1 and PI-2 (or defaults)'
    """
    names = list(dict.fromkeys(_split(field)[1] for field in fields))
    if len(names) == 1:
        return fields[0]
    before, _, after = _split(fields[0])
    if before == "components.":
        return f"{before}*{after} of {listed(names)}"
    return f"{before}{listed(names)}{after}"
