"""Statements of a design that cannot both be read. Those that are only unlikely are in `plausibility`."""

from collections.abc import Iterator

from preheat.schema import limits
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import Problem, SectionError


def contradictions(design: Design) -> Iterator[Problem]:
    problem = design.source.problem
    if design.array.mounting == "ground" and (design.roof.outline or design.roof.obstructions):
        yield problem(
            ("roof",),
            "array.mounting is ground, so there is no roof. Remove this section, and list whatever could "
            "shade the array under site.obstructions.",
        )
    if design.runs and not design.components:
        yield problem(("runs",), "There are runs, but no components for them to join.")
    collectors = sum(bank.collectors or 0 for bank in design.all_of(Bank).values())
    if collectors > limits.COLLECTORS:
        yield problem(
            ("components",), f"There are {collectors:,} collectors, and the limit is {limits.COLLECTORS:,}."
        )
    for kind, properties in design.defaults.items():
        try:
            properties.check_suits(kind)
        except SectionError as error:
            yield problem(("defaults", kind, str(error.key)), f"defaults.{kind}.{error.key}: {error}")
