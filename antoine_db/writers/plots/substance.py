"""A substance's picture: its points by source and its sets over their ranges, above their deviations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from antoine_db.core.equations.units import KELVIN, STANDARD_ATMOSPHERE_PA, UNITS, Unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES, ParameterSet
from antoine_db.core.wording import numbered
from antoine_db.writers.plots import panels
from antoine_db.writers.plots.baseline import Baseline, baseline_of
from antoine_db.writers.plots.figures import label, size_in_inches, styled_figure
from antoine_db.writers.plots.scales import number
from antoine_db.writers.plots.series import WIDTH, is_possible, line_series, point_series, unit_symbol
from antoine_db.writers.plots.style import COLORS, GREY, INK, StyledFigure, legend_line

_FIXED_POINT: dict[str, Any] = {"color": INK, "markeredgecolor": "white", "linestyle": "none", "zorder": 6}
_BOILING = {"marker": "*", "markersize": 12, **_FIXED_POINT}
_CRITICAL = {"marker": "h", "markersize": 8.5, **_FIXED_POINT}
#: A set that states no range is drawn between the temperatures at which it gives these pressures in Pa.
_USUAL_PA = (1e3, 2e5)

Row = tuple[Artist, str]


def draw_substance(
    entry: Entry, *, reciprocal: bool = False, t_unit: Unit = KELVIN, p_unit: Unit = UNITS["kPa"]
) -> Figure:
    """log P against T, or against 1/T if `reciprocal`, above the deviations from the bank's curve."""
    baselines = {phase: baseline for phase in PHASES if (baseline := baseline_of(entry, phase))}
    trials = [baseline.trial for baseline in baselines.values() if baseline.trial]
    lines, points = line_series([*entry.sets, *trials], t_unit), point_series(entry.datasets, partial(_miss, baselines))
    substance = entry.substance
    if not lines and not points:
        raise AntoineDBError(
            f"{substance.name} has no points and no sets to draw.", "Add some with `import data` or `import constants`."
        )
    window = _window(entry, [each for series in lines for each in series.sets])

    with styled_figure(10.5, 6.0) as figure:
        upper, lower = figure.subplots(2, sharex=True, height_ratios=(3, 2))
        both = panels.Panels((upper, lower), baselines, window, (t_unit, p_unit), reciprocal)
        for phase, baseline in baselines.items():
            if entry.curve(phase).segments:
                both.add_answers(baseline)
        for line in reversed(lines):
            both.add_lines(line)
        for series in points:
            both.add_points(series)
        both.add_fixed_point(substance.boiling_K, STANDARD_ATMOSPHERE_PA, "boiling", _BOILING)
        both.add_fixed_point(substance.critical_K, substance.critical_Pa, "critical", _CRITICAL)
        both.finish()

        name = label(substance.name, 60, lines=2)
        upper.set_title(f"{name}  ({substance.cas})" if substance.cas else name, fontweight="bold")
        upper.set_ylabel(f"Vapor pressure, {p_unit.name}")
        lower.set_ylabel("Deviation, %")
        lower.set_xlabel("1000 K / T" if reciprocal else f"Temperature, {unit_symbol(t_unit)}")
        if reciprocal:
            _temperatures_on_top(upper, window, t_unit)

        rows: list[Row] = [(legend_line(color=each.color, linestyle=each.dashes), each.text) for each in lines]
        rows += [(legend_line(**panels.marker_style(each)), each.text) for each in points]
        rows += [row for kind, row in _keys().items() if kind in both.drawn]
        rows.append((legend_line(linestyle="none"), _footnote(entry, baselines, both)))
        _legend(figure, [row for row in rows if row[1]])
    return figure


def _miss(baselines: Mapping[str, Baseline], dataset: Dataset) -> float:
    if dataset.phase not in baselines:
        return 0.0
    misses = np.log(dataset.P_Pa) - baselines[dataset.phase].ln_pressure(dataset.T_K)
    return float(np.abs(misses[np.isfinite(misses)]).max(initial=0.0))


def _window(entry: Entry, sets: Sequence[ParameterSet]) -> tuple[float, float]:
    """The temperatures in K to show. Impossible sets have a say only when there is nothing else."""
    known = [T for each in entry.datasets if len(each.T_K) for T in (float(each.T_K.min()), float(each.T_K.max()))]
    possible = [each for each in sets if is_possible(each)]
    known += _limits(possible)
    if len(set(known)) < 2:
        for each in (each for each in possible if not each.has_range):
            A, B, C = each.equation.canonical
            known += [B / (A - ln_P) - C for ln_P in np.log(_USUAL_PA).tolist() if ln_P < A]
    known = [T for T in known if T > 0] or [T for T in _limits(sets) if T > 0] or [250.0, 450.0]
    low, high = min(known), max(known)
    return (low, high) if high - low > 1e-6 * high else (0.98 * low, 1.02 * high)


def _limits(sets: Sequence[ParameterSet]) -> list[float]:
    return [T for each in sets for T in (each.Tmin_K, each.Tmax_K) if T is not None]


def _temperatures_on_top(axes: Axes, window: tuple[float, float], unit: Unit) -> None:
    left, right = axes.get_xlim()
    places: dict[float, str] = {}
    for tick in MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(*(unit.from_si(T) for T in window)):
        T = unit.to_si(float(tick))
        if T > 0 and left <= 1000 / T <= right and all(abs(1000 / T - x) > (right - left) / 14 for x in places):
            places[1000 / T] = number(round(tick, 9))
    top = axes.secondary_xaxis("top")
    top.set_xticks(list(places), list(places.values()))
    top.set_xlabel(f"Temperature, {unit_symbol(unit)}")


def _keys() -> dict[str, Row]:
    return {
        "boiling": (legend_line(**_BOILING), "normal boiling point"),
        "critical": (legend_line(**_CRITICAL), "critical point"),
        "excluded": (legend_line(color=GREY, **panels.EXCLUDED), "excluded point"),
        "uncertainty": (legend_line(color=GREY, marker="|", markersize=10, linestyle=""), "standard uncertainty"),
        "answer": (legend_line(**panels.ANSWER), "the bank's curve: the set that answers a query"),
        "band": (Patch(color=COLORS[0], **panels.BAND), "95 % confidence band of a fitted set"),
        "join": (legend_line(**panels.JOIN), "join of two sets, with its step"),
        "gap": (Patch(**panels.GAP), "not covered: the nearest set is extrapolated"),
    }


def _footnote(entry: Entry, baselines: Mapping[str, Baseline], both: panels.Panels) -> str:
    zeros = {phase: baseline.description for phase, baseline in baselines.items()}
    if len(set(zeros.values())) > 1:
        notes = [f"Deviations of the {phase} are from {zero}." for phase, zero in zeros.items()]
    else:
        notes = [f"Deviations are from {zero}{' for the same phase' * (len(zeros) > 1)}." for zero in {*zeros.values()}]
    if "stretched" in both.drawn:
        notes.append("Their scale is stretched near zero.")
    if unseen := both.out_of_view():
        notes.append(f"Not in view: {numbered('set', sorted(each.id or 0 for each in unseen), most=4)}.")
    if hidden := sum(each.status == "superseded" for each in entry.sets):
        notes.append(f"Superseded sets, not shown: {hidden}.")
    return label(" ".join(notes), WIDTH, lines=6)


def _legend(figure: StyledFigure, rows: Sequence[Row]) -> None:
    handles, texts = zip(*rows, strict=True)
    legend = figure.legend(handles, texts, loc="outside right upper", labelspacing=0.6, handlelength=2.4)
    # The picture grows to hold its legend, and the panels keep their width.
    width, height = size_in_inches(figure, legend)
    figure.set_size_inches(7.0 + width, max(figure.get_figheight(), height + 0.3))
