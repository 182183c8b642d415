"""Read which rules do not apply to each kind of design, and which `--criteria general` drops."""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from preheat.schema.files.document import read_document

_TABLE = Path(__file__).with_suffix(".yaml")


@dataclass(frozen=True)
class Exemption:
    """The rules that are off for one kind of design. `rule/measure` turns off only that measure's fixed limits."""

    name: str  # completes "It does not apply to ..."
    patterns: tuple[str, ...]

    def covers(self, rule_id: str, measure: str | None = None) -> bool:
        name = f"{rule_id}/{measure}" if measure else rule_id
        listed = [each for each in self.patterns if ("/" in each) == bool(measure)]
        return any(fnmatchcase(name, each) for each in listed) and f"!{name}" not in listed


@cache
def exemptions() -> Mapping[str, Exemption]:
    table = read_document(_TABLE).data

    def spelt_out(names: str) -> tuple[str, ...]:
        groups = table["groups"]
        return tuple(each for name in names.split() for each in (spelt_out(groups[name]) if name in groups else (name,)))

    return {kind: Exemption(entry["name"], spelt_out(entry["rules"])) for kind, entry in table["kinds"].items()}
