"""Make one round's rows: the last round's, with their backchecks filled in, and then the new comments."""

import re
from dataclasses import dataclass
from itertools import count

from preheat.checker.findings import Finding, Report
from preheat.checker.measure import DESIGN
from preheat.checker.renames import places_in
from preheat.checker.rulebook import Rulebook
from preheat.generators.reports.comments.compose import Comment, compose, folded, in_groups
from preheat.generators.reports.comments.matching import ANY, Earlier, earlier_rows, hand_out, is_about
from preheat.generators.reports.comments.points import Point
from preheat.generators.reports.comments.previous import (
    COLUMNS,
    Key,
    Previous,
    Row,
    Tracked,
    Tracking,
    text_of,
)
from preheat.generators.reports.comments.wording import Wording
from preheat.generators.reports.plain import printable
from preheat.generators.reports.remarks import STATES
from preheat.model.phrases import listed

NOT_DONE = "The response concurs, but the fault is still there."
_CONCURS = re.compile(
    r"(?<!partly )(?<!partially )(?<!non-)(?<!non )(?<!not )(?<!n't )"
    r"\b(concur|agree|will (comply|revise|add|correct|fix))(?!\w* (in part|partly))"
    r"|^(done|fixed|corrected|revised|added|complied|incorporated)\b",
    re.IGNORECASE,
)
_REVIEWERS = ("Discipline", "Sheet", "Paragraph", "Critical", "Comment", "Subject")  # kept where edited
_OUR_OLD_SHEETS = re.compile(r"M-[1-6]0\d")  # release 0.1 cited its own drawings


@dataclass(frozen=True)
class Round:
    """The comments of one review."""

    number: int
    rows: list[Row]  # every comment, open or closed, as the workbook shows it
    comments: list[Comment]  # those that the rules keep open
    tracking: Tracking

    @property
    def closed(self) -> list[Row]:
        return [row for row in self.rows if text_of(row["Backcheck"]).startswith("Closed")]

    @property
    def not_done(self) -> list[Row]:
        """The rows whose response concurs, though their fault is still there."""
        return [row for row in self.rows if NOT_DONE in text_of(row["Backcheck"])]

    @property
    def not_done_sentence(self) -> str:
        numbers = [str(row["No."]) for row in self.not_done]
        noun = "comments" if len(numbers) > 1 else "comment"
        return f"Concurred with, but not corrected: {noun} {listed(numbers, most=20)}."

    @property
    def others_open(self) -> list[Row]:
        """The open rows that only the reviewer can close."""
        ours = {each.number for each in self.comments}
        return [row for row in self.rows if row["No."] not in ours and row not in self.closed]


def next_round(
    points: list[Point], report: Report, rulebook: Rulebook, words: Wording, previous: Previous | None
) -> Round:
    """Number and word the comments. No number is used twice, even that of a row which has been deleted."""
    earlier = earlier_rows(previous, words) if previous else []
    last = (previous.tracking or Tracking()) if previous else Tracking(round=0)
    fresh = folded(in_groups(hand_out(points, earlier, report, words), report), words.facts, rulebook)
    numbers = count(
        1 + max([last.highest, *(each.number for each in earlier if isinstance(each.number, int))])
    )
    used = set()
    for each in sorted(earlier, key=lambda each: (each.deleted, not each.keys)):
        if each.number is None or each.number in used or (each.keys and not isinstance(each.number, int)):
            each.number = next(numbers)
        used.add(each.number)
    new = {next(numbers): group for group in fresh}
    numbered = {int(each.number or 0): _in_order(each) for each in earlier if each.points} | new
    comments = {each.number: each for each in compose(numbered, report, rulebook, words)}
    tracking = Tracking(round=last.round + 1, highest=next(numbers) - 1, places=places_in(words.network))
    rows = []

    def add(number: int | str | None, row: Row, ours: Row, keys: list[Key]) -> None:
        rows.append(dict.fromkeys(COLUMNS) | row | {"No.": number})
        if keys and isinstance(number, int):
            cells = {name: text_of(printable(str(each))) for name, each in ours.items() if each is not None}
            tracking.comments[number] = Tracked(keys=keys, cells=cells)

    for each in earlier:
        comment = comments.get(each.number) if isinstance(each.number, int) else None
        if not each.keys:
            add(each.number, _reviewers_row(each.row, last.round), {}, [])
        elif comment or not each.deleted:
            keys = _keys(comment, words) if comment else []
            kept = [
                key
                for key in each.keys
                if not comment
                or (ANY not in (key.subject, key.field) and bool(key.field) == bool(keys[0].field))
            ]
            add(
                each.number,
                *_carried(each, comment, report, words, last.round),
                list(dict.fromkeys([*keys, *kept])),
            )
    for number in new:
        row = _cells(comments[number]) | {"Round": tracking.round}
        row |= {"Backcheck": "Open. New in this round."} if previous else {}
        add(number, row, row, _keys(comments[number], words))
    rows.sort(key=lambda row: [int(each) for each in re.findall(r"\d{1,9}", str(row["No."]))[:1]] or [10**9])
    return Round(tracking.round, rows, list(comments.values()), tracking)


def _in_order(old: Earlier) -> list[Point]:
    """Keep an earlier comment's points in their order, so that its words and its rule stay as they were."""
    order = {(key.rule, key.subject, key.field): at for at, key in reversed(list(enumerate(old.keys)))}
    return sorted(
        old.points, key=lambda each: order.get((each.told.rule, each.told.subject, each.field), len(old.keys))
    )


def _keys(comment: Comment, words: Wording) -> list[Key]:
    return [
        Key(
            rule=each.told.rule,
            subject=each.told.subject,
            place=words.place(each.told.subject),
            field=each.field,
        )
        for each in comment.points
    ]


def _cells(comment: Comment) -> Row:
    return {
        "Discipline": comment.discipline,
        "Sheet": comment.sheet or None,
        "Paragraph": comment.paragraphs,
        "Critical": "Yes" if comment.critical else "No",
        "Comment": comment.text,
        "Status": comment.status,
        "Rule": comment.rules[0],
        "Subject": comment.subjects or None,
    }


def _reviewers_row(row: Row, last_round: int) -> Row:
    said = text_of(row.get("Backcheck"))
    if state := re.match(r"closed|open", said, re.IGNORECASE):
        said = state[0].capitalize() + str(row["Backcheck"]).strip()[state.end() :]
    else:
        said = f"Open. {said or 'For the reviewer to backcheck.'}"
    return row | {"Backcheck": said, "Round": row.get("Round") or last_round}


def _carried(
    old: Earlier, comment: Comment | None, report: Report, words: Wording, last_round: int
) -> tuple[Row, Row]:
    """Give an earlier comment's row for this round, and the cells of it that are ours."""
    written = old.written or {}
    # Without a record of what we wrote, a comment's text may be the reviewer's.
    edited = [
        name for name in _REVIEWERS if name in old.row and text_of(old.row[name]) != written.get(name, "")
    ]
    if old.written is None:
        own_sheet = not _OUR_OLD_SHEETS.fullmatch(text_of(old.row.get("Sheet"))) and old.row.get("Sheet")
        edited = ["Comment", "Discipline", *(["Sheet"] if own_sheet else [])]
    edited = [
        name for name in edited if name != "Comment" or text_of(old.row.get(name))
    ]  # blank is no wording
    if comment:
        # A response must stay beside the words that it answers, so new figures go in the backcheck.
        answered = bool(text_of(old.row.get("Response")) and written.get("Comment"))
        ours = _cells(comment) | {"Backcheck": _still_open(old, comment, answered or "Comment" in edited)}
        ours |= {"Comment": old.row["Comment"]} if answered and text_of(old.row.get("Comment")) else {}
    else:
        said, status = _without_points(old, report, words)
        ours = {"Backcheck": said, "Status": status or old.row.get("Status"), "Rule": old.keys[0].rule}
        ours |= {"Sheet": None} if old.written is None else {}
    row = (
        old.row
        | ours
        | {name: old.row.get(name) for name in edited}
        | {"Round": old.row.get("Round") or last_round}
    )
    typed = text_of(old.row.get("Backcheck"))
    if typed and typed != written.get("Backcheck"):
        history = [old.row.get("Earlier backchecks"), f"Round {last_round}: {typed}"]
        row["Earlier backchecks"] = "\n".join(map(str, filter(None, history)))
    unedited = {name: row.get(name) for name in _REVIEWERS}
    return row, unedited | ours | {name: written.get(name, "") for name in edited}


def _still_open(old: Earlier, comment: Comment, reworded: bool) -> str:
    written = old.written or {}
    changed = text_of(comment.text) != written.get("Comment")
    now = f" Now: {comment.concern} {comment.action}" if reworded and changed else ""
    if old.deleted:
        return "Open. This row had been deleted, but the fault is still there."
    if written.get("Backcheck", "").startswith("Closed"):
        return f"Open. It had been closed, and has come back.{now}"
    if old.asks and all(each.kind == "fault" and not each.told.queries for each in comment.points):
        return f"Open. The information is now given, but it does not comply.{now}"
    if _CONCURS.search(text_of(old.row.get("Response"))):
        return f"Open. {NOT_DONE}{now}"
    if text_of(old.row.get("Response")):
        return f"Open. Not resolved in the design; the reviewer is to weigh the response.{now}"
    return (
        f"Open. Not resolved.{now}"
        if reworded or not changed
        else "Open. Not resolved; the comment is brought up to date."
    )


def _without_points(old: Earlier, report: Report, words: Wording) -> tuple[str, str | None]:
    """Give the backcheck and status of a comment that has nothing left for the designer to do now."""
    rules = {key.rule for key in old.keys}
    of_rules = [each for each in report.results if each.rule in rules]
    found = [each for each in of_rules if any(is_about(key, each, words) for key in old.keys)]
    whole = any(key.subject == DESIGN for key in old.keys)
    found = found or [
        each
        for each in of_rules
        if whole or each.subject == DESIGN or each.status == "needs-info" or each.decision
    ]
    was = (old.written or {}).get("Backcheck", "")
    if not of_rules and not was.startswith("Closed"):
        return "Open. Not checked in this round, since its rule was not applied.", None
    fields = {key.field for key in old.keys}
    waiting = [each for each in found if each.is_open and _keeps_open(each, old, fields)]
    if waiting and not (old.asks and was.startswith("Closed")):
        first = waiting[0]
        if first.status == "manual":
            return "Open. It waits on the reviewer's judgement.", first.status
        if first.due:
            return f"Open. It cannot be checked until the {first.due} submittal.", first.status
        if first.needs:
            return f"Open. It cannot be checked without {words.facts_of(first.needs)}.", first.status
        return f"Open. {words(first.message)}", first.status
    status = min((each.status for each in found if not each.is_open), key=STATES.index, default="pass")
    if decided := [each.decision["text"] for each in found if each.decision and (not old.asks or each.needs)]:
        return f"Closed. {' '.join(dict.fromkeys(decided))}", status
    if old.asks:
        return "Closed. The information is now given.", status
    if passed := [each for each in found if each.status == "pass"]:
        return f"Closed. {words(passed[0].message)}" if len(passed) == 1 else "Closed. Corrected.", status
    return "Closed. It no longer applies to the design.", "not-applicable"


def _keeps_open(finding: Finding, old: Earlier, fields: set[str]) -> bool:
    if not old.asks:
        return True
    return finding.status == "needs-info" and (ANY in fields or not fields.isdisjoint(finding.needs))
