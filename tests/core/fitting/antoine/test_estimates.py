import numpy as np
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae, reciprocal
from tests.core.made import constants_of, piperidine, true_pressure


def test_mlae_on_dibe(dibe):
    assert constants_of(mlae(*dibe, "ln,kPa,K")) == pytest.approx((11.494455, 2657.9523, -209.42773), rel=1e-7)


def test_reciprocal_on_piperidine():
    estimate = reciprocal(*piperidine(), "ln,kPa,K")
    assert constants_of(estimate) == pytest.approx((11.421291, 1688.7400, -132.12001), rel=1e-7)


def test_reciprocal_on_benzene(real_data):
    T, P_kPa = np.loadtxt(real_data / "published" / "benzene.txt").T
    estimate = reciprocal(T, 1000 * P_kPa, "ln,kPa,K")
    assert constants_of(estimate) == pytest.approx((13.568911, 2619.1046, -60.685123), rel=1e-7)


def test_clapeyron_is_the_straight_line_in_one_over_t():
    T, P = piperidine()
    slope, intercept = np.polyfit(1 / T, np.log10(P / 1e5), 1)
    assert constants_of(clapeyron(T, P, "log10,bar,degC")) == pytest.approx((intercept, -slope, 273.15))


@pytest.mark.parametrize("estimate", [mlae, reciprocal])
def test_exact_points_give_back_their_constants(estimate):
    T = np.linspace(280, 400, 6)
    assert estimate(T, true_pressure(T), "log10,mmHg,degF,+B").canonical == pytest.approx((21, 2800, -50))


@pytest.mark.parametrize("estimate", [clapeyron, mlae, reciprocal])
@pytest.mark.parametrize(("T", "P"), [([300] * 3, [1, 2, 3]), ([300, 310, 320], [5, 5, 5]), ([], [])])
def test_points_that_determine_nothing(estimate, T, P):
    with pytest.raises(AntoineDBError, match="do not determine"):
        estimate(T, P)
