"""JUnit XML: a suite for each design, a case for each finding. Only what blocks acceptance is a failure."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from preheat.checker.batch import Batch, Unreadable
from preheat.checker.findings import Finding, Report
from preheat.generators.reports.citations import citation
from preheat.generators.reports.plain import printable

_TALLIES = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def batch_junit(batch: Batch) -> str:
    """ASCII, so that it survives any console's encoding."""
    root = Element("testsuites", name="preheat")
    for design in batch.designs:
        suite = _add(root, "testsuite", name=design.file)
        if isinstance(design, Report):
            _add_report(suite, design)
        else:
            _add_error(suite, design)
    for element in (root, *root):
        element.attrib |= {name: str(len(list(element.iter(tag)))) for name, tag in _TALLIES.items()}
    del root.attrib["skipped"]  # Jenkins's junit-10.xsd allows it on a suite alone
    indent(root)
    body: bytes = tostring(root, encoding="us-ascii")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body.decode("ascii")}'


def _add(parent: Element, tag: str, text: str | None = None, **attributes: object) -> Element:
    given = {name: printable(str(value)) for name, value in attributes.items() if value is not None}
    element = SubElement(parent, tag, given)
    element.text = text and printable(text)
    return element


def _add_report(suite: Element, report: Report) -> None:
    properties = _add(suite, "properties")
    about = {"verdict": report.verdict, "sha256": report.sha256}
    for name, value in [*about.items(), *(("pack", pack.name) for pack in report.packs)]:
        _add(properties, "property", name=name, value=value)
    blocking = set(map(id, report.blocking))
    for finding in report.results:
        name = f"{finding.rule}: {finding.subject}"
        case = _add(suite, "testcase", name=name, classname=report.file)
        if id(finding) in blocking:
            _add(case, "failure", _details(finding, report), message=finding.message, type=finding.status)
        elif finding.status != "pass":
            decision = f" {finding.decision['text']}" if finding.decision else ""
            _add(case, "skipped", message=f"{finding.status}: {finding.message}{decision}")
    for number, note in enumerate(report.notes, 1):
        case = _add(suite, "testcase", name=f"note {number}", classname=report.file)
        _add(case, "skipped", str(note), message=f"note: {note.message}")


def _details(finding: Finding, report: Report) -> str:
    place = report.file if finding.line is None else f"{report.file}:{finding.line}"
    lines = [f"{place}: {finding.title} ({citation(finding.pack, finding.paragraph)})", finding.message]
    return "\n".join([*lines, f"Fix: {finding.fix}"] if finding.fix else lines)


def _add_error(suite: Element, design: Unreadable) -> None:
    case = _add(suite, "testcase", name="read the design", classname=design.file)
    text = "\n".join(map(str, design.problems))
    _add(case, "error", text, message=design.problems[0].message, type="unreadable")
