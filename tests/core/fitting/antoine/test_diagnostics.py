import numpy as np
import pytest
from scipy.stats import t as student

from antoine_db.core.fitting.antoine.batch import fit, fit_many
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import FitQuality, ParameterSet
from tests.core.made import constants_of, iapws_water, noisy_points, plain_residuals, true_pressure

T, P = noisy_points(0)


def as_set(result, coverage_factor=2.0):
    covariance = tuple(map(tuple, result.covariance.tolist()))
    quality = FitQuality(None, result.criterion, result.norm, "ln,Pa,K", covariance, 0, coverage_factor, 0, 0, ())
    return ParameterSet(substance="x", equation=result.equation, fit=quality)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_covariance_is_the_textbook_one(criterion):
    result = fit(T, P, criterion, "log10,kPa,degF")
    constants = np.array(constants_of(result.equation))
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
    results = fit_many([(T, P, None, P * sigma if weighted else None) for P in trials], criterion, hold_c=hold_c)
    factor = student.ppf(0.975, count - 3 + (hold_c is not None))
    sets = [as_set(result, factor) for result in results]
    for probe in (290.0, 340.0, 420.0):
        misses = [abs(np.log(s.equation.pressure(probe) / true_pressure(probe))) / s.log_margin(probe) for s in sets]
        # Three standard errors of a share of 2,000.
        assert np.mean(np.array(misses) < 1) == pytest.approx(0.95, abs=0.015)


def test_good_points_seldom_earn_a_flag():
    assert sum(bool(result.flags) for result in fit_many(noisy_points(seed) for seed in range(500))) <= 3


@pytest.mark.parametrize(
    ("flag", "points"),
    [
        (Flag.PRESSURE_FALLS, (T, P[::-1])),
        (Flag.LARGE_SCATTER, noisy_points(0, scatter=0.2)),
        (Flag.RESIDUAL_TREND, iapws_water()),
        (Flag.C_POORLY_DETERMINED, noisy_points(0, 8, low=330, high=350)),
        (Flag.C_IMPLAUSIBLE, (T, true_pressure(T, 14, 300, -250))),
        (Flag.NARROW_RANGE, noisy_points(0, low=330, high=335, scatter=1e-6)),
        (Flag.NO_REDUNDANCY, (T[::9], P[::9])),
    ],
)
def test_each_flag(flag, points):
    assert flag in fit(*points).flags


@pytest.mark.parametrize("criterion", CRITERIA)
def test_equal_pressures_are_flagged(criterion):
    assert Flag.PRESSURE_FALLS in fit(T[:8], [5e4] * 8, criterion).flags


def test_lrc_is_flagged_only_where_a_pressure_is_near_one():
    assert Flag.LRC_NEAR_SINGULAR in fit(T, P, "LRC", "ln,bar,K").flags
    assert fit(T, P, "LRC", "ln,Pa,K").flags == fit(T, P, "LAC", "ln,bar,K").flags == ()
