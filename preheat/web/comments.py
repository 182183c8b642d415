"""Put the reviewer's wording and own comments into a review, so that every document made from it has them."""

from dataclasses import dataclass, field, replace

from preheat.generators.reports.comments.compose import Comment
from preheat.generators.reports.comments.previous import COLUMNS, Row, concern_of, text_of
from preheat.generators.reports.review_data import ReviewData
from preheat.web.project import Project

_EDITABLE = ("Discipline", "Sheet", "Paragraph", "Critical", "Comment", "Response", "Backcheck")


@dataclass(frozen=True, eq=False)
class EditedReview(ReviewData):
    """A review as the reviewer has worded it. `keys` has the key of each row in `Project.edits`."""

    keys: list[str] = field(default_factory=list)

    @property
    def is_held(self) -> bool:
        """Whether the rules would accept the design, but a critical comment is still open."""
        own = (row for row in self.round.others_open if not row.get("Rule"))
        is_critical = any(each.critical for each in self.comments) or any(map(_is_critical, own))
        return self.report.acceptable_for_stage and is_critical

    @property
    def outcome(self) -> str:
        return "Not accepted until the reviewer's comments are resolved" if self.is_held else super().outcome


def with_edits(review: ReviewData, project: Project) -> EditedReview:
    """Apply the project's edits and added comments.

    A new comment is known by what it is about, since its number moves while the design is edited.
    """
    edited = EditedReview(review.facts, review.rulebook, review.report, review.drawings, review.previous)
    this = edited.round
    first = {each.number: each.points[0] for each in this.comments}
    for row in this.rows:
        point = first.get(row["No."]) if text_of(row["Round"]) == str(this.number) else None
        key = f"{point.told.rule}/{point.kind}/{point.told.subject}" if point else str(row["No."])
        edited.keys.append(key)
        row.update(_cells(project.edits.get(key, {})))
    rows = {row["No."]: row for row in this.rows}
    this.comments[:] = [_as_sent(each, rows[each.number]) for each in this.comments]
    for index, cells in enumerate(project.added):
        this.tracking.highest += 1
        own: Row = {"No.": this.tracking.highest, "Round": this.number}
        own |= {"Discipline": "Mechanical", "Critical": "No"}
        this.rows.append(dict.fromkeys(COLUMNS) | own | _cells(cells))
        edited.keys.append(f"added/{index}")
    return edited


def _cells(cells: dict[str, str]) -> Row:
    return {name: text or None for name, text in cells.items() if name in _EDITABLE}


def _is_critical(row: Row) -> bool:
    return text_of(row.get("Critical")).lower() == "yes"


def _as_sent(comment: Comment, row: Row) -> Comment:
    """Take a row's concern and weight. Only a waiver lets a broken rule through, so it stays critical."""
    concern = concern_of(str(row["Comment"] or comment.text))
    return replace(comment, concern=concern, critical=comment.critical or _is_critical(row))
