"""Remedies that enlarge pipes."""

from collections import Counter
from collections.abc import Iterator, Mapping

from preheat.model.phrases import listed
from preheat.network.arrays import arrays, feed_of
from preheat.network.friction import velocity
from preheat.network.loop import discharge
from preheat.network.parts import Leg, Link, legs_of
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import size_text
from preheat.schema.runs import Marker
from preheat.schema.tube import TubeSize
from preheat.schema.units import INCH


def resized(draft: Draft, sizes: Mapping[Link, TubeSize]) -> Proposal:
    """Give each stretch of one size, from a run's start or a marker, the largest that its pipes need."""
    stretches: dict[tuple[int, int], TubeSize] = {}
    for pipe, size in sizes.items():
        assert pipe.leg is not None
        start = (pipe.leg.run_index, _size_marker(draft, pipe))
        stretches[start] = max(size, stretches.get(start, size))
    edits, texts = [], {}
    for (run, at), size in stretches.items():
        path = ("runs", run, "size") if at < 0 else ("runs", run, "path", at, "size")
        texts[run, at] = size_text(draft, size, draft.written(*path) or draft.written("pipe", "size"))
        edits.append(Edit("set", path, texts[run, at]))
    grown: dict[str, list[Leg]] = {}
    for leg in draft.network.legs:
        for text in {texts.get((leg.run_index, _size_marker(draft, pipe))): None for pipe in leg.pipes}:
            if text:
                grown.setdefault(text, []).append(leg)
    sentences = (
        f"Enlarged the pipe from {listed(map(str, legs), most=8)} to {text}." for text, legs in grown.items()
    )
    return Proposal(" ".join(sentences), edits)


def _size_marker(draft: Draft, pipe: Link) -> int:
    """Find the item of its path that gives a pipe its size, or -1 where the run itself does."""
    assert pipe.leg is not None
    run = (draft.design.runs or ())[pipe.leg.run_index]
    marks = [at for at, item in enumerate(run.path) if isinstance(item, Marker) and item.size]
    earlier = [at for at in marks if at <= int(draft.after(pipe)[-1])]
    return earlier[-1] if earlier else marks[0] if marks and pipe.run.size is None else -1


def _larger(size: TubeSize) -> list[TubeSize]:
    return [each for each in size.stocked_sizes if each > size]


@remedy(Stage.PIPE_SIZES, "pipe_velocity")
def _velocity(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    leg, most = breach.item, breach.comparison.limits.max
    if not isinstance(leg, Leg) or most is None:
        return  # a bank's manifold is the collector's
    speed = float(breach.comparison.reading.value or 0)
    flow = speed / velocity(1.0, min(pipe.bore() for pipe in leg.pipes))
    sizes = {}
    for pipe in (each for each in leg.pipes if velocity(flow, each.bore()) > most):
        for size in _larger(pipe.known_size())[::-1]:
            if velocity(flow, size.bore(pipe.run.tube_type)) <= most:
                sizes[pipe] = size
    if sizes:
        yield resized(draft, sizes)


@remedy(Stage.PIPE_SIZES, "supply_manifold_size")
def _supply_manifold(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    least = (breach.comparison.limits.min or 0.0) / INCH
    for array in arrays(breach.item):
        served = Counter(link for path in array.supply.paths.values() for link, _ in path)
        shared = [link for link, count in served.items() if count > 1] or feed_of(array.supply, breach.item)
        sizes = {
            pipe: size
            for pipe in shared
            if pipe.leg
            for size in _larger(pipe.known_size())[::-1]
            if size.nominal_inches > least * 1.001
        }
        yield resized(draft, sizes)


@remedy(Stage.PIPE_SIZES, "manifold_ratio")
def _manifold(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    if found := breach.item.enlargement(breach.comparison.limits.max or 0.0):
        yield resized(draft, dict.fromkeys(found[1], found[0]))


@remedy(Stage.EQUIPMENT, "pump_head", for_warnings=False)
def _friction(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Where the pump must stay, give it less to do: enlarge the fastest pipes of its loop."""
    loop = draft.network.loop_of(discharge(breach.item))
    if loop and draft.lock_on([Edit("set", ("components", breach.item.tag, "head"))]):
        pipes = [pipe for leg in legs_of(loop.links) if not leg.run.existing for pipe in leg.pipes]
        speeds = {pipe: velocity(abs(pipe.known_flow()), pipe.bore()) for pipe in pipes}
        fastest = [pipe for pipe, speed in speeds.items() if speed > max(0.6, 0.8 * max(speeds.values()))]
        if sizes := {pipe: size for pipe in fastest for size in _larger(pipe.known_size())[:1]}:
            yield resized(draft, sizes)
