"""Define the square grid that the schematic is laid out on. A box of cells includes its edges."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise

from preheat.geometry.plane import Box

CELL = 4.0  # mm on paper, before the diagram is enlarged to fill its sheet
Cell = tuple[int, int]

EAST, NORTH, WEST, SOUTH = HEADINGS = ((1, 0), (0, 1), (-1, 0), (0, -1))
ORIGIN = (0, 0)


def step(cell: Cell, way: Cell, times: int = 1) -> Cell:
    return cell[0] + way[0] * times, cell[1] + way[1] * times


def opposite(way: Cell) -> Cell:
    return -way[0], -way[1]


def left_of(way: Cell) -> Cell:
    return -way[1], way[0]


def degrees(way: Cell) -> int:
    return 90 * HEADINGS.index(way)


def way_from(start: Cell, end: Cell) -> Cell:
    """Give the heading from one cell to another in the same row or column."""
    return (end[0] > start[0]) - (end[0] < start[0]), (end[1] > start[1]) - (end[1] < start[1])


def distance(start: Cell, end: Cell) -> int:
    return abs(end[0] - start[0]) + abs(end[1] - start[1])


def cells_in(box: Box) -> Iterator[Cell]:
    rows = range(int(box.bottom), int(box.top) + 1)
    return ((x, y) for x in range(int(box.left), int(box.right) + 1) for y in rows)


def cells_along(path: Sequence[Cell]) -> list[Cell]:
    """List every cell of a square path, given its corners."""
    cells = [path[0]]
    for start, end in pairwise(path):
        way = way_from(start, end)
        cells += [step(start, way, times + 1) for times in range(distance(start, end))]
    return cells


def corners(path: Iterable[Cell]) -> list[Cell]:
    """Reduce a square path to its ends and bends.

    >>> corners([(0, 0), (1, 0), (1, 0), (3, 0), (3, 2)])
    [(0, 0), (3, 0), (3, 2)]
    """
    kept: list[Cell] = []
    for cell in path:
        if len(kept) > 1 and way_from(kept[-2], kept[-1]) == way_from(kept[-1], cell):
            kept[-1] = cell
        elif not kept or kept[-1] != cell:
            kept.append(cell)
    return kept


def outwards(centre: Cell) -> Iterator[Cell]:
    """Yield every cell, nearest first."""
    yield centre
    for reach in count(1):
        for way in HEADINGS:
            corner, side = step(centre, way, reach), step(left_of(way), way, -1)
            yield from (step(corner, side, times) for times in range(reach))


def touch(first: Box, second: Box) -> bool:
    """Tell whether two boxes share a cell."""
    return first[0] <= second[2] and second[0] <= first[2] and first[1] <= second[3] and second[1] <= first[3]
