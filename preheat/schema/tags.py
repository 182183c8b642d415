"""The tags of components and fittings, and how a path names a component."""

import re
from collections.abc import Collection, Mapping
from itertools import chain

from preheat.schema import limits
from preheat.schema.files.errors import UnknownNameError, listed, quoted
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.trade_names import meant_by
from preheat.schema.vocabulary import PARTS, read_phrase
from preheat.schema.words import LOOKALIKES, fold, keyword, within

Ports = Mapping[str, tuple[str, ...] | None]  # by tag; None where any port will do

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)*")


def plain_tag(text: str) -> str:
    """A tag stays as typed, but for the long dashes and the spaces that cannot be seen."""
    return " ".join(text.translate(LOOKALIKES).split())


def parse_tag(text: str) -> str:
    tag = plain_tag(text)
    if not tag:
        raise ValueError("A tag cannot be blank.")
    if len(tag) > limits.TAG_CHARACTERS:
        raise ValueError(f"The tag {quoted(tag)} passes the limit of {limits.TAG_CHARACTERS} characters.")
    if "." in tag and not _NUMBER.fullmatch(tag):
        raise ValueError(f"The tag {quoted(tag)} has a dot, which paths use to name a port.")
    return tag


def split_reference(text: str) -> tuple[str, str | None]:
    """The tag and port that a path names. A tag that is only a number may hold dots.

    >>> split_reference("HX-1.hot_in"), split_reference("3.10"), split_reference("3.10.top")
    (('HX-1', 'hot_in'), ('3.10', None), ('3.10', 'top'))
    """
    tag, dot, port = text.rpartition(".")
    return (tag.strip(), port.strip()) if dot and not _NUMBER.fullmatch(text) else (text, None)


def is_like_a_tag(text: str, tags: Collection[str]) -> bool:
    """Tell whether a word of a path is meant for a tag, a port or a length, and so for no fitting.

    >>> [is_like_a_tag(text, ["CW", "Solar Tank"]) for text in ("P-9", "CWW", "solar tnak", "PRV")]
    [True, True, True, False]
    """
    typed = fold(text)
    if meant_by(text, FITTING_TYPES):
        return False
    if not re.search(r"[^\W\d]{3}", text) or re.fullmatch(
        r"\S+\.\w\w+|\S*\d\S*|\w+ \d+\w?|[\d./ -]+ ?\w+", text
    ):
        return True
    stems = {typed, fold(split_reference(text)[0])}
    return any(within(stem, fold(tag), 1 + (len(stem) > 7)) for tag in tags for stem in stems)


def parse_reference(text: str, components: Ports | None, fittings: Collection[str]) -> str:
    """`TAG` or `TAG.port`, in one spelling. It is checked against `components`, if they are known."""
    reference = plain_tag(text)
    if components is None or (reference in components and not components[reference]):
        return reference
    tag, port = (reference, None) if reference in components else split_reference(reference)
    if tag not in components:
        raise _unknown(tag, components, fittings)
    ports = components[tag]
    if ports is None:
        return f"{tag}.{keyword(port).replace('-', '_')}" if port else tag
    if not ports:
        raise ValueError(f"{tag} has no ports. Write {quoted(tag)} alone.")
    for name in ports:
        if port is not None and fold(port) == fold(name):
            return f"{tag}.{name}"
    if port and (meaning := read_phrase("port", port, ports)):
        return f"{tag}.{meaning.word}"
    choices = listed((f"{tag}.{name}" for name in ports), "or")
    if port is None:
        raise ValueError(f"{quoted(tag)} needs a port: {choices}.")
    raise UnknownNameError(f"{tag} has no port {quoted(port)}. It has {listed(ports, 'and')}.", port, ports)


def _unknown(tag: str, components: Ports, fittings: Collection[str]) -> ValueError:
    if not tag:
        return ValueError("is blank.")
    if re.fullmatch(r"[-+]?[\d.]+(?: ?(?:ft|in|m|mm|'|\"))?|[\d /-]+ ?(?:in|\")|DN ?\d+", tag):
        return ValueError(
            f"{quoted(tag)} is not a tag. Write a point like [10, 8, 26], a length like {{length: 12 ft}} "
            "and a size like {size: 2 in}."
        )
    if read_phrase(PARTS, tag):
        message = (
            f"{quoted(tag)} is not a component's tag. List it under 'components', and write its tag here."
        )
        return UnknownNameError(message, tag, components)
    message = f"{quoted(tag)} is neither a component's tag nor a fitting."
    return UnknownNameError(message, tag, chain(components, fittings))
