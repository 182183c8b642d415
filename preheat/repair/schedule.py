"""Give a component new figures that agree with each other."""

import math
from typing import Any

from preheat.model.phrases import listed
from preheat.network.parts import Node
from preheat.repair.drafts import Draft, Edit
from preheat.repair.remedies import Proposal
from preheat.repair.wording import Rounding, figure
from preheat.schema import units
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import (
    LENGTH,
    POWER,
    VOLUME,
    Dimension,
)

_PUMP_EFFICIENCY = 0.5  # a motor that would have to do better than this is too small
_HORSEPOWERS = (
    "1/25",
    "1/12",
    "1/8",
    "1/6",
    "1/4",
    "1/3",
    "1/2",
    "3/4",
    "1",
    "1.5",
    "2",
    "3",
    "5",
    "7.5",
    "10",
    "15",
)
_WATTS = (40, 60, 90, 120, 180, 250, 370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500, 11000)
_SHELL_TOLERANCE = 0.12  # heads and lining account for this much between a shell and its nominal volume


class Schedule:
    """New figures for one component."""

    def __init__(self, draft: Draft, node: Node) -> None:
        self.draft, self.node = draft, node
        self.stated: Any = node.component
        self.edits: list[Edit] = []
        self.phrases: list[str] = []

    def written(self, *keys: str | int) -> Any:
        return self.draft.written("components", self.node.tag, *keys)

    def set_text(self, key: str, text: str) -> None:
        if text != (old := self.written(key)):
            self.edits.append(Edit("set", ("components", self.node.tag, key), text))
            self.phrases.append(f"{key.replace('_', ' ')} {f'from {old} ' if old else ''}to {text}")

    def set(self, key: str, value: float, dimension: Dimension, way: Rounding, digits: int = 2) -> float:
        """Write a figure, and return it as rounded."""
        text = figure(self.draft, value, dimension, self.written(key), way, digits)
        self.set_text(key, text)
        return parse_quantity(text, dimension)

    def proposal(self, advice: str = "") -> Proposal:
        return Proposal(f"Changed {self.node.tag}: {listed(self.phrases, most=9)}.{advice}", self.edits)

    def fit_shell(self, volume: float, keep: str) -> None:
        """Make a vessel's diameter and height hold its volume. `keep` names the one that stays, if either."""
        diameter, height = self.stated.diameter, self.stated.height
        if not (diameter and height):
            return
        growth = volume / (math.pi / 4 * diameter**2 * height)
        if abs(growth - 1) > _SHELL_TOLERANCE:
            wider = growth ** {"height": 1 / 2, "diameter": 0, "shape": 1 / 3}[keep]
            if keep != "diameter":
                diameter = self.set("diameter", diameter * wider, LENGTH, "up")
            if keep != "height":
                self.set("height", volume / (math.pi / 4 * diameter**2), LENGTH, "up")

    def standard(self, sizes: dict[str, tuple[int, ...]]) -> list[float]:
        """List the standard volumes, in gallons or litres as the component's own is given."""
        system: units.Units = (
            "ip" if "gal" in str(self.written("volume")).lower() else self.draft.design.units
        )
        return [VOLUME.to_si(size, VOLUME.unit(system)) for size in sizes[system]]

    def fit_motor(self, points: list[tuple[float, float]]) -> None:
        least = max(flow * head for flow, head in points) / _PUMP_EFFICIENCY
        old = str(self.written("power"))
        if self.stated.power and self.stated.power < least:
            texts = [figure(self.draft, each, POWER, old, "near", 3) for each in _WATTS]
            if "hp" in old.lower():
                texts = [f"{each} {'HP' if 'HP' in old else 'hp'}" for each in _HORSEPOWERS]
            enough = [each for each in texts if parse_quantity(each, POWER) >= least]
            self.set_text("power", enough[0] if enough else figure(self.draft, least, POWER, old, "up"))
