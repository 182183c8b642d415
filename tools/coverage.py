"""Each paragraph and checklist item of the UFC, with the rules that judge it or the reason that none does."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib.resources import files

import yaml

from preheat.generators.drawings import appendix_e
from preheat.generators.reports.checklist import design as appendix_d
from preheat.rules.loading import UFC, built_in_pack
from preheat.rules.model import Rule


@dataclass(frozen=True)
class Row:
    number: str
    about: str
    rules: list[str]
    why: str


def coverage() -> dict[str, list[Row]]:
    """The rows under each heading, in the UFC's order."""
    text = files(__package__).joinpath("paragraphs.yaml").read_text(encoding="utf-8")
    chapters = {
        heading: [_paragraph(**entry) for entry in entries]
        for heading, entries in yaml.load(text, Loader=yaml.BaseLoader).items()
    }
    return chapters | {
        "Appendix D: Design checklist": [
            _design_item(each) for each in appendix_d.items() if not each.heading
        ],
        "Appendix E: Drawings checklist": [_drawing_item(each) for each in appendix_e.items()],
    }


def _rules(chosen: Callable[[Rule], bool], others: Iterable[str] = ()) -> list[str]:
    return list(
        dict.fromkeys([*(each.rule.id for each in built_in_pack(UFC).rules if chosen(each.rule)), *others])
    )


def _paragraph(number: str, about: str, rules: Iterable[str] = (), why: str = "") -> Row:
    return Row(number, about, _rules(lambda rule: number in rule.paragraph, rules), why)


def _design_item(item: appendix_d.Item) -> Row:
    above = (
        each.number for each in appendix_d.items() if each.heading and item.number.startswith(each.number)
    )
    numbers = {item.number, *above}
    rules = _rules(lambda rule: item.measures != [] and not numbers.isdisjoint(rule.checklist))
    if item.person or not (rules or item.shows):
        return Row(item.number, item.text, rules, "A person signs it on the checklist.")
    return Row(item.number, item.text, rules, "" if rules else "A figure, which the checklist quotes.")


def _drawing_item(item: appendix_e.Item) -> Row:
    rules = _rules(lambda rule: item.number in rule.checklist, item.rules)
    return Row(item.number, item.text, rules, f"Drawn in `{item.sheet}.dxf`.")
