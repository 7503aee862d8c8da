"""The usual spellings of one number, date or telephone number."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

_DATE = re.compile(r"(?<![0-9])([0-9]{1,4})([-./\\])([0-9]{1,2})\2([0-9]{1,4})(?![0-9]|\2[0-9])")
_MONTH = re.compile(r"([0-9]{1,2})[./]([12][0-9]{3})")
_AMOUNT = re.compile(r"([0-9]+|[0-9]{1,3}(?:,[0-9]{3})+)(\.[0-9]+)")
_PADDED = re.compile(r"0([0-9](?::[0-9]{2}){0,2})")
_GROUPED = re.compile(r"[0-9]+(?:-[0-9]+)+")
_TELEPHONE_GROUPS = {9: ((2, 7), (2, 3, 4)), 10: ((3, 7), (3, 3, 4))}
_SHORTEST_GROUPED = 7
_MONTHS, _MOST_DAYS = 12, 31

Date = tuple[int, int, int]
"""A year, a month and a day."""


def dates_in(text: str) -> list[Date]:
    """The day comes before the month, unless it cannot. A year of two digits may be of this century or the last."""
    found = []
    for first, _, second, third in _DATE.findall(text):
        year, day = (first, int(third)) if len(first) == 4 else (third, int(first))
        month, day = (day, int(second)) if int(second) > _MONTHS and len(first) < 4 else (int(second), day)
        years = [int(year)] if len(year) == 4 else [2000 + int(year), 1900 + int(year)] * (len(year) == 2)
        found += [(each, month, day) for each in years if 0 < month <= _MONTHS and 0 < day <= _MOST_DAYS]
    return found


def standard_spellings(number: str, calling_code: str) -> list[str]:
    """Those on which all the ways to write a number agree. It starts with a digit."""
    if dates := dates_in(number):
        return [date_term(*each) for each in dates]
    if (month := _MONTH.fullmatch(number)) and 0 < int(month[1]) <= _MONTHS:
        return [f"{month[2]}-{int(month[1]):02}"]
    # 3.10 is more often a version, a section or a day than 3.1.
    if (amount := _AMOUNT.fullmatch(number)) and amount[2] != ".10":
        return [amount[1].replace(",", "") + amount[2].rstrip("0").rstrip(".")]
    if padded := _PADDED.fullmatch(number):
        return [padded[1]]
    digits = number.replace("-", "") if _GROUPED.fullmatch(number) else number
    if not digits.isdigit() or len(digits) < _SHORTEST_GROUPED:
        return []
    at_home = "0" + digits.removeprefix(calling_code).removeprefix("0")
    is_abroad = calling_code and digits.startswith(calling_code) and len(at_home) in _TELEPHONE_GROUPS
    return [at_home if is_abroad else digits]


def date_term(year: int, month: int, day: int) -> str:
    return f"{year:04}-{month:02}-{day:02}"


def periods(number: str) -> list[str]:
    """A date is also found by its year, and by its month with that."""
    return [each for year, month, _ in dates_in(number)[:1] for each in (f"{year}", f"{year}-{month:02}")]


def in_groups(digits: str, calling_code: str) -> list[Sequence[str]]:
    """The ways to write a telephone number with spaces, at home and from abroad."""
    sizes = _TELEPHONE_GROUPS.get(len(digits), ()) if is_telephone(digits) else ()
    ways = [[digits[start:end] for start, end in pairwise([0, *accumulate(each)])] for each in sizes]
    return [*ways, *([calling_code, first[1:], *rest] for first, *rest in ways if calling_code)]


def is_telephone(digits: str) -> bool:
    return digits.startswith("0") and digits.isdigit() and len(digits) in _TELEPHONE_GROUPS
