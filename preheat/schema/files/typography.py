"""Undoing what word processors, web pages and JSON writers do to a file, so that YAML can parse it.

Nothing here moves text to another line.
"""

import json
import re
from unicodedata import normalize

# Most files need none of these patterns, so they are left for `re` to compile on first use.
_SPACES = "[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]"
# The two joiners are part of the spelling in some scripts and emoji, but never next to ASCII.
_INVISIBLE = (
    "[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]"
    "|[\u200c\u200d](?:(?<![^\x00-\x7f].)|(?![^\x00-\x7f]))"
)
_FENCE = r"(?m)^```\w*[ \t]*$"  # left by a copy from a web page
_BULLET = r"(?m)^( *)[\u2010-\u2015\u2212•](?=[ \t])"
_CURLY = "[“”„‘’]"
# A quote opens a value only where a value can start. Elsewhere it is an inch mark or an apostrophe.
_QUOTED = r"""(?mx)
    (?<![^\s])\#[^\n]*
    | (?P<before>(?:^|[\[{,:]|(?<![^\s])-)[ \t]{0,80})
      (?: "(?:[^"\\\n]|\\.){0,2000}+"(?=END) | '(?:[^'\n]|''){0,2000}+'(?=END)
        | [“”„"](?P<double>[^\n]{0,2000}?)(?<!\\)[“”"](?=END)
        | [‘’](?P<single>[^\n]{0,2000}?)[‘’'](?=END) )
    """.replace("END", r"[ \t]{0,80}(?:[,:\]}\#]|$)")
_SURROGATE_PAIR = r"\\\\|\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}"
_MOST_QUOTES = 20_000  # more than any typed file has; it bounds the search for their partners


def plain_typing(text: str) -> str:
    """`text` with ordinary spaces, list dashes and quotes. What lies between quotes is kept.

    >>> plain_typing("– name:\\xa0“O’Neil Hall, east”")
    '- name: "O’Neil Hall, east"'
    """
    if not text.isascii():
        text = re.sub(_INVISIBLE, "", normalize("NFC", text))
        text = re.sub(_BULLET, r"\1-", re.sub(_SPACES, " ", text))
        if re.search(_CURLY, text) and sum(map(text.count, "“”„‘’\"'")) <= _MOST_QUOTES:
            text = re.sub(_QUOTED, _straighten, text)
    if text.lstrip().startswith("```"):
        text = re.sub(_FENCE, "", text)
    if text.lstrip().startswith("{"):
        return re.sub(_SURROGATE_PAIR, _one_escape, text.replace("\t", " "))
    return "\n".join(map(_without_tabs, text.split("\n"))) if "\t" in text else text


def _straighten(found: re.Match[str]) -> str:
    if found["double"] is not None:
        inside = re.sub(r'\\.|"', lambda mark: '\\"' if mark[0][-1] in '"“”' else mark[0], found["double"])
        return f'{found["before"]}"{inside}"'
    if found["single"] is not None:
        return "{}'{}'".format(found["before"], re.sub("''?|’’", "''", found["single"]))
    return found[0]


def _one_escape(found: re.Match[str]) -> str:
    """JSON writes a rare character as two escapes, and YAML as one."""
    return found[0] if found[0] == "\\\\" else "\\U{:08x}".format(ord(json.loads(f'"{found[0]}"')))


def _without_tabs(line: str) -> str:
    """Tabs become spaces, except in indentation, where their width would be a guess."""
    content = line.lstrip(" \t")
    indent = line[: len(line) - len(content)] if content[:1] not in ("", "#") else ""
    return indent + content.replace("\t", " ") if "\t" in line else line
