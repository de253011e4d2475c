"""How far a set and the evidence may differ. These are the user's options; docs/auditing.md gives the calibration."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real

from antoine_db.core import limits
from antoine_db.core.checks.physical import scatter_growth
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.numeric import Value


@dataclass(frozen=True)
class Thresholds:
    """The limits of an audit."""

    #: The deviation in percent, at 10 kPa and above, beyond which two sources disagree.
    suspect: float = 4.0
    #: The same, for a disagreement that can make a set wrong without a repair.
    wrong: float = 12.0
    #: Both are multiplied by this for each decade of pressure under 10 kPa.
    scatter: float = limits.SCATTER_PER_DECADE
    #: How far in K a set may boil from the known normal boiling point.
    boiling: float = 5.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, Real) or not 0 < float(value) < 1e6:
                raise InvalidArgument(
                    f"the {name} threshold must be a number above 0 and under a million, not {value!r}.",
                    "Leave it out to use the default.",
                )
        if self.scatter < 1:
            raise InvalidArgument(
                f"a scatter factor of {self.scatter:g} is under 1.", "Give 1 or more; 1 turns it off."
            )
        if self.wrong < self.suspect:
            raise InvalidArgument(
                f"the wrong threshold, {self.wrong:g} %, is under the suspect threshold, {self.suspect:g} %.",
                "Raise the first (--wrong) or lower the second (--suspect).",
            )

    @classmethod
    def chosen(cls, **given: float | None) -> Thresholds:
        """The defaults for those that are None. `wrong` follows `suspect`, at three times its size."""
        values = {name: value for name, value in given.items() if value is not None}
        suspect = values.get("suspect")
        if isinstance(suspect, Real):
            values.setdefault("wrong", cls.wrong / cls.suspect * float(suspect))
        return cls(**values)

    @property
    def wrong_in_tolerances(self) -> float:
        """`wrong`, as a multiple of the tolerance."""
        return math.log1p(self.wrong / 100) / math.log1p(self.suspect / 100)

    @property
    def least_tolerance(self) -> float:
        """The tolerance at pressures that are easy to measure."""
        return math.log1p(self.suspect / 100)

    def tolerance(self, ln_P: Value) -> Value:
        """The difference in ln P that still counts as agreement, at these values of ln(P/Pa)."""
        return self.least_tolerance * scatter_growth(ln_P, self.scatter)
