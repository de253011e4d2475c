"""What fitting a bank's measurements, or a file's, gives back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from antoine_db.core.findings import WithFindings
from antoine_db.core.records.sets import ParameterSet

if TYPE_CHECKING:
    from antoine_db.core.fitting.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Outlier:
    #: In a file with no bank, these two count its points and datasets from 1.
    point_id: int
    dataset_id: int
    T_K: float
    P_Pa: float
    #: The deviation of the point from the fit, in percent: positive when the point is higher.
    deviation: float
    #: The deviation of the fit from the point, in percent: positive when the fit is higher. Text shows this one.
    fit_deviation: float
    #: Whether it was left out of the fit.
    dropped: bool


@dataclass(frozen=True)
class CurveError:
    """The size of a set's largest deviation from the curve that it was fitted to, and where that is."""

    percent: float
    T_K: float


@dataclass(frozen=True, kw_only=True)
class Fit(WithFindings):
    """One regression: one set, or continuous segments in order of temperature."""

    #: With the phase and crystal form, unless it is the liquid.
    substance: str
    sets: tuple[ParameterSet, ...]
    dataset_ids: tuple[int, ...]
    #: How many points were fitted.
    points: int
    outliers: tuple[Outlier, ...] = ()
    #: The ids of the sets that it replaces.
    supersedes: tuple[int, ...] = ()
    #: The largest deviation of the new answers from the old ones within its range, in percent, and where it is.
    #: None if nothing answered there.
    moved: float | None = None
    moved_at_K: float | None = None
    #: In a fit to the bank's curve, which has no points: the ids of the sets that gave it, and each new set's error.
    made_from: tuple[int, ...] = ()
    curve_errors: tuple[CurveError, ...] = ()


@dataclass(frozen=True, kw_only=True)
class FitReport(WithFindings):
    """Its own findings are those about a file that was read. Each fit has the findings about itself."""

    fits: tuple[Fit, ...] = ()
    #: What could not be fitted: the substance, and why not.
    skipped: tuple[tuple[str, str], ...] = ()
    #: How a file was read.
    understood: tuple[str, ...] = ()

    @property
    def sets(self) -> tuple[ParameterSet, ...]:
        return tuple(fitted for fit in self.fits for fitted in fit.sets)


@dataclass(frozen=True, kw_only=True)
class Recomputed(WithFindings):
    """A fitted set, beside the same fit made again."""

    stored: ParameterSet
    #: In the stored set's convention. It is not stored.
    recomputed: ParameterSet
    settings: Settings
    point_ids: tuple[int, ...]
    #: The largest relative difference of their pressures over the range.
    difference: float
