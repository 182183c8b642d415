"""Draw the sheet as SVG, with what was read, what is unsure and what was ignored each in its colour."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from preheat.drafting.reading.page import Page
from preheat.geometry.plane import Box, Point
from preheat.importers.schematic.result import Doubt, ReadPart, ReadPipe
from preheat.schema.part_types import PART_TYPES

_READ, _UNSURE, _IGNORED = "#0a6ebd", "#d9480f", "#8a8a8a"


def picture(page: Page, height: float) -> str:
    """Draw the sheet alone. A point (x, y) of the page is (x, -y) in the picture."""
    return _svg(page.box.grown(height), _sheet(page, height, "#000"))


def overlay(
    page: Page, height: float, parts: Sequence[ReadPart], pipes: Sequence[ReadPipe], doubts: Sequence[Doubt]
) -> str:
    """Draw the reading over the sheet, with a key and the doubts below. `height` is that of its lettering."""
    body = list(_sheet(page, height, _IGNORED))
    for pipe in pipes:
        colour, words = (
            _UNSURE if pipe.assumed else _READ,
            f"{pipe.size or 'No size'}{', assumed' * pipe.assumed}",
        )
        body.append(
            f'<path id="{escape(pipe.id)}" d="{_path(pipe.points)}" fill="none" stroke="{colour}" '
            f'stroke-width="{0.35 * height:g}" stroke-opacity=".7"><title>{escape(words)}</title></path>'
        )
    for part in parts:
        colour = _UNSURE if PART_TYPES[part.type].is_unknown else _READ
        box = part.box.grown(0.25 * height)
        body.append(
            f'<path id="{escape(part.id)}" d="{_path(box.corners)}Z" fill="{colour}" fill-opacity=".15" '
            f'stroke="{colour}" stroke-width="{0.08 * height:g}">'
            f"<title>{escape(f'{part.tag} {PART_TYPES[part.type].name}'.strip())}</title></path>"
        )
        if part.type != "tee":
            words = part.tag if box.width > 5 * height or colour == _UNSURE else PART_TYPES[part.type].tag
            body.append(
                _text(words, (box.centre[0], box.bottom - 0.8 * height), 0.6 * height, colour, "middle")
            )
    sheet = page.box.grown(height)
    lines = [
        ("Blue was read.", _READ),
        ("Orange is unsure.", _UNSURE),
        ("Grey is text, or was ignored.", _IGNORED),
    ]
    for number, doubt in enumerate(doubts, 1):
        lines.append((f"{number}. {doubt.message}", _UNSURE))
        if doubt.box:
            box = doubt.box.grown(0.5 * height)
            body.append(
                f'<path d="{_path(box.corners)}Z" fill="none" stroke="{_UNSURE}" '
                f'stroke-width="{0.15 * height:g}"/>'
            )
            body.append(_text(str(number), (box.right + 0.3 * height, box.top), 1.3 * height, _UNSURE))
    for row, (words, colour) in enumerate(lines, 1):
        body.append(
            _text(words, (sheet.left + 2 * height, sheet.bottom - 3 * height * row), 1.6 * height, colour)
        )
    return _svg(sheet._replace(bottom=sheet.bottom - 3 * height * (len(lines) + 1)), body)


def _svg(box: Box, body: Iterable[str]) -> str:
    left, top, width, height = (f"{each:.9g}" for each in (box.left, -box.top, box.width, box.height))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" '
        'font-family="Arial, Helvetica, sans-serif" stroke-linejoin="round">\n'
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>\n'
        + "\n".join(body)
        + "\n</svg>\n"
    )


def _sheet(page: Page, height: float, colour: str) -> Iterator[str]:
    if page.scan:
        box = page.box
        yield f'<image href="{page.scan}" y="{-box.top:g}" width="{box.width:g}" height="{box.height:g}"/>'
    yield f'<g fill="none" stroke="{colour}" stroke-width="{0.1 * height:g}">'
    for stroke in page.strokes:
        fill = f' fill="{colour}"' if stroke.filled else ""
        dashes = f' stroke-dasharray="{height:g} {0.5 * height:g}"' if stroke.dashes else ""
        yield f'<path d="{_path(stroke.points)}"{fill}{dashes}/>'
    yield "</g>"
    for label in page.labels:
        if label.layer != "SHX":  # that lettering is among the strokes
            x, y = label.centre
            yield (
                f'<text transform="translate({x:.9g} {-y:.9g}) rotate({-label.angle:g}) '
                f'scale({label.height / 10:g})" y="5" font-size="13.9" text-anchor="middle" '
                f'fill="{colour}" lengthAdjust="spacingAndGlyphs" '
                f'textLength="{10 * label.width / label.height:g}">{escape(label.text)}</text>'
            )


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.9g} {-y:.9g}" for x, y in points)


def _text(words: str, at: Point, height: float, colour: str, anchor: str = "start") -> str:
    # Browsers will not set type below a least size, so it is set large and scaled.
    return (
        f'<text transform="translate({at[0]:.9g} {-at[1]:.9g}) scale({height / 10:g})" font-size="13.9" '
        f'text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'
    )
