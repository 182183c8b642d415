"""Dates and times of day, in the forms that spreadsheets rewrite them to."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from preheat.thermal.months import MONTH_NAMES
from preheat.thermal.weather.sheet import Row, Sheet

_MONTHS = {name[:3].lower(): number for number, name in enumerate(MONTH_NAMES, start=1)}
_SERIAL_ZERO = date(1899, 12, 30)
_CLOCK = re.compile(r"(\d{1,2})[:.h](\d\d)(?:[:.]\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?$", re.IGNORECASE)


def read_dates(sheet: Sheet, rows: Sequence[Row], column: int) -> list[tuple[int, int]]:
    """Each row's month and day. A whole year shows which of the two is written first."""
    written: dict[str, tuple[int, int, bool]] = {}
    for row in rows:
        if row[column] not in written:
            try:
                written[row[column]] = _date(row[column])
            except ValueError:
                raise sheet.error(row, f"'{row[column][:40]}' is not a date.") from None
    unsure = [(first, second) for first, second, sure in written.values() if not sure]
    day_first = sum(first > 12 for first, _ in unsure) > sum(second > 12 for _, second in unsure)
    dates = {
        text: (second, first) if day_first and not sure else (first, second)
        for text, (first, second, sure) in written.items()
    }
    return [dates[row[column]] for row in rows]


def _date(text: str) -> tuple[int, int, bool]:
    """Two numbers, and whether they are certainly month then day."""
    if re.fullmatch(r"\d{5}([.,]0*)?", text):
        serial = _SERIAL_ZERO + timedelta(int(text[:5]))
        return serial.month, serial.day, True
    if re.fullmatch(r"\d{8}", text):
        return int(text[4:6]), int(text[6:]), True
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    named = [_MONTHS[word[:3]] for word in re.findall(r"[a-z]+", text.lower()) if word[:3] in _MONTHS]
    if named and numbers:
        return named[0], numbers[0] if numbers[0] <= 31 else numbers[-1], True
    first, second, third = numbers[:3]
    return (second, third, True) if first > 31 else (first, second, False)


def read_clock(sheet: Sheet, row: Row, text: str) -> float:
    """Hours since midnight, from 13:00, 1:00:00 PM, or a spreadsheet's fraction of a day."""
    fraction = re.fullmatch(r"0[.,]\d+|[01]", text)
    if fraction:
        return round(24 * float(text.replace(",", ".")), 2)
    match = _CLOCK.search(text)
    if not match:
        raise sheet.error(row, f"'{text[:40]}' is not a time of day.")
    hour, half = int(match[1]), (match[3] or "").lower()
    return (hour % 12 + 12 * (half == "p") if half else hour) + int(match[2]) / 60
