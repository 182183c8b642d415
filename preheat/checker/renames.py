"""Follow a part from one submittal to the next by its place in the piping, whatever it is now called."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from hashlib import sha256

from preheat.network.parts import reading_order
from preheat.network.piping import Network

_REACH = 4  # components away, as far as a place is described
# By tag: its type, its own position, and then digests of ever more of the piping around it.
Places = Mapping[str, Sequence[str]]


def places_in(network: Network) -> dict[str, list[str]]:
    """Describe where each component stands, without using any tag."""
    nodes = {tag: next(iter(ports.values())) for tag, ports in network.ports.items()}
    joined: dict[str, list[tuple[str, str]]] = {tag: [] for tag in nodes}
    for leg in network.legs:
        for here, there, way in ((leg.start, leg.end, "to"), (leg.end, leg.start, "from")):
            if here.tag in nodes and there.tag in nodes:
                joined[here.tag].append((f"{here.port} {way} {there.port}", there.tag))
    around = {tag: node.kind for tag, node in nodes.items()}
    places = {
        tag: [node.kind, _digest((getattr(node.component, "row", None), node.xy))]
        for tag, node in nodes.items()
    }
    for _ in range(_REACH):
        around = {
            tag: _digest((around[tag], sorted((way, around[other]) for way, other in joined[tag])))
            for tag in nodes
        }
        for tag in nodes:
            places[tag].append(around[tag])
    return places


def _digest(value: object) -> str:
    return sha256(repr(value).encode()).hexdigest()[:6]


def renames(old: Places, new: Places) -> dict[str, str]:
    """Give the new tag of each component whose tag has changed.

    Where the piping is unchanged, place alone decides, so swapped tags are followed too. Otherwise a tag that
    is still there keeps its meaning, and each that has gone takes the most alike of those that have come.
    """
    same_piping = Counter(each[-1] for each in old.values()) == Counter(each[-1] for each in new.values())

    def stays(tag: str) -> bool:
        return tag in old and tag in new and old[tag][0] == new[tag][0] and (not same_piping or _same(tag))

    def _same(tag: str) -> bool:
        return list(old[tag]) == list(new[tag])

    def likeness(pair: tuple[str, str]) -> tuple[int, bool, bool]:
        before, after = old[pair[0]], new[pair[1]]
        return sum(map(str.__eq__, before[2:], after[2:])), before[1] == after[1], pair[0] == pair[1]

    gone, come = ([tag for tag in sorted(tags, key=reading_order) if not stays(tag)] for tags in (old, new))
    pairs = [(before, after) for before in gone for after in come if old[before][0] == new[after][0]]
    found: dict[str, str] = {}
    taken = set()
    for before, after in sorted(pairs, key=likeness, reverse=True):
        if before not in found and after not in taken:
            found[before] = after
            taken.add(after)
    return {before: after for before, after in found.items() if before != after}


def renamed(name: str, tags: Mapping[str, str]) -> str:
    """Put new tags in a subject's name, and in the tags that were made from them for fittings.

    >>> [renamed(each, {"B-1": "SC-1"}) for each in ("S1 to B-1", "B-10", "RV-B1-O")]
    ['S1 to SC-1', 'B-10', 'RV-SC1-O']
    """
    if not tags:
        return name
    words = {f"-{_short(old)}-": f"-{_short(new)}-" for old, new in tags.items()} | dict(tags)
    whole = "|".join(map(re.escape, sorted(tags, key=len, reverse=True)))
    inner = "|".join(re.escape(f"-{_short(old)}-") for old in tags)
    return re.sub(rf"(?<![\w-])(?:{whole})(?![\w-])|{inner}", lambda found: words[found[0]], name)


def _short(tag: str) -> str:
    return tag.replace("-", "").replace(" ", "")
