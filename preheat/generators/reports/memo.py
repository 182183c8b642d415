"""Set out the review on one page, to be signed and filed."""

from collections.abc import Sequence

from preheat.drafting.formats.pdf import pdf_bytes
from preheat.drafting.layers import BORDER, NOTES
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.lettering import wrap
from preheat.drafting.scales import Paper
from preheat.drafting.shapes import Line, Text
from preheat.drafting.view import View
from preheat.generators.reports.comments.previous import Row, concern_of, text_of
from preheat.generators.reports.plain import printable
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.terminal import counted
from preheat.model.phrases import listed

_PAPERS = {"ip": Paper("Letter", 215.9, 279.4), "si": Paper("A4", 210.0, 297.0)}
# All in mm.
_MARGIN, _INDENT = 22.0, 30.0
_TEXT, _SMALL, _PITCH = 2.4, 1.9, 4.5
_FOOT = 62.0  # kept for the signatures and the record
_HEADING_ROOM = 9.0


class _Page:
    def __init__(self, paper: Paper) -> None:
        self.view, self.right, self.y = View(), paper.width - _MARGIN, paper.height - _MARGIN

    def write(
        self, text: str, left: float = 0, *, most: int = 2, size: float = _TEXT, bold: bool = False
    ) -> None:
        lines = wrap(printable(text), self.right - _MARGIN - left - 4, size, bold)
        for number, line in enumerate(lines[:most], 1):
            cut = "..." if number == most < len(lines) else ""
            self.view.add(Text((_MARGIN + left, self.y), line + cut, NOTES, size, bold=bold))
            self.y -= _PITCH * size / _TEXT

    def pair(self, label: str, text: str, left: float = _INDENT, most: int = 2) -> None:
        self.view.add(Text((_MARGIN, self.y), label, NOTES, _TEXT, bold=True))
        self.write(text, left, most=most)

    def rule(self) -> None:
        self.view.add(Line(((_MARGIN, self.y + 1), (self.right, self.y + 1)), BORDER))
        self.y -= _PITCH + 1

    def listing(self, heading: str, rows: Sequence[tuple[str, str]], lines: int, rest: str) -> None:
        """Write as many rows as there are lines for, and count the others."""
        self.y -= _HEADING_ROOM - _PITCH - 1
        self.write(heading, bold=True, size=2.7)
        shown = rows if len(rows) <= lines else rows[: max(lines - 1, 0)]
        for label, text in shown:
            self.pair(label, text, 10 if label else 0, most=2 if 2 * len(rows) <= lines else 1)
            self.y -= 1.5 if 3 * len(rows) <= lines else 0
        if len(shown) < len(rows):
            self.write(f"{len(rows) - len(shown)} more: see {rest}.")


def memo_pdf(review: ReviewData) -> bytes:
    """Give the outcome, what blocks acceptance and what was decided. Long lists are cut to fit the page."""
    paper = _PAPERS[review.report.units]
    page = _Page(paper)
    page.write("Design review memorandum", size=4.2, bold=True)
    page.y += 2
    page.write("Solar water preheat system" if review.is_standard else "Solar thermal system")
    page.rule()
    for label, text in _particulars(review):
        page.pair(label, text, most=3)
    page.rule()
    page.y -= 1
    page.write(review.outcome, size=3.4, bold=True)
    for sentence in _summary(review):
        page.write(sentence, most=3)
    lists = [each for each in _lists(review) if each[1]]
    for index, (heading, rows, rest) in enumerate(lists):
        later = lists[index + 1 :]
        lines = int((page.y - _FOOT - _HEADING_ROOM * (1 + len(later))) / _PITCH)
        kept = min(sum(2 * len(each[1]) for each in later), lines // 2)
        page.listing(heading, rows, lines - kept, rest)
    _foot(page, review)
    return pdf_bytes(
        {Sheet("Design review memorandum", paper): page.view}, f"{review.name}: review memorandum"
    )


def _particulars(review: ReviewData) -> list[tuple[str, str]]:
    project = review.facts.design.project
    revision, dated = (
        project.revision and f"revision {project.revision}",
        project.date and f"dated {project.date}",
    )
    return [
        ("Project", ", ".join(filter(None, [review.name, project.number, project.location]))),
        ("Submittal", ", ".join(filter(None, [review.stage.capitalize(), revision, dated]))),
        ("Review", f"Round {review.round.number}"),
        ("Criteria", review.criteria),
    ]


def _summary(review: ReviewData) -> list[str]:
    this = review.round
    critical = sum(each.critical for each in this.comments) + len(_others_critical(review))
    still_open = len(this.rows) - len(this.closed)
    told = [
        f"Comments: {still_open} open, of which {critical} must be resolved; {len(this.closed)} closed."
        if still_open
        else "Every comment is closed."
        if this.rows
        else "There are no comments."
    ]
    if this.not_done:
        told.append(this.not_done_sentence)
    if review.due_later:
        told.append(
            f"More information is due at {listed(dict(review.due_later))}. It is listed with the comments."
        )
    if review.to_do:
        told.append(
            f"The reviewer has still to judge {counted(len(review.to_do), 'matter')}, which the report lists."
        )
    return told


def _others_critical(review: ReviewData) -> list[Row]:
    return [row for row in review.round.others_open if text_of(row.get("Critical")).lower() != "no"]


def _lists(review: ReviewData) -> list[tuple[str, list[tuple[str, str]], str]]:
    sent = {row["No."]: str(row["Comment"]) for row in review.round.rows}
    critical = [
        (str(each.number), each.concern if sent[each.number].startswith("Concern:") else sent[each.number])
        for each in review.comments
        if each.critical
    ]
    critical += [(str(row["No."]), concern_of(str(row["Comment"]))) for row in _others_critical(review)]
    decided = [("", f"{title}. {each.decision['text']}") for title, each in review.decisions if each.decision]
    return [("To be resolved", critical, "the comments"), ("The reviewer's decisions", decided, "the report")]


def _foot(page: _Page, review: ReviewData) -> None:
    width = page.right - _MARGIN
    for y, role in ((_FOOT - 10, "Reviewed by"), (_FOOT - 24, "Approved by")):
        for start, end, label in (
            (0, 0.42, f"{role}: name and office"),
            (0.45, 0.8, "Signature"),
            (0.83, 1, "Date"),
        ):
            left = _MARGIN + start * width
            page.view.add(Line(((left, y), (_MARGIN + end * width, y)), NOTES))
            page.view.add(Text((left, y - 3.2), label, NOTES, _SMALL))
    page.y = _FOOT - 35
    record = dict(review.record)
    page.write(
        f"{record['Checked by']} judged the design as entered in {review.file_name}, "
        f"and not the submitted drawings or specifications. SHA-256 {review.report.sha256}",
        size=_SMALL,
        most=3,
    )
