"""Work out each fix for the design as the other comments leave it, so that no two of them disagree."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from preheat.checker.binding import BoundRule
from preheat.checker.compare import Comparison, compare
from preheat.checker.covers import parts_of
from preheat.checker.findings import Finding
from preheat.checker.judging import judge
from preheat.checker.measure import AbsentError, NotApplicableError, Subject, UndecidableError
from preheat.checker.rulebook import Rulebook
from preheat.model.facts import Facts
from preheat.network.parts import Leg, legs_of
from preheat.schema.files.errors import MissingFactError
from preheat.schema.quantities import parse_quantity
from preheat.schema.tube import TubeSize, parse_tube_size
from preheat.schema.units import FLOW, PERCENT, PRESSURE, VOLUME, Dimension

LARGER_PIPE = "the larger pipe"
_TANK = ("expansion_volume", "acceptance_volume")
_OF_PIPES = ("supply_manifold_size", "manifold_ratio", "bank_flow_deviation", "pump_head", *_TANK)
_OF_ARRAY = ("storage_per_area", "storage_flow_ratio", "pipe_velocity", "pump_flow_share", *_OF_PIPES)
# Whose limits move when the fault in a measure is mended. Each measure comes before those that it moves.
MOVES = {
    "area_deviation": _OF_ARRAY,
    "bank_collectors": _OF_ARRAY[2:],
    "banks_in_parallel": _OF_ARRAY[2:],
    "tilt_from_latitude": ("row_spacing",),
    "array_azimuth": ("row_spacing",),
    "path_length_spread": _OF_PIPES[1:],
    "glycol_concentration": ("fluid_freezing_point", *_OF_PIPES[1:4], "top_pressure"),
    "storage_flow_ratio": ("pipe_velocity", "pump_head"),
    "pipe_velocity": _OF_PIPES,
    "supply_manifold_size": _OF_PIPES[1:],
    "manifold_ratio": _OF_PIPES[2:],
    "relief_setting": ("expansion_volume",),
    "top_pressure": ("precharge_margin", *_TANK),
    "precharge_margin": _TANK,
    "expansion_volume": ("acceptance_volume",),
}
_ORDER = list(dict.fromkeys([*MOVES, *(name for moved in MOVES.values() for name in moved)]))


@dataclass
class KnockOn:
    """What the other comments do to one comment's action."""

    allowing: dict[int, str] = field(
        default_factory=dict
    )  # by comment, the value that its fix is taken to give
    fixes: list[Finding] | None = None  # its faults once those are made, where that changes them
    recheck: list[int] = field(
        default_factory=list
    )  # comments that move its figures, by how much we cannot say
    taken: str = ""  # the value that its own fix is taken to give
    brings: list[Finding] = field(default_factory=list)  # faults that its own fix brings about


class _Mended:
    """The design with the fixes so far."""

    def __init__(self, original: Facts) -> None:
        self.original = self.facts = original
        self.components: dict[str, Any] = dict(original.design.components or {})
        self.fluid = original.design.fluid
        self.sizes: dict[str, TubeSize] = {}
        self.reliefs: dict[str, float] = {}

    def set(self, tag: str, key: str, value: float, dimension: Dimension, words: str) -> str:
        self.components[tag] = self.components[tag].model_copy(update={key: value})
        return f"{words} of {self.facts.show(value, dimension)}"

    def resize(self, legs: list[str], size: TubeSize) -> str:
        self.sizes |= {name: max(size, self.sizes.get(name, size)) for name in legs}
        return LARGER_PIPE

    def rebuild(self) -> None:
        old = self.original
        design = old.design.model_copy(update={"components": self.components, "fluid": self.fluid})
        self.facts = Facts(design, old.units, None, old.limits)
        for leg in (leg for leg in self.facts.network.legs if leg.name in self.sizes):
            for pipe in leg.pipes:
                pipe.size = max(self.sizes[leg.name], pipe.size or self.sizes[leg.name])
        for node in self.facts.network.fittings:
            if node.fitting and node.tag in self.reliefs:
                node.fitting = node.fitting.model_copy(update={"set_pressure": self.reliefs[node.tag]})


def _shortfall(found: Comparison) -> float:
    """Give the change that brings a reading to the middle of its limits."""
    limits = [each for each in (found.limits.min, found.limits.max) if each is not None]
    assert isinstance(found.reading.value, float | int)
    return sum(limits) / len(limits) - found.reading.value


def _whole(pressure: float, facts: Facts) -> float:
    return PRESSURE.to_si(round(PRESSURE.from_si(pressure, facts.units)), PRESSURE.unit(facts.units))


def _fill(design: _Mended, found: Comparison) -> str:
    tank = found.subject.item
    fill = _whole(tank.stated("fill_pressure") + _shortfall(found), design.facts)
    return design.set(tank.tag, "fill_pressure", fill, PRESSURE, "a fill pressure")


def _precharge(design: _Mended, found: Comparison) -> str:
    tank = found.subject.item
    precharge = _whole(tank.stated("precharge") - _shortfall(found), design.facts)
    return design.set(tank.tag, "precharge", precharge, PRESSURE, "a precharge")


def _volume(design: _Mended, found: Comparison) -> str:
    (tank,) = found.subject.item.expansion_tanks
    least = design.facts.show_up(tank.stated("volume") + _shortfall(found), VOLUME)
    return design.set(tank.tag, "volume", parse_quantity(least, VOLUME), VOLUME, "a total volume")


def _glycol(design: _Mended, found: Comparison) -> str:
    assert isinstance(found.reading.value, float)
    share = min(max(found.reading.value, found.limits.min or 0), found.limits.max or 1)
    design.fluid = design.fluid.model_copy(update={"concentration": share})
    return f"{design.facts.show(share, PERCENT)} glycol"


def _relief(design: _Mended, found: Comparison) -> str:
    design.reliefs[found.subject.name] = setting = found.subject.item.stated("set_pressure") + _shortfall(
        found
    )
    return f"a relief setting of {design.facts.show(setting, PRESSURE)}"


def _storage_flow(design: _Mended, found: Comparison) -> str:
    (loop,) = design.facts.network.storage_loops
    (pump,) = loop.pumps
    assert isinstance(found.reading.value, float)
    flow = pump.stated("flow") * (found.limits.min or 0) / found.reading.value
    return design.set(pump.tag, "flow", flow, FLOW, "a storage flow")


def _quoted_size(name: str, design: _Mended, found: Comparison) -> str:
    reading = found.reading
    details = {
        **found.limit_details,
        **reading.details,
        **(reading.remedy(found.limits) if reading.remedy else {}),
    }
    legs = {leg.name for leg in design.facts.network.legs} & {*(reading.parts or found.subject.parts)}
    return design.resize(sorted(legs), parse_tube_size(" ".join(details[name].split()[:2])))


def _manifold(design: _Mended, found: Comparison) -> str:
    size, pipes = found.subject.item.enlargement(found.limits.max)
    return design.resize([leg.name for leg in legs_of(pipes)], size)


_MENDS: dict[str, Callable[[_Mended, Comparison], str]] = {
    "glycol_concentration": _glycol,
    "storage_flow_ratio": _storage_flow,
    "pipe_velocity": lambda design, found: _quoted_size("larger_size", design, found),
    "supply_manifold_size": lambda design, found: _quoted_size("next_size", design, found),
    "manifold_ratio": _manifold,
    "relief_setting": _relief,
    "top_pressure": _fill,
    "precharge_margin": _precharge,
    "expansion_volume": _volume,
}


def knock_ons(faults: Mapping[int, list[Finding]], facts: Facts, rulebook: Rulebook) -> dict[int, KnockOn]:
    """Make the fixes in the order in which they move one another. `faults` are those of each comment."""
    effects = {number: KnockOn() for number in faults}
    mended = _Mended(facts)
    movers: dict[str, dict[int, set[str]]] = {}  # by measure, the comments that move it, and their loops
    for measure in _ORDER:
        for bound in (each for each in rulebook.rules if _first_measure(each) == measure):
            own = {
                n: found
                for n, each in faults.items()
                if (found := [it for it in each if it.rule == bound.rule.id])
            }
            if not own and not any(effects[number].taken for number in movers.get(measure, {})):
                continue
            now = judge(bound, mended.facts)
            broken = [each for each in now if each.status in ("fail", "warn")]
            for number, before in own.items():
                effect, subjects = effects[number], {each.subject for each in before}
                causes = _causes(movers.get(measure, {}), before, facts)
                made = [each for each in causes if effects[each].taken]
                effect.recheck = [each for each in causes if each not in made]
                after = [each for each in broken if each.subject in subjects]
                if any(each.subject in subjects and each.status == "needs-info" for each in now):
                    effect.recheck = causes
                elif made and [each.fix for each in after] != [each.fix for each in before]:
                    effect.allowing, effect.fixes = {each: effects[each].taken for each in made}, after
                effect.taken = _mend(mended, bound, measure, after)
                for name in MOVES.get(measure, ()) if any(measure in each.breaches for each in after) else ():
                    on_storage = (
                        measure == "storage_flow_ratio"
                    )  # its subject, the exchanger, is in both loops
                    movers.setdefault(name, {})[number] = (
                        {loop.name for loop in facts.network.storage_loops}
                        if on_storage
                        else _loops(after, facts)
                    )
            was_open = {each.subject for each in judge(bound, facts) if each.is_open}
            for brought in (each for each in broken if each.subject not in was_open):
                made = [
                    each for each in _causes(movers.get(measure, {}), [brought], facts) if effects[each].taken
                ]
                if made:
                    effects[made[-1]].brings.append(brought)
                    _mend(mended, bound, measure, [brought])
    return effects


def _loops(findings: list[Finding], facts: Facts) -> set[str]:
    parts = (part for each in findings for part in parts_of(each, facts))
    links = (link for part in parts for link in (part.pipes if isinstance(part, Leg) else part.links))
    return {loop.name for link in links if (loop := facts.network.loop_of(link))}


def _causes(movers: Mapping[int, set[str]], findings: list[Finding], facts: Facts) -> list[int]:
    """Leave out the comments that change only another loop."""
    own = _loops(findings, facts)
    return [number for number, loops in movers.items() if not own or not loops or own & loops]


def _first_measure(bound: BoundRule) -> str | None:
    names = {check.measure.name for check in bound.checks}
    return next((name for name in _ORDER if name in names), None)


def _broken(bound: BoundRule, measure: str, facts: Facts, subject: Subject) -> Iterator[Comparison]:
    for check in (check for check in bound.checks if check.measure.name == measure):
        with suppress(MissingFactError, NotApplicableError, UndecidableError, AbsentError):
            if not (found := compare(check, facts, subject)).holds:
                yield found


def _mend(design: _Mended, bound: BoundRule, measure: str, faults: list[Finding]) -> str:
    """Make a rule's fix, where it is one that can be made in figures. Return what it was taken to give."""
    names = {each.subject for each in faults if measure in each.breaches}
    if not names or measure not in _MENDS:
        return ""
    taken = []
    for subject in (each for each in bound.kind.find(design.facts) if each.name in names):
        # A fix in words, or one shared between several pumps or tanks, is left to be rechecked.
        with suppress(MissingFactError, ValueError, TypeError, KeyError, AttributeError, ZeroDivisionError):
            broken = list(_broken(bound, measure, design.facts, subject))
            taken.append(_MENDS[measure](design, max(broken, key=lambda each: abs(_shortfall(each)))))
    if taken:
        design.rebuild()
    return " or ".join(dict.fromkeys(taken))
