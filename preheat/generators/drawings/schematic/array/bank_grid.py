"""Find the row and column of each bank."""

from preheat.generators.drawings.schematic.array.headers import Manifold
from preheat.generators.drawings.schematic.piping.lines import Joint
from preheat.network.parts import reading_order
from preheat.network.placement import rows
from preheat.schema.components import Bank
from preheat.schema.design import Design

_MOST_UNSTATED_ROWS = 12  # banks with no row are drawn in columns of this many


def bank_grid(design: Design, inlets: list[Joint], supply: Manifold) -> dict[str, tuple[int, int]]:
    """Find each bank's column from the left and row from the front.

    Banks that give neither `at` nor `row` take rows of their own, in the order that the supply reaches them.
    """
    banks = design.all_of(Bank)
    order = _supply_order(inlets, supply)
    known = [tag for tag in order if banks[tag].at or banks[tag].row is not None]
    found = rows(design, known) if known else []
    corners = {inlet.node.tag: inlet.node.port for inlet in inlets}
    for row in found:
        if not any(banks[tag].at for tag in row) and len({corners[tag] for tag in row}) == 1:
            piped = sorted(row, key=order.__getitem__)
            # The last two share a tee, so either may come first.
            row[:] = row if piped[:-2] in (row[:-2], row[:1:-1]) else piped
    widest = max(found, key=len, default=[])
    grid = {
        tag: (column, index)
        for index, row in enumerate(found)
        for tag, column in zip(row, _columns(design, row, widest), strict=True)
    }
    for index, tag in enumerate(tag for tag in order if tag not in grid):
        column, row_index = divmod(index, _MOST_UNSTATED_ROWS)
        grid[tag] = (column, len(found) + row_index)
    return grid


def _supply_order(inlets: list[Joint], supply: Manifold) -> dict[str, int]:
    """Order the banks as the supply reaches them, taking each side branch before going on."""
    fed = {end for tee in supply.tees for _, end in supply.branches(tee)}
    by_tag = sorted(inlets, key=lambda inlet: reading_order(inlet.node.tag))
    waiting = [*(tee for tee in supply.tees if tee not in fed), *by_tag][::-1]
    seen: dict[Joint, None] = {}
    while waiting:
        joint = waiting.pop()
        if joint not in seen:
            seen[joint] = None
            onward = supply.branches(joint) if joint.is_tee else []
            onward.sort(key=lambda branch: (len(supply.served[branch[1]]), round(branch[0].length, 2)))
            waiting += [end for _, end in reversed(onward)]
    return {joint.node.tag: index for index, joint in enumerate(each for each in seen if not each.is_tee)}


def _columns(design: Design, row: list[str], widest: list[str]) -> list[int]:
    """Give each bank of a row the nearest column of the widest row, keeping their order."""
    banks = design.all_of(Bank)
    xs, guides = ([at[0] for tag in tags if (at := banks[tag].at)] for tags in (row, widest))
    if len(xs) < len(row) or len(guides) < len(widest):
        return list(range(len(row)))
    columns = [-1]
    for index, x in enumerate(xs):
        free = range(columns[-1] + 1, len(guides) - len(xs) + index + 1)
        columns.append(min((abs(guides[column] - x), column) for column in free)[1])
    return columns[1:]
