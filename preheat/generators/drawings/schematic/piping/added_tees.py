"""Spread a crowded joint over a header of added tees, since a tee has four sides and a nozzle one."""

from collections import defaultdict
from dataclasses import replace

from preheat.generators.drawings.schematic.piping.lines import Joint, Line, Piece, join, joints_of
from preheat.network.parts import reading_order
from preheat.schema.components import Bank

_SIDE_BRANCHES = {"fixture": -2, "mixing-valve": -1}  # taken off first, so that the main runs straight on


def with_added_tees(lines: list[Line]) -> list[Line]:
    """Give the same lines, with those of the headers that they need."""
    lines = list(lines)
    for joint in joints_of(lines):
        for each in [*_split_by_row(joint, lines), joint]:
            lines += _spread(each)
    return lines


def _split_by_row(joint: Joint, lines: list[Line]) -> list[Joint]:
    """Add a tee for each row, where one tee serves several rows of several banks."""
    rows: dict[tuple[object, bool], list[Line]] = defaultdict(list)
    for line in joint.lines:
        bank = line.other(joint).node.component
        if isinstance(bank, Bank) and (bank.row is not None or bank.at):
            rows[bank.row or (bank.at and round(bank.at[1], 1)), line.start is joint].append(line)
    tees = []
    for (_, feeds), row in rows.items() if joint.is_tee and len(rows) > 1 else ():
        if len(row) > 1:
            tee = Joint(joint.node, is_tee=True, added=True, lines=list(row))
            joint.lines = [line for line in joint.lines if line not in row]
            for line in row:
                line.start, line.end = (tee, line.end) if feeds else (line.start, tee)
            ends = (joint, tee) if feeds else (tee, joint)
            lines.append(join(Line(*ends, [Piece(joint.node.tag, row[0].service, added=True)], [])))
            tees.append(tee)
    return tees


def _place_of(joint: Joint) -> tuple[object, ...]:
    """Sort banks, and the added tees of their rows, from the front left, and side branches first."""
    node = next(
        (line.other(joint).node for line in joint.lines if joint.added and line.other(joint).is_bank),
        joint.node,
    )
    bank = node.component if isinstance(node.component, Bank) else None
    x, y, _ = (bank and bank.at) or (0.0, 0.0, 0.0)
    return (
        _SIDE_BRANCHES.get(node.kind, 0),
        round(y, 1),
        reading_order((bank and bank.row) or ""),
        x,
        reading_order(node.name),
    )


def _spread(joint: Joint) -> list[Line]:
    """Put the lines of a crowded tee or nozzle on a header of added tees, and return the header's lines."""
    between_banks = sum(line.other(joint).is_bank for line in joint.lines) == 2
    if len(joint.lines) <= (3 + between_banks if joint.is_tee else 1):
        return []
    ends = [(line, True) for line in dict.fromkeys(joint.lines) if line.end is joint]
    ends += [(line, False) for line in dict.fromkeys(joint.lines) if line.start is joint]
    ends.sort(key=lambda end: (not end[1], _place_of(end[0].other(joint))))
    service = next((line.service for line, _ in ends if not line.service.domestic), ends[0][0].service)
    piece = Piece(joint.node.tag, service, added=True)
    joint.lines, header = [], []
    tees = [replace(joint, is_tee=True, added=True, lines=[]) for _ in range(len(ends) - 1 - joint.is_tee)]
    if joint.is_tee:
        tees[0] = joint
    else:
        feeds = not ends[-1][1]
        stem = Line(joint, tees[0], [piece], []) if feeds else Line(tees[-1], joint, [piece], [])
        header.append(join(stem))
        ends.insert(0 if feeds else len(ends), (stem, feeds))
    header += [join(Line(tees[index], tee, [piece], [])) for index, tee in enumerate(tees[1:])]
    for (line, arriving), tee in zip(ends, [tees[0], *tees, tees[-1]], strict=True):
        if line not in header:
            line.start, line.end = (line.start, tee) if arriving else (tee, line.end)
            tee.lines.append(line)
    return header
