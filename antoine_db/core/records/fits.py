"""What fitting a bank's measurements, or a file's, gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.findings import WithFindings
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted, listed, numbered

if TYPE_CHECKING:
    from antoine_db.core.fitting.settings import Settings
    from antoine_db.core.records.datasets import Dataset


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


@dataclass(frozen=True, kw_only=True, repr=False)
class Fit(Shown, WithFindings):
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

    def _summary(self) -> str:
        fitted_to = numbered("set", self.made_from) if self.made_from else counted(self.points, "point")
        return f"{self.substance}, {counted(len(self.sets), 'set')} fitted to {fitted_to}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, self.sets), Rows(columns.OUTLIER, self.outliers, "Outliers")]


@dataclass(frozen=True, kw_only=True, repr=False)
class FitReport(Shown, WithFindings):
    """Its own findings are those about a file that was read. Each fit has the findings about itself."""

    fits: tuple[Fit, ...] = ()
    #: What could not be fitted: the substance, and why not.
    skipped: tuple[tuple[str, str], ...] = ()
    #: How a file was read.
    understood: tuple[str, ...] = ()
    #: The points that a file holds, by the ids in each fit's `dataset_ids`. Empty for a fit in a bank.
    datasets: tuple[Dataset, ...] = field(default=(), compare=False)

    @property
    def sets(self) -> tuple[ParameterSet, ...]:
        return tuple(fitted for fit in self.fits for fitted in fit.sets)

    def _summary(self) -> str:
        parts = [counted(len(self.sets), "set")]
        if self.fits:
            parts[0] += f" of {listed([fit.substance for fit in self.fits], 3)}"
        if doubted := sum(1 for fit in self.fits if fit.findings):
            parts.append(f"{counted(doubted, 'fit')} with warnings")
        if self.skipped:
            parts.append(f"{len(self.skipped)} skipped")
        return ", ".join(parts)

    def _tables(self) -> list[Rows]:
        warnings = [(fit.substance, warning) for fit in self.fits for warning in fit.warnings]
        return [
            Rows(columns.SET, self.sets),
            Rows(columns.positions("substance", "warning"), warnings, "Warnings"),
            Rows(columns.positions("substance", "reason"), self.skipped, "Skipped"),
        ]


@dataclass(frozen=True, kw_only=True, repr=False)
class Recomputed(Shown, WithFindings):
    """A fitted set, beside the same fit made again."""

    stored: ParameterSet
    #: In the stored set's convention. It is not stored.
    recomputed: ParameterSet
    settings: Settings
    point_ids: tuple[int, ...]
    #: The largest relative difference of their pressures over the range.
    difference: float

    def _summary(self) -> str:
        return f"{self.stored.name} of {self.stored.substance}, relative difference {self.difference:.2g}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, [self.stored], "Stored"), Rows(columns.SET, [self.recomputed], "Recomputed")]
