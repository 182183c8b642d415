"""What a prediction rests on, kept until the units of the output are known."""

from dataclasses import dataclass, field

from preheat.schema.files.tree import KeyPath
from preheat.schema.units import Dimension, Units

Figure = tuple[float, Dimension] | str


@dataclass(frozen=True)
class Note:
    """A sentence with a {} for each figure. Users' text goes in a figure, never in the template."""

    template: str
    figures: tuple[Figure, ...] = ()

    def show(self, units: Units) -> str:
        return self.template.format(
            *(each if isinstance(each, str) else each[1].show(each[0], units) for each in self.figures)
        )


@dataclass
class Notes:
    assumptions: list[Note] = field(default_factory=list)
    cautions: list[Note] = field(default_factory=list)

    def assume(self, template: str, *figures: Figure) -> None:
        if Note(template, figures) not in self.assumptions:
            self.assumptions.append(Note(template, figures))

    def stated_or(self, stated: float | None, assumed: float, dimension: Dimension, template: str) -> float:
        """Return what is stated, else what is assumed, with a note."""
        if stated is None:
            self.assume(template, (assumed, dimension))
        return assumed if stated is None else stated

    def caution(self, template: str, *figures: Figure) -> None:
        if Note(template, figures) not in self.cautions:
            self.cautions.append(Note(template, figures))


class UnworkableError(Exception):
    """No year can be predicted for what the design states at `path`."""

    def __init__(self, path: KeyPath, message: str) -> None:
        super().__init__(message)
        self.path = path
