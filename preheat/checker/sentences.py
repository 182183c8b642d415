"""A rule's sentences. `{{ name }}` is replaced and nothing else happens, so a pack can run no code."""

import re
from collections.abc import Mapping

_PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}", re.DOTALL)
ALWAYS_KNOWN = ("subject", "value", "min", "max", "limit")


def placeholders(template: str) -> list[str]:
    return _PLACEHOLDER.findall(template)


def is_malformed(template: str) -> bool:
    """Whether it has a placeholder left open, or a template language's statement.

    >>> is_malformed("{{ value }"), is_malformed("{% if x %}"), is_malformed("{{ value }}")
    (True, True, False)
    """
    return any(mark in _PLACEHOLDER.sub("", template) for mark in ("{{", "}}", "{%"))


def fill(template: str, details: Mapping[str, str]) -> str:
    """
    >>> fill("Use {{ size }} for {{subject}}.", {"size": "2 in", "subject": "{{ size }}"})
    'Use 2 in for {{ size }}.'
    """
    return _PLACEHOLDER.sub(lambda match: details[match[1]], template)
