"""Write a figure, a size or a fitting as the design's author would."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import Any, Literal

from preheat.network.parts import Node
from preheat.repair.drafts import Draft, Edit
from preheat.repair.remedies import Proposal
from preheat.schema.files.tree import KeyPath
from preheat.schema.part_names import read_part
from preheat.schema.quantities import parse_quantity
from preheat.schema.tube import TubeSize, parse_tube_size
from preheat.schema.units import LENGTH, Dimension

Rounding = Literal["up", "down", "near"]
_ONE_NUMBER = re.compile(r"(\D*)(\d[\d,.]*(?:[ -]\d+/\d+|/\d+)?)(\D*(?:(?<=[a-zA-Z])[23]\D*)?)")


def figure(
    draft: Draft, value: float, dimension: Dimension, like: Any, way: Rounding, digits: int = 2
) -> str:
    """Write an SI value in the unit and words of `like`, or else in the design's units."""
    for model in (
        like,
        dimension.show(dimension.to_si(1, dimension.unit(draft.design.units)), draft.design.units),
    ):
        if found := _ONE_NUMBER.fullmatch(str(model)):
            with suppress(ValueError):
                quarter, half = (
                    parse_quantity(f"{found[1]}{each}{found[3]}", dimension) for each in (0.25, 0.5)
                )
                number = rounded(0.25 + 0.25 * (value - quarter) / (half - quarter), way, digits)
                return f"{found[1]}{number:{',' if ',' in found[2] and number >= 1000 else ''}.10g}{found[3]}"
    return dimension.show(value, draft.design.units)


def rounded(number: float, way: Rounding, digits: int) -> float:
    """Round to some significant figures, keeping every whole digit below a thousand.

    >>> rounded(26.4, "up", 2), rounded(862.3, "down", 2), rounded(1234, "up", 2)
    (27.0, 862.0, 1240.0)
    """
    if abs(number) < 1e-9:
        return 0.0
    size = math.floor(math.log10(abs(number)))
    step = 10.0 ** (size + 1 - (max(digits, 3) if size >= 2 else digits))
    steps = round(number / step, 4)
    whole = math.ceil(steps) if way == "up" else math.floor(steps) if way == "down" else round(steps)
    return round(whole * step, 10)


def size_text(draft: Draft, size: TubeSize, like: Any) -> str:
    """Write a pipe size as `like` is written: `2 in`, `2"`, `DN50` or `54 mm`."""
    if found := _ONE_NUMBER.fullmatch(str(like)):
        metric = "mm" in found[3] or "DN" in found[1].upper()
        names = [str(size.dn), size.name] if metric else [size.name]
        names = names[::-1] if size.standard == "en-1057" and not found[1] else names
        for name in [f"{size.nominal_inches:g}"] * ("." in found[2] and not metric) + names:
            with suppress(ValueError):
                if parse_tube_size(text := f"{found[1]}{name}{found[3]}").of_standard(size.standard) == size:
                    return text
    return size.show(draft.design.units)


def type_text(draft: Draft, kind: str) -> str:
    """Give the design's own name for a type of part, or else ours in its style."""
    for text in _type_names(draft):
        if (meaning := read_part(text)) and meaning.word == kind and not meaning.facts:
            return text
    return word(draft, kind)


def word(draft: Draft, keyword: str) -> str:
    """Write a keyword with spaces, if the design writes its types so."""
    names = list(_type_names(draft))
    spaced = sum(" " in each for each in names) > sum("-" in each for each in names)
    return keyword.replace("-", " ") if spaced else keyword


def truth(value: bool, like: Any) -> str:
    yes, no = ("yes", "no") if str(like).lower() not in ("true", "false", "none") else ("true", "false")
    return yes if value else no


def _type_names(draft: Draft) -> Iterator[str]:
    for node in draft.network.fittings:
        item = draft.written(*draft.place(node))
        yield str(item.get("type", "") if isinstance(item, dict) else item)


def point(draft: Draft, *metres: float) -> list[str]:
    """Write coordinates in the design's own unit."""
    unit = draft.design.coordinates
    if not unit:
        return [LENGTH.show(each, draft.design.units, 5).replace(",", "") for each in metres]
    return [f"{round(each / LENGTH.sizes[unit], 3 if unit == 'm' else 2) + 0.0:.10g}" for each in metres]


def level_with(draft: Draft, node: Node) -> Any:
    """Make the item that brings a path to where a node is."""
    if node.xy:
        return point(draft, *node.xy, node.level())
    return {"elevation": figure(draft, node.level(), LENGTH, None, "near", 4)}


def describe(node: Node) -> str:
    """Name a part for a sentence."""
    return f"{node.stated_name} {node.tag}"


def setting(draft: Draft, what: str, path: KeyPath, text: str) -> Proposal:
    """Propose one new value."""
    old = draft.written(*path)
    was = f" from {old}" if isinstance(old, str) else ""
    return Proposal(f"Changed {what}{was} to {text}.", [Edit("set", path, text)])


def placed_like(draft: Draft, node: Node) -> dict[str, Any]:
    """Give the keys that stand a new component where a node is, as far as that is known."""
    place = level_with(draft, node) if node.z is not None else {}
    return {"at": place} if isinstance(place, list) else place


def new_tag(draft: Draft, like: str) -> str:
    """Number a new component in the series of another: `R4` after `R1`, `R2` and `R3`."""
    stem = like.rstrip("0123456789")
    return next(tag for number in count(1) if not draft.named(tag := f"{stem}{number}"))
