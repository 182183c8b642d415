"""Measures of what the pipes are made of, and of how they grow."""

from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter

from preheat.checker.measure import NotApplicableError, Reading, Subject, measure, subjects
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.loop import Loop
from preheat.network.manifolds import stretches
from preheat.network.parts import Leg, legs_of
from preheat.network.straights import STAGNATION_TEMPERATURE, Straight, growth, straights
from preheat.schema.files.errors import need
from preheat.schema.files.tree import KeyPath
from preheat.schema.runs import PipeSpec
from preheat.schema.units import FOOT, LENGTH, R_VALUE, SHORT_LENGTH, TEMPERATURE

_SPECIFIED = {"material", "solder", "insulation"}
_LONG_RUN = 30 * FOOT  # it grows about an inch


@dataclass(frozen=True)
class _Specification:
    pipe: PipeSpec
    path: KeyPath
    legs: list[Leg]  # empty where the runs are not drawn yet


@subjects("pipe-specification")
def _specifications(facts: Facts) -> Iterator[Subject]:
    """`pipe` for the runs that take it as it is, and each run that states a material or insulation."""
    design, by_run = facts.design, dict[int, list[Leg]]()
    for leg in (leg for leg in facts.network.legs if any(map(facts.network.is_solar, leg.pipes))):
        states_own = (design.runs or ())[leg.run_index].model_fields_set & _SPECIFIED
        by_run.setdefault(leg.run_index if states_own else -1, []).append(leg)
    usual = by_run.pop(-1, [])
    if usual or not by_run:
        yield Subject("pipe", facts.line("pipe"), _Specification(design.pipe, ("pipe",), usual))
    for index, legs in by_run.items():
        names = [leg.name for leg in legs]
        yield Subject(names[0], legs[0].line, _Specification(legs[0].run, ("runs", index), legs), names)


def _specified(facts: Facts, specification: _Specification, field: str) -> Reading:
    path = (*specification.path, *field.split("."))
    line = facts.line(*path) if path[: len(specification.path) + 1] in facts.design.source.lines else None
    return Reading(need(attrgetter(field)(specification.pipe), f"pipe.{field}"), line=line)


@measure("pipe-specification", "word", "pipe's material")
def pipe_material(facts: Facts, specification: _Specification) -> Reading:
    return _specified(facts, specification, "material")


@measure("pipe-specification", "word", "solder")
def pipe_solder(facts: Facts, specification: _Specification) -> Reading:
    if (
        specification.pipe.material is not None
        and need(specification.pipe.material, "pipe.material") != "copper"
    ):
        raise NotApplicableError("Only copper is soldered.")
    return _specified(facts, specification, "solder")


@measure("pipe-specification", R_VALUE, "pipe's insulation")
def pipe_insulation(facts: Facts, specification: _Specification) -> Reading:
    return _specified(facts, specification, "insulation.value")


def _of_insulation(facts: Facts, specification: _Specification, field: str) -> Reading:
    if specification.pipe.insulation.value == 0:
        raise NotApplicableError("The pipe is bare.")
    return _specified(facts, specification, f"insulation.{field}")


@measure("pipe-specification", TEMPERATURE, "insulation's rating")
def insulation_rating(facts: Facts, specification: _Specification) -> Reading:
    return _of_insulation(facts, specification, "rating")


@measure("pipe-specification", TEMPERATURE, "insulation's rating near the collectors")
def insulation_rating_near_collectors(facts: Facts, specification: _Specification) -> Reading:
    legs = specification.legs
    if legs and not any("bank" in (leg.start.kind, leg.end.kind) for leg in legs):
        raise NotApplicableError("The pipe does not come to a collector.")
    return _of_insulation(facts, specification, "rating_near_collectors")


@measure("pipe-specification", "flag", "weatherproofing of insulation outdoors")
def insulation_weatherproof(facts: Facts, specification: _Specification) -> Reading:
    if specification.legs and all(_is_indoors(facts, leg) for leg in specification.legs):
        raise NotApplicableError("The pipe is indoors.")
    return _of_insulation(facts, specification, "weatherproof")


def _is_indoors(facts: Facts, leg: Leg) -> bool:
    """Whether the design shows it to be."""
    if any(
        node.kind == "bank" or getattr(node.component, "location", "indoor") != "indoor" for node in leg.nodes
    ):
        return False
    loop = facts.network.loop_of(leg.pipes[0])
    if loop is None or loop.kind == "storage":
        return True
    return all(facts.outdoors.holds(node.xy, node.z) is False for node in leg.nodes)


@measure("collector-loop", "details", "growth of the long straight runs", "coldest", "hottest", "runs")
def straight_run_growth(facts: Facts, loop: Loop) -> Reading:
    coldest, found = facts.design_low, straights(loop)
    long = [each for each in found if each.length >= _LONG_RUN] or found[:1]

    def described(run: Straight) -> str:
        loops = f"loop {listed(run.expansion_loops)}" if run.expansion_loops else "no loop"
        grown = facts.show(growth(run.length, coldest), SHORT_LENGTH, 2)
        return f"{facts.show(run.length, LENGTH)} of {stretches(run.pipes)[0]} grows {grown} ({loops})"

    details = {
        "coldest": facts.show(coldest, TEMPERATURE),
        "hottest": facts.show(STAGNATION_TEMPERATURE, TEMPERATURE),
        "runs": "; ".join(map(described, long)),
    }
    legs = legs_of(pipe for run in long for pipe in run.pipes)
    return Reading(None, details, [leg.name for leg in legs], legs[0].line)
