"""Checking a design."""

from collections.abc import Iterable
from pathlib import Path

from preheat.checker.conditions import limits_for
from preheat.checker.decisions import decided
from preheat.checker.findings import Report
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.checker.uncertain import with_questions
from preheat.model.facts import Facts
from preheat.schema.decisions import Decision, load_decisions
from preheat.schema.design import Design
from preheat.schema.files.reader import as_design
from preheat.schema.plausibility import implausible_values
from preheat.schema.units import Units


def check(
    design: Design | str | Path,
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
) -> Report:
    """Judge a design against UFC 3-440-01 and the rules of safety and function.

    Args:
        design: A design, or the path of its YAML, JSON or Excel file.
        rules: More packs to judge by, as built-in names or paths. `general` drops the UFC's own choices.
        decisions: The path of a reviewer's decisions.
        weather: A weather file or `sample:NAME`, in place of `site.weather`.
        units: `ip` or `si`, for the findings. The default is the design's own.
        strict: Whether warnings and open manual rules also block.

    Raises:
        InputError: The input cannot be read.

    >>> report = check("fixtures/failing/undersized-manifold.yaml")
    >>> report.verdict, report.blocking[0].rule
    ('fail', 'manifold-ratio')
    """
    design, rulebook = as_design(design), load_rulebook(rules)
    return report_on(
        Facts(design, units, weather, rulebook.limits), rulebook, strict, load_decisions(decisions)
    )


def report_on(
    facts: Facts, rulebook: Rulebook, strict: bool = False, decisions: Iterable[Decision] = ()
) -> Report:
    facts.limits = limits_for(rulebook, facts)
    results = [finding for rule in rulebook.rules for finding in judge(rule, facts)]
    source = facts.design.source
    report = Report(
        file=source.file,
        sha256=source.sha256,
        units=facts.units,
        results=tuple(with_questions(results, rulebook.rules, facts)),
        packs=rulebook.packs,
        assumptions=tuple(facts.assumptions),
        notes=tuple(implausible_values(facts.design)),
        strict=strict,
        source_text=source.text,
    )
    return decided(report, decisions, facts, rulebook)
