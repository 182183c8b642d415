"""Find the schematic, the legend and the sheet number among the pages of a file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from preheat.drafting.reading.page import Page
from preheat.importers.schematic.wording import kind_of, size_in
from preheat.schema.files.errors import InputError

_MOST_TRIED = 3
_TITLE = re.compile(r"SCHEMATIC|DIAGRAM|P&ID", re.IGNORECASE)
_NUMBER = re.compile(
    r"(?:(?:SHEET|DWG|DRAWING)\.?(?: NO\.?| NUMBER)?:? ?)?([A-Z]{1,2}[- ]?\d{1,3}(?:[.-]\d{1,3})?[A-Z]?)"
)
_NUMBER_FIELD = re.compile(r"(SHEET|DWG|DRAWING)([-_ ]?(NO|NUM|NUMBER))?\.?:?", re.IGNORECASE)


class Drawing:
    """A DXF or a PDF. A PDF's pages are read only when they are wanted."""

    def __init__(self, data: bytes, file: str) -> None:
        self.data, self.file, self.is_pdf = data, file, b"%PDF-" in data[:1024]

    @cached_property
    def _pages(self) -> list[Page]:
        if self.is_pdf:
            from preheat.drafting.reading.pdf import read_pdf_text

            return read_pdf_text(self.data, self.file)
        from preheat.drafting.reading.dxf import read_dxf

        return read_dxf(self.data, self.file)

    def text_pages(self) -> list[Page]:
        return self._pages

    def page(self, number: int) -> Page:
        if not 1 <= number <= len(self._pages):
            raise InputError.at(
                self.file, None, f"has no page {number}. Its last page is {len(self._pages)}."
            )
        if not self.is_pdf:
            return self._pages[number - 1]
        from preheat.drafting.reading.pdf import read_pdf

        return read_pdf(self.data, self.file, number)

    def likely_pages(self) -> list[int]:
        """List the pages that may hold the schematic, the likeliest first."""

        def worth(page: Page) -> float:
            usual = sorted(label.height for label in page.labels)[len(page.labels) // 2] if page.labels else 0
            titles = [each for each in page.labels if _TITLE.search(each.text) and len(each.text) < 70]
            short = [each.text for each in page.labels if len(each.text) < 40]
            named = len({kind_of(text) for text in short}) + min(sum(map(bool, map(size_in, short))), 10)
            solar = any(kind_of(text) == "bank" for text in short)
            return (
                named
                + 10 * solar
                + 8 * bool(titles)
                + 25 * any(each.height > 1.25 * usual for each in titles)
            )

        pages = [page for page in self._pages if self.is_pdf or page.strokes or page.images]
        if not self.is_pdf:  # a layout is most often only a border round the model
            return [page.number for page in sorted(pages, key=lambda each: -len(each.strokes))][:_MOST_TRIED]
        return [page.number for page in sorted(pages, key=lambda each: -worth(each))][:_MOST_TRIED]

    def legend_pages(self) -> list[int]:
        heading = re.compile(r"LEGEND|SYMBOLS|^KEY$", re.IGNORECASE)
        pages = [page for page in self._pages if any(heading.search(each.text) for each in page.labels)]
        return [page.number for page in pages][:_MOST_TRIED]

    def title_pages(self, page: Page) -> list[Page]:
        """List the pages that may hold a page's title block: itself, and a model's only layout."""
        layouts = [each for each in self._pages[1:] if each.labels]
        return [*layouts, page] if not self.is_pdf and page.number == 1 and len(layouts) == 1 else [page]


def sheet_number(pages: Sequence[Page]) -> str:
    """Find the sheet's number: in an attribute, or else the largest text like one in a lower corner."""
    for page in pages:
        for label in page.labels:
            if _NUMBER_FIELD.fullmatch(label.attribute) and _NUMBER.fullmatch(label.text):
                return label.text
        box = replace(page, paper=None).box
        found = []
        for label in page.labels:
            x, y = label.centre
            edge = (
                min(box.right - x, x - box.left) / (box.width or 1),
                min(y - box.bottom, box.top - y) / (box.height or 1),
            )
            number = _NUMBER.fullmatch(label.text.upper())
            if (
                number
                and max(edge) < 0.2
                and (len(re.sub(r"\D", "", number[1])) > 1 or number[1] != label.text)
            ):
                found.append((round(label.height / (box.height or 1), 4), -sum(edge), number[1]))
        if found:
            return max(found)[2]
    return ""
