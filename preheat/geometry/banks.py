"""Size a bank of collectors."""

import math
from collections.abc import Iterable

from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need


def total_collectors(design: Design, tags: Iterable[str]) -> int:
    return sum(collector_count(design, tag) for tag in tags)


def bank_width(design: Design, collectors: int) -> float:
    """Across a bank of so many collectors, m."""
    return collectors * need(design.collector.width, "collector.width") + (collectors - 1) * design.array.gap


def bank_depth_and_rise(design: Design) -> tuple[float, float]:
    """How far a bank's top edge lies up the sheet from its bottom edge, and how far above it, m."""
    length = need(design.collector.length, "collector.length")
    tilt = math.radians(need(design.array.tilt, "array.tilt"))
    return length * math.cos(tilt), length * math.sin(tilt)


def collector_count(design: Design, tag: str) -> int:
    bank = (design.components or {})[tag]
    assert isinstance(bank, Bank)
    return need(bank.collectors, f"components.{tag}.collectors")
