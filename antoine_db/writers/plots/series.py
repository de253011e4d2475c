"""A substance's sets and points, sorted into the rows of a legend, each with its own look."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import cycle
from typing import Literal, TypeVar

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.segments import rank
from antoine_db.core.equations.units import Unit
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import numbered
from antoine_db.writers.plots.figures import label
from antoine_db.writers.plots.style import ALARM, COLORS, GREY, INK

#: Past these, the least important are drawn in grey and share one row.
MOST_SOURCES, MOST_SETS = 32, 13
_LINE_COLORS = (*COLORS, "#774411", "#bb88ee", "#88bb22", "#000000")
WIDTH = 54
_MARKERS = "osD^vP<>"
Dashes = Literal["-", "-.", "--", ":"]
_DASHES: dict[str, Dashes] = {"active": "-", "draft": "-.", "rejected": "--"}
_Member = TypeVar("_Member")


@dataclass(frozen=True)
class PointSeries:
    datasets: tuple[Dataset, ...]
    text: str
    color: str
    marker: str


@dataclass(frozen=True)
class LineSeries:
    sets: tuple[ParameterSet, ...]
    text: str
    color: str
    dashes: Dashes


def is_possible(candidate: ParameterSet) -> bool:
    return impossibility(candidate.equation, candidate.Tmin_K, candidate.Tmax_K) is None


def point_series(datasets: Iterable[Dataset], miss: Callable[[Dataset], float]) -> list[PointSeries]:
    """One series for each source and phase. `miss` says how far a dataset is from the curve."""
    groups: dict[tuple[object, ...], list[Dataset]] = {}
    for each in datasets:
        groups.setdefault((each.source or each.id, each.phase, each.form, each.calculated), []).append(each)
    largest = sorted(groups.values(), key=lambda group: -sum(len(each.T_K) for each in group))
    # A small dataset that stands apart is the very one whose name the reader wants.
    farthest = sorted(largest, key=lambda group: -max(map(miss, group)))[: MOST_SOURCES // 4]
    named, rest = _split(farthest + [group for group in largest if group not in farthest], MOST_SOURCES)
    named.sort(key=lambda group: group[0].id)
    # Seven colors and eight markers share no factor, so no look comes twice.
    looks = zip(named, cycle((INK, *COLORS[:2:-1])), cycle(_MARKERS))
    series = [PointSeries(tuple(group), _points_text(group), color, marker) for group, color, marker in looks]
    if rest:
        others = tuple(each for group in rest for each in group)
        series.append(PointSeries(others, f"{len(others)} more datasets", GREY, "."))
    return series


def line_series(sets: Iterable[ParameterSet], unit: Unit) -> list[LineSeries]:
    """One series for each set, or for the segments of one fit, in order of rank. Superseded sets are left out."""
    groups: dict[tuple[object, ...], list[ParameterSet]] = {}
    for each in sorted(sets, key=lambda each: (each.status != "active", rank(each))):
        if each.status != "superseded":
            fit_id = each.fit.fit_id if each.fit else None
            key = (each.id, each.phase) if fit_id is None else (fit_id, each.status, each.equation.convention)
            groups.setdefault(key, []).append(each)
    named, rest = _split(list(groups.values()), MOST_SETS)
    series, colors = [], iter(_LINE_COLORS)
    for group in named:
        first = group[0]
        color = next(colors) if is_possible(first) else ALARM
        dashes: Dashes = _DASHES[first.status] if first.has_range else ":"
        series.append(LineSeries(tuple(group), _sets_text(group, unit), color, dashes))
    if rest:
        others = tuple(each for group in rest for each in group)
        series.append(LineSeries(others, f"{len(others)} more sets, of lower rank", GREY, "-"))
    return series


def unit_symbol(unit: Unit) -> str:
    return unit.name.replace("deg", "°")


def _split(groups: list[list[_Member]], most: int) -> tuple[list[list[_Member]], list[list[_Member]]]:
    kept = most if len(groups) <= most else most - 1
    return groups[:kept], groups[kept:]


def _state(each: Dataset | ParameterSet) -> list[str]:
    return ["solid"] * (each.phase == "solid") + ([each.form] if each.form else [])


def _points_text(group: list[Dataset]) -> str:
    first = group[0]
    marks = _state(first) + ["calculated"] * first.calculated
    marks += ["excluded"] * all(each.excluded for each in group)
    name = ", ".join([numbered("dataset", [each.id for each in group], most=2), *marks])
    return label(f"{name}: {first.source or first.label or first.file_name or 'no source'}", WIDTH)


def _sets_text(group: list[ParameterSet], unit: Unit) -> str:
    first = group[0]
    lows = [unit.from_si(each.Tmin_K) for each in group if each.Tmin_K is not None]
    highs = [unit.from_si(each.Tmax_K) for each in group if each.Tmax_K is not None]
    if lows and highs:
        limits = f"{min(lows):.5g} to {max(highs):.5g} {unit_symbol(unit)}"
    elif lows or highs:
        limits = f"{'from' if lows else 'up to'} {(lows or highs)[0]:.5g} {unit_symbol(unit)}"
    else:
        limits = "range not stated"
    ids = [each.id for each in group if each.id is not None]
    parts = [numbered("set", sorted(ids), most=3) if ids else "a fit to the points, not stored", limits]
    parts += _state(first) + [first.status] * (first.status != "active")
    source = first.source or (first.fit and f"fitted by {first.fit.criterion}")
    fault = impossibility(first.equation, first.Tmin_K, first.Tmax_K)
    undrawn = first.Tmax_K is not None and first.equation.pole >= max(first.Tmax_K, first.Tmin_K or 0)
    lines = [", ".join(parts), source, fault and f"{'cannot be drawn' if undrawn else 'impossible'}: {fault}"]
    return "\n".join(label(line, WIDTH, lines=1 + (index == 2)) for index, line in enumerate(lines) if line)
