"""The two panels of a substance's picture: log P above, and deviations in percent below."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from antoine_db.core.equations.units import Unit
from antoine_db.core.fitting.groups import Indices
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.plots.baseline import Baseline, ln_pressure
from antoine_db.writers.plots.scales import deviation_scale, log_scale, percent
from antoine_db.writers.plots.series import LineSeries, PointSeries, is_possible
from antoine_db.writers.plots.style import GREY, INK

#: A curve may leave the picture beyond these pressures in Pa, so that wild constants do not flatten the rest.
_BELIEVABLE_PA = (1e-18, 1e9)
#: With more points than this, a series is a bitmap even in an SVG or a PDF, and has no error bars.
_CROWD = 2000
_SAMPLES = 240

ANSWER: dict[str, Any] = {"color": "#ffe9a8", "linewidth": 7, "solid_capstyle": "butt", "zorder": 1}
BAND: dict[str, Any] = {"alpha": 0.2, "linewidth": 0}
EXCLUDED: dict[str, Any] = {"marker": "x", "markersize": 5, "markeredgewidth": 0.9, "linestyle": "none", "zorder": 4}
GAP: dict[str, Any] = {"facecolor": "#f1f1f1", "linewidth": 0, "zorder": 0}
JOIN: dict[str, Any] = {"color": GREY, "linewidth": 0.8, "linestyle": (0, (2, 2)), "zorder": 1}


def marker_style(series: PointSeries) -> dict[str, Any]:
    style = {"markersize": 4.5, "markerfacecolor": "none", "markeredgewidth": 1.0, "linestyle": "none"}
    return {"color": series.color, "marker": series.marker, "zorder": 4 if series.color == GREY else 5, **style}


class Panels:
    """Draws on both panels at once. `drawn` names the kinds of mark that the legend must explain."""

    def __init__(
        self,
        axes: tuple[Axes, Axes],
        baselines: Mapping[str, Baseline],
        window: tuple[float, float],
        units: tuple[Unit, Unit],
        reciprocal: bool,
    ) -> None:
        self.upper, self.lower = axes
        self.drawn: set[str] = set()
        self._baselines, self._window, self._reciprocal = baselines, window, reciprocal
        self._t_unit, self._p_unit = units
        # What the limits of the axes must take in.
        self._pressures: list[Array] = []
        self._curves: list[tuple[ParameterSet, Array]] = []
        self._deviations: list[Array] = []
        self._scatter: list[Array] = []
        self._compared: dict[str, list[float]] = {}

    def x(self, T: Any) -> Any:
        return 1000 / T if self._reciprocal else self._t_unit.from_si(T)

    def add_points(self, series: PointSeries) -> None:
        for dataset in series.datasets:
            deviation = self._deviation(dataset.phase, dataset.T_K, np.log(dataset.P_Pa))
            styles = (marker_style(series), {"color": series.color, **EXCLUDED})
            for which, style in zip((dataset.in_use, ~dataset.in_use), styles, strict=True):
                if which.any():
                    x, style = self.x(dataset.T_K[which]), {**style, "rasterized": which.sum() > _CROWD}
                    self.upper.plot(x, self._p_unit.from_si(dataset.P_Pa[which]), gid=f"points-{dataset.id}", **style)
                    self.lower.plot(x, deviation[which], gid=f"deviation-of-points-{dataset.id}", **style)
            if not dataset.in_use.all():
                self.drawn.add("excluded")
            self._add_uncertainties(dataset, deviation, series.color)
            self._pressures.append(dataset.P_Pa)
            self._deviations.append(deviation)
            self._scatter.append(deviation[dataset.in_use])

    def add_lines(self, series: LineSeries) -> None:
        style: dict[str, Any] = {"color": series.color, "linestyle": series.dashes, "zorder": 3}
        for each in series.sets:
            T = self._temperatures(each)
            if not len(T):
                self._curves.append((each, T))
                continue
            ln_P = ln_pressure(each.equation, T)
            deviation = self._deviation(each.phase, T, ln_P, counts=each.has_range and is_possible(each))
            # A tick at each stated end shows where a set stops among others that lie on it.
            ends = [end for end, limit in ((0, each.Tmin_K), (len(T) - 1, each.Tmax_K)) if limit is not None]
            P = np.exp(ln_P)
            self.upper.plot(
                self.x(T), self._p_unit.from_si(P), marker="|", markevery=ends, gid=f"set-{each.id}", **style
            )
            breaks = self._breaks(each.phase, T)
            x, y = (np.insert(values, breaks, math.nan) for values in (self.x(T), deviation))
            self.lower.plot(x, y, linewidth=1.3, gid=f"deviation-of-set-{each.id}", **{**style, "zorder": 5.5})
            self._curves.append((each, P))
            if is_possible(each):
                believable = (_BELIEVABLE_PA[0] < P) & (_BELIEVABLE_PA[1] > P)
                self._pressures.append(P[believable])
                self._deviations.append(deviation[believable])
                self._add_band(each, T, deviation, series.color)

    def add_answers(self, baseline: Baseline) -> None:
        """Underlay the stretch of each set that answers."""
        for segment in baseline.segments:
            low, high = max(segment.Tmin_K, self._window[0]), min(segment.Tmax_K, self._window[1])
            if low < high:
                T = np.geomspace(low, high, _SAMPLES)
                self.upper.plot(self.x(T), self._p_unit.from_si(np.exp(ln_pressure(segment.set.equation, T))), **ANSWER)
                self.drawn.add("answer")

    def add_fixed_point(self, T: float | None, P: float | None, kind: str, style: Mapping[str, Any]) -> None:
        """Mark a boiling or critical point, if it is near what the picture shows."""
        low, high = self._window
        slack = 0.03 * (high - low)
        if T is not None and P is not None and low - slack <= T <= high + slack:
            self.upper.plot(self.x(T), self._p_unit.from_si(P), **style)
            deviation = self._deviation("liquid", np.array([T]), np.log([P]))
            self.lower.plot(self.x(T), deviation, **style)
            self._pressures.append(np.array([P]))
            self._deviations.append(deviation)
            self.drawn.add(kind)

    def finish(self) -> None:
        """Set the limits and the scales, and mark the joins and the gaps."""
        left, right = sorted(self.x(T) for T in self._window)
        self.upper.set_xlim(left - 0.04 * (right - left), right + 0.04 * (right - left))
        P = _finite(self._pressures)
        P = P if len(P) else _finite([pressures for _, pressures in self._curves])
        low, high = (float(P.min()), float(P.max())) if len(P) else (1.0, 1e6)
        log_scale(self.upper, "y", self._p_unit.from_si(low), self._p_unit.from_si(high))
        if not len(P):
            _say(self.upper, "These constants give no pressure in their range.")

        deviations, scatter = _finite(self._deviations), np.abs(_finite(self._scatter))
        fine = 2 * float(np.median(scatter)) if len(scatter) else min(float(np.abs(deviations).max(initial=0)), 0.02)
        if deviation_scale(self.lower, deviations, fine):
            self.drawn.add("stretched")
        if not len(scatter) and not deviations.any():
            self.lower.set_yticks([])
            _say(self.lower, "There is nothing to compare.", height=0.7)
        else:
            self.lower.axhline(0, color=GREY, linewidth=0.8, zorder=1)
        for phase, baseline in self._baselines.items():
            compared = self._compared.get(phase)
            for start, end in baseline.gaps(min(compared), max(compared)) if compared else ():
                self.lower.axvspan(self.x(start), self.x(end), **GAP)
                if abs(self.x(end) - self.x(start)) > (right - left) / 200:
                    self.drawn.add("gap")
        self._add_joins(right - left)

    def out_of_view(self) -> list[ParameterSet]:
        """The sets of which nothing shows, once the picture is finished."""
        low, high = map(self._p_unit.to_si, self.upper.get_ylim())
        return [each for each, P in self._curves if not ((low <= P) & (high >= P)).any()]

    def _add_joins(self, width: float) -> None:
        joins = [join for baseline in self._baselines.values() for join in baseline.joins()]
        labelled: list[float] = []
        for T, step in sorted(joins, key=lambda join: -abs(join[1])):
            if self._window[0] <= T <= self._window[1]:
                x = self.x(T)
                self.lower.axvline(x, **JOIN)
                self.drawn.add("join")
                # Where labels would overlap, the largest step has its say.
                if abs(step) >= 5e-5 and all(abs(x - other) > 0.09 * width for other in labelled):
                    labelled.append(x)
                    place = self.lower.get_xaxis_transform()
                    text = percent(step, 2) + " %" * (percent(step, 2)[0] not in "×÷")
                    self.lower.text(x, 1.01, text, transform=place, ha="center", va="bottom", fontsize=7.5)

    def _temperatures(self, each: ParameterSet) -> Array:
        """Where to draw a set: over its range, as far as the picture goes, and on both sides of each join."""
        first, last = self._window
        limits = (first if each.Tmin_K is None else each.Tmin_K, last if each.Tmax_K is None else each.Tmax_K)
        low, high = max(min(limits), first), min(max(limits), last)
        if low > high:
            return np.empty(0)
        baseline = self._baselines.get(each.phase)
        ends = [T for segment in (baseline.segments if baseline else ()) for T in (segment.Tmin_K, segment.Tmax_K)]
        return np.unique([*np.geomspace(low, high, _SAMPLES), *(T for T in ends if low <= T <= high)])

    def _breaks(self, phase: str, T: Array) -> Indices:
        """Where zero passes from one set to another, so that a line must not be drawn across."""
        which = self._baselines[phase].segment_at(T) if phase in self._baselines else np.zeros(len(T))
        return np.flatnonzero(np.diff(which)) + 1

    def _deviation(self, phase: str, T: Array, ln_P: Array, counts: bool = True) -> Array:
        if phase not in self._baselines:
            return np.full(len(T), math.nan)
        if counts and len(T):
            self._compared.setdefault(phase, []).extend((T.min(), T.max()))
        return ln_P - self._baselines[phase].ln_pressure(T)

    def _add_band(self, each: ParameterSet, T: Array, deviation: Array, color: str) -> None:
        if each.log_margin(float(T[-1])) is not None and np.isfinite(deviation).any():
            margin = np.array([each.log_margin(value) for value in T.tolist()])
            self.lower.fill_between(self.x(T), deviation - margin, deviation + margin, color=color, **BAND)
            self._deviations += [deviation - margin, deviation + margin]
            self.drawn.add("band")

    def _add_uncertainties(self, dataset: Dataset, deviation: Array, color: str) -> None:
        if dataset.phase not in self._baselines or len(deviation) > _CROWD:
            return
        from_T = np.nan_to_num(dataset.u_T_K) * self._baselines[dataset.phase].ln_slope(dataset.T_K)
        u = np.hypot(np.nan_to_num(dataset.u_P_Pa) / dataset.P_Pa, from_T)
        if (known := dataset.in_use & (u > 0) & np.isfinite(deviation)).any():
            x, y = self.x(dataset.T_K[known]), deviation[known]
            self.lower.vlines(x, y - u[known], y + u[known], color=color, linewidth=0.6, alpha=0.45, zorder=2)
            self.drawn.add("uncertainty")


def _finite(arrays: list[Array]) -> Array:
    values = np.concatenate([np.empty(0), *arrays])
    finite: Array = values[np.isfinite(values)]
    return finite


def _say(axes: Axes, text: str, height: float = 0.5) -> None:
    axes.text(0.5, height, text, transform=axes.transAxes, ha="center", va="center", color=INK)
