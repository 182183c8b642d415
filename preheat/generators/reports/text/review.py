"""Word what `preheat review` prints: the check, the round, then where to look."""

from pathlib import Path

from preheat.checker.findings import Report
from preheat.generators.reports.package import Package
from preheat.generators.reports.text.report import report_text
from preheat.generators.reports.text.terminal import Terminal, page

_FILES = {
    "report.html": "start here: the verdict, your to-do list and the findings",
    "comments.xlsx": "the comments, for the designer",
    "marked-up.pdf": "the submitted drawing, with the comments clouded",
    "marked-up.dxf": "the submitted drawing, with the comments clouded",
    "memo.pdf": "the outcome on one page, to sign and file",
    "checklist.html": "the design and drawings checklists, to sign",
    "drawings.pdf": "the drawings, which are also there as DXF",
    "bill-of-materials.csv": "the bill of materials",
    "report.json": "the findings, for other programs",
}


def review_text(
    report: Report, package: Package, folder: str | Path, terminal: Terminal | None = None
) -> str:
    terminal, this = terminal or Terminal.of(), package.data.round
    width = max(map(len, _FILES))
    written = [
        terminal.entry(f"{name:<{width}} ", about, 4)
        for name, about in _FILES.items()
        if name in package.files
    ]
    tally = (
        f"Round {this.number}. Comments: {len(this.rows) - len(this.closed)} open, {len(this.closed)} closed."
    )
    if this.not_done:
        tally += f" {this.not_done_sentence}"
    return page(
        [
            [report_text(report, terminal=terminal)],
            [terminal.line(tally, 0, 4)],
            [terminal.line(f"Written to {folder}:"), *written],
        ]
    )
