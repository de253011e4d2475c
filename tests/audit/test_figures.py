"""The figures of a set against measurements."""

import csv

import numpy as np
import pytest

from antoine_db import Antoine
from tests.audit.cases import (
    TOLUENE,
    a_dataset,
    a_set,
    codes,
    exact_dataset,
    finding,
    first,
    scaled,
    slipped,
)


def test_deviations_and_coverage():
    T = np.array([250.0, 300.0, 310.0, 320.0])
    points = a_dataset(count=4, T_K=T, P_Pa=TOLUENE.pressure(T) / [2, 1.01, 0.97, 1.005])
    result = first(a_set(Tmin_K=300.0, Tmax_K=400.0), points)
    [comparison] = result.comparisons
    assert (comparison.points, comparison.bias, comparison.mean, comparison.worst) == pytest.approx((3, -0.5, 1.5, -3))
    assert (result.coverage, codes(result)) == (pytest.approx(0.2), ["thin_coverage"])


def test_the_norms_of_floquets_table_2(real_data):
    with (real_data / "published/dibe.csv").open(encoding="utf-8") as file:
        T, P = np.array([(row["T_K"], row["P_kPa"]) for row in csv.DictReader(file)], float).T
    literature = a_set(Antoine(12.866, 3471.6, -170.35, "ln,kPa,K"), Tmin_K=T.min(), Tmax_K=T.max())
    norms = first(literature, a_dataset(count=len(T), T_K=T, P_Pa=1000 * P)).norms
    assert [norm.criterion for norm in norms] == ["LAC", "LRC", "AC", "RC", "BC"]
    assert [norm.of_set for norm in norms] == pytest.approx(
        [0.106375, 0.179702, 0.696287, 0.105353, 31.56043], rel=1e-5
    )
    least = [0.010927486, 0.013155790, 0.23581622, 0.010712682, 995.40911]
    assert [norm.of_refit**2 for norm in norms] == pytest.approx(least, rel=1e-6)


def test_a_deviation_is_a_percentage_however_low_the_set():
    result = first(a_set(slipped(A=6.05043)), a_dataset())
    assert (result.deviation, result.repair.before) == pytest.approx((99.9, 99.9), abs=0.01)
    assert result.factor == pytest.approx(1000, rel=0.01)


@pytest.mark.parametrize(("high", "found"), [(320.0, ["thin_coverage"]), (330.0, [])])
def test_coverage_is_thin_under_a_quarter(high, found):
    assert codes(first(a_set(Tmin_K=300.0, Tmax_K=400.0), a_dataset(high=high))) == found


@pytest.mark.parametrize(("factor", "percent"), [(0.8, -20), (1.25, 25)])
def test_a_signed_deviation_is_positive_where_the_set_is_higher(factor, percent):
    result = first(a_set(scaled(factor)), exact_dataset())
    assert (result.signed_deviation, result.comparisons[0].bias) == pytest.approx((percent, percent))
    assert result.deviation == pytest.approx(abs(percent))


def test_a_finding_has_its_set_and_its_temperatures():
    found = finding(first(a_set(scaled(1.25), id=7), exact_dataset()), "disagrees_with_data")
    assert (found.set_id, found.Tmin_K, found.Tmax_K, found.percent) == (7, 300, 400, pytest.approx(25))
