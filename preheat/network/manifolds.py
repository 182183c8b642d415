"""The array's supply and return manifolds, and the pressure drop along them (UFC 4.2.2.5.1, 4.2.2.6.3)."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby, product

from preheat.network.arrays import Side, arrays
from preheat.network.fluid import glycol_correction
from preheat.network.friction import chart_pressure_drop, velocity
from preheat.network.loop import Loop
from preheat.network.parts import Link, legs_of
from preheat.network.placement import rows
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.tube import TubeSize


@dataclass(frozen=True)
class WorksheetRow:
    """A section of manifold, as a line of UFC Figure D-1."""

    leg: str
    size: TubeSize
    flow: float
    length: float
    velocity: float
    drop: float  # of water; negative on the nearest bank's own path


@dataclass(frozen=True, eq=False)
class Manifold:
    """What feeds, or gathers from, the banks of one row, or the rows of an array."""

    design: Design
    loop: Loop
    side: Side
    name: str
    risers: list[list[str]]  # the banks of each; a riser's drop is its nearest bank's

    @property
    def correction(self) -> float:
        return glycol_correction(self.design.fluid, self.loop.separate_fluid)

    @property
    def riser_drop(self) -> float:
        return need(self.design.collector.pressure_drop, "collector.pressure_drop")

    @property
    def drop(self) -> float:
        """The farthest riser's less the nearest's, corrected for glycol, Pa."""
        return self._drop({})

    @property
    def ratio(self) -> float:
        return self.drop / self.riser_drop

    @cached_property
    def nearest_and_farthest(self) -> tuple[str, str]:
        drops = self._riser_drops({})
        return min(drops, key=drops.__getitem__), max(reversed(drops), key=drops.__getitem__)

    @cached_property
    def pipes(self) -> list[Link]:
        """Those that lead to some of its risers but not to all."""
        return [link for link, count in self._risers_served.items() if count < len(self.risers)]

    def worksheet(self) -> list[WorksheetRow]:
        """The sections whose drops add up to `drop` before its correction."""
        near, far = (self.side.paths[tag] for tag in self.nearest_and_farthest)
        steps = [(link, sign) for link, sign in far if (link, sign) not in near]
        steps += [(link, -sign) for link, sign in near if (link, sign) not in far]
        sheet = []
        piped = (step for step in steps if step[0].length)
        for _, group in groupby(piped, lambda step: (step[0].leg, step[0].size)):
            (pipe, sign), *others = group
            length = pipe.known_length() + sum(other.known_length() for other, _ in others)
            flow, bore = pipe.known_flow(), pipe.bore()
            drop = sign * chart_pressure_drop(flow, bore, length, pipe.roughness)
            sheet.append(
                WorksheetRow(str(pipe.leg), pipe.known_size(), abs(flow), length, velocity(flow, bore), drop)
            )
        return sheet

    def enlargement(self, most_ratio: float) -> tuple[TubeSize, list[Link]] | None:
        """The smallest stocked size that meets `most_ratio`, and the fewest pipes that must take it."""
        if self.side.is_ring:  # a change of size would shift the ring's flows
            return None
        *mains, whole = self._choices(most_ratio)
        stocked = next((pipe.size.stocked_sizes for pipe in self.pipes if pipe.size), ())
        for size, pipes in [*product(stocked, mains), *product(stocked, [whole])]:
            sizes = {pipe: size for pipe in pipes if pipe.size and pipe.size < size}
            if sizes and self._drop(sizes) <= most_ratio * self.riser_drop:
                return size, list(sizes)
        return None

    def _choices(self, most_ratio: float) -> list[list[Link]]:
        """The shared pipes; with the farthest riser's main; with every far one's; with whole branches."""
        shared = [pipe for pipe in self.pipes if self._risers_served[pipe] > 1]
        drops = self._riser_drops({})
        allowed = min(drops.values()) + most_ratio * self.riser_drop / self.correction
        branches = {
            tag: [link for link, _ in self.side.paths[tag] if self._risers_served[link] == 1]
            for tag, drop in drops.items()
            if drop > allowed
        }
        mains = {
            tag: list(next(groupby(each, lambda link: link.size), (None, ()))[1])
            for tag, each in branches.items()
        }
        worst = max(drops.values())
        farthest = [main for tag, main in mains.items() if math.isclose(drops[tag], worst, rel_tol=1e-3)]
        return [[*shared, *chain(*more)] for more in ([], farthest, mains.values(), branches.values())]

    @cached_property
    def _risers_served(self) -> Counter[Link]:
        return Counter(link for tag in self._riser_drops({}) for link, _ in self.side.paths[tag])

    def _drop(self, sizes: Mapping[Link, TubeSize]) -> float:
        drops = self._riser_drops(sizes).values()
        return (max(drops) - min(drops)) * self.correction

    def _riser_drops(self, sizes: Mapping[Link, TubeSize]) -> dict[str, float]:
        """Water's pressure drop to each riser, by its nearest bank, leaving out the pipes that all share."""
        losses = dict(self._losses)
        losses |= {link: _water_drop(link, size) for link, size in sizes.items() if link in losses}
        drops = {
            tag: sum(sign * losses.get(link, 0.0) for link, sign in self.side.paths[tag])
            for riser in self.risers
            for tag in riser
        }
        return {tag: drops[tag] for tag in (min(riser, key=drops.__getitem__) for riser in self.risers)}

    @cached_property
    def _losses(self) -> dict[Link, float]:
        banks = [tag for riser in self.risers for tag in riser]
        served = Counter(link for tag in banks for link, _ in self.side.paths[tag])
        own = (link for link, count in served.items() if count < len(banks) and link.known_length())
        return {link: _water_drop(link, link.known_size()) for link in own}


def _water_drop(pipe: Link, size: TubeSize) -> float:
    return chart_pressure_drop(
        pipe.known_flow(), size.bore(pipe.run.tube_type), pipe.known_length(), pipe.roughness
    )


def manifolds(design: Design, loop: Loop) -> list[Manifold]:
    """An array's two manifolds if it has several rows, and the two of each row with several banks."""
    found = []
    for array in arrays(loop):
        if len(array.banks) < 2:
            continue
        banks = rows(design, array.banks)
        whose = (
            loop.name.removeprefix("collector loop") if len(arrays(loop)) == 1 else f" of {array.banks[0]}"
        )
        found += [
            Manifold(design, loop, side, f"array {side.name} manifold{whose}", banks)
            for side in array.sides
            if len(banks) > 1
        ]
        found += [
            Manifold(
                design,
                loop,
                side,
                f"{side.name} manifold of row {row[0]} to {row[-1]}",
                [[tag] for tag in row],
            )
            for row in banks
            if len(row) > 1
            for side in array.sides
        ]
    return found


def stretches(pipes: Iterable[Link]) -> list[str]:
    """The pipes' legs, with those that follow one another named as one: "S1 to S3"."""
    ends = [(leg.start.tag, leg.end.tag) for leg in legs_of(pipes)]
    leaving, arriving = Counter(start for start, _ in ends), Counter(end for _, end in ends)
    onward = {start: end for start, end in ends if leaving[start] == arriving[start] == 1}
    names = []
    for start, end in ends:
        if start not in onward:
            while end in onward:
                end = onward[end]
            names.append(f"{start} to {end}")
    return names
