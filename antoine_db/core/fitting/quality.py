"""A fit's figures, in the form that travels with a set."""

from functools import lru_cache

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.result import FitResult
from antoine_db.core.records.sets import FitQuality

# A two-sided 95 % interval leaves 2.5 % in each tail.
_UPPER_QUANTILE = 0.975


@lru_cache(maxsize=1024)
def coverage_factor(freedom: int) -> float | None:
    """Student's t for a 95 % interval, or None with no degree of freedom."""
    # Imported here, since a plain Antoine fit needs no SciPy.
    from scipy.special import stdtrit

    return float(stdtrit(freedom, _UPPER_QUANTILE)) if freedom > 0 else None


def quality_of(result: FitResult[Equation]) -> FitQuality:
    covariance, freedom = result.covariance, result.degrees_of_freedom
    return FitQuality(
        fit_id=None,
        criterion=result.criterion,
        norm=result.norm,
        norm_convention=str(result.norm_convention),
        covariance=None if covariance is None else tuple(map(tuple, covariance.tolist())),
        degrees_of_freedom=freedom,
        coverage_factor=coverage_factor(freedom),
        mean_deviation=result.mean_deviation,
        worst_deviation=result.worst_deviation,
        flags=result.flags,
    )
