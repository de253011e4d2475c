"""The frame of a substance's picture: which temperatures it shows, and its axes with their units."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.ticker import FixedFormatter, FixedLocator

from antoine_db.core.equations.units import Unit
from antoine_db.core.limits import USUAL_PRESSURES_PA
from antoine_db.core.numeric import Value
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.plots.scales import number, round_ticks
from antoine_db.writers.plots.substance.series import is_possible

#: Shown when nothing gives a temperature.
_DEFAULT_RANGE_K = (250.0, 450.0)
#: A single temperature is shown with this share of it on either side.
_ROOM_AROUND_ONE_TEMPERATURE = 0.02
_MARGIN_SHARE = 0.04
#: The temperatures above a 1/T axis are at least this share of its width apart.
_TICK_SPACING = 1 / 14


@dataclass(frozen=True)
class Frame:
    Tmin_K: float
    Tmax_K: float
    t_unit: Unit
    p_unit: Unit
    #: Whether the x axis is 1000 K/T.
    reciprocal: bool

    def x(self, T: Value) -> Value:
        return 1000 / T if self.reciprocal else self.t_unit.from_si(T)

    def y(self, P: Value) -> Value:
        return self.p_unit.from_si(P)

    @property
    def width(self) -> float:
        """In the units of the x axis."""
        return abs(self.x(self.Tmax_K) - self.x(self.Tmin_K))

    @property
    def t_symbol(self) -> str:
        return self.t_unit.name.replace("deg", "°")

    def set_up(self, upper: Axes, lower: Axes) -> None:
        """Give both panels their x limits and their labels."""
        left, right = sorted((self.x(self.Tmin_K), self.x(self.Tmax_K)))
        margin = _MARGIN_SHARE * self.width
        upper.set_xlim(left - margin, right + margin)
        upper.set_ylabel(f"Vapor pressure, {self.p_unit.name}")
        lower.set_ylabel("Deviation, %")
        if self.reciprocal:
            lower.set_xlabel("1000 K / T")
            self._add_temperatures_above(upper)
        else:
            lower.set_xlabel(f"Temperature, {self.t_symbol}")

    def _add_temperatures_above(self, axes: Axes) -> None:
        left, right = axes.get_xlim()
        labels: dict[float, str] = {}
        for tick in round_ticks(self.t_unit.from_si(self.Tmin_K), self.t_unit.from_si(self.Tmax_K), most_intervals=12):
            T = self.t_unit.to_si(tick)
            if T <= 0:
                continue
            x = self.x(T)
            has_room = all(abs(x - other) > _TICK_SPACING * (right - left) for other in labels)
            if left <= x <= right and has_room:
                labels[x] = number(round(tick, 9))
        top = axes.secondary_xaxis("top")
        # `set_xticks` with labels would change the warning filters, which all threads share.
        top.xaxis.set_major_locator(FixedLocator(list(labels)))
        top.xaxis.set_major_formatter(FixedFormatter(list(labels.values())))
        top.set_xlabel(f"Temperature, {self.t_symbol}")


def temperatures_to_show(datasets: Sequence[Dataset], sets: Sequence[ParameterSet]) -> tuple[float, float]:
    """The lowest and the highest, in K. The limits of impossible sets count only when there is nothing else."""
    possible = [candidate for candidate in sets if is_possible(candidate)]
    temperatures = _stated_limits(possible)
    for dataset in datasets:
        if len(dataset.T_K):
            temperatures += [float(dataset.T_K.min()), float(dataset.T_K.max())]
    if len(set(temperatures)) < 2:
        for candidate in possible:
            if not candidate.has_range:
                temperatures += _usual_temperatures(candidate)
    temperatures = temperatures or _stated_limits(sets) or list(_DEFAULT_RANGE_K)
    low, high = min(temperatures), max(temperatures)
    if math.isclose(low, high, rel_tol=1e-6):
        return low * (1 - _ROOM_AROUND_ONE_TEMPERATURE), high * (1 + _ROOM_AROUND_ONE_TEMPERATURE)
    return low, high


def _stated_limits(sets: Sequence[ParameterSet]) -> list[float]:
    limits = [candidate.Tmin_K for candidate in sets] + [candidate.Tmax_K for candidate in sets]
    return [T for T in limits if T is not None and T > 0]


def _usual_temperatures(candidate: ParameterSet) -> list[float]:
    """Where a set gives the pressures that most handbook sets are meant for, if it does."""
    temperatures = [candidate.equation.temperature_at(math.log(P)) for P in USUAL_PRESSURES_PA]
    return [T for T in temperatures if math.isfinite(T)]
