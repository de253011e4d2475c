"""What the audit reads from a molecular formula.

Every query comes here, so the readers' full parser, which loads the chemicals package, is not used.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from functools import lru_cache

#: Each element with its count, in alphabetical order. Isomers have the same.
Composition = tuple[tuple[str, int], ...]

_ELEMENT = re.compile(r"([A-Z][a-z]?)([1-9][0-9]{0,3})?")
_PLAIN_FORMULA = re.compile(f"(?:{_ELEMENT.pattern})+")
#: A group in parentheses that holds no other, with its count.
_GROUP = re.compile(r"\(([A-Za-z0-9]+)\)([1-9][0-9]?)?")
_LONGEST_FORMULA = 400
_HYDROGEN = ("H", "D", "T")

#: Small molecules such as CO and CH4 follow no rule of size.
_FEWEST_CARBONS = 4
#: The most branched alkanes, the siloxanes and the fluorocarbons boil at 0.85 to 0.9 of the n-alkane's temperature.
_LEAST_SHARE_OF_ALKANE = 0.82
#: Larger molecules decompose before they boil.
_LARGEST_SKELETON = 30


@lru_cache(maxsize=4096)
def composition(formula: str | None) -> Composition | None:
    """None if there is no formula, or it is not a plain one.

    >>> composition("(CH3)2CHOH"), composition("CCL4"), composition("a polymer")
    ((('C', 3), ('H', 8), ('O', 1)), (('C', 1), ('Cl', 4)), None)
    """
    text = formula or ""
    if text.isupper():
        text = text.replace("CL", "Cl").replace("BR", "Br")
    while len(text) <= _LONGEST_FORMULA and _GROUP.search(text):
        text = _GROUP.sub(lambda group: group[1] * int(group[2] or 1), text)
    if len(text) > _LONGEST_FORMULA or not _PLAIN_FORMULA.fullmatch(text):
        return None
    counts: Counter[str] = Counter()
    for symbol, count in _ELEMENT.findall(text):
        counts[symbol] += int(count or 1)
    return tuple(sorted(counts.items()))


def lowest_boiling_point(formula: str | None) -> float | None:
    """No organic compound of this formula boils below this, in K. None for a small or an inorganic one.

    It is a share of the boiling point of the n-alkane with as many atoms in its skeleton, by the equation of
    Kreglewski and Zwolinski.

    >>> round(lowest_boiling_point("C12H26"))  # Dodecane boils at 489 K.
    401
    """
    counts = dict(composition(formula) or ())
    carbons = counts.get("C", 0)
    if carbons < _FEWEST_CARBONS:
        return None
    # Fluorine does not raise a boiling point, and neither do the other atoms of a fluorinated skeleton.
    is_fluorinated = "F" in counts
    skeleton = carbons if is_fluorinated else sum(count for symbol, count in counts.items() if symbol not in _HYDROGEN)
    size = min(skeleton, _LARGEST_SKELETON)
    of_alkane = 1078 - math.pow(10, 3.03191 - 0.0499901 * math.pow(size, 2 / 3))
    return _LEAST_SHARE_OF_ALKANE * of_alkane
