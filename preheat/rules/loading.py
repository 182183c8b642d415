"""Reading rule packs: the built-in ones by name, and a user's from a file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Annotated

from preheat.rules.layouts import in_usual_layout
from preheat.rules.model import Amendment, Check, Entry, Pack, PackedRule, Rule, Texts
from preheat.schema.fields import Section, Text, format_number, keyword
from preheat.schema.files.document import Source, read_document
from preheat.schema.files.errors import InputError, Problem, listed, suggestion
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import validate

UFC = "ufc-3-440-01-2002"
FUNCTION = "function"
FEDERAL = "federal"
SYSTEMS = "systems"
GENERAL = "general"  # it has no rules, and drops those that are only the UFC's choices
OUR_PACKS = (FUNCTION, SYSTEMS)
DEFAULT_PACKS = (UFC, *OUR_PACKS)
BUILT_IN = (*DEFAULT_PACKS, "practice", FEDERAL, GENERAL)
_SHORT_NAMES = {"ufc": UFC, "ufc-3-440-01": UFC}
_RESERVED_NAMES = (UFC, "practice")  # users' packs may already bear the names of later ones
_FOLDER = Path(__file__).parent / "packs"
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]*")
_DEEPEST = 20  # packs that extend one another


class _PackFile(Section):
    format: Annotated[int, format_number(1)] = 1
    name: Text | None = None
    title: Text | None = None
    edition: Text | None = None
    description: Text | None = None  # for those who read the file
    extends: Texts = ()
    sources: dict[str, Text] | None = None
    subsystem: Text | None = None  # of the rules that state none
    rules: tuple[Entry, ...] = ()


@cache
def built_in_pack(name: str) -> Pack:
    """A folder of files: `pack.yaml` names the pack, and the others hold its rules in file order."""
    cover = validate(_PackFile, read_document(_FOLDER / name / "pack.yaml"))
    rules: list[PackedRule] = []
    for path in sorted((_FOLDER / name).glob("[0-9]*.yaml")):
        document = read_document(path)
        rules += _pack(name, validate(_PackFile, document), document.source).rules
    bases = tuple(map(built_in_pack, cover.extends))
    return Pack(name, cover.title or name, cover.edition, tuple(rules), (), bases, cover.sources or {})


def load_packs(names: Iterable[str | Path] = ()) -> list[Pack]:
    """Load the default packs, then the named ones, each after those that it extends. Raises InputError."""
    user_packs = _UserPacks()
    named = [user_packs.find(name, Path(), Problem(str(name), None, "")) for name in (*DEFAULT_PACKS, *names)]
    packs = list(dict.fromkeys(pack for each in named for pack in each.lineage))
    packs = [_giving_way(pack, packs) if pack in map(built_in_pack, OUR_PACKS) else pack for pack in packs]
    problems = [*user_packs.clashing_names(), *_clashing_ids(packs)]
    if problems:
        raise InputError(problems)
    return packs


def _giving_way(ours: Pack, packs: list[Pack]) -> Pack:
    """Rename each rule whose id a user's pack also has, since that pack may be older than the rule."""
    taken = {keyword(each.rule.id) for pack in packs if pack is not ours for each in pack.rules}
    if not any(each.rule.id in taken for each in ours.rules):
        return ours
    rules = (
        replace(each, rule=replace(each.rule, id=f"{ours.name}.{each.rule.id}"))
        if each.rule.id in taken
        else each
        for each in ours.rules
    )
    return replace(ours, rules=tuple(rules))


@dataclass
class _UserPacks:
    """The user's packs of one run, so that a file which is named twice is read once."""

    read: dict[Path, tuple[Pack, Source]] = field(default_factory=dict)
    reading: dict[Path, str] = field(default_factory=dict)

    def find(self, name: str | Path, folder: Path, asked_at: Problem) -> Pack:
        built_in = (_SHORT_NAMES | {each: each for each in BUILT_IN}).get(keyword(str(name)))
        if built_in and isinstance(name, str):
            return built_in_pack(built_in)
        path = folder / name
        fault = self._fault(str(name), path)
        if fault:
            raise InputError([replace(asked_at, message=fault)])
        key = path.resolve()
        if key not in self.read:
            self.reading[key] = path.name
            self.read[key] = self._read(path)
            del self.reading[key]
        return self.read[key][0]

    def _fault(self, name: str, path: Path) -> str | None:
        try:
            found = path.is_file()
        except OSError:
            found = False
        if not found:
            hint = suggestion(name, BUILT_IN) or f" The built-in packs are {listed(BUILT_IN, 'and')}."
            return f"'{name}' is neither a built-in pack nor a file.{hint}"
        if path.resolve() in self.reading:
            return f"a pack cannot extend itself: {' extends '.join([*self.reading.values(), path.name])}."
        return (
            f"packs extend one another more than {_DEEPEST} deep." if len(self.reading) > _DEEPEST else None
        )

    def _read(self, path: Path) -> tuple[Pack, Source]:
        document = in_usual_layout(read_document(path))
        file, source = validate(_PackFile, document), document.source
        if not file.rules and not file.extends:
            raise InputError([source.problem(("rules",), "this pack has no rules.")])
        bases = [
            self.find(name, path.parent, source.problem(("extends", index), ""))
            for index, name in enumerate(file.extends)
        ]
        return _pack(
            file.name or path.stem, file, source, [*map(built_in_pack, DEFAULT_PACKS), *bases]
        ), source

    def clashing_names(self) -> Iterator[Problem]:
        owners = dict.fromkeys(_RESERVED_NAMES, "a built-in pack")
        for pack, source in self.read.values():
            owner = owners.setdefault(keyword(pack.name), source.file)
            if owner != source.file:
                message = f"'{pack.name}' is also the name of {owner}. Give this pack a 'name' of its own."
                yield source.problem(("name",), message)


def _pack(name: str, file: _PackFile, source: Source, bases: Iterable[Pack] = ()) -> Pack:
    extends = tuple(dict.fromkeys(bases))
    inherited = {keyword(each.rule.id) for base in extends for pack in base.lineage for each in pack.rules}
    later = {each.rule.id for name in OUR_PACKS for each in built_in_pack(name).rules} if extends else set()
    rules, amendments, problems = [], [], []
    for index, entry in enumerate(file.rules):
        path: KeyPath = ("rules", index)
        # A whole rule keeps its id for itself, since its pack may be older than a default rule of that id.
        is_own = entry.title and entry.level and entry.checks and keyword(entry.id) in later
        amends = keyword(entry.id) in inherited and not is_own
        faults = [*_faults(entry), *([] if amends else _omissions(entry, inherited))]
        problems += [source.problem((*path, key), f"rule {entry.id}: {fault}") for key, fault in faults]
        if amends:
            amendments.append(Amendment(entry, name, source, path))
        elif not faults:
            subsystem = entry.subsystem or file.subsystem or name
            rules.append(PackedRule(_rule(entry, name), name, subsystem, source, path))
    if problems:
        raise InputError(problems)
    title = file.title or name
    return Pack(name, title, file.edition, tuple(rules), tuple(amendments), extends, file.sources or {})


def _faults(entry: Entry) -> Iterator[tuple[str, str]]:
    if not _ID.fullmatch(entry.id):
        yield "id", "an id is made of letters, digits and hyphens, such as 'tank-height'."
    if entry.all_of and entry.own_check:
        yield "all_of", "with 'all_of', each measure, limit and message belongs to one of its checks."


def _omissions(entry: Entry, inherited: Iterable[str]) -> Iterator[tuple[str, str]]:
    lacking = [key for key in ("title", "level") if not getattr(entry, key)]
    if lacking:
        hint = (
            suggestion(entry.id, inherited) or " To tighten another pack's rule, name that pack in 'extends'."
        )
        yield "id", f"a new rule needs {' and '.join(map(repr, lacking))}.{'' if entry.title else hint}"


def _rule(entry: Entry, pack: str) -> Rule:
    assert entry.title
    assert entry.level
    return Rule(
        id=entry.id,
        title=entry.title,
        paragraph=entry.paragraph or (pack,),
        level=entry.level,
        all_of=entry.checks or (Check.model_construct(),),
        checklist=entry.checklist,
        applies_to=entry.applies_to,
        for_each=entry.for_each or Rule.for_each,
        when=entry.when,
        fix=entry.fix,
        note=entry.note,
        stage=entry.stage,
    )


def _clashing_ids(packs: list[Pack]) -> Iterator[Problem]:
    firsts: dict[str, PackedRule] = {}
    for each in (rule for pack in packs for rule in pack.rules):
        first = firsts.setdefault(keyword(each.rule.id), each)
        if first is each:
            continue
        if first.pack == each.pack:
            cause = f"this id is also used on line {first.source.line(*first.path)}."
        else:
            cause = (
                f"the pack {first.pack} has a rule of this id. Choose another id, or tighten that rule by "
                "naming its pack in 'extends'."
            )
        yield each.source.problem((*each.path, "id"), f"rule {each.rule.id}: {cause}")
