"""From selections of points to fitted sets, not yet stored."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from antoine_db.bank.fits.checks import check_fit
from antoine_db.bank.fits.critical_point import critical_point_text, method_for
from antoine_db.bank.fits.selection import Selection
from antoine_db.bank.store_sets import screened
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_all
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.segments import fit_to_tolerance, fit_with_breaks
from antoine_db.core.fitting.any_model import AnyMethod, fit_model
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.pieces import Piece, ln_ratios, one_piece
from antoine_db.core.fitting.points import Points, checked_points, refusal
from antoine_db.core.fitting.quality import quality_of
from antoine_db.core.fitting.result import FitResult, equation_of, reason_for_refusal
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.fits import Fit, Outlier
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet

# Segments must miss an outlier by this many times their median deviation: 3.4 standard deviations of normal scatter.
_TIMES_THE_MEDIAN = 5


@dataclass(frozen=True)
class Failure:
    """Why a selection gave no fit."""

    title: str
    error: AntoineDBError

    def as_error(self) -> AntoineDBError:
        """For a fit that was asked for by name."""
        return AntoineDBError(f"{self.title}: {self.error.message}", self.error.hint, code=self.error.code)

    def as_skipped(self) -> tuple[str, str]:
        """For `FitReport.skipped`."""
        return self.title, str(self.error).replace("\n", " ")


def regress(selections: Sequence[Selection], settings: Settings) -> list[Fit | Failure]:
    """For each selection, its fit or why there is none."""
    outcomes: dict[int, Fit | Failure] = {}
    usable: dict[int, Points] = {}
    for index, selection in enumerate(selections):
        try:
            usable[index] = _points_to_fit(selection, settings)
        except AntoineDBError as error:
            outcomes[index] = Failure(selection.title, error)

    # Antoine's equation is fitted to all the selections in one batch. Most fits need no more than that.
    method = settings.method
    batch = dict(zip(usable, fit_all(list(usable.values()), method), strict=True)) if isinstance(method, Method) else {}
    for index, points in usable.items():
        try:
            own_method = _method_for(selections[index], method)
            single = batch.get(index) or fit_model(points, own_method)
            outcomes[index] = _complete(selections[index], points, single, settings, own_method)
        except AntoineDBError as error:
            outcomes[index] = Failure(selections[index].title, error)
    return [outcomes[index] for index in range(len(selections))]


def _method_for(selection: Selection, method: AnyMethod) -> AnyMethod:
    return method_for(method, selection.first.phase, selection.critical_K, selection.critical_Pa)


def _points_to_fit(selection: Selection, settings: Settings) -> Points:
    points = selection.points
    if len(points.T) == 0:
        raise CannotFit("all its points are excluded.", "Restore some with `antoine-db dataset restore`.")
    return checked_points(*points) if settings.weighted else points.unweighted()


def _complete(
    selection: Selection, points: Points, single: FitResult[Equation], settings: Settings, method: AnyMethod
) -> Fit:
    """The fit that the settings ask for, given `single`, the fit of one equation to all the points."""
    reason = reason_for_refusal(single)
    if reason is not None:
        raise refusal(points, reason)
    pieces, outliers = _pieces_and_outliers(points, single, settings, method)
    used = np.ones(len(points.T), bool)
    if settings.drop_outliers:
        used[outliers] = False
    count = int(used.sum())

    sets = tuple(screened(_as_set(selection, piece, count, settings)) for piece in pieces)
    ratios = _ln_ratios(pieces, points)
    return Fit(
        substance=selection.title,
        sets=sets,
        dataset_ids=selection.contributing_ids,
        points=count,
        outliers=tuple(
            _as_outlier(selection, index, float(ratios[index]), settings.drop_outliers) for index in outliers
        ),
        findings=tuple(check_fit(selection, sets, ratios, used)),
    )


def _pieces_and_outliers(
    points: Points, single: FitResult[Equation], settings: Settings, method: AnyMethod
) -> tuple[list[Piece], list[int]]:
    """The fitted curve, and the indices of the outliers. It is fitted without them if the settings say so."""
    try:
        pieces = _pieces(points, single, settings)
    except CannotFit:
        if not (settings.drop_outliers and single.outliers):
            raise
        # The outliers may be what puts the tolerance out of reach.
        outliers = list(single.outliers)
        return _pieces_without(outliers, points, settings, method), outliers

    outliers = _outliers(points, single, pieces, settings)
    if outliers and settings.drop_outliers:
        pieces = _pieces_without(outliers, points, settings, method)
    return pieces, outliers


def _pieces(points: Points, single: FitResult[Equation], settings: Settings) -> list[Piece]:
    if settings.tolerance is None and not settings.breaks:
        return one_piece(points, single)
    method = Method.parse(settings.criterion, settings.convention, settings.hold_c)
    if settings.tolerance is not None:
        return fit_to_tolerance(points, method, settings.tolerance)
    return fit_with_breaks(points, method, settings.breaks)


def _pieces_without(outliers: list[int], points: Points, settings: Settings, method: AnyMethod) -> list[Piece]:
    rest = points.take(np.delete(np.arange(len(points.T)), outliers))
    return _pieces(rest, fit_model(rest, method), settings)


def _outliers(points: Points, single: FitResult[Equation], pieces: Sequence[Piece], settings: Settings) -> list[int]:
    """A point that one equation misses is no outlier if the segments come near it."""
    if len(pieces) == 1:
        return list(single.outliers)
    if settings.tolerance is not None and not settings.drop_outliers:
        # Every point is within the tolerance that the user accepts.
        return []
    sizes = np.abs(percent_from_ln(-_ln_ratios(pieces, points)))
    limit = _TIMES_THE_MEDIAN * np.median(sizes)
    return [index for index in single.outliers if sizes[index] > limit]


def _ln_ratios(pieces: Sequence[Piece], points: Points) -> Array:
    """ln(P_fit/P). A dropped point may lie where the equation has no value, and P_fit then counts as zero."""
    ratios = ln_ratios(pieces, points)
    return np.where(np.isnan(ratios), -np.inf, ratios)


def _as_outlier(selection: Selection, index: int, ln_ratio: float, dropped: bool) -> Outlier:
    return Outlier(
        point_id=int(selection.point_ids[index]),
        dataset_id=int(selection.dataset_of_point[index]),
        T_K=float(selection.points.T[index]),
        P_Pa=float(selection.points.P[index]),
        deviation=np.inf if ln_ratio == -np.inf else percent_from_ln(-ln_ratio),
        fit_deviation=percent_from_ln(ln_ratio),
        dropped=dropped,
    )


def _as_set(selection: Selection, piece: Piece, count: int, settings: Settings) -> ParameterSet:
    first, equation, source = selection.first, equation_of(piece.result), selection.source(count)
    if isinstance(equation, Wagner):
        source += f"; {critical_point_text(equation, settings)}"
    return ParameterSet(
        substance=first.substance,
        cas=first.cas,
        equation=equation,
        Tmin_K=piece.Tmin,
        Tmax_K=piece.Tmax,
        phase=first.phase,
        form=first.form,
        origin="fitted",
        priority=DEFAULT_PRIORITY["fitted"],
        source=source,
        fit=quality_of(piece.result),
    )
