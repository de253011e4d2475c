"""What a fitter gives for a batch of datasets: arrays with one row for each dataset."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Generic, TypeVar

from antoine_db.core.equations.convention import Convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups, Mask
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

Model = TypeVar("Model", bound=Equation, covariant=True)


@dataclass(frozen=True)
class Statistics:
    """How well each fit matches its points. The first axis of every array is the dataset."""

    sum_of_squares: Array
    degrees_of_freedom: Array
    #: In the fitter's own units, in shape (datasets, constants, constants). NaN with no degree of freedom.
    covariance: Array
    #: Of |P_fit/P − 1|, in percent.
    mean_deviation: Array
    worst_deviation: Array
    #: Whether the residuals follow a trend.
    has_trend: Mask


@dataclass(frozen=True, kw_only=True)
class FitTable(ABC, Generic[Model]):
    """The fits of many datasets. A `FitResult` reads one row, so that a batch builds no object that is not asked for.

    Each model's subclass adds its constants.
    """

    groups: Groups
    points: Points
    #: The standard uncertainty of each point's ln P, in a weighted fit.
    sigma: Array | None
    statistics: Statistics
    #: Which datasets have each flag, in the order in which flags are reported.
    flags: dict[Flag, Mask]
    #: The criterion is computed in it.
    convention: Convention

    @abstractmethod
    def equation(self, row: int) -> Model:
        """One dataset's equation, in the convention that was asked for."""

    @abstractmethod
    def covariance(self, row: int) -> Array:
        """The covariance of that equation's constants."""

    @abstractmethod
    def outliers(self, row: int) -> tuple[int, ...]:
        """The indices, within that dataset, of the points that do not belong with the rest."""
