"""Small pieces of English that messages share."""

import math
from collections.abc import Iterable, Sequence


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "set"), counted(21672, "point")
    ('1 set', '21,672 points')
    """
    return f"{count:,} {plural(noun, count)}"


def numbered(noun: str, numbers: Iterable[int | None], most: int = 8) -> str:
    """
    >>> numbered("set", [4]), numbered("set", [4, 5, 9]), numbered("set", range(1, 6), most=2)
    ('set 4', 'sets 4, 5 and 9', 'sets 1, 2 and 3 more')
    """
    words = [str(number) for number in numbers]
    return f"{plural(noun, len(words))} {listed(words, most)}"


def listed(words: Sequence[str], most: int = 4, conjunction: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a", "b", "c", "d"], most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    shown = [*words[:most], f"{len(words) - most:,} more"] if len(words) > most else list(words)
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} {conjunction} {shown[-1]}"


def kelvin_range(low: float, high: float, digits: int = 7) -> str:
    """
    >>> kelvin_range(300, 350.5), kelvin_range(300.001, 300.002, digits=5)
    ('300 to 350.5 K', '300 K')
    """
    start, end = f"{low:.{digits}g}", f"{high:.{digits}g}"
    return f"{start} K" if start == end else f"{start} to {end} K"


def margin_text(percent: float) -> str:
    """An expected error. Where a percentage would be over 100, it is a factor.

    >>> margin_text(0.0314), margin_text(12.4), margin_text(250), margin_text(1e8)
    ('0.031 %', '12 %', 'a factor of 3.5', 'unknown')
    """
    if percent >= 1e5:
        return "unknown"
    if percent >= 99.5:
        return f"a factor of {float(f'{1 + percent / 100:.2g}'):g}"
    return f"{percent:.2g} %"


def more_or_less(percent: float) -> str:
    """A deviation in percent, to stand between "X gives" and Y.

    >>> more_or_less(6), more_or_less(-10), more_or_less(74_900)
    ('6 % more than', '10 % less than', '750 times the pressure of')
    """
    if percent > 900:
        return f"{1 + percent / 100:.3g} times the pressure of"
    return f"{abs(percent):.3g} % {'more' if percent > 0 else 'less'} than"


def rounded_up(value: float) -> float:
    """Rounded up to three digits, so that a stated error is never exceeded.

    >>> print(f"{rounded_up(1.231):g}")
    1.24
    """
    if value == 0:
        return 0.0
    last_digit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return math.ceil(value / last_digit) * last_digit
