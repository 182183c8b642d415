"""Mend one breach at a time. Keep a change only if the design is better for it, with nothing new broken."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from preheat.checker.findings import Finding
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.model.phrases import listed
from preheat.repair import (  # noqa: F401 (each enters its remedies)
    equipment,
    fittings,
    pipe_sizes,
    placing,
    positions,
    pumps,
    reverse_return,
    routing,
    series,
    settings,
)
from preheat.repair.drafts import GIVENS, NO_READING, Breach, Draft, Terms
from preheat.repair.remedies import REMEDIES, Proposal, Stage, remedies_for
from preheat.repair.results import Change, Left, Repair
from preheat.schema.decisions import Decision
from preheat.schema.files.errors import InputError, suggestion
from preheat.schema.units import Units

# The search is bounded by counts and not by the clock, so that every machine gives the same result.
_TRIALS = 70  # for one breach and its knock-on effects
_PROPOSALS = 24  # for one breach
_DEEPEST = 12
_DEEPEST_FOR_ADVICE = 2  # a warning is worth only a small change
_FOLLOWED = 3  # proposals whose knock-on effects are followed
_MOST_UPSET = 6  # more failures than this from a change of routing show that it is the wrong one
_Tally = Counter[tuple[bool, str, str]]
# The rules that judge only what is given, by the start of their ids.
_OF_GIVENS = {
    "site": ("passive-freezing", "recirculation-climate", "direct-freezing", "direct-water", "night-sky"),
    "load": ("load-", "array-load"),
    "collector": ("collector-type", "collector-manifold", "collector-ratings", "collector-performance",
                  "collector-construction", "collector-area", "collector-flow"),
    "equipment_room": ("relief-floor-drain", "floor-drain-"),
    "roof": ("roof-", "walkway-", "array-walkways"),
    "feasibility": ("feasibility-", "array-area-match", "claimed-"),
}  # fmt: skip


def propose(
    text: str,
    file: str = "<design>",
    *,
    finding: tuple[str, str] | None = None,
    rulebook: Rulebook | None = None,
    decisions: Iterable[Decision] = (),
    keep: Iterable[str] = (),
    units: Units | None = None,
    weather: str | Path | None = None,
) -> Repair:
    """Repair a design's text, and write nothing. Raises InputError if it cannot be read.

    `finding` is a rule and a subject. With it, only that finding and its knock-on effects are mended.
    """
    terms = Terms(file, rulebook or load_rulebook(), tuple(decisions), frozenset(keep), units, weather)
    first = Draft(text, terms)
    tags = {node.tag for node in first.network.nodes if node.tag}
    for tag in sorted(terms.keep - tags):
        raise InputError.at(file, None, f"has no part '{tag}' to keep.{suggestion(tag, tags)}")
    search = _Search(first, finding)
    search.run()
    left = search.left()
    return Repair(search.draft.text, tuple(search.changes), tuple(left), search.draft.report)


def has_remedy(finding: Finding) -> bool:
    """Tell at once whether `propose` has anything to try for a finding."""
    if not finding.is_open or finding.status not in ("fail", "warn"):
        return False
    absent = [name for name in REMEDIES if name.startswith("no ") and name in finding.message]
    remedies = [each for name in (*finding.breaches, *absent) for each in REMEDIES.get(name, ())]
    return any(finding.status == "fail" or each.for_warnings for each in remedies)


@dataclass(frozen=True)
class _Outcome:
    draft: Draft
    changes: list[Change]

    @property
    def cost(self) -> tuple[int, int, int]:
        fails = _failures(self.draft)
        return fails, self.draft.tally.total() - fails + len(self.draft.report.blocking), len(self.changes)


@dataclass
class _Attempt:
    """The search for one breach's remedy, with its knock-on effects."""

    start: Draft
    target: Breach
    trials: int = 0
    locks: list[str] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    seen: set[str] = field(default_factory=set)

    def mend(self, draft: Draft, breach: Breach, depth: int = 0) -> _Outcome | None:
        """Take a proposal that needs nothing more, or else follow the knock-on effects of the likeliest."""
        done: list[_Outcome] = []
        unfinished: list[_Outcome] = []
        rerouted = False
        for stage, proposal in islice(_proposals(draft, breach), _PROPOSALS):
            # Rival routings are all weighed, since the right one clears many findings at once.
            if stage != Stage.ROUTING and unfinished and rerouted and not done:
                done += self._finished(unfinished, depth)  # before any lesser remedy is tried
                unfinished = []
            rerouted = stage == Stage.ROUTING
            if done and (not rerouted or not done[-1].cost[0]) and (self._is_clean(done) or len(done) > 2):
                break
            if tried := self._tried(draft, breach, proposal, stage):
                if not self._excess(tried.draft) and not self._raises_questions(tried.draft):
                    done.append(tried)
                elif stage == Stage.ROUTING and tried.cost[0] > _failures(draft) + _MOST_UPSET:
                    continue
                elif tried.draft.tally[breach.key] < draft.tally[breach.key] or _moved(breach, tried.draft):
                    unfinished.append(tried)
        return min(done or self._finished(unfinished, depth), key=lambda each: each.cost, default=None)

    def _finished(self, unfinished: list[_Outcome], depth: int) -> list[_Outcome]:
        """Give the first of the likeliest proposals whose knock-on effects can all be mended."""
        ranked = sorted(unfinished, key=lambda each: (self._raises_questions(each.draft), each.cost[0]))
        deepest = _DEEPEST if self.target.required else _DEEPEST_FOR_ADVICE
        followed = (self._finish(each, depth) for each in ranked[:_FOLLOWED] if depth < deepest)
        return list(islice(filter(None, followed), 1))

    def _is_clean(self, done: list[_Outcome]) -> bool:
        return any(not each.draft.tally - self.start.tally for each in done)

    def _tried(self, draft: Draft, breach: Breach, proposal: Proposal, stage: Stage) -> _Outcome | None:
        if lock := draft.lock_on(proposal.edits):
            # Many routings are tried, and most have no bearing on the finding.
            if stage != Stage.ROUTING or set(lock.split()) & {*self.target.finding.parts}:
                self.locks.append(lock)
            return None
        with suppress(InputError):
            if self.trials < _TRIALS and (text := draft.edited(proposal.edits)) not in self.seen:
                self.seen |= {text, draft.text}
                after, found = Draft(text, draft.terms, draft), breach.finding
                self.trials += 1
                if after.still_has(found):
                    return None
                change = Change(found.rule, found.paragraph, found.subject, proposal.sentence, text)
                return _Outcome(after, [change])
        return None

    def _finish(self, tried: _Outcome, depth: int) -> _Outcome | None:
        excess = self._excess(tried.draft)
        known = {(*each.key, each.finding.subject) for each in self.start.breaches if each is not self.target}
        new = [each for each in _in_order(tried.draft.breaches) if each.key in excess]
        new = [each for each in new if (*each.key, each.finding.subject) not in known] or new
        settled = {(each.rule, each.subject) for each in self.start.report.results if each.decision}
        if not new or any((each.finding.rule, each.finding.subject) in settled for each in new):
            return None
        if rest := self.mend(tried.draft, new[0], depth + 1):
            return _Outcome(rest.draft, tried.changes + rest.changes)
        self.broken += [each.finding.rule for each in new[:1] if each.key != self.target.key]
        return None

    def _excess(self, draft: Draft) -> _Tally:
        """Count what is new, and the target while it stands. A failure may be traded for a warning."""
        excess = draft.tally - (self.start.tally - Counter([self.target.key]))
        return Counter({key: count for key, count in excess.items() if key[0] or not self.target.required})

    def _raises_questions(self, draft: Draft) -> bool:
        """Tell whether the checker can now decide less, which would only hide a breach."""
        before = [each for each in self.start.report.results if each.status in ("needs-info", "manual")]
        lacking = {name for each in self.start.report.results for name in each.needs}
        now = [each for each in draft.report.blocking if each.status != "fail"]
        more = Counter(each.rule for each in now) - Counter(each.rule for each in before)
        return any(each.rule in more and not (each.needs and lacking >= set(each.needs)) for each in now)


def _failures(draft: Draft) -> int:
    return sum(count for (required, *_), count in draft.tally.items() if required)


def _moved(breach: Breach, draft: Draft) -> bool:
    """Tell whether a breach that still stands has changed, as where it names fewer parts."""
    same = [each for each in draft.breaches if each.key == breach.key]
    return all(each.finding.message != breach.finding.message for each in same)


def _proposals(draft: Draft, breach: Breach) -> Iterator[tuple[Stage, Proposal]]:
    for each in remedies_for(breach):
        with suppress(*NO_READING):
            yield from ((each.stage, proposal) for proposal in each.propose(draft, breach))


def _in_order(breaches: Iterable[Breach]) -> list[Breach]:
    """Sort by the stage of each breach's own remedy, which is its last, and then as the table lists them."""
    table = list(REMEDIES)

    def order(breach: Breach) -> tuple[int, ...]:
        found = remedies_for(breach)
        return (not breach.required, found[-1].stage, table.index(breach.measure)) if found else (-1,)

    return sorted(breaches, key=order)


class _Search:
    def __init__(self, first: Draft, finding: tuple[str, str] | None) -> None:
        self.first = self.draft = first
        self.only = finding
        self.changes: list[Change] = []
        self._failed: dict[tuple[object, ...], _Attempt] = {}

    def run(self) -> None:
        """Go on until nothing helps the draft as it stands, so that a second run finds nothing to do."""
        while True:
            waiting = [each for each in _in_order(self.draft.breaches) if self._is_wanted(each)]
            untried = [each for each in waiting if _name(each) not in self._failed]
            stale = [
                each
                for each in waiting
                if each not in untried and self._failed[_name(each)].start is not self.draft
            ]
            if not (untried or stale):
                return
            breach = (untried or stale)[0]
            attempt = _Attempt(self.draft, breach)
            if outcome := attempt.mend(self.draft, breach):
                self.draft = outcome.draft
                self.changes += outcome.changes
            else:
                self._failed[_name(breach)] = attempt

    def _is_wanted(self, breach: Breach) -> bool:
        is_new = breach.key in self.draft.tally - self.first.tally
        return is_new or self.only in (None, (breach.finding.rule, breach.finding.subject))

    def left(self) -> Iterator[Left]:
        report = self.draft.report
        warnings = [each for each in report.results if each.is_open and each.status == "warn"]
        for each in [*sorted(report.blocking, key=lambda each: each.status != "fail"), *warnings]:
            if self.only in (None, (each.rule, each.subject)):
                yield Left(each, self._reason(each))

    def _reason(self, finding: Finding) -> str:
        if finding.status == "needs-info":
            return "Only the designer can supply what is missing."
        if finding.rule == "standard-system":
            return "The type of system is the designer's choice."
        if finding.status == "manual":
            return "A person must judge it."
        attempts = [self._failed[_name(each)] for each in self.draft.breaches if each.finding is finding]
        locks = [lock for each in attempts for lock in each.locks]
        locks += [
            f"{GIVENS[key]} is a given" for key, ids in _OF_GIVENS.items() if finding.rule.startswith(ids)
        ]
        if locks:
            return f"It is left because {listed(dict.fromkeys(locks), most=3)}."
        if broken := [rule for each in attempts for rule in each.broken]:
            return f"The changes that would mend it break {listed(dict.fromkeys(broken), 'or', most=3)}."
        if finding.status == "warn":
            return "It is only advice, and the change is the designer's to choose."
        return "No simple change mends it, so it needs the designer."


def _name(breach: Breach) -> tuple[object, ...]:
    return *breach.key, breach.finding.subject
