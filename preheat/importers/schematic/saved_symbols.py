"""Keep an office's symbols in a file, for its next job."""

import json
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from preheat.drafting.reading.page import Stroke
from preheat.importers.schematic.linework import Piece
from preheat.importers.schematic.parts import CONTINUATION, CONTROLLER, PIPE_MARK, REDUCER
from preheat.importers.schematic.symbols import Symbol
from preheat.schema.files.errors import InputError, quoted
from preheat.schema.part_types import PART_TYPES

FORMAT = 1
_Number = Annotated[float, Field(gt=-1e4, lt=1e4)]
_Point = tuple[_Number, _Number]


class _Piece(BaseModel):
    kind: Literal["line", "arc", "circle"]
    points: Annotated[list[_Point], Field(min_length=2, max_length=1000)]
    filled: bool = False


class _Symbol(BaseModel):
    type: str
    name: str
    facts: dict[str, str] = {}
    letters: list[tuple[str, _Point]] = []
    flow: _Point | None = None
    pieces: Annotated[list[_Piece], Field(min_length=1, max_length=1000)]


class _File(BaseModel):
    format: int
    symbols: Annotated[list[_Symbol], Field(max_length=500)]


def write_symbols(symbols: Sequence[Symbol]) -> str:
    """Write each symbol once, about its own centre, on a line of its own."""
    lines = []
    for symbol in symbols:
        x, y = symbol.box.centre

        def moved(point: _Point, x: float = x, y: float = y) -> _Point:
            return round(point[0] - x, 3), round(point[1] - y, 3)

        pieces = [
            _Piece(kind=each.kind, points=list(map(moved, each.points)), filled=each.filled)
            for each in symbol.pieces
        ]
        letters = [(text, moved(at)) for text, at in symbol.letters]
        saved = _Symbol(
            type=symbol.kind,
            name=symbol.name,
            facts=symbol.facts,
            letters=letters,
            flow=symbol.flow,
            pieces=pieces,
        )
        lines.append(saved.model_dump_json(exclude_defaults=True))
    return f'{{"format": {FORMAT}, "symbols": [\n' + ",\n".join(dict.fromkeys(lines)) + "\n]}\n"


def read_symbols(text: str, file: str = "the symbols file") -> list[Symbol]:
    try:
        data = json.loads(text.removeprefix("\ufeff"))
        if isinstance(data, dict) and isinstance(data.get("format"), int) and data["format"] > FORMAT:
            raise InputError.at(file, None, "was written by a later Preheat. Upgrade to read it.")
        saved = _File.model_validate(data)
    except (ValueError, ValidationError, RecursionError) as error:
        message = "is not a file of symbols. Give one that `preheat import --save-symbols` wrote."
        raise InputError.at(file, getattr(error, "lineno", None), message) from error
    symbols = []
    for each in saved.symbols:
        if each.type not in (*PART_TYPES, REDUCER, CONTROLLER, CONTINUATION, PIPE_MARK):
            raise InputError.at(file, None, f"{quoted(each.type)} is not a type of part.")
        pieces = [
            Piece(one.kind, tuple(one.points), Stroke(tuple(one.points)), one.filled) for one in each.pieces
        ]
        # The sheet's own legend is the better witness, so a saved symbol ranks below it.
        symbols.append(Symbol(each.type, each.name, pieces, each.letters, each.facts, each.flow, rank=1))
    return symbols
