"""The commands that describe the rules and the file format."""

from typing import Annotated

import typer

from preheat.cli.options import (
    Criteria,
    CriteriaOption,
    Format,
    FormatOption,
    Packs,
    chosen_packs,
    json_text,
    option,
)


def rules(
    rule: Annotated[str | None, typer.Argument(metavar="[ID]", help="A rule to explain.")] = None,
    form: FormatOption = Format.text,
    packs: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    measures: Annotated[bool, option("--measures", help="List the measures that a pack can use.")] = False,
) -> None:
    """List the rules, or explain one."""
    from preheat.checker.rulebook import load_rulebook
    from preheat.generators.reports.text import rules as listing

    if measures:
        print(json_text(listing.measures_json()) if form == "json" else listing.measures_text())
    elif form == "json":
        print(json_text(listing.rules_json(load_rulebook(chosen_packs(packs, criteria)), rule)))
    else:
        rulebook = load_rulebook(chosen_packs(packs, criteria))
        print(listing.rule_text(rulebook, rule) if rule else listing.rules_text(rulebook))


def schema() -> None:
    """Print the JSON Schema of designs and briefs."""
    from preheat.schema.json_schema import json_schema

    print(json_text(json_schema()))
