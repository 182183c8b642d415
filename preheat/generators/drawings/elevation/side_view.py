"""Turn the plan into the building section, which is seen from the right-hand end of the rows."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import shapely

from preheat.geometry.banks import PlacedBank, bank_rotation
from preheat.geometry.plane import Point, Segment, rotate
from preheat.geometry.roof import Roof, points_of
from preheat.network.parts import reading_order
from preheat.schema.components import Bank
from preheat.schema.design import Design

_FAR = 1e4  # m


@dataclass(frozen=True)
class SideView:
    """Looks along the rows that most banks are in. Its own x runs up their slope."""

    rotation: float

    @classmethod
    def of(cls, design: Design) -> "SideView":
        turns = Counter(bank_rotation(design, tag) for tag in sorted(design.all_of(Bank), key=reading_order))
        return cls(max(turns, key=turns.__getitem__, default=0.0))

    def along(self, point: tuple[float, ...]) -> float:
        return rotate((point[0], point[1]), self.rotation)[1]

    def nearness(self, point: tuple[float, ...]) -> float:
        return rotate((point[0], point[1]), self.rotation)[0]

    def span(self, points: Iterable[Point]) -> tuple[float, float]:
        places = [self.along(point) for point in points]
        return min(places), max(places)

    def roof_cuts(self, roof: Roof, banks: list[PlacedBank]) -> list[Segment]:
        """Cut the faces through the middle of each bank. Cuts that look alike are given once."""
        middles = dict.fromkeys(round(self.nearness(bank.on_sheet(bank.width / 2, 0)), 2) for bank in banks)
        return list(dict.fromkeys(cut for across in middles for cut in self._cut(roof, across)))

    def _cut(self, roof: Roof, across: float) -> Iterator[Segment]:
        line = shapely.LineString([rotate((across, end), -self.rotation) for end in (-_FAR, _FAR)])
        for face in roof.faces:
            for piece in shapely.get_parts(face.shape.intersection(line)):
                if piece.length:
                    ends = sorted(
                        (round(self.along(at), 3), round(face.height_at(*at), 4)) for at in points_of(piece)
                    )
                    yield ends[0], ends[-1]
