import numpy as np
import pytest
from scipy.stats import t as student

from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.any_model import fit
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.records.sets import FitQuality, ParameterSet
from tests.core.made import constants_of, noisy_points, plain_residuals, true_pressure

T, P = noisy_points(0)


def as_set(result, coverage_factor=2.0):
    covariance = tuple(map(tuple, result.covariance.tolist()))
    quality = FitQuality(
        fit_id=None,
        criterion=result.criterion,
        norm=result.norm,
        norm_convention="ln,Pa,K",
        covariance=covariance,
        degrees_of_freedom=0,
        coverage_factor=coverage_factor,
        mean_deviation=0,
        worst_deviation=0,
        flags=(),
    )
    return ParameterSet(substance="x", equation=result.equation, fit=quality)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_covariance_is_the_textbook_one(criterion):
    result = fit(T, P, criterion, "log10,kPa,degF")
    constants = np.array(constants_of(result.equation))
    # The Jacobian, by a complex step in each constant.
    moved = [plain_residuals(constants + 1e-20j * step, T * 1.8 - 459.67, P / 1e3, criterion, 10) for step in np.eye(3)]
    inverse = np.linalg.pinv(np.array(moved).imag.T / 1e-20)
    # BC's own Jacobian holds the measured log P, noise and all; ours holds the fitted one.
    tolerance = 0.01 if criterion == "BC" else 1e-7
    assert result.covariance == pytest.approx(inverse @ inverse.T * result.sum_of_squares / 17, rel=tolerance)


def test_the_covariance_converts_with_the_set():
    original, target = as_set(fit(T, P)), "log10,psia,degF,+B,-C"
    converted = original.to(target)
    assert np.array(converted.fit.covariance) == pytest.approx(fit(T, P, convention=target).covariance)
    assert converted.log_margin(333.0) == pytest.approx(original.log_margin(333.0))


def test_deviations_are_in_percent_of_the_measured_pressure():
    result = fit(T, P)
    percent = 100 * abs(result.equation.pressure(T) / P - 1)
    assert (result.mean_deviation, result.worst_deviation) == pytest.approx((percent.mean(), percent.max()))


@pytest.mark.parametrize(
    ("criterion", "count", "weighted", "hold_c"),
    [("LAC", 6, False, None), ("RC", 25, False, None), ("LAC", 12, True, None), ("LAC", 4, False, -50)],
)
def test_the_interval_covers_95_percent(criterion, count, weighted, hold_c):
    T = np.linspace(290, 400, count)
    sigma = np.geomspace(0.02, 0.001, count) if weighted else 0.004
    trials = true_pressure(T) * np.exp(sigma * np.random.default_rng(count).normal(size=(2000, count)))
    datasets = [(T, P, None, P * sigma) if weighted else (T, P) for P in trials]
    results = fit_many(datasets, criterion, hold_c=hold_c)
    free_constants = 3 if hold_c is None else 2
    factor = student.ppf(0.975, count - free_constants)
    sets = [as_set(result, factor) for result in results]
    for probe in (290.0, 340.0, 420.0):
        errors = np.log([fitted.equation.pressure(probe) / true_pressure(probe) for fitted in sets])
        margins = [fitted.log_margin(probe) for fitted in sets]
        # Three standard errors of a share of 2,000.
        assert np.mean(np.abs(errors) < margins) == pytest.approx(0.95, abs=0.015)
