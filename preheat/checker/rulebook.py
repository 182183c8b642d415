"""The rules in force for one run."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from preheat.checker.binding import BoundRule, bind
from preheat.checker.findings import PackUsed
from preheat.rules.loading import UFC, built_in_pack


@dataclass(frozen=True)
class Rulebook:
    packs: tuple[PackUsed, ...]
    rules: tuple[BoundRule, ...]


def load_rulebook(names: Iterable[str | Path] = ()) -> Rulebook:
    """The UFC's rules, with those of the named packs."""
    packs = [built_in_pack(name) for name in dict.fromkeys([UFC, *map(str, names)])]
    return Rulebook(
        tuple(PackUsed(pack.name, pack.title, pack.edition) for pack in packs),
        tuple(bind(rule) for pack in packs for rule in pack.rules),
    )
