"""Measured x–y or T–x–y points, checked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array, as_array, as_float_or_array, require_physical

PURE_END_HINT = "A pure liquid gives a pure vapor. Check that x and y are of the same component."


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
    x, y = mole_fractions(x, "x").copy(), mole_fractions(y, "y").copy()
    T = np.full(x.shape, np.nan) if T is None else as_array(T, "K").copy()
    if x.ndim != 1 or not x.shape == y.shape == T.shape:
        raise AntoineDBError(
            f"x, y and T must be equally long lists, not of shapes {x.shape}, {y.shape} and {T.shape}.",
            "Give one x, one y and, if measured, one T for each point.",
        )
    points = VlePoints(x, y, T)
    require_physical(T[points.has_T], "K")
    if (impure := impure_ends(x, y)).any():
        raise AntoineDBError(f"y is {y[impure][0]:g} where x is {x[impure][0]:g}.", PURE_END_HINT)
    if not points.mixed.any():
        raise AntoineDBError("no point is a mixture.", "Give points with x between 0 and 1.")
    measured = points.mixed & points.has_T
    if measured.sum() > 2 and np.ptp(T[measured]) == 0 and abs(y - x).max() > 0.02 and np.ptp(x[measured]) > 0.1:
        raise AntoineDBError(
            f"every mixture has the same temperature, {T[measured][0]:g} K, so the data are isothermal.",
            "Only data at one pressure can be used.",
        )
    return points


def impure_ends(x: Array, y: Array) -> NDArray[np.bool_]:
    """Where the liquid is pure and the vapor is not, by more than an x printed to three places could hide."""
    impure: NDArray[np.bool_] = ((x == 0) | (x == 1)) & (abs(y - x) > 0.005)
    return impure


def mole_fractions(values: Any, symbol: str) -> Array:
    hint = "Give mole fractions from 0 to 1, not percentages."
    try:
        array = np.asarray(values.m_as("") if hasattr(values, "m_as") else values)
        if array.dtype.kind not in "fiuO":
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise AntoineDBError(f"cannot read {values!r:.60} as {symbol}.", hint) from None
    # Arithmetic such as np.arange(0, 1.1, 0.1) may overshoot an end by a rounding error.
    if (outside := ~((array >= -1e-12) & (array <= 1 + 1e-12))).any():
        raise AntoineDBError(f"{symbol} must be from 0 to 1, not {array[outside].flat[0]:g}.", hint)
    return np.asarray(array.clip(0, 1))


def one_value(value: Any, unit: str) -> float:
    """One temperature in K or pressure in Pa."""
    number = as_float_or_array(value, unit)
    if not isinstance(number, float):
        raise AntoineDBError(f"one value in {unit} is needed, not {number.size}.", "Give a single number.")
    require_physical(number, unit)
    return number
