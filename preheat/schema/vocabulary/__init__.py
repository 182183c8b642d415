"""Read a phrase from a schedule or a legend as one of our words, and the facts that it states besides.

A phrase means a word only if all of it is accounted for: by a name of that word, and by qualifiers that are
listed for that word. So "steel with copper connections" is neither steel nor copper.

The YAML files here hold one vocabulary for each kind of value. Each gives its words, and under each word:

    names: ...             what it is called; `names key=value; key=value` also state those facts
    harmless: ...          qualifiers that could change no verdict
    sets key=value: ...    qualifiers that state a fact
    also: ...              lists of qualifiers, from `shared`

`all` holds the qualifiers of every word, and `like` names a vocabulary to start from. Terms are matched in
any case or spacing, in the plural, and failing that with their abbreviations spelt out.
`~` in a term is any number, and in a fact it is that number.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import dropwhile, islice, product
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from preheat.schema.part_types import PART_TYPES
from preheat.schema.words import LOOKALIKES

PARTS = "part"

_JOINING = ("and", "with")
_MOST_TOKENS = 40
_MOST_WORDINGS = 64
_LONGEST_TERM = 9  # tokens
_SIGNS = LOOKALIKES | str.maketrans(
    {
        **dict.fromkeys("&+", " and "),
        **dict.fromkeys("®™°º'’", ""),
        **dict.fromkeys(',;:()[]_"“”″', " "),
        **{"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "Ω": " ohm", "@": " at ", "~": " "},
    }
)
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d]+|[^\s./-]")
# In lower case and without its stops, "no" says that there is none.
_NORMALLY_OPEN = re.compile(r"\bNO\b|\b[Nn][./][Oo]\b|\(no\)")


@dataclass(frozen=True)
class Meaning:
    """What a phrase says. `facts` are other keys of its section, as a design file would write them."""

    word: str
    facts: Mapping[str, str] = field(default_factory=dict)


class _Term(NamedTuple):
    is_name: bool
    facts: tuple[tuple[str, str], ...]
    text: str


@lru_cache(maxsize=2048)
def read_phrase(vocabulary: str, text: str, among: Collection[str] | None = None) -> Meaning | None:
    """Find the one word that `text` means, among all of a vocabulary's or only some.

    >>> read_phrase("pipe-material", "Type K hard-drawn copper")
    Meaning(word='copper', facts={'type': 'K'})
    >>> read_phrase("pipe-material", "copper-clad steel") is None
    True
    """
    text = _NORMALLY_OPEN.sub(" normally open ", text) if vocabulary == PARTS else text
    tokens = _tokens(text)
    if not 0 < len(tokens) <= _MOST_TOKENS:
        return None
    if meaning := _meaning(vocabulary, tokens, among):
        return meaning
    wordings = [*_spelt_out(tokens)]
    if "," in text:  # as a parts list has it: "gauge, pressure"
        wordings += _spelt_out(_tokens(" ".join(reversed(text.split(",")))))
    if vocabulary != PARTS and " " not in text and len(text) <= _MOST_TOKENS:
        wordings += _split_once(tokens)
    found = [each for wording in wordings if (each := _meaning(vocabulary, wording, among))]
    if not found and len(tokens) <= _LONGEST_TERM:
        found = [each for wording in wordings for each in _interrupted(vocabulary, wording, among)]
    return found[0] if found and all(each == found[0] for each in found) else None


def _spelt_out(tokens: list[str]) -> Iterator[list[str]]:
    """Give each way to read the abbreviations among the tokens."""
    choices = ((token, *_abbreviations().get(token, ())) for token in tokens)
    return map(list, islice(product(*choices), _MOST_WORDINGS))


def _interrupted(vocabulary: str, tokens: list[str], among: Collection[str] | None) -> Iterator[Meaning]:
    """Read a name that has a harmless word inside it, as `flexible pump connector` has."""
    for index, token in enumerate(tokens[1:-1], 1):
        meaning = token not in _JOINING and _meaning(vocabulary, tokens[:index] + tokens[index + 1 :], among)
        if meaning and _terms(vocabulary, meaning.word).get(token) == _Term(False, (), token):
            yield meaning


def _split_once(tokens: list[str]) -> Iterator[list[str]]:
    """Give each way in which two words may have been run together, as in `TypeL`."""
    for index, token in enumerate(tokens):
        for cut in range(1, len(token) if token.isalpha() else 0):
            if token[:cut] not in ("a", "in"):  # these would turn a word into its opposite
                yield [*tokens[:index], token[:cut], token[cut:], *tokens[index + 1 :]]


def _meaning(vocabulary: str, tokens: list[str], among: Collection[str] | None) -> Meaning | None:
    spans = [list(_spellings(tokens, start)) for start in range(len(tokens))]
    names = _names(vocabulary)
    named = {word for each in spans for _, spelling, _ in each for word in names.get(spelling, ())}
    covers = {
        word: cover
        for word in named
        if (among is None or word in among) and (cover := _cover(spans, _terms(vocabulary, word)))
    }
    # A phrase that is one name needs no taking apart.
    covers = {word: cover for word, cover in covers.items() if len(cover) == 1} or covers
    if len(covers) != 1:
        return None
    ((word, cover),) = covers.items()
    if vocabulary == PARTS and _joins_two_parts(cover):
        return None
    stated = dict.fromkeys(fact for term in cover for fact in term.facts)
    facts = dict(stated.keys())
    return Meaning(word, facts) if len(facts) == len(stated) else None


def _joins_two_parts(cover: list[_Term]) -> bool:
    """Tell whether a part follows "and" or "with": a ball valve with a drain is not just a drain."""
    after = dropwhile(lambda term: term.text not in _JOINING, cover)
    return any(term.is_name or term.text in ("valve", "ball valve", "pump", "tank") for term in after)


def named_in(vocabulary: str, text: str) -> set[str]:
    """Find the words of which a name stands somewhere in `text`. That is not to understand it."""
    wordings, names = _spelt_out(_tokens(text)[:_MOST_TOKENS]), _names(vocabulary)
    spans = (
        span for tokens in wordings for start in range(len(tokens)) for span in _spellings(tokens, start)
    )
    return {word for _, spelling, _ in spans for word in names.get(spelling, ())}


def words_of(vocabulary: str) -> tuple[str, ...]:
    """List every word of a vocabulary."""
    return tuple(word for word in _entries(vocabulary) if word != "all")


def names_of(vocabulary: str, word: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Give each name of a word as the data spells it, with the facts that it states."""
    for term in _listed(_entries(vocabulary)[word]):
        if term.is_name:
            yield term.text, dict(term.facts)


def is_remark(text: str, *kinds: str) -> bool:
    """Tell whether `text`, beside a figure of one of these kinds, leaves that figure as it is."""
    words = ["figure", *(kind for kind in kinds if kind in _entries("remark"))]
    terms = {spelling: _Term(True, (), spelling) for word in words for spelling in _terms("remark", word)}
    tokens = _tokens(text)[: _MOST_TOKENS + 1]
    spans = [list(_spellings(tokens, start)) for start in range(len(tokens))]
    return not tokens or (len(tokens) <= _MOST_TOKENS and _cover(spans, terms) is not None)


def _tokens(text: str) -> list[str]:
    inches = re.sub(r'(?<=[\d¼½¾])["”″]', " in ", text)
    plain = re.sub(r"\bw/(?!o\b)", " with ", inches.translate(_SIGNS).lower())
    return _TOKEN.findall(re.sub(r"(?<=\d)#", " lb ", plain).replace("#", " no "))


def _spellings(tokens: list[str], start: int) -> Iterator[tuple[int, str, list[str]]]:
    """Give each term that could start at a token: where it ends, its spelling, and the numbers in it."""
    literal, general, numbers = "", "", list[str]()
    for end, token in enumerate(tokens[start : start + _LONGEST_TERM], start + 1):
        literal += token
        if token[0].isdigit():
            general, numbers = general.removesuffix("~") + "~", [*numbers, token]
        else:
            general += token
        yield end, literal, numbers
        if numbers:
            yield end, general, numbers
        if len(token) > 3 and token.endswith("s"):
            yield end, literal[:-1], numbers


def _cover(spans: list[list[tuple[int, str, list[str]]]], terms: Mapping[str, _Term]) -> list[_Term] | None:
    """Account for every token with the fewest terms, of which one at least is a name."""
    best: dict[tuple[int, bool], list[_Term]] = {(0, False): []}
    for start, each in enumerate(spans):
        for end, spelling, numbers in each:
            term = terms.get(spelling)
            if term and any("~" in value for _, value in term.facts):
                facts = tuple((key, value.replace("~", "".join(numbers))) for key, value in term.facts)
                term = term._replace(facts=facts) if len(numbers) == 1 else None
            for named in (False, True):
                if term and (before := best.get((start, named))) is not None:
                    reached = (end, named or term.is_name)
                    if reached not in best or len(before) + 1 < len(best[reached]):
                        best[reached] = [*before, term]
    return best.get((len(spans), True))


@cache
def _data() -> dict[str, Any]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    files = sorted(Path(__file__).parent.glob("*.yaml"))
    return {name: each for file in files for name, each in yaml.load(file.read_bytes(), loader).items()}


@cache
def _abbreviations() -> dict[str, list[str]]:
    words: dict[str, list[str]] = {}
    for word, forms in _data()["abbreviations"].items():
        for form in forms.split(", "):
            words.setdefault(form, []).append(word)
    return words


@cache
def _entries(vocabulary: str) -> dict[str, list[Mapping[str, str]]]:
    own = dict(_data()[vocabulary])
    entries = dict(_entries(own.pop("like"))) if "like" in own else {}
    if vocabulary == PARTS:
        entries = {
            each.id: [{"names": ", ".join((each.name, *each.also_called))}] for each in PART_TYPES.values()
        }
    for word, entry in own.items():
        entries[word] = [*entries.get(word, ()), {"names": entry} if isinstance(entry, str) else entry]
    return entries


def _listed(entries: list[Mapping[str, str]]) -> Iterator[_Term]:
    for entry in entries:
        for heading, texts in entry.items():
            kind, _, stated = heading.partition(" ")
            if kind == "also":
                yield from _listed([_data()["shared"][name] for name in texts.split(", ")])
                continue
            pairs = (fact.partition("=") for fact in stated.split("; ") if fact)
            facts = tuple((key, value) for key, _, value in pairs)
            yield from (_Term(kind == "names", facts, text) for text in texts.split(", "))


@cache
def _spelling(term: str) -> str:
    return re.sub(r"[\s/-]|\.(?!\d)", "", term.lower().replace("&", "and").replace("'", ""))


@cache
def _names(vocabulary: str) -> dict[str, set[str]]:
    """Index the words by the spellings of their names."""
    names: dict[str, set[str]] = {}
    for word in words_of(vocabulary):
        entries = _entries(vocabulary)[word]
        own = [texts for entry in entries for heading, texts in entry.items() if heading.startswith("names")]
        for text in ", ".join((word, *own)).split(", "):
            names.setdefault(_spelling(text), set()).add(word)
    return names


@cache
def _terms(vocabulary: str, word: str) -> dict[str, _Term]:
    entries = _entries(vocabulary)
    listed = _listed(
        [_data()["shared"]["anywhere"], *entries.get("all", ()), {"names": word}, *entries[word]]
    )
    return {_spelling(term.text): term for term in sorted(listed, key=lambda term: term.is_name)}
