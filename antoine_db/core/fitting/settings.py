"""All that a stored fit depends on besides its points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.any_model import AnyMethod, parse_method
from antoine_db.core.inputs.values import as_array


@dataclass(frozen=True)
class Settings:
    """They are stored with the fit, under these names, so that it can be made again."""

    criterion: str
    convention: str
    #: In the convention.
    hold_c: float | None = None
    weighted: bool = False
    drop_outliers: bool = False
    #: In percent.
    tolerance: float | None = None
    #: In K.
    breaks: Sequence[float] = ()
    #: A fit that was stored without these is Antoine's.
    model: str = "antoine"
    #: Wagner's critical point in K and Pa, and DIPPR's exponent, where they were given.
    Tc: float | None = None
    Pc: float | None = None
    c5: float | None = None

    @property
    def method(self) -> AnyMethod:
        return parse_method(
            self.model, self.criterion, self.convention, hold_c=self.hold_c, Tc=self.Tc, Pc=self.Pc, c5=self.c5
        )

    @classmethod
    def checked(cls, *, tolerance: float | str | None, breaks: Any, **others: Any) -> Settings:
        """A caller's arguments, in the plain form that is stored. `others` are the other fields."""
        given = cls(**others)
        method = given.method
        joins = as_array(breaks, "K").ravel().tolist()
        if joins and tolerance is not None:
            raise InvalidArgument("both a tolerance and breaks were given.", "Use --tolerance or --breaks.")
        settings = cls(
            criterion=method.criterion,
            convention=str(method.convention),
            hold_c=None if given.hold_c is None else float(given.hold_c),
            weighted=bool(given.weighted),
            drop_outliers=bool(given.drop_outliers),
            tolerance=None if tolerance is None else _parse_percent(tolerance),
            breaks=joins,
        )
        if isinstance(method, Method):
            return settings
        if joins or tolerance is not None:
            raise InvalidArgument(
                f"segments are made of Antoine's equation, not of {method.model}.",
                "Leave out --tolerance and --breaks, or --model.",
            )
        return replace(settings, model=method.model, Tc=method.Tc, Pc=method.Pc, c5=method.C5)


def _parse_percent(tolerance: float | str) -> float:
    hint = "Write it in percent, as 0.1%."
    text = str(tolerance).strip()
    # Typed without its sign, 0.1 could as well mean 10 %.
    if isinstance(tolerance, str) and not text.endswith("%"):
        raise InvalidArgument(f"the tolerance {tolerance!r} has no percent sign.", hint)
    try:
        percent = float(text.removesuffix("%"))
    except ValueError:
        percent = math.nan
    if not 0 < percent < math.inf:
        raise InvalidArgument(f"the tolerance {tolerance!r} is not a percentage above zero.", hint)
    return percent
