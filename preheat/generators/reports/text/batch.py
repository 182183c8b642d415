"""What `preheat check` prints for several designs: those with something to say, then a table of all."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import TextIO

from preheat.checker.batch import Batch, Progress, Unreadable
from preheat.checker.findings import Report, Status
from preheat.generators.reports.text.report import COLOURS, report_text
from preheat.generators.reports.text.terminal import Terminal, counted, page

_COLUMNS: tuple[Status, ...] = ("fail", "needs-info", "warn", "manual", "waived")
_UNREADABLE = "unreadable"
_BAR = 24


def batch_text(batch: Batch, *, everything: bool = False, terminal: Terminal | None = None) -> str:
    """One design alone is shown as `report_text` shows it."""
    terminal = terminal or Terminal.of()
    several = len(batch.designs) > 1
    shown = [each for each in batch.reports if everything or not several or _has_news(each)]
    blocks = [[report_text(each, everything=everything, terminal=terminal)] for each in shown]
    blocks.append([terminal.line(f"Skipped {each.file}, which is {each.what}.") for each in batch.skipped])
    if several:
        blocks += [list(_table(batch, terminal)), [_tally(batch, terminal)]]
    return page(blocks)


def errors_text(batch: Batch, terminal: Terminal | None = None) -> str:
    """Why each unreadable file could not be read, for the standard error. Empty if there is none."""
    terminal = terminal or Terminal.of(sys.stderr)
    problems = dict.fromkeys(problem for design in batch.unreadable for problem in design.problems)
    return "\n".join(terminal.line(str(problem), 0, 4, red="error:") for problem in problems)


def progress_bar(stream: TextIO | None = None) -> Progress | None:
    """A `progress` for `check_many` that draws on a terminal and wipes itself at the end. None in a pipe."""
    stream = stream or sys.stderr

    def draw(done: int, total: int) -> None:
        if total > 1:
            bar = f"Checking [{'#' * (_BAR * done // total):.<{_BAR}}] {done}/{total}"
            stream.write(f"\r{bar}" if done < total else f"\r{' ' * len(bar)}\r")
            stream.flush()

    return draw if stream.isatty() else None


def _has_news(report: Report) -> bool:
    notable = (each.decision or each.status in ("warn", "needs-info") for each in report.results)
    return report.verdict != "pass" or bool(report.notes) or any(notable)


def _table(batch: Batch, terminal: Terminal) -> Iterator[str]:
    unwrapped = Terminal(None, terminal.colour, terminal.encoding)
    heading = "  ".join([f"{'verdict':<{len(_UNREADABLE)}}", *_COLUMNS, "design"])
    yield unwrapped.line(heading, bold=heading)
    for design in batch.designs:
        if isinstance(design, Unreadable):
            verdict, colour, counts = _UNREADABLE, COLOURS["fail"], Counter[Status]()
        else:
            verdict, colour = design.verdict, COLOURS[design.verdict]
            counts = Counter(
                each.status for each in design.results if each.is_open or each.status == "waived"
            )
        cells = [f"{counts[status] or '-':>{len(status)}}" for status in _COLUMNS]
        row = "  ".join([f"{verdict:<{len(_UNREADABLE)}}", *cells, design.file])
        yield unwrapped.line(row, 0, 0, **{colour: verdict})


def _tally(batch: Batch, terminal: Terminal) -> str:
    verdicts = Counter(report.verdict for report in batch.reports)
    others = {"failed": verdicts["fail"], "incomplete": verdicts["incomplete"]}
    others[_UNREADABLE] = len(batch.unreadable)
    accepted = f"{verdicts['pass']} of {counted(len(batch.designs), 'design')} accepted"
    rest = "".join(f", {count} {word}" for word, count in others.items() if count)
    return terminal.line(f"{accepted}{rest}.", bold=accepted)
