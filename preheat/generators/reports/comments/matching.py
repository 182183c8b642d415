"""Find which of the last round's comments each open point belongs to."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from preheat.checker.findings import STATUSES, Finding, Report
from preheat.checker.measure import DESIGN
from preheat.checker.renames import places_in, renamed, renames
from preheat.generators.reports.comments.points import Point
from preheat.generators.reports.comments.previous import Key, Previous, Row, number_of, text_of
from preheat.generators.reports.comments.wording import Wording
from preheat.generators.reports.text.grouping import grouped

ANY = "*"  # a subject or a field that a workbook without its tracking sheet does not give
_MORE = re.compile(r"\d+ more")


@dataclass(eq=False)
class Earlier:
    """A row of the last round. One with no keys is the reviewer's own."""

    number: int | str | None
    row: Row
    keys: list[Key] = field(default_factory=list)
    written: dict[str, str] | None = None  # the cells as we wrote them, where that is known
    deleted: bool = False
    points: list[Point] = field(default_factory=list)  # what is still open of it

    @property
    def asks(self) -> bool:
        """Whether it asks for missing facts."""
        return any(key.field for key in self.keys)


def earlier_rows(previous: Previous, words: Wording) -> list[Earlier]:
    """Tell our comments from the reviewer's own, and put renamed parts under their new tags."""
    tracking = previous.tracking
    rows = [Earlier(number_of(row["No."]) or text_of(row["No."]) or None, row) for row in previous.rows]
    if tracking is None:
        for each in rows:
            each.keys = list(_keys_in(each.row))
        return rows
    left = dict(tracking.comments)

    def same(row: Row, number: int, *columns: str) -> bool:
        return all(text_of(row.get(name)) == left[number].cells.get(name, "") for name in columns)

    tests: list[Callable[[Earlier, int], bool]] = [
        lambda each, number: each.number == number and same(each.row, number, "Comment"),
        lambda each, number: same(each.row, number, "Comment"),  # renumbered
        lambda each, number: each.number == number and same(each.row, number, "Rule"),
        lambda each, number: same(each.row, number, "Rule", "Subject"),
        lambda each, number: each.number == number and not any(text_of(row.row.get("Rule")) for row in rows),
    ]
    tags = renames(tracking.places, places_in(words.network))
    for test in tests:
        for each in (each for each in rows if not each.keys):
            if (number := next((at for at in left if test(each, at)), None)) is not None:
                tracked = left.pop(number)
                each.keys, each.written, each.number = tracked.keys, tracked.cells, each.number or number
    rows += [Earlier(number, {}, each.keys, each.cells, deleted=True) for number, each in left.items()]
    for each in rows:
        each.keys = [
            Key(
                rule=key.rule,
                **{name: renamed(getattr(key, name), tags) for name in ("subject", "place", "field")},
            )
            for key in each.keys
        ]
    return rows


def _keys_in(row: Row) -> Iterator[Key]:
    """Read what a comment is about from its own cells."""
    rule, status, subject = (text_of(row.get(name)) for name in ("Rule", "Status", "Subject"))
    text = text_of(row.get("Comment"))
    if status not in STATUSES:  # the reviewer's own row, unless the column has been put to another use
        if not (text.startswith("Concern:") and re.match(r"[\w.]+(-[\w.]+)*(,| and |$)", rule)):
            return
        status = "needs-info" if re.match(r"Concern: The \w+ does not (give|show)", text) else "fail"
    names = [ANY if _MORE.fullmatch(name) else name for name in re.split(r", | and ", subject) if name]
    for each in (name for name in re.split(r", | and ", rule) if name and not _MORE.fullmatch(name)):
        for name in dict.fromkeys([subject, *names] if subject else [DESIGN]):
            yield Key(rule=each, subject=name, place=name, field=ANY if status == "needs-info" else "")


def is_about(key: Key, finding: Finding, words: Wording) -> bool:
    if key.rule != finding.rule:
        return False
    return key.subject in (ANY, finding.subject) or key.place == words.place(finding.subject)


def hand_out(points: list[Point], rows: list[Earlier], report: Report, words: Wording) -> list[Point]:
    """Give each earlier comment its points, surest match first, and return the points that are new."""
    of_rule = {group[0].rule: group for group in grouped(report.results, lambda each: each.rule)}

    def same_fact(row: Earlier, point: Point) -> bool:
        quoted = point.field.partition(" (")[0] in text_of(row.row.get("Comment"))
        return any(key.field == point.field or (key.field == ANY and quoted) for key in row.keys)

    def same_subject(row: Earlier, point: Point) -> bool:
        return any(is_about(key, point.finding, words) for key in row.keys)

    def subject_has_gone(row: Earlier, point: Point) -> bool:
        keys = [key for key in row.keys if key.rule == point.finding.rule]
        return bool(keys) and not any(
            is_about(key, each, words) for key in keys for each in of_rule[key.rule]
        )

    def same_rule(row: Earlier, point: Point) -> bool:
        return row.keys[0].rule == point.finding.rule and (
            same_subject(row, point) or subject_has_gone(row, point)
        )

    def is_closed(row: Earlier) -> bool:
        return (row.written or {}).get("Backcheck", text_of(row.row.get("Backcheck"))).startswith("Closed")

    tests: list[tuple[str, Callable[[Earlier, Point], bool]]] = [
        ("missing", same_fact),
        ("fault", lambda row, point: not row.asks and same_subject(row, point)),
        ("fault", lambda row, point: not row.asks and not is_closed(row) and subject_has_gone(row, point)),
        ("missing", lambda row, point: row.asks and not is_closed(row) and same_rule(row, point)),
        (
            "missing",
            lambda row, point: any(key.field == ANY and key.rule == point.finding.rule for key in row.keys),
        ),
        # The facts have come, and they break the rule.
        (
            "fault",
            lambda row, point: row.asks and not row.points and not is_closed(row) and same_rule(row, point),
        ),
    ]
    left = [each for each in points if each.is_for_designer]
    for kind, test in tests:
        for row in (row for row in rows if row.keys):
            taken = [each for each in left if each.kind == kind and test(row, each)]
            row.points += taken
            left = [each for each in left if each not in taken]
    return left
