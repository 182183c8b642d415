"""Remedies that put back in line a bend or a part that one wrong coordinate has thrown out."""

from collections import defaultdict
from collections.abc import Iterator

from preheat.network.parts import Node
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import point
from preheat.schema.files.document import KeyPath
from preheat.schema.units import FOOT

_Point = tuple[float, float, float]
_MOST_TRIED = 4
_CLASHES = (
    *("pipes_are_clear", "equipment_is_clear", "path_length_spread", "row_spacing", "bank_is_unshaded"),
    *("bank_is_on_roof", "bank_is_clear", "bank_is_above_roof", "bank_blocks_nothing", "roof_is_under_banks"),
)


def _skew(offsets: list[_Point]) -> float:
    """Add up how far some pipes are from running along an axis."""
    return sum(sum(sorted(map(abs, each))[:2]) for each in offsets)


def _place(node: Node) -> _Point | None:
    return (*node.xy, node.z) if node.xy and node.z is not None else None


@remedy(Stage.ROUTING, *_CLASHES, for_warnings=False)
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
            moved = [(*each[:axis], each[axis] - shift, *each[axis + 1 :]) for each in around]
            gains[path, axis, shift] = round(_skew(around) - _skew(moved), 3)  # type: ignore[arg-type]
    best = sorted(
        (each for each in gains if gains[each] > FOOT / 2), key=lambda each: (-gains[each], str(each))
    )
    for path, axis, shift in best[:_MOST_TRIED]:
        (name, at), old = names[path], draft.written(*path)
        if axis < len(old):
            (text,) = point(draft, at[axis] + shift)
            sentence = f"Moved {name} from {'xyz'[axis]} = {old[axis]} to {text}, in line with its pipes."
            yield Proposal(sentence, [Edit("set", (*path, axis), text)])
