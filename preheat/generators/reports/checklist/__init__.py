"""`checklist.html`: UFC appendices D and E, filled in for one design."""

from collections import Counter
from collections.abc import Sequence

from preheat.checker.findings import Finding
from preheat.generators.reports.checklist.design import design_lines
from preheat.generators.reports.checklist.drawings import drawing_lines
from preheat.generators.reports.checklist.lines import Heading, Line
from preheat.generators.reports.pages import LABELS, render
from preheat.generators.reports.remarks import gravest
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.grouping import grouped


def checklist_page(review: ReviewData) -> str:
    design, drawings = design_lines(review), list(drawing_lines(review))
    lines = [line for line in design if isinstance(line, Line)]
    others = _others_to_judge(review, {finding.rule for line in lines for finding in line.findings})
    return render("checklist", review, design=design, drawings=drawings, others=others, tally=_tally)


def _others_to_judge(review: ReviewData, listed_rules: set[str]) -> list[Line]:
    """What a person must judge that Appendix D has no item for."""
    manual = (each for each in review.report.results if each.status == "manual")
    return [
        Line(
            group[0].paragraph.partition(",")[0],
            group[0].title,
            gravest(group),
            _to_do(group[0]),
            group,
            to_sign=True,
        )
        for group in grouped(manual, lambda each: each.rule)
        if group[0].rule not in listed_rules
    ]


def _to_do(finding: Finding) -> list[str]:
    return [finding.fix] if finding.fix and finding.is_open else []


def _tally(lines: Sequence[Heading | Line]) -> dict[str, int]:
    counts = Counter(line.state for line in lines if isinstance(line, Line))
    return {state: counts[state] for state in LABELS if counts[state]}
