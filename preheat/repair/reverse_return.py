"""The remedy that repipes a direct return as a reverse return.

The return manifold keeps its place and is made to flow the other way, to a tee at its far end. A new length
of main leads back from there.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import pvariance
from typing import Any

from preheat.model.phrases import listed
from preheat.network.arrays import Array, arrays
from preheat.network.parts import LEVEL_TOLERANCE, Leg, Link, Node, legs_of
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import figure, level_with, new_tag, placed_like, point, size_text
from preheat.schema.quantities import parse_quantity
from preheat.schema.tube import TubeSize
from preheat.schema.units import FOOT, LENGTH
from preheat.schema.words import fold

_BESIDE = FOOT  # how far the new main lies from the manifold
_MOST_TRIED = 3


@dataclass(frozen=True, eq=False)
class _Reversal:
    """A stretch of the return that is to flow the other way."""

    pipes: list[Link]  # as it flows now, from the new outlet to the old
    stub: float  # how much of the first pipe stays with the branch, m

    @property
    def length(self) -> float:
        return sum(pipe.known_length() for pipe in self.pipes) - self.stub


@remedy(Stage.ROUTING, "path_length_spread")
def _reverse_return(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for array in arrays(breach.item):
        now = pvariance(array.path_lengths().values())
        spreads = {each: pvariance(_path_lengths(array, each)) for each in _reversals(array)}
        for each in sorted(spreads, key=spreads.__getitem__)[:_MOST_TRIED]:
            if spreads[each] < 0.95 * now:
                yield from _Repiping(draft, each).proposals()


@remedy(Stage.PIPE_SIZES, "path_length_spread")
def _longer_branches(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Where no manifold can be turned and the runs state their lengths, even them with longer returns."""
    for array in arrays(breach.item):
        lengths, edits, added = array.path_lengths(), [], []
        longest = max(lengths.values())
        short = [tag for tag in lengths if lengths[tag] < longest * (1 - (breach.comparison.limits.max or 0))]
        for tag in short:
            (leg,) = legs_of([array.back.paths[tag][-1][0]])
            pieces = [(*draft.after(pipe), "length") for pipe in leg.pipes if pipe.piece]
            whole = [("runs", leg.run_index, "length")] * (leg.run.length is not None)
            extra = longest - lengths[tag]
            for path in pieces[-1:] + whole:
                old = draft.written(*path)
                edits.append(
                    Edit(
                        "set",
                        path,
                        figure(draft, parse_quantity(old, LENGTH) + extra, LENGTH, old, "near", 3),
                    )
                )
            added.append(f"{tag} by {draft.facts.show(extra, LENGTH)}")
        if edits and not any(draft.network.node(tag, "top_left").xy for tag in short):
            yield Proposal(f"Lengthened the return from {listed(added)}, so that the paths are equal.", edits)


def _reversals(array: Array) -> Iterator[_Reversal]:
    """Yield each stretch from a bend or a tee on the way from some bank, down to a later tee."""
    ways = [[link for link, _ in reversed(path)] for path in array.back.paths.values()]
    stubs = {round(sum(pipe.known_length() for pipe in legs_of(way)[0].pipes), 3) for way in ways}
    seen = set()
    for way in ways:
        for first, pipe in enumerate(way):
            if not (pipe.leg and pipe.known_plan_length() and pipe.span):
                continue
            upstream = sum(each.known_length() for each in way[:first])
            # Where only its length is given, one piece may be both the branch and the manifold.
            within = [each - upstream for each in sorted(stubs)[:1] if not pipe.span.straight]
            for stub in [0.0, *(each for each in within if 0.01 < each < pipe.known_length() - 0.01)]:
                for last in (at for at in range(first, len(way)) if way[at].end.is_junction):
                    if (pipe, way[last], stub) not in seen and (stub or not pipe.start.is_major):
                        seen.add((pipe, way[last], stub))
                        yield _Reversal(way[first : last + 1], stub)


def _path_lengths(array: Array, reversal: _Reversal) -> list[float]:
    """Predict each bank's path. It gains twice the part of the stretch that it does not pass now."""
    lengths, stretch = array.path_lengths(), set(reversal.pipes)
    outlet, whole = reversal.pipes[-1].end, reversal.length
    for tag, path in array.back.paths.items():
        if any(link.end is outlet for link, _ in path):
            passed = sum(link.known_length() for link, _ in path if link in stretch)
            lengths[tag] += 2 * (whole - min(passed, whole))
    return list(lengths.values())


class _Repiping:
    """The runs that one reversal rewrites."""

    def __init__(self, draft: Draft, reversal: _Reversal) -> None:
        self.draft, self.reversal = draft, reversal
        self.first, self.outlet = reversal.pipes[0], reversal.pipes[-1].end
        self.far = self.first.start
        self.has_tee = self.far.kind == "tee" and not reversal.stub
        self.tag = self.far.tag if self.has_tee else new_tag(draft, self.outlet.tag)

    def proposals(self) -> Iterator[Proposal]:
        draft, legs = self.draft, legs_of(self.reversal.pipes)
        (main,) = legs_of(pipe for pipe in self.outlet.live_links if pipe.start is self.outlet)[:1]
        size = max(pipe.known_size() for pipe in self.reversal.pipes)
        paths: dict[Leg, list[tuple[TubeSize, list[Any]]]] = {}
        for leg in legs:
            pipes = [pipe for pipe in leg.pipes if pipe in self.reversal.pipes]
            paths[leg] = [(size, [leg.end.name, *self._backwards(pipes)])]
        if not self.has_tee:
            paths[legs[0]].insert(0, (legs[0].pipes[0].known_size(), self._branch(legs[0])))
        edits = []
        if not self.has_tee:
            kind = draft.written("components", self.outlet.tag, "type")
            edits.append(
                Edit("set", ("components", self.tag), {"type": kind, **placed_like(draft, self.far)})
            )
        sentence = (
            f"Repiped the return as a reverse return: it now flows from {self.outlet.tag} to "
            f"{'' if self.has_tee else 'a new tee '}{self.tag}, and the main leaves from there."
        )
        for way in self._mains(main):
            paths[main] = [(main.pipes[0].known_size(), [self.tag, *way])]
            yield Proposal(sentence, [*edits, *self._rewritten(paths)])

    def _length(self, metres: float) -> dict[str, str]:
        return {"length": figure(self.draft, metres, LENGTH, None, "near", 4)}

    def _item(self, node: Node) -> list[Any]:
        """Write a node as its path does. The end of a piece of pipe has no item of its own."""
        if node.component:
            return [node.name]
        item = self.draft.written(*self.draft.place(node))
        if node.fitting or isinstance(item, list):
            return [item]
        level = {key: text for key, text in item.items() if fold(key) == "elevation"}
        return [level] if level and node.pipes[0].piece is None else []

    def _piece(self, pipe: Link) -> list[Any]:
        stated = pipe.length and not (pipe.span and pipe.span.straight)
        stub = self.reversal.stub if pipe is self.first else 0.0
        return [self._length(pipe.known_length() - stub)] if stated else []

    def _forwards(self, pipes: Sequence[Link]) -> list[Any]:
        items: list[Any] = []
        for at, pipe in enumerate(pipes):
            if at and pipe.size != pipes[at - 1].size:
                items.append({"size": self._size(pipe.known_size())})
            items += [*self._piece(pipe), *self._item(pipe.end)]
        return items

    def _backwards(self, pipes: Sequence[Link]) -> list[Any]:
        items: list[Any] = []
        for pipe in reversed(pipes):
            stays = pipe.start.fitting and self._stays_with_branch(pipe.start)
            items += self._piece(pipe)
            items += [self.tag] if pipe is self.first else [] if stays else self._item(pipe.start)
        return items

    def _stays_with_branch(self, node: Node) -> bool:
        assert self.first.leg is not None
        return not self.has_tee and node in self.first.leg.fittings and node.kind != "expansion-loop"

    def _branch(self, leg: Leg) -> list[Any]:
        """Write what stays of the far branch, with all its valves, up to the new tee."""
        at = leg.pipes.index(self.first)
        items = [leg.start.name, *self._forwards(leg.pipes[:at])]
        items = items[:-1] if isinstance(items[-1], list) else items  # the tee stands at that bend
        later = [self._item(pipe.end)[0] for pipe in leg.pipes[at:] if self._stays_with_branch(pipe.end)]
        return [*items, *later, *([self._length(self.reversal.stub)] if self.reversal.stub else []), self.tag]

    def _mains(self, main: Leg) -> Iterator[list[Any]]:
        """Yield the main's new path: straight to where it passes the far end, or back beside the manifold."""
        draft, far, old = self.draft, self.far, self._forwards(main.pipes)
        if not (far.xy and self.outlet.xy):
            level = [level_with(draft, self.outlet)] if self.outlet.z not in (None, far.z) else []
            yield [self._length(self.reversal.length), *level, *old]
            return
        bends = [pipe.end for pipe in main.pipes if pipe.end.xy and not pipe.end.fitting]
        level_bends = [each for each in bends if abs(each.level() - far.level()) <= LEVEL_TOLERANCE]
        near = min(level_bends, key=lambda each: math.dist(each.xy or (), far.xy or ()), default=None)
        if near and near.xy and math.dist(near.xy, far.xy) < math.dist(self.outlet.xy, far.xy):
            at = next(at for at, pipe in enumerate(main.pipes) if pipe.end is near)
            passed = [
                pipe for pipe in main.pipes[:at] if pipe.end.fitting and pipe.end.kind != "expansion-loop"
            ]
            rest = [item for pipe in passed for item in self._item(pipe.end)] + self._forwards(
                main.pipes[at:]
            )
            for corner in ((far.xy[0], near.xy[1]), (near.xy[0], far.xy[1])):
                turns = min(math.dist(corner, far.xy), math.dist(corner, near.xy)) > LEVEL_TOLERANCE
                yield [*([point(draft, *corner, far.level())] if turns else []), *rest]
        (x0, y0), (x1, y1) = far.xy, self.outlet.xy
        reach = max(math.dist(far.xy, self.outlet.xy), LEVEL_TOLERANCE)
        along = [far, *(pipe.end for pipe in self.reversal.pipes if pipe.end.kind == "point"), self.outlet]
        onward = bends[0].xy if bends and bends[0].xy else self.outlet.xy
        sides = [(side * (y1 - y0) * _BESIDE / reach, side * (x0 - x1) * _BESIDE / reach) for side in (1, -1)]
        for dx, dy in sorted(
            sides, key=lambda side: round(math.dist((x1 + side[0], y1 + side[1]), onward), 3)
        ):
            way = [point(draft, each.xy[0] + dx, each.xy[1] + dy, each.level()) for each in along if each.xy]
            if bends and abs((onward[0] - x1) * dx + (onward[1] - y1) * dy) < 1e-3:  # it rejoins square
                way.append(point(draft, onward[0] + dx, onward[1] + dy, bends[0].level()))
            yield [*way, *old]

    def _size(self, size: TubeSize) -> str:
        assert self.first.leg is not None
        return size_text(self.draft, size, self.draft.written("runs", self.first.leg.run_index, "size"))

    def _rewritten(self, paths: dict[Leg, list[tuple[TubeSize, list[Any]]]]) -> Iterator[Edit]:
        """Write each run that changes afresh, as one run for each of its legs."""
        for index in dict.fromkeys(leg.run_index for leg in paths):
            written = self.draft.written("runs", index)
            rest = {
                key: value for key, value in written.items() if fold(key) not in ("size", "path", "length")
            }
            runs = [
                {"size": self._size(size), **rest, "path": path}
                for leg in self.draft.legs_in(index)
                for size, path in paths.get(leg) or [(leg.pipes[0].known_size(), self._whole(leg))]
            ]
            yield from (Edit("set", ("runs", index, key), runs[0][key]) for key in ("size", "path"))
            yield Edit("remove", ("runs", index, "length"))
            yield from (Edit("insert", ("runs", index + 1), each) for each in runs[1:])

    def _whole(self, leg: Leg) -> list[Any]:
        return [leg.start.name, *self._forwards(leg.pipes)]
