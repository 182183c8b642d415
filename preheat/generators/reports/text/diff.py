"""What `preheat diff` prints: what was fixed first, what still needs work last."""

from collections.abc import Iterator

from preheat.checker.diff import OUTCOMES, Change, Diff, Outcome
from preheat.checker.findings import Finding
from preheat.checker.measure import DESIGN, MEASURES
from preheat.generators.reports.citations import citation
from preheat.generators.reports.text.grouping import alike, grouped
from preheat.generators.reports.text.report import COLOURS
from preheat.generators.reports.text.terminal import Colour, Terminal, page
from preheat.model.phrases import listed
from preheat.schema.units import Dimension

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
            terminal.line(f"{label} {report.file}: {verdict}", 0, 4, **{COLOURS[report.verdict]: verdict})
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
        figures = _figures([after] if after and after.value is not None else [])
        return f"{_state(after, figures)}, unchanged"
    told = f", {trend}" if trend in ("better", "worse") else ""
    measured = [each for each in (before, after) if each and each.value is not None]
    if len({each.measure for each in measured}) > 1:
        measured = [change.finding]
    figures = _figures(measured)
    return f"{_state(before, figures)} -> {_state(after, figures)}{told}"


def _state(finding: Finding | None, figures: dict[int, str]) -> str:
    if finding is None:
        return "not in the design"
    status = "signed off" if finding.decision and finding.status == "manual" else finding.status
    return f"{status} at {figures[id(finding)]}" if id(finding) in figures else status


def _figures(findings: list[Finding]) -> dict[int, str]:
    """Each one's value, to as many digits as tell them apart, and each limit that has moved."""
    moved = [side for side in ("min", "max") if len({getattr(each, side) for each in findings} - {None}) > 1]
    apart = (n for n in range(3, 7) if len({_shown(each, each.value, n) for each in findings}) > 1)
    digits = next(apart, 3)
    return {
        id(each): _shown(each, each.value, digits)
        + "".join(f" ({side} {_shown(each, getattr(each, side), 3)})" for side in moved)
        for each in findings
    }


def _shown(finding: Finding, number: float | None, digits: int) -> str:
    scale = MEASURES[str(finding.measure)].scale
    assert isinstance(scale, Dimension) and number is not None
    value = scale.to_si(number, finding.unit) if finding.unit else number
    return scale.show(value, "si" if finding.unit == scale.si else "ip", digits)
