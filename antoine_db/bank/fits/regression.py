"""From selections of points to fitted sets, not yet stored."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from antoine_db.bank.fits.reports import Fit, Outlier
from antoine_db.bank.fits.selection import Selection
from antoine_db.bank.store_sets import screened
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_all, fit_points
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.segments import fit_to_tolerance, fit_with_breaks
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.pieces import Piece
from antoine_db.core.fitting.points import Points, checked_points, refusal
from antoine_db.core.fitting.quality import quality_of
from antoine_db.core.fitting.result import FitResult
from antoine_db.core.inputs.values import Array, as_array
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet
from antoine_db.core.wording import numbered

# About 3.4 standard deviations of normal scatter.
_TIMES_THE_MEDIAN = 5


@dataclass(frozen=True)
class Settings:
    """All that a fit depends on besides its points. It is stored with the fit."""

    criterion: str
    convention: str
    hold_c: float | None = None
    weighted: bool = False
    drop_outliers: bool = False
    #: In percent.
    tolerance: float | None = None
    #: In K.
    breaks: Sequence[float] = ()

    @property
    def method(self) -> Method:
        return Method.parse(self.criterion, self.convention, self.hold_c)

    @classmethod
    def checked(cls, *, tolerance: float | str | None, breaks: Any, **given: Any) -> Settings:
        method = cls(**given).method
        joins = as_array(breaks, "K").ravel().tolist()
        if joins and tolerance is not None:
            raise AntoineDBError("both a tolerance and breaks were given.", "Use --tolerance or --breaks.")
        hold_c = None if given["hold_c"] is None else float(given["hold_c"])
        switches = bool(given["weighted"]), bool(given["drop_outliers"])
        return cls(method.criterion, str(method.convention), hold_c, *switches, _percent(tolerance), joins)


def regress(selections: Sequence[Selection], settings: Settings) -> list[Fit | AntoineDBError]:
    """For each selection its fit, or why there is none."""
    method = settings.method
    prepared = [_prepared(each, settings) for each in selections]
    results = fit_all([each if isinstance(each, Points) else None for each in prepared], method)
    outcomes: list[Fit | AntoineDBError] = []
    for selection, points, whole in zip(selections, prepared, results, strict=True):
        try:
            if not isinstance(points, Points):
                raise points
            if whole.equation is None:
                raise refusal(points, whole.flags[0])
            outcomes.append(_completed(selection, points, whole, settings, method))
        except AntoineDBError as error:
            outcomes.append(error)
    return outcomes


def _prepared(selection: Selection, settings: Settings) -> Points | AntoineDBError:
    points = selection.points
    if not len(points.T):
        return AntoineDBError("all its points are excluded.", "Restore some with `antoine-db dataset restore`.")
    try:
        return checked_points(*points) if settings.weighted else Points(points.T, points.P)
    except AntoineDBError as error:
        return error


def _completed(selection: Selection, points: Points, whole: FitResult, settings: Settings, method: Method) -> Fit:
    used = np.ones(len(points.T), bool)
    try:
        pieces = _pieces(points, whole, settings, method)
        stray = _stray(points, whole, pieces, settings)
    except AntoineDBError:
        # The outliers may be what puts the tolerance out of reach.
        if not (settings.drop_outliers and (stray := list(whole.outliers))):
            raise
    if stray and settings.drop_outliers:
        used[stray] = False
        pieces = _pieces(points.take(used), fit_points(points.take(used), method), settings, method)
    sets = tuple(screened(_as_set(selection, piece, int(used.sum()))) for piece in pieces)
    deviations = _deviations(pieces, points)
    outliers = tuple(
        Outlier(
            point_id=int(selection.point_ids[index]),
            dataset_id=int(selection.dataset_ids[index]),
            T_K=float(points.T[index]),
            P_Pa=float(points.P[index]),
            deviation=float(deviations[index]),
            dropped=settings.drop_outliers,
        )
        for index in stray
    )
    return Fit(
        substance=selection.title,
        sets=sets,
        dataset_ids=tuple(each.id for each in selection.contributing),
        points=int(used.sum()),
        outliers=outliers,
        warnings=tuple(_doubts(selection, sets, np.where(used, deviations, np.nan))),
    )


def _pieces(points: Points, whole: FitResult, settings: Settings, method: Method) -> list[Piece]:
    if settings.tolerance is not None:
        return fit_to_tolerance(points, method, settings.tolerance)
    if settings.breaks:
        return fit_with_breaks(points, method, settings.breaks)
    return [Piece(float(points.T.min()), float(points.T.max()), whole)]


def _stray(points: Points, whole: FitResult, pieces: Sequence[Piece], settings: Settings) -> list[int]:
    """The outliers. A point that only a single equation misses, and segments do not, is none."""
    if len(pieces) == 1:
        return list(whole.outliers)
    if settings.tolerance is not None and not settings.drop_outliers:
        return []
    sizes = np.abs(_deviations(pieces, points))
    return [index for index in whole.outliers if sizes[index] > _TIMES_THE_MEDIAN * np.median(sizes)]


@np.errstate(all="ignore")
def _deviations(pieces: Sequence[Piece], points: Points) -> Array:
    """How far each point lies above its segment's curve, in percent."""
    which = np.searchsorted([each.Tmax for each in pieces[:-1]], points.T)
    A, B, C = np.array([each.result.equation.canonical for each in pieces if each.result.equation])[which].T
    deviations: Array = np.where(points.T + C > 0, 100 * np.expm1(np.log(points.P) - A + B / (points.T + C)), np.inf)
    return deviations


def _as_set(selection: Selection, piece: Piece, count: int) -> ParameterSet:
    equation, first = piece.result.equation, selection.first
    assert equation is not None
    return ParameterSet(
        substance=first.substance,
        cas=first.cas,
        equation=equation,
        Tmin_K=float(piece.Tmin),
        Tmax_K=float(piece.Tmax),
        phase=first.phase,
        form=first.form,
        origin="fitted",
        priority=DEFAULT_PRIORITY["fitted"],
        source=selection.source(count),
        fit=quality_of(piece.result),
    )


def _doubts(selection: Selection, sets: Sequence[ParameterSet], deviations: Array) -> Iterator[str]:
    yield from (
        f"the fit is rejected and will not answer: {each.reason}." for each in sets if each.status == "rejected"
    )
    flags = dict.fromkeys(flag for each in sets if each.fit for flag in each.fit.flags)
    yield from (flag.message for flag in flags)
    datasets = selection.contributing
    calculated = [each.id for each in datasets if each.calculated]
    if 0 < len(calculated) < len(datasets):
        yield (
            f"calculated points ({numbered('dataset', calculated)}) are pooled with measured ones. "
            "Choose with --dataset."
        )
    if Flag.LARGE_SCATTER in flags and len(datasets) > 2:
        sizes = np.nan_to_num(np.abs(deviations))
        typical = {each.id: float(np.median(sizes[selection.dataset_ids == each.id])) for each in datasets}
        worst = max(typical, key=typical.__getitem__)
        yield f"dataset {worst} lies farthest from the fit, by a median of {typical[worst]:.3g} %."


def _percent(tolerance: float | str | None) -> float | None:
    if tolerance is None:
        return None
    hint = "Write it in percent, as 0.1%."
    if isinstance(tolerance, str) and not tolerance.strip().endswith("%"):
        raise AntoineDBError(f"the tolerance {tolerance!r} has no percent sign.", hint)
    try:
        percent = float(str(tolerance).strip().removesuffix("%"))
    except ValueError:
        percent = math.nan
    if not 0 < percent < math.inf:
        raise AntoineDBError(f"the tolerance {tolerance!r} is not a percentage above zero.", hint)
    return percent
