"""The command that repairs a design."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from preheat.cli.options import (
    ACCEPTED,
    NOT_ACCEPTED,
    Criteria,
    CriteriaOption,
    Decisions,
    DesignFile,
    Force,
    Format,
    FormatOption,
    Packs,
    UnitsOption,
    Weather,
    chosen_packs,
    chosen_units,
    json_text,
    option,
)

if TYPE_CHECKING:
    from preheat.repair import Left, Repair

_VERDICTS = {
    "pass": "It passes.",
    "fail": "It still fails.",
    "incomplete": "Nothing fails, but it is incomplete.",
}


def fix(
    design: DesignFile,
    output: Annotated[
        Path, option("-o", "--output", metavar="FILE", help="The file to write: .yaml, .json or .xlsx.")
    ],
    keep: Annotated[
        list[str] | None, option("--keep", metavar="TAG", help="A part that must not change. Repeatable.")
    ] = None,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    decisions: Decisions = None,
    weather: Weather = None,
    units: UnitsOption = None,
    format: FormatOption = Format.text,
    force: Force = False,
) -> None:
    """Write the nearest design that passes, and list each change."""
    from preheat.repair import fix as repaired

    repair = repaired(
        design,
        output,
        keep=keep or (),
        rules=chosen_packs(rules, criteria),
        decisions=decisions,
        weather=weather,
        units=chosen_units(units),
        overwrite=force,
    )
    print(
        json_text({"file": str(output), **repair.as_json()})
        if format == Format.json
        else _text(repair, output)
    )
    raise typer.Exit(ACCEPTED if repair.report.verdict == "pass" else NOT_ACCEPTED)


def _text(repair: "Repair", output: Path) -> str:
    from preheat.generators.reports.text.terminal import Terminal, counted, page

    terminal = Terminal.of()
    changes = [
        terminal.entry(
            f"{number:>2}.", f"{each.sentence} [{', '.join(filter(None, (each.rule, each.paragraph)))}]", 1
        )
        for number, each in enumerate(repair.changes, 1)
    ]
    alike: dict[tuple[str, str, str], list[Left]] = {}
    for each in repair.left:
        alike.setdefault((each.finding.status, each.finding.rule, each.reason), []).append(each)
    left = []
    for (status, rule, reason), (first, *others) in alike.items():
        more = f" and {len(others)} more" if others else ""
        left.append(terminal.line(f"{status}  {rule}: {first.finding.subject}{more}", 2, 2, bold=status))
        advice = first.finding.fix if status != "needs-info" else None
        left.append(terminal.line(" ".join(filter(None, (first.finding.message, reason, advice))), 6))
    made = counted(len(changes), "change") if changes else "no change"
    ending = terminal.line(f"Wrote {output} with {made}. {_VERDICTS[repair.report.verdict]}")
    return page([["Changed", *changes] if changes else [], ["Left", *left] if left else [], [ending]])
