"""What `preheat check` prints: what is wrong first, the verdict last."""

from collections.abc import Iterable, Iterator

from preheat.checker.findings import Finding, PackUsed, Report, Status, Verdict
from preheat.checker.measure import DESIGN
from preheat.generators.reports.citations import citation
from preheat.generators.reports.text.grouping import Gap, alike, gaps, grouped
from preheat.generators.reports.text.terminal import Colour, Terminal, counted, page
from preheat.model.phrases import listed
from preheat.rules.loading import GENERAL, UFC
from preheat.schema.files.document import place_words
from preheat.schema.project import STAGES

COLOURS: dict[Status | Verdict, Colour] = {
    "fail": "red",
    "warn": "yellow",
    "needs-info": "magenta",
    "incomplete": "magenta",
    "manual": "cyan",
    "waived": "cyan",
    "pass": "green",
    "not-applicable": "dim",
}
_DECIDED = {"sign-off": "signed off", "verified": "verified", "out-of-scope": "out of scope"}
_INDENT = 4
_MOST_OF_A_RULE = 3  # differing findings shown in full; the others are named
_MOST_NAMED = 24
_MOST_ASSUMED = 6


def report_text(report: Report, *, everything: bool = False, terminal: Terminal | None = None) -> str:
    """One design's findings. `everything` shows each finding in full, passes and manual rules included."""
    return _ReportText(report, everything, terminal or Terminal.of()).text()


def pack_lines(packs: Iterable[PackUsed], terminal: Terminal) -> Iterator[str]:
    """Each pack with its edition, and each limit that it changes."""
    packs = list(packs)
    is_general = any(pack.name == GENERAL for pack in packs)
    for pack in packs:
        about = [pack.title] if pack.title != pack.name else []
        about = ["only its rules for safety and function"] if is_general and pack.name == UFC else about
        about += [f"edition {pack.edition}"] if pack.edition else []
        yield terminal.entry("Rules:  ", f"{pack.name} ({', '.join(about)})" if about else pack.name)
        for change in pack.changes:
            yield terminal.entry("Changed:", change)


class _ReportText:
    def __init__(self, report: Report, everything: bool, terminal: Terminal) -> None:
        self.report = report
        self.everything = everything
        self.terminal = terminal
        self.source = report.source_text.split("\n")

    def text(self) -> str:
        report = self.report
        still_open = [each for each in report.results if each.is_open]
        undecided = [each for each in still_open if each.status == "manual"]
        routine = [each for each in undecided if each.level == "manual" and not report.strict]
        lacking = [each for each in still_open if each.status == "needs-info" and not each.due]
        queried = grouped((each for each in lacking if each.queries), lambda each: each.message)
        blocks = [
            *self._findings(each for each in still_open if each.status == "fail"),
            *self._findings(each for each in still_open if each.status == "warn"),
            *self._findings(each for each in undecided if each not in routine),
            *(self._finding(first) + self._rules("also for:", others) for first, *others in queried),
            [line for gap in gaps(each for each in lacking if not each.queries) for line in self._gap(gap)],
            list(self._due_later(each for each in still_open if each.due and each.needs)),
            [self._heading(note.file, note.line, "note", note.message, "cyan") for note in report.notes],
            *self._findings(each for each in report.results if each.decision),
        ]
        if self.everything:
            blocks += [*self._findings(routine), self._settled("pass"), self._settled("not-applicable")]
        return page([*blocks, self._basis(), self._summary()])

    def _findings(self, findings: Iterable[Finding]) -> Iterator[list[str]]:
        for of_rule in grouped(findings, lambda each: each.rule):
            if self.everything or of_rule[0].decision:
                yield from map(self._finding, of_rule)
                continue
            groups = alike(of_rule)
            for count, (first, *others) in enumerate(groups[:_MOST_OF_A_RULE], 1):
                lines = [*self._finding(first), *self._named("likewise:", others)]
                if count == _MOST_OF_A_RULE:
                    lines += self._named("also:", [each for group in groups[count:] for each in group])
                yield lines

    def _finding(self, finding: Finding) -> list[str]:
        terminal = self.terminal
        subject = "" if finding.subject == DESIGN else f"{finding.subject} "
        about = f"{subject}[{finding.rule}, {citation(finding.pack, finding.paragraph)}]"
        status = (
            _DECIDED.get(finding.decision["type"], finding.status) if finding.decision else finding.status
        )
        lines = [
            self._heading(self.report.file, finding.line, status, about, COLOURS[finding.status]),
            terminal.line(finding.message, _INDENT),
        ]
        if finding.line and finding.line <= len(self.source) and finding.level != "manual":
            lines.append(
                terminal.excerpt(f"{finding.line} | {self.source[finding.line - 1].strip()}", _INDENT)
            )
        if finding.decision:
            lines.append(terminal.line(finding.decision["text"], _INDENT))
        elif finding.fix:
            label = "to do:" if finding.status == "manual" else "fix:"
            lines.append(terminal.line(f"{label} {finding.fix}", _INDENT, len(label) + 1, green=label))
        return lines

    def _heading(self, file: str, line: int | None, status: str, about: str, colour: Colour) -> str:
        place = f"{file}:" if line is None else f"{file}:{line}:"
        colours = {"bold": place, colour: f" {status}:"}
        return self.terminal.line(f"{place} {status}: {about}", 0, _INDENT * 2, **colours)

    def _named(self, label: str, findings: list[Finding]) -> list[str]:
        names = [
            f"{each.subject} ({place_words(each.line)})" if each.line else each.subject for each in findings
        ]
        return [self.terminal.entry(label, listed(names, most=_MOST_NAMED), _INDENT)] if names else []

    def _rules(self, label: str, findings: list[Finding]) -> list[str]:
        rules = list(dict.fromkeys(each.rule for each in findings))
        return [self.terminal.entry(label, listed(rules, most=_MOST_NAMED), _INDENT)] if rules else []

    def _due_later(self, findings: Iterable[Finding]) -> Iterator[str]:
        for group in sorted(grouped(findings, lambda each: each.due), key=lambda group: str(group[0].due)):
            fields = [field for gap in gaps(group) for field in gap.fields]
            most = len(fields) if self.everything else _MOST_NAMED
            yield self.terminal.line(f"Due at {group[0].due}: {listed(fields, most=most)}.", 0, _INDENT)

    def _gap(self, gap: Gap) -> list[str]:
        line = next(filter(None, (each.line for each in gap.findings)), None)
        lines = [self._heading(self.report.file, line, "needs-info", "; ".join(gap.fields), "magenta")]
        for label, required in (("required by:", True), ("wanted by:", False)):
            rules = [each.rule for each in gap.findings if (each.level == "required") == required]
            if rules:
                most = len(rules) if self.everything else _MOST_NAMED
                lines.append(self.terminal.entry(label, listed(dict.fromkeys(rules), most=most), _INDENT))
        return lines

    def _settled(self, status: Status) -> list[str]:
        lines = []
        for first, *others in alike(each for each in self.report.results if each.status == status):
            subjects = listed((each.subject for each in (first, *others)), most=_MOST_NAMED)
            about = f"[{first.rule}, {citation(first.pack, first.paragraph)}]"
            about = about if subjects == DESIGN else f"{subjects} {about}"
            lines.append(
                self.terminal.line(f"{status}: {about}", 0, _INDENT * 2, **{COLOURS[status]: status})
            )
            lines.append(self.terminal.line(first.message, _INDENT))
        return lines

    def _basis(self) -> Iterator[str]:
        yield from pack_lines(self.report.packs, self.terminal)
        told = " ".join(each.message for each in self.report.results if each.queries and each.is_open)
        for each in self.report.readings:
            if each.reading is None and (each.question or each.typed) not in told:
                place = f"({place_words(each.line)})" if each.line else ""
                said = (each.question or f"'{each.typed}'", each.remedy, place)
                yield self.terminal.entry("Unread: ", " ".join(filter(None, said)))
            elif each.reading and self.everything:
                yield self.terminal.entry("Read:   ", f"'{each.typed}' as {each.reading}")
        understood = sum(each.reading is not None for each in self.report.readings)
        if understood and not self.everything:
            yield self.terminal.entry("Read:   ", f"{counted(understood, 'trade phrase')}, which --all lists")
        assumed = list(self.report.assumptions)
        if len(assumed) > _MOST_ASSUMED and not self.everything:
            assumed[_MOST_ASSUMED - 1 :] = [f"and {len(assumed) - _MOST_ASSUMED + 1} more, which --all lists"]
        for index, text in enumerate(assumed):
            yield self.terminal.entry(" " * 8 if index else "Assumed:", text)

    def _summary(self) -> Iterator[str]:
        report, terminal = self.report, self.terminal
        manual = report.open_manual_rules
        if manual:
            waiting = f"{counted(len(manual), 'manual rule')} open for a person to judge: {', '.join(manual)}"
            yield terminal.line(waiting, 0, _INDENT)
        counts = ", ".join(f"{count} {status}" for status, count in report.counts.items() if count)
        hint = "" if self.everything else " Add --all to see each one."
        yield terminal.line(f"Results: {counts}.{hint}", 0, _INDENT)
        verdict = report.verdict.upper()
        text = f"{report.file}: {verdict}. {_reason(report)}"
        yield terminal.line(text, 0, _INDENT, **{COLOURS[report.verdict]: verdict})


def all_met(report: Report) -> str:
    """Say on what an accepted design's verdict rests."""
    kinds = {each.decision["type"] for each in report.results if each.decision}
    ways = {"waiver": "waived", "verified": "verified by the reviewer", "out-of-scope": "out of scope"}
    used = [way for kind, way in ways.items() if kind in kinds]
    return f"Every required rule is {listed(['met', *used], 'or')}."


def _reason(report: Report) -> str:
    """Why the verdict is what it is."""

    def rules(status: Status) -> int:
        return len({each.rule for each in report.blocking if each.status == status and not each.due})

    if report.verdict == "pass":
        return all_met(report)
    if report.acceptable_for_stage:
        return f"It is acceptable as a {report.stage} submittal: all that it lacks is due later."
    phrases: dict[Status, str] = {
        "fail": "broken",
        "warn": "with warnings (--strict)",
        "needs-info": "short of information",
        "manual": "waiting for a decision",
    }
    said = [f"{counted(rules(status), 'rule')} {words}" for status, words in phrases.items() if rules(status)]
    for_stage = "" if report.stage == STAGES[-1] else f" It is not acceptable as a {report.stage} submittal."
    return f"{', '.join(said)}.{for_stage}"
