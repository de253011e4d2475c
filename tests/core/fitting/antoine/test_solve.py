import numpy as np
import pytest
from scipy.optimize import least_squares

from antoine_db.core.fitting.any_model import fit
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from tests.core.made import constants_of, noisy_points, plain_residuals, true_pressure

T, P = noisy_points(0, 10)
TIGHT = {"x_scale": "jac", "xtol": 1e-14, "ftol": 1e-14, "gtol": None, "jac": "3-point"}


@pytest.mark.parametrize("criterion", CRITERIA)
def test_a_held_c_is_in_the_convention_and_leaves_the_best_a_and_b(criterion):
    result = fit(T, P, criterion, "log10,kPa,degC", hold_c=230)
    best = least_squares(lambda x: plain_residuals((*x, 230), T - 273.15, P / 1e3, criterion, 10), [6, 1300], **TIGHT)
    assert constants_of(result.equation) == pytest.approx((*best.x, 230), rel=1e-7)
    expected = np.linalg.inv(best.jac.T @ best.jac) * 2 * best.cost / 8
    assert result.covariance == pytest.approx(np.pad(expected, (0, 1)), rel=1e-5)


def test_two_points_are_enough_with_c_held():
    result = fit(T[:2], true_pressure(T[:2]), hold_c=-50)
    assert result.equation.canonical == pytest.approx((21, 2800, -50))
    assert (result.flags, result.covariance) == ((Flag.NO_REDUNDANCY,), None)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_weights_divide_each_miss_by_its_uncertainty(criterion):
    u_P = P * np.resize([0.001, 0.01], 10)
    _, B, C = fit(T, P).equation.canonical
    sigma = np.hypot(u_P / P, 0.05 * B / (T + C) ** 2)
    plain = "RC" if criterion in ("AC", "RC") else "LAC"
    best = least_squares(lambda x: plain_residuals(x, T, P, plain) / sigma, [21, 2800, -50], **TIGHT)
    result = fit(T, P, criterion, u_T=0.05, u_P=u_P)
    assert result.equation.canonical == pytest.approx(best.x, rel=1e-6)
    assert result.sum_of_squares == pytest.approx(2 * best.cost)
    assert result.covariance == pytest.approx(np.linalg.inv(best.jac.T @ best.jac) * 2 * best.cost / 7, rel=1e-4)
