"""Keywords in any case or spacing, words that are not understood, and misspellings."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeVar

NONE = "none"
# Long dashes and full-width characters, as the plain ones that they look like.
LOOKALIKES = {ord(dash): "-" for dash in "‐‑‒–—―−﹣"} | {0xFEE0 + code: chr(code) for code in range(33, 127)}

_SEPARATORS = str.maketrans("", "", " \t\n_-./&,")
_PLACEHOLDERS = frozenset({"", "?", "??", "???", "tbd", "tba", "tbc", "unknown", "unk", "na", "later", "vif"})
# What sends the reader elsewhere, or to a later day. Whatever follows such an opening, no fact is stated.
_ELSEWHERE = re.compile(
    r"""[(\[]?(
        t\.?b\.?[dac] | unknown | pending | varies | nic | see | refer | delegated | verify | field\ verify
      | to\ (follow|suit)
      | to\ be\ (determined|confirmed|advised|selected|verified|provided|sized|decided|coordinated)
      | not\ (yet\ )?(stated|shown|given|specified|known|indicated|listed|scheduled|selected|determined
            |available|applicable|in\ contract)
      | as\ (specified|scheduled|shown|noted|indicated|required|req'?d|needed|directed|recommended|selected)
      | ((as\ )?per|(sized\ |selected\ )?by|in)\ (the\ )?((collector|tank|pump|solar|controls?|equipment)\ )?
            (specs?|specifications?|plans?|drawings?|dwgs?|schedules?|details?|submittals?|shop|div|division
            |section|code|mfr|mfgr?|manuf|manufacturer|vendor|supplier|contractor|installer|others|owner
            |government|engineer|structural|architect|oem)
      | (mfr|mfgr?|manufacturer|factory|vendor|contractor)\.?(['’]?s)?
            \ (standard|std|option|choice|to|recommend\w*)
    )(?=$|[\ ,;:)\]'’]|\.(?!\w))""",
    re.VERBOSE,
)
_NEGATIONS = ("un", "non")

T = TypeVar("T")


class Word(str):
    """One of our words, which the file put another way. A user's rule pack may name it that way."""

    typed: str


class Unread(Word):
    """Text that was not understood. It may be printed, and is no fact: pass it through `need` or `known`."""

    reason: str  # completes a sentence that opens with the key
    remedy: str

    def __str__(self) -> str:
        return self  # so that str() does not turn it into a fact


def understood(word: str, typed: str) -> str:
    """Make `word` remember how it was typed."""
    if keyword(typed) == word:
        return word
    remembering = Word(word)
    remembering.typed = typed
    return remembering


def unread(typed: str, reason: str, remedy: str) -> Unread:
    """Mark text as not understood."""
    text = Unread(" ".join(typed.split()))
    text.typed, text.reason, text.remedy = typed, reason, remedy
    return text


def known(value: T) -> T | None:
    """Take a word that was not understood as one that was left out."""
    return None if isinstance(value, Unread) else value


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """A type or other keyword in its one spelling.

    >>> keyword(" Ball  Valve")
    'ball-valve'
    """
    return re.sub(r"[\s_-]+", "-", text.translate(LOOKALIKES).strip().lower())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What is left of a word without its case and spacing. Two spellings of it fold alike.

    >>> fold("T&P Relief Valve") == fold("tp_relief-valve")
    True
    """
    return text.translate(LOOKALIKES).translate(_SEPARATORS).lower()


def is_none(value: Any) -> bool:
    """Whether the file says that there is none of something."""
    return fold(value) in (NONE, "no", "false") if isinstance(value, str) else value == []


def is_placeholder(value: Any) -> bool:
    """Tell whether the file says that a value is not known here, as with `TBD`, `n/a` or `see specs`.

    >>> [is_placeholder(text) for text in ("TBD by mfr", "See spec 23 56 13", "per ASTM B88")]
    [True, True, False]
    """
    return isinstance(value, str) and (fold(value) in _PLACEHOLDERS or _points_elsewhere(value))


def is_awaited(value: Any) -> bool:
    """Tell whether a placeholder says that there is a value still to come, which `n/a` does not."""
    return is_placeholder(value) and fold(value) not in ("", "na", "notapplicable")


def _points_elsewhere(text: str) -> bool:
    return not text[:1].isdigit() and (
        fold(text) in ("notstated", "notshown") or bool(_ELSEWHERE.match(" ".join(text.lower().split())))
    )


def misspelt(text: str, words: Iterable[str], shortest: int = 5) -> str | None:
    """The known word that `text` is a slip of the fingers from: one letter, or two in a long word.

    Short words and those with digits are too close to other real choices to tell.

    >>> misspelt("coper", ["copper"]), misspelt("untempered", ["tempered"]), misspelt("sn97", ["sn96"])
    ('copper', None, None)
    """
    typed = fold(text)
    if len(typed) < 4 or not typed.isalpha():
        return None
    for word in words:
        wanted = fold(word)
        opposite = any(typed.replace(prefix, "", 1) == wanted for prefix in _NEGATIONS)
        slips = 2 if len(wanted) >= 10 else 1 if len(wanted) >= 5 else 0
        if shortest <= len(wanted) < 5 and sorted(typed) == sorted(wanted):
            slips = 1  # two letters swapped
        if not opposite and within(typed, wanted, slips):
            return word
    return None


def within(first: str, second: str, slips: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped turn one word into the other."""
    if first == second:
        return True
    if slips == 0 or abs(len(first) - len(second)) > slips:
        return False
    same = next(
        (index for index, pair in enumerate(zip(first, second, strict=False)) if len(set(pair)) > 1), None
    )
    if same is None:
        return True
    first, second = first[same:], second[same:]
    swapped = first[1:2] + first[:1] + first[2:]
    rests = ((first[1:], second[1:]), (first[1:], second), (first, second[1:]), (swapped, second))
    return any(within(*rest, slips - 1) for rest in rests)
