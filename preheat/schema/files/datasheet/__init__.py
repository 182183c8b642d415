"""A design as an Excel workbook. Reading one gives the same plain data as reading YAML does."""

import re
from pathlib import Path

_MOST_INDEX_BYTES = 1_000_000


def is_data_sheet(path: str | Path) -> bool:
    """Tell a data sheet from other workbooks by the names of its tabs.

    A file that cannot be opened counts as one, so that it is reported and not passed over.
    """
    from html import unescape
    from zipfile import ZipFile

    from preheat.schema.files.datasheet.layout import tabs
    from preheat.schema.words import fold

    try:
        with ZipFile(path) as archive, archive.open("xl/workbook.xml") as stream:
            index = stream.read(_MOST_INDEX_BYTES).decode(errors="replace")
    except Exception:  # a damaged archive fails in many ways
        return True
    names = {fold(unescape(name)) for name in re.findall(r'sheet [^<>]*?\bname="([^"]*)"', index)}
    return len(names & {fold(tab.name) for tab in tabs()}) >= 3
