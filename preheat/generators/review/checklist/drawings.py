"""Appendix E, the drawings checklist, filled in for the sheets that Preheat draws."""

from collections.abc import Iterator

from preheat.generators.drawings.appendix_e import HEADINGS, Coverage, coverage
from preheat.generators.review.checklist.lines import Heading, Line
from preheat.generators.review.dossier import Dossier
from preheat.generators.review.remarks import gravest
from preheat.generators.text.grouping import grouped

_FAULTS = ("fail", "needs-info", "warn", "waived")


def drawing_lines(dossier: Dossier) -> Iterator[Heading | Line]:
    for group in grouped(coverage(dossier.facts.network), lambda each: each.item.number.partition("(")[0]):
        number = group[0].item.number.partition("(")[0]
        yield Heading(number, HEADINGS[number])
        yield from (_line(each, dossier) for each in group)


def _line(covered: Coverage, dossier: Dossier) -> Line:
    item, reasons = covered.item, [covered.reason] if covered.reason else []
    if covered.status == "not-applicable":
        return Line(item.number, item.text, covered.status, reasons)
    findings = [
        each
        for each in dossier.report.results
        if (each.rule in item.rules or item.number in each.checklist) and each.status != "not-applicable"
    ]
    numbers = [sheet.number for sheet in dossier.drawings.files.get(item.sheet, [])]
    sheet = " to ".join(dict.fromkeys(numbers[:1] + numbers[-1:]))
    # A sheet that shows something amiss, or something unknown, does not simply show the item.
    state = gravest(findings) if gravest(findings) in _FAULTS else covered.status
    return Line(item.number, item.text, state, reasons, findings, True, sheet)
