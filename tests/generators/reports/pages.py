"""Ways for tests to make a review's documents without drawing, and to read them."""

import re
from html import unescape

from preheat.checker.engine import report_on
from preheat.checker.rulebook import load_rulebook
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports.review_data import ReviewData
from preheat.model.facts import Facts
from preheat.schema.decisions import load_decisions

UFC_RULES = load_rulebook()
MARKUP = '=SUM(1,2)</style></script><b id="mine">]]>&lt;{{ 7*7 }}%%u\\P'


def undrawn(design, rulebook=UFC_RULES, decisions=None, previous=None, **options):
    facts = Facts(design, limits=rulebook.limits, **options)
    decisions = decisions if isinstance(decisions, tuple) else load_decisions(decisions)
    report = report_on(facts, rulebook, decisions=decisions)
    return ReviewData(facts, rulebook, report, DrawingSet(Context(facts), {}), previous)


def text_of(html):
    """What a reader sees, on one line."""
    visible = re.sub(r"<(style|script)>.*?</\1>", "", html, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", visible)).split())


def section(html, name):
    return re.search(rf'<section id="{name}">.*?</section>', html, re.DOTALL)[0]
