"""Read which rules do not apply to each kind of design, and which `--criteria general` drops."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from preheat.rules.model import Check
from preheat.schema.files.document import read_document

_TABLE = Path(__file__).with_suffix(".yaml")


@dataclass(frozen=True)
class Exemption:
    """The rules that are off for one kind of design. `rule/measure` is only that measure's fixed limits."""

    name: str  # completes "It does not apply to ..."
    patterns: tuple[str, ...]
    advised: tuple[str, ...] = ()  # rules that stay, but only warn
    # By rule, checks that take the place of its fixed limits on their measures.
    eased: Mapping[str, tuple[Check, ...]] = field(default_factory=dict)

    def covers(self, rule_id: str, measure: str | None = None) -> bool:
        name = f"{rule_id}/{measure}" if measure else rule_id
        listed = [each for each in self.patterns if ("/" in each) == bool(measure)]
        return any(fnmatchcase(name, each) for each in listed) and f"!{name}" not in listed


@cache
def exemptions() -> Mapping[str, Exemption]:
    table = read_document(_TABLE).data

    def spelt_out(names: str) -> tuple[str, ...]:
        groups = table["groups"]
        return tuple(
            each
            for name in names.split()
            for each in (spelt_out(groups[name]) if name in groups else (name,))
        )

    def exemption(entry: Mapping[str, Any]) -> Exemption:
        eased = {
            rule: tuple(map(Check.model_validate, checks)) for rule, checks in entry.get("eased", {}).items()
        }
        return Exemption(entry["name"], spelt_out(entry["rules"]), spelt_out(entry.get("advised", "")), eased)

    return {kind: exemption(entry) for kind, entry in table["kinds"].items()}
