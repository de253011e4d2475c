"""Constants as a typist saw them, and the numbers that are one keystroke away."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention

_DIGITS = "0123456789"
_BOOK_CONVENTIONS = ("log10,kPa,K", "log10,mmHg,degC", "log10,mmHg,K", "log10,kPa,degC", "ln,mmHg,K", "ln,kPa,K")
#: Books print no more digits than this.
_BOOK_DIGITS = 7
#: The error that passing through single precision leaves.
_ROUNDING = 6e-8


def written(value: float) -> str:
    """The number in plain decimals, without the noise of floating point.

    >>> written(-55.52500000000001), written(1500.0), written(2.5e-5)
    ('-55.525', '1500', '0.000025')
    """
    return f"{Decimal(f'{value + 0.0:.12g}'):f}"


def as_printed(equation: Antoine) -> Antoine:
    """The constants in the convention in which they are short numbers, since that is where any slip was typed.

    >>> as_printed(Antoine(20.82457958103815, 2147.3448060243873, -4087.0, "ln,Pa,K"))
    Antoine(A=6.044, B=932.58, C=-4087.0, convention='log10,kPa,K')
    """
    if (length := _length(equation.A) + _length(equation.B)) <= 2 * _BOOK_DIGITS:
        return equation
    for convention in _BOOK_CONVENTIONS:
        converted = parse_convention(convention).from_canonical(*equation.canonical)
        A, B, C = (_short(value) for value in converted)
        if A is None or B is None or C is None:
            continue
        # To save one digit shows nothing: a number with a stray digit often rounds to a short one by chance.
        if _length(A) + _length(B) < length - 1:
            return Antoine(A, B, C, convention)
    return equation


def _length(value: float) -> int:
    return len(written(abs(value)).replace(".", "").strip("0"))


def _short(value: float) -> float | None:
    rounded = float(f"{value:.{_BOOK_DIGITS}g}")
    return rounded if abs(rounded - value) <= _ROUNDING * abs(value) else None


def meant(value: float) -> Iterator[tuple[str, float, float]]:
    """Each kind of slip, a number that it would have turned into `value`, and how likely that very slip is.

    The likelihood is the share of one slip among all of its kind that could befall the number.
    """
    whole, _, fraction = written(abs(value)).partition(".")
    if value == 0 or len(whole) > 12:
        return
    sign = -1 if value < 0 else 1
    # Zeros at either end are not stored, but may have been typed.
    digits, point = f"0{whole.lstrip('0')}{fraction}0", len(whole.lstrip("0")) + 1
    places = min(len(digits) - 1, point + 4)

    has_room = len(digits.strip("0")) < _BOOK_DIGITS - 1

    def number(text: str, point: int) -> float:
        return sign * float(f"{text[:point]}.{text[point:]}")

    for shift in (1, -1, 2, -2, 3, -3, 4, -4, 5, -5):
        yield "decimal_point", float(Decimal(written(value)).scaleb(shift)), 0.3 / shift**2
    # 1064.84 without its first digit reads as 64.84.
    for start in (f"{first}{zeros}" for first in _DIGITS[1:] for zeros in ("0", "00")):
        yield "digit_dropped", number(start + digits[1:], point - 1 + len(start)), 1 / 60
    for i in range(places):
        before, digit, after = digits[:i], digits[i], digits[i + 1 :]
        yield "digits_swapped", number(before + after[0] + digit + after[1:], point), 1 / 5
        for other in _DIGITS:
            yield "digit_mistyped", number(before + other + after, point), 1 / 54 if i else 1 / 200
            longer = before + digit + other + after
            if i < point:
                yield "digit_dropped", number(longer, point + 1), 1 / 60
            # This is rare before the point, which must then have been put back by eye, or in a long number.
            yield "digit_dropped", number(longer, point), 1 / 60 if i >= point - 1 and has_room else 1 / 400
        if i:
            doubled = digit in (before[-1], after[0])
            yield "digit_added", number(before + after, point - (i < point)), 1 / 6 if doubled else 1 / 12
