import numpy as np
import pytest

from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.any_model import fit
from tests.core.made import iapws_water, noisy_points, true_pressure


@pytest.mark.parametrize("count", [5, 6, 8, 15, 60, 2000])
@pytest.mark.parametrize("times", [0.001, 0.5, 1.3, 10])
def test_one_outlier_is_found_even_at_an_end(count, times):
    for index in (0, count // 2, count - 1):
        T, P = noisy_points(count, count, scatter=0.001)
        P[index] *= times
        assert fit(T, P).outliers == (index,)


def test_neighbouring_outliers_do_not_mask_each_other():
    T, P = noisy_points(0, 24)
    P[-3:] *= 1.2
    shuffled = np.random.default_rng(0).permutation(24)
    assert sorted(shuffled[list(fit(T[shuffled], P[shuffled]).outliers)]) == [21, 22, 23]


@pytest.mark.parametrize("count", [5, 8, 20, 50])
def test_clean_points_are_seldom_named(count):
    results = fit_many(noisy_points(seed, count, scatter=0.01) for seed in range(200))
    assert len([result for result in results if result.outliers]) <= 8


def test_a_smooth_misfit_or_exact_points_have_no_outliers():
    T, P = iapws_water()
    assert fit(T, P).outliers == fit(T, true_pressure(T)).outliers == ()


def test_a_point_that_is_known_to_be_rough_is_not_an_outlier():
    T, P = noisy_points(0)
    P[7] *= 1.1
    assert fit(T, P, u_P=P * 0.003).outliers == (7,)
    assert fit(T, P, u_P=P * np.where(T[7] == T, 0.1, 0.003)).outliers == ()


def test_repeated_temperatures():
    T = np.repeat([300.0, 330.0, 360.0], 4)
    P = true_pressure(T) * np.exp(np.random.default_rng(0).normal(0, 0.002, 12))
    P[5] *= 2
    assert fit(T, P).outliers == (5,)


def test_each_dataset_of_a_batch_gets_its_own_outliers():
    wild_points = [(3,), (), (0, 11), (7,), (), (19,)]
    datasets = []
    for count, wild in zip((20, 20, 20, 12, 12, 20), wild_points, strict=True):
        T = np.linspace(290, 370, count)
        P = np.exp(20.79 - 2788.5 / (T - 52.36)) * (1 + 0.002 * (-1) ** np.arange(count))
        P[list(wild)] *= 1.5
        datasets.append((T, P))
    fits = fit_many(datasets)
    assert [fits[index].outliers for index in (2, 0, 1, 3, 4, 5)] == [wild_points[i] for i in (2, 0, 1, 3, 4, 5)]
