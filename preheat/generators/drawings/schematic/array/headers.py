"""Find where the array's tees go, from the banks that each one serves.

Tees that follow one another make a header. It is upright if it passes from row to row, and level if it passes
along a row, and each tee lies opposite what it feeds. The order of the tees, and so whether the return is
reverse or direct, is the design's own.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations

from preheat.generators.drawings.schematic.piping.lines import Joint, Line

# A column or a row, and an offset from it: 1 is the line of its right or upper ports, 2 the first pipeway
# beyond them, and so on, with negatives to the left or below. Pipeways sort as they lie on the sheet.
Pipeway = tuple[int, int]
Spot = tuple[Pipeway, Pipeway]  # across, and up
LEVEL, UPRIGHT = 0, 1  # the index in a Spot of the axis that a header runs along


@dataclass
class Manifold:
    """The tees on one side of the banks: those that supply them, or those that they return to."""

    supply: bool
    served: dict[Joint, set[Joint]]  # the nozzles of the banks that each tee or nozzle serves
    tees: list[Joint] = field(default_factory=list)

    def branches(self, tee: Joint) -> list[tuple[Line, Joint]]:
        """List the lines towards the banks, with their far ends."""
        lines = (line for line in tee.lines if (line.start is tee) == self.supply and not _is_pumped(line))
        return [(line, line.other(tee)) for line in lines if line.other(tee) in self.served]

    def splits(self, tee: Joint) -> bool:
        return any(self.served[a] != self.served[b] for (_, a), (_, b) in combinations(self.branches(tee), 2))


def find_manifolds(nozzles: list[Joint]) -> list[Manifold]:
    """Find the supply and return manifolds of the banks that have these nozzles.

    Other tees are the plant's.
    """
    manifolds = [Manifold(supply, _served(nozzles, supply)) for supply in (True, False)]
    claimed: set[Joint] = set()

    def claim(manifold: Manifold, tees: list[Joint]) -> None:
        fresh = [tee for tee in dict.fromkeys(tees) if tee.is_tee and tee not in claimed]
        manifold.tees += fresh
        claimed.update(fresh)

    for manifold in manifolds:
        claim(manifold, [tee for tee in manifold.served if tee.is_tee and manifold.splits(tee)])
    for manifold in manifolds:
        for tee in manifold.tees:
            claim(manifold, [joint for _, joint in manifold.branches(tee)])
    between_banks = [tee for tee in manifolds[0].served if tee in manifolds[1].served]
    claim(manifolds[0], between_banks)
    return manifolds


def _is_pumped(line: Line) -> bool:
    return any(inline.kind == "pump" for inline in line.inlines)


def _served(nozzles: list[Joint], supply: bool) -> dict[Joint, set[Joint]]:
    served: dict[Joint, set[Joint]] = {}
    for nozzle in nozzles:
        waiting = [nozzle] if (nozzle.lines[0].end is nozzle) == supply else []
        for joint in waiting:
            if nozzle not in served.setdefault(joint, set()):
                served[joint].add(nozzle)
                lines = (
                    line for line in joint.lines if (line.end is joint) == supply and not _is_pumped(line)
                )
                ends = (line.other(joint) for line in lines)
                waiting += [end for end in ends if end.is_tee and end.node.kind == "tee"]
    return served


class Headers:
    """The place of every tee (`spots`), and the stretches of each pipeway that headers take."""

    def __init__(self, manifolds: list[Manifold], spot_of: Callable[[Joint], Spot]) -> None:
        self.spots: dict[Joint, Spot] = {}
        self.pipeways: dict[tuple[int, Pipeway], list[tuple[Pipeway, Pipeway]]] = defaultdict(list)
        self._spot_of = spot_of
        self._seen: set[Joint] = set()
        for manifold in manifolds:
            fed = {joint for tee in manifold.tees for _, joint in manifold.branches(tee)}
            self._own = set(manifold.tees)
            for tee in sorted(manifold.tees, key=fed.__contains__):
                if tee not in self._seen:
                    self._place(manifold, tee)

    def _axis(self, manifold: Manifold, tee: Joint, otherwise: int) -> int:
        served = [[self._spot_of(each) for each in manifold.served[end]] for _, end in manifold.branches(tee)]
        if len(served) < 2:
            return otherwise
        columns = [{across[0] for across, _ in spots} for spots in served]
        rows = [{up[0] for _, up in spots} for spots in served]
        gaps = {across[0] + (across[1] > 0) for spots in served for across, _ in spots}
        in_one_row = len(set().union(*rows)) == 1
        side_by_side = all(not a & b for a, b in combinations(columns, 2))
        overlapping = all(a & b for a, b in combinations(rows, 2))
        return LEVEL if len(gaps) > 1 and (in_one_row or (side_by_side and overlapping)) else UPRIGHT

    def _place(self, manifold: Manifold, root: Joint) -> Spot:
        """Place the header that starts at `root`, and return where its own feed should come from."""
        axis = self._axis(manifold, root, UPRIGHT)
        parents: dict[Joint, Joint | None] = {root: None}
        taps: dict[Joint, list[tuple[float, Spot]]] = defaultdict(list)
        self._seen.add(root)
        header = [root]
        for tee in header:
            for line, end in manifold.branches(tee):
                if not end.is_tee:
                    taps[tee].append((line.length, self._spot_of(end)))
                elif end in self._seen or end not in self._own:
                    continue
                elif self._axis(manifold, end, axis) == axis:
                    self._seen.add(end)
                    parents[end] = tee
                    header.append(end)
                else:
                    taps[tee].append((line.length, self._place(manifold, end)))
        spots = [spot for each in taps.values() for _, spot in each]
        spots = spots or [min(map(self._spot_of, manifold.served[root]))]
        pipeway = self._take_pipeway(axis, spots)
        along: dict[Joint, Pipeway] = {}
        for tee in header:
            parent = parents[tee]
            if taps[tee]:
                before = along.get(parent) if parent else None
                along[tee] = _opposite_tap(
                    [(length, spot[axis]) for length, spot in taps[tee]], before, manifold.supply
                )
        for tee in reversed(header):
            onward = [along[end] for _, end in manifold.branches(tee) if end in along] or [spots[0][axis]]
            # A tee with no tap stands between the arms that it feeds, or before the ring that it opens.
            arms = [manifold.served[end] for _, end in manifold.branches(tee)]
            along.setdefault(
                tee, (min(onward)[0], -2 if set.intersection(*arms, manifold.served[tee]) else 2)
            )
            self.spots[tee] = _spot(axis, along[tee], pipeway)
        return _feed(axis, along[root], pipeway, [spot[axis] for spot in spots])

    def _take_pipeway(self, axis: int, spots: list[Spot]) -> Pipeway:
        """Take the nearest pipeway that clears the header's taps and the headers before it."""
        across, along = ([spot[each] for spot in spots] for each in (1 - axis, axis))
        side = 1 if sum(offset > 0 for _, offset in across) * 2 > len(across) else -1
        index, offset = max(across) if side > 0 else min(across)
        side = 1 if offset > 0 else -1
        offset = side * max(abs(offset), 2 if axis == LEVEL else 1)
        low, high = min(along), max(along)
        while any(low <= end and start <= high for start, end in self.pipeways[axis, (index, offset)]):
            offset += side
        self.pipeways[axis, (index, offset)].append((low, high))
        return index, offset


def _spot(axis: int, along: Pipeway, across: Pipeway) -> Spot:
    return (across, along) if axis == UPRIGHT else (along, across)


def _opposite_tap(taps: list[tuple[float, Pipeway]], before: Pipeway | None, supply: bool) -> Pipeway:
    """Choose the tap nearest the tee before, or with the shortest pipe, or else as in a reverse return."""
    pipeways = sorted((pipeway for _, pipeway in taps), reverse=not supply)
    if before is not None:
        return min(pipeways, key=lambda pipeway: abs(pipeway[0] - before[0]))
    return min(sorted(taps, key=lambda tap: pipeways.index(tap[1])), key=lambda tap: round(tap[0], 2))[1]


def _feed(axis: int, root: Pipeway, pipeway: Pipeway, taps: list[Pipeway]) -> Spot:
    """Find where a header's feed comes from: beyond its end, or beside its middle."""
    index, offset = root
    first, last = root <= min(taps), root >= max(taps)
    way = last - first or (1 if offset > 0 else -1)
    beyond = (index, way * max(2, way * offset + 1))
    return _spot(
        axis, beyond, pipeway if first or last else (pipeway[0], pipeway[1] + (1 if pipeway[1] > 0 else -1))
    )
