"""Word lists of names for findings, reports and sheets."""

from collections.abc import Iterable

from preheat.schema.files import errors


def listed(names: Iterable[str], joint: str = "and", most: int = 6) -> str:
    """Join names into a phrase that stays short however many there are.

    >>> listed(["B-1", "B-2", "B-3"]), listed("abcd", most=3), listed([])
    ('B-1, B-2 and B-3', 'a, b and 2 more', 'none')
    """
    shown = list(names)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1} more"]
    return errors.listed(shown, joint) if shown else "none"
