"""CAS numbers as files have them: labelled, without dashes, or turned into dates by a spreadsheet."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from antoine_db.core.inputs.names import valid_cas

_SHAPE = re.compile(r"[0-9]{2,7}-[0-9]{2}-[0-9]")
_LABEL = re.compile(r"^CAS(?:[\s-]*(?:RN|No|Nr|number))?[\s.:#]*", re.IGNORECASE)
_MIDNIGHT = re.compile(r"[ T]+(?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM)$", re.IGNORECASE)
_DATE = re.compile(r"([0-9]{1,4})[-/. ]+([0-9]{1,2})[-/. ]+([0-9]{1,4})")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def written_cas(text: str) -> str | None:
    """The CAS number that `text` plainly is, its check digit verified.

    >>> written_cas("CAS No. 64-17-5"), written_cas("'64-17-5")
    ('64-17-5', '64-17-5')
    """
    bare = _LABEL.sub("", unicodedata.normalize("NFKC", text).strip("='\"[] \t"))
    return valid_cas(bare.replace(" ", ""))


def has_cas_shape(text: str) -> bool:
    """Whether `text` is written as a CAS number, whatever its check digit."""
    return _SHAPE.fullmatch(text) is not None


def undashed_cas(text: str) -> str | None:
    """The CAS number that a run of digits would be. One number in ten passes by chance."""
    match = re.fullmatch(r"([0-9]{2,7})([0-9]{2})([0-9])(?:\.0)?", text)
    return valid_cas("-".join(match.groups())) if match else None


def cas_readings_of_date(text: str) -> list[str]:
    """Every CAS number with a right check digit that a spreadsheet would have shown as the date `text`.

    A spreadsheet takes 75-09-2 for year, month and day, and prints them in the order of its locale.

    >>> cas_readings_of_date("9/2/1975"), cas_readings_of_date("7440-01-09 00:00:00")
    (['75-09-2'], ['7440-01-9'])
    """
    numbers = set()
    for year, month, day in _dates_in(text):
        # The century may be the spreadsheet's, or part of the number.
        short_year = year[2:] if year.startswith(("19", "20")) else year
        numbers |= {valid_cas(f"{first_part}-{month:02}-{day}") for first_part in (year, short_year)}
    return sorted(filter(None, numbers))


def _dates_in(text: str) -> Iterator[tuple[str, int, int]]:
    """Each year, month and day that `text` may mean, where the day has one digit, as a check digit does."""
    date = _MIDNIGHT.sub("", text.strip()).lower().replace(",", " ")
    named_month = next((number for number, month in enumerate(_MONTHS, 1) if month in date), None)
    if named_month:
        date = re.sub(r"[a-z]+", str(named_month), date, count=1)
    match = _DATE.fullmatch(date)
    if match is None:
        return
    first, second, third = match.groups()
    for year, month, day in ((first, second, third), (third, first, second), (third, second, first)):
        is_year = len(year) in (2, 4)
        is_month = 1 <= int(month) <= 12 and named_month in (None, int(month))
        is_check_digit = len(day) <= 2 and 1 <= int(day) <= 9
        if is_year and is_month and is_check_digit:
            yield year, int(month), int(day)
