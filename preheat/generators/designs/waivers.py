"""Move the waivers that a brief records to a decisions file, since a design may not excuse itself."""

from pathlib import Path

from preheat.checker.rulebook import Rulebook
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError
from preheat.schema.files.writer import as_comment, as_yaml


def decisions_path(design: Path) -> Path:
    return design.with_name(f"{design.stem}.decisions.yaml")


def waivers_text(brief: Design, rulebook: Rulebook) -> str:
    """Write the decisions file, or nothing if there is no waiver. Raises InputError for an unknown rule."""
    waivers, known = brief.plant.waivers or (), {each.rule.id for each in rulebook.rules}
    problems = [
        brief.source.problem(
            ("plant", "waivers", index), f"no rule is called '{each.rule}'. 'preheat rules' lists them."
        )
        for index, each in enumerate(waivers)
        if each.rule not in known
    ]
    if problems:
        raise InputError(problems)
    if not waivers:
        return ""
    entries = [{name: getattr(each, name) for name in ("rule", "reason", "name", "date")} for each in waivers]
    header = "The waivers that the brief records. Give this file to 'preheat check' with --decisions."
    return as_comment(header) + as_yaml({"waivers": entries})
