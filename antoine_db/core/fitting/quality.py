"""A fit's figures, in the form that travels with a set."""

from scipy.special import stdtrit

from antoine_db.core.fitting.result import FitResult
from antoine_db.core.records.sets import FitQuality


def quality_of(result: FitResult) -> FitQuality:
    equation, covariance, freedom = result.equation, result.covariance, result.degrees_of_freedom
    assert equation is not None
    return FitQuality(
        fit_id=None,
        criterion=result.criterion,
        norm=result.norm,
        norm_convention=equation.convention,
        covariance=None if covariance is None else tuple(map(tuple, covariance.tolist())),
        degrees_of_freedom=freedom,
        coverage_factor=float(stdtrit(freedom, 0.975)) if freedom > 0 else None,
        mean_deviation=result.mean_deviation,
        worst_deviation=result.worst_deviation,
        flags=result.flags,
    )
