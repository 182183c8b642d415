"""Find where each component's ports are, and which banks make a row."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from preheat.geometry.banks import (
    PARALLEL,
    bank_depth_and_rise,
    bank_rotation,
    bank_width,
    collector_count,
    within_half_turn,
)
from preheat.geometry.plane import rotate
from preheat.network.parts import LEVEL_TOLERANCE, Node, reading_order
from preheat.schema.components import Bank, Component, Tank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need


def rows(design: Design, tags: list[str]) -> list[list[str]]:
    """Group banks by row: those that state the same `row`, else those that face one way from one line.

    Rows run from the front, and banks from the left, as far as coordinates tell.
    """
    banks, at = design.all_of(Bank), places_in_rows(design, tags)
    stated: dict[str, list[str]] = {}
    placed: list[tuple[int, float, str]] = []
    for tag in tags:
        if (row := banks[tag].row) is not None:
            stated.setdefault(row, []).append(tag)
        else:
            need(banks[tag].at, f"components.{tag}.at (or row)")
            placed.append((at[tag].facing, at[tag].behind, tag))
    placed.sort()
    found = [stated[name] for name in sorted(stated, key=reading_order)]
    for (before, front, _), (facing, y, tag) in pairwise([(0, -math.inf, ""), *placed]):
        if facing != before or y - front > LEVEL_TOLERANCE:
            found.append([])
        found[-1].append(tag)
    found = [sorted(row, key=lambda tag: (at[tag].across, reading_order(tag))) for row in found]
    return sorted(found, key=lambda row: (at[row[0]].facing, at[row[0]].behind))


class PlaceInRows(NamedTuple):
    """A bank's bottom left corner in the axes that it shares with the banks that face its way, m."""

    facing: int  # numbers those groups, from that of the first tag
    across: float
    behind: float


def places_in_rows(design: Design, tags: list[str]) -> dict[str, PlaceInRows]:
    """Turn each bank's corner into its own axes. One with no coordinates is at the origin."""
    banks, found = design.all_of(Bank), {}
    rotations: list[float] = []
    for tag in sorted(tags, key=reading_order):
        own = bank_rotation(design, tag)
        if all(abs(within_half_turn(own - each)) > PARALLEL for each in rotations):
            rotations.append(own)
        facing = min(range(len(rotations)), key=lambda index: abs(within_half_turn(own - rotations[index])))
        found[tag] = PlaceInRows(facing, *rotate((banks[tag].at or (0.0, 0.0))[:2], rotations[facing]))
    return found


def component_nodes(design: Design, tag: str, component: Component, named: Iterable[str] = ()) -> list[Node]:
    """A node for each of the component's ports, or one if it has none. `equipment` has those `named`."""
    line = design.source.line("components", tag)
    ports: tuple[str | None, ...] = component.ports or tuple(named) or (None,)
    nodes = [Node(component.type, line, tag, port, component) for port in ports]
    for node in nodes:
        try:
            x, y, _ = need(component.at, f"components.{tag}.at")
            across, up_sheet = _plan_offset(design, node)
            node.xy = (x + across, y + up_sheet)
        except MissingFactError as missing:
            node.xy_needs = missing.fields
        try:
            node.z = need(component.z, f"components.{tag}.at (or elevation)") + _rise(design, node)
        except MissingFactError as missing:
            node.z_needs = missing.fields
    return nodes


def _plan_offset(design: Design, node: Node) -> tuple[float, float]:
    if node.kind != "bank":
        return 0.0, 0.0
    edge, side = str(node.port).split("_")
    own = (
        bank_width(design, collector_count(design, node.tag)) if side == "right" else 0.0,
        bank_depth_and_rise(design, node.tag)[0] if edge == "top" else 0.0,
    )
    return rotate(own, -bank_rotation(design, node.tag))


def _rise(design: Design, node: Node) -> float:
    if not str(node.port).startswith("top"):
        return 0.0
    if isinstance(node.component, Tank):
        return need(node.component.height, f"components.{node.tag}.height")
    return bank_depth_and_rise(design, node.tag)[1]
