import math
import pickle

import numpy as np
import pandas as pd
import pint
import pytest
from scipy.optimize import least_squares

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit, fit_many
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from tests.core.made import constants_of, noisy_points, plain_residuals, true_pressure

T, P = noisy_points(0, 10)
TIGHT = {"x_scale": "jac", "xtol": 1e-14, "ftol": 1e-14, "gtol": None, "jac": "3-point"}


@pytest.mark.parametrize("criterion", CRITERIA)
def test_a_batch_gives_what_single_fits_give(criterion):
    # The long dataset makes several blocks of the batch.
    datasets = [noisy_points(seed, count) for seed, count in enumerate([5, 40_000, 9, 4, 30])] + [(T, P, 0.05, P / 300)]
    for (T_, P_, *u), batched in zip(datasets, fit_many(iter(datasets), criterion), strict=True):
        single = fit(T_, P_, criterion, **dict(zip(("u_T", "u_P"), u, strict=False)))
        assert batched.equation.canonical == pytest.approx(single.equation.canonical, rel=1e-9)
        assert batched.covariance == pytest.approx(single.covariance, rel=1e-6)
        assert batched.flags == single.flags


def test_bad_datasets_do_not_stop_a_batch():
    bad = [([], []), (T[:2], P[:2]), (T, -P), (T * math.nan, P), (T, P[1:]), None, ("a", "b"), (T, P / P[0])]
    results = fit_many([each for one in bad for each in (one, (T, P))], "LRC")
    assert [each.flags for each in results[::2]] == (
        [(Flag.TOO_FEW_TEMPERATURES,)] * 2 + [(Flag.INVALID_POINTS,)] * 5 + [(Flag.LRC_SINGULAR,)]
    )
    for each in results[::2]:
        assert (each.equation, each.covariance, each.standard_errors, each.outliers) == (None, None, None, ())
        assert math.isnan(each.norm)
    assert [each.norm for each in results[1::2]] == pytest.approx([fit(T, P, "LRC").norm] * len(bad))
    assert fit_many([]) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"T": [300, math.nan, 320], "P": [1, 2, 3]}, r"not nan K \(at index 1\)"),
        ({"T": [-20, 0, 20], "P": [1, 2, 3]}, "not -20 K"),
        ({"T": [300, 310, 320], "P": [1, 2, 0]}, "not 0 Pa"),
        ({"T": [300, 300, 320, 320], "P": [1, 2, 3, 4]}, "4 points at 2 distinct temperatures"),
        ({"T": [], "P": []}, "0 points"),
        ({"P": P[1:]}, "same length"),
        ({"T": [T], "P": [P]}, "flat lists"),
        ({"T": list("abc")}, "not real numbers"),
        ({"criterion": "OLS"}, "unknown criterion 'OLS'"),
        ({"criterion": "LRC", "convention": "ln,bar,K", "P": P / P[3] * 1e5}, "exactly 1"),
        ({"convention": "ln,stone,K"}, "unknown unit"),
        ({"hold_c": -290}, "pole at or above"),
        ({"hold_c": math.nan}, "held C must be a finite number"),
        ({"u_P": [1, 2]}, "10 points but 2 uncertainties"),
        ({"u_P": [math.nan] + [1] * 9}, "1 of the 10 points have no usable uncertainty"),
        ({"u_T": -0.1}, "no usable uncertainty"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, words):
    with pytest.raises(AntoineDBError, match=words):
        fit(**{"T": T, "P": P} | arguments)


def test_series_and_quantities():
    quantity = pint.get_application_registry().Quantity
    expected = pytest.approx(fit(T, P, u_T=0.1, u_P=50).equation.canonical)
    assert fit(pd.Series(T, index=T), list(P), u_T=0.1, u_P=50).equation.canonical == expected
    uncertainties = {"u_T": quantity(0.1, "degC"), "u_P": quantity(0.5, "mbar")}
    assert fit(quantity(T - 273.15, "degC"), quantity(P / 1e5, "bar"), **uncertainties).equation.canonical == expected


def test_a_result_is_detached_from_its_points_and_can_be_pickled():
    pressures = P.copy()
    result = fit(T, pressures)
    pressures[3] *= 10
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.equation, copy.outliers) == (fit(T, P).equation, ())
    with pytest.raises(AttributeError):
        result.norm = 0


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
