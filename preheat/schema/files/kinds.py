"""Tell what a file is from its content, whatever its name, and say what to do with one that is not read."""

import re
from io import BytesIO
from typing import Literal

from preheat.schema.files.errors import InputError

Kind = Literal["text", "workbook", "dxf", "pdf"]

_SAVE_AS_XLSX = "in Excel, save it as an Excel Workbook (.xlsx)."
_ASK_FOR_VECTORS = "ask for the drawing as a DXF, or as a PDF plotted from CAD."
_PICTURE = rb"\x89PNG|\xff\xd8\xff|II\*\x00|MM\x00\*|GIF8[79]a|BM....\x00{4}|RIFF....WEBP|....ftyp"
_DXF = rb"AutoCAD Binary DXF|(?:\xef\xbb\xbf)?(?:\s*999[ \t]*\r?\n[^\n]*\n)*+\s*0\s+SECTION\s"
# Office's older container holds a stream that says what is in it.
_STREAMS = {
    "EncryptedPackage": "is locked with a password: save a copy without one.",
    "Workbook": f"is a workbook in the old .xls format: {_SAVE_AS_XLSX}",
    "BasicFileInfo": "is a Revit model: export the sheet from Revit as a DXF or PDF.",
}
_PARTS = {
    "xl/workbook.bin": f"is a binary workbook (.xlsb): {_SAVE_AS_XLSX}",
    "content.xml": "is an OpenDocument file: save it as an Excel Workbook (.xlsx).",
    "word/document.xml": "is a Word document: copy its figures into a data sheet.",
}


def kind_of(raw: bytes, file: str) -> Kind:
    """Name the kind of a file. Raises InputError, with one sentence, for a kind that is never read."""
    head = raw[:4096]
    if head.startswith(b"PK\x03\x04"):
        refusal = _zip_refusal(raw)
        if refusal is None:
            return "workbook"
    elif head.startswith(b"\xd0\xcf\x11\xe0"):
        said = (text for stream, text in _STREAMS.items() if stream.encode("utf-16-le") in raw)
        refusal = next(said, "is a Word or Excel file in an old format: save a data sheet as .xlsx.")
    elif re.match(rb"AC10\d\d", head):
        refusal = "is a DWG drawing: in your CAD program, save it as a DXF."
    elif re.match(_PICTURE, head, re.DOTALL):
        refusal = f"is a scan or picture, which has no lines to read: {_ASK_FOR_VECTORS}"
    elif head.startswith(b"(DWF V"):
        refusal = f"is a DWF: {_ASK_FOR_VECTORS}"
    elif re.search(rb"(?m)^(?:\xef\xbb\xbf)?%PDF", head[:1024]):
        return "pdf"
    else:
        return "dxf" if re.match(_DXF, head) else "text"
    raise InputError.at(file, None, refusal)


def _zip_refusal(raw: bytes) -> str | None:
    from zipfile import ZipFile

    try:
        with ZipFile(BytesIO(raw)) as archive:
            parts = set(archive.namelist())
    except Exception:  # a damaged archive fails in many ways
        return "is a Word, Excel or zip file that is damaged or cut short: ask for another copy."
    if "xl/workbook.xml" in parts:
        return None
    said = (text for part, text in _PARTS.items() if part in parts)
    return next(said, "is a zip file: unpack it, and give the file inside.")
