"""Checking a design."""

from collections.abc import Iterable
from pathlib import Path

from preheat.checker.decisions import decided
from preheat.checker.findings import Report
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook, load_rulebook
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
    """Judge a design against UFC 3-440-01, and against the packs that `rules` names.

    `decisions` is a reviewer's file of waivers and sign-offs, and `weather` overrides `site.weather`.
    `strict` also blocks on warnings and on open manual rules. Raises InputError for unreadable input.
    """
    design, rulebook = as_design(design), load_rulebook(rules)
    return report_on(
        Facts(design, units, weather, rulebook.limits), rulebook, strict, load_decisions(decisions)
    )


def report_on(
    facts: Facts, rulebook: Rulebook, strict: bool = False, decisions: Iterable[Decision] = ()
) -> Report:
    results = tuple(finding for rule in rulebook.rules for finding in judge(rule, facts))
    source = facts.design.source
    report = Report(
        file=source.file,
        sha256=source.sha256,
        units=facts.units,
        results=results,
        packs=rulebook.packs,
        assumptions=tuple(facts.assumptions),
        notes=tuple(implausible_values(facts.design)),
        strict=strict,
        source_text=source.text,
    )
    return decided(report, decisions, facts, rulebook)
