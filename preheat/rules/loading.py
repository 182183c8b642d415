"""Reading rule packs."""

from functools import cache
from pathlib import Path

from preheat.rules.model import Pack, PackedRule, Rule
from preheat.schema.document import read_document
from preheat.schema.fields import Section, Text
from preheat.schema.validation import validate

UFC = "ufc-3-440-01-2002"
_BUILT_IN = Path(__file__).parent / "packs"


class _PackFile(Section):
    title: Text | None = None
    edition: Text | None = None
    subsystem: Text | None = None
    rules: tuple[Rule, ...] = ()


@cache
def built_in_pack(name: str) -> Pack:
    """A folder of files: `pack.yaml` names the pack, and the others hold its rules in file order."""
    folder = _BUILT_IN / name
    cover = validate(_PackFile, read_document(folder / "pack.yaml"))
    rules = []
    for path in sorted(folder.glob("[0-9]*.yaml")):
        document = read_document(path)
        file = validate(_PackFile, document)
        for index, rule in enumerate(file.rules):
            subsystem = rule.subsystem or file.subsystem or name
            rules.append(PackedRule(rule, name, subsystem, document.source, ("rules", index)))
    return Pack(name, cover.title or name, cover.edition, tuple(rules))
