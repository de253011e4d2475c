"""The two panels of a substance's picture: log P above, and the deviations from the baseline below.

A deviation is drawn as ln(P/P_baseline), on an axis that is marked in percent.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.writers.plots.scales import deviation_scale, deviation_text, drawable, finite, log_scale
from antoine_db.writers.plots.style import GREY
from antoine_db.writers.plots.substance.baseline import Baseline
from antoine_db.writers.plots.substance.frame import Frame
from antoine_db.writers.plots.substance.marks import STYLES, Mark
from antoine_db.writers.plots.substance.series import LineSeries, PointSeries, is_possible

#: A curve may leave the picture beyond these pressures, so that wild constants do not flatten the rest. They are wider
#: than the limits in `core.limits`, so that a set which passes those can still be seen to.
_WIDEST_VIEW_PA = (1e-18, 1e9)
#: Shown when there is no pressure to draw.
_EMPTY_VIEW_PA = (1.0, 1e6)
#: With more points than this, a dataset is a bitmap even in an SVG or a PDF, and has no error bars.
_MOST_VECTOR_POINTS = 2000
_POINTS_ON_A_LINE = 240
#: With no points to show the scatter, deviations of this size in ln P must stay readable.
_DEFAULT_DETAIL = 0.02
#: A smaller step in ln P at a join is not labelled.
_SMALLEST_LABELLED_STEP = 5e-5
# These three are shares of the picture's range of temperature.
_FIXED_POINT_REACH = 0.03
_NARROWEST_VISIBLE_GAP = 0.005
_JOIN_LABEL_WIDTH = 0.09


class Panels:
    """Draws on both panels at once. Call the `add_` methods, and then `finish`."""

    def __init__(self, upper: Axes, lower: Axes, frame: Frame, baselines: Mapping[Phase, Baseline]) -> None:
        self._upper, self._lower, self._frame, self._baselines = upper, lower, frame, baselines
        #: The marks that were drawn, which the legend must explain.
        self.marks: set[Mark] = set()
        #: Whether the scale of deviations is stretched near zero.
        self.stretched = False
        # What the limits of the axes must take in.
        self._pressures: list[Array] = []
        self._deviations: list[Array] = []
        # The deviations of the points in use.
        self._scatter: list[Array] = []
        # Each set with the pressures drawn for it.
        self._curves: list[tuple[ParameterSet, Array]] = []
        # The ends of each range of temperature over which something was compared with a baseline.
        self._compared: dict[Phase, list[float]] = defaultdict(list)

    def add_answers(self, baseline: Baseline) -> None:
        """Underlay each set where it answers."""
        for segment in baseline.segments:
            low, high = max(segment.Tmin_K, self._frame.Tmin_K), min(segment.Tmax_K, self._frame.Tmax_K)
            if low < high:
                T = np.geomspace(low, high, _POINTS_ON_A_LINE)
                P = np.exp(drawable(segment.set.equation.ln_pressure(T)))
                self._upper.plot(self._frame.x(T), self._frame.y(P), **STYLES["answer"])
                self.marks.add("answer")

    def add_lines(self, series: LineSeries) -> None:
        for drawn_set in series.sets:
            self._add_set(drawn_set, series)

    def add_points(self, series: PointSeries) -> None:
        for dataset in series.datasets:
            self._add_dataset(dataset, series)

    def add_fixed_point(self, mark: Mark, T: float | None, P: float | None) -> None:
        """Mark the boiling or the critical point, if it is known and is near what the picture shows."""
        low, high = self._frame.Tmin_K, self._frame.Tmax_K
        reach = _FIXED_POINT_REACH * (high - low)
        if T is None or P is None or not low - reach <= T <= high + reach:
            return
        deviation = self._deviation("liquid", np.array([T]), np.log([P]))
        self._upper.plot(self._frame.x(T), self._frame.y(P), **STYLES[mark])
        self._lower.plot(self._frame.x(T), deviation, **STYLES[mark])
        self._compared["liquid"].append(T)
        self._pressures.append(np.array([P]))
        self._deviations.append(deviation)
        self.marks.add(mark)

    def finish(self) -> None:
        """Set the limits and the scales, and mark the gaps and the joins."""
        self._frame.set_up(self._upper, self._lower)
        self._scale_pressures()
        self._scale_deviations()
        self._add_gaps()
        self._add_joins()

    def out_of_view(self) -> list[ParameterSet]:
        """The sets of which nothing shows, once the picture is finished."""
        low, high = map(self._frame.p_unit.to_si, self._upper.get_ylim())
        return [drawn_set for drawn_set, P in self._curves if not np.any((low <= P) & (high >= P))]

    def _add_set(self, drawn_set: ParameterSet, series: LineSeries) -> None:
        T = self._temperatures_for(drawn_set)
        ln_P = drawable(drawn_set.equation.ln_pressure(T))
        P = np.exp(ln_P)
        self._curves.append((drawn_set, P))
        if not len(T):
            return
        x, deviation = self._frame.x(T), self._deviation(drawn_set.phase, T, ln_P)

        # A tick at each stated end shows where a set stops among others that lie on it.
        limit_at = ((0, drawn_set.Tmin_K), (len(T) - 1, drawn_set.Tmax_K))
        stated_ends = [index for index, limit in limit_at if limit is not None]
        self._upper.plot(
            x, self._frame.y(P), marker="|", markevery=stated_ends, zorder=3, gid=f"set-{drawn_set.id}", **series.style
        )
        broken_line = self._broken_at_joins(drawn_set.phase, T, deviation)
        self._lower.plot(
            *broken_line, linewidth=1.3, zorder=5.5, gid=f"deviation-of-set-{drawn_set.id}", **series.style
        )

        # An impossible set is drawn, but does not widen the view.
        if not is_possible(drawn_set):
            return
        in_view = (_WIDEST_VIEW_PA[0] < P) & (_WIDEST_VIEW_PA[1] > P)
        self._pressures.append(P[in_view])
        self._deviations.append(deviation[in_view])
        if drawn_set.has_range:
            self._compared[drawn_set.phase] += [T[0], T[-1]]
        self._add_band(drawn_set, T, deviation, series.color)

    def _temperatures_for(self, drawn_set: ParameterSet) -> Array:
        """Where to draw a set, in order: over its range as far as the picture goes, and on both sides of each join."""
        first, last = self._frame.Tmin_K, self._frame.Tmax_K
        start = first if drawn_set.Tmin_K is None else drawn_set.Tmin_K
        end = last if drawn_set.Tmax_K is None else drawn_set.Tmax_K
        # The range of a rejected set may be reversed.
        low, high = max(min(start, end), first), min(max(start, end), last)
        if low > high:
            return np.empty(0)
        temperatures = list(np.geomspace(low, high, _POINTS_ON_A_LINE))
        if baseline := self._baselines.get(drawn_set.phase):
            for segment in baseline.segments:
                temperatures += [T for T in (segment.Tmin_K, segment.Tmax_K) if low <= T <= high]
        return np.unique(temperatures)

    def _broken_at_joins(self, phase: Phase, T: Array, deviation: Array) -> tuple[Array, Array]:
        """A line of deviations with a NaN wherever the baseline passes to another set, so that no step is joined up."""
        x = self._frame.x(T)
        if phase not in self._baselines:
            return x, deviation
        breaks = np.flatnonzero(np.diff(self._baselines[phase].segment_at(T))) + 1
        return np.insert(x, breaks, math.nan), np.insert(deviation, breaks, math.nan)

    def _add_band(self, drawn_set: ParameterSet, T: Array, deviation: Array, color: str) -> None:
        """The 95 % confidence band of a fitted set."""
        has_interval = drawn_set.log_margin(float(T[-1])) is not None
        if not has_interval or not np.isfinite(deviation).any():
            return
        margin = np.array([drawn_set.log_margin(value) for value in T.tolist()])
        below, above = deviation - margin, deviation + margin
        self._lower.fill_between(self._frame.x(T), below, above, color=color, **STYLES["band"])
        self._deviations += [below, above]
        self.marks.add("band")

    def _add_dataset(self, dataset: Dataset, series: PointSeries) -> None:
        x, y = self._frame.x(dataset.T_K), self._frame.y(dataset.P_Pa)
        deviation = self._deviation(dataset.phase, dataset.T_K, np.log(dataset.P_Pa))
        in_use, excluded = dataset.in_use, ~dataset.in_use
        for points, style in ((in_use, series.style), (excluded, {"color": series.color, **STYLES["excluded"]})):
            if points.any():
                bitmap = bool(points.sum() > _MOST_VECTOR_POINTS)
                name = f"points-{dataset.id}"
                self._upper.plot(x[points], y[points], rasterized=bitmap, gid=name, **style)
                self._lower.plot(x[points], deviation[points], rasterized=bitmap, gid=f"deviation-of-{name}", **style)
        if excluded.any():
            self.marks.add("excluded")
        self._add_uncertainties(dataset, deviation, series.color)
        self._compared[dataset.phase] += dataset.T_K.tolist()
        self._pressures.append(dataset.P_Pa)
        self._deviations.append(deviation)
        self._scatter.append(deviation[in_use])

    def _add_uncertainties(self, dataset: Dataset, deviation: Array, color: str) -> None:
        """A bar of one standard uncertainty in ln P, from the uncertainties of both P and T."""
        if dataset.phase not in self._baselines or len(deviation) > _MOST_VECTOR_POINTS:
            return
        from_P = np.nan_to_num(dataset.u_P_Pa) / dataset.P_Pa
        from_T = np.nan_to_num(dataset.u_T_K) * self._baselines[dataset.phase].ln_slope(dataset.T_K)
        uncertainty = np.hypot(from_P, from_T)
        has_bar = dataset.in_use & (uncertainty > 0) & np.isfinite(deviation)
        if has_bar.any():
            below, above = (deviation - uncertainty)[has_bar], (deviation + uncertainty)[has_bar]
            self._lower.vlines(self._frame.x(dataset.T_K[has_bar]), below, above, color=color, **STYLES["uncertainty"])
            self.marks.add("uncertainty")

    def _deviation(self, phase: Phase, T: Array, ln_P: Array) -> Array:
        if phase not in self._baselines:
            return np.full(len(T), math.nan)
        return self._baselines[phase].deviation_of(T, ln_P)

    def _scale_pressures(self) -> None:
        P = finite(*self._pressures)
        if not len(P):
            # There are only impossible sets, so they set the view after all.
            P = finite(*(pressures for _, pressures in self._curves))
        if not len(P):
            P = np.array(_EMPTY_VIEW_PA)
            _write_across(self._upper, "These constants give no pressure in their range.", height=0.5)
        log_scale(self._upper, "y", self._frame.y(float(P.min())), self._frame.y(float(P.max())))

    def _scale_deviations(self) -> None:
        deviations, scatter = finite(*self._deviations), finite(*self._scatter)
        if len(scatter):
            detail = 2 * float(np.median(np.abs(scatter)))
        else:
            detail = min(float(np.abs(deviations).max(initial=0)), _DEFAULT_DETAIL)
        self.stretched = deviation_scale(self._lower, deviations, detail)
        if len(scatter) or deviations.any():
            self._lower.axhline(0, color=GREY, linewidth=0.8, zorder=1)
        else:
            self._lower.set_yticks([])
            _write_across(self._lower, "There is nothing to compare.", height=0.7)

    def _add_gaps(self) -> None:
        """Shade where something was compared with a baseline that had to be extrapolated."""
        for phase, baseline in self._baselines.items():
            compared = self._compared[phase]
            if not compared:
                continue
            for low, high in baseline.gaps(min(compared), max(compared)):
                start, end = self._frame.x(low), self._frame.x(high)
                self._lower.axvspan(start, end, **STYLES["gap"])
                if abs(end - start) > _NARROWEST_VISIBLE_GAP * self._frame.width:
                    self.marks.add("gap")

    def _add_joins(self) -> None:
        joins = []
        for baseline in self._baselines.values():
            joins += [(T, step) for T, step in baseline.joins() if self._frame.Tmin_K <= T <= self._frame.Tmax_K]
        # Where labels would overlap, the largest step is the one labelled.
        joins.sort(key=lambda join: abs(join[1]), reverse=True)
        labelled: list[float] = []
        for T, step in joins:
            x = self._frame.x(T)
            self._lower.axvline(x, **STYLES["join"])
            self.marks.add("join")
            has_room = all(abs(x - other) > _JOIN_LABEL_WIDTH * self._frame.width for other in labelled)
            if has_room and abs(step) >= _SMALLEST_LABELLED_STEP:
                labelled.append(x)
                _write_above(self._lower, x, deviation_text(step, digits=2, unit=" %"))


def _write_across(axes: Axes, text: str, height: float) -> None:
    """`height` is a share of the panel's."""
    axes.text(0.5, height, text, transform=axes.transAxes, ha="center", va="center")


def _write_above(axes: Axes, x: float, text: str) -> None:
    axes.text(x, 1.01, text, transform=axes.get_xaxis_transform(), ha="center", va="bottom", fontsize=7.5)
