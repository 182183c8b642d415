"""Remedies for the array's angles, rows and banks, and for a place that one wrong coordinate has spoilt."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from preheat.network.parts import Node
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import figure, point, setting
from preheat.schema.components import Bank
from preheat.schema.files.tree import KeyPath
from preheat.schema.units import ANGLE, FOOT, LENGTH

_Point = tuple[float, float, float]
_MOST_TRIED = 4
_OF_LEVELS = ("point_is_served", "top_pressure")
_SLIP = 20 * FOOT  # a level that is this far out of line was not meant
_CLASHES = (
    *("pipes_are_clear", "equipment_is_clear", "path_length_spread", "row_spacing", "bank_is_unshaded"),
    *("bank_is_on_roof", "bank_is_clear", "bank_is_above_roof", "bank_blocks_nothing", "roof_is_under_banks"),
)


def _length(offsets: Iterable[Sequence[float]]) -> float:
    return sum(math.hypot(*each) for each in offsets)


def _skew(offsets: Iterable[Sequence[float]]) -> float:
    """Add up how far some pipes are from running along an axis."""
    return sum(sum(sorted(map(abs, each))[:2]) for each in offsets)


def _place(node: Node) -> _Point | None:
    return (*node.xy, node.z) if node.xy and node.z is not None else None


@remedy(Stage.ROUTING, *_CLASHES, *_OF_LEVELS, for_warnings=False)
def _out_of_line(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Change one coordinate to a neighbour's, where that makes the pipes to it run square."""
    offsets: dict[KeyPath, list[_Point]] = defaultdict(list)
    names: dict[KeyPath, tuple[str, _Point]] = {}
    spans = {id(pipe.span): pipe.span for pipe in draft.network.links if pipe.span and pipe.span.straight}
    for span in spans.values():
        for node, other in ((span.start, span.end), (span.end, span.start)):
            here, there = _place(node), _place(other)
            if here and there and not (node.fitting or other.fitting):
                path = ("components", node.tag, "at") if node.component else draft.place(node)
                offsets[path].append((there[0] - here[0], there[1] - here[1], there[2] - here[2]))
                at = node.component.at if node.component else None
                names[path] = node.tag or f"a bend in the run from {node.pipes[0].leg}", at or here
    gains = {}
    for path, around in offsets.items():
        for axis, shift in {(axis, round(each[axis], 6)) for each in around for axis in range(3)}:
            moved = [[part - shift * (at == axis) for at, part in enumerate(each)] for each in around]
            squarer, shorter = _skew(around) - _skew(moved), _length(around) - _length(moved)
            is_slip = axis == 2 and shorter > _SLIP
            if squarer > FOOT / 2 and (is_slip or breach.measure not in _OF_LEVELS):
                gains[path, axis, shift] = round(squarer + shorter, 3)
    best = sorted(gains, key=lambda each: (-gains[each], str(each)))
    for path, axis, shift in best[:_MOST_TRIED]:
        (name, at), old = names[path], draft.written(*path)
        if axis < len(old):
            (text,) = point(draft, at[axis] + shift)
            sentence = f"Moved {name} from {'xyz'[axis]} = {old[axis]} to {text}, in line with its pipes."
            yield Proposal(sentence, [Edit("set", (*path, axis), text)])


@remedy(Stage.ROUTING, "tilt_from_latitude")
def _tilt(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A flush array has its roof's tilt, which is a given."""
    limits, deviation = breach.comparison.limits, float(breach.comparison.reading.value or 0)
    banks = draft.design.all_of(Bank)
    own = [
        ("components", tag, "tilt") for tag in breach.comparison.reading.parts if banks[tag].tilt is not None
    ]
    path = own[0] if own else ("array", "tilt")
    if draft.design.array.mounting != "flush":
        target = abs(draft.facts.latitude) + ((limits.max if deviation > 0 else limits.min) or 0.0)
        text = figure(draft, target, ANGLE, draft.written(*path), "down" if deviation > 0 else "up")
        yield setting(draft, f"the tilt of {path[1] if own else 'the array'}", path, text)


@remedy(Stage.SETTINGS, "row_spacing")
def _row_spacing(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    path = ("array", "row_spacing")
    if not breach.item.placed and (old := draft.written(*path)):
        text = figure(draft, breach.comparison.limits.min or 0.0, LENGTH, old, "up")
        change = setting(draft, "the row spacing", path, text)
        yield Proposal(f"{change.sentence} Check the lengths of the pipes between the rows.", change.edits)


@remedy(Stage.ROUTING, "bank_sizes_in_a_system", "bank_collectors", for_warnings=False)
def _equal_banks(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Give every bank the commonest number of collectors, or else that of a bank which must stay."""
    counts = {tag: bank.collectors for tag, bank in draft.design.all_of(Bank).items() if bank.collectors}
    every = list(counts.values())
    for count in sorted(dict.fromkeys(every), key=every.count, reverse=True):
        if odd := [tag for tag, each in counts.items() if each != count]:
            edits = [Edit("set", ("components", tag, "collectors"), str(count)) for tag in odd]
            yield Proposal(f"Gave {', '.join(odd)} {count} collectors, like the other banks.", edits)


@remedy(Stage.SETTINGS, "array_azimuth")
def _azimuth(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """With coordinates, `azimuth` is the bearing of the whole sheet, and changing it would turn the roof."""
    limits, path = breach.comparison.limits, ("array", "azimuth")
    if draft.design.array.mounting != "flush" and not any(
        bank.at for bank in draft.design.all_of(Bank).values()
    ):
        west = float(breach.comparison.reading.value or 0) > 0
        degrees = int((limits.max if west else limits.min) or 0)
        equator = "north" if draft.facts.latitude < 0 else "south"
        text = f"{abs(degrees)} deg {'west' if west else 'east'} of {equator}"
        change = setting(draft, "the array's azimuth", path, text)
        yield Proposal(f"{change.sentence} Confirm that the turned banks fit the roof.", change.edits)
