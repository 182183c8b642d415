"""The parser's complaints about a file, in the words of someone who has never heard of YAML's grammar."""

import re

import yaml

from preheat.schema.files.errors import Problem
from preheat.schema.files.tree import TOO_DEEP

_LONGEST_LINE = 1000  # of those that are searched for a cause
_INDENT = "The keys of one section, or the dashes of one list, must line up."
_QUOTE = "If it is part of a value, put the value in quotes."
_NO_SPACE = re.compile(r"\s*(?:- )?([A-Za-z][\w .-]{0,60}):([^\s/\\].*)")
_KEY = re.compile(r"""\s*(?:- )*["']?[\w .-]{1,80}["']?:(?:\s|$)""")
_TIGHT_DASH = re.compile(r"\s*-[^\s-]")
_AFTER_CLOSING = re.compile(
    r"""(?::|-) +(?:(["']).{0,200}\1|\[.{0,200}\]|\{.{0,200}\}) *[^\s#,\]}]|[\]}] *, *$"""
)


def syntax_problem(error: yaml.YAMLError, text: str, file: str) -> Problem:
    """The likely cause of `error`, on the line to mend, which is often above where the parser stopped."""
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return Problem(file, None, "is not YAML or JSON.")
    if comment := _json_comment(text):
        return Problem(file, comment, "JSON cannot hold comments. Remove this one, or use YAML.")
    lines = text.split("\n")
    stopped = min(error.problem_mark.line, len(text.rstrip().split("\n")) - 1)
    opened = min(error.context_mark.line, stopped) if error.context_mark else stopped
    complaint = f"{error.context} {error.problem}"
    index, message = _common_slip(lines, opened, stopped, complaint) or _cause(
        lines, opened, stopped, complaint
    )
    return Problem(file, index + 1, message)


def _json_comment(text: str) -> int | None:
    """The line of the first `//` or `/*` comment, in what is otherwise JSON."""
    found = re.search(r"(?m)(?:^[ \t]{0,80}|[,\[{] {1,80})/[/*]", text)
    return text.count("\n", 0, found.start()) + 1 if found and '":' in text else None


def _common_slip(lines: list[str], opened: int, stopped: int, complaint: str) -> tuple[int, str] | None:
    line = lines[stopped]
    if "\t" in line[: len(line) - len(line.lstrip())]:
        return stopped, "This line is indented with a tab. Indent with spaces, here and everywhere."
    for index in range(max(0, opened - 1), stopped + 1):
        if lines[index].startswith(("<<<<<<<", "=======", ">>>>>>>")):
            return index, "This line marks a merge conflict. Keep one version and remove the marks."
    if "depth" in complaint:
        return stopped, TOO_DEEP
    if re.search("escape|hexa?decimal", complaint):
        return stopped, "Inside double quotes a backslash starts a code. Write it twice, or use / in a path."
    quote_line = opened if "quoted scalar" in complaint else stopped
    if re.search(r'''"[^"]{0,40}\d""''', lines[quote_line]):
        return (
            quote_line,
            "An inch mark ends the quotes around it. Write 'in' for inches, or drop the quotes.",
        )
    return None


def _cause(lines: list[str], opened: int, stopped: int, complaint: str) -> tuple[int, str]:
    if "quoted scalar" in complaint:
        return opened, "A quote opened on this line is never closed."
    if "flow" in complaint:
        return _bracket_cause(lines, opened, stopped, complaint)
    if "simple key" in complaint:
        return opened, _not_a_key(lines[opened])
    if "mapping values are not allowed" in complaint:
        return _stray_colon(lines, stopped)
    if "block" in complaint:
        return _block_cause(lines, stopped)
    return stopped, f"A value here starts with a character that has a meaning in YAML. {_QUOTE}"


def _bracket_cause(lines: list[str], opened: int, stopped: int, complaint: str) -> tuple[int, str]:
    if "flow node" in complaint:
        return stopped, "A value is missing here, or there is a comma or bracket too many."
    opening, closing = "[]" if "sequence" in complaint else "{}"
    if opened == stopped:
        return stopped, (
            f"Inside {opening} {closing}, a comma or the closing '{closing}' is missing, "
            "or a value that holds a colon or bracket needs quotes."
        )
    rest = "\n".join(lines[opened:])
    if rest.count(opening) > rest.count(closing):
        return opened, f"The '{opening}' opened on this line is never closed with '{closing}'."
    return (
        stopped,
        f"A comma is missing on this line or the one above, in the '{opening}' of line {opened + 1}.",
    )


def _not_a_key(line: str) -> str:
    if _TIGHT_DASH.match(line):
        return "Put a space after the dash that starts a list item."
    if found := _NO_SPACE.fullmatch(line):
        return f"Put a space after the colon: '{found[1]}: {found[2][:40]}'."
    if line.lstrip().startswith("{"):
        return "An item of a list starts with a dash and a space."
    return "This line is not 'key: value'. It lacks a colon, or a comment lacks its '#'."


def _stray_colon(lines: list[str], stopped: int) -> tuple[int, str]:
    line = lines[stopped].split(" #")[0]
    if len(re.findall(r":(?:\s|$)", line)) > 1 and "{" not in line:
        return stopped, f"This line has a second colon. Give each key its own line. {_QUOTE}"
    above = _line_above(lines, stopped)
    if above is not None and (not _KEY.match(lines[above]) or _TIGHT_DASH.match(lines[above])):
        return above, _not_a_key(lines[above])
    return stopped, f"This line is indented more than the one above, which already has a value. {_INDENT}"


def _block_cause(lines: list[str], stopped: int) -> tuple[int, str]:
    line = lines[stopped]
    if any(line.count(closing) > line.count(opening) for opening, closing in ("[]", "{}")):
        return stopped, "This line closes a bracket that is not open."
    if _TIGHT_DASH.match(line):
        return stopped, _not_a_key(line)
    if _AFTER_CLOSING.search(line[:_LONGEST_LINE]):
        return (
            stopped,
            "Something follows the closing quote or bracket on this line. Remove it, or move it inside.",
        )
    return stopped, f"This line's indentation does not fit the lines above. {_INDENT}"


def _line_above(lines: list[str], index: int) -> int | None:
    return next((each for each in range(index - 1, -1, -1) if lines[each].strip()[:1] not in ("", "#")), None)
