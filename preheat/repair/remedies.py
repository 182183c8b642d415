"""The table of remedies: for each measure, the functions that propose changes, likeliest first."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum

from preheat.repair.drafts import Breach, Draft, Edit


class Stage(IntEnum):
    """The order of the work. Each stage settles what the later ones are sized from."""

    ROUTING = 0
    FITTINGS = 1
    SETTINGS = 2
    FLOWS = 3
    PIPE_SIZES = 4
    STORAGE = 5
    EQUIPMENT = 6


@dataclass(frozen=True)
class Proposal:
    """A change that may mend a breach. Only checking the design again shows whether it does."""

    sentence: str
    edits: Sequence[Edit]


Proposer = Callable[[Draft, Breach], Iterable[Proposal]]


@dataclass(frozen=True)
class Remedy:
    propose: Proposer
    stage: Stage
    for_warnings: bool  # whether it is small and safe enough to make where a rule only advises


REMEDIES: dict[str, list[Remedy]] = defaultdict(list)


def remedy(stage: Stage, *measures: str, for_warnings: bool = True) -> Callable[[Proposer], Proposer]:
    """Enter a function in the table, for breaches of some measures."""

    def enter(propose: Proposer) -> Proposer:
        for measure in measures:
            REMEDIES[measure].append(Remedy(propose, stage, for_warnings))
        return propose

    return enter


def remedies_for(breach: Breach) -> list[Remedy]:
    found = (each for each in REMEDIES.get(breach.measure, ()) if breach.required or each.for_warnings)
    return sorted(found, key=lambda each: each.stage)
