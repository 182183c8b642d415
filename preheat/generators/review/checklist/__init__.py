"""`checklist.html`: UFC appendices D and E, filled in for one design."""

from collections import Counter

from preheat.generators.review.checklist.design import design_lines
from preheat.generators.review.checklist.drawings import drawing_lines
from preheat.generators.review.checklist.lines import Heading, Line
from preheat.generators.review.dossier import Dossier
from preheat.generators.review.pages import LABELS, render


def checklist_page(dossier: Dossier) -> str:
    design, drawings = design_lines(dossier), list(drawing_lines(dossier))
    return render("checklist", dossier, design=design, drawings=drawings, tally=_tally)


def _tally(lines: list[Heading | Line]) -> dict[str, int]:
    counts = Counter(line.state for line in lines if isinstance(line, Line))
    return {state: counts[state] for state in LABELS if counts[state]}
