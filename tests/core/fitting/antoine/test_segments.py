import math
import re
from itertools import pairwise

import numpy as np
import pytest
from chemicals.iapws import iapws95_Psat
from scipy.optimize import least_squares

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.segments import fit_to_tolerance, fit_with_breaks
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.points import Points
from tests.core.made import iapws_water, noisy_points, plain_residuals, true_pressure

LAC = Method.parse("LAC", "ln,Pa,K")
WATER = Points(*iapws_water())


def assert_joined(pieces):
    for lower, upper in pairwise(pieces):
        assert lower.Tmax == upper.Tmin
        below, above = (piece.result.equation.pressure(upper.Tmin) for piece in (lower, upper))
        assert below == pytest.approx(above, rel=1e-10)


def test_the_seed_has_the_check_values_of_iapws():
    table = dict(zip(WATER.T, WATER.P, strict=True))
    assert [table[275], table[450], table[625]] == pytest.approx([698.451167, 932203.564, 16908269.3], rel=2e-9)


@pytest.mark.parametrize(("tolerance", "most"), [(5, 1), (0.1, 5), (0.01, 11)])
def test_water_needs_few_segments_and_holds_between_its_points(tolerance, most):
    pieces = fit_to_tolerance(WATER.take(np.arange(len(WATER.T))[::-1]), LAC, tolerance)
    assert len(pieces) <= most
    assert (pieces[0].Tmin, pieces[-1].Tmax) == (273.16, 640)
    assert_joined(pieces)
    for piece in pieces:
        T = np.linspace(piece.Tmin, piece.Tmax, 40)
        assert piece.result.equation.pressure(T) == pytest.approx(list(map(iapws95_Psat, T)), rel=tolerance / 100)


def test_noise_is_not_fitted_and_the_hint_works():
    points = Points(*noisy_points(0, 60, scatter=0.01))
    with pytest.raises(AntoineDBError, match=r"scatter by (0\.[7-9]\d*|1(\.[0-2])?) %") as refusal:
        fit_to_tolerance(points, LAC, 0.1)
    suggested = float(re.search(r"([\d.]+)%", refusal.value.hint)[1])
    assert len(fit_to_tolerance(points, LAC, suggested)) == 1


def test_a_real_bend_is_followed_through_noise():
    noise = np.exp(np.random.default_rng(0).normal(0, 5e-4, len(WATER.T)))
    assert 2 <= len(fit_to_tolerance(Points(WATER.T, WATER.P * noise), LAC, 0.3)) <= 4


def test_too_few_points_for_the_tolerance():
    with pytest.raises(AntoineDBError, match="too few points"):
        fit_to_tolerance(WATER.take(np.arange(0, 75, 3)), LAC, 0.001)


@pytest.mark.parametrize("tolerance", [0, -1, math.nan])
def test_a_tolerance_is_above_zero(tolerance):
    with pytest.raises(AntoineDBError, match="must be above 0"):
        fit_to_tolerance(WATER, LAC, tolerance)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_breaks_give_the_best_continuous_curve_and_its_covariance(criterion):
    T, P = WATER.T, WATER.P
    pieces = fit_with_breaks(WATER, Method.parse(criterion, "ln,Pa,K"), [452.0])
    assert_joined(pieces)

    def joined(x):
        A, B, C, B2, C2 = x
        upper = (A - B / (452 + C) + B2 / (452 + C2), B2, C2)
        return np.where(T < 452, plain_residuals((A, B, C), T, P, criterion), plain_residuals(upper, T, P, criterion))

    best = least_squares(joined, [23, 3900, -42, 4500, 0], jac="cs", x_scale="jac", xtol=1e-14, ftol=1e-14, gtol=None)
    assert sum(piece.result.sum_of_squares for piece in pieces) == pytest.approx(2 * best.cost)
    inverse = np.linalg.pinv(best.jac)
    expected = inverse @ inverse.T * 2 * best.cost / (len(T) - 5)
    assert pieces[0].result.covariance == pytest.approx(expected[:3, :3], rel=1e-3)
    assert pieces[1].result.covariance[1:, 1:] == pytest.approx(expected[3:, 3:], rel=1e-3)


def test_breaks_with_weights_or_a_held_c():
    weighted = Points(WATER.T, WATER.P, np.zeros(len(WATER.T)), WATER.P * np.where(WATER.T < 330, 1e-5, 1e-2))
    pieces = fit_with_breaks(weighted, Method.parse("LAC", "log10,bar,degC", 230), [500.0, 400.0])
    assert [(piece.Tmax, piece.result.equation.C) for piece in pieces] == [(400, 230), (500, 230), (640, 230)]
    assert_joined(pieces)
    plain = fit_with_breaks(WATER, Method.parse("LAC", "log10,bar,degC", 230), [500.0, 400.0])
    weighted_error = pieces[0].result.equation.pressure(275.0) - 698.451167
    plain_error = plain[0].result.equation.pressure(275.0) - 698.451167
    assert abs(weighted_error) < abs(plain_error)


def test_a_stretch_that_bends_the_wrong_way_still_joins():
    T = np.linspace(300, 400, 21)
    P = true_pressure(T) * np.exp((np.maximum(T - 350, 0) / 60) ** 2)
    pieces = fit_with_breaks(Points(T, P), LAC, [350.0])
    assert_joined(pieces)
    assert ("no_finite_optimum" in pieces[1].result.flags, pieces[1].result.equation.C) == (True, 0)


@pytest.mark.parametrize(
    ("breaks", "words"), [([700.0], "not inside"), ([math.nan], "not inside"), ([401.0, 406.0], "needs 3")]
)
def test_bad_breaks(breaks, words):
    with pytest.raises(AntoineDBError, match=words):
        fit_with_breaks(WATER, LAC, breaks)
