"""What a fit gives back."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Generic

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.core.fitting.criteria import Criterion
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.table import FitTable, Model
from antoine_db.core.inputs.values import Array


class FitResult(Generic[Model]):
    """One fit, read-only. Constants, covariance and norm are in the fit's convention.

    A dataset that could not be fitted has `equation` None, NaN for its figures, and the reason in `flags`.
    """

    #: Why there is no table. Only `refused` sets it, which keeps the many results of a batch quick to make.
    _refusals: tuple[Flag, ...] = ()

    def __init__(self, criterion: Criterion, table: FitTable[Model] | None, row: int = 0) -> None:
        self._criterion = criterion
        self._table = table
        self._row = row

    def __repr__(self) -> str:
        flags = [str(flag) for flag in self.flags]
        return f"FitResult({self.equation!r}, criterion={self.criterion!r}, norm={self.norm:.6g}, flags={flags})"

    def _repr_html_(self) -> str:
        from antoine_db.core.display.columns import array_rows
        from antoine_db.core.display.markup import result_html

        if self.equation is None:
            return result_html("No fit", self.warnings, (), None)
        constants, errors = self.equation.constants, self.standard_errors
        # Fixed values, such as Wagner's critical point, follow the fitted constants and have no error.
        padded_errors = [*([] if errors is None else errors), *[None] * len(constants)][: len(constants)]
        summary = (
            f"{self.equation.model} in {self.equation.convention}, by {self.criterion}: deviation "
            f"{self.mean_deviation:.3g} % on average, {self.worst_deviation:.3g} % at worst"
        )
        table = array_rows(constant=constants, value=constants.values(), standard_error=padded_errors)
        return result_html(summary, self.warnings, [table], None)

    @property
    def criterion(self) -> Criterion:
        return self._criterion

    @property
    def equation(self) -> Model | None:
        return self._equation

    @property
    def flags(self) -> tuple[Flag, ...]:
        """Reasons for care. Each is a string code with a `message`."""
        if self._table is None:
            return self._refusals
        return tuple(flag for flag, raised in self._table.flags.items() if raised[self._row])

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The flags, in the form that every other doubt has."""
        return tuple(flag.finding for flag in self.flags)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The findings as sentences."""
        return tuple(map(str, self.findings))

    @property
    def sum_of_squares(self) -> float:
        """Σr² under the criterion; in a weighted fit, each r is divided by its uncertainty."""
        return math.nan if self._table is None else float(self._table.statistics.sum_of_squares[self._row])

    @property
    def norm(self) -> float:
        return math.sqrt(self.sum_of_squares)

    @property
    def norm_convention(self) -> str | None:
        """The convention in which the criterion was computed."""
        return None if self._table is None else str(self._table.convention)

    @property
    def mean_deviation(self) -> float:
        """The mean of |P_fit/P − 1|, in percent."""
        return math.nan if self._table is None else float(self._table.statistics.mean_deviation[self._row])

    @property
    def worst_deviation(self) -> float:
        """The largest |P_fit/P − 1|, in percent."""
        return math.nan if self._table is None else float(self._table.statistics.worst_deviation[self._row])

    @property
    def degrees_of_freedom(self) -> int:
        return 0 if self._table is None else int(self._table.statistics.degrees_of_freedom[self._row])

    @property
    def covariance(self) -> Array | None:
        """Of the constants: s²(JᵀJ)⁻¹. A held constant has zeros. None when the points cannot tell."""
        if self._table is None:
            return None
        covariance = self._table.covariance(self._row)
        return covariance if np.isfinite(covariance).all() else None

    @property
    def standard_errors(self) -> Array | None:
        covariance = self.covariance
        return None if covariance is None else np.sqrt(covariance.diagonal())

    @property
    def outliers(self) -> tuple[int, ...]:
        """The indices of the points that do not belong with the rest. They were fitted all the same."""
        return self._outliers

    # A cached property can be assigned to, so a public one stands in front of each.
    @cached_property
    def _equation(self) -> Model | None:
        return None if self._table is None else self._table.equation(self._row)

    @cached_property
    def _outliers(self) -> tuple[int, ...]:
        return () if self._table is None else self._table.outliers(self._row)


def refused(criterion: Criterion, reason: Flag) -> FitResult[Any]:
    """The result for a dataset that could not be fitted."""
    result: FitResult[Any] = FitResult(criterion, None)
    result._refusals = (reason,)
    return result


def reason_for_refusal(result: FitResult[Model]) -> Flag | None:
    """None if there is an equation. Unlike a look at `result.equation`, this does not build one."""
    return result._refusals[0] if result._refusals else None


def equation_of(result: FitResult[Model]) -> Model:
    """The equation of a fit that is known to have succeeded."""
    equation = result.equation
    assert equation is not None
    return equation
