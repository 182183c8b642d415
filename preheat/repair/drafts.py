"""One state of a design under repair: its text, what is wrong with it, and where each part is written."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple

from preheat.checker.binding import BoundRule
from preheat.checker.compare import Comparison, compare
from preheat.checker.engine import report_on
from preheat.checker.findings import Finding, Report
from preheat.checker.judging import judge
from preheat.checker.measure import AbsentError, NotApplicableError, Subject, UndecidableError
from preheat.checker.rulebook import Rulebook
from preheat.model.facts import Facts
from preheat.network.parts import Leg, Link, Node
from preheat.schema.decisions import Decision
from preheat.schema.files.edits import Editor
from preheat.schema.files.errors import MissingFactError
from preheat.schema.files.reader import parse_design
from preheat.schema.files.tree import KeyPath
from preheat.schema.runs import Marker
from preheat.schema.tags import split_reference
from preheat.schema.units import Units

NO_READING = (MissingFactError, NotApplicableError, UndecidableError, AbsentError)
GIVENS = {
    "site": "the site",
    "load": "the load",
    "collector": "the collector",
    "roof": "the roof",
    "equipment_room": "the equipment room",
    "feasibility": "the study",
}


class Edit(NamedTuple):
    """One step of a change. Its path is as the draft stands, whatever the other steps add or take out."""

    verb: Literal["set", "insert", "remove"]
    path: KeyPath
    value: Any = None


@dataclass(frozen=True)
class Terms:
    """What every draft of one repair is judged by."""

    file: str
    rulebook: Rulebook
    decisions: tuple[Decision, ...]
    keep: frozenset[str]
    units: Units | None
    weather: str | Path | None


@dataclass(frozen=True, eq=False)
class Breach:
    """One check that a finding does not meet. For absent equipment, `measure` is `no pump` or the like."""

    finding: Finding
    measure: str
    required: bool
    subject: Subject | None = None
    compared: Comparison | None = None

    @property
    def key(self) -> tuple[bool, str, str]:
        """Name it without its subject, which a change may rename."""
        return self.required, self.finding.rule, self.measure

    @property
    def item(self) -> Any:
        return self.subject.item if self.subject else None

    @property
    def comparison(self) -> Comparison:
        assert self.compared is not None
        return self.compared

    @property
    def places(self) -> list[str]:
        """List the ports that lack an instrument."""
        return self.comparison.reading.details["places"].replace(" and ", ", ").split(", ")

    @property
    def extent(self) -> int:
        """Count the places at fault, so that mending one of several shows as progress."""
        if self.measure in ("has_pressure_gauges", "has_thermometers"):
            return len(self.places)
        return max(1, len(self.comparison.reading.parts) - 1) if self.measure == "valved_off" else 1


class Draft:
    """A design's text, read and judged. Raises InputError if it cannot be read."""

    def __init__(self, text: str, terms: Terms, earlier: "Draft | None" = None) -> None:
        self.text, self.terms = text, terms
        self.design = parse_design(text, terms.file)
        weather = earlier.facts.__dict__.get("weather") if earlier else None  # the site never changes
        self.facts: Facts = Facts(self.design, terms.units, weather or terms.weather, terms.rulebook.limits)
        self.network = self.facts.network

    @cached_property
    def report(self) -> Report:
        return report_on(self.facts, self.terms.rulebook, decisions=self.terms.decisions)

    @cached_property
    def breaches(self) -> list[Breach]:
        rules = {bound.rule.id: bound for bound in self.terms.rulebook.rules}
        wrong = [each for each in self.report.results if each.is_open and each.status in ("fail", "warn")]
        return [breach for each in wrong for breach in self._breaches_of(each, rules[each.rule])]

    @cached_property
    def tally(self) -> Counter[tuple[bool, str, str]]:
        return Counter(each.key for each in self.breaches for _ in range(each.extent))

    def still_has(self, finding: Finding) -> bool:
        """Tell whether an earlier draft's finding stands word for word. It is quicker than a whole report."""
        bound = next(each for each in self.terms.rulebook.rules if each.rule.id == finding.rule)
        return any(
            (each.subject, each.message) == (finding.subject, finding.message)
            for each in judge(bound, self.facts)
        )

    def _breaches_of(self, finding: Finding, bound: BoundRule) -> Iterator[Breach]:
        fails = finding.status == "fail"
        try:
            subject = next(each for each in bound.kind.find(self.facts) if each.name == finding.subject)
            if subject.obstacle:
                raise subject.obstacle
        except (*NO_READING, StopIteration) as error:
            yield Breach(finding, f"no {error}", fails)
            return
        for check in (each for each in bound.checks if each.check.level != "manual"):
            required = fails and check.check.level in (None, "required")
            with suppress(*NO_READING):
                try:
                    compared = compare(check, self.facts, subject)
                except AbsentError as error:
                    yield Breach(finding, f"no {error}", required, subject)
                    continue
                if not compared.holds:
                    yield Breach(finding, check.measure.name, required, subject, compared)

    @cached_property
    def _editor(self) -> Editor:
        return Editor(self.text, self.terms.file)

    def written(self, *path: str | int) -> Any:
        return self._editor.get(path)

    def edited(self, edits: Iterable[Edit]) -> str:
        """Make the edits, last place first so that no index shifts under another."""
        editor, edits = self._editor.copy(), list(edits)
        for each in (each for each in edits if each.verb == "set"):
            editor.set(each.path, each.value)
        moves = sorted(
            (each for each in edits if each.verb != "set"), key=lambda each: (each.path, each.verb)
        )
        for each in reversed(moves):
            if each.verb == "remove":
                editor.remove(each.path)
            else:
                editor.insert(each.path, each.value)
        return editor.text

    def named(self, name: str) -> Node | None:
        return next((node for node in self.network.nodes if node.tag == name), None)

    def before(self, pipe: Link) -> KeyPath:
        """Give the path of the item at which a pipe starts."""
        return self._ends[pipe][0]

    def after(self, pipe: Link) -> KeyPath:
        """Give the path of the item at which a pipe ends."""
        return self._ends[pipe][1]

    def gap(self, pipe: Link, beside: Node) -> KeyPath:
        """Give the place in a pipe at which a new item would lie next to one of its ends."""
        *run, index = self.before(pipe)
        return (*run, int(index) + 1) if beside is pipe.start else self.after(pipe)

    def place(self, node: Node) -> KeyPath:
        """Give the path of the item that puts a node in its run, or on its tank."""
        if node.pipes:
            pipe = node.pipes[0]
            return self.before(pipe) if pipe.start is node else self.after(pipe)
        port = node.links[0].start
        mounted = [link.end for link in port.links if link.kind == "mount"]  # in the order of its list
        return "components", port.tag, str(port.port), mounted.index(node)

    def legs_in(self, run: int) -> list[Leg]:
        """List a run's legs in the order of its path."""
        legs = (leg for leg in self.network.legs if leg.run_index == run)
        return sorted(legs, key=lambda leg: self.before(leg.pipes[0]))

    @cached_property
    def _ends(self) -> dict[Link, tuple[KeyPath, KeyPath]]:
        ends: dict[Link, tuple[KeyPath, KeyPath]] = {}
        for index, run in enumerate(self.design.runs or ()):
            stops = [
                (at, self.network.node(*split_reference(item)) if isinstance(item, str) else None)
                for at, item in enumerate(run.path)
                for _ in range(_stops_in(item))
            ]
            legs = [leg for leg in self.network.legs if leg.run_index == index]
            for first, (_, node) in enumerate(stops[:-1]):
                for leg in legs if node or not first else ():
                    stretch = stops[first : first + len(leg.pipes) + 1]
                    if _is_stop(leg.start, node) and _is_stop(leg.end, stretch[-1][1]):
                        for step, pipe in enumerate(leg.pipes):
                            start, end = (("runs", index, "path", at) for at, _ in stretch[step : step + 2])
                            ends[pipe] = start, end
                        legs.remove(leg)
                        break
        return ends

    def lock_on(self, edits: Iterable[Edit]) -> str | None:
        """Say what some edits would touch that must not change, if anything."""
        for verb, path, _ in edits:
            for locked, reason in self._locks.items():
                inside = path[: len(locked)] == locked and (verb != "insert" or len(path) > len(locked))
                if inside or (verb != "insert" and locked[: len(path)] == path):
                    return reason
        return None

    @cached_property
    def _locks(self) -> dict[KeyPath, str]:
        locks: dict[KeyPath, str] = {(key,): f"{name} is a given" for key, name in GIVENS.items()}
        for leg in self.network.legs:
            if leg.run.existing:
                locks["runs", leg.run_index] = f"the run from {leg} is existing"
        for node in self.network.nodes:
            stated = node.component or node.fitting
            if stated and (stated.existing or node.tag in self.terms.keep):
                reason = f"{node.tag} is {'existing' if stated.existing else 'to be kept'}"
                if node.component:
                    locks["components", node.tag] = reason
                if node.fitting or (node.pipes and node.part.place in ("in-line", "beside")):
                    locks[self.place(node)] = reason
        return locks


def _stops_in(item: object) -> int:
    return (item.length is not None) + (item.elevation is not None) if isinstance(item, Marker) else 1


def _is_stop(node: Node, named: Node | None) -> bool:
    return node is named if named else node.component is None
