"""Reword the library's messages for someone who sees forms, and neither a design file nor a command line."""

import re

from preheat.schema.design import Design
from preheat.schema.files.document import place_words
from preheat.schema.files.errors import InputError
from preheat.schema.labels import field_words, keys_of

_KEY = re.compile(rf"(?<![\w./-])(?:{'|'.join(keys_of(Design))})(?:\.[\w-]+)+")
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-Z])")
_FOR_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|'preheat |\{type:|^It occurs |station:")
_OUR_FILES = ("design.yaml", "brief.yaml", "decisions.yaml")  # whose lines the user never sees
_LINES = re.compile(r" \(lines? [\d, and]+\)| on lines? \d+(?:(?:,| and) \d+)*")
_FILE_SYNTAX = (
    (r"write 'obstructions: none'", "choose “There are none”"),
    (r"write '(\w+): ([\w -]+)' under (\w+)", r"set the \3's \1 to \2"),
    (r"'(\w+): ([\w -]+)' under (\w+)", r"the \3's \1 set to \2"),
    (r"(?<=[\d/ ])(ft|m)2\b", r"\1²"),
)


def plain(message: str) -> str:
    """Put labels in place of keys, and drop what is said of flags and line numbers.

    >>> plain("sizing needs load.daily_volume. Add it with --weather.")
    'Sizing needs the daily volume.'
    >>> plain("Put 608 ft2 on the ground, with 'mounting: ground' under array.")
    "Put 608 ft² on the ground, with the array's mounting set to ground."
    """
    for written, words in _FILE_SYNTAX:
        message = re.sub(written, words, message)
    first, *rest = _SENTENCE_END.split(_LINES.sub("", message))
    text = " ".join([first, *(each for each in rest if not _FOR_THE_TERMINAL.search(each))])
    text = _KEY.sub(lambda found: field_words(found[0]), text)
    text = re.sub(r"(?<![\w/.-])[a-z]+(?:_[a-z]+)+(?![\w-]|\.\w)", lambda key: key[0].replace("_", " "), text)
    return text[:1].upper() + text[1:]


def sentences(error: InputError) -> list[str]:
    """Word each fault. One that is said of a whole file starts with the file's name."""
    said = []
    for problem in error.problems:
        if problem.file and re.match(r"(is|has|shows|holds|does|cannot|would) ", problem.message):
            text = plain(problem.message)
            said.append(f"{problem.file} {text[0].lower()}{text[1:]}")
        else:
            is_upload = problem.line and problem.file not in _OUR_FILES
            place = f"{problem.file}, {place_words(problem.line or 0)}: " if is_upload else ""
            said.append(place + plain(problem.message))
    return said


def refusal(*said: str) -> InputError:
    return InputError.at("", None, " ".join(said))
