"""The domain and the inverse of an equation that has no formula for them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import groupby
from typing import Any

from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.numeric import Value, nan_unless

#: No substance has a vapor pressure outside these temperatures, so the search for a domain stops there.
COLDEST_K, HOTTEST_K = 0.5, 20_000.0
# The search tries temperatures in this ratio.
_SEARCH_RATIO = 1.03
# A pressure this near to an end of the domain, in ln P, counts as that end.
_LN_P_SLACK = 1e-9
# Newton's method squares the error, so after a relative step this small the root is exact to rounding.
_LAST_STEP = 1e-8
_MOST_STEPS = 100
# An array starts from a table of this many temperatures, and then needs two steps.
_TABLE_SIZE = 128
_MOST_ARRAY_STEPS = 4


class NumericalEquation(Equation):
    """A model that writes only ln P and its slope.

    Far from the temperatures that it was fitted to, such an equation may turn and fall. Its domain is the one
    stretch in which it rises through the usual pressures.
    """

    def search_temperatures(self) -> list[float]:
        """Rising temperatures that span all that the domain could be, close enough to find every turn."""
        return geometric_steps(COLDEST_K, HOTTEST_K)

    @cached_property
    def domain(self) -> tuple[float, float]:
        stretches = list(self._rising_stretches())
        if not stretches:
            return math.inf, 0.0
        return max(stretches, key=self._pressures_spanned)

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        low, high = self.domain
        if low > high:
            return Finding("pressure_falls", "wrong", "the pressure does not rise with temperature")
        for limit in (Tmin, Tmax):
            # A limit with no pressure of a physical size fails a check that all models share.
            if limit is None or not abs(self.ln_pressure(limit)) < limits.LARGEST_LN:
                continue
            if not low <= limit <= high:
                side, turn = ("below", low) if limit < low else ("above", high)
                message = f"{side} {turn:.5g} K the pressure does not rise with temperature, and the range goes there"
                return Finding("pressure_falls", "wrong", message, {"turn_K": turn, "limit_K": limit})
        return None

    def why_undefined(self, T: float) -> str:
        return f"{self} has no value at {T:g} K."

    def temperature_at(self, ln_P: Value) -> Value:
        low, high = self.domain
        if low > high:
            return ln_P * math.nan
        reached = (ln_P >= self.ln_pressure(low) - _LN_P_SLACK) & (ln_P <= self.ln_pressure(high) + _LN_P_SLACK)
        ln_P = nan_unless(reached, ln_P)
        if isinstance(ln_P, float):
            return self._solve_one(ln_P)
        return self._solve_many(ln_P)

    def _solve_one(self, ln_P: float) -> float:
        """Newton's method, with bisection whenever a step would leave the interval that holds the root."""
        if math.isnan(ln_P):
            return math.nan
        low, high = self.domain
        T = math.sqrt(low * high)
        for _ in range(_MOST_STEPS):
            excess = self.ln_pressure(T) - ln_P
            if excess > 0:
                high = T
            else:
                low = T
            slope = self.ln_slope(T)
            stepped = _newton_step(T, excess, slope) if slope > 0 and excess > -T * slope else math.nan
            if not low <= stepped <= high:
                T = (low + high) / 2
            elif abs(stepped / T - 1) < _LAST_STEP:
                return stepped
            else:
                T = stepped
        return T

    def _solve_many(self, ln_P: Array) -> Array:
        """Newton's method on the whole array, started from a table. The few that it leaves are solved one by one."""
        import numpy as np

        if np.isnan(ln_P).all():
            return np.full(ln_P.shape, math.nan)
        low, high = self._solve_one(float(np.nanmin(ln_P))), self._solve_one(float(np.nanmax(ln_P)))
        table = (1 / np.linspace(1 / low, 1 / high, _TABLE_SIZE)).clip(low, high)
        T: Array = 1 / np.interp(ln_P, self.ln_pressure(table), 1 / table)
        with np.errstate(divide="ignore", invalid="ignore"):
            for _ in range(_MOST_ARRAY_STEPS):
                stepped = _newton_step(T, self.ln_pressure(T) - ln_P, self.ln_slope(T))
                unsolved = ~(abs(stepped / T - 1) < _LAST_STEP) & ~np.isnan(ln_P)
                T = stepped.clip(low, high)
                if not unsolved.any():
                    return T
        T[unsolved] = [self._solve_one(value) for value in ln_P[unsolved].tolist()]
        return T

    def _rising_stretches(self) -> Iterator[tuple[float, float]]:
        import numpy as np

        temperatures = self.search_temperatures()
        with np.errstate(all="ignore"):
            rises_at = self._rises(np.array(temperatures)).tolist()
        for rises, group in groupby(range(len(temperatures)), key=rises_at.__getitem__):
            if not rises:
                continue
            indices = list(group)
            first, last = indices[0], indices[-1]
            low, high = temperatures[first], temperatures[last]
            if first > 0:
                low = _last_where(self._rises, low, temperatures[first - 1])
            if last < len(temperatures) - 1:
                high = _last_where(self._rises, high, temperatures[last + 1])
            yield low, high

    def _rises(self, T: Value) -> Any:
        """True or false, for each temperature."""
        return (self.ln_slope(T) > 0) & (abs(self.ln_pressure(T)) < limits.LARGEST_LN - 1)

    def _pressures_spanned(self, stretch: tuple[float, float]) -> float:
        """How much of the range of real vapor pressures a stretch covers, in ln P."""
        least = max(self.ln_pressure(stretch[0]), math.log(limits.LOWEST_PRESSURE_PA))
        most = min(self.ln_pressure(stretch[1]), math.log(limits.HIGHEST_PRESSURE_PA))
        return most - least


def geometric_steps(low: float, high: float) -> list[float]:
    """Rising temperatures in a fixed ratio, from `low` or just below it to exactly `high`."""
    count = max(math.ceil(math.log(high / low, _SEARCH_RATIO)), 1)
    return [high / _SEARCH_RATIO**steps for steps in range(count, -1, -1)]


def _newton_step(T: Value, excess: Value, slope: Value) -> Value:
    """The step is taken in 1/T, in which ln P is nearly straight."""
    return T / (1 + excess / (T * slope))


def _last_where(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    """By bisection, the last temperature on the way from `inside` to `outside` at which the condition holds."""
    while abs(outside - inside) > 1e-9 * inside:
        middle = (inside + outside) / 2
        if holds(middle):
            inside = middle
        else:
            outside = middle
    return inside
