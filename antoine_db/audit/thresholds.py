"""How far evidence and a set may differ. docs/auditing.md gives the calibration."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array

#: Below this, measurements scatter more with each decade of pressure.
FULL_ACCURACY_PA = 1e4
#: The growth stops this many decades lower.
_DECADES_OF_GROWTH = 3.5


@dataclass(frozen=True)
class Thresholds:
    """The limits of an audit."""

    #: The deviation in percent, at 10 kPa and above, beyond which two parties disagree.
    suspect: float = 4.0
    #: The same, for a disagreement that can condemn a set without a repair.
    wrong: float = 12.0
    #: Both are multiplied by this for each decade of pressure under 10 kPa.
    scatter: float = 2.0
    #: How far in K a set may boil from the known normal boiling point.
    boiling: float = 5.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, Real) or not 0 < float(value) < 1e6:
                raise AntoineDBError(
                    f"the {name} threshold must be a number above 0 and under a million, not {value!r}.",
                    "Leave it out to use the default.",
                )
        if self.scatter < 1:
            raise AntoineDBError(f"a scatter factor of {self.scatter:g} is under 1.", "Give 1 or more; 1 turns it off.")
        if self.wrong < self.suspect:
            raise AntoineDBError(
                f"the wrong threshold, {self.wrong:g} %, is under the suspect threshold, {self.suspect:g} %.",
                "Raise the first (--wrong) or lower the second (--suspect).",
            )

    @classmethod
    def chosen(cls, **given: float | None) -> Thresholds:
        """The defaults for those that are None. `wrong` follows `suspect`, at three times its size."""
        values = {name: value for name, value in given.items() if value is not None}
        if isinstance(suspect := values.get("suspect"), Real):
            values.setdefault("wrong", cls.wrong / cls.suspect * float(suspect))
        return cls(**values)

    @property
    def gross(self) -> float:
        """`wrong`, as a multiple of the tolerance."""
        return math.log1p(self.wrong / 100) / math.log1p(self.suspect / 100)

    def growth(self, ln_P: Array) -> Array:
        """How many times more than at 10 kPa measurements scatter at these pressures."""
        decades = (math.log(FULL_ACCURACY_PA) - ln_P) / math.log(10)
        growth: Array = self.scatter ** np.minimum(np.maximum(decades, 0), _DECADES_OF_GROWTH)
        return growth

    def tolerance(self, ln_P: Array) -> Array:
        """The difference in ln P that still counts as agreement."""
        return math.log1p(self.suspect / 100) * self.growth(ln_P)
