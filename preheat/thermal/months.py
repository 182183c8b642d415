"""The year of 365 days that weather, loads and results all follow."""

from itertools import accumulate, pairwise

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
DAYS = sum(MONTH_DAYS)
HOURS = 24 * DAYS
# Each month's days, counted from 0 on 1 January.
MONTH_SPANS = tuple(range(start, end) for start, end in pairwise(accumulate(MONTH_DAYS, initial=0)))
MONTH_OF_DAY = tuple(month for month, span in enumerate(MONTH_SPANS) for _ in span)
DATES = tuple((month, day + 1) for month, days in enumerate(MONTH_DAYS, start=1) for day in range(days))


def hour_name(hour: int) -> str:
    """The start of an hour of the year, which is counted from 0.

    >>> hour_name(0), hour_name(8759)
    ('1 January 00:00', '31 December 23:00')
    """
    day, clock = divmod(hour, 24)
    month = MONTH_OF_DAY[day]
    return f"{day - MONTH_SPANS[month].start + 1} {MONTH_NAMES[month]} {clock:02}:00"
