"""A fit's figures, in the form that travels with a set."""

from scipy.special import stdtrit

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.result import FitResult, equation_of
from antoine_db.core.records.sets import FitQuality

# A two-sided 95 % interval leaves 2.5 % in each tail.
_UPPER_QUANTILE = 0.975


def quality_of(result: FitResult[Equation]) -> FitQuality:
    covariance, freedom = result.covariance, result.degrees_of_freedom
    return FitQuality(
        fit_id=None,
        criterion=result.criterion,
        norm=result.norm,
        norm_convention=equation_of(result).convention,
        covariance=None if covariance is None else tuple(map(tuple, covariance.tolist())),
        degrees_of_freedom=freedom,
        coverage_factor=float(stdtrit(freedom, _UPPER_QUANTILE)) if freedom > 0 else None,
        mean_deviation=result.mean_deviation,
        worst_deviation=result.worst_deviation,
        flags=result.flags,
    )
