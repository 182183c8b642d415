"""Users' text, made safe to put in XML, HTML and spreadsheets."""

import re

# XML cannot hold most of these, and the others are unseen or reorder the text around them.
_CONTROLS = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """
    >>> printable("B\\x1b[2J-1")
    'B\ufffd[2J-1'
    """
    return _CONTROLS.sub("\ufffd", text)
