"""The odds of a slip, worked out again with SciPy's distributions."""

import math

import numpy as np
import pytest
from scipy import stats

from antoine_db.audit.evidence.compare import compare
from antoine_db.audit.evidence.fixed_points import fixed_point_sources
from antoine_db.audit.evidence.sources import dataset_source
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.audit.repair.likelihood import density_by_chance
from antoine_db.audit.repair.pooling import pool_evidence
from antoine_db.audit.repair.search import find_repair
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.records.substance import Substance
from tests.audit.cases import (
    BOILING_K,
    NOT_ROUND,
    TOLUENE,
    WEBBOOK,
    a_set,
    exact_dataset,
    scaled,
    slipped,
    toluene_pressure,
)


def pool_of(dataset):
    source = dataset_source(dataset)
    return pool_evidence(compare(TOLUENE.ln_pressure, source.span, [source], Thresholds()))


def sound_density(shape, usual, noise):
    """85 % of sound sets deviate as usual, and 15 % by a twentieth of that."""
    ordinary, fitted = (
        stats.multivariate_t(shape=np.diag(np.atleast_1d((share * usual) ** 2 + noise**2)), df=2).pdf(shape)
        for share in (1, 0.05)
    )
    return 0.85 * ordinary + 0.15 * fitted


@pytest.mark.usefixtures("without_foreign_guard")
def test_the_odds_on_a_boiling_point_alone():
    substance = Substance(1, "x", boiling_K=BOILING_K)
    weighing = Weighing(a_set(slipped(B=1827.62), **NOT_ROUND), fixed_point_sources(substance), Thresholds())
    # One of the 54 ways to mistype a digit.
    prior = 0.06 / 54
    before = math.log(10 ** (9.05043 - 1827.62 / (BOILING_K - 55.525)) / 101325)
    after = math.log(toluene_pressure(BOILING_K) / 101325)
    expected = prior * sound_density(after, 0.015, 0.015 / 20) * 12 * abs(before)
    assert find_repair(weighing, substance).odds == pytest.approx(expected, rel=0.01)


def test_the_usual_shape_of_a_sound_sets_deviations():
    dataset = exact_dataset(low=330)
    spread = np.log(dataset.P_Pa).std()
    expected = 0.005 * np.array([1, math.hypot(0.6 * spread, 0.3), math.hypot(0.4 * spread**2, 0.1)])
    assert pool_of(dataset).usual_shape == pytest.approx(expected, rel=1e-3)


def test_an_extrapolated_boiling_point_is_less_exact():
    # The distance is 12 × 0.25 = 3.
    boiling = fixed_point_sources(Substance(1, "x", boiling_K=BOILING_K))
    pool = pool_evidence(compare(TOLUENE.ln_pressure, (280, BOILING_K / 1.25), boiling, Thresholds()))
    assert pool.usual_shape == pytest.approx([0.015 + 0.02 * 3 * (1 + 3)])


def test_a_dataset_of_two_points_has_half_its_weight():
    sources = [dataset_source(exact_dataset(1, low=340, count=2)), dataset_source(exact_dataset(2, low=340, count=18))]
    pool = pool_evidence(compare(TOLUENE.ln_pressure, (300, 400), sources, Thresholds()))
    assert pool.weights[:2].sum() / pool.weights[2:].sum() == pytest.approx((2 / 4) / (18 / 20), rel=1e-3)


def test_a_large_dataset_is_thinned_and_a_very_narrow_one_shows_only_a_level():
    assert len(pool_of(exact_dataset(count=1000)).T) == 120
    assert len(pool_of(exact_dataset(low=350, high=350.8)).usual_shape) == 1
    assert len(pool_of(exact_dataset(low=350, high=353)).usual_shape) == 3


def test_an_outlier_loses_its_weight():
    pool = pool_of(exact_dataset(low=330, factor=np.where(np.arange(11) == 5, 1.5, 1)))
    assert pool.weights[5] < pool.weights[4] / 500


@pytest.mark.parametrize(("faulty", "thermometer_error_K"), [(scaled(50), None), (slipped(C=-60.525), 5)])
def test_the_density_by_chance(faulty, thermometer_error_K):
    pool = pool_of(exact_dataset(low=330))
    shape = pool.shape(faulty.ln_pressure(pool.T) - pool.ln_P)
    size, usual, noise = np.linalg.norm(shape), pool.usual_shape[1:], pool.shape_noise[1:]
    scales = usual + noise + size * np.array([0.15 * pool.spread, (0.15 * pool.spread) ** 2])
    tilted = stats.multivariate_t(shape=np.diag(scales**2), df=2).pdf(shape[1:])
    of_tilt_and_bend = (sound_density(shape[1:], usual, noise) + tilted) / 2
    if thermometer_error_K:
        of_tilt_and_bend += 0.2 / (1 + (thermometer_error_K / 10) ** 2) * sound_density([0, 0], usual, noise)
    assert density_by_chance(pool, faulty) == pytest.approx(of_tilt_and_bend / (12 * size))


def test_many_curves_at_once_are_those_of_antoine():
    equations, T = [TOLUENE, *WEBBOOK], np.array([200.0, 350.0, 500.0])
    curves = AntoineCurves.of([equation.canonical for equation in equations])
    assert curves.ln_pressures(T) == pytest.approx(np.array([equation.ln_pressure(T) for equation in equations]))
    assert curves.ln_slopes(350.0) == pytest.approx([equation.ln_slope(350.0) for equation in equations])
