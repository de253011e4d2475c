"""The legend of a substance's picture: a row for each series and for each mark that was drawn, and a footnote."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.patches import Patch

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.wording import numbered
from antoine_db.writers.plots.figures import label, size_in_inches
from antoine_db.writers.plots.style import COLORS, GREY, StyledFigure, legend_line
from antoine_db.writers.plots.substance.baseline import Baseline
from antoine_db.writers.plots.substance.frame import Frame
from antoine_db.writers.plots.substance.marks import STYLES, Mark
from antoine_db.writers.plots.substance.panels import Panels
from antoine_db.writers.plots.substance.series import LineSeries, PointSeries

_CHARACTERS_PER_LINE = 54
_PANELS_WIDTH_INCHES = 7.0
_MARGIN_INCHES = 0.3

#: A symbol, and the text beside it.
Row = tuple[Artist, str]


def add_legend(figure: StyledFigure, rows: Sequence[Row]) -> None:
    """Put `rows` to the right of the panels. The picture grows to hold them, and the panels keep their width."""
    symbols, texts = zip(*rows, strict=True)
    legend = figure.legend(symbols, texts, loc="outside right upper", labelspacing=0.6, handlelength=2.4)
    width, height = size_in_inches(figure, legend)
    figure.set_size_inches(_PANELS_WIDTH_INCHES + width, max(figure.get_figheight(), height + _MARGIN_INCHES))


def line_row(series: LineSeries, frame: Frame) -> Row:
    symbol = legend_line(**series.style)
    if series.is_remainder:
        return symbol, f"{len(series.sets)} more sets, of lower rank"
    first = series.sets[0]
    lines = [label(_sets_heading(series.sets, frame), _CHARACTERS_PER_LINE)]
    if first.source:
        lines.append(label(first.source, _CHARACTERS_PER_LINE))
    elif first.fit:
        lines.append(f"fitted by {first.fit.criterion}")
    if reason := impossibility(first.equation, first.Tmin_K, first.Tmax_K):
        verdict = "impossible" if _has_a_value_in_range(first) else "cannot be drawn"
        lines.append(label(f"{verdict}: {reason}", _CHARACTERS_PER_LINE, lines=2))
    return symbol, "\n".join(lines)


def point_row(series: PointSeries) -> Row:
    symbol = legend_line(**series.style)
    if series.is_remainder:
        return symbol, f"{len(series.datasets)} more datasets"
    first = series.datasets[0]
    details = [numbered("dataset", [dataset.id for dataset in series.datasets], most=2), *_phase_and_form(first)]
    if first.calculated:
        details.append("calculated")
    if all(dataset.excluded for dataset in series.datasets):
        details.append("excluded")
    source = first.source or first.label or first.file_name or "no source"
    return symbol, label(f"{', '.join(details)}: {source}", _CHARACTERS_PER_LINE)


def mark_rows(drawn: set[Mark]) -> list[Row]:
    rows: dict[Mark, Row] = {
        "boiling": (legend_line(**STYLES["boiling"]), "normal boiling point"),
        "critical": (legend_line(**STYLES["critical"]), "critical point"),
        "excluded": (legend_line(color=GREY, **STYLES["excluded"]), "excluded point"),
        "uncertainty": (legend_line(color=GREY, marker="|", markersize=10, linestyle="none"), "standard uncertainty"),
        "answer": (legend_line(**STYLES["answer"]), "the bank's curve: the set that answers a query"),
        "band": (Patch(color=COLORS[0], **STYLES["band"]), "95 % confidence band of a fitted set"),
        "join": (legend_line(**STYLES["join"]), "join of two sets, with its step"),
        "gap": (Patch(**STYLES["gap"]), "not covered: the nearest set is extrapolated"),
    }
    return [row for mark, row in rows.items() if mark in drawn]


def footnote_rows(
    entry: Entry, baselines: Mapping[Phase, Baseline], panels: Panels, *, numbered_points: bool
) -> list[Row]:
    """One row with no symbol, or none if there is nothing to say."""
    sentences = _what_deviations_mean(baselines)
    if numbered_points:
        sentences.append("Points are numbered as in `dataset show`, where there is room.")
    if panels.stretched:
        sentences.append("The scale is stretched near zero.")
    if unseen := sorted(unseen_set.id or 0 for unseen_set in panels.out_of_view()):
        sentences.append(f"Not in view: {numbered('set', unseen, most=4)}.")
    if superseded := [candidate for candidate in entry.sets if candidate.status == "superseded"]:
        sentences.append(f"Superseded sets, not shown: {len(superseded)}.")
    if not sentences:
        return []
    return [(legend_line(linestyle="none"), label(" ".join(sentences), _CHARACTERS_PER_LINE, lines=8))]


def _what_deviations_mean(baselines: Mapping[Phase, Baseline]) -> list[str]:
    descriptions = {baseline.description for baseline in baselines.values()}
    if not descriptions:
        return []
    if len(descriptions) == 1:
        same_phase = " for the same phase" if len(baselines) > 1 else ""
        sentences = [f"Deviations are from {descriptions.pop()}{same_phase}."]
    else:
        sentences = [f"Deviations of the {phase} are from {line.description}." for phase, line in baselines.items()]
    return [*sentences, "A point or a set above zero has the higher pressure."]


def _sets_heading(sets: Sequence[ParameterSet], frame: Frame) -> str:
    ids = sorted(member.id for member in sets if member.id is not None)
    name = numbered("set", ids, most=3) if ids else "a fit to the points, not stored"
    details = [name, _range_text(sets, frame), *_phase_and_form(sets[0])]
    if sets[0].status != "active":
        details.append(sets[0].status)
    return ", ".join(details)


def _range_text(sets: Sequence[ParameterSet], frame: Frame) -> str:
    """The range of all `sets` together, in the picture's unit."""
    lows = [frame.t_unit.from_si(member.Tmin_K) for member in sets if member.Tmin_K is not None]
    highs = [frame.t_unit.from_si(member.Tmax_K) for member in sets if member.Tmax_K is not None]
    if lows and highs:
        return f"{min(lows):.5g} to {max(highs):.5g} {frame.t_symbol}"
    if lows:
        return f"from {min(lows):.5g} {frame.t_symbol}"
    if highs:
        return f"up to {max(highs):.5g} {frame.t_symbol}"
    return "range not stated"


def _phase_and_form(record: Dataset | ParameterSet) -> list[str]:
    """The words for what is not an ordinary liquid."""
    words = ["solid"] if record.phase == "solid" else []
    return [*words, record.form] if record.form else words


def _has_a_value_in_range(candidate: ParameterSet) -> bool:
    if candidate.Tmax_K is None:
        return True
    start = candidate.Tmax_K if candidate.Tmin_K is None else candidate.Tmin_K
    return not np.isnan(candidate.equation.ln_pressure(np.linspace(start, candidate.Tmax_K))).all()
