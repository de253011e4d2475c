import numpy as np
import pytest

from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.scatter import estimate_scatter
from tests.core.made import iapws_water, noisy_points


@pytest.mark.parametrize("scatter", [0.001, 0.05])
def test_the_estimate_is_the_noise_that_was_added(scatter):
    assert estimate_scatter(Points(*noisy_points(0, 2000, scatter))) == pytest.approx(scatter, rel=0.1)


def test_a_curve_that_no_antoine_equation_follows_is_not_scatter():
    assert estimate_scatter(Points(*iapws_water())) < 1e-4


def test_repeated_temperatures_show_the_scatter_too():
    T = np.repeat([300.0, 330.0, 360.0], 400)
    P = np.exp(T / 30 + np.random.default_rng(0).normal(0, 0.01, len(T)))
    assert estimate_scatter(Points(T, P)) == pytest.approx(0.01, rel=0.1)


def test_four_points_cannot_tell():
    assert estimate_scatter(Points(*noisy_points(0, 4, scatter=0.05))) == 0
