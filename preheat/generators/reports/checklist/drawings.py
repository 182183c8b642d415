"""Appendix E, the drawings checklist, filled in for the sheets that Preheat draws."""

from collections.abc import Iterator

from preheat.generators.drawings.appendix_e import HEADINGS, Coverage, coverage
from preheat.generators.drawings.drawing_set import DRAWN_IF
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values
from preheat.generators.reports.checklist.answers import answer
from preheat.generators.reports.checklist.lines import Heading, Line, is_listed
from preheat.generators.reports.remarks import gravest
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.grouping import grouped

_FAULTS = ("fail", "needs-info", "warn", "due-later", "waived", "out-of-scope", "verified", "signed")
# Rules of other packs that judge whether what an item shows is right.
_ALSO = {
    "E-2.a(2)(b)": ("pump-flow",),
    "E-2.a(6)": ("expansion-tank-reach",),
    "E-2.a(8)": ("pump-circuit",),
    "E-2.a(10)": ("loop-relief-kind",),
    "E-2.b(9)": ("walkway-place",),
    "E-2.d(1)": ("equipment-place", "floor-drain-place", "relief-floor-drain"),
    "E-2.d(2)": ("preheat-path",),
    "E-2.e(1)": ("controller-settings",),
}
# The answers that an item quotes, by label, where no rule's finding gives its value.
SHOWS = {
    "E-2.a(1)(a)": {"Area": "collector_area"},
    "E-2.a(1)(b)": {"Volume": "collector_volume"},
    "E-2.a(1)(c)": {"Size": "collector_size", "Thickness": "collector_thickness"},
    "E-2.a(1)(d)": {"Flow": "collector_flow"},
    "E-2.a(1)(e)": {"Drop": "collector_drop"},
    "E-2.a(1)(f)": {"Size": "collector_manifold"},
    "E-2.a(2)(a)": {"Area": "calculated_area"},
    "E-2.a(2)(b)": {"Flow": "array_flow"},
    "E-2.a(2)(c)": {"Flow": "storage_flow"},
    "E-2.a(2)(d)": {"Fluid": "fluid"},
    "E-2.a(2)(e)": {"Drop": "collector_loop_head"},
    "E-2.a(4)(d)": {"Flow": "array_flow"},
    "E-2.a(4)(e)": {"Flow": "storage_flow"},
    "E-2.a(4)(f)": {"Fluid": "fluid"},
    "E-2.b(1)": {"Banks": "banks", "Collectors in a bank": "bank_size"},
    "E-2.b(8)": {"Supply and return": "main_sizes", "Array manifolds": "array_manifolds"},
}


def drawing_lines(review: ReviewData) -> Iterator[Heading | Line]:
    facts = review.facts
    listed = (
        each
        for each in coverage(facts.network)
        if holds(facts, DRAWN_IF.get(each.item.sheet)) and is_listed(facts, each.item.when)
    )
    for group in grouped(listed, lambda each: each.item.number.partition("(")[0]):
        number = group[0].item.number.partition("(")[0]
        yield Heading(number, HEADINGS[number])
        yield from (_line(each, review) for each in group)


def _line(covered: Coverage, review: ReviewData) -> Line:
    item, reasons = covered.item, [covered.reason] if covered.reason else []
    if covered.status == "not-applicable":
        return Line(item.number, item.text, covered.status, reasons)
    findings = [
        each
        for each in review.report.results
        if (each.rule in (*item.rules, *_ALSO.get(item.number, ())) or item.number in each.checklist)
        and each.status != "not-applicable"
    ]
    numbers = [sheet.number for sheet in review.drawings.files.get(item.sheet, [])]
    sheet = " to ".join(dict.fromkeys(numbers[:1] + numbers[-1:]))
    answers = [answer(*each, Values(review.facts)) for each in SHOWS.get(item.number, {}).items()]
    reasons = [text for state, text in answers if state == "stated"] + reasons
    # A sheet that shows something amiss, or something unknown, does not simply show the item.
    state = gravest(findings) if gravest(findings) in _FAULTS else covered.status
    state = "not-drawn" if state == "shown" and not sheet else state
    return Line(item.number, item.text, state, reasons, findings, True, sheet)
