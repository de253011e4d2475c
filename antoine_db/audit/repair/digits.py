"""Constants as a typist saw them, and the numbers that are one keystroke away."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from string import digits as DIGITS
from typing import NamedTuple

from antoine_db.audit.results import RepairKind
from antoine_db.audit.wording import plain_decimal
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention

_BOOK_CONVENTIONS = ("log10,kPa,K", "log10,mmHg,degC", "log10,mmHg,K", "log10,kPa,degC", "ln,mmHg,K", "ln,kPa,K")
#: Books print no more digits than this.
_BOOK_DIGITS = 7
#: The relative error that passing through single precision leaves.
_SINGLE_PRECISION = 6e-8
#: No one slip makes a constant with more digits than this before its point.
_LONGEST_WHOLE_PART = 12
#: A slip in a later decimal changes the pressure too little to be found.
_DECIMALS_TRIED = 4

# The share that one particular slip has among all of its kind, in a number of about six digits.
#: Five pairs of neighbours.
_SWAPPED = 1 / 5
#: Six places, and nine other digits for each.
_MISTYPED = 1 / 54
#: A first digit typed as a zero, which the typist would mostly notice.
_MISTYPED_AS_LEADING_ZERO = 1 / 200
#: Six places, and ten digits that may have stood there.
_DROPPED = 1 / 60
#: A digit dropped from a number that is long already, or from before a point that was then put back by eye.
_DROPPED_UNUSUALLY = 1 / 400
#: A stray digit is twice as likely to repeat its neighbour.
_DOUBLED, _ADDED = 1 / 6, 1 / 12
#: A point moved by one place in one direction. By n places it is n² times rarer.
_POINT_MOVED = 0.3
_POINT_SHIFTS = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5)


class Retyping(NamedTuple):
    """A number that one slip would have turned into the one at hand."""

    kind: RepairKind
    value: float
    #: The share of this slip among all of its kind.
    share: float


def as_printed(equation: Antoine) -> Antoine:
    """The constants in the convention in which they are short numbers, since that is where any slip was typed.

    >>> as_printed(Antoine(20.82457958103815, 2147.3448060243873, -4087.0, "ln,Pa,K"))
    Antoine(A=6.044, B=932.58, C=-4087.0, convention='log10,kPa,K')
    """
    length = significant_digits(equation.A) + significant_digits(equation.B)
    if length <= 2 * _BOOK_DIGITS:
        return equation
    for convention in _BOOK_CONVENTIONS:
        A, B, C = map(_as_short_number, parse_convention(convention).from_canonical(*equation.canonical))
        if A is None or B is None or C is None:
            continue
        # To save one digit shows nothing: a number with a stray digit often rounds to a short one by chance.
        if significant_digits(A) + significant_digits(B) < length - 1:
            return Antoine(A, B, C, convention)
    return equation


def retypings(value: float) -> Iterator[Retyping]:
    """The numbers that may have been meant where `value` was typed."""
    whole, _, fraction = plain_decimal(abs(value)).partition(".")
    if value == 0 or len(whole) > _LONGEST_WHOLE_PART:
        return
    for shift in _POINT_SHIFTS:
        yield Retyping("decimal_point", float(Decimal(plain_decimal(value)).scaleb(shift)), _POINT_MOVED / shift**2)

    whole = whole.lstrip("0")
    typed = _Typed(sign=-1 if value < 0 else 1, digits=f"0{whole}{fraction}0", point=len(whole) + 1)
    yield from typed.first_digit_dropped()
    for place in range(min(len(typed.digits) - 1, typed.point + _DECIMALS_TRIED)):
        yield from typed.slips_at(place)


@dataclass(frozen=True)
class _Typed:
    """A number as text."""

    sign: int
    #: With a zero added at each end, since one that was typed there is not stored.
    digits: str
    #: How many of the digits stand before the point.
    point: int

    def first_digit_dropped(self) -> Iterator[Retyping]:
        """The zeros after it went too: 1064.84 without its first digit reads as 64.84."""
        for first in DIGITS[1:]:
            for start in (f"{first}0", f"{first}00"):
                meant = self._number(start + self.digits[1:], self.point - 1 + len(start))
                yield Retyping("digit_dropped", meant, _DROPPED)

    def slips_at(self, place: int) -> Iterator[Retyping]:
        before, digit, after = self.digits[:place], self.digits[place], self.digits[place + 1 :]
        is_before_point = place < self.point
        yield Retyping("digits_swapped", self._number(before + after[0] + digit + after[1:], self.point), _SWAPPED)

        mistyped = _MISTYPED if place > 0 else _MISTYPED_AS_LEADING_ZERO
        has_room = len(self.digits.strip("0")) < _BOOK_DIGITS - 1
        is_near_point = place >= self.point - 1
        dropped_with_point_kept = _DROPPED if is_near_point and has_room else _DROPPED_UNUSUALLY
        for other in DIGITS:
            yield Retyping("digit_mistyped", self._number(before + other + after, self.point), mistyped)
            longer = before + digit + other + after
            if is_before_point:
                yield Retyping("digit_dropped", self._number(longer, self.point + 1), _DROPPED)
            if is_near_point or has_room:
                yield Retyping("digit_dropped", self._number(longer, self.point), dropped_with_point_kept)

        if place > 0:
            shorter = self._number(before + after, self.point - 1 if is_before_point else self.point)
            yield Retyping("digit_added", shorter, _DOUBLED if digit in (before[-1], after[0]) else _ADDED)

    def _number(self, digits: str, point: int) -> float:
        return self.sign * float(f"{digits[:point]}.{digits[point:]}")


def significant_digits(value: float) -> int:
    return len(plain_decimal(abs(value)).replace(".", "").strip("0"))


def _as_short_number(value: float) -> float | None:
    """The number that a book would print, if `value` is one but for rounding."""
    rounded = float(f"{value:.{_BOOK_DIGITS}g}")
    return rounded if abs(rounded - value) <= _SINGLE_PRECISION * abs(value) else None
