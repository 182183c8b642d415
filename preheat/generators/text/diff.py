"""What `preheat diff` prints: what was fixed first, what still needs work last."""

from collections.abc import Iterator

from preheat.checker.diff import OUTCOMES, Change, Diff, Outcome
from preheat.checker.findings import Finding
from preheat.checker.measure import DESIGN, listed
from preheat.generators.text.grouping import alike, grouped
from preheat.generators.text.report import COLOURS, citation
from preheat.generators.text.terminal import Colour, Terminal, page
from preheat.schema.units import show_number

_HEADINGS: dict[Outcome, tuple[str, Colour]] = {
    "fixed": ("Fixed", "green"),
    "decided": ("Waived or signed off", "cyan"),
    "still_open": ("Still open", "yellow"),
    "new": ("New", "red"),
}
_MOST_NAMED = 24


def diff_text(diff: Diff, terminal: Terminal | None = None) -> str:
    terminal = terminal or Terminal.of()
    routine = [change for change in diff.of("still_open") if _is_routine(change, diff.new.strict)]
    listed_in_full = {
        outcome: [each for each in diff.of(outcome) if each not in routine] for outcome in OUTCOMES
    }
    blocks = [list(_section(outcome, changes, terminal)) for outcome, changes in listed_in_full.items()]
    blocks.append(
        [
            terminal.line(f"{note.file}:{note.line or 1}: note: {note.message}", 0, 4, cyan=" note:")
            for note in diff.new.notes
        ]
    )
    rules = ", ".join(dict.fromkeys(change.finding.rule for change in routine))
    summary = [terminal.line(f"Still for a person to judge: {rules}", 0, 4)] if routine else []
    counts = (
        f"{len(changes)} {_HEADINGS[outcome][0].lower()}"
        for outcome, changes in listed_in_full.items()
        if changes or outcome != "decided"
    )
    summary.append(terminal.line(f"Findings: {', '.join(counts)}."))
    for label, report in (("Before:", diff.old), ("After: ", diff.new)):
        verdict = report.verdict.upper()
        summary.append(
            terminal.line(f"{label} {report.file}: {verdict}", **{COLOURS[report.verdict]: verdict})
        )
    return page([*blocks, summary])


def _is_routine(change: Change, strict: bool) -> bool:
    """Every design has its manual rules open until they are signed off."""
    return change.finding.level == "manual" and not strict


def _section(outcome: Outcome, changes: list[Change], terminal: Terminal) -> Iterator[str]:
    if changes:
        words, colour = _HEADINGS[outcome]
        yield terminal.line(f"{words} ({len(changes)})", 0, 0, **{colour: words})
    for group in _alike(changes):
        change, finding = group[0], group[0].finding
        subjects = listed((each.finding.subject for each in group), most=_MOST_NAMED)
        about = f"[{finding.rule}, {citation(finding.pack, finding.paragraph)}]"
        heading = f"{about if subjects == DESIGN else f'{subjects} {about}'}: {_movement(change)}"
        yield terminal.line(heading, 2, 6, bold=subjects, red="worse")
        if outcome == "decided" and finding.decision:
            yield terminal.line(finding.decision["text"], 6)
        elif outcome == "fixed":
            yield terminal.entry("was:", finding.message, 6)
        elif after := change.after:
            yield terminal.line(after.message, 6)
            if after.fix:
                yield terminal.entry("fix:", after.fix, 6)


def _alike(changes: list[Change]) -> list[list[Change]]:
    wording = {id(each): at for at, group in enumerate(alike(c.finding for c in changes)) for each in group}
    return grouped(
        changes, lambda each: (wording[id(each.finding)], _movement(each), str(each.finding.decision))
    )


def _movement(change: Change) -> str:
    """Such as "fail at 1.15 gal/ft2 -> fail at 1.38 gal/ft2, better"."""
    before, after, trend = change.before, change.after, change.trend
    if trend == "same" and change.outcome == "still_open":
        return f"{_state(after, True, 3)}, unchanged"
    comparable = not (before and after and before.measure and after.measure not in (None, before.measure))
    differing = (digits for digits in range(3, 7) if _figure(before, digits) != _figure(after, digits))
    digits = next(differing, 3)
    told = f", {trend}" if trend in ("better", "worse") else ""
    return f"{_state(before, True, digits)} -> {_state(after, comparable, digits)}{told}"


def _state(finding: Finding | None, with_value: bool, digits: int) -> str:
    if finding is None:
        return "not in the design"
    status = "signed off" if finding.decision and finding.status == "manual" else finding.status
    figure = _figure(finding, digits)
    return f"{status} at {figure}" if figure and with_value else status


def _figure(finding: Finding | None, digits: int) -> str | None:
    if finding is None or finding.value is None:
        return None
    number, unit = show_number(finding.value, digits), finding.unit or ""
    return f"{unit}-{number}" if unit in ("R", "RSI") else f"{number} {unit}".rstrip()
