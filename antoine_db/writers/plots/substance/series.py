"""A substance's sets and points, grouped into series. Each series has its own look, and one row of the legend."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import chain, cycle
from typing import Any, TypeVar

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.segments import rank
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet, Status
from antoine_db.writers.plots.style import ALARM, COLORS, GREY, INK

#: The legend has room for this many series. The least important ones are drawn in grey, and share its last row.
_MOST_POINT_SERIES = 32
_MOST_LINE_SERIES = 13
#: This many of the sources that lie farthest from the baseline are named, however small they are.
_FARTHEST_NAMED = 8

_LINE_COLORS = (*COLORS, "#774411", "#bb88ee", "#88bb22", "#000000")
_LINE_STYLES: dict[Status, str] = {"active": "-", "draft": "-.", "rejected": "--"}
# The first three colors are left to the best sets. Seven colors and eight markers share no factor, so no look repeats.
_POINT_COLORS = (INK, *reversed(COLORS[3:]))
_MARKERS = "osD^vP<>"

Member = TypeVar("Member")


@dataclass(frozen=True)
class PointSeries:
    datasets: tuple[Dataset, ...]
    color: str
    marker: str
    #: Whether it holds all those that the legend has no room to name.
    is_remainder: bool = False

    @property
    def style(self) -> dict[str, Any]:
        return {
            "color": self.color,
            "marker": self.marker,
            "markersize": 4.5,
            "markerfacecolor": "none",
            "linestyle": "none",
            "zorder": 4 if self.is_remainder else 5,
        }


@dataclass(frozen=True)
class LineSeries:
    sets: tuple[ParameterSet, ...]
    color: str
    linestyle: str
    #: Whether it holds all those that the legend has no room to name.
    is_remainder: bool = False

    @property
    def style(self) -> dict[str, Any]:
        return {"color": self.color, "linestyle": self.linestyle}


def is_possible(candidate: ParameterSet) -> bool:
    return impossibility(candidate.equation, candidate.Tmin_K, candidate.Tmax_K) is None


def point_series(datasets: Iterable[Dataset], distance: Callable[[Dataset], float]) -> list[PointSeries]:
    """One series for each source and phase. `distance` says how far a dataset lies from the baseline."""
    groups = _grouped(datasets, _source_key)
    by_size = sorted(groups, key=lambda group: sum(len(dataset.T_K) for dataset in group), reverse=True)
    # The reader most needs the name of a dataset that stands apart, even if it is small.
    farthest = sorted(by_size, key=lambda group: max(map(distance, group)), reverse=True)[:_FARTHEST_NAMED]
    by_importance = farthest + [group for group in by_size if group not in farthest]
    named, remainder = _split(by_importance, _MOST_POINT_SERIES)
    named.sort(key=lambda group: group[0].id)
    looks = zip(named, cycle(_POINT_COLORS), cycle(_MARKERS))
    series = [PointSeries(group, color, marker) for group, color, marker in looks]
    if remainder:
        series.append(PointSeries(remainder, GREY, ".", is_remainder=True))
    return series


def line_series(sets: Iterable[ParameterSet]) -> list[LineSeries]:
    """One series for each set, or for the segments of one fit, in order of rank. Superseded sets are left out."""
    shown = [candidate for candidate in sets if candidate.status != "superseded"]
    shown.sort(key=lambda candidate: (candidate.status != "active", rank(candidate)))
    named, remainder = _split(_grouped(shown, _fit_key), _MOST_LINE_SERIES)
    series, colors = [], iter(_LINE_COLORS)
    for group in named:
        first = group[0]
        color = next(colors) if is_possible(first) else ALARM
        linestyle = _LINE_STYLES[first.status] if first.has_range else ":"
        series.append(LineSeries(group, color, linestyle))
    if remainder:
        series.append(LineSeries(remainder, GREY, "-", is_remainder=True))
    return series


def _source_key(dataset: Dataset) -> Hashable:
    return dataset.source or dataset.id, dataset.phase, dataset.form, dataset.calculated


def _fit_key(candidate: ParameterSet) -> Hashable:
    """Alike for the segments of one stored fit, and otherwise different for each set."""
    if candidate.fit is None or candidate.fit.fit_id is None:
        # The fits made for the picture have no id, and there is one for each phase.
        return candidate.id, candidate.phase
    return candidate.fit.fit_id, candidate.status, candidate.equation.convention


def _grouped(members: Iterable[Member], key: Callable[[Member], Hashable]) -> list[tuple[Member, ...]]:
    groups: dict[Hashable, list[Member]] = defaultdict(list)
    for member in members:
        groups[key(member)].append(member)
    return [tuple(group) for group in groups.values()]


def _split(groups: list[tuple[Member, ...]], rows: int) -> tuple[list[tuple[Member, ...]], tuple[Member, ...]]:
    """The groups that get a row each, and the members of the others, which share the last of `rows`."""
    if len(groups) <= rows:
        return groups, ()
    return groups[: rows - 1], tuple(chain.from_iterable(groups[rows - 1 :]))
