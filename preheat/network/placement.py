"""Where each component's ports are."""

import math
from collections.abc import Iterable
from itertools import pairwise

from preheat.geometry.banks import bank_depth_and_rise
from preheat.geometry.banks import bank_width as bank_width
from preheat.geometry.banks import collector_count as collector_count
from preheat.network.parts import LEVEL_TOLERANCE, Node, reading_order
from preheat.schema.components import Bank, Component, StorageTank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need


def rows(design: Design, tags: list[str]) -> list[list[str]]:
    """The banks `tags` by row: those that state the same `row`, else those with the same y.

    Rows run from the front, and banks from the left, as far as coordinates tell.
    """
    banks = design.all_of(Bank)
    stated: dict[str, list[str]] = {}
    placed: list[tuple[float, str]] = []
    for tag in tags:
        bank = banks[tag]
        if bank.row is not None:
            stated.setdefault(bank.row, []).append(tag)
        else:
            placed.append((need(bank.at, f"components.{tag}.at (or row)")[1], tag))
    placed.sort()
    found = [stated[name] for name in sorted(stated, key=reading_order)]
    for (front, _), (y, tag) in pairwise([(-math.inf, ""), *placed]):
        if y - front > LEVEL_TOLERANCE:
            found.append([])
        found[-1].append(tag)
    at = {tag: banks[tag].at or (0.0, 0.0, 0.0) for tag in tags}
    found = [sorted(row, key=lambda tag: (at[tag][0], reading_order(tag))) for row in found]
    return sorted(found, key=lambda row: at[row[0]][1])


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
    return (
        bank_width(design, collector_count(design, node.tag)) if side == "right" else 0.0,
        bank_depth_and_rise(design)[0] if edge == "top" else 0.0,
    )


def _rise(design: Design, node: Node) -> float:
    if not str(node.port).startswith("top"):
        return 0.0
    if isinstance(node.component, StorageTank):
        return need(node.component.height, f"components.{node.tag}.height")
    return bank_depth_and_rise(design)[1]
