"""What fitting gives back."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.records.sets import ParameterSet


@dataclass(frozen=True, kw_only=True)
class Outlier:
    #: In a file with no bank, these two count its points and datasets from 1.
    point_id: int
    dataset_id: int
    T_K: float
    P_Pa: float
    #: How far it lies above the fitted curve, in percent.
    deviation: float
    #: Whether it was left out of the fit.
    dropped: bool


@dataclass(frozen=True, kw_only=True)
class Fit:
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
    #: The largest change of an answer within its range, in percent, and where. None if nothing answered there.
    moved: float | None = None
    moved_at_K: float | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class FitReport:
    fits: tuple[Fit, ...] = ()
    #: What could not be fitted: the substance, and why not.
    skipped: tuple[tuple[str, str], ...] = ()
    #: What the reader had to say, when a file was fitted.
    warnings: tuple[str, ...] = ()
    understood: tuple[str, ...] = ()

    @property
    def sets(self) -> tuple[ParameterSet, ...]:
        return tuple(each for fit in self.fits for each in fit.sets)
