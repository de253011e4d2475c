"""Measured x–y or T–x–y points, checked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.values import Array, as_array, require_physical

#: Arithmetic such as np.arange(0, 1.1, 0.1) may overshoot 0 or 1 by a rounding error, which is less than this.
FRACTION_SLACK = 1e-12

# A liquid whose x is printed as 0.000 or 1.000 may hold a trace that gives this much in y.
_TRACE_IN_VAPOR = 0.005
# At one pressure, T must change over this span of x, if y differs from x by this much anywhere.
_WIDE_SPAN_OF_X = 0.1
_CLEAR_SEPARATION = 0.02


@dataclass(frozen=True, eq=False)
class VlePoints:
    """The first component's mole fractions in the liquid and the vapor, at one pressure."""

    x: Array
    y: Array
    #: NaN where no temperature was measured.
    T_K: Array

    @property
    def mixed(self) -> NDArray[np.bool_]:
        """Which points are not a pure end. Any constants at all give the y of a pure end."""
        return (self.x > 0) & (self.x < 1)

    @property
    def has_T(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.T_K)

    def of_second(self) -> VlePoints:
        """The same points, with the components changing places."""
        return VlePoints(complement(self.x), complement(self.y), self.T_K)


def complement(fractions: Array) -> Array:
    # Rounded, so that 1 − 0.9 is shown and stored as 0.1.
    return (1 - fractions).round(15)


def checked_points(x: Any, y: Any, T: Any = None) -> VlePoints:
    """Copies of x, y and T in K. They are refused unless they can be a mixture's at one pressure."""
    x, y = mole_fractions(x, "x").copy(), mole_fractions(y, "y").copy()
    T = np.full(x.shape, np.nan) if T is None else as_array(T, "K").copy()
    if x.ndim != 1 or not x.shape == y.shape == T.shape:
        raise InvalidArgument(
            f"x, y and T must be equally long lists, not of shapes {x.shape}, {y.shape} and {T.shape}.",
            "Give one x, one y and, if measured, one T for each point.",
        )
    points = VlePoints(x, y, T)
    require_physical(T[points.has_T], "K")
    impure = impure_ends(x, y)
    if impure.any():
        raise InvalidArgument(
            f"y is {y[impure][0]:g} where x is {x[impure][0]:g}.",
            "A pure liquid gives a pure vapor. Check that x and y are of the same component.",
        )
    if not points.mixed.any():
        raise InvalidArgument("no point is a mixture.", "Give points with x between 0 and 1.")
    _refuse_isothermal(points)
    return points


def impure_ends(x: Array, y: Array) -> NDArray[np.bool_]:
    """Where the liquid is pure and the vapor is not."""
    impure: NDArray[np.bool_] = ((x == 0) | (x == 1)) & (abs(y - x) > _TRACE_IN_VAPOR)
    return impure


def mole_fractions(values: Any, symbol: str) -> Array:
    """Numbers or a Pint quantity as an array from 0 to 1. A refusal calls them `symbol`."""
    hint = "Give mole fractions from 0 to 1, not percentages."
    try:
        array = np.asarray(values.m_as("") if hasattr(values, "m_as") else values)
        if array.dtype.kind not in "fiuO":
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InvalidArgument(f"cannot read {values!r:.60} as {symbol}.", hint) from None
    inside = (array >= -FRACTION_SLACK) & (array <= 1 + FRACTION_SLACK)
    if not inside.all():
        raise InvalidArgument(f"{symbol} must be from 0 to 1, not {array[~inside].flat[0]:g}.", hint)
    return np.asarray(array.clip(0, 1))


def _refuse_isothermal(points: VlePoints) -> None:
    measured = points.mixed & points.has_T
    x, T = points.x[measured], points.T_K[measured]
    has_one_temperature = len(T) > 2 and np.ptp(T) == 0
    separates = abs(points.y - points.x).max() > _CLEAR_SEPARATION
    if has_one_temperature and separates and np.ptp(x) > _WIDE_SPAN_OF_X:
        raise InvalidArgument(
            f"every mixture has the same temperature, {T[0]:g} K, so the data are isothermal.",
            "Only data at one pressure can be used.",
        )
