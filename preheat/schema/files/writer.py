"""Write plain data as YAML that is pleasant to edit: short lines, comments, and text quoted safely."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

WIDTH = 110
_INDENT = "  "
_PLAIN = re.compile(r"(?:-?[^\W_]|[/.])(?:[\w %/.+()-]|:(?=\w))*(?<! )")
_TYPED = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?|true|false")


@dataclass(frozen=True)
class Noted:
    """A value with a comment after it, or with a `heading` on the line above."""

    value: Any
    note: str = ""
    heading: str = ""


def as_yaml(mapping: dict[str, Any]) -> str:
    """Write a mapping whose single values are all strings."""
    return "".join(f"{line}\n" for line in _mapping(mapping, ""))


def as_comment(text: str) -> str:
    return "".join(f"# {line}".rstrip() + "\n" for line in text.splitlines())


def scalar(text: str) -> str:
    """Quote a value, unless any YAML reader would take it as written.

    >>> [scalar(text) for text in ("24 ft", "40", "NO", "007", "Bldg #4: east")]
    ['24 ft', '40', '"NO"', '"007"', '"Bldg #4: east"']
    """
    if is_typed(text) or (_PLAIN.fullmatch(text) and not _has_other_meaning(text)):
        return text
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=2**30).rstrip("\n")


def is_typed(text: str) -> bool:
    """Tell whether text is a number or truth value that YAML and JSON both write as it stands."""
    return bool(_TYPED.fullmatch(text))


def without_notes(value: Any) -> Any:
    if isinstance(value, Noted):
        return without_notes(value.value)
    if isinstance(value, dict):
        return {key: without_notes(item) for key, item in value.items()}
    return [without_notes(item) for item in value] if isinstance(value, list | tuple) else value


def _has_other_meaning(text: str) -> bool:
    """Tell whether YAML 1.1 takes it for a number, a date, a truth value or nothing."""
    return any(pattern.match(text) for _, pattern in yaml.SafeLoader.yaml_implicit_resolvers.get(text[0], ()))


def _mapping(mapping: dict[str, Any], indent: str) -> Iterator[str]:
    for key, value in mapping.items():
        yield from block_lines(f"{indent}{scalar(key)}:", value, indent)


def block_lines(lead: str, value: Any, indent: str) -> Iterator[str]:
    """Write the lines of one key or list item, whose first starts with `lead`."""
    noted = value if isinstance(value, Noted) else Noted(value)
    value, note, inner = noted.value, f"  # {noted.note}" if noted.note else "", indent + _INDENT
    if noted.heading:
        yield f"{indent}# {noted.heading}"
    flow = in_line(value) if _fits_a_line(value) else None
    if flow is not None and (len(f"{lead} {flow}") <= WIDTH or not isinstance(value, dict | list)):
        line = f"{lead} {flow}"
        yield from [line + note] if len(line + note) <= WIDTH or not note else [indent + note.lstrip(), line]
    elif isinstance(value, dict) and lead.endswith("-"):
        first, *others = _mapping(value, inner)
        yield from (f"{lead} {first.lstrip()}{note}", *others)
    elif isinstance(value, dict):
        yield from (f"{lead}{note}", *_mapping(value, inner))
    elif flow is not None:
        yield from _wrapped(lead, [in_line(item) for item in value])
    else:
        yield f"{lead}{note}"
        for item in value:
            yield from block_lines(f"{inner}-", item, inner)


def in_line(value: Any) -> str:
    """Write a value in flow style, on one line.

    >>> in_line([{"size": "1 in"}, ["10", "8"], "a, b"])
    '[{size: 1 in}, [10, 8], "a, b"]'
    """
    if isinstance(value, Noted):
        return in_line(value.value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{scalar(key)}: {in_line(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(in_line, value))}]"
    return "null" if value is None else scalar(value)


def _fits_a_line(value: Any) -> bool:
    """Tell whether flow style suits a value: it holds no comment, and no list of mappings."""
    if isinstance(value, Noted) or (isinstance(value, list) and value and isinstance(value[0], dict)):
        return False
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return all(map(_fits_a_line, items))


def _wrapped(lead: str, items: list[str]) -> Iterator[str]:
    line = f"{lead} [{items[0]}"
    for item in items[1:]:
        if len(f"{line}, {item}]") > WIDTH:
            yield f"{line},"
            line = " " * (len(lead) + 2) + item
        else:
            line += f", {item}"
    yield f"{line}]"
