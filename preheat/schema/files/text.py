"""A user's file as text, however it was saved."""

import codecs
import re
from pathlib import Path
from unicodedata import category

from preheat.schema import limits
from preheat.schema.files.errors import InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # it starts like UTF-16's
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"PK\x03\x04": "a Word, Excel or zip file",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file",
    b"{\\rtf": "a rich text (RTF) file",
    b"%PDF": "a PDF",
    b"AC10": "a drawing",
    b"\x1f\x8b": "a compressed file",
}
# The bytes that are not UTF-8, as "surrogateescape" leaves them. Western text never has many in a row.
_STRAY_BYTES = range(0xDC80, 0xDD00)
_NOT_IN_1252 = "[\udc81\udc8d\udc8f\udc90\udc9d]"
_OTHER_ALPHABET = "[^\x00-\x7f\udca0]{4,}"
_END_OF_FILE = "\x1a\x00"  # old editors end a file with Ctrl-Z, and a crash can pad it with zeros
_BLOCK = 1 << 16  # one read up to the limit would take that much memory for the smallest file


def read_text(path: str | Path, limit: int = limits.TEXT_BYTES) -> str:
    """The text of a file of at most `limit` bytes, as `decode` reads it."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: str | Path, limit: int) -> bytes:
    file = str(path)
    try:
        if Path(path).is_dir():
            raise InputError.at(file, None, "is a folder, not a file.")
        with Path(path).open("rb") as stream:
            raw = bytearray()
            while len(raw) <= limit and (block := stream.read(_BLOCK)):
                raw += block
    except FileNotFoundError:
        raise InputError.at(file, None, "cannot be read: there is no such file.") from None
    except OSError as error:
        raise InputError.at(file, None, f"cannot be read: {error.strerror}.") from error
    except ValueError:
        raise InputError.at(file, None, "cannot be read: no file can have this name.") from None
    check_size(len(raw), limit, file)
    return bytes(raw)


def check_size(size: int, limit: int, file: str) -> None:
    if size > limit:
        raise InputError.at(file, None, f"is larger than the limit of {limit / limits.MEGABYTE:g} MB.")


def decode(raw: bytes, file: str) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with no byte-order mark and `\\n` line ends.

    >>> {decode("60 °C\\r\\n".encode(name), "a.yaml") for name in ("utf-8-sig", "utf-16-le", "cp1252")}
    {'60 °C\\n'}
    """
    for start, kind in _OTHER_FORMATS.items():
        if raw.startswith(start):
            raise InputError.at(file, None, f"is {kind}, not text. Save it as plain text.")
    encoding = _wide_encoding(raw)
    if encoding is None and b"\x00" in raw.rstrip(b"\x00"):
        raise InputError.at(file, None, "is not a text file. Save it as plain text, in UTF-8.")
    try:
        text = raw.decode(encoding) if encoding else _decode_narrow(raw, file)
    except UnicodeError:
        raise InputError.at(file, None, "is not text that can be read. Save it as UTF-8.") from None
    return plain_line_ends(text.lstrip("\ufeff").rstrip(_END_OF_FILE))


def plain_line_ends(text: str) -> str:
    return re.sub(r"\r{1,2}\n|\r", "\n", text) if "\r" in text else text


def control_character(text: str) -> str | None:
    """The first character of `text` that cannot be printed or put in a drawing."""
    found = [
        each for each in set(text) - {"\n", "\t"} if category(each) in ("Cc", "Cs") or each in "\ufffe\uffff"
    ]
    return min(found, key=text.index, default=None)


def _wide_encoding(raw: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if raw.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte in each ASCII character.
    sample = raw[:400]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_narrow(raw: bytes, file: str) -> str:
    """UTF-8, with any byte that is not taken as Windows-1252: a file that two editors have saved has both."""
    try:
        return raw.decode("utf-8")
    except UnicodeError:
        text = raw.decode("utf-8", "surrogateescape")
    words = (found for found in re.finditer(_OTHER_ALPHABET, text) if _is_foreign(found[0]))
    if found := next(words, None) or re.search(_NOT_IN_1252, text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError.at(
            file, line, "This text is in an encoding that is not read. Save the file as UTF-8."
        )
    return text.translate({code: bytes([code & 0xFF]).decode("cp1252", "ignore") for code in _STRAY_BYTES})


def _is_foreign(word: str) -> bool:
    return len({letter for letter in word if ord(letter) in _STRAY_BYTES}) > 2
