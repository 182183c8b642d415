"""The rules in force for one run."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from preheat.checker.binding import BoundRule, bind
from preheat.checker.findings import PackUsed
from preheat.checker.scope import without_exempt
from preheat.checker.tightening import Tightened, tighten
from preheat.rules.exemptions import exemptions
from preheat.rules.limits import LimitsInForce
from preheat.rules.loading import GENERAL, OUR_PACKS, UFC, built_in_pack, load_packs
from preheat.rules.model import Pack, PackedRule
from preheat.schema.fields import keyword
from preheat.schema.files.errors import InputError, Problem


@dataclass(frozen=True)
class Rulebook:
    packs: tuple[PackUsed, ...]
    rules: tuple[BoundRule, ...]
    limits: LimitsInForce


def load_rulebook(names: Iterable[str | Path] = ()) -> Rulebook:
    """Load the default rules, with those of the named packs: built-in names, or files.

    Raises InputError with every fault of a pack, and for any attempt to loosen a rule.
    """
    packs = load_packs([names] if isinstance(names, str | Path) else names)
    _check_rules(packs)
    # A pack answers to those that it extends. Where unrelated packs tighten one rule, all their limits hold.
    for pack in packs:
        if pack.amendments:
            _refuse_loosening(pack)
    rules, tightenings = _in_force(packs)
    used = [
        PackUsed(pack.name, pack.title, pack.edition, tuple(_changes(tightenings[pack]))) for pack in packs
    ]
    used.sort(key=lambda pack: pack.name in OUR_PACKS)  # the criteria first, and our own judgement last
    bound = tuple(map(bind, rules))
    if built_in_pack(GENERAL) in packs:
        tightened = {keyword(each.entry.id) for pack in packs for each in pack.amendments}
        kept = (
            each
            if each.rule.id in tightened or each.packed.pack != UFC
            else without_exempt(each, exemptions()[GENERAL])
            for each in bound
        )
        bound = tuple(filter(None, kept))
    return Rulebook(tuple(used), bound, LimitsInForce(tuple(packs)))


def _check_rules(packs: list[Pack]) -> None:
    problems: list[Problem] = []
    for rule in (rule for pack in packs for rule in pack.rules):
        try:
            bind(rule)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)


def _refuse_loosening(pack: Pack) -> None:
    _, tightenings = _in_force(pack.lineage)
    problems = [problem for each in tightenings[pack] for problem in each.refusals]
    if problems:
        raise InputError(problems)


def _in_force(packs: list[Pack]) -> tuple[list[PackedRule], dict[Pack, list[Tightened]]]:
    rules = {keyword(each.rule.id): each for pack in packs for each in pack.rules}
    tightenings: dict[Pack, list[Tightened]] = {pack: [] for pack in packs}
    for pack in packs:
        for amendment in pack.amendments:
            key = keyword(amendment.entry.id)
            tightenings[pack].append(tighten(rules[key], amendment))
            rules[key] = tightenings[pack][-1].rule
    return list(rules.values()), tightenings


def _changes(tightenings: list[Tightened]) -> list[str]:
    return [change for each in tightenings for change in each.changes]
